"""Turns an analysis's outcome into the properties that a store must set and remove."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.types import Role
from signfj_neo4j.calls.keys.writing import MarkKeys, WriteToleranceKeys, to_mutate_key
from signfj_neo4j.calls.overwrites import OverwriteCheck, plan_checks, plan_outside_checks
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.model.arrays import EPS, Indices, Integers, Mask, Vector


@dataclass(frozen=True)
class Write:
    """Values to store as properties of the nodes or relationships at `positions`.

    The positions ascend, and stores write in order of ascending id. So all calls take their locks
    in the same order, and cannot deadlock with each other.
    """

    positions: Indices
    values: Mapping[str, Vector]
    """NaN means that there is no result, and so removes any old one."""
    integers: frozenset[str]
    """The properties to store as integers."""
    checks: Sequence[OverwriteCheck]
    """What the stored values must pass before anything is written."""
    on_relationships: bool = False
    tolerance: float = 0.0
    """If this is above 0, a stored number within it of the new value is left alone.

    A property in `integers` is then left alone only if it is equal.
    """
    marks: bool = False
    """Whether the properties are the rank and then the opinion of the nodes that were chosen.

    Such properties are checked on, and first removed from, all the other selected nodes.
    """
    outside_checks: Sequence[OverwriteCheck] | None = None
    """The checks for ranked nodes that are not selected, but share a label with those that are.

    If they pass, their marks are removed too. If this is None, they are not looked for.
    """
    scope: Integers | None = None
    """For marks, the positions of the selected nodes, if those are not all that were read."""

    def select_span(self, span: slice) -> "Write":
        """Return the part of this write whose positions lie in `span`."""
        return self.where(slice(*np.searchsorted(self.positions, [span.start, span.stop])))

    def where(self, part: slice | Mask) -> "Write":
        """Return the part of this write that `part` selects from its entries."""
        values = {name: column[part] for name, column in self.values.items()}
        return replace(self, positions=self.positions[part], values=values)


@dataclass(frozen=True)
class WriteCounts:
    """The numbers of properties that a store has set and removed."""

    written: int = 0
    removed: int = 0

    def __add__(self, other: "WriteCounts") -> "WriteCounts":
        return WriteCounts(self.written + other.written, self.removed + other.removed)

    def to_columns(self, *, on_relationships: bool) -> dict[str, int]:
        """Return the counts as columns of the summary."""
        entity = "relationship" if on_relationships else "node"
        return {"nodePropertiesWritten": 0, "nodePropertiesRemoved": 0} | {
            f"{entity}PropertiesWritten": self.written,
            f"{entity}PropertiesRemoved": self.removed,
        }


@dataclass(frozen=True)
class Target:
    """The nodes or relationships that a call's results are about.

    Attributes:
        size: The number of nodes or relationships that were read.
        described: The positions of those that the outcome describes, if it does not describe all.
        scope: The positions of those that the call selects, if it does not select all. On votes,
            these are either the voters or the items. The ones without a result lose an old one.
        are_relationships: Whether they are relationships.
    """

    size: int
    described: Integers | None = None
    scope: Integers | None = None
    are_relationships: bool = False

    def spread(self, values: NDArray[Any]) -> Vector:
        """Give each of those that were read its value, or NaN."""
        if self.described is None:
            return np.asarray(values, np.float64)
        spread = np.full(self.size, np.nan)
        spread[self.described] = values
        return spread


def plan_writes(config: GraphConfig, outcome: Outcome, target: Target) -> list[Write]:
    """Pair the outcome's values with the property names that the keys give them."""
    names, writes = config.names(Role.OUTPUT, Role.MARK), []
    if outcome.properties:
        values, integers = _name_columns(outcome.properties, names)
        selected = slice(None) if target.scope is None else target.scope
        values = {name: target.spread(column)[selected] for name, column in values.items()}
        checks = plan_checks(config, Role.OUTPUT)
        # With a loose `tolerance`, the next write would otherwise take these for a user's values.
        values |= {c.property: np.clip(values[c.property], c.low, c.high) for c in checks}
        tolerance = config.write_tolerance if isinstance(config, WriteToleranceKeys) else 0.0
        positions = np.arange(target.size, dtype=np.int32)[selected]
        writes.append(
            Write(positions, values, integers, checks, target.are_relationships, tolerance)
        )
    if isinstance(config, MarkKeys):
        (values, integers), nodes = _name_columns(outcome.marks, names), outcome.rows["node"]
        order, checks = np.argsort(nodes), plan_checks(config, Role.MARK)
        values = {name: column[order] for name, column in values.items()}
        marked, outside = nodes[order].astype(np.int32), plan_outside_checks(config, checks)
        writes.append(
            Write(
                marked,
                values,
                integers,
                checks,
                marks=True,
                outside_checks=outside,
                scope=target.scope,
            )
        )
    return writes


def plan_mutation(config: GraphConfig, outcome: Outcome, target: Target) -> dict[str, Vector]:
    """Lay out what a `write` would store as a column for each property, with NaN for no value."""
    names, columns = config.names(Role.OUTPUT, Role.MARK), {}
    chosen = replace(target, described=outcome.rows.get("node"))
    for values, own in ((outcome.properties, target), (outcome.marks, chosen)):
        for key, column in values.items():
            columns[names.get(key) or names[to_mutate_key(key)]] = own.spread(column).copy()
    return columns


def plan_checks_only(config: GraphConfig, target: Target) -> list[Write]:
    """Plan the writes of a call that has doubts, and so no results, to run their checks."""
    properties = dict.fromkeys(config.names(Role.OUTPUT), np.full(target.size, np.nan))
    keys = sorted(config.names(Role.MARK), key=lambda key: key != "rankProperty")
    none = np.empty(0, np.int64)
    outcome = Outcome({"node": none}, properties=properties, marks=dict.fromkeys(keys, none))
    return plan_writes(config, outcome, target)


def widen_bounds(
    summary: dict[str, Any], writes: Sequence[Write], names: Collection[str]
) -> dict[str, Any]:
    """Widen the bounds of these `names`, to cover the stored values that a write leaves alone."""
    slack = max((w.tolerance for w in writes if w.values.keys() - w.integers), default=0.0)

    def widen(name: str, value: Any) -> Any:
        if isinstance(value, list):
            return [widen("", each) for each in value]
        if isinstance(value, dict) and name != "configuration":
            return {key: widen(key, each) for key, each in value.items()}
        # The factor covers the rounding of this sum, and of a store's comparison.
        return (value + slack) * (1 + 4 * EPS) if name in names else value

    return widen("", summary) if slack else summary


def _name_columns(
    columns: Mapping[str, NDArray[Any]], names: Mapping[str, str]
) -> tuple[dict[str, Vector], frozenset[str]]:
    """Return the columns by property name, and the names of those that hold integers."""
    values = {names[key]: np.asarray(column, np.float64) for key, column in columns.items()}
    return values, frozenset(names[key] for key, c in columns.items() if c.dtype.kind == "i")
