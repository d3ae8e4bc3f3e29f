"""Defines the step that turns a graph of voters and items into one of ties between the voters."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import LimitError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.steps import NothingLeftError, Step
from signfj_neo4j.graph.votes.repeats import describe_changes, settle_repeats
from signfj_neo4j.graph.votes.voting import Voting
from signfj_neo4j.model.arrays import Integers, Mask, Vector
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
    expects_repeats: bool = False
    """Whether the caller has said how to treat several votes of a voter on one item."""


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


def tie_voters(options: VoteOptions, control: Control) -> Step:
    """Make the step that gives the voters and their ties. A graph that outlives it keeps those."""

    def step(graph: Graph) -> tuple[Graph, Origin]:
        assert isinstance(graph, LocalGraph)
        nodes, roles = graph.nodes, find_roles(graph, options)
        counted = roles[2] & ~np.isnan(graph.signed.weight)
        digest = hashlib.sha256(np.packbits(np.concatenate([*roles[:2], counted])).data)
        digest.update(b"" if nodes.ranks is None else nodes.ranks.tobytes())
        rows = np.flatnonzero(counted)
        return graph.derive(
            (options, digest.digest()),
            lambda: tie_votes(graph, roles, rows, options, control),
            control,
        )

    return step


def keep_votes(graph: LocalGraph, kept: Mask) -> LocalGraph:
    """Turn all other votes into absences. The new graph shares the ties that the old one keeps."""
    signed = replace(graph.signed, weight=np.where(kept, graph.signed.weight, np.nan))
    return replace(graph, signed=signed, is_borrowed=True)


def read_item_votes(graph: LocalGraph, options: VoteOptions, item: int) -> Vector:
    """Return each node's vote on one item, or NaN."""
    selected = find_roles(graph, options)[2] & (graph.signed.target == item)
    voter, _, value, _ = settle_repeats(
        graph,
        np.flatnonzero(selected & ~np.isnan(graph.signed.weight)),
        np.arange(graph.nodes.size),
    )
    votes = np.full(graph.nodes.size, np.nan)
    votes[voter] = value
    return votes


def tie_votes(
    graph: LocalGraph,
    roles: tuple[Mask, Mask, Mask],
    rows: Integers,
    options: VoteOptions,
    control: Control,
) -> tuple[LocalGraph, Origin]:
    """Make the graph of the voters from the votes `rows`. `roles` is what `find_roles` gives."""
    (is_voter, is_item, _), nodes = roles, graph.nodes
    advice = (
        "Voters and items must be different nodes. Select the votes with `relationshipTypes`, or "
        "the two kinds with `nodeLabels` and `itemLabels`. For ratings among people, leave "
        "`tiesFrom` out."
    )
    faults.refuse(is_voter & is_item, None, "the roles of both a voter and an item", advice)
    ranks = np.arange(nodes.size) if nodes.ranks is None else nodes.ranks
    voter, item, value, changed = settle_repeats(graph, rows, ranks)
    superseded = list(describe_changes(changed, len(value), are_expected=options.expects_repeats))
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
    notices = [*superseded, *_describe(ties, votes, int(is_voter.sum()), options)]
    scopes = np.flatnonzero(is_voter), np.flatnonzero(is_item)
    voting = Voting(votes, ties, options.rule, positions, items, *scopes, notices)
    signed = ties.edges.renumber(positions.astype(np.int32))
    tied = LocalGraph(EdgeOptions(), nodes.where(is_kept), Counter(), signed, voting=voting)
    return tied, Origin(np.flatnonzero(is_kept))


def _sort_by_rank(nodes: Mask, ranks: NDArray[Any]) -> Integers:
    positions = np.flatnonzero(nodes)
    return positions[np.argsort(ranks[positions])]


def _check_enough(is_voter: Mask, is_kept: Mask, counts: Integers, minimum: int) -> None:
    if not counts.any():
        raise NothingLeftError(
            "No vote leads from a selected voter to a selected item. A vote is a relationship from "
            "the voter, with a weight that is not missing. Check the labels, the types, their "
            "direction, and `weightValues`."
        )
    if (left := int(is_kept.sum())) < 2:
        second = int(np.sort(counts)[-2])
        advice = f"Pass minimumVotes: {second} or less." if second else "Select more voters."
        raise NothingLeftError(
            f"Ties need two voters with at least {format_count(minimum, 'vote')} (`minimumVotes`), "
            f"and there is {'only one' if left else 'none'}. {advice}"
        )


def _check_votes(votes: Votes, rule: TieRule) -> None:
    if votes.value.min() == votes.value.max():
        raise NothingLeftError(
            f"All {len(votes.value):,} votes are the same, so they tell no voters apart. An "
            "absence is never a vote against. Store the votes against too, and name them with "
            "`negativeTypes` or `weightValues`. In a table, fill in the empty cells that mean "
            "against."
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
            f"Left out {dropped:,} of {total:,} voters, for having fewer than "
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
