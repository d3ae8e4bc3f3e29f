"""Gives each relationship a time on one scale, and finds those that lie in a span of time."""

from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.graph.time.periods import find_periods, name_time, parse_period
from signfj_neo4j.graph.time.values import INSTANT, NO_TIME, PLAIN_NUMBER, UNREADABLE, read_time
from signfj_neo4j.model.arrays import Integers, Mask, Vector

_LIKE_SECONDS = 1e8, 1e10
"""Seconds since 1970 lie between these from 1973 to 2286."""
_FIRST, _LAST = -62_135_596_800_000, 253_402_300_799_999
"""These are the first instant of the year 1 and the last of 9999."""


class TimeUnit(StrEnum):
    """What numbers count since the start of 1970 in UTC."""

    SECONDS = "SECONDS"
    MILLISECONDS = "MILLISECONDS"


_MILLISECONDS = {TimeUnit.SECONDS: 1000, TimeUnit.MILLISECONDS: 1}


@dataclass(frozen=True)
class TimeOptions:
    """The keys that say what the times mean, and which of them count."""

    name: str
    """The property or the column that holds the times."""
    unit: TimeUnit | None
    since: str | None
    until: str | None
    drops_undated: bool


@dataclass(frozen=True)
class Dating:
    """The relationships that have a time within the span, and those times.

    Attributes:
        rows: Their positions, in rising order.
        are_instants: Whether the times are milliseconds since 1970, or else plain numbers.
        undated: How many were left out for having no time.
    """

    rows: Integers
    times: Vector
    are_instants: bool
    undated: int

    def suggest_unit(self) -> TimeUnit | None:
        """Name the unit that the times seem to have, if they are numbers that count from 1970."""
        units = (
            unit for unit in TimeUnit if _are_like_seconds(self.times * _MILLISECONDS[unit] / 1000)
        )
        return None if self.are_instants else next(units, None)


def _are_like_seconds(numbers: Vector) -> bool:
    return bool(_LIKE_SECONDS[0] <= np.median(numbers) < _LIKE_SECONDS[1])


def date_relationships(graph: LocalGraph, counted: Mask, options: TimeOptions) -> Dating:
    """Find the times of the `counted` relationships, and keep those within the span.

    Raises:
        FaultError: If one has no time, or one that is unreadable or unlike the others.
        DataError: If no relationship is left.
    """
    times, kinds = _collect_times(graph, counted, options)
    rows = np.flatnonzero(counted & (kinds != NO_TIME))
    undated = int(np.count_nonzero(counted)) - len(rows)
    if not len(rows):
        raise DataError(
            f"No selected relationship has a time in {quote_names([options.name])}. Check that "
            "name and the selection."
        )
    dating = Dating(rows, times[rows], bool(kinds[rows[0]] == INSTANT), undated)
    if options.unit and not dating.are_instants:
        dating = _convert(dating, options.unit, options.name)
    within = _mark_side(dating, "since", options.since, options) & _mark_side(
        dating, "until", options.until, options
    )
    if not within.any():
        first, last = (
            name_time(f(dating.times), is_instant=dating.are_instants) for f in (np.min, np.max)
        )
        raise DataError(
            f"No relationship lies in the span of `since` and `until`. The times run from {first} "
            f"to {last}."
        )
    return replace(dating, rows=rows[within], times=dating.times[within])


def _collect_times(
    graph: LocalGraph, counted: Mask, options: TimeOptions
) -> tuple[Vector, NDArray[np.uint8]]:
    """Return each relationship's time and its kind. A vote that has none takes its item's."""
    stored, edges, name = graph.stored, graph.signed, quote_names([options.name])
    assert stored
    times, kinds = np.full(len(counted), np.nan), np.full(len(counted), NO_TIME, np.uint8)
    if stored.times is not None and stored.time_kinds is not None:
        times, kinds = stored.times, stored.time_kinds
    from_item = np.zeros(len(counted), bool)
    if graph.nodes.times is not None:
        from_item = kinds == NO_TIME
        times = np.where(from_item, graph.nodes.times[0][edges.target], times)
        kinds = np.where(from_item, graph.nodes.times[1][edges.target], kinds)

    def refuse(bad: Mask, problem: str, advice: str) -> None:
        items = np.bincount(edges.target[bad & counted & from_item], minlength=edges.size) > 0
        faults.refuse(items, options.name, problem, advice)
        with faults.blaming_relationship(edges.source, edges.target):
            faults.refuse(bad & counted, options.name, problem, advice)

    refuse(
        kinds == UNREADABLE,
        f"a value of {name} that is no time",
        "A time is a date, a datetime, a number, or text in ISO form, such as '2013-02-01'. In "
        "other text the day and the month could be either way round, so convert it first.",
    )
    counts = np.bincount(kinds[counted], minlength=UNREADABLE)
    if counts[PLAIN_NUMBER] and counts[INSTANT]:
        rare = INSTANT if counts[INSTANT] < counts[PLAIN_NUMBER] else PLAIN_NUMBER
        problem = "a date in {} among numbers" if rare == INSTANT else "a number in {} among dates"
        refuse(kinds == rare, problem.format(name), "Store all times in one form.")
    if not options.drops_undated and counts[NO_TIME] < counts.sum():
        with faults.blaming_relationship(edges.source, edges.target):
            advice = "Set it on them or, to leave them out, pass dropUndated: true."
            faults.refuse(counted & (kinds == NO_TIME), None, f"no time in {name}", advice)
    return times, kinds


def _convert(dating: Dating, unit: TimeUnit, name: str) -> Dating:
    """Turn numbers into instants, unless they are plainly in another unit."""
    instants, likely = np.floor(dating.times * _MILLISECONDS[unit]), dating.suggest_unit()
    if likely not in (None, unit) or not _FIRST <= instants.min() <= instants.max() <= _LAST:
        advice = f"Pass timeUnit: '{likely}'." if likely not in (None, unit) else "Correct them."
        raise DataError(
            f"The values of {quote_names([name])} run from {dating.times.min():.15g} to "
            f"{dating.times.max():.15g}, which are no likely {unit.lower()} since 1970. {advice}"
        )
    return replace(dating, times=instants, are_instants=True)


def _mark_side(dating: Dating, key: str, text: str | None, options: TimeOptions) -> Mask:
    """Mark the times from `since` on, or up to `until`. Each includes the period that it names."""
    times, is_beyond = dating.times, np.less if key == "since" else np.greater
    if text is None:
        return np.ones(len(times), bool)
    (bound, kind), unit = read_time(text), dating.suggest_unit()
    if not dating.are_instants:
        if kind == PLAIN_NUMBER and not (unit and 0 < bound < _LIKE_SECONDS[0]):
            return ~is_beyond(times, bound)
        advice = f"If they count from 1970, pass timeUnit: '{unit}'." if unit else "Pass a number."
        raise ConfigurationError(
            f"`{key}` is {format_value(text)}, but the times are numbers, such as "
            f"{times[0]:.15g}. {advice}"
        )
    if kind == PLAIN_NUMBER and options.unit and bound > 9999:
        return ~is_beyond(times, bound * _MILLISECONDS[options.unit])
    if (found := parse_period(text)) is None:
        raise ConfigurationError(
            f"`{key}` is {format_value(text)}, but the times are dates. Pass a year, a date or a "
            "datetime."
        )
    bound, period = found
    if period:
        return ~is_beyond(find_periods(times, period), find_periods(np.array([bound]), period))
    return ~is_beyond(times, bound)
