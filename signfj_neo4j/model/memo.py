"""Provides a thread-safe cache for what calls on one graph can share."""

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
    """Caches values by key, and makes each only once, when it is first needed.

    If a call is cancelled while it makes a value, the next call makes it. Beyond `capacity` values,
    the least recently used one is dropped.
    """

    def __init__(self, capacity: int | None = None) -> None:
        self._slots: dict[Hashable, _Slot] = {}
        self._capacity, self._lock = capacity, threading.Lock()

    def get(self, key: Hashable, make: Callable[[], _Value], control: Control) -> _Value:
        """Return the value for `key`, calling `make` or waiting for another thread if necessary."""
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
        """Return the value if it has been made, or else None."""
        return self._slots.get(key, _Slot()).value

    def values(self) -> list[Any]:
        return [slot.value for slot in list(self._slots.values()) if slot.value is not None]

    def discard(self, key: Hashable) -> None:
        with self._lock:
            self._slots.pop(key, None)

    def clear(self) -> list[Any]:
        """Drop all values without closing them, and return them."""
        with self._lock:
            slots, self._slots = self._slots, {}
        return [slot.value for slot in slots.values() if slot.value is not None]

    def close(self) -> None:
        """Drop and close all values, which ends the processes that hold factors."""
        for value in self.clear():
            value.close()
