"""Builds compressed rows from edges, with no sort of them and no intermediate matrix.

Nodes are renumbered by falling degree. Hubs, which most rows read, then share cache lines, and
neighbouring rows have the same length, which helps the processor's branch prediction.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import Indices, freeze
from signfj_neo4j.model.matrix import kernels, threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.lower_triangular import LowerTriangularMatrix
from signfj_neo4j.model.matrix.ordering import lay_out_lower_triangle, number_by_degree
from signfj_neo4j.model.matrix.row_block import RowBlock

MAX_EDGES = 2**31 - 1
"""An edge can make two entries, and the number of entries must fit in 32 bits."""
LocalMatrix = RowBlock | LowerTriangularMatrix
"""A matrix that is wholly in this process, and not on a cluster."""


def _check_size(edges: Edges) -> None:
    if len(edges.weight) > MAX_EDGES:
        raise LimitError(
            f"One process takes at most {MAX_EDGES:,} relationships. Spread them over "
            "more workers with engine: 'DASK'."
        )


class RowLayout:
    """Counts the entries of the rows of `span` and renumbers those rows, so that `fill` can run.

    These are two steps because, on a cluster, `fill` needs the positions from all workers.

    Args:
        edges: The graph, or at least all of its edges that have an entry in these rows.
        span: The consecutive nodes whose rows to build.
    """

    def __init__(self, edges: Edges, span: slice, control: Control) -> None:
        self._edges, self._span, self._control = edges, span, control
        _check_size(edges)
        self._counts = np.zeros((1 if edges.directed else 2, span.stop - span.start), np.uint32)
        self._run(kernels.count_entries, span.start, self._counts)
        lengths = self._counts.sum(axis=0, dtype=np.uint32)
        places = number_by_degree(lengths)
        self._offsets = np.zeros(len(places) + 1, np.uint32)
        self._offsets[places + 1] = lengths
        np.cumsum(self._offsets, out=self._offsets)
        self.position: Indices = places.view(np.int32) + np.int32(span.start)
        """The new number of each node of the span."""

    def fill(self, position: Indices) -> RowBlock:
        """Build the block of rows, given the new numbers of all nodes."""
        if len(position) != self._edges.size:
            raise ValueError("every node needs a position")
        cursors = np.empty_like(self._counts)
        cursors[0] = self._offsets.take(self.position - self._span.start)
        cursors[1:] = cursors[0] + self._counts[0]
        neighbours = np.empty(self._offsets[-1], np.uint32)
        weights = np.empty(len(neighbours), self._edges.choose_weight_type())
        self._run(kernels.place_entries, self._span.start, position, cursors, neighbours, weights)
        return RowBlock(self._span, freeze(position), self._offsets, neighbours, weights)

    def _run(self, kernel: Callable[..., None], *arguments: object) -> None:
        def run(end: int) -> None:
            for batch in self._edges.iter_batches(self._control):
                kernel(end, *batch, *arguments)

        threads.map_in_parallel(run, range(len(self._counts)))


def lay_out(edges: Edges, control: Control) -> LocalMatrix:
    """Build the adjacency matrix of `edges` in this process, with the nodes renumbered for speed.

    Raises:
        LimitError: There are more than `MAX_EDGES` edges.
    """
    _check_size(edges)
    if not edges.directed:
        return lay_out_lower_triangle(edges, control)
    layout = RowLayout(edges, slice(0, edges.size), control)
    block = layout.fill(layout.position)
    return replace(block, lay_out_transpose=partial(lay_out, edges.reversed()))
