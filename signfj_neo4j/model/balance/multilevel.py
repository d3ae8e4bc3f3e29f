"""Holds the steps of a multilevel search that camps and factions share.

Throughout, `ties` is a symmetric matrix of whole numbers with an empty diagonal.
"""

from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector, dot
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse

_FINAL_TEMPERATURE = 0.15
"""The final temperature, in units of a light tie: one at the tenth percentile of weight."""


def build_symmetric(weights: Vector, a: Any, b: Any, size: int) -> Sparse:
    """Build the symmetric matrix to which each weight adds at (a, b) and at (b, a)."""
    half = sparse.csr_array((weights, (a, b)), (size, size))
    return sparse.csr_array(half + half.T)


def get_csr_arrays(ties: Sparse) -> tuple[Integers, Indices, Vector]:
    """Return the arrays of a matrix, in the one set of types that the kernels are compiled for."""
    return ties.indptr.astype(np.int64), ties.indices.astype(np.int32, copy=False), ties.data


def mark_together(ties: Sparse, group: Integers | Vector) -> Mask:
    """Mark the entries (i, j) whose two nodes have the same `group`."""
    together: Mask = np.repeat(group, np.diff(ties.indptr)) == group[ties.indices]
    return together


def compute_frustration(ties: Sparse, group: Integers | Vector) -> float:
    """Compute the total weight of the ties that a grouping, or a split in two, frustrates.

    That is Σ max(w, 0) over all pairs, minus Σ w over the pairs that have the same `group`.
    """
    inside = dot(ties.data, mark_together(ties, group).astype(np.float64))
    return (float(np.maximum(ties.data, 0).sum()) - inside) / 2


@compiled()
def _unite(offsets: Integers, neighbours: Indices, selected: Mask) -> Integers:
    """Number the components by union-find, in the order of their first nodes."""
    parent = np.arange(len(offsets) - 1)
    for i in range(len(parent)):
        for e in range(offsets[i], offsets[i + 1]):
            if selected[e] and parent[i] != parent[neighbours[e]]:
                a, b = i, int(neighbours[e])
                while parent[a] != a:
                    parent[a] = parent[parent[a]]
                    a = parent[a]
                while parent[b] != b:
                    parent[b] = parent[parent[b]]
                    b = parent[b]
                parent[i] = parent[neighbours[e]] = parent[max(a, b)] = min(a, b)
    # A parent always comes before its child, so it has its final label by then.
    count = 0
    for i in range(len(parent)):
        is_root = parent[i] == i
        parent[i] = count if is_root else parent[parent[i]]
        count += is_root
    return parent


def label_components(ties: Sparse, selected: Mask) -> Integers:
    """Label each node with its connected component under the `selected` entries.

    This is several times as fast as SciPy's function, which needs a copy of the matrix.
    """
    return _unite(*get_csr_arrays(ties)[:2], selected)


def plan_cooling(ties: Sparse, temperature: float, sweeps: int) -> list[float]:
    """List the temperature of each sweep of an annealing.

    They fall geometrically, from `temperature` times the mean |w| to `_FINAL_TEMPERATURE` times the
    tenth percentile of |w|.
    """
    if not (sweeps and ties.nnz):
        return []
    sizes = np.abs(ties.data[:: 1 + ties.nnz // 10_000])
    last = _FINAL_TEMPERATURE * float(np.quantile(sizes, 0.1))
    return list(np.geomspace(temperature * sizes.mean(), last, sweeps).tolist())


@compiled()
def _find_partners(
    offsets: Integers, neighbours: Indices, weights: Vector, strength: Vector, luck: Vector
) -> Indices:
    """Find each node's neighbour with the most strength times appeal, or else the node itself."""
    partners, appeal = np.arange(len(luck), dtype=np.int32), luck.copy()
    for i in range(len(luck)):
        degree = 0.0
        for e in range(offsets[i], offsets[i + 1]):
            degree += abs(weights[e])
        # Hubs appeal less, or everybody would join them at once.
        appeal[i] /= 1 + degree
    for i in range(len(luck)):
        best = 0.0
        for e in range(offsets[i], offsets[i + 1]):
            if strength[e] * appeal[neighbours[e]] > best:
                best, partners[i] = strength[e] * appeal[neighbours[e]], neighbours[e]
    return partners


def form_clusters(ties: Sparse, strength: Vector, random: np.random.Generator) -> Integers | None:
    """Form small clusters, by merging each node with a neighbour along a strong entry.

    Returns:
        Each node's cluster, or None if no entry has a positive `strength`.
    """
    size = ties.shape[0]
    partners = _find_partners(*get_csr_arrays(ties), strength, random.uniform(0.5, 1, size))
    linked = partners != np.arange(size)
    return _unite(np.arange(size + 1), partners, linked) if linked.any() else None


@compiled()
def _sum_rows(
    offsets: Integers,
    neighbours: Indices,
    weights: Vector,
    clusters: Integers,
    signs: Vector,
    members: Integers,
) -> tuple[Vector, Indices, Integers]:
    """Sum the rows and columns of each cluster. `members` lists the nodes cluster by cluster."""
    starts = np.zeros(clusters[members[-1]] + 2, np.int64)
    sums, columns = np.empty(len(weights)), np.empty(len(weights), np.int32)
    place, end = np.full(len(starts), -1), 0
    for i in members:
        row = clusters[i]
        for e in range(offsets[i], offsets[i + 1]):
            column = clusters[neighbours[e]]
            if column == row:
                continue
            if place[column] < starts[row]:
                place[column], columns[end], sums[end] = end, column, 0.0
                end += 1
            sums[place[column]] += weights[e] * signs[i] * signs[neighbours[e]]
        starts[row + 1] = end
    return sums[:end].copy(), columns[:end].copy(), starts


def contract(ties: Sparse, clusters: Integers, signs: Vector) -> Sparse:
    """Build the graph with a node for each cluster, by summing the ties between clusters.

    Entry (a, b) is Σ signsᵢ signsⱼ tiesᵢⱼ over the nodes i in a and j in b, and the diagonal is
    empty. `clusters` gives each node's cluster, numbered from 0 without gaps.
    """
    data, columns, starts = _sum_rows(
        *get_csr_arrays(ties), clusters, signs, np.argsort(clusters, kind="stable")
    )
    # With 64-bit offsets, SciPy would widen the columns too.
    narrow = starts.astype(np.int32) if len(data) < 2**31 else starts
    coarse = sparse.csr_array((data, columns, narrow), shape=(len(starts) - 1,) * 2)
    coarse.eliminate_zeros()
    return coarse
