"""Runs a user's query over Bolt, after checking that the query only reads."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import islice
from typing import Any

import numpy as np
from neo4j import ResultSummary, Transaction, exceptions, graph

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.errors import ConfigurationError, LimitError
from signfj_neo4j.graph.columns import Nodes, Relationships, TextCoder, TextColumn
from signfj_neo4j.graph.query_results import ProblemKind, QueryProblem
from signfj_neo4j.graph.query_text import split_options
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, TIME, Selection
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.stores.bolt.chunks import ABSENT, CHUNK
from signfj_neo4j.stores.bolt.connection import is_out_of_memory
from signfj_neo4j.stores.bolt.reads import AS_TIME, to_column, to_times

_MAX_COLLECTED = 20_000_000
"""Guards the heap of a Neo4j that has no limit on transaction memory."""
NO_NODE = -1
"""Stands for the id of a null source or target."""
_WRITING_PROCEDURES = (
    "SHOW PROCEDURES YIELD name, mode WHERE mode IN ['WRITE', 'SCHEMA'] RETURN name"
)
# These expressions convert a query's column, whose name replaces %. The fallback of coalesce is
# never taken. It lets Neo4j plan a column of any type, so a bad value can be refused by its row.
_NODE = "CASE WHEN % IS :: NODE NOT NULL THEN id(coalesce(%, startNode(null))) ELSE [%] END"
_RELATIONSHIP = (
    "CASE WHEN % IS :: RELATIONSHIP NOT NULL THEN id(coalesce(%, startNode(null))) ELSE -1 END"
)
_VALUE = "coalesce(%, {})"


class Transfer(Enum):
    """How a query's rows travel, from the fastest way to the one that works for every query."""

    COLLECTED = auto()
    """Neo4j collects ids into columns, which takes transaction memory."""
    ROWS = auto()
    """Neo4j sends a row of ids at a time."""
    VERBATIM = auto()
    """The query runs as it was written and sends whole nodes, since it cannot be a subquery."""


class ReadAgainError(Exception):
    """The query has to be read again in a new transaction, by another `Transfer`."""

    def __init__(self, transfer: Transfer) -> None:
        super().__init__(transfer)
        self.transfer = transfer


def find_columns(tx: Transaction, key: str, selection: Selection) -> list[str]:
    """Find the names of a query's columns without running it, and refuse it if it would write."""
    return _explain(tx, key, selection.queries[key], selection)


def _explain(tx: Transaction, key: str, query: str, selection: Selection) -> list[str]:
    with _translate_query_errors(key, [0]):
        try:
            result = tx.run(f"EXPLAIN {query}", selection.parameters)
        except (TypeError, ValueError, OverflowError) as error:
            raise ConfigurationError(
                f"`parameters` holds a value that Neo4j cannot take ({error}). Pass numbers, text, "
                "dates, lists and maps, and a node by its element id."
            ) from None
        names = list(result.keys())
        summary = result.consume()
    if _name_database(summary) != _name_database(tx.run("EXPLAIN RETURN 1").consume()):
        raise QueryProblem(key=key, trouble=ProblemKind.OTHER_DATABASE).error()
    # Any query that calls a procedure of mode DBMS has the type "s", whatever else it does.
    if summary.query_type == "s" and summary.plan:
        problem_kind = _find_problem_in_plan(tx, summary.plan, selection)
    else:
        problem_kind = None if summary.query_type == "r" else ProblemKind.WRITES
    if problem_kind:
        raise QueryProblem(key=key, trouble=problem_kind).error()
    return names


def _name_database(summary: ResultSummary) -> tuple[str | None, str]:
    """Name the database that a query would run on. Its plan ends each operator with "@name"."""
    return summary.database, str((summary.plan or {}).get("operatorType")).partition("@")[2]


def _find_problem_in_plan(
    tx: Transaction, plan: dict[str, Any], selection: Selection
) -> ProblemKind | None:
    """Find what a plan would change. Plans.java does the same."""
    operators = [plan]
    for operator in operators:
        operators.extend(operator.get("children", ()))
    details = "\n".join(str(each["args"].get("Details", "")) for each in operators)
    if any(re.fullmatch(selection.writing_operators, each["operatorType"]) for each in operators):
        return ProblemKind.WRITES
    if any(f"{name}(" in details for name in tx.run(_WRITING_PROCEDURES).value()):
        return ProblemKind.WRITES
    return ProblemKind.SETS_METADATA if "tx.setMetaData(" in details else None


@contextmanager
def _translate_query_errors(key: str, rows_read: Sequence[int]) -> Iterator[None]:
    """Translate the errors that the query itself caused. `rows_read[0]` counts the rows so far."""
    try:
        yield
    except exceptions.ClientError as error:
        code = error.code or ""
        if code.endswith("DatabaseNotFound"):
            raise QueryProblem(key=key, trouble=ProblemKind.OTHER_DATABASE).error() from None
        if not re.search(r"\.(Statement|Procedure|Schema)\.|Forbidden", code):
            raise
        problem_kind = ProblemKind.WRITES if code.endswith("AccessMode") else ProblemKind.FAILED
        problem = QueryProblem(key=key, trouble=problem_kind, row=rows_read[0], value=error.message)
        raise problem.error() from None


@dataclass(frozen=True)
class QueryReader:
    """Reads the rows of a selection's queries."""

    tx: Transaction
    selection: Selection
    control: Control
    transfer: Transfer

    def read_relationships(self, words: TextCoder) -> tuple[Integers, Integers, Relationships]:
        """Read the relationship query. `words` codes its weights, if the selection asks for that.

        Returns:
            The ids of the sources, the ids of the targets, and the other columns as `Relationships`
            whose ends are still empty.
        """
        key, wanted = RELATIONSHIP_QUERY, {"source": _NODE, "target": _NODE, "weight": _VALUE}
        if self.selection.relationship_ids:
            wanted["relationship"] = _RELATIONSHIP
        if self.selection.query_times:
            wanted[TIME] = AS_TIME
        ends: list[list[Integers]] = [[np.empty(0, np.int64)] * 2]
        parts = []
        for first, chunk in self._read_chunks(key, wanted):
            ends.append(
                [_parse_ids(chunk[n], key, n, first, nulls=True) for n in ("source", "target")]
            )
            weight, codes = chunk["weight"], None
            if self.selection.weight_words:
                numbers, codes = to_column(weight), words.encode(weight)
            else:
                numbers = _parse_weights(weight, key, "weight", first)
            ids = chunk.get("relationship")
            times = to_times(chunk[TIME]) if TIME in chunk else (None, None)
            part = Relationships(
                weight=numbers,
                ids=None if ids is None else np.maximum(np.array(ids, np.int64), -1),
                rows=np.arange(first, first + len(weight), dtype=np.int32),
                word_codes=codes,
            )
            parts.append(replace(part, times=times[0], time_kinds=times[1]))
        source, target = map(np.concatenate, zip(*ends, strict=True))
        others = Relationships.concatenate(parts)
        if not parts:
            no_ids = others.ids if self.selection.relationship_ids else None
            others = replace(others, rows=np.empty(0, np.int32), ids=no_ids)
        return source, target, others

    def read_nodes(self) -> Nodes:
        """Read the node query. The result has an entry for each row, so a node may repeat."""
        names = self.selection.query_properties
        ids, values = [np.empty(0, np.int64)], {name: list[Any]() for name in names}
        for first, chunk in self._read_chunks(
            NODE_QUERY, dict.fromkeys(names, _VALUE) | {"node": _NODE}
        ):
            ids.append(_parse_ids(chunk["node"], NODE_QUERY, "node", first))
            for name in names:
                values[name] += chunk[name]
        return Nodes(
            sum(map(len, ids)),
            {name: to_column(column) for name, column in values.items()},
            {},
            np.concatenate(ids),
            {name: TextColumn.of(column) for name, column in values.items()},
        )

    def _read_chunks(
        self, key: str, wanted: Mapping[str, str]
    ) -> Iterator[tuple[int, dict[str, Sequence[Any]]]]:
        """Yield the number of each chunk's first row, and the chunk's columns by name."""
        rows_read = [0]
        with _translate_query_errors(key, rows_read):
            for chunk in self._run(key, wanted, rows_read):
                first, count = rows_read[0], len(chunk[0])
                reserve_rows(self.selection, self.control, key, first, count)
                yield first, dict(zip(wanted, chunk, strict=True))
                rows_read[0] += count

    def _run(
        self, key: str, wanted: Mapping[str, str], rows_read: list[int]
    ) -> Iterator[Sequence[Any]]:
        if self.transfer is Transfer.VERBATIM:
            yield from self._stream(self.selection.queries[key], rows_read, wanted)
            return
        (options, text), max_rows = (
            split_options(self.selection.queries[key]),
            self.selection.max_rows,
        )
        collected = self.transfer is Transfer.COLLECTED
        values = [template.replace("%", quote(name)) for name, template in wanted.items()]
        rows = f"{options}CALL () {{\n{text}\n}} WITH {', '.join(map(quote, wanted))}"
        if collected:
            lists = ", ".join(f"collect({value}) AS c{n}" for n, value in enumerate(values))
            slices = ", ".join(f"c{n}[i..i + {CHUNK}]" for n in range(len(values)))
            query = (
                f"{rows} LIMIT {min(max_rows, _MAX_COLLECTED) + 1} WITH {lists} "
                f"UNWIND range(0, size(c0) - 1, {CHUNK}) AS i RETURN size(c0), {slices}"
            )
        else:
            query = f"{rows} RETURN {', '.join(f'{v} AS c{n}' for n, v in enumerate(values))}"
        # The wrapped query is checked too, since it is the one that runs.
        try:
            _explain(self.tx, key, query, self.selection)
        except ConfigurationError as error:
            raise ReadAgainError(Transfer.VERBATIM) from error
        yield from self._collect(query) if collected else self._stream(query, rows_read)

    def _collect(self, query: str) -> Iterator[Sequence[Any]]:
        try:
            for total, *columns in self.tx.run(query, self.selection.parameters):
                if total > _MAX_COLLECTED:
                    raise ReadAgainError(Transfer.ROWS)
                # Neo4j's range(0, -1, step) is [0].
                if total:
                    yield columns
        except exceptions.Neo4jError as error:
            self.control.check()
            # A query with an error of its own is read again too, to find the row that fails.
            if is_out_of_memory(error) or ".Statement." in (error.code or ""):
                raise ReadAgainError(Transfer.ROWS) from error
            raise

    def _stream(
        self, query: str, rows_read: list[int], templates: Mapping[str, str] | None = None
    ) -> Iterator[Sequence[Any]]:
        """Read row by row, and yield chunks of columns.

        If `templates` is given, the rows hold whole values, which are converted here as those
        Cypher expressions would convert them.
        """
        records = iter(self.tx.run(query, self.selection.parameters))
        while True:
            rows: list[Any] = []
            try:
                rows.extend(islice(records, CHUNK))
            except exceptions.ClientError:
                rows_read[0] += len(rows)
                raise
            if not rows:
                return
            if templates:
                yield [
                    [_convert(row[name], template) for row in rows]
                    for name, template in templates.items()
                ]
            else:
                yield list(zip(*rows, strict=True))


def _convert(value: Any, template: str) -> Any:
    if template == _VALUE:
        return ABSENT if value is None else value
    if template == AS_TIME:
        return "" if value is None else value.to_native() if hasattr(value, "to_native") else value
    if isinstance(value, graph.Node if template == _NODE else graph.Relationship):
        # The driver warns of each use of `id`, which is also the last part of an element id.
        return int(value.element_id.rpartition(":")[2])
    return [value] if template == _NODE else -1


def reserve_rows(selection: Selection, control: Control, key: str, before: int, count: int) -> None:
    """Reserve memory for `count` more rows after the first `before`, or raise a `LimitError`."""
    control.check()
    if before + count > selection.max_rows:
        raise QueryProblem(key=key, trouble=ProblemKind.TOO_MANY, row=selection.max_rows).error()
    if not control.reserve(count * selection.row_bytes):
        raise LimitError(
            f"`{key}` was stopped at row {before + 1:,}, as other runs hold the rest of the "
            f"memory, whose limit is enough for {selection.max_rows:,} rows. "
            "Try again later, or raise `signfj serve --memory-limit`."
        )


def _parse_ids(
    values: Sequence[Any], key: str, column: str, first: int, *, nulls: bool = False
) -> Integers:
    """Convert a column of node ids, and refuse a value that was not a stored node.

    `_NODE` wraps anything but a node in a list. A negative id is that of a virtual node.
    """
    if set(map(type, values)) == {int} and (ids := np.array(values, np.int64)).min() >= 0:
        return ids
    for row, value in enumerate(values):
        if (type(value) is list or value < 0) and not (nulls and value == [None]):
            raise _mistyped_error(
                key, column, first + row, value[0] if type(value) is list else "virtual"
            )
    return np.array([NO_NODE if value == [None] else value for value in values], np.int64)


def _parse_weights(values: Sequence[Any], key: str, column: str, first: int) -> Vector:
    weights = to_column(values)
    for row in np.flatnonzero(np.isinf(weights))[:1].tolist():
        raise _mistyped_error(key, column, first + row, values[row])
    return weights


def _mistyped_error(key: str, column: str, row: int, value: object) -> Exception:
    descriptions = {
        graph.Node: "a node",
        graph.Relationship: "a relationship",
        graph.Path: "a path",
    }
    kind = next((text for each, text in descriptions.items() if isinstance(value, each)), None)
    return QueryProblem(
        key=key, trouble=ProblemKind.MISTYPED, row=row, column=column, value=value, kind=kind
    ).error()
