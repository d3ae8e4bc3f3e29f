"""Decides which stored values a write may replace, and words the refusal of the others.

A store applies each `OverwriteCheck` to its live data before it writes anything, and reports what
fails as a `Conflict`. The plugin does the same, so the field names are shared with the Java code.
"""

from collections.abc import Sequence

from pydantic import Field

from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.parsing import get_fields
from signfj_neo4j.calls.keys.types import Role, WrittenValues
from signfj_neo4j.calls.keys.writing import MarkKeys, OtherRanks
from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.common.notices import Doubt, DoubtError, Remedy
from signfj_neo4j.common.records import Record
from signfj_neo4j.graph.faults import Facts


class OverwriteCheck(Record):
    """The values of one property that a write may replace or remove. By default there are none."""

    property: str
    integers: bool = False
    floats: bool = False
    low: float = 0.0
    high: float = 0.0
    beside: list[str] = Field(default_factory=list)
    """If this names any properties, the node must also have one of them."""
    problem: str
    """The words that complete the sentence "12 nodes have …"."""
    advice: str
    remedies: list[Remedy] = Field(default_factory=list)


class Conflict(Record):
    """The number of nodes or relationships that fail a check, with facts about the first."""

    check: OverwriteCheck
    count: int
    facts: Facts

    def to_doubt(self) -> Doubt:
        holders = format_count(self.count, "relationship" if len(self.facts.nodes) > 1 else "node")
        return Doubt(
            "storedValues",
            f"{holders} {'has' if self.count == 1 else 'have'} {self.check.problem}, such as "
            f"{self.facts}, where it is {format_value(self.facts.value)}.",
            self.check.advice,
            remedies=self.check.remedies,
        )


def refuse(conflicts: Sequence[Conflict], doubts: Sequence[Doubt] = ()) -> None:
    """Raise one error for all of a call's doubts and conflicts, if there are any."""
    if conflicts or doubts:
        raise DoubtError([*doubts, *(conflict.to_doubt() for conflict in conflicts)])


def plan_checks(config: GraphConfig, role: Role) -> list[OverwriteCheck]:
    """Make a check for each property of this role whose name the caller left at its default.

    A name that the caller passed is their consent to replace whatever it holds.
    """
    fields, names, checks = get_fields(type(config)), config.names(role), []
    for label, name in names.items():
        # A topic's result is listed under the topic's name, followed by its key.
        if (
            key := label.split()[-1]
        ) in config.get_given_keys() or name in config.list_replaceable_inputs():
            continue
        metadata = fields[key].metadata
        values = next((each for each in metadata if isinstance(each, WrittenValues)), None)
        origin = "that may be your own"
        if config.list_query_inputs([name]):
            values, origin = None, "that this call's query reads"
        # A rank and its opinion are written together, so one of them alone is not this call's.
        beside = [names[other] for other in names if other != key and role is Role.MARK]
        checks.append(
            OverwriteCheck(
                property=name,
                **vars(values or WrittenValues()),
                beside=beside,
                problem=f"a value of {quote_names([name])} {origin}",
                advice=f"To keep such values, pass another `{key}`.",
                remedies=[Remedy("To replace them", {key: fields[key].default})],
            )
        )
    return checks


def plan_outside_checks(config: MarkKeys, own: list[OverwriteCheck]) -> list[OverwriteCheck] | None:
    """Make the checks for ranked nodes outside the selection, or None if they are to be left.

    Those that pass lose their marks. `own` holds the checks for the marks of selected nodes.
    """
    if config.other_ranks:
        return own if config.other_ranks is OtherRanks.REMOVE else None
    rank = config.names(Role.MARK)["rankProperty"]
    question = OverwriteCheck(
        property=rank,
        problem=f"a {quote_names([rank])} outside this call's selection",
        advice="Two nodes could then hold the same rank, unless `otherRanks` removes the old ones.",
        remedies=[
            Remedy("To remove them", {"otherRanks": "REMOVE"}),
            Remedy("If they belong to another selection", {"otherRanks": "KEEP"}),
        ],
    )
    return [question]
