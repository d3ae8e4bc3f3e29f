"""Keeps a first or last row that is unlike all the others from being taken as data.

Such a row may be a header, a line of counts, totals or a footnote. It must be unlike the others in
two ways: it names no node that occurs elsewhere, and it holds another kind or size of value.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.missing_codes import find_likely_codes
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.table import SAMPLE_ROWS, Table, spell, spell_column
from signfj_neo4j.stores.files.tables.values import MISSING_WORDS, looks_numeric

TOTALS = re.compile(r"((grand|row|column) )?(totals?|sum|all|mean|average):?", re.I)
_DEPTH = 5
"""This many rows are examined at each end."""
_FAR = 10
"""A number is of another size if it is over this many times as large as every other."""


@dataclass(frozen=True)
class Context:
    """What a table is read as.

    Attributes:
        roles: The roles of its columns of ids, and then that of its number.
        reading: Its file.
        known: For a table of nodes, the ids and names that the file of edges has.
    """

    roles: Sequence[str]
    reading: Reading
    known: Sequence[pd.Index] = ()

    def is_value(self, cell: str) -> bool:
        """Tell whether a cell is a number, or a word that the call gives a meaning."""
        hints = self.reading.hints
        words = {word.lower() for word in hints.opinion_words if "opinion" in self.roles}
        return looks_numeric(cell) or cell.lower() in words or cell in hints.opinion_codes

    def has_new_ids(self, table: Table, columns: Sequence[int], rows: slice) -> bool:
        """Tell whether the ids in these rows occur nowhere else."""
        own = table.cells.iloc[rows, list(columns)].to_numpy(object).ravel().tolist()
        ids = [cell for cell in own if spell(cell)]
        if sum(int(table.column(column).isin(ids).sum()) for column in columns) > len(ids):
            return False
        texts = [spell(cell) for cell in ids]
        numbers = [int(text) for text in texts if re.fullmatch(r"-?[0-9]{1,18}", text)]
        return not any(k.isin(numbers if k.dtype.kind == "i" else texts).any() for k in self.known)


def to_numbers(cells: Any) -> Vector:
    """Read cells as numbers for a comparison, with NaN for what is none."""
    texts = spell_column(pd.Series(cells)).str.replace(",", ".").str.replace("−", "-")
    return np.asarray(pd.to_numeric(texts, errors="coerce"), np.float64)


def sums_up(last: Vector, others: Vector) -> bool:
    """Tell whether each of `last` is the sum, or each is the mean, of its row of `others`."""
    sums, counts = np.nansum(others, axis=1), np.maximum((~np.isnan(others)).sum(axis=1), 1)
    last = np.nan_to_num(last)
    # Several figures that all agree after rounding are evidence, but a single one is not.
    decimals = [9, 2, 1] if len(last) > 2 else [9]
    totals = [t.round(d) for t in (sums, sums / counts) for d in decimals]
    is_total = any(np.allclose(last, total, 5e-3, 5e-5) for total in totals)
    is_constant = ((last[:, None] == others) | np.isnan(others)).all()
    return is_total and bool(last.any()) and not is_constant


def cut_footer(table: Table, reading: Reading) -> Table:
    """Cut off the rows that --skip-footer counts or, without it, footnotes that stand alone."""
    count, tail = reading.hints.skip_footer, table.spell(slice(-_DEPTH, None))[::-1]
    if count is None:
        longest = max((row[0].count(" ") for row in table.head[:-1] if any(row[1:])), default=0)
        texts = ["".join(row) if sum(map(bool, row)) == 1 else "" for row in tail]
        are_notes = [": " in text or text.count(" ") > longest + 2 for text in texts]
        count = [*are_notes[:-1], False].index(False)
        if count:
            reading.state(f"From line {table.cells.index[-count]} on, it has a footnote.")
    return replace(table.cut(slice(-count)).without_blanks(), footnotes=count) if count else table


def ask_about_first_row(line: int, reason: str, reading: Reading) -> DataError:
    return reading.error(
        f"this row is unlike the others, as {reason}. If it names the columns, pass "
        f"{reading.flag('header')}. If it is a title or holds counts, pass "
        f"{reading.flag('skip-rows')} {line}. If it is data, pass {reading.flag('no-header')}.",
        line,
    )


def check_first_rows(table: Table, ids: Sequence[int], context: Context) -> None:
    """Refuse a table whose first rows are unlike the others. `ids` are its columns of ids."""
    reading, rows, lines = context.reading, _sample(table), table.cells.index
    if (reading.hints.header_rows if table.names else reading.hints.header) is not None:
        return
    for count in _list_depths(rows):
        reason = _compare(rows[count - 1], rows[count:], ids, context)
        if not (reason and context.has_new_ids(table, ids, slice(count))):
            continue
        if not table.names:
            raise ask_about_first_row(lines[count - 1], reason, reading)
        flag = reading.flag("header-rows")
        raise reading.error(
            f"this row is unlike the others, as {reason}. If it belongs to the header, pass {flag} "
            f"{count + 1}. If it is data, pass {flag} 1.",
            lines[count - 1],
        )
    if not table.names and len(ids) == 2 < len(rows) and _may_be_counts(table, rows, context):
        raise ask_about_first_row(lines[0], "it may count the nodes and edges", reading)


def check_last_rows(table: Table, ids: Sequence[int], context: Context) -> None:
    """Refuse a table whose last rows are unlike the others. `ids` are its columns of ids."""
    reading, rows = context.reading, _sample(table)
    for count in _list_depths(rows) if reading.hints.skip_footer is None else ():
        reason = _compare(rows[-count], rows[:-count], ids, context)
        names = {
            rows[-count][column] for column in ids if any(map(str.isalnum, rows[-count][column]))
        }
        may_be_totals = len(names) == 1 and not any(map(looks_numeric, names))
        if not ((reason or may_be_totals) and context.has_new_ids(table, ids, slice(-count, None))):
            continue
        problem = reason and f"this row is unlike the others, as {reason}"
        if may_be_totals and (TOTALS.fullmatch(min(names)) or _holds_totals(table, ids, count)):
            problem = f"this looks like a row of totals, {format_value(min(names))}"
        if problem:
            flag = reading.flag("skip-footer")
            raise reading.error(
                f"{problem}. If the data ends above it, pass {flag} {table.footnotes + count}. If "
                f"it is data, pass {flag} {table.footnotes}.",
                table.cells.index[-count],
            )


def _sample(table: Table) -> list[list[str]]:
    start = max(len(table.head), len(table.cells) - SAMPLE_ROWS)
    return table.head + table.spell(slice(start, None))


def _list_depths(rows: Sequence[object]) -> range:
    """List how many rows at one end may be odd, from the most. Two at least must be ordinary."""
    return range(min(_DEPTH, len(rows) // 2 + 1, len(rows) - 2), 0, -1)


def _holds_totals(table: Table, ids: Sequence[int], count: int) -> bool:
    """Tell whether the row that is `count` from the end has the sums or means of those above."""
    columns = [c for c in range(table.cells.shape[1]) if c not in ids][:3]
    numbers = np.array([to_numbers(table.column(column)) for column in columns], ndmin=2)
    numbers = numbers[~np.isnan(numbers[:, -count])] if columns else np.empty((0, count))
    last, others = numbers[:, -count], numbers[:, :-count]
    # A node without edges is common, and may have a usual value that is the mean by chance.
    is_chance = others.shape[1] < 4 or (last[:, None] == others).any(axis=1).all()
    return sums_up(last, others) and (len(ids) == 2 or not is_chance)


def _compare(row: list[str], others: list[list[str]], ids: Sequence[int], context: Context) -> str:
    """Say how a row's values are unlike those of all the others, or return "" if they are not."""

    def classify(cell: str, column: int) -> str:
        if not cell or (cell.lower() in MISSING_WORDS and column not in ids):
            return "blank"
        is_word = " " not in cell and any(map(str.isalnum, cell))
        return "number" if context.is_value(cell) else "word" if is_word else "phrase"

    if all(TOTALS.fullmatch(row[column]) for column in ids):
        return "it may hold totals"
    unlike = 0
    values = [column for column in range(min(ids), len(row)) if column not in ids]
    for column, cell in enumerate(row[:30]):
        cells, kind = {other[column] for other in others}, classify(cell, column)
        kinds = {classify(each, column) for each in cells}
        if kind in ("word", "phrase") and kinds - {"blank"} == {"number"}:
            return f"it has {format_value(cell)} among numbers"
        if kind == "number" and [column] == values[:1] and _is_far(cell, cells, len(others)):
            return f"{cell} is far from their numbers"
        if kind not in kinds:
            unlike += 2 if column in ids and not cell else 1
    return "it has other kinds of cell" if unlike > 1 and len(others) > 2 else ""


def _is_far(cell: str, cells: set[str], count: int) -> bool:
    numbers = to_numbers([cell, *cells])
    largest = np.fmax.reduce(np.abs(numbers[1:]), initial=0)
    is_far = abs(numbers[0]) > _FAR * largest > 0 or 1900 <= numbers[0] < 2100 > 2 * largest
    return count > 2 and bool(is_far) and numbers[0] not in find_likely_codes(numbers)


def _may_be_counts(table: Table, rows: list[list[str]], context: Context) -> bool:
    """Tell whether the first row may count the nodes and edges. Such counts may be ids as well."""
    cells, others, count = list(filter(None, rows[0])), rows[1:], len(table.cells) - 1
    if not (1 < len(cells) <= 3 and all(cell.isdecimal() for cell in cells)):
        return False
    ids = {cell for other in others for cell in other[:2]}
    if str(count) in set(cells) - ids and (count > 20 or str(len(ids)) in cells):
        return True
    *sizes, last = map(int, cells)
    *ends, values = ({other[column] for other in others} for column in range(len(cells)))
    if any(size < len(own) for size, own in zip(sizes, ends, strict=True)):
        return False
    is_greatest = all(
        (size >= to_numbers([*own])).all() for size, own in zip(sizes, ends, strict=True)
    )
    if len(sizes) == 1:
        is_short = count > 2 and all(row[2:] and row[2] for row in others)
        return is_greatest and (last == count or is_short)
    is_apart = sizes[0] == sizes[1] or (is_greatest and (last > to_numbers([*values])).all())
    is_count = last == count and (is_apart or context.has_new_ids(table, [0, 1], slice(1)))
    return bool(is_count) or _is_far(cells[-1], values, count)
