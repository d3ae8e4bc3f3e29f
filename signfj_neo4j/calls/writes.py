"""From an analysis's outcome to the properties that a store sets and removes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from signfj_neo4j.calls.config import GraphConfig
from signfj_neo4j.calls.kinds import Role
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.model.arrays import Indices, Mask, Vector


@dataclass(frozen=True)
class Write:
    """Set each property on the nodes or relationships at `positions`, which rise.

    Stores go by rising id. So all calls take their locks in one order, and cannot deadlock with
    each other.
    """

    positions: Indices
    values: Mapping[str, Vector]
    integers: frozenset[str] = frozenset()
    """The properties to store as integers."""
    on_relationships: bool = False
    marks: bool = False
    """Whether the properties are first removed from every other selected node."""

    def within(self, span: slice) -> "Write":
        return self.where(slice(*np.searchsorted(self.positions, [span.start, span.stop])))

    def where(self, part: slice | Mask) -> "Write":
        values = {name: column[part] for name, column in self.values.items()}
        return replace(self, positions=self.positions[part], values=values)


def plan_writes(config: GraphConfig, outcome: Outcome, *, on_relationships: bool) -> list[Write]:
    names = config.names(Role.OUTPUT, Role.MARK)
    writes = []
    if values := {names[key]: column for key, column in outcome.everywhere.items()}:
        everything = np.arange(len(next(iter(values.values()))), dtype=np.int32)
        writes.append(Write(everything, values, on_relationships=on_relationships))
    if marks := {names[key]: column for key, column in outcome.marks.items()}:
        order = np.argsort(outcome.rows["node"])
        values = {name: column[order].astype(np.float64) for name, column in marks.items()}
        integers = frozenset(name for name, column in marks.items() if column.dtype.kind == "i")
        chosen = outcome.rows["node"][order].astype(np.int32)
        writes.append(Write(chosen, values, integers, marks=True))
    return writes
