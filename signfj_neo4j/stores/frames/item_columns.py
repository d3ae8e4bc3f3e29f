"""Tells the columns of a table of votes that are items from those that describe the voters."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress

import numpy as np
import pandas as pd

from signfj_neo4j.graph.votes.values import PLAIN_WORDS
from signfj_neo4j.model.arrays import Mask

SAMPLE_SIZE = 200
MAX_ANSWERS = 12
"""A column of codes or words for votes has at most this many different values."""
_NUMBERED = re.compile(r"[^\W\d_]{0,12}[ _.-]?\d+([ _.-]?[^\W_]{1,3})?")
_VOTER = re.compile(
    r"(.*[ _.-])?id|(voter|participant|respondent|response|member|user)(.?id)?", re.I
)
_PERSONAL = re.compile(
    rf"{_VOTER.pattern}|(\w+[ _.-])?(name|age|gender|sex|party|size|year|date|count|timestamp)"
    r"|(group|cluster|class)(.?(id|name))?|weight|all|(avg|average|mean|total|sum)([ _.-]\w+)?",
    re.I,
)


def names_voters(name: str) -> bool:
    """Tell whether a column's name is a usual one for the ids of voters."""
    return bool(_VOTER.fullmatch(name))


def _simplify(cell: str) -> str:
    """Make all plain words for votes equal, and ignore the letter case of others."""
    return "yes" if (word := cell.strip().lower()) in PLAIN_WORDS else word


def mark_item_columns(names: Sequence[str], rows: Sequence[Sequence[str]]) -> Mask:
    """Mark the columns that hold votes, from their names and the texts of the first rows.

    An item's cells are mostly like those of the other columns, and its name is not one such as
    `age`. Where most names are numbered, as 7 or Q7 are, other columns of numbers are no items.

    >>> mark_item_columns(["n-votes", "0", "1"], [["1", "1", "-1"]]).tolist()
    [False, True, True]
    >>> mark_item_columns(["town", *"ABC"], [["Ely", *"yny"], ["Rye", *"nny"]]).tolist()
    [False, True, True, True]
    """
    columns = [[_simplify(row[at]) for row in rows if row[at]] for at in range(len(names))]
    numbered = np.array([bool(_NUMBERED.fullmatch(name)) for name in names], bool)
    may_be = np.array([not _PERSONAL.fullmatch(name) for name in names], bool)
    is_numbered = 2 * numbered.sum() > may_be.sum()
    usual = numbered if is_numbered else may_be
    spread = Counter(cell for cells in compress(columns, usual) for cell in set(cells))
    numbers = [np.asarray(pd.to_numeric(cells, errors="coerce"), float) for cells in columns]
    finite = [each[np.isfinite(each)] for each in compress(numbers, usual)]
    ends = [(each.min(), each.max()) for each in finite if len(each)]
    low, high = np.median(ends, axis=0) if 2 * len(ends) > usual.sum() else (np.nan, np.nan)
    alike = np.zeros(len(names), bool)
    for at, (cells, values) in enumerate(zip(columns, numbers, strict=True)):
        fits = np.array([spread[cell] > max(1, usual.sum() / 5) for cell in cells], bool)
        fits |= (low <= values) & (values <= high)
        alike[at] = may_be[at] and 2 * int(fits.sum()) >= len(cells)
    if not is_numbered:
        return alike if 2 * alike.sum() > may_be.sum() else may_be
    has_words = np.array([len(each) and np.isnan(each).all() for each in numbers], bool)
    # A numbered question may ask for an age, or for free text.
    is_open = ~alike & np.array([len(set(cells)) > MAX_ANSWERS for cells in columns], bool)
    return np.asarray((numbered & ~is_open) | (alike & has_words))
