"""Says how each group of voters voted on each item, as Polis does (Small and others, 2021)."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Mask, Vector
from signfj_neo4j.model.groups import Members
from signfj_neo4j.model.votes.table import Votes

MIN_GROUP_SHARE = 0.05
"""A smaller share of the voters is listed as a group, but does not count for the common ground."""


@dataclass(frozen=True)
class Support:
    """Holds each group's shares for and against, by item (row) and group (column).

    Attributes:
        counted: The groups that are large enough to count for the common ground.
    """

    support: Vector
    opposition: Vector
    counted: Mask

    @property
    def common_support(self) -> Vector:
        return np.asarray(self.support[:, self.counted].min(axis=1))

    @property
    def common_opposition(self) -> Vector:
        return np.asarray(self.opposition[:, self.counted].min(axis=1))

    @property
    def divisiveness(self) -> Vector:
        return np.asarray(np.ptp(self.support[:, self.counted], axis=1))


def measure_support(votes: Votes, members: Members) -> Support:
    """Compute (votes above 0, plus 1) / (votes cast, plus 2), and the same for those below 0.

    Args:
        members: 1 where the row's voter belongs to the column's group.
    """

    def count(which: Mask) -> Vector:
        cells = np.ones(np.count_nonzero(which)), (votes.item[which], votes.voter[which])
        by_item = sparse.csr_array(cells, (votes.item_count, votes.voter_count))
        return np.asarray((by_item @ members).toarray(), np.float64)

    cast = count(np.ones(len(votes.value), bool)) + 2
    counted = members.sum(axis=0) >= MIN_GROUP_SHARE * votes.voter_count
    shares = ((count(side * votes.value > 0) + 1) / cast for side in (1, -1))
    return Support(next(shares), next(shares), counted if counted.any() else ~counted)


def measure_dissent(votes: Votes, voter: int, group: Mask) -> tuple[Vector, Vector]:
    """Return a voter's vote on each item, and its distance from the mean of the rest of `group`.

    Each is NaN where there is no such vote.
    """
    own, vote = votes.select(votes.voter == voter), np.full(votes.item_count, np.nan)
    vote[own.item] = own.value
    rest = votes.select(group[votes.voter] & (votes.voter != voter))
    return vote, np.where(rest.item_sizes > 0, np.abs(vote - rest.compute_means()), np.nan)
