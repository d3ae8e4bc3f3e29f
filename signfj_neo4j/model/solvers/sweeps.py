"""These kernels are the passes of FOLDED over the lower triangle B, in the notation of `folded`.

`offsets`, `neighbours` and `weights` hold B in compressed sparse rows, and `d` is the diagonal D.
Each kernel takes vectors, or blocks of vectors (see `lanes`). They check no array bounds.
"""

from typing import Any

import numpy as np

from signfj_neo4j.model.arrays import EPS, Vector
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.kernels import UInts, Weights
from signfj_neo4j.model.matrix.lanes import by_node, from_lanes, max_abs_with, to_lanes, zero_for
from signfj_neo4j.model.matrix.lower_triangular import ONE
from signfj_neo4j.model.matrix.prefetching import PREFETCH_DISTANCE, PREFETCH_NODES, prefetch


@compiled(fuse=True)
def compute_norms(r: Vector, row_scaling: Vector) -> tuple[Any, Any]:
    """Return the max norm and the squared 2-norm of r, times `row_scaling` unless that is empty."""
    r, row_scaling = by_node(r), by_node(row_scaling)
    max_norm = squares = zero_for(r)
    for i in range(len(r)):
        ri = r[i] * row_scaling[i] if len(row_scaling) else r[i]
        max_norm, squares = max_abs_with(max_norm, ri), squares + ri * ri
    return from_lanes(max_norm), from_lanes(squares)


@compiled(fuse=True)
def eliminate_leaves(
    offsets: UInts, neighbours: UInts, weights: Weights, core: int, d: Vector
) -> int:
    """Eliminate the last rows that have at most one entry, and return how many rows remain.

    A leaf i with weight w to node j changes `d` in place to the Schur complement dⱼ - w² / dᵢ, but
    to no less than EPS dⱼ. The first `core` rows always remain.
    """
    i = len(d)
    while i > core and offsets[i] - offsets[i - 1] < 2:
        i -= 1
        for e in range(offsets[i], offsets[i + 1]):
            j = neighbours[e]
            d[j] = max(d[j] - weights[e] * (weights[e] / d[i]), EPS * d[j])
    return i


@compiled(fuse=True)
def transform_rhs(
    offsets: UInts, neighbours: UInts, weights: Weights, d: Vector, y: Vector
) -> None:
    """Overwrite y with (D - Bᵀ)⁻¹ y."""
    y = by_node(y)
    i, e = np.uint64(len(y)), np.uint64(len(weights))
    while i:
        i -= ONE
        value, first = y[i] / d[i], offsets[i]
        y[i] = value
        while e > first:
            e -= ONE
            y[neighbours[e]] += weights[e] * value


@compiled(fuse=True)
def substitute_forwards(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    d: Vector,
    beta: Any,
    y: Vector,
    p: Vector,
    t: Vector,
    outer: Vector,
) -> Any:
    """Compute the next search direction of conjugate gradients, by forward substitution.

    It overwrites p with y + βp, and then t with the direction (D - B)⁻¹ D p.

    Args:
        y: The transformed residual (D - Bᵀ)⁻¹ r, on the core.
        p: The transformed direction, on the core. Beyond the core it counts as 0.
        t: Room for the direction, with an entry for each row but those of the leaves.
        outer: Each row's part of B t from columns that these arrays leave out, or an empty array.

    Returns:
        The curvature tᵀ(D - B - Bᵀ) t.
    """
    prefetching = t.size > PREFETCH_NODES
    beta, y, p, t = to_lanes(beta), by_node(y), by_node(p), by_node(t)
    outer = by_node(outer)
    curvature, e, last = zero_for(t), np.uint64(0), np.uint64(len(weights) - 1)
    for i in range(np.uint64(len(t))):
        row_sum, end = outer[i] if len(outer) else zero_for(t), offsets[i + ONE]
        while e < end:
            if prefetching:
                prefetch(t, neighbours[min(e + PREFETCH_DISTANCE, last)])
            row_sum += weights[e] * t[neighbours[e]]
            e += ONE
        value = row_sum * (1 / d[i])
        if i < np.uint64(len(y)):
            p[i] = y[i] + beta * p[i]
            value += p[i]
        t[i] = value
        curvature += value * (d[i] * value - 2 * row_sum)
    return from_lanes(curvature)


@compiled(fuse=True)
def substitute_backwards(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    d: Vector,
    row_scaling: Vector,
    alpha: Any,
    y: Vector,
    p: Vector,
    t: Vector,
    carry: Vector,
    x: Vector,
) -> tuple[Any, Any, Any]:
    """Take a step of conjugate gradients along the direction t, by backward substitution.

    With v = (D - Bᵀ)⁻¹ D (p - t), it updates x ← x + αt and y ← y - α (t + v) in place on the core,
    and overwrites t with v. The vectors y, p and t are those of `substitute_forwards`.

    Args:
        row_scaling: The factors by which D y is multiplied for its norms, or an empty array.
        carry: Each core row's part of Bᵀ v from rows that these arrays leave out. It is left at 0.

    Returns:
        y·D y, and the max norm and the squared 2-norm of the scaled D y.
    """
    prefetching = t.size > PREFETCH_NODES
    alpha, y, p, t = to_lanes(alpha), by_node(y), by_node(p), by_node(t)
    carry, x, row_scaling = by_node(carry), by_node(x), by_node(row_scaling)
    energy = max_norm = squares = zero_for(t)
    i, e = np.uint64(len(t)), np.uint64(offsets[len(t)])
    while i > np.uint64(len(y)):
        i -= ONE
        value, first = 0.0 - t[i], offsets[i]
        t[i] = value
        while e > first:
            e -= ONE
            if prefetching:
                prefetch(carry, neighbours[max(e, PREFETCH_DISTANCE) - PREFETCH_DISTANCE])
            carry[neighbours[e]] += weights[e] * value
    while i:
        i -= ONE
        ti, first = t[i], offsets[i]
        image = p[i] + carry[i] * (1 / d[i])
        value, carry[i] = image - ti, 0.0
        t[i] = value
        while e > first:
            e -= ONE
            if prefetching:
                prefetch(carry, neighbours[max(e, PREFETCH_DISTANCE) - PREFETCH_DISTANCE])
            carry[neighbours[e]] += weights[e] * value
        x[i] += alpha * ti
        y[i] = yi = y[i] - alpha * image
        ri = yi * d[i]
        energy += yi * ri
        if len(row_scaling):
            ri *= row_scaling[i]
        max_norm, squares = max_abs_with(max_norm, ri), squares + ri * ri
    return from_lanes(energy), from_lanes(max_norm), from_lanes(squares)


@compiled(fuse=True)
def recover_residual(
    offsets: UInts, neighbours: UInts, weights: Weights, d: Vector, y: Vector, r: Vector
) -> None:
    """Overwrite r on the core with the residual (D - Bᵀ) y, given its transformed form y."""
    y, r = by_node(y), by_node(r)
    for i in range(np.uint64(len(y))):
        value = y[i]
        r[i] = d[i] * value
        for e in range(offsets[i], offsets[i + ONE]):
            r[neighbours[e]] -= weights[e] * value


@compiled(fuse=True)
def solve_rest(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    d: Vector,
    core: int,
    y: Vector,
    x: Vector,
) -> None:
    """Complete the solution x in place, by xᵢ = yᵢ + (B x)ᵢ / dᵢ for each node beyond the core."""
    y, x = by_node(y), by_node(x)
    for i in range(np.uint64(core), np.uint64(len(d))):
        row_sum = 0.0
        for e in range(offsets[i], offsets[i + ONE]):
            row_sum += weights[e] * x[neighbours[e]]
        x[i] = y[i] + row_sum / d[i]
