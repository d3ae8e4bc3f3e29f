"""What a report shows, from one read. It has no procedure, so it is not in the table."""

from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.measures import measured
from signfj_neo4j.analyses.optimize import ChosenRow, OptimizeConfig, Persuasion
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.kinds import Whole
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.calls.table import Analysis
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.choices import Strategy
from signfj_neo4j.model.measures import Measuring

OVERVIEW = Analysis("overview", ("stream",), "What a report shows.", package="signfj_neo4j.report")


class OverviewConfig(OptimizeConfig):
    k: Whole = Field(10, ge=0, le=1000, description="The most nodes whose opinion may change.")


@dataclass(frozen=True)
class Series:
    internal: Vector
    expressed: Vector
    centrality: Vector
    curves: dict[Strategy, Vector]
    """The overall opinion after 0, 1, 2, … changes, by strategy."""


def run(config: OverviewConfig, context: Context) -> Outcome:
    persuasion, s = Persuasion(config, context), context.internal
    measuring = Measuring(context.system, s)
    z, h = context.solver.solve(context.system, measuring.task, persuasion.task())
    chosen, curves = persuasion.choose(h, z), {}
    # A baseline chooses k nodes, and cannot spend a budget.
    for strategy in Strategy if config.budget is None else [Strategy.OPTIMAL]:
        rival = Persuasion(config.model_copy(update={"strategy": strategy}), context).choose(h, z)
        curves[strategy] = np.append(
            rival.stats["overallOpinionBefore"], rival.rows["overallOpinion"]
        )
    series = Series(s, z.values, h.values, curves)
    return replace(chosen, stats={**chosen.stats, **measured(measuring.measures), "series": series})


SPEC = Spec(run, OverviewConfig, row=ChosenRow, node_bytes=85)
