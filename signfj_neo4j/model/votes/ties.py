"""Makes signed ties between voters from how alike they vote.

Let c be a vote minus the mean on its item, which has n votes with the variance σ². With each sum
over the items that two voters a and b both voted on,

    T = Σ (c_a c_b + σ² / (n - 1))
    weight = T / √(Σ c_a² Σ c_b²), clipped to [-1, 1]
    evidence = T / √(Σ σ⁴)

If each item's votes were dealt out at random, T would average 0, and the evidence would have a
variance near 1.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.votes import kernels
from signfj_neo4j.model.votes.table import Votes

_STEPS_PER_PART = 1 << 23
_PAIRS_PER_PART = 1 << 14


@dataclass(frozen=True)
class TieRule:
    """Says which ties are kept.

    Attributes:
        top_k: Each voter keeps this many friends, and as many opponents, with the strongest
            evidence. A tie stays if either end keeps it. With 0, all are kept.
        minimum_evidence: The least size of a tie's evidence.
        max_item_votes: If it is given, only a sample of this many votes on each item is compared.
    """

    top_k: int = 20
    minimum_evidence: float = 0.0
    max_item_votes: int | None = None

    def count_steps(self, item_sizes: Integers) -> int:
        """Count the comparisons of two votes that the ties take, for items with so many votes."""
        return int(np.square(np.minimum(item_sizes, self.max_item_votes or np.inf)).sum())


@dataclass(frozen=True)
class VoteTies:
    """Holds the ties between voters, each with its evidence and its number of shared items.

    Attributes:
        agreement_ratio: The mean square of the evidence over all pairs that have one, kept or not.
            Random votes give about 1.
        is_chance: Whether random votes of so many voters could give that ratio.
    """

    edges: Edges
    evidence: Vector
    shared_count: Integers
    agreement_ratio: float
    is_chance: bool


class _Comparer:
    """Compares each voter with all others, in Σ n² steps and with memory for one voter's row."""

    def __init__(self, votes: Votes, rule: TieRule) -> None:
        if rule.max_item_votes and votes.item_sizes.max(initial=0) > rule.max_item_votes:
            votes = votes.sample(rule.max_item_votes, np.random.default_rng(12))
        self._votes, centred, sizes = votes, votes.centre(), votes.item_sizes
        variance = votes.sum_by_item(centred**2) / np.maximum(sizes, 1)
        self.terms = np.column_stack([variance / np.maximum(sizes - 1, 1), variance**2])
        self.by_voter = np.r_[0, np.cumsum(votes.voter_sizes)], votes.item, centred
        # A unanimous item adds nothing to any sum.
        self._sizes = sizes * (variance > 0)
        order = np.argsort(votes.item, kind="stable")
        order = order[variance[votes.item[order]] > 0]
        self._by_item = np.r_[0, np.cumsum(self._sizes)], votes.voter[order], centred[order]

    def find_pairs(
        self, top_k: int, least: float, control: Control, reserve: Callable[[int], None]
    ) -> tuple[Indices, float]:
        """Find the pairs that are kept, some of them twice, and the agreement ratio."""
        size = self._votes.voter_count
        top_k = top_k if top_k < size else 0
        steps = self._votes.sum_by_voter(self._sizes[self._votes.item].astype(np.float64))
        room = np.minimum(steps, 2 * top_k or size).astype(np.int64)
        part_of = np.cumsum(steps + 2 * top_k) // max(_STEPS_PER_PART, 8 * size)
        cuts = [0, *(np.flatnonzero(np.diff(part_of)) + 1).tolist(), size]
        bound = float(np.float32(min(least, 1e18) ** 2))

        def compare(part: int) -> tuple[Indices, float, int]:
            control.report(part / len(cuts))
            first, last = cuts[part : part + 2]
            pairs = np.empty((room[first:last].sum(), 2), np.int32)
            count, total, compared = kernels.find_strongest(
                first, last, self.by_voter, self._by_item, self.terms, top_k, bound, pairs
            )
            reserve(count)
            return pairs[:count].copy(), total, compared

        pairs, totals, counts = zip(
            *threads.map_in_parallel(compare, range(len(cuts) - 1)), strict=True
        )
        return np.concatenate(pairs), math.fsum(totals) / max(sum(counts), 1)


def measure_agreement(votes: Votes, rule: TieRule, control: Control) -> float:
    """Compute only the `agreement_ratio` of `VoteTies`."""
    return _Comparer(votes, rule).find_pairs(1, np.inf, control, lambda _: None)[1]


def make_ties(
    votes: Votes, rule: TieRule, control: Control, reserve: Callable[[int], None] = lambda _: None
) -> VoteTies:
    """Make the ties between the voters. Of equal evidence, that with the lower voter is kept.

    `reserve` is told of each number of ties that is found, and may raise an error.

    >>> voter, item = np.divmod(np.arange(6, dtype=np.int32), np.int32(2))
    >>> votes = Votes(3, 2, voter, item, np.array([1.0, 1, 1, 1, -1, -1]))
    >>> make_ties(votes, TieRule(), Control()).edges.weight.round(2).tolist()
    [1.0, -0.5, -0.5]
    """
    comparer, size = _Comparer(votes, rule), votes.voter_count
    pairs, ratio = comparer.find_pairs(rule.top_k, rule.minimum_evidence, control, reserve)
    keys = np.sort(pairs.min(axis=1).astype(np.int64) * size + pairs.max(axis=1))
    keys = keys[np.diff(keys, prepend=-1) > 0]
    source, target = (ends.astype(np.int32) for ends in np.divmod(keys, max(size, 1)))

    def sum_part(first: int) -> Vector:
        control.check()
        part = slice(first, first + _PAIRS_PER_PART)
        return kernels.sum_pairs(source[part], target[part], comparer.by_voter, comparer.terms)

    parts = threads.map_in_parallel(sum_part, range(0, len(keys) + 1, _PAIRS_PER_PART))
    sums = np.concatenate(parts)
    # A voter who always stands at the mean has no direction to compare.
    exists = (sums[:, 2] > 0) & (sums[:, 3] > 0)
    product, fourth, first, second, shared = sums[exists].T
    weight = np.clip(product / np.sqrt(first * second), -1, 1)
    edges = Edges(size, source[exists], target[exists], weight)
    is_chance = ratio < 1.1 + 8 / max(size, 1)
    return VoteTies(edges, product / np.sqrt(fourth), shared.astype(np.int64), ratio, is_chance)
