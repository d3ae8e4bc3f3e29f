"""measures: the seven measures of the equilibrium, each with its error bound."""

from typing import Any

from signfj_neo4j.analyses.config import OpinionConfig
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.spec import Outcome, Spec, Summary
from signfj_neo4j.model.measures import measure, measuring
from signfj_neo4j.model.solve import Estimate


class MeasuresStats(Summary):
    """The result of `measures.stats`. `error_bounds` is keyed by the Cypher column names."""

    internal_conflict: float
    disagreement: float
    disagreement_with_friends: float
    agreement_with_opponents: float
    polarization: float
    social_cost: float
    overall_opinion: float
    error_bounds: dict[str, float]


def measured(network: Network, expressed: Estimate) -> dict[str, Any]:
    measures = measure(network.system, network.internal, expressed)
    return {**measures.values, "errorBounds": measures.errors}


def run(_: OpinionConfig, network: Network) -> Outcome:
    task = measuring(network.system, network.internal)
    (expressed,) = network.solver.solve(network.system, task)
    return Outcome(stats=measured(network, expressed))


SPEC = Spec(run, OpinionConfig, stats=MeasuresStats, node_bytes=16)
