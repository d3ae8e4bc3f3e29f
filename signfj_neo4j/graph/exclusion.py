"""This module decides which nodes `dropMissing` and `dropIsolated` leave out of a call's graph."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Integers, Mask


@dataclass(frozen=True)
class Exclusion:
    """The nodes that a call leaves out, of those that were read.

    Attributes:
        missing: The nodes that are left out because they have no opinion.
        isolated: Whether the nodes that have no ties to the others are left out as well.
    """

    missing: Mask
    isolated: bool


@dataclass(frozen=True)
class Remainder:
    """The part of a read that remains after an `Exclusion`.

    Attributes:
        nodes: The position in the read of each remaining node.
        relationships: The position in the read of each remaining relationship. It is empty on a
            cluster, where only the workers have the relationships.
        relationship_count: The number of remaining relationships.
        negative_count: The number of those that have a negative weight.
    """

    nodes: Integers
    relationships: Integers
    relationship_count: int
    negative_count: int


def check_not_empty(remaining: Mask) -> None:
    """Refuse a graph from which `dropIsolated` has taken every node."""
    if not np.any(remaining):
        raise DataError(
            "No node is left, because none has a tie to another and `dropIsolated` leaves such "
            "nodes out. Check the selection, or pass dropIsolated: false."
        )
