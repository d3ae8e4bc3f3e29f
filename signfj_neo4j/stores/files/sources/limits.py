"""Checks the limits on a file's size, before its rows are read."""

from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.errors import LimitError
from signfj_neo4j.stores.files.reading import Reading

FILE_BYTES = 512 << 20
MAX_COLUMNS = 20_000
MAX_MATRIX_NODES = 5_000


def check_size(count: int, reading: Reading) -> None:
    """Refuse a file once it is known to hold at least `count` bytes, if that is too many."""
    if count > FILE_BYTES:
        raise LimitError(
            f"{reading.name} holds more than {format_bytes(FILE_BYTES)}, the limit for a file. "
            "Split it, or use `neo4j-admin database import`."
        )


def check_shape(rows: int, columns: int, reading: Reading) -> None:
    """Refuse a table that is too large. A matrix may have a row and a column of names besides."""
    if columns > MAX_COLUMNS or min(rows, columns) > MAX_MATRIX_NODES + 1:
        raise LimitError(
            f"{reading.name} has {rows:,} rows and {columns:,} columns. A table may have "
            f"{MAX_COLUMNS:,} columns, but not over {MAX_MATRIX_NODES:,} of both rows and columns. "
            "Give one row for each edge or node."
        )
    # A short row takes as much memory as the longest.
    check_size(rows * columns, reading)
