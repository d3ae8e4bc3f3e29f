"""Reads a selection's nodes and relationships, in chunks of collected columns."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from neo4j import Record, Transaction
from numpy.typing import NDArray

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import any_of, quote
from signfj_neo4j.graph import ordering
from signfj_neo4j.graph.columns import Nodes, Relationships, TextCoder, TextColumn
from signfj_neo4j.graph.faults import MISSING, UNUSABLE, is_blank
from signfj_neo4j.graph.selection import OTHER_TYPE, Selection
from signfj_neo4j.graph.time.values import INSTANT, PLAIN_NUMBER, read_time
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.stores.bolt.chunks import (
    ABSENT,
    CHUNK,
    find_spans,
    look_up,
    read_nodes_by_id,
    scan_nodes,
)

_AS_TEXT = (
    "toStringOrNull(CASE WHEN % IS :: FLOAT AND -9e15 < % < 9e15 THEN "
    "CASE WHEN toInteger(%) = % THEN toInteger(%) ELSE % END ELSE % END)"
)
"""Spells a value as a reference to a node does, in which a whole number has no decimals."""
_STILL_THERE = "weight IS NOT NULL OR EXISTS { MATCH ()-[again]->() WHERE id(again) = id(r) }"
"""A relationship that another client deletes as it is read seems to have no weight."""
AS_TIME = (
    "CASE WHEN % IS NULL THEN '' WHEN % IS :: INTEGER | FLOAT | STRING THEN % "
    "WHEN % IS :: DATE THEN [datetime({date: %, timezone: 'UTC'}).epochMillis] "
    "WHEN % IS :: LOCAL DATETIME | ZONED DATETIME "
    "THEN [datetime({datetime: %, timezone: 'UTC'}).epochMillis] ELSE true END"
)
"""Sends an instant as a list of its milliseconds, which the driver reads far faster."""
_CHUNKS_PER_QUERY = 10
_MAX_CHUNK = 2 * CHUNK
"""The limit on a chunk of relationships. It is sized by the mean degree, which hubs exceed."""


def to_column(values: Sequence[Any]) -> Vector:
    """Turn stored values into a column. Null, NaN and empty text are all missing values.

    >>> to_column([1, 0.5, {}, float("nan"), "", "0.5", True]).tolist()
    [1.0, 0.5, nan, nan, nan, inf, inf]
    """
    if set(map(type, values)) <= {int, float}:
        column = np.array(values, np.float64)
        column[np.isinf(column)] = UNUSABLE
        return column
    if set(map(type, values)) == {str} and not any(map(is_blank, set(values))):
        return np.full(len(values), UNUSABLE)
    column = to_column([value if type(value) in (int, float) else UNUSABLE for value in values])
    column[[value == ABSENT or is_blank(value) for value in values]] = MISSING
    return column


def to_times(values: Sequence[Any]) -> tuple[Vector, NDArray[np.uint8]]:
    """Turn what `AS_TIME` gives into the numbers and the kinds of the times."""
    if set(map(type, values)) <= {int}:
        return np.array(values, np.float64), np.full(len(values), PLAIN_NUMBER, np.uint8)
    read = lru_cache(None, typed=True)(read_time)
    found = [(each[0], INSTANT) if type(each) is list else read(each) for each in values]
    times, kinds = np.array(found, np.float64).T
    return times.copy(), kinds.astype(np.uint8)


class NodeIds:
    """The ids of the selected nodes in rising order. A node's position is its index here."""

    def __init__(self, ids: Integers) -> None:
        self.ids = ids
        self._contiguous = len(ids) > 0 and ids[-1] - ids[0] == len(ids) - 1

    def find_positions(self, ids: Sequence[int] | Integers) -> Indices:
        """Find the position of each id, or -1 if its node is not selected."""
        wanted = np.array(ids, np.int64)
        if not len(self.ids):
            return np.full(len(wanted), -1, np.int32)
        found = wanted - self.ids[0] if self._contiguous else np.searchsorted(self.ids, wanted)
        known = self.ids.take(found, mode="clip") == wanted
        return np.where(known, found, -1).astype(np.int32)


def read_nodes(
    tx: Transaction, selection: Selection, control: Control, ids: Integers | None = None
) -> Nodes:
    """Read the selected nodes, or those with these `ids`, in the order of their ids.

    Query properties are left out, because the node query gives those.
    """
    names = [name for name in selection.node_properties if name not in selection.query_properties]
    wanted = [f"coalesce(n.{quote(name)}, $absent)" for name in names]
    wanted += [f"n:{quote(label)}" for label in selection.group_labels]
    parts: list[list[Any]] = [[np.empty(0, np.int64)]]
    parts += [[np.empty(0)] for _ in names] + [[np.empty(0, bool)] for _ in selection.group_labels]
    texts: dict[str, list[Any]] = {n: [] for n in selection.text_properties if n in names}
    for chunk in (
        scan_nodes(tx, selection.labels, wanted, control)
        if ids is None
        else read_nodes_by_id(tx, ids, wanted, control)
    ):
        for part, column in zip(parts, chunk, strict=True):
            dtype = part[0].dtype
            part.append(to_column(column) if dtype == np.float64 else np.array(column, dtype))
        for name, values in texts.items():
            values += chunk[1 + names.index(name)]
    found, first = np.unique(np.concatenate(parts[0]), return_index=True)
    columns = [np.concatenate(part)[first] for part in parts[1:]]
    # A node that another client deletes as it is read seems to have no properties.
    doubtful = found[np.isnan(columns[: len(names)]).any(axis=0)] if names else found[:0]
    existing = [id_ for chunk in read_nodes_by_id(tx, doubtful, [], control) for id_ in chunk[0]]
    if len(existing) < len(doubtful):
        remains = ~np.isin(found, np.setdiff1d(doubtful, existing))
        found, first, columns = found[remains], first[remains], [c[remains] for c in columns]
    return Nodes(
        len(found),
        dict(zip(names, columns[: len(names)], strict=True)),
        dict(zip(selection.group_labels, columns[len(names) :], strict=True)),
        found,
        {name: TextColumn.of(values[row] for row in first) for name, values in texts.items()},
        ranks=None if selection.sort_keys is None else _read_ranks(tx, selection, found, control),
        times=_read_times(tx, selection, found, control) if selection.node_times else None,
    )


def _read_times(
    tx: Transaction, selection: Selection, ids: Integers, control: Control
) -> tuple[Vector, NDArray[np.uint8]]:
    value = AS_TIME.replace("%", f"e.{quote(selection.time_property or '')}")
    return to_times(
        [time for chunk in look_up(tx, "(e)", ids, [value], control) for (time,) in chunk]
    )


def find_vote_ends(tx: Transaction, selection: Selection, voters: Integers | None) -> Integers:
    """Find the ids of the items of these `voters` or, without any, of both ends of all votes."""
    pattern = f"(a)-[{any_of(selection.types)}]->(b)"
    if voters is None:
        query = f"MATCH {pattern} RETURN collect(DISTINCT id(a)) + collect(DISTINCT id(b))"
        return np.array(tx.run(query).single(strict=True)[0], np.int64)
    query = (
        f"UNWIND $ids AS voter MATCH {pattern} WHERE id(a) = voter RETURN collect(DISTINCT id(b))"
    )
    chunks = (voters[first : first + CHUNK].tolist() for first in range(0, len(voters), CHUNK))
    return np.array([n for ids in chunks for n in tx.run(query, ids=ids).value()[0]], np.int64)


def _read_ranks(tx: Transaction, selection: Selection, ids: Integers, control: Control) -> Indices:
    keys = [f"e.{quote(name)}" for name in selection.sort_keys or ()]
    values = [f"CASE WHEN {key} IS :: STRING | INTEGER | FLOAT THEN {key} END" for key in keys]
    return ordering.rank_by_keys(
        row for chunk in look_up(tx, "(e)", ids, values, control) for row in chunk
    )


def match_references(tx: Transaction, selection: Selection, nodes: NodeIds) -> dict[str, list[int]]:
    """Find the positions of the nodes that each of the selection's references could mean.

    A reference is first tried as an element id, then as an id, and then as any other name.
    """
    matches: dict[str, list[int]] = {reference: [] for reference in selection.references}
    queries = ["UNWIND $wanted AS text MATCH (n) WHERE elementId(n) = text RETURN text, id(n)"]
    for names in filter(None, (selection.id_properties, selection.name_properties)):
        texts = ", ".join(_AS_TEXT.replace("%", f"n.{quote(name)}") for name in names)
        queries.append(
            f"MATCH (n{any_of(None if selection.votes else selection.labels)}) UNWIND [{texts}] "
            "AS text WITH n, text WHERE text IN $wanted RETURN DISTINCT text, id(n)"
        )
    for query in queries:
        if wanted := [reference for reference, found in matches.items() if not found]:
            rows = tx.run(query, wanted=wanted).values()
            positions = nodes.find_positions([node for _, node in rows]).tolist()
            for (text, _), position in zip(rows, positions, strict=True):
                matches[text] += [position] * (position >= 0)
    return matches


def read_relationships(
    tx: Transaction,
    selection: Selection,
    nodes: NodeIds,
    start_ids: Integers,
    degree: float,
    *,
    incoming: bool = False,
    words: TextCoder | None = None,
) -> Iterator[Relationships]:
    """Yield the selected relationships that start at some nodes, or end at them, in chunks.

    Expanding from the nodes costs in proportion to the selection, however large the database, and
    the server holds one chunk at a time.

    Args:
        tx: The transaction to read in.
        selection: The types and properties to read.
        nodes: All selected nodes. A relationship with an end outside them is left out.
        start_ids: The ids of the nodes to expand from.
        degree: The expected mean degree, which sizes the chunks.
        incoming: Whether to read the relationships that end at `start_ids` instead.
        words: If it is given, it codes the texts and booleans among the weights.
    """
    wanted = {"source": "id(a)", "target": "id(b)"}
    if selection.counted_types:
        cases = " ".join(f"WHEN $types[{n}] THEN {n}" for n in range(len(selection.counted_types)))
        wanted["type"] = f"CASE type(r) {cases} ELSE {OTHER_TYPE} END"
    if selection.negative_types:
        wanted["negative"] = "type(r) IN $negative"
    if selection.time_property:
        wanted["time"] = AS_TIME.replace("%", f"r.{quote(selection.time_property)}")
    if selection.relationship_ids:
        wanted["id"] = "id(r)"
    match = f"MATCH (a)-[r{any_of(selection.types)}]->(b) WHERE id({'b' if incoming else 'a'})"
    constants = {
        "absent": ABSENT,
        "negative": selection.negative_types,
        "types": selection.counted_types,
    }
    weight = selection.weight_property and f"r.{quote(selection.weight_property)}"
    has_gaps = False

    def collect(*, with_gaps: bool, limit: str = "") -> str:
        """Write the end of a query. It is a fifth quicker if it need not keep missing weights."""
        values, weighing = wanted | ({"weight": weight} if weight else {}), ""
        if weight and with_gaps:
            values["weight"] = "coalesce(weight, $absent)"
            weighing = f"WITH a, r, b, {weight} AS weight WHERE {_STILL_THERE}"
        returned = ", ".join(f"collect({value}) AS {name}" for name, value in values.items())
        return f"{weighing} {limit} RETURN {returned}"

    def read_hub(hub: int) -> Iterator[Record]:
        for span in find_spans(tx, f"{match} = $hub", "r", hub=hub):
            part = f"{match} = $hub AND $first <= id(r) <= $last {collect(with_gaps=True)}"
            yield from tx.run(part, constants, hub=hub, first=span.first, last=span.last)

    def read_chunks(ids: Integers, step: int) -> Iterator[Record]:
        nonlocal has_gaps
        for start in range(0, len(ids), step * _CHUNKS_PER_QUERY):
            batch = ids[start : start + step * _CHUNKS_PER_QUERY]
            chunks = [batch[first : first + step] for first in range(0, len(batch), step)]
            end = collect(with_gaps=has_gaps, limit=f"WITH * LIMIT {_MAX_CHUNK}")
            query = (
                f"UNWIND $chunks AS chunk CALL (chunk) {{ UNWIND chunk AS anchor {match} = anchor "
                f"{end} }} RETURN {', '.join(wanted)}{', weight' * bool(weight)}"
            )
            found = tx.run(query, constants, chunks=[chunk.tolist() for chunk in chunks])
            for chunk, row in zip(chunks, found, strict=True):
                if weight and len(row["weight"]) < len(row["source"]):
                    has_gaps = True
                    yield from read_chunks(chunk, len(chunk))
                elif len(row["source"]) < _MAX_CHUNK:
                    yield row
                elif len(chunk) == 1:
                    yield from read_hub(int(chunk[0]))
                else:
                    yield from read_chunks(chunk, -(-len(chunk) // 8))

    for row in read_chunks(start_ids, max(1, int(CHUNK / max(degree, 2)))):
        source, target = nodes.find_positions(row["source"]), nodes.find_positions(row["target"])
        selected = (source >= 0) & (target >= 0)
        weights = to_column(row["weight"]) if weight else None
        negative = np.array(row["negative"], bool) if "negative" in wanted else None
        ids = np.array(row["id"], np.int64) if "id" in wanted else None
        types = np.array(row["type"], np.uint8) if "type" in wanted else None
        codes = words.encode(row["weight"]) if words else None
        times = to_times(row["time"]) if "time" in wanted else (None, None)
        yield Relationships(
            source, target, weights, negative, ids, None, types, codes, *times
        ).where(selected)
