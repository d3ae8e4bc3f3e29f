"""The whatIf analysis compares the equilibrium before and after changes that it never writes."""

from contextlib import ExitStack
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.analyses.people import LOST, WON_OVER, CountingConfig, compare_sides
from signfj_neo4j.calls.context import Context, to_model_scale
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import Boolean, KeyType, NodeReference, Number, Opinion, one_of
from signfj_neo4j.calls.results import SELECTED_NODE, Node, OpinionSummary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.graph.stored_values import normalise
from signfj_neo4j.model.arrays import MAX_MAGNITUDE, Mask, Vector
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.choices import Goal
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.measures import MeasureSolve

_MAPS = "Sequence[Mapping[str, object]]"


class ChangedOpinion(Keys):
    """One entry of the key `opinions`."""

    node: NodeReference
    opinion: Opinion
    pinned: Boolean = False


class ChangedRelationship(Keys):
    """One entry of the key `relationships`."""

    source: NodeReference
    target: NodeReference
    weight: Number = Field(ge=-MAX_MAGNITUDE, le=MAX_MAGNITUDE)


class WhatIfConfig(CountingConfig):
    opinions: Annotated[
        list[ChangedOpinion], KeyType("a list of {node, opinion}", _MAPS, dict, many=True)
    ] = Field(
        [],
        description="The internal opinions to try, each for one node. An opinion is on the scale "
        "of opinionRange, or is a word of opinionValues. With `pinned: true` in its entry, the "
        "node expresses exactly that opinion, as a leader does.",
    )
    relationships: Annotated[
        list[ChangedRelationship],
        KeyType("a list of {source, target, weight}", _MAPS, dict, many=True),
    ] = Field(
        [],
        description="The relationships to try. They replace all existing relationships between "
        "the same two nodes. A weight of 0, or the middle of weightRange, only removes those.",
    )
    goal: Annotated[Goal, one_of(Goal)] = Field(
        Goal.MAX,
        description="The side to which `wonOver` and `lost` refer: for (MAX) or against (MIN).",
    )

    def list_new_opinions(self) -> list[float]:
        """List the opinion of each entry of `opinions` on the stored scale, or refuse one."""
        entries = enumerate(self.opinions)
        return [self._read_opinion(f"opinions[{n}].opinion", each.opinion) for n, each in entries]

    def _read_opinion(self, key: str, opinion: float | str) -> float:
        words = {normalise(w): v for w, v in (self.opinion_values or {}).items() if v is not None}
        if isinstance(opinion, str):
            if normalise(opinion) in words:
                return words[normalise(opinion)]
            advice = f"one of {quote_names(words)}" if words else "`opinionValues` with that word"
            raise ConfigurationError(
                f"`{key}` is {format_value(opinion)}, which stands for no opinion. Pass a number, "
                f"or {advice}."
            )
        if words.get(code := f"{opinion:g}", opinion) != opinion:
            raise ConfigurationError(
                f"`{key}` is {code}, which could be that opinion, or the code that `opinionValues` "
                f"maps to {words[code]:g}. Pass a code as text, as in '{code}'."
            )
        self.check_opinion(key, opinion)
        return opinion

    @model_validator(mode="after")
    def _check_changes(self) -> Self:
        if not (self.opinions or self.relationships):
            raise ConfigurationError(
                "Nothing is changed. Pass `opinions`, `relationships` or both."
            )
        self.list_new_opinions()
        for number, edge in enumerate(self.relationships):
            self.check_tie_weight(f"relationships[{number}].weight", edge.weight)
        return self

    def list_node_references(self) -> list[str]:
        ends = [end for change in self.relationships for end in (change.source, change.target)]
        return super().list_node_references() + [change.node for change in self.opinions] + ends


class ChangeRow(Record):
    node: Node = column(SELECTED_NODE)
    before: float = column("The node's expressed opinion before the changes.")
    after: float = column("The opinion that the node would express after the changes.")
    error_bound: float = column("A proven bound on the errors of `before` and `after`.")
    won_over: bool = column(f"Whether it is one of the nodes {WON_OVER}.")
    lost: bool = column(f"Whether it is one of the nodes {LOST}.")


class WhatIfStats(OpinionSummary):
    """The result of `whatIf.stats`."""

    _headline = "won_over", "lost", "before.overallOpinion", "after.overallOpinion"

    won_over: int = column(f"The number of nodes {WON_OVER}.")
    lost: int = column(f"The number of nodes {LOST}.")
    before: dict[str, float] = column(
        "The measures before the changes, under the column names of `measures.stats`."
    )
    after: dict[str, float] = column(
        "The measures after the changes, under the column names of `measures.stats`."
    )
    error_bounds: dict[str, dict[str, float]] = column(
        "Proven bounds on the error of each measure in `before` and `after`."
    )


def _change_opinions(config: WhatIfConfig, context: Context) -> tuple[Vector, Mask]:
    """Return all internal opinions after the changes, and mark the nodes that are to be pinned."""
    nodes = [
        context.find_node(f"opinions[{n}].node", c.node) for n, c in enumerate(config.opinions)
    ]
    if len(set(nodes)) < len(nodes):
        raise ConfigurationError("`opinions` lists a node twice. Give each node one new opinion.")
    changed, pinned = context.internal.copy(), np.zeros(context.size, bool)
    changed[nodes] = to_model_scale(np.array(config.list_new_opinions()), config)
    pinned[nodes] = [change.pinned for change in config.opinions]
    return changed, pinned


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


def _pin(graph: LocalGraph, nodes: Mask, context: Context) -> System:
    options, matrix = context.model.stubbornness, graph.get_matrix(context.control)
    values = options.read_values(graph.nodes)
    return System(matrix, options.resolve(values, matrix, solvable=True, pinned=nodes))


def run(config: WhatIfConfig, context: Context) -> Outcome:
    """Solve the model as it is, and then with the changes, starting from the first answer."""
    system = new_system = context.system
    s, (new_s, pinned), solve = (
        context.internal,
        _change_opinions(config, context),
        context.solver.solve,
    )
    with ExitStack() as stack:
        graph = context.local_graph
        if config.relationships:
            graph = stack.enter_context(_change_graph(config, context))
        if pinned.any():
            new_system = _pin(graph, pinned, context)
            stack.callback(context.solver.release, new_system)
        elif config.relationships:
            new_system = context.build_system(graph)
        is_stream, first = context.mode == "stream", MeasureSolve(system, s)
        (before,) = solve(system, Task(s) if is_stream else first.task)
        (context.check_opinions if is_stream else context.check_measures)(before.values)
        second = MeasureSolve(new_system, new_s, start=before.values)
        (after,) = solve(new_system, Task(new_s, start=before.values) if is_stream else second.task)
    z, error = {"before": before.values, "after": after.values}, context.solver.error_bound
    won, lost = compare_sides(config, config.goal, before.values, after.values, error)
    if is_stream:
        return Outcome({"node": np.arange(context.size), **z, "wonOver": won, "lost": lost})
    old, new = first.measures, second.measures
    return Outcome(
        stats={
            "wonOver": int(won.sum()),
            "lost": int(lost.sum()),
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
