"""What is worth keeping about a graph: made once, on first need, whichever call asks."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from signfj_neo4j.common.control import Control

_Value = TypeVar("_Value")


@dataclass
class _Slot:
    value: Any = None
    lock: threading.Lock = field(default_factory=threading.Lock)


class Memo:
    """Values by key. A call that is cancelled while it makes one leaves that to the next.

    Beyond `most` values, it lets go of the one that has been unused for longest.
    """

    def __init__(self, capacity: int | None = None) -> None:
        self._slots: dict[Hashable, _Slot] = {}
        self._capacity, self._lock = capacity, threading.Lock()

    def get(self, key: Hashable, make: Callable[[], _Value], control: Control) -> _Value:
        with self._lock:
            slot = self._slots[key] = self._slots.pop(key, _Slot())
            if self._capacity and len(self._slots) > self._capacity:
                del self._slots[next(iter(self._slots))]
        while not slot.lock.acquire(timeout=0.05):
            control.check()
        try:
            if slot.value is None:
                slot.value = make()
            value: _Value = slot.value
            return value
        finally:
            slot.lock.release()

    def peek(self, key: Hashable) -> Any:
        """The value if it has been made, or else None."""
        return self._slots.get(key, _Slot()).value

    def values(self) -> list[Any]:
        return [slot.value for slot in list(self._slots.values()) if slot.value is not None]

    def discard(self, key: Hashable) -> None:
        with self._lock:
            self._slots.pop(key, None)

    def clear(self) -> list[Any]:
        """Let go of all values, and return them."""
        with self._lock:
            slots, self._slots = self._slots, {}
        return [slot.value for slot in slots.values() if slot.value is not None]

    def close(self) -> None:
        """Forget everything, and end the processes that hold factors."""
        for value in self.clear():
            value.close()
