"""Describes the votes from which a graph's ties were made."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.notices import Notice
from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.model.memo import Memo
from signfj_neo4j.model.votes.table import Votes
from signfj_neo4j.model.votes.ties import TieRule, VoteTies


@dataclass(frozen=True)
class Voting:
    """The votes of a graph's nodes. Voters and items are numbered in the order of their keys.

    Attributes:
        votes: The votes of the voters that the graph has.
        ties: The graph's ties, between the voters' numbers and in the order of its edges.
        rule: How those ties were chosen.
        nodes: The position in the graph of each voter.
        items: The position of each item among the nodes that were read.
        all_voters: The positions of all voters among those nodes, also of the ones left out.
        all_items: The same for the items.
        notices: What a call on this graph must say about its votes.
        results: What analyses have worked out from these votes, for later calls.
    """

    votes: Votes
    ties: VoteTies
    rule: TieRule
    nodes: Integers
    items: Integers
    all_voters: Integers
    all_items: Integers
    notices: Sequence[Notice] = ()
    results: Memo = field(default_factory=lambda: Memo(4))

    def to_nodes(self, by_voter: NDArray[Any]) -> NDArray[Any]:
        """Reorder a value for each voter into one for each node of the graph."""
        return by_voter[np.argsort(self.nodes)]

    def find_voter(self, node: int) -> int:
        return int(np.flatnonzero(self.nodes == node)[0])

    def induce(self, kept: Mask) -> "Voting":
        """Keep the votes and the ties of the graph's `kept` nodes."""
        voters, ties = kept[self.nodes], self.ties
        within = ties.edges.mark_within(voters)
        ties = replace(ties, evidence=ties.evidence[within], shared_count=ties.shared_count[within])
        return replace(
            self,
            votes=self.votes.select_voters(voters),
            ties=replace(ties, edges=ties.edges.induce(voters)),
            nodes=(np.cumsum(kept) - 1)[self.nodes[voters]],
            results=Memo(4),
        )
