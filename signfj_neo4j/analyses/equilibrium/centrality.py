"""The centrality analysis computes how far each internal opinion moves the overall opinion.

This structure centrality is h = K (K + L)⁻ᵀ t, where t is 1 on the audience and 0 elsewhere. The
overall opinion is then hᵀs.
"""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.finding_notices import check_isolated_centrality
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.solving import SolveConfig, StubbornnessKeys
from signfj_neo4j.calls.keys.subsets import AudienceKeys
from signfj_neo4j.calls.keys.types import CentralityProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import (
    DISTRIBUTION,
    SELECTED_NODE,
    MutateSummary,
    Node,
    SolveSummary,
    WriteSummary,
)
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.certify.task import Task


class CentralityConfig(AudienceKeys, UnusedOpinionKeys, StubbornnessKeys, SolveConfig):
    """The keys of centrality, which needs no opinions."""


class CentralityWriteConfig(WriteToleranceKeys, CentralityConfig):
    write_property: CentralityProperty = Field(
        "structureCentrality",
        description="The node property to which each node's structure centrality is written.",
    )


class CentralityRow(Record):
    node: Node = column(SELECTED_NODE)
    centrality: float = column(
        "The node's structure centrality: how far the sum of the expressed opinions moves if the "
        "node's internal opinion rises by 1."
    )
    error_bound: float = column("A proven bound on the error of `centrality`.")


class CentralityStats(SolveSummary):
    """The result of `centrality.stats`."""

    _headline = "distribution.min", "distribution.mean", "distribution.max"

    distribution: dict[str, float] = column(f"The distribution of the centralities: {DISTRIBUTION}")
    error_bounds: dict[str, float] = column(
        "A bound on the error of every figure in `distribution`."
    )


class CentralityWritten(CentralityStats, WriteSummary):
    """The result of `centrality.write`."""


class CentralityMutated(CentralityStats, MutateSummary):
    """The result of `centrality.mutate`."""


def run(config: CentralityConfig, context: Context) -> Outcome:
    """Compute h = K (K + L)⁻ᵀ t by one solve, where t is 1 on the audience and 0 elsewhere."""
    audience = context.audience.astype(np.float64)
    (centrality,) = context.solver.solve(context.system, Task(audience, transposed=True))
    h = centrality.values
    context.notices.add(
        *check_isolated_centrality(context.graph.isolated, h, centrality.bounds.node)
    )
    return Outcome(
        rows={"node": np.arange(len(h)), "centrality": h},
        distribution_values=h,
        properties={"writeProperty": h},
    )


SPEC = Spec(
    run,
    CentralityConfig,
    CentralityWriteConfig,
    row=CentralityRow,
    row_order=RowOrder(
        "the largest centralities, of either sign", lambda rows: abs(rows["centrality"])
    ),
    stats=CentralityStats,
    written=CentralityWritten,
    mutated=CentralityMutated,
    opinions=OpinionUse.UNUSED,
    ignores_scale=has_susceptibility,
    needs=Need.NOTHING,
    examples="""
    >>> path.centrality.stream()["centrality"].round(6).tolist()
    [0.75, 0.5, 0.25]

    >>> round(path.centrality.stats().distribution["max"], 6)
    0.75

    >>> summary = path.centrality.write()
    >>> path.nodes["structureCentrality"].round(6).tolist()
    [0.75, 0.5, 0.25]
    """,
)
