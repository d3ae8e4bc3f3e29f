"""A kept graph as a `Store`: it reads the snapshot, and shows and writes to the live database."""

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
    """What it has found unchanged keeps its id for as long as the transaction is open."""

    def __init__(
        self, kept: Snapshot, database: Database, tx: Transaction, control: Control
    ) -> None:
        super().__init__(database, tx, control)
        self._kept, self._fingerprints = kept, Fingerprints(tx, kept.columns.selection, control)

    def read_statistics(self, selection: Selection) -> Statistics:
        # A table shows today's properties beside its nodes.
        properties = self._tx.run("CALL db.propertyKeys()").value()
        return self._kept.statistics.model_copy(update={"properties": properties})

    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        query = "UNWIND $wanted AS text MATCH (n) WHERE elementId(n) = text RETURN text, id(n)"
        wanted = selection.references
        found = dict(self._tx.run(query, wanted=wanted).values()) if wanted else {}
        named = {}
        for text, node in found.items():
            live = list(self._fingerprints.of_nodes(np.full(LEVELS, node), np.arange(LEVELS)))
            named[text] = node, [fingerprint for fingerprint, _ in live], live[0][1]
        return self._kept.columns_for(selection, named)

    def prepare(
        self, columns: Columns, shape: EdgeOptions, control: Control
    ) -> AbstractContextManager[Graph]:
        return self._kept.lend(columns, shape, control)

    def drop_deleted(self, call: Call, answer: Answer) -> Answer:
        kept, read = self._kept, self._kept.columns.relationships
        reached, on_relationships = (
            kept.find_result_positions(call, answer),
            call.spec.about_relationships,
        )
        same = np.ones(kept.statistics.node_count, bool)
        same[reached.nodes] = self._same_nodes(reached.nodes)
        if on_relationships:
            assert read.ids is not None
            assert kept.identities.relationship_fingerprints is not None
            positions, same = reached.relationships, same[read.source] & same[read.target]
            live = self._fingerprints.of_relationships(read.ids[positions])
            then = kept.identities.relationship_fingerprints[positions]
            same[np.setdiff1d(np.arange(len(same)), positions)] = True
            same[positions] &= (live == then) & (live != GONE)
        if same.all():
            return answer
        gone = np.flatnonzero(~same)
        kept.pass_over(gone, on_relationships=on_relationships)
        total = len(reached.relationships if on_relationships else reached.nodes)
        warning = warn_of_passed_over(
            len(gone), total, call.mode, on_relationships=on_relationships
        )
        rows = answer.outcome.rows
        for name, kind in call.spec.columns.items():
            if kind in (Node, Relationship) and call.mode == "stream":
                rows = {key: column[same[rows[name]]] for key, column in rows.items()}
        return Answer(
            replace(answer.outcome, rows=rows),
            answer.summary | {"warnings": [*answer.summary["warnings"], warning]},
            [write.where(same[write.positions]) for write in answer.writes],
        )

    def _same_nodes(self, positions: Integers) -> Mask:
        levels = level_of(self._kept.identities.fingerprints[positions])
        live = self._fingerprints.of_nodes(self._kept.columns.nodes.ids[positions], levels)
        pairs = zip(positions.tolist(), live, strict=True)
        return np.array([self._kept.is_same(position, *own) for position, own in pairs], bool)
