"""Searches for a split with little frustration, by annealing and cluster flips.

Throughout, `ties` is a symmetric matrix A of whole numbers with an empty diagonal, so all sums are
exact. A split is a vector x of 1 and -1.
"""

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.balance.multilevel import (
    compute_frustration,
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
    x: Vector,
    field: Vector,
    temperature: float,
    seed: int,
) -> int:
    """Offer each node a flip by Metropolis's rule, and count the flips.

    Flipping node i adds c = xᵢ (A x)ᵢ to the frustration. If c > 0, its probability is exp(-c / T),
    or 0 from c = 10 T on, at the `temperature` T. `x` and `field` = A x are updated in place.
    """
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
        change = 2 * x[i]
        for e in range(np.uint64(offsets[i]), np.uint64(offsets[i + 1])):
            field[np.uint32(neighbours[e])] += change * weights[e]
    return flips


class CampSearch:
    """Improves splits by local search, with one source of random numbers."""

    def __init__(self, random: np.random.Generator, control: Control) -> None:
        self._random, self._control = random, control

    def search_once(self, ties: Sparse, sweeps: int) -> Vector:
        """Find a good split quickly, by one annealing and one pass of cluster flips."""
        return self.flip_clusters(ties, self.anneal(ties, np.ones(ties.shape[0]), 2.0, sweeps))

    def anneal(self, ties: Sparse, x: Vector, temperature: float = 0.0, sweeps: int = 0) -> Vector:
        """Anneal from `temperature` times the mean weight, then flip until no single flip helps."""
        x, field, arrays = x.copy(), np.asarray(ties @ x), get_csr_arrays(ties)
        for each in plan_cooling(ties, temperature, sweeps):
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
        if clusters is None:
            satisfied = np.where(mark_together(ties, x), ties.data, -ties.data)
            if (clusters := form_clusters(ties, satisfied, self._random)) is None:
                return x
        coarse = contract(ties, clusters, x)
        flips = self.flip_clusters(coarse, self.anneal(coarse, np.ones(coarse.shape[0])))
        return self.anneal(ties, x * flips[clusters])

    def combine(self, ties: Sparse, x: Vector, y: Vector) -> Vector:
        """Combine two splits into one at least as good, region by region where they differ."""
        better = min(x, y, key=lambda sides: compute_frustration(ties, sides))
        return self.flip_clusters(ties, better, label_components(ties, mark_together(ties, x * y)))
