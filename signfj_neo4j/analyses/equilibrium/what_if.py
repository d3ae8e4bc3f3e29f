"""The whatIf analysis compares the equilibrium before and after changes that it never writes."""

from contextlib import ExitStack
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.context import Context, to_model_scale
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import KeyType, NodeReference, Number
from signfj_neo4j.calls.results import SELECTED_NODE, Node, SolveSummary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.model.arrays import MAX_MAGNITUDE, Vector
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import MeasureSolve

_MAPS = "Sequence[Mapping[str, object]]"


class ChangedOpinion(Keys):
    """One entry of the key `opinions`."""

    node: NodeReference
    opinion: Number


class ChangedRelationship(Keys):
    """One entry of the key `relationships`."""

    source: NodeReference
    target: NodeReference
    weight: Number = Field(ge=-MAX_MAGNITUDE, le=MAX_MAGNITUDE)


class WhatIfConfig(OpinionConfig):
    opinions: Annotated[
        list[ChangedOpinion], KeyType("a list of {node, opinion}", _MAPS, dict, many=True)
    ] = Field(
        [],
        description="The internal opinions to try, each for one node and on the scale of "
        "opinionRange.",
    )
    relationships: Annotated[
        list[ChangedRelationship],
        KeyType("a list of {source, target, weight}", _MAPS, dict, many=True),
    ] = Field(
        [],
        description="The relationships to try. They replace all existing relationships between "
        "the same two nodes. A weight of 0, or the middle of weightRange, only removes those.",
    )

    @model_validator(mode="after")
    def _check_changes(self) -> Self:
        if not (self.opinions or self.relationships):
            raise ConfigurationError(
                "Nothing is changed. Pass `opinions`, `relationships` or both."
            )
        for number, change in enumerate(self.opinions):
            self.check_opinion(f"opinions[{number}].opinion", change.opinion)
        for number, edge in enumerate(self.relationships):
            self.check_weight(f"relationships[{number}].weight", edge.weight)
        return self

    def list_node_references(self) -> list[str]:
        ends = [end for change in self.relationships for end in (change.source, change.target)]
        return [change.node for change in self.opinions] + ends


class ChangeRow(Record):
    node: Node = column(SELECTED_NODE)
    before: float = column("The node's expressed opinion before the changes.")
    after: float = column("The opinion that the node would express after the changes.")
    error_bound: float = column("A proven bound on the errors of `before` and `after`.")


class WhatIfStats(SolveSummary):
    """The result of `whatIf.stats`."""

    _headline = "before.overallOpinion", "after.overallOpinion"

    before: dict[str, float] = column(
        "The measures before the changes, under the column names of `measures.stats`."
    )
    after: dict[str, float] = column(
        "The measures after the changes, under the column names of `measures.stats`."
    )
    error_bounds: dict[str, dict[str, float]] = column(
        "Proven bounds on the error of each measure in `before` and `after`."
    )


def _change_opinions(config: WhatIfConfig, context: Context) -> Vector:
    nodes = [
        context.find_node(f"opinions[{n}].node", c.node) for n, c in enumerate(config.opinions)
    ]
    if len(set(nodes)) < len(nodes):
        raise ConfigurationError("`opinions` lists a node twice. Give each node one new opinion.")
    changed = context.internal.copy()
    changed[nodes] = to_model_scale(
        np.array([change.opinion for change in config.opinions]), config
    )
    return changed


def _change_graph(config: WhatIfConfig, context: Context) -> LocalGraph:
    changes = config.relationships
    source, target = (
        np.array(
            [
                context.find_node(f"relationships[{n}].{end}", getattr(change, end))
                for n, change in enumerate(changes)
            ]
        )
        for end in ("source", "target")
    )
    graph = context.local_graph
    weight = graph.edge_options.to_model_scale(np.array([change.weight for change in changes]))
    new = Edges(context.size, source, target, weight, graph.signed.directed)
    return graph.with_signed(graph.signed.with_edges(new))


def run(config: WhatIfConfig, context: Context) -> Outcome:
    """Solve the model as it is, and then with the changes, starting from the first answer."""
    system = new_system = context.system
    with ExitStack() as stack:
        if config.relationships:
            changed = stack.enter_context(_change_graph(config, context))
            new_system = context.build_system(changed)
        s, new_s, solve = context.internal, _change_opinions(config, context), context.solver.solve
        if context.mode == "stream":
            (before,) = solve(system, Task(s))
            (after,) = solve(new_system, Task(new_s, start=before.values))
            context.check_opinions(before.values)
            nodes = np.arange(context.size)
            return Outcome({"node": nodes, "before": before.values, "after": after.values})
        first = MeasureSolve(system, s)
        (before,) = solve(system, first.task)
        context.check_measures(before.values)
        second = MeasureSolve(new_system, new_s, start=before.values)
        solve(new_system, second.task)
    old, new = first.measures, second.measures
    return Outcome(
        stats={
            "before": old.values,
            "after": new.values,
            "errorBounds": {"before": old.errors, "after": new.errors},
        },
    )


SPEC = Spec(
    run,
    WhatIfConfig,
    row=ChangeRow,
    row_order=RowOrder("the largest changes", lambda rows: abs(rows["after"] - rows["before"])),
    stats=WhatIfStats,
    node_bytes=70,
    relationship_bytes=28,
    examples="""
    >>> changed = path.what_if.stream(opinions=[{"node": 0, "opinion": -1}])
    >>> changed["after"].round(6).tolist()
    [-0.625, -0.25, 0.125]

    >>> summary = path.what_if.stats(relationships=[{"source": 1, "target": 2, "weight": 1}])
    >>> round(summary.before["overallOpinion"], 6), round(summary.after["overallOpinion"], 6)
    (0.75, 1.0)
    """,
)
