"""Judges what a call on a kept graph has found to be different in the live database."""

from collections.abc import Iterator

from pydantic import Field

from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.common.formatting import format_count, join_words, quote_names
from signfj_neo4j.common.notices import Doubt, Notice, Remedy
from signfj_neo4j.common.records import Record

_REFRESH = "call signfj.graph.refresh with its name or, in Python, its method refresh"


class Differences(Record):
    """How the database differs from a kept graph. The field names are shared with the plugin."""

    gone: int = 0
    """How many of the nodes or relationships that the result is about were not found again."""
    on_relationships: bool = False
    inputs: dict[str, int] = Field(default_factory=dict)
    """For each property or label that the call reads, the number of nodes on which it changed."""
    relationships: int = 0
    """How many of the relationships that were compared are gone or have another weight."""
    counts_differ: bool = False
    """Whether the database's counts of the selected nodes and relationships have changed."""


def check_differences(config: GraphConfig, found: Differences) -> Iterator[Notice]:
    """Doubt an outdated result or, with `allowStale`, count what is skipped."""
    gone = format_count(found.gone, "relationship" if found.on_relationships else "node")
    if config.allow_stale:
        if found.gone:
            headline = f"Passed over {gone} that the database has since deleted or replaced."
            detail = "The results describe the graph as it was projected, until you refresh it."
            yield Notice("passedOver", headline, detail, headline)
        return
    changes = [f"deleted or replaced {gone}"] * bool(found.gone)
    changes += [
        f"changed {quote_names([name])} on {format_count(count, 'node')}"
        for name, count in found.inputs.items()
        if count
    ]
    if found.relationships:
        some = format_count(found.relationships, "relationship")
        changes.append(f"deleted or changed at least {some}")
    elif found.counts_differ and not found.gone:
        changes.append("gained or lost nodes or relationships of the selected labels and types")
    if changes:
        yield Doubt(
            "staleGraph",
            f"The kept graph is out of date, as the database has since {join_words(changes)}.",
            remedies=[
                Remedy("To read it again", action=_REFRESH),
                Remedy("To use it as it is", {"allowStale": True}),
            ],
        )


def check_identities(config: GraphConfig, alike: int) -> Iterator[Doubt]:
    """Doubt a write from a kept graph in which this many nodes cannot be told from another."""
    if alike and not config.allow_stale:
        yield Doubt(
            "alikeNodes",
            f"{format_count(alike, 'node')} of the kept graph cannot be told from another, so a "
            "new node could get the result of a deleted one.",
            remedies=[
                Remedy("To rule that out", action=f"give each a unique `id`, and {_REFRESH}"),
                Remedy("If no node has been deleted", {"allowStale": True}),
            ],
        )
