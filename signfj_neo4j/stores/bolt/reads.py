"""The queries that read a selection, as chunks of collected columns and never a row each."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from neo4j import Record, Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import ordering
from signfj_neo4j.graph.columns import Nodes, Relationships, TextColumn
from signfj_neo4j.graph.faults import MISSING, UNUSABLE, is_blank
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.stores.bolt.chunks import ABSENT, CHUNK, chunks_by_id, look_up, node_chunks, spans
from signfj_neo4j.stores.bolt.cypher import any_of, quote

_CHUNKS_PER_QUERY = 10
_MOST = 2 * CHUNK
"""A chunk of relationships is sized by the mean degree, and cut short here if it meets hubs."""


def numbers(values: Sequence[Any]) -> Vector:
    """Turn stored values into a column. Null, NaN and empty text are all missing values.

    >>> numbers([1, 0.5, {}, float("nan"), "", "0.5", True]).tolist()
    [1.0, 0.5, nan, nan, nan, inf, inf]
    """
    if set(map(type, values)) <= {int, float}:
        column = np.array(values, np.float64)
        column[np.isinf(column)] = UNUSABLE
        return column
    column = numbers([value if type(value) in (int, float) else UNUSABLE for value in values])
    column[[value == ABSENT or is_blank(value) for value in values]] = MISSING
    return column


class NodeIds:
    """The ids of the selected nodes in rising order. A node's position is its place here."""

    def __init__(self, ids: Integers) -> None:
        self.ids = ids
        self._unbroken = len(ids) > 0 and ids[-1] - ids[0] == len(ids) - 1

    def positions(self, ids: Sequence[int] | Integers) -> Indices:
        """The position of each id, or -1 if it is not selected."""
        wanted = np.array(ids, np.int64)
        if not len(self.ids):
            return np.full(len(wanted), -1, np.int32)
        found = wanted - self.ids[0] if self._unbroken else np.searchsorted(self.ids, wanted)
        known = self.ids.take(found, mode="clip") == wanted
        return np.where(known, found, -1).astype(np.int32)


def read_nodes(
    tx: Transaction, selection: Selection, control: Control, ids: Integers | None = None
) -> Nodes:
    """The selected nodes, or those with these `ids`, by rising id. Stand-ins are left out."""
    names = [name for name in selection.node_properties if name not in selection.query_properties]
    wanted = [f"coalesce(n.{quote(name)}, $absent)" for name in names]
    wanted += [f"n:{quote(label)}" for label in selection.group_labels]
    parts: list[list[Any]] = [[np.empty(0, np.int64)]]
    parts += [[np.empty(0)] for _ in names] + [[np.empty(0, bool)] for _ in selection.group_labels]
    texts: dict[str, list[Any]] = {n: [] for n in selection.text_properties if n in names}
    for chunk in (
        node_chunks(tx, selection.labels, wanted, control)
        if ids is None
        else chunks_by_id(tx, ids, wanted, control)
    ):
        for part, column in zip(parts, chunk, strict=True):
            kind = part[0].dtype
            part.append(numbers(column) if kind == np.float64 else np.array(column, kind))
        for name, values in texts.items():
            values += chunk[1 + names.index(name)]
    found, first = np.unique(np.concatenate(parts[0]), return_index=True)
    columns = [np.concatenate(part)[first] for part in parts[1:]]
    return Nodes(
        len(found),
        dict(zip(names, columns[: len(names)], strict=True)),
        dict(zip(selection.group_labels, columns[len(names) :], strict=True)),
        found,
        {name: TextColumn.of(values[row] for row in first) for name, values in texts.items()},
        ranks=None if selection.sort_keys is None else _ranks(tx, selection, found, control),
    )


def _ranks(tx: Transaction, selection: Selection, ids: Integers, control: Control) -> Indices:
    keys = [f"e.{quote(name)}" for name in selection.sort_keys or ()]
    values = [f"CASE WHEN {key} IS :: STRING | INTEGER | FLOAT THEN {key} END" for key in keys]
    return ordering.rank_by_keys(
        row for chunk in look_up(tx, "(e)", ids, values, control) for row in chunk
    )


def match_references(tx: Transaction, selection: Selection, nodes: NodeIds) -> dict[str, list[int]]:
    """An element id means its node. Any other text is held against the naming properties."""
    matches: dict[str, list[int]] = {reference: [] for reference in selection.references}
    names = ", ".join(f"toStringOrNull(n.{quote(name)})" for name in selection.name_properties)
    for query in (
        "UNWIND $wanted AS text MATCH (n) WHERE elementId(n) = text RETURN text, id(n)",
        f"MATCH (n{any_of(selection.labels)}) UNWIND [{names}] AS text "
        "WITH n, text WHERE text IN $wanted RETURN DISTINCT text, id(n)",
    ):
        if wanted := [reference for reference, found in matches.items() if not found]:
            for text, node in tx.run(query, wanted=wanted):
                matches[text] += [int(p) for p in nodes.positions([node]) if p >= 0]
    return matches


def read_relationships(
    tx: Transaction,
    selection: Selection,
    nodes: NodeIds,
    anchors: Integers,
    degree: float,
    *,
    incoming: bool = False,
) -> Iterator[Relationships]:
    """The selected relationships that leave `anchors`, or reach them. `degree` sizes the chunks.

    Expanding from the nodes costs in proportion to the selection, however large the database, and
    the server holds one chunk at a time.
    """
    wanted = {"source": "id(a)", "target": "id(b)"}
    if selection.weight_property:
        wanted["weight"] = f"coalesce(r.{quote(selection.weight_property)}, $absent)"
    if selection.negative_types:
        wanted["negative"] = "type(r) IN $negative"
    if selection.relationship_ids:
        wanted["id"] = "id(r)"
    match = f"MATCH (a)-[r{any_of(selection.types)}]->(b) WHERE id({'b' if incoming else 'a'})"
    returned = ", ".join(f"collect({value}) AS {name}" for name, value in wanted.items())
    constants = {"absent": ABSENT, "negative": selection.negative_types}
    query = (
        f"UNWIND $chunks AS chunk CALL (chunk) {{ UNWIND chunk AS anchor {match} = anchor "
        f"WITH a, r, b LIMIT {_MOST} RETURN {returned} }} RETURN {', '.join(wanted)}"
    )

    def of_hub(hub: int) -> Iterator[Record]:
        for span in spans(tx, f"{match} = $hub", "r", hub=hub):
            part = f"{match} = $hub AND $first <= id(r) <= $last RETURN {returned}"
            yield from tx.run(part, constants, hub=hub, first=span.first, last=span.last)

    def rows(ids: Integers, step: int) -> Iterator[Record]:
        for start in range(0, len(ids), step * _CHUNKS_PER_QUERY):
            batch = ids[start : start + step * _CHUNKS_PER_QUERY]
            chunks = [batch[first : first + step] for first in range(0, len(batch), step)]
            found = tx.run(query, constants, chunks=[chunk.tolist() for chunk in chunks])
            for chunk, row in zip(chunks, found, strict=True):
                if len(row["source"]) < _MOST:
                    yield row
                elif len(chunk) == 1:
                    yield from of_hub(int(chunk[0]))
                else:
                    yield from rows(chunk, -(-len(chunk) // 8))

    for row in rows(anchors, max(1, int(CHUNK / max(degree, 2)))):
        source, target = nodes.positions(row["source"]), nodes.positions(row["target"])
        kept = (source >= 0) & (target >= 0)
        weight = numbers(row["weight"]) if "weight" in wanted else None
        negative = np.array(row["negative"], bool) if "negative" in wanted else None
        ids = np.array(row["id"], np.int64) if "id" in wanted else None
        yield Relationships(source, target, weight, negative, ids).where(kept)
