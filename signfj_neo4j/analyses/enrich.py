"""enrich: opinions, centrality, measures and the chosen nodes from one read and one solve."""

from pydantic import Field

from signfj_neo4j.analyses.keys import Mark, Output
from signfj_neo4j.analyses.measures import MeasuresStats, measured
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.optimize import OptimizeConfig, OptimizeStats, Persuasion, RankKeys
from signfj_neo4j.analyses.spec import Outcome, Spec, WriteSummary
from signfj_neo4j.model.measures import measuring


class EnrichConfig(RankKeys, OptimizeConfig):
    chosen_property: Mark = Field("chosenOpinion", description="Gets its new opinion, on [-1, 1].")
    expressed_property: Output = Field(
        "expressedOpinion", description="Gets the expressed opinion."
    )
    centrality_property: Output = Field("structureCentrality", description="Gets the centrality.")


class EnrichWritten(OptimizeStats, MeasuresStats, WriteSummary):
    """The result of `enrich.write`."""


def run(config: EnrichConfig, network: Network) -> Outcome:
    persuasion = Persuasion(config, network)
    expressed, centrality = network.solver.solve(
        network.system, measuring(network.system, network.internal), persuasion.task()
    )
    chosen = persuasion.choose(centrality, expressed)
    return Outcome(
        rows=chosen.rows,
        stats={**measured(network, expressed), **chosen.stats},
        everywhere={"expressedProperty": expressed.values, "centralityProperty": centrality.values},
        marks={"rankProperty": chosen.rows["rank"], "chosenProperty": chosen.rows["newOpinion"]},
    )


SPEC = Spec(run, EnrichConfig, written=EnrichWritten, node_bytes=85)
