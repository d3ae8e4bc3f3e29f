"""This module reads adjacency lists and nomination tables, which have a row for each node.

These can pass for a list of edges, so they are read only when --adjacency-list asks for it.
"""

import re
from collections import Counter
from collections.abc import Sequence

import pandas as pd

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.stores.files.cells import SPACE, Table
from signfj_neo4j.stores.files.header import is_header
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import (
    EDGE_ROLES,
    get_column_flag,
    normalise_name,
    suggests_role,
)
from signfj_neo4j.stores.files.values import MISSING_WORDS, looks_numeric
from signfj_neo4j.stores.frames.directions import SAMPLE_ROWS
from signfj_neo4j.stores.frames.tables import TYPE, Frames

_NOMINEE = re.compile(
    r"(best|close|first|second|third|most|least)?(friend|foe|enem(y|ie)|all(y|ie)|rival|opponent"
    r"|nomination|nominee|choice|alter|contact|neighbou?r|(dis)?liked?)s?(id)?(\d*|[a-e])"
)


def _has_flags(reading: Reading) -> bool:
    """Tell whether the user's flags already say that the table is a matrix or a list of edges."""
    return bool(reading.hints.matrix) or any(
        get_column_flag(role, reading) for role in (*EDGE_ROLES, "type")
    )


def _sample_rows(table: Table) -> list[list[str]]:
    rows: list[list[str]] = table.cells.iloc[:SAMPLE_ROWS].to_numpy().tolist()
    return rows


def refuse_adjacency_list(table: Table, reading: Reading) -> None:
    """Refuse a table that looks like an adjacency list, so that no neighbour is read as a weight.

    Its rows have unequal lengths, each starts with a different node, and they hold only ids.
    """
    rows = _sample_rows(table)
    if _has_flags(reading) or any(
        is_header(r, EDGE_ROLES, reading) for r in [table.comment, *rows[:3]]
    ):
        return
    if any(len(cell) > 1 and suggests_role("weight", cell) for row in rows[:3] for cell in row):
        return
    filled = [row[: sum(map(bool, row))] for row in rows]
    if not all(map(all, filled)):
        return
    if all(row[0].endswith(":") for row in filled) and filled:
        raise _adjacency_list_error(reading)
    filled = filled[1:] if filled and _is_title_or_counts(filled[0], filled[1:]) else filled
    lengths, cells = set(map(len, filled)), [cell for row in filled for cell in row]
    if len(lengths) < 2 or max(lengths) < 3 or len({row[0] for row in filled}) < len(filled):
        return
    # Ids are all whole numbers or all words, and no node is its own neighbour or named twice.
    all_ids = all(map(str.isdecimal, cells)) or not any(map(looks_numeric, cells))
    if not (all_ids and all(len(set(row)) == len(row) for row in filled)):
        return
    ends = {cell for row in filled for cell in row[:2]}
    names_a_node = [cell in ends for row in filled for cell in row[2:]]
    # Rows of two lengths that all have room for a weight are edges with one optional column.
    if min(lengths) >= 3 and len(lengths) == 2 and not all(names_a_node):
        return
    if not reading.hints.has_default_weight or max(lengths) > 3 or any(names_a_node):
        raise _adjacency_list_error(reading)
    reading.note(
        "its third column was taken for weights. If it holds nodes, pass --adjacency-list."
    )


def _is_title_or_counts(first: list[str], rows: list[list[str]]) -> bool:
    if not first[0].isdecimal():
        return set(first).isdisjoint(cell for row in rows for cell in row)
    nodes = {cell for row in rows for cell in row[:2]}
    return first[1:] == [str(len(rows))] and int(first[0]) >= len(nodes)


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


def refuse_nominations(table: Table, reading: Reading) -> None:
    """Refuse a table in which several columns name the people whom each row's person chose.

    Read as a list of edges, it would lose every choice but the first.
    """
    rows = _sample_rows(table)
    while rows and sum(map(bool, rows[0])) < 2:
        rows = rows[1:]
    if _has_flags(reading) or len(rows) < 2:
        return
    names, *rows = rows
    people = {row[0] for row in rows}
    if len(people) < len(rows) or all(
        any(suggests_role(r, n) for n in names) for r in EDGE_ROLES[:2]
    ):
        return
    has_header = _starts_with_header([names, *rows], table.delimiter, reading)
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
    raise reading.error(
        "this looks like a nomination table, in which a row names a person and then those whom "
        "they chose. If it is one, pass --adjacency-list. That makes an edge for each choice, "
        f"with its column's name as its type: {types}. Name the hostile types with "
        "--negative-types. If each row is one edge, pass --source-column and --target-column."
    )


def _starts_with_header(rows: list[list[str]], delimiter: str, reading: Reading) -> bool:
    if reading.hints.header is not None:
        return reading.hints.header
    first, below = rows[0], {cell for row in rows[1:] for cell in row}
    if any(map(looks_numeric, first)) or not below.isdisjoint(filter(None, first)):
        return False
    return bool(_find_nominee_columns(first)) or (all(first) and delimiter != SPACE)


def read_adjacency_list(table: Table, reading: Reading) -> Frames:
    """Make an edge from each row's first cell to each of its others.

    Under a header, a column's name without its number is the type of its edges.
    """
    cells, names = table.cells, None
    if cells.empty:
        raise reading.error("it has no rows. Check that it is the right file.")
    if _starts_with_header(_sample_rows(table), table.delimiter, reading):
        names, cells = cells.iloc[0].tolist(), cells.iloc[1:]
        reading.note(f"line {table.cells.index[0]} was taken for the header.")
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
