"""Cuts compressed sparse rows into chunks of equal work for the kernels' threads."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from signfj_neo4j.model.arrays import Indices, Vector
from signfj_neo4j.model.matrix import kernels, threads

_CHUNK_WORK = 1 << 14
"""The work in one chunk, counted in entries."""
_ROW_COST = 4
_CHUNKS_PER_THREAD = 128
"""This is some milliseconds of work. On a busy machine, less is not worth waiting for a thread."""


@dataclass(frozen=True, eq=False)
class ChunkedRows:
    """Holds the rows of `span` read-only, and runs kernels over them in parallel.

    `position` is the new number of every node. `offsets`, `neighbours` and `weights` are the row
    pointers, column indices and values of the compressed sparse row format.
    """

    span: slice
    position: Indices
    offsets: kernels.UInts
    neighbours: kernels.UInts
    weights: kernels.Weights

    def __post_init__(self) -> None:
        for array in (self.offsets, self.neighbours, self.weights):
            array.setflags(write=False)

    @property
    def height(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def bounds(self) -> kernels.ChunkBounds:
        """The first row of each chunk, followed by the number of rows."""
        work = self.offsets + np.arange(
            0, _ROW_COST * len(self.offsets), _ROW_COST, dtype=np.uint64
        )
        starts = np.searchsorted(work, np.arange(0, work[-1], _CHUNK_WORK, dtype=np.uint64))
        return np.append(starts, self.height).astype(np.uint64)

    def run(self, kernel: Callable[..., None], *arguments: object) -> None:
        """Run a kernel over the chunks, on as many threads as have enough to do."""
        count = max(1, min(threads.get_limit(), len(self.bounds) // _CHUNKS_PER_THREAD))
        threads.map_in_parallel(lambda i: kernel(i, count, self.bounds, *arguments), range(count))

    def traverse(self, kernel: Callable[..., None], *arguments: object) -> None:
        """Run a kernel that also takes the three arrays of the matrix."""
        self.run(kernel, self.offsets, self.neighbours, self.weights, *arguments)

    def allocate_sums(self, count: int) -> Vector:
        """Allocate room for `count` sums from each chunk."""
        return np.empty((len(self.bounds) - 1, count))

    def restrict(self, vector: Vector) -> Vector:
        """Return the part of a vector over all nodes that belongs to these rows."""
        if vector.shape != self.position.shape:
            raise ValueError(f"expected {len(self.position)} entries, not {vector.shape}")
        return vector[self.span]
