"""These protocols say what the solvers need of the adjacency matrix A, wherever it is stored."""

from collections.abc import Callable, Sequence
from typing import Protocol, Self, TypeAlias

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector

Residual: TypeAlias = tuple[Vector, Vector]
"""A residual, and a bound on the rounding error of each of its entries."""
PLAIN, SCALED_RHS, FULL_DIAGONAL = range(3)
"""The forms of a residual, for the degrees D and a diagonal matrix S, the `shift`.

PLAIN is b - (S + D - A) x, SCALED_RHS is S b - (S + D - A) x, and FULL_DIAGONAL is b - (S - A) x.
Only a `RowMatrix` supports the last.
"""


class Recurrence(Protocol):
    """Holds the vectors of conjugate gradients for several right-hand sides, beside the rows.

    For each right-hand side, r is the residual, u the preconditioned residual, and w the matrix
    times u.
    """

    def multiply(self, indices: Sequence[int]) -> Vector:
        """Compute w for the right-hand sides at `indices`, and return a row (r·u, w·u) for each."""

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        """Take each step (index, alpha, beta), and return a row (max rᵢ², r·r) for each."""

    def get_solutions(self) -> list[Vector]:
        """Return the current x of every right-hand side."""


class Matrix(Protocol):
    """Represents the adjacency matrix A, with its nodes renumbered for speed.

    Every vector that it takes or returns is in the new numbering.
    """

    @property
    def position(self) -> Indices:
        """The new number of each node."""

    @property
    def degree(self) -> Vector:
        """Σ |w| over each row."""

    @property
    def lay_out_transpose(self) -> "Callable[[Control], Matrix] | None":
        """A function that builds Aᵀ, or None if the graph is undirected and so A is symmetric."""

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        """Compute (diagonal - A) x."""

    def compute_residual(self, shift: Vector, x: Vector, b: Vector, form: int) -> Residual:
        """Compute the residual of x in the given `form`, and bound each entry's rounding error."""

    def compute_disagreement(self, z: Vector) -> tuple[float, float]:
        """Sum |w| (zᵢ - sign(w) zⱼ)² over the positive and over the negative entries."""

    def sum_signs(self) -> Vector:
        """Count each row's positive entries, minus its negative ones."""

    def find_reaching(self, goals: Mask) -> Mask:
        """Find the nodes that have a path to one of `goals`."""

    def list_entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        """Return the row, the column and the weight of each entry in these rows."""

    def has_opponents(self) -> bool:
        """Tell whether any weight is negative."""

    def to_unsigned(self) -> Self:
        """Return |A|, in the same numbering."""


class RowMatrix(Matrix, Protocol):
    """Represents a matrix that stores its rows in full: a directed one, or one on a cluster."""

    def compute_degree_error(self) -> tuple[Vector, Vector]:
        """Compute by how much `degree` exceeds the exact sums, and bound the error of that."""

    def start_recurrence(
        self, diagonal: Vector, residuals: Sequence[Vector], row_scalings: Sequence[Vector | None]
    ) -> Recurrence:
        """Start solving (diagonal - A) x = r for each of `residuals`, which may be overwritten.

        The recurrence reports the norms of each residual times its row scaling.
        """
