"""These classes describe what a solve is asked for, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.bounds import Bounds


@dataclass(frozen=True)
class Accuracy:
    """States the accuracy of a call: `tolerance` at any node, and `epsilon` for any measure."""

    tolerance: float = 1e-8
    epsilon: float = 1e-5
    required: frozenset[str] = frozenset()
    """Which of the two the caller set. Missing one of these is an error, not a warning."""


@dataclass(frozen=True)
class Solution:
    """Holds z or h in the graph's own numbering, with the proven bounds on its error."""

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
    """If set, the sum of the nodes' errors, not the largest, must meet this share of tolerance."""
    start: Vector | None = None
    """An initial guess at z."""
