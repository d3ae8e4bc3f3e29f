"""An undirected graph's adjacency matrix in this process, with each edge stored once.

An edge stands in the row of its later node. A pass over it reads from the earlier node, or adds to
it. Hubs come first, so that these scattered accesses stay in the processor's cache.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector, freeze
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.kernels import Slots, Weights
from signfj_neo4j.model.matrix.prefetching import AHEAD, CROWDED, prefetch
from signfj_neo4j.model.matrix.protocols import PULLED
from signfj_neo4j.model.matrix.two_doubles import add, add_term, pull, rounded

ONE = np.uint64(1)
"""Arithmetic with it keeps an index unsigned, which spares numba's test for negative ones."""


@dataclass(frozen=True, eq=False)
class Triangle:
    """A `Matrix` A = B + Bᵀ, of which B, the part below the diagonal, is in compressed rows.

    All neighbours are among the first `core` nodes: no two of the others are tied. Parallel edges
    stay apart.
    """

    position: Indices
    core: int
    offsets: Slots
    neighbours: Slots
    weights: Weights
    transposed: None = None

    def __post_init__(self) -> None:
        for array in (self.position, *self.rows):
            array.setflags(write=False)

    @property
    def rows(self) -> tuple[Slots, Slots, Weights]:
        return self.offsets, self.neighbours, self.weights

    @property
    def entry_count(self) -> int:
        return 2 * len(self.weights)

    @cached_property
    def degree(self) -> Vector:
        degree = np.zeros(len(self.position))
        _degrees(*self.rows, degree, np.zeros(self.core))
        return freeze(degree)

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        out = self.checked(diagonal) * self.checked(x)
        _take_off(*self.rows, self.checked(x), out)
        return out

    def residual(self, surplus: Vector, x: Vector, b: Vector, form: int) -> tuple[Vector, Vector]:
        r, rounding = np.empty(len(x)), np.empty(len(x))
        surplus, x, b = map(self.checked, (surplus, x, b))
        kept = np.zeros((self.core, 3))
        _residual(*self.rows, surplus, x, b, form == PULLED, kept, r, rounding)
        return r, rounding

    def disagreement(self, z: Vector) -> tuple[float, float]:
        friends, opponents = _disagreement(*self.rows, self.checked(z))
        return 2 * friends, 2 * opponents

    def balance(self) -> Vector:
        signs, size = replace(self, weights=np.sign(self.weights)), len(self.position)
        return signs.multiply(np.zeros(size), np.full(size, -1.0))

    def reaching(self, goals: Mask) -> Mask:
        ties = self._lower(np.ones(len(self.weights), bool))
        count, parts = sparse.csgraph.connected_components(ties, directed=False)
        reached: Mask = (np.bincount(parts[goals], minlength=count) > 0)[parts]
        return reached

    def entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        lengths = np.diff(self.offsets)
        among = np.flatnonzero(np.repeat(rows, lengths) | rows[self.neighbours])
        later = np.searchsorted(self.offsets, among, "right") - 1
        earlier, weights = self.neighbours[among], self.weights[among].astype(np.float64)
        listeners, heard = np.r_[later, earlier], np.r_[earlier, later]
        wanted = rows[listeners]
        return listeners[wanted], heard[wanted], np.tile(weights, 2)[wanted]

    def has_opponents(self) -> bool:
        return bool(self.weights.min(initial=0) < 0)

    def unsigned(self) -> Self:
        return replace(self, weights=np.abs(self.weights))

    def parts(self) -> "tuple[sparse.csr_array[np.float64], sparse.csr_array[np.float64]]":
        """A⁺ and A⁻: the summed sizes of the positive and of the negative entries."""
        weights = self.weights.astype(np.float64)
        plus, minus = (self._lower(np.maximum(sign * weights, 0)) for sign in (1, -1))
        return sparse.csr_array(plus + plus.T), sparse.csr_array(minus + minus.T)

    def checked(self, vector: Vector) -> Vector:
        """As the kernels take it: they check no bounds, and compile anew for a writable array."""
        if vector.shape != self.position.shape:
            raise ValueError(f"expected {len(self.position)} entries, not {vector.shape}")
        return freeze(vector)

    def _lower(self, values: Weights) -> "sparse.csr_array[np.float64]":
        size = len(self.position)
        rows = values, self.neighbours.astype(np.int32), self.offsets.astype(np.int32)
        matrix: sparse.csr_array[np.float64] = sparse.csr_array(rows, shape=(size, size))
        matrix.eliminate_zeros()
        matrix.sum_duplicates()
        return matrix


@compiled()
def _degrees(
    offsets: Slots, neighbours: Slots, weights: Weights, degree: Vector, lost: Vector
) -> None:
    for i in range(np.uint64(len(degree))):
        total = own_lost = 0.0
        for e in range(offsets[i], offsets[i + ONE]):
            j, size = neighbours[e], abs(np.float64(weights[e]))
            if weights.itemsize == 1:
                total += size
                degree[j] += size
            else:
                total, own_lost = add(total, own_lost, size)
                degree[j], lost[j] = add(degree[j], lost[j], size)
        degree[i] = total + own_lost
    for j in range(len(lost)):
        degree[j] += lost[j]


@compiled(reorder=True)
def _take_off(offsets: Slots, neighbours: Slots, weights: Weights, x: Vector, out: Vector) -> None:
    """out -= A x."""
    for i in range(np.uint64(len(x))):
        heard, own = 0.0, x[i]
        for e in range(offsets[i], offsets[i + ONE]):
            heard += weights[e] * x[neighbours[e]]
            out[neighbours[e]] -= weights[e] * own
        out[i] -= heard


@compiled()
def _residual(
    offsets: Slots,
    neighbours: Slots,
    weights: Weights,
    surplus: Vector,
    x: Vector,
    b: Vector,
    pulled: bool,
    kept: Vector,
    r: Vector,
    rounding: Vector,
) -> None:
    """rᵢ = bᵢ - surplusᵢ xᵢ - Σ |w| (xᵢ - sign(w) xⱼ), and the most that rounding changed it.

    An edge's term in the row of j is that in the row of i times -sign(w), so it is worked out once.
    Going backwards, `kept` has a node's terms from all later rows by the time of its own.
    """
    i, e, core = np.uint64(len(x)), np.uint64(len(weights)), np.uint64(len(kept))
    while i:
        i -= ONE
        sums = (kept[i, 0], kept[i, 1], kept[i, 2]) if i < core else (0.0, 0.0, 0.0)
        own, first = x[i], offsets[i]
        if not pulled:
            sums = add_term(sums, (b[i], 0.0))
        sums = add_term(sums, pull(surplus[i], b[i] if pulled else 0.0, own))
        while e > first:
            e -= ONE
            if len(x) > CROWDED:
                soon = neighbours[max(e, AHEAD) - AHEAD]
                prefetch(x, soon)
                prefetch(kept, 3 * soon)
            j, weight = neighbours[e], np.float64(weights[e])
            sign = np.copysign(1.0, weight)
            product, rest = pull(abs(weight), sign * x[j], own)
            sums = add_term(sums, (product, rest))
            theirs = kept[j, 0], kept[j, 1], kept[j, 2]
            kept[j, 0], kept[j, 1], kept[j, 2] = add_term(theirs, (-sign * product, -sign * rest))
        r[i], rounding[i] = rounded(sums)


@compiled()
def _disagreement(
    offsets: Slots, neighbours: Slots, weights: Weights, z: Vector
) -> tuple[float, float]:
    """Σ |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative edges, compensated."""
    friends = friends_lost = opponents = opponents_lost = 0.0
    for i in range(np.uint64(len(z))):
        for e in range(offsets[i], offsets[i + ONE]):
            weight = np.float64(weights[e])
            gap = z[i] - np.copysign(1.0, weight) * z[neighbours[e]]
            # The weight comes first, since the square alone could underflow.
            term = weight * gap * gap
            friends, friends_lost = add(friends, friends_lost, max(term, 0.0))
            opponents, opponents_lost = add(opponents, opponents_lost, max(-term, 0.0))
    return friends + friends_lost, opponents + opponents_lost
