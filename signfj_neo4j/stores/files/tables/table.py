"""Defines the typed table that every source of rows and columns gives."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from signfj_neo4j.model.arrays import Mask

SPACE = " "
TEXT = pd.StringDtype("pyarrow", np.nan)
"""The type of a column of text, whose empty cells hold ""."""

SAMPLE_ROWS = 200
_INVISIBLE = {0xFEFF: None, 0x200B: None, 0xA0: " ", 0x202F: " "}


@dataclass(frozen=True)
class Table:
    """Rows and columns of cells.

    Attributes:
        cells: The rows, indexed by line number. All columns of a text file are `TEXT`, Parquet's
            have their own types, and a workbook's hold objects.
        names: The names of the columns, if the format declares them or a header was split off.
        delimiter: What separated the cells, if the table was text.
        comments: The comments above the first row.
        is_typed: Whether the source tells numbers from text.
        footnotes: How many rows were cut off its end.
    """

    cells: pd.DataFrame
    names: list[str] | None = None
    delimiter: str | None = None
    comments: Sequence[str] = ()
    is_typed: bool = False
    footnotes: int = 0

    @cached_property
    def head(self) -> list[list[str]]:
        """The first rows, spelt out. They and the last ones decide the layout."""
        return self.spell(slice(SAMPLE_ROWS))

    def spell(self, rows: slice, columns: slice = slice(None)) -> list[list[str]]:
        values = self.cells.iloc[rows, columns].astype(object).to_numpy().tolist()
        return [list(map(spell, row)) for row in values]

    def column(self, position: int) -> "pd.Series[Any]":
        return self.cells.iloc[:, position]

    def cut(self, rows: Any, columns: Any = slice(None)) -> Self:
        """Keep only the rows and the columns at these positions."""
        names = self.names and np.array(self.names, object)[columns].tolist()
        return replace(self, cells=self.cells.iloc[rows, columns], names=names)

    def without_blanks(self) -> Self:
        """Leave out the rows that are empty, and the columns that are so and have no name."""
        filled = np.array([~mark_blanks(column) for _, column in self.cells.items()], bool)
        filled = filled.reshape(self.cells.shape[::-1])
        rows: Any = np.flatnonzero(filled.any(axis=0))
        if len(rows) and rows[-1] - rows[0] == len(rows) - 1:
            rows = slice(rows[0], rows[-1] + 1)
        used = filled.any(axis=1) | np.array(list(map(bool, self.names or [""])))
        return self.cut(rows, slice(None) if used.all() else used)


def spell(cell: Any) -> str:
    """Spell a cell as a spreadsheet shows it, with an exponent if it has over 15 digits."""
    if isinstance(cell, str) or pd.isna(cell) is True:
        return cell if isinstance(cell, str) else ""
    if isinstance(cell, float):
        return f"{cell:.14E}" if abs(cell) >= 1e15 else str(cell).removesuffix(".0")
    return str(cell).lower() if isinstance(cell, bool) else str(cell)


def spell_column(cells: "pd.Series[Any]") -> "pd.Series[str]":
    if cells.dtype == TEXT:
        return cells
    codes, distinct = pd.factorize(cells)
    return pd.Series(pd.array([*map(spell, distinct.tolist()), ""], TEXT)[codes], cells.index)


def mark_blanks(cells: "pd.Series[Any]") -> Mask:
    if cells.dtype.kind != "O":
        return cells.isna().to_numpy()
    return (cells.eq("") if cells.dtype == TEXT else cells.isna() | cells.eq("")).to_numpy()


def normalise_text(text: str) -> str:
    """Make texts that look the same equal. macOS spells ë in two characters, for example."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE))
