"""Bounds the frustration from below by packing unbalanced cycles.

A cycle with an odd number of negative ties holds a frustrated tie under any split. So if such
cycles are given amounts that together use no tie beyond its weight, no split has less frustration
than the sum of the amounts. A tie that a good split frustrates closes such a cycle with any path of
ties that it satisfies.

The split that puts everybody on one side frustrates just the negative ties, so its cycles have one
negative tie each. Such a cycle holds a frustrated tie with any number of groups, so that packing
also bounds the frustration of factions.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.balance.cycles import WORK, Network, close_cycles, group_into_words
from signfj_neo4j.model.balance.multilevel import (
    arrange_ties,
    unite,
)
from signfj_neo4j.model.solvers.lift import Sparse

FINE, COARSE = (2, 3, 4, 6, 2**31), (3, 2**31)
"""These are limits on path length, in turn. Short paths go first, as they use the least capacity.

On Epinions, the coarse limits take two thirds of the time, and give a bound that is 1% lower.
"""
_BASE_BUDGET, _BUDGET_PER_TIE = 300_000_000, 80
"""A packing that need not be complete looks at this many entries, and this many more per tie."""


@dataclass(frozen=True)
class Packing:
    """Describes the cycles that were packed.

    Attributes:
        bound: The sum of their amounts, which is a lower bound on the frustration.
        components: Each node's component under the satisfied ties that have capacity left.
        unused: The upper triangle of a matrix with the signed weight that each tie has left.
        complete: Whether the search ended for want of cycles, and not of budget.
    """

    bound: float
    components: Integers
    unused: "sparse.coo_array[np.float64]"
    complete: bool


class CyclePacker:
    """Packs cycles anew on each call. Ties that found no path go first the next time."""

    def __init__(self, ties: Sparse, random: np.random.Generator, control: Control) -> None:
        self._ties = sparse.coo_array(sparse.triu(ties))
        self._random, self._control = random, control
        self._failures = np.zeros(self._ties.nnz)

    def pack(
        self, x: Vector, lengths: Sequence[int] = FINE, *, completely: bool = False
    ) -> Packing:
        """Bound the frustration from below, by packing cycles through the ties that `x` frustrates.

        Args:
            x: A split, as 1 or -1 for each node.
            lengths: The limits on the length of the path that closes a cycle, tried in turn.
            completely: Whether to ignore the budget of work, which exists because paths are costly
                to find in a large random graph or a dense one.
        """
        ties, size = self._ties, len(x)
        signed = ties.data * x[ties.row] * x[ties.col]
        satisfied = signed > 0
        # Nodes are renumbered by their satisfied minus their frustrated weight, so that a search
        # first tries those that can best afford a path.
        spare = np.bincount(ties.row, signed, size) + np.bincount(ties.col, signed, size)
        number = np.empty(size, np.int32)
        number[np.argsort(-spare * self._random.uniform(0.5, 1, size), kind="stable")] = np.arange(
            size
        )
        a, b, capacity = number[ties.row], number[ties.col], signed[satisfied]
        offsets, neighbours, tie = arrange_ties(a[satisfied], b[satisfied], size)
        violated = np.flatnonzero(~satisfied)
        violated = violated[np.lexsort((-np.maximum(a, b)[violated], -self._failures[violated]))]
        ends = np.column_stack([a[violated], b[violated]])
        demand = -signed[violated]
        region = np.zeros(size, np.int64)
        urgent = int(np.count_nonzero(self._failures[violated]))
        network = Network(
            offsets, neighbours, tie, capacity, *group_into_words(offsets, neighbours)
        )
        budget = np.inf if completely else _BASE_BUDGET + _BUDGET_PER_TIE * ties.nnz
        # The work counts entries, of which a search on a dense graph passes many at once. Labelling
        # would then take longer than the searches, but it does make a budget go further.
        per_word = len(neighbours) // max(len(network.words), 1) if completely else 1
        labelling_interval, since_labelling = per_word * (WORK + _BUDGET_PER_TIE * ties.nnz), 0
        for count, limit in itertools.product((urgent, len(demand)), lengths):
            resume = 0
            while resume < count and budget > 0:
                self._control.check()
                resume, work = close_cycles(*network, ends, demand[:count], region, limit, resume)
                budget, since_labelling = budget - work, since_labelling + work
                if since_labelling > labelling_interval:
                    # A search with a limit on its length cannot tell that a region is cut off.
                    region = unite(offsets, neighbours, (capacity > 0)[tie])
                    since_labelling = 0
        self._failures[violated] += demand > 0
        unused = np.empty(ties.nnz)
        unused[satisfied], unused[violated] = capacity, demand
        return Packing(
            float((-signed[violated] - demand).sum()),
            unite(offsets, neighbours, (capacity > 0)[tie])[number],
            sparse.coo_array((np.copysign(unused, ties.data), ties.coords), ties.shape),
            budget > 0,
        )
