"""When an iteration may stop."""

import math
from dataclasses import dataclass
from typing import Self

from signfj_neo4j.model.arrays import Vector, largest, norm


@dataclass(frozen=True)
class Target:
    """The most that a residual's largest entry and its Euclidean norm may be."""

    peak: float
    length: float = math.inf

    @classmethod
    def shrinking(cls, residual: Vector, factor: float) -> Self:
        return cls(largest(residual) * factor, norm(residual) * factor)

    def distance(self, peak: float, length: float) -> float:
        """The logarithm of the factor by which a residual must still fall; 0 once it is there."""
        if peak <= self.peak and length <= self.length:
            return 0.0
        if not (self.peak > 0 and self.length > 0 and math.isfinite(length)):
            return math.inf
        return math.log(max(peak / self.peak, length / self.length))

    def distance_of(self, residual: Vector) -> float:
        return self.distance(largest(residual), norm(residual))


def iteration_limit(size: int) -> int:
    """Exact arithmetic needs `size` steps at most; far beyond that, rounding has won."""
    return 20 * size + 20_000
