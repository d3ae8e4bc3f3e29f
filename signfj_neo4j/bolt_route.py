"""Private. One call against Neo4j over Bolt, for the Python API, the command line and jobs."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext

from signfj_neo4j.analyses.call import Call
from signfj_neo4j.analyses.config import Engine
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.control import Control
from signfj_neo4j.stores.bolt import open_store
from signfj_neo4j.stores.connection import Database
from signfj_neo4j.stores.store import Result, execute


def run_over_bolt(
    call: Call,
    database: Database,
    control: Control,
    node_properties: Sequence[str] = (),
    hold: Callable[[int], AbstractContextManager[object]] = nullcontext,
) -> Result:
    if call.config.engine is Engine.DASK:
        raise ConfigurationError("engine: 'DASK' needs a cluster.")
    with open_store(database, control, writing=call.mode == "write") as store:
        return execute(call, store, control, node_properties, hold)
