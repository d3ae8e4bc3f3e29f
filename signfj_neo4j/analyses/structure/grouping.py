"""Finds the groups that a call's ties show. Ties from votes are tested and divided by the votes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from signfj_neo4j.calls.context import Context
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.graph.votes.voting import Voting
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.balance.continuity import continue_factions
from signfj_neo4j.model.balance.factions import MAX_RELATED, Factions, find_factions
from signfj_neo4j.model.balance.frustration import score_grouping
from signfj_neo4j.model.balance.structure import Pattern, Structure, find_structure
from signfj_neo4j.model.balance.triads import Triads, count_triads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.votes.subfactions import find_subfactions
from signfj_neo4j.model.votes.ties import make_ties

_MIN_SIZE, _MIN_SHARE = 3, 0.02
"""A subfaction counts in a description of the voters if it has this many, and this share of all."""


@dataclass(frozen=True)
class Grouping:
    """The factions and, on votes, each node's subfaction."""

    factions: Factions
    subfaction: Integers | None = None

    @property
    def finest(self) -> Integers:
        """Each node's subfaction or, on stored ties, its faction."""
        return self.factions.faction if self.subfaction is None else self.subfaction


def find_plain_factions(graph: LocalGraph, seed: int, control: Control) -> Factions:
    """Find the factions. Votes that are no more alike than chance have none."""
    if graph.voting and graph.voting.ties.is_chance:
        score = score_grouping(graph.ties, np.arange(graph.nodes.size))
        return Factions(np.zeros(graph.nodes.size, np.int64), score, 0.0, optimal=False)
    return find_factions(graph.ties, seed, control, graph.nodes.ranks)


def _divide(factions: Factions, seed: int, context: Context) -> Grouping:
    if not (voting := context.graph.voting):
        return Grouping(factions)
    context.control.enter("finding subfactions")
    by_voter = factions.faction[voting.nodes]
    parts = find_subfactions(voting.votes, by_voter, voting.rule, seed, context.control)
    return Grouping(factions, voting.to_nodes(parts))


def find_grouping(context: Context, seed: int) -> Grouping:
    """Find the factions and, on votes, the subfactions."""
    graph, control = context.local_graph, context.control

    def find() -> Grouping:
        return _divide(find_plain_factions(graph, seed, control), seed, context)

    return graph.voting.results.get(("grouping", seed), find, control) if graph.voting else find()


def continue_grouping(context: Context, seed: int, earlier: Vector) -> tuple[Grouping, Integers]:
    """Find a grouping that changes little from `earlier`, and each node's lasting number."""
    graph, control = context.local_graph, context.control
    factions = find_plain_factions(graph, seed, control)
    numbers, ranks = factions.faction, graph.nodes.ranks
    assert ranks is not None
    if numbers.any():
        factions, numbers = continue_factions(graph.ties, factions, earlier, ranks, control)
    return _divide(factions, seed, context), numbers


def describe_structure(context: Context, seed: int) -> Structure:
    """Decide which camps or factions stand out beyond chance. On votes, they are subfactions."""
    graph = context.local_graph
    if not graph.voting:
        return find_structure(graph.ties, seed, context.control, graph.nodes.ranks)
    found = find_grouping(context, seed)
    sizes, score = np.bincount(found.finest)[1:], found.factions.score
    count = int(np.count_nonzero(sizes >= max(_MIN_SIZE, _MIN_SHARE * context.size)))
    shown, share = min(count, MAX_RELATED), (1 - score.balance) / 2
    pattern = [Pattern.NONE, Pattern.ONE_CAMP, Pattern.TWO_CAMPS, Pattern.FACTIONS][min(count, 3)]
    return Structure(
        pattern,
        found.finest * (found.finest <= shown),
        count,
        score.frustration,
        found.factions.lower_bound,
        share,
        share,
        next_size=int(sizes[shown:].max(initial=0)),
        agreement_ratio=graph.voting.ties.agreement_ratio,
    )


def tie_shuffled_votes(voting: Voting, seed: int, control: Control) -> Iterator[Edges]:
    """Yield, without end, the ties that the votes give if those on each item are shuffled."""
    random = np.random.default_rng([seed, 15])
    while True:
        yield make_ties(voting.votes.shuffle(random), voting.rule, control).edges


def count_triangles(context: Context) -> Triads:
    """Count the triangles. On votes, the share to expect is that of shuffled votes."""
    triads = count_triads(context.local_graph.ties, context.control)
    if not (voting := context.graph.voting) or triads.balanced_share is None:
        return triads
    shuffled = next(tie_shuffled_votes(voting, 0, context.control))
    return replace(triads, expected_share=count_triads(shuffled, context.control).balanced_share)
