"""These compiled kernels build and traverse compressed sparse rows.

They check no array bounds, because `Edges` has checked every index. The rows are cut into chunks of
equal work at `bounds`. Thread number `thread` of `stride` takes every `stride`-th chunk. Sums are
stored per chunk, so a result does not depend on the number of threads. Indices are unsigned, which
avoids numba's test for negative ones.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.model.arrays import Indices, Mask, Vector
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.double_double import accumulate, add_term, multiply_gap, round_sum
from signfj_neo4j.model.matrix.protocols import FULL_DIAGONAL, SCALED_RHS

ChunkBounds: TypeAlias = NDArray[np.uint64]
UInts: TypeAlias = NDArray[np.uint32]
Weights: TypeAlias = NDArray[Any]
"""int8 where that holds every weight exactly, otherwise float64."""
Floats: TypeAlias = NDArray[Any]
"""float32 or float64. All arithmetic on them is in double precision."""


@compiled()
def fits_in_int8(weight: Vector) -> bool:
    misfits = 0
    for e in range(len(weight)):
        misfits += (abs(weight[e]) > 127) | (weight[e] != np.floor(weight[e]))
    return misfits == 0


@compiled()
def clear_ends(source: Indices, target: Indices, weight: Vector, flags: Mask) -> None:
    """Set `flags` to False at both ends of every effective edge."""
    for e in range(len(weight)):
        if source[e] != target[e] and weight[e] != 0:
            flags[np.uint32(source[e])] = flags[np.uint32(target[e])] = False


@compiled()
def count_entries(
    end: int, source: Indices, target: Indices, weight: Vector, first: int, counts: UInts
) -> None:
    """Count the entries of the rows from `first` on, in `counts[end]`.

    An edge belongs to the row of its source if `end` is 0, and to that of its target if it is 1.
    """
    rows = source if end == 0 else target
    for e in range(len(weight)):
        row = rows[e] - first
        if 0 <= row < counts.shape[1] and source[e] != target[e] and weight[e] != 0:
            counts[end, row] += 1


@compiled()
def place_entries(
    end: int,
    source: Indices,
    target: Indices,
    weight: Vector,
    first: int,
    position: Indices,
    cursors: UInts,
    neighbours: UInts,
    weights: Weights,
) -> None:
    """Store each entry that `count_entries` counted at its row's cursor, and advance the cursor."""
    rows = source if end == 0 else target
    columns = target if end == 0 else source
    for e in range(len(weight)):
        row = rows[e] - first
        if 0 <= row < cursors.shape[1] and source[e] != target[e] and weight[e] != 0:
            slot = cursors[end, row]
            cursors[end, row] = slot + 1
            neighbours[slot] = position[columns[e]]
            weights[slot] = weight[e]


@compiled()
def compute_degrees(
    thread: int, stride: int, bounds: ChunkBounds, offsets: UInts, weights: Weights, out: Vector
) -> None:
    """Compute Σ |w| for each row, by compensated summation."""
    for chunk in range(thread, len(bounds) - 1, stride):
        for i in range(bounds[chunk], bounds[chunk + 1]):
            total = error = 0.0
            for e in range(offsets[i], offsets[i + np.uint64(1)]):
                total, error = accumulate(total, error, abs(np.float64(weights[e])))
            out[i] = total + error


@compiled(reorder=True)
def multiply(
    thread: int,
    stride: int,
    bounds: ChunkBounds,
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    diagonal: Vector,
    u: Floats,
    local: Floats,
    r: Vector,
    w: Vector,
    sums: Vector,
) -> None:
    """Overwrite w with (diagonal - A) u, and each row of `sums` with one chunk's r·u and w·u.

    `u` covers all nodes, and `local` is the part of it that belongs to these rows.
    """
    for chunk in range(thread, len(sums), stride):
        ru = wu = 0.0
        for i in range(bounds[chunk], bounds[chunk + 1]):
            row_sum = 0.0
            for e in range(offsets[i], offsets[i + np.uint64(1)]):
                row_sum += weights[e] * np.float64(u[neighbours[e]])
            value = diagonal[i] * local[i] - row_sum
            w[i] = value
            ru += r[i] * local[i]
            wu += value * local[i]
        sums[chunk, 0], sums[chunk, 1] = ru, wu


@compiled(reorder=True)
def multiply_pair(
    thread: int,
    stride: int,
    bounds: ChunkBounds,
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    diagonal: Vector,
    u1: Floats,
    local1: Floats,
    r1: Vector,
    w1: Vector,
    u2: Floats,
    local2: Floats,
    r2: Vector,
    w2: Vector,
    sums: Vector,
) -> None:
    """Do `multiply` for two right-hand sides in one pass over the matrix."""
    for chunk in range(thread, len(sums), stride):
        ru1 = wu1 = ru2 = wu2 = 0.0
        for i in range(bounds[chunk], bounds[chunk + 1]):
            row_sum1 = row_sum2 = 0.0
            for e in range(offsets[i], offsets[i + np.uint64(1)]):
                row_sum1 += weights[e] * np.float64(u1[neighbours[e]])
                row_sum2 += weights[e] * np.float64(u2[neighbours[e]])
            value1 = diagonal[i] * local1[i] - row_sum1
            value2 = diagonal[i] * local2[i] - row_sum2
            w1[i], w2[i] = value1, value2
            ru1 += r1[i] * local1[i]
            wu1 += value1 * local1[i]
            ru2 += r2[i] * local2[i]
            wu2 += value2 * local2[i]
        sums[chunk, 0], sums[chunk, 1], sums[chunk, 2], sums[chunk, 3] = ru1, wu1, ru2, wu2


@compiled(reorder=True)
def advance(
    thread: int,
    stride: int,
    bounds: ChunkBounds,
    alpha: float,
    beta: float,
    diagonal: Vector,
    x: Vector,
    r: Vector,
    p: Vector,
    q: Vector,
    u: Floats,
    w: Vector,
    row_scaling: Vector,
    sums: Vector,
) -> None:
    """Take one step of conjugate gradients and apply Jacobi's preconditioner, in one pass.

    It updates p ← u + βp, q ← w + βq, x ← x + αp, r ← r - αq and u ← r / diagonal, all in place.

    Args:
        w: The matrix times the preconditioned residual u.
        q: The matrix times the search direction p.
        row_scaling: The factors by which r is multiplied for its norms, or an empty array.
        sums: Receives max rᵢ² and r·r for each chunk.
    """
    for chunk in range(thread, len(sums), stride):
        largest = squares = 0.0
        for i in range(bounds[chunk], bounds[chunk + 1]):
            direction = u[i] + beta * p[i]
            image = w[i] + beta * q[i]
            ri = r[i] - alpha * image
            p[i], q[i], r[i] = direction, image, ri
            x[i] += alpha * direction
            u[i] = ri / diagonal[i]
            if len(row_scaling):
                ri *= row_scaling[i]
            largest = max(largest, ri * ri)
            squares += ri * ri
        sums[chunk, 0], sums[chunk, 1] = largest, squares


@compiled()
def compute_residual(
    thread: int,
    stride: int,
    bounds: ChunkBounds,
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    shift: Vector,
    x: Vector,
    local: Vector,
    b: Vector,
    form: int,
    r: Vector,
    rounding: Vector,
) -> None:
    """Compute the residual in double-double arithmetic into `r`, and error bounds into `rounding`.

    In the PLAIN `form`, rᵢ = bᵢ - shiftᵢ xᵢ - Σ |w| (xᵢ - sign(w) xⱼ). See `protocols` for the
    other forms. `x` covers all nodes, and `local` is the part of it that belongs to these rows.
    """
    for chunk in range(thread, len(bounds) - 1, stride):
        for i in range(bounds[chunk], bounds[chunk + 1]):
            sums = (0.0 if form == SCALED_RHS else b[i], 0.0, 0.0)
            sums = add_term(
                sums, multiply_gap(shift[i], b[i] if form == SCALED_RHS else 0.0, local[i])
            )
            xi = 0.0 if form == FULL_DIAGONAL else local[i]
            for e in range(offsets[i], offsets[i + np.uint64(1)]):
                weight = np.float64(weights[e])
                xj = np.copysign(1.0, weight) * x[neighbours[e]]
                sums = add_term(sums, multiply_gap(abs(weight), xj, xi))
            r[i], rounding[i] = round_sum(sums)


@compiled()
def compute_disagreement(
    thread: int,
    stride: int,
    bounds: ChunkBounds,
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    z: Vector,
    local: Vector,
    sums: Vector,
) -> None:
    """Sum |w| (zᵢ - sign(w) zⱼ)² over the positive and the negative entries, with compensation.

    Each chunk's two sums go to its row of `sums`. `local` is the part of z for these rows.
    """
    for chunk in range(thread, len(sums), stride):
        friends = friends_err = opponents = opponents_err = 0.0
        for i in range(bounds[chunk], bounds[chunk + 1]):
            for e in range(offsets[i], offsets[i + np.uint64(1)]):
                weight = np.float64(weights[e])
                gap = local[i] - np.copysign(1.0, weight) * z[neighbours[e]]
                # The weight comes first, since the square alone could underflow.
                term = weight * gap * gap
                friends, friends_err = accumulate(friends, friends_err, max(term, 0.0))
                opponents, opponents_err = accumulate(opponents, opponents_err, max(-term, 0.0))
        sums[chunk, 0], sums[chunk, 1] = friends + friends_err, opponents + opponents_err
