"""Makes a `Store` of a kept graph."""

import itertools
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

import numpy as np
from neo4j import Transaction

from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.doubts.staleness import Differences
from signfj_neo4j.calls.results import NODE_LIST, NODE_TYPES, Relationship
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.identities import GONE, LEVELS, level_of
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import CommitFacts, Selection, Statistics
from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.stores.bolt.bolt_store import BoltStore
from signfj_neo4j.stores.bolt.connection import Database
from signfj_neo4j.stores.bolt.fingerprints import Fingerprints
from signfj_neo4j.stores.bolt.statistics import count_selected
from signfj_neo4j.stores.snapshot import Expectation, Snapshot


class KeptStore(BoltStore):
    """A store that reads from a snapshot, but looks up and writes results in the live database.

    A snapshot is a graph that was read earlier and kept in memory. Before a result goes to a node,
    the node's fingerprint must show that it is still the same one (see `graph.identities`). Neo4j
    does not reuse an id while a transaction that has seen it is open, so that check stays true.
    """

    def __init__(
        self, snapshot: Snapshot, database: Database, tx: Transaction, control: Control
    ) -> None:
        super().__init__(database, tx, control)
        self._settings = (snapshot.statistics.commit or CommitFacts()).settings
        self._snapshot, self._fingerprints = (
            snapshot,
            Fingerprints(tx, snapshot.columns.selection, control),
        )

    def read_statistics(self, selection: Selection) -> Statistics:
        # Result rows show the nodes' live properties, so the names must be the live ones too.
        properties = self._tx.run("CALL db.propertyKeys()").value()
        return self._snapshot.statistics.model_copy(
            update={"properties": [*properties, *self._snapshot.mutations.values]}
        )

    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        query = "UNWIND $wanted AS text MATCH (n) WHERE elementId(n) = text RETURN text, id(n)"
        wanted = selection.references
        found = dict(self._tx.run(query, wanted=wanted).values()) if wanted else {}
        # Only the snapshot knows how many values identify a node, so every level is read.
        ids = np.array(list(found.values()), np.int64)
        levels = np.tile(np.arange(LEVELS), len(ids))
        live = self._fingerprints.read_nodes(np.repeat(ids, LEVELS), levels)
        named = {}
        for text, node in found.items():
            fingerprints, labels = zip(*itertools.islice(live, LEVELS), strict=True)
            named[text] = node, list(fingerprints), labels[0]
        return self._snapshot.select_columns(selection, named)

    def prepare(self, columns: Columns, edge_options: EdgeOptions) -> AbstractContextManager[Graph]:
        return self._snapshot.lend(columns, edge_options)

    def describe_nodes(
        self, ids: Integers, selection: Selection, properties: Sequence[str]
    ) -> tuple[Any, Mapping[str, Any]]:
        identifiers, described = super().describe_nodes(ids, selection, properties)
        mutated, all_ids = self._snapshot.mutations.values, self._snapshot.columns.nodes.ids
        added = {
            name: mutated[name][all_ids.searchsorted(ids)] for name in properties if name in mutated
        }
        return identifiers, {**described, **added}

    def verify(self, call: Call, answer: Answer) -> Answer:
        if call.mode == "mutate":
            return self._snapshot.mutate(call, answer)
        snapshot, stored = self._snapshot, self._snapshot.columns.relationships
        expected, on_relationships = snapshot.expect(call, answer), call.about_relationships
        same = np.ones(snapshot.statistics.node_count, bool)
        same[expected.nodes], labels = self._find_again(expected.nodes)
        live = self._fingerprints.read_inputs(snapshot.columns.nodes.ids, expected.inputs)
        live |= {name: np.array([name in own for own in labels]) for name in expected.labels}
        then = {**expected.inputs, **expected.labels}
        inputs = {name: int(np.sum((live[name] != then[name]) & same)) for name in then}
        unchanged = self._mark_unchanged(expected.relationships)
        if on_relationships:
            # From here on `same` is about relationships. Those outside the result count as same.
            ends_remain, same = (
                same[stored.source] & same[stored.target],
                np.ones(len(stored.source), bool),
            )
            same[expected.relationships] = ends_remain[expected.relationships] & unchanged
        differences = Differences(
            gone=int(np.sum(~same)),
            on_relationships=on_relationships,
            inputs=inputs,
            relationships=0 if on_relationships else int(np.sum(~unchanged)),
            counts_differ=bool(expected.counts) and self._count(expected) != expected.counts,
        )
        collected = answer.collected
        collected.add(*snapshot.judge(call, differences, np.flatnonzero(~same)))
        if call.mode != "write":
            collected.raise_doubts()
        if same.all():
            return answer
        rows = answer.outcome.rows
        for name, column_type in call.spec.columns.items():
            if (
                column_type in ((Relationship,) if on_relationships else NODE_TYPES)
                and call.mode == "stream"
            ):
                rows = {key: column[same[rows[name]]] for key, column in rows.items()}
            elif column_type == NODE_LIST and call.mode == "stream":
                remaining = (cell and [n for n in cell if same[n]] for cell in rows[name])
                rows = {**rows, name: np.fromiter(remaining, object)}
        return Answer(
            replace(answer.outcome, rows=rows),
            answer.summary | {"warnings": [notice.text for notice in collected.notices]},
            [write.where(same[write.positions]) for write in answer.writes],
            collected,
        )

    def _count(self, expected: Expectation) -> list[int]:
        return count_selected(self._tx, self._snapshot.columns.selection)[-len(expected.counts) :]

    def _find_again(self, positions: Integers) -> tuple[Mask, list[list[str]]]:
        """Mark the nodes that are still the same ones, and list the labels that each now has."""
        levels = level_of(self._snapshot.identities.fingerprints[positions])
        ids = self._snapshot.columns.nodes.ids[positions]
        live = list(self._fingerprints.read_nodes(ids, levels))
        pairs = zip(positions.tolist(), live, strict=True)
        same = np.array([self._snapshot.is_same(position, *node) for position, node in pairs], bool)
        return same, [labels for _, labels in live]

    def _mark_unchanged(self, positions: Integers) -> Mask:
        """Mark the relationships that still have their type, their ends and their weight."""
        then = self._snapshot.identities.relationship_fingerprints
        if then is None:
            return np.ones(len(positions), bool)
        live = self._fingerprints.read_relationships(self._snapshot.columns.ids(True)[positions])
        unchanged: Mask = (live == then[positions]) & (live != GONE)
        return unchanged
