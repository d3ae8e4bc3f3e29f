"""Writes columns over Bolt, in the transaction that read them or in batches."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from neo4j import Transaction

from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.errors import SignFJError
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.stores.bolt.chunks import CHUNK
from signfj_neo4j.stores.bolt.connection import Database, translate_errors


@dataclass(frozen=True)
class Update:
    """A `Write` addressed by the database's ids, in rising order."""

    ids: Integers
    values: Mapping[str, Vector]
    integers: frozenset[str]
    on_relationships: bool
    tolerance: float = 0.0

    @classmethod
    def of(cls, write: Write, columns: Columns) -> "Update":
        """Convert a write's positions to the ids that `columns` has for them."""
        ids = columns.ids(write.on_relationships)
        order = np.argsort(ids[write.positions], kind="stable")
        values = {name: column[order] for name, column in write.values.items()}
        return cls(
            ids[write.positions][order],
            values,
            write.integers,
            write.on_relationships,
            write.tolerance,
        )

    def select(self, which: slice | Mask) -> "Update":
        values = {name: column[which] for name, column in self.values.items()}
        return replace(self, ids=self.ids[which], values=values)

    def split(self, size: int) -> Iterator["Update"]:
        """Split the update into parts of at most `size` nodes or relationships."""
        return (self.select(slice(start, start + size)) for start in range(0, len(self.ids), size))

    def apply(self, tx: Transaction) -> WriteCounts:
        """Set or remove the properties, and count them. Deleted elements are skipped."""
        pattern = "()-[e]->()" if self.on_relationships else "(e)"
        columns = {f"c{c}": self._to_list(name) for c, name in enumerate(self.values)}
        has_gaps = any(np.isnan(each).any() for each in self.values.values())
        setting = self._set_some() if self.tolerance or has_gaps else self._set_all()
        query = (
            f"UNWIND range(0, size($ids) - 1) AS i MATCH {pattern} WHERE id(e) = $ids[i] {setting}"
        )
        result = tx.run(query, columns, ids=self.ids.tolist(), tolerance=self.tolerance)
        return WriteCounts(*result.single(strict=True))

    def _set_all(self) -> str:
        setters = ", ".join(f"e.{quote(name)} = $c{c}[i]" for c, name in enumerate(self.values))
        # Beside the count, the 0 would be a grouping key, and no match would give no row.
        return f"SET {setters} WITH count(*) AS found RETURN found * {len(self.values)}, 0"

    def _set_some(self) -> str:
        """Write the Cypher that sets (1) or removes (-1) each value that is not right already."""
        actions, setters = [], []
        for c, name in enumerate(self.values):
            stored, new = f"e.{quote(name)}", f"$c{c}[i]"
            limit = "0" if name in self.integers else "$tolerance"
            close = (
                f"CASE WHEN $tolerance > 0 AND {stored} IS :: INTEGER NOT NULL | FLOAT NOT NULL "
                f"THEN abs(toFloat({stored}) - {new}) <= {limit} ELSE false END"
            )
            actions.append(
                f"CASE WHEN coalesce({new}, {stored}) IS NULL OR {close} THEN [] "
                f"WHEN {new} IS NULL THEN [-1] ELSE [1] END"
            )
            setters.append(f"FOREACH (_ IN due[{c}] | SET {stored} = {new})")
        counts = ", ".join(f"sum(size([one IN due WHERE one = [{sign}]]))" for sign in (1, -1))
        return f"WITH e, i, [{', '.join(actions)}] AS due {' '.join(setters)} RETURN {counts}"

    def _to_list(self, name: str) -> Sequence[float | None]:
        column, convert = self.values[name], int if name in self.integers else float
        if convert is float and not np.isnan(column).any():
            return list(column.tolist())
        return [None if np.isnan(value) else convert(value) for value in column]


def write_within(tx: Transaction, updates: Sequence[Update], control: Control) -> WriteCounts:
    """Apply the updates in `tx` without committing."""
    parts = [part for update in updates for part in update.split(CHUNK)]
    counts = WriteCounts()
    for done, part in enumerate(parts):
        control.report(done / len(parts))
        counts += part.apply(tx)
    control.check()
    return counts


class Guard:
    """Lets other transactions write by id only while the one that read the ids is still open.

    An id means one node only while the transaction that read it lives. After that, a new node may
    take the id of a deleted one. So a write checks on the reading transaction after it has taken
    its locks and before it commits.
    """

    def __init__(self, database: Database, tx: Transaction, control: Control) -> None:
        self._database, self._tx, self._control = database, tx, control
        self._one_at_a_time = threading.Lock()

    def confirm(self) -> None:
        """Raise an error if the reading transaction has ended or the call was cancelled."""
        with self._one_at_a_time, translate_errors(self._control):
            self._tx.run("RETURN 1").consume()
        self._control.check()

    @contextmanager
    def transaction(self) -> Iterator[Transaction]:
        """Open a write transaction, which is confirmed and committed at the end of the block."""
        with self._database.transaction(self._control, writing=True) as tx:
            yield tx
            self.confirm()
            tx.commit()


class Batches:
    """Commits writes batch by batch. As a context, it adds to an error how much was committed."""

    def __init__(self, guard: Guard, control: Control) -> None:
        self._guard, self._control = guard, control
        self.counts = WriteCounts()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, SignFJError):
            count = self.counts.written + self.counts.removed
            raise type(error)(
                f"{error} At least {count:,} properties were committed before that. It is safe to "
                "run the call again."
            ) from error

    def write(self, updates: Sequence[Update], size: int) -> None:
        """Commit the updates in transactions of at most `size` nodes or relationships."""
        total, done = sum(len(update.ids) for update in updates), 0
        for batch in (part for update in updates for part in update.split(size)):
            self._control.report(done / total)
            with self._guard.transaction() as tx:
                counts = sum((part.apply(tx) for part in batch.split(CHUNK)), WriteCounts())
            self.counts, done = self.counts + counts, done + len(batch.ids)
