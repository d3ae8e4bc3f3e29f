"""Stores consecutive rows of the adjacency matrix in full.

A block holds either all rows of a directed graph, or one cluster worker's rows.
"""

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
from signfj_neo4j.model.matrix.chunked_rows import ChunkedRows
from signfj_neo4j.model.matrix.protocols import PLAIN, Matrix, Residual
from signfj_neo4j.model.matrix.recurrence import BlockRecurrence


@dataclass(frozen=True, eq=False)
class RowBlock(ChunkedRows):
    """Implements `RowMatrix` for the rows of `span`, in compressed sparse row format.

    Vector arguments cover all nodes, and results cover the rows of `span`. Parallel edges remain
    separate entries.
    """

    lay_out_transpose: Callable[[Control], Matrix] | None = None

    @property
    def entry_count(self) -> int:
        return len(self.weights)

    @cached_property
    def degree(self) -> Vector:
        degree = np.empty(self.height)
        self.run(kernels.compute_degrees, self.offsets, self.weights, degree)
        return freeze(degree)

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        out, local = np.empty(self.height), self.restrict(x)
        diagonal = freeze(self.restrict(diagonal))
        self.traverse(kernels.multiply, diagonal, x, local, local, out, self.allocate_sums(2))
        return out

    def compute_residual(self, shift: Vector, x: Vector, b: Vector, form: int) -> Residual:
        return self._run_residual(self.restrict(shift), x, self.restrict(x), self.restrict(b), form)

    def compute_degree_error(self) -> tuple[Vector, Vector]:
        zeros, ones = np.zeros(len(self.position)), np.ones(self.height)
        return self._run_residual(self.restrict(zeros), zeros, ones, self.degree.copy(), PLAIN)

    def _run_residual(self, shift: Vector, *arguments: Vector | int) -> tuple[Vector, Vector]:
        r, rounding = np.empty(self.height), np.empty(self.height)
        self.traverse(kernels.compute_residual, freeze(shift), *arguments, r, rounding)
        return r, rounding

    def compute_disagreement(self, z: Vector) -> tuple[float, float]:
        sums = self.allocate_sums(2)
        self.traverse(kernels.compute_disagreement, z, self.restrict(z), sums)
        return math.fsum(sums[:, 0]), math.fsum(sums[:, 1])

    def sum_signs(self) -> Vector:
        signs = replace(self, weights=np.sign(self.weights))
        return signs.multiply(np.zeros(len(self.position)), np.full(len(self.position), -1.0))

    def find_reaching(self, goals: Mask) -> Mask:
        """Find, among all nodes, those with a path to one of `goals` within these rows."""
        listeners = self._to_scipy(np.ones(len(self.weights), bool)).T
        steps = sparse.csgraph.dijkstra(
            listeners, indices=np.flatnonzero(goals), unweighted=True, min_only=True
        )
        return np.isfinite(steps)

    def list_entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        selected, lengths = rows[self.span], np.diff(self.offsets)
        in_rows = np.repeat(selected, lengths)
        row_indices = np.repeat(np.flatnonzero(selected) + self.span.start, lengths[selected])
        columns, weights = self.neighbours[in_rows], self.weights[in_rows]
        return row_indices, columns.astype(np.int64), weights.astype(np.float64)

    def has_opponents(self) -> bool:
        return bool(self.weights.min(initial=0) < 0)

    def start_recurrence(
        self, diagonal: Vector, residuals: Sequence[Vector], row_scalings: Sequence[Vector | None]
    ) -> BlockRecurrence:
        return BlockRecurrence(self, diagonal, residuals, row_scalings)

    def to_unsigned(self) -> Self:
        return replace(self, weights=np.abs(self.weights))

    def split_by_sign(self) -> "tuple[sparse.csr_array[np.float64], sparse.csr_array[np.float64]]":
        """Return A⁺ and A⁻, the summed absolute values of the positive and negative entries."""
        weights = self.weights.astype(np.float64)
        return self._to_scipy(np.maximum(weights, 0)), self._to_scipy(np.maximum(-weights, 0))

    def _to_scipy(self, values: kernels.Weights) -> "sparse.csr_array[np.float64]":
        size = len(self.position)
        index = np.int32 if len(values) < 2**31 else np.int64
        offsets = np.pad(self.offsets, (self.span.start, size - self.span.stop), "edge")
        matrix = sparse.csr_array(
            (values, self.neighbours.astype(index), offsets.astype(index)), shape=(size, size)
        )
        matrix.eliminate_zeros()
        matrix.sum_duplicates()
        return matrix
