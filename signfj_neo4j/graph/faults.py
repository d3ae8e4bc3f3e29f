"""Finds bad values in a graph's columns, and writes the error messages for them.

An analysis sees only positions and numbers, so it raises a `Fault`. The store then looks up the
first offending node or relationship as `Facts`, and `Fault.error` makes a message of the two.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.common.formatting import format_value, quote_names, shorten
from signfj_neo4j.common.notices import Doubt, DoubtError
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.naming import KEY_PROPERTIES
from signfj_neo4j.model.arrays import MAX_MAGNITUDE, Indices, Mask, Vector

MISSING = np.nan
UNUSABLE = np.inf
"""In a column, these two stand for an absent value and for one that is not a finite number."""

DECIMAL = re.compile(r"\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*", re.ASCII | re.I)
_UNLIKELY_WEIGHT = re.compile(r".*(since|time|date|year|created|updated).*|at|id|tension", re.I)
"""Numeric properties with these names are never suggested as a relationship's weight."""


def is_blank(value: object) -> bool:
    """Tell whether a value is empty text, which is how imports store an empty cell."""
    return isinstance(value, str) and not value.strip(" ")


COMMITTED_ONLY = (
    "With `readConcurrency` above 1, the call sees only committed data. If your transaction has "
    "changed the graph, commit it first, or leave that key out."
)


class NodeFacts(Record):
    """A node as an error message shows it, such as `(:User {id: 7604})`."""

    id: str
    labels: list[str]
    properties: dict[str, Any]

    def __str__(self) -> str:
        """Show the first two of the properties that have a value."""
        labels = "".join(f":{shorten(label)}" for label in sorted(self.labels))
        keys = [key for key, value in self.properties.items() if value is not None][:2]
        shown = ", ".join(f"{key}: {format_value(self.properties[key])}" for key in keys)
        return f"({labels} {{{shown or f'elementId: {self.id!r}'}}})".replace("( ", "(")


class Facts(Record):
    """What a store found when it looked up the first offender of a fault.

    `nodes` holds the node, or the two ends of the relationship. It is empty if the offender has
    been deleted since the read.
    """

    nodes: list[NodeFacts]
    type: str | None = None
    value: Any = None
    numbers: list[str] = Field(default_factory=list)
    """The names of the relationship's properties that hold numbers."""
    weighted_types: dict[str, bool] = Field(default_factory=dict)
    """If a weight is missing: for each type, whether any selected relationship has a weight."""
    in_database: bool = True

    def __str__(self) -> str:
        arrow = f"-[:{shorten(self.type)}]->" if self.type else "-->"
        return arrow.join(map(str, self.nodes)) or "one that has just been deleted"


class Fault(Record):
    """One problem with the stored values, which `count` of `total` nodes or relationships have."""

    count: int
    total: int
    problem: str
    """The words that complete the sentence "12 nodes have …"."""
    advice: str
    property: str | None
    nodes: list[int]
    """The position of the first offending node, or those of the offending relationship's ends."""
    relationship: int | None = None
    unusable: bool = False
    keys: list[str] = KEY_PROPERTIES
    doubts: list[Doubt] = Field(default_factory=list)
    """The call's doubts so far, one of which may be the real cause."""
    negative_types: list[str] = Field(default_factory=list)
    committed_only: bool = False
    """Whether the read missed the caller's uncommitted changes."""
    ids: list[int] | None = None
    """The store's ids of `nodes`, if the columns have ids."""
    value: Any = None
    place: str | None = None
    """`value` and `place` describe what cannot be looked up, as a query or a snapshot gave it."""

    def error(self, facts: Facts) -> DataError:
        """Build the error for the user, with the offender that `facts` describes as its example."""
        noun = "nodes" if self.relationship is None else "relationships"
        if self.value is not None:
            facts = facts.model_copy(update={"value": self.value})
        value = "" if self.place is None else f" ({self.place})"
        value += "" if facts.value is None else f", where it is {format_value(facts.value)}"
        advice = self._choose_advice(facts)
        advice = f"{COMMITTED_ONLY} {advice}" if self.committed_only else advice
        message = (
            f"{self.count:,} of {self.total:,} {noun} {'has' if self.count == 1 else 'have'} "
            f"{self.problem}, such as {facts}{value}. {advice}"
        )
        return DoubtError(self.doubts, message) if self.doubts else DataError(message)

    def _choose_advice(self, facts: Facts) -> str:
        """Choose the advice that fits the first offender.

        The other offenders are unknown, so the advice must never overwrite what they hold.
        """
        new = f"a new {'property' if facts.in_database else 'column'}"
        if self.unusable and isinstance(facts.value, str) and DECIMAL.fullmatch(facts.value):
            if self.place:
                return "That is text. Convert it in the query, with toFloat()."
            how = "toFloat()" if facts.in_database else "pandas.to_numeric, or in the file"
            return f"That is text. Convert it into {new} with {how}, and name that one."
        if self.unusable and self.advice and isinstance(facts.value, str | bool):
            return self.advice
        if self.unusable and self.place:
            return "Have the query return a finite number there."
        if self.unusable:
            return f"Store the number that each value stands for in {new}, and name that one."
        others = [name for name in sorted(facts.numbers) if not _UNLIKELY_WEIGHT.fullmatch(name)]
        is_gap = bool(self.property or self.place) and (
            facts.value is None or is_blank(facts.value)
        )
        by_type = advise_on_unweighted_types(
            facts.weighted_types, self.property or "", self.negative_types
        )
        if is_gap and others:
            read = f"coalesce(r.{shorten(self.property or '')}, r.{shorten(others[0])})"
            remedy = (
                f"return {read} AS weight from a `relationshipQuery`"
                if facts.in_database
                else f"copy it to {quote_names([self.property or ''])} on those that have none"
            )
            return (
                f"It has {quote_names(others[:5])}. If that is its weight, {remedy}. Or else set a "
                "weight on them, or leave their type out with `relationshipTypes`."
            )
        return by_type if is_gap and by_type else self.advice


def advise_on_unweighted_types(
    weighted: Mapping[str, bool], name: str, negative: Sequence[str]
) -> str:
    """Give the advice for types that have no weights at all, or nothing if there are none.

    Args:
        weighted: Whether any relationship of a type has a weight, by type.
        name: The weight's property.
        negative: The types that the call names as opposition, and so must not lose.
    """
    having = sorted(type_ for type_, has in weighted.items() if has)
    lacking = sorted(weighted.keys() - having)
    if not having or not lacking:
        return ""
    if set(lacking) <= set(negative):
        return (
            f"No relationship of {quote_names(lacking[:10])} has one. To give them all the same "
            "strength, pass defaultWeight: 1.0, or the second end of `weightRange` if you use "
            "that. `negativeTypes` then makes it negative."
        )
    wanted = ", ".join(map(repr, dict.fromkeys([*having[:20], *negative])))
    return (
        f"Only {quote_names(having[:20])} {'has' if len(having) == 1 else 'have'} "
        f"{quote_names([name])}. To leave "
        f"{quote_names([type_ for type_ in lacking if type_ not in negative][:10])} out, pass "
        f"relationshipTypes: [{wanted}]. If those are ties too, give them a weight."
    )


class FaultError(Exception):
    """Carries a `Fault` up to the caller that has a store in which to look up its offender."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


@contextmanager
def blaming_relationship(source: Indices, target: Indices) -> Iterator[None]:
    """Make a fault in a column of these relationships name its offender's two ends."""
    try:
        yield
    except FaultError as error:
        (first,) = error.fault.nodes
        ends = [int(source[first]), int(target[first])]
        fault = error.fault.model_copy(update={"nodes": ends, "relationship": first})
        raise FaultError(fault) from None


def refuse(offenders: Mask, name: str | None, problem: str, advice: str, **details: Any) -> None:
    """Raise a `FaultError` if `offenders` marks anything.

    Args:
        offenders: Which nodes or relationships have the problem.
        name: The property that holds the bad values, if one does.
        problem: The words that complete the sentence "12 nodes have …".
        advice: What the user can do about it.
        details: Other fields of the `Fault`.
    """
    if offenders.any():
        fault = Fault(
            count=int(np.count_nonzero(offenders)),
            total=len(offenders),
            problem=problem,
            advice=advice,
            property=name,
            nodes=[int(offenders.argmax())],
            **details,
        )
        raise FaultError(fault)


def check_finite(column: Vector, name: str, text_advice: str = "") -> None:
    """Refuse values that are present but are not finite numbers.

    `text_advice` tells the user what to do if the offending value is a text or a boolean.
    """
    problem = f"a value of {quote_names([name])} that is not a finite number"
    refuse(np.isinf(column), name, problem, text_advice, unusable=True)


def fill_gaps(column: Vector, name: str, default: float | None, gap_advice: str) -> Vector:
    """Replace missing values with `default`, and refuse values that are not finite numbers.

    If there is no default, a missing value is refused too, with `gap_advice`.
    """
    if np.isfinite(column).all():
        return column
    check_finite(column, name)
    if default is None:
        refuse(np.isnan(column), name, f"no {quote_names([name])}", gap_advice)
    return np.where(np.isnan(column), default or 0.0, column)


def check_range(column: Vector, name: str, noun: str, ends: Sequence[float]) -> None:
    """Refuse values outside the scale with these ends. `noun` is "weight" or "opinion"."""
    (low, high), (least, most) = sorted(ends), missing_codes.find_extremes(column)
    if low <= least and most <= high:
        return
    outside, advice, subject = (column < low) | (column > high), [], "The values"
    if codes := missing_codes.find_codes_outside(column, low, high):
        advice, subject = [missing_codes.advise_on_codes(codes, noun)], "The other values"
        least, most = missing_codes.find_extremes(missing_codes.replace_codes(column, codes))
    if low <= least and most <= high:
        advice.append(f"If not, pass the two ends of the whole scale as `{noun}Range`.")
    else:
        advice.append(
            f"{subject} run from {least:g} to {most:g}: pass the two ends of their scale as "
            f"`{noun}Range`. Its middle then counts as neutral."
        )
    refuse(
        outside,
        name,
        f"a value of {quote_names([name])} outside [{ends[0]:g}, {ends[1]:g}]",
        " ".join(advice),
        # Of parallel relationships, a store could not tell which is meant.
        value=float(column[outside.argmax()]) if noun == "weight" else None,
    )


def read_amounts(column: Vector, name: str, default: float | None, gap_advice: str) -> Vector:
    """Fill missing values as `fill_gaps` does, and refuse values that are negative or too large."""
    column = fill_gaps(column, name, default, gap_advice)
    problem = f"a value of {quote_names([name])} below 0 or above {MAX_MAGNITUDE:g}"
    advice = "Store amounts of 0 or more in a new property, and name that one."
    refuse((column < 0) | (column > MAX_MAGNITUDE), name, problem, advice)
    return column
