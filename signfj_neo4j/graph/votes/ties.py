"""Defines the step that turns a graph of voters and items into one of ties between the voters."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import DataError, LimitError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.steps import Step
from signfj_neo4j.graph.votes.voting import Voting
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.model.choices import Aggregation
from signfj_neo4j.model.votes.table import Votes
from signfj_neo4j.model.votes.ties import TieRule, VoteTies, make_ties

MAX_STEPS = 10**11
"""The most comparisons of two votes that one set of ties may take."""
_TIE_BYTES = 300
"""A tie takes this much memory, with what the costliest analysis needs for it."""


@dataclass(frozen=True)
class VoteOptions:
    """The keys of a call that say who the voters and the items are, and how ties are made."""

    rule: TieRule
    minimum_votes: int
    voter_labels: tuple[str, ...] = ()
    item_labels: tuple[str, ...] = ()


class TooFewVotesError(DataError):
    """Says that the votes give no graph, because too few voters or no differences are left."""


def find_roles(graph: LocalGraph, options: VoteOptions) -> tuple[Mask, Mask, Mask]:
    """Mark the voters, the items, and the relationships that lead from one to the other."""
    nodes, edges = graph.nodes, graph.signed

    def mark_labelled(labels: Sequence[str]) -> Mask:
        return np.asarray(np.any([nodes.label_masks[label] for label in labels], axis=0))

    may_be_item = (
        mark_labelled(options.item_labels) if options.item_labels else np.ones(nodes.size, bool)
    )
    is_voter, is_item = np.zeros((2, nodes.size), bool)
    if options.voter_labels:
        is_voter = mark_labelled(options.voter_labels)
    elif nodes.rows is not None:
        is_voter = nodes.rows >= 0
    else:
        is_voter[edges.source[may_be_item[edges.target]]] = True
    selected = is_voter[edges.source] & may_be_item[edges.target]
    is_item[edges.target[selected]] = True
    return is_voter, is_item, selected


def tie_voters(options: VoteOptions, control: Control, without: int | None = None) -> Step:
    """Make the step that gives the voters and their ties. The item `without` plays no part."""

    def step(graph: Graph) -> tuple[Graph, Origin]:
        assert isinstance(graph, LocalGraph)
        nodes, roles = graph.nodes, find_roles(graph, options)
        given = np.concatenate([*roles[:2], [] if nodes.ranks is None else nodes.ranks])
        key = options, without, hashlib.sha256(given.data).digest()
        return graph.derive(
            key, lambda: _make_graph(graph, roles, options, without, control), control
        )

    return step


def read_item_votes(graph: LocalGraph, options: VoteOptions, item: int) -> Vector:
    """Return each node's vote on one item, or NaN."""
    selected = find_roles(graph, options)[2] & (graph.signed.target == item)
    voter, _, value = _settle_repeats(
        graph,
        np.flatnonzero(selected & ~np.isnan(graph.signed.weight)),
        np.arange(graph.nodes.size),
    )
    votes = np.full(graph.nodes.size, np.nan)
    votes[voter] = value
    return votes


def _make_graph(
    graph: LocalGraph,
    roles: tuple[Mask, Mask, Mask],
    options: VoteOptions,
    without: int | None,
    control: Control,
) -> tuple[LocalGraph, Origin]:
    (is_voter, is_item, selected), nodes, edges = roles, graph.nodes, graph.signed
    advice = (
        "Voters and items must be different nodes. Select the votes with `relationshipTypes`, or "
        "the two kinds with `nodeLabels` and `itemLabels`. For ratings among people, leave "
        "`tiesFrom` out."
    )
    faults.refuse(is_voter & is_item, None, "the roles of both a voter and an item", advice)
    counted = selected & ~np.isnan(edges.weight) & (edges.target != without)
    ranks = np.arange(nodes.size) if nodes.ranks is None else nodes.ranks
    voter, item, value = _settle_repeats(graph, np.flatnonzero(counted), ranks)
    counts = np.bincount(voter, minlength=nodes.size)
    is_kept = is_voter & (counts >= options.minimum_votes)
    _check_enough(is_voter, is_kept, counts, options.minimum_votes)
    counted = is_kept[voter]
    voter, item, value = voter[counted], item[counted], value[counted]
    has_votes = np.bincount(item, minlength=nodes.size) > 0
    voters, items = (_sort_by_rank(each, ranks) for each in (is_kept, has_votes))
    number = np.zeros(nodes.size, np.int32)
    number[voters], number[items] = np.arange(len(voters)), np.arange(len(items))
    votes = Votes(len(voters), len(items), number[voter], number[item], value)
    _check_votes(votes, options.rule)
    control.enter("comparing the voters")
    ties = make_ties(votes, options.rule, control, _make_reserver(control))
    control.enter("computing")
    positions = (np.cumsum(is_kept) - 1)[voters]
    notices = list(_describe(ties, votes, int(is_voter.sum()), options))
    scopes = np.flatnonzero(is_voter), np.flatnonzero(is_item)
    voting = Voting(votes, ties, options.rule, positions, items, *scopes, notices)
    signed = ties.edges.renumber(positions.astype(np.int32))
    tied = LocalGraph(EdgeOptions(), nodes.where(is_kept), Counter(), signed, voting=voting)
    return tied, Origin(np.flatnonzero(is_kept))


def _sort_by_rank(nodes: Mask, ranks: NDArray[Any]) -> Integers:
    positions = np.flatnonzero(nodes)
    return positions[np.argsort(ranks[positions])]


def _settle_repeats(
    graph: LocalGraph, rows: Integers, ranks: NDArray[Any]
) -> tuple[Indices, Indices, Vector]:
    """Make one vote of all that a voter has on an item, among the relationships `rows`.

    Returns:
        The voters, the items and the values, sorted by the ranks of the voter and then the item.
    """
    edges, options, stored = graph.signed, graph.edge_options, graph.stored
    keys = ranks[edges.source[rows]].astype(np.int64) * edges.size + ranks[edges.target[rows]]
    order = np.argsort(keys, kind="stable")
    rows, is_first = rows[order], np.diff(keys[order], prepend=-1) > 0
    value = np.sign(edges.weight[rows]) if options.sign_only else edges.weight[rows]
    if is_first.all():
        return edges.source[rows], edges.target[rows], value
    starts, pair = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    counts = np.ones(len(rows), bool)
    if stored is not None and stored.times is not None and stored.time_kinds is not None:
        # Times of different kinds, or a missing one, leave the order of the votes open.
        times, kinds = stored.times[rows], stored.time_kinds[rows]
        is_mixed = np.minimum.reduceat(kinds, starts) != np.maximum.reduceat(kinds, starts)
        counts = ~(times < np.maximum.reduceat(times, starts)[pair]) | is_mixed[pair]
    least, most = (f.reduceat(np.where(counts, value, np.nan), starts) for f in (np.fmin, np.fmax))
    if options.aggregation is not Aggregation.MEAN:
        offenders = np.zeros(len(edges.weight), bool)
        offenders[rows[counts & (least < most)[pair]]] = True
        by_time = "To count the latest, name the property that holds their times as `timeProperty`."
        if stored is not None and stored.times is not None:
            by_time = "Their times are equal, missing or not readable, so none is the latest."
        problem = "another vote of the same voter on the same item, which differs"
        with faults.blaming_relationship(edges.source, edges.target):
            advice = f"{by_time} To count their mean, pass aggregation: 'MEAN'."
            faults.refuse(offenders, options.weight_property, problem, advice)
    mean = np.bincount(pair, value * counts) / np.bincount(pair, counts)
    return (
        edges.source[rows[starts]],
        edges.target[rows[starts]],
        np.where(least < most, mean, least),
    )


def _check_enough(is_voter: Mask, is_kept: Mask, counts: Integers, minimum: int) -> None:
    if not counts.any():
        raise TooFewVotesError(
            "No vote leads from a selected voter to a selected item. A vote is a relationship from "
            "the voter, with a weight that is not missing. Check the labels, the types, their "
            "direction, and `weightValues`."
        )
    if (left := int(is_kept.sum())) < 2:
        second = int(np.sort(counts)[-2])
        advice = f"Pass minimumVotes: {second} or less." if second else "Select more voters."
        raise TooFewVotesError(
            f"{'Only one' if left else 'None'} of the {format_count(int(is_voter.sum()), 'voter')} "
            f"has at least {minimum:,} votes (`minimumVotes`), and ties need two. {advice}"
        )


def _check_votes(votes: Votes, rule: TieRule) -> None:
    if votes.value.min() == votes.value.max():
        raise TooFewVotesError(
            f"All {len(votes.value):,} votes are the same, so they tell no voters apart. An "
            "absence is never a vote against. Store the votes against too, and name them with "
            "`negativeTypes` or `weightValues`."
        )
    if (steps := rule.count_steps(sizes := votes.item_sizes)) > MAX_STEPS:
        caps = (
            n
            for n in (10_000, 3_000, 1_000, 300, 100)
            if TieRule(max_item_votes=n).count_steps(sizes) <= MAX_STEPS
        )
        raise LimitError(
            f"These ties would take {steps:.2g} comparisons, which is the sum of the squares of "
            f"the items' vote counts, and the limit is {MAX_STEPS:.0e}. One item has "
            f"{sizes.max():,} votes. To compare a random sample of each item's voters, pass "
            f"maxItemVotes: {next(caps, 30)}."
        )


def _make_reserver(control: Control) -> Callable[[int], None]:
    """Make the function that reserves memory for more ties, or refuses them."""
    counts: list[int] = []

    def reserve(count: int) -> None:
        counts.append(count)
        if sum(counts) * _TIE_BYTES > total_memory() or not control.reserve(count * _TIE_BYTES):
            raise LimitError(
                f"There is no memory for {sum(counts):,} ties. Keep fewer, with a `topK` such as "
                "20 or a higher `minimumEvidence`."
            )

    return reserve


def _describe(ties: VoteTies, votes: Votes, total: int, options: VoteOptions) -> Iterator[Notice]:
    if dropped := total - votes.voter_count:
        headline = (
            f"Left out {dropped:,} of {total:,} voters, who have fewer than "
            f"{format_count(options.minimum_votes, 'vote')}."
        )
        yield Notice("fewVotes", headline, "`minimumVotes` sets that limit.", headline)
    most = options.rule.max_item_votes
    if most and (sampled := int(np.count_nonzero(votes.item_sizes > most))):
        headline = (
            f"On {sampled:,} of {votes.item_count:,} items, the ties compare only a sample of "
            f"{most:,} voters."
        )
        yield Notice("sampledItems", headline, plain=headline)
    if ties.is_chance:
        headline = "The votes are no more alike than chance, so their ties show no real groups."
        detail = (
            f"The agreement ratio is {ties.agreement_ratio:.2f}, and random votes give about 1."
        )
        yield Notice("votesLikeChance", headline, detail, headline)
