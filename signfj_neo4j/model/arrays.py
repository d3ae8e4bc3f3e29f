"""Defines the array types, and vector operations that stay on the calling thread."""

import math
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Vector: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Integers: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]

EPS = float(np.finfo(np.float64).eps)
TINY = 2.0**-1038
"""An upper bound on what underflow can take from a sum of as many terms as a graph can have."""
MAX_MAGNITUDE = 1e100
"""The largest weight, stubbornness or cost. Sums of their squares must not overflow."""

_Array = TypeVar("_Array", bound=NDArray[Any])


def freeze(array: _Array) -> _Array:
    """Return a read-only view of `array`."""
    view = array.view()
    view.setflags(write=False)
    return view


def rescale_from_unit(values: Vector, low: float, high: float) -> Vector:
    """Map each v in [-1, 1] to ((1 - v) `low` + (1 + v) `high`) / 2, exactly at both ends."""
    return np.clip((1 - values) / 2 * low + (1 + values) / 2 * high, min(low, high), max(low, high))


def make_unit_vector(size: int, index: int) -> Vector:
    """Return the vector that is 1 at `index` and 0 elsewhere."""
    vector = np.zeros(size)
    vector[index] = 1.0
    return vector


def dot(left: Vector, right: Vector) -> float:
    """Compute the inner product without BLAS, whose threads would compete with the kernels'."""
    return float(np.einsum("i,i", left, right))


def norm(vector: Vector) -> float:
    """Compute the Euclidean norm, even where the squares underflow or overflow.

    >>> norm(np.array([3.0, 4.0]) * 2.0**-700) * 2.0**700
    5.0
    """
    if 1e-250 < (squares := dot(vector, vector)) < math.inf:
        return math.sqrt(squares)
    peak = max_abs(vector)
    return peak * math.sqrt(dot(vector / peak, vector / peak)) if 0 < peak < math.inf else peak


def two_sum(left: Vector, right: Vector) -> tuple[Vector, Vector]:
    """Return the rounded sum and its exact rounding error (Knuth's two-sum)."""
    total = left + right
    right_part = total - left
    return total, (left - (total - right_part)) + (right - right_part)


def max_abs(vector: Vector) -> float:
    """Return the largest absolute entry, or NaN if any entry is NaN."""
    return float(np.maximum(vector.max(initial=0.0), -vector.min(initial=0.0)))


def find_top(scores: Vector, count: int) -> Integers:
    """Find the indices of the `count` highest scores, best first. Equal scores keep their order.

    >>> find_top(np.array([1.0, 3.0, 1.0, 3.0]), 3).tolist()
    [1, 3, 0]
    """
    count = min(count, len(scores))
    if count == 0:
        return np.empty(0, np.int64)
    contenders = np.flatnonzero(scores >= np.partition(scores, -count)[-count])
    return contenders[np.argsort(-scores[contenders], kind="stable")[:count]]
