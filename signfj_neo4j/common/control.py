"""Lets whoever started a run cancel it, follow its progress and grant it more memory."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from signfj_neo4j.errors import CancelledError


class Control:
    """The link between a run and its caller.

    Long work calls `check` or `report` often, and any thread may `cancel`. A run passes through
    named phases, each of one or more steps.

    Attributes:
        phase: What the run is doing, such as "reading".
        fraction: How much of the phase is done, from 0 to 1.
    """

    def __init__(self) -> None:
        self.phase = "waiting"
        self.fraction = 0.0
        self._done, self._steps, self._is_held = 0, 1, False
        self.reserve: Callable[[int], bool] = lambda _bytes: True
        """Asks for memory beyond the run's estimate, and tells whether it was granted."""
        self.memory_limit = 0
        """The bytes that all runs share, if `reserve` can refuse."""
        self._cancelled = threading.Event()
        self._interrupts: list[Callable[[], object]] = []

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def cancel(self) -> None:
        """Ask the run to stop, and interrupt any work that is blocked."""
        self._cancelled.set()
        for interrupt in list(self._interrupts):
            threading.Thread(target=interrupt, daemon=True).start()

    def check(self) -> None:
        """Raise a `CancelledError` if the run has been cancelled."""
        if self.cancelled:
            raise CancelledError("The run was cancelled.")

    def enter(self, phase: str) -> None:
        """Begin a new phase with no progress, and stop if cancelled."""
        self.check()
        if not self._is_held:
            self.phase = phase
            self.step(0, 1)

    @contextmanager
    def holding(self, phase: str, fraction: float) -> Iterator[None]:
        """Show this phase and fraction for a `with` block, whatever the work in it reports."""
        self.check()
        self.phase, self.fraction, self._is_held = phase, fraction, True
        try:
            yield
        finally:
            self._is_held = False

    def step(self, done: int, steps: int) -> None:
        """Record that `done` of the phase's `steps` are over. `report` then refers to the next."""
        if not self._is_held:
            self._done, self._steps, self.fraction = done, steps, done / steps

    def report(self, fraction: float) -> None:
        """Record how much of the current phase, or step, is done, and stop if cancelled."""
        self.check()
        if not self._is_held:
            self.fraction = max(self.fraction, (self._done + min(fraction, 1.0)) / self._steps)

    @contextmanager
    def interrupting(self, interrupt: Callable[[], object]) -> Iterator[None]:
        """Have `cancel` call `interrupt`, for work that blocks where it cannot `check`."""
        self._interrupts.append(interrupt)
        try:
            self.check()
            yield
        finally:
            self._interrupts.remove(interrupt)
