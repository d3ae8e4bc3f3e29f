"""The tension analysis computes each relationship's term of the disagreement.

That term is |w| (zᵢ - sign(w) zⱼ)², where w is the weight between the nodes i and j.
"""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import Integer, OutputProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import (
    DISTRIBUTION,
    End,
    OpinionSummary,
    Relationship,
    WriteSummary,
)
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.arrays import EPS, TINY, find_top
from signfj_neo4j.model.measures import MeasureSolve, compute_tensions


class TensionConfig(OpinionConfig):
    limit: Integer = Field(
        0,
        ge=0,
        description="The number of relationships to list, the highest tension first. 0 lists all.",
    )


class TensionWriteConfig(WriteToleranceKeys, OpinionConfig):
    write_property: OutputProperty = Field(
        "tension",
        description="The relationship property to which each relationship's tension is written. "
        "Unless you pass this key, any stored value stops the write.",
    )

    @model_validator(mode="after")
    def _check_stored(self) -> Self:
        if self.on_votes:
            raise ConfigurationError(
                "A tie from votes is no relationship, so it cannot hold a tension. Use the mode "
                "`stream`, which names the two voters."
            )
        return self


class TensionRow(Record):
    relationship: Relationship = column(
        "The relationship that this row describes. It is null for a tie from votes."
    )
    source: End = column("The node at which it starts.")
    target: End = column("The node at which it ends.")
    tension: float = column(
        "The relationship's part of the total disagreement. It is high between friends whose "
        "expressed opinions differ, and between opponents who agree."
    )
    error_bound: float = column("A proven bound on the error of `tension`.")


class TensionStats(OpinionSummary):
    """The result of `tension.stats`."""

    _headline = "disagreement", "distribution.max"

    disagreement: float = column(
        "The total disagreement, which is the sum of the tensions of all relationships."
    )
    distribution: dict[str, float] = column(f"The distribution of the tensions: {DISTRIBUTION}")
    error_bounds: dict[str, float] = column(
        "Proven bounds on the errors of `disagreement`, of any relationship's `tension`, and of "
        "every figure in `distribution`."
    )


class TensionWritten(TensionStats, WriteSummary):
    """The result of `tension.write`."""

    _headline = "disagreement", "relationship_properties_written"

    relationship_properties_written: int = column(
        "The number of relationship properties that were set."
    )
    relationship_properties_removed: int = column(
        "The number of old values that were removed from relationships that the call left out."
    )


def run(config: OpinionConfig, context: Context) -> Outcome:
    """Compute |w| (zᵢ - sign(w) zⱼ)² for each relationship, from the expressed opinions z."""
    measure_solve = MeasureSolve(context.system, context.internal, only="disagreement")
    (z,) = context.solver.solve(context.system, measure_solve.task)
    context.check_opinions(z.values)
    graph, measures = context.local_graph, measure_solve.measures
    tension, error = compute_tensions(graph.edges, z)
    if (merged_into := graph.merged_into) is not None:
        # Relationships that were merged share their edge's term in proportion to |weight|.
        sizes = np.abs(graph.signed.weight)
        totals = np.bincount(merged_into, sizes)[merged_into]
        share = sizes / np.where(totals > 0, totals, 1.0)
        error += (np.bincount(merged_into) + 2) * EPS * tension
        tension, error = (
            tension[merged_into] * share,
            error[merged_into] * share + TINY * (sizes > 0),
        )
    bounds = {
        "disagreement": measures.errors["disagreement"],
        "tension": float(error.max(initial=0)),
    }
    rows: dict[str, NDArray[Any]] = {}
    if isinstance(config, TensionConfig):
        order = find_top(tension, config.limit or len(tension))
        rows = {
            "relationship": np.full(len(order), None) if graph.voting else order,
            "source": graph.signed.source[order],
            "target": graph.signed.target[order],
            "tension": tension[order],
            "errorBound": error[order],
        }
    return Outcome(
        rows,
        stats={"disagreement": measures.values["disagreement"], "errorBounds": bounds},
        properties={"writeProperty": tension},
        distribution_values=tension,
        distribution_error=bounds["tension"],
    )


SPEC = Spec(
    run,
    OpinionConfig,
    TensionWriteConfig,
    TensionConfig,
    row=TensionRow,
    stats=TensionStats,
    written=TensionWritten,
    written_bounds=("errorBound", "tension"),
    relationship_bytes=60,
    examples="""
    >>> path.tension.stream()["tension"].round(6).tolist()
    [0.140625, 0.015625]

    >>> round(path.tension.stats().disagreement, 6)
    0.15625

    >>> summary = path.tension.write()
    >>> path.edges["tension"].round(6).tolist()
    [0.140625, 0.015625]
    """,
)
