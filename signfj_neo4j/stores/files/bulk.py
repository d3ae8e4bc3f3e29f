"""This module splits regular lines into columns, with no Python object for each line or cell.

pandas' reader takes ten times as long when asked for text, and when asked for numbers it makes one
id of 007 and 7.
"""

import re
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.compiling import compiled

_Bytes: TypeAlias = NDArray[np.uint8]

LONGEST_CELL = 100
_MIXER = 0x9E3779B97F4A7C15
_QUOTED = re.compile(r' *"[^"]*"')
_END, _QUOTE, _MINUS, _ZERO = b'\n"-0'


def _make_byte_mask(characters: str) -> Mask:
    return np.isin(np.arange(256), list(characters.encode()))


@dataclass(frozen=True)
class Lines:
    """Lines that all have the same number of short cells.

    >>> lines = Lines.split(memoryview(b'1,"b",0.5\\n20, c,-1\\n'), ",", 3, "#")
    >>> lines.parse_integers(0).tolist(), lines.parse_texts(1)[1], lines.parse_numbers(2).tolist()
    ([1, 20], ['b', 'c'], [0.5, -1.0])
    """

    data: _Bytes
    lengths: _Bytes
    """The length of each cell in bytes, with a row for each line."""

    @classmethod
    def split(cls, text: memoryview, separators: str, width: int, barred: str) -> Self | None:
        """Split text into lines of `width` cells. The last line must end with a line break too.

        Returns None if a line is irregular, or starts with one of the characters in `barred`.
        """
        data = np.frombuffer(text, np.uint8)
        lengths = np.empty((len(data) // width, width), np.uint8)
        count = _measure_cells(
            data, _make_byte_mask(separators + "\n"), _make_byte_mask(barred), lengths
        )
        return cls(data, lengths[:count]) if count else None

    def parse_integers(self, column: int) -> Integers | None:
        """Parse a column of plain integers. Any other cell, even 007 or +7, gives None."""
        values = np.empty(len(self.lengths), np.int64)
        return values if _parse_integers(self.data, self.lengths, column, values) else None

    def parse_numbers(self, column: int) -> Vector | None:
        """Parse a column of finite numbers as programs write them. Any other cell gives None."""
        if (whole := self.parse_integers(column)) is not None:
            return whole.astype(np.float64)
        cells = self._pad_column(column)
        if not _make_byte_mask("\0.0123456789eE+-")[cells].all():
            return None
        try:
            values = cells.view(f"S{cells.shape[1]}").ravel().astype(np.float64)
        except ValueError:
            return None
        return values if np.isfinite(values).all() else None

    def parse_texts(self, column: int) -> tuple[Integers, list[str]] | None:
        """Return a code for each cell of a column, and the texts that the codes index.

        Returns None if quotation marks do anything but enclose a whole cell.
        """
        cells = self._pad_column(column)
        codes = _factorize_rows(cells.view(np.uint64))
        examples = np.empty(codes.max() + 1, np.int64)
        examples[codes] = np.arange(len(codes))
        ended = np.column_stack([cells[examples], np.full(len(examples), _END, np.uint8)])
        text = ended.tobytes().replace(b"\0", b"").decode("utf-8", "surrogatepass")[:-1]
        if '"' in text and not all(_QUOTED.fullmatch(t) for t in text.split("\n") if '"' in t):
            return None
        return codes, list(map(str.strip, text.replace('"', "").split("\n")))

    def _pad_column(self, column: int) -> _Bytes:
        """Copy a column to an array with a row for each cell, padded with zeros to 8-byte words."""
        words = max(1, -(-int(self.lengths[:, column].max()) // 8))
        cells = np.zeros((len(self.lengths), 8 * words), np.uint8)
        _copy_column(self.data, self.lengths, column, cells)
        return cells


def _factorize_rows(rows: NDArray[np.uint64]) -> Integers:
    """Give equal rows equal codes, from 0.

    The words are multiplied by `_MIXER` first, because raw text collides in pandas' hash table.
    """
    codes, *others = (pd.factorize(words * np.uint64(_MIXER))[0] for words in rows.T)
    for more in others:
        codes = pd.factorize((codes << 32 | more).view(np.uint64) * np.uint64(_MIXER))[0]
    return np.asarray(codes, np.int64)


@compiled()
def _measure_cells(data: _Bytes, ends_cell: Mask, barred: Mask, lengths: _Bytes) -> int:
    """Fill `lengths`, and return the number of lines, or 0 if any line is irregular.

    A separator inside quotation marks counts as irregular.
    """
    line = column = length = 0
    quoted = False
    for byte in data:
        if (column == 0 and length == 0 and barred[byte]) or line == len(lengths):
            return 0
        if not ends_cell[byte]:
            length += 1
            quoted ^= byte == _QUOTE
        elif quoted or length > LONGEST_CELL or (byte == _END) != (column == lengths.shape[1] - 1):
            return 0
        else:
            lengths[line, column], length = length, 0
            line, column = (line + 1, 0) if byte == _END else (line, column + 1)
    return line


@compiled()
def _parse_integers(data: _Bytes, lengths: _Bytes, column: int, values: Integers) -> bool:
    start = 0
    for line in range(len(lengths)):
        for place in range(lengths.shape[1]):
            length = int(lengths[line, place])
            if place == column:
                first, value = start + (data[start] == _MINUS), 0
                if first == start + length or (length > 1 and data[first] == _ZERO):
                    return False
                for at in range(first, start + length):
                    digit = int(data[at]) - _ZERO
                    if not 0 <= digit <= 9 or value > (2**63 - 10) // 10:
                        return False
                    value = 10 * value + digit
                values[line] = value if first == start else -value
            start += length + 1
    return True


@compiled()
def _copy_column(data: _Bytes, lengths: _Bytes, column: int, cells: _Bytes) -> None:
    start = 0
    for line in range(len(lengths)):
        for place in range(lengths.shape[1]):
            length = int(lengths[line, place])
            if place == column:
                for at in range(length):
                    cells[line, at] = data[start + at]
            start += length + 1
