"""tension: each relationship's term of the disagreement, |w| (zᵢ - sign(w) zⱼ)²."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.columns import shape
from signfj_neo4j.analyses.config import OpinionConfig, WriteKeys
from signfj_neo4j.analyses.keys import Output, Whole
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.spec import Outcome, Spec, WriteSummary
from signfj_neo4j.model.arrays import top
from signfj_neo4j.model.measures import measure, measuring, tensions


class TensionConfig(OpinionConfig):
    limit: Whole = Field(
        0, ge=0, description="How many to list, the most tense first. 0 lists all."
    )


class TensionWriteConfig(WriteKeys, OpinionConfig):
    write_property: Output = Field("tension", description="Gets each relationship's tension.")


class TensionWritten(WriteSummary):
    """The result of `tension.write`."""

    disagreement: float
    error_bounds: dict[str, float]
    relationship_properties_written: int


def run(config: OpinionConfig, network: Network) -> Outcome:
    system, s, stored = network.system, network.internal, network.stored_edges()
    (z,) = network.solver.solve(system, measuring(system, s, only="disagreement"))
    edges, holder = shape(stored, config)
    tension, error = tensions(edges, z)
    if holder is not None:
        # Relationships that were merged share their edge's term, by the sizes of their weights.
        sizes = np.abs(stored.weight)
        totals = np.bincount(holder, sizes)[holder]
        share = sizes / np.where(totals > 0, totals, 1.0)
        tension, error = tension[holder] * share, error[holder] * share
    measures = measure(system, s, z)
    bounds = {
        "disagreement": measures.errors["disagreement"],
        "tension": float(error.max(initial=0)),
    }
    rows = {}
    if isinstance(config, TensionConfig):
        order = top(tension, config.limit or len(tension))
        rows = {"relationship": order, "tension": tension[order], "errorBound": error[order]}
    return Outcome(
        rows,
        stats={"disagreement": measures.values["disagreement"], "errorBounds": bounds},
        everywhere={"writeProperty": tension},
    )


SPEC = Spec(
    run,
    TensionConfig,
    TensionWriteConfig,
    columns={"relationship": "RELATIONSHIP", "tension": "FLOAT", "errorBound": "FLOAT"},
    written=TensionWritten,
    relationship_bytes=60,
)
