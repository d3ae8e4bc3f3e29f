"""Sums in two doubles (after Ogita, Rump and Oishi, 2005), for the compiled loops.

Terms that are huge and cancel then cost no accuracy.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numba
from numba.extending import intrinsic

from signfj_neo4j.model.arrays import EPS, TINY
from signfj_neo4j.model.compiling import compiled

RunningSum: TypeAlias = tuple[float, float, float]
"""A total, what it has lost, and the sizes of all that was rounded in working out that loss."""


@compiled()
def accumulate(total: float, error: float, term: float) -> tuple[float, float]:
    """Add `term` to `total`, and exactly what rounding dropped to `lost` (Knuth's two-sum)."""
    result = total + term
    term_part = result - total
    return result, error + ((total - (result - term_part)) + (term - term_part))


def _declare_fma(_: Any, a: Any, b: Any, c: Any) -> tuple[Any, Callable[..., Any]]:
    double: Any = numba.float64
    return double(double, double, double), lambda _, builder, __, args: builder.fma(*args)


_fma: Callable[[float, float, float], float] = cast("Any", intrinsic)(_declare_fma)
"""a b + c, rounded once."""


@compiled()
def multiply_gap(weight: float, a: float, b: float) -> tuple[float, float]:
    """weight (towards - own) as a product and a small rest, of which only the rest is rounded."""
    gap, gap_error = accumulate(a, -0.0, -b)
    product = weight * gap
    return product, _fma(weight, gap_error, _fma(weight, gap, -product))


@compiled()
def add_term(sums: RunningSum, term: tuple[float, float]) -> RunningSum:
    total, error, sizes = sums
    total, dropped = accumulate(total, -0.0, term[0])
    step = dropped + term[1]
    error += step
    return total, error, sizes + (abs(term[1]) + abs(step) + abs(error))


@compiled()
def round_sum(sums: RunningSum) -> tuple[float, float]:
    """The sum in one double, and the most that it is off."""
    total, error, sizes = sums
    return total + error, max(EPS * (abs(total + error) + sizes), TINY)
