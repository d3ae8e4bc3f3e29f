"""This module recognises and reads tables that are adjacency matrices.

Each entry that is not 0 is an edge from its row to its column. A small matrix can look like a list
of edges, and reading one as the other gives a wrong graph without any error. So a table that could
be either is refused until the user passes --matrix or --no-matrix.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.cells import MAX_MATRIX_NODES, Table
from signfj_neo4j.stores.files.entries import drop_mirrored, make_numbered_ids, mark_edge_entries
from signfj_neo4j.stores.files.header import is_header
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import (
    EDGE_ROLES,
    get_column_flag,
    normalise_name,
    suggests_role,
)
from signfj_neo4j.stores.files.values import MISSING_WORDS, looks_numeric, parse_weights
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.matrices import zero_is_a_rating
from signfj_neo4j.stores.frames.tables import Frames

_WIDEST_LIST = 8
"""A square table with no header and more columns than this is not taken for a list of edges."""
_CHOOSE_FLAG = "Pass --matrix if it is one, or --no-matrix if each row is an edge."
_NO_TIE = re.compile(r"|0([.,]0*)?(e[+-]?0+)?|-|na|nan", re.I)
_TOTALS = re.compile(r"((grand|row|column) )?(totals?|sum|all):?", re.I)
_MARGINS = re.compile(rf"{_TOTALS.pattern}|(mean|average|count|(in|out)?\W?degree):?", re.I)


@dataclass(frozen=True)
class _Grid:
    """One way to read a table as a square of entries.

    Attributes:
        entries: The text of each entry.
        names: The names of the nodes, if the table has any.
        certain: Whether the names prove that the table is a matrix.
        height: How many of the rows the file has, if it does not have all.
    """

    entries: NDArray[Any]
    names: list[str] | None = None
    certain: bool = False
    height: int | None = None


def read_matrix(table: Table, reading: Reading) -> Frames | None:
    """Read a table as a matrix, or return None if it is a list of edges.

    Raises:
        DataError: If it could be either, or looks like a damaged matrix.
    """
    required = reading.hints.matrix
    if required is False or (
        not required and any(get_column_flag(role, reading) for role in EDGE_ROLES)
    ):
        return None
    cells = table.cells
    while len(cells) > 2 and _is_title(cells.iloc[0].tolist()):
        cells = cells.iloc[1:]
    fits = min(cells.shape) > 1 and len(cells) <= MAX_MATRIX_NODES + 1
    grid = _find_grid(cells.to_numpy(object), reading) if fits else None
    if grid is None or not (required or grid.certain or _is_matrix(grid, cells, reading)):
        _refuse_lookalikes(cells, reading)
        return None
    for line in table.cells.index[: len(table.cells) - len(cells)]:
        reading.note(f"line {line} was taken for a title.")
    lines = cells.index[-(grid.height or len(grid.entries)) :]
    return _build_graph(grid, lines, table.delimiter, reading)


def _is_title(row: Sequence[str]) -> bool:
    return sum(map(bool, row)) == 1 < len(row) - 1 and not any(map(looks_numeric, row))


def _are_entries(cells: NDArray[Any]) -> bool:
    """Tell whether nearly all cells are numbers or missing.

    A few words are allowed, so that a typing error is reported as one and does not turn the matrix
    into a list.
    """
    sample = cells[:30, :30].ravel().tolist()
    words = sum(not (looks_numeric(cell) or cell.lower() in MISSING_WORDS) for cell in sample)
    return len(cells) > 1 and words <= len(sample) // 16 and any(sample)


def _are_consecutive(names: Sequence[str]) -> bool:
    """Tell whether names count up from 0 or 1, as pandas and R name unnamed rows and columns."""
    bare = [re.sub(r"^[VX](?=\d)", "", name) for name in names]
    return any(bare == [str(n + first) for n in range(len(names))] for first in (0, 1))


def _are_words(names: Sequence[str]) -> bool:
    return all(names) and not any(map(looks_numeric, names))


def _are_ids(names: Sequence[str]) -> bool:
    return len(set(names)) == len(names) and (_are_words(names) or all(map(str.isdecimal, names)))


def _find_grid(cells: NDArray[Any], reading: Reading) -> _Grid | None:
    """Find a square of entries with names on both sides, above, at the left, or nowhere."""
    height, width = cells.shape
    top, left, required = cells[0].tolist(), cells[:, 0].tolist(), reading.hints.matrix
    if grid := _find_named_grid(cells, reading):
        return grid
    if is_header(top, EDGE_ROLES, reading) and not (required or _is_matrix_header(cells)):
        return None
    if height == width and (looks_numeric(top[0]) or not any(cells.diagonal())):
        grid = _Grid(cells)
    elif height == width + 1 and (required or _are_ids(top) or _are_consecutive(top)):
        grid = _Grid(cells[1:], top)
    elif width == height + 1 and (required or _are_ids(left)):
        grid = _Grid(cells[:, 1:], left)
    else:
        return None
    return grid if required or _are_entries(grid.entries) else None


def _is_matrix_header(cells: NDArray[Any]) -> bool:
    """Tell whether names such as id1, id2, id3 or u, v, w head a square of entries.

    They look like the names of an edge's ends, so the matrix would be read as a list.
    """
    top, entries = cells[0].tolist(), cells[1:]
    if entries.shape != (len(top), len(top)) or len(top) < 3:
        return False
    stem = top[0].rstrip("0123456789")
    lettered = max(map(len, top)) == 1 and bool((entries == entries.T).all())
    if lettered and all(map(_NO_TIE.fullmatch, entries.diagonal())):
        return True
    return _are_consecutive([name.removeprefix(stem) for name in top])


def _find_named_grid(cells: NDArray[Any], reading: Reading) -> _Grid | None:
    """Find a square of entries whose first row and first column name the same nodes.

    The names need not be equal. R changes those of the columns, pandas may number one side, and a
    pivot table has only some of the nodes on each side.
    """
    corner, across, down = cells[0, 0], cells[0, 1:].tolist(), cells[1:, 0].tolist()
    entries, square = cells[1:, 1:], len(across) == len(down)
    shifted = [corner, *across[:-1]]
    if square and not across[-1] and (shifted == down or _are_words(shifted)):
        # R's write.table leaves no cell for the corner.
        corner, across = "", shifted
    blank_diagonal = not any(cells.diagonal()) and not (_are_ids(down) and _are_ids(across))
    if looks_numeric(corner) or (square and blank_diagonal) or not all(down) or len(down) < 2:
        return None
    empty_diagonal = square and all(map(_NO_TIE.fullmatch, entries.diagonal()))
    if (
        across == ["0", "1", "2"]
        and _are_consecutive(down)
        and not (empty_diagonal or reading.hints.matrix)
    ):
        # This is also how pandas saves a list whose rows and columns have no names.
        if square:
            raise reading.error(
                f"this may be a matrix of 3 nodes, or a list of edges. {_CHOOSE_FLAG}"
            )
        return None
    if across == down:
        return _Grid(entries, down, certain=True)
    margins = [name for name in across + down if _MARGINS.fullmatch(name)]
    if margins and len(set(across) - {*margins}) > 1 and set(across) ^ set(down) <= {*margins}:
        raise _totals_error(margins[0], reading)
    if not _are_entries(entries) or is_header(cells[0].tolist(), EDGE_ROLES, reading):
        return None
    # R turns a column's name into one that it could give a variable.
    alike = (
        normalise_name(a) in (normalise_name(d), "x" + normalise_name(d))
        for a, d in zip(across, down, strict=False)
    )
    if square and all(alike):
        return _Grid(entries, down, certain=True)
    shared = set(across) & set(down)
    symmetric = empty_diagonal and bool((entries == entries.T).all())
    if square and (not shared or symmetric):
        if _are_consecutive(across) and set(across) != set(down):
            return _Grid(entries, down, certain=symmetric)
        if _are_consecutive(down) and _are_words(across) and (not corner or reading.hints.matrix):
            return _Grid(entries, across)
    headed = (
        not corner
        or suggests_role("source", corner)
        or suggests_role("id", corner)
        or reading.hints.matrix
    )
    covered = len(shared) == len(down) or (len(shared) == len(across) > 1 and _are_words(across))
    if shared and _are_ids(across) and _are_ids(down) and (headed or covered):
        return _align_by_name(entries, across, down, reading)
    return None


def _align_by_name(
    entries: NDArray[Any], across: list[str], down: list[str], reading: Reading
) -> _Grid:
    """Align a pivot table, which has rows only for sources and columns only for targets.

    A last row or column of totals is refused, because it would become a node tied to all others.
    """
    names = list(dict.fromkeys(down + across))
    whole = np.full((len(names), len(names)), "", object)
    whole[: len(down), pd.Index(names).get_indexer(pd.Index(across))] = entries
    if set(across) != set(down):
        for last, others, side in ((across[-1], down, entries), (down[-1], across, entries.T)):
            if last not in others and (_TOTALS.fullmatch(last) or _ends_in_sums(side)):
                raise _totals_error(last, reading)
        odd = format_value(min(set(across) ^ set(down)))
        reading.note(
            f"rows and columns were matched by name. Some nodes, such as {odd}, have only a row "
            "or only a column."
        )
    return _Grid(whole, names, certain=True, height=len(down))


def _ends_in_sums(entries: NDArray[Any]) -> bool:
    """Tell whether the last column is the sum of the others, as a column of totals is."""
    if min(entries.shape) < 3:
        return False
    numbers = pd.DataFrame(entries[:200]).apply(pd.to_numeric, errors="coerce").fillna(0).to_numpy()
    return bool(numbers[:, -1].any() and np.allclose(numbers[:, :-1].sum(axis=1), numbers[:, -1]))


def _totals_error(name: str, reading: Reading) -> Exception:
    return reading.error(f"{format_value(name)} looks like totals, not a node. Take them out.")


def _is_matrix(grid: _Grid, cells: pd.DataFrame, reading: Reading) -> bool:
    """Decide whether a square of numbers is a matrix or a short list of edges.

    An empty diagonal or symmetry speaks for a matrix. First two columns that could be ids speak for
    a list. Where the evidence does not decide, the table is refused.
    """
    entries, size = grid.entries, len(grid.entries)
    diagonal = {"" if _NO_TIE.fullmatch(cell) else cell for cell in entries.diagonal()}
    symmetric = size > 2 and bool((entries == entries.T).all())
    rows = cells.iloc[-size:, :2].to_numpy(object)
    ends = rows.ravel().tolist()
    could_be_ids = size <= _WIDEST_LIST and all(
        re.fullmatch(r"\d+(\.0)?", end) or (end and not looks_numeric(end)) for end in ends
    )
    like_matrix = diagonal == {""} or (symmetric and (size > 3 or len(diagonal) == 1))
    numbered = bool(grid.names) and not _are_words(grid.names or [])
    named_rows = cells.shape[1] > size and not numbered
    if like_matrix and (not could_be_ids or (named_rows and size > 2)):
        return True
    if grid.names and size > _WIDEST_LIST:
        return True
    if not like_matrix and (numbered or could_be_ids) and not set(ends) <= {"0", "1", "-1"}:
        return False
    raise reading.error(f"this may be a matrix of {size} nodes, or a list of edges. {_CHOOSE_FLAG}")


def _refuse_lookalikes(cells: pd.DataFrame, reading: Reading) -> None:
    """Refuse a matrix that is cut short, or is of people by items, so it is not read as a list."""
    sample, (height, width) = cells.iloc[:30].to_numpy(object), cells.shape
    shape = f"it has {height:,} rows and {width:,} columns"
    if reading.hints.matrix:
        raise reading.error(
            f"{shape}. A matrix has as many of each, and the same names along both sides."
        )
    if width < 3 or height < 2 or is_header(sample[0].tolist(), EDGE_ROLES, reading):
        return
    across, down = sample[0, 1:].tolist(), sample[1:, 0].tolist()
    named = _are_words(across + down) or (_are_ids(across) and not _are_consecutive(across))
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


def _build_graph(grid: _Grid, lines: pd.Index, delimiter: str, reading: Reading) -> Frames:
    """Make an edge of each entry that is a tie. `lines` has the line number of each row."""
    entries, size = grid.entries.copy(), len(grid.entries)
    nodes = pd.Index(grid.names, dtype=str) if grid.names else make_numbered_ids(size, reading)
    if nodes.has_duplicates or not all(nodes):
        odd = format_value(nodes[nodes.duplicated() | (nodes == "")][0])
        raise reading.error(f"the name {odd} is empty or repeated. Give each node its own.")
    summed = (
        grid.names and not nodes[-1].isdecimal() and all(map(_ends_in_sums, (entries, entries.T)))
    )
    if summed or _TOTALS.fullmatch(nodes[-1]):
        raise _totals_error(nodes[-1], reading)
    blank = entries == ""
    if not grid.names and (blank.sum() > blank.trace() and any(entries.diagonal() != "0")):
        raise reading.error("a matrix without names needs every entry. Fill its gaps with 0.")
    np.fill_diagonal(entries, [("" if c in ("-", "x", "X") else c) for c in entries.diagonal()])
    hints = reading.hints
    all_zeros = hints.keep_zeros or zero_is_a_rating(hints.weight_range, hints.weight_codes)
    to_parse, zeros = entries != "", entries == "0"
    blanks = bool(blank.sum() > blank.trace() or not to_parse.diagonal().any())
    np.fill_diagonal(to_parse, to_parse.diagonal() & ~zeros.diagonal())
    if not all_zeros:
        # Most entries are 0. One of them is enough to tell that the matrix has some.
        zeros &= to_parse
        zeros.flat[zeros.argmax()] = False
        to_parse &= ~zeros
    row, column = np.nonzero(to_parse)
    weight = parse_weights(pd.Series(entries[row, column], lines[row]), reading, delimiter)
    edges = mark_edge_entries(weight, row == column, reading, blanks=blanks)
    row, column, weight = row[edges], column[edges], weight[edges]
    if not grid.names:
        reading.note(f"it was read as a matrix, and its nodes are numbered from 1 to {size}.")
    selected, directed = drop_mirrored(row, column, weight, size, reading)
    source, target = (pd.Series(nodes[ends[selected]]) for ends in (row, column))
    properties = pd.DataFrame({WEIGHT: weight[selected]})
    frames = Frames.build(source, target, properties, pd.DataFrame(index=nodes), directed)
    return replace(frames, from_matrix_file=True)
