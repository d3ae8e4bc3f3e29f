"""Divides times into periods, and names those. An instant is in milliseconds since 1970, in UTC."""

import re
from contextlib import suppress
from datetime import date, timedelta
from enum import StrEnum

import numpy as np

from signfj_neo4j.graph.time.values import INSTANT, read_time
from signfj_neo4j.model.arrays import Integers, Vector

_DAY = 86_400_000
_MONDAY = 3
"""The week that holds 1 January 1970 began this many days before it."""


class Calendar(StrEnum):
    """The periods of the calendar. A week starts on Monday."""

    YEAR = "YEAR"
    QUARTER = "QUARTER"
    MONTH = "MONTH"
    WEEK = "WEEK"
    DAY = "DAY"


_MONTHS = {Calendar.YEAR: 12, Calendar.QUARTER: 3, Calendar.MONTH: 1}


def find_periods(times: Vector, period: Calendar | float) -> Integers:
    """Number the period that each time is in, so that consecutive periods differ by 1."""
    if not isinstance(period, Calendar):
        # Without the rounding, 0.3 would fall into the period that starts at 0.2.
        return np.floor(np.round(times / period, 9)).astype(np.int64)
    days = np.floor_divide(times, _DAY).astype(np.int64)
    if period in _MONTHS:
        return days.astype("M8[D]").astype("M8[M]").astype(np.int64) // _MONTHS[period]
    return (days + _MONDAY) // 7 if period is Calendar.WEEK else days


def name_period(number: int, period: Calendar | float) -> str:
    """Name a period that `find_periods` has numbered. One on a numeric scale has its start.

    >>> [name_period(1, each) for each in Calendar]
    ['1971', '1970-Q2', '1970-02', '1970-W02', '1970-01-02']
    """
    if not isinstance(period, Calendar):
        return f"{number * period:.15g}"
    if period in _MONTHS:
        year, month = divmod(number * _MONTHS[period], 12)
        part = {Calendar.QUARTER: f"-Q{month // 3 + 1}", Calendar.MONTH: f"-{month + 1:02}"}
        return f"{1970 + year:04}{part.get(period, '')}"
    day = date(1970, 1, 1) + timedelta(number * 7 if period is Calendar.WEEK else number)
    return "{:04}-W{:02}".format(*day.isocalendar()) if period is Calendar.WEEK else day.isoformat()


def name_time(time: float, *, is_instant: bool) -> str:
    """Name a time that is a period by itself."""
    return (
        str(np.datetime_as_string(np.datetime64(int(time), "ms"), "auto"))
        if is_instant
        else f"{time:.15g}"
    )


def parse_period(text: str) -> tuple[float, Calendar | None] | None:
    """Find an instant within the period that a text names, and the kind of that period, if any.

    >>> parse_period("1970-Q1"), parse_period("1970-01-01T00:00:01"), parse_period("soon")
    ((0.0, <Calendar.QUARTER: 'QUARTER'>), (1000.0, None), None)
    """
    period = {4: Calendar.YEAR, 7: Calendar.MONTH, 10: Calendar.DAY}.get(len(text))
    if period is Calendar.YEAR:
        text += "-01"
    elif found := re.fullmatch(r"(\d{4})-Q([1-4])", text):
        text, period = f"{found[1]}-{3 * int(found[2]) - 2:02}", Calendar.QUARTER
    elif re.fullmatch(r"\d{4}-W\d\d", text):
        with suppress(ValueError):
            text, period = date.fromisoformat(text).isoformat(), Calendar.WEEK
    instant, kind = read_time(text)
    return (instant, period) if kind == INSTANT else None
