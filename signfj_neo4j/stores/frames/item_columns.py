"""Tells the columns of a table of votes that are items from those that describe the voters."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress

import numpy as np
import pandas as pd

from signfj_neo4j.graph.missing_codes import find_extremes
from signfj_neo4j.model.arrays import Mask, Vector

SAMPLE_SIZE = 200
_NUMBERED = re.compile(r"[^\W\d_]{0,12}[ _.-]?\d+([ _.-]?[^\W_]{1,3})?")
_PERSONAL = re.compile(
    r"(.*[ _.-])?id|name|age|gender|sex|party|(group|cluster|class)(.?(id|name))?|weight|timestamp",
    re.I,
)


def mark_item_columns(names: Sequence[str], rows: Sequence[Sequence[str]]) -> Mask:
    """Mark the columns that hold votes, from their names and the texts of the first rows.

    Where most names are numbered, as 7 or Q7 are, those are the items. Otherwise, an item's cells
    are mostly like those of the other columns, and its name is not one such as `age`.

    >>> mark_item_columns(["group-id", "0", "1"], [["1", "1", "-1"]]).tolist()
    [False, True, True]
    >>> mark_item_columns(["town", *"ABC"], [["Ely", *"yny"], ["Rye", *"nny"]]).tolist()
    [False, True, True, True]
    """
    numbered = np.array([bool(_NUMBERED.fullmatch(name)) for name in names], bool)
    if 2 * numbered.sum() > len(names):
        return numbered
    columns = [[row[at] for row in rows if row[at]] for at in range(len(names))]
    may_be = np.array([not _PERSONAL.fullmatch(name) for name in names], bool)
    spread = Counter(cell for cells in compress(columns, may_be) for cell in set(cells))
    numbers = [np.asarray(pd.to_numeric(cells, errors="coerce"), float) for cells in columns]
    ends = [find_extremes(each) for each in compress(numbers, may_be) if np.isfinite(each).any()]
    low, high = np.median(ends, axis=0) if 2 * len(ends) > may_be.sum() else (np.nan, np.nan)

    def is_alike(cells: list[str], values: Vector) -> bool:
        is_shared = np.array([spread[cell] > max(1, may_be.sum() / 5) for cell in cells], bool)
        return 2 * int(np.sum(is_shared | ((low <= values) & (values <= high)))) >= len(cells)

    alike = may_be & np.array(list(map(is_alike, columns, numbers)), bool)
    return alike if 2 * alike.sum() > may_be.sum() else may_be
