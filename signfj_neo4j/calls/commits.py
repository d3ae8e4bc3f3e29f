"""Estimates the transaction memory that Neo4j needs to commit a write.

In Neo4j's record formats, a node's properties form a chain of records. To set one property, the
commit loads the chain as far as that property, or to its end if the property is new, and counts
what it loads each time. So the cost grows with the stored properties times the written ones.
The constants were measured on 5.26 and 2026.08, for up to 200 properties of each kind.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import fmean

from pydantic import ByteSize, TypeAdapter

from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.errors import LimitError
from signfj_neo4j.graph.selection import CommitFacts

_CHANGED_BYTES, _EXTENDED_BYTES = 1000, 1700
"""A node takes this much if it only has properties changed, or if it gets a new one."""
_PROPERTY_BYTES, _BLOCK_BYTES = 150, 65
_LARGEST_BATCH = 10_000
_ASSUMED_LIMIT = 256 * 2**20
_LEEWAY = 1.25
"""A write is refused without a try only if its estimate exceeds the limit by this factor."""


@dataclass(frozen=True)
class Commit:
    """The memory that writing to some nodes or relationships takes, and the memory allowed.

    Attributes:
        count: The number of nodes or relationships in the transaction.
        properties: The number of properties that each gets.
        costs: The bytes that each of a sample of them takes.
        limit: The bytes that Neo4j allows a transaction, if that is known.
    """

    count: int
    properties: int
    costs: Sequence[int]
    limit: int | None

    @classmethod
    def estimate(cls, facts: CommitFacts, names: Collection[str], count: int) -> "Commit":
        """Estimate the commit that gives the properties `names` to `count` like the sample."""
        settings, parse = dict(facts.settings), TypeAdapter(ByteSize).validate_python
        if settings.pop("db.format", None) == "block":
            # Enterprise Edition's format has no chains, and we cannot measure what it takes.
            return cls(count, len(names), [_estimate_entity({}, names)], None)
        limit = min(filter(None, (int(parse(size)) for size in settings.values())), default=None)
        costs = [_estimate_entity(dict(stored), names) for stored in facts.sample or [[]]]
        return cls(count, len(names), costs, limit)

    @property
    def bytes(self) -> int:
        return round(self.count * fmean(self.costs))

    @property
    def fits(self) -> bool:
        return self.limit is None or self.bytes <= self.limit

    @property
    def batch_size(self) -> int:
        """A round number of them that takes at most half of the limit, or else 1."""
        most = max((self.limit or _ASSUMED_LIMIT) // (2 * max(self.costs)), 1)
        return min(most - most % 10 ** int(math.log10(most)), _LARGEST_BATCH)

    def check(
        self, procedure: str | None = None, typical: Callable[[Sequence[int]], float] = fmean
    ) -> None:
        """Raise `LimitError` if the commit is sure not to fit.

        Args:
            procedure: The call's name, if it runs as a procedure, which cannot commit in parts.
            typical: Picks the cost that stands for all from those of the sample.
        """
        if self.limit and self.count * typical(self.costs) > _LEEWAY * self.limit:
            raise LimitError(self.explain(procedure))

    def explain(self, procedure: str | None) -> str:
        """Say that the commit does not fit, and how to write all the same."""
        remedy = f"pass batchSize: {self.batch_size}, which commits in parts and so is not atomic"
        if procedure:
            remedy = (
                "run it as a background job that commits in parts, and so is not atomic: "
                f"CALL signfj.jobs.submit('{procedure}', {{…, batchSize: {self.batch_size}}})"
            )
        if self.limit and max(self.costs) > self.limit:
            remedy = "write fewer properties in each call"
        allowed = f" Its limit is {format_bytes(self.limit)}" if self.limit else " It has a limit"
        return (
            "This write needs more transaction memory than Neo4j has for it: about "
            f"{format_bytes(self.bytes)} to set {self.count * self.properties:,} "
            f"properties.{allowed} (db.memory.transaction.max, "
            f"dbms.memory.transaction.total.max). Raise that, or {remedy}."
        )


def _estimate_entity(stored: Mapping[str, int], names: Collection[str]) -> int:
    """Estimate the bytes for one whose chain has the properties `stored`, with their blocks."""
    reached, length = (
        dict(zip(stored, accumulate(stored.values()), strict=True)),
        sum(stored.values()),
    )
    own = _CHANGED_BYTES if reached.keys() >= set(names) else _EXTENDED_BYTES
    return own + sum(_PROPERTY_BYTES + _BLOCK_BYTES * reached.get(name, length) for name in names)
