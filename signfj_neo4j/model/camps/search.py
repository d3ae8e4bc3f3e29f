"""This module searches for a split with little frustration, by annealing and cluster flips.

Throughout, `ties` is a symmetric matrix A of whole numbers with an empty diagonal, so all sums are
exact. A split is a vector x of 1 and -1, and its frustration is (Σ |A| - xᵀA x) / 4.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector, dot
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse

_FINAL_TEMPERATURE = 0.15
"""The final temperature, in units of a light tie: one at the tenth percentile of weight."""


@compiled()
def _sweep(
    offsets: Integers,
    neighbours: Indices,
    weights: Vector,
    x: Vector,
    field: Vector,
    temperature: float,
    seed: int,
) -> int:
    """Offer each node a flip by Metropolis's rule, and count the flips. `field` is A x."""
    flips, state = 0, np.uint64(seed)
    for i in range(len(x)):
        cost = x[i] * field[i]
        if cost >= 0:
            if cost >= 10 * temperature:
                continue
            state = state * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
            # A free flip is taken half the time, or walls between domains would march in step.
            chance = np.exp(-cost / temperature) if cost > 0 else 0.5
            if np.float64(state >> np.uint64(11)) >= chance * 2.0**53:
                continue
        x[i], flips = -x[i], flips + 1
        for e in range(offsets[i], offsets[i + 1]):
            field[neighbours[e]] += 2 * x[i] * weights[e]
    return flips


@compiled()
def _find_partners(
    offsets: Integers, neighbours: Indices, weights: Vector, appeal: Vector
) -> Integers:
    """Find each node's friend with the most weight times `appeal`, or else the node itself."""
    partners = np.arange(len(appeal))
    for i in range(len(appeal)):
        best = 0.0
        for e in range(offsets[i], offsets[i + 1]):
            if weights[e] * appeal[neighbours[e]] > best:
                best, partners[i] = weights[e] * appeal[neighbours[e]], neighbours[e]
    return partners


def get_csr_arrays(ties: Sparse) -> tuple[Integers, Indices, Vector]:
    """Return the arrays of a matrix, in the one set of types that the kernels are compiled for."""
    return ties.indptr.astype(np.int64), ties.indices.astype(np.int32, copy=False), ties.data


def _compute_field(ties: Sparse, x: Vector) -> Vector:
    return np.asarray(ties @ x)


def compute_frustration(ties: Sparse, x: Vector) -> float:
    """Compute the total weight of the ties that the split `x` frustrates."""
    return (float(np.abs(ties.data).sum()) - dot(x, _compute_field(ties, x))) / 4


def label_components(ties: Sparse, selected: Mask) -> Integers:
    """Label each node with its connected component under the `selected` entries."""
    joined = ties.copy()
    joined.data[:] = selected
    joined.eliminate_zeros()
    # On a symmetric matrix the strong components are the same, and need no transpose.
    return csgraph.connected_components(joined, connection="strong")[1].astype(np.int64)


def multiply_ends(ties: Sparse, x: Vector) -> Vector:
    """Compute xᵢ xⱼ for each entry (i, j)."""
    products: Vector = np.repeat(x, np.diff(ties.indptr)) * x[ties.indices]
    return products


class Search:
    """Improves splits by local search, with one source of random numbers."""

    def __init__(self, random: np.random.Generator, control: Control) -> None:
        self._random, self._control = random, control

    def anneal(self, ties: Sparse, x: Vector, temperature: float = 0.0, sweeps: int = 0) -> Vector:
        """Anneal from `temperature` times the mean weight, then flip until no single flip helps."""
        x, field, arrays, schedule = x.copy(), _compute_field(ties, x), get_csr_arrays(ties), []
        if sweeps and ties.nnz:
            sizes = np.abs(ties.data[:: 1 + ties.nnz // 10_000])
            light = float(np.quantile(sizes, 0.1))
            schedule = np.geomspace(
                temperature * sizes.mean(), _FINAL_TEMPERATURE * light, sweeps
            ).tolist()
        for each in schedule:
            self._control.check()
            _sweep(*arrays, x, field, each, int(self._random.integers(2**62)))
        while _sweep(*arrays, x, field, 0.0, 0):
            self._control.check()
        return x

    def flip_clusters(self, ties: Sparse, x: Vector, clusters: Integers | None = None) -> Vector:
        """Improve `x` by flipping whole clusters, on ever coarser graphs.

        Without `clusters`, each node is merged with a neighbour to which it has a strong satisfied
        tie.
        """
        self._control.check()
        size = len(x)
        if clusters is None:
            offsets, neighbours, weights = get_csr_arrays(ties)
            appeal = self._random.uniform(0.5, 1, size) / (1 + abs(ties).sum(axis=1))
            partners = _find_partners(offsets, neighbours, weights * multiply_ends(ties, x), appeal)
            if (partners == np.arange(size)).all():
                return x
            links: Any = sparse.csr_array(
                (np.ones(size), partners, np.arange(size + 1)), (size, size)
            )
            clusters = csgraph.connected_components(links, directed=False)[1].astype(np.int64)
        merging = sparse.csr_array((x, clusters, np.arange(size + 1)))
        coarse = sparse.csr_array(merging.T) @ (ties @ merging)
        coarse = sparse.csr_array(coarse - sparse.diags_array(coarse.diagonal()))
        coarse.eliminate_zeros()
        flips = self.flip_clusters(coarse, self.anneal(coarse, np.ones(coarse.shape[0])))
        return self.anneal(ties, x * flips[clusters])

    def combine(self, ties: Sparse, x: Vector, y: Vector) -> Vector:
        """Combine two splits into one at least as good, region by region where they differ."""
        better = min(x, y, key=lambda sides: compute_frustration(ties, sides))
        return self.flip_clusters(
            ties, better, label_components(ties, multiply_ends(ties, x * y) > 0)
        )
