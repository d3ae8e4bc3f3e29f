"""The whole inverse of a small undirected system, kept up to date as its ties change."""

from typing import Self

import numpy as np
from scipy.linalg import lapack

from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.matrix.layout import Local
from signfj_neo4j.model.matrix.system import System

DENSE = 2_500
"""The most nodes for which this pays."""


class Inverse:
    """Ω = (K + L)⁻¹ and C = ΩQΩ for a diagonal Q of one sign, in the graph's own numbering."""

    def __init__(self, inverse: Vector, curvature: Vector) -> None:
        rooted = inverse * np.sqrt(np.abs(curvature))
        self._inverse, self._curved = inverse, rooted @ rooted.T
        self._curved *= np.sign(curvature.sum())

    @classmethod
    def of(cls, system: System, curvature: Vector) -> Self | None:
        """None if the system is too large, or rounding has made it singular."""
        if system.size > DENSE:
            return None
        assert isinstance(system.matrix, Local)
        (positive, negative), position = system.matrix.parts(), system.matrix.position
        matrix = (negative - positive)[position][:, position].toarray()
        np.fill_diagonal(matrix, system.unpermute(system.diagonal))
        factor, failed = lapack.dpotrf(matrix.T, overwrite_a=True)
        if failed:
            return None
        inverse = lapack.dpotri(factor, overwrite_c=True)[0].T
        inverse += np.tril(inverse, -1).T
        return cls(inverse, curvature)

    def blocks(self, i: Integers, j: Integers) -> list[tuple[Vector, Vector, Vector]]:
        """The entries ii, jj and ij of Ω, and those of C."""
        return [(each[i, i], each[j, j], each[i, j]) for each in (self._inverse, self._curved)]

    def change(self, pair: list[int], block: Vector) -> None:
        """Add a 2 by 2 `block` to K + L at this pair, by Woodbury's formula."""
        columns, curved = self._inverse[pair].T, self._curved[pair].T
        moved = columns @ np.linalg.solve(np.eye(2) + block @ columns[pair], block)
        self._inverse -= moved @ columns.T
        half = curved - moved @ curved[pair] / 2
        self._curved -= np.hstack([moved, half]) @ np.hstack([half, moved]).T
