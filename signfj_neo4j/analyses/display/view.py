"""The view analysis picks a readable part of the graph, and colours it for Neo4j Browser.

Browser styles a node by one label, so each gets one that tells its opinion or group, and its role.
The plugin returns the picture as virtual nodes and relationships, and nothing is written.
"""

from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.advice.optimize import OptimizeConfig, Persuasion
from signfj_neo4j.analyses.structure import camps, factions
from signfj_neo4j.analyses.structure.grouping import find_grouping
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.subsets import AudienceKeys, CandidateKeys
from signfj_neo4j.calls.keys.types import FractionOrAuto, Integer, OptionalNodeReference, one_of
from signfj_neo4j.calls.results import Node, Relationship
from signfj_neo4j.calls.spec import OpinionUse, Outcome, Spec
from signfj_neo4j.common.formatting import format_bytes, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model import colouring
from signfj_neo4j.model.arrays import Integers, find_top
from signfj_neo4j.model.balance.camps import find_camps
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.neighbourhood import (
    Neighbourhood,
    Opposition,
    outline_groups,
    sample_groups,
    sample_neighbourhood,
)

_OPINION_LABELS = "StronglyAgainst", "Against", "Neutral", "For", "StronglyFor"
_CAMP_LABELS = {1: "CampA", -1: "CampB", 0: "NoCamp"}
_FACTION_LABELS = {0: "Loner"} | {n: f"Faction{n}" for n in range(1, colouring.FACTION_COUNT + 1)}
_SMALL_FACTION_LABEL = "SmallFaction"
_CHOSEN_LABEL, _FOCUS_LABEL = "Chosen", "Focus"
_UNMARKED = {"chosenRank": None, "chosenOpinion": None}
_OPINION_ONLY_KEYS = (
    "k",
    "goal",
    "strategy",
    "budget",
    "cost_property",
    *CandidateKeys.model_fields,
    *AudienceKeys.model_fields,
    "scale",
)


class Colouring(StrEnum):
    AUTO = "AUTO"
    OPINION = "OPINION"
    CAMP = "CAMP"
    FACTION = "FACTION"


class Layout(StrEnum):
    AUTO = "AUTO"
    TIES = "TIES"
    FACTIONS = "FACTIONS"


_SEARCHES: dict[Colouring, Spec[Any]] = {
    Colouring.CAMP: camps.SPEC,
    Colouring.FACTION: factions.SPEC,
}


class ViewConfig(OptimizeConfig):
    node: OptionalNodeReference = Field(
        None,
        description="The node whose neighbourhood is to be shown. By default, the picture shows "
        "the nodes to persuade with their surroundings, or a sample of the groups.",
    )
    limit: Integer = Field(100, ge=1, le=1000, description="The most nodes to show.")
    scale: FractionOrAuto = Field(
        1.0,
        description="The scale of the colours, which change at expressed opinions of 0.2 and 0.6 "
        "times this value, on both sides of 0. AUTO fits the scale to the nodes that are shown.",
    )
    color_by: Annotated[Colouring, one_of(Colouring)] = Field(
        Colouring.AUTO,
        description="Whether to colour the nodes by expressed opinion, by camp or by faction. "
        "If no node has an internal opinion, AUTO uses camps or, on votes, factions. On votes, the "
        "factions that are shown are the subfactions.",
    )

    layout: Annotated[Layout, one_of(Layout)] = Field(
        Layout.AUTO,
        description="Which ties to draw. TIES draws a sample of all. FACTIONS draws each node's "
        "strongest friendships in its group, and one edge for all hostile ties between two groups. "
        "AUTO is FACTIONS on votes, unless `node` is passed, and otherwise TIES.",
    )

    @property
    def draws_factions(self) -> bool:
        is_usual = self.layout is Layout.AUTO and self.on_votes and self.node is None
        return is_usual or self.layout is Layout.FACTIONS

    def needs_key_order(self) -> bool:
        return (
            self.color_by is not Colouring.OPINION
            or self.draws_factions
            or super().needs_key_order()
        )

    def reads_opinions(self) -> bool:
        return self.color_by not in _SEARCHES

    def needs_opinions(self) -> bool:
        return self.color_by is Colouring.OPINION

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        spec = _SEARCHES.get(self.color_by)
        searching = spec.estimate_bytes(nodes, relationships) if spec else 0
        return super().estimate_extra_bytes(nodes, relationships) + searching


class PictureRow(Record):
    nodes: list[Node] = column(
        "The virtual nodes to draw, each labelled by its expressed opinion, camp or faction."
    )
    relationships: list[Relationship] = column(
        "The virtual relationships to draw, each of type FRIEND or OPPONENT."
    )
    error_bound: float = column(
        "A proven bound on the error of any node's `z` (expressed opinion), `h` (centrality) or "
        "`loyalty`."
    )
    omitted_node_count: int = column(
        "The number of selected nodes that are not shown. With the key `node`, only that node's "
        "neighbours count."
    )
    omitted_friend_count: int = column(
        "The number of positive relationships between shown nodes that are not drawn."
    )
    omitted_opponent_count: int = column(
        "The number of negative relationships between shown nodes that are not drawn."
    )
    color_by: str = column("What the nodes' colours show: OPINION, CAMP or FACTION.")
    scale: float | None = column(
        "The scale of the opinion colours. It is null if the colours show camps or factions."
    )


@dataclass(frozen=True)
class _ColouredPart:
    """The part of the graph to show, with its nodes' styles and the columns about colour."""

    part: Neighbourhood
    styles: list[dict[str, Any]]
    """The labels and the properties that each of the part's nodes gets."""
    columns: dict[str, Any]
    group: Integers | None = None
    """Each node's camp or faction, or 0, if the colours show those."""


def run(config: ViewConfig, context: Context) -> Outcome:
    """Pick the nodes to draw, and colour them by their expressed opinions or their groups."""
    edges, around = context.local_graph.ties, None
    if config.node is not None:
        focus = context.find_node("node", config.node)
        around = sample_neighbourhood(edges, [focus], 1, config.limit, context.control)
    by_group = config.color_by in _SEARCHES or not context.has_opinions
    coloured = (_colour_by_group if by_group else _colour_by_opinion)(config, context, around)
    part, eligible = coloured.part, context.size
    if around:
        coloured.styles[0]["labels"][0] += _FOCUS_LABEL
        incident = edges.find_effective() & ((edges.source == focus) | (edges.target == focus))
        eligible = len(np.unique(np.r_[focus, edges.source[incident], edges.target[incident]]))
    sums: list[Opposition] = []
    nodes = [{"position": n, **style} for n, style in zip(part.nodes, coloured.styles, strict=True)]
    if config.draws_factions:
        group = coloured.group
        group = find_grouping(context, config.random_seed).finest if group is None else group
        part, sums = outline_groups(edges, group, part.nodes)
        # Browser starts its layout from a circle, in this order, so the groups start apart.
        nodes = [nodes[at] for at in np.argsort(group[part.nodes], kind="stable")]
    stored = edges.reversed() if config.orientation == "REVERSE" else edges
    drawn = (each[part.ties].tolist() for each in (stored.source, stored.target, stored.weight))
    picture = {
        "nodes": nodes,
        "ties": [
            {"source": a, "target": b, "type": "FRIEND" if w > 0 else "OPPONENT", "weight": w}
            for a, b, w in zip(*drawn, strict=True)
        ]
        + [{"type": "OPPONENT", **asdict(each)} for each in sums],
        "omittedNodeCount": eligible - len(part.nodes),
        "omittedFriendCount": part.omitted_friends,
        "omittedOpponentCount": part.omitted_opponents,
    }
    return Outcome(picture=picture | coloured.columns)


def _colour_by_opinion(
    config: ViewConfig, context: Context, part: Neighbourhood | None
) -> _ColouredPart:
    persuasion, s = Persuasion(config, context), context.internal
    z, h = context.solver.solve(context.system, Task(s), persuasion.task())
    chosen = persuasion.choose(h, z).rows
    context.check_opinions(z.values)
    context.check_advice(chosen["node"], chosen["gain"])
    if part is None:
        limit, seeds = config.limit, chosen["node"]
        if context.size <= limit or not len(seeds):
            seeds = find_top(np.abs(h.values), limit)
        part = sample_neighbourhood(
            context.local_graph.ties, seeds.tolist(), limit, limit, context.control
        )
    listed = (chosen[name].tolist() for name in ("node", "rank", "newOpinion"))
    marks = {
        node: {"chosenRank": rank, "chosenOpinion": opinion}
        for node, rank, opinion in zip(*listed, strict=True)
    }
    expressed = z.values[part.nodes]
    scale = (
        colouring.fit_colour_scale(expressed, z.bounds.node)
        if config.scale == "AUTO"
        else config.scale
    )
    styles = [
        {
            "labels": [_OPINION_LABELS[step] + _CHOSEN_LABEL * (node in marks)],
            "added": {"s": s[node], "z": z.values[node], "h": h.values[node]},
            "marks": marks.get(node, _UNMARKED),
        }
        for node, step in zip(
            part.nodes, colouring.assign_colour_steps(expressed, scale), strict=True
        )
    ]
    columns = {"errorBound": context.solver.error_bound, "colorBy": "OPINION", "scale": scale}
    return _ColouredPart(part, styles, columns)


def _colour_by_group(
    config: ViewConfig, context: Context, part: Neighbourhood | None
) -> _ColouredPart:
    by_faction = config.color_by is Colouring.FACTION or (
        config.color_by is Colouring.AUTO and (config.on_votes or config.draws_factions)
    )
    edges = context.local_graph.ties
    noun = "factions" if by_faction else "camps"
    if config.color_by is Colouring.AUTO:
        # This is reserved only now, since admission cannot know that the graph has no opinions.
        needed = camps.SPEC.estimate_bytes(edges.size, len(edges.weight))
        if not context.control.reserve(needed):
            raise LimitError(
                f"Finding the camps needs another {format_bytes(needed)}, which the service does "
                f"not have free within its limit of {format_bytes(context.control.memory_limit)}. "
                "Select a smaller graph, or raise its --memory-limit."
            )
        name = quote_names([config.opinion_property])
        context.notices.add(
            Notice("noOpinions", f"No node has {name}, so the colours show the {noun}.")
        )
    if unused := config.list_given_keys(_OPINION_ONLY_KEYS):
        headline = f"A picture of {noun} has no use for {quote_names(unused)}."
        context.notices.add(Notice("unusedKeys", headline))
    arguments = edges, config.random_seed, context.control, context.graph.nodes.ranks
    if by_faction:
        found = find_grouping(context, config.random_seed)
        group, score, labels = found.finest, found.factions.score, _FACTION_LABELS
    else:
        split = find_camps(*arguments)
        group, score, labels = split.sides, split.score, _CAMP_LABELS
    shown = [each for each in labels if each]
    part = part or sample_groups(edges, group, shown, config.limit, context.control)
    styles = [
        {
            "labels": [labels.get(group[node], _SMALL_FACTION_LABEL)],
            "added": {"loyalty": score.loyalty[node]}
            | ({"faction": int(group[node])} if by_faction else {}),
            "marks": _UNMARKED,
        }
        for node in part.nodes
    ]
    colour_by = Colouring.FACTION if by_faction else Colouring.CAMP
    columns = {"errorBound": score.rounding, "colorBy": colour_by.value, "scale": None}
    return _ColouredPart(part, styles, columns, group)


SPEC = Spec(
    run,
    ViewConfig,
    row=PictureRow,
    node_bytes=85,
    relationship_bytes=20,
    opinions=OpinionUse.OPTIONAL,
)
