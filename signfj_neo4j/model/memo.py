"""What is worth keeping about a graph: made once, on first need, whichever call asks."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from signfj_neo4j.model.control import Control

_Value = TypeVar("_Value")


class Memo:
    """Values by key. A call that is cancelled while it makes one leaves that to the next."""

    def __init__(self) -> None:
        self._values: dict[Hashable, Any] = {}
        self._locks: dict[Hashable, threading.Lock] = {}

    def get(self, key: Hashable, make: Callable[[], _Value], control: Control) -> _Value:
        lock = self._locks.setdefault(key, threading.Lock())
        while not lock.acquire(timeout=0.05):
            control.check()
        try:
            if key not in self._values:
                self._values[key] = make()
            value: _Value = self._values[key]
            return value
        finally:
            lock.release()

    def close(self) -> None:
        """Forget everything, and end the processes that hold factors."""
        values, self._values = self._values, {}
        for value in values.values():
            value.close()
