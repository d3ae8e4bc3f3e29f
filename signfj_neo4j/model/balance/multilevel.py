"""Holds the steps of a multilevel search that camps and factions share.

Throughout, `ties` is a symmetric matrix of whole numbers with an empty diagonal.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse

_FINAL_TEMPERATURE = 0.15
"""The final temperature, in units of a light tie: one at the tenth percentile of weight."""


@compiled()
def arrange_ties(a: Indices, b: Indices, size: int) -> tuple[Integers, Indices, Indices]:
    """List each tie (a, b) at both of its ends, by two passes of a counting sort.

    Returns:
        The offsets of the nodes' lists, and each entry's neighbour and tie. A list is sorted by
            neighbour, and then by tie.
    """
    offsets = np.zeros(size + 1, np.int64)
    for t in range(len(a)):
        offsets[np.uint32(a[t]) + 1] += 1
        offsets[np.uint32(b[t]) + 1] += 1
    offsets = np.cumsum(offsets)
    unsorted, free = np.empty((offsets[size], 2), np.uint32), offsets.astype(np.uint64)
    for t in range(len(a)):
        for own, other in ((a[t], b[t]), (b[t], a[t])):
            place = free[np.uint32(own)]
            unsorted[place, 0], unsorted[place, 1] = other, t
            free[np.uint32(own)] = place + np.uint64(1)
    neighbours, tie = np.empty(offsets[size], np.int32), np.empty(offsets[size], np.int32)
    free = offsets.astype(np.uint64)
    for i in range(size):
        for e in range(np.uint64(offsets[i]), np.uint64(offsets[i + 1])):
            place = free[unsorted[e, 0]]
            neighbours[place], tie[place] = i, unsorted[e, 1]
            free[unsorted[e, 0]] = place + np.uint64(1)
    return offsets, neighbours, tie


def build_symmetric(weights: Vector, a: Any, b: Any, size: int) -> Sparse:
    """Build the symmetric matrix to which each weight adds at (a, b) and at (b, a)."""
    half = sparse.csr_array((weights, (a, b)), (size, size))
    return sparse.csr_array(half + half.T)


def get_csr_arrays(ties: Sparse) -> tuple[Integers, Indices, Vector]:
    """Return the arrays of a matrix, in the one set of types that the kernels are compiled for."""
    return ties.indptr.astype(np.int64), ties.indices.astype(np.int32, copy=False), ties.data


@compiled()
def _mark_together(offsets: Integers, neighbours: Indices, group: Indices) -> Mask:
    together = np.empty(len(neighbours), np.bool_)
    for i in range(len(group)):
        for e in range(np.uint64(offsets[i]), np.uint64(offsets[i + 1])):
            together[e] = group[i] == group[np.uint32(neighbours[e])]
    return together


def mark_together(ties: Sparse, group: Integers | Vector) -> Mask:
    """Mark the entries (i, j) whose two nodes have the same `group`, which is a whole number."""
    return _mark_together(*get_csr_arrays(ties)[:2], group.astype(np.int32))


@compiled(reorder=True)
def _sum_frustrated(weights: Vector, together: Mask) -> float:
    total = 0.0
    for e in range(len(weights)):
        total += max(weights[e], 0.0) - weights[e] * together[e]
    return total


def compute_frustration(ties: Sparse, group: Integers | Vector) -> float:
    """Compute the total weight of the ties that a grouping, or a split in two, frustrates.

    That is Σ max(w, 0) over all pairs, minus Σ w over the pairs that have the same `group`. The
    weights are whole numbers, so the sum is exact in any order.
    """
    return _sum_frustrated(ties.data, mark_together(ties, group)) / 2


def is_disorderly(ties: Sparse, group: Integers | Vector) -> bool:
    """Tell whether a good grouping frustrates over a quarter of the weight, as on random signs."""
    return bool(8 * compute_frustration(ties, group) > np.abs(ties.data).sum())


@compiled()
def unite(offsets: Integers, neighbours: Indices, selected: Mask) -> Integers:
    """Number the components by union-find, in the order of their first nodes."""
    parent = np.arange(len(offsets) - 1)
    for i in range(len(parent)):
        for e in range(np.uint64(offsets[i]), np.uint64(offsets[i + 1])):
            if selected[e] and parent[i] != parent[np.uint32(neighbours[e])]:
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
    return unite(*get_csr_arrays(ties)[:2], selected)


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
        for e in range(np.uint64(offsets[i]), np.uint64(offsets[i + 1])):
            degree += abs(weights[e])
        # Hubs appeal less, or everybody would join them at once.
        appeal[i] /= 1 + degree
    for i in range(len(luck)):
        best = 0.0
        for e in range(np.uint64(offsets[i]), np.uint64(offsets[i + 1])):
            pull = strength[e] * appeal[np.uint32(neighbours[e])]
            if pull > best:
                best, partners[i] = pull, neighbours[e]
    return partners


def form_clusters(ties: Sparse, strength: Vector, random: np.random.Generator) -> Integers | None:
    """Form small clusters, by merging each node with a neighbour along a strong entry.

    Returns:
        Each node's cluster, or None if no entry has a positive `strength`.
    """
    size = ties.shape[0]
    partners = _find_partners(*get_csr_arrays(ties), strength, random.uniform(0.5, 1, size))
    linked = partners != np.arange(size)
    return unite(np.arange(size + 1), partners, linked) if linked.any() else None


@compiled()
def _sum_rows(
    offsets: Integers,
    neighbours: Indices,
    weights: Vector,
    clusters: Indices,
    signs: NDArray[np.int8],
) -> tuple[Vector, Indices, Integers]:
    """Sum the rows and columns of each cluster."""
    starts = np.zeros(clusters.max() + 2, np.int64)
    # A counting sort lists the nodes cluster by cluster.
    free, members = np.cumsum(np.bincount(clusters)), np.empty(len(clusters), np.int64)
    for i in range(len(clusters) - 1, -1, -1):
        free[clusters[i]] -= 1
        members[free[clusters[i]]] = i
    sums, columns = np.empty(len(weights)), np.empty(len(weights), np.int32)
    place, end = np.full(len(starts), -1), 0
    for node in members:
        row, first = clusters[node], starts[clusters[node]]
        for e in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            j = np.uint32(neighbours[e])
            column = np.uint32(clusters[j])
            if column == row:
                continue
            if place[column] < first:
                place[column], columns[np.uint64(end)], sums[np.uint64(end)] = end, column, 0.0
                end += 1
            sums[np.uint64(place[column])] += weights[e] * (signs[node] * signs[j])
        starts[row + 1] = end
    return sums[:end].copy(), columns[:end].copy(), starts


def contract(ties: Sparse, clusters: Integers, signs: Vector) -> Sparse:
    """Build the graph with a node for each cluster, by summing the ties between clusters.

    Entry (a, b) is Σ signsᵢ signsⱼ tiesᵢⱼ over the nodes i in a and j in b, and the diagonal is
    empty. `clusters` gives each node's cluster, numbered from 0 without gaps.
    """
    data, columns, starts = _sum_rows(
        *get_csr_arrays(ties), clusters.astype(np.int32), signs.astype(np.int8)
    )
    # With 64-bit offsets, SciPy would widen the columns too.
    narrow = starts.astype(np.int32) if len(data) < 2**31 else starts
    coarse = sparse.csr_array((data, columns, narrow), shape=(len(starts) - 1,) * 2)
    coarse.eliminate_zeros()
    return coarse
