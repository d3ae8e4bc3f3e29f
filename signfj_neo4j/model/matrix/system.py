"""The linear system of the model: (K + L) z = K s, with L = D - A and dᵢ = Σ |w|."""

import weakref
from typing import Any, cast

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, freeze, two_sum
from signfj_neo4j.model.matrix.protocols import PLAIN, PULLED, WHOLE, Matrix, Rows
from signfj_neo4j.model.matrix.stubbornness import FIRM, PINNED, Stubbornness
from signfj_neo4j.model.memo import Memo

_PAPERS = Stubbornness()


class System:
    """K + L for a matrix and its nodes' anchors. Calls may share it.

    `permute` takes a vector to the matrix's numbering, which the attributes, `multiply` and
    `residual` use. The other methods, and `anchors`, use the graph's own numbering.
    """

    def __init__(
        self, matrix: Matrix, anchors: Stubbornness = _PAPERS, *, remembers: bool = False
    ) -> None:
        self.matrix, self.anchors, self.size = matrix, anchors, len(matrix.position)
        self.symmetric = matrix.transposed is None
        self.cache = Memo()
        """Its transpose, its unsigned twin and its factors, once a call has needed them."""
        self.last: dict[bool, Any] | None = {} if remembers else None
        """If it `remembers`: the solver's last z and h, by whether the task was backward."""
        self.needs: str | None = None
        """The preconditioner that AUTO had to move to, with which later calls start."""
        self.hold: Vector | None = None
        """What `certify.hold` has proven of its rows, once a call has needed that."""
        given = anchors.stubbornness
        self.stubbornness = freeze(
            self.permute(given)
            if isinstance(given, np.ndarray)
            else np.full(self.size, 1.0 * given)
        )
        self.least, self.most = float(np.min(given)), float(np.max(given))
        """The extremes of stubbornness."""
        self.alike = self.least == self.most
        self.diagonal = freeze(self.stubbornness + matrix.degree)
        self.firm = self._rows(None)
        """The rows that are far more stubborn than tied, unless all are alike."""
        if not self.alike:
            self.firm = np.flatnonzero(self.stubbornness > FIRM * matrix.degree)
        self.pinned, self.unanchored = self._rows(anchors.pinned), self._rows(anchors.unanchored)

    def gauge(self) -> Vector | None:
        """How much each row's residual matters to the others, if some are `firm`."""
        if not len(self.firm):
            return None
        gauge, own = np.ones(self.size), (self.stubbornness / self.diagonal)[self.firm]
        gauge[self.firm] = np.maximum(1 - own, PINNED)
        return gauge

    def settling(self, residual: Vector) -> Vector:
        """A step that puts each `firm` row right on its own. A method hardly sees these rows."""
        step = np.zeros(self.size)
        step[self.firm] = residual[self.firm] / self.diagonal[self.firm]
        return step

    def close(self) -> None:
        self.cache.close()

    def permute(self, vector: Vector) -> Vector:
        renumbered = np.empty(self.size)
        renumbered[self.matrix.position] = vector
        return renumbered

    def unpermute(self, vector: Vector) -> Vector:
        return vector.take(self.matrix.position)

    def multiply(self, x: Vector) -> Vector:
        return self.matrix.multiply(self.diagonal, x)

    def residual(self, x: Vector, b: Vector, *, pulled: bool = False) -> tuple[Vector, Vector]:
        """b - (K + L) x, with K b for b if `pulled`, and the most that each entry is off."""
        return self.matrix.residual(self.stubbornness, x, b, PULLED if pulled else PLAIN)

    def transpose(self, control: Control) -> "System":
        if self.symmetric:
            return self
        return self.cache.get("transpose", lambda: _Transpose(self, control), control)

    def unsigned(self, control: Control) -> "System":
        """The same system with every opponent made a friend: M = K + D - |A|."""
        if not self.cache.peek("unsigned") and not self.matrix.has_opponents():
            return self
        return self.cache.get("unsigned", lambda: _Unsigned(self), control)

    def reversed(self, control: Control) -> Matrix:
        assert self.matrix.transposed
        return self.matrix.transposed(control)

    def disagreement(self, z: Vector) -> tuple[float, float]:
        """Σ |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative edges."""
        friends, opponents = self.matrix.disagreement(self.permute(z))
        return (friends / 2, opponents / 2) if self.symmetric else (friends, opponents)

    def trust(self, control: Control) -> Vector:
        """For each node, the friends who listen to it less the opponents who do."""
        transpose = self.transpose(control)
        return transpose.unpermute(transpose.matrix.balance())

    def _rows(self, nodes: Mask | None) -> Integers:
        if nodes is None:
            return np.empty(0, np.int64)
        return self.matrix.position[nodes].astype(np.int64)


class _Transpose(System):
    """(K + L)ᵀ of a directed graph: the reversed edges under the original diagonal.

    That diagonal is a rounded sum over another matrix's rows, and where weights are huge its last
    digit matters. So the rest of it is kept too, with the most that this is still off.
    """

    def __init__(self, forward: System, control: Control) -> None:
        super().__init__(forward.reversed(control), forward.anchors)

        def here(vector: Vector) -> Vector:
            return self.permute(forward.unpermute(vector))

        degree = here(forward.matrix.degree)
        diagonal, dropped = two_sum(self.stubbornness, degree)
        self.diagonal = freeze(diagonal)
        self.firm = np.flatnonzero((self.stubbornness > FIRM * degree) & (not self.alike))
        excess, doubt = map(here, cast("Rows", forward.matrix).degree_excess())
        self._rest = dropped - excess
        self._doubt = doubt + 2 * EPS * np.abs(self._rest)

    def residual(self, x: Vector, b: Vector, *, pulled: bool = False) -> tuple[Vector, Vector]:
        assert not pulled
        r, rounding = self.matrix.residual(self.diagonal, x, b, WHOLE)
        r -= self._rest * x
        return r, rounding + EPS * np.abs(r) + self._doubt * np.abs(x)


class _Unsigned(System):
    def __init__(self, signed: System) -> None:
        super().__init__(signed.matrix.unsigned(), signed.anchors)
        # With no cycle, a system and the processes of its factors end with its last user.
        self._signed: System = weakref.proxy(signed)

    def reversed(self, control: Control) -> Matrix:
        return self._signed.transpose(control).matrix.unsigned()
