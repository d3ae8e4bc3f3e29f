"""Transactions over Bolt: one attempt each, cancellable, with errors in plain words."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

import neo4j
from neo4j import exceptions

from signfj_neo4j.errors import ConfigurationError, DatabaseError, LimitError, SignFJError
from signfj_neo4j.model.control import Control

_DRIVER_ERRORS = exceptions.Neo4jError, exceptions.DriverError


@dataclass(frozen=True)
class Account:
    """Where a database is and how to log in."""

    uri: str
    username: str = "neo4j"
    password: str | None = field(default=None, repr=False)

    def connect(self) -> neo4j.Driver:
        auth = None if self.password is None else (self.username, self.password)
        if self.uri.lower().startswith(("bolt", "neo4j")):
            with suppress(ValueError, exceptions.ConfigurationError):
                return neo4j.GraphDatabase.driver(
                    self.uri, auth=auth, connection_timeout=5, telemetry_disabled=True
                )
        raise ConfigurationError(
            "NEO4J_URI (--uri) is not a Bolt address such as bolt://localhost:7687. "
            "The user name and the password have settings of their own."
        )


@dataclass(frozen=True)
class Database:
    driver: neo4j.Driver
    name: str | None = None

    def session(self, *, writing: bool) -> neo4j.Session:
        return self.driver.session(
            database=self.name,
            default_access_mode=neo4j.WRITE_ACCESS if writing else neo4j.READ_ACCESS,
            # On a cluster, this lets a call see what the driver's earlier queries committed.
            bookmark_manager=self.driver.execute_query_bookmark_manager,
            # The long ids are deprecated, but several times faster than element ids.
            notifications_min_severity="OFF",
        )

    @contextmanager
    def transaction(self, control: Control, *, writing: bool) -> Iterator[neo4j.Transaction]:
        """A transaction that rolls back unless the caller commits it.

        It is not a managed one: the driver would retry a write that is too large, for nothing.
        """
        tag = uuid.uuid4().hex
        with (
            plain_errors(control),
            control.interrupting(lambda: self._terminate(tag)),
            self.session(writing=writing) as session,
        ):
            transaction = session.begin_transaction(metadata={"signfj": tag})
            yield transaction
            transaction.close()

    def _terminate(self, tag: str) -> None:
        with suppress(*_DRIVER_ERRORS), self.session(writing=True) as session:
            find = "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.signfj = $tag"
            if ids := session.run(find, tag=tag).value("transactionId"):
                session.run("TERMINATE TRANSACTIONS $ids", ids=ids).consume()


def identity(tx: neo4j.Transaction) -> tuple[str, str]:
    """The name and the id of the database that a transaction is on."""
    name, store = tx.run("CALL db.info() YIELD name, id RETURN name, id").single(strict=True)
    return name, store


@contextmanager
def plain_errors(control: Control | None = None) -> Iterator[None]:
    try:
        yield
    except _DRIVER_ERRORS as error:
        if control:
            control.check()
        raise _plain(error) from error


def _plain(error: Exception) -> SignFJError:
    said = str(getattr(error, "message", None) or error).splitlines()[0].rstrip(".:")
    code = getattr(error, "code", None) or ""
    if isinstance(error, exceptions.AuthError):
        return DatabaseError(
            "Neo4j refused the login. Set or check NEO4J_PASSWORD and NEO4J_USERNAME."
        )
    if isinstance(error, exceptions.IncompleteCommit):
        return DatabaseError(
            "The connection to Neo4j broke during a commit, so it wrote all of that or none. "
            "Run the call again once Neo4j is back."
        )
    if isinstance(error, exceptions.ServiceUnavailable | exceptions.SessionExpired):
        return DatabaseError(
            f"Neo4j is out of reach ({said}). Check that it is running at NEO4J_URI; "
            "`signfj doctor` finds what is wrong."
        )
    if "OutOfMemory" in code or "MemoryLimit" in code:
        return LimitError(
            f"The transaction is too large for Neo4j's memory limit ({said}). Write in parts with "
            "`batchSize`, which background jobs (signfj.jobs.submit) take too, or raise the limit."
        )
    if "DatabaseNotFound" in code:
        return DatabaseError(f"{said}. Check NEO4J_DATABASE.")
    if "EntityNotFound" in code:
        return DatabaseError(f"The graph changed during the call ({said}). Run it again.")
    return DatabaseError(f"Neo4j refused: {said}.")
