"""Stores who voted how on what. An absence has no entry, and an abstention is the vote 0."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector

_NOISE = 1e-12


@dataclass(frozen=True)
class Votes:
    """Lists at most one vote on [-1, 1] for each voter and item, sorted by voter and then by item.

    Voters and items are each numbered from 0.
    """

    voter_count: int
    item_count: int
    voter: Indices
    item: Indices
    value: Vector

    @property
    def item_sizes(self) -> Integers:
        """The number of votes on each item."""
        return np.bincount(self.item, minlength=self.item_count)

    @property
    def voter_sizes(self) -> Integers:
        """The number of votes of each voter."""
        return np.bincount(self.voter, minlength=self.voter_count)

    def sum_by_item(self, values: Vector | Mask) -> Vector:
        """Sum a value for each vote over the votes on each item."""
        return np.bincount(self.item, values, self.item_count).astype(np.float64)

    def sum_by_voter(self, values: Vector) -> Vector:
        """Sum a value for each vote over the votes of each voter."""
        return np.bincount(self.voter, values, self.voter_count).astype(np.float64)

    def compute_means(self) -> Vector:
        """Compute each item's mean vote, which is 0 if it has none."""
        return self.sum_by_item(self.value) / np.maximum(self.item_sizes, 1)

    def centre(self) -> Vector:
        """Subtract from each vote the mean vote on its item."""
        centred = self.value - self.compute_means()[self.item]
        # The rounding of a mean must not make a unanimous item seem contested.
        return np.where(np.abs(centred) < _NOISE, 0.0, centred)

    def select(self, which: Mask) -> Self:
        """Keep only the votes that `which` marks, among the same voters and items."""
        return replace(
            self, voter=self.voter[which], item=self.item[which], value=self.value[which]
        )

    def select_voters(self, voters: Mask) -> Self:
        """Keep only these voters, renumbered in their order."""
        own, number = self.select(voters[self.voter]), np.cumsum(voters, dtype=np.int32) - 1
        return replace(own, voter_count=int(voters.sum()), voter=number[own.voter])

    def shuffle(self, random: np.random.Generator) -> Self:
        """Deal each item's votes out among its voters at random."""
        value = np.empty_like(self.value)
        value[np.argsort(self.item, kind="stable")] = self.value[self._sort_by_lot(random)]
        return replace(self, value=value)

    def sample(self, most: int, random: np.random.Generator) -> Self:
        """Keep a random sample of at most this many votes on each item."""
        order, sizes = self._sort_by_lot(random), self.item_sizes
        kept = np.empty(len(order), bool)
        kept[order] = np.arange(len(order)) - np.repeat(np.cumsum(sizes) - sizes, sizes) < most
        return self.select(kept)

    def _sort_by_lot(self, random: np.random.Generator) -> Integers:
        """List the votes by item, and those of each item in a random order."""
        return np.lexsort((random.random(len(self.item)), self.item))
