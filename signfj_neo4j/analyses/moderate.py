"""moderate: the internal opinions to set to 0 that most lower a measure."""

from typing import Annotated

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import OpinionConfig, WriteKeys
from signfj_neo4j.calls.context import Context, on_stored_scale
from signfj_neo4j.calls.kinds import Group, Mark, Whole, one_of
from signfj_neo4j.calls.results import Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.model.arrays import TINY
from signfj_neo4j.model.certify.task import Accuracy
from signfj_neo4j.model.choices import Measure
from signfj_neo4j.model.measures import Measuring
from signfj_neo4j.model.moderation import moderate
from signfj_neo4j.records import Record, column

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

    measure: str = column("What was lowered.")
    chosen_count: int = column("How many nodes were chosen.")
    before: float = column("The measure as things are.")
    after: float = column("The measure with all the chosen set to 0.")
    error_bounds: dict[str, float] = column("For `before` and `after`.")
    heuristic: bool = column("Always true: another set may do better.")


class ModerateWritten(ModerateStats, WriteSummary):
    """The result of `moderate.write`."""


def _proven_lower(before: Measuring, after: Measuring, hoped: float, context: Context) -> bool:
    """Solves on, if need be, until the bounds are small beside the reduction `hoped` for."""

    def lower() -> bool:
        return after.value + after.error < before.value - before.error

    if not lower():
        accuracy = Accuracy(context.solver.accuracy.tolerance, hoped / (8 * before.value + TINY))
        context.solver.pursue(context.system, accuracy, before.task, after.task)
    return lower()


def run(config: ModerateConfig, context: Context) -> Outcome:
    system, solver, s, name = context.system, context.solver, context.internal, config.measure
    allowed = context.group("candidateLabel", config.candidate_label)
    before = after = Measuring(system, s, only=name)
    (z,) = solver.solve(system, before.task)
    nodes, reductions = moderate(
        name, context.local.edges, system, solver, s, config.k, allowed, config.random_seed
    )
    while len(nodes):
        calmed = s.copy()
        calmed[nodes] = 0.0
        after = Measuring(system, calmed, z.values, only=name)
        solver.solve(system, after.task)
        if _proven_lower(before, after, float(reductions.sum()), context):
            break
        nodes, reductions, after = nodes[: len(nodes) // 2], reductions[: len(nodes) // 2], before
    measures, zeros = {"before": before.measures, "after": after.measures}, np.zeros(len(nodes))
    errors = {when: each.errors[name] for when, each in measures.items()}
    rank = np.arange(1, len(nodes) + 1)
    return Outcome(
        rows={
            "rank": rank,
            "node": nodes,
            "oldOpinion": s[nodes],
            "estimatedReduction": reductions,
            "errorBound": np.full(len(nodes), max(errors.values())),
            "newValue": on_stored_scale(zeros, config),
        },
        stats={
            **{when: each.values[name] for when, each in measures.items()},
            "measure": name.value,
            "chosenCount": len(nodes),
            "errorBounds": errors,
            "heuristic": True,
        },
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
    caveat=_HEURISTIC,
    example="""
    >>> path.moderate.stream()["node"].tolist()
    [0]
    """,
)
