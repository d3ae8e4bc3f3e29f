"""Does the accounting that the searches for camps and for factions share.

A tie is frustrated if it joins friends in different groups, or opponents in the same one. The
frustration of a grouping is the total absolute weight of its frustrated ties.
"""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import EPS, Indices, Integers, Vector
from signfj_neo4j.model.balance.multilevel import build_symmetric
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.edges import Edges


class WholeWeights:
    """Holds a graph's weights in whole units, in which every sum is exact.

    The weights are rounded down, so that a lower bound in these units holds for the true weights.

    Attributes:
        ties: The symmetric matrix of each pair's summed weight, with an empty diagonal.
    """

    def __init__(self, edges: Edges) -> None:
        edges = edges.select(edges.find_effective())
        ends, weight = (edges.source, edges.target), edges.weight
        self._exponent = 50 - math.frexp(float(np.abs(weight).sum()))[1]
        units = np.floor(np.ldexp(np.abs(weight), self._exponent))
        # A tie that would vanish is rounded up, and the bound gives that unit back.
        rounded_up, units = np.count_nonzero(units == 0), np.maximum(units, 1)
        self.ties = build_symmetric(np.sign(weight) * units, *ends, edges.size)
        self.ties.eliminate_zeros()
        # Of a friendship and an opposition between one pair, the lighter is frustrated at least.
        unavoidable = (float(units.sum()) - float(np.abs(self.ties.data).sum()) / 2) / 2
        self._offset, self._total = unavoidable - rounded_up, float(units.sum())

    def convert_bound(self, bound: float) -> float:
        """Convert a lower bound on the frustration of `ties` into one for the original edges."""
        return math.ldexp(max(bound + self._offset, 0.0), -self._exponent)

    def convert_to_share(self, frustration: float) -> float:
        """Convert a frustration of `ties` into a share of the original edges' total weight."""
        return (frustration + self._offset) / self._total


@dataclass(frozen=True)
class Score:
    """Says how well a grouping fits the ties.

    Attributes:
        frustration: The total absolute weight of the frustrated ties.
        balance: 1 - 2 frustration / Σ |w|.
        loyalty: Each node's satisfied weight minus its frustrated weight, divided by its degree.
        rounding: A bound on the rounding error of any loyalty.
    """

    frustration: float
    balance: float
    loyalty: Vector
    rounding: float

    def meets(self, lower_bound: float) -> bool:
        """Tell whether the frustration exceeds the bound by no more than a millionth.

        Whole units are too coarse to show this for ties that are tiny beside the heaviest ones.
        """
        return self.frustration - lower_bound <= 1e-6 * self.frustration


def compute_hostile_shares(edges: Edges, group: Integers) -> Vector:
    """Compute the hostile share of the ties within each group 0, 1, 2 and so on.

    It is the share of their number or of their weight, whichever is larger, and 0 without ties.

    >>> path = Edges(3, np.array([0, 1]), np.array([1, 2]), np.array([1.0, -3.0]))
    >>> compute_hostile_shares(path, np.array([1, 1, 1])).tolist()
    [0.0, 0.75]
    """
    inside = edges.select((group[edges.source] == group[edges.target]) & edges.find_effective())
    owner, count = group[inside.source], int(group.max()) + 1
    shares = np.zeros(count)
    for sizes in (np.ones(len(owner)), np.abs(inside.weight)):
        hostile, total = (
            np.bincount(owner, w, count) for w in (sizes * (inside.weight < 0), sizes)
        )
        shares = np.maximum(shares, hostile / np.where(total > 0, total, 1))
    return shares


@compiled()
def _sum_by_node(
    source: Indices, target: Indices, weight: Vector, group: Integers
) -> tuple[Vector, Vector, Vector, Vector]:
    """Sum each node's weight, its satisfied minus its frustrated weight, and its ties.

    The last array lists the weights of the frustrated ties.
    """
    sums, frustrated, count = np.zeros((len(group), 3)), np.empty(len(weight)), 0
    for e in range(len(weight)):
        a, b = source[e], target[e]
        if a == b or weight[e] == 0:
            continue
        agreement = weight[e] if group[a] == group[b] else -weight[e]
        for end in (a, b):
            sums[end, 0] += abs(agreement)
            sums[end, 1] += agreement
            sums[end, 2] += 1
        frustrated[count] = -agreement
        count += agreement < 0
    return sums[:, 0], sums[:, 1], sums[:, 2], frustrated[:count]


def score_grouping(edges: Edges, group: Integers) -> Score:
    """Score the grouping in which two nodes are together if they have the same `group`.

    >>> path = Edges(3, np.array([0, 1]), np.array([1, 2]), np.array([3.0, -1.0]))
    >>> score = score_grouping(path, np.array([7, 7, 7]))
    >>> score.frustration, score.balance, score.loyalty.tolist()
    (1.0, 0.5, [1.0, 0.5, -1.0])
    """
    degree, loyal, counts, frustrated = _sum_by_node(
        edges.source, edges.target, edges.weight, np.array(group, np.int64)
    )
    frustration = math.fsum(frustrated.tolist())
    return Score(
        frustration,
        1 - 2 * frustration / (float(degree.sum()) / 2 or 1.0),
        loyal / np.where(degree > 0, degree, 1.0),
        (2 * int(counts.max(initial=0)) + 64) * EPS,
    )
