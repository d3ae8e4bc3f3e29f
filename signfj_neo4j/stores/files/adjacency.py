"""Adjacency matrices: an edge from each row to each column whose entry is not 0."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.cells import MATRIX_NODES, Table
from signfj_neo4j.stores.files.entries import edge_entries, numbered_nodes, once_each
from signfj_neo4j.stores.files.header import is_header
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import given, means, plain
from signfj_neo4j.stores.files.values import GAPS, looks_numeric, to_weights
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.matrices import zero_is_a_rating
from signfj_neo4j.stores.frames.tables import Frames

_WIDEST_LIST = 8
"""No list of edges without a header has more columns than this, and as many rows."""
_EITHER = "Pass --matrix if it is one, or --no-matrix if each row is an edge."
_NOTHING = re.compile(r"|0([.,]0*)?(e[+-]?0+)?|-|na|nan", re.I)
_TOTALS = re.compile(r"((grand|row|column) )?(totals?|sum|all):?", re.I)
_MARGINS = re.compile(rf"{_TOTALS.pattern}|(mean|average|count|(in|out)?\W?degree):?", re.I)
_ROLES = "source", "target", "weight"


@dataclass(frozen=True)
class _Grid:
    """One way to see a table as a square of entries, with the names around it."""

    entries: NDArray[Any]
    names: list[str] | None = None
    certain: bool = False
    height: int | None = None
    """How many of the rows the file has, if not all."""


def read_matrix(table: Table, reading: Reading) -> Frames | None:
    """The graph if the table is a matrix, None if it is a list, and an error if it may be both."""
    insisted = reading.hints.matrix
    if insisted is False or (not insisted and any(given(role, reading) for role in _ROLES)):
        return None
    cells = table.cells
    while len(cells) > 2 and _is_title(cells.iloc[0].tolist()):
        cells = cells.iloc[1:]
    fits = min(cells.shape) > 1 and len(cells) <= MATRIX_NODES + 1
    grid = _grid(cells.to_numpy(object), reading) if fits else None
    if grid is None or not (insisted or grid.certain or _is_matrix(grid, cells, reading)):
        _refuse_lookalikes(cells, reading)
        return None
    for line in table.cells.index[: len(table.cells) - len(cells)]:
        reading.note(f"line {line} was taken for a title.")
    lines = cells.index[-(grid.height or len(grid.entries)) :]
    return _graph(grid, lines, table.delimiter, reading)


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


def _are_ids(names: Sequence[str]) -> bool:
    return len(set(names)) == len(names) and (_are_words(names) or all(map(str.isdecimal, names)))


def _grid(cells: NDArray[Any], reading: Reading) -> _Grid | None:
    height, width = cells.shape
    top, left, insisted = cells[0].tolist(), cells[:, 0].tolist(), reading.hints.matrix
    if grid := _named_on_both_sides(cells, reading):
        return grid
    if is_header(top, _ROLES, reading) and not (insisted or _heads_a_matrix(cells)):
        return None
    if height == width and (looks_numeric(top[0]) or not any(cells.diagonal())):
        grid = _Grid(cells)
    elif height == width + 1 and (insisted or _are_ids(top) or _count_up(top)):
        grid = _Grid(cells[1:], top)
    elif width == height + 1 and (insisted or _are_ids(left)):
        grid = _Grid(cells[:, 1:], left)
    else:
        return None
    return grid if insisted or _are_entries(grid.entries) else None


def _heads_a_matrix(cells: NDArray[Any]) -> bool:
    """Tell whether names such as id1 and id2, or u and v, are those of a matrix's nodes."""
    top, entries = cells[0].tolist(), cells[1:]
    if entries.shape != (len(top), len(top)) or len(top) < 3:
        return False
    stem = top[0].rstrip("0123456789")
    lettered = max(map(len, top)) == 1 and bool((entries == entries.T).all())
    if lettered and all(map(_NOTHING.fullmatch, entries.diagonal())):
        return True
    return _count_up([name.removeprefix(stem) for name in top])


def _named_on_both_sides(cells: NDArray[Any], reading: Reading) -> _Grid | None:
    corner, across, down = cells[0, 0], cells[0, 1:].tolist(), cells[1:, 0].tolist()
    entries, square = cells[1:, 1:], len(across) == len(down)
    shifted = [corner, *across[:-1]]
    if square and not across[-1] and (shifted == down or _are_words(shifted)):
        # R's write.table leaves no cell for the corner.
        corner, across = "", shifted
    blank_diagonal = not any(cells.diagonal()) and not (_are_ids(down) and _are_ids(across))
    if looks_numeric(corner) or (square and blank_diagonal) or not all(down) or len(down) < 2:
        return None
    hollow = square and all(map(_NOTHING.fullmatch, entries.diagonal()))
    if across == ["0", "1", "2"] and _count_up(down) and not (hollow or reading.hints.matrix):
        # This is also how pandas saves a list whose rows and columns have no names.
        if square:
            raise reading.error(f"this may be a matrix of 3 nodes, or a list of edges. {_EITHER}")
        return None
    if across == down:
        return _Grid(entries, down, certain=True)
    margins = [name for name in across + down if _MARGINS.fullmatch(name)]
    if margins and len(set(across) - {*margins}) > 1 and set(across) ^ set(down) <= {*margins}:
        raise _totals(margins[0], reading)
    if not _are_entries(entries) or is_header(cells[0].tolist(), _ROLES, reading):
        return None
    # R turns a column's name into one that it could give a variable.
    alike = (plain(a) in (plain(d), "x" + plain(d)) for a, d in zip(across, down, strict=False))
    if square and all(alike):
        return _Grid(entries, down, certain=True)
    shared = set(across) & set(down)
    mirrored = hollow and bool((entries == entries.T).all())
    if square and (not shared or mirrored):
        if _count_up(across) and set(across) != set(down):
            return _Grid(entries, down, certain=mirrored)
        if _count_up(down) and _are_words(across) and (not corner or reading.hints.matrix):
            return _Grid(entries, across)
    headed = not corner or means("source", corner) or means("id", corner) or reading.hints.matrix
    covered = len(shared) == len(down) or (len(shared) == len(across) > 1 and _are_words(across))
    if shared and _are_ids(across) and _are_ids(down) and (headed or covered):
        return _by_name(entries, across, down, reading)
    return None


def _by_name(entries: NDArray[Any], across: list[str], down: list[str], reading: Reading) -> _Grid:
    """A pivot table has rows only for the sources and columns only for the targets."""
    names = list(dict.fromkeys(down + across))
    whole = np.full((len(names), len(names)), "", object)
    whole[: len(down), pd.Index(names).get_indexer(pd.Index(across))] = entries
    if set(across) != set(down):
        for last, others, side in ((across[-1], down, entries), (down[-1], across, entries.T)):
            if last not in others and (_TOTALS.fullmatch(last) or _ends_in_sums(side)):
                raise _totals(last, reading)
        odd = format_value(min(set(across) ^ set(down)))
        reading.note(f"rows and columns were matched by name. Some, such as {odd}, are only one.")
    return _Grid(whole, names, certain=True, height=len(down))


def _ends_in_sums(entries: NDArray[Any]) -> bool:
    if min(entries.shape) < 3:
        return False
    numbers = pd.DataFrame(entries[:200]).apply(pd.to_numeric, errors="coerce").fillna(0).to_numpy()
    return bool(numbers[:, -1].any() and np.allclose(numbers[:, :-1].sum(axis=1), numbers[:, -1]))


def _totals(name: str, reading: Reading) -> Exception:
    return reading.error(f"{format_value(name)} looks like totals, not a node. Take them out.")


def _is_matrix(grid: _Grid, cells: pd.DataFrame, reading: Reading) -> bool:
    """Settles a square of numbers by what they are: could its first two columns be ids?"""
    entries, size = grid.entries, len(grid.entries)
    diagonal = {"" if _NOTHING.fullmatch(cell) else cell for cell in entries.diagonal()}
    mirrored = size > 2 and bool((entries == entries.T).all())
    rows = cells.iloc[-size:, :2].to_numpy(object)
    ends = rows.ravel().tolist()
    could_be_ids = size <= _WIDEST_LIST and all(
        re.fullmatch(r"\d+(\.0)?", end) or (end and not looks_numeric(end)) for end in ends
    )
    like_matrix = diagonal == {""} or (mirrored and (size > 3 or len(diagonal) == 1))
    numbered = bool(grid.names) and not _are_words(grid.names or [])
    named_rows = cells.shape[1] > size and not numbered
    if like_matrix and (not could_be_ids or (named_rows and size > 2)):
        return True
    if grid.names and size > _WIDEST_LIST:
        return True
    if not like_matrix and (numbered or could_be_ids) and not set(ends) <= {"0", "1", "-1"}:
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
    named = _are_words(across + down) or (_are_ids(across) and not _count_up(across))
    if not sample[0, 0] and named and _are_entries(sample[1:, 1:]):
        pairs = zip(across, down, strict=False)
        odd = next((f" ({format_value(a)} and {format_value(d)})" for a, d in pairs if a != d), "")
        raise reading.error(
            f"this looks like a matrix, but its rows and columns are not the same nodes{odd}: "
            f"{shape}. Complete it, or give one row for each edge."
        )
    firsts = set(cells.iloc[1:1000, :2].to_numpy().ravel().tolist())
    if width > 3 and height > 3 and firsts <= {"0", "1", "-1"} and _are_entries(sample[1:]):
        raise reading.error(
            f"this looks like a matrix, but {shape}. Complete it or, if each row is an edge, "
            "pass --no-matrix."
        )


def _graph(grid: _Grid, lines: pd.Index, delimiter: str, reading: Reading) -> Frames:
    entries, size = grid.entries.copy(), len(grid.entries)
    nodes = pd.Index(grid.names, dtype=str) if grid.names else numbered_nodes(size, reading)
    if nodes.has_duplicates or not all(nodes):
        odd = format_value(nodes[nodes.duplicated() | (nodes == "")][0])
        raise reading.error(f"the name {odd} is empty or repeated. Give each node its own.")
    summed = (
        grid.names and not nodes[-1].isdecimal() and all(map(_ends_in_sums, (entries, entries.T)))
    )
    if summed or _TOTALS.fullmatch(nodes[-1]):
        raise _totals(nodes[-1], reading)
    blank = entries == ""
    if not grid.names and (blank.sum() > blank.trace() and any(entries.diagonal() != "0")):
        raise reading.error("a matrix without names needs every entry. Fill its gaps with 0.")
    np.fill_diagonal(entries, [("" if c in ("-", "x", "X") else c) for c in entries.diagonal()])
    hints = reading.hints
    all_zeros = hints.keep_zeros or zero_is_a_rating(hints.weight_scale, hints.weight_codes)
    wanted, zeros = entries != "", entries == "0"
    blanks = bool(blank.sum() > blank.trace() or not wanted.diagonal().any())
    np.fill_diagonal(wanted, wanted.diagonal() & ~zeros.diagonal())
    if not all_zeros:
        # Most entries are 0. One of them is enough to tell that the matrix has some.
        zeros &= wanted
        zeros.flat[zeros.argmax()] = False
        wanted &= ~zeros
    row, column = np.nonzero(wanted)
    weight = to_weights(pd.Series(entries[row, column], lines[row]), reading, delimiter)
    edges = edge_entries(weight, row == column, reading, blanks=blanks)
    row, column, weight = row[edges], column[edges], weight[edges]
    if not grid.names:
        reading.note(f"it was read as a matrix, and its nodes are numbered from 1 to {size}.")
    kept, directed = once_each(row, column, weight, size, reading)
    source, target = (pd.Series(nodes[ends[kept]]) for ends in (row, column))
    properties = pd.DataFrame({WEIGHT: weight[kept]})
    return Frames.build(source, target, properties, pd.DataFrame(index=nodes), directed)
