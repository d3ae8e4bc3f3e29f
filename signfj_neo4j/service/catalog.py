"""The kept graphs, each under its database, its user and its name."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Self

from pydantic import model_validator

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import find_similar, format_value, quote_names
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import ConfigurationError, LimitError
from signfj_neo4j.service.budget import MemoryBudget
from signfj_neo4j.stores.snapshot import Snapshot

_REMEMBERED_ENDS = 1_000
_LONGEST_SWEEP_SECONDS = 30


class Caller(Record):
    """Who asks, as the plugin has it from Neo4j."""

    database: str
    database_id: str
    user: str
    """Empty on a server that has authentication off."""
    in_query: bool = False
    """Whether a `nodeQuery` or a `relationshipQuery` made the call."""
    in_job: bool = False
    """Whether that query is a job's, and so may run with the service's account."""

    @model_validator(mode="after")
    def _check_outside_job(self) -> Self:
        if self.in_job:
            raise ConfigurationError(
                "A job's query cannot use kept graphs or jobs, because it may run with the "
                "service's account. Have the query read the database itself, or run the analysis "
                "as a procedure."
            )
        return self

    def check_outside_query(self, procedure: str) -> None:
        """Refuse a procedure that changes a kept graph or a job, if a graph's query called it."""
        if self.in_query:
            raise ConfigurationError(
                f"A `nodeQuery` or a `relationshipQuery` may only read, so it cannot call "
                f"signfj.{procedure}. Make that call by itself."
            )

    def key(self, name: str) -> tuple[str, str, str]:
        return self.database_id, self.user, name


@dataclass
class _Entry:
    kept: Snapshot
    holders: int = 1
    """The catalog, and each call in flight. The last to let go frees the graph."""
    used: float = field(default_factory=time.monotonic)


class Catalog:
    def __init__(self, memory: MemoryBudget, idle_seconds: float) -> None:
        self._memory, self._idle_seconds = memory, idle_seconds
        self._entries: dict[tuple[str, str, str], _Entry] = {}
        self._ends: dict[tuple[str, str, str], str] = {}
        self._lock, self._closed = threading.RLock(), threading.Event()
        self._started = datetime.now(UTC)
        threading.Thread(target=self._sweep, name="signfj-expiry", daemon=True).start()

    def __len__(self) -> int:
        return len(self._entries)

    def check_free(self, caller: Caller, name: str | None) -> None:
        if name is None:
            raise ConfigurationError("Give the graph a name: signfj.graph.project('name', {…}).")
        if caller.key(name) in self._entries:
            raise ConfigurationError(
                f"You already keep a graph named {format_value(name)}. Choose another name, or first "
                f"CALL signfj.graph.drop({format_value(name)})."
            )

    def add(self, caller: Caller, name: str, kept: Snapshot, made_by: Control) -> None:
        with self._lock:
            self.check_free(caller, name)
            self._memory.keep(kept, kept.size, made_by)
            self._entries[caller.key(name)] = _Entry(kept)

    def find(self, caller: Caller, name: str) -> Snapshot:
        """For a look at it. A call that computes on it must borrow it."""
        return self._entry(caller, name).kept

    @contextmanager
    def borrowed(self, caller: Caller, name: str) -> Iterator[Snapshot]:
        """It stays whole meanwhile, even if it is dropped."""
        with self._lock:
            entry = self._entry(caller, name)
            entry.holders += 1
        try:
            yield entry.kept
        finally:
            self._recount(entry.kept)
            self._let_go(entry)

    def rows(self, caller: Caller, name: str | None) -> list[dict[str, Any]]:
        with self._lock:
            own = [e for key, e in self._entries.items() if key == caller.key(name or key[2])]
        return [entry.kept.summarise().model_dump(mode="json") for entry in own]

    def drop(self, caller: Caller, name: str, *, must_exist: bool) -> list[dict[str, Any]]:
        with self._lock:
            if not must_exist and caller.key(name) not in self._entries:
                return []
            row = self._entry(caller, name).kept.summarise().model_dump(mode="json")
            self._remove(caller.key(name), "was dropped")
        return [row]

    def close(self) -> None:
        self._closed.set()
        with self._lock:
            for key in list(self._entries):
                self._remove(key, "was lost as the service stopped")

    def _entry(self, caller: Caller, name: str) -> _Entry:
        with self._lock:
            if entry := self._entries.get(caller.key(name)):
                entry.used = time.monotonic()
                return entry
            end = self._ends.get(caller.key(name))
            own = [key[2] for key in self._entries if key == caller.key(key[2])]
        again = "Project it again with signfj.graph.project."
        if end:
            raise ConfigurationError(f"The kept graph {format_value(name)} {end}. {again}")
        close = f" Did you mean {quote_names(find_similar(name, own), ' or ')}?" * bool(
            find_similar(name, own)
        )
        raise ConfigurationError(
            f"You keep no graph named {format_value(name)} in this database.{close} If you projected it "
            f"before {self._started:%Y-%m-%d %H:%M:%S} UTC, it was lost in the service's restart "
            f"then. {again}"
        )

    def _recount(self, kept: Snapshot) -> None:
        """A call may have added a factor or a solution. Those stay only if there is room."""
        try:
            self._memory.keep(kept, kept.size)
        except LimitError:
            kept.graph.clear_cache()

    def _remove(self, key: tuple[str, str, str], end: str) -> None:
        self._ends.pop(key, None)
        self._ends[key] = end
        if len(self._ends) > _REMEMBERED_ENDS:
            del self._ends[next(iter(self._ends))]
        self._let_go(self._entries.pop(key))

    def _let_go(self, entry: _Entry) -> None:
        with self._lock:
            entry.holders, entry.used = entry.holders - 1, time.monotonic()
            if not entry.holders:
                entry.kept.close()
                self._memory.let_go(entry.kept)

    def _sweep(self) -> None:
        end = (
            f"expired after {self._idle_seconds:,g} s without use (`signfj serve --graph-seconds`)"
        )
        while not self._closed.wait(min(max(self._idle_seconds / 4, 0.05), _LONGEST_SWEEP_SECONDS)):
            with self._lock:
                oldest = time.monotonic() - self._idle_seconds
                for key in [
                    k for k, e in self._entries.items() if e.holders == 1 and e.used < oldest
                ]:
                    self._remove(key, end)
