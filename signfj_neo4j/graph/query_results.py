"""What a user's query returned: its rows as a graph's columns, and the words for a bad one."""

from dataclasses import replace
from enum import StrEnum
from typing import Any

import numpy as np

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import ConfigurationError, DataError, LimitError, SignFJError
from signfj_neo4j.graph.columns import Columns, Nodes, TextColumn
from signfj_neo4j.graph.faults import Fault
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY
from signfj_neo4j.model.arrays import Indices, Mask
from signfj_neo4j.model.choices import Orientation

_WANTED = {"weight": "a finite number. Convert text with toFloat(), and words with CASE"}
_A_NODE = "a node of this database. Return the node itself, and leave out rows that have none"


class ProblemKind(StrEnum):
    WRITES = "writes"
    SETS_METADATA = "setsMetadata"
    FAILED = "failed"
    MISTYPED = "mistyped"
    TOO_MANY = "tooMany"


class QueryProblem(Record):
    """Why the reading of a query stopped. The plugin sends one, to have it put into words."""

    key: str
    trouble: ProblemKind
    row: int = 0
    """How many rows came before."""
    column: str = ""
    value: Any = None
    """The mistyped value, or what Neo4j said."""
    kind: str | None = None
    """In place of a value that cannot be shown, such as "a node"."""

    def error(self) -> SignFJError:
        key = f"`{self.key}`"
        match self.trouble:
            case ProblemKind.WRITES:
                return ConfigurationError(
                    f"{key} would write, so it was not run. It may only read: leave out CREATE, "
                    "MERGE, SET, REMOVE, DELETE and procedures that write."
                )
            case ProblemKind.SETS_METADATA:
                return ConfigurationError(
                    f"{key} would change its transaction's metadata, so it was not run. It may "
                    "only read: leave out tx.setMetaData."
                )
            case ProblemKind.FAILED:
                said = str(self.value).strip()[:1000]
                hint = " Pass it in `parameters`." if "Expected parameter" in said else ""
                where = f" at row {self.row + 1:,}" if self.row else ""
                return ConfigurationError(f"{key} failed{where}.{hint} Neo4j says: {said}")
            case ProblemKind.MISTYPED:
                return DataError(
                    f"The {describe_cell(self.key, self.row, self.column)} is "
                    f"{self.kind or format_value(self.value)}, and must be "
                    f"{_WANTED.get(self.column, _A_NODE)}."
                )
            case ProblemKind.TOO_MANY:
                return LimitError(
                    f"{key} was stopped at row {self.row + 1:,}, as the memory limit has room for "
                    "no more. Have it return fewer rows or, for the service, raise "
                    "`signfj serve --memory-limit` or drop kept graphs."
                )


def describe_cell(key: str, row: int, column: str) -> str:
    return f"column {quote_names([column])} in row {row + 1:,} of `{key}`"


def add_query_properties(nodes: Nodes, positions: Indices, returned: Nodes) -> Nodes:
    """`returned` has an entry for each row of the node query, and `positions` that row's node."""
    present = np.flatnonzero(positions >= 0)
    first = np.zeros(nodes.size, np.int32)
    first[positions[present][::-1]] = present[::-1]
    earlier = first[positions[present]]
    values, words = dict(nodes.values), dict(nodes.text_columns)
    for name, column in returned.values.items():
        own = returned.text_columns[name]
        now, before = column[present], column[earlier]
        differs = (now != before) & ~(np.isnan(now) & np.isnan(before))
        differs |= own.codes[present] != own.codes[earlier]
        if differs.any():
            rows = int(earlier[differs.argmax()]), int(present[differs.argmax()])
            one, other = (format_value(read_value(returned, name, row)) for row in rows)
            raise DataError(
                f"`{NODE_QUERY}` returns one node twice with different values: column "
                f"{quote_names([name])} is {one} in row {rows[0] + 1:,} and {other} in row "
                f"{rows[1] + 1:,}. Give each node one row, as by aggregating with avg()."
            )
        values[name], words[name] = column[first], TextColumn(own.codes[first], own.texts)
    return replace(nodes, values=values, text_columns=words, rows=first)


def read_value(nodes: Nodes, name: str, position: int) -> str | float | None:
    """A value as it was read, as far as the columns tell."""
    words, number = nodes.text_columns.get(name), float(nodes.values[name][position])
    if words and words.codes[position] >= 0:
        return words.texts[int(words.codes[position])]
    return number if np.isfinite(number) else None


def read_label_column(nodes: Nodes, name: str) -> Mask:
    """A column of the node query as a group. Null counts as false."""
    words = nodes.text_columns[name]
    strays = ~np.isnan(nodes.values[name]) & ~words.among(lambda text: text in ("true", "false"))
    if strays.any():
        assert nodes.rows is not None
        first = int(strays.argmax())
        raise DataError(
            f"A label is wanted, but {describe_cell(NODE_QUERY, int(nodes.rows[first]), name)} is "
            f"{format_value(read_value(nodes, name, first))}. Return true or false there."
        )
    return words.among(lambda text: text == "true")


def describe_skipped_rows(returned: int, with_null: int, kept: int) -> list[str]:
    """Explain the rows of the relationship query that gave no edge."""
    rows, notes = f"{format_count(returned, 'row')} of `{RELATIONSHIP_QUERY}`", []
    if with_null:
        notes.append(f"{with_null:,} of {rows} had a null `source` or `target`, and gave no edge.")
    if outside := returned - with_null - kept:
        notes.append(f"Left out {outside:,} of {rows}, as an end is not among the selected nodes.")
    return notes


def drop_repeats(columns: Columns, orientation: Orientation) -> Columns:
    """Keep one of the query's rows that give the same edge for the same relationship.

    A pattern finds a relationship once for each path through it, and from both of its ends.
    """
    read = columns.relationships
    if read.rows is None or read.ids is None or read.weight is None:
        return columns
    if np.diff(np.sort(read.ids[read.ids >= 0])).all():
        return columns
    ends = read.source, read.target
    if orientation is Orientation.UNDIRECTED:
        ends = np.minimum(*ends), np.maximum(*ends)
    edges = np.column_stack([read.ids, *ends, (read.weight + 0.0).view(np.int64)])
    kept = read.ids < 0
    kept[np.unique(edges, axis=0, return_index=True)[1]] = True
    if kept.all():
        return columns
    note = (
        f"Left out {format_count(int((~kept).sum()), 'row')} of `{RELATIONSHIP_QUERY}` that "
        "repeated the relationship, the ends and the weight of an earlier row."
    )
    known = columns.identities
    if known and known.relationship_fingerprints is not None:
        known = replace(known, relationship_fingerprints=known.relationship_fingerprints[kept])
    notes = [*columns.notes, note]
    return replace(columns, relationships=read.where(kept), notes=notes, identities=known)


def check_relationships(columns: Columns) -> None:
    """Refuse rows that do not each stand for a relationship of their own."""
    ids, rows = columns.relationships.ids, columns.relationships.rows
    if rows is None:
        return
    if ids is None:
        raise ConfigurationError(
            f"A result is about relationships here, and `{RELATIONSHIP_QUERY}` returned no column "
            "`relationship`. Return one with each row."
        )
    order = np.argsort(ids, kind="stable")
    twice = np.flatnonzero(np.diff(ids[order]) == 0)
    if (ids < 0).any():
        where = describe_cell(RELATIONSHIP_QUERY, int(rows[ids.argmin()]), "relationship")
        raise DataError(f"The {where} is no relationship. Return one there, to bear the result.")
    if len(twice):
        one, other = rows[order[twice[0] : twice[0] + 2]].tolist()
        raise DataError(
            f"The {describe_cell(RELATIONSHIP_QUERY, other, 'relationship')} repeats that of row "
            f"{one + 1:,}, and a relationship bears one result. Return each once: a pattern with "
            "no direction finds it twice."
        )


def locate_fault(fault: Fault, columns: Columns) -> Fault:
    """Adds the value and its row, where looking the property up would not find them."""
    nodes, read, name = columns.nodes, columns.relationships, fault.property
    found: dict[str, Any] = {"ids": nodes.ids[fault.nodes].tolist() if len(nodes.ids) else None}
    if fault.relationship is not None and read.rows is not None:
        assert read.weight is not None
        weight = float(read.weight[fault.relationship])
        found |= {"value": weight if np.isfinite(weight) else None, "property": None}
        found["place"] = describe_cell(
            RELATIONSHIP_QUERY, int(read.rows[fault.relationship]), "weight"
        )
    elif name and fault.relationship is None:
        if name in columns.selection.query_properties:
            assert nodes.rows is not None
            found["place"] = describe_cell(NODE_QUERY, int(nodes.rows[fault.nodes[0]]), name)
        if "place" in found or columns.identities:
            found |= {"value": read_value(nodes, name, fault.nodes[0]), "property": None}
    return fault.model_copy(update=found)
