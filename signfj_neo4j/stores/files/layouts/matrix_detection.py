"""Recognises a table that is an adjacency matrix.

A small matrix can look like a list of edges, so a table that could be either is refused until the
user passes --matrix or --no-matrix.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.layouts.matrix import Matrix
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.sources.limits import MAX_MATRIX_NODES
from signfj_neo4j.stores.files.tables.header import is_header
from signfj_neo4j.stores.files.tables.roles import EDGE_ROLES, normalise_name, suggests_role
from signfj_neo4j.stores.files.tables.table import Table, spell_column
from signfj_neo4j.stores.files.tables.values import (
    MISSING_WORDS,
    are_words,
    looks_numeric,
)

_WIDEST_LIST = 8
"""A square table with no header and more columns than this is not taken for a list of edges."""
_NO_TIE = re.compile(r"|0([.,]0*)?(e[+-]?0+)?|-|na|nan", re.I)


def find_matrix(table: Table, reading: Reading) -> Matrix | None:
    """Find the matrix in a table, or return None if the table is a list of edges.

    Raises:
        DataError: If it could be either, or looks like a damaged matrix.
    """
    skipped = 0 if table.names else _count_captions(table.head)
    whole = table.cut(slice(skipped, None))
    top, body = whole.names or whole.head[0], whole if whole.names else whole.cut(slice(1, None))
    matrix = None
    if len(top) > 1 and 0 < len(body.cells) <= MAX_MATRIX_NODES + 2:
        if skipped and not any(body.head[0][1:]) and body.head[0][0] not in top:
            # pandas gives the name of a pivot table's index a row of its own.
            body = body.cut(slice(1, None))
        is_headed = bool(skipped or reading.hints.matrix)
        matrix = _find_named(top, body, reading, is_headed=is_headed)
        matrix = matrix or _find_unnamed(top, body, whole, reading)
    if not matrix:
        _refuse_lookalikes(top, body, reading)
    elif skipped:
        reading.state(f"What stands above line {whole.cells.index[0]} was taken for a title.")
    return matrix


def _count_captions(rows: list[list[str]]) -> int:
    """Count the rows at the top that hold a title, or a pivot table's one or two captions."""
    for count, row in enumerate(rows[:-2]):
        words = set(row) - {""}
        is_few = len(words) < 3 if len(row) > 3 else sum(map(bool, row)) == 1 < len(row) - 1
        is_sparse = is_few and are_words([*words])
        if not is_sparse or (len(words) > 1 and is_header(row, EDGE_ROLES)):
            return count
    return max(len(rows) - 2, 0)


def _are_entries(cells: NDArray[Any]) -> bool:
    """Tell whether nearly all cells are numbers or missing, so that a typing error is reported."""
    sample = cells[:30, :30].ravel().tolist()
    words = sum(not (looks_numeric(cell) or cell.lower() in MISSING_WORDS) for cell in sample)
    return len(cells) > 1 and words <= len(sample) // 16


def _are_consecutive(names: Sequence[str]) -> bool:
    """Tell whether names count up from 0 or 1, as pandas and R name unnamed rows and columns."""
    bare = [re.sub(r"^[VX](?=\d)", "", name) for name in names]
    return any(bare == [str(n + first) for n in range(len(names))] for first in (0, 1))


def _are_ids(names: Sequence[str]) -> bool:
    return len(set(names)) == len(names) and (are_words(names) or all(map(str.isdecimal, names)))


def _ask(size: int, reading: Reading) -> Exception:
    return reading.error(
        f"this may be a matrix of {size} nodes, or a list of edges. Pass --matrix if it is one, or "
        "--no-matrix if each row is an edge."
    )


def _find_named(top: list[str], body: Table, reading: Reading, *, is_headed: bool) -> Matrix | None:
    """Find entries whose first row and first column name the same nodes.

    The names need not be equal. R changes those of the columns, pandas may number one side, and a
    pivot table has only some of the nodes on each side.
    """
    corner, across, down = top[0], top[1:], spell_column(body.column(0)).tolist()
    square, shifted = len(across) == len(down), top[:-1]
    if square and not across[-1] and (shifted == down or are_words(shifted)):
        # R's write.table leaves no cell for the corner.
        corner, across = "", shifted
    if looks_numeric(corner) or not all(down) or len(down) < 2:
        return None
    matrix = Matrix(body.cut(slice(None), slice(1, None)), down, across)
    entries, shared = matrix.spell_corner(), set(across) & set(down)
    if square and not (top[0] or entries.diagonal().any() or (_are_ids(down) and _are_ids(across))):
        return None
    empty_diagonal = square and all(map(_NO_TIE.fullmatch, entries.diagonal()))
    if across == ["0", "1", "2"] and _are_consecutive(down) and not (empty_diagonal or is_headed):
        # This is also how pandas saves a list whose rows and columns have no names.
        if square:
            raise _ask(3, reading)
        return None
    sample = np.array(matrix.entries.spell(slice(30), slice(30)), object)
    is_list = is_header(top, EDGE_ROLES) and len(shared) < 2
    if across != down and (is_list or not _are_entries(sample)):
        return None
    # R turns a column's name into one that it could give a variable.
    pairs = zip(map(normalise_name, across), map(normalise_name, down), strict=False)
    symmetric = empty_diagonal and bool((entries == entries.T).all())
    if square and all(a in (d, "x" + d) for a, d in pairs):
        return replace(matrix, across=down)
    if square and (not shared or symmetric):
        if _are_consecutive(across) and set(across) != set(down):
            return _confirm(replace(matrix, across=down), body, reading, is_sure=symmetric)
        if _are_consecutive(down) and are_words(across) and (is_headed or not corner):
            return _confirm(replace(matrix, down=across), body, reading)
    is_headed |= not corner or any(suggests_role(role, corner) for role in ("source", "id"))
    # In a list of edges, no word would stand above numbers that recur in the first row.
    is_headed |= len(shared) == len(down) or down[0].isdecimal()
    is_headed |= len(shared) > 1 and are_words(across)
    # The last name may be that of totals.
    has_ids = all(_are_ids(side[:-1]) and side[-1] not in side[:-1] for side in (across, down))
    return matrix if shared and has_ids and is_headed else None


def _find_unnamed(top: list[str], body: Table, whole: Table, reading: Reading) -> Matrix | None:
    """Find a square of entries that has names only above, only at the left, or nowhere."""
    height, width, required = len(body.cells) + 1, len(top), reading.hints.matrix
    left, corner = spell_column(whole.column(0)).tolist(), Matrix(whole).spell_corner()
    has_no_names = not whole.names and (looks_numeric(top[0]) or not any(corner.diagonal()))
    may_be_data = _are_consecutive(top) if whole.names else not is_header(top, EDGE_ROLES)
    if height == width and has_no_names:
        matrix = Matrix(whole)
    elif height == width + 1 and (required or _are_ids(top) or _are_consecutive(top)):
        matrix = Matrix(body, top, top)
    elif width == len(left) + 1 and (required or _are_ids(left)) and may_be_data:
        return _confirm(Matrix(whole.cut(slice(None), slice(1, None)), left, left), whole, reading)
    else:
        return None
    if is_header(top, EDGE_ROLES) and not required:
        # Names such as id1, id2, id3 or u, v, w look like those of an edge's ends.
        entries, stem = matrix.spell_corner(), top[0].rstrip("0123456789")
        is_lettered = max(map(len, top)) == 1 and (entries == entries.T).all()
        is_lettered = is_lettered and all(map(_NO_TIE.fullmatch, entries.diagonal()))
        if width < 3 or not (is_lettered or _are_consecutive([n.removeprefix(stem) for n in top])):
            return None
    return _confirm(matrix, matrix.entries, reading)


def _confirm(
    matrix: Matrix, rows: Table, reading: Reading, *, is_sure: bool = False
) -> Matrix | None:
    """Decide whether a square of numbers is a matrix, or else its `rows` are a list of edges.

    An empty diagonal or symmetry speaks for a matrix. First two columns that could be ids speak for
    a list. Where the evidence does not decide, the table is refused.
    """
    entries, size = matrix.spell_corner(), len(rows.cells)
    if is_sure or reading.hints.matrix or not _are_entries(entries):
        return matrix if is_sure or reading.hints.matrix else None
    diagonal = {"" if _NO_TIE.fullmatch(cell) else cell for cell in entries.diagonal()}
    symmetric = size > 2 and bool((entries == entries.T).all())
    ends = [cell for row in rows.head for cell in row[:2]]
    could_be_ids = size <= _WIDEST_LIST and all(
        re.fullmatch(r"\d+(\.0)?", end) or (end and not looks_numeric(end)) for end in ends
    )
    like_matrix = diagonal == {""} or (symmetric and (size > 3 or len(diagonal) == 1))
    numbered = bool(matrix.down) and not are_words(matrix.down or [])
    has_named_rows = rows.cells.shape[1] > size > 2 and not numbered
    is_wide = bool(matrix.down) and size > _WIDEST_LIST
    if is_wide or (like_matrix and (has_named_rows or not could_be_ids)):
        return matrix
    if not like_matrix and (numbered or could_be_ids) and not set(ends) <= {"0", "1", "-1"}:
        return None
    raise _ask(size, reading)


def _refuse_lookalikes(top: list[str], body: Table, reading: Reading) -> None:
    """Refuse a matrix that is cut short, or is of people by items, so it is not read as a list."""
    shape = f"it has {len(body.cells) + 1:,} rows and {len(top):,} columns"
    if reading.hints.matrix:
        raise reading.error(
            f"{shape}. A matrix has as many of each, and the same names on both sides."
        )
    if len(top) < 3 or not body.head or is_header(top, EDGE_ROLES):
        return
    sample = np.array(body.head, object)
    across, down = top[1:], sample[:30, 0].tolist()
    named = are_words(across + down) or (_are_ids(across) and not _are_consecutive(across))
    if not top[0] and named and _are_entries(sample[:, 1:]):
        pairs = zip(across, down, strict=False)
        odd = next((f" ({format_value(a)} and {format_value(d)})" for a, d in pairs if a != d), "")
        raise reading.error(
            f"this looks like a matrix, but its rows and columns are not the same nodes{odd}: "
            f"{shape}. Complete it, or give one row for each edge."
        )
    ends = set(sample[:, :2].flat)
    has_no_ids = ends <= {"0", "1", "-1"} or any(
        re.fullmatch(r"-.*|.*[.,]0*[1-9]\d*", e) for e in ends
    )
    if len(top) > 3 and has_no_ids and _are_entries(sample):
        raise reading.error(
            f"this looks like a matrix, but {shape}. Complete it or, if each row is an edge, "
            "pass --no-matrix."
        )
