"""Holds one worker's part of a run: the edges and matrix rows of a span of nodes."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions, count_relationships
from signfj_neo4j.graph.faults import Fault, FaultError
from signfj_neo4j.model.arrays import Indices, Mask, Vector
from signfj_neo4j.model.matrix.edges import Edges, hash_edges
from signfj_neo4j.model.matrix.layout import RowLayout
from signfj_neo4j.model.matrix.recurrence import BlockRecurrence
from signfj_neo4j.model.matrix.row_block import RowBlock


class Reader(Protocol):
    """Reads relationships from a store. It is pickled and sent to each worker."""

    def read(self, span: slice, control: Control) -> Iterator[Relationships]:
        """Yield each relationship that has an end in `span`, once."""


@dataclass(frozen=True)
class PartitionSummary:
    """Summarises, for the coordinating process, the relationships that start in a worker's span."""

    count: int
    fault: Fault | None = None
    counts: Counter[str] | None = None
    checksum: int = 0
    """These sum to 0 over all workers if those at both ends read each relationship the same."""
    weights: Sequence[float] = ()
    """Enough of the stored weights to tell whether some are codes for a missing one."""


class Partition:
    """Holds a worker's state during one run. `WorkerPool` calls its methods by name.

    The graph is built by `read`, `build_edges`, `apply_options`, `lay_out` and `fill`, in that
    order. Each matrix, such as the transpose, is a block of rows that is stored under a name.
    """

    recurrence: BlockRecurrence
    _edges: Edges
    _layout: RowLayout

    def __init__(self) -> None:
        self.control = Control()
        self._span, self.threads = slice(0, 0), 1
        self._relationships = Relationships()
        self._blocks: dict[str, RowBlock] = {}
        self._staged = ExitStack()

    def apply(self, function: Callable[..., Any], *arguments: object) -> Any:
        """Call a function that needs no state, with the control as its last argument."""
        return function(*arguments, self.control)

    def read(self, reader: Reader, span: slice) -> None:
        self.control.enter("reading")
        self._span = span
        self._relationships = Relationships.concatenate(list(reader.read(span, self.control)))

    def build_edges(self, size: int, edge_options: EdgeOptions, threads: int) -> PartitionSummary:
        """Turn the relationships that were read into signed edges, and summarise them."""
        relationships = edge_options.replace_codes(self._relationships)
        self._relationships = Relationships()
        starts = self._in_span(relationships.source)
        count = int(np.count_nonzero(starts))
        try:
            stored = edge_options.build_signed_edges(relationships, size)
        except FaultError:
            try:
                edge_options.build_signed_edges(relationships.where(starts), size)
            except FaultError as error:
                return PartitionSummary(count, error.fault)
            # The faulty relationship starts in another worker's span, and is reported there.
            return PartitionSummary(count)
        self._edges = stored
        self.threads = threads
        checksum = self._compute_checksum()
        counts = count_relationships(relationships, stored, starts)
        read = relationships.weight
        weights = () if read is None else missing_codes.pick_representatives(read).tolist()
        return PartitionSummary(count, counts=counts, checksum=checksum, weights=weights)

    def find_isolated(self, edge_options: EdgeOptions) -> Mask:
        """Mark the nodes of this span that have no ties."""
        return edge_options.apply(self._edges)[0].find_isolated()[self._span]

    def induce(self, remaining: Mask) -> tuple[int, int]:
        """Leave out all but the `remaining` nodes, and renumber those.

        Returns:
            How many remaining relationships start in this span, and how many of those are negative.
        """
        self._edges = edges = self._edges.induce(remaining)
        self._span = slice(
            *(int(remaining[:end].sum()) for end in (self._span.start, self._span.stop))
        )
        weights = edges.weight[self._in_span(edges.source)]
        return len(weights), int(np.count_nonzero(weights < 0))

    def apply_options(self, edge_options: EdgeOptions) -> None:
        """Turn the signed edges into the model's."""
        ties, _ = edge_options.apply(self._edges)
        self._edges = ties.scale_opponents(edge_options.opponent_factor)

    def lay_out(self, transposed: bool) -> Indices:
        """Count and renumber this span's rows, and return their new numbers."""
        edges = self._edges.reversed() if transposed else self._edges
        self._layout = RowLayout(edges, self._span, self.control)
        return self._layout.position

    def fill(self, name: str, position: Indices) -> Vector:
        """Build the block `name`, given the new numbers of all nodes, and return its degrees."""
        self._blocks[name] = self._layout.fill(position)
        del self._layout
        if not self._edges.directed:
            # The rows are their own transpose, so the edges are not needed again.
            del self._edges
        return self._blocks[name].degree

    def add_unsigned(self, name: str, new_name: str) -> None:
        self._blocks[new_name] = self._blocks[name].to_unsigned()

    def call_block(self, name: str, method: str, *arguments: object) -> Any:
        return getattr(self._blocks[name], method)(*arguments)

    def start_recurrence(self, name: str, diagonal: Vector, *arguments: Sequence[Any]) -> None:
        self.recurrence = self._blocks[name].start_recurrence(diagonal, *arguments)

    def call_recurrence(self, method: str, *arguments: object) -> Any:
        return getattr(self.recurrence, method)(*arguments)

    def stage(self, write: Callable[[Control], AbstractContextManager[object]]) -> object:
        """Run a write and leave its transaction open for `commit`. Return how much it wrote."""
        return self._staged.enter_context(write(self.control))

    def commit(self) -> None:
        self._staged.close()

    def close(self) -> None:
        """Roll back a write that was not committed."""
        abandoned = InterruptedError()
        self._staged.__exit__(InterruptedError, abandoned, None)

    def _in_span(self, nodes: Indices) -> Any:
        return (nodes >= self._span.start) & (nodes < self._span.stop)

    def _compute_checksum(self) -> int:
        """Sum the hashes of the edges that start in the span, less those that end in it."""
        checksum = 0
        for source, target, weight in self._edges.iter_batches(self.control):
            hashes = hash_edges(source, target, weight)
            checksum += int(hashes.sum(where=self._in_span(source)))
            checksum -= int(hashes.sum(where=self._in_span(target)))
        return checksum
