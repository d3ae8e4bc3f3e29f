"""Reads a table that has a row for each node: its id, its opinion and its other properties."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.model.arrays import Mask
from signfj_neo4j.stores.files.formats.attributes import add_labels
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.sources.delimited import split_table
from signfj_neo4j.stores.files.tables.columns import find_columns, state_roles
from signfj_neo4j.stores.files.tables.ids import read_ids
from signfj_neo4j.stores.files.tables.odd_rows import Context, cut_footer
from signfj_neo4j.stores.files.tables.properties import parse_property
from signfj_neo4j.stores.files.tables.roles import (
    find_admin_field,
    is_reserved,
    normalise_name,
    strip_type,
)
from signfj_neo4j.stores.files.tables.table import Table, mark_blanks, spell_column
from signfj_neo4j.stores.files.tables.values import (
    infer_numbers,
    parse_numbers,
)
from signfj_neo4j.stores.frames.conversions import OPINION


def read_node_table(
    content: Table | str, known: Sequence[pd.Index], reading: Reading
) -> tuple[pd.DataFrame, list[str]]:
    """Read the nodes, indexed by id, and name those of their columns that stand for labels.

    `known` holds the ids and the names that the file of edges gives its nodes.
    """
    table = split_table(content, 1, reading) if isinstance(content, str) else content
    context = Context(("id", "opinion"), reading, known)
    table, roles = find_columns(cut_footer(table, reading), context)
    state_roles(table.names, roles, reading)
    (codes,), keys = read_ids(table, {"id": roles["id"]}, reading)
    nodes, names = pd.DataFrame(index=table.cells.index), table.names or []
    if "opinion" in roles:
        nodes[reading.hints.opinion_name] = _read_opinions(table, roles["opinion"], reading)
    read_others = _read_columns_to_store if reading.hints.loading else _read_named_columns
    others = pd.DataFrame(read_others(nodes, table, roles, reading), nodes.index)
    # Semicolons separate the labels in neo4j-admin's files.
    columns = [column for column, name in enumerate(names) if find_admin_field(name) == "LABEL"]
    rows = table.cut(slice(None), columns).spell(slice(None)) if columns else []
    found = [re.findall(r"[^;\s][^;]*", ";".join(row)) for row in rows]
    nodes, labels = add_labels(pd.concat([nodes, others], axis=1), found)
    if len(keys) < len(codes):
        is_first = ~_mark_repeats(nodes, pd.Series(keys[codes], nodes.index), reading)
        nodes, codes = nodes[is_first], codes[is_first]
    heading = normalise_name(names[roles["id"]]) if names else None
    return nodes.set_axis(keys[codes].rename(heading)), labels


def _mark_repeats(nodes: pd.DataFrame, ids: "pd.Series[Any]", reading: Reading) -> Mask:
    """Mark the rows that repeat an earlier one, and refuse those that contradict it."""
    hints, what = reading.hints, "row"
    if hints.opinion_name in nodes and not hints.loading:
        read = hints.opinion_name, *hints.opinion_names, hints.observed_name
        nodes, what = nodes[[name for name in nodes if name in read]], "opinion"
    repeated = pd.concat([ids.to_frame(), nodes], axis=1, ignore_index=True).duplicated()
    for line, id_ in ids[ids.duplicated() & ~repeated].items():
        problem = f"{format_value(str(id_))} has another {what} on line {(ids == id_).idxmax()}"
        raise reading.error(f"{problem}. Keep one of them.", f"line {line}")
    return repeated.to_numpy()


def _read_opinions(table: Table, column: int, reading: Reading) -> Any:
    if reading.hints.opinion_words or reading.hints.opinions_unused:
        return infer_numbers(table.column(column), reading, table.delimiter)
    codes = reading.hints.opinion_codes
    return parse_numbers(table.column(column), "opinion", reading, table.delimiter, codes)


def _read_names(table: Table, column: int) -> "pd.Series[str]":
    return spell_column(table.column(column)).replace("", None)


def _read_named_columns(
    nodes: pd.DataFrame, table: Table, roles: dict[str, int], reading: Reading
) -> dict[str, Any]:
    """Read the columns that have names. Those that the call reads opinions from must hold some."""
    hints, names, added = reading.hints, list(map(strip_type, table.names or [])), {}
    for name in hints.property_names:
        columns = [column for column, own in enumerate(names) if own == name]
        if len(columns) > 1 and roles.get("opinion") not in columns:
            raise reading.error(
                f"{len(columns)} columns are named {quote_names([name])}. Give each its own name "
                f"or, for opinions, choose one, as in --opinion-column {columns[0] + 1}."
            )
    # The opinions keep their column's name too, where a key may give it.
    for column in sorted(range(len(names)), key=lambda column: column != roles.get("opinion")):
        name = names[column]
        if not name or name in nodes or name in added or column == roles["id"] or is_reserved(name):
            continue
        if column == roles.get("opinion"):
            added[name] = nodes[hints.opinion_name]
        elif normalise_name(name) == "name":
            added["name"] = _read_names(table, column)
        elif name in (*hints.opinion_names, hints.observed_name):
            added[name] = _read_opinions(
                table, column, replace(reading, name=f"{reading.name}, column `{name}`")
            )
        else:
            added[name] = infer_numbers(table.column(column), reading, table.delimiter)
    return added


def _read_columns_to_store(
    nodes: pd.DataFrame, table: Table, roles: dict[str, int], reading: Reading
) -> dict[str, Any]:
    """Read every column but the ids under its own name, or refuse the file if one would be lost.

    Unless --opinion-property renames them, the opinions keep their column's name too, so that it is
    a topic like the columns beside it.
    """
    opinions_at, opinion, added = roles.get("opinion"), reading.hints.opinion_name, {}
    names = [strip_type(name) for name in table.names or [""] * table.cells.shape[1]]
    for column, given in enumerate(names):
        cells, name = table.column(column), "name" if normalise_name(given) == "name" else given
        is_stored = column == opinions_at and (opinion != OPINION or name.lower() in ("", OPINION))
        # pandas saves its row numbers in a first column with no name.
        counts_rows = not (name or column) and spell_column(cells).tolist() == [
            *map(str, range(len(cells)))
        ]
        if (
            column == roles["id"]
            or is_stored
            or counts_rows
            or mark_blanks(cells).all()
            or is_reserved(name)
        ):
            continue
        if name == opinion and opinions_at is not None and names[opinions_at] != name:
            raise reading.error(
                f"its column {quote_names([name])} would be lost, because the opinions of column "
                f"{opinions_at + 1} would be stored under that name. To keep both, pass "
                f"--opinion-property {shlex.quote(names[opinions_at] or 'NAME')}."
            )
        if not name or name in nodes or name in added:
            problem = f"the same name as another, {quote_names([name])}" if name else "no name"
            raise reading.error(
                f"column {column + 1} has {problem}, so it cannot be stored. Give it a name of "
                "its own in a header, or delete it."
            )
        if name == "name":
            added[name] = _read_names(table, column)
        elif column == opinions_at and not reading.hints.opinion_words:
            added[name] = nodes[opinion]
        else:
            added[name] = parse_property(cells, table, reading)
    return added
