"""Compiles kernels with numba, without the GIL and cached where that is possible."""

import logging
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.runtime.nrt import rtsys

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


class _Cache(FunctionCache):
    """Loads a kernel without the modules that numba needs only in order to compile.

    Numba imports them all whenever it refreshes its context, which takes a quarter of the time of a
    command on a small graph. Machine code from the cache needs only numba's runtime.
    """

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # Numba holds its compiler's lock here, so no other thread meets the replaced method.
        target_context.refresh = partial(rtsys.initialize, target_context)
        try:
            return super().load_overload(sig, target_context)  # type: ignore[no-untyped-call]
        finally:
            del target_context.refresh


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
        kernel: Any = numba.njit(**options)(function)
        # If numba finds no folder that it may write to, each process compiles for itself.
        with suppress(RuntimeError):
            kernel._cache = _Cache(function)  # type: ignore[no-untyped-call]
        return cast("_Function", kernel)

    return decorate
