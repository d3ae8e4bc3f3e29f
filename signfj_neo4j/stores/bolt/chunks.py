"""Reads columns over Bolt in chunks, so that Neo4j never holds more than one chunk.

Cypher cannot cut a scan into chunks as it goes: an aggregation keeps all its groups to the end. So
a first scan only counts the ids in each range, and each range is then collected by itself.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import any_of
from signfj_neo4j.model.arrays import Integers

CHUNK = 20_000
ABSENT: dict[str, Any] = {}
"""Stands for null, which `collect` would drop. No property can hold a map."""

_IDS_PER_QUERY = 5_000
"""The number of ids to look up in one query. It is small because their rows hold texts."""
_SEEK_COST = 4
"""Looking an id up takes about as long as scanning this many nodes."""


@dataclass
class Span:
    """A range of ids that includes both its ends, and the number of matches within it."""

    first: int
    last: int
    count: int


def find_spans(tx: Transaction, match: str, variable: str, **parameters: Any) -> list[Span]:
    """Split the ids of what `match` binds to `variable` into rising ranges of at most a chunk."""
    id_ = f"id({variable})"
    query = f"{match} RETURN {id_} / {CHUNK} AS block, min({id_}), max({id_}), count(*)"
    merged: list[Span] = []
    for _, first, last, count in sorted(tx.run(query, parameters).values()):
        if merged and merged[-1].count + count <= CHUNK:
            merged[-1] = Span(merged[-1].first, last, merged[-1].count + count)
        else:
            merged.append(Span(first, last, count))
    return merged


def look_up(
    tx: Transaction,
    pattern: str,
    ids: Integers,
    values: Sequence[str],
    control: Control,
    **parameters: Any,
) -> Iterator[list[Any]]:
    """Yield chunks of rows, with the Cypher expressions `values` evaluated for each id.

    `pattern` binds the node or relationship to `e`. An id that does not exist still gets a row, for
    which `e` is null.
    """
    query = (
        f"UNWIND $ids AS wanted OPTIONAL MATCH {pattern} WHERE id(e) = wanted "
        f"RETURN collect([{', '.join(values)}])"
    )
    for start in range(0, len(ids), _IDS_PER_QUERY):
        control.check()
        rows = tx.run(query, parameters, ids=ids[start : start + _IDS_PER_QUERY].tolist())
        yield rows.single(strict=True)[0]


def read_nodes_by_id(
    tx: Transaction, ids: Integers, columns: Sequence[str], control: Control
) -> Iterator[list[list[Any]]]:
    """Read the nodes with these ids, in chunks as `scan_nodes` does. Deleted ones are left out."""
    returned = ", ".join(f"collect({c}) AS c{i}" for i, c in enumerate(["id(n)", *columns]))
    query = f"UNWIND $ids AS wanted MATCH (n) WHERE id(n) = wanted RETURN {returned}"
    for start in range(0, len(ids), CHUNK):
        control.check()
        rows = tx.run(query, ids=ids[start : start + CHUNK].tolist(), absent=ABSENT)
        yield list(rows.single(strict=True))


def scan_nodes(
    tx: Transaction,
    labels: Sequence[str] | None,
    columns: Sequence[str],
    control: Control,
    condition: str = "true",
) -> Iterator[list[list[Any]]]:
    """Read the nodes `n` that have one of `labels` and meet `condition`, in chunks.

    Each chunk is a list of the nodes' ids, followed by a list for each expression in `columns`.
    """
    match = f"MATCH (n{any_of(labels)}) WHERE {condition}"
    returned = ", ".join(f"collect({c}) AS c{i}" for i, c in enumerate(["id(n)", *columns]))
    parts = find_spans(tx, match, "n")
    total = sum(span.count for span in parts)
    for span in parts:
        control.check()
        query = f"{match} AND $first <= id(n) <= $last"
        if _SEEK_COST * (span.last - span.first) < total:
            labelled = f" AND n{any_of(labels)}" if labels else ""
            # Without the second WITH, the planner may scan the label once for each id.
            query = (
                "UNWIND range($first, $last) AS wanted MATCH (n) WHERE id(n) = wanted "
                f"WITH n SKIP 0 WITH n WHERE {condition}{labelled}"
            )
        rows = tx.run(f"{query} RETURN {returned}", first=span.first, last=span.last, absent=ABSENT)
        yield list(rows.single(strict=True))
