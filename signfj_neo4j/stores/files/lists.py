"""Rows of edges, and rows of opinions: CSV, TSV, and the lists of SNAP and KONECT."""

import re
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from signfj_neo4j.analyses.spelling import literal, quoted
from signfj_neo4j.errors import DataError
from signfj_neo4j.stores.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.files.header import plain, read_sheet
from signfj_neo4j.stores.files.network import FileGraph
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.table import read_table
from signfj_neo4j.stores.files.values import to_numbers
from signfj_neo4j.stores.frames import TYPE


def read_edge_list(text: str, reading: Reading) -> FileGraph:
    if re.match(r"% *bip\b", text):
        raise reading.error(
            "it is bipartite, so one number means different nodes in its two columns. "
            "Give each side its own ids."
        )
    table = read_table(text, 2, reading)
    sheet = read_sheet(table, ("source", "target", "weight"), reading)
    properties = pd.DataFrame(index=range(len(sheet.rows)))
    if "weight" in sheet.roles:
        properties[WEIGHT] = to_numbers(sheet.column("weight"), "weight", reading, table.delimiter)
    if "type" in sheet.roles:
        properties[TYPE] = sheet.column("type").array
        types = pd.Series(properties[TYPE].unique())
        if (twins := types[types.str.lower().duplicated(keep=False)]).size:
            reading.note(f"{quoted(twins)} are different types.")
    names = enumerate(sheet.names or [])
    if unused := [name for column, name in names if name and column not in sheet.roles.values()]:
        reading.note(
            f"{quoted(unused)} went unused. If it tells friends from opponents, or how strongly, "
            "pass --type-column or --weight-column."
        )
    directed = not re.match(r"% *sym\b", text)
    source, target = _whole_ids(reading, sheet.column("source"), sheet.column("target"))
    return FileGraph(source, target, properties, directed=directed)


def _whole_ids(reading: Reading, *columns: "pd.Series[str]") -> "list[pd.Series[str]]":
    """A column of floats is saved as 1.0, 2.0, … though its ids are 1, 2, …"""
    ids = pd.concat(columns)
    if ids.str.endswith(".0").any() and ids.str.fullmatch(r"-?(0|[1-9][0-9]*)(\.0)?").all():
        reading.note("ids such as 1.0 were taken for whole numbers.")
        return [column.str.removesuffix(".0") for column in columns]
    return list(columns)


def read_opinions(text: str, reading: Reading) -> pd.DataFrame:
    """Indexed by id. Other named columns come along, as numbers where they all are."""
    table = read_table(text, 1, reading)
    sheet = read_sheet(table, ("id", "opinion"), reading)
    (ids,) = _whole_ids(reading, sheet.column("id"))
    reading.refuse(
        ids.iloc[-5:].str.fullmatch(r"(grand )?total:?|sum:?|average:?|mean:?", case=False),
        "this looks like a row of totals. Delete it or, if it is a node, move it up.",
    )
    opinions = to_numbers(sheet.column("opinion"), "opinion", reading, table.delimiter)
    nodes = pd.DataFrame({OPINION: opinions}, ids.index)
    lenient = replace(reading, hints=replace(reading.hints, gaps=True))
    for position, name in enumerate(sheet.names or []):
        if name and position not in sheet.roles.values() and name not in nodes:
            cells, is_name = sheet.rows.iloc[:, position], plain(name) == "name"
            nodes["name" if is_name else name] = cells.where(cells != "")
            if not is_name and not cells.str.match(r"0\d|\d{16}").any():
                with suppress(DataError):
                    nodes[name] = to_numbers(cells, name, lenient, table.delimiter)
    repeated = pd.DataFrame({"id": ids, OPINION: opinions}).duplicated()
    if (clashing := ids.duplicated() & ~repeated).any():
        line = clashing[clashing].index[0]
        earlier = (ids == ids[line]).idxmax()
        problem = f"{literal(ids[line])} has another opinion on line {earlier}. Keep one of them."
        raise reading.error(problem, line, int(clashing.sum()))
    return nodes[~repeated].set_axis(pd.Index(ids[~repeated].array))
