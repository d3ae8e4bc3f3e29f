"""enrich: opinions, centrality, measures and the chosen nodes from one read and one solve."""

from pydantic import Field

from signfj_neo4j.analyses.measures import MeasuresStats, PaperMeasures, to_columns
from signfj_neo4j.analyses.optimize import OptimizeConfig, OptimizeStats, Persuasion, RankKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Mark, Output
from signfj_neo4j.calls.results import WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.model.measures import MeasureSolve


class EnrichConfig(RankKeys, OptimizeConfig):
    chosen_property: Mark = Field("chosenOpinion", description="Gets its new opinion, on [-1, 1].")
    expressed_property: Output = Field(
        "expressedOpinion", description="Gets the expressed opinion."
    )
    centrality_property: Output = Field("structureCentrality", description="Gets the centrality.")


class EnrichWritten(MeasuresStats, OptimizeStats, PaperMeasures, WriteSummary):
    """The result of `enrich.write`."""

    _headline = "chosen_count", "overall_opinion_before", "overall_opinion_after"


def run(config: EnrichConfig, context: Context) -> Outcome:
    persuasion = Persuasion(config, context)
    measuring = MeasureSolve(context.system, context.internal)
    expressed, centrality = context.solver.solve(context.system, measuring.task, persuasion.task())
    chosen = persuasion.choose(centrality, expressed)
    stats = to_columns(measuring.measures)
    bounds = stats["errorBounds"] | chosen.stats["errorBounds"]
    return Outcome(
        rows=chosen.rows,
        stats={**stats, **chosen.stats, "errorBounds": bounds},
        properties={
            "expressedProperty": expressed.values,
            "centralityProperty": centrality.values,
        },
        marks={"rankProperty": chosen.rows["rank"], "chosenProperty": chosen.rows["newOpinion"]},
    )


SPEC = Spec(
    run,
    EnrichConfig,
    written=EnrichWritten,
    node_bytes=85,
    example="""
    >>> round(path.enrich.write(k=1).overall_opinion_after, 6)
    1.25
    """,
)
