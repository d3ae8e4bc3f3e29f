"""Reads stored times as numbers. Times.java does the same."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.model.arrays import Vector

NO_TIME, PLAIN_NUMBER, INSTANT, UNREADABLE = range(4)
"""These are the kinds of time. An instant is held as milliseconds since 1970 in UTC."""

_ISO = re.compile(
    r"(\d{4})[-/](\d\d)(?:[-/](\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3})\d*)?)?"
    r" ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?(?:\[.+\])?)?)?",
    re.ASCII,
)
_NUMBER = re.compile(r"-?\d{1,15}(\.\d+)?", re.ASCII)
_EPOCH, _MILLISECOND = datetime(1970, 1, 1, tzinfo=UTC), timedelta(milliseconds=1)


def read_time(value: object) -> tuple[float, int]:
    """Return a time's number and its kind. A time without a zone is in UTC.

    >>> [read_time(each) for each in (1990, "1970-01-01T01:00:02+01:00", "1/2/1990")]
    [(1990.0, 1), (2000.0, 2), (nan, 3)]
    """
    if isinstance(value, str):
        return _parse(value.strip())
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime(*value.timetuple()[:3])
        moment = moment if moment.tzinfo else moment.replace(tzinfo=UTC)
        return float((moment - _EPOCH) // _MILLISECOND), INSTANT
    if isinstance(value, Real) and not isinstance(value, bool) and not math.isinf(value):
        return float(value), NO_TIME if math.isnan(value) else PLAIN_NUMBER
    return np.nan, NO_TIME if value is None else UNREADABLE


def _parse(text: str) -> tuple[float, int]:
    if _NUMBER.fullmatch(text):
        return float(text), PLAIN_NUMBER
    if found := _ISO.fullmatch(text):
        year, month, day, hour, minute, second, millis, sign, hours, minutes = found.groups("")
        offset = int(f"{sign}1") * timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
        h, m, s = (int(each or 0) for each in (hour, minute, second))
        with suppress(ValueError, OverflowError):
            start = datetime(int(year), int(month), int(day or 1), h, m, s, tzinfo=UTC)
            return float(
                (start - offset - _EPOCH) // _MILLISECOND + int(millis.ljust(3, "0"))
            ), INSTANT
    return np.nan, UNREADABLE if text else NO_TIME


def read_times(values: Sequence[object]) -> tuple[Vector, NDArray[np.uint8]]:
    """Apply `read_time` to each value, and return the numbers and the kinds."""
    read = np.array([read_time(value) for value in values], np.float64).reshape(-1, 2)
    return read[:, 0].copy(), read[:, 1].astype(np.uint8)
