"""Reads the file that gives the nodes, or the items, their names and other properties."""

import re
import string
from functools import reduce

import pandas as pd

from signfj_neo4j.stores.files.layouts.node_table import read_node_table
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.files.sources.delimited import split_table
from signfj_neo4j.stores.files.tables.roles import normalise_name, suggests_role
from signfj_neo4j.stores.files.tables.table import Table, spell_column
from signfj_neo4j.stores.files.tables.values import looks_numeric

_LOOK_AHEAD = 30
_PERSON_NAMES = "fullname|displayname|bioname|(member|mp|mep|voter|country)name|memberofparliament"
_TITLES = (
    "title",
    "(vote|dtl)desc",
    "description|descr|short",
    "commentbody|statement|text|body",
    "bill(name|title)?",
    "(vote)?question",
    "billnumber",
)
"""An item is named by the first of these columns in which it has a text."""


def read_side_table(
    content: Table | str, side: pd.DataFrame, reading: Reading
) -> tuple[pd.DataFrame, list[str]]:
    """Read a table of properties for the nodes or the items `side`, as `read_node_table` does.

    The ids are in the column that a flag gives, or that is named like the index of `side`, or that
    has the most of its ids.
    """
    table = split_table(content, 1, reading) if isinstance(content, str) else content
    known, column = side.index.astype(str), reading.hints.id_column
    rows = [table.names] if table.names else table.head[:_LOOK_AHEAD]
    names = {normalise_name(cell): cell for row in rows for cell in row if not looks_numeric(cell)}
    for wanted in filter(None, (side.index.name, find_prefix(known))):
        column = column or names.get(normalise_name(str(wanted)))
    if not column and not any(suggests_role("id", name) for name in names.values()):
        cells = (spell_column(cells).str.removesuffix(".0") for _, cells in table.cells.items())
        counts = [int(known.isin(each).sum()) for each in cells]
        if counts.count(most := max(counts, default=0)) == 1 and most:
            column = str(counts.index(most) + 1)
    return read_node_table(
        table, [side.index], reading.assuming(id_column=column, opinion_column=NONE)
    )


def find_prefix(ids: pd.Index) -> str:
    """Find the letters that stand before the number in every id, as in mpid40928, if any do."""
    first = str(ids[0]).rstrip(string.digits) if len(ids) else ""
    return first if first and ids.astype(str).str.fullmatch(rf"{re.escape(first)}\d+").all() else ""


def add_names(side: pd.DataFrame, *, are_items: bool) -> pd.DataFrame:
    """Give voters or items the property `name`, from the columns that plainly name them."""
    texts = {
        normalise_name(str(name)): side[name]
        for name in side
        if pd.api.types.infer_dtype(side[name]) == "string"
    }
    parts = [texts.get("firstname"), texts.get("surname", texts.get("lastname"))]
    patterns = ("name", *_TITLES) if are_items else ("name", _PERSON_NAMES)
    found = [
        cells for each in patterns for name, cells in texts.items() if re.fullmatch(each, name)
    ]
    if parts[0] is not None and parts[1] is not None:
        found.append(parts[0] + " " + parts[1])
    if "name" in side or not found:
        return side
    return side.assign(name=reduce(pd.Series.fillna, found))
