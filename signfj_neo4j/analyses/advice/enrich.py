"""The enrich analysis does the work of opinions, centrality, measures and optimize on one read."""

from functools import partial

from pydantic import Field

from signfj_neo4j.analyses.advice.optimize import (
    OptimizeStats,
    Persuasion,
    RankKeys,
    RepeatedOptimizeConfig,
    choose_whom_to_persuade,
)
from signfj_neo4j.analyses.advice.stability import add_stability
from signfj_neo4j.analyses.equilibrium.measures import MeasureColumns, to_columns
from signfj_neo4j.analyses.people import count_persuaded
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import ADVICE_SCALE
from signfj_neo4j.calls.keys.types import AdviceProperty, CentralityProperty, OpinionProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.model.measures import MeasureSolve


class EnrichConfig(RankKeys, WriteToleranceKeys, RepeatedOptimizeConfig):
    chosen_property: AdviceProperty = Field(
        "chosenOpinion",
        description="The node property to which each chosen node's new internal opinion is "
        f"written. {ADVICE_SCALE} It is removed from the other selected nodes.",
    )
    expressed_property: OpinionProperty = Field(
        "expressedOpinion",
        description="The node property to which each node's expressed opinion is written.",
    )
    centrality_property: CentralityProperty = Field(
        "structureCentrality",
        description="The node property to which each node's structure centrality is written.",
    )

    def counts_people(self) -> bool:
        return True


class EnrichWritten(OptimizeStats, MeasureColumns, WriteSummary):
    """The result of `enrich.write`."""

    _headline = "chosen_count", "overall_opinion_before", "overall_opinion_after"


def run(config: EnrichConfig, context: Context) -> Outcome:
    """Solve for the expressed opinions and the centrality together, and choose from both."""
    persuasion = Persuasion(config, context)
    measure_solve = MeasureSolve(context.system, context.internal)
    expressed, centrality = context.solver.solve(
        context.system, measure_solve.task, persuasion.task()
    )
    chosen = persuasion.choose(centrality, expressed)
    context.check_measures(expressed.values)
    context.check_advice(chosen.rows["node"], chosen.rows["gain"])
    chosen = count_persuaded(config, config.goal, context, chosen)
    chosen = add_stability(config, context, chosen, partial(choose_whom_to_persuade, config))
    stats = to_columns(config, context, expressed, measure_solve.measures)
    bounds = stats["errorBounds"] | chosen.stats["errorBounds"]
    return Outcome(
        rows=chosen.rows,
        stats={**stats, **chosen.stats, "errorBounds": bounds},
        properties={
            "expressedProperty": expressed.values,
            "centralityProperty": centrality.values,
        },
        marks={
            "rankProperty": chosen.marks["rankProperty"],
            "chosenProperty": chosen.marks["writeProperty"],
        },
    )


SPEC = Spec(
    run,
    EnrichConfig,
    written=EnrichWritten,
    node_bytes=85,
    needs=Need.NOTHING,
    examples="""
    >>> round(path.enrich.write(k=1).overall_opinion_after, 6)
    1.25
    >>> path.nodes["expressedOpinion"].round(6).tolist()
    [0.625, 0.25, -0.125]
    """,
)
