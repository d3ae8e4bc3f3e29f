"""Reads a table that has a row for each edge."""

import re

import pandas as pd

from signfj_neo4j.stores.files.formats.markup import all_directed
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.columns import find_columns
from signfj_neo4j.stores.files.tables.edge_properties import read_edge_properties
from signfj_neo4j.stores.files.tables.ids import read_ids
from signfj_neo4j.stores.files.tables.odd_rows import Context
from signfj_neo4j.stores.files.tables.roles import EDGE_ROLES, read_directions
from signfj_neo4j.stores.files.tables.table import Table, mark_blanks
from signfj_neo4j.stores.frames import two_mode
from signfj_neo4j.stores.frames.tables import Frames

_TWO_MODE = "pass --two-mode, which puts its column's name before each id."


def read_edge_list(table: Table, reading: Reading, kind: str = "") -> Frames:
    """Read the edges. `kind` is what a file of KONECT's declares: "sym", "asym" or "bip"."""
    table, roles = find_columns(table, Context(EDGE_ROLES, reading))
    ends = {role: roles[role] for role in ("source", "target")}
    (source, target), keys = read_ids(table, ends, reading)
    if "type" in roles:
        blank = pd.Series(mark_blanks(table.column(roles["type"])), table.cells.index)
        reading.refuse(blank, "the type is missing. Fill it in, or delete the row.")
    edges = read_edge_properties(table, roles, reading)
    directed = all_directed(read_directions(table.cells, table.names, roles), reading)
    frames = Frames(pd.DataFrame(index=keys), edges, source, target, directed and kind != "sym")
    first, second = ((table.names and table.names[at]) or role for role, at in ends.items())
    # neo4j-admin's header can declare a space of ids for each end.
    spaces = [re.sub(r".*_ID\((.*)\).*|.*", r"\1", name) for name in (first, second)]
    if reading.hints.two_mode:
        prefixes = spaces if len(set(filter(None, spaces))) > 1 else [first, second]
        source_keys, target_keys = (
            pd.Series((f"{prefix}:" + keys.astype(str))[end])
            for prefix, end in zip(
                ends if first == second else prefixes, (source, target), strict=True
            )
        )
        return Frames.build(source_keys, target_keys, edges, directed=frames.directed)
    if kind == "bip" or (spaces[0] != spaces[1] and two_mode.mark_shared(frames).any()):
        raise reading.error(
            "it is bipartite, so one id means different nodes in its two columns. Give each side "
            f"its own ids, or {_TWO_MODE}"
        )
    if reading.hints.two_mode is None and (doubt := two_mode.describe_doubt(first, second, frames)):
        raise reading.error(f"{doubt} If they are two, {_TWO_MODE} If not, pass --no-two-mode.")
    return frames
