"""Makes a `Store` of a Neo4j database that is reached over Bolt."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from neo4j import Transaction, exceptions

from signfj_neo4j.calls.commits import Commit
from signfj_neo4j.calls.overwrites import Conflict, refuse
from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import any_of, quote
from signfj_neo4j.common.notices import Doubt
from signfj_neo4j.graph import query_results
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships, TextCoder
from signfj_neo4j.graph.faults import Facts, Fault
from signfj_neo4j.graph.selection import (
    NODE_QUERY,
    RELATIONSHIP_QUERY,
    CommitFacts,
    Selection,
    Statistics,
)
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt import reads
from signfj_neo4j.stores.bolt.chunks import look_up, scan_nodes
from signfj_neo4j.stores.bolt.conflicts import (
    NODE_FACTS,
    drop_passed,
    find_conflicts,
    to_node_facts,
)
from signfj_neo4j.stores.bolt.connection import Database
from signfj_neo4j.stores.bolt.fingerprints import Fingerprints
from signfj_neo4j.stores.bolt.marks import NO_CHANGES, Marks
from signfj_neo4j.stores.bolt.queries import (
    NO_NODE,
    QueryReader,
    ReadAgainError,
    Transfer,
    reserve_rows,
)
from signfj_neo4j.stores.bolt.sharing import read_in_parts
from signfj_neo4j.stores.bolt.statistics import (
    SAMPLE_SIZE,
    STORED_BLOCKS,
    read_commit_settings,
    read_statistics,
    read_unique_properties,
    sample_nodes,
)
from signfj_neo4j.stores.bolt.updates import Batches, Guard, Update, write_within
from signfj_neo4j.stores.frames.ids import make_exact_column
from signfj_neo4j.stores.store import Store

_SHARED_RELATIONSHIPS, _SHARED_PARTS = 200_000, 32
"""A read of this many relationships is shared between two transactions, in this many parts."""


class BoltStore(Store):
    """A store that reads from Neo4j in the transaction `tx`.

    `renew` ends the transaction and begins another. It is called when a user's query has to be read
    again by another `Transfer`, as when it ran out of transaction memory.
    """

    def __init__(
        self,
        database: Database,
        tx: Transaction,
        control: Control,
        renew: Callable[[], Transaction] | None = None,
    ) -> None:
        self._database, self._tx, self._control, self._renew = database, tx, control, renew
        self._guard = Guard(database, tx, control)
        self._settings: dict[str, str] = {}

    def read_statistics(self, selection: Selection) -> Statistics:
        unique, commit = self._read_if_allowed(read_unique_properties), None
        if selection.plans_commit:
            self._settings = self._read_if_allowed(read_commit_settings)
            commit = CommitFacts(settings=self._settings, sample=sample_nodes(self._tx, selection))
        statistics = read_statistics(self._database, self._tx, selection)
        return statistics.model_copy(update={"unique_properties": unique, "commit": commit})

    def _read_if_allowed(self, read: Callable[[Transaction], dict[str, Any]]) -> dict[str, Any]:
        """Read what a call can do without, and a role or a hosted server may refuse to show."""
        try:
            return read(self._tx)
        except exceptions.ClientError:
            self._begin_again()
            return {}

    def _begin_again(self) -> None:
        assert self._renew
        self._tx = self._renew()
        self._guard = Guard(self._database, self._tx, self._control)

    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        columns, transfer = None, Transfer.COLLECTED
        while columns is None:
            try:
                columns = self._read(selection, statistics, transfer)
            except ReadAgainError as again:
                transfer = again.transfer
                self._begin_again()
        if selection.fingerprints is None:
            return columns
        fingerprints = Fingerprints(self._tx, selection, self._control)
        return replace(columns, identities=fingerprints.read_identities(columns))

    def _read(self, selection: Selection, statistics: Statistics, transfer: Transfer) -> Columns:
        tx, words = self._tx, TextCoder()
        reader = QueryReader(tx, selection, self._control, transfer)
        node_rows = reader.read_nodes() if NODE_QUERY in selection.queries else None
        edge_rows = (
            reader.read_relationships(words) if RELATIONSHIP_QUERY in selection.queries else None
        )
        ids = None
        if selection.nodes_by_query:
            ids = np.unique(self._find_node_ids(selection, node_rows, edge_rows and edge_rows[:2]))
            ids = ids[ids != NO_NODE]
        nodes = reads.read_nodes(tx, selection, self._control, ids)
        node_ids = reads.NodeIds(nodes.ids)
        if node_rows:
            nodes = query_results.add_query_properties(
                nodes, node_ids.find_positions(node_rows.ids), node_rows
            )
        matches = reads.match_references(tx, selection, node_ids)
        if edge_rows is None:
            relationships = self._read_relationships(selection, statistics, node_ids, words)
            return Columns(selection, nodes, relationships, matches, weight_words=words.texts)
        source, target = (
            node_ids.find_positions(edge_rows[0]),
            node_ids.find_positions(edge_rows[1]),
        )
        selected = replace(edge_rows[2], source=source, target=target).where(
            (source >= 0) & (target >= 0)
        )
        with_null = int(np.count_nonzero(np.minimum(edge_rows[0], edge_rows[1]) == NO_NODE))
        notes = query_results.describe_skipped_rows(len(source), with_null, len(selected.source))
        return Columns(selection, nodes, selected, matches, notes, weight_words=words.texts)

    def _find_node_ids(
        self, selection: Selection, node_rows: Nodes | None, ends: Sequence[Integers] | None
    ) -> Integers:
        """List the nodes that queries or votes select, given the queries' nodes and `ends`."""
        own = node_rows.ids if node_rows else None
        if selection.labels:
            chunks = scan_nodes(self._tx, selection.labels, [], self._control)
            own = np.array([node for chunk in chunks for node in chunk[0]], np.int64)
        if own is not None and not selection.votes:
            return own
        if ends:
            return np.concatenate(ends if own is None else [own, ends[1]])
        others = reads.find_vote_ends(self._tx, selection, own)
        return others if own is None else np.concatenate([own, others])

    def _read_relationships(
        self, selection: Selection, statistics: Statistics, nodes: reads.NodeIds, words: TextCoder
    ) -> Relationships:
        expected = statistics.relationship_count
        counts: list[int] = []
        degree, coder = (
            expected / max(statistics.node_count, 1),
            words if selection.weight_words else None,
        )

        def read(tx: Transaction, ids: Integers) -> Iterator[Relationships]:
            for part in reads.read_relationships(tx, selection, nodes, ids, degree, words=coder):
                if selection.queries:
                    reserve_rows(
                        selection, self._control, NODE_QUERY, sum(counts), len(part.source)
                    )
                counts.append(len(part.source))
                self._control.report(sum(counts) / max(expected, 1))
                yield part

        # The codes of words would depend on which thread came first.
        if coder or degree * len(nodes.ids) < _SHARED_RELATIONSHIPS:
            return Relationships.concatenate(list(read(self._tx, nodes.ids)))
        spans = np.array_split(nodes.ids, _SHARED_PARTS)
        shared = read_in_parts(
            self._database,
            self._tx,
            self._control,
            lambda tx, at: list(read(tx, spans[at])),
            len(spans),
        )
        return Relationships.concatenate([part for parts in shared for part in parts])

    def look_up_offender(self, columns: Columns, fault: Fault) -> Facts:
        ids, types = columns.nodes.ids[fault.nodes].tolist(), columns.selection.types
        value = f".{quote(fault.property)}" if fault.property else None
        rows = self._tx.run(
            "UNWIND $ids AS wanted MATCH (n) WHERE id(n) = wanted "
            f"RETURN {NODE_FACTS}, {f'n{value}' if value else 'null'}",
            ids=ids,
            keys=fault.keys,
        ).values()
        if len(rows) < len(ids):
            return Facts(nodes=[])
        nodes = [to_node_facts(row[0]) for row in rows]
        if fault.relationship is None or fault.place:
            return Facts(nodes=nodes, value=rows[0][1])
        between = self._tx.run(
            f"MATCH (a)-[r{any_of(types)}]->(b) WHERE id(a) = $ids[0] AND id(b) = $ids[1] "
            f"RETURN type(r), coalesce({f'r{value}' if value else 'null'}, {{}}), "
            "[key IN keys(r) WHERE r[key] IS :: INTEGER OR r[key] IS :: FLOAT]",
            ids=ids,
        ).values()
        if not between:
            return Facts(nodes=[])
        # Of parallel relationships, the offender is the first that is unusable, missing or largest.
        sizes = np.abs(reads.to_column([weight for _, weight, _ in between]))
        type_, weight, numeric = between[np.argmax(np.isinf(sizes) if fault.unusable else sizes)]
        found = None if type(weight) is dict else weight
        weighted = self._find_weighted_types(columns.selection) if value and found is None else {}
        return Facts(nodes=nodes, type=type_, value=found, numbers=numeric, weighted_types=weighted)

    def _find_weighted_types(self, selection: Selection) -> dict[str, bool]:
        """Find out, for each selected type, whether any of its relationships has a weight."""
        ends, weight = any_of(selection.labels), quote(selection.weight_property or "")
        pattern = f"({ends})-[r{any_of(selection.types)}]->({ends})"
        return dict(self._tx.run(f"MATCH {pattern} RETURN type(r), count(r.{weight}) > 0").values())

    def write(
        self,
        columns: Columns,
        writes: Sequence[Write],
        batch_size: int | None,
        doubts: Sequence[Doubt],
    ) -> WriteCounts:
        tx, control = self._tx, self._control
        results = [write for write in writes if not write.marks]
        conflicts = [each for write in results for each in self._find_conflicts(columns, write)]
        marks = next((Marks(write, columns, control) for write in writes if write.marks), None)
        # Batches have transactions of their own, which would wait for this one's locks.
        changes = marks.find_changes(tx, lock=not batch_size) if marks else NO_CHANGES
        refuse([*conflicts, *changes.conflicts], doubts)
        for write in results:
            self._check_commit(columns, write, batch_size)
        if not batch_size:
            counts = write_within(tx, [Update.of(write, columns) for write in results], control)
            write_within(tx, changes.updates, control)
            tx.commit()
            return counts + changes.counts
        with Batches(self._guard, control) as batches:
            self._write_batches(batches, columns, results, batch_size)
            counts = batches.counts + changes.counts
            if sum(len(update.ids) for update in changes.updates) > batch_size:
                batches.write(changes.updates, batch_size)
            if marks:
                # Under the locks, this corrects what other calls have written meanwhile.
                with self._guard.transaction() as last:
                    remaining = marks.find_changes(last, lock=True)
                    refuse(remaining.conflicts)
                    write_within(last, remaining.updates, control)
        return counts

    def _check_commit(self, columns: Columns, write: Write, batch_size: int | None) -> None:
        """Refuse a write that is too large for a transaction, unless it may leave values alone."""
        if write.tolerance:
            return
        has_value = np.any([~np.isnan(column) for column in write.values.values()], axis=0)
        ids = columns.ids(write.on_relationships)[write.positions[has_value]]
        if not len(ids):
            return
        pattern, step = "()-[e]->()" if write.on_relationships else "(e)", len(ids) // SAMPLE_SIZE
        (rows,) = look_up(self._tx, pattern, ids[:: step + 1], [STORED_BLOCKS], self._control)
        facts = CommitFacts(settings=self._settings, sample=[stored for (stored,) in rows])
        Commit.estimate(facts, write.values, min(len(ids), batch_size or len(ids))).check()

    def _find_conflicts(self, columns: Columns, write: Write) -> list[Conflict]:
        selection, on_relationships = columns.selection, write.on_relationships
        by_label = not (on_relationships or selection.nodes_by_query)
        pattern = f"(e{any_of(selection.labels)})" if by_label else None
        checks = drop_passed(self._tx, write.checks, pattern)
        ids = columns.ids(on_relationships)[write.positions]
        return find_conflicts(
            self._tx, checks, ids, selection, self._control, on_relationships=on_relationships
        )

    def _write_batches(
        self, batches: Batches, columns: Columns, writes: Sequence[Write], size: int
    ) -> None:
        batches.write([Update.of(write, columns) for write in writes], size)

    def describe_nodes(
        self, ids: Integers, selection: Selection, properties: Sequence[str]
    ) -> tuple[Any, Mapping[str, Any]]:
        distinct, places = np.unique(ids, return_inverse=True)
        name = f"coalesce({', '.join(f'e.{quote(key)}' for key in selection.key_properties)})"
        wanted = {"name": name} | {key: f"e.{quote(key)}" for key in properties}
        found = self._look_up("(e)", distinct, ["elementId(e)", *wanted.values()])
        identifiers, *columns = (column.take(places) for column in found)
        return identifiers, dict(zip(wanted, columns, strict=True))

    def describe_relationships(self, ids: Integers) -> Any:
        return self._look_up("()-[e]->()", ids, ["elementId(e)"])[0]

    def _look_up(self, pattern: str, ids: Integers, values: Sequence[str]) -> list[Any]:
        chunks = look_up(self._tx, pattern, ids, values, self._control)
        rows = [row for chunk in chunks for row in chunk]
        return [make_exact_column([row[index] for row in rows]) for index in range(len(values))]
