"""The vectors of conjugate gradients on one worker's block, and the passes that update them."""

from collections.abc import Sequence

import numpy as np

from signfj_neo4j.model.arrays import Vector, freeze
from signfj_neo4j.model.matrix import kernels
from signfj_neo4j.model.matrix.pieces import Pieces

LARGE = 1 << 15
"""From this many nodes on, a vector in double precision crowds the processor's cache."""


class _Side:
    """The vectors of one right-hand side. Only u, which other rows read, covers all nodes."""

    def __init__(
        self, block: Pieces, diagonal: Vector, residual: Vector, gauge: Vector | None, single: bool
    ) -> None:
        self.gauge = np.empty(0) if gauge is None else block.own(gauge)
        self.u: kernels.Floats = np.empty(len(residual), np.float32 if single else np.float64)
        np.divide(residual, diagonal, out=self.u, casting="same_kind")
        self.own = block.own(self.u)
        self.r = block.own(residual)
        self.x, self.p, self.q, self.w = (np.zeros(block.height) for _ in range(4))


class BlockRecurrence:
    """A `Recurrence` on one block, preconditioned by the diagonal."""

    def __init__(
        self,
        block: Pieces,
        diagonal: Vector,
        residuals: Sequence[Vector],
        gauges: Sequence[Vector | None],
    ) -> None:
        self._block, self.span = block, block.span
        self._diagonal = freeze(block.own(diagonal))
        # Reading u at random is what a step spends its time on, and single precision halves it.
        # It costs no accuracy: a rounded u is merely another preconditioner's.
        single = len(diagonal) >= LARGE and diagonal.min() > 1e-9 and diagonal.max() < 1e12
        self.sides = [
            _Side(block, diagonal, residual, gauge, bool(single))
            for residual, gauge in zip(residuals, gauges, strict=True)
        ]

    def multiply(self, sides: Sequence[int]) -> Vector:
        totals = []
        for first in range(0, len(sides), 2):
            group = [self.sides[side] for side in sides[first : first + 2]]
            kernel = kernels.multiply_pair if len(group) == 2 else kernels.multiply
            vectors = [vector for side in group for vector in (side.u, side.own, side.r, side.w)]
            sums = self._block.sums(2 * len(group))
            self._block.traverse(kernel, self._diagonal, *vectors, sums)
            totals.append(sums.sum(axis=0))
        return np.concatenate(totals).reshape(-1, 2)

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        norms, sums = np.empty((len(steps), 2)), self._block.sums(2)
        for row, (number, alpha, beta) in enumerate(steps):
            side = self.sides[number]
            vectors = side.x, side.r, side.p, side.q, side.own, side.w, side.gauge
            self._block.run(kernels.advance, alpha, beta, self._diagonal, *vectors, sums)
            norms[row] = sums[:, 0].max(initial=0.0), sums[:, 1].sum()
        return norms

    def solutions(self) -> list[Vector]:
        return [side.x for side in self.sides]
