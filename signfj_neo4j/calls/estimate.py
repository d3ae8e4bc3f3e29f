"""Estimates the memory that a call would need, and compares it with the memory allowed."""

from collections.abc import Callable, Mapping
from typing import Any

from signfj_neo4j.calls.call import Call
from signfj_neo4j.common.display import Displayed
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.common.records import column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.selection import Statistics
from signfj_neo4j.graph.votes.ties import MAX_STEPS


class MemoryEstimate(Displayed):
    """The memory that a call would need, as `estimate` returns it. The counts are upper bounds."""

    _headline = "analysis", "required_memory", "fits"

    analysis: str = column("The analysis and mode that were estimated, such as `enrich.write`.")
    node_count: int = column("An upper bound on the number of nodes that would be read.")
    relationship_count: int = column(
        "An upper bound on the number of relationships that would be read."
    )
    required_bytes: int = column("The memory that the call would need, in bytes.")
    required_memory: str = column("The memory that the call would need, as text such as `1.5 GiB`.")
    limit_bytes: int = column("The memory that a call may use, in bytes.")
    fits: bool = column(
        "Whether the memory, a write's commit, and on votes the work, are within their limits."
    )
    commit_bytes: int | None = column(
        "For a write to every node or relationship of a database, the transaction memory that "
        "Neo4j would need for one commit."
    )
    batch_size: int | None = column("If that exceeds Neo4j's limit, a `batchSize` that fits.")
    vote_work: int | None = column(
        "On votes, an upper bound on the comparisons that the ties take, which is the sum of the "
        f"squares of the items' vote counts. The limit is {MAX_STEPS:.0e}."
    )


def parse_estimated_call(
    configuration: Mapping[str, Any], parse: Callable[[str, Mapping[str, Any]], Call]
) -> Call:
    """Parse the call whose memory is to be estimated.

    The key `analysis` names the call, and the other keys are passed on to it.

    Raises:
        ConfigurationError: If the call reads by a query, whose size is unknown until it has run.
    """
    keys = dict(configuration)
    call = parse(str(keys.pop("analysis", None) or "enrich.write"), keys)
    if call.config.queries and not call.kept:
        raise ConfigurationError(
            "A query has no count until it has run, so it cannot be estimated. Run the call, "
            "which stops if the rows exceed the memory limit, or project a kept graph, which "
            "reports its size."
        )
    return call


def estimate(call: Call, statistics: Statistics, limit: int) -> MemoryEstimate:
    """Admit `call`, and compare the memory that it would need with `limit` bytes."""
    call.admit(statistics)
    required = call.estimate_memory(statistics)
    commit, work = call.estimate_commit(statistics), None
    if call.config.on_votes:
        most, sizes = call.config.max_item_votes, statistics.item_sizes.items()
        work = sum(count * min(size, most or size) ** 2 for size, count in sizes)
    return MemoryEstimate(
        vote_work=work,
        analysis=call.name,
        node_count=statistics.node_count,
        relationship_count=statistics.relationship_count,
        required_bytes=required,
        required_memory=format_bytes(required),
        limit_bytes=limit,
        fits=required <= limit and (work or 0) <= MAX_STEPS and (not commit or commit.fits),
        commit_bytes=commit.bytes if commit else None,
        batch_size=commit.batch_size if commit and not commit.fits else None,
    )
