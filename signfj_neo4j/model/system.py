"""The linear system of the model: (K + L) z = K s, with L = D - A and dᵢ = Σ |w|."""

from functools import cached_property

import numpy as np

from signfj_neo4j.model.arrays import EPS, Mask, Vector
from signfj_neo4j.model.rows import Graph, Rows


class System:
    """K + L for a graph and its nodes' stubbornness K.

    `inward` takes a vector to the numbering of `rows`, which `stubbornness`, `diagonal`,
    `multiply` and `residual` use. The other methods use the graph's own numbering.
    """

    def __init__(self, graph: Graph, stubbornness: Vector | float = 1.0, rows: Rows | None = None):
        self.graph = graph
        self.rows = rows or graph.rows(transposed=False)
        self._given = stubbornness
        self.stubbornness = (
            self.inward(stubbornness)
            if isinstance(stubbornness, np.ndarray)
            else np.full(graph.size, float(stubbornness))
        )
        self.least, self.most = float(np.min(stubbornness)), float(np.max(stubbornness))
        """The extremes of stubbornness."""
        self.diagonal = self.stubbornness + self.rows.degree

    @property
    def symmetric(self) -> bool:
        return not self.graph.directed

    def inward(self, vector: Vector) -> Vector:
        renumbered = np.empty(self.graph.size)
        renumbered[self.rows.position] = vector
        return renumbered

    def outward(self, vector: Vector) -> Vector:
        return vector.take(self.rows.position)

    def multiply(self, x: Vector) -> Vector:
        return self.rows.multiply(self.diagonal, x)

    def residual(self, x: Vector, b: Vector) -> tuple[Vector, Vector]:
        """b - (K + L) x, and the most that rounding changed each entry."""
        return self.rows.residual(self.stubbornness, x, b)

    @cached_property
    def _transpose(self) -> "System":
        return _Transpose(self.graph, self._given, self.outward(self.diagonal))

    def transpose(self) -> "System":
        return self if self.symmetric else self._transpose

    def unsigned(self) -> "System":
        """The same system with every opponent made a friend: M = K + D - |A|."""
        return System(_Unsigned(self.graph), self._given, self.rows.unsigned())

    def disagreement(self, z: Vector) -> tuple[float, float]:
        """Σ |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative edges."""
        friends, opponents = self.rows.disagreement(self.inward(z))
        return (friends / 2, opponents / 2) if self.symmetric else (friends, opponents)

    def trust(self) -> Vector:
        """For each node, the friends who listen to it less the opponents who do."""
        transpose = self.transpose()
        return transpose.outward(transpose.rows.balance())

    def adrift(self) -> Mask:
        """The nodes that reach no stubborn node, so that nothing determines their opinion."""
        if self.least > 0 or self.most == 0:
            return np.full(self.graph.size, self.most == 0)
        return ~self.rows.reaching(self.stubbornness > 0)[self.rows.position]


class _Transpose(System):
    """(K + L)ᵀ of a directed graph: the reversed edges under the original diagonal."""

    def __init__(self, graph: Graph, stubbornness: Vector | float, diagonal: Vector) -> None:
        super().__init__(graph, stubbornness, graph.rows(transposed=True))
        self.diagonal = self.inward(diagonal)

    def residual(self, x: Vector, b: Vector) -> tuple[Vector, Vector]:
        r, rounding = self.rows.residual(self.diagonal - self.rows.degree, x, b)
        # The surplus is itself a difference of rounded sums.
        return r, rounding + 2 * EPS * (self.diagonal + self.rows.degree) * np.abs(x)


class _Unsigned:
    def __init__(self, graph: Graph) -> None:
        self.size, self.directed, self._graph = graph.size, graph.directed, graph

    def rows(self, *, transposed: bool) -> Rows:
        return self._graph.rows(transposed=transposed).unsigned()
