"""What the solvers need of a graph's adjacency matrix A, wherever its rows are kept."""

from collections.abc import Callable, Sequence
from typing import Protocol, Self, TypeAlias

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector

Residual: TypeAlias = tuple[Vector, Vector]
"""A residual, and a bound on the rounding error of each of its entries."""
PLAIN, SCALED_RHS, FULL_DIAGONAL = range(3)
"""The forms of a residual. PULLED multiplies b by the surplus first. With WHOLE, what is passed as
the surplus is the whole diagonal."""


class Recurrence(Protocol):
    """The vectors of conjugate gradients for several right-hand sides, kept beside the rows."""

    def multiply(self, indices: Sequence[int]) -> Vector:
        """Apply the matrix to each side's u. One row (r·u, w·u) for each side."""

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        """Take each step (side, alpha, beta). One row (max rᵢ², r·r) for each step."""

    def get_solutions(self) -> list[Vector]: ...


class Matrix(Protocol):
    """A, with its nodes renumbered for speed. Every vector here is in the new numbering."""

    @property
    def position(self) -> Indices:
        """The new number of each node."""

    @property
    def degree(self) -> Vector:
        """Σ |w| over each row."""

    @property
    def lay_out_transpose(self) -> "Callable[[Control], Matrix] | None":
        """Lays out Aᵀ. None if the graph is undirected, so that this is Aᵀ."""

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        """(diagonal - A) x."""

    def compute_residual(self, shift: Vector, x: Vector, b: Vector, form: int) -> Residual:
        """b - (surplus + degree - A) x, and the most that rounding changed each entry."""

    def compute_disagreement(self, z: Vector) -> tuple[float, float]:
        """Σ |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative entries."""

    def sum_signs(self) -> Vector:
        """The number of positive entries of each row, less the number of negative ones."""

    def find_reaching(self, goals: Mask) -> Mask:
        """Which nodes have a path to one of `goals`."""

    def list_entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        """The row, the column and the weight of each entry of these rows."""

    def has_opponents(self) -> bool: ...

    def to_unsigned(self) -> Self:
        """|A|, in the same numbering."""


class RowMatrix(Matrix, Protocol):
    """A matrix with whole rows: that of a directed graph, or one that is spread over a cluster."""

    def compute_degree_error(self) -> tuple[Vector, Vector]:
        """By how much `degree` exceeds the exact sums, and the most that this is off."""

    def start_recurrence(
        self, diagonal: Vector, residuals: Sequence[Vector], row_scalings: Sequence[Vector | None]
    ) -> Recurrence:
        """Start solving (diagonal - A) x = r for each of `residuals`, which it may overwrite.

        The norms that it reports are of each residual times its gauge.
        """
