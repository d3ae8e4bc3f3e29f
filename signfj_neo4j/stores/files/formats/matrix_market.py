"""Reads Matrix Market files. The row and column numbers, from 1, are the ids."""

import io
import re

import numpy as np
import pandas as pd
import scipy.io

from signfj_neo4j.stores.files.layouts.entries import drop_mirrored, make_numbered_ids, mark_edges
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.sources.delimited import split_table
from signfj_neo4j.stores.files.tables.table import SPACE
from signfj_neo4j.stores.files.tables.values import check_complete, parse_weights
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.tables import Frames


def read_matrix_market(text: str, reading: Reading) -> Frames:
    """Read a square, real matrix that is general or symmetric.

    SciPy reads only the header. It would cut an entry such as 0,5 or 1.5x short without an error,
    so the entries are read as a table.
    """
    head = re.match(r"(\s*%.*\n)+\s*\d.*", text)
    try:
        banner = re.sub(r"\s*%%matrixmarket", "%%MatrixMarket", (head[0] if head else "").lower())
        size, width, count, layout, field, symmetry = scipy.io.mminfo(
            io.BytesIO(f"{banner}\n".encode())
        )
    except (ValueError, OverflowError) as error:
        raise reading.error(f"its Matrix Market header is broken ({error}). Correct it.") from None
    if size != width or field == "complex" or symmetry not in ("general", "symmetric"):
        raise reading.error("a graph's matrix is square, real, and general or symmetric.")
    assert head
    nodes = make_numbered_ids(size, reading)
    body = reading.assuming(delimiter=SPACE, comments="%")
    cells = split_table(text, 2, body, head[0].count("\n") + 1).cells
    columns = 1 if layout == "array" else 2 if field == "pattern" else 3
    if layout == "array" and symmetry == "symmetric":
        count = size * (size + 1) // 2
    if len(cells) != count:
        raise reading.error(
            f"it declares {count:,} entries and has {len(cells):,}. Is it cut short?"
        )
    reading.refuse(
        (cells != "").sum(axis=1) != columns,
        f"an entry of this matrix has {columns} numbers. Correct it.",
    )
    cells = cells.reindex(columns=range(columns), fill_value="")
    weight = np.ones(count) if field == "pattern" else parse_weights(cells[columns - 1], reading)
    if layout == "array":
        symmetric = symmetry == "symmetric"
        column, row = np.triu_indices(size) if symmetric else np.divmod(np.arange(count), size)
        selected = mark_edges(weight, row == column, reading)
        row, column, weight = row[selected], column[selected], weight[selected]
    else:
        check_complete(weight, cells.index, reading)
        row, column = (nodes.get_indexer(pd.Index(cells[end])) for end in (0, 1))
        problem = f"a row or a column is not a whole number from 1 to {size:,}. Correct it."
        reading.refuse(pd.Series((row < 0) | (column < 0), cells.index), problem)
    entries, directed = np.arange(len(row)), bool(reading.hints.directed)
    if symmetry == "general":
        selected, directed = drop_mirrored(row, column, weight, size, reading)
        entries, row, column = entries[selected], row[selected], column[selected]
    elif np.isin(row * size + column, (column * size + row)[row != column]).any():
        raise reading.error(
            "it is declared symmetric, yet stores entries together with their mirrors, which would "
            "count twice. Write `general` in its first line."
        )
    elif directed:
        twice = np.flatnonzero(row != column)
        entries = np.append(entries, twice)
        row, column = np.append(row, column[twice]), np.append(column, row[twice])
    edges = pd.DataFrame({} if field == "pattern" else {WEIGHT: weight[entries]}, range(len(row)))
    source, target = row.astype(np.int32), column.astype(np.int32)
    return Frames(pd.DataFrame(index=nodes), edges, source, target, directed)
