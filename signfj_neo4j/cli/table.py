"""Prints text tables. On a terminal they fit its width; in a pipe nothing is cut."""

import shutil
import sys
from itertools import takewhile
from typing import Any

from rich.cells import cell_len, set_cell_size

_GAP = "  "
_LEGIBLE_WIDTH = 20
"""Text may be cut to this width, if that saves the table from being split."""


def show_table(rows: list[list[Any]], leading: int = 1) -> None:
    """Print rows as a table. Columns that do not fit go in further blocks below.

    Args:
        rows: The cells, row by row, with the header first if there is one.
        leading: How many columns identify a row. They are repeated in each block.
    """
    columns = [_Column(list(values)) for values in zip(*rows, strict=True)]
    blocks = [columns]
    if sys.stdout.isatty():
        blocks = _split_into_blocks(columns, leading, shutil.get_terminal_size().columns)
    for number, block in enumerate(blocks):
        sys.stdout.write("\n" * bool(number))
        for cells in zip(*(column.pad() for column in block), strict=True):
            sys.stdout.write(_GAP.join(cells).rstrip() + "\n")
    sys.stdout.flush()


def format_cell(value: Any) -> str:
    """Format a value as the text of one cell.

    >>> format_cell([{"a": 1, "b": 2}, {"a": 3}])
    '[{a: 1, b: 2}, {a: 3}]'
    """
    if isinstance(value, float):
        return f"{value:.6f}" if value == 0 or 1e-4 <= abs(value) < 1e12 else f"{value:.2e}"
    if isinstance(value, list):
        cells = (f"{{{format_cell(v)}}}" if isinstance(v, dict) else format_cell(v) for v in value)
        return f"[{', '.join(cells)}]"
    if isinstance(value, dict):
        value = ", ".join(f"{key}: {each}" for key, each in value.items())
    text = "" if value is None else str(value)
    # A name must not be able to move the cursor or start a new row.
    return _escape_unencodable("".join(c if c.isprintable() else repr(c)[1:-1] for c in text))


class _Column:
    def __init__(self, values: list[Any]) -> None:
        self._cells = list(map(format_cell, values))
        last = next((value for value in values[::-1] if value is not None), None)
        self.numeric = isinstance(last, int | float)
        self.width, self.height = max(map(cell_len, self._cells)), len(values)

    def pad(self) -> list[str]:
        whole = all(cell_len(text) <= self.width for text in self._cells)
        cells = self._cells if whole else _cut_distinctly(self._cells, self.width)
        gaps = [" " * (self.width - cell_len(text)) for text in cells]
        return [g + c if self.numeric else c + g for c, g in zip(cells, gaps, strict=True)]


def fits_terminal(rows: list[list[Any]]) -> bool:
    """Tell whether `show_table` would print the rows in one block."""
    columns = [_Column(list(values)) for values in zip(*rows, strict=True)]
    return not sys.stdout.isatty() or _narrow(
        columns, shutil.get_terminal_size().columns, _LEGIBLE_WIDTH
    )


def _split_into_blocks(columns: list[_Column], leading: int, room: int) -> list[list[_Column]]:
    """Split columns into blocks that fit in `room`. Texts are narrowed, but numbers never."""
    if _narrow(columns, room, _LEGIBLE_WIDTH):
        return [columns]
    first, rest = columns[:leading], columns[leading:]
    widest = max((column.width for column in rest if column.numeric), default=0)
    if not _narrow(first, min(room // 2, room - widest - len(_GAP)), _LEGIBLE_WIDTH // 2):
        first, rest = [_Column(["#", *range(1, columns[0].height)])], columns
    blocks: list[list[_Column]] = []
    for column in rest:
        if not column.numeric:
            column.width = min(
                column.width, max(room - _measure_width(first) - len(_GAP), _LEGIBLE_WIDTH // 2)
            )
        if not blocks or _measure_width([*blocks[-1], column]) > room:
            blocks.append(list(first))
        blocks[-1].append(column)
    return blocks or [first]


def _narrow(columns: list[_Column], room: int, min_width: int) -> bool:
    """Narrow the widest text columns until all fit in `room`, and tell whether they do.

    No text is cut below `min_width`. If the columns cannot fit, nothing changes.
    """
    texts = [column for column in columns if not column.numeric]
    spare = room - _measure_width(columns) + sum(column.width for column in texts)
    for max_width in range(max(room, min_width), min_width - 1, -1):
        if sum(min(column.width, max_width) for column in texts) <= spare:
            for column in texts:
                column.width = min(column.width, max_width)
            return True
    return False


def _measure_width(columns: list[_Column]) -> int:
    return sum(column.width for column in columns) + len(_GAP) * (len(columns) - 1)


def _cut_distinctly(texts: list[str], width: int) -> list[str]:
    """Cut texts to `width`. Those that would then look alike lose their common prefix instead."""
    cuts = {text: _cut(text, width) for text in texts}
    for alike in [[text for text in cuts if cuts[text] == cut] for cut in set(cuts.values())]:
        if len(alike) > 1 and width > 1:
            letters = takewhile(lambda each: len(set(each)) == 1, zip(*alike, strict=False))
            shared = "".join(each[0] for each in letters)
            head = set_cell_size(shared, width // 3).rstrip() + _choose_ellipsis()
            rests = _cut_distinctly([text[len(shared) :] for text in alike], width - cell_len(head))
            cuts |= {text: head + rest for text, rest in zip(alike, rests, strict=True)}
    return [cuts[text] for text in texts]


def _cut(text: str, width: int) -> str:
    """Cut out a text's middle, since ids differ at the end and a trajectory ends in its result."""
    if cell_len(text) <= width:
        return text
    tail = set_cell_size(text[::-1], width // 3)[::-1].lstrip()
    return set_cell_size(text, width - 1 - cell_len(tail)).rstrip() + _choose_ellipsis() + tail


def _choose_ellipsis() -> str:
    return "…" if _escape_unencodable("…") == "…" else "~"


def _escape_unencodable(text: str) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)
