"""Opens cancellable transactions over Bolt, and translates the driver's errors."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import Self

import neo4j
from neo4j import exceptions

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import ConfigurationError, DatabaseError, LimitError, SignFJError

_DRIVER_ERRORS = exceptions.Neo4jError, exceptions.DriverError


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

    def catch_up(self) -> Self:
        """Return this database with bookmarks that make every commit so far visible to reads."""
        # The leader answers a commit, even an empty one, with a bookmark of all that it has.
        # With no member that takes writes, there is nothing to lag behind.
        leaderless = exceptions.WriteServiceUnavailable, exceptions.SessionExpired
        with translate_errors(), suppress(*leaderless), self.session(writing=True) as session:
            session.run("RETURN 1").consume()
            return replace(self, bookmarks=tuple(session.last_bookmarks().raw_values))
        return self

    def as_user(self, user: str) -> Self:
        """Return this database with the privileges of `user`, where the edition has privileges.

        In Community Edition all users have the same privileges, so nothing changes.
        """
        with translate_errors(), self.session(writing=False) as session:
            editions = session.run("CALL dbms.components() YIELD edition").value()
        return replace(self, impersonated=user) if "enterprise" in editions else self

    def session(self, *, writing: bool) -> neo4j.Session:
        return self.driver.session(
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
            transaction = session.begin_transaction(metadata={"signfj": tag, "job": self.job})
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
        with translate_errors(), replace(self, bookmarks=()).session(writing=True) as session:
            find = "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData[$key] = $value"
            ids = session.run(find, key=key, value=value).value("transactionId")
            if ids and terminate:
                session.run("TERMINATE TRANSACTIONS $ids", ids=ids).consume()
            return bool(ids)

    def _interrupt(self, tag: str) -> None:
        with suppress(SignFJError):
            self.find_transactions("signfj", tag, terminate=True)


def read_database_identity(tx: neo4j.Transaction) -> tuple[str, str]:
    """Read the name and the id of the database that a transaction is on."""
    name, store = tx.run("CALL db.info() YIELD name, id RETURN name, id").single(strict=True)
    return name, store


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


def _translate(error: Exception, phase: str) -> SignFJError:
    message = str(getattr(error, "message", None) or error).splitlines()[0].rstrip(".:")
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
            f"Neo4j is out of reach ({message}). Check that it is running at NEO4J_URI; "
            "`signfj doctor` finds what is wrong."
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
