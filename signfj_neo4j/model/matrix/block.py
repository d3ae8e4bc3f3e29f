"""Consecutive rows of the adjacency matrix: all of a directed graph's, or one worker's share."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Integers, Mask, Vector, freeze
from signfj_neo4j.model.matrix import kernels
from signfj_neo4j.model.matrix.pieces import Pieces
from signfj_neo4j.model.matrix.protocols import PLAIN, Matrix
from signfj_neo4j.model.matrix.recurrence import BlockRecurrence


@dataclass(frozen=True, eq=False)
class Block(Pieces):
    """`Rows` as compressed sparse rows.

    Arguments cover all nodes; results cover the rows of `span`. Parallel edges stay apart.
    """

    transposed: Callable[[Control], Matrix] | None = None

    @property
    def entry_count(self) -> int:
        return len(self.weights)

    @cached_property
    def degree(self) -> Vector:
        degree = np.empty(self.height)
        self.run(kernels.degrees, self.offsets, self.weights, degree)
        return freeze(degree)

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        out, own = np.empty(self.height), self.own(x)
        self.traverse(kernels.multiply, freeze(self.own(diagonal)), x, own, own, out, self.sums(2))
        return out

    def residual(self, surplus: Vector, x: Vector, b: Vector, form: int) -> tuple[Vector, Vector]:
        return self._residual(self.own(surplus), x, self.own(x), self.own(b), form)

    def degree_excess(self) -> tuple[Vector, Vector]:
        nothing, ones = np.zeros(len(self.position)), np.ones(self.height)
        return self._residual(self.own(nothing), nothing, ones, self.degree.copy(), PLAIN)

    def _residual(self, surplus: Vector, *given: Vector | int) -> tuple[Vector, Vector]:
        r, rounding = np.empty(self.height), np.empty(self.height)
        self.traverse(kernels.residual, freeze(surplus), *given, r, rounding)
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
        steps = sparse.csgraph.dijkstra(
            listeners, indices=np.flatnonzero(goals), unweighted=True, min_only=True
        )
        return np.isfinite(steps)

    def entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        wanted, lengths = rows[self.span], np.diff(self.offsets)
        among = np.repeat(wanted, lengths)
        listeners = np.repeat(np.flatnonzero(wanted) + self.span.start, lengths[wanted])
        heard, weights = self.neighbours[among], self.weights[among]
        return listeners, heard.astype(np.int64), weights.astype(np.float64)

    def has_opponents(self) -> bool:
        return bool(self.weights.min(initial=0) < 0)

    def recurrence(
        self, diagonal: Vector, residuals: Sequence[Vector], gauges: Sequence[Vector | None]
    ) -> BlockRecurrence:
        return BlockRecurrence(self, diagonal, residuals, gauges)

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
