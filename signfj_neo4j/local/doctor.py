"""Holds the checks of `signfj doctor`, from the Bolt login to the service's token."""

import re
from collections.abc import Iterator

import neo4j

from signfj_neo4j._version import PROTOCOL, VERSION
from signfj_neo4j.errors import SetupError
from signfj_neo4j.stores.bolt.connection import Account, Database, translate_errors

_OLDEST_NEO4J = (5, 26)


def check_setup(account: Account, database: str | None) -> Iterator[str]:
    """Check Neo4j, the plugin and the service in turn, and yield a sentence for each finding.

    Raises:
        SetupError: Neo4j is too old, the plugin is missing or of another release, or it cannot
            use the service. The message names the remedy.
        DatabaseError: Neo4j cannot be reached, or refuses the login.
    """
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
        if tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST_NEO4J:
            raise SetupError(f"Neo4j is {version}, and signfj needs 5.26 or later. Upgrade it.")
        yield f"Neo4j {version} is supported."
        if "signfj.status" not in procedures:
            raise SetupError(
                "The plugin is not loaded. Run `signfj install` and restart Neo4j; "
                "if dbms.security.procedures.allowlist is set, add signfj.* to it. "
                "The command line and the Python API work without the plugin."
            )
        status = session.run("CALL signfj.status()").single(strict=True)
        if (status["pluginVersion"], status["protocolVersion"]) != (VERSION, PROTOCOL):
            raise SetupError(
                f"The plugin that is loaded ({status['pluginVersion']}, protocol "
                f"{status['protocolVersion']}) is not that of this signfj ({VERSION}, protocol "
                f"{PROTOCOL}). Run `signfj install`, and restart Neo4j."
            )
        yield f"The plugin {VERSION} is loaded."
        if status["reachable"]:
            session.run("CALL signfj.graph.list()").consume()
    if not status["reachable"]:
        raise SetupError(_adapt_message(status["message"]))
    is_child = status["startedBy"] == "PLUGIN"
    yield f"The service {status['serviceVersion']} is ready, and accepts the plugin's token." + (
        _describe_origin(status)
    )
    remedy = "give `signfj serve` NEO4J_URI" + " and a login" * has_users
    if is_child:
        remedy = f"set serve.uri{' and serve.password' * has_users} in signfj.conf"
    yield (
        "Background jobs are on. Their login is first tried when a job runs."
        if status["jobsEnabled"]
        else f"Background jobs are off. To allow them, {remedy}."
    )
    if not has_users:
        yield "With authentication off, all clients share the same kept graphs and jobs."


def _describe_origin(status: neo4j.Record) -> str:
    """Say which service is in use and who started it."""
    if status["startedBy"] == "PLUGIN":
        return (
            f" The plugin started it, as process {status['processId']} at {status['serviceUrl']}."
            f" Its log is {status['logFile']}."
        )
    return f" An operator started it, at {status['serviceUrl']}."


def _adapt_message(message: str) -> str:
    """Adapt the plugin's error message, which would tell the reader to run `signfj doctor`."""
    message = re.sub(r"(;|, then) `signfj doctor`[^.]*", "", message)
    if "is down" in message and "signfj serve" in message:
        message += (
            " If it runs elsewhere, run `signfj install --service-url URL`."
            " To have the plugin start it, run `signfj install --start-service`."
        )
    return message
