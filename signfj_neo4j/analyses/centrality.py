"""centrality: h = K (K + L)⁻ᵀ t, where t marks the audience."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.config import AudienceKeys, SolveConfig, WriteKeys
from signfj_neo4j.analyses.keys import Output
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.spec import Outcome, Spec, Summary, WriteSummary, distribution
from signfj_neo4j.model.solve import Task


class CentralityConfig(AudienceKeys, SolveConfig):
    pass


class CentralityWriteConfig(WriteKeys, CentralityConfig):
    write_property: Output = Field("structureCentrality", description="Gets the centrality.")


class CentralityStats(Summary):
    """The result of `centrality.stats`."""

    distribution: dict[str, float]


class CentralityWritten(CentralityStats, WriteSummary):
    """The result of `centrality.write`."""


def run(config: CentralityConfig, network: Network) -> Outcome:
    audience = network.group("audienceLabel", config.audience_label).astype(np.float64)
    (centrality,) = network.solver.solve(network.system, Task(audience, backward=True))
    h = centrality.values
    return Outcome(
        rows={"node": np.arange(len(h)), "centrality": h},
        stats={"distribution": distribution(h)},
        everywhere={"writeProperty": h},
    )


SPEC = Spec(
    run,
    CentralityConfig,
    CentralityWriteConfig,
    columns={"node": "NODE", "centrality": "FLOAT"},
    stats=CentralityStats,
    written=CentralityWritten,
)
