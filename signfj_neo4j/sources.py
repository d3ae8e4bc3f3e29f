"""Private. What a call can run on without the plugin: a database, tables, or Parquet files."""

import importlib.util
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from signfj_neo4j.analyses import estimate as estimates
from signfj_neo4j.analyses.call import Call
from signfj_neo4j.analyses.config import Engine
from signfj_neo4j.errors import ConfigurationError, SetupError
from signfj_neo4j.machine import total_memory
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.control import Control
from signfj_neo4j.stores.bolt import BoltStore
from signfj_neo4j.stores.connection import Account, Database
from signfj_neo4j.stores.conversions import WEIGHT
from signfj_neo4j.stores.frames import Frames, FrameStore
from signfj_neo4j.stores.store import Result, Store, execute

if TYPE_CHECKING:
    from signfj_neo4j.cluster.team import Team


class Source(Protocol):
    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        """The configuration with what this source knows about itself."""

    def open(self, call: Call, control: Control) -> AbstractContextManager[Store]: ...


def check_dask() -> None:
    if not all(map(importlib.util.find_spec, ("distributed", "pyarrow"))):
        raise SetupError("A cluster needs Dask. Install signfj-neo4j with its `dask` extra.")


@contextmanager
def _team(scheduler: Any, control: Control) -> Iterator["Team"]:
    """`scheduler` is an address or a Dask client."""
    if scheduler is None:
        raise ConfigurationError(
            "engine: 'DASK' needs a cluster. Pass --scheduler ADDRESS, or dask_client in Python."
        )
    check_dask()
    from signfj_neo4j.cluster.team import Team, connected

    with connected(scheduler) as client, Team(client, control) as team:
        yield team


def _defaulting(configuration: Mapping[str, Any], **defaults: Any) -> Mapping[str, Any]:
    return defaults | {key: value for key, value in configuration.items() if value is not None}


def _weight_property(frames: Frames, name: str) -> str | None:
    """A name that the caller chose stands even if absent, so that a misspelt one is refused."""
    return name if name in frames.edges or name != WEIGHT else None


@dataclass(frozen=True)
class DatabaseSource:
    database: Database
    scheduler: Any = None
    account: Account | None = None
    """What the workers log in with."""

    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        return (
            configuration if self.scheduler is None else _defaulting(configuration, engine="DASK")
        )

    @contextmanager
    def open(self, call: Call, control: Control) -> Iterator[Store]:
        with self.database.transaction(control, writing=call.mode == "write") as tx:
            if call.config.engine is Engine.LOCAL:
                yield BoltStore(self.database, tx, control)
                return
            with _team(self.scheduler, control) as team:
                from signfj_neo4j.cluster.bolt import ClusterBoltStore

                assert self.account
                yield ClusterBoltStore(self.database, tx, team, self.account)


@dataclass(frozen=True)
class FrameSource:
    frames: Frames
    weight: str = WEIGHT

    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        if _weight_property(self.frames, self.weight) is not None:
            return _defaulting(configuration, relationshipWeightProperty=self.weight)
        return (
            configuration
            if len(self.frames.edges)
            else _defaulting(configuration, negativeTypes=[])
        )

    def open(self, call: Call, control: Control) -> AbstractContextManager[Store]:
        if call.config.engine is Engine.DASK:
            raise ConfigurationError(
                "engine: 'DASK' reads from Neo4j or from Parquet files, and this graph is already "
                "in one process. Leave `engine` out."
            )
        if call.config.orientation is not Orientation.UNDIRECTED and not self.frames.directed:
            raise ConfigurationError(
                "This graph's edges have no direction, so `orientation` has none to follow. "
                "Leave it out, or give a directed graph."
            )
        return nullcontext(FrameStore(self.frames))


class ParquetSource:
    def __init__(
        self,
        scheduler: Any,
        edges: Path,
        nodes: Path | None,
        output: Path | None,
        weight: str = WEIGHT,
    ) -> None:
        check_dask()
        from signfj_neo4j.cluster.parquet import ParquetGraph

        self._scheduler, self._weight = scheduler, weight
        self._graph = ParquetGraph(edges, nodes, output)
        self.frames = self._graph.frames

    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        weight = _weight_property(self.frames, self._weight)
        return _defaulting(configuration, engine="DASK", relationshipWeightProperty=weight)

    @contextmanager
    def open(self, call: Call, control: Control) -> Iterator[Store]:
        from signfj_neo4j.cluster.parquet import ParquetStore

        if call.config.engine is Engine.LOCAL:
            raise ConfigurationError("Parquet files are read by a cluster. Leave `engine` out.")
        with _team(self._scheduler, control) as team:
            yield ParquetStore(self._graph, team)


def run(
    source: Source,
    call: Call,
    control: Control,
    node_properties: Sequence[str] = (),
    hold: Callable[[int], AbstractContextManager[object]] = nullcontext,
) -> Result:
    with source.open(call, control) as store:
        return execute(call, store, control, node_properties, hold)


def estimate(source: Source, configuration: Mapping[str, Any]) -> estimates.MemoryEstimate:
    """Against the memory of this machine."""
    call = estimates.call_to_estimate(source.complete(configuration))
    with source.open(call, Control()) as store:
        return estimates.estimate(call, store.census(call.selection), total_memory())
