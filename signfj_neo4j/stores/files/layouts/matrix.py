"""Reads a table that is a matrix. An entry gives an edge from its row to its column."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.layouts.entries import drop_mirrored, make_numbered_ids, mark_edges
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.odd_rows import TOTALS, sums_up, to_numbers
from signfj_neo4j.stores.files.tables.table import SAMPLE_ROWS, Table, mark_blanks, spell_column
from signfj_neo4j.stores.files.tables.values import parse_weights
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.tables import Frames


@dataclass(frozen=True)
class Matrix:
    """A table's entries, and the names of their rows and of their columns if it has any."""

    entries: Table
    down: list[str] | None = None
    across: list[str] | None = None

    def spell_corner(self) -> NDArray[Any]:
        """Spell the square at the top left, which shows whether the matrix is symmetric."""
        size = min(SAMPLE_ROWS, *self.entries.cells.shape)
        return np.array(self.entries.spell(slice(size), slice(size)), object).reshape(size, size)

    def read_numbers(self, rows: slice, columns: slice) -> Vector:
        cells = np.array(self.entries.spell(rows, columns), object)
        return to_numbers(cells.ravel()).reshape(cells.shape)


def _check_margins(matrix: Matrix, down: list[str], across: list[str], reading: Reading) -> None:
    """Refuse a last row or column of totals, which would become a node tied to all others."""
    row, column, some = "--skip-footer", "--skip-last-columns", slice(30)
    names = {row: (down, across), column: (across, down)}
    lines = {
        row: matrix.read_numbers(slice(None), some).T,
        column: matrix.read_numbers(some, slice(None)),
    }
    summed = {flag: min(n.shape) > 2 and sums_up(n[:, -1], n[:, :-1]) for flag, n in lines.items()}
    given = {row: reading.hints.skip_footer, column: reading.hints.skip_last_columns}
    # A node of a small example may have such sums by chance, but totals are named by a word.
    is_framed, odd = all(summed.values()) and down[-1][1:] and not down[-1].isdecimal(), {}
    for flag, ((*inner, last), others) in names.items():
        is_summed = summed[flag] if last not in others else is_framed
        is_count = set(inner) == set(others) and re.search("count|degree", last, re.I)
        if given[flag] is None and (is_summed or is_count or TOTALS.fullmatch(last)):
            odd[flag] = last
    if odd:
        cut = {row: matrix.entries.footnotes, column: 0}
        skipping, keeping = (
            " ".join(f"{flag} {cut[flag] + count}" for flag in odd) for count in (1, 0)
        )
        raise reading.error(
            f"{format_value([*odd.values()][-1])} looks like totals, not a node. If so, pass "
            f"{skipping}. If it is a node, pass {keeping}."
        )


def _check_whole(matrix: Matrix, down: list[str], across: list[str], reading: Reading) -> None:
    """Refuse the top of a symmetric matrix, which would pass for a pivot table."""
    if 2 < len(down) < len(across) and down == across[: len(down)] and not reading.hints.matrix:
        corner = matrix.spell_corner()
        if (corner == corner.T).all() and len(set(corner.flat)) > 1:
            raise reading.error(
                f"it has {len(down):,} of the {len(across):,} rows of a symmetric matrix, and so "
                "seems to be cut off. Fetch it again or, to read what it has, pass --matrix."
            )


def read_matrix(matrix: Matrix, reading: Reading) -> Frames:
    """Read the edges. Rows and columns are matched by their names."""
    cells = matrix.entries.cells
    if matrix.down and matrix.across:
        _check_margins(matrix, matrix.down, matrix.across, reading)
        _check_whole(matrix, matrix.down, matrix.across, reading)
        sides = [pd.Index(matrix.down), pd.Index(matrix.across)]
        reading.state("It is a matrix.")
    else:
        sides = [make_numbered_ids(len(cells), reading)] * 2
        reading.state(f"It is a matrix, whose nodes are numbered from 1 to {len(cells):,}.")
    for side in (side for side in sides if side.has_duplicates or "" in side):
        odd = format_value(side[side.duplicated() | (side == "")][0])
        raise reading.error(f"the name {odd} is empty or repeated. Give each node its own.")
    nodes = sides[0].append(sides[1]).unique()
    rows, columns = (nodes.get_indexer(side).astype(np.int32) for side in sides)
    # The entries are taken column by column.
    entries = pd.concat([column for _, column in cells.items()], ignore_index=True)
    entries.index = pd.Index(np.tile(cells.index.to_numpy(np.int32), len(columns)))
    diagonal = (columns[:, None] == rows).ravel()
    marks = spell_column(entries[diagonal])
    if (is_crossed := marks.isin(["-", "x", "X"])).any():
        entries[diagonal] = marks.mask(is_crossed, "").to_numpy()
    blank = mark_blanks(entries)
    has_gaps = bool((blank & ~diagonal).any())
    if not matrix.down and has_gaps and (marks != "0").any():
        raise reading.error("a matrix without names needs every entry. Fill its gaps with 0.")
    weights = parse_weights(entries, reading, matrix.entries.delimiter)
    has_gaps |= len(entries) < len(nodes) ** 2 or bool(blank[diagonal].all())
    is_edge = mark_edges(weights, diagonal, reading, blank, has_gaps=has_gaps)
    row, column = np.nonzero(is_edge.reshape(len(columns), -1).T)
    source, target, weights = rows[row], columns[column], weights[column * len(rows) + row]
    kept, directed = drop_mirrored(source, target, weights, len(nodes), reading)
    edges, ends = pd.DataFrame({WEIGHT: weights[kept]}), (source[kept], target[kept])
    return Frames(pd.DataFrame(index=nodes), edges, *ends, directed, from_matrix_file=True)
