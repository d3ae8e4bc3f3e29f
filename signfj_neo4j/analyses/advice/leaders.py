"""The leaders analysis greedily chooses nodes to recruit, to move the overall opinion most.

A leader expresses 1 or -1 whatever its neighbours express. By contrast, optimize changes internal
opinions, so the neighbours still pull on what its chosen nodes express.
"""

from functools import partial

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.advice.optimize import (
    ChoiceStats,
    CountedChoiceConfig,
)
from signfj_neo4j.analyses.advice.stability import (
    MEAN_STABILITY,
    STABILITY,
    add_stability,
)
from signfj_neo4j.analyses.people import ShiftRow, Tally, leave_uncounted
from signfj_neo4j.calls.context import Context, to_advice_scale, to_stored_scale
from signfj_neo4j.calls.keys.opinions import ADVICE_SCALE
from signfj_neo4j.calls.keys.types import AdviceProperty, RankProperty
from signfj_neo4j.calls.keys.writing import MarkKeys
from signfj_neo4j.calls.results import (
    ERROR_BOUNDS,
    HEURISTIC,
    RANK,
    MutateSummary,
    Node,
    WriteSummary,
)
from signfj_neo4j.calls.spec import Outcome, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.advice.greedy import choose_greedily
from signfj_neo4j.model.advice.objective import OVERALL, Objective, ObjectiveValue
from signfj_neo4j.model.advice.recruiting import Recruiting
from signfj_neo4j.model.arrays import Vector


class LeadersWriteConfig(MarkKeys, CountedChoiceConfig):
    rank_property: RankProperty = Field(
        "leaderRank",
        description="The node property to which each leader's rank is written, starting at 1. It "
        "is removed from the other selected nodes.",
    )
    write_property: AdviceProperty = Field(
        "leaderOpinion",
        description="The node property to which the opinion that each leader is to express is "
        f"written. {ADVICE_SCALE} It is removed from the other selected nodes.",
    )


class _LeaderColumns(Record):
    rank: int = column(RANK)
    node: Node = column("The node to recruit as a leader.")
    opinion: float = column(
        "The opinion that the leader is to express, whatever its neighbours express: 1 or -1."
    )
    gain: float = column(
        "How far recruiting this leader moves the overall opinion towards the goal."
    )
    overall_opinion: float = column(
        "The sum of the expressed opinions, once the leaders of this row and all earlier rows are "
        "recruited."
    )
    new_value: float = column(
        "The opinion that the leader is to express, on the scale of `opinionRange`."
    )
    error_bound: float = column("A proven bound on the errors of `gain` and `overallOpinion`.")
    stability: float | None = column(STABILITY)


class LeaderRow(ShiftRow, _LeaderColumns):
    """A row of `leaders.stream`."""


class LeadersStats(ChoiceStats):
    """The result of `leaders.stats`."""

    error_bounds: dict[str, float] = column(ERROR_BOUNDS)
    heuristic: bool = column(HEURISTIC)
    mean_stability: float | None = column(MEAN_STABILITY)


class LeadersWritten(LeadersStats, WriteSummary):
    """The result of `leaders.write`."""


class LeadersMutated(LeadersStats, MutateSummary):
    """The result of `leaders.mutate`."""


def run(config: CountedChoiceConfig, context: Context) -> Outcome:
    """Recruit up to `k` nodes, each time the one that moves the overall opinion most."""
    advice = recruit_leaders(config, context, context.internal)
    context.check_opinions()
    return advice


def recruit_leaders(config: CountedChoiceConfig, context: Context, internal: Vector) -> Outcome:
    """Choose leaders and test how firm that choice is, given the `internal` opinions."""
    choose = partial(choose_leaders, config, internal)
    advice = choose(context, counting=config.count_people)
    context.check_advice(advice.rows["node"], advice.rows["gain"])
    return add_stability(config, context, advice, choose)


def choose_leaders(
    config: CountedChoiceConfig, internal: Vector, context: Context, *, counting: bool = False
) -> Outcome:
    """Choose up to `k` leaders, each time the one that moves the overall opinion most.

    If `counting` is true, it also counts whom they win over.
    """
    edges, solver = context.local_graph.edges, context.solver
    audience, candidates = context.audience, context.candidates
    objective = Objective(OVERALL, config.goal, audience)
    context.control.step(0, config.k + 1)
    start = ObjectiveValue(objective, context.system, internal, solver)
    options = Recruiting(edges, candidates, audience, solver)
    tally = Tally(config, config.goal, context, start.expressed) if counting else None

    def watch(leader: tuple[int, float], expressed: Vector) -> None:
        if tally:
            tally.add(leader[0], expressed)

    result = choose_greedily(options, start, config.k, solver, 2 * len(edges.weight), watch)
    opinions = np.array([step.change[1] for step in result.steps], np.float64)
    rank, columns = np.arange(1, len(opinions) + 1), ("overallOpinionBefore", "overallOpinionAfter")
    advice = Outcome(
        rows={
            "rank": rank,
            "node": np.array([step.change[0] for step in result.steps], np.int64),
            "opinion": opinions,
            "gain": config.goal.sign * np.diff(result.values),
            "overallOpinion": result.values[1:],
            "newValue": to_stored_scale(opinions, config),
            "errorBound": result.errors[:-1] + result.errors[1:],
        },
        stats=result.summarise(*columns),
        marks={"rankProperty": rank, "writeProperty": to_advice_scale(opinions, config)},
    )
    return tally.complete(advice) if tally else leave_uncounted(advice)


SPEC = Spec(
    run,
    CountedChoiceConfig,
    LeadersWriteConfig,
    row=LeaderRow,
    stats=LeadersStats,
    written=LeadersWritten,
    mutated=LeadersMutated,
    node_bytes=300,
    relationship_bytes=90,
    ignores_scale=has_susceptibility,
    examples="""
    >>> path.leaders.stream(k=1)[["node", "opinion", "gain"]].round(6).values.tolist()
    [[1.0, 1.0, 0.75]]

    >>> round(path.leaders.stats(k=1).overall_opinion_after, 6)
    1.5

    >>> summary = path.leaders.write(k=1)
    >>> path.nodes["leaderOpinion"].dropna().to_dict()
    {1: 1.0}
    """,
)
