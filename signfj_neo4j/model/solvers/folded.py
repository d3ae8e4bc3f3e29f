"""This module runs FOLDED in one process: conjugate gradients with symmetric Gauss-Seidel.

With D the diagonal and B the lower triangle of A, the matrix is D - B - Bᵀ, and the preconditioner
is (D - Bᵀ) D⁻¹ (D - B). In Eisenstat's form (1981), a step is one forward and one backward
substitution, with no further matrix product, and a residual r is stored as y = (D - Bᵀ)⁻¹ r.

The nodes beyond the matrix's `core` are eliminated exactly, so the vectors cover only the core, and
the substitutions skip the leaves. This takes half the steps of Jacobi's preconditioner, on one
thread that waits for no other.
"""

import math
from collections.abc import Generator

import numpy as np

from signfj_neo4j.model.arrays import EPS, Vector, dot
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.kernels import UInts, Weights
from signfj_neo4j.model.matrix.lower_triangular import ONE, LowerTriangularMatrix
from signfj_neo4j.model.matrix.prefetching import PREFETCH_DISTANCE, PREFETCH_NODES, prefetch
from signfj_neo4j.model.solvers.target import ResidualTarget


def iterate_folded(
    matrix: LowerTriangularMatrix, diagonal: Vector, r: Vector, x: Vector, target: ResidualTarget
) -> Generator[float, None, None]:
    """Solve (diagonal - A) x = r, and yield the distance to `target` after each step.

    `x` must start at zero. It is complete only once the generator has ended or been closed.
    """
    core, rows, diagonal = matrix.core, matrix.rows, np.array(matrix.check_vector(diagonal))
    given = target.row_scaling
    scaling = np.empty(0) if given is None else np.array(matrix.check_vector(given)[:core])
    on_core = ResidualTarget(target.max_norm, target.two_norm, scaling if len(scaling) else None)
    full_y = np.array(matrix.check_vector(r))
    row_count = _eliminate_leaves(*rows, core, diagonal)
    _transform_rhs(*rows, diagonal, full_y)
    y, t, (p, carry) = full_y[:core], np.empty(row_count), np.zeros((2, core))
    energy, beta = dot(y, y * diagonal[:core]), 0.0
    try:
        while 0 < energy < math.inf:
            alpha = energy / (_down(*rows, diagonal, beta, y, p, t) or math.nan)
            if not 0 < alpha < math.inf:
                return
            new_energy, max_norm, squares = _up(*rows, diagonal, scaling, alpha, y, p, t, carry, x)
            energy, beta = new_energy, new_energy / energy
            # D y is close to the residual, whose exact value costs another half step.
            distance = target.compare_norms(max_norm, math.sqrt(squares))
            if not distance:
                _recover_residual(*rows, diagonal, y, t)
                distance = on_core.compute_distance(t[:core])
            yield distance
        if energy == 0:
            yield 0.0
    finally:
        _solve_rest(*rows, diagonal, core, full_y, x)


@compiled(fuse=True)
def _eliminate_leaves(
    offsets: UInts, neighbours: UInts, weights: Weights, core: int, d: Vector
) -> int:
    """Eliminate the last rows, the leaves, into the diagonal `d`. Return how many rows remain."""
    i = len(d)
    while i > core and offsets[i] - offsets[i - 1] < 2:
        i -= 1
        for e in range(offsets[i], offsets[i + 1]):
            j = neighbours[e]
            d[j] = max(d[j] - weights[e] * (weights[e] / d[i]), EPS * d[j])
    return i


@compiled(fuse=True)
def _transform_rhs(
    offsets: UInts, neighbours: UInts, weights: Weights, d: Vector, y: Vector
) -> None:
    """Overwrite y with (D - Bᵀ)⁻¹ y."""
    i, e = np.uint64(len(y)), np.uint64(len(weights))
    while i:
        i -= ONE
        value, first = y[i] / d[i], offsets[i]
        y[i] = value
        while e > first:
            e -= ONE
            y[neighbours[e]] += weights[e] * value


@compiled(fuse=True)
def _down(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    d: Vector,
    beta: float,
    y: Vector,
    p: Vector,
    t: Vector,
) -> float:
    """Update p, and substitute forwards for the search direction t = (D - B)⁻¹ D p.

    Returns:
        The curvature tᵀ(D - B - Bᵀ) t.
    """
    curvature, e, last = 0.0, np.uint64(0), np.uint64(len(weights) - 1)
    for i in range(np.uint64(len(t))):
        row_sum, end = 0.0, offsets[i + ONE]
        while e < end:
            if len(t) > PREFETCH_NODES:
                prefetch(t, neighbours[min(e + PREFETCH_DISTANCE, last)])
            row_sum += weights[e] * t[neighbours[e]]
            e += ONE
        value = row_sum * (1 / d[i])
        if i < np.uint64(len(y)):
            p[i] = y[i] + beta * p[i]
            value += p[i]
        t[i] = value
        curvature += value * (d[i] * value - 2 * row_sum)
    return curvature


@compiled(fuse=True)
def _up(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    d: Vector,
    row_scaling: Vector,
    alpha: float,
    y: Vector,
    p: Vector,
    t: Vector,
    carry: Vector,
    x: Vector,
) -> tuple[float, float, float]:
    """Substitute backwards, and move x by alpha t and y by -alpha (t + (D - Bᵀ)⁻¹ D (p - t)).

    Returns:
        y·D y, and the max norm and the squared 2-norm of D y, times `row_scaling` unless that is
            empty.
    """
    energy = max_norm = squares = 0.0
    i, e = np.uint64(len(t)), np.uint64(offsets[len(t)])
    while i > np.uint64(len(y)):
        i -= ONE
        value, first = t[i], offsets[i]
        while e > first:
            e -= ONE
            if len(t) > PREFETCH_NODES:
                prefetch(carry, neighbours[max(e, PREFETCH_DISTANCE) - PREFETCH_DISTANCE])
            carry[neighbours[e]] -= weights[e] * value
    while i:
        i -= ONE
        ti, first = t[i], offsets[i]
        image = p[i] + carry[i] * (1 / d[i])
        value, carry[i] = image - ti, 0.0
        while e > first:
            e -= ONE
            if len(t) > PREFETCH_NODES:
                prefetch(carry, neighbours[max(e, PREFETCH_DISTANCE) - PREFETCH_DISTANCE])
            carry[neighbours[e]] += weights[e] * value
        x[i] += alpha * ti
        y[i] = yi = y[i] - alpha * image
        ri = yi * d[i]
        energy += yi * ri
        if len(row_scaling):
            ri *= row_scaling[i]
        max_norm, squares = max(max_norm, abs(ri)), squares + ri * ri
    return energy, max_norm, squares


@compiled(fuse=True)
def _recover_residual(
    offsets: UInts, neighbours: UInts, weights: Weights, d: Vector, y: Vector, r: Vector
) -> None:
    """Compute r = (D - Bᵀ) y on the core."""
    for i in range(np.uint64(len(y))):
        value = y[i]
        r[i] = d[i] * value
        for e in range(offsets[i], offsets[i + ONE]):
            r[neighbours[e]] -= weights[e] * value


@compiled(fuse=True)
def _solve_rest(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    d: Vector,
    core: int,
    y: Vector,
    x: Vector,
) -> None:
    """Compute x for the nodes beyond the core, from their neighbours."""
    for i in range(np.uint64(core), np.uint64(len(d))):
        row_sum = 0.0
        for e in range(offsets[i], offsets[i + ONE]):
            row_sum += weights[e] * x[neighbours[e]]
        x[i] = y[i] + row_sum / d[i]
