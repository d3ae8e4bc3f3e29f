"""Gives the kernels double-double summation, after Ogita, Rump and Oishi (2005).

A number is held as the sum of two doubles, so huge terms that cancel cost no accuracy.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numba
from numba.extending import intrinsic

from signfj_neo4j.model.arrays import EPS, TINY
from signfj_neo4j.model.compiling import compiled

RunningSum: TypeAlias = tuple[float, float, float]
"""A total, its rounding error, and the summed sizes of all that was rounded in that error."""


@compiled()
def accumulate(total: float, error: float, term: float) -> tuple[float, float]:
    """Add `term` to `total`, and the exact rounding error to `error` (Knuth's two-sum)."""
    result = total + term
    term_part = result - total
    return result, error + ((total - (result - term_part)) + (term - term_part))


def _declare_fma(_: Any, a: Any, b: Any, c: Any) -> tuple[Any, Callable[..., Any]]:
    double: Any = numba.float64
    return double(double, double, double), lambda _, builder, __, args: builder.fma(*args)


_fma: Callable[[float, float, float], float] = cast("Any", intrinsic)(_declare_fma)
"""Compute a b + c with a single rounding."""


@compiled()
def multiply_gap(weight: float, a: float, b: float) -> tuple[float, float]:
    """Compute weight (a - b) as a high and a low part, of which only the low one is inexact."""
    gap, gap_error = accumulate(a, -0.0, -b)
    product = weight * gap
    return product, _fma(weight, gap_error, _fma(weight, gap, -product))


@compiled()
def add_term(sums: RunningSum, term: tuple[float, float]) -> RunningSum:
    """Add a term, given as its high and low parts, to the running sum."""
    total, error, sizes = sums
    total, dropped = accumulate(total, -0.0, term[0])
    step = dropped + term[1]
    error += step
    return total, error, sizes + (abs(term[1]) + abs(step) + abs(error))


@compiled()
def round_sum(sums: RunningSum) -> tuple[float, float]:
    """Return the sum as one double, and a bound on its error."""
    total, error, sizes = sums
    return total + error, max(EPS * (abs(total + error) + sizes), TINY)
