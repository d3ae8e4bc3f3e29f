"""Declares the keys that choose a span of time, and those that divide it into periods."""

import numbers
from typing import Annotated

import numpy as np
from pydantic import BeforeValidator, Field

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import Boolean, Integer, KeyType, one_of
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.graph.faults import DECIMAL
from signfj_neo4j.graph.time.dating import TimeUnit
from signfj_neo4j.graph.time.periods import Calendar, parse_period
from signfj_neo4j.graph.time.values import PLAIN_NUMBER, read_time


def _to_time_text(value: object) -> object:
    """Spell a number, or a date of Python's, pandas's or the Neo4j driver's, and check the text."""
    # The plugin sends a temporal value as a map from its type to its text.
    if isinstance(value, dict) and len(value) == 1 and "Date" in str(*value):
        (value,) = value.values()
    if spell := getattr(value, "isoformat", None):
        value = spell()
    elif isinstance(value, numbers.Real | np.datetime64) and not isinstance(value, bool):
        value = str(value).removesuffix(".0")
    if isinstance(value, str) and read_time(value)[1] != PLAIN_NUMBER and not parse_period(value):
        raise ValueError
    return value


def _to_period(value: object) -> object:
    if isinstance(value, str) and not DECIMAL.fullmatch(value):
        return Calendar(value.upper())
    if isinstance(value, str | numbers.Real) and not isinstance(value, bool):
        if not 1e-9 <= float(value) <= 1e18:
            raise ValueError
        return float(value)
    return value


_Time = Annotated[
    str | None,
    BeforeValidator(_to_time_text),
    KeyType("a number, a date, a datetime, or ISO text such as '2013-06'", "object"),
]
_Period = Annotated[
    Calendar | float | None,
    BeforeValidator(_to_period),
    KeyType(f"one of {', '.join(Calendar)}, or a number above 0", "str | float"),
]


class SpanKeys(Keys):
    """The keys that keep only the relationships of one span of time."""

    since: _Time = Field(
        None,
        description="Count only the relationships from this time on, and the nodes that have one. "
        "It needs `timeProperty`.",
    )
    until: _Time = Field(
        None,
        description="The same up to this time. A year, a month or a day counts to its end.",
    )
    time_unit: Annotated[TimeUnit | None, one_of(TimeUnit)] = Field(
        None,
        description="What the times count since 1970, if they are numbers that stand for dates.",
    )
    drop_undated: Boolean = Field(
        False,
        description="Leave out the relationships that have no time, which otherwise stop a call "
        "that needs one.",
    )

    def list_time_users(self) -> list[str]:
        """Name the keys, as an error shows them, for which each relationship needs a time."""
        return [f"`{key}`" for key in ("since", "until") if getattr(self, key) is not None]

    def list_needs(self) -> dict[str, Need]:
        return super().list_needs() | dict.fromkeys(self.list_time_users(), Need.LOCAL_EDGES)


class PeriodOptionKeys(SpanKeys):
    """The keys that divide the time into periods."""

    period: _Period = Field(
        None,
        description="A period of the calendar in UTC, or a period's length if the times are plain "
        "numbers. By default, each distinct time is a period.",
    )
    window: Integer = Field(
        1,
        ge=0,
        description="How many periods each graph covers, ending with its own. 0 means all so far.",
    )


class PeriodKeys(PeriodOptionKeys):
    """The keys of an analysis that takes each period as a graph of its own."""

    def list_time_users(self) -> list[str]:
        return ["This analysis"]
