"""Recognises codes such as 99 or -999, with which surveys mark a missing answer."""

from collections.abc import Sequence

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs

_LONG_CODES = [
    sign * code
    for nines in (10**digits - 1 for digits in range(2, 10))
    for code in (*range(nines - 4, nines + 1), *(nines // 9 * digit for digit in (6, 7, 8)))
    for sign in (1, -1)
] + [255, 65535, 32767, -32768, 2**31 - 1, -(2**31)]
"""The usual codes of two digits or more: 95 to 99, 66, 77 and 88, then 995 to 999 and so on, and
the ends of the ranges of integer types."""
_SUSPECTS = [*_LONG_CODES, -9, -8, -7, 9]
"""These are suspected wherever they lie far from the other values."""
_SHORT_CODES = [-9, -8, -7, -1, 0, 7, 8, 9]
"""These are suspected outside a scale."""
_OUTLIER_FACTOR = 4
"""A code is suspected if it is over this many times as large as every other value."""
_STARS = 5
"""-1 is an ordinary weight, unless it is the only negative one among ratings that reach this."""


def replace_codes(values: Vector, codes: Sequence[float | str] | None) -> Vector:
    """Replace the declared codes with NaN. Codes that are words are left to the caller."""
    numbers = [code for code in codes or () if not isinstance(code, str)]
    return np.where(np.isin(values, numbers), np.nan, values) if numbers else values


def find_extremes(values: Vector) -> tuple[float, float]:
    """Find the least and the greatest value that is not NaN."""
    return np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)


def pick_representatives(values: Vector) -> Vector:
    """Pick the usual codes among the values, and the extremes of the others.

    `find_likely_codes` draws the same conclusion from these few as from all.
    """
    codes, extremes = np.empty(0), find_extremes(values)
    # A code that lies between other values is never suspected.
    if set(extremes).intersection(_SUSPECTS):
        coded = np.isin(values, _SUSPECTS)
        codes, values = np.unique(values[coded]), values[~coded]
        extremes = find_extremes(values)
    # The next value up tells whether -1 is the only negative one.
    may_be_ratings = extremes[0] == -1 and extremes[1] > 1
    above = np.where(values > -1, values, np.inf).min() if may_be_ratings else np.inf
    picked: Vector = np.append(codes, [*extremes, above])
    return picked[np.isfinite(picked)]


def find_likely_codes(values: Vector) -> list[float]:
    """Find the values that are usual codes and lie far from all the others.

    >>> find_likely_codes(np.array([1.0, -5.0, -999.0, 99.0]))
    [-999.0, 99.0]
    >>> find_likely_codes(np.array([40.0, 99.0]))
    []
    """
    values = pick_representatives(values)
    coded = np.isin(values, _SUSPECTS)
    others = values[~coded]
    if not len(others):
        return []
    ratings = others[others != -1]
    if len(ratings) and ratings.min() >= 0 and ratings.max() >= _STARS:
        coded, others = coded | (values == -1), ratings
    is_large = np.abs(values) > _OUTLIER_FACTOR * max_abs(others)
    far = is_large | ((values < 0) & (others.min() >= 0))
    return sorted(set(map(float, values[coded & far])))


def find_codes_outside(values: Vector, low: float, high: float) -> list[float]:
    """Find the likely codes among values of which some lie outside the scale [low, high]."""
    outside = np.unique(values[(values < low) | (values > high)])
    # A value next to the scale more likely shows that the scale is too narrow.
    apart = ((outside < low - 1) | (outside > high + 1)) | ((outside <= 0) & (low >= 0))
    usual = np.isin(outside, _LONG_CODES + _SHORT_CODES) & apart
    if usual.all() and ((values >= low) & (values <= high)).any():
        return list(map(float, outside))
    return [code for code in find_likely_codes(values) if code in outside]


def describe_codes(codes: Sequence[float], noun: str) -> str:
    """Begin a sentence that suspects these codes. `noun` is "weight" or "opinion"."""
    return f"{_list(codes)} may be {'a code' if len(codes) == 1 else 'codes'} for a missing {noun}"


def advise_on_codes(codes: Sequence[float], noun: str) -> str:
    """Say how to declare these codes."""
    return f"{describe_codes(codes, noun)}. If so, pass missing{noun.title()}s: [{_list(codes)}]."


def _list(codes: Sequence[float]) -> str:
    return ", ".join(f"{code:.0f}" for code in codes)
