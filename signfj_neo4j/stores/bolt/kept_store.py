"""This module makes a `Store` of a kept graph."""

from contextlib import AbstractContextManager
from dataclasses import replace

import numpy as np
from neo4j import Transaction

from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.input_warnings import warn_of_passed_over
from signfj_neo4j.calls.results import Node, Relationship
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.identities import GONE, LEVELS, level_of
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.stores.bolt.bolt_store import BoltStore
from signfj_neo4j.stores.bolt.connection import Database
from signfj_neo4j.stores.bolt.fingerprints import Fingerprints
from signfj_neo4j.stores.snapshot import Snapshot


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
        self._snapshot, self._fingerprints = (
            snapshot,
            Fingerprints(tx, snapshot.columns.selection, control),
        )

    def read_statistics(self, selection: Selection) -> Statistics:
        # Result rows show the nodes' live properties, so the names must be the live ones too.
        properties = self._tx.run("CALL db.propertyKeys()").value()
        return self._snapshot.statistics.model_copy(update={"properties": properties})

    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        query = "UNWIND $wanted AS text MATCH (n) WHERE elementId(n) = text RETURN text, id(n)"
        wanted = selection.references
        found = dict(self._tx.run(query, wanted=wanted).values()) if wanted else {}
        named = {}
        for text, node in found.items():
            # Only the snapshot knows how many values identify this node, so every level is read.
            live = self._fingerprints.read_nodes(np.full(LEVELS, node), np.arange(LEVELS))
            fingerprints, labels = zip(*live, strict=True)
            named[text] = node, list(fingerprints), labels[0]
        return self._snapshot.select_columns(selection, named)

    def prepare(
        self, columns: Columns, edge_options: EdgeOptions, control: Control
    ) -> AbstractContextManager[Graph]:
        return self._snapshot.lend(columns, edge_options, control)

    def drop_deleted(self, call: Call, answer: Answer) -> Answer:
        snapshot, stored = self._snapshot, self._snapshot.columns.relationships
        results = snapshot.find_result_positions(call, answer)
        on_relationships = call.spec.about_relationships
        same = np.ones(snapshot.statistics.node_count, bool)
        same[results.nodes] = self._mark_unchanged(results.nodes)
        if on_relationships:
            assert stored.ids is not None
            assert snapshot.identities.relationship_fingerprints is not None
            # From here on `same` is about relationships. Those outside the result count as same.
            positions, same = results.relationships, same[stored.source] & same[stored.target]
            live = self._fingerprints.read_relationships(stored.ids[positions])
            then = snapshot.identities.relationship_fingerprints[positions]
            same[np.setdiff1d(np.arange(len(same)), positions)] = True
            same[positions] &= (live == then) & (live != GONE)
        if same.all():
            return answer
        gone = np.flatnonzero(~same)
        snapshot.record_passed_over(gone, on_relationships=on_relationships)
        total = len(results.relationships if on_relationships else results.nodes)
        warning = warn_of_passed_over(
            len(gone), total, call.mode, on_relationships=on_relationships
        )
        rows = answer.outcome.rows
        for name, column_type in call.spec.columns.items():
            if column_type in (Node, Relationship) and call.mode == "stream":
                rows = {key: column[same[rows[name]]] for key, column in rows.items()}
        return Answer(
            replace(answer.outcome, rows=rows),
            answer.summary | {"warnings": [*answer.summary["warnings"], warning]},
            [write.where(same[write.positions]) for write in answer.writes],
        )

    def _mark_unchanged(self, positions: Integers) -> Mask:
        levels = level_of(self._snapshot.identities.fingerprints[positions])
        live = self._fingerprints.read_nodes(self._snapshot.columns.nodes.ids[positions], levels)
        pairs = zip(positions.tolist(), live, strict=True)
        return np.array([self._snapshot.is_same(position, *node) for position, node in pairs], bool)
