"""What a report shows, from one read. It has no procedure, so it is not in the table."""

from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.keys import Whole
from signfj_neo4j.analyses.measures import measured
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.optimize import SPEC as OPTIMIZE
from signfj_neo4j.analyses.optimize import OptimizeConfig, Persuasion
from signfj_neo4j.analyses.spec import Outcome, Spec
from signfj_neo4j.analyses.table import Analysis
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.choices import Strategy
from signfj_neo4j.model.measures import measuring

OVERVIEW = Analysis("report", "overview", ("stream",), "What a report shows.")


class OverviewConfig(OptimizeConfig):
    k: Whole = Field(10, ge=0, le=1000, description="The most nodes whose opinion may change.")


@dataclass(frozen=True)
class Series:
    internal: Vector
    expressed: Vector
    centrality: Vector
    curves: dict[Strategy, Vector]
    """The overall opinion after 0, 1, 2, … changes, by strategy."""


def run(config: OverviewConfig, network: Network) -> Outcome:
    persuasion, s = Persuasion(config, network), network.internal
    z, h = network.solver.solve(network.system, measuring(network.system, s), persuasion.task())
    chosen, curves = persuasion.choose(h, z), {}
    # A baseline chooses k nodes, and cannot spend a budget.
    for strategy in Strategy if config.budget is None else [Strategy.OPTIMAL]:
        rival = Persuasion(config.model_copy(update={"strategy": strategy}), network).choose(h, z)
        curves[strategy] = np.append(
            rival.stats["overallOpinionBefore"], rival.rows["overallOpinion"]
        )
    series = Series(s, z.values, h.values, curves)
    return replace(chosen, stats={**measured(network, z), **chosen.stats, "series": series})


SPEC = Spec(run, OverviewConfig, columns=OPTIMIZE.columns, node_bytes=85)
