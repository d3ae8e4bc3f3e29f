"""opinions: z = (K + L)⁻¹ K s."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.config import OpinionConfig, WriteKeys
from signfj_neo4j.analyses.keys import Output
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.spec import Outcome, Spec, Summary, WriteSummary, distribution
from signfj_neo4j.model.solve import Task


class OpinionsWriteConfig(WriteKeys, OpinionConfig):
    write_property: Output = Field("expressedOpinion", description="Gets the expressed opinion.")


class OpinionsStats(Summary):
    """The result of `opinions.stats`."""

    overall_opinion: float
    distribution: dict[str, float]


class OpinionsWritten(OpinionsStats, WriteSummary):
    """The result of `opinions.write`."""


def run(_: OpinionConfig, network: Network) -> Outcome:
    internal = network.internal
    (expressed,) = network.solver.solve(network.system, Task(internal))
    z = expressed.values
    return Outcome(
        rows={"node": np.arange(len(z)), "internalOpinion": internal, "expressedOpinion": z},
        stats={"overallOpinion": float(z.sum()), "distribution": distribution(z)},
        everywhere={"writeProperty": z},
    )


SPEC = Spec(
    run,
    OpinionConfig,
    OpinionsWriteConfig,
    columns={"node": "NODE", "internalOpinion": "FLOAT", "expressedOpinion": "FLOAT"},
    stats=OpinionsStats,
    written=OpinionsWritten,
)
