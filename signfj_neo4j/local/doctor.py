"""Checks each link from Bolt to the service's token, and stops at the first that is broken."""

import re
from collections.abc import Iterator

from signfj_neo4j._version import VERSION
from signfj_neo4j.errors import SetupError
from signfj_neo4j.stores.bolt.connection import Account, Database, translate_errors

_OLDEST = (5, 26)


def examine(account: Account, database: str | None) -> Iterator[str]:
    """Yields what is in order. Raises, with the remedy, at what is not."""
    with (
        translate_errors(),
        account.connect() as driver,
        Database(driver, database).session(writing=False) as session,
    ):
        name = session.run("CALL db.info() YIELD name").single(strict=True)[0]
        procedures = session.run("SHOW PROCEDURES YIELD name").value()
        # Neo4j has this procedure only if it has authentication on.
        has_users = "dbms.showCurrentUser" in procedures
        login = "accepts the login" if has_users else "has authentication off"
        yield f"Neo4j answers at {account.uri}, {login}, and has the database {name}."
        kernel = "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' "
        version = session.run(kernel + "RETURN versions[0]").single(strict=True)[0]
        if tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST:
            raise SetupError(f"Neo4j is {version}, and signfj needs 5.26 or later. Upgrade it.")
        yield f"Neo4j {version} is supported."
        if "signfj.status" not in procedures:
            raise SetupError(
                "The plugin is not loaded. Run `signfj install --neo4j-home H` and restart Neo4j; "
                "if dbms.security.procedures.allowlist is set, add signfj.* to it. "
                "The command line and the Python API work without the plugin."
            )
        status = session.run("CALL signfj.status()").single(strict=True)
        yield f"The plugin {status['pluginVersion']} is loaded."
        if status["reachable"]:
            session.run("CALL signfj.graph.list()").consume()
    if not status["reachable"]:
        raise SetupError(_remedy(status["message"]))
    yield f"The service {status['serviceVersion']} is ready, and accepts the plugin's token."
    if {status["pluginVersion"], status["serviceVersion"]} != {VERSION}:
        yield f"They work together. To bring the plugin to {VERSION}, run `signfj install`."
    needs = "NEO4J_URI and a login" if has_users else "NEO4J_URI"
    yield (
        "Background jobs are on."
        if status["jobsEnabled"]
        else f"Background jobs are off. To allow them, give `signfj serve` {needs}."
    )
    if not has_users:
        yield "With authentication off, all clients share the same kept graphs and jobs."


def _remedy(message: str) -> str:
    """The plugin's own words, without the part that sends the reader here."""
    message = re.sub(r"(;|, then) `signfj doctor`[^.]*", "", message)
    if "is down" in message:
        message += " If it runs elsewhere, run `signfj install --service-url URL`."
    return message
