"""The opinions analysis computes the expressed opinions at equilibrium, z = (K + L)⁻¹ K s."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.people import CountingConfig, SideColumns, SideKeys, count_sides
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import OpinionProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import (
    DISTRIBUTION,
    OVERALL_OPINION,
    SELECTED_NODE,
    MutateSummary,
    Node,
    OpinionSummary,
    WriteSummary,
)
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.certify.task import Task


class OpinionsWriteConfig(WriteToleranceKeys, CountingConfig):
    write_property: OpinionProperty = Field(
        "expressedOpinion",
        description="The node property to which each node's expressed opinion is written.",
    )


class OpinionRow(Record):
    node: Node = column(SELECTED_NODE)
    internal_opinion: float = column("The node's internal opinion, on [-1, 1].")
    expressed_opinion: float = column(
        "The opinion that the node expresses at equilibrium, on [-1, 1]."
    )
    error_bound: float = column("A proven bound on the error of `expressedOpinion`.")


class OpinionsStats(SideColumns, OpinionSummary):
    """The result of `opinions.stats`."""

    _headline = "overall_opinion", "distribution.min", "distribution.max"

    overall_opinion: float = column(OVERALL_OPINION)
    distribution: dict[str, float] = column(
        f"The distribution of the expressed opinions: {DISTRIBUTION}"
    )
    error_bounds: dict[str, float] = column(
        "Bounds on the errors of `overallOpinion` and of every figure in `distribution`."
    )


class OpinionsWritten(OpinionsStats, WriteSummary):
    """The result of `opinions.write`."""


class OpinionsMutated(OpinionsStats, MutateSummary):
    """The result of `opinions.mutate`."""


def run(config: OpinionConfig, context: Context) -> Outcome:
    """Solve (K + L) z = K s for the expressed opinions z.

    K holds the stubbornness, L is the signed Laplacian, and s holds the internal opinions.
    """
    internal = context.internal
    (expressed,) = context.solver.solve(context.system, Task(internal))
    z = expressed.values
    context.check_measures(z)
    overall, error = sum_with_bound(z, expressed.bounds.total)
    sides: dict[str, int] = (
        count_sides(config, z, expressed.bounds.node) if isinstance(config, SideKeys) else {}
    )
    return Outcome(
        rows={"node": np.arange(len(z)), "internalOpinion": internal, "expressedOpinion": z},
        stats={"overallOpinion": overall, "errorBounds": {"overallOpinion": error}, **sides},
        distribution_values=z,
        properties={"writeProperty": z},
    )


SPEC = Spec(
    run,
    CountingConfig,
    OpinionsWriteConfig,
    stream_config=OpinionConfig,
    row=OpinionRow,
    row_order=RowOrder(
        "the strongest expressed opinions", lambda rows: abs(rows["expressedOpinion"])
    ),
    stats=OpinionsStats,
    written=OpinionsWritten,
    mutated=OpinionsMutated,
    ignores_scale=has_susceptibility,
    needs=Need.NOTHING,
    examples="""
    >>> path.opinions.stream()["expressedOpinion"].round(6).tolist()
    [0.625, 0.25, -0.125]

    >>> round(path.opinions.stats().overall_opinion, 6)
    0.75

    >>> summary = path.opinions.write()
    >>> path.nodes["expressedOpinion"].round(6).tolist()
    [0.625, 0.25, -0.125]
    """,
)
