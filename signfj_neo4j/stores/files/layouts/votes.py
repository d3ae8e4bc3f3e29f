"""Reads a file of votes: a list with a row for each vote, or a table of voters by items."""

import re
import string
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_count, join_words, quote_names
from signfj_neo4j.graph.time.values import UNREADABLE, read_times
from signfj_neo4j.model.arrays import Indices, Mask
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.files.sources.delimited import split_table
from signfj_neo4j.stores.files.tables.columns import state_roles
from signfj_neo4j.stores.files.tables.header import split_header
from signfj_neo4j.stores.files.tables.ids import read_ids
from signfj_neo4j.stores.files.tables.odd_rows import (
    TOTALS,
    Context,
    check_first_rows,
    check_last_rows,
    cut_footer,
)
from signfj_neo4j.stores.files.tables.properties import parse_property
from signfj_neo4j.stores.files.tables.roles import (
    EDGE_ROLES,
    find_column,
    normalise_name,
    suggests_role,
)
from signfj_neo4j.stores.files.tables.table import Table, spell, spell_column
from signfj_neo4j.stores.files.tables.values import MISSING_WORDS, infer_numbers
from signfj_neo4j.stores.frames.item_columns import MAX_ANSWERS, mark_item_columns, names_voters
from signfj_neo4j.stores.frames.tables import Frames
from signfj_neo4j.stores.frames.votes import ITEM, VOTE, VOTER, lift_columns, stack_cells

_ROLES = VOTER, ITEM, VOTE
_TIME = re.compile(
    r"(vote)?(timestamp|datetime|time|date)|(created|updated|modified|voted)(at|on)?"
)
_MIN_TABLE_WIDTH = 6


def read_votes(content: Table | str, reading: Reading) -> Frames:
    """Read the votes, as the column `vote`, with a table of the voters and one of the items.

    The index of each table is named like the column that its ids were in.
    """
    hints = reading.hints
    edge_flags = [f"{role}_column" for role in (*EDGE_ROLES, "sign", "type")]
    reading.check_unused(
        "a file of votes",
        *edge_flags,
        "directed",
        "keep_zeros",
        "adjacency_list",
        "two_mode",
        "graph",
    )
    table = split_table(content, 2, reading) if isinstance(content, str) else content
    if hints.skip_last_columns:
        table = table.cut(slice(None), slice(-hints.skip_last_columns))
    if table.cells.empty:
        raise reading.error("it has no rows. Check that it is the right file.")
    table, is_table = cut_footer(table, reading), hints.matrix
    if is_table is None:
        is_table = hints.items_in_rows is not None or (
            not hints.vote_column and _looks_like_table(table)
        )
    return _read_table(table, reading) if is_table else _read_list(table, reading)


def _find_heading(table: Table) -> int:
    """Find the first row that fills most of the columns, and so is no title."""
    return next((n for n, row in enumerate(table.head) if 2 * sum(map(bool, row)) > len(row)), 0)


def _looks_like_table(table: Table) -> bool:
    """Tell whether a table is wide, names no column of votes, and has few values in most."""
    names = table.names or table.head[_find_heading(table)]
    is_list = any(suggests_role(VOTE, name) for name in names)
    narrow = sum(len(set(cells)) <= MAX_ANSWERS for cells in zip(*table.head, strict=True))
    has_ids = spell_column(table.column(0)).is_unique
    return (
        len(names) >= _MIN_TABLE_WIDTH
        and not is_list
        and (has_ids or 2 * narrow > len(names) > 2 * _MIN_TABLE_WIDTH)
    )


def _read_list(table: Table, reading: Reading) -> Frames:
    reading.check_unused("a list of votes", "items_in_rows", "property_column")
    if table.cells.shape[1] < len(_ROLES):
        raise reading.error(
            f"it has only {format_count(table.cells.shape[1], 'column')}, and needs one each for "
            "the voter, the item and the vote. If its rows are split otherwise, pass "
            f"{reading.flag('delimiter')}."
        )
    context, is_declared = Context(_ROLES, reading), table.names is not None
    table = split_header(table, context)
    roles, names = _find_list_roles(table, reading), table.names or []
    if not is_declared:
        check_first_rows(table, [roles[VOTER], roles[ITEM]], context)
    check_last_rows(table, [roles[VOTER], roles[ITEM]], context)
    state_roles(table.names, roles, reading)
    (source, voters), (target, items) = (
        _read_side(table, role, roles[role], reading) for role in (VOTER, ITEM)
    )
    votes = {VOTE: _read_values(table.column(roles[VOTE]), table, reading)}
    others = {name: at for at, name in enumerate(names) if name and at not in roles.values()}
    time = None
    if "time" in roles:
        time = names[roles["time"]] if names and names[roles["time"]] else "time"
        others[time] = roles["time"]
    others.pop(VOTE, None)
    votes |= {name: parse_property(table.column(at), table, reading) for name, at in others.items()}
    edges = pd.DataFrame(votes, table.cells.index).reset_index(drop=True)
    frames = lift_columns(
        Frames(voters, edges, source, target, items=items, time_column=time), list(others)
    )
    for noun, side in ((VOTER, frames.nodes), (ITEM, frames.items)):
        if side is not None and len(side.columns):
            reading.state(
                f"Each {noun} has {join_words([quote_names([str(name)]) for name in side])}."
            )
    return frames


def _find_list_roles(table: Table, reading: Reading) -> dict[str, int]:
    """Find the columns of a list by flag and by name. Without names, they go by their order."""
    hints, names, width = reading.hints, table.names or [], table.cells.shape[1]
    found = {
        role: find_column(wanted, role, table.names, width, reading)
        for role in (*_ROLES, "time")
        if (wanted := hints.get_column(role)) and wanted != NONE
    }
    if len(set(found.values())) < len(found):
        raise reading.error("two flags name the same column. Give each its own.")
    for role in (role for role in _ROLES if role not in found):
        fitting = [
            c
            for c, name in enumerate(names)
            if suggests_role(role, name) and c not in found.values()
        ]
        # The role's own name outranks the others, and an id outranks a name.
        best = [c for c in fitting if normalise_name(names[c]).removesuffix("id") == role]
        best = best or [c for c in fitting if normalise_name(names[c]).endswith("id")] or fitting
        found |= {role: best[0]} if len(best) == 1 else {}
    spare = [c for c in range(width) if c not in found.values()]
    times = [c for c in spare if names and _TIME.fullmatch(normalise_name(names[c]))]
    if times and not hints.time_column:
        found["time"] = min(times, key=lambda column: _mark_unreadable(table, column).any())
    wanted_roles = [role for role in _ROLES if role not in found]
    spare = [c for c in spare if c not in times and (not names or names[c])]
    if len(spare) < len(wanted_roles) or (
        names and wanted_roles and (len(spare) > 1 or len(wanted_roles) > 1)
    ):
        offered = (
            quote_names(filter(None, names[:20]))
            if names
            else f"its {format_count(width, 'column')}"
        )
        flags = " ".join(f"--{role}-column NAME" for role in wanted_roles)
        raise reading.error(
            f"which of {offered} is the {' and which the '.join(wanted_roles)}? Pass {flags}. If "
            "it has a row for each voter and a column for each item, pass --matrix."
        )
    if not names and wanted_roles and width > len(_ROLES) + 1:
        raise reading.error(
            f"it has {width} columns and no header. Pass --voter-column, --item-column and "
            "--vote-column with their numbers or, for a table of voters by items, --matrix."
        )
    return found | dict(zip(wanted_roles, spare, strict=False))


def _mark_unreadable(table: Table, column: int) -> Mask:
    return np.asarray(read_times([row[column] for row in table.head])[1] == UNREADABLE)


def _read_side(
    table: Table, role: str, column: int, reading: Reading
) -> tuple[Indices, pd.DataFrame]:
    (codes,), keys = read_ids(table, {role: column}, reading)
    return codes, pd.DataFrame(index=keys.rename(table.names[column] if table.names else None))


def _read_values(cells: "pd.Series[Any]", table: Table, reading: Reading) -> Any:
    """Read votes as numbers if all are, and otherwise as words, with a gap for each absence."""
    codes, distinct = pd.factorize(spell_column(cells))
    texts = pd.Series(distinct).str.strip()
    texts = texts.mask(texts.str.lower().isin(MISSING_WORDS - {"none"}), "")
    values = infer_numbers(texts, reading, table.delimiter)
    return values[codes]


def _read_table(table: Table, reading: Reading) -> Frames:
    """Read a table whose rows are the voters and whose columns are the items, or the reverse."""
    hints = reading.hints
    reading.check_unused("a table of votes", "vote_column")
    table = _split_heading(table, reading)
    names = table.names or []
    is_vote = _mark_vote_columns(table, reading)
    stems = {name.rstrip(string.digits) for name in compress(names, is_vote)}
    is_turned = hints.items_in_rows
    if is_turned is None:
        has_voters_above = len(stems) == 1 and suggests_role(VOTER, min(stems))
        is_turned = has_voters_above or bool(hints.item_column) or suggests_role(ITEM, names[0])
    row_role, column_role = (ITEM, VOTER) if is_turned else (VOTER, ITEM)
    reading.check_unused(f"a table with a row for each {row_role}", f"{column_role}_column")
    reading.state(f"It has a row for each {row_role}, and a column for each {column_role}.")
    if (id_column := _find_id_column(table, row_role, is_vote, reading)) is None:
        reading.state(f"The {row_role}s are numbered by their rows, from 1.")
        codes, rows = (
            np.arange(len(table.cells), dtype=np.int32),
            pd.DataFrame(index=pd.RangeIndex(1, len(table.cells) + 1)),
        )
    else:
        if hints.skip_footer is None and TOTALS.fullmatch(spell(table.column(id_column).iloc[-1])):
            raise reading.error(
                "this looks like a row of totals. If it is, pass --skip-footer "
                f"{table.footnotes + 1}. If it is data, pass --skip-footer {table.footnotes}.",
                table.cells.index[-1],
            )
        state_roles(names, {row_role: id_column}, reading)
        codes, rows = _read_side(table, row_role, id_column, reading)
        is_vote[id_column] = False
        repeated = pd.Series(codes, table.cells.index).duplicated()
        reading.refuse(repeated, f"this {row_role} has an earlier row. Keep one row for each.")
    others = [at for at in np.flatnonzero(~is_vote).tolist() if at != id_column]
    for at in others:
        values = pd.Series(parse_property(table.column(at), table, reading), table.cells.index)
        rows[names[at] or f"column {at + 1}"] = values.array[np.argsort(codes)]
    if others:
        reading.state(
            f"These columns hold no votes: {quote_names(rows.columns)}. To choose others, list "
            "them all with --property-column."
        )
    keys = pd.Index(list(compress(names, is_vote)))
    if keys.has_duplicates or "" in keys:
        problem = (
            "has no name"
            if "" in keys
            else f"is named {quote_names(keys[keys.duplicated()][:1])} like another"
        )
        raise reading.error(f"a column of votes {problem}. Give each a name of its own.")
    at_row, at_column, cells = stack_cells(table.cells.iloc[:, is_vote])
    votes = pd.DataFrame({VOTE: _read_values(cells, table, reading)})
    sides = [(rows, codes[at_row]), (pd.DataFrame(index=keys), at_column.astype(np.int32))]
    (voters, source), (items, target) = sides[::-1] if is_turned else sides
    time = hints.time_column if hints.time_column != NONE else None
    return Frames(voters, votes, source, target, items=items, time_column=time)


def _split_heading(table: Table, reading: Reading) -> Table:
    """Split the header from a table of votes. Without one, the columns are numbered from 1."""
    if table.names is not None:
        return table
    hints, start = reading.hints, _find_heading(table)
    first = list(filter(None, table.head[start]))
    has_header = (
        hints.header
        if hints.header is not None
        else bool(hints.header_rows) or 2 * len(set(first)) > len(first)
    )
    if not has_header:
        reading.state("No header.")
        return replace(table, names=[str(n + 1) for n in range(table.cells.shape[1])])
    reading.state(f"Line {table.cells.index[start]} is the header.")
    named = replace(table, names=table.head[start])
    # Qualtrics has the questions in a second row, and its own ids in a third.
    has_three = any('"ImportId"' in cell for row in table.head[start + 2 :][:1] for cell in row)
    rows = named.cut(slice(start + (hints.header_rows or 1 + 2 * has_three), None)).without_blanks()
    if rows.cells.empty:
        raise reading.error("it has no rows below its header. Check that it is the right file.")
    return rows


def _mark_vote_columns(table: Table, reading: Reading) -> Mask:
    names, given = table.names or [], reading.hints.property_column
    if not given:
        # The numbers that stand in for a missing header say nothing about the columns.
        has_header = names != [str(n + 1) for n in range(len(names))]
        return mark_item_columns(names if has_header else [""] * len(names), table.head) & ~np.isin(
            names, reading.hints.property_names
        )
    listed = [
        find_column(name, "property", names, len(names), reading) for name in given if name != NONE
    ]
    return ~np.isin(np.arange(len(names)), listed)


def _find_id_column(table: Table, role: str, is_vote: Mask, reading: Reading) -> int | None:
    """Find the column that names the rows: by its flag, by its name, or as a first one of ids."""
    names = table.names or []
    if wanted := reading.hints.get_column(role):
        return None if wanted == NONE else find_column(wanted, role, names, len(names), reading)
    named = (
        c
        for c, name in enumerate(names)
        if suggests_role("id", name) or (role == VOTER and names_voters(name))
    )
    for column in (*named, 0):
        ids = spell_column(table.column(column))
        is_named = not names[column] or any(
            suggests_role(each, names[column]) for each in (role, "id")
        )
        if (is_named and not column) or (
            ids.is_unique
            and ids.ne("").all()
            and (not is_vote[column] or _are_no_votes(table, column))
        ):
            return column
    return None


def _are_no_votes(table: Table, column: int) -> bool:
    """Tell whether most of a column's cells are found in no other, and are no fractions."""
    others = {cell for row in table.head for at, cell in enumerate(row) if at != column}
    own = [row[column] for row in table.head]
    return 2 * sum(cell not in others and "." not in cell for cell in own) > len(own)
