"""Adjacency matrices: an edge from each row to each column whose entry is not 0."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse

from signfj_neo4j.analyses.spelling import literal
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.stores.conversions import WEIGHT, is_symmetric
from signfj_neo4j.stores.files.header import is_header
from signfj_neo4j.stores.files.network import FileGraph
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import given, plain
from signfj_neo4j.stores.files.table import Table
from signfj_neo4j.stores.files.values import GAPS, looks_numeric, to_numbers

NODES = 20_000_000
"""A header of a few bytes could otherwise ask for any amount of memory."""

_WIDEST_LIST = 8
"""No list of edges without a header has more columns than this, and as many rows."""
_EITHER = "Pass --matrix if it is one, or --no-matrix if each row is an edge."
_ROLES = "source", "target", "weight"


def numbered_nodes(count: int, reading: Reading) -> pd.Index:
    if count > NODES:
        raise LimitError(f"{reading.name} declares {count:,} nodes. A file may have {NODES:,}.")
    return pd.RangeIndex(1, count + 1).astype(str)


def once_each(
    row: Integers, column: Integers, weight: Vector, size: int, reading: Reading
) -> tuple[Any, bool]:
    """Which of a whole matrix's entries are edges, and whether those have a direction."""
    kept = np.ones(len(row), bool)
    if reading.hints.directed or (row == column).all():
        return kept, True
    if not is_symmetric(sparse.coo_array((weight, (row, column)), (size, size))):
        return kept, True
    reading.note(
        "the matrix is symmetric, so each mirrored pair of entries is one edge. Pass --directed "
        "to keep both as arcs."
    )
    return row <= column, False


@dataclass(frozen=True)
class _Grid:
    """One way to see a table as a square of entries, with the names around it."""

    entries: NDArray[Any]
    names: list[str] | None = None
    certain: bool = False


def read_matrix(table: Table, reading: Reading) -> FileGraph | None:
    """The graph if the table is a matrix, None if it is a list, and an error if it may be both."""
    insisted = reading.hints.matrix
    if insisted is False or (not insisted and any(given(role, reading) for role in _ROLES)):
        return None
    cells = table.cells
    while len(cells) > 2 and _is_title(cells.iloc[0].tolist()):
        cells = cells.iloc[1:]
    grid = _grid(cells.to_numpy(object), reading) if abs(len(cells) - cells.shape[1]) < 2 else None
    if grid is None:
        _refuse_lookalikes(cells, reading)
    if grid is None or not (insisted or grid.certain or _is_matrix(grid, cells, reading)):
        return None
    for line in table.cells.index[: len(table.cells) - len(cells)]:
        reading.note(f"line {line} was taken for a title.")
    return _graph(grid, cells.index[-len(grid.entries) :], table.delimiter, reading)


def _is_title(row: Sequence[str]) -> bool:
    return sum(map(bool, row)) == 1 < len(row) - 1 and not any(map(looks_numeric, row))


def _are_entries(cells: NDArray[Any]) -> bool:
    """Whether nearly all are numbers or gaps, so that a typing error is reported as one."""
    sample = cells[:30, :30].ravel().tolist()
    words = sum(not (looks_numeric(cell) or cell.lower() in GAPS) for cell in sample)
    return len(cells) > 1 and words <= len(sample) // 16 and any(sample)


def _count_up(names: Sequence[str]) -> bool:
    """As pandas and R name rows and columns that have no names."""
    bare = [re.sub(r"^[VX](?=\d)", "", name) for name in names]
    return any(bare == [str(n + first) for n in range(len(names))] for first in (0, 1))


def _are_words(names: Sequence[str]) -> bool:
    return all(names) and not any(map(looks_numeric, names))


def _grid(cells: NDArray[Any], reading: Reading) -> _Grid | None:
    height, width = cells.shape
    if height < 2:
        return None
    top, left, insisted = cells[0].tolist(), cells[:, 0].tolist(), reading.hints.matrix
    if height == width and (grid := _named_on_both_sides(cells, reading)):
        return grid
    if is_header(top, _ROLES, reading) and not insisted:
        return None
    if height == width:
        grid = _Grid(cells)
    elif height > width and (insisted or _are_words(top) or _count_up(top)):
        grid = _Grid(cells[1:], top)
    elif height < width and (insisted or _are_words(left)):
        grid = _Grid(cells[:, 1:], left)
    else:
        return None
    return grid if insisted or _are_entries(grid.entries) else None


def _named_on_both_sides(cells: NDArray[Any], reading: Reading) -> _Grid | None:
    corner, across, down = cells[0, 0], cells[0, 1:].tolist(), cells[1:, 0].tolist()
    entries = cells[1:, 1:]
    if not across[-1] and corner:
        # R's write.table leaves no cell for the corner.
        corner, across = "", [corner, *across[:-1]]
    blank_diagonal = not any(cells.diagonal()) and not (_are_words(down) or _count_up(down))
    if looks_numeric(corner) or blank_diagonal or not all(down) or not _are_entries(entries):
        return None
    if across == down or (sorted(across) == sorted(down) and len(set(down)) == len(down)):
        order = slice(None) if across == down else pd.Index(across).get_indexer(pd.Index(down))
        return _Grid(entries[:, order], down, certain=True)
    if is_header(cells[0].tolist(), _ROLES, reading):
        return None
    # R also turns a column's name into one that it could give a variable.
    if all(plain(a) in (plain(d), "x" + plain(d)) for a, d in zip(across, down, strict=True)):
        return _Grid(entries, down, certain=True)
    if _count_up(across) or (_count_up(down) and (not corner or reading.hints.matrix)):
        return _Grid(entries, down if _count_up(across) else across)
    return None


def _is_matrix(grid: _Grid, cells: pd.DataFrame, reading: Reading) -> bool:
    """Settles a square of numbers by what they are: could its first two columns be ids?"""
    entries, size = grid.entries, len(grid.entries)
    diagonal = {
        re.sub(r"^(0([.,]0*)?(e[+-]?0+)?|-|na|nan)$", "", c.lower()) for c in entries.diagonal()
    }
    mirrored = size > 2 and bool((entries == entries.T).all())
    rows = cells.iloc[-size:, :2].to_numpy(object)
    ends = rows.ravel().tolist()
    could_be_ids = size <= _WIDEST_LIST and all(
        re.fullmatch(r"\d+(\.0)?", end) or (end and not looks_numeric(end)) for end in ends
    )
    like_matrix = diagonal == {""} or (mirrored and (size > 3 or len(diagonal) == 1))
    named_rows = cells.shape[1] > size
    if like_matrix and (not could_be_ids or (named_rows and size > 2)):
        return True
    if grid.names and size > _WIDEST_LIST:
        return True
    if not like_matrix and could_be_ids and not set(ends) <= {"0", "1"}:
        return False
    raise reading.error(f"this may be a matrix of {size} nodes, or a list of edges. {_EITHER}")


def _refuse_lookalikes(cells: pd.DataFrame, reading: Reading) -> None:
    """A matrix that is cut short, or of people by items, must not pass for a list."""
    sample, (height, width) = cells.iloc[:30].to_numpy(object), cells.shape
    shape = f"it has {height:,} rows and {width:,} columns"
    if reading.hints.matrix:
        raise reading.error(
            f"{shape}. A matrix has as many of each, and the same names along both sides."
        )
    if width < 3 or height < 2 or is_header(sample[0].tolist(), _ROLES, reading):
        return
    across, down = sample[0, 1:].tolist(), sample[1:, 0].tolist()
    if not sample[0, 0] and _are_words(across + down) and _are_entries(sample[1:, 1:]):
        pairs = zip(across, down, strict=False)
        odd = next((f" ({literal(a)} and {literal(d)})" for a, d in pairs if a != d), "")
        raise reading.error(
            f"this looks like a matrix, but its rows and columns are not the same nodes{odd}: "
            f"{shape}. Complete it, or give one row for each edge."
        )
    firsts = set(cells.iloc[1:1000, :2].to_numpy().ravel().tolist())
    if width > 3 and height > 3 and firsts <= {"0", "1", "-1"} and _are_entries(sample[1:]):
        raise reading.error(
            f"this looks like a matrix, but {shape}. Complete it, or pass --no-matrix if each row "
            "is an edge."
        )


def _graph(grid: _Grid, lines: pd.Index, delimiter: str, reading: Reading) -> FileGraph:
    entries, size = grid.entries.copy(), len(grid.entries)
    nodes = pd.Index(grid.names, dtype=str) if grid.names else numbered_nodes(size, reading)
    if nodes.has_duplicates or not all(nodes):
        odd = literal(nodes[nodes.duplicated() | (nodes == "")][0])
        raise reading.error(f"the name {odd} is empty or repeated. Give each node its own.")
    if nodes[-1].lower().rstrip(":") in ("total", "grand total", "sum", "all"):
        raise reading.error(f"{literal(nodes[-1])} looks like a row of totals. Take it out.")
    blank = entries == ""
    if not grid.names and (blank.sum() > blank.trace() and any(entries.diagonal() != "0")):
        raise reading.error("a matrix without names needs every entry. Fill its gaps with 0.")
    np.fill_diagonal(entries, [("" if c in ("-", "x", "X") else c) for c in entries.diagonal()])
    row, column = np.nonzero((entries != "") & (entries != "0"))
    lenient = replace(reading, hints=replace(reading.hints, gaps=True))
    weight = to_numbers(pd.Series(entries[row, column], lines[row]), "weight", lenient, delimiter)
    if unknown := int(np.count_nonzero(np.isnan(weight) & (row != column))):
        reading.note(f"{unknown:,} of its entries are unknown (such as NA), and gave no edge.")
    row, column, weight = (each[np.nan_to_num(weight) != 0] for each in (row, column, weight))
    if not grid.names:
        reading.note(f"it was read as a matrix, and its nodes are numbered from 1 to {size}.")
    kept, directed = once_each(row, column, weight, size, reading)
    source, target = (pd.Series(nodes[ends[kept]]) for ends in (row, column))
    properties = pd.DataFrame({WEIGHT: weight[kept]})
    return FileGraph(source, target, properties, pd.DataFrame(index=nodes), directed)
