"""Reads the weights, signs and types of edges from a table's columns."""

import re
import shlex
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.graph.faults import advise_on_unweighted_types
from signfj_neo4j.graph.selection import TIME
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.columns import state_roles
from signfj_neo4j.stores.files.tables.properties import parse_property
from signfj_neo4j.stores.files.tables.roles import is_reserved, strip_type, suggests_role
from signfj_neo4j.stores.files.tables.table import Table, mark_blanks, spell, spell_column
from signfj_neo4j.stores.files.tables.values import (
    are_words,
    check_complete,
    looks_numeric,
    parse_weights,
)
from signfj_neo4j.stores.frames import signs
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.tables import TYPE

_TIME_LIKE = re.compile(r"(19|20)\d\d([-/]\d\d.*)?|\d{9,13}(\.\d+)?|")
_MAX_TYPES = 10
"""A column of more different words than this is not suspected of holding types."""


def read_edge_properties(table: Table, roles: dict[str, int], reading: Reading) -> pd.DataFrame:
    """Read the edges' `weight`, `type` and time, and note the columns that went unused.

    Args:
        table: A row for each edge, indexed by what an error should call the row.
        roles: The column of each role.
        reading: The file.
    """
    if (time := _find_time_column(table, roles, reading)) is not None:
        roles = roles | {"time": time}
    state_roles(table.names, roles, reading)
    properties: dict[str, Any] = {}
    names = table.names or []
    spare = [c for c, n in enumerate(names) if n and c not in roles.values() and not is_reserved(n)]
    selected: Any = None
    if "type" in roles:
        types = spell_column(table.column(roles["type"]))
        properties[TYPE] = types.where(types != "").array
        distinct = pd.Series(types.unique())
        if (lookalikes := distinct[distinct.str.lower().duplicated(keep=False)]).size:
            reading.note(f"{quote_names(lookalikes)} are different types.")
        # The weights of the types that a call leaves out may be missing, or anything at all.
        if reading.hints.selected_types:
            selected = types.isin(reading.hints.selected_types).to_numpy()
    if "weight" in roles or "sign" in roles:
        rows = table if selected is None else table.cut(selected)
        weights = _read_weights(rows, roles, spare, reading)
        if selected is not None:
            weights, read = np.full(len(selected), np.nan), weights
            weights[selected] = read
        unused = (
            spare if names else [c for c in range(table.cells.shape[1]) if c not in roles.values()]
        )
        if unused and not {"type", "sign"} & roles.keys() and not (weights < 0).any():
            _ask_about_opponents(table, unused, reading)
        properties = {WEIGHT: weights, **properties}
    if "time" in roles:
        name = strip_type(names[roles["time"]]) if names else ""
        name = TIME if name in ("", WEIGHT, TYPE) else name
        properties[name] = pd.Series(
            parse_property(table.column(roles["time"]), table, reading)
        ).array
    if spare:
        reading.note(f"{quote_names(names[c] for c in spare[:20])} went unused.")
    return pd.DataFrame(properties, pd.RangeIndex(len(table.cells)), copy=False)


def _find_time_column(table: Table, roles: dict[str, int], reading: Reading) -> int | None:
    """Find the column of times, by its name or else by its values, if the call has a use for it."""
    hints, names = reading.hints, table.names
    if hints.time_column or not (hints.loading or hints.needs_times):
        return None
    spare = [c for c in range(table.cells.shape[1]) if c not in roles.values()]
    if names:
        found = [
            c
            for c in spare
            if suggests_role("time", names[c]) and names[c].lower() not in ("age", "born")
        ]
    else:
        found = [c for c in spare if all(_TIME_LIKE.fullmatch(row[c]) for row in table.head)]
    if len(found) > 1 and not hints.loading:
        offered = quote_names(names[c] if names else str(c + 1) for c in found)
        raise reading.error(
            f"{offered} could each be the time. Choose one, as in --time-column {found[0] + 1}."
        )
    if not found and hints.needs_times:
        raise reading.error(
            "it has no column that plainly holds times. Name it with --time-column."
        )
    return next(iter(found), None)


def _ask_about_opponents(table: Table, spare: list[int], reading: Reading) -> None:
    """Refuse unsigned weights beside an unused column that may tell friends from opponents."""
    hints = reading.hints
    if hints.type_column or hints.sign_column or hints.weight_range or hints.negative_types == ():
        return
    for column in spare:
        name, cells = table.names[column] if table.names else str(column + 1), table.column(column)
        words = [
            spell(cell) for cell in cells[~mark_blanks(cells)].unique()[: _MAX_TYPES + 1].tolist()
        ]
        found = signs.parse_signs(pd.Series(words, dtype=object))
        is_signs = (found < 0).any() and not np.isnan(found).any()
        is_repeated = len(words) < len(cells) or suggests_role("type", name)
        is_types = (
            1 < len(words) <= _MAX_TYPES
            and is_repeated
            and (are_words(words) or {*words} == {"0", "1"})
        )
        if is_signs or is_types:
            flags = f"--{'sign' if is_signs else 'type'}-column {shlex.quote(name)}"
            if not (is_signs or hints.loading):
                flags += f" --negative-types {shlex.quote(words[-1])}"
            raise reading.error(
                f"no weight is negative, and the column {quote_names([name])} holds "
                f"{format_value(words)}. If that tells friends from opponents, name it "
                f"and any hostile type, as in {flags}. If not, pass --type-column none."
            )


def _read_weights(
    table: Table, roles: dict[str, int], spare: list[int], reading: Reading
) -> Vector:
    names = table.names or [f"column {c + 1}" for c in range(table.cells.shape[1])]
    if "weight" not in roles:
        weights = np.ones(len(table.cells))
    elif np.isnan(
        weights := parse_weights(table.column(roles["weight"]), reading, table.delimiter)
    ).any():
        _check_other_weights(table, names, roles["weight"], spare, reading)
        types = (
            [roles["type"]]
            if "type" in roles
            else [c for c in spare if suggests_role("type", names[c])]
        )
        advice = _advise_by_type(table.column(types[0]), weights, reading) if types else ""
        check_complete(weights, table.cells.index, reading, advice)
    if "sign" not in roles:
        return weights
    called = {role: names[column] for role, column in roles.items()}
    return _apply_signs(weights, spell_column(table.column(roles["sign"])), called, reading)


def _advise_by_type(types: "pd.Series[Any]", weights: Vector, reading: Reading) -> str:
    weighted = pd.Series(~np.isnan(weights)).groupby(spell_column(types).to_numpy()).any()
    by_type = {str(type_): bool(has) for type_, has in weighted.items()}
    negative = reading.hints.negative_types or ()
    return "" if "" in by_type else advise_on_unweighted_types(by_type, WEIGHT, negative)


def _check_other_weights(
    table: Table, names: Sequence[str], weight: int, spare: list[int], reading: Reading
) -> None:
    """Refuse a missing weight if the edge has a number in a column that weighted edges leave empty.

    That number is probably its weight under another name, which a default weight would discard.
    """
    blank = mark_blanks(table.column(weight))
    for column in spare if reading.hints.default_weight is None else ():
        own = spell_column(table.column(column))
        if (own[~blank] == "").all() and not suggests_role("time", names[column]):
            reading.refuse(
                own[blank].map(looks_numeric).astype(bool),
                f"the weight is missing, but {quote_names([names[column]])} has a number. If that "
                f"is this edge's weight, move it to {quote_names([names[weight]])}; if not, fill "
                "one in.",
            )


def _apply_signs(
    magnitudes: Vector, cells: "pd.Series[str]", column_names: dict[str, str], reading: Reading
) -> Vector:
    """Give each weight the sign in `cells`. Refuse a sign that is unreadable or contradicts it."""
    required, sign = bool(reading.hints.sign_column), quote_names([column_names["sign"]])
    if required:
        magnitudes = np.abs(magnitudes)
    elif (magnitudes < 0).any() and not reading.hints.weight_column:
        raise reading.error(
            f"{sign} and {quote_names([column_names['weight']])} both hold signs. Choose with "
            "--weight-column."
        )
    edge_signs = signs.parse_signs(cells, any_size=required)
    if (bad := signs.find_conflicts(magnitudes, edge_signs)).any():
        problem = "contradicts the weight" if (magnitudes < 0).any() else "is not 1, -1, + or -"
        reading.refuse(
            pd.Series(bad, cells.index),
            f"{format_value(cells[bad].iloc[0])} in {sign} {problem}. Correct it, or pass "
            "--sign-column none if the weights alone tell friends from opponents.",
        )
    hints, signed = reading.hints, signs.combine(magnitudes, edge_signs)
    signed, filled = signs.fill_gaps(signed, edge_signs, hints.weight_codes, hints.default_weight)
    if filled:
        reading.state(
            f"{format_count(filled, 'edge')} took the default weight, with the sign in {sign}."
        )
    # A later call would fill the gap without its sign.
    reading.refuse(
        pd.Series(np.isnan(signed) & (edge_signs <= 0), cells.index),
        "this edge has a sign and no weight. Fill the weight in, or pass --default-weight 1.",
    )
    return signed
