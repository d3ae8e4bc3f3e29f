"""Prints results as a table for people, CSV for spreadsheets or JSON for programs."""

import csv
import io
import json
import math
import re
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import click
import numpy as np
import pandas as pd

from signfj_neo4j.cli.table import fits_terminal, format_cell, show_table
from signfj_neo4j.common.display import flatten
from signfj_neo4j.model.arrays import find_top

if TYPE_CHECKING:
    from signfj_neo4j.calls.spec import RowOrder

FORMATS = ("table", "csv", "json")
_ROWS_ON_A_TERMINAL = 40
_ON_REQUEST = (
    "stability",
    "wonOver",
    "lost",
    "mostMoved",
    "totalInfluence",
    "expressedOpinion",
    "relationship",
    "subfaction",
    "sharedCount",
    "evidence",
    "vote",
    "dissent",
)
"""A table leaves these columns out if they are empty, as they are unless a key asks for them."""
_ELEMENT_ID = re.compile(r"\d+:[0-9a-f-]{36}:\d+")
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def show_rows(frame: pd.DataFrame, form: str, order: "RowOrder | None" = None) -> None:
    """Print rows in one of `FORMATS`. A table on a terminal shows only the top rows by `order`."""
    hidden = len(frame) - _ROWS_ON_A_TERMINAL if form == "table" and sys.stdout.isatty() else 0
    if hidden > 0:
        scores = np.asarray(order.score(frame), float) if order else np.zeros(len(frame))
        frame = frame.iloc[find_top(np.nan_to_num(scores, nan=-np.inf), _ROWS_ON_A_TERMINAL)]
    frame = _arrange_by_name(frame) if form == "table" else frame
    rows = [[_to_python(value) for value in row] for row in frame.itertuples(index=False)]
    header = [str(name) for name in frame.columns]
    if form == "json":
        _show_json([dict(zip(header, row, strict=True)) for row in rows])
    elif form == "csv":
        _show_csv([header, *rows])
    else:
        _show_compact_table(header, rows)
    if hidden > 0:
        which = f": {order.description}" if order else ""
        note = f"The top {len(frame)} of {len(frame) + hidden:,} rows{which}."
        click.echo(f"{note}\nPipe the output to get them all.", err=True)


def _show_compact_table(header: list[str], rows: list[list[Any]]) -> None:
    """Print a table. If it is too wide, a number that all rows share goes once below them."""
    shared = {}
    if len(rows) > 1 and not fits_terminal([header, *rows]):
        for index, (first, *others) in enumerate(zip(*rows, strict=True)):
            if isinstance(first, float) and set(map(format_cell, others)) == {format_cell(first)}:
                shared[index] = first
    shown = [index for index in range(len(header)) if index not in shared]
    name_columns = [n for n, index in enumerate(shown, 1) if header[index] in ("name", "target")]
    show_table(
        [[row[index] for index in shown] for row in (header, *rows)], min(name_columns, default=1)
    )
    if shared:
        sys.stdout.write("\nIn every row:\n")
        show_table([[header[index], value] for index, value in shared.items()])


def _arrange_by_name(frame: pd.DataFrame) -> pd.DataFrame:
    """Rearrange a table for people, who read names and not keys.

    A node's key moves to the end. It is dropped if it only repeats the name, or if it is an element
    id on a terminal and the names tell the rows apart.
    """
    frame = frame.drop(columns=[n for n in _ON_REQUEST if n in frame and frame[n].isna().all()])
    if sys.stdout.isatty() and "errorBound" in frame:
        frame = frame.drop(columns="errorBound").assign(errorBound=frame["errorBound"])
    if "name" in frame:
        column = str(frame.columns[list(frame.columns).index("name") - 1])
        frame, keys = frame.drop(columns=column), frame[column]
        names_are_unique = frame["name"].notna().all() and frame["name"].astype(str).is_unique
        if not (
            keys.equals(frame["name"].rename(column)) or (names_are_unique and _are_long_ids(keys))
        ):
            frame = frame.assign(**{column: _shorten_ids(keys)})
    for end in ("source", "target"):
        if (name := f"{end}.name") in frame:
            names = frame[name].astype(object).where(frame[name].notna(), _shorten_ids(frame[end]))
            frame = frame.assign(**{end: names}).drop(columns=name)
    if "relationship" in frame:
        frame = frame.assign(relationship=_shorten_ids(frame["relationship"]))
    return frame


def _are_long_ids(keys: "pd.Series[Any]") -> bool:
    """Tell whether these are element ids on a terminal, which has no room for them."""
    ids = (isinstance(key, str) and _ELEMENT_ID.fullmatch(key) for key in keys)
    return sys.stdout.isatty() and all(ids)


def _shorten_ids(keys: "pd.Series[Any]") -> "pd.Series[Any]":
    """On a terminal, drop the prefix that all element ids of one database share."""
    return keys.map(lambda each: f"...:{each.rpartition(':')[2]}") if _are_long_ids(keys) else keys


def show_summary(summary: Mapping[str, Any], form: str) -> None:
    """Print a summary in one of `FORMATS`."""
    if form == "json":
        _show_json(summary)
        return
    flat = dict(flatten({k: v for k, v in summary.items() if k != "configuration"}))
    if form == "csv":
        _show_csv([list(flat), list(flat.values())])
    else:
        topics = flat.pop("topics", None)
        shown = {key: v for key, v in flat.items() if key != "warnings" and v is not None}
        show_table([[key, format_cell(value)] for key, value in shown.items()])
        if topics:
            sys.stdout.write("\n")
            _show_compact_table(list(topics[0]), [list(row.values()) for row in topics])


def _escape_for_csv(value: Any) -> Any:
    """Prefix an apostrophe to text that a spreadsheet would run as a formula.

    Lists and maps become JSON.
    """
    if isinstance(value, list | dict):
        return json.dumps(value, default=str)
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def _show_csv(rows: list[list[Any]]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([_escape_for_csv(value) for value in row] for row in rows)
    encoding = sys.stdout.encoding or "utf-8"
    try:
        data = text.getvalue().encode(encoding)
    except UnicodeEncodeError:
        click.echo(f"Note: {encoding} cannot hold every name, so this CSV is UTF-8.", err=True)
        data = text.getvalue().encode("utf-8", "backslashreplace")
    click.echo(data, nl=False)


def _show_json(value: object) -> None:
    click.echo(json.dumps(value, default=str))


def _to_python(value: Any) -> Any:
    """Convert a NumPy value to Python's own type, and a missing or infinite one to None."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list):
        return list(map(_to_python, value))
    missing = value is pd.NA or (isinstance(value, float) and not math.isfinite(value))
    return None if missing else value
