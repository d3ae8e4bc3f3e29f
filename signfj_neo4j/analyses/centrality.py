"""centrality: h = K (K + L)⁻ᵀ t, where t marks the audience."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import AudienceKeys, SolveConfig, StubbornnessKeys, WriteKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Output
from signfj_neo4j.calls.results import DISTRIBUTION, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.certify.task import Task


class CentralityConfig(AudienceKeys, StubbornnessKeys, SolveConfig):
    pass


class CentralityWriteConfig(WriteKeys, CentralityConfig):
    write_property: Output = Field("structureCentrality", description="Gets the centrality.")


class CentralityRow(Record):
    node: Node = column("A selected node.")
    centrality: float = column("How far the overall opinion moves as its belief moves by 1.")
    error_bound: float = column("The most that this is off.")


class CentralityStats(Summary):
    """The result of `centrality.stats`."""

    _headline = "distribution.min", "distribution.mean", "distribution.max"

    distribution: dict[str, float] = column(DISTRIBUTION)
    error_bounds: dict[str, float] = column("For any figure of `distribution`.")


class CentralityWritten(CentralityStats, WriteSummary):
    """The result of `centrality.write`."""


def run(config: CentralityConfig, context: Context) -> Outcome:
    audience = context.label_mask("audienceLabel", config.audience_label).astype(np.float64)
    (centrality,) = context.solver.solve(context.system, Task(audience, transposed=True))
    h = centrality.values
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
    opinions=OpinionUse.UNUSED,
    example="""
    >>> path.centrality.stream()["centrality"].round(6).tolist()
    [0.75, 0.5, 0.25]
    """,
)
