"""moderate: the internal opinions to set to 0 that most lower a measure."""

from typing import Annotated

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import OpinionConfig, WriteKeys
from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.key_types import Group, Mark, Whole, one_of
from signfj_neo4j.calls.results import HEURISTIC, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.advice.greedy import choose_greedily
from signfj_neo4j.model.advice.moderation import Moderation
from signfj_neo4j.model.advice.objective import Objective, ObjectiveValue
from signfj_neo4j.model.choices import Measure

_HEURISTIC = "The set is heuristic, and another may do better. `before` and `after` are certified."


class ModerateConfig(OpinionConfig):
    k: Whole = Field(10, ge=0, description="The most opinions to set to 0.")
    measure: Annotated[Measure, one_of(Measure)] = Field(
        Measure.POLARIZATION, description="What to lower."
    )
    candidate_label: Group = Field(None, description="Only these nodes may be changed.")
    random_seed: Whole = Field(0, ge=0, description="Seeds the random probes.")


class ModerateWriteConfig(WriteKeys, ModerateConfig):
    rank_property: Mark = Field("moderatedRank", description="Gets each chosen node's rank.")
    write_property: Mark = Field("moderatedOpinion", description="Gets its new opinion, 0.")


class ModeratedRow(Record):
    rank: int = column("Its place in the order of choice, from 1.")
    node: Node = column("A chosen node.")
    old_opinion: float = column("What it believes, on [-1, 1].")
    estimated_reduction: float = column("About how much this row lowers the measure. Not proven.")
    before: float = column("The measure as things are.")
    after: float = column("The measure with all the chosen set to 0.")
    error_bound: float = column("Neither of these two is off by more.")
    new_value: float = column("0 on the scale of `opinionRange`: its middle.")


class ModerateStats(Summary):
    """The result of `moderate.stats`."""

    _headline = "measure", "chosen_count", "before", "after"

    measure: str = column("What was lowered.")
    chosen_count: int = column("How many nodes were chosen.")
    before: float = column("The measure as things are.")
    after: float = column("The measure with all the chosen set to 0.")
    error_bounds: dict[str, float] = column("For `before` and `after`.")
    heuristic: bool = column(HEURISTIC)


class ModerateWritten(ModerateStats, WriteSummary):
    """The result of `moderate.write`."""


def run(config: ModerateConfig, context: Context) -> Outcome:
    edges, solver, s, name = (
        context.local_graph.edges,
        context.solver,
        context.internal,
        config.measure,
    )
    allowed = context.label_mask("candidateLabel", config.candidate_label)
    context.control.step(0, config.k + 1)
    now = ObjectiveValue(Objective(name.value), context.system, s, solver)
    options = Moderation(name, edges, context.system, allowed, config.random_seed, solver)
    course = choose_greedily(options, now, config.k, solver, 2 * len(edges.weight))
    nodes = np.array([step.change for step in course.steps], np.int64)
    rank, zeros = np.arange(1, len(nodes) + 1), np.zeros(len(nodes))
    return Outcome(
        rows={
            "rank": rank,
            "node": nodes,
            "oldOpinion": s[nodes],
            "estimatedReduction": np.array([step.estimate for step in course.steps], np.float64),
            "errorBound": np.full(len(nodes), course.errors[[0, -1]].max()),
            "newValue": to_stored_scale(zeros, config),
        },
        stats={"measure": name.value, **course.summary("before", "after")},
        marks={"rankProperty": rank, "writeProperty": zeros},
    )


SPEC = Spec(
    run,
    ModerateConfig,
    ModerateWriteConfig,
    row=ModeratedRow,
    stats=ModerateStats,
    written=ModerateWritten,
    node_bytes=170,
    relationship_bytes=40,
    caveat=_HEURISTIC,
    example="""
    >>> path.moderate.stream()["node"].tolist()
    [0]
    """,
)
