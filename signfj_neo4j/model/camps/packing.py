"""The lower bound: cycles with an odd number of opponents, packed within the ties' weights.

Under any split each such cycle holds a frustrated tie. So if cycles are given amounts that together
use no tie beyond its weight, no split has less frustration than the sum of the amounts. A tie that
a good split frustrates closes such a cycle with any path of ties that it satisfies.
"""

import itertools

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.camps.search import clusters_of, rows
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.solvers.lift import Sparse

_LENGTHS = 2, 3, 4, 6, 2**31
"""Short paths go first, as they use up least."""
_WORK = 20_000_000
"""The entries to look at between two checks for cancellation."""
_SEEN, _PARENT, _BY, _REGION, _QUEUE = range(5)


@compiled()
def _meet(
    offsets: Integers,
    neighbours: Indices,
    tie: Integers,
    room: Vector,
    ends: Integers,
    longest: int,
    notes: Integers,
    stamp: int,
) -> tuple[int, int, int]:
    """Search from both `ends`: the node and the entry where they meet, or -1; and the work done."""
    head, tail, volume = np.zeros(2, np.int64), np.ones(2, np.int64), np.zeros(2, np.int64)
    for side in range(2):
        end = ends[side]
        notes[_SEEN, end], notes[_PARENT, end], notes[_QUEUE + side, 0] = stamp + side, -1, end
        volume[side] = offsets[end + 1] - offsets[end]
    work = 0
    for length in range(1, longest + 1):
        side = 0 if volume[0] <= volume[1] else 1
        level = range(head[side], tail[side])
        work, head[side], volume[side] = work + volume[side], tail[side], 0
        for place in level:
            node = notes[_QUEUE + side, place]
            for e in range(offsets[node], offsets[node + 1]):
                other = neighbours[e]
                seen = notes[_SEEN, other]
                if seen == stamp + 1 - side and room[tie[e]] > 0:
                    return node, e, work
                if seen < stamp and length < longest and room[tie[e]] > 0:
                    notes[_SEEN, other], notes[_PARENT, other] = stamp + side, node
                    notes[_BY, other], notes[_QUEUE + side, tail[side]] = tie[e], other
                    tail[side] += 1
                    volume[side] += offsets[other + 1] - offsets[other]
        if head[side] == tail[side] and length < longest:
            # This side is cut off for good, which spares later searches across its border.
            for place in range(tail[side]):
                notes[_REGION, notes[_QUEUE + side, place]] = stamp
            break
    return -1, -1, work


@compiled()
def _route(
    offsets: Integers,
    neighbours: Indices,
    tie: Integers,
    room: Vector,
    ends: Integers,
    need: Vector,
    longest: int,
    notes: Integers,
    progress: Integers,
) -> None:
    """Find paths for the frustrated ties, for a while. `progress` is the next tie and stamp."""
    work = 0
    while progress[0] < len(need) and work < _WORK:
        pair, node, entry = ends[progress[0]], -1, -1
        if need[progress[0]] > 0 and notes[_REGION, pair[0]] == notes[_REGION, pair[1]]:
            progress[1] += 2
            node, entry, done = _meet(
                offsets, neighbours, tie, room, pair, longest, notes, progress[1]
            )
            work += done + 20
        if node < 0:
            progress[0] += 1
            continue
        path = [tie[entry]]
        for start in (node, np.int64(neighbours[entry])):
            step = start
            while notes[_PARENT, step] >= 0:
                path.append(notes[_BY, step])
                step = notes[_PARENT, step]
        amount = need[progress[0]]
        for each in path:
            amount = min(amount, room[each])
        for each in path:
            room[each] -= amount
        need[progress[0]] -= amount


class Packing:
    """Packs afresh each time. Ties that found no path go first the next time."""

    def __init__(self, ties: Sparse, random: np.random.Generator, control: Control) -> None:
        self._ties, self._random, self._control = (
            sparse.coo_array(sparse.triu(ties)),
            random,
            control,
        )
        self._failures = np.zeros(self._ties.nnz)

    def __call__(self, x: Vector) -> tuple[float, Integers]:
        """A lower bound on any frustration, and the clusters that unspent ties hold together."""
        ties, size = self._ties, len(x)
        signed = ties.data * x[ties.row] * x[ties.col]
        met = signed > 0
        # Numbered by what they have to spare, nodes that can best afford a path are tried first.
        spare = np.bincount(ties.row, signed, size) + np.bincount(ties.col, signed, size)
        number = np.argsort(np.argsort(-spare * self._random.uniform(0.5, 1, size), kind="stable"))
        a, b, room = number[ties.row], number[ties.col], signed[met]
        both = np.r_[a[met], b[met]], np.r_[b[met], a[met]]
        paths = sparse.csr_array((np.tile(np.arange(1.0, len(room) + 1), 2), both), ties.shape)
        offsets, neighbours, _ = rows(paths)
        tie = paths.data.astype(np.int64) - 1
        unmet = np.flatnonzero(~met)
        unmet = unmet[np.lexsort((-np.maximum(a, b)[unmet], -self._failures[unmet]))]
        ends, need = np.column_stack([a[unmet], b[unmet]]), -signed[unmet]
        notes, progress = np.zeros((_QUEUE + 2, size), np.int64), np.zeros(2, np.int64)
        urgent = int(np.count_nonzero(self._failures[unmet]))
        for count, longest in itertools.product((urgent, len(need)), _LENGTHS):
            progress[0] = 0
            while progress[0] < count:
                self._control.check()
                _route(offsets, neighbours, tie, room, ends, need[:count], longest, notes, progress)
        self._failures[unmet] += need > 0
        return float((-signed[unmet] - need).sum()), clusters_of(paths, room[tie] > 0)[number]
