"""This module loads a graph into Neo4j. A second run adds only what is missing."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.errors import DatabaseError, DataError, LimitError, SignFJError
from signfj_neo4j.graph.columns import Relationships
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt import reads
from signfj_neo4j.stores.bolt.chunks import scan_nodes
from signfj_neo4j.stores.bolt.connection import Database, translate_errors
from signfj_neo4j.stores.bolt.cypher import quote
from signfj_neo4j.stores.bolt.updates import Guard
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import TYPE, Frames

_BATCH = 10_000
_SMALLEST_BATCH = 100
_ATTEMPTS = 10
_FOR_EACH_KEY = "UNWIND range(0, size($a) - 1) AS i "


@dataclass(frozen=True)
class Schema:
    """The names under which a graph is stored, and how its missing values are treated."""

    label: str = "User"
    type: str = "RATES"
    id_property: str = "id"
    opinion_property: str = OPINION
    weight_property: str = WEIGHT
    default_opinion: float | None = None
    default_weight: float | None = None
    """The two defaults fill in what neither the files nor the database have."""
    opinion_codes: Sequence[float | str] = ()
    weight_codes: Sequence[float] = ()
    """The codes stand for missing values, and are removed where an earlier load stored them."""


def load(frames: Frames, schema: Schema, database: Database, control: Control) -> dict[str, int]:
    """Store the nodes and then the relationships, and return the counts for the summary.

    It commits in batches, so that a file may be larger than a transaction.
    """
    control.enter("loading nodes")
    with database.transaction(control, writing=True) as tx:
        loader = _Loader(schema, database, tx, control)
        try:
            ids = loader.load_nodes(frames)
            control.enter("loading relationships")
            loader.load_relationships(frames, ids)
        except SignFJError as error:
            if not any(loader.counts.values()):
                raise
            raise type(error)(
                f"{error} Part of the file is loaded: run this again to finish."
            ) from error
    return {"nodeCount": len(frames.nodes), "relationshipCount": len(frames.edges), **loader.counts}


def count_stored(label: str, database: Database) -> tuple[int, int]:
    """Count the nodes with this label, and the relationships that start at them."""
    with translate_errors(), database.session(writing=True) as session:
        nodes, relationships = (
            session.run(f"MATCH {pattern} RETURN count(*)").single(strict=True)[0]
            for pattern in (f"(:{quote(label)})", f"(:{quote(label)})-->()")
        )
    return nodes, relationships


class _Loader:
    """Compares a graph with what is stored, in `tx`, and commits the differences in batches."""

    def __init__(self, schema: Schema, database: Database, tx: Transaction, control: Control):
        self._schema, self._tx, self._control = schema, tx, control
        self._guard = Guard(database, tx, control)
        self._batch_size = _BATCH
        """The batch size. It is halved whenever a batch does not fit in transaction memory."""
        self.counts = {"nodesCreated": 0, "relationshipsCreated": 0, "relationshipsUpdated": 0}

    def load_nodes(self, frames: Frames) -> Integers:
        """Create or update the nodes, and return their ids in the database."""
        schema, label, nodes = self._schema, quote(self._schema.label), frames.nodes
        ids = self._find_nodes(nodes.index)
        table = nodes.drop(columns=list(frames.label_columns)).rename(
            columns={OPINION: schema.opinion_property}
        )
        table = table.loc[:, ~table.columns.duplicated() & (table.columns != schema.id_property)]
        present, absent = np.flatnonzero(ids >= 0), np.flatnonzero(ids < 0)
        values = {quote(str(name)): f"$b[{column}][i]" for column, name in enumerate(table.columns)}
        opinion = f"n.{quote(schema.opinion_property)}"
        for code in schema.opinion_codes:
            self._commit(
                f"{_FOR_EACH_KEY}MATCH (n) WHERE id(n) = $a[i] AND {opinion} = $b[0][i] REMOVE "
                f"{opinion}",
                pd.DataFrame({OPINION: [code] * len(present)}),
                ids[present],
            )
        # An empty cell leaves what a node already has.
        changes = ", ".join(f"n.{name} = coalesce({new}, n.{name})" for name, new in values.items())
        if changes:
            update = f"{_FOR_EACH_KEY}MATCH (n) WHERE id(n) = $a[i] SET {changes}"
            self._commit(update, table.iloc[present], ids[present])
        values[quote(schema.id_property)] = "$a[i]"
        properties = ", ".join(f"{name}: {value}" for name, value in values.items())
        create = f"{_FOR_EACH_KEY}CREATE (n:{label} {{{properties}}}) RETURN collect(id(n))"
        for part in self._split_batches(absent):
            ids[part] = self._commit(create, table.iloc[part], nodes.index[part])
            self.counts["nodesCreated"] += len(part)
        for name in frames.label_columns:
            labelled = ids[nodes[name].eq(True).to_numpy(bool)]
            self._commit(
                f"{_FOR_EACH_KEY}MATCH (n) WHERE id(n) = $a[i] SET n:{quote(name)}", None, labelled
            )
        if schema.default_opinion is not None:
            self._commit(
                f"{_FOR_EACH_KEY}MATCH (n) WHERE id(n) = $a[i] AND {opinion} IS NULL "
                f"SET {opinion} = $b[0][i]",
                pd.DataFrame({OPINION: np.full(len(ids), schema.default_opinion)}),
                ids,
            )
        return ids

    def load_relationships(self, frames: Frames, ids: Integers) -> None:
        edges = pd.DataFrame({"a": ids[frames.source], "b": ids[frames.target]})
        edges["w"] = frames.edges[WEIGHT].to_numpy() if WEIGHT in frames.edges else np.nan
        default_type = self._schema.type
        types = (
            frames.edges[TYPE].fillna(default_type).to_numpy()
            if TYPE in frames.edges
            else default_type
        )
        weight = quote(self._schema.weight_property)
        for type_, group in edges.assign(type=types).groupby("type"):
            present = self._find_relationships(str(type_), ids)
            new, changed = _compare(
                _add_match_keys(group, frames.directed), _add_match_keys(present, frames.directed)
            )
            coded = present[present["w"].isin(self._schema.weight_codes)]
            if len(coded := coded[~coded["id"].isin(changed["id"])]):
                changed = pd.concat([changed, coded.assign(w=self._schema.default_weight)])
            update = (
                f"{_FOR_EACH_KEY}MATCH ()-[r]->() WHERE id(r) = $a[i] SET r.{weight} = $b[0][i]"
            )
            for part in self._split_batches(np.arange(len(changed))):
                self._commit(update, changed[["w"]].iloc[part], changed["id"].to_numpy()[part])
                self.counts["relationshipsUpdated"] += len(part)
            if (default := self._schema.default_weight) is not None:
                new = new.fillna({"w": default})
            create = (
                f"{_FOR_EACH_KEY}MATCH (a) WHERE id(a) = $a[i] MATCH (b) WHERE id(b) = $b[0][i] "
                f"CREATE (a)-[:{quote(str(type_))} {{{weight}: $b[1][i]}}]->(b) RETURN [count(*)]"
            )
            self._create(create, new)

    def _create(self, query: str, edges: pd.DataFrame) -> None:
        # Neo4j commits faster when a batch's relationships are among nearby nodes.
        edges = edges.iloc[np.argsort(np.maximum(edges["a"], edges["b"]), kind="stable")]
        counts: list[int] = []

        def create(rows: Integers) -> None:
            for start in range(0, len(rows), _BATCH):
                batch = edges.iloc[rows[start : start + _BATCH]]
                counts.extend(self._commit(query, batch[["b", "w"]], batch["a"].to_numpy()))
                self._control.report(sum(counts) / len(edges))

        try:
            with ThreadPoolExecutor(2) as threads:
                for halves in _schedule_rounds(edges["a"].to_numpy(), edges["b"].to_numpy()):
                    list(threads.map(create, halves))
        finally:
            self.counts["relationshipsCreated"] += sum(counts)

    def _find_nodes(self, keys: pd.Index) -> Integers:
        """Find the database's id for each key, or -1 if no node has the key.

        Keys are compared as text, so 7 is found whether or not it was stored as a number.
        """
        key = f"n.{quote(self._schema.id_property)}"
        found: dict[str, int] = {}
        wanted = list(map(str, keys))
        needed, labels = set(wanted), [self._schema.label]
        for ids, stored in scan_nodes(self._tx, labels, [key], self._control, f"{key} IS NOT NULL"):
            for text, node in zip(map(as_text, stored), ids, strict=True):
                if text in needed and found.setdefault(text, node) != node:
                    raise DataError(
                        f"Several :{self._schema.label} nodes have the id {format_value(text)}. "
                        "Load under another --label, or name a property that tells them apart as "
                        "--id-property."
                    )
        return np.array([found.get(text, -1) for text in wanted], np.int64)

    def _find_relationships(self, type_: str, ids: Integers) -> pd.DataFrame:
        selection = Selection(
            labels=None,
            types=[type_],
            negative_types=[],
            weight_property=self._schema.weight_property,
            node_properties=[],
            group_labels=[],
            references=[],
            relationship_ids=True,
        )
        nodes = reads.NodeIds(np.sort(ids))
        # Nodes that were all just created have no relationships to find.
        start_ids = nodes.ids[:0] if self.counts["nodesCreated"] == len(ids) else nodes.ids
        found = Relationships.concatenate(
            list(reads.read_relationships(self._tx, selection, nodes, start_ids, 20))
        )
        ends = {"a": nodes.ids[found.source], "b": nodes.ids[found.target]}
        return pd.DataFrame({**ends, "w": found.weight, "id": found.ids})

    def _split_batches(self, rows: Integers) -> Iterator[Integers]:
        for start in range(0, len(rows), _BATCH):
            self._control.report(start / len(rows))
            yield rows[start : start + _BATCH]

    def _commit(self, query: str, values: pd.DataFrame | None, keys: Any) -> list[Any]:
        """Run and commit `query` on batches of keys `$a` and columns `$b`, and join its results.

        A batch that is too large for Neo4j is halved, and one that meets a deadlock is tried again.
        """
        returned: list[Any] = []
        done = deadlocks = 0
        while done < len(keys):
            part = slice(done, done + self._batch_size)
            columns = [] if values is None else _to_lists(values.iloc[part])
            try:
                with self._guard.transaction() as tx:
                    rows = tx.run(query, a=keys[part].tolist(), b=columns).value()
            except LimitError:
                if part.stop - part.start <= _SMALLEST_BATCH:
                    raise
                self._batch_size = (part.stop - part.start) // 2
            except DatabaseError as error:
                # Neo4j also locks the relationships next to a new one, which two batches can share.
                deadlock = "Deadlock" in str(getattr(error.__cause__, "code", ""))
                if not deadlock or (deadlocks := deadlocks + 1) == _ATTEMPTS:
                    raise
            else:
                returned += rows[0] if rows else []
                done, deadlocks = part.stop, 0
        return returned


def _schedule_rounds(source: Integers, target: Integers) -> Iterator[list[Integers]]:
    """Split edges into rounds of two sets that share no node, so both can be written at once.

    Ids fall into four classes, and any two classes are together in one of the three pairings.

    >>> rounds = _schedule_rounds(np.array([0, 2, 0]), np.array([1, 3, 3]))
    >>> [[half.tolist() for half in each] for each in rounds]
    [[[0], [1]], [[], []], [[2], []]]
    """
    left = np.ones(len(source), bool)
    for side in np.array([[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]):
        now = left & (side[source % 4] == side[target % 4])
        left &= ~now
        yield [np.flatnonzero(now & (side[source % 4] == half)) for half in (0, 1)]


def _to_lists(nodes: pd.DataFrame) -> list[list[Any]]:
    return [
        column.astype(object).where(column.notna(), None).tolist() for _, column in nodes.items()
    ]


def _add_match_keys(edges: pd.DataFrame, directed: bool) -> pd.DataFrame:
    """Add the columns `first` and `second` to match edges by. Undirected ends are sorted."""
    ends = edges[["a", "b"]].to_numpy() if directed else np.sort(edges[["a", "b"]].to_numpy())
    return edges.assign(first=ends[:, 0], second=ends[:, 1])


def _compare(wanted: pd.DataFrame, present: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Find the rows to create, and those that give a stored relationship a new weight.

    Each row claims one relationship between its ends: one with its weight if there is one, or else
    any that is left. So parallel edges stay parallel, and a second load changes nothing.
    """
    if present.empty:
        return wanted, present
    # Where a merge finds no partner it turns a column into floats, which would round long ids.
    # So it is given row numbers instead.
    ids, present = present["id"].to_numpy(), present.assign(place=np.arange(len(present)))
    for columns in (["first", "second", "w"], ["first", "second"]):
        left, right = (
            frame.assign(turn=frame.groupby(columns, dropna=False).cumcount())
            for frame in (wanted, present[[*columns, "place"]])
        )
        paired = left.merge(right, how="left", on=[*columns, "turn"])
        present = present[~present["place"].isin(paired["place"])]
        wanted = paired[paired["place"].isna()].drop(columns=["place", "turn"])
    changed = paired.dropna(subset=["place", "w"])
    return wanted, changed.assign(id=ids[changed["place"].to_numpy(np.int64)])
