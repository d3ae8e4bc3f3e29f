"""Results as a table for people, CSV for spreadsheets or JSON for programs."""

import csv
import io
import json
import math
import re
import sys
from collections.abc import Iterator, Mapping
from typing import Any

import click
import numpy as np
import pandas as pd
from rich.cells import cell_len

FORMATS = ("table", "csv", "json")
_ROWS_ON_A_TERMINAL = 40
_APPENDED = re.compile(r"(meanOpinion|variance|\.overallOpinion(Before|After))$")
"""Entries that maps have gained. In a CSV they go last, so that no other column moves."""
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def show_rows(frame: pd.DataFrame, form: str) -> None:
    if form == "table" and "name" in frame:
        # People read the name, so the long element id goes last, and a repeated key goes away.
        column = str(frame.columns[list(frame.columns).index("name") - 1])
        frame, nodes = frame.drop(columns=column), frame[column]
        if not nodes.equals(frame["name"].rename(column)):
            frame = frame.assign(**{column: nodes})
    for end in ("source", "target"):
        if form == "table" and f"{end}.name" in frame:
            frame = frame.drop(columns=end).rename(columns={f"{end}.name": end})
    hidden = len(frame) - _ROWS_ON_A_TERMINAL if form == "table" and sys.stdout.isatty() else 0
    shown = frame.iloc[:_ROWS_ON_A_TERMINAL] if hidden > 0 else frame
    rows = [[_plain(value) for value in row] for row in shown.itertuples(index=False)]
    header = [str(name) for name in frame.columns]
    if form == "json":
        _json([dict(zip(header, row, strict=True)) for row in rows])
    elif form == "csv":
        _csv([header, *rows])
    else:
        show_table([header, *rows])
    if hidden > 0:
        click.echo(f"… and {hidden:,} more rows. Pipe the output to get them all.", err=True)


def show_summary(summary: Mapping[str, Any], form: str) -> None:
    if form == "json":
        _json(summary)
        return
    flat = dict(_flattened({k: v for k, v in summary.items() if k != "configuration"}))
    if form == "csv":
        flat = dict(sorted(flat.items(), key=lambda item: bool(_APPENDED.search(item[0]))))
        _csv([list(flat), list(flat.values())])
    else:
        show_table([[key, _cell(value)] for key, value in flat.items() if key != "warnings"])


def show_table(rows: list[list[Any]]) -> None:
    cells = [[_cell(value) for value in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    lasts = (next((v for v in own[::-1] if v is not None), None) for own in zip(*rows, strict=True))
    numeric = [isinstance(value, int | float) for value in lasts]
    for row in cells:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        padded = [g + c if n else c + g for c, g, n in zip(row, gaps, numeric, strict=True)]
        sys.stdout.write("  ".join(padded).rstrip() + "\n")
    sys.stdout.flush()


def spreadsheet_safe(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    if isinstance(value, list):
        return json.dumps(value, default=str)
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def _csv(rows: list[list[Any]]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([spreadsheet_safe(value) for value in row] for row in rows)
    encoding = sys.stdout.encoding
    try:
        data = text.getvalue().encode(encoding)
    except UnicodeEncodeError:
        click.echo(f"Note: {encoding} cannot hold every name, so this CSV is UTF-8.", err=True)
        data = text.getvalue().encode("utf-8", "backslashreplace")
    click.echo(data, nl=False)


def _json(value: object) -> None:
    click.echo(json.dumps(value, default=str))


def _flattened(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    missing = value is pd.NA or (isinstance(value, float) and not math.isfinite(value))
    return None if missing else value


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.6f}" if value == 0 or 1e-4 <= abs(value) < 1e12 else f"{value:.2e}"
    if isinstance(value, list):
        return f"[{', '.join(map(_cell, value))}]"
    text = "" if value is None else str(value)
    # A name must not be able to move the cursor or start a new row.
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
    return text.encode(sys.stdout.encoding, "backslashreplace").decode(sys.stdout.encoding)
