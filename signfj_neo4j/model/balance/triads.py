"""Counts the triangles of a signed graph by their number of negative sides.

Each pair is directed from its node with fewer ties to the one with more. No node then has
over √(2m) successors among m ties, so the work is O(m^1.5) however large a hub is (Chiba and
Nishizeki 1985). Triangles are counted as they are met, and are never listed.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers
from signfj_neo4j.model.choices import Aggregation
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.prefetching import prefetch

_WORK = 20_000_000
"""The entries to look at between two checks for cancellation."""
_AHEAD = 8
"""The rows of this many coming successors are fetched into the cache in advance."""


@dataclass(frozen=True)
class Triads:
    """Counts the triangles. One is balanced if it has 0 or 2 negative sides.

    Attributes:
        by_opponents: The numbers of triangles with 0, 1, 2 and 3 negative sides.
        balanced: The number of balanced triangles at each node.
        unbalanced: The number of other triangles at each node.
        expected_share: The share (1 + (1 - 2q)³) / 2 that would be balanced if each pair were
            negative at random, with the graph's share q of negative pairs. It is None, like
            `balanced_share`, if there are no triangles.
    """

    by_opponents: list[int]
    balanced: Integers
    unbalanced: Integers
    expected_share: float | None

    @property
    def count(self) -> int:
        return sum(self.by_opponents)

    @property
    def balanced_share(self) -> float | None:
        return sum(self.by_opponents[::2]) / self.count if self.count else None


@compiled()
def _count_from(
    first: int,
    offsets: Integers,
    successors: Indices,
    signs: NDArray[np.int8],
    totals: Integers,
    by_node: Integers,
) -> int:
    """Count the triangles of the nodes from `first` on, and return the node at which to resume.

    `by_node` has a row for each node, with its balanced and its unbalanced triangles.
    """
    sign_to, work = np.zeros(len(by_node), np.int8), 0
    for a in range(first, len(by_node)):
        if work > _WORK:
            return a
        for e in range(offsets[a], offsets[a + 1]):
            sign_to[successors[e]] = signs[e]
        for e in range(offsets[a], offsets[a + 1]):
            b = successors[e]
            if e + 2 * _AHEAD < len(successors):
                prefetch(offsets, successors[e + 2 * _AHEAD])
                prefetch(successors, offsets[successors[e + _AHEAD]])
            work += 1 + offsets[b + 1] - offsets[b]
            for f in range(offsets[b], offsets[b + 1]):
                c = successors[f]
                if sign_to[c]:
                    negative = (3 - signs[e] - signs[f] - sign_to[c]) >> 1
                    totals[negative] += 1
                    for corner in (a, np.int64(b), np.int64(c)):
                        by_node[corner, negative & 1] += 1
        for e in range(offsets[a], offsets[a + 1]):
            sign_to[successors[e]] = 0
    return len(by_node)


def _direct_pairs(edges: Edges) -> tuple[Integers, Indices, NDArray[np.int8]]:
    """List each node's higher neighbours and the signs of those pairs, as compressed rows."""
    edges = edges.select(edges.find_effective())
    # With the sign in the last bit, a plain sort does the work of a far slower indirect one.
    signed = np.sort(2 * edges.compute_pair_keys() + (edges.weight < 0))
    is_last = np.diff(signed >> 1, append=-1) != 0
    pairs, signs = signed[is_last] >> 1, (1 - 2 * (signed[is_last] & 1)).astype(np.int8)
    # Only a pair that has ties of both signs needs its weights summed.
    mixed = signed[:-1][(np.diff(signed) == 1) & ~is_last[:-1]] >> 1
    is_end = np.zeros(edges.size, bool)
    is_end[mixed // edges.size] = is_end[mixed % edges.size] = True
    merged = edges.select(edges.mark_within(is_end)).merge(Aggregation.SUM)[0]
    signs[np.searchsorted(pairs, merged.compute_pair_keys())] = np.sign(merged.weight)
    rows, columns = np.divmod(pairs[signs != 0], edges.size)
    offsets = np.r_[0, np.cumsum(np.bincount(rows, minlength=edges.size))]
    return offsets, columns.astype(np.int32), signs[signs != 0]


def count_triads(edges: Edges, control: Control) -> Triads:
    """Count the balanced and the unbalanced triangles, in all and at each node.

    Edge direction is ignored. A pair's sign is that of its summed weights, and a pair whose weights
    sum to 0 is not a side.

    >>> triangle = Edges(3, np.array([0, 1, 0]), np.array([1, 2, 2]), np.array([1.0, 1.0, -1.0]))
    >>> count_triads(triangle, Control()).by_opponents
    [0, 1, 0, 0]
    """
    ranks = np.argsort(np.argsort(edges.count_ties(), kind="stable")).astype(np.int32)
    control.check()
    offsets, successors, signs = _direct_pairs(replace(edges.renumber(ranks), directed=False))
    size = edges.size
    totals, by_node, node = np.zeros(4, np.int64), np.zeros((size, 2), np.int64), 0
    while node < size:
        control.report(offsets[node] / (1 + len(signs)))
        node = _count_from(node, offsets, successors, signs, totals, by_node)
    # The mean sign is 1 - 2q if a share q of the pairs is negative.
    expected = (1 + float(signs.mean()) ** 3) / 2 if totals.any() else None
    return Triads(totals.tolist(), by_node[ranks, 0], by_node[ranks, 1], expected)
