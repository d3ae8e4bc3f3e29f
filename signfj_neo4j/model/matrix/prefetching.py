"""Lets kernels prefetch memory, which pays when a vector does not fit in the cache."""

from collections.abc import Callable
from typing import Any, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

PREFETCH_DISTANCE = np.uint64(32)
"""How many matrix entries ahead to prefetch."""
PREFETCH_NODES = 400_000
"""Prefetching pays from about this many nodes on."""


def _declare(_: Any, array: Any, index: Any) -> tuple[Any, Callable[..., Any]]:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> None:
        start = context.make_array(array)(context, builder, args[0]).data
        address, word = cgutils.voidptr_t, ir.IntType(32)
        signature = ir.FunctionType(ir.VoidType(), [address, word, word, word])
        function = cast("Any", cgutils).get_or_insert_function(
            builder.module, signature, "llvm.prefetch.p0"
        )
        pointer = builder.bitcast(builder.gep(start, [args[1]]), address)
        # For reading, into every level of the data cache.
        builder.call(function, [pointer, word(0), word(3), word(1)])

    return cast("Any", numba.void)(array, numba.uint64), emit


prefetch: Callable[[NDArray[Any], Any], None] = cast("Any", intrinsic)(_declare)
"""Prefetch one entry of an array. An index out of range does no harm."""
