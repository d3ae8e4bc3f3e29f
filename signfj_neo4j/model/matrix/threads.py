"""Limits how many threads a call may use, and shares work among them."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

import numba

_Result = TypeVar("_Result")
_Other = TypeVar("_Other")
_numba: Any = numba
_CORES: int = _numba.config.NUMBA_NUM_THREADS
_pool = ThreadPoolExecutor(_CORES, "signfj-helper")
_concurrency: ContextVar[int | None] = ContextVar("concurrency", default=None)


def _renew_pool() -> None:
    """Replace the pool after a fork, since the child has none of its parent's threads."""
    global _pool
    _pool = ThreadPoolExecutor(_CORES, "signfj-helper")


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_pool)


@contextmanager
def limit(concurrency: int | None) -> Iterator[None]:
    """Limit the calling thread's work to `concurrency` threads, or to all cores if it is None.

    The limit belongs to the calling thread and not to a matrix, so calls can share a matrix.
    """
    token = _concurrency.set(concurrency)
    try:
        yield
    finally:
        _concurrency.reset(token)


def get_limit() -> int:
    """Return how many threads this call may use: what it asked for, up to the number of cores."""
    return min(_concurrency.get() or _CORES, _CORES)


def map_in_parallel(work: Callable[[int], _Result], items: Sequence[int]) -> list[_Result]:
    """Apply `work` to each item, on this thread and on any pool threads that are free in time.

    No thread spins, and this one waits only for items that another has begun. So on a busy machine
    it takes little longer than it would with one thread.
    """
    results: dict[int, _Result] = {}
    waiting = iter(items)

    def take() -> None:
        for item in waiting:
            results[item] = work(item)

    futures = [_pool.submit(take) for _ in range(min(get_limit(), len(items)) - 1)]
    try:
        take()
    finally:
        begun = [future for future in futures if not future.cancel()]
        wait(begun)
    for future in begun:
        future.result()
    return [results[item] for item in items]


def run_both(first: Callable[[], _Result], second: Callable[[], _Other]) -> tuple[_Result, _Other]:
    """Run two pieces of work, at the same time if a thread is free."""
    results: list[Any] = map_in_parallel(lambda index: (first, second)[index](), range(2))
    return results[0], results[1]
