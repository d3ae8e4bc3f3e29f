"""moderate: the internal opinions to set to 0 that most lower a measure."""

from typing import Annotated

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.config import OpinionConfig, WriteKeys
from signfj_neo4j.analyses.keys import Group, Mark, Whole, one_of
from signfj_neo4j.analyses.network import Network, on_stored_scale
from signfj_neo4j.analyses.spec import Outcome, Spec, Summary, WriteSummary
from signfj_neo4j.model.choices import Measure
from signfj_neo4j.model.measures import measure, measuring
from signfj_neo4j.model.moderation import moderate

HEURISTIC = "The set is heuristic, and another may do better. `before` and `after` are certified."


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


class ModerateStats(Summary):
    """The result of `moderate.stats`. `heuristic` is always true."""

    measure: str
    chosen_count: int
    before: float
    after: float
    error_bounds: dict[str, float]
    heuristic: bool


class ModerateWritten(ModerateStats, WriteSummary):
    """The result of `moderate.write`."""


def run(config: ModerateConfig, network: Network) -> Outcome:
    system, solver, s, name = network.system, network.solver, network.internal, config.measure
    allowed = network.group("candidateLabel", config.candidate_label)
    (z,) = solver.solve(system, measuring(system, s, only=name))
    nodes, reductions = moderate(
        name, network.local_graph().edges, system, solver, s, config.k, allowed, config.random_seed
    )
    calmed = s.copy()
    calmed[nodes] = 0.0
    (calmed_z,) = solver.solve(system, measuring(system, calmed, z.values, only=name))
    measures = {"before": measure(system, s, z), "after": measure(system, calmed, calmed_z)}
    errors = {when: each.errors[name] for when, each in measures.items()}
    rank = np.arange(1, len(nodes) + 1)
    solver.warnings.append(HEURISTIC)
    return Outcome(
        rows={
            "rank": rank,
            "node": nodes,
            "oldOpinion": s[nodes],
            "estimatedReduction": reductions,
            "errorBound": np.full(len(nodes), max(errors.values())),
            "newValue": on_stored_scale(calmed[nodes], config),
        },
        stats={
            **{when: each.values[name] for when, each in measures.items()},
            "measure": name.value,
            "chosenCount": len(nodes),
            "errorBounds": errors,
            "heuristic": True,
        },
        marks={"rankProperty": rank, "writeProperty": calmed[nodes]},
    )


SPEC = Spec(
    run,
    ModerateConfig,
    ModerateWriteConfig,
    columns={
        "rank": "INTEGER",
        "node": "NODE",
        "oldOpinion": "FLOAT",
        "estimatedReduction": "FLOAT",
        "before": "FLOAT",
        "after": "FLOAT",
        "errorBound": "FLOAT",
        "newValue": "FLOAT",
    },
    stats=ModerateStats,
    written=ModerateWritten,
    node_bytes=170,
)
