"""A store reads and writes for one call, as the plugin does for a call from Cypher."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any

from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.common.notices import Doubt
from signfj_neo4j.graph import prepared
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import Facts, Fault
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Integers


class Store(ABC):
    """The source of one call's graph, and the destination of its writes.

    A store remembers nothing of a read. It turns positions into its own ids through the `Columns`
    that it is given.
    """

    @abstractmethod
    def read_statistics(self, selection: Selection) -> Statistics:
        """Find the names and counts that are known without reading the selection."""

    @abstractmethod
    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        """Read the selected nodes and relationships."""

    def prepare(
        self, columns: Columns, edge_options: EdgeOptions
    ) -> AbstractContextManager[prepared.Graph]:
        """Build the graph in this process. A store that reads on a cluster builds it there."""
        return prepared.prepare(columns, edge_options)

    def verify(self, call: Call, answer: Answer) -> Answer:
        """Compare an answer with the live data, if an earlier transaction read its graph."""
        return answer

    @abstractmethod
    def look_up_offender(self, columns: Columns, fault: Fault) -> Facts:
        """Look up the first node or relationship that has the fault, for the error message."""

    @abstractmethod
    def write(
        self,
        columns: Columns,
        writes: Sequence[Write],
        batch_size: int | None,
        doubts: Sequence[Doubt],
    ) -> WriteCounts:
        """Apply the checks of all the writes, and then write and commit the results.

        If a check fails or the call has `doubts`, one error lists them all, and nothing is written.
        """

    @abstractmethod
    def describe_nodes(
        self, ids: Integers, selection: Selection, properties: Sequence[str]
    ) -> tuple[Any, Mapping[str, Any]]:
        """Return the identifiers that users know these nodes by, and columns of their values.

        The columns are `name` and each of `properties`.
        """

    @abstractmethod
    def describe_relationships(self, ids: Integers) -> Any:
        """Return the identifiers that users know these relationships by."""
