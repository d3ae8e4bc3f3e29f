"""Reads columns that say whether edges have a direction, such as Gephi's `Type`."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

SAMPLE_ROWS = 1_000
"""Only this many rows decide what a column holds, so that short and long tables agree."""
DIRECTION_WORDS = {"directed": True, "undirected": False, "mutual": False, "mixed": False}
"""Whether each word in a column such as `Type` means that the edge is directed."""

_TRUTH = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def _choose_vocabulary(name: str) -> dict[str, bool]:
    """Choose the words that a column of this name may hold, each with whether it means directed."""
    spelling = re.sub(r"[\W_]", "", name.partition(":")[0]).lower().removeprefix("is")
    if spelling in ("directed", "undirected"):
        return {word: truth == (spelling == "directed") for word, truth in _TRUTH.items()}
    return DIRECTION_WORDS if spelling in ("type", "edgetype", "direction") else {}


def find_column(edges: pd.DataFrame, names: Sequence[str]) -> int | None:
    """Find the column whose name and values say whether each edge has a direction."""
    for column, name in enumerate(names):
        if words := _choose_vocabulary(name):
            values = {str(cell).lower() for cell in edges.iloc[:SAMPLE_ROWS, column].dropna()} - {
                ""
            }
            if values and values <= words.keys():
                return column
    return None


def read_directions(cells: "pd.Series[Any]", name: str) -> set[bool]:
    """Collect whether the edges are directed, by such a column. An empty cell means directed."""
    return {_choose_vocabulary(name).get(str(cell).lower(), True) for cell in cells.unique()}
