"""Maps the nodes and relationships of a graph back to those of the one that it was made from."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.model.arrays import Integers


@dataclass(frozen=True)
class Origin:
    """The position in the input of each node and relationship that a step has left.

    The positions ascend. None means that all are left, or, for the relationships of a graph on a
    cluster, that only the workers know them.
    """

    nodes: Integers | None = None
    relationships: Integers | None = None

    def then(self, later: "Origin") -> "Origin":
        """Chain this map with that of a later step.

        >>> Origin(np.array([1, 3, 4])).then(Origin(np.array([0, 2]))).nodes.tolist()
        [1, 4]
        """
        pairs = (self.nodes, later.nodes), (self.relationships, later.relationships)
        return Origin(*(a if b is None else b if a is None else a[b] for a, b in pairs))

    def trace_nodes(self, positions: Integers) -> Integers:
        return positions if self.nodes is None else self.nodes[positions]

    def trace_relationships(self, positions: Integers) -> Integers:
        return positions if self.relationships is None else self.relationships[positions]

    def find_node(self, position: int) -> int | None:
        """Find where a node of the input is now, or return None if it was left out."""
        if self.nodes is None:
            return position
        found = int(np.searchsorted(self.nodes, position))
        return found if found < len(self.nodes) and self.nodes[found] == position else None

    @contextmanager
    def tracing_faults(self) -> Iterator[None]:
        """Make a `FaultError` name its offender by its position in the input."""
        try:
            yield
        except FaultError as error:
            nodes = self.trace_nodes(np.array(error.fault.nodes, np.int64)).tolist()
            raise FaultError(error.fault.model_copy(update={"nodes": nodes})) from None
