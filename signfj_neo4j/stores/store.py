"""What a store does for one call, in the plugin's place."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any

from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.writes import Write
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import prepared
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import Facts, Fault
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Integers


class Store(ABC):
    """It remembers nothing of a read: positions are looked up in the ids of the `Columns`."""

    @abstractmethod
    def read_statistics(self, selection: Selection) -> Statistics: ...

    @abstractmethod
    def read(self, selection: Selection, statistics: Statistics) -> Columns: ...

    def prepare(
        self, columns: Columns, shape: EdgeOptions, control: Control
    ) -> AbstractContextManager[prepared.Graph]:
        """In this process, unless the store left the relationships with a cluster."""
        return prepared.prepare(columns, shape, control)

    def drop_deleted(self, call: Call, answer: Answer) -> Answer:
        """The answer, without what has been deleted since an earlier transaction read it."""
        return answer

    @abstractmethod
    def look_up_offender(self, columns: Columns, fault: Fault) -> Facts:
        """Look the first offender up."""

    @abstractmethod
    def write(self, columns: Columns, writes: Sequence[Write], batch_size: int | None) -> int:
        """Write and commit. Returns the number of properties set."""

    @abstractmethod
    def describe_nodes(
        self, ids: Integers, properties: Sequence[str]
    ) -> tuple[Any, Mapping[str, Any]]:
        """Their identifiers for users, and the columns `name` and each of `properties`."""

    @abstractmethod
    def describe_relationships(self, ids: Integers) -> Any:
        """Their identifiers for users."""
