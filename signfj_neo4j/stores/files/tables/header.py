"""Finds a table's header, if it has one, and splits it from the rows.

`roles` lists the roles of the columns of ids, and then that of the number: ("source", "target",
"weight") or ("id", "opinion").
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from signfj_neo4j.stores.files.reading import NONE
from signfj_neo4j.stores.files.sources.delimited import split_line
from signfj_neo4j.stores.files.tables.odd_rows import Context, ask_about_first_row
from signfj_neo4j.stores.files.tables.roles import find_admin_field, normalise_name, suggests_role
from signfj_neo4j.stores.files.tables.table import SPACE, Table
from signfj_neo4j.stores.files.tables.values import is_data, looks_numeric
from signfj_neo4j.stores.frames.two_mode import are_ends

_LOOK_AHEAD = 30
_CYPHER = re.compile(r"\w+\.(name|id)|(type|id|elementId)\(\w+\)")
"""How Neo4j Browser heads the columns of a query that does not name them."""


def is_header(cells: Sequence[str], roles: Sequence[str]) -> bool:
    """Tell whether a row is surely a header: it names two roles, or is in a form of Neo4j's."""
    named = {role for role in roles if any(suggests_role(role, cell) for cell in cells)}
    # Beside a weight, the ends may also be named like `Vertex 1` and `Vertex 2`.
    has_pair = "weight" in named and any(map(are_ends, cells, cells[1:]))
    is_neo4js = sum(bool(_CYPHER.fullmatch(c)) for c in cells) > 1 or any(
        map(find_admin_field, cells)
    )
    return (len(named) > 1 or has_pair or is_neo4js) and not any(map(looks_numeric, cells))


def split_header(table: Table, context: Context) -> Table:
    """Return the table's rows of data, with the names of their columns if a header gives them."""
    roles, reading = context.roles, context.reading
    if table.cells.empty:
        raise reading.error("it has no rows. Check that it is the right file.")
    if table.names is not None:
        return replace(table, names=_interpret_names(table.names, roles))
    start, has_header = _find_header(table, context)
    line, names = table.cells.index[start], table.head[start] if has_header else None
    if start:
        reading.state(f"What stands above line {line} was taken for a title.")
    comment = "".join(table.comments[-1:]).strip().lstrip("#% ")
    commented = split_line(comment, table.delimiter or SPACE)
    if has_header:
        reading.state(f"Line {line} is the header.")
        start += reading.hints.header_rows or 1
    elif len(commented) == table.cells.shape[1] and is_header(commented, roles):
        reading.state("A comment is the header.")
        names = commented
    else:
        reading.state("No header.")
    table = replace(table, names=names and _interpret_names(names, roles))
    table = table.cut(slice(start, None)).without_blanks() if start else table
    if table.cells.empty:
        raise reading.error("it has no rows below its header. Check that it is the right file.")
    if names and table.names and _has_row_names(table):
        return replace(table, names=["", *table.names[:-1]])
    return table


def _has_row_names(table: Table) -> bool:
    """Tell whether the rows start with numbers that have no heading, as in R's write.table.

    The header is then one cell short, and each name would be given to the wrong column.
    """
    *names, last = table.names or [""]
    first = {row[0] for row in table.head if row[0].isdecimal() and row[-1]}
    return all(names) and not last and len(first) == len(table.head) > 1 and table.delimiter != ","


def _interpret_names(row: list[str], roles: Sequence[str]) -> list[str] | None:
    """Return a header's names, or what stands for them if pandas only numbered the columns.

    Plain numbers give None. With a blank above pandas' index, the other columns take the roles in
    their order.
    """
    numbers = [str(n) for n in range(len(row))]
    if row == ["", *numbers[:-1]] and len(row) == len(roles) + 1:
        return ["", *roles]
    return None if row == numbers else row


def _find_passed_names(table: Table, context: Context) -> int | None:
    """Find the first row that holds the most of the names that the caller passed, if any does."""
    hints, width = context.reading.hints, table.cells.shape[1]
    is_edges = "source" in context.roles
    flags = map(hints.get_column, [*context.roles, *("sign", "type", "time") * is_edges])
    names = [n for n in flags if n and n != NONE and not (n.isdecimal() and int(n) <= width)]
    wanted = {normalise_name(name) for name in (*names, *hints.property_names * (not is_edges))}
    # A number is a name only as it stands, since the weight 20.19 is not the year 2019.
    rows = ({c if looks_numeric(c) else normalise_name(c) for c in row} for row in table.head)
    counts = [len(row & wanted - {""}) for _, row in zip(range(_LOOK_AHEAD), rows, strict=False)]
    return counts.index(max(counts)) if max(counts) else None


def _find_header(table: Table, context: Context) -> tuple[int, bool]:
    """Find the position of the first row that is no title, and tell whether it is a header.

    A header that is taken for a row adds false nodes, and a row that is taken for a header loses an
    edge. So a first row with unfamiliar names is a header only if that is plain.
    """
    roles, reading, top = context.roles, context.reading, table.head[:_LOOK_AHEAD]
    if reading.hints.header is False:
        return 0, False
    if (position := _find_passed_names(table, context)) is not None:
        return position, True
    id_count, start = (
        len(roles) - 1,
        next((n for n, r in enumerate(top) if sum(map(bool, r)) > 1), 0),
    )
    if reading.hints.header or reading.hints.header_rows:
        return 0, True
    for position, row in enumerate(top):
        # Among ids such as user1 and user2, a row of data can have the names of a header.
        may_be_data = position > start or any(cell[-1:].isdecimal() for cell in row[:id_count])
        others = {cell for other in table.head if other != row for cell in other[:id_count]}
        if is_header(row, roles) and not (may_be_data and others & set(row[:id_count]) - {""}):
            return position, True
        # Split at its spaces, a title can look like a row.
        if is_data(row, id_count) and (table.delimiter != SPACE or position >= 3):
            break
    first, *below = top[start:]
    if not below:
        return start, False
    if _interpret_names(first, roles) != first:
        return start, _has_column_numbers(table.cut(slice(start, None)), context)
    is_new = partial(context.has_new_ids, table, range(id_count), slice(start, start + 1))
    # Beside the usual names for the ids, a header may have numbers such as years.
    names = [name for name in first[:id_count] if len(name) > 1 and not name[-1].isdecimal()]
    if sum(map(suggests_role, roles, names)) == id_count and is_new():
        return start, True
    if any(map(context.is_value, first)):
        return start, False
    columns = list(zip(first, *below, strict=True))
    above_values = [name for name, *cells in columns if name and any(map(context.is_value, cells))]
    if any(suggests_role(roles[-1], name) for name in above_values):
        return start, True
    if not is_new():
        return start, False
    if above_values or (id_count == 1 and first[0].lower() == "name"):
        return start, True
    ids = [cell for row in below for cell in row[:id_count]]
    stands_alone = not any(name in cells for name, *cells in columns if name)
    if len(below) > 2 and stands_alone and (id_count == 1 or len(set(ids)) < len(ids)):
        raise ask_about_first_row(
            table.cells.index[start], "its ids are found nowhere else", reading
        )
    return start, False


def _has_column_numbers(table: Table, context: Context) -> bool:
    """Tell whether a first row of 0, 1, 2 is how pandas heads columns that have no names."""
    first, *below = table.head
    id_count = len(context.roles) - 1
    if not (first[0] and all(looks_numeric(c) for row in below for c in row[:id_count])):
        return True
    if id_count == 2 < len(first):
        # As an edge, it would join two nodes that others join too, and have a weight like theirs.
        is_new = context.has_new_ids(table, [0, 1], slice(1))
        is_usual = any(re.fullmatch(r"-?([2-9]|\d\d+)", row[2]) for row in below)
        is_odd = (len(below) > 2 and not is_usual) or first[:2] in (row[:2] for row in below)
        if is_odd or is_new or table.is_typed:
            line, reason = table.cells.index[0], "it may number the columns, as pandas does"
            raise ask_about_first_row(line, reason, context.reading)
    return False
