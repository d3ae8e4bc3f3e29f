"""Results as a table for people, CSV for spreadsheets or JSON for programs."""

import csv
import io
import json
import math
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
import numpy as np
import pandas as pd

from signfj_neo4j.cli.table import cell, fits, show_table
from signfj_neo4j.common.display import flatten
from signfj_neo4j.model.arrays import find_top

if TYPE_CHECKING:
    from signfj_neo4j.calls.spec import RowOrder

FORMATS = ("table", "csv", "json")
_ROWS_ON_A_TERMINAL = 40
_RELEASED_COLUMNS = Path(__file__).with_name("released_columns.json")
"""The CSV header of each summary as it was released, by procedure. Newer columns go after these."""
_ELEMENT_ID = re.compile(r"\d+:[0-9a-f-]{36}:\d+")
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def show_rows(frame: pd.DataFrame, form: str, order: "RowOrder | None" = None) -> None:
    hidden = len(frame) - _ROWS_ON_A_TERMINAL if form == "table" and sys.stdout.isatty() else 0
    if hidden > 0:
        scores = np.asarray(order.score(frame), float) if order else np.zeros(len(frame))
        frame = frame.iloc[find_top(np.nan_to_num(scores, nan=-np.inf), _ROWS_ON_A_TERMINAL)]
    frame = _by_name(frame) if form == "table" else frame
    rows = [[_plain(value) for value in row] for row in frame.itertuples(index=False)]
    header = [str(name) for name in frame.columns]
    if form == "json":
        _json([dict(zip(header, row, strict=True)) for row in rows])
    elif form == "csv":
        _csv([header, *rows])
    else:
        _table(header, rows)
    if hidden > 0:
        which = f": {order.description}" if order else ""
        note = f"The top {len(frame)} of {len(frame) + hidden:,} rows{which}."
        click.echo(f"{note}\nPipe the output to get them all.", err=True)


def _table(header: list[str], rows: list[list[Any]]) -> None:
    """Where room is short, a figure that all rows share is said once, below them."""
    shared = {}
    if len(rows) > 1 and not fits([header, *rows]):
        for at, (first, *others) in enumerate(zip(*rows, strict=True)):
            if isinstance(first, float) and set(map(cell, others)) == {cell(first)}:
                shared[at] = first
    kept = [at for at in range(len(header)) if at not in shared]
    naming = [n for n, at in enumerate(kept, 1) if header[at] in ("name", "target")]
    show_table([[row[at] for at in kept] for row in (header, *rows)], min(naming, default=1))
    if shared:
        sys.stdout.write("\nIn every row:\n")
        show_table([[header[at], value] for at, value in shared.items()])


def _by_name(frame: pd.DataFrame) -> pd.DataFrame:
    """People read names, so a node's key goes last, or away if it only repeats the name."""
    if sys.stdout.isatty() and "errorBound" in frame:
        frame = frame.drop(columns="errorBound").assign(errorBound=frame["errorBound"])
    if "name" in frame:
        column = str(frame.columns[list(frame.columns).index("name") - 1])
        frame, keys = frame.drop(columns=column), frame[column]
        telling = frame["name"].notna().all() and frame["name"].astype(str).is_unique
        if not (keys.equals(frame["name"].rename(column)) or (telling and _are_bulky(keys))):
            frame = frame.assign(**{column: _shortened(keys)})
    for end in ("source", "target"):
        if (name := f"{end}.name") in frame:
            names = frame[name].astype(object).where(frame[name].notna(), _shortened(frame[end]))
            frame = frame.assign(**{end: names}).drop(columns=name)
    if "relationship" in frame:
        frame = frame.assign(relationship=_shortened(frame["relationship"]))
    return frame


def _are_bulky(keys: "pd.Series[Any]") -> bool:
    """Whether these are element ids on a terminal, which has no room for them."""
    ids = (isinstance(key, str) and _ELEMENT_ID.fullmatch(key) for key in keys)
    return sys.stdout.isatty() and all(ids)


def _shortened(keys: "pd.Series[Any]") -> "pd.Series[Any]":
    """All element ids of one database begin alike."""
    return keys.map(lambda each: f"...:{each.rpartition(':')[2]}") if _are_bulky(keys) else keys


def show_summary(summary: Mapping[str, Any], form: str, procedure: str = "") -> None:
    if form == "json":
        _json(summary)
        return
    flat = dict(flatten({k: v for k, v in summary.items() if k != "configuration"}))
    if form == "csv":
        released = json.loads(_RELEASED_COLUMNS.read_text("utf-8")).get(procedure, [])
        flat = {name: flat[name] for name in (*released, *flat) if name in flat}
        _csv([list(flat), list(flat.values())])
    else:
        show_table([[key, cell(value)] for key, value in flat.items() if key != "warnings"])


def spreadsheet_safe(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    if isinstance(value, list):
        return json.dumps(value, default=str)
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def _csv(rows: list[list[Any]]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([spreadsheet_safe(value) for value in row] for row in rows)
    encoding = sys.stdout.encoding or "utf-8"
    try:
        data = text.getvalue().encode(encoding)
    except UnicodeEncodeError:
        click.echo(f"Note: {encoding} cannot hold every name, so this CSV is UTF-8.", err=True)
        data = text.getvalue().encode("utf-8", "backslashreplace")
    click.echo(data, nl=False)


def _json(value: object) -> None:
    click.echo(json.dumps(value, default=str))


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    missing = value is pd.NA or (isinstance(value, float) and not math.isfinite(value))
    return None if missing else value
