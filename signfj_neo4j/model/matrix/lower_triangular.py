"""Stores an undirected graph's adjacency matrix in one process, with each edge once.

An edge is in the row of its higher-numbered node. A pass over the rows reads from the
lower-numbered node, or adds to it. Hubs come first, so that these scattered accesses stay in the
processor's cache.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector, freeze
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.double_double import accumulate, add_term, multiply_gap, round_sum
from signfj_neo4j.model.matrix.kernels import UInts, Weights
from signfj_neo4j.model.matrix.lanes import by_node, from_lanes, zero_for
from signfj_neo4j.model.matrix.prefetching import PREFETCH_DISTANCE, PREFETCH_NODES, prefetch
from signfj_neo4j.model.matrix.protocols import SCALED_RHS, Residual

ONE = np.uint64(1)
"""Arithmetic with this keeps an index unsigned, which avoids numba's test for negative ones."""
_MIN_SHARED_EDGES, _MIN_SHARED_EDGES_PER_NODE, _MAX_SHARES = 8_000_000, 4, 4
_SAMPLE_SIZE, _NODES_PER_CACHE_LINE = 8192, 8


@dataclass(frozen=True, eq=False)
class LowerTriangularMatrix:
    """Implements `Matrix` for A = B + Bᵀ by storing the strictly lower triangle B in sparse rows.

    All column indices are below `core`, because the later nodes are an independent set. Parallel
    edges remain separate entries.
    """

    position: Indices
    core: int
    offsets: UInts
    neighbours: UInts
    weights: Weights
    lay_out_transpose: None = None

    def __post_init__(self) -> None:
        for array in (self.position, *self.rows):
            array.setflags(write=False)

    @property
    def rows(self) -> tuple[UInts, UInts, Weights]:
        return self.offsets, self.neighbours, self.weights

    @property
    def entry_count(self) -> int:
        return 2 * len(self.weights)

    @cached_property
    def degree(self) -> Vector:
        degree = np.zeros(len(self.position))
        _compute_degrees(*self.rows, degree, np.zeros(self.core))
        return freeze(degree)

    def count_shares(self) -> int:
        """Count the threads that should share one pass.

        Sharing pays only if a pass mostly waits for memory, as on a very large social graph. It
        slows down a graph with few edges per node, and one whose neighbours lie close together in
        memory, such as a mesh. A sample of consecutive entries tells how scattered they are.
        """
        count = len(self.weights)
        if count < max(_MIN_SHARED_EDGES, _MIN_SHARED_EDGES_PER_NODE * len(self.position)):
            return 1
        lines = np.unique(self.neighbours[count // 2 :][:_SAMPLE_SIZE] // _NODES_PER_CACHE_LINE)
        return min(threads.get_limit(), _MAX_SHARES) if len(lines) > _SAMPLE_SIZE / 2 else 1

    def split(self, count: int) -> list[Self]:
        """Split the entries evenly among matrices on the same nodes, whose sum is this one."""
        cuts = [len(self.weights) * part // count for part in range(count + 1)]
        return [
            replace(
                self,
                offsets=np.clip(self.offsets, first, end) - np.uint32(first),
                neighbours=self.neighbours[first:end],
                weights=self.weights[first:end],
            )
            for first, end in pairwise(cuts)
        ]

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        out = self.check_vector(diagonal) * self.check_vector(x)
        _subtract_product(*self.rows, self.check_vector(x), out)
        return out

    def compute_residual(self, shift: Vector, x: Vector, b: Vector, form: int) -> Residual:
        r, rounding = np.empty(len(x)), np.empty(len(x))
        shift, x, b = map(self.check_vector, (shift, x, b))
        carry = np.zeros((self.core, 3))
        _compute_residual(*self.rows, shift, x, b, form == SCALED_RHS, carry, r, rounding)
        return r, rounding

    def compute_disagreement(self, z: Vector) -> tuple[float, float]:
        friends, opponents = _compute_disagreement(*self.rows, self.check_vector(z))
        return 2 * friends, 2 * opponents

    def compute_disagreements(self, block: Vector) -> list[tuple[float, float]]:
        """Do `compute_disagreement` for each column of a block, in one pass."""
        friends, opponents = _compute_disagreement(*self.rows, block)
        return [(2 * each, 2 * other) for each, other in zip(friends, opponents, strict=True)]

    def sum_signs(self) -> Vector:
        signs, size = replace(self, weights=np.sign(self.weights)), len(self.position)
        return signs.multiply(np.zeros(size), np.full(size, -1.0))

    def find_reaching(self, goals: Mask) -> Mask:
        ties = self._to_scipy(np.ones(len(self.weights), bool))
        count, component = sparse.csgraph.connected_components(ties, directed=False)
        reached: Mask = (np.bincount(component[goals], minlength=count) > 0)[component]
        return reached

    def list_entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        lengths = np.diff(self.offsets)
        among = np.flatnonzero(np.repeat(rows, lengths) | rows[self.neighbours])
        later = np.searchsorted(self.offsets, among, "right") - 1
        earlier, weights = self.neighbours[among], self.weights[among].astype(np.float64)
        row_indices, columns = np.r_[later, earlier], np.r_[earlier, later]
        selected = rows[row_indices]
        return row_indices[selected], columns[selected], np.tile(weights, 2)[selected]

    def has_opponents(self) -> bool:
        return bool(self.weights.min(initial=0) < 0)

    def to_unsigned(self) -> Self:
        return replace(self, weights=np.abs(self.weights))

    def split_by_sign(self) -> "tuple[sparse.csr_array[np.float64], sparse.csr_array[np.float64]]":
        """Return A⁺ and A⁻, the summed absolute values of the positive and negative entries."""
        weights = self.weights.astype(np.float64)
        plus, minus = (self._to_scipy(np.maximum(sign * weights, 0)) for sign in (1, -1))
        return sparse.csr_array(plus + plus.T), sparse.csr_array(minus + minus.T)

    def check_vector(self, vector: Vector) -> Vector:
        """Check the length of a vector for a kernel, and return a read-only view of it.

        Kernels check no array bounds, and would be compiled again for a writable array.
        """
        if vector.shape != self.position.shape:
            raise ValueError(f"expected {len(self.position)} entries, not {vector.shape}")
        return freeze(vector)

    def _to_scipy(self, values: Weights) -> "sparse.csr_array[np.float64]":
        size = len(self.position)
        rows = values, self.neighbours.astype(np.int32), self.offsets.astype(np.int32)
        matrix: sparse.csr_array[np.float64] = sparse.csr_array(rows, shape=(size, size))
        matrix.eliminate_zeros()
        matrix.sum_duplicates()
        return matrix


@compiled()
def _compute_degrees(
    offsets: UInts, neighbours: UInts, weights: Weights, degree: Vector, error: Vector
) -> None:
    for i in range(np.uint64(len(degree))):
        total = row_error = 0.0
        for e in range(offsets[i], offsets[i + ONE]):
            j, size = neighbours[e], abs(np.float64(weights[e]))
            if weights.itemsize == 1:
                total += size
                degree[j] += size
            else:
                total, row_error = accumulate(total, row_error, size)
                degree[j], error[j] = accumulate(degree[j], error[j], size)
        degree[i] = total + row_error
    for j in range(len(error)):
        degree[j] += error[j]


@compiled(reorder=True)
def _subtract_product(
    offsets: UInts, neighbours: UInts, weights: Weights, x: Vector, out: Vector
) -> None:
    """Subtract A x from `out`."""
    for i in range(np.uint64(len(x))):
        row_sum, xi = 0.0, x[i]
        for e in range(offsets[i], offsets[i + ONE]):
            row_sum += weights[e] * x[neighbours[e]]
            out[neighbours[e]] -= weights[e] * xi
        out[i] -= row_sum


@compiled()
def _compute_residual(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    shift: Vector,
    x: Vector,
    b: Vector,
    scale_rhs: bool,
    carry: Vector,
    r: Vector,
    rounding: Vector,
) -> None:
    """Compute rᵢ = bᵢ - shiftᵢ xᵢ - Σ |w| (xᵢ - sign(w) xⱼ), and bound each entry's rounding.

    An edge's term in row j is its term in row i times -sign(w), so it is computed only once. The
    rows are visited backwards, so `carry` has a node's terms from all later rows when its own row
    is reached. It must start at zero. `r` and `rounding` receive the results, and with `scale_rhs`
    the right-hand side is shiftᵢ bᵢ.
    """
    i, e, core = np.uint64(len(x)), np.uint64(len(weights)), np.uint64(len(carry))
    while i:
        i -= ONE
        sums = (carry[i, 0], carry[i, 1], carry[i, 2]) if i < core else (0.0, 0.0, 0.0)
        xi, first = x[i], offsets[i]
        if not scale_rhs:
            sums = add_term(sums, (b[i], 0.0))
        sums = add_term(sums, multiply_gap(shift[i], b[i] if scale_rhs else 0.0, xi))
        while e > first:
            e -= ONE
            if len(x) > PREFETCH_NODES:
                ahead = neighbours[max(e, PREFETCH_DISTANCE) - PREFETCH_DISTANCE]
                prefetch(x, ahead)
                prefetch(carry, 3 * ahead)
            j, weight = neighbours[e], np.float64(weights[e])
            sign = np.copysign(1.0, weight)
            product, low = multiply_gap(abs(weight), sign * x[j], xi)
            sums = add_term(sums, (product, low))
            sums_j = carry[j, 0], carry[j, 1], carry[j, 2]
            carry[j, 0], carry[j, 1], carry[j, 2] = add_term(sums_j, (-sign * product, -sign * low))
        r[i], rounding[i] = round_sum(sums)


@compiled()
def _compute_disagreement(
    offsets: UInts, neighbours: UInts, weights: Weights, z: Vector
) -> tuple[Any, Any]:
    """Sum |w| (zᵢ - sign(w) zⱼ)² over the positive and the negative edges, with compensation."""
    z = by_node(z)
    friends = friends_err = opponents = opponents_err = zero_for(z)
    for i in range(np.uint64(len(z))):
        for e in range(offsets[i], offsets[i + ONE]):
            weight = np.float64(weights[e])
            gap = z[i] - np.copysign(1.0, weight) * z[neighbours[e]]
            # The weight comes first, since the square alone could underflow.
            friendly, hostile = max(weight, 0.0) * gap * gap, max(-weight, 0.0) * gap * gap
            friends, friends_err = accumulate(friends, friends_err, friendly)
            opponents, opponents_err = accumulate(opponents, opponents_err, hostile)
    return from_lanes(friends + friends_err), from_lanes(opponents + opponents_err)
