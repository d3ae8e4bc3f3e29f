"""Lets each worker of a cluster read and write its own span of nodes over Bolt."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from neo4j import Transaction

from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.cluster.distributed_graph import prepare_on_workers, read_on_workers
from signfj_neo4j.cluster.messages import ActorAddress
from signfj_neo4j.cluster.worker_pool import WorkerPool
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import any_of
from signfj_neo4j.errors import SetupError
from signfj_neo4j.graph.columns import Columns, Relationships, TextCoder
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt import reads
from signfj_neo4j.stores.bolt.bolt_store import BoltStore
from signfj_neo4j.stores.bolt.chunks import CHUNK
from signfj_neo4j.stores.bolt.connection import Account, Database, read_database_id
from signfj_neo4j.stores.bolt.updates import Batches, Update, write_within


@dataclass(frozen=True)
class _Login:
    """Holds what a worker needs to open a transaction on the coordinating process's database."""

    account: Account
    name: str | None
    id: str
    bookmarks: tuple[str, ...] = ()

    @contextmanager
    def transaction(self, control: Control, *, writing: bool) -> Iterator[Transaction]:
        with (
            self.account.connect() as driver,
            Database(driver, self.name, self.bookmarks).transaction(control, writing=writing) as tx,
        ):
            if read_database_id(tx) != self.id:
                raise SetupError(
                    f"From a worker, {self.account.uri} leads to another database. "
                    "Give an address that means the same server everywhere."
                )
            yield tx


@dataclass(frozen=True)
class _BoltReader:
    """Implements `Reader` for Neo4j. `degree` is the mean number of relationships per node."""

    login: _Login
    selection: Selection
    ids: Integers
    degree: float

    def read(self, span: slice, control: Control) -> Iterator[Relationships]:
        nodes, span_ids = reads.NodeIds(self.ids), self.ids[span]
        expected, count = max(2 * self.degree * len(span_ids), 1), 0
        with self.login.transaction(control, writing=False) as tx:
            for incoming in (False, True):
                for found in reads.read_relationships(
                    tx, self.selection, nodes, span_ids, self.degree, incoming=incoming
                ):
                    control.report((count := count + len(found.source)) / expected)
                    outside = (found.source < span.start) | (found.source >= span.stop)
                    yield found.where(outside) if incoming else found


@contextmanager
def _stage_write(login: _Login, update: Update, control: Control) -> Iterator[WriteCounts]:
    control.enter("writing")
    with login.transaction(control, writing=True) as tx:
        yield write_within(tx, [update], control)
        tx.commit()


class ClusterBoltStore(BoltStore):
    """Reads and writes a Neo4j database with the help of Dask workers.

    This process reads the nodes, and keeps open the transaction that vouches for their ids. The
    workers read the relationships and write the results.
    """

    def __init__(
        self,
        database: Database,
        begin: Callable[[], Transaction],
        pool: WorkerPool,
        account: Account,
    ) -> None:
        super().__init__(database, begin(), pool.control, begin)
        # Behind an alias, the database's own name may mean nothing at the workers' address.
        name = database.name or self._tx.run("RETURN 1").consume().database
        self._pool, self._login = pool, _Login(account, name, read_database_id(self._tx))
        self._spans: list[slice] = []

    def _read_relationships(
        self, selection: Selection, statistics: Statistics, nodes: reads.NodeIds, words: TextCoder
    ) -> Relationships:
        """Have the workers read the relationships and hold them, so that none are returned."""
        if len(ids := nodes.ids):
            # A worker may reach another Neo4j server, which must be as up to date as this one.
            login = replace(self._login, bookmarks=self._database.catch_up().bookmarks)
            reader = _BoltReader(login, selection, ids, statistics.relationship_count / len(ids))
            self._spans = read_on_workers(self._pool, reader, self._sample_degrees(selection, ids))
        return Relationships()

    def prepare(self, columns: Columns, edge_options: EdgeOptions) -> Graph:
        return prepare_on_workers(self._pool, columns.nodes, edge_options)

    def _sample_degrees(self, selection: Selection, ids: Integers) -> Integers:
        """Estimate the degrees well enough to divide the work, from an evenly spaced sample."""
        step = -(-len(ids) // CHUNK)
        sample = self._tx.run(
            "UNWIND $ids AS wanted OPTIONAL MATCH (n) WHERE id(n) = wanted "
            f"RETURN collect(coalesce(COUNT {{ (n)-[{any_of(selection.types)}]-() }}, 0))",
            ids=ids[::step].tolist(),
        ).single(strict=True)[0]
        return np.repeat(np.array(sample, np.int64), step)[: len(ids)]

    def _write_batches(
        self, batches: Batches, columns: Columns, writes: Sequence[Write], size: int
    ) -> None:
        """Have each worker write the results of its span, and commit each batch on its own.

        A worker that waited for the others while it held locks could deadlock with another call, in
        a way that Neo4j cannot detect.
        """
        total = sum(len(write.positions) for write in writes)
        counts: list[WriteCounts] = []
        sizes: list[int] = []

        def write_span(member: ActorAddress, span: slice) -> None:
            updates = (Update.of(write.select_span(span), columns) for write in writes)
            for batch in (part for update in updates for part in update.split(size)):
                stage = partial(_stage_write, self._login, batch)
                staged = self._pool.call_one(member, "stage", stage)
                self._guard.confirm()
                self._pool.call_one(member, "commit")
                counts.append(staged)
                sizes.append(len(batch.ids))
                self._control.report(sum(sizes) / total)

        try:
            with ThreadPoolExecutor(len(self._spans)) as threads:
                list(threads.map(write_span, self._pool.members, self._spans))
        finally:
            batches.counts = sum(counts, batches.counts)
