"""The measures analysis computes conflict, disagreement and polarization at equilibrium.

`stats` gives them for the whole graph, and `stream` for each group of nodes.
"""

from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.chance import ShuffleKeys, compare_opinions
from signfj_neo4j.analyses.people import (
    SIDES,
    CountingConfig,
    SideColumns,
    SideKeys,
    count_sides,
    find_sides,
)
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.types import OptionalInputProperty
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import ERROR_BOUNDS, OVERALL_OPINION, OpinionSummary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.graph.grouping import Groups, group_nodes
from signfj_neo4j.model.certify.solver import BLOCK_BYTES
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.groups import measure_groups
from signfj_neo4j.model.measures import Measures, MeasureSolve, measure_without_ties


class GroupKeys(OpinionKeys):
    """The key that sorts the nodes into groups."""

    group_property: OptionalInputProperty = Field(
        None,
        description="The node property that sorts the nodes into groups, each of which gets a row "
        "of measures. It may hold text, numbers or booleans, or a list of those for a node that "
        "belongs to several groups.",
    )

    def list_needs(self) -> dict[str, Need]:
        needs = {"`groupProperty`": Need.LOCAL_EDGES} if self.group_property else {}
        return super().list_needs() | needs

    def list_text_properties(self) -> list[str]:
        return list(
            dict.fromkeys(filter(None, [*super().list_text_properties(), self.group_property]))
        )


class MeasuresConfig(ShuffleKeys, CountingConfig):
    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        shuffling = 2 * BLOCK_BYTES * nodes * bool(self.shuffles)
        return super().estimate_extra_bytes(nodes, relationships) + shuffling


class GroupsConfig(GroupKeys, CountingConfig):
    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        return super().estimate_extra_bytes(nodes, relationships) + 100 * nodes + 90 * relationships

    def list_needs(self) -> dict[str, Need]:
        return super().list_needs() | {"": Need.LOCAL_EDGES}


def read_groups(name: str | None, context: Context) -> Groups:
    """Group the nodes by the values of a node property.

    If `name` is None, all nodes form one group, whose value is None.
    """
    if name is None:
        return Groups.of([None], np.zeros(context.size, np.int64))
    nodes = context.graph.nodes
    return group_nodes(name, nodes.values[name], nodes.text_columns[name])


class _GroupColumns(Record):
    group: object = column(
        "The group's value of `groupProperty`. It is null for the nodes that lack the property."
    )
    node_count: int = column("The number of nodes in the group.")
    mean_internal_opinion: float = column("The mean of the group's internal opinions.")
    mean_opinion: float = column("The mean of the group's expressed opinions.")
    polarization: float = column(
        "The mean square of the group's expressed opinions, which tells how far from neutral they "
        "are."
    )
    variance: float = column(
        "The variance of the group's expressed opinions. It is 0 if they are all equal."
    )
    internal_conflict: float = column(
        "The sum, over the group's nodes, of the squared difference between expressed and "
        "internal opinion."
    )
    disagreement_within: float = column(
        "The disagreement on the relationships between nodes of the group."
    )
    disagreement_across: float = column(
        "The disagreement on the relationships between this group and others. Each such "
        "relationship counts in full for both of its groups."
    )
    error_bound: float = column("A proven bound on the error of every measure in this row.")


class GroupRow(SideColumns, _GroupColumns):
    """A row of `measures.stream`."""


class MeasureColumns(SideColumns, OpinionSummary):
    """The measures of the whole graph."""

    internal_conflict: float = column(
        "The sum, over all nodes, of the squared difference between expressed and internal opinion."
    )
    disagreement: float = column(
        "The total strain on relationships: `disagreementWithFriends` plus "
        "`agreementWithOpponents`."
    )
    disagreement_with_friends: float = column(
        "How much friends differ: the sum, over positive relationships, of the weight times the "
        "squared difference of the two expressed opinions."
    )
    agreement_with_opponents: float = column(
        "How much opponents agree: the sum, over negative relationships, of the absolute weight "
        "times the squared sum of the two expressed opinions."
    )
    polarization: float = column(
        "The mean square of the expressed opinions, which tells how far from neutral they are."
    )
    social_cost: float = column("The sum of `internalConflict` and `disagreement`.")
    overall_opinion: float = column(OVERALL_OPINION)
    mean_opinion: float = column("The mean of the expressed opinions.")
    variance: float = column(
        "The variance of the expressed opinions: 0 if all are equal, and 1 if half are -1 and "
        "half are 1."
    )
    without_ties: dict[str, int | float] = column(
        "The overall and the mean opinion, the polarization, the variance and the counts of people "
        "if nobody influenced anybody, so that all expressed their internal opinions."
    )
    error_bounds: dict[str, float] = column(ERROR_BOUNDS)


class MeasuresStats(MeasureColumns):
    """The result of `measures.stats`."""

    _headline = "mean_opinion", "polarization", "variance"

    by_chance: dict[str, dict[str, float]] | None = column(
        "An estimate of the `mean`, `min` and `max` of each measure and count, if the known "
        "opinions are dealt out among their nodes at random. It is null without `shuffles`."
    )
    verdict: str | None = column(
        "MORE_DIVIDED or LESS_DIVIDED if the variance clearly differs from what chance gives, and "
        "otherwise NO_EVIDENCE. It is null without `shuffles`."
    )


def to_columns(
    config: SideKeys, context: Context, expressed: Solution, measures: Measures
) -> dict[str, Any]:
    """Complete the measures of the `expressed` opinions to the columns of `MeasureColumns`."""
    s, error = context.internal, context.solver.opinion_error
    alone, bound = measure_without_ties(s, error)
    return {
        **measures.values,
        **count_sides(config, expressed.values, expressed.bounds.node),
        "withoutTies": alone | count_sides(config, s, error),
        "errorBounds": measures.errors | {"withoutTies": bound},
    }


def run(config: CountingConfig, context: Context) -> Outcome:
    """Solve for the expressed opinions, until every measure is proven to within `epsilon`."""
    measure_solve = MeasureSolve(context.system, context.internal)
    (z,) = context.solver.solve(context.system, measure_solve.task)
    context.check_measures(z.values)
    if isinstance(config, GroupsConfig):
        return _measure_by_group(config, context, z)
    assert isinstance(config, MeasuresConfig)
    stats = to_columns(config, context, z, measure_solve.measures)
    return Outcome(stats=stats | compare_opinions(config, config, context, measure_solve.measures))


def _measure_by_group(config: GroupsConfig, context: Context, z: Solution) -> Outcome:
    groups = read_groups(config.group_property, context)
    rows = measure_groups(groups.members, context.local_graph.edges, context.internal, z)
    sides = find_sides(config, z.values, z.bounds.node)
    counts = {name: groups.sum(sides == side).astype(np.int64) for name, side in SIDES.items()}
    values = np.array(groups.values, object)
    return Outcome({"group": values, "nodeCount": groups.sizes, **rows, **counts})


SPEC = Spec(
    run,
    MeasuresConfig,
    stream_config=GroupsConfig,
    row=GroupRow,
    row_order=RowOrder("the largest groups", lambda rows: rows["nodeCount"]),
    stats=MeasuresStats,
    node_bytes=16,
    needs=Need.NOTHING,
    examples="""
    >>> round(path.measures.stats().polarization, 6)
    0.15625

    >>> nodes = path.nodes.assign(party=["left", "left", "right"])
    >>> parties = SignedGraph.from_pandas(path.edges, nodes=nodes)
    >>> rows = parties.measures.stream(group_property="party")
    >>> rows[["group", "meanOpinion"]].round(6).values.tolist()
    [['left', 0.4375], ['right', -0.125]]
    """,
)
