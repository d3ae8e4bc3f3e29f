"""Compressed rows, cut into pieces of equal work for the kernels' threads."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from signfj_neo4j.model.arrays import Indices, Vector
from signfj_neo4j.model.matrix import kernels, threads

_CHUNK_WORK = 1 << 14
"""The work in one piece of rows, counted in entries."""
_ROW_COST = 4
_CHUNKS_PER_THREAD = 128
"""Enough for some milliseconds: on a busy machine, a shorter share is not worth waiting for."""


@dataclass(frozen=True, eq=False)
class ChunkedRows:
    """The rows of `span`, read-only. `position` is the new number of every node."""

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
        work = self.offsets + np.arange(
            0, _ROW_COST * len(self.offsets), _ROW_COST, dtype=np.uint64
        )
        starts = np.searchsorted(work, np.arange(0, work[-1], _CHUNK_WORK, dtype=np.uint64))
        return np.append(starts, self.height).astype(np.uint64)

    def run(self, kernel: Callable[..., None], *arguments: object) -> None:
        """Run a kernel over the pieces, on as many threads as have enough to do."""
        count = max(1, min(threads.get_limit(), len(self.bounds) // _CHUNKS_PER_THREAD))
        threads.map_in_parallel(lambda i: kernel(i, count, self.bounds, *arguments), range(count))

    def traverse(self, kernel: Callable[..., None], *arguments: object) -> None:
        """`run` a kernel that reads the matrix."""
        self.run(kernel, self.offsets, self.neighbours, self.weights, *arguments)

    def allocate_sums(self, count: int) -> Vector:
        """Room for `count` sums from each piece."""
        return np.empty((len(self.bounds) - 1, count))

    def restrict(self, vector: Vector) -> Vector:
        """These rows' part of a vector over all nodes."""
        if vector.shape != self.position.shape:
            raise ValueError(f"expected {len(self.position)} entries, not {vector.shape}")
        return vector[self.span]
