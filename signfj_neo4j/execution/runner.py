"""Makes a `Runner` for each kind of graph: in a database, kept, in frames or in Parquet.

A store's module is imported only when it is needed, so that a call on files does not wait for the
Neo4j driver to load.
"""

import importlib.util
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.analyses.registry import Analysis
from signfj_neo4j.calls import estimate as estimates
from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.keys.graph import Engine
from signfj_neo4j.calls.keys.votes import TieSource
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.errors import ConfigurationError, SetupError
from signfj_neo4j.execution.executing import MemoryAllowance, Result, execute
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.frame_store import FrameStore
from signfj_neo4j.stores.frames.last_graph import LastGraph
from signfj_neo4j.stores.frames.tables import Frames
from signfj_neo4j.stores.frames.vote_store import VoteStore
from signfj_neo4j.stores.snapshot import Snapshot
from signfj_neo4j.stores.store import Store

if TYPE_CHECKING:
    from neo4j import Transaction

    from signfj_neo4j.cluster.worker_pool import WorkerPool
    from signfj_neo4j.stores.bolt.connection import Account, Database


@dataclass(frozen=True)
class Runner:
    """Parses and runs calls on one graph, without the plugin.

    Attributes:
        open: Opens the graph's store for the length of one call.
        defaults: The keys that apply unless a call passes its own, such as the weight column.
        frames: The graph's tables, unless it is in a database.
        kept: The snapshot, if the graph is a kept one.
        database: The database that a kept graph was read from.
    """

    open: Callable[[Call, Control], AbstractContextManager[Store]]
    defaults: Mapping[str, Any] = field(default_factory=dict)
    frames: Frames | None = None
    kept: Snapshot | None = None
    database: "Database | None" = None

    def add_defaults(self, configuration: Mapping[str, Any]) -> dict[str, Any]:
        """Add this graph's default keys to a user's, and refuse keys that cannot apply to it."""
        given = {key: value for key, value in configuration.items() if value is not None}
        if "graphName" in given:
            raise ConfigurationError(
                "`graphName` names a graph in the service's memory, which only Cypher reaches. In "
                "Python, fj.project(…) returns a kept graph that has the analyses."
            )
        if self.frames and (
            asked := [key for key in (RELATIONSHIP_QUERY, NODE_QUERY) if key in given]
        ):
            raise ConfigurationError(
                f"`{asked[0]}` is Cypher, and this graph is in no database. Filter the tables "
                "first, or `signfj load` them into Neo4j."
            )
        return {**self.defaults, **given}

    def parse_call(self, name: str | Analysis, configuration: Mapping[str, Any]) -> Call:
        """Validate a call's name and keys, with this graph's defaults."""
        return (self.kept.parse_call if self.kept else parse_call)(
            name, self.add_defaults(configuration)
        )

    def run(
        self,
        call: Call,
        control: Control,
        properties: Sequence[str] = (),
        memory: MemoryAllowance | None = None,
    ) -> Result:
        """Open the store and run `call`. A `stream` shows `properties` beside each node."""
        if self.frames is None:
            call.check_write_is_atomic()
        with self.open(call, control) as store:
            return execute(call, store, control, properties, memory or MemoryAllowance())

    def estimate(self, configuration: Mapping[str, Any]) -> estimates.MemoryEstimate:
        """Estimate the memory that a call would need, and compare it with this machine's."""
        call = estimates.parse_estimated_call(configuration, self.parse_call)
        with self.open(call, Control()) as store:
            selection = call.selection.model_copy(update={"counts_items": call.config.on_votes})
            return estimates.estimate(call, store.read_statistics(selection), total_memory())


def on_database(
    database: "Database",
    scheduler: Any = None,
    account: "Account | None" = None,
    *,
    private_network: bool = False,
) -> Runner:
    """Make a runner for a Neo4j database, over Bolt.

    Args:
        database: The database to read and write.
        scheduler: A Dask client or its scheduler's address. With it, calls run on the cluster.
        account: The address and login with which the cluster's workers reach the database.
        private_network: Whether that login may travel to them unencrypted.
    """
    from signfj_neo4j.stores.bolt.bolt_store import BoltStore

    @contextmanager
    def open_store(call: Call, control: Control) -> Iterator[Store]:
        with ExitStack() as opened:

            def begin() -> "Transaction":
                opened.close()
                writing = call.mode == "write"
                return opened.enter_context(database.transaction(control, writing=writing))

            if call.config.engine is Engine.LOCAL:
                yield BoltStore(database, begin(), control, begin)
                return
            with _open_pool(scheduler, call, control) as pool:
                from signfj_neo4j.cluster.over_bolt import ClusterBoltStore

                assert account
                if account.password is not None and not private_network:
                    pool.check_connections_are_private()
                yield ClusterBoltStore(database, begin, pool, account)

    return Runner(open_store, {} if scheduler is None else {"engine": "DASK"})


def on_kept(kept: Snapshot, database: "Database") -> Runner:
    """Make a runner for a kept graph. `database` is the one that it was read from."""
    from signfj_neo4j.stores.bolt.kept_store import KeptStore

    @contextmanager
    def open_store(call: Call, control: Control) -> Iterator[Store]:
        with database.transaction(control, writing=call.mode == "write") as tx:
            yield KeptStore(kept, database, tx, control)

    return Runner(open_store, kept=kept, database=database)


def on_frames(frames: Frames, weight: str = WEIGHT) -> Runner:
    """Make a runner for a graph in memory. `weight` is the default weight property."""
    defaults = _default_weight_key(frames, weight) or (
        {} if len(frames.edges) else {"negativeTypes": []}
    )
    # Passing this keeps `fit` from searching for a direction that the edges do not have.
    defaults |= {} if frames.directed else {"orientation": Orientation.UNDIRECTED.value}
    defaults |= {} if frames.items is None else {"tiesFrom": TieSource.VOTES.value}
    defaults |= {"timeProperty": frames.time_column} if frames.time_column else {}
    return Runner(partial(_open_frames, frames, LastGraph()), defaults, frames)


def _open_frames(
    frames: Frames, last: LastGraph, call: Call, _: Control
) -> AbstractContextManager[Store]:
    if call.config.engine is Engine.DASK:
        raise ConfigurationError(
            "engine: 'DASK' reads from Neo4j or from Parquet files, and this graph is already "
            "in one process. Leave `engine` out."
        )
    if call.config.orientation is not Orientation.UNDIRECTED and not frames.directed:
        raise ConfigurationError(
            "This graph's edges have no direction, so `orientation` has none to follow. "
            "Leave it out, or give a directed graph."
        )
    if frames.items is not None and not call.config.on_votes:
        raise ConfigurationError("This graph holds votes, and no ties. Leave `tiesFrom` out.")
    store = FrameStore if frames.items is None else VoteStore
    return nullcontext(store(frames, last, call.config.edge_options()))


def on_parquet(
    scheduler: Any, edges: Path, nodes: Path | None, output: Path | None, weight: str = WEIGHT
) -> Runner:
    """Make a runner for Parquet files that the workers of a Dask cluster read.

    With `output`, a write also leaves its results in that folder.
    """
    check_dask()
    from signfj_neo4j.cluster.parquet import ParquetFiles, ParquetStore

    files = ParquetFiles(edges, nodes, output)

    @contextmanager
    def open_store(call: Call, control: Control) -> Iterator[Store]:
        if call.config.engine is Engine.LOCAL:
            raise ConfigurationError(
                "Parquet files are read by a cluster, so this cannot run with engine: 'LOCAL'. "
                "Read them without the cluster, as with from_pandas or without --scheduler."
            )
        with _open_pool(scheduler, call, control) as pool:
            yield ParquetStore(files, pool)

    return Runner(
        open_store, {"engine": "DASK", **_default_weight_key(files.frames, weight)}, files.frames
    )


def check_dask() -> None:
    """Raise a `SetupError` if the `dask` extra is not installed."""
    if not importlib.util.find_spec("distributed"):
        raise SetupError("A cluster needs Dask. Install signfj-neo4j with its `dask` extra.")


@contextmanager
def _open_pool(scheduler: Any, call: Call, control: Control) -> Iterator["WorkerPool"]:
    if scheduler is None:
        raise ConfigurationError(
            "engine: 'DASK' needs a cluster. Pass --scheduler ADDRESS, or dask_client in Python."
        )
    check_dask()
    from signfj_neo4j.cluster.worker_pool import WorkerPool, connect

    with connect(scheduler) as client, WorkerPool(client, control, call.config.concurrency) as pool:
        yield pool


def _default_weight_key(frames: Frames, name: str) -> dict[str, Any]:
    """Make `name` the default weight property, unless it is the usual name and is absent.

    A name that the caller chose is passed on even if it is absent, so that a misspelt one is
    refused.
    """
    return {"relationshipWeightProperty": name} if name in frames.edges or name != WEIGHT else {}
