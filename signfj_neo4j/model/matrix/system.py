"""Defines the model's linear system (K + L) z = K s, with L = D - A and dᵢ = Σ |w|."""

import weakref
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, cast

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, freeze, two_sum
from signfj_neo4j.model.matrix import lanes
from signfj_neo4j.model.matrix.lower_triangular import LowerTriangularMatrix
from signfj_neo4j.model.matrix.protocols import (
    FULL_DIAGONAL,
    PLAIN,
    SCALED_RHS,
    Matrix,
    Residual,
    RowMatrix,
)
from signfj_neo4j.model.matrix.stubbornness import NEARLY_PINNED, PINNED_LAMBDA, Stubbornness
from signfj_neo4j.model.memo import Memo

_UNIT_K = Stubbornness()


class System:
    """Represents K + L for an adjacency matrix and its nodes' stubbornness. Calls may share it.

    There are two numberings of the nodes. `permute` takes a vector from the graph's numbering to
    the matrix's, and `unpermute` takes it back. `given_stubbornness`, `compute_disagreement` and
    `compute_trust` use the graph's numbering, and everything else uses the matrix's.

    Attributes:
        cache: The transpose, the unsigned system and the factors, once a call has needed them.
        last_solutions: The solver's last solution for each `Task.question`. It is None unless the
            system was made with `remembers`.
        guesses: Initial guesses by `Task.question`, for as long as there is no such solution.
        preferred_preconditioner: The one that AUTO had to switch to, with which later calls start.
        certificate: The vector of `certify.certificate`, once a call has needed it.
        k_min: The lowest stubbornness. `k_max` is the highest, and `uniform` says they are equal.
        nearly_pinned: The rows whose stubbornness dwarfs their degree. Empty if `uniform`.
        pinned: The rows of the pinned nodes, which include the rows in `unanchored`.
    """

    def __init__(
        self, matrix: Matrix, stubbornness: Stubbornness = _UNIT_K, *, remembers: bool = False
    ) -> None:
        self.matrix, self.given_stubbornness, self.size = matrix, stubbornness, len(matrix.position)
        self.symmetric = matrix.lay_out_transpose is None
        self.cache = Memo()
        self.last_solutions: dict[Hashable, Any] | None = {} if remembers else None
        self.guesses: Mapping[Hashable, Vector] = {}
        self.preferred_preconditioner: str | None = None
        self.certificate: Vector | None = None
        k = stubbornness.stubbornness
        self.stubbornness = freeze(
            self.permute(k) if isinstance(k, np.ndarray) else np.full(self.size, 1.0 * k)
        )
        self.k_min, self.k_max = float(np.min(k)), float(np.max(k))
        self.uniform = self.k_min == self.k_max
        self.diagonal = freeze(self.stubbornness + matrix.degree)
        self.nearly_pinned = self._to_rows(None)
        if not self.uniform:
            self.nearly_pinned = np.flatnonzero(self.stubbornness > NEARLY_PINNED * matrix.degree)
        self.pinned = self._to_rows(stubbornness.pinned)
        self.unanchored = self._to_rows(stubbornness.unanchored)

    def compute_row_scaling(self) -> Vector | None:
        """Compute how much each row's residual matters to the other rows.

        That is dᵢ / (kᵢ + dᵢ) for a nearly pinned row, and 1 for any other. The result is None if
        no row is nearly pinned.
        """
        if not len(self.nearly_pinned):
            return None
        scaling, share = np.ones(self.size), (self.stubbornness / self.diagonal)[self.nearly_pinned]
        scaling[self.nearly_pinned] = np.maximum(1 - share, PINNED_LAMBDA)
        return scaling

    def relax_nearly_pinned(self, residual: Vector) -> Vector:
        """Compute the Jacobi step rᵢ / (kᵢ + dᵢ) on the nearly pinned rows, and 0 on the others.

        A solve leaves these rows inexact, because the row scaling all but hides their residuals.
        """
        step = np.zeros(self.size)
        step[self.nearly_pinned] = residual[self.nearly_pinned] / self.diagonal[self.nearly_pinned]
        return step

    def close(self) -> None:
        """Drop the cache, and end the processes that hold its factors."""
        self.cache.close()

    def permute(self, vector: Vector) -> Vector:
        """Copy a vector from the graph's numbering of the nodes to the matrix's."""
        permuted = np.empty(self.size)
        permuted[self.matrix.position] = vector
        return permuted

    def unpermute(self, vector: Vector) -> Vector:
        """Copy a vector from the matrix's numbering of the nodes to the graph's."""
        return vector.take(self.matrix.position)

    def multiply(self, x: Vector) -> Vector:
        """Compute (K + L) x."""
        return self.matrix.multiply(self.diagonal, x)

    def compute_residual(self, x: Vector, b: Vector, *, scale_rhs: bool = False) -> Residual:
        """Compute b - (K + L) x, with K b for b if `scale_rhs`, and bound each entry's error."""
        form = SCALED_RHS if scale_rhs else PLAIN
        return self.matrix.compute_residual(self.stubbornness, x, b, form)

    def transpose(self, control: Control) -> "System":
        """Return (K + L)ᵀ, which may number its nodes differently."""
        if self.symmetric:
            return self
        return self.cache.get("transpose", lambda: _Transpose(self, control), control)

    def to_unsigned(self, control: Control) -> "System":
        """Return the same system with every edge made positive: M = K + D - |A|."""
        if not self.cache.peek("unsigned") and not self.matrix.has_opponents():
            return self
        return self.cache.get("unsigned", lambda: _Unsigned(self), control)

    def lay_out_transpose(self, control: Control) -> Matrix:
        assert self.matrix.lay_out_transpose
        return self.matrix.lay_out_transpose(control)

    def compute_disagreement(self, z: Vector) -> tuple[float, float]:
        """Sum |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative edges."""
        friends, opponents = self.matrix.compute_disagreement(self.permute(z))
        return (friends / 2, opponents / 2) if self.symmetric else (friends, opponents)

    def compute_disagreements(self, zs: Sequence[Vector]) -> list[tuple[float, float]]:
        """Do `compute_disagreement` for each of several vectors, in blocks where that is faster."""
        matrix, found = self.matrix, []
        if isinstance(matrix, LowerTriangularMatrix):
            for part in lanes.split_into_blocks(len(zs), matrix.entry_count)[0]:
                block = lanes.to_block([self.permute(z) for z in zs[part]])
                sums = matrix.compute_disagreements(block)[: len(zs[part])]
                found += [(friends / 2, opponents / 2) for friends, opponents in sums]
        return found + [self.compute_disagreement(z) for z in zs[len(found) :]]

    def compute_trust(self, control: Control) -> Vector:
        """Count for each node the friends who listen to it, minus the opponents who do."""
        transpose = self.transpose(control)
        return transpose.unpermute(transpose.matrix.sum_signs())

    def _to_rows(self, nodes: Mask | None) -> Integers:
        if nodes is None:
            return np.empty(0, np.int64)
        return self.matrix.position[nodes].astype(np.int64)


class _Transpose(System):
    """Represents (K + L)ᵀ of a directed graph: the reversed edges under the original diagonal.

    That diagonal is a rounded sum over another matrix's rows, and where weights are huge its last
    digit matters. So its rounding error is stored too, with a bound on the error that remains.
    """

    def __init__(self, forward: System, control: Control) -> None:
        super().__init__(forward.lay_out_transpose(control), forward.given_stubbornness)

        def renumber(vector: Vector) -> Vector:
            return self.permute(forward.unpermute(vector))

        degree = renumber(forward.matrix.degree)
        diagonal, dropped = two_sum(self.stubbornness, degree)
        self.diagonal = freeze(diagonal)
        self.nearly_pinned = np.flatnonzero(
            (self.stubbornness > NEARLY_PINNED * degree) & (not self.uniform)
        )
        excess, error = map(renumber, cast("RowMatrix", forward.matrix).compute_degree_error())
        self._diagonal_low = dropped - excess
        self._diagonal_error = error + 2 * EPS * np.abs(self._diagonal_low)

    def compute_residual(self, x: Vector, b: Vector, *, scale_rhs: bool = False) -> Residual:
        assert not scale_rhs
        r, rounding = self.matrix.compute_residual(self.diagonal, x, b, FULL_DIAGONAL)
        r -= self._diagonal_low * x
        return r, rounding + EPS * np.abs(r) + self._diagonal_error * np.abs(x)


class _Unsigned(System):
    """Represents M = K + D - |A|, in the same numbering as the signed system."""

    def __init__(self, signed: System) -> None:
        super().__init__(signed.matrix.to_unsigned(), signed.given_stubbornness)
        # With no reference cycle, a system and its factors' processes end with its last user.
        self._signed: System = weakref.proxy(signed)

    def lay_out_transpose(self, control: Control) -> Matrix:
        return self._signed.transpose(control).matrix.to_unsigned()
