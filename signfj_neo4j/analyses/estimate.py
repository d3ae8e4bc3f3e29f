"""estimate: the memory that a call would need, against the memory allowed."""

from collections.abc import Mapping
from typing import Any

from signfj_neo4j.analyses.call import Call
from signfj_neo4j.analyses.selection import Census, Message
from signfj_neo4j.analyses.spelling import size


class MemoryEstimate(Message):
    """The result of `estimate`. The counts are upper bounds."""

    analysis: str
    node_count: int
    relationship_count: int
    required_bytes: int
    required_memory: str
    limit_bytes: int
    fits: bool


def call_to_estimate(configuration: Mapping[str, Any]) -> Call:
    """The key `analysis` names the call; the other keys are that call's."""
    keys = dict(configuration)
    return Call.parse(str(keys.pop("analysis", None) or "enrich.write"), keys)


def estimate(call: Call, census: Census, limit: int) -> MemoryEstimate:
    call.admit(census)
    required = call.memory(census)
    return MemoryEstimate(
        analysis=call.name,
        node_count=census.node_count,
        relationship_count=census.relationship_count,
        required_bytes=required,
        required_memory=size(required),
        limit_bytes=limit,
        fits=required <= limit,
    )
