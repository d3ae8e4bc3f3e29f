"""Closes cycles through frustrated ties, along paths of satisfied ties with spare capacity.

Sets of nodes are held as words of 64 bits. A search then passes over the neighbours in a dense
graph 64 at a time, and what it has visited fits in the processor's first cache.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, cast

import numpy as np
from numba.cpython.unsafe import numbers
from numpy.typing import NDArray

from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.compiling import compiled

WORK = 20_000_000
"""The entries to look at between two checks for cancellation."""

_Bits: TypeAlias = NDArray[np.uint64]
_ONE, _LOW, _SHIFT = np.uint64(1), np.uint64(63), np.uint64(6)
_find_lowest_bit = cast("Callable[[np.uint64], np.uint64]", numbers.trailing_zeros)


class Network(NamedTuple):
    """The satisfied ties, of which each cycle uses up some capacity.

    Attributes:
        offsets: Where each node's entries begin in `neighbours` and `tie`.
        neighbours: Each entry's other node, in rising order within a node's entries.
        tie: Each entry's index in `capacity`.
        capacity: The weight that each tie has left.
        starts: Where each node's words begin in `words` and `usable`.
        words: For each word, which 64 nodes it stands for.
        usable: For each word, the neighbours to which there is capacity left.
    """

    offsets: Integers
    neighbours: Indices
    tie: Indices
    capacity: Vector
    starts: _Bits
    words: NDArray[np.uint32]
    usable: _Bits


@compiled()
def group_into_words(
    offsets: Integers, neighbours: Indices
) -> tuple[_Bits, NDArray[np.uint32], _Bits]:
    """Make the `starts`, `words` and `usable` of a `Network` whose ties all have capacity."""
    starts, count = np.zeros(len(offsets), np.uint64), 0
    words, usable = np.empty(len(neighbours), np.uint32), np.empty(len(neighbours), np.uint64)
    for i in range(len(offsets) - 1):
        for e in range(offsets[i], offsets[i + 1]):
            word = neighbours[e] >> 6
            if e == offsets[i] or words[count - 1] != word:
                words[count], usable[count], count = word, 0, count + 1
            usable[count - 1] |= _ONE << (np.uint64(neighbours[e]) & _LOW)
        starts[i + 1] = count
    return starts, words[:count], usable[:count]


@compiled()
def close_cycles(
    offsets: Integers,
    neighbours: Indices,
    tie: Indices,
    capacity: Vector,
    starts: _Bits,
    words: NDArray[np.uint32],
    usable: _Bits,
    ends: Indices,
    demand: Vector,
    region: Integers,
    limit: int,
    first: int,
) -> tuple[int, int]:
    """Close cycles through the frustrated ties from number `first` on, for about `WORK` entries.

    The first seven arguments are a `Network`. Each cycle lowers the `capacity` along its path.

    Args:
        ends: The two nodes of each frustrated tie.
        demand: The weight that each frustrated tie has left, which each of its cycles lowers.
        region: A label for each node, such that no path joins two labels. It is refined in place.
        limit: The most ties that a path may have.

    Returns:
        The frustrated tie at which to resume, and the work done.
    """
    size = len(region)
    seen, parent = np.zeros((2, size // 64 + 1), np.uint64), np.empty(size, np.int32)
    queue, (head, tail, volume) = np.empty((2, size), np.uint32), np.zeros((3, 2), np.int64)

    def find_path(wanted: int, label: int) -> tuple[int, int, int]:
        """Search from both ends, breadth first. Return the tie where they meet, and the work."""
        for half in range(2):
            end = np.uint64(ends[wanted, half])
            seen[half, end >> _SHIFT], parent[end], queue[half, 0] = _ONE << (end & _LOW), -1, end
            head[half], tail[half], volume[half] = 0, 1, offsets[end + _ONE] - offsets[end]
        work = 0
        for length in range(1, limit + 1):
            half = 0 if volume[0] <= volume[1] else 1
            level, work = range(head[half], tail[half]), work + volume[half]
            # To look for the other half costs less than to grow this one, and often suffices.
            # Unsigned indices spare numba its checks for negative ones.
            for index in level:
                node = queue[half, index]
                for e in range(starts[node], starts[node + _ONE]):
                    met = usable[e] & seen[1 - half, words[e]]
                    if met:
                        other = (np.uint64(words[e]) << _SHIFT) + _find_lowest_bit(met)
                        return int(np.int64(node)), int(np.int64(other)), work
            if length == limit:
                break
            count, reach = np.uint64(tail[half]), 0
            for index in level:
                node = queue[half, index]
                for e in range(starts[node], starts[node + _ONE]):
                    new = usable[e] & ~seen[half, words[e]]
                    seen[half, words[e]] |= new
                    while new:
                        other = (np.uint64(words[e]) << _SHIFT) + _find_lowest_bit(new)
                        parent[other], queue[half, count], count = node, other, count + _ONE
                        reach += offsets[other + _ONE] - offsets[other]
                        new &= new - _ONE
            head[half], tail[half], volume[half] = tail[half], count, reach
            if head[half] == tail[half]:
                # This half is cut off for good, which spares later searches across its border.
                for index in range(tail[half]):
                    region[queue[half, index]] = label
                break
        return -1, -1, work

    def forget_search() -> None:
        for half in range(2):
            if tail[half] > seen.shape[1]:
                seen[half] = 0
            else:
                for index in range(tail[half]):
                    seen[half, queue[half, index] >> _SHIFT] = 0

    work, wanted, label = 0, first, region.max()
    path = np.empty((size, 3), np.int64)
    while wanted < len(demand) and work < WORK:
        node = other = -1
        if demand[wanted] > 0 and region[ends[wanted, 0]] == region[ends[wanted, 1]]:
            label += 1
            node, other, done = find_path(wanted, label)
            forget_search()
            work += done + 20
        if node < 0:
            wanted += 1
            continue
        path[0, 0], path[0, 1], length = node, other, 1
        for start in (node, other):
            step = start
            while parent[step] >= 0:
                path[length, 0], path[length, 1] = step, parent[step]
                length, step = length + 1, int(np.int64(parent[step]))
        amount = demand[wanted]
        for index in range(length):
            a, b = path[index, 0], path[index, 1]
            path[index, 2] = tie[_search(neighbours, offsets[a], offsets[a + 1], b)]
            amount = min(amount, capacity[path[index, 2]])
        demand[wanted] -= amount
        for index in range(length):
            capacity[path[index, 2]] -= amount
            for side in range(2 * (capacity[path[index, 2]] == 0)):
                a, b = path[index, side], path[index, 1 - side]
                e = _search(words, int(np.int64(starts[a])), int(np.int64(starts[a + 1])), b >> 6)
                usable[e] &= ~(_ONE << (np.uint64(b) & _LOW))
    return wanted, work


@compiled()
def _search(values: Indices | NDArray[np.uint32], low: int, high: int, wanted: int) -> int:
    """Find `wanted` among the sorted `values` from `low` up to `high`, by bisection."""
    while high - low > 1:
        middle = (low + high) >> 1
        is_above = values[np.uint64(middle)] > wanted
        low, high = low if is_above else middle, middle if is_above else high
    return low
