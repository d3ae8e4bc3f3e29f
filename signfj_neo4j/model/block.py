"""Consecutive rows of the adjacency matrix in this process: all of them, or one worker's share."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from signfj_neo4j.model import kernels
from signfj_neo4j.model.arrays import Indices, Mask, Vector
from signfj_neo4j.model.recurrence import BlockRecurrence
from signfj_neo4j.model.threads import launch

_PIECE = 1 << 14
"""The work in one piece of rows, counted in entries."""
_ROW_COST = 4
_PIECES_PER_THREAD = 4


@dataclass(frozen=True)
class Block:
    """Compressed sparse rows, with the methods of `Rows`.

    Arguments cover all nodes; results cover the rows of `span`. Parallel edges stay apart.
    """

    span: slice
    position: Indices
    offsets: kernels.Slots
    neighbours: kernels.Slots
    weights: kernels.Weights
    threads: int

    @property
    def height(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def cuts(self) -> kernels.Cuts:
        work = self.offsets + np.arange(
            0, _ROW_COST * len(self.offsets), _ROW_COST, dtype=np.uint64
        )
        marks = np.searchsorted(work, np.arange(0, work[-1], _PIECE, dtype=np.uint64))
        return np.append(marks, self.height).astype(np.uint64)

    @cached_property
    def degree(self) -> Vector:
        degree = np.empty(self.height)
        self.run(kernels.degrees, self.offsets, self.weights, degree)
        return degree

    def run(self, kernel: Callable[..., None], *arguments: object) -> None:
        """Run a kernel over the pieces, on as many threads as have enough to do."""
        lanes = max(1, min(self.threads, len(self.cuts) // _PIECES_PER_THREAD))
        launch(lanes, kernel, lanes, self.cuts, *arguments)

    def traverse(self, kernel: Callable[..., None], *arguments: object) -> None:
        """`run` a kernel that reads the matrix."""
        self.run(kernel, self.offsets, self.neighbours, self.weights, *arguments)

    def sums(self, count: int) -> Vector:
        """Room for `count` sums from each piece."""
        return np.empty((len(self.cuts) - 1, count))

    def own(self, vector: Vector) -> Vector:
        """These rows' part of a vector over all nodes."""
        if vector.shape != self.position.shape:
            raise ValueError(f"expected {len(self.position)} entries, not {vector.shape}")
        return vector[self.span]

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        out, own = np.empty(self.height), self.own(x)
        self.traverse(kernels.multiply, self.own(diagonal), x, own, own, out, self.sums(2))
        return out

    def residual(self, surplus: Vector, x: Vector, b: Vector) -> tuple[Vector, Vector]:
        r, rounding = np.empty(self.height), np.empty(self.height)
        self.traverse(kernels.residual, self.own(surplus), x, self.own(x), self.own(b), r, rounding)
        return r, rounding

    def disagreement(self, z: Vector) -> tuple[float, float]:
        sums = self.sums(2)
        self.traverse(kernels.disagreement, z, self.own(z), sums)
        return math.fsum(sums[:, 0]), math.fsum(sums[:, 1])

    def balance(self) -> Vector:
        signs = replace(self, weights=np.sign(self.weights))
        return signs.multiply(np.zeros(len(self.position)), np.full(len(self.position), -1.0))

    def reaching(self, goals: Mask) -> Mask:
        """Which nodes, of all, have a path to one of `goals` along the entries of these rows."""
        listeners = self._matrix(np.ones(len(self.weights), bool)).T
        steps = csgraph.dijkstra(
            listeners, indices=np.flatnonzero(goals), unweighted=True, min_only=True
        )
        return np.isfinite(steps)

    def recurrence(self, diagonal: Vector, residuals: Sequence[Vector]) -> BlockRecurrence:
        return BlockRecurrence(self, diagonal, residuals)

    def unsigned(self) -> Self:
        return replace(self, weights=np.abs(self.weights))

    def parts(self) -> "tuple[sparse.csr_array[np.float64], sparse.csr_array[np.float64]]":
        """A⁺ and A⁻: the summed sizes of the positive and of the negative entries."""
        weights = self.weights.astype(np.float64)
        return self._matrix(np.maximum(weights, 0)), self._matrix(np.maximum(-weights, 0))

    def _matrix(self, values: kernels.Weights) -> "sparse.csr_array[np.float64]":
        size = len(self.position)
        index = np.int32 if len(values) < 2**31 else np.int64
        offsets = np.pad(self.offsets, (self.span.start, size - self.span.stop), "edge")
        matrix = sparse.csr_array(
            (values, self.neighbours.astype(index), offsets.astype(index)), shape=(size, size)
        )
        matrix.eliminate_zeros()
        matrix.sum_duplicates()
        return matrix
