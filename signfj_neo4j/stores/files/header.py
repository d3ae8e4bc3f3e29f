"""Finds a table's header, if it has one, and which column holds what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from signfj_neo4j.analyses.spelling import literal, quoted
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.table import COLUMNS, SPACE, Table, is_data
from signfj_neo4j.stores.files.values import looks_numeric

_PATTERNS = {
    "source": r"(source|src|from|start|rater|truster)(node|user)?(id|name)?|u|(node|user|id)[1a]",
    "target": r"(target|dst|dest|destination|to|end|ratee|trustee)(node|user)?(id|name)?|v"
    r"|(node|user|id)[2b]",
    "weight": r"(edge)?(weight|sign|value)|rating|score|w|strength|trust|sentiment|vote|polarity",
    "id": r"(node|user|person|vertex)?id|node|user|person|vertex|key",
    "opinion": r"(internal|innate)?opinion|s|stance|belief|attitude",
}
_LOOK_AHEAD = 30


def plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def means(role: str, name: str) -> bool:
    return bool(re.fullmatch(_PATTERNS[role], plain(name)))


@dataclass(frozen=True)
class Sheet:
    rows: pd.DataFrame
    """Text cells, indexed by line."""
    names: list[str] | None
    roles: dict[str, int]
    """The column of each role. The last role, the number, may be absent."""
    delimiter: str

    def column(self, role: str) -> "pd.Series[str]":
        return self.rows.iloc[:, self.roles[role]]


def read_sheet(table: Table, roles: Sequence[str], reading: Reading) -> Sheet:
    """`roles` are those of the columns that name nodes, then that of the number."""
    if table.cells.empty:
        raise reading.error("it has no rows. Check that it is the right file.")
    across, down = table.cells.iloc[0, 1:].tolist(), table.cells.iloc[1:COLUMNS, 0].tolist()
    if len(across) > 1 and across == down:
        raise reading.error("this is a matrix. Save it with one row for each edge or node.")
    start, names = _find_header(table, roles, reading)
    rows = table.cells.iloc[start:]
    if rows.empty:
        raise reading.error("it has no rows below its header. Check that it is the right file.")
    used = np.flatnonzero((rows != "").any(axis=0) | np.array([bool(n) for n in names or [""]]))
    rows, names = rows.iloc[:, used], names and [names[column] for column in used]
    sheet = Sheet(rows, names, _assign(rows, names, roles, reading), table.delimiter)
    _check_rows(sheet, roles, reading)
    return sheet


def _given(role: str, reading: Reading) -> str | None:
    given: str | None = getattr(reading.hints, f"{role}_column")
    return given


def _is_header(cells: Sequence[str], roles: Sequence[str], reading: Reading) -> bool:
    if any(map(looks_numeric, cells)):
        return False
    named = [plain(cell) for cell in cells]
    hits = sum(
        plain(_given(role, reading) or "?") in filter(None, named)
        or any(means(role, cell) for cell in cells)
        for role in roles
    )
    return hits >= 2


def _find_header(
    table: Table, roles: Sequence[str], reading: Reading
) -> tuple[int, list[str] | None]:
    """The position of the first row of data, and the names above it."""
    cells, keys = table.cells, len(roles) - 1
    top: list[list[str]] = cells.iloc[:_LOOK_AHEAD].to_numpy().tolist()
    if reading.hints.header is not None:
        return (1, top[0]) if reading.hints.header else (0, None)
    for position, row in enumerate(top):
        if _is_header(row, roles, reading):
            return position + 1, row
        # Split at its spaces, a title can look like a row.
        if is_data(row, keys) and (table.delimiter != SPACE or position >= 3):
            break
    start = next((n for n, row in enumerate(top) if sum(map(bool, row)) > 1), 0)
    for line in cells.index[:start]:
        reading.note(f"line {line} was taken for a title.")
    first, line, below = top[start], cells.index[start], cells.iloc[start + 1 :]
    ids = below.iloc[:, :keys]
    strangers = not ids.isin(first[:keys]).to_numpy().any()
    sample = below.iloc[:_LOOK_AHEAD].to_numpy()
    numbered = len(below) > 0 and all(map(looks_numeric, sample[:, :keys].ravel()))
    wordy = not any(map(looks_numeric, first[:keys]))
    if first == [str(n) for n in range(len(first))] and len(below) and not numbered:
        reading.note(f"line {line} was taken for the numbers of the columns.")
        return start + 1, None
    if wordy and strangers and not any(map(looks_numeric, first)):
        if numbered or (
            len(below) and is_data(sample[0].tolist(), keys) and first[keys:][:1] != [""]
        ):
            reading.note(f"line {line} was taken for the header.")
            return start + 1, first
    elif wordy and numbered and strangers and len(below) > 2:
        raise reading.error(
            f"this may be a title, or a row. Pass {reading.flag('skip-rows')} {line}, "
            f"or {reading.flag('no-header')}.",
            line,
        )
    if len(table.comment) == cells.shape[1] and _is_header(table.comment, roles, reading):
        return start, table.comment
    return start, None


def find_column(
    wanted: str, role: str, names: list[str] | None, width: int, reading: Reading
) -> int:
    """A column given by its name, or by its number from 1."""
    for key in (str, plain):
        if key(wanted) and (spelt := [key(name) for name in names or []]).count(key(wanted)) == 1:
            return spelt.index(key(wanted))
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    offered = f"one of {quoted(filter(None, names))}, or " if names else ""
    raise reading.error(
        f"it has no single column {literal(wanted)}. Give --{role}-column {offered}a number "
        f"from 1 to {width}."
    )


def _assign(
    rows: pd.DataFrame, names: list[str] | None, roles: Sequence[str], reading: Reading
) -> dict[str, int]:
    width, number = rows.shape[1], roles[-1]
    found = {
        role: find_column(wanted, role, names, width, reading)
        for role in (*roles, *["type"] * (number == "weight"))
        if (wanted := _given(role, reading))
    }
    if len(set(found.values())) < len(found):
        raise reading.error("two flags name the same column. Give each its own.")
    for role in (role for role in roles if role not in found):
        fitting = [c for c, name in enumerate(names or []) if means(role, name)]
        if len(fitting := [c for c in fitting if c not in found.values()]) > 1:
            offered = quoted((names or [])[column] for column in fitting)
            raise reading.error(f"{offered} could each be the {role}. Choose with --{role}-column.")
        found |= dict.fromkeys([role] * len(fitting), *fitting)
    spare = [c for c in range(width) if c not in found.values() and (not names or names[c])]
    wanted_roles = [r for r in roles if r not in found and not (r == number and "type" in found)]
    if not wanted_roles or (wanted_roles == ["weight"] and not spare):
        return found
    if len(spare) < len([role for role in wanted_roles if role != "weight"]):
        raise reading.error(
            f"its rows have {width} of the columns {', '.join(roles)}. "
            f"If they are split otherwise, pass {reading.flag('delimiter')}."
        )
    # A third column beside `source` and `target` could as well be a time.
    unsure = names and (len(spare) > len(wanted_roles) or wanted_roles == ["weight"])
    counted = rows.iloc[:, 0].tolist() in ([str(n + s) for n in range(len(rows))] for s in (0, 1))
    if unsure or (not found and counted and len(spare) > len(roles) and len(rows) > 2):
        offered = quoted(names[c] for c in spare) if names else f"its {width} columns"
        flags = ", ".join(f"--{role}-column" for role in wanted_roles)
        types = " (or --type-column, for words such as ENEMY)" if "weight" in wanted_roles else ""
        raise reading.error(f"which of {offered} is the {wanted_roles[0]}? Pass {flags}{types}.")
    if len(spare) > len(wanted_roles):
        reading.note(f"it has no header, so its first columns were taken for {', '.join(roles)}.")
    return found | dict(zip(wanted_roles, spare, strict=False))


def _check_rows(sheet: Sheet, roles: Sequence[str], reading: Reading) -> None:
    rows = sheet.rows
    for role in (role for role in sheet.roles if role != roles[-1]):
        reading.refuse(
            sheet.column(role) == "", f"the {role} is missing. Fill it in, or delete the row."
        )
        reading.refuse(
            sheet.column(role).str.contains("\n", regex=False),
            f'the {role} runs over several lines. Is a quotation mark (") left open?',
        )
    if _given(roles[-1], reading) and not sheet.names:
        return
    if not sheet.names and rows.shape[1] == len(roles) + 1 and sheet.delimiter == ",":
        whole, rest = rows.iloc[:, -2], rows.iloc[:, -1]
        if whole.str.fullmatch(r"[-+−]?\d+").all() and rest.str.fullmatch(r"\d{1,3}").all():
            raise reading.error(
                f"{whole.iloc[0]},{rest.iloc[0]} may be one number or two columns. Put such "
                f"numbers in quotation marks, or pass --{roles[-1]}-column {len(roles)}.",
                rows.index[0],
            )
    # The usual cause of a row that is too long is 0,5 in a file that commas split.
    last = rows.iloc[:, -1] != ""
    unnamed = not sheet.names[-1] if sheet.names else not last.all()
    if unnamed and rows.shape[1] - 1 not in sheet.roles.values():
        reading.refuse(
            last,
            f"this row has more cells than {'the header' if sheet.names else 'others'}. Put "
            "quotation marks around a name or a number that holds the delimiter.",
        )
