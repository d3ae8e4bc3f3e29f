"""These classes describe what a solve is asked for, and what it returns.

K is the diagonal matrix of stubbornness and L the signed Laplacian. A solve gives either the
expressed opinions z or the structure centrality h.
"""

from collections.abc import Callable
from dataclasses import dataclass

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.bounds import Bounds


@dataclass(frozen=True)
class Accuracy:
    """States the accuracy of a call.

    `tolerance` limits the absolute error at any node, and `epsilon` the error of the measures,
    which is relative for internal conflict, disagreement and polarization.
    """

    tolerance: float = 1e-8
    epsilon: float = 1e-5
    required: frozenset[str] = frozenset()
    """Which of the two the caller set. Failing to reach one of those is an error, not a warning."""


@dataclass(frozen=True)
class Solution:
    """Holds z or h, in the order of the graph's nodes, with the proven bounds on its error."""

    values: Vector
    bounds: Bounds


@dataclass(frozen=True)
class Task:
    """Asks for z = (K + L)⁻¹ K `vector` or, if `transposed`, for h = K (K + L)⁻ᵀ `vector`."""

    vector: Vector
    transposed: bool = False
    epsilon_of: Callable[[Solution], float] | None = None
    """A function that gives the smallest epsilon that a solution satisfies."""
    tolerance_share: float | None = None
    """If set, the nodes' errors must sum to at most this times the tolerance."""
    start: Vector | None = None
    """An initial guess at z or h."""
    topic: str | None = None
    """If a call solves for several topics, the name of this one, for messages."""
    remember: bool = True
    """Whether a system that outlives the call may keep the solution."""
    vector_error: float = 0.0
    """A bound on the error of each entry of `vector`, which the bounds of z must cover."""

    @property
    def question(self) -> tuple[bool, str | None] | None:
        """The key under which a system keeps the solution, or None if it is not worth keeping.

        A row of `explain` or a changed opinion is seldom asked for twice.
        """
        is_usual = self.remember and not self.tolerance_share and self.start is None
        return (self.transposed, self.topic) if is_usual else None
