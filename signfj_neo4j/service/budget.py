"""The service's memory limit, shared among the runs in progress."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.control import Control
from signfj_neo4j.spelling import size

POLL_SECONDS = 0.02


class MemoryBudget:
    def __init__(self, limit: int) -> None:
        self.limit = limit
        self._held: dict[Control, int] = {}
        self._lock = threading.Lock()

    @property
    def used(self) -> int:
        with self._lock:
            return sum(self._held.values())

    def check(self, needed: int) -> None:
        if needed > self.limit:
            raise LimitError(
                f"This call needs about {size(needed)}, and the service may use "
                f"{size(self.limit)}. Select less (`nodeLabels`, `relationshipTypes`), or raise "
                "`signfj serve --memory-limit`. signfj.estimate gives the figures."
            )

    def take(self, control: Control, count: int) -> bool:
        """Set memory aside for a run, if that much is free."""
        with self._lock:
            if sum(self._held.values()) + count > self.limit:
                return False
            self._held[control] = self._held.get(control, 0) + count
        control.reserve = lambda more: self.take(control, more)
        return True

    def release(self, control: Control) -> None:
        with self._lock:
            self._held.pop(control, None)

    @contextmanager
    def holding(self, control: Control, needed: int) -> Iterator[None]:
        """Wait for the memory on this thread, for as long as the run is not cancelled."""
        self.check(needed)
        while not self.take(control, needed):
            control.check()
            time.sleep(POLL_SECONDS)
        try:
            yield
        finally:
            self.release(control)
