"""Searches for factions with little frustration, by annealing and multilevel moves.

Throughout, `ties` is a symmetric matrix of whole numbers with an empty diagonal, so all sums are
exact. A grouping gives each of the n nodes a label below n. A node's affinity to a group is the
summed weight of its ties to the members, and moving it lowers the frustration by its gain in
affinity. The multilevel moves follow Hausberger, Faraj and Schulz, "Scalable Multilevel and Memetic
Signed Graph Clustering".
"""

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.balance.multilevel import (
    contract,
    form_clusters,
    get_csr_arrays,
    label_components,
    mark_together,
    plan_cooling,
)
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse


@compiled()
def _sweep(
    offsets: Integers,
    neighbours: Indices,
    weights: Vector,
    group: Indices,
    margin: Vector,
    allowance: Vector,
    first: int,
) -> int:
    """Offer each node a move to its best other group, or to a new one, and count the moves.

    Node i moves if that adds less than `allowance[i]` to the frustration. `margin[i]` is a lower
    bound on what it adds, which spares most nodes a look at their ties. Of equally good groups, a
    node takes the first that it meets from its tie number `first` on. `group` and `margin` are
    updated in place.
    """
    sizes, affinity = np.zeros(len(group), np.int32), np.zeros(len(group))
    for label in group:
        sizes[label] += 1
    unused, moves = list(np.flatnonzero(sizes == 0)), 0
    for i in range(len(group)):
        if margin[i] >= allowance[i] or offsets[i] == offsets[i + 1]:
            continue
        # Unsigned indices spare numba its checks for negative ones.
        start, end, own = np.uint64(offsets[i]), np.uint64(offsets[i + 1]), group[i]
        for e in range(start, end):
            affinity[np.uint32(group[np.uint32(neighbours[e])])] += weights[e]
        staying, best, target = affinity[own], 0.0, -1
        affinity[own], middle = 0.0, start + np.uint64(first) % (end - start)
        for part in (range(middle, end), range(start, middle)):
            for e in part:
                label = np.uint32(group[np.uint32(neighbours[e])])
                if affinity[label] > best:
                    best, target = affinity[label], int(np.int64(label))
                affinity[label] = 0.0
        margin[i] = staying - best
        if margin[i] >= allowance[i] or (target < 0 and sizes[own] == 1):
            continue
        group[i] = target if target >= 0 else unused.pop()
        sizes[group[i]] += 1
        sizes[own] -= 1
        if sizes[own] == 0:
            unused.append(own)
        margin[i], moves = -np.inf, moves + 1
        for e in range(start, end):
            margin[np.uint32(neighbours[e])] -= 2 * abs(weights[e])
    return moves


def split_unconnected(ties: Sparse, group: Integers | Vector) -> Integers:
    """Split each group into the parts that friendships connect, which never adds frustration."""
    return label_components(ties, mark_together(ties, group) & (ties.data > 0))


class FactionSearch:
    """Improves groupings by local search, with one source of random numbers."""

    def __init__(self, random: np.random.Generator, control: Control) -> None:
        self._random, self._control = random, control

    def search_once(self, ties: Sparse, sweeps: int) -> Integers:
        """Find a good grouping quickly, by one annealing and one pass of cluster moves."""
        together = np.zeros(ties.shape[0], np.int64)
        return self.move_clusters(ties, self.anneal(ties, together, 2.0, sweeps))

    def anneal(
        self, ties: Sparse, group: Integers, temperature: float = 0.0, sweeps: int = 0
    ) -> Integers:
        """Anneal from `temperature` times the mean weight, then move until no single move helps."""
        size, arrays = len(group), get_csr_arrays(ties)
        labels, margin = group.astype(np.int32), np.full(size, -np.inf)
        for each in plan_cooling(ties, temperature, sweeps):
            self._control.check()
            # An exponential allowance gives Metropolis's rule.
            allowance = self._random.exponential(each, size)
            _sweep(*arrays, labels, margin, allowance, int(self._random.integers(2**30)))
        while _sweep(*arrays, labels, margin, np.zeros(size), 0):
            self._control.check()
        return labels.astype(np.int64)

    def move_clusters(self, ties: Sparse, group: Integers) -> Integers:
        """Improve a grouping by moving whole clusters, on ever coarser graphs.

        Each node is merged into a cluster with a close friend in its group.
        """
        self._control.check()
        inside = ties.data * mark_together(ties, group)
        if (clusters := form_clusters(ties, inside, self._random)) is None:
            return group
        coarse = contract(ties, clusters, np.ones(len(group)))
        coarse_group = np.zeros(coarse.shape[0], np.int64)
        coarse_group[clusters] = (np.cumsum(np.bincount(group) > 0) - 1)[group]
        coarse_group = self.move_clusters(coarse, self.anneal(coarse, coarse_group))
        return self.anneal(ties, coarse_group[clusters])

    def combine(self, ties: Sparse, x: Integers, y: Integers) -> Integers:
        """Combine two groupings into one at least as good, region by region where they differ.

        No tie joins two such regions, so each can take the better labels whatever the others do.
        """
        x, y = _label_by_hub(ties, x), _label_by_hub(ties, y)
        differs, degree = x != y, np.diff(ties.indptr)
        at_row, at_column = np.repeat(differs, degree), differs[ties.indices]
        region = label_components(ties, at_row & at_column)
        gain = ties.data * (1.0 * mark_together(ties, y) - mark_together(ties, x))
        # A tie within a region has two entries there, and one that leaves it has only one.
        gain[~at_column] *= 2
        is_better = np.bincount(np.repeat(region, degree), gain, len(x)) >= 0
        return self.anneal(ties, np.where(is_better[region], y, x))


def _label_by_hub(ties: Sparse, group: Integers) -> Integers:
    """Label each group with its best-connected node, so that similar groups get the same label."""
    size, hub = len(group), np.zeros(len(group), np.int64)
    np.maximum.at(hub, group, np.diff(ties.indptr).astype(np.int64) * size + np.arange(size))
    return hub[group] % size
