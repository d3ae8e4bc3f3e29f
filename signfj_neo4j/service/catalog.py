"""Stores the service's kept graphs, each under its database, user and name."""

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

_REMEMBERED_REMOVALS = 1_000
_LONGEST_SWEEP_SECONDS = 30


class Caller(Record):
    """A caller is the database and user behind a request, as Neo4j told the plugin."""

    database: str
    database_id: str
    user: str
    """The user's name, which is empty on a server that has authentication off."""
    in_query: bool = False
    """Whether a `nodeQuery` or a `relationshipQuery` made the call."""
    in_job: bool = False
    """Whether that query belongs to a job, and so may run with the service's account."""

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

    def make_key(self, name: str) -> tuple[str, str, str]:
        return self.database_id, self.user, name


@dataclass
class _Entry:
    kept: Snapshot
    parameters: dict[str, Any]
    reference_count: int = 1
    """One for the catalog, and one for each call in flight. At zero the graph is freed."""
    last_used: float = field(default_factory=time.monotonic)


class Catalog:
    """The catalog owns the kept graphs, and shows each caller only their own.

    A background thread removes graphs that go unused for `idle_seconds`. The catalog remembers why
    recent graphs were removed, so that a later call on one can be told.
    """

    def __init__(self, memory: MemoryBudget, idle_seconds: float) -> None:
        self._memory, self._idle_seconds = memory, idle_seconds
        self._entries: dict[tuple[str, str, str], _Entry] = {}
        self._removal_reasons: dict[tuple[str, str, str], str] = {}
        self._lock, self._closed = threading.RLock(), threading.Event()
        self._started = datetime.now(UTC)
        threading.Thread(target=self._expire_idle_graphs, name="signfj-expiry", daemon=True).start()

    def __len__(self) -> int:
        return len(self._entries)

    def check_name_is_free(self, caller: Caller, name: str | None) -> None:
        """Raise `ConfigurationError` if the name is missing, or the caller already uses it."""
        if name is None:
            raise ConfigurationError("Give the graph a name: signfj.graph.project('name', {…}).")
        if caller.make_key(name) in self._entries:
            raise ConfigurationError(
                f"You already keep a graph named {format_value(name)}. Choose another name, or "
                f"first CALL signfj.graph.drop({format_value(name)})."
            )

    def add(
        self,
        caller: Caller,
        kept: Snapshot,
        parameters: dict[str, Any],
        made_by: Control,
        *,
        replacing: bool,
    ) -> None:
        """Add a kept graph, and reserve its memory in place of that of the run `made_by`.

        If it is `replacing` the graph of the same name, calls in flight finish on that one.
        """
        name = str(kept.config.graph_name)
        with self._lock:
            old = self._find_entry(caller, name) if replacing else None
            if old is None:
                self.check_name_is_free(caller, name)
            elif not kept.config.covers(old.kept.config):
                raise ConfigurationError(
                    f"Another call gave the kept graph {format_value(name)} other keys during this "
                    "refresh, and that graph stays. Refresh it again."
                )
            self._memory.reserve_for_graph(kept, kept.size, made_by)
            self._entries[caller.make_key(name)] = _Entry(kept, parameters)
            if old:
                self._release(old)

    def get_parameters(self, caller: Caller, name: str) -> dict[str, Any]:
        """Return the parameters of a kept graph's queries, as the plugin tagged them."""
        return self._find_entry(caller, name).parameters

    def find(self, caller: Caller, name: str) -> Snapshot:
        """Look up a kept graph to inspect it. A call that computes on it must use `borrow`."""
        return self._find_entry(caller, name).kept

    @contextmanager
    def borrow(self, caller: Caller, name: str) -> Iterator[Snapshot]:
        """Look up a kept graph, and hold it open for a `with` block even if it is dropped."""
        with self._lock:
            entry = self._find_entry(caller, name)
            entry.reference_count += 1
        try:
            yield entry.kept
        finally:
            self._update_reservation(entry.kept)
            self._release(entry)

    def list_rows(self, caller: Caller, name: str | None) -> list[dict[str, Any]]:
        """Summarise the caller's graph of this name, or all their graphs if it is empty."""
        with self._lock:
            own = [e for key, e in self._entries.items() if key == caller.make_key(name or key[2])]
        return [entry.kept.summarise().model_dump(mode="json") for entry in own]

    def drop(self, caller: Caller, name: str, *, must_exist: bool) -> list[dict[str, Any]]:
        """Remove a kept graph, and return its summary as the only row."""
        with self._lock:
            if not must_exist and caller.make_key(name) not in self._entries:
                return []
            row = self._find_entry(caller, name).kept.summarise().model_dump(mode="json")
            self._remove(caller.make_key(name), "was dropped")
        return [row]

    def close(self) -> None:
        self._closed.set()
        with self._lock:
            for key in list(self._entries):
                self._remove(key, "was lost as the service stopped")

    def _find_entry(self, caller: Caller, name: str) -> _Entry:
        with self._lock:
            if entry := self._entries.get(caller.make_key(name)):
                entry.last_used = time.monotonic()
                return entry
            reason = self._removal_reasons.get(caller.make_key(name))
            own = [key[2] for key in self._entries if key == caller.make_key(key[2])]
        remedy = "Project it again with signfj.graph.project."
        if reason:
            raise ConfigurationError(f"The kept graph {format_value(name)} {reason}. {remedy}")
        similar = find_similar(name, own)
        hint = f" Did you mean {quote_names(similar, ' or ')}?" if similar else ""
        raise ConfigurationError(
            f"You keep no graph named {format_value(name)} in this database.{hint} If you "
            f"projected it before {self._started:%Y-%m-%d %H:%M:%S} UTC, it was lost in the "
            f"service's restart then. {remedy}"
        )

    def _update_reservation(self, kept: Snapshot) -> None:
        """Reserve memory for the factors and solutions that a call cached, or discard them."""
        try:
            self._memory.reserve_for_graph(kept, kept.size)
        except LimitError:
            kept.graph.clear_cache()
            # What `mutate` added stays, and fitted within the memory of its call.
            self._memory.reserve_for_graph(kept, kept.size, force=True)

    def _remove(self, key: tuple[str, str, str], reason: str) -> None:
        self._removal_reasons.pop(key, None)
        self._removal_reasons[key] = reason
        if len(self._removal_reasons) > _REMEMBERED_REMOVALS:
            del self._removal_reasons[next(iter(self._removal_reasons))]
        self._release(self._entries.pop(key))

    def _release(self, entry: _Entry) -> None:
        with self._lock:
            entry.reference_count, entry.last_used = entry.reference_count - 1, time.monotonic()
            if not entry.reference_count:
                entry.kept.graph.close()
                self._memory.release_graph(entry.kept)

    def _expire_idle_graphs(self) -> None:
        reason = (
            f"expired after {self._idle_seconds:,g} s without use (`signfj serve --graph-seconds`)"
        )
        while not self._closed.wait(min(max(self._idle_seconds / 4, 0.05), _LONGEST_SWEEP_SECONDS)):
            with self._lock:
                oldest = time.monotonic() - self._idle_seconds
                for key, entry in list(self._entries.items()):
                    if entry.reference_count == 1 and entry.last_used < oldest:
                        self._remove(key, reason)
