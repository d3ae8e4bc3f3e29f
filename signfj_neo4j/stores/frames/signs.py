"""Combines a column of strengths and a column of signs into signed weights."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.model.arrays import Vector

SIGN_WORDS = {
    **dict.fromkeys(("+", "pos", "positive", "friend"), 1.0),
    **dict.fromkeys(("-", "neg", "negative", "enemy", "foe", "opponent"), -1.0),
}


def is_sign_name(name: object) -> bool:
    return bool(re.fullmatch(r"(edge|link)?[\W_]*(signs?|polarity|sentiment)", str(name), re.I))


def parse_signs(cells: "pd.Series[Any]", *, any_size: bool = False) -> Vector:
    """Read each cell as 1, -1 or 0, or as NaN if it is not a sign.

    With `any_size`, every number gives its sign. In a column with no negative value, 0 could mean
    an opponent just as well as no tie, so it is not a sign there.

    >>> parse_signs(pd.Series(["+", "Negative", -1.0, "0", 3, True])).tolist()
    [1.0, -1.0, -1.0, 0.0, nan, nan]
    """
    codes, distinct = pd.factorize(cells.astype(str).fillna(""))
    texts = pd.Series([text.strip().lower().replace("−", "-") for text in distinct], dtype=object)
    numbers = pd.to_numeric(texts.map(lambda text: SIGN_WORDS.get(text, text)), errors="coerce")
    signs = np.sign(numbers.to_numpy(np.float64))
    if not any_size:
        signs[signs != numbers.to_numpy(np.float64)] = np.nan
    if not (signs < 0).any():
        signs[signs == 0] = np.nan
    return signs[codes]


def find_conflicts(weights: Vector, signs: Vector) -> Any:
    """Mark the edges whose weight and sign cannot be combined.

    If any weight is negative, the weights have signs already, and the two must not disagree.
    Otherwise every edge needs a sign.
    """
    return weights * signs < 0 if (weights < 0).any() else np.isnan(signs)


def combine(weights: Vector, signs: Vector) -> Vector:
    """Compute the signed weights, given that `find_conflicts` found none."""
    return weights if (weights < 0).any() else weights * signs


def fill_gaps(
    weights: Vector, signs: Vector, codes: Sequence[float], default: float | None
) -> tuple[Vector, int]:
    """Give each missing weight the size of `default` and its own sign, and count those.

    A code counts as missing with either sign, since its edge's sign may have been applied to it.

    >>> fill_gaps(np.array([2, -99, np.nan]), np.array([1, -1, -1]), [99], 0.5)
    (array([ 2. , -0.5, -0.5]), 2)
    """
    gaps = np.isnan(weights) | np.isin(np.abs(weights), np.abs(codes))
    if default is None:
        return np.where(gaps, np.nan, weights), 0
    return np.where(gaps, abs(default) * signs, weights), int(gaps.sum())
