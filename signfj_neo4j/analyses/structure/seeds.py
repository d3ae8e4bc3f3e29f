"""Declares `seedProperty`, with which a search for groups continues from an earlier result."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.types import OptionalInputProperty
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.graph import faults
from signfj_neo4j.model.arrays import Integers, Vector

MOVED_COUNT = (
    "With `seedProperty`, the number of nodes that were in one group and are now in another. "
    "Without it, this is null."
)


class SeedKeys(GraphConfig):
    seed_property: OptionalInputProperty = Field(
        None,
        description="The node property that holds an earlier result, which may be the one that is "
        "written. The groups keep their numbers, and nodes keep their groups where that fits as "
        "well.",
    )

    def list_replaceable_inputs(self) -> list[str]:
        return [self.seed_property] if self.seed_property else []


def read_seeds(name: str, context: Context, lowest: int, highest: int) -> Vector:
    """Read an earlier result, with NaN for a node that has none, and refuse any other value."""
    seeds = context.graph.nodes.values[name]
    is_other = ~np.isnan(seeds) & ~(
        (lowest <= seeds) & (seeds <= highest) & (seeds == np.floor(seeds))
    )
    problem = (
        f"a value of {quote_names([name])} that is no whole number from {lowest} to {highest:,}"
    )
    faults.refuse(
        is_other, name, problem, "As `seedProperty`, name a property that this analysis wrote."
    )
    return seeds


def count_moves(now: Integers, earlier: Vector | None) -> int | None:
    """Count the nodes whose group has changed. To be alone, or new, is no move."""
    if earlier is None:
        return None
    return int(np.count_nonzero((now != 0) & (np.nan_to_num(earlier) != 0) & (now != earlier)))
