"""Shares the service's memory limit among running work and kept graphs."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.errors import LimitError

POLL_SECONDS = 0.02


class MemoryBudget:
    """A budget counts the bytes reserved for each run and kept graph against one limit.

    It only keeps accounts, and allocates nothing. A run is identified by its `Control`.
    """

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self._by_run: dict[Control, int] = {}
        self._by_graph: dict[object, int] = {}
        self._lock = threading.RLock()

    @property
    def used_bytes(self) -> int:
        with self._lock:
            return sum(self._by_run.values()) + self.kept_bytes

    @property
    def kept_bytes(self) -> int:
        with self._lock:
            return sum(self._by_graph.values())

    @property
    def bytes_for_runs(self) -> int:
        """The most that one run can get by waiting: the limit, less the kept graphs."""
        return self.limit - self.kept_bytes

    def check(self, needed: int) -> None:
        """Raise `LimitError` if `needed` bytes would not fit even after all other runs end."""
        if needed > self.bytes_for_runs:
            raise self._make_limit_error("This call", needed)

    def try_reserve(self, control: Control, count: int) -> bool:
        """Reserve `count` more bytes for a run if they are free, and tell whether they were.

        From then on the run can ask for more through `control.reserve`.
        """
        with self._lock:
            if self.used_bytes + count > self.limit:
                return False
            self._by_run[control] = self._by_run.get(control, 0) + count
        control.reserve = lambda more: self.try_reserve(control, more)
        control.memory_limit = self.limit
        return True

    def reserve_for_graph(
        self, graph: object, count: int, made_by: Control | None = None, *, force: bool = False
    ) -> None:
        """Set the bytes reserved for a kept graph to `count`.

        Args:
            graph: The kept graph.
            count: Its size in bytes.
            made_by: The run that projected the graph, whose own reservation is released first.
            force: Whether to count the bytes even if they do not fit.

        Raises:
            LimitError: The graph does not fit.
        """
        with self._lock:
            self._by_run.pop(made_by or Control(), None)
            more = count - self._by_graph.get(graph, 0)
            if force or more <= 0 or self.used_bytes + more <= self.limit:
                self._by_graph[graph] = count
                return
        raise self._make_limit_error("Keeping this graph", count)

    def release_graph(self, graph: object) -> None:
        with self._lock:
            self._by_graph.pop(graph, None)

    def _make_limit_error(self, subject: str, needed: int) -> LimitError:
        limit, kept = format_bytes(self.limit), format_bytes(self.kept_bytes)
        note = f" Kept graphs hold {kept} of that until you call signfj.graph.drop."
        return LimitError(
            f"{subject} needs about {format_bytes(needed)}, and the service may use {limit}."
            f"{note if self.kept_bytes else ''} Select less (`nodeLabels`, `relationshipTypes`), "
            "or raise `signfj serve --memory-limit`. signfj.estimate gives the figures."
        )

    def release(self, control: Control) -> None:
        with self._lock:
            self._by_run.pop(control, None)

    @contextmanager
    def reserve(self, control: Control, needed: int) -> Iterator[None]:
        """Reserve memory for a `with` block. Wait until it is free or the run is cancelled."""
        self.check(needed)
        while not self.try_reserve(control, needed):
            control.check()
            self.check(needed)
            time.sleep(POLL_SECONDS)
        try:
            yield
        finally:
            self.release(control)
