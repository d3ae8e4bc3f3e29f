"""Replaces the marks on a selection's nodes, even when several calls write at once.

A mark is a property such as `chosenRank`, which a write sets on the nodes that it chose and removes
from all the other selected nodes.

A call locks the first selected node, and the first selected node of each label. Two selections that
overlap both lock the first node that they share, so they take turns, and the later call finds the
earlier one's marks and removes them. Nodes that a query chose are locked as if all were selected.
"""

from dataclasses import dataclass, replace

import numpy as np
from neo4j import Transaction

from signfj_neo4j.calls.overwrites import Conflict
from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import any_of, quote
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.stores.bolt.chunks import CHUNK, scan_nodes
from signfj_neo4j.stores.bolt.conflicts import find_conflicts
from signfj_neo4j.stores.bolt.reads import to_column
from signfj_neo4j.stores.bolt.updates import Update

_NO_LABEL = ""
"""Nodes that have no label count as sharing this one."""


@dataclass(frozen=True)
class MarkChanges:
    """What it takes to leave only the wanted marks, and the stored values that forbid it."""

    conflicts: list[Conflict]
    updates: list[Update]
    """The removals come first, or a uniqueness constraint could refuse the new marks."""
    counts: WriteCounts


NO_CHANGES = MarkChanges([], [], WriteCounts())


class Marks:
    """The marks that one call wants, and the selection on which they replace all earlier ones."""

    def __init__(self, write: Write, columns: Columns, control: Control) -> None:
        self._write, self._wanted, self._control = write, Update.of(write, columns), control
        self._selection, self._ids = columns.selection, columns.nodes.ids
        if write.scope is not None:
            self._ids = self._ids[write.scope]

    def find_changes(self, tx: Transaction, *, lock: bool) -> MarkChanges:
        """Compare the stored marks with the wanted ones.

        With `lock`, overlapping calls wait until `tx` has ended, so the changes stay right.
        """
        firsts = tx.run(
            f"MATCH (n{any_of(self._selection.labels)}) WITH labels(n) AS labels, min(id(n)) AS "
            "first UNWIND labels + [''] AS label RETURN label, min(first)"
        ).values()
        if lock:
            # Cypher locks by writing. Setting a mark to itself could restore the value that it had
            # before the wait for the lock.
            tx.run(
                "UNWIND $ids AS wanted MATCH (n) WHERE id(n) = wanted "
                "SET n._signfjLock = true REMOVE n._signfjLock",
                ids=sorted({first for _, first in firsts}),
            ).consume()
        inside, outside = self._find_marked(tx, [label for label, _ in firsts if label])
        conflicts = [
            conflict
            for checks, nodes in (
                (self._write.checks, inside),
                (self._write.outside_checks, outside),
            )
            for conflict in find_conflicts(
                tx, checks or (), np.array([*nodes]), self._selection, self._control
            )
        ]
        return MarkChanges(conflicts, *self._compare(inside | outside))

    def _find_marked(
        self, tx: Transaction, shared: list[str]
    ) -> tuple[dict[int, list[float]], dict[int, list[float]]]:
        """Find the stored marks by node: those in the selection, and the ranked nodes outside it.

        `shared` holds the labels of the selected nodes, unless a query chose those.
        """
        looks_outside = self._write.outside_checks is not None
        marks = [f"n.{quote(name)}" for name in self._wanted.values]
        columns = ["labels(n)", *(f"coalesce({mark}, $absent)" for mark in marks)]
        scanned = (
            shared
            if self._selection.labels and looks_outside and shared
            else self._selection.labels
        )
        marked = f"coalesce({', '.join(marks)}) IS NOT NULL"
        inside, outside = {}, {}
        for ids, labels, *values in scan_nodes(tx, scanned, columns, self._control, marked):
            was_read = (
                np.isin(ids, self._ids)
                if self._selection.nodes_by_query
                else np.ones(len(ids), bool)
            )
            for node, own, read, *stored in zip(
                ids, labels, was_read, *map(to_column, values), strict=True
            ):
                if read and (not self._selection.labels or set(own) & set(self._selection.labels)):
                    inside[node] = stored
                elif looks_outside and not np.isnan(stored[0]):
                    outside[node] = stored, own or [_NO_LABEL]
        selected = (
            self._read_labels(tx) if outside and self._selection.nodes_by_query else set(shared)
        )
        return inside, {n: stored for n, (stored, own) in outside.items() if selected & set(own)}

    def _read_labels(self, tx: Transaction) -> set[str]:
        query = "UNWIND $ids AS wanted MATCH (n) WHERE id(n) = wanted RETURN DISTINCT labels(n)"
        return {
            label
            for start in range(0, len(self._ids), CHUNK)
            for labels in tx.run(query, ids=self._ids[start : start + CHUNK].tolist()).value()
            for label in labels or [_NO_LABEL]
        }

    def _compare(self, stored: dict[int, list[float]]) -> tuple[list[Update], WriteCounts]:
        wanted = self._wanted
        rows = np.column_stack(list(wanted.values.values())).tolist()
        new = dict(zip(wanted.ids.tolist(), rows, strict=True))
        stale = np.array(sorted(n for n, old in stored.items() if new.get(n) != old), np.int64)
        lacking = np.array([stored.get(node) != marks for node, marks in new.items()], bool)
        nothing = {name: np.full(len(stale), np.nan) for name in wanted.values}
        removed = np.count_nonzero(~np.isnan([old for n, old in stored.items() if n not in new]))
        counts = WriteCounts(len(new) * len(wanted.values), int(removed))
        return [replace(wanted, ids=stale, values=nothing), wanted.select(lacking)], counts
