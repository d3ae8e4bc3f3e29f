"""The service's memory limit, shared among the runs in progress and the kept graphs."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.errors import LimitError

POLL_SECONDS = 0.02


class MemoryBudget:
    def __init__(self, limit: int) -> None:
        self.limit = limit
        self._held: dict[Control, int] = {}
        self._kept: dict[object, int] = {}
        self._lock = threading.Lock()

    @property
    def used(self) -> int:
        with self._lock:
            return self._used()

    @property
    def kept(self) -> int:
        with self._lock:
            return sum(self._kept.values())

    @property
    def for_runs(self) -> int:
        """What one run can get by waiting."""
        return self.limit - self.kept

    def check(self, needed: int) -> None:
        if needed > self.for_runs:
            raise self._refusal("This call", needed)

    def take(self, control: Control, count: int) -> bool:
        """Set memory aside for a run, if that much is free."""
        with self._lock:
            if self._used() + count > self.limit:
                return False
            self._held[control] = self._held.get(control, 0) + count
        control.reserve = lambda more: self.take(control, more)
        return True

    def keep(self, graph: object, count: int, after: Control | None = None) -> None:
        """Count so much for a kept graph from now on, and nothing more for the run `after`."""
        with self._lock:
            self._held.pop(after or Control(), None)
            more = count - self._kept.get(graph, 0)
            if more <= 0 or self._used() + more <= self.limit:
                self._kept[graph] = count
                return
        raise self._refusal("Keeping this graph", count)

    def let_go(self, graph: object) -> None:
        with self._lock:
            self._kept.pop(graph, None)

    def _used(self) -> int:
        return sum(self._held.values()) + sum(self._kept.values())

    def _refusal(self, what: str, needed: int) -> LimitError:
        kept = f" Kept graphs hold {format_bytes(self.kept)} of that, until signfj.graph.drop."
        return LimitError(
            f"{what} needs about {format_bytes(needed)}, and the service may use {format_bytes(self.limit)}."
            f"{kept if self.kept else ''} Select less (`nodeLabels`, `relationshipTypes`), or "
            "raise `signfj serve --memory-limit`. signfj.estimate gives the figures."
        )

    def release(self, control: Control) -> None:
        with self._lock:
            self._held.pop(control, None)

    @contextmanager
    def holding(self, control: Control, needed: int) -> Iterator[None]:
        """Wait for the memory on this thread, for as long as the run is not cancelled."""
        self.check(needed)
        while not self.take(control, needed):
            control.check()
            self.check(needed)
            time.sleep(POLL_SECONDS)
        try:
            yield
        finally:
            self.release(control)
