"""Collects columns over Bolt in chunks, so that Neo4j never holds more than one.

Cypher cannot cut a scan into chunks as it goes: an aggregation keeps all its groups to the end. So
a first scan only counts the ids in each range, and each range is then collected by itself.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.cypher import any_of

CHUNK = 20_000
ABSENT: dict[str, Any] = {}
"""Stands for null, which `collect` would drop. No property can hold a map."""

_LOOK_UPS = 5_000
"""In one query. Each has texts, and takes far more room than a number."""
_SEEK_COST = 4
"""Looking an id up takes about as long as scanning this many nodes."""


@dataclass
class Span:
    """A range of ids, with both its ends, and how many of them are in use."""

    first: int
    last: int
    count: int


def spans(tx: Transaction, match: str, variable: str, **parameters: Any) -> list[Span]:
    """Rising ranges that hold all that `match` binds to `variable`, at most a chunk each."""
    own = f"id({variable})"
    query = f"{match} RETURN {own} / {CHUNK} AS block, min({own}), max({own}), count(*)"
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
    """Chunks with a row of `values` for each id of `e` in `pattern`, whether or not it exists."""
    query = (
        f"UNWIND $ids AS wanted OPTIONAL MATCH {pattern} WHERE id(e) = wanted "
        f"RETURN collect([{', '.join(values)}])"
    )
    for start in range(0, len(ids), _LOOK_UPS):
        control.check()
        rows = tx.run(query, parameters, ids=ids[start : start + _LOOK_UPS].tolist())
        yield rows.single(strict=True)[0]


def chunks_by_id(
    tx: Transaction, ids: Integers, columns: Sequence[str], control: Control
) -> Iterator[list[list[Any]]]:
    """For those of these nodes `n` that exist: their ids, then each of `columns`."""
    returned = ", ".join(f"collect({c}) AS c{i}" for i, c in enumerate(["id(n)", *columns]))
    query = f"UNWIND $ids AS wanted MATCH (n) WHERE id(n) = wanted RETURN {returned}"
    for start in range(0, len(ids), CHUNK):
        control.check()
        rows = tx.run(query, ids=ids[start : start + CHUNK].tolist(), absent=ABSENT)
        yield list(rows.single(strict=True))


def node_chunks(
    tx: Transaction,
    labels: Sequence[str] | None,
    columns: Sequence[str],
    control: Control,
    condition: str = "true",
) -> Iterator[list[list[Any]]]:
    """For the nodes `n` that meet `condition`: their ids, then each of `columns`."""
    match = f"MATCH (n{any_of(labels)}) WHERE {condition}"
    returned = ", ".join(f"collect({c}) AS c{i}" for i, c in enumerate(["id(n)", *columns]))
    parts = spans(tx, match, "n")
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
