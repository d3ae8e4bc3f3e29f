"""When an iteration may stop."""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs, norm


@dataclass(frozen=True)
class ResidualTarget:
    """The most that a residual's largest entry and its Euclidean norm may be."""

    max_norm: float
    two_norm: float = math.inf
    row_scaling: Vector | None = None
    """How much each row's residual counts, where rows differ in that."""

    def tighten(self, residual: Vector, factor: float) -> "ResidualTarget":
        scaled = self.scale_rows(residual)
        return ResidualTarget(max_abs(scaled) * factor, norm(scaled) * factor, self.row_scaling)

    def scale_rows(self, residual: Vector) -> Vector:
        return residual if self.row_scaling is None else residual * self.row_scaling

    def rescale(self, residual: Vector, exponent: int) -> "ResidualTarget":
        """The same aim, for this residual once it is multiplied by 2 to the `exponent`."""
        size = max_abs(self.scale_rows(residual))
        if self.row_scaling is None or not 0 < size < math.inf:
            max_norm, two_norm = np.ldexp([self.max_norm, self.two_norm], exponent).tolist()
            return ResidualTarget(max_norm, two_norm, self.row_scaling)
        row_scaling = self.row_scaling * (np.ldexp(1.0, -exponent) / size)
        return ResidualTarget(self.max_norm / size, self.two_norm / size, row_scaling)

    def compare_norms(self, max_norm: float, two_norm: float) -> float:
        """The logarithm of the factor by which a residual must still fall; 0 once it is there."""
        if max_norm <= self.max_norm and two_norm <= self.two_norm:
            return 0.0
        if not (self.max_norm > 0 and self.two_norm > 0 and math.isfinite(two_norm)):
            return math.inf
        return math.log(max(max_norm / self.max_norm, two_norm / self.two_norm))

    def compute_distance(self, residual: Vector) -> float:
        scaled = self.scale_rows(residual)
        return self.compare_norms(max_abs(scaled), norm(scaled))


def get_iteration_limit(size: int) -> int:
    """Exact arithmetic needs `size` steps at most; far beyond that, rounding has won."""
    return 20 * size + 20_000
