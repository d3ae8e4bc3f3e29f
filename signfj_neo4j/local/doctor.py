"""Holds the checks of `signfj doctor`, from the Bolt login to the service's token."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import neo4j

from signfj_neo4j._version import PROTOCOL, VERSION
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.releases import check_supported
from signfj_neo4j.stores.bolt.connection import Account, Database, translate_errors

_NO_PLUGIN = (
    "The plugin is not loaded, so Cypher has no signfj procedures and no background jobs. The "
    "command line and the Python API work without it, with every analysis."
)
_HOW_TO_LOAD = (
    " To have it, run `signfj install` and restart Neo4j. If dbms.security.procedures.allowlist is "
    "set, add signfj.* to it. If a container has /plugins mounted, the jar must be in that folder."
)


class Finding(NamedTuple):
    """One result of the checks. If it is not sound, signfj works, but with a limit or a risk."""

    text: str
    is_sound: bool = True


def check_setup(account: Account, database: str | None) -> Iterator[Finding]:
    """Check Neo4j and, if it has the plugin, that and the service.

    Raises:
        SetupError: Neo4j is too old, or the plugin is of another release or cannot use the
            service. The message names the remedy.
        DatabaseError: Neo4j cannot be reached, refuses the login, or cannot read the database.
    """
    with (
        translate_errors(),
        account.connect() as driver,
        Database(driver, database).session(writing=False) as session,
    ):
        name = session.run("MATCH (n) RETURN count(n)").consume().database
        procedures = session.run("SHOW PROCEDURES YIELD name").value()
        # Neo4j has this procedure only if it has authentication on.
        has_users = "dbms.showCurrentUser" in procedures
        login = "accepts the login" if has_users else "has authentication off"
        yield Finding(f"Neo4j answers at {account.uri}, {login}, and has the database {name}.")
        kernel = "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' "
        version = session.run(kernel + "RETURN versions[0]").single(strict=True)[0]
        check_supported(version)
        yield Finding(f"Neo4j {version} is supported.")
        if "signfj.status" in procedures:
            yield from _check_plugin(session, has_users=has_users)
        else:
            remedy = " Aura takes no plugins." if "aura" in version else _HOW_TO_LOAD
            yield Finding(_NO_PLUGIN + remedy, is_sound=False)


def _check_plugin(session: neo4j.Session, *, has_users: bool) -> Iterator[Finding]:
    status = session.run("CALL signfj.status()").single(strict=True)
    if (status["pluginVersion"], status["protocolVersion"]) != (VERSION, PROTOCOL):
        raise SetupError(
            f"The plugin that is loaded ({status['pluginVersion']}, protocol "
            f"{status['protocolVersion']}) is not that of this signfj ({VERSION}, protocol "
            f"{PROTOCOL}). Run `signfj install`, and restart Neo4j."
        )
    yield Finding(f"The plugin {VERSION} is loaded.")
    if not status["reachable"]:
        raise SetupError(_adapt_message(status["message"]))
    session.run("CALL signfj.graph.list()").consume()
    ready = f"The service {status['serviceVersion']} is ready, and accepts the plugin's token."
    yield Finding(ready + _describe_origin(status))
    remedy = "give `signfj serve` NEO4J_URI" + " and a login" * has_users
    if status["startedBy"] == "PLUGIN":
        remedy = f"set serve.uri{' and serve.password' * has_users} in signfj.conf"
    yield Finding(
        "Background jobs are on. Their login is first tried when a job runs."
        if status["jobsEnabled"]
        else f"Background jobs are off. To allow them, {remedy}."
    )
    if not has_users:
        yield Finding("With authentication off, all clients share the same kept graphs and jobs.")
    yield from (Finding(warning, is_sound=False) for warning in status["warnings"])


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
