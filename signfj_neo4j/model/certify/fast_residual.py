"""Computes the true residual in double precision, with a running error bound.

It takes a third of the time of the double-double residual, and proves as much where the residual is
far larger than its rounding error. On a large graph with ordinary weights, that is so at the usual
tolerances. On a very large graph, threads share the double-double residual instead.
"""

import numpy as np

from signfj_neo4j.model.arrays import EPS, TINY, Vector, max_abs
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.kernels import UInts, Weights
from signfj_neo4j.model.matrix.lower_triangular import ONE, LowerTriangularMatrix
from signfj_neo4j.model.matrix.prefetching import PREFETCH_DISTANCE, PREFETCH_NODES, prefetch
from signfj_neo4j.model.matrix.protocols import PLAIN, SCALED_RHS
from signfj_neo4j.model.matrix.system import System

MIN_ENTRIES = 200_000
"""With fewer matrix entries than this, there is no time to gain."""
_MAX_DEGREE = 100_000
"""At a node of a higher degree, rounding is too large for the usual tolerance."""
_MAX_GROWTH = 1.05
"""The factor by which rounding may enlarge the norms of the residual."""


def compute_fast_residual(
    system: System, x: Vector, b: Vector, *, scale_rhs: bool
) -> tuple[Vector, Vector] | None:
    """Compute b - (K + L) x, with K b for b if `scale_rhs`, and bound each entry's error.

    It takes less time than `System.compute_residual`, and rounds more.

    Returns:
        None if rounding would loosen a bound by much, or unless the graph is large, undirected, in
            this process and of uniform stubbornness.
    """
    matrix = system.matrix
    if not isinstance(matrix, LowerTriangularMatrix) or matrix.entry_count < MIN_ENTRIES:
        return None
    if not system.uniform:
        return None
    if matrix.count_shares() > 1:
        r, rounding = _compute_in_shares(system, matrix, x, b, scale_rhs)
    elif matrix.degree.max() <= _MAX_DEGREE:
        r, rounding, carry = np.empty(len(x)), np.empty(len(x)), np.zeros((matrix.core, 2))
        x, b = matrix.check_vector(x), matrix.check_vector(b)
        _compute_residual(*matrix.rows, system.k_min, x, b, scale_rhs, carry, r, rounding)
    else:
        return None
    sizes = np.abs(r)
    total, largest = float(sizes.sum()), float(sizes.max())
    sizes += rounding
    close = max_abs(sizes) <= _MAX_GROWTH * largest and sizes.sum() <= _MAX_GROWTH * total
    return (r, rounding) if close and np.isfinite(total) else None


def _compute_in_shares(
    system: System, matrix: LowerTriangularMatrix, x: Vector, b: Vector, scale_rhs: bool
) -> tuple[Vector, Vector]:
    """Add up the double-double residuals of parts of the edges, each from a thread of its own.

    Only the first part has the stubbornness and `b`. Each addition is rounded once.
    """
    parts, zeros = matrix.split(matrix.count_shares()), np.zeros(len(x))

    def compute(i: int) -> tuple[Vector, Vector]:
        shift, rhs = (zeros, zeros) if i else (system.stubbornness, b)
        return parts[i].compute_residual(shift, x, rhs, SCALED_RHS if scale_rhs else PLAIN)

    (r, rounding), *others = threads.map_in_parallel(compute, range(len(parts)))
    for term, error in others:
        r += term
        rounding += error + EPS * np.abs(r)
    return r, rounding


@compiled()
def _compute_residual(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    k: float,
    x: Vector,
    b: Vector,
    scale_rhs: bool,
    carry: Vector,
    r: Vector,
    rounding: Vector,
) -> None:
    """Compute the residual as `lower_triangular` does, and bound each entry's rounding.

    A term is rounded twice and each sum once, every time by at most EPS / 2 of its size.
    """
    i, e, core = np.uint64(len(x)), np.uint64(len(weights)), np.uint64(len(carry))
    while i:
        i -= ONE
        xi, first = x[i], offsets[i]
        term = k * (b[i] - xi) if scale_rhs else -k * xi
        total = term if scale_rhs else term + b[i]
        sizes = abs(term) + abs(total)
        if i < core:
            total += carry[i, 0]
            sizes += carry[i, 1] + abs(total)
        while e > first:
            e -= ONE
            if len(x) > PREFETCH_NODES:
                ahead = neighbours[max(e, PREFETCH_DISTANCE) - PREFETCH_DISTANCE]
                prefetch(x, ahead)
                prefetch(carry, 2 * ahead)
            j, weight = neighbours[e], np.float64(weights[e])
            sign = np.copysign(1.0, weight)
            term = abs(weight) * (sign * x[j] - xi)
            total += term
            sizes += abs(term) + abs(total)
            carry[j, 0] = total_j = carry[j, 0] - sign * term
            carry[j, 1] += abs(term) + abs(total_j)
        r[i], rounding[i] = total, 1.01 * EPS * sizes + TINY
