"""Opens cancellable transactions over Bolt, and translates the driver's errors."""

import re
import traceback
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Self, TypeVar

import neo4j
from neo4j import exceptions

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import ConfigurationError, DatabaseError, LimitError, SignFJError

_DRIVER_ERRORS = exceptions.Neo4jError, exceptions.DriverError
_UNREACHABLE = exceptions.ServiceUnavailable, exceptions.SessionExpired
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Account:
    """Where a database is and how to log in."""

    uri: str
    username: str = "neo4j"
    password: str | None = field(default=None, repr=False)

    def connect(self) -> neo4j.Driver:
        """Create a driver. It does not reach the database until it is first used."""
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

    @contextmanager
    def connected(self) -> Iterator[neo4j.Driver]:
        """Create a driver and close it afterwards, even if its work was cancelled."""
        driver = self.connect()
        try:
            yield driver
        finally:
            # A cancellation's thread may still be sending on it, which can make closing fail.
            with suppress(BufferError, *_DRIVER_ERRORS):
                driver.close()


@dataclass(frozen=True)
class Database:
    """One database of a Neo4j server or cluster, and the settings for sessions on it."""

    driver: neo4j.Driver
    name: str | None = None
    bookmarks: tuple[str, ...] = ()
    """A member of a cluster serves a session only once it has the commits that these stand for."""
    job: str = ""
    """Marks the transactions of a background job, so that any service can find them."""
    impersonated: str | None = None
    """The user whose privileges apply in its transactions, if not the driver's own."""
    connect_seconds: float | None = None
    """How long to wait for a connection, if not as long as the driver does."""

    def catch_up(self) -> Self:
        """Return this database with bookmarks that make every commit so far visible to reads."""
        # The leader answers a commit, even an empty one, with a bookmark of all that it has.
        # With no member that takes writes, there is nothing to lag behind.
        leaderless = exceptions.WriteServiceUnavailable, exceptions.SessionExpired

        def commit_nothing() -> tuple[str, ...]:
            with self.session(writing=True) as session:
                session.run("RETURN 1").consume()
                return tuple(session.last_bookmarks().raw_values)

        with translate_errors(), suppress(*leaderless):
            return replace(self, bookmarks=retry_if_dropped(commit_nothing))
        return self

    def as_user(self, user: str) -> Self:
        """Return this database with the privileges of `user`, where the edition has privileges.

        In Community Edition all users have the same privileges, so nothing changes.
        """
        with translate_errors():
            editions = self.ask("CALL dbms.components() YIELD edition", writing=False)
        return replace(self, impersonated=user) if ["enterprise"] in editions else self

    def ask(self, query: str, *, writing: bool, **parameters: Any) -> list[list[Any]]:
        """Run a query that is safe to repeat in a transaction of its own, and return its rows."""

        def run() -> list[list[Any]]:
            with self.session(writing=writing) as session:
                return session.run(query, parameters).values()

        return retry_if_dropped(run)

    def session(self, *, writing: bool) -> neo4j.Session:
        seconds = self.connect_seconds
        timeout: dict[str, Any] = {"connection_acquisition_timeout": seconds} if seconds else {}
        return self.driver.session(
            **timeout,
            database=self.name,
            impersonated_user=self.impersonated,
            default_access_mode=neo4j.WRITE_ACCESS if writing else neo4j.READ_ACCESS,
            bookmarks=neo4j.Bookmarks.from_raw_values(self.bookmarks),
            # On a cluster, this lets a call see what the driver's earlier queries committed.
            bookmark_manager=self.driver.execute_query_bookmark_manager,
            # The long ids are deprecated, but several times faster than element ids.
            notifications_min_severity="OFF",
        )

    @contextmanager
    def transaction(self, control: Control, *, writing: bool) -> Iterator[neo4j.Transaction]:
        """Open a transaction that `control` can cancel. It rolls back unless the caller commits.

        It is not a managed transaction, because the driver would retry a write that is too large,
        and fail again.
        """
        tag = uuid.uuid4().hex
        with (
            translate_errors(control),
            control.interrupting(lambda: self._interrupt(tag)),
            self.session(writing=writing) as session,
        ):
            metadata = {"signfj": tag, "job": self.job}
            transaction = retry_if_dropped(lambda: session.begin_transaction(metadata))
            try:
                yield transaction
            except BaseException:
                # If the rollback fails too, its error must not hide the original one.
                with suppress(*_DRIVER_ERRORS):
                    transaction.close()
                raise
            transaction.close()

    def find_transactions(self, key: str, value: str, *, terminate: bool = False) -> bool:
        """Tell whether the leader has transactions with this metadata, and terminate them if asked.

        SHOW and TERMINATE act only on the member that gets them. A read on another member waits
        for no lock, and stops by itself after its current chunk.
        """
        ask = partial(replace(self, bookmarks=()).ask, writing=True)
        find = "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData[$key] = $value"
        with translate_errors():
            ids = [row[0] for row in ask(find, key=key, value=value)]
            if ids and terminate:
                ask("TERMINATE TRANSACTIONS $ids", ids=ids)
        return bool(ids)

    def _interrupt(self, tag: str) -> None:
        with suppress(SignFJError):
            self.find_transactions("signfj", tag, terminate=True)


def retry_if_dropped(start: Callable[[], _Result]) -> _Result:
    """Call `start`, and once more if it fails on a connection that the server has dropped.

    The driver learns that a connection in its pool is dead only by using it. It then discards all
    idle connections to that server.
    """
    try:
        return start()
    except _UNREACHABLE:
        return start()


def read_database_id(tx: neo4j.Transaction) -> str:
    """Read the id of the database that a transaction is on."""
    return str(tx.run("CALL db.info() YIELD id").single(strict=True)[0])


@contextmanager
def translate_errors(control: Control | None = None) -> Iterator[None]:
    """Turn the driver's errors into this package's, which name the cause and the way out.

    If `control` was cancelled, the cancellation is raised instead.
    """
    try:
        yield
    except _DRIVER_ERRORS as error:
        if control:
            control.check()
        raise _translate(error, control.phase if control else "") from error


def is_out_of_memory(error: Exception) -> bool:
    code = getattr(error, "code", None) or ""
    return "OutOfMemory" in code or "MemoryLimit" in code


def _describe_out_of_memory(phase: str, message: str) -> str:
    if phase == "writing":
        return (
            f"The write is too large for Neo4j's transaction memory ({message}). Raise that limit, "
            "or commit in parts with `batchSize` (or a smaller one), which is not atomic."
        )
    return (
        f"Neo4j ran out of transaction memory in the {'load' if 'loading' in phase else 'read'}, "
        f"although that goes in small parts ({message}). Try again when other queries use less, or "
        "raise that limit."
    )


def _explain_unreachable(error: Exception, message: str) -> str:
    # The driver's own message is generic, and the cause is among the errors that led to it.
    causes = "".join(traceback.format_exception(error))
    if refused := re.search("certificate verify failed: ([^(\n]*)", causes):
        return (
            f"TLS failed, because Neo4j's certificate is not trusted here ({refused[1].strip()}). "
            "Use the host name that it was issued for, and name its authority's file in "
            "SSL_CERT_FILE. For a self-signed one, the schemes bolt+ssc and neo4j+ssc skip the "
            "check."
        )
    if "Failed to establish encrypted connection" in causes:
        return (
            "TLS failed, as it does if Neo4j has it switched off. In that case, begin NEO4J_URI "
            "with bolt:// or neo4j://."
        )
    hint = " If it requires TLS, as Aura does, begin the address with neo4j+s:// or bolt+s://." * (
        "handshake response" in causes
    )
    return (
        f"Neo4j is out of reach ({message}). Check that it is running at NEO4J_URI; "
        f"`signfj doctor` finds what is wrong.{hint}"
    )


def _translate(error: Exception, phase: str) -> SignFJError:
    text = error.message if isinstance(error, exceptions.Neo4jError) and error.code else None
    message = (text or str(error) or type(error).__name__).splitlines()[0].rstrip(".:")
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
    if isinstance(error, _UNREACHABLE):
        return DatabaseError(_explain_unreachable(error, message))
    if "connection from the pool" in message:
        return DatabaseError(
            f"The driver's connection pool is full ({message}). Close the sessions that you no "
            "longer use, or raise its max_connection_pool_size. A call can need two connections."
        )
    if "not supported on composite databases" in message:
        return DatabaseError(
            "This is a composite database, which holds no graph of its own. Name one of its parts, "
            "as NEO4J_DATABASE, --database or `database`. SHOW DATABASES lists its constituents."
        )
    if is_out_of_memory(error):
        return LimitError(_describe_out_of_memory(phase, message))
    if "ConstraintValidationFailed" in code and phase == "writing":
        return DatabaseError(
            f"A constraint forbids this write ({message}). Write to properties of other names."
        )
    if "DatabaseNotFound" in code:
        return DatabaseError(f"{message}. Check NEO4J_DATABASE.")
    if "EntityNotFound" in code:
        return DatabaseError(f"The graph changed during the call ({message}). Run it again.")
    return DatabaseError(f"Neo4j refused: {message}.")
