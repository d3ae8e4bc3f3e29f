"""Private. The two things that a call can run on without the plugin: a database, or tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from signfj_neo4j.analyses.call import Call
from signfj_neo4j.analyses.config import Engine
from signfj_neo4j.analyses.selection import Census
from signfj_neo4j.bolt_route import run_over_bolt
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.control import Control
from signfj_neo4j.stores.bolt import open_store
from signfj_neo4j.stores.connection import Database
from signfj_neo4j.stores.conversions import WEIGHT
from signfj_neo4j.stores.frames import Frames, FrameStore
from signfj_neo4j.stores.store import Result, execute


class Source(Protocol):
    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        """The configuration with what this source knows about itself."""

    def census(self, call: Call) -> Census: ...

    def run(self, call: Call, control: Control, node_properties: Sequence[str] = ()) -> Result: ...


@dataclass(frozen=True)
class DatabaseSource:
    database: Database

    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        return configuration

    def census(self, call: Call) -> Census:
        with open_store(self.database, Control(), writing=False) as store:
            return store.census(call.selection)

    def run(self, call: Call, control: Control, node_properties: Sequence[str] = ()) -> Result:
        return run_over_bolt(call, self.database, control, node_properties)


@dataclass(frozen=True)
class FrameSource:
    frames: Frames
    weight: str = WEIGHT

    def complete(self, configuration: Mapping[str, Any]) -> Mapping[str, Any]:
        if configuration.get("relationshipWeightProperty") is not None:
            return configuration
        if self.weight in self.frames.edges:
            return {**configuration, "relationshipWeightProperty": self.weight}
        return configuration if len(self.frames.edges) else {"negativeTypes": [], **configuration}

    def census(self, call: Call) -> Census:
        return FrameStore(self.frames).census(call.selection)

    def run(self, call: Call, control: Control, node_properties: Sequence[str] = ()) -> Result:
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
        return execute(call, FrameStore(self.frames), control, node_properties)
