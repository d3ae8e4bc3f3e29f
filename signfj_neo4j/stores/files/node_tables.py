"""This module reads tables with a row for each node: its id, its opinion and other properties."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.attributes import add_labels, infer_numbers
from signfj_neo4j.stores.files.cells import Table, read_table
from signfj_neo4j.stores.files.header import ParsedTable, is_header, parse_table
from signfj_neo4j.stores.files.id_columns import repair_ids
from signfj_neo4j.stores.files.long_tables import read_long
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import (
    find_admin_field,
    is_reserved,
    normalise_name,
    strip_type,
    suggests_role,
)
from signfj_neo4j.stores.files.values import MISSING_WORDS, looks_numeric, parse_numbers
from signfj_neo4j.stores.frames.conversions import OPINION

_TOTALS = r"(grand )?total:?|sum:?|average:?|mean:?"
_MAX_CODES = 10
"""A column of answers has at most this many different words, such as "DK", among its numbers."""


def _infer_hints_from_words(table: Table, reading: Reading) -> Reading:
    """Add hints for the header and the opinions' column, from where the expected words stand.

    The usual rules go by numbers, so with opinions such as D and R they could take the header for a
    node.
    """
    hints, cells = reading.hints, table.cells.iloc[:, 1:]
    found = cells.apply(lambda column: column.str.lower()).isin(
        [w.lower() for w in hints.opinion_words]
    )
    matching = np.flatnonzero(found.any(axis=0))
    if len(matching) != 1:
        return reading
    column, known = cells.iloc[:, matching[0]], found.iloc[:, matching[0]]
    if hints.opinion_column is None and len(cells.columns) > 1 and not known.iloc[0]:
        hints = replace(hints, opinion_column=column.iloc[0] or None)
    first = table.cells.iloc[0].tolist()
    if hints.header is None and all(first) and not is_header(first, ("id", "opinion"), reading):
        header = not known.iloc[0] and (column == column.iloc[0]).sum() == 1
        hints = replace(hints, header=bool(header))
        if header:
            reading.note(f"line {column.index[0]} was taken for the header.")
    return replace(reading, hints=hints)


def _parse_opinion_table(table: Table, reading: Reading) -> ParsedTable:
    hints, top = reading.hints, table.cells.iloc[:1, 1:].to_numpy().ravel().tolist()
    if (
        hints.header is None
        and len(hints.opinion_names) > 1
        and set(hints.opinion_names) <= set(top)
    ):
        reading = reading.assuming(header=True)
    elif reading.hints.opinion_words:
        reading = _infer_hints_from_words(table, reading)
    elif reading.hints.opinions_unused and reading.hints.header is None and len(table.cells):
        # With no numbers to go by, the name of the ids' column tells a header.
        first = table.cells.iloc[0].tolist()
        if (suggests_role("id", first[0]) or normalise_name(first[0]) == "name") and not any(
            map(looks_numeric, first)
        ):
            reading = reading.assuming(header=True)
    return parse_table(table, ("id", "opinion"), reading)


def _parse_opinions(cells: "pd.Series[Any]", parsed: ParsedTable, reading: Reading) -> Vector:
    return parse_numbers(cells, "opinion", reading, parsed.delimiter, reading.hints.opinion_codes)


def read_opinions(text: str, reading: Reading) -> tuple[pd.DataFrame, list[str]]:
    """Read a table of nodes, and name those of its columns that stand for labels.

    The table is indexed by id. Other named columns come along, as numbers where they all are.
    """
    any_text = reading.hints.opinion_words or reading.hints.opinions_unused
    in_bulk = None if any_text else read_long(text, 1, reading, _parse_opinion_table)
    parsed = in_bulk or _parse_opinion_table(read_table(text, 1, reading), reading)
    (ids,) = repair_ids(reading, parsed.column("id"))
    duplicate_id, ids = ids.duplicated(), ids if ids.dtype.kind == "i" else ids.astype(str)
    reading.refuse(
        ids.iloc[-5:].astype(str).str.fullmatch(_TOTALS, case=False),
        "this looks like a row of totals. Delete it or, if it is a node, move it up.",
    )
    nodes, opinion = pd.DataFrame(index=ids.index), reading.hints.opinion_name
    if "opinion" in parsed.roles and any_text:
        nodes[opinion] = infer_numbers(parsed.column("opinion"), reading, parsed.delimiter)
    elif "opinion" in parsed.roles:
        nodes[opinion] = _parse_opinions(parsed.column("opinion"), parsed, reading)
    named = *reading.hints.opinion_names, reading.hints.observed_name
    if reading.hints.loading:
        nodes = _add_columns_to_store(nodes, parsed, reading)
    else:
        nodes = _add_named_columns(nodes, parsed, reading, named)
    nodes, labels = _add_admin_labels(nodes, parsed)
    opinions = [name for name in nodes if name in (opinion, *named)]
    is_enough = opinion in nodes and not reading.hints.loading
    compared, what = (nodes[opinions], "opinion") if is_enough else (nodes, "row")
    rows = pd.concat([ids.to_frame(), compared], axis=1, ignore_index=True)
    repeated = rows.duplicated() if duplicate_id.any() else duplicate_id
    if (clashing := duplicate_id & ~repeated).any():
        line = clashing[clashing].index[0]
        earlier = (ids == ids[line]).idxmax()
        node = format_value(str(ids[line]))
        problem = f"{node} has another {what} on line {earlier}. Keep one of them."
        raise reading.error(problem, line, int(clashing.sum()))
    heading = normalise_name(parsed.names[parsed.roles["id"]]) if parsed.names else None
    return nodes[~repeated].set_axis(pd.Index(ids[~repeated].array, name=heading)), labels


def _add_named_columns(
    nodes: pd.DataFrame, parsed: ParsedTable, reading: Reading, named: Sequence[str | None]
) -> pd.DataFrame:
    """Add the columns that have names. Those that the call has `named` must hold opinions."""
    any_text = reading.hints.opinion_words or reading.hints.opinions_unused
    for position, name in enumerate(map(strip_type, parsed.names or [])):
        # The opinions keep their column's name too, where --opinion-property may give it.
        is_named = any_text or name in named
        is_named_opinion = is_named and position == parsed.roles.get("opinion")
        spare = position not in parsed.roles.values() and not is_reserved(name)
        if name and (is_named_opinion or spare) and name not in nodes:
            cells = parsed.rows.iloc[:, position].astype(str)
            if normalise_name(name) == "name":
                nodes["name"] = cells.where(cells != "")
            elif name in named and not any_text:
                within = replace(reading, name=f"{reading.name}, column `{name}`")
                nodes[name] = _parse_opinions(cells, parsed, within)
            else:
                nodes[name] = infer_numbers(cells, reading, parsed.delimiter)
    return nodes


def _add_columns_to_store(
    nodes: pd.DataFrame, parsed: ParsedTable, reading: Reading
) -> pd.DataFrame:
    """Add every column but the ids under its own name, or refuse the file if one would be lost.

    Unless --opinion-property renames them, the opinions keep their column's name too, so that it is
    a topic like the columns beside it.
    """
    opinions_at, opinion = parsed.roles.get("opinion"), reading.hints.opinion_name
    names = [strip_type(name) for name in parsed.names or [""] * parsed.rows.shape[1]]
    for position, name in enumerate(names):
        cells = parsed.rows.iloc[:, position].astype(str)
        is_stored = position == opinions_at and (
            opinion != OPINION or name.lower() in ("", OPINION)
        )
        is_empty = cells.eq("").all()
        if position == parsed.roles["id"] or is_stored or is_empty or is_reserved(name):
            continue
        if not name and position == 0 and cells.tolist() == list(map(str, range(len(cells)))):
            # pandas saves its row numbers in this way.
            continue
        name = "name" if normalise_name(name) == "name" else name
        if name == opinion and opinions_at is not None and names[opinions_at] != name:
            raise reading.error(
                f"its column {quote_names([name])} would be lost, because the opinions of column "
                f"{opinions_at + 1} would be stored under that name. To keep both, pass "
                f"--opinion-property {shlex.quote(names[opinions_at] or 'NAME')}."
            )
        if not name or name in nodes:
            problem = f"the same name as another, {quote_names([name])}" if name else "no name"
            raise reading.error(
                f"column {position + 1} has {problem}, so it cannot be stored. Give it a name of "
                "its own in a header, or delete it."
            )
        if name == "name":
            nodes[name] = cells.where(cells != "")
        elif position == opinions_at and not reading.hints.opinion_words:
            nodes[name] = nodes[opinion]
        else:
            nodes[name] = _parse_property(cells, parsed, reading)
    return nodes


def _parse_property(cells: "pd.Series[Any]", parsed: ParsedTable, reading: Reading) -> Any:
    """Read a column to store as booleans or integers if all of its values are such."""
    given = cells[cells != ""]
    if (words := given.str.lower()).isin(["true", "false"]).all():
        return words.eq("true").astype("boolean").reindex(cells.index)
    if given.str.fullmatch(r"0|-?[1-9][0-9]{0,14}").all():
        return given.astype("Int64").reindex(cells.index)
    return _parse_answers(cells, parsed, reading)


def _parse_answers(cells: "pd.Series[Any]", parsed: ParsedTable, reading: Reading) -> Any:
    """Read a column that may be a topic. Its numbers stay numbers beside a few different words.

    Among numbers, a word that is declared as a code is a gap. Numeric codes stay, as 99 may be an
    age.
    """
    codes = [code for code in reading.hints.opinion_codes if isinstance(code, str)]
    is_gap = cells.str.lower().isin(MISSING_WORDS) | cells.isin(codes)
    is_number = cells.isin([cell for cell in cells.unique() if looks_numeric(cell)])
    words = cells[~is_gap & ~is_number]
    if is_number.sum() >= max(len(words), 1) and words.nunique() <= _MAX_CODES:
        numbers = infer_numbers(cells.where(is_number, ""), reading, parsed.delimiter)
        if numbers.dtype.kind == "f":
            column = pd.Series(numbers, cells.index)
            return column.astype(object).fillna(words) if len(words) else column
    return infer_numbers(cells, reading, parsed.delimiter)


def _add_admin_labels(nodes: pd.DataFrame, parsed: ParsedTable) -> tuple[pd.DataFrame, list[str]]:
    """Add the labels in neo4j-admin's `:LABEL` columns, where semicolons separate them."""
    columns = [c for c, name in enumerate(parsed.names or []) if find_admin_field(name) == "LABEL"]
    if not columns:
        return nodes, []
    rows = parsed.rows.iloc[:, columns].astype(str).to_numpy().tolist()
    return add_labels(nodes, [re.findall(r"[^;\s][^;]*", ";".join(row)) for row in rows])
