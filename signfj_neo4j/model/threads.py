"""Entering threaded kernels safely, with a given number of threads."""

import threading
from collections.abc import Callable
from typing import Any

import numba

_numba: Any = numba
_one_at_a_time = threading.Lock()


def usable(concurrency: int | None) -> int:
    """How many threads a call gets: what it asked for, up to the number of cores."""
    cores: int = _numba.config.NUMBA_NUM_THREADS
    return min(concurrency or cores, cores)


def launch(threads: int, kernel: Callable[..., None], *arguments: object) -> None:
    _numba.set_num_threads(threads)
    if _numba.threading_layer() == "workqueue":
        # Without OpenMP or TBB, numba aborts the process when two threads enter parallel code.
        with _one_at_a_time:
            kernel(*arguments)
    else:
        kernel(*arguments)
