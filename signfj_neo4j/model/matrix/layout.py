"""From edges to compressed rows, with no sort and no intermediate matrix.

Nodes are renumbered by falling degree. Hubs, which most rows read, then share cache lines, and
neighbouring rows have one length, which the processor learns to predict.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import Indices, frozen
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix import kernels
from signfj_neo4j.model.matrix.block import Block
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.threads import allowed, launch

MOST_EDGES = 2**31 - 1
"""Both ends of each edge must be countable in 32 bits."""
_EDGES_FOR_TWO_THREADS = 1 << 15


class Layout:
    """The rows of `span`, counted and renumbered among themselves, ready to be filled."""

    def __init__(self, edges: Edges, span: slice, control: Control) -> None:
        self._edges, self._span, self._control = edges, span, control
        if len(edges.weight) > MOST_EDGES:
            raise LimitError(
                f"One process takes at most {MOST_EDGES:,} relationships. Spread them over "
                "more workers with engine: 'DASK'."
            )
        sides = 1 if edges.directed else 2
        self._lanes = min(allowed(), sides) if len(edges.weight) > _EDGES_FOR_TWO_THREADS else 1
        self._counts = np.zeros((sides, span.stop - span.start), np.uint32)
        for batch in edges.batches():
            control.check()
            launch(self._lanes, kernels.count_entries, *batch, span.start, self._counts)
        lengths = self._counts.sum(axis=0, dtype=np.uint32)
        # numpy sorts 16-bit keys in linear time.
        order = np.argsort(~np.minimum(lengths, 0xFFFF).astype(np.uint16), kind="stable")
        self._offsets = np.zeros(len(order) + 1, np.uint32)
        np.cumsum(lengths[order], out=self._offsets[1:])
        self.position: Indices = np.empty(len(order), np.int32)
        """The new number of each node of the span."""
        self.position[order] = np.arange(span.start, span.stop, dtype=np.int32)

    def fill(self, position: Indices) -> Block:
        """Place the entries, given the new numbers of all nodes."""
        if len(position) != self._edges.size:
            raise ValueError("every node needs a position")
        cursors = np.empty_like(self._counts)
        cursors[0] = self._offsets.take(self.position - self._span.start)
        cursors[1:] = cursors[0] + self._counts[0]
        neighbours = np.empty(self._offsets[-1], np.uint32)
        small = kernels.fits_a_byte(self._edges.weight)
        weights = np.empty(len(neighbours), np.int8 if small else np.float64)
        for batch in self._edges.batches():
            self._control.check()
            targets = self._span.start, position, cursors, neighbours, weights
            launch(self._lanes, kernels.place_entries, *batch, *targets)
        return Block(self._span, frozen(position), self._offsets, neighbours, weights)


def lay_out(edges: Edges, control: Control) -> Block:
    """The whole matrix of these edges, in this process."""
    layout = Layout(edges, slice(0, edges.size), control)
    transposed = partial(lay_out, edges.reversed()) if edges.directed else None
    return replace(layout.fill(layout.position), transposed=transposed)
