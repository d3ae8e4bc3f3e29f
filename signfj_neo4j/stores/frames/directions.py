"""Columns that tell whether edges have a direction, such as Gephi's `Type`."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

TELLING_ROWS = 1_000
"""So many rows decide what a column holds, which makes short and long tables agree."""
WORDS = {"directed": True, "undirected": False, "mutual": False, "mixed": False}

_TRUTH = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def _words_under(name: str) -> dict[str, bool]:
    spelling = re.sub(r"[\W_]", "", name.partition(":")[0]).lower().removeprefix("is")
    if spelling in ("directed", "undirected"):
        return {word: truth == (spelling == "directed") for word, truth in _TRUTH.items()}
    return WORDS if spelling in ("type", "edgetype", "direction") else {}


def find_column(edges: pd.DataFrame, names: Sequence[str]) -> int | None:
    """Find the column whose name and values say whether each edge has a direction."""
    for column, name in enumerate(names):
        if words := _words_under(name):
            said = {str(cell).lower() for cell in edges.iloc[:TELLING_ROWS, column].dropna()} - {""}
            if said and said <= words.keys():
                return column
    return None


def read(cells: "pd.Series[Any]", name: str) -> set[bool]:
    """Collect what such a column says of its edges. An edge of which it says nothing is directed."""
    return {_words_under(name).get(str(cell).lower(), True) for cell in cells.unique()}
