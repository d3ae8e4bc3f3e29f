"""What a solve is asked for, and what it gives."""

from collections.abc import Callable
from dataclasses import dataclass

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.bounds import Bounds


@dataclass(frozen=True)
class Accuracy:
    """What a call asks for: the error at any node, and that of any measure."""

    tolerance: float = 1e-8
    epsilon: float = 1e-5
    required: frozenset[str] = frozenset()
    """Which of the two the caller set. Missing one of these is an error, not a warning."""


@dataclass(frozen=True)
class Solution:
    """z or h, in the graph's own numbering, with what is proven of its error."""

    values: Vector
    bounds: Bounds


@dataclass(frozen=True)
class Task:
    """Find z = (K + L)⁻¹ K `vector` or, if `backward`, h = K (K + L)⁻ᵀ `vector`."""

    vector: Vector
    transposed: bool = False
    epsilon_of: Callable[[Solution], float] | None = None
    """The smallest epsilon that a solution is good for."""
    tolerance_share: float | None = None
    """Hold the sum of the nodes' errors, not the largest, to this share of the tolerance."""
    start: Vector | None = None
    """A guess at z."""
