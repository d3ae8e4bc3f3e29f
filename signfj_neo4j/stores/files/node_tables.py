"""Tables with a row for each node: its id, its opinion and any other properties."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.attributes import as_numbers, with_labels
from signfj_neo4j.stores.files.cells import Table, read_table
from signfj_neo4j.stores.files.header import Sheet, is_header, read_sheet
from signfj_neo4j.stores.files.id_columns import whole_ids
from signfj_neo4j.stores.files.long_tables import read_long
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import admin_field, is_reserved, means, plain, untyped
from signfj_neo4j.stores.files.values import looks_numeric, to_numbers
from signfj_neo4j.stores.frames.conversions import OPINION

_TOTALS = r"(grand )?total:?|sum:?|average:?|mean:?"


def _guided_by_words(table: Table, reading: Reading) -> Reading:
    """With no numbers to go by, the expected words tell their column, and a header above it."""
    hints, cells = reading.hints, table.cells.iloc[:, 1:]
    found = cells.apply(lambda column: column.str.lower()).isin([w.lower() for w in hints.words])
    holders = np.flatnonzero(found.any(axis=0))
    if len(holders) != 1:
        return reading
    column, known = cells.iloc[:, holders[0]], found.iloc[:, holders[0]]
    if hints.opinion_column is None and len(cells.columns) > 1 and not known.iloc[0]:
        hints = replace(hints, opinion_column=column.iloc[0] or None)
    first = table.cells.iloc[0].tolist()
    if hints.header is None and all(first) and not is_header(first, ("id", "opinion"), reading):
        header = not known.iloc[0] and (column == column.iloc[0]).sum() == 1
        hints = replace(hints, header=bool(header))
        if header:
            reading.note(f"line {column.index[0]} was taken for the header.")
    return replace(reading, hints=hints)


def _opinion_sheet(table: Table, reading: Reading) -> Sheet:
    if reading.hints.words:
        reading = _guided_by_words(table, reading)
    elif reading.hints.unread and reading.hints.header is None and len(table.cells):
        # With no numbers to go by, the name of the ids' column tells a header.
        first = table.cells.iloc[0].tolist()
        if (means("id", first[0]) or plain(first[0]) == "name") and not any(
            map(looks_numeric, first)
        ):
            reading = reading.assuming(header=True)
    return read_sheet(table, ("id", "opinion"), reading)


def read_opinions(text: str, reading: Reading) -> tuple[pd.DataFrame, list[str]]:
    """Read a table of nodes, and name those of its columns that stand for labels.

    The table is indexed by id. Other named columns come along, as numbers where they all are.
    """
    free = reading.hints.words or reading.hints.unread
    long = None if free else read_long(text, 1, reading, _opinion_sheet)
    sheet = long or _opinion_sheet(read_table(text, 1, reading), reading)
    (ids,) = whole_ids(reading, sheet.column("id"))
    ids = ids if ids.dtype.kind == "i" else ids.astype(str)
    reading.refuse(
        ids.iloc[-5:].astype(str).str.fullmatch(_TOTALS, case=False),
        "this looks like a row of totals. Delete it or, if it is a node, move it up.",
    )
    nodes = pd.DataFrame(index=ids.index)
    if "opinion" in sheet.roles and free:
        nodes[OPINION] = as_numbers(sheet.column("opinion"), reading, sheet.delimiter)
    elif "opinion" in sheet.roles:
        cells, codes = sheet.column("opinion"), reading.hints.opinion_codes
        nodes[OPINION] = to_numbers(cells, "opinion", reading, sheet.delimiter, codes)
    for position, name in enumerate(map(untyped, sheet.names or [])):
        # Words keep their column's name too, which --opinion-property may give.
        worded = free and position == sheet.roles.get("opinion")
        spare = position not in sheet.roles.values() and not is_reserved(name)
        if name and (worded or spare) and name not in nodes:
            cells = sheet.rows.iloc[:, position].astype(str)
            if plain(name) == "name":
                nodes["name"] = cells.where(cells != "")
            else:
                nodes[name] = as_numbers(cells, reading, sheet.delimiter)
    nodes, kinds = _labelled(nodes, sheet)
    again = ids.duplicated()
    said, what = (nodes[[OPINION]], "opinion") if OPINION in nodes else (nodes, "row")
    rows = pd.concat([ids.to_frame(), said], axis=1, ignore_index=True)
    repeated = rows.duplicated() if again.any() else again
    if (clashing := again & ~repeated).any():
        line = clashing[clashing].index[0]
        earlier = (ids == ids[line]).idxmax()
        problem = f"{format_value(str(ids[line]))} has another {what} on line {earlier}. Keep one of them."
        raise reading.error(problem, line, int(clashing.sum()))
    heading = plain(sheet.names[sheet.roles["id"]]) if sheet.names else None
    return nodes[~repeated].set_axis(pd.Index(ids[~repeated].array, name=heading)), kinds


def _labelled(nodes: pd.DataFrame, sheet: Sheet) -> tuple[pd.DataFrame, list[str]]:
    """In a header of neo4j-admin, `:LABEL` heads labels that semicolons separate."""
    columns = [c for c, name in enumerate(sheet.names or []) if admin_field(name) == "LABEL"]
    if not columns:
        return nodes, []
    rows = sheet.rows.iloc[:, columns].astype(str).to_numpy().tolist()
    return with_labels(nodes, [re.findall(r"[^;\s][^;]*", ";".join(row)) for row in rows])
