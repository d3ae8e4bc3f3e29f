"""measures: the measures of the equilibrium, each with its error bound; in all, or by group."""

from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.config import Engine, OpinionConfig, StoredOpinionKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import MaybeInput
from signfj_neo4j.calls.results import ERROR_BOUNDS, Summary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.grouping import group_nodes
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.model.groups import measure_groups
from signfj_neo4j.model.measures import Measures, MeasureSolve


class GroupKeys(StoredOpinionKeys):
    """The key that sorts the nodes into groups."""

    group_property: MaybeInput = Field(
        None,
        description="A node property that holds a text, a number or a boolean. Each of its values "
        "gets a row of figures.",
    )

    def text_properties(self) -> list[str]:
        return list(dict.fromkeys(filter(None, [*super().text_properties(), self.group_property])))


class GroupsConfig(GroupKeys, OpinionConfig):
    def extra_bytes(self, nodes: int, relationships: int) -> int:
        return super().extra_bytes(nodes, relationships) + 100 * nodes + 90 * relationships

    @model_validator(mode="after")
    def _check_local(self) -> Self:
        check_groups_are_local(self)
        return self


def check_groups_are_local(config: OpinionConfig) -> None:
    if config.engine is Engine.DASK:
        raise ConfigurationError(
            "Measures by group need all relationships in one process. Pass engine: 'LOCAL'."
        )


def read_groups(name: str | None, context: Context) -> tuple[list[object], Integers]:
    """The values of a property, and each node's place among them. Without one, all are None."""
    if name is None:
        return [None], np.zeros(context.size, np.int64)
    nodes = context.graph.nodes
    return group_nodes(name, nodes.values[name], nodes.text_columns[name])


class GroupRow(Record):
    group: object = column("The value of `groupProperty`; null for the nodes that lack it.")
    node_count: int = column("The nodes of the group.")
    mean_internal_opinion: float = column("What they believe on average.")
    mean_opinion: float = column("What they say on average.")
    polarization: float = column("The mean of their z²: how far from neutral they speak.")
    variance: float = column("That of what they say: 0 if they speak with one voice.")
    internal_conflict: float = column("Σ (z - s)² over them.")
    disagreement_within: float = column("The strain on the ties among them.")
    disagreement_across: float = column("The strain on their ties to others. It counts for both.")
    error_bound: float = column("None of these is off by more.")


class PaperMeasures(Summary):
    """The measures that the paper defines."""

    internal_conflict: float = column("Σ (z - s)²: how far speech is from belief.")
    disagreement: float = column("The next two together: all the strain on ties.")
    disagreement_with_friends: float = column("Σ w (zᵢ - zⱼ)² over friends.")
    agreement_with_opponents: float = column("Σ |w| (zᵢ + zⱼ)² over opponents.")
    polarization: float = column("The mean of z²: how far from neutral the nodes speak.")
    social_cost: float = column("Internal conflict plus disagreement.")
    overall_opinion: float = column("The sum of the expressed opinions.")
    error_bounds: dict[str, float] = column(ERROR_BOUNDS)


class _Spread(Record):
    """Apart from the rest, so that in `enrich` too these come last."""

    mean_opinion: float = column("The mean of the expressed opinions.")
    variance: float = column("Their variance: 0 if all say the same, 1 for two opposite halves.")


class MeasuresStats(_Spread, PaperMeasures):
    """The result of `measures.stats`."""

    _headline = "mean_opinion", "polarization", "variance"


def to_columns(measures: Measures) -> dict[str, Any]:
    """The columns of `MeasuresStats`."""
    return {**measures.values, "errorBounds": measures.errors}


def run(config: OpinionConfig, context: Context) -> Outcome:
    if isinstance(config, GroupsConfig):
        return _by_group(config, context)
    measuring = MeasureSolve(context.system, context.internal)
    context.solver.solve(context.system, measuring.task)
    return Outcome(stats=to_columns(measuring.measures))


def _by_group(config: GroupsConfig, context: Context) -> Outcome:
    groups, places = read_groups(config.group_property, context)
    (z,) = context.solver.solve(context.system, MeasureSolve(context.system, context.internal).task)
    rows = measure_groups(places, context.local_graph.edges, context.internal, z)
    return Outcome({"group": np.array(groups, object), "nodeCount": np.bincount(places), **rows})


SPEC = Spec(
    run,
    OpinionConfig,
    stream_config=GroupsConfig,
    row=GroupRow,
    row_order=RowOrder("the largest groups", lambda rows: rows["nodeCount"]),
    stats=MeasuresStats,
    node_bytes=16,
    example="""
    >>> round(32 * path.measures.stats().polarization, 6)
    5.0
    """,
)
