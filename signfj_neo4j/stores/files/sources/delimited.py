"""Splits text into a table, and works out its delimiter and its comments."""

import csv
import re
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from signfj_neo4j.errors import LimitError
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.files.sources import limits
from signfj_neo4j.stores.files.tables.table import SPACE, TEXT, Table
from signfj_neo4j.stores.files.tables.values import are_words, is_data, looks_numeric

_DELIMITERS = "\t;|, "
_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 200, 20_000
_BLOCK_BYTES = 32 << 20
_OPEN_QUOTATION = 'a quotation mark (") is not closed. Close or remove it.'
_STAND_IN = "\x1f"
"""This takes the place of a delimiter that is not ASCII, which the parser would refuse."""


def split_table(text: str, id_count: int, reading: Reading, skipped: int = 0) -> Table:
    """Split text into cells, without its comments and its empty rows and columns.

    Args:
        text: The text, with "\\n" at the ends of lines.
        id_count: How many cells of a row name nodes: 2 for edges, and 1 for nodes.
        reading: The file.
        skipped: How many lines at the top the caller has read itself.
    """
    hints, declared = reading.hints, re.match(r'"?sep=(.)"?[^\w\n]*$', text, re.I | re.M)
    skipped = min(skipped or hints.skip_rows or bool(declared), len(text))
    # With a line end in front, every line starts alike, and the first has the number 1.
    text = "\n" * (skipped + 1) + "".join(text.split("\n", skipped)[skipped:])
    marks = ["#", "%"] if hints.comments is None else {hints.comments} - {"", NONE}
    comments, original = [], text
    if used := [re.escape(mark) for mark in marks if mark in text]:
        pattern = re.compile(rf"\n[ \t]*((?:{'|'.join(used)}).*)")
        end = re.compile(".*").match(text, max(map(text.rfind, marks))).end()  # type: ignore[union-attr]
        comments = list(pattern.finditer(text, 0, end))
        text = pattern.sub("\n", text[:end]) + text[end:]
    # MovieLens separates its columns by two colons.
    if hints.delimiter == "::" or (not hints.delimiter and re.match(r"\s*\d+::[^,;\t\n]*\n", text)):
        text, hints = text.replace("::", "\t"), replace(hints, delimiter="\t")
    lines = list(islice(re.finditer(r"\n[ \t]*\S.*", text), _SAMPLE_LINES))
    sample = [line[0][1:_SAMPLE_CHARACTERS] for line in lines]
    given = hints.delimiter or (declared and declared[1]) or _detect(sample, id_count, reading)
    delimiter = _NAMED_DELIMITERS.get(given.lower(), given)
    if len(delimiter) != 1 or delimiter in '"\n':
        raise reading.error(f"{reading.flag('delimiter')} takes one character, `tab` or `space`.")
    row = split_line(lines[-1][0][1:], delimiter) if lines else []
    for comment in comments if hints.comments is None else ():
        if _may_be_row(comment[1], row, delimiter, id_count):
            mark, flag = comment[1][0], reading.flag("comments")
            raise reading.error(
                f"this may be a comment, or a row whose id starts with {mark}. "
                f"Pass {flag} '{mark}' or {flag} none.",
                original.count("\n", 0, comment.end()),
            )
    above = text.count("\n", 0, lines[0].start()) if lines else 0
    heading = [line for line in islice(re.finditer("\\n(.*)", original), above) if line[1].strip()]
    cells = _parse(text, delimiter, max(len(row), 1), reading)
    return Table(
        cells, delimiter=delimiter, comments=[line[1] for line in heading]
    ).without_blanks()


def split_line(line: str, delimiter: str) -> list[str]:
    line = line.replace("\t", SPACE).strip() if delimiter == SPACE else line
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def _detect(sample: list[str], id_count: int, reading: Reading) -> str:
    """Choose the delimiter under which the most lines look like data.

    `user 1,5` splits as well at its comma as at its space, so such a file is refused.
    """
    # Spaces would also split the sentences that stand above a header with tabs.
    first = next((n for n, line in enumerate(sample) if "\t" in line), 0)
    if all("\t" in line for line in sample[first:]) and are_words(
        "".join(sample[first:][:1]).split("\t")
    ):
        sample = sample[first:] if len(sample) > 2 * first else sample
    rows = {mark: [split_line(line, mark) for line in sample] for mark in _DELIMITERS}
    # In "a, b, 1" the spaces only follow the delimiter.
    rows[SPACE] = [row for row in rows[SPACE] if not any(c[-1:] in (",", ";", "|") for c in row)]
    scores = {
        mark: (sum(is_data(row, id_count) for row in split), sum(len(row) > 1 for row in split))
        for mark, split in rows.items()
    }
    # A header such as `name;friend 1;friend 2` can be the only line that spaces split.
    if 2 * scores[SPACE][1] <= max(count for _, count in scores.values()):
        scores[SPACE] = 0, scores[SPACE][1]
    best = max(scores, key=scores.__getitem__)
    if best == "," and scores[best] == scores[SPACE] and scores[best][0]:
        raise reading.error(
            "its columns may be split by commas, or by spaces with decimal commas. "
            f"Pass {reading.flag('delimiter')} comma or space."
        )
    return best


def _may_be_row(comment: str, row: list[str], delimiter: str, id_count: int) -> bool:
    """Tell whether a comment is like `row`. `#cats,#dogs,1` may be a row about hashtags."""
    cells = split_line(comment, delimiter)
    has_no_numbers = not any(map(looks_numeric, row[id_count:]))
    is_alike = any(map(looks_numeric, cells[id_count:])) or (
        has_no_numbers and len(cells) == len(row)
    )
    return bool(re.match(r"[#%][^\s#%]", comment)) and is_alike


def _parse(text: str, delimiter: str, width: int, reading: Reading) -> pd.DataFrame:
    """Parse text that starts with an empty line, and whose rows mostly have `width` cells."""
    limits.check_shape(line_count := text.count("\n"), width, reading)
    mark = delimiter if delimiter.isascii() else _STAND_IN
    text = text.replace(delimiter, mark).replace("\t", SPACE if mark == SPACE else "\t")
    if mark == SPACE:
        text = re.sub(r'(?<!\S)("[^"\n]*")|( ) +', r"\1\2", text) if "  " in text else text
        text = text.replace("\n ", "\n")
    elif '"' in text and ' "' in text:
        text = re.sub(rf'(?<=[\n{re.escape(mark)}]) +"', '"', text)
    # Only an open quotation mark can keep the empty line that is added here from being a row.
    table, others = _read_rows(text + "\n\n", mark, width, reading)
    if others:
        places, count = np.array([row.number - 1 for row in others]), len(table)
        if places[-1] == count + len(others) - 1:
            raise reading.error(
                _OPEN_QUOTATION, text.count("\n", 0, text.rfind(others[-1].text.rstrip()))
            )
        width = max(width, *(row.actual_columns for row in others))
        limits.check_shape(line_count, width, reading)
        padded = "".join(row.text + mark * (width - row.actual_columns) + "\n" for row in others)
        parts = [table, _read_rows(padded, mark, width, reading)[0]]
        added = np.arange(len(others))
        order = np.insert(np.arange(count), places - added, count + added)
        table = pa.concat_tables(parts, promote_options="default").take(order)
    columns = [column.fill_null("") for column in table.columns]
    lines: Any = pd.RangeIndex(len(table))
    if len(table) < line_count + 2:
        breaks = sum(pc.count_substring(column, "\n").to_numpy() for column in columns)
        lines = lines + np.cumsum(breaks) - breaks
    if any(column[-1].as_py() for column in columns):
        raise reading.error(_OPEN_QUOTATION, lines[-1])
    if any(space in text for space in ' \t"' if space != mark):
        columns = [pc.utf8_trim_whitespace(column) for column in columns]
    if mark != delimiter:
        columns = [pc.replace_substring(column, mark, delimiter) for column in columns]
    return pd.DataFrame(dict(enumerate(pd.array(c, TEXT) for c in columns)), lines, copy=False)


def _read_rows(text: str, delimiter: str, width: int, reading: Reading) -> tuple[Any, list[Any]]:
    """Return an Arrow table of the rows that have `width` cells, and a list of the other rows."""
    names, others = list(map(str, range(width))), []

    def set_aside(row: Any) -> str:
        others.append(row)
        return "skip"

    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(text.encode(errors="replace")),
            # On several threads, it would not number the rows that it sets aside.
            pyarrow.csv.ReadOptions(use_threads=False, block_size=_BLOCK_BYTES, column_names=names),
            pyarrow.csv.ParseOptions(
                delimiter=delimiter,
                newlines_in_values='"' in text,
                ignore_empty_lines=False,
                invalid_row_handler=set_aside,
            ),
            pyarrow.csv.ConvertOptions(
                check_utf8=False, column_types=dict.fromkeys(names, pa.large_string())
            ),
        )
    except pa.ArrowInvalid:
        raise LimitError(
            f"{reading.name} has a row of over {_BLOCK_BYTES >> 20} MiB, the limit. Is a quotation "
            'mark (") left open?'
        ) from None
    return table, others
