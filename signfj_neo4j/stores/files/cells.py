"""This module splits text into a table of text cells, and works out its delimiter and comments."""

import csv
import io
import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from signfj_neo4j.errors import LimitError
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.values import looks_numeric

SPACE = " "
MAX_COLUMNS = 200
MAX_MATRIX_NODES = 5_000
_DELIMITERS = "\t;|, "
_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_SAMPLE = 200
HEAD_LINES = 10 * _SAMPLE
"""The delimiter is chosen from this many lines at the top."""
LONGEST_LINE = 100_000


@dataclass(frozen=True)
class Table:
    """A table before its header is known. Its text cells are indexed by line number."""

    cells: pd.DataFrame
    delimiter: str
    comment: list[str]
    """The cells of the last comment above the rows, which may name the columns."""


def split_line(line: str, delimiter: str) -> list[str]:
    line = line.replace("\t", SPACE).strip() if delimiter == SPACE else line
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def is_data(cells: list[str], id_count: int) -> bool:
    """Tell whether a row looks like data: it has more cells than its ids need, and a number."""
    filled = [cell for cell in cells if cell]
    return len(filled) > id_count and any(map(looks_numeric, filled))


def get_comment_marks(reading: Reading) -> tuple[str, ...]:
    mark = reading.hints.comments
    return ("#", "%") if mark is None else () if mark in ("", "none") else (mark,)


def read_table(text: str, id_count: int, reading: Reading, first_line: int = 1) -> Table:
    """Split text into cells, without its comments and its empty rows and columns.

    Args:
        text: The text, with "\\n" at the ends of lines.
        id_count: How many cells of a row name nodes: 2 for edges, and 1 for nodes.
        reading: The file.
        first_line: The number in the file of the text's first line.
    """
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > LONGEST_LINE:
        problem = f"a line may have {LONGEST_LINE:,} characters. Put each row on its own line."
        raise reading.error(problem, lines.index(longest) + first_line)
    skipped = min(reading.hints.skip_rows, len(lines))
    lines[:skipped] = [""] * skipped
    given = reading.hints.delimiter
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0], re.I):
        given, lines[0] = given or declared[1], ""
    marks = get_comment_marks(reading)
    comments = {n: line for n, line in enumerate(lines) if line.lstrip().startswith(marks)}
    for number in comments:
        lines[number] = ""
    delimiter = (
        _NAMED_DELIMITERS.get(given.lower(), given)
        if given
        else _detect_delimiter(lines, id_count, reading)
    )
    if len(delimiter) != 1 or delimiter in '"\n':
        raise reading.error(f"{reading.flag('delimiter')} takes one character, `tab` or `space`.")
    if reading.hints.comments is None:
        last = next((line for line in reversed(lines) if line.strip()), "")
        check_comments(
            comments, split_line(last, delimiter), delimiter, id_count, reading, first_line
        )
    start = next((number for number, line in enumerate(lines) if line.strip()), 0)
    above = [line.strip().lstrip("#% ") for number, line in comments.items() if number < start]
    cells = _parse(lines, delimiter, reading, first_line)
    return Table(cells, delimiter, split_line(above[-1], delimiter) if above else [])


def _detect_delimiter(lines: list[str], id_count: int, reading: Reading) -> str:
    """Choose the delimiter under which the most lines look like data.

    `user 1,5` splits as well at its comma as at its space, so such a file is refused.
    """
    sample = [line for line in lines[:HEAD_LINES] if line.strip()][:_SAMPLE]
    rows = {mark: [split_line(line, mark) for line in sample] for mark in _DELIMITERS}
    # In "a, b, 1" the spaces only follow the delimiter.
    rows[SPACE] = [row for row in rows[SPACE] if not any(c[-1:] in (",", ";", "|") for c in row)]
    scores = {
        mark: (
            sum(is_data(row, id_count) for row in split_rows),
            sum(len(r) > 1 for r in split_rows),
        )
        for mark, split_rows in rows.items()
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


def check_comments(
    comments: dict[int, str],
    row: list[str],
    delimiter: str,
    id_count: int,
    reading: Reading,
    first_line: int,
) -> None:
    """Refuse a comment that looks like a row, so that no row is dropped in silence.

    `#cats,#dogs,1` may be a row about hashtags, or a row that someone commented out.
    """
    no_numbers = not any(map(looks_numeric, row[id_count:]))
    for number, line in comments.items():
        cells = split_line(line, delimiter)
        if re.match(r"[#%][^\s#%]", line.lstrip()) and (
            any(map(looks_numeric, cells[id_count:])) or (no_numbers and len(cells) == len(row))
        ):
            mark, flag = line.lstrip()[0], reading.flag("comments")
            raise reading.error(
                f"this may be a comment, or a row whose id starts with {mark}. "
                f"Pass {flag} '{mark}' or {flag} none.",
                number + first_line,
            )


def too_wide_error(reading: Reading) -> LimitError:
    return LimitError(
        f"{reading.name}: a row may have {MAX_COLUMNS} columns, or {MAX_MATRIX_NODES:,} in a "
        "square matrix. Give one row for each edge or node."
    )


def _parse(lines: list[str], delimiter: str, reading: Reading, first_line: int) -> pd.DataFrame:
    spaced = delimiter == SPACE
    counts = map(len, map(str.split, lines)) if spaced else (x.count(delimiter) + 1 for x in lines)
    # Names in quotation marks may hold delimiters, so this can be too many.
    width = max(max(counts), 1)
    if width > MAX_COLUMNS and not (
        width < 4 * MAX_MATRIX_NODES
        and sum(map(bool, lines)) <= min(2 * width, MAX_MATRIX_NODES) + 2
    ):
        raise too_wide_error(reading)
    text = "\n".join(lines)
    try:
        cells = (
            pd.read_csv(
                # With a full first row, pandas takes any shorter one.
                io.StringIO(delimiter.join("x" * width) + "\n" + text),
                sep=r"\s+" if spaced else delimiter,
                dtype=str,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                header=None,
                engine="c" if delimiter.isascii() else "python",
            )
            .iloc[1:]
            .fillna("")
        )
    except pd.errors.ParserError:
        line = next((n for n, line in enumerate(lines) if line.count('"') % 2), 0) + first_line
        raise reading.error(
            'a quotation mark (") is not closed. Close or remove it.', line
        ) from None
    heights = np.ones(len(cells), np.int64)
    if '"' in text:
        heights += sum(cells[column].str.count("\n").to_numpy() for column in cells)
    cells.index = pd.Index(first_line + np.cumsum(heights) - heights)
    cells = cells.apply(lambda column: column.str.strip())
    filled = cells != ""
    used: pd.DataFrame = cells.loc[filled.any(axis=1), filled.any(axis=0)]
    return used
