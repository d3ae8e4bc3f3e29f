"""view: a readable part of the graph as a picture for Neo4j Browser. It writes nothing."""

from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.optimize import OptimizeConfig, Persuasion
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.kinds import MaybeNodeReference, Number, Whole
from signfj_neo4j.calls.results import Node, Relationship
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.graph.selection import KEY_PROPERTIES
from signfj_neo4j.model.arrays import top
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.neighbourhood import neighbourhood
from signfj_neo4j.records import Record, column

STEPS = "StronglyAgainst", "Against", "Neutral", "For", "StronglyFor"
CHOSEN = "Chosen"
_TIES_PER_NODE = 4


class ViewConfig(OptimizeConfig):
    node: MaybeNodeReference = Field(
        None, description="Show this node's neighbourhood, and not that of the chosen nodes."
    )
    limit: Whole = Field(100, ge=1, le=1000, description="The most nodes to show.")
    scale: Number = Field(
        1.0, gt=0, le=1, description="The colours change at 0.2 and 0.6 times this, on each side."
    )

    def references(self) -> list[str]:
        return [] if self.node is None else [self.node]


class PictureRow(Record):
    nodes: list[Node] = column("Virtual nodes, labelled by what they say.")
    relationships: list[Relationship] = column("Virtual relationships: FRIEND or OPPONENT.")
    error_bound: float = column("No node's `z` or `h` is off by more.")


def run(config: ViewConfig, context: Context) -> Outcome:
    seeds = [] if config.node is None else [context.node("node", config.node)]
    persuasion, s = Persuasion(config, context), context.internal
    z, h = context.solver.solve(context.system, Task(s), persuasion.task())
    chosen = persuasion.choose(h, z).rows
    if config.node is None:
        central = top(np.abs(h.values), config.limit)
        small = context.size <= config.limit
        seeds = (central if small or not len(chosen["node"]) else chosen["node"]).tolist()
    edges = context.local.edges
    hops = config.limit if config.node is None else 1
    most = config.limit, _TIES_PER_NODE * config.limit
    nodes, ties = neighbourhood(edges, seeds, hops, *most, context.control)
    marks = {
        node: {"chosenRank": rank, "chosenOpinion": opinion}
        for node, rank, opinion in zip(
            *(chosen[column].tolist() for column in ("node", "rank", "newOpinion")), strict=True
        )
    }

    def drawn(node: int) -> dict[str, Any]:
        opinion = z.values[node]
        step = 2 + int(np.sign(opinion) * np.digitize(abs(opinion) / config.scale, [0.2, 0.6]))
        return {
            "position": node,
            "labels": [STEPS[step], *[CHOSEN] * (node in marks)],
            "added": {"s": s[node], "z": opinion, "h": h.values[node]},
            "marks": marks.get(node, {"chosenRank": None, "chosenOpinion": None}),
        }

    stored = edges.reversed() if config.orientation == "REVERSE" else edges
    relationships = [
        {"source": a, "target": b, "type": "FRIEND" if weight > 0 else "OPPONENT", "weight": weight}
        for a, b, weight in zip(
            *(c[ties].tolist() for c in (stored.source, stored.target, stored.weight)), strict=True
        )
    ]
    picture = {"nodes": list(map(drawn, nodes)), "ties": relationships, "captions": KEY_PROPERTIES}
    return Outcome(picture=picture | {"errorBound": context.solver.error_bound})


SPEC = Spec(run, ViewConfig, row=PictureRow, node_bytes=85, relationship_bytes=20)
