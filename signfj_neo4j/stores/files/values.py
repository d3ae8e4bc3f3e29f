"""This module parses numbers as people write them, with either decimal mark and any minus sign."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.graph.missing_codes import replace_codes
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.signs import SIGN_WORDS

_TIDY = str.maketrans("−–‐‑－＋．０１２３４５６７８９", "-----+.0123456789")
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}\b)")
_NUMBER_LIKE = re.compile(r"[+-]|[+-]?[.,]?\d[\d.,]*(e[+-]?\d+)?", re.ASCII | re.I)
MISSING_WORDS = {"", "na", "n/a", "#n/a", "nan", "null", "none"}
"""These cells, in lower case, stand for a missing value."""


def _tidy(cell: str) -> str:
    return _SPACED_THOUSANDS.sub("", cell.translate(_TIDY))


def looks_numeric(cell: str) -> bool:
    """Tell whether a cell could be a number under either decimal mark, or is a bare + or -."""
    return bool(_NUMBER_LIKE.fullmatch(_tidy(cell.strip())))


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
    if cells.dtype.kind == "f":
        return replace_codes(cells.to_numpy(np.float64), missing)
    codes, distinct = pd.factorize(cells)
    texts = ["" if cell in missing else _tidy(cell) for cell in distinct]

    def refuse(which: Any, problem: str) -> None:
        if (bad := np.asarray(which, bool)[codes]).any():
            first = int(bad.argmax())
            message = problem.format(f"the {noun} {format_value(cells.iloc[first])}")
            raise reading.error(message, cells.index[first], int(bad.sum()))

    marks = reading.hints.decimal or ("." if not any("," in text for text in texts) else "")
    if delimiter == ";" and not reading.hints.decimal:
        # Semicolons come from places that write 1.234 for a thousand and more.
        marks = ""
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
            shown, flag = format_value(texts[grouped[0]]), reading.flag("decimal")
            reading.note(
                f"{shown} was read as {values[grouped[0]]:g}. If that is wrong, check {flag}."
            )
    signs = np.array([SIGN_WORDS.get(text.lower(), np.nan) for text in texts])
    bare = ~np.isnan(signs)
    # Among numbers, and with no plus to match it, a dash more likely stands for nothing.
    if ("+" in texts and all(len(text) == 1 for text in np.array(texts)[bare])) or (
        noun == "weight" and bare.all()
    ):
        values[bare] = signs[bare]
    gaps = np.array([text.lower() in MISSING_WORDS for text in texts], bool)
    words = noun == "weight" and np.isnan(values).all()
    advice = "If such words are types, name their column with --type-column." if words else ""
    if noun == "opinion" and np.isnan(values).all():
        advice = """Say what such words stand for, as in --opinion-values '{{"D": -1, "R": 1}}'."""
    elif noun == "opinion":
        advice = "Correct it or, if it stands for no answer, list it with --missing-opinions."
    refuse(~np.isfinite(values) & ~gaps, f"{{}} is not a plain number. {advice or 'Correct it.'}")
    return replace_codes(values, missing)[codes]


def parse_weights(
    cells: "pd.Series[Any]", reading: Reading, delimiter: str | None = None
) -> Vector:
    """Read cells as weights, with NaN for each missing one."""
    return parse_numbers(cells, "weight", reading, delimiter, reading.hints.weight_codes)


def check_complete(weights: Vector, lines: pd.Index, reading: Reading, advice: str = "") -> None:
    """Refuse a missing weight by its line, unless a default or a later call will deal with it."""
    if reading.hints.has_default_weight or reading.hints.loading:
        return
    low, high = reading.hints.weight_range or (-1, 1)
    usual = (
        f"Fill it in, or pass --default-weight {high:g} for a friendship, or "
        f"--default-weight {(low + high) / 2:g} for no tie."
    )
    reading.refuse(pd.Series(weights, lines).isna(), f"the weight is missing. {advice or usual}")
