"""Entering threaded kernels safely, with a given number of threads."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numba

_numba: Any = numba
_one_at_a_time = threading.Lock()
_concurrency: ContextVar[int | None] = ContextVar("concurrency", default=None)


@contextmanager
def limited(concurrency: int | None) -> Iterator[None]:
    """The count belongs to the calling thread, as numba's does, so calls can share a matrix."""
    before = _concurrency.set(concurrency)
    try:
        yield
    finally:
        _concurrency.reset(before)


def allowed() -> int:
    """How many threads this call gets: what it asked for, up to the number of cores."""
    cores: int = _numba.config.NUMBA_NUM_THREADS
    return min(_concurrency.get() or cores, cores)


def launch(threads: int, kernel: Callable[..., None], *arguments: object) -> None:
    _numba.set_num_threads(threads)
    if _numba.threading_layer() == "workqueue":
        # Without OpenMP or TBB, numba aborts the process when two threads enter parallel code.
        with _one_at_a_time:
            kernel(*arguments)
    else:
        kernel(*arguments)
