"""measures: the seven measures of the equilibrium, each with its error bound."""

from typing import Any

from signfj_neo4j.calls.config import OpinionConfig
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.results import Summary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.model.measures import Measures, Measuring
from signfj_neo4j.records import column


class MeasuresStats(Summary):
    """The result of `measures.stats`."""

    internal_conflict: float = column("Σ (z - s)²: how far speech is from belief.")
    disagreement: float = column("The next two together: all the strain on ties.")
    disagreement_with_friends: float = column("Σ w (zᵢ - zⱼ)² over friends.")
    agreement_with_opponents: float = column("Σ |w| (zᵢ + zⱼ)² over opponents.")
    polarization: float = column("The mean of z²: how far from neutral the nodes speak.")
    social_cost: float = column("Internal conflict plus disagreement.")
    overall_opinion: float = column("The sum of the expressed opinions.")
    error_bounds: dict[str, float] = column("The most that each is off, by its Cypher name.")


def measured(measures: Measures) -> dict[str, Any]:
    """The columns of `MeasuresStats`."""
    return {**measures.values, "errorBounds": measures.errors}


def run(_: OpinionConfig, context: Context) -> Outcome:
    measuring = Measuring(context.system, context.internal)
    context.solver.solve(context.system, measuring.task)
    return Outcome(stats=measured(measuring.measures))


SPEC = Spec(
    run,
    OpinionConfig,
    stats=MeasuresStats,
    node_bytes=16,
    example="""
    >>> round(32 * path.measures.stats().polarization, 6)
    5.0
    """,
)
