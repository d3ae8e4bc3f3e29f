"""view: a readable part of the graph as a picture for Neo4j Browser. It writes nothing."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses import camps
from signfj_neo4j.analyses.optimize import OptimizeConfig, Persuasion
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import MaybeNodeReference, ShareOrAuto, Whole, one_of
from signfj_neo4j.calls.results import Node, Relationship
from signfj_neo4j.calls.spec import OpinionUse, Outcome, Spec
from signfj_neo4j.common.formatting import format_bytes, quote_names
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import LimitError
from signfj_neo4j.graph.selection import KEY_PROPERTIES
from signfj_neo4j.model import colouring
from signfj_neo4j.model.arrays import find_top
from signfj_neo4j.model.camps.split import find_camps
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.neighbourhood import Neighbourhood, sample_camps, sample_neighbourhood

STEPS = "StronglyAgainst", "Against", "Neutral", "For", "StronglyFor"
SIDES = {1: "CampA", -1: "CampB", 0: "NoCamp"}
CHOSEN, FOCUS = "Chosen", "Focus"
_UNMARKED = {"chosenRank": None, "chosenOpinion": None}
_FOR_OPINIONS = (
    "k",
    "goal",
    "strategy",
    "budget",
    "cost_property",
    "candidate_label",
    "audience_label",
    "scale",
)


class Colouring(StrEnum):
    AUTO = "AUTO"
    OPINION = "OPINION"
    CAMP = "CAMP"


class ViewConfig(OptimizeConfig):
    node: MaybeNodeReference = Field(
        None, description="Show this node's neighbourhood, and not that of the chosen nodes."
    )
    limit: Whole = Field(100, ge=1, le=1000, description="The most nodes to show.")
    scale: ShareOrAuto = Field(
        1.0,
        description="The colours change at 0.2 and 0.6 times this, on each side. AUTO fits it to "
        "the nodes shown.",
    )
    color_by: Annotated[Colouring, one_of(Colouring)] = Field(
        Colouring.AUTO,
        description="What nodes say, or their camp. AUTO takes camps if no node has an opinion.",
    )

    def references(self) -> list[str]:
        return [] if self.node is None else [self.node]

    def finds_camps(self) -> bool:
        return self.color_by is not Colouring.OPINION

    def needs_opinions(self) -> bool:
        return self.color_by is Colouring.OPINION


class PictureRow(Record):
    nodes: list[Node] = column("Virtual nodes, labelled by what they say or by their camp.")
    relationships: list[Relationship] = column("Virtual relationships: FRIEND or OPPONENT.")
    error_bound: float = column("No node's `z`, `h` or `loyalty` is off by more.")
    omitted_node_count: int = column("The nodes not shown; with `node`, its neighbours not shown.")
    omitted_friend_count: int = column("The friendships among the nodes shown that are not drawn.")
    omitted_opponent_count: int = column("The same for oppositions.")
    color_by: str = column("What the colours show: OPINION or CAMP.")
    scale: float | None = column("The scale of the colours. Null for camps.")
    warnings: list[str] = column("Why this may not be the picture that was meant.")


@dataclass(frozen=True)
class _Painted:
    part: Neighbourhood
    dots: list[dict[str, Any]]
    """The labels and the properties that each of the part's nodes gets."""
    columns: dict[str, Any]


def run(config: ViewConfig, context: Context) -> Outcome:
    edges, around = context.local_graph.edges, None
    if config.node is not None:
        focus = context.find_node("node", config.node)
        around = sample_neighbourhood(edges, [focus], 1, config.limit, context.control)
    by_camp = config.color_by is Colouring.CAMP or not context.has_opinions
    painted = (_by_camp if by_camp else _by_opinion)(config, context, around)
    part, eligible = painted.part, context.size
    if around:
        painted.dots[0]["labels"].append(FOCUS)
        own = edges.effective() & ((edges.source == focus) | (edges.target == focus))
        eligible = len(np.unique(np.r_[focus, edges.source[own], edges.target[own]]))
    stored = edges.reversed() if config.orientation == "REVERSE" else edges
    drawn = (each[part.ties].tolist() for each in (stored.source, stored.target, stored.weight))
    picture = {
        "nodes": [{"position": n, **dot} for n, dot in zip(part.nodes, painted.dots, strict=True)],
        "ties": [
            {"source": a, "target": b, "type": "FRIEND" if w > 0 else "OPPONENT", "weight": w}
            for a, b, w in zip(*drawn, strict=True)
        ],
        "captions": KEY_PROPERTIES,
        "omittedNodeCount": eligible - len(part.nodes),
        "omittedFriendCount": part.omitted_friends,
        "omittedOpponentCount": part.omitted_opponents,
    }
    return Outcome(picture=picture | painted.columns)


def _by_opinion(config: ViewConfig, context: Context, part: Neighbourhood | None) -> _Painted:
    persuasion, s = Persuasion(config, context), context.internal
    z, h = context.solver.solve(context.system, Task(s), persuasion.task())
    chosen = persuasion.choose(h, z).rows
    if part is None:
        limit, seeds = config.limit, chosen["node"]
        if context.size <= limit or not len(seeds):
            seeds = find_top(np.abs(h.values), limit)
        part = sample_neighbourhood(
            context.local_graph.edges, seeds.tolist(), limit, limit, context.control
        )
    listed = (chosen[name].tolist() for name in ("node", "rank", "newOpinion"))
    marks = {
        node: {"chosenRank": rank, "chosenOpinion": opinion}
        for node, rank, opinion in zip(*listed, strict=True)
    }
    said = z.values[part.nodes]
    scale = (
        colouring.fit_colour_scale(said, z.bounds.node) if config.scale == "AUTO" else config.scale
    )
    dots = [
        {
            "labels": [STEPS[step], *[CHOSEN] * (node in marks)],
            "added": {"s": s[node], "z": z.values[node], "h": h.values[node]},
            "marks": marks.get(node, _UNMARKED),
        }
        for node, step in zip(part.nodes, colouring.assign_colour_steps(said, scale), strict=True)
    ]
    columns = {"errorBound": context.solver.error_bound, "colorBy": "OPINION", "scale": scale}
    return _Painted(part, dots, columns)


def _by_camp(config: ViewConfig, context: Context, part: Neighbourhood | None) -> _Painted:
    edges, spec = context.local_graph.edges, camps.SPEC
    # Whether the graph has opinions is not known when the call is admitted.
    needed = spec.node_bytes * edges.size + spec.relationship_bytes * len(edges.weight)
    if not context.control.reserve(needed):
        raise LimitError(
            f"Finding the camps needs another {format_bytes(needed)}, which the service does not have "
            "free. Select less, or raise its --memory-limit."
        )
    if config.color_by is Colouring.AUTO:
        name = quote_names([config.opinion_property])
        context.warnings.append(f"No node has {name}, so the colours show the camps.")
    if idle := config.given_keys(_FOR_OPINIONS):
        context.warnings.append(f"A picture of camps has no use for {quote_names(idle)}.")
    found = find_camps(edges, config.random_seed, context.control, context.graph.nodes.ranks)
    part = part or sample_camps(edges, found.sides, config.limit, context.control)
    dots = [
        {"labels": [SIDES[side]], "added": {"loyalty": loyalty}, "marks": _UNMARKED}
        for side, loyalty in zip(found.sides[part.nodes], found.loyalty[part.nodes], strict=True)
    ]
    return _Painted(part, dots, {"errorBound": found.rounding, "colorBy": "CAMP", "scale": None})


SPEC = Spec(
    run,
    ViewConfig,
    row=PictureRow,
    node_bytes=85,
    relationship_bytes=20,
    opinions=OpinionUse.OPTIONAL,
)
