"""Checks the rows of a user's query, and writes the error messages for bad ones."""

from dataclasses import replace
from enum import StrEnum
from typing import Any

import numpy as np

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import ConfigurationError, DataError, LimitError, SignFJError
from signfj_neo4j.graph.columns import LIST_MARK, NOT_TEXT, Columns, Nodes, TextColumn
from signfj_neo4j.graph.faults import Fault
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, TIME
from signfj_neo4j.model.arrays import Indices, Mask
from signfj_neo4j.model.choices import Orientation

_EXPECTED = {
    "weight": "a finite number. Convert text with toFloat(), and words with `weightValues`"
}
_EXPECTED_NODE = (
    "a node of this database. Return the node itself, and leave out rows that have none"
)


class ProblemKind(StrEnum):
    """The reasons for which a user's query is refused or stopped."""

    WRITES = "writes"
    SETS_METADATA = "setsMetadata"
    OTHER_DATABASE = "otherDatabase"
    FAILED = "failed"
    MISTYPED = "mistyped"
    TOO_MANY = "tooMany"


class QueryProblem(Record):
    """Why the reading of a query stopped. The plugin sends one to get its error message."""

    key: str
    trouble: ProblemKind
    row: int = 0
    """The number of rows that were read before the problem."""
    column: str = ""
    value: Any = None
    """The mistyped value, or Neo4j's error message."""
    kind: str | None = None
    """A description of a value that cannot be shown, such as "a node"."""

    def error(self) -> SignFJError:
        """Build the error for the user."""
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
            case ProblemKind.OTHER_DATABASE:
                return ConfigurationError(
                    f"{key} names another database, so it was not run. Leave out USE, and make "
                    "the call on that database."
                )
            case ProblemKind.FAILED:
                message = str(self.value).strip()[:1000]
                hint = " Pass it in `parameters`." if "Expected parameter" in message else ""
                where = f" at row {self.row + 1:,}" if self.row else ""
                return ConfigurationError(f"{key} failed{where}.{hint} Neo4j says: {message}")
            case ProblemKind.MISTYPED:
                return DataError(
                    f"The {describe_cell(self.key, self.row, self.column)} is "
                    f"{self.kind or format_value(self.value)}, and must be "
                    f"{_EXPECTED.get(self.column, _EXPECTED_NODE)}."
                )
            case ProblemKind.TOO_MANY:
                return LimitError(
                    f"{key} was stopped at row {self.row + 1:,}, as the memory limit has room for "
                    f"only {self.row:,}. Have it return fewer rows or, for the service, raise "
                    "`signfj serve --memory-limit` or drop kept graphs."
                )


def describe_cell(key: str, row: int, column: str) -> str:
    return f"column {quote_names([column])} in row {row + 1:,} of `{key}`"


def add_query_properties(nodes: Nodes, positions: Indices, returned: Nodes) -> Nodes:
    """Add the columns of the node query to the nodes, as if they were properties.

    Args:
        nodes: The selected nodes.
        positions: For each row of the query, its node's position, or -1 if that is not selected.
        returned: The query's columns, with an entry for each row.

    Raises:
        DataError: If two rows give one node different values.
    """
    present = np.flatnonzero(positions >= 0)
    first = np.full(nodes.size, -1, np.int32)
    first[positions[present][::-1]] = present[::-1]
    earlier = first[positions[present]]
    values, text_columns = dict(nodes.values), dict(nodes.text_columns)
    for name, column in returned.values.items():
        texts = returned.text_columns[name]
        now, before = column[present], column[earlier]
        differs = (now != before) & ~(np.isnan(now) & np.isnan(before))
        differs |= texts.codes[present] != texts.codes[earlier]
        if differs.any():
            rows = int(earlier[differs.argmax()]), int(present[differs.argmax()])
            one, other = (format_value(read_value(returned, name, row)) for row in rows)
            raise DataError(
                f"`{NODE_QUERY}` returns one node twice with different values: column "
                f"{quote_names([name])} is {one} in row {rows[0] + 1:,} and {other} in row "
                f"{rows[1] + 1:,}. Give each node one row, as by aggregating with avg()."
            )
        # The row -1, of an item that the query did not return, has no value.
        values[name] = np.append(column, np.nan)[first]
        text_columns[name] = TextColumn(
            np.append(texts.codes, np.int32(NOT_TEXT))[first], texts.texts
        )
    return replace(nodes, values=values, text_columns=text_columns, rows=first)


def read_value(nodes: Nodes, name: str, position: int) -> str | float | None:
    """Recover one node's text or number from the columns, or None if they hold neither."""
    column, number = nodes.text_columns.get(name), float(nodes.values[name][position])
    if column and column.codes[position] >= 0:
        return column.texts[int(column.codes[position])].removeprefix(LIST_MARK)
    return number if np.isfinite(number) else None


def read_label_column(nodes: Nodes, name: str) -> Mask:
    """Mark the nodes for which a boolean column of the node query is true. Null counts as false."""
    column = nodes.text_columns[name]
    invalid = ~np.isnan(nodes.values[name]) & ~column.mark_matching(
        lambda text: text in ("true", "false")
    )
    if invalid.any():
        assert nodes.rows is not None
        first = int(invalid.argmax())
        raise DataError(
            f"A label is wanted, but {describe_cell(NODE_QUERY, int(nodes.rows[first]), name)} is "
            f"{format_value(read_value(nodes, name, first))}. Return true or false there."
        )
    return column.mark_matching(lambda text: text == "true")


def describe_skipped_rows(returned: int, with_null: int, used: int) -> list[Notice]:
    """Tell of the rows of the relationship query that gave no edge.

    Of the `returned` rows, `with_null` had a null end, and `used` gave an edge.
    """
    rows, headlines = f"{format_count(returned, 'row')} of `{RELATIONSHIP_QUERY}`", []
    if with_null:
        headlines.append(
            f"{with_null:,} of {rows} had a null `source` or `target`, and gave no edge."
        )
    if outside := returned - with_null - used:
        headlines.append(
            f"Left out {outside:,} of {rows}, as an end is not among the selected nodes."
        )
    return [Notice("skippedRows", headline) for headline in headlines]


def drop_repeats(columns: Columns, orientation: Orientation) -> Columns:
    """Keep one of the query's rows that give the same edge for the same relationship.

    A pattern finds a relationship once for each path through it, and from both of its ends.
    """
    stored = columns.relationships
    if stored.rows is None or stored.ids is None or stored.weight is None:
        return columns
    if np.diff(np.sort(stored.ids[stored.ids >= 0])).all():
        return columns
    ends = stored.source, stored.target
    if orientation is Orientation.UNDIRECTED:
        ends = np.minimum(*ends), np.maximum(*ends)
    edges = np.column_stack([stored.ids, *ends, (stored.weight + 0.0).view(np.int64)])
    selected = stored.ids < 0
    selected[np.unique(edges, axis=0, return_index=True)[1]] = True
    if selected.all():
        return columns
    note = Notice(
        "repeatedRelationships",
        f"Left out {format_count(int((~selected).sum()), 'row')} of `{RELATIONSHIP_QUERY}` that "
        "repeated the relationship, the ends and the weight of an earlier row.",
    )
    identities = columns.identities
    if identities and identities.relationship_fingerprints is not None:
        identities = replace(
            identities, relationship_fingerprints=identities.relationship_fingerprints[selected]
        )
    notes = [*columns.notes, note]
    return replace(
        columns, relationships=stored.where(selected), notes=notes, identities=identities
    )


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
        raise DataError(f"The {where} is no relationship. Return one there, to hold the result.")
    if len(twice):
        one, other = rows[order[twice[0] : twice[0] + 2]].tolist()
        raise DataError(
            f"The {describe_cell(RELATIONSHIP_QUERY, other, 'relationship')} repeats that of row "
            f"{one + 1:,}, and a relationship holds one result. Return each once: a pattern with "
            "no direction finds it twice."
        )


def locate_fault(fault: Fault, columns: Columns) -> Fault:
    """Add the offender's ids to a fault, and its value and row if a store could not look them up.

    A value cannot be looked up if a query computed it, or if it comes from a kept graph.
    """
    nodes, stored, name = columns.nodes, columns.relationships, fault.property
    update: dict[str, Any] = {"ids": nodes.ids[fault.nodes].tolist() if len(nodes.ids) else None}
    if fault.relationship is not None and stored.rows is not None:
        assert stored.weight is not None
        weight = float(stored.weight[fault.relationship])
        value: object = weight if np.isfinite(weight) else None
        if stored.word_codes is not None and (code := stored.word_codes[fault.relationship]) >= 0:
            value = columns.weight_words[code]
        update |= {"value": value, "property": None}
        row = int(stored.rows[fault.relationship])
        update["place"] = describe_cell(RELATIONSHIP_QUERY, row, "weight")
        if name == TIME:
            update |= {"value": None, "place": describe_cell(RELATIONSHIP_QUERY, row, TIME)}
    elif name and fault.relationship is None:
        if name in columns.selection.query_properties:
            assert nodes.rows is not None
            update["place"] = describe_cell(NODE_QUERY, int(nodes.rows[fault.nodes[0]]), name)
        if "place" in update or columns.identities:
            update |= {"value": read_value(nodes, name, fault.nodes[0]), "property": None}
    return fault.model_copy(update=update)
