"""Holds and updates the vectors of conjugate gradients for one worker's rows."""

from collections.abc import Sequence

import numpy as np

from signfj_neo4j.model.arrays import Vector, freeze
from signfj_neo4j.model.matrix import kernels
from signfj_neo4j.model.matrix.chunked_rows import ChunkedRows

_FLOAT32_NODES = 1 << 15
"""From this many nodes on, a vector in double precision crowds the processor's cache."""


class _State:
    """Holds the vectors of one right-hand side.

    x is the solution, r the residual, u the preconditioned residual and p the search direction. w
    and q are the matrix times u and p. Only u, which other rows read, covers all nodes, and `local`
    is its part for this block. The norms of r are weighted by `row_scaling`.
    """

    def __init__(
        self,
        block: ChunkedRows,
        diagonal: Vector,
        residual: Vector,
        row_scaling: Vector | None,
        single: bool,
    ) -> None:
        self.row_scaling = np.empty(0) if row_scaling is None else block.restrict(row_scaling)
        self.u: kernels.Floats = np.empty(len(residual), np.float32 if single else np.float64)
        np.divide(residual, diagonal, out=self.u, casting="same_kind")
        self.local = block.restrict(self.u)
        self.r = block.restrict(residual)
        self.x, self.p, self.q, self.w = (np.zeros(block.height) for _ in range(4))


class BlockRecurrence:
    """Implements `Recurrence` on one block of rows, with Jacobi's preconditioner."""

    def __init__(
        self,
        block: ChunkedRows,
        diagonal: Vector,
        residuals: Sequence[Vector],
        row_scalings: Sequence[Vector | None],
    ) -> None:
        self._block, self.span = block, block.span
        self._diagonal = freeze(block.restrict(diagonal))
        # A step spends its time on random reads of u, and single precision halves their size.
        # It costs no accuracy: rounding u only changes the preconditioner slightly. The
        # limits on the diagonal keep u within the range of single precision.
        single = len(diagonal) >= _FLOAT32_NODES and diagonal.min() > 1e-9 and diagonal.max() < 1e12
        self.states = [
            _State(block, diagonal, residual, row_scaling, bool(single))
            for residual, row_scaling in zip(residuals, row_scalings, strict=True)
        ]

    def multiply(self, indices: Sequence[int]) -> Vector:
        """Compute w for the right-hand sides at `indices`, and return (r·u, w·u) for each."""
        totals = []
        for first in range(0, len(indices), 2):
            group = [self.states[index] for index in indices[first : first + 2]]
            kernel = kernels.multiply_pair if len(group) == 2 else kernels.multiply
            vectors = [v for state in group for v in (state.u, state.local, state.r, state.w)]
            sums = self._block.allocate_sums(2 * len(group))
            self._block.traverse(kernel, self._diagonal, *vectors, sums)
            totals.append(sums.sum(axis=0))
        return np.concatenate(totals).reshape(-1, 2)

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        """Take each step (index, alpha, beta), and return (max rᵢ², r·r) for each."""
        norms, sums = np.empty((len(steps), 2)), self._block.allocate_sums(2)
        for row, (index, alpha, beta) in enumerate(steps):
            state = self.states[index]
            vectors = state.x, state.r, state.p, state.q, state.local, state.w, state.row_scaling
            self._block.run(kernels.advance, alpha, beta, self._diagonal, *vectors, sums)
            norms[row] = sums[:, 0].max(initial=0.0), sums[:, 1].sum()
        return norms

    def get_solutions(self) -> list[Vector]:
        return [state.x for state in self.states]
