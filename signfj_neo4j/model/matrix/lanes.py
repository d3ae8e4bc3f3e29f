"""Lets one kernel work on a vector, or on a block of `WIDTH` vectors at once.

A block is an array with a row for each node and a column for each vector. `by_node` shows it to a
kernel as a vector of SIMD values, on which arithmetic acts lane by lane. So the kernel reads each
matrix entry once for the whole block, and is written as if for plain numbers. The intrinsics at
the end can be called only from kernels.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any, cast

import numba
import numpy as np
from llvmlite import ir
from numba import extending
from numba.core import cgutils
from numba.core.typeconv.castgraph import Conversion

from signfj_neo4j.model.arrays import Vector

WIDTH = 8
"""A block has this many vectors, so that one node's values fill a cache line."""
MIN_BLOCK = 4
"""Fewer vectors than this take less time one by one than as a block."""
MIN_ENTRIES = 100_000
"""With fewer matrix entries than this, neither blocks nor threads save time."""

_types: Any = numba.types
_extending: Any = extending
_cgutils: Any = cgutils
_SIMD = ir.VectorType(ir.DoubleType(), WIDTH)
_Lowered = tuple[Any, Callable[..., Any]]


class _LanesType(_types.Type):  # type: ignore[misc]
    """This is numba's type for `WIDTH` doubles. A number converts to it by filling every lane."""

    def can_convert_from(self, _: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, _types.Float) else None

    def unify(self, _: Any, other: Any) -> Any:
        return self if isinstance(other, _types.Float) else None


_LANES = _LanesType("Lanes")
_TUPLE = _types.UniTuple(_types.float64, WIDTH)
_extending.register_model(_LanesType)(
    lambda manager, lanes: _extending.models.PrimitiveModel(manager, lanes, _SIMD)
)


def allocate_block(rows: int) -> Vector:
    """Allocate a block of zeros in which no row straddles two cache lines."""
    spare = np.zeros((rows + 1) * WIDTH)
    first = -(spare.ctypes.data // spare.itemsize) % WIDTH
    return spare[first : first + rows * WIDTH].reshape(rows, WIDTH)


def split_into_blocks(count: int, entries: int) -> tuple[list[slice], range]:
    """Divide `count` vectors into those that go in blocks, and the rest, for a matrix of this size.

    >>> split_into_blocks(10, 10**6)
    ([slice(0, 8, None)], range(8, 10))
    """
    firsts = range(0, count - MIN_BLOCK + 1, WIDTH) if entries >= MIN_ENTRIES else range(0)
    return [slice(first, first + WIDTH) for first in firsts], range(WIDTH * len(firsts), count)


def to_block(vectors: Sequence[Vector]) -> Vector:
    """Make a block of up to `WIDTH` vectors. Any further columns are 0."""
    block = allocate_block(len(vectors[0]))
    np.stack(vectors, 1, block[:, : len(vectors)])
    return block


def _assemble(builder: Any, numbers: list[Any]) -> Any:
    lanes = ir.Constant(_SIMD, None)
    for lane, number in enumerate(numbers):
        lanes = builder.insert_element(lanes, number, ir.IntType(32)(lane))
    return lanes


def _fill_lanes(context: Any, builder: Any, given: Any, _: Any, number: Any) -> Any:
    return _assemble(builder, [context.cast(builder, number, given, _types.float64)] * WIDTH)


def _define(function: Any, emit: Callable[..., Any]) -> None:
    """Define a function of two values, for the case that at least one of them has lanes."""

    def infer(first: Any, second: Any) -> Any:
        return _LANES if _LANES in (first, second) else None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(context.cast(builder, *pair, _LANES) for pair in pairs))

    _extending.type_callable(function)(lambda _: infer)
    for operands in ((_LanesType,) * 2, (_LanesType, _types.Number), (_types.Number, _LanesType)):
        _extending.lower_builtin(function, *operands)(lower)


def _emit_larger(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", second, first), second, first)


_extending.lower_cast(_types.Number, _LanesType)(_fill_lanes)
for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _function in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        _define(_function, getattr(ir.IRBuilder, _instruction))


def _declare(typer: Callable[..., _Lowered]) -> Callable[..., Any]:
    return cast("Callable[..., Any]", _extending.intrinsic(typer))


def _pass_on(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    context.nrt.incref(builder, signature.return_type, values[0])
    return values[0]


@_declare
def by_node(_: Any, array: Any) -> _Lowered:
    """View a block as a vector of lanes. A plain vector stays as it is."""
    if array.ndim == 1:
        return array(array), _pass_on
    viewed = _types.Array(_LANES, 1, "C", aligned=False)

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        block = context.make_array(array)(context, builder, values[0])
        view = context.make_array(viewed)(context, builder)
        size = context.get_constant(_types.intp, 8 * WIDTH)
        data = builder.bitcast(block.data, view.data.type)
        rows = builder.extract_value(block.shape, 0)
        context.populate_array(
            view, data=data, shape=[rows], strides=[size], itemsize=size, meminfo=None
        )
        return view._getvalue()

    return viewed(array), emit


@_declare
def zero_for(_: Any, vector: Any) -> _Lowered:
    """Return 0 in the type of a vector's entries.

    A sum must start from this and not from 0.0, or numba would type `from_lanes` for a number.
    """
    return vector.dtype(vector), lambda context, *_: context.get_constant_null(vector.dtype)


@_declare
def to_lanes(_: Any, value: Any) -> _Lowered:
    """Convert a tuple of `WIDTH` numbers to lanes. A number stays as it is."""
    if value != _TUPLE:
        return value(value), _pass_on
    return _LANES(value), lambda _, builder, __, values: _assemble(
        builder, _cgutils.unpack_tuple(builder, values[0])
    )


@_declare
def from_lanes(_: Any, value: Any) -> _Lowered:
    """Convert lanes to a tuple of numbers, which a kernel can return. A number stays as it is."""

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        numbers = [builder.extract_element(values[0], ir.IntType(32)(i)) for i in range(WIDTH)]
        return context.make_tuple(builder, _TUPLE, numbers)

    return (_TUPLE(value), emit) if value == _LANES else (value(value), _pass_on)


@_declare
def max_abs_with(_: Any, largest: Any, value: Any) -> _Lowered:
    """Compute max(largest, |value|), for numbers or for lanes."""

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        size = _emit_larger(builder, values[1], builder.fneg(values[1]))
        return _emit_larger(builder, values[0], size)

    result = _LANES if _LANES in (largest, value) else value
    return result(result, result), emit
