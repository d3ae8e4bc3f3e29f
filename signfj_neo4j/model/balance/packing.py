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
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.balance.multilevel import (
    arrange_ties,
    unite,
)
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse

FINE, COARSE = (2, 3, 4, 6, 2**31), (3, 2**31)
"""These are limits on path length, in turn. Short paths go first, as they use the least capacity.

On Epinions, the coarse limits take two thirds of the time, and give a bound that is 1% lower.
"""
_WORK = 20_000_000
"""The entries to look at between two checks for cancellation."""
_LAST_STAMP = 2**31 - _WORK
"""Each search has a new stamp, which must fit in 32 bits."""
_BASE_BUDGET, _BUDGET_PER_TIE = 300_000_000, 80
"""A packing that need not be complete looks at this many entries, and this many more per tie."""
_SEEN, _PARENT, _PARENT_TIE, _REGION, _QUEUE = range(5)
"""The rows of the `state` array. For each node they hold the stamp of the last search to visit it,
its parent and the tie to that parent, and its region: no path joins two regions. The last two rows
are the queues of the two halves of a search.
"""


@compiled()
def _pack_cycles(
    offsets: Integers,
    neighbours: Indices,
    tie: Indices,
    capacity: Vector,
    ends: Indices,
    demand: Vector,
    limit: int,
    state: Indices,
    progress: Integers,
) -> int:
    """Close cycles through the frustrated ties, until about `_WORK` entries have been visited.

    Each cycle lowers its frustrated tie's `demand` and the `capacity` along its path. `progress`
    holds the next frustrated tie and the last search stamp, so that another call can resume.

    Returns:
        The work done.
    """
    seen, parent, parent_tie, region = (
        state[_SEEN],
        state[_PARENT],
        state[_PARENT_TIE],
        state[_REGION],
    )
    queue, (head, tail, volume) = state[_QUEUE:], np.zeros((3, 2), np.int64)

    def find_path(wanted: int, stamp: int) -> tuple[int, int, int]:
        """Search from both ends of a tie, breadth first, for a path with spare capacity.

        Returns:
            The node and the entry where the searches meet, or -1 twice; and the work done.
        """
        for half in range(2):
            end = ends[wanted, half]
            seen[end], parent[end], queue[half, 0] = stamp + half, -1, end
            head[half], tail[half], volume[half] = 0, 1, offsets[end + 1] - offsets[end]
        work = 0
        for length in range(1, limit + 1):
            half = 0 if volume[0] <= volume[1] else 1
            level, work = range(head[half], tail[half]), work + volume[half]
            # To look for the other half costs less than to grow this one, and often suffices.
            # Unsigned indices spare numba its checks for negative ones.
            for index in level:
                node = np.uint32(queue[half, index])
                for e in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
                    if seen[np.uint32(neighbours[e])] == stamp + 1 - half and capacity[tie[e]] > 0:
                        return int(np.int64(node)), int(np.int64(e)), work
            if length == limit:
                break
            size, reach = np.uint64(tail[half]), 0
            for index in level:
                node = np.uint32(queue[half, index])
                for e in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
                    other = np.uint32(neighbours[e])
                    if seen[other] < stamp and capacity[np.uint32(tie[e])] > 0:
                        seen[other], parent[other], parent_tie[other] = stamp + half, node, tie[e]
                        queue[half, size], size = other, size + np.uint64(1)
                        reach += offsets[other + 1] - offsets[other]
            head[half], tail[half], volume[half] = tail[half], size, reach
            if head[half] == tail[half]:
                # This half is cut off for good, which spares later searches across its border.
                for index in range(tail[half]):
                    region[queue[half, index]] = stamp
                break
        return -1, -1, work

    work, path = 0, np.empty(len(seen), np.int32)
    while progress[0] < len(demand) and work < _WORK:
        wanted, node, entry = progress[0], -1, -1
        if demand[wanted] > 0 and region[ends[wanted, 0]] == region[ends[wanted, 1]]:
            progress[1] += 2
            node, entry, done = find_path(wanted, progress[1])
            work += done + 20
        if node < 0:
            progress[0] += 1
            continue
        path[0], length = tie[entry], 1
        for start in (node, np.int64(neighbours[entry])):
            step = start
            while parent[step] >= 0:
                path[length], length, step = parent_tie[step], length + 1, np.int64(parent[step])
        amount = demand[wanted]
        for index in range(length):
            amount = min(amount, capacity[path[index]])
        for index in range(length):
            capacity[path[index]] -= amount
        demand[wanted] -= amount
    return work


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
        state, progress = np.zeros((_QUEUE + 2, size), np.int32), np.zeros(2, np.int64)
        urgent = int(np.count_nonzero(self._failures[violated]))
        network = offsets, neighbours, tie, capacity
        budget = np.inf if completely else _BASE_BUDGET + _BUDGET_PER_TIE * ties.nnz
        since_labelling = 0
        for count, limit in itertools.product((urgent, len(demand)), lengths):
            progress[0] = 0
            while progress[0] < count and budget > 0 and progress[1] < _LAST_STAMP:
                self._control.check()
                work = _pack_cycles(*network, ends, demand[:count], limit, state, progress)
                budget, since_labelling = budget - work, since_labelling + work
                if since_labelling > _WORK + _BUDGET_PER_TIE * ties.nnz:
                    # A search with a limit on its length cannot tell that a region is cut off.
                    state[_REGION] = -1 - unite(offsets, neighbours, (capacity > 0)[tie])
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
