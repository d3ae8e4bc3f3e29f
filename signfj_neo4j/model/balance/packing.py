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
from signfj_neo4j.model.balance.multilevel import build_symmetric, get_csr_arrays, label_components
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse

FINE, COARSE = (2, 3, 4, 6, 2**31), (3, 2**31)
"""These are limits on path length, in turn. Short paths go first, as they use the least capacity.

On Epinions, the coarse limits take two thirds of the time, and give a bound that is 1% lower.
"""
_WORK = 20_000_000
"""The entries to look at between two checks for cancellation."""
_BASE_BUDGET, _BUDGET_PER_TIE = 300_000_000, 80
"""A packing that need not be complete looks at this many entries, and this many more per tie."""
_SEEN, _PARENT, _PARENT_TIE, _REGION, _QUEUE = range(5)
"""The rows of the `state` array. For each node they hold the stamp of the last search to visit it,
its parent and the tie to that parent, and its region: no path joins two regions. The last two rows
are the queues of the two halves of a search.
"""


@compiled()
def _find_path(
    offsets: Integers,
    neighbours: Indices,
    tie: Integers,
    capacity: Vector,
    ends: Integers,
    limit: int,
    state: Integers,
    stamp: int,
) -> tuple[int, int, int]:
    """Find a path with spare capacity between two `ends`, by bidirectional breadth-first search.

    Returns:
        The node and the matrix entry where the searches meet, or -1 twice; and the work done.
    """
    head, tail, volume = np.zeros(2, np.int64), np.ones(2, np.int64), np.zeros(2, np.int64)
    for half in range(2):
        end = ends[half]
        state[_SEEN, end], state[_PARENT, end], state[_QUEUE + half, 0] = stamp + half, -1, end
        volume[half] = offsets[end + 1] - offsets[end]
    work, seen = 0, state[_SEEN]
    for length in range(1, limit + 1):
        half = 0 if volume[0] <= volume[1] else 1
        level = range(head[half], tail[half])
        work, head[half], volume[half] = work + volume[half], tail[half], 0
        # Looking for the other half is cheaper than growing this one, and often ends the search.
        # Unsigned indices spare numba its checks for negative ones.
        for node in state[_QUEUE + half, level.start : level.stop]:
            for e in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
                if seen[np.uint32(neighbours[e])] == stamp + 1 - half and capacity[tie[e]] > 0:
                    return node, int(np.int64(e)), work
        if length == limit:
            break
        for node in state[_QUEUE + half, level.start : level.stop]:
            for e in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
                other = np.uint32(neighbours[e])
                if seen[other] < stamp and capacity[np.uint64(tie[e])] > 0:
                    seen[other], state[_PARENT, other] = stamp + half, node
                    state[_PARENT_TIE, other], state[_QUEUE + half, tail[half]] = tie[e], other
                    tail[half] += 1
                    volume[half] += offsets[other + 1] - offsets[other]
        if head[half] == tail[half]:
            # This half is cut off for good, which spares later searches across its border.
            for index in range(tail[half]):
                state[_REGION, state[_QUEUE + half, index]] = stamp
            break
    return -1, -1, work


@compiled()
def _pack_cycles(
    offsets: Integers,
    neighbours: Indices,
    tie: Integers,
    capacity: Vector,
    ends: Integers,
    demand: Vector,
    limit: int,
    state: Integers,
    progress: Integers,
) -> int:
    """Close cycles through the frustrated ties, until about `_WORK` entries have been visited.

    Each cycle lowers its frustrated tie's `demand` and the `capacity` along its path. `progress`
    holds the next frustrated tie and the last search stamp, so that another call can resume.

    Returns:
        The work done.
    """
    work = 0
    while progress[0] < len(demand) and work < _WORK:
        pair, node, entry = ends[progress[0]], -1, -1
        if demand[progress[0]] > 0 and state[_REGION, pair[0]] == state[_REGION, pair[1]]:
            progress[1] += 2
            node, entry, done = _find_path(
                offsets, neighbours, tie, capacity, pair, limit, state, progress[1]
            )
            work += done + 20
        if node < 0:
            progress[0] += 1
            continue
        path = [tie[entry]]
        for start in (node, np.int64(neighbours[entry])):
            step = start
            while state[_PARENT, step] >= 0:
                path.append(state[_PARENT_TIE, step])
                step = state[_PARENT, step]
        amount = demand[progress[0]]
        for each in path:
            amount = min(amount, capacity[each])
        for each in path:
            capacity[each] -= amount
        demand[progress[0]] -= amount
    return work


@dataclass(frozen=True)
class Packing:
    """Describes the cycles that were packed.

    Attributes:
        bound: The sum of their amounts, which is a lower bound on the frustration.
        components: Each node's component under the satisfied ties that have capacity left.
        unmet: The upper triangle of a matrix with the unused weight of each frustrated tie.
        complete: Whether the search ended for want of cycles, and not of budget.
    """

    bound: float
    components: Integers
    unmet: "sparse.coo_array[np.float64]"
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
        indices = np.arange(1.0, len(capacity) + 1)
        paths = build_symmetric(indices, a[satisfied], b[satisfied], size)
        offsets, neighbours, _ = get_csr_arrays(paths)
        tie = paths.data.astype(np.int64) - 1
        violated = np.flatnonzero(~satisfied)
        violated = violated[np.lexsort((-np.maximum(a, b)[violated], -self._failures[violated]))]
        ends = np.column_stack([a[violated], b[violated]]).astype(np.int64)
        demand = -signed[violated]
        state, progress = np.zeros((_QUEUE + 2, size), np.int64), np.zeros(2, np.int64)
        urgent = int(np.count_nonzero(self._failures[violated]))
        network = offsets, neighbours, tie, capacity
        budget = np.inf if completely else _BASE_BUDGET + _BUDGET_PER_TIE * ties.nnz
        since_labelling = 0
        for count, limit in itertools.product((urgent, len(demand)), lengths):
            progress[0] = 0
            while progress[0] < count and budget > 0:
                self._control.check()
                work = _pack_cycles(*network, ends, demand[:count], limit, state, progress)
                budget, since_labelling = budget - work, since_labelling + work
                if since_labelling > _WORK + _BUDGET_PER_TIE * ties.nnz:
                    # A search with a limit on its length cannot tell that a region is cut off.
                    state[_REGION] = -1 - label_components(paths, capacity[tie] > 0)
                    since_labelling = 0
        self._failures[violated] += demand > 0
        return Packing(
            float((-signed[violated] - demand).sum()),
            label_components(paths, capacity[tie] > 0)[number],
            sparse.coo_array((demand, (ties.row[violated], ties.col[violated])), ties.shape),
            budget > 0,
        )
