"""Gives the loaded nodes an index on their ids, so that a query finds one without a scan."""

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.errors import DatabaseError
from signfj_neo4j.stores.bolt.connection import Database

_FIND = """
SHOW RANGE INDEXES YIELD name, entityType, labelsOrTypes, properties
WHERE entityType = 'NODE' AND labelsOrTypes = [$label] AND properties = [$key] RETURN name
"""
_WAIT_SECONDS = 3600


def create_index(database: Database, label: str, key: str, control: Control) -> str | None:
    """Create the index unless there is one, and wait until it is ready.

    Neo4j first waits for every transaction that uses the label, so the caller must have none open.

    Returns:
        A note for the user if Neo4j refuses, as it does a role that may not create indexes.
    """
    create = f"CREATE INDEX IF NOT EXISTS FOR (n:{quote(label)}) ON (n.{quote(key)})"
    try:
        with database.transaction(control, writing=True) as tx:
            tx.run(create).consume()
            tx.commit()
        with database.transaction(control, writing=True) as tx:
            for name in tx.run(_FIND, label=label, key=key).value():
                tx.run("CALL db.awaitIndex($name, $wait)", name=name, wait=_WAIT_SECONDS).consume()
    except DatabaseError as error:
        return f"all is loaded, but the ids have no index. {error} To make one, run: {create}"
    return None
