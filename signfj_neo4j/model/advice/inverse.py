"""Maintains the dense inverse of a small undirected system as its ties change."""

from typing import Self

import numpy as np
import scipy

from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.matrix.layout import LocalMatrix
from signfj_neo4j.model.matrix.system import System

MAX_DENSE_NODES = 2_500
"""The most nodes for which a dense inverse pays."""


class DenseInverse:
    """Holds Ω = (K + L)⁻¹ and C = ΩQΩ, in the graph's own numbering.

    Q is a diagonal matrix, given as `curvature`, whose entries all have the same sign.
    """

    def __init__(self, inverse: Vector, curvature: Vector) -> None:
        scaled = inverse * np.sqrt(np.abs(curvature))
        self._inverse, self._quadratic = inverse, scaled @ scaled.T
        self._quadratic *= np.sign(curvature.sum())

    @classmethod
    def from_system(cls, system: System, curvature: Vector) -> Self | None:
        """Invert `system`, or return None if it is too large or rounding has made it singular."""
        if system.size > MAX_DENSE_NODES:
            return None
        assert isinstance(system.matrix, LocalMatrix)
        (positive, negative), position = system.matrix.split_by_sign(), system.matrix.position
        matrix = (negative - positive)[position][:, position].toarray()
        np.fill_diagonal(matrix, system.unpermute(system.diagonal))
        factor, failed = scipy.linalg.lapack.dpotrf(matrix.T, overwrite_a=True)
        if failed:
            return None
        inverse = scipy.linalg.lapack.dpotri(factor, overwrite_c=True)[0].T
        inverse += np.tril(inverse, -1).T
        return cls(inverse, curvature)

    def get_blocks(self, i: Integers, j: Integers) -> list[tuple[Vector, Vector, Vector]]:
        """Return the entries ii, jj and ij of Ω, and those of C."""
        return [(each[i, i], each[j, j], each[i, j]) for each in (self._inverse, self._quadratic)]

    def update(self, pair: list[int], block: Vector) -> None:
        """Update Ω and C in place, for a 2 by 2 `block` Δ that is added to K + L at a `pair`.

        With U = [eᵢ eⱼ] for the pair's nodes, Woodbury's formula gives Ω - ΩU (I + ΔUᵀΩU)⁻¹ ΔUᵀΩ.
        """
        columns, quadratic = self._inverse[pair].T, self._quadratic[pair].T
        correction = columns @ np.linalg.solve(np.eye(2) + block @ columns[pair], block)
        self._inverse -= correction @ columns.T
        half = quadratic - correction @ quadratic[pair] / 2
        self._quadratic -= np.hstack([correction, half]) @ np.hstack([half, correction]).T
