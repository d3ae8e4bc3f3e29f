"""Parses numbers as people write them, with either decimal mark and any minus sign."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.missing_codes import replace_codes
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.table import TEXT, mark_blanks, spell, spell_column
from signfj_neo4j.stores.frames.signs import SIGN_WORDS

_TIDY = str.maketrans("−–‐‑－＋．０１２３４５６７８９", "-----+.0123456789")
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}\b)")
_NUMBER_LIKE = re.compile(r"[+-]|[+-]?[.,]?\d[\d.,]*(e[+-]?\d+)?", re.ASCII | re.I)
_NUMBERS = int, float
MISSING_WORDS = {"", "na", "n/a", "#n/a", "nan", "null", "none"}
"""These cells, in lower case, stand for a missing value."""


def _tidy(cell: str) -> str:
    return _SPACED_THOUSANDS.sub("", cell.translate(_TIDY))


def looks_numeric(cell: str) -> bool:
    """Tell whether a cell could be a number under either decimal mark, or is a bare + or -."""
    return bool(_NUMBER_LIKE.fullmatch(_tidy(cell.strip())))


def are_words(cells: Sequence[str]) -> bool:
    return all(cells) and not any(map(looks_numeric, cells))


def is_data(cells: Sequence[str], id_count: int) -> bool:
    """Tell whether a row looks like data: it has more cells than its ids need, and a number."""
    return sum(map(bool, cells)) > id_count and any(map(looks_numeric, cells))


def _compile_pattern(mark: str) -> re.Pattern[str]:
    point, group = re.escape(mark), re.escape("," if mark == "." else ".")
    whole = rf"(\d+|[1-9]\d{{0,2}}({group}\d{{3}})+)"
    return re.compile(rf"[+-]?({whole}({point}\d*)?|{point}\d+)(e[+-]?\d+)?", re.ASCII | re.I)


_PATTERNS = {mark: _compile_pattern(mark) for mark in ".,"}


def _parse(text: str, mark: str) -> float:
    if not _PATTERNS[mark].fullmatch(text):
        return np.nan
    return float(text.replace("," if mark == "." else ".", "").replace(mark, "."))


def parse_numbers(
    cells: "pd.Series[Any]",
    noun: str,
    reading: Reading,
    delimiter: str | None = None,
    missing: Sequence[float | str] = (),
) -> Vector:
    """Parse a column of cells, in which missing values become NaN.

    Unless a flag gives the decimal mark, the one that can read more of the cells is used. If both
    read as many and they disagree, as on 1,500, the column is refused.

    Args:
        cells: The cells, indexed by line.
        noun: What messages call a value, such as "weight" or "opinion".
        reading: The file.
        delimiter: The table's delimiter. A semicolon suggests decimal commas.
        missing: The declared codes for a missing value.

    >>> from signfj_neo4j.stores.files.reading import Hints
    >>> cells = pd.Series(["+1", "−0,5", "1.000,25"])
    >>> parse_numbers(cells, "weight", Reading("", Hints())).tolist()
    [1.0, -0.5, 1000.25]
    """
    marks = reading.hints.decimal or ""
    # Semicolons come from places that write 1.234 for a thousand and more.
    has_points = marks == "." or not (marks or delimiter == ";")
    if (plain := _read_plain_numbers(cells, has_points=has_points)) is not None:
        return replace_codes(plain, missing)
    codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    found = distinct.tolist()
    typed = np.array([cell if type(cell) in _NUMBERS else np.nan for cell in found], float)
    texts = ["" if type(c) in _NUMBERS or c in missing else _tidy(spell(c)) for c in found]
    # Beside a workbook's fractions, text with a comma shows that some cells were misread.
    if not marks and has_points and ((typed % 1 > 0).any() or "," not in "".join(texts)):
        marks = "."

    def refuse(which: Any, problem: str) -> None:
        if (bad := np.asarray(which, bool)[codes]).any():
            cell, line = cells[bad].iloc[0], cells.index[bad][0]
            message = problem.format(f"the {noun} {format_value(spell(cell))}")
            raise reading.error(message, line, int(bad.sum()))

    by_mark = {mark: np.array([_parse(t, mark) for t in texts], float) for mark in marks or ".,"}
    values, *rivals = sorted(by_mark.values(), key=lambda each: int(np.isnan(each).sum()))
    for other in rivals:
        if np.isnan(other).sum() == np.isnan(values).sum():
            refuse(
                np.isfinite(values) & np.isfinite(other) & (values != other),
                "{} may have decimals or thousands. Say which mark starts the decimals with "
                f"{reading.flag('decimal')}.",
            )
        elif (grouped := np.flatnonzero(np.abs(values) > np.abs(other))).size:
            reading.state(f"{format_value(texts[grouped[0]])} was read as {values[grouped[0]]:g}.")
    values = np.where(np.isnan(typed), values, typed)
    signs = np.array([SIGN_WORDS.get(text.lower(), np.nan) for text in texts])
    bare = ~np.isnan(signs)
    # Among numbers, and with no plus to match it, a dash more likely stands for nothing.
    if ("+" in texts and all(len(text) == 1 for text in np.array(texts)[bare])) or (
        noun == "weight" and bare.all()
    ):
        values[bare] = signs[bare]
    gaps = np.array([text.lower() in MISSING_WORDS for text in texts], bool) & np.isnan(typed)
    words = noun == "weight" and np.isnan(values).all()
    advice = "If such words are types, name their column with --type-column." if words else ""
    if noun == "opinion" and np.isnan(values).all():
        advice = """Say what such words stand for, as in --opinion-values '{{"D": -1, "R": 1}}'."""
    elif noun == "opinion":
        advice = "Correct it or, if it stands for no answer, list it with --missing-opinions."
    refuse(~np.isfinite(values) & ~gaps, f"{{}} is not a plain number. {advice or 'Correct it.'}")
    return replace_codes(values, missing)[codes]


def _read_plain_numbers(cells: "pd.Series[Any]", *, has_points: bool) -> Vector | None:
    """Read a column at once, if it is typed or Arrow can parse each cell as a finite number."""
    if cells.dtype.kind in "iu":
        return cells.to_numpy(np.float64, na_value=np.nan)
    values = cells.to_numpy(np.float64) if cells.dtype.kind == "f" else None
    if cells.dtype == TEXT and has_points:
        texts = pa.array(cells)
        if pc.any(gaps := pc.or_(pc.equal(texts, ""), pc.equal(texts, "NA"))).as_py():
            texts = pc.if_else(gaps, None, texts)
        with suppress(pa.ArrowInvalid):
            values = np.array(pc.cast(texts, "float64"))
    return None if values is None or np.isinf(values).any() else values


def infer_numbers(
    cells: "pd.Series[Any]",
    reading: Reading,
    delimiter: str | None = None,
    missing: Sequence[float | str] = (),
) -> Any:
    """Convert a column to numbers if every cell is one, and otherwise leave it as it is.

    A leading zero, 16 digits, or a plus before 7 digits shows an identifier that conversion would
    damage, such as a postcode or a phone number.
    """
    if not spell_column(cells).str.match(r"[-+]?(0\d|\d{16})|\+\d{7}").any():
        with suppress(DataError):
            return parse_numbers(cells, "value", reading, delimiter, missing)
    return cells.mask(mark_blanks(cells)).array


def parse_weights(
    cells: "pd.Series[Any]", reading: Reading, delimiter: str | None = None
) -> Vector:
    """Read cells as weights, with NaN for each missing one."""
    return parse_numbers(cells, "weight", reading, delimiter, reading.hints.weight_codes)


def check_complete(weights: Vector, lines: pd.Index, reading: Reading, advice: str = "") -> None:
    """Refuse a missing weight by its line, unless a default or a later call will deal with it."""
    if reading.hints.default_weight is not None or reading.hints.loading:
        return
    low, high = reading.hints.weight_range or (-1, 1)
    usual = (
        f"Fill it in, or pass --default-weight {high:g} for a friendship, or "
        f"--default-weight {(low + high) / 2:g} for no tie."
    )
    reading.refuse(pd.Series(weights, lines).isna(), f"the weight is missing. {advice or usual}")
