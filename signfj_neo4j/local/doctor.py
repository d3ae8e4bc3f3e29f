"""Checks each link from Bolt to the service's token, and stops at the first that is broken."""

import re
from collections.abc import Iterator

from signfj_neo4j._version import VERSION
from signfj_neo4j.errors import SetupError
from signfj_neo4j.stores.bolt.connection import Account, Database, plain_errors

_OLDEST = (5, 26)


def examine(account: Account, database: str | None) -> Iterator[str]:
    """Yields what is in order. Raises, with the remedy, at what is not."""
    with (
        plain_errors(),
        account.connect() as driver,
        Database(driver, database).session(writing=False) as session,
    ):
        name = session.run("CALL db.info() YIELD name").single(strict=True)[0]
        yield f"Neo4j answers at {account.uri}, accepts the login, and has the database {name}."
        kernel = "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' "
        version = session.run(kernel + "RETURN versions[0]").single(strict=True)[0]
        if tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST:
            raise SetupError(f"Neo4j is {version}, and signfj needs 5.26 or later. Upgrade it.")
        yield f"Neo4j {version} is supported."
        if not session.run("SHOW PROCEDURES YIELD name WHERE name = 'signfj.status'").values():
            raise SetupError(
                "The plugin is not loaded. Run `signfj install --neo4j-home H` and restart Neo4j; "
                "if dbms.security.procedures.allowlist is set, add signfj.* to it. "
                "The command line and the Python API work without the plugin."
            )
        status = session.run("CALL signfj.status()").single(strict=True)
        yield f"The plugin {status['pluginVersion']} is loaded."
    if not status["reachable"]:
        raise SetupError(_remedy(status["message"]))
    yield f"The service {status['serviceVersion']} is ready, and accepts the plugin's token."
    if {status["pluginVersion"], status["serviceVersion"]} != {VERSION}:
        yield f"They work together. To bring the plugin to {VERSION}, run `signfj install`."
    yield (
        "Background jobs are on."
        if status["jobsEnabled"]
        else "Background jobs are off. To allow them, give `signfj serve` NEO4J_URI and a login."
    )


def _remedy(message: str) -> str:
    """The plugin's own words, without the part that sends the reader here."""
    message = re.sub(r"(;|, then) `signfj doctor`[^.]*", "", message)
    if "is down" in message:
        message += " If it runs elsewhere, run `signfj install --service-url URL`."
    return message
