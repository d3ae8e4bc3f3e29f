"""Tests whether groups fit a graph better than they would fit it by chance.

Even random signs fit some grouping well, above all on a sparse graph, and more groups always fit at
least as well as fewer. So the same quick search runs on the graph and on copies with shuffled
signs, and their frustrations are compared. The frustration is the weight of the ties that
contradict a grouping.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.balance import camp_search, faction_search
from signfj_neo4j.model.balance.multilevel import build_symmetric, compute_frustration
from signfj_neo4j.model.solvers.lift import Sparse

_SWEEPS = 60
_SAMPLE_SIZES, _WORK = (4, 8, 16, 32), 2_000_000
"""The test may stop after each of these numbers of shuffles.

It goes on to the next only if that number times the graph's tied pairs is at most `_WORK`.
"""
_LEVEL = 0.0003
"""This is the probability of mistaking chance for structure, at each of those stops."""
_MIN_GAIN = 0.03
"""Groups must also save this share of chance's frustration.

On a large graph, a saving that is too small to matter would still be significant.
"""
_FEW_FRIENDS = 0.02
"""If a smaller share of the pairs is friendly, shuffling the signs changes too little."""


@dataclass(frozen=True)
class Comparison:
    """Holds the mean frustration that chance gives, and whether the graph's own is clearly less."""

    by_chance: float
    is_beaten: bool


def compute_reach(count: int, spread: float, level: float) -> float:
    """Compute how far Student's prediction interval for one more sample reaches from the mean.

    For n samples with the standard deviation s, that is t s √(1 + 1 / n), where t is the upper
    `level` quantile with n - 1 degrees of freedom.
    """
    return float(-scipy.special.stdtrit(count - 1, level) * spread * math.sqrt(1 + 1 / count))


def count_log_sets(total: int, sizes: Integers) -> Vector:
    """Compute the logarithm of the number of sets of each size among `total` nodes."""
    return np.asarray(-scipy.special.betaln(total - sizes + 1, sizes + 1) - np.log(total + 1))


class ChanceTest:
    """Compares a graph with shuffled copies. `ties` is a symmetric matrix of whole numbers."""

    def __init__(self, ties: Sparse, seed: int, control: Control) -> None:
        self._ties, self._pairs = ties, sparse.coo_array(sparse.triu(ties))
        self._random = np.random.default_rng([seed, 6])
        self._camps = camp_search.CampSearch(self._random, control)
        self._factions = faction_search.FactionSearch(self._random, control)

    def sample(self, count: int, *, two_camps: bool) -> list[float]:
        """Find the frustration of two camps, or else of factions, in `count` shuffled copies.

        With a `count` of 0, it is that of the graph itself.
        """
        frustrate = self._frustrate_camps if two_camps else self._frustrate_factions
        shuffle = (self._list_camp_shuffles() if two_camps else self._list_shuffles())[0]
        if not (count and self._pairs.nnz):
            return [frustrate(self._ties) if self._pairs.nnz else 0.0]
        return [frustrate(shuffle()) for _ in range(count)]

    def compare_camps(self) -> Comparison:
        """Test two camps."""
        return self._compare(self._frustrate_camps, self._list_camp_shuffles())

    def compare_factions(self) -> Comparison:
        """Test any number of factions."""
        return self._compare(self._frustrate_factions, self._list_shuffles())

    def compare_factions_with_camps(self, sides: Integers) -> Comparison:
        """Test factions against two camps, by shuffling only within each camp and between them."""
        blocks = sides[self._pairs.row] + sides[self._pairs.col]
        return self._compare(self._frustrate_factions, self._list_shuffles(blocks))

    def _frustrate_camps(self, ties: Sparse) -> float:
        return compute_frustration(ties, self._camps.search_once(ties, _SWEEPS))

    def _frustrate_factions(self, ties: Sparse) -> float:
        return compute_frustration(ties, self._factions.search_once(ties, _SWEEPS))

    def _compare(
        self, frustrate: Callable[[Sparse], float], shuffles: list[Callable[[], Sparse]]
    ) -> Comparison:
        """Compare the graph with each kind of shuffle. It must beat them all."""
        observed = frustrate(self._ties)
        results = [self._test(observed, frustrate, shuffle) for shuffle in shuffles]
        return Comparison(min(r.by_chance for r in results), all(r.is_beaten for r in results))

    def _test(
        self, observed: float, frustrate: Callable[[Sparse], float], shuffle: Callable[[], Sparse]
    ) -> Comparison:
        """Test whether `observed` lies below Student's prediction interval for one more sample."""
        drawn: list[float] = []
        # The samples of a tiny graph may all be equal, although one tie more or less is chance.
        least_spread = math.sqrt(float(np.mean(self._pairs.data**2))) / 2
        for size in _SAMPLE_SIZES:
            drawn += [frustrate(shuffle()) for _ in range(size - len(drawn))]
            mean, spread = float(np.mean(drawn)), max(float(np.std(drawn, ddof=1)), least_spread)
            if observed >= min(*drawn, (1 - _MIN_GAIN) * mean):
                break
            if observed < mean - compute_reach(size, spread, _LEVEL):
                return Comparison(mean, is_beaten=True)
            if 2 * size * self._pairs.nnz > _WORK:
                break
        return Comparison(mean, is_beaten=False)

    def _list_camp_shuffles(self) -> list[Callable[[], Sparse]]:
        """List the ways to shuffle for two camps.

        If nearly all ties are hostile, camps show only in who is tied to whom. So the ties are then
        rewired, and not shuffled.
        """
        friends = np.count_nonzero(self._pairs.data > 0)
        return [self._rewire] if friends < _FEW_FRIENDS * self._pairs.nnz else self._list_shuffles()

    def _list_shuffles(self, blocks: Integers | None = None) -> list[Callable[[], Sparse]]:
        """List the ways to shuffle the pairs within their `blocks`: by weight, and by sign alone.

        The first keeps hostile ties as light or heavy as they are, and the second keeps heavy ties
        where they are. Each destroys the pattern that the other keeps. So with only one of them,
        a graph that has that pattern and no groups could seem to beat chance.
        """
        weights = self._pairs.data
        blocks = np.zeros(len(weights), np.int64) if blocks is None else blocks
        ways: list[tuple[Vector, Vector | float]] = [(weights, 1.0)]
        if len(weights) and np.ptp(np.abs(weights)):
            ways.append((np.sign(weights), np.abs(weights)))
        return [partial(self._shuffle, moved, fixed, blocks) for moved, fixed in ways]

    def _shuffle(self, moved: Vector, fixed: Vector | float, blocks: Integers) -> Sparse:
        shuffled = moved.copy()
        for block in np.unique(blocks):
            shuffled[blocks == block] = self._random.permutation(moved[blocks == block])
        a, b = self._pairs.row, self._pairs.col
        return build_symmetric(shuffled * fixed, a, b, self._ties.shape[0])

    def _rewire(self) -> Sparse:
        """Draw a graph with the same degrees and weights, by joining the ties' ends at random."""
        a, b = self._random.permutation(np.r_[self._pairs.row, self._pairs.col]).reshape(2, -1)
        return build_symmetric(self._pairs.data * (a != b), a, b, self._ties.shape[0])
