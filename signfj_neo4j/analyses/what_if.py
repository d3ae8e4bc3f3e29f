"""whatIf: the equilibrium before and after changes that are never written."""

from dataclasses import replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.analyses.columns import shape
from signfj_neo4j.analyses.config import Keys, OpinionConfig
from signfj_neo4j.analyses.keys import LARGEST, Kind, NodeReference, Number
from signfj_neo4j.analyses.network import Network, rescaled
from signfj_neo4j.analyses.spec import Outcome, Spec, Summary
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.graph import Edges
from signfj_neo4j.model.measures import measure, measuring
from signfj_neo4j.model.system import System


class ChangedOpinion(Keys):
    node: NodeReference
    opinion: Number


class ChangedRelationship(Keys):
    source: NodeReference
    target: NodeReference
    weight: Number = Field(ge=-LARGEST, le=LARGEST)


class WhatIfConfig(OpinionConfig):
    opinions: Annotated[
        list[ChangedOpinion], Kind("a list of {node, opinion}", dict, many=True)
    ] = Field([], description="New internal opinions, on the scale of opinionRange.")
    relationships: Annotated[
        list[ChangedRelationship], Kind("a list of {source, target, weight}", dict, many=True)
    ] = Field([], description="These replace all edges of their pairs. Weight 0 only removes.")

    @model_validator(mode="after")
    def _check_changes(self) -> Self:
        if not (self.opinions or self.relationships):
            raise ConfigurationError(
                "Nothing is changed. Pass `opinions`, `relationships` or both."
            )
        for number, change in enumerate(self.opinions):
            self.check_opinion(f"opinions[{number}].opinion", change.opinion)
        return self

    def references(self) -> list[str]:
        ends = [end for tie in self.relationships for end in (tie.source, tie.target)]
        return [change.node for change in self.opinions] + ends


class WhatIfStats(Summary):
    """The result of `whatIf.stats`. The seven measures are keyed by their Cypher names."""

    before: dict[str, float]
    after: dict[str, float]
    error_bounds: dict[str, dict[str, float]]


def _changed_opinions(config: WhatIfConfig, network: Network) -> Vector:
    nodes = [network.node(f"opinions[{n}].node", c.node) for n, c in enumerate(config.opinions)]
    if len(set(nodes)) < len(nodes):
        raise ConfigurationError("`opinions` lists a node twice. Give each node one new opinion.")
    changed = network.internal.copy()
    changed[nodes] = rescaled(np.array([change.opinion for change in config.opinions]), config)
    return changed


def _changed_system(config: WhatIfConfig, network: Network) -> System:
    if not (ties := config.relationships):
        return network.system
    source, target = (
        np.array(
            [network.node(f"relationships[{n}].{end}", getattr(t, end)) for n, t in enumerate(ties)]
        )
        for end in ("source", "target")
    )
    stored = network.stored_edges()
    added = Edges(network.size, source, target, np.array([t.weight for t in ties]), stored.directed)
    changed = replace(network.local_graph(), edges=shape(stored.replacing(added), config)[0])
    return network.solvable(changed)


def run(config: WhatIfConfig, network: Network) -> Outcome:
    system, s = network.system, network.internal
    new_system, new_s = _changed_system(config, network), _changed_opinions(config, network)
    (before,) = network.solver.solve(system, measuring(system, s))
    (after,) = network.solver.solve(new_system, measuring(new_system, new_s, start=before.values))
    old, new = measure(system, s, before), measure(new_system, new_s, after)
    return Outcome(
        rows={"node": np.arange(network.size), "before": before.values, "after": after.values},
        stats={
            "before": old.values,
            "after": new.values,
            "errorBounds": {"before": old.errors, "after": new.errors},
        },
    )


SPEC = Spec(
    run,
    WhatIfConfig,
    columns={"node": "NODE", "before": "FLOAT", "after": "FLOAT", "errorBound": "FLOAT"},
    stats=WhatIfStats,
    node_bytes=70,
    relationship_bytes=28,
)
