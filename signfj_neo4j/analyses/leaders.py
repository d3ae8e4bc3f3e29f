"""leaders: whom to recruit to speak for a side, whatever they hear."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.optimize import ChoiceConfig, ChoiceStats
from signfj_neo4j.calls.config import WriteKeys
from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.key_types import Mark
from signfj_neo4j.calls.results import ERROR_BOUNDS, HEURISTIC, Node, WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.advice.greedy import choose_greedily
from signfj_neo4j.model.advice.objective import OVERALL, Objective, ObjectiveValue
from signfj_neo4j.model.advice.recruiting import Recruiting
from signfj_neo4j.model.arrays import Vector

_CAVEAT = "The leaders are heuristic, and others may do better. The overall opinions are certified."


class LeadersWriteConfig(WriteKeys, ChoiceConfig):
    rank_property: Mark = Field("leaderRank", description="Gets each leader's rank, from 1.")
    write_property: Mark = Field("leaderOpinion", description="Gets what it is to say: 1 or -1.")


class LeaderRow(Record):
    rank: int = column("Its place in the order of choice, from 1.")
    node: Node = column("A node to recruit.")
    opinion: float = column("What it is to say whatever it hears: 1 or -1.")
    gain: float = column("How far that moves the overall opinion towards the goal.")
    overall_opinion: float = column("The overall opinion after this and all earlier rows.")
    new_value: float = column("The opinion on the scale of `opinionRange`.")
    error_bound: float = column("Neither `gain` nor `overallOpinion` is off by more.")


class LeadersStats(ChoiceStats):
    """The result of `leaders.stats`."""

    error_bounds: dict[str, float] = column(ERROR_BOUNDS)
    heuristic: bool = column(HEURISTIC)


class LeadersWritten(LeadersStats, WriteSummary):
    """The result of `leaders.write`."""


def run(config: ChoiceConfig, context: Context) -> Outcome:
    return recruit_leaders(config, context, context.internal)


def recruit_leaders(config: ChoiceConfig, context: Context, internal: Vector) -> Outcome:
    edges, solver = context.local_graph.edges, context.solver
    audience = context.label_mask("audienceLabel", config.audience_label)
    allowed = context.label_mask("candidateLabel", config.candidate_label)
    objective = Objective(OVERALL, config.goal, audience)
    context.control.step(0, config.k + 1)
    now = ObjectiveValue(objective, context.system, internal, solver)
    options = Recruiting(edges, allowed, audience, solver)
    course = choose_greedily(options, now, config.k, solver, 2 * len(edges.weight))
    opinions = np.array([step.change[1] for step in course.steps], np.float64)
    rank, ends = np.arange(1, len(opinions) + 1), ("overallOpinionBefore", "overallOpinionAfter")
    return Outcome(
        rows={
            "rank": rank,
            "node": np.array([step.change[0] for step in course.steps], np.int64),
            "opinion": opinions,
            "gain": config.goal.sign * np.diff(course.values),
            "overallOpinion": course.values[1:],
            "newValue": to_stored_scale(opinions, config),
            "errorBound": course.errors[:-1] + course.errors[1:],
        },
        stats=course.summary(*ends),
        marks={"rankProperty": rank, "writeProperty": opinions},
    )


SPEC = Spec(
    run,
    ChoiceConfig,
    LeadersWriteConfig,
    row=LeaderRow,
    stats=LeadersStats,
    written=LeadersWritten,
    node_bytes=300,
    relationship_bytes=90,
    caveat=_CAVEAT,
    example="""
    >>> path.leaders.stream(k=1)[["node", "opinion", "gain"]].round(6).values.tolist()
    [[1.0, 1.0, 0.75]]
    """,
)
