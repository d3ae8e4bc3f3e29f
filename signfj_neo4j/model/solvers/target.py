"""When an iteration may stop."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs, norm


@dataclass(frozen=True)
class Target:
    """The most that a residual's largest entry and its Euclidean norm may be."""

    peak: float
    length: float = math.inf
    gauge: Vector | None = None
    """How much each row's residual counts, where rows differ in that."""

    @classmethod
    def shrinking(cls, residual: Vector, factor: float, gauge: Vector | None = None) -> Self:
        gauged = residual if gauge is None else residual * gauge
        return cls(max_abs(gauged) * factor, norm(gauged) * factor, gauge)

    def gauged(self, residual: Vector) -> Vector:
        return residual if self.gauge is None else residual * self.gauge

    def scaled(self, residual: Vector, exponent: int) -> "Target":
        """The same aim, for this residual once it is multiplied by 2 to the `exponent`."""
        size = max_abs(self.gauged(residual))
        if self.gauge is None or not 0 < size < math.inf:
            peak, length = np.ldexp([self.peak, self.length], exponent).tolist()
            return Target(peak, length, self.gauge)
        gauge = self.gauge * (np.ldexp(1.0, -exponent) / size)
        return Target(self.peak / size, self.length / size, gauge)

    def distance(self, peak: float, length: float) -> float:
        """The logarithm of the factor by which a residual must still fall; 0 once it is there."""
        if peak <= self.peak and length <= self.length:
            return 0.0
        if not (self.peak > 0 and self.length > 0 and math.isfinite(length)):
            return math.inf
        return math.log(max(peak / self.peak, length / self.length))

    def distance_of(self, residual: Vector) -> float:
        gauged = self.gauged(residual)
        return self.distance(max_abs(gauged), norm(gauged))


def iteration_limit(size: int) -> int:
    """Exact arithmetic needs `size` steps at most; far beyond that, rounding has won."""
    return 20 * size + 20_000
