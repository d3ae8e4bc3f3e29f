"""Finds what a report shows of the ties and the votes themselves, without a model of opinions."""

from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.analyses.change.tracking import State, track_factions
from signfj_neo4j.analyses.display.findings import (
    Changes,
    ListedItem,
    Network,
    VoteFindings,
    add_ring_to_groups,
    key_for_read,
)
from signfj_neo4j.analyses.structure.grouping import (
    describe_structure,
    find_plain_factions,
)
from signfj_neo4j.analyses.votes.positions import place_voters
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.time import PeriodOptionKeys
from signfj_neo4j.calls.periods import Window
from signfj_neo4j.calls.steps import find_times
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.model import Model
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.model.arrays import Integers, Mask, Vector, find_top
from signfj_neo4j.model.balance.frustration import WholeWeights
from signfj_neo4j.model.balance.standing import (
    count_neighbours,
    find_bridges,
    find_rings,
    list_closest,
)
from signfj_neo4j.model.balance.triads import count_triads
from signfj_neo4j.model.neighbourhood import sample_groups
from signfj_neo4j.model.votes.items import MIN_GROUP_SHARE, measure_support

_MAX_DRAWN = 500
_MAX_SEARCHED = 2_000
"""In a larger graph, a reader can search only for the nodes that the page names or draws."""
_MAX_MEMBERS, _SHORT_LIST, _MAX_RINGS = 60, 10, 5
_MAX_CLOSEST = _MAX_ITEMS = 5
_SMALLEST_GROUP = 5
"""The votes of a smaller group would tell those of its members."""
_CLEAR_SHARE, _CLEAR_GAP = 2 / 3, 1 / 3
"""An item unites if this share of each group agrees, and divides if they differ by this gap."""
_MAX_UNASKED_PERIODS = 200
_LASTING = 2, 5
"""A move lasts if the node spends a tenth of all periods, within these limits, in each faction."""


def find_network(context: Context, seed: int) -> Network:
    """Find the groups, the triangles, and the nodes that stand out."""
    graph, control = context.local_graph, context.control
    ties, structure = graph.ties, describe_structure(context, seed)
    control.enter("counting triangles")
    triads, pairs, group = count_triads(ties, control), WholeWeights(ties).ties, structure.group
    friends, opponents = count_neighbours(pairs)
    rings = []
    if not graph.voting and opponents.any():
        faction = structure.faction
        faction = find_plain_factions(graph, seed, control).faction if faction is None else faction
        rings = find_rings(pairs, faction)[:_MAX_RINGS]
    discs = add_ring_to_groups(group, rings)
    drawn = sample_groups(ties, discs, range(int(discs.max()), 0, -1), _MAX_DRAWN, control)

    def rank(counts: Integers, among: Mask, most: int) -> Integers:
        nodes = np.flatnonzero(among & (friends + opponents > 0))
        return nodes[np.argsort(-counts[nodes], kind="stable")[:most]]

    members = [
        rank(friends if side else opponents, group == side, _MAX_MEMBERS)
        for side in range(group.max() + 1)
    ]
    opposed, bridges = (
        rank(opponents, opponents > friends, _SHORT_LIST),
        find_bridges(pairs, group, _SHORT_LIST),
    )
    notable: list[Any] = [
        *members,
        opposed,
        list(bridges),
        drawn.nodes,
        *(ring.members[:_MAX_MEMBERS] for ring in rings),
    ]
    searched = (
        np.arange(ties.size)
        if ties.size <= _MAX_SEARCHED
        else np.unique(np.concatenate(notable)).astype(np.int64)
    )
    closest = {
        node: (
            list_closest(pairs, node, 1, _MAX_CLOSEST),
            list_closest(pairs, node, -1, _MAX_CLOSEST),
        )
        for node in searched.tolist()
    }
    sizes = np.bincount(component := ties.label_components())
    pieces = np.sort(sizes[sizes > 1])[::-1]
    standing = friends, opponents, members, opposed, rings, bridges, closest
    return Network(
        ties, ties.count_ties(), structure, triads, pieces, sizes[component], drawn, *standing
    )


def find_votes(context: Context, group: Integers) -> VoteFindings:
    """Place the voters, and find the items that divide and unite the groups above 0."""
    voting = context.voting
    votes, (first, second) = voting.votes, place_voters(context)
    counts = voting.to_nodes(votes.voter_sizes)
    placed = np.flatnonzero(counts >= np.median(counts) / 2)
    middle = placed[np.argsort(np.abs(first[placed]), kind="stable")[:_MAX_CLOSEST]]
    sizes = np.bincount(group)
    numbers = np.flatnonzero(sizes[1:] >= max(_SMALLEST_GROUP, MIN_GROUP_SHARE * len(group))) + 1
    if len(numbers) < 2:
        return VoteFindings(votes.item_count, first, second, middle[:0], [], [], [])
    shares = measure_support(votes, sparse.csr_array(1.0 * (group[voting.nodes, None] == numbers)))

    def list_items(figures: Vector, least: float) -> list[ListedItem]:
        return [
            ListedItem(
                key_for_read(voting.items[at]),
                dict(zip(numbers.tolist(), shares.support[at].tolist(), strict=True)),
            )
            for at in find_top(figures, _MAX_ITEMS)
            if figures[at] >= least
        ]

    dividing = list_items(shares.divisiveness, _CLEAR_GAP)
    accepted = list_items(shares.common_support, _CLEAR_SHARE)
    rejected = list_items(shares.common_opposition, _CLEAR_SHARE)
    return VoteFindings(votes.item_count, first, second, middle, dividing, accepted, rejected)


def find_changes(config: GraphConfig, context: Context, seed: int) -> Changes | None:
    """Follow the factions if `period` asks for it, or if the times fall into few periods anyway."""
    assert isinstance(config, PeriodOptionKeys)
    is_asked = config.period is not None or config.is_given("window")
    if not (is_asked or config.time_property) or not isinstance(context.read, LocalGraph):
        return None
    whole = context.aside(Model(context.read, context.model.stubbornness))
    sizes: dict[str, dict[int, int]] = {}
    moves: dict[str, list[int]] = {}
    # For each node: its faction, how long it has been there, and a move that has yet to last.
    faction, stay, moved_in = np.zeros((3, whole.size), np.int64)
    highest = 0

    def follow(window: Window, state: State) -> None:
        nonlocal highest
        lasting = np.clip(window.period_count // 10, *_LASTING)
        sizes[window.name], moves[window.name] = state.sizes, []
        nodes, now = window.nodes[state.faction > 0], state.faction[state.faction > 0]
        movers = nodes[now != faction[nodes]]
        faction[nodes] = now
        # To found a faction, as when one splits, is no change of sides.
        moved_in[movers] = len(sizes) * ((stay[movers] >= lasting) & (faction[movers] <= highest))
        stay[movers], highest = 0, max(highest, int(now.max(initial=0)))
        stay[nodes] += 1
        names = list(moves)
        for node in nodes[(stay[nodes] == lasting) & (moved_in[nodes] > 0)]:
            moves[names[moved_in[node] - 1]].append(key_for_read(node))

    try:
        if (
            not is_asked
            and len(np.unique(find_times(config, whole.notices, whole.local_graph).times))
            > _MAX_UNASKED_PERIODS
        ):
            return None
        track_factions(config, seed, whole, follow)
    except (FaultError, ConfigurationError, DataError) as error:
        if is_asked and isinstance(error, FaultError):
            # The call would look the offender up by its position among the voters.
            raise DataError(
                f"Some relationships have {error.fault.problem}. {error.fault.advice}"
            ) from None
        if is_asked:
            raise
        return None
    return Changes(sizes, moves) if len(sizes) > 1 else None
