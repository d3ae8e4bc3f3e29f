"""Makes the one decision on a table's layout, and reads the table by it."""

import re

from signfj_neo4j.stores.files.formats.exports import is_apoc, read_apoc
from signfj_neo4j.stores.files.layouts import adjacency_list
from signfj_neo4j.stores.files.layouts.edge_list import read_edge_list
from signfj_neo4j.stores.files.layouts.matrix import read_matrix
from signfj_neo4j.stores.files.layouts.matrix_detection import find_matrix
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.odd_rows import cut_footer
from signfj_neo4j.stores.files.tables.roles import EDGE_ROLES
from signfj_neo4j.stores.files.tables.table import Table
from signfj_neo4j.stores.frames.tables import Frames

_LIST_FLAGS = "source_column", "target_column", "weight_column", "sign_column", "two_mode"
_NODES, _EDGES = "(?:nodes|vertices)", "(?:edges|arcs|links)"
_COUNTS = re.compile(
    rf"\W*(?:{_NODES}\W+\d+\W+{_EDGES}\W+(\d+)|\d+\W+{_NODES}\W+(\d+)\W+{_EDGES}"
    r"|p \w+ \d+ (\d+)|(?<=% )(\d+) \d+ \d+)\W*",
    re.I,
)
"""How SNAP, DIMACS and KONECT declare the number of edges."""


def read_table(table: Table, reading: Reading) -> Frames:
    """Read a table of edges, a matrix, an adjacency list or APOC's export.

    A flag decides first, then what the file declares, and then the table's shape. A table that
    could have two layouts is refused with a question.
    """
    hints = reading.hints
    if hints.skip_last_columns:
        table = table.cut(slice(None), slice(-hints.skip_last_columns))
    if table.cells.empty:
        raise reading.error("it has no rows. Check that it is the right file.")
    if hints.adjacency_list:
        reading.check_unused("an adjacency list", *_LIST_FLAGS, "matrix", "keep_zeros", "directed")
        return adjacency_list.read_adjacency_list(table, reading)
    table, declared = _split_counts(cut_footer(table, reading), reading)
    konect = re.match(r"% *(sym|asym|bip)\b", "".join(table.comments[:1]))
    is_list = konect or declared or any(map(hints.get_column, EDGE_ROLES))
    if is_apoc(table):
        return read_apoc(table, reading)
    if hints.matrix or not is_list:
        adjacency_list.check_not_adjacency_list(table, reading)
        if hints.matrix is not False and (matrix := find_matrix(table, reading)):
            reading.check_unused("a matrix", "two_mode", "header_rows")
            return read_matrix(matrix, reading)
        adjacency_list.check_not_nominations(table, reading)
    reading.check_unused("a list of edges", "keep_zeros", "directed")
    frames = read_edge_list(table, reading, konect[1] if konect else "")
    if declared and len(frames.source) < declared[0]:
        raise reading.error(
            f"it declares {declared[0]:,} edges and has {len(frames.source):,}, so it seems to be "
            f"cut off. Fetch it again or, to read what it has, pass --skip-rows {declared[1]}."
        )
    return frames


def _split_counts(table: Table, reading: Reading) -> tuple[Table, tuple[int, int] | None]:
    """Find how many edges a comment or the first row declares, and the last line above the data."""
    cells, line = list(filter(None, table.head[0])), int(table.cells.index[0])
    counts = _COUNTS.fullmatch(" ".join(cells))
    # A short row of numbers holds counts beyond doubt if they fit the other rows.
    rows = table.head[1:]
    is_short = len(cells) < 4 and all(sum(map(bool, row)) > len(cells) for row in rows)
    is_plain = is_short and cells[0].isdecimal() and cells[-1] == str(len(table.cells) - 1)
    is_plain = is_plain and int(cells[0]) >= len({row[0] for row in rows})
    if rows and (counts or is_plain) and reading.hints.header is None and not table.names:
        reading.state(f"Line {line} holds counts.")
        declared = (int("".join(counts.groups(""))), line) if counts else None
        return table.cut(slice(1, None)).without_blanks(), declared
    for found in filter(None, map(_COUNTS.fullmatch, table.comments)):
        return table, (int("".join(found.groups(""))), line - 1)
    return table, None
