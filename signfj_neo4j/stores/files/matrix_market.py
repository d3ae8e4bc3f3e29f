"""Matrix Market. Row and column numbers, from 1, are the ids."""

import io
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import scipy.io

from signfj_neo4j.errors import LimitError
from signfj_neo4j.stores.conversions import WEIGHT
from signfj_neo4j.stores.files.network import FileGraph, strangers
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.table import SPACE, read_table
from signfj_neo4j.stores.files.values import to_numbers

NODES = 20_000_000
"""A header of a few bytes could otherwise ask for any amount of memory."""


def numbered_nodes(count: int, reading: Reading) -> pd.Index:
    if count > NODES:
        raise LimitError(f"{reading.name} declares {count:,} nodes. A file may have {NODES:,}.")
    return pd.RangeIndex(1, count + 1).astype(str)


def read_matrix_market(text: str, reading: Reading) -> FileGraph:
    """SciPy reads the header. It would cut 0,5 or 1.5x short, so the entries go through pandas."""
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
    nodes = numbered_nodes(size, reading)
    body = replace(
        reading, hints=replace(reading.hints, delimiter=SPACE, comments="%", skip_rows=0)
    )
    cells = read_table(text[head.end() :], 2, body, head[0].count("\n") + 1).cells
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
    cells = cells.reindex(columns=range(columns)).astype(str)
    properties = pd.DataFrame(index=range(len(cells)))
    if field != "pattern":
        properties[WEIGHT] = to_numbers(cells[columns - 1], "weight", reading)
    if layout == "array":
        symmetric = symmetry == "symmetric"
        column, row = np.triu_indices(size) if symmetric else np.divmod(np.arange(count), size)
        kept = (properties[WEIGHT] != 0).to_numpy()
        cells = pd.DataFrame({0: nodes[row[kept]], 1: nodes[column[kept]]})
        properties = properties[kept].reset_index(drop=True)
    reading.refuse(
        strangers(cells[0], cells[1], nodes),
        f"a row or a column is not a whole number from 1 to {size:,}. Correct it.",
    )
    listed = pd.DataFrame(index=nodes)
    return FileGraph(cells[0], cells[1], properties, listed, directed=symmetry == "general")
