"""The linear system of the model: (K + L) z = K s, with L = D - A and dᵢ = Σ |w|."""

import weakref
from typing import Any

import numpy as np

from signfj_neo4j.model.arrays import EPS, Mask, Vector, frozen
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.memo import Memo


class System:
    """K + L for a matrix and its nodes' stubbornness K. Calls may share it.

    `inward` takes a vector to the matrix's numbering, which `stubbornness`, `diagonal`, `multiply`
    and `residual` use. The other methods use the graph's own numbering.
    """

    def __init__(
        self, matrix: Matrix, stubbornness: Vector | float = 1.0, *, remembers: bool = False
    ) -> None:
        self.matrix, self.size = matrix, len(matrix.position)
        self.symmetric = matrix.transposed is None
        self.kept = Memo()
        """Its transpose, its unsigned twin and its factors, once a call has needed them."""
        self.last: dict[bool, Any] | None = {} if remembers else None
        """If it `remembers`: the solver's last z and h, by whether the task was backward."""
        self.needs: str | None = None
        """The preconditioner that AUTO had to move to, with which later calls start."""
        self._given = stubbornness
        self.stubbornness = frozen(
            self.inward(stubbornness)
            if isinstance(stubbornness, np.ndarray)
            else np.full(self.size, float(stubbornness))
        )
        self.least, self.most = float(np.min(stubbornness)), float(np.max(stubbornness))
        """The extremes of stubbornness."""
        self.diagonal = frozen(self.stubbornness + matrix.degree)

    def close(self) -> None:
        self.kept.close()

    def inward(self, vector: Vector) -> Vector:
        renumbered = np.empty(self.size)
        renumbered[self.matrix.position] = vector
        return renumbered

    def outward(self, vector: Vector) -> Vector:
        return vector.take(self.matrix.position)

    def multiply(self, x: Vector) -> Vector:
        return self.matrix.multiply(self.diagonal, x)

    def residual(self, x: Vector, b: Vector) -> tuple[Vector, Vector]:
        """b - (K + L) x, and the most that rounding changed each entry."""
        return self.matrix.residual(self.stubbornness, x, b)

    def transpose(self, control: Control) -> "System":
        def make() -> System:
            return _Transpose(self._reversed(control), self._given, self.outward(self.diagonal))

        return self if self.symmetric else self.kept.get("transpose", make, control)

    def unsigned(self, control: Control) -> "System":
        """The same system with every opponent made a friend: M = K + D - |A|."""
        return self.kept.get("unsigned", lambda: _Unsigned(self), control)

    def _reversed(self, control: Control) -> Matrix:
        assert self.matrix.transposed
        return self.matrix.transposed(control)

    def disagreement(self, z: Vector) -> tuple[float, float]:
        """Σ |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative edges."""
        friends, opponents = self.matrix.disagreement(self.inward(z))
        return (friends / 2, opponents / 2) if self.symmetric else (friends, opponents)

    def trust(self, control: Control) -> Vector:
        """For each node, the friends who listen to it less the opponents who do."""
        transpose = self.transpose(control)
        return transpose.outward(transpose.matrix.balance())

    def adrift(self) -> Mask:
        """The nodes that reach no stubborn node, so that nothing determines their opinion."""
        if self.least > 0 or self.most == 0:
            return np.full(self.size, self.most == 0)
        return ~self.matrix.reaching(self.stubbornness > 0)[self.matrix.position]


class _Transpose(System):
    """(K + L)ᵀ of a directed graph: the reversed edges under the original diagonal."""

    def __init__(self, matrix: Matrix, stubbornness: Vector | float, diagonal: Vector) -> None:
        super().__init__(matrix, stubbornness)
        self.diagonal = frozen(self.inward(diagonal))

    def residual(self, x: Vector, b: Vector) -> tuple[Vector, Vector]:
        r, rounding = self.matrix.residual(self.diagonal - self.matrix.degree, x, b)
        # The surplus is itself a difference of rounded sums.
        return r, rounding + 2 * EPS * (self.diagonal + self.matrix.degree) * np.abs(x)


class _Unsigned(System):
    def __init__(self, signed: System) -> None:
        super().__init__(signed.matrix.unsigned(), signed._given)
        # With no cycle, a system and the processes of its factors end with its last user.
        self._signed: System = weakref.proxy(signed)

    def _reversed(self, control: Control) -> Matrix:
        return self._signed.transpose(control).matrix.unsigned()
