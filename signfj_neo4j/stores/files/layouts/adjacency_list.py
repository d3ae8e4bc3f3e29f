"""Recognises and reads adjacency lists and nomination tables, which have a row for each node.

These can pass for a list of edges, so they are read only when --adjacency-list asks for it.
"""

import re
import shlex
from collections import Counter
from collections.abc import Sequence
from itertools import chain, dropwhile

import pandas as pd

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.header import is_header
from signfj_neo4j.stores.files.tables.roles import EDGE_ROLES, normalise_name, suggests_role
from signfj_neo4j.stores.files.tables.table import SPACE, Table, spell_column
from signfj_neo4j.stores.files.tables.values import MISSING_WORDS, are_words, looks_numeric
from signfj_neo4j.stores.frames.tables import TYPE, Frames
from signfj_neo4j.stores.frames.two_mode import OTHER_PERSON

_NOMINEE = re.compile(
    rf"(best|close|first|second|third|most|least)?({OTHER_PERSON}|nomination|nominee|choice"
    r"|(dis)?liked?)s?(id)?(\d*|[a-e])"
)


def check_not_adjacency_list(table: Table, reading: Reading) -> None:
    """Refuse a table that looks like an adjacency list, so that no neighbour is read as a weight.

    Its rows have unequal lengths, each starts with a different node, and they hold only ids.
    """
    top = table.head[:3]
    is_headed = any(len(cell) > 1 and suggests_role("weight", cell) for row in top for cell in row)
    is_headed |= any(is_header(row, EDGE_ROLES) for row in top)
    rows = [row[: sum(map(bool, row))] for row in table.head]
    if is_headed or table.names or reading.hints.matrix or reading.hints.type_column:
        return
    if all(row[0].endswith(":") for row in table.head):
        raise _adjacency_list_error(reading)
    if not rows[0][0].isdecimal() and set(rows[0]).isdisjoint(chain.from_iterable(rows[1:])):
        rows = rows[1:]
    lengths, cells = set(map(len, rows)), list(chain.from_iterable(rows))
    if len(lengths) < 2 or max(lengths) < 3 or len({row[0] for row in rows}) < len(rows):
        return
    # Ids are all whole numbers or all words, and no node is its own neighbour or named twice.
    all_ids = all(map(str.isdecimal, cells)) or are_words(cells)
    ends = {cell for row in rows for cell in row[:2]}
    # Rows of two lengths that all have room for a weight are edges with one optional column.
    has_optional = len(lengths) == 2 and min(lengths) > 2 and not ends >= set(cells)
    if all_ids and all(len(set(row)) == len(row) for row in rows) and not has_optional:
        raise _adjacency_list_error(reading)


def _adjacency_list_error(reading: Reading) -> Exception:
    return reading.error(
        "this looks like an adjacency list, in which a row names a node and then its neighbours. "
        "If it is one, pass --adjacency-list, which makes an edge with no weight to each "
        "neighbour. If each row is one edge, with its weight in the third column, pass "
        "--weight-column 3."
    )


def _find_nominee_columns(names: Sequence[str]) -> list[int]:
    """Find the columns with names such as friend1, or that number the answers to one question."""
    stems = Counter(_strip_number(name) for name in names[1:] if name[-1:].isdecimal())
    return [
        column
        for column, name in enumerate(names)
        if column and not suggests_role("weight", name) and not looks_numeric(name)
        if _NOMINEE.fullmatch(normalise_name(name)) or stems[_strip_number(name)] > 1
    ]


def _strip_number(name: str) -> str:
    """Strip the number from a name such as friend2."""
    return re.sub(r"[\W_]*\d+$", "", name)


def check_not_nominations(table: Table, reading: Reading) -> None:
    """Refuse a table in which several columns name the people whom each row's person chose.

    Read as a list of edges, it would lose every choice but the first.
    """
    rows = list(dropwhile(lambda row: sum(map(bool, row)) < 2, [table.names or [], *table.head]))
    if reading.hints.type_column or len(rows) < 2:
        return
    names, *rows = rows
    people = {row[0] for row in rows}
    if len(people) < len(rows) or all(
        any(suggests_role(r, n) for n in names) for r in EDGE_ROLES[:2]
    ):
        return
    has_header = bool(table.names) or _starts_with_header([names, *rows], table, reading)
    named = _find_nominee_columns(names) if has_header else []

    def holds_people(column: int) -> bool:
        cells = [row[column] for row in rows if row[column].lower() not in MISSING_WORDS]
        # Numbers could match the ids by chance, so they count only under a name such as friend1.
        comparable = column in named or not any(map(looks_numeric, cells))
        return comparable and 2 * sum(cell in people for cell in cells) >= len(cells) > 0

    found = [
        column
        for column in range(1, len(names))
        if (column in named and _NOMINEE.fullmatch(normalise_name(names[column])))
        or holds_people(column)
    ]
    if len(found) < 2:
        return
    if not has_header:
        raise _adjacency_list_error(reading)
    types = quote_names(dict.fromkeys(_strip_number(names[column]) for column in found))
    source, target = (shlex.quote(names[column]) for column in found[:2])
    readings = [
        "If it is a nomination table, in which a row names a person and then those whom they "
        "chose, pass --adjacency-list. That makes an edge for each choice, with its column's name "
        f"as its type: {types}. Name the hostile types with --negative-types.",
        f"If each row is one edge, pass --source-column {source} --target-column {target}.",
    ]
    is_pair = len(found) == 2 and len({_strip_number(names[column]) for column in found}) == 1
    is_pair = is_pair and not _NOMINEE.fullmatch(normalise_name(names[found[0]]))
    raise reading.error(f"it has two readings. {' '.join(readings[:: -1 if is_pair else 1])}")


def _starts_with_header(rows: list[list[str]], table: Table, reading: Reading) -> bool:
    if reading.hints.header is not None:
        return reading.hints.header
    first, below = rows[0], {cell for row in rows[1:] for cell in row}
    if any(map(looks_numeric, first)) or not below.isdisjoint(filter(None, first)):
        return False
    return bool(_find_nominee_columns(first)) or (all(first) and table.delimiter != SPACE)


def read_adjacency_list(table: Table, reading: Reading) -> Frames:
    """Make an edge from each row's first cell to each of its others.

    Under a header, a column's name without its number is the type of its edges.
    """
    cells, names = table.cells.apply(spell_column), table.names
    reading.state("It is an adjacency list.")
    if reading.hints.skip_footer:
        cells = cells.iloc[: -reading.hints.skip_footer]
    if not names and _starts_with_header(table.head, table, reading):
        names, cells = table.head[0], cells.iloc[reading.hints.header_rows or 1 :]
        reading.state(f"Line {table.cells.index[0]} is the header.")
    people = cells.iloc[:, 0].str.removesuffix(":")
    reading.refuse(people == "", "this row names no node first. Fill it in.")
    known, columns = set(people), list(range(1, cells.shape[1]))
    if names and (chosen := _find_nominee_columns(names)):
        if unused := [names[column] for column in columns if column not in chosen]:
            reading.note(f"{quote_names(unused[:20])} went unused.")
        columns = chosen
    edges = [
        (person, neighbour, _strip_number(names[column]) if names else None)
        for column in columns
        for person, cell in zip(people, cells.iloc[:, column], strict=True)
        for neighbour in _split_neighbours(cell, known)
    ]
    listed = pd.DataFrame(edges, columns=["source", "target", TYPE], dtype=object)
    if listed["target"].str.startswith("{").any():
        raise reading.error("its edges have attributes, which cannot be read. Save it as GraphML.")
    if others := sorted(set(listed["target"]) - known):
        reading.note(
            f"it has no row for {format_count(len(others), 'node')} that others name, such as "
            f"{format_value(others[0])}. If that stands for nobody, empty those cells."
        )
    nodes = pd.DataFrame(index=pd.Index(people.unique(), dtype=str))
    source, target = listed["source"].astype(str), listed["target"].astype(str)
    return Frames.build(source, target, listed[[TYPE] if names else []], nodes)


def _split_neighbours(cell: str, known: set[str]) -> list[str]:
    """Split a cell that names several nodes, such as `b; c`."""
    parts = [cell] if cell in known else [part.strip() for part in re.split("[;,|]", cell)]
    parts = [cell] if known.isdisjoint(parts) and ";" not in cell else parts
    return [part for part in parts if part in known or part.lower() not in {*MISSING_WORDS, "-"}]
