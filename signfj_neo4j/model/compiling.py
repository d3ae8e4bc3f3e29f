"""Compiles kernels with numba, without the GIL and cached where that is possible."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _CompilationNotice(event.Listener):
    """Logs once that kernels are being compiled. A kernel from the cache raises no event."""

    logged = False

    def on_start(self, started: Any) -> None:
        module = str(started.data["dispatcher"].py_func.__module__)
        if module.startswith("signfj_neo4j.") and not self.logged:
            self.logged = True
            logging.getLogger(__name__).warning(
                "Compiling for this machine, which takes some seconds. Later runs reuse the result."
            )

    def on_end(self, _: Any) -> None:
        pass


cast("Any", event).register("numba:compile", _CompilationNotice())


def compiled(*, fuse: bool = False, reorder: bool = False) -> Callable[[_Function], _Function]:
    """Return a decorator that compiles a function with numba.

    A kernel whose result feeds an error bound must allow neither option.

    Args:
        fuse: Whether the compiler may round a b + c once, as a fused multiply-add.
        reorder: Whether it may also regroup sums.
    """
    options: dict[str, Any] = {
        "nogil": True,
        "error_model": "numpy",
        "fastmath": reorder or (fuse and {"contract"}),
    }

    def decorate(function: _Function) -> _Function:
        try:
            return cast("_Function", numba.njit(cache=True, **options)(function))
        except RuntimeError:
            # numba found no folder that it may write to, so each process compiles for itself.
            return cast("_Function", numba.njit(**options)(function))

    return decorate
