"""The moderate analysis greedily chooses internal opinions to set to 0, to lower a measure."""

from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.advice.stability import (
    MEAN_STABILITY,
    STABILITY,
    StabilityConfig,
    add_stability,
)
from signfj_neo4j.calls.context import Context, to_advice_scale, to_stored_scale
from signfj_neo4j.calls.keys.opinions import ADVICE_SCALE
from signfj_neo4j.calls.keys.subsets import CandidateKeys
from signfj_neo4j.calls.keys.types import (
    AdviceProperty,
    Integer,
    RankProperty,
    one_of,
)
from signfj_neo4j.calls.keys.writing import MarkKeys
from signfj_neo4j.calls.results import (
    HEURISTIC,
    RANK,
    MutateSummary,
    Node,
    OpinionSummary,
    WriteSummary,
)
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.advice.greedy import choose_greedily
from signfj_neo4j.model.advice.moderation import Moderation
from signfj_neo4j.model.advice.objective import Objective, ObjectiveValue
from signfj_neo4j.model.choices import Measure


class ModerateConfig(CandidateKeys, StabilityConfig):
    k: Integer = Field(
        10, ge=0, description="The most nodes whose internal opinion may be set to 0."
    )
    measure: Annotated[Measure, one_of(Measure)] = Field(
        Measure.POLARIZATION, description="The measure that is to be lowered."
    )
    random_seed: Integer = Field(
        0,
        ge=0,
        description="The seed of the random probes that estimate each node's effect on the "
        "measure, and of the ties that a stability run leaves out.",
    )


class ModerateWriteConfig(MarkKeys, ModerateConfig):
    rank_property: RankProperty = Field(
        "moderatedRank",
        description="The node property to which each chosen node's rank is written, starting at "
        "1. It is removed from the other selected nodes.",
    )
    write_property: AdviceProperty = Field(
        "moderatedOpinion",
        description="The node property to which each chosen node's new, neutral opinion is "
        f"written. {ADVICE_SCALE} It is removed from the other selected nodes.",
    )


class ModeratedRow(Record):
    rank: int = column(RANK)
    node: Node = column("The node whose internal opinion is to be set to 0.")
    old_opinion: float = column("The node's present internal opinion, on [-1, 1].")
    estimated_reduction: float = column(
        "An estimate of how much this row's change lowers the measure. It has no error bound."
    )
    before: float = column("The value of the measure before any change.")
    after: float = column(
        "The value of the measure once the internal opinions of all chosen nodes are 0."
    )
    error_bound: float = column("A proven bound on the errors of `before` and `after`.")
    new_value: float = column(
        "The node's new internal opinion on the scale of `opinionRange`, which is the middle of "
        "that scale."
    )
    stability: float | None = column(STABILITY)


class ModerateStats(OpinionSummary):
    """The result of `moderate.stats`."""

    _headline = "measure", "chosen_count", "before", "after"

    measure: str = column("The name of the measure that was lowered.")
    chosen_count: int = column("The number of nodes that were chosen.")
    before: float = column("The value of the measure before any change.")
    after: float = column(
        "The value of the measure once the internal opinions of all chosen nodes are 0."
    )
    error_bounds: dict[str, float] = column("Proven bounds on the errors of `before` and `after`.")
    heuristic: bool = column(HEURISTIC)
    mean_stability: float | None = column(MEAN_STABILITY)


class ModerateWritten(ModerateStats, WriteSummary):
    """The result of `moderate.write`."""


class ModerateMutated(ModerateStats, MutateSummary):
    """The result of `moderate.mutate`."""


def run(config: ModerateConfig, context: Context) -> Outcome:
    """Set up to `k` internal opinions to 0, each time the one that lowers the measure most."""
    advice = _choose(config, context)
    context.check_advice(advice.rows["node"], advice.rows["estimatedReduction"])
    return add_stability(config, context, advice, partial(_choose, config))


def _choose(config: ModerateConfig, context: Context) -> Outcome:
    edges, solver = context.local_graph.edges, context.solver
    s, measure = context.internal, config.measure
    candidates = context.candidates
    context.control.step(0, config.k + 1)
    start = ObjectiveValue(Objective(measure.value), context.system, s, solver)
    context.check_measures(start.expressed, only=measure.value)
    options = Moderation(measure, edges, context.system, candidates, config.random_seed, solver)
    result = choose_greedily(options, start, config.k, solver, 2 * len(edges.weight))
    nodes = np.array([step.change for step in result.steps], np.int64)
    rank, zeros = np.arange(1, len(nodes) + 1), np.zeros(len(nodes))
    return Outcome(
        rows={
            "rank": rank,
            "node": nodes,
            "oldOpinion": s[nodes],
            "estimatedReduction": np.array([step.estimate for step in result.steps], np.float64),
            "errorBound": np.full(len(nodes), result.errors[[0, -1]].max()),
            "newValue": to_stored_scale(zeros, config),
        },
        stats={"measure": measure.value, **result.summarise("before", "after")},
        marks={"rankProperty": rank, "writeProperty": to_advice_scale(zeros, config)},
    )


SPEC = Spec(
    run,
    ModerateConfig,
    ModerateWriteConfig,
    row=ModeratedRow,
    stats=ModerateStats,
    written=ModerateWritten,
    mutated=ModerateMutated,
    node_bytes=170,
    relationship_bytes=40,
    examples="""
    >>> path.moderate.stream()["node"].tolist()
    [0]

    >>> summary = path.moderate.stats()
    >>> round(summary.before, 6), round(summary.after, 6)
    (0.15625, 0.0)

    >>> summary = path.moderate.write()
    >>> path.nodes["moderatedOpinion"].dropna().to_dict()
    {0: 0.0}
    """,
)
