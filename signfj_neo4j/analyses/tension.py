"""tension: each relationship's term of the disagreement, |w| (zᵢ - sign(w) zⱼ)²."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import OpinionConfig, WriteKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Output, Whole
from signfj_neo4j.calls.results import Relationship, WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS, TINY, find_top
from signfj_neo4j.model.measures import MeasureSolve, compute_tensions


class TensionConfig(OpinionConfig):
    limit: Whole = Field(
        0, ge=0, description="How many to list, the most tense first. 0 lists all."
    )


class TensionWriteConfig(WriteKeys, OpinionConfig):
    write_property: Output = Field("tension", description="Gets each relationship's tension.")


class TensionRow(Record):
    relationship: Relationship = column("A selected relationship.")
    tension: float = column("Its term of the disagreement.")
    error_bound: float = column("The most that this is off.")


class TensionWritten(WriteSummary):
    """The result of `tension.write`."""

    _headline = "disagreement", "relationship_properties_written"

    disagreement: float = column("The sum of all tensions.")
    error_bounds: dict[str, float] = column("For `disagreement`, and for any `tension`.")
    relationship_properties_written: int = column("The properties set on relationships.")


def run(config: OpinionConfig, context: Context) -> Outcome:
    measuring = MeasureSolve(context.system, context.internal, only="disagreement")
    (z,) = context.solver.solve(context.system, measuring.task)
    graph, measures = context.local_graph, measuring.measures
    tension, error = compute_tensions(graph.edges, z)
    if (holder := graph.merged_into) is not None:
        # Relationships that were merged share their edge's term, by the sizes of their weights.
        sizes = np.abs(graph.signed.weight)
        totals = np.bincount(holder, sizes)[holder]
        share = sizes / np.where(totals > 0, totals, 1.0)
        error += (np.bincount(holder) + 2) * EPS * tension
        tension, error = tension[holder] * share, error[holder] * share + TINY * (sizes > 0)
    bounds = {
        "disagreement": measures.errors["disagreement"],
        "tension": float(error.max(initial=0)),
    }
    rows = {}
    if isinstance(config, TensionConfig):
        order = find_top(tension, config.limit or len(tension))
        rows = {"relationship": order, "tension": tension[order], "errorBound": error[order]}
    return Outcome(
        rows,
        stats={"disagreement": measures.values["disagreement"], "errorBounds": bounds},
        properties={"writeProperty": tension},
    )


SPEC = Spec(
    run,
    TensionConfig,
    TensionWriteConfig,
    row=TensionRow,
    written=TensionWritten,
    relationship_bytes=60,
    example="""
    >>> (64 * path.tension.stream()["tension"]).round(6).tolist()
    [9.0, 1.0]
    """,
)
