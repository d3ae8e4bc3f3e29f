"""estimate: the memory that a call would need, against the memory allowed."""

from collections.abc import Callable, Mapping
from typing import Any

from signfj_neo4j.calls.call import Call
from signfj_neo4j.common.display import Displayed
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.common.records import column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.selection import Statistics


class MemoryEstimate(Displayed):
    """The result of `estimate`. The counts are upper bounds."""

    _headline = "analysis", "required_memory", "fits"

    analysis: str = column("The call that was sized.")
    node_count: int = column("At most this many nodes would be read.")
    relationship_count: int = column("At most this many relationships would be read.")
    required_bytes: int = column("The memory that the call would need.")
    required_memory: str = column("The same, in words.")
    limit_bytes: int = column("The memory that is allowed.")
    fits: bool = column("Whether the call would be admitted.")


def call_to_estimate(
    configuration: Mapping[str, Any], parse: Callable[[str, Mapping[str, Any]], Call]
) -> Call:
    """The key `analysis` names the call; the other keys are that call's."""
    keys = dict(configuration)
    call = parse(str(keys.pop("analysis", None) or "enrich.write"), keys)
    if call.config.queries and not call.kept:
        raise ConfigurationError(
            "A query has no count until it has run, so it cannot be estimated. A call meters its "
            "rows as they come, and stops at the memory limit. A kept graph tells its size."
        )
    return call


def estimate(call: Call, statistics: Statistics, limit: int) -> MemoryEstimate:
    call.admit(statistics)
    required = call.estimate_memory(statistics)
    return MemoryEstimate(
        analysis=call.name,
        node_count=statistics.node_count,
        relationship_count=statistics.relationship_count,
        required_bytes=required,
        required_memory=format_bytes(required),
        limit_bytes=limit,
        fits=required <= limit,
    )
