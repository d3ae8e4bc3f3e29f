"""Defines when an iteration may stop."""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs, norm


@dataclass(frozen=True)
class ResidualTarget:
    """States how small the max norm and the 2-norm of a residual must become."""

    max_norm: float
    two_norm: float = math.inf
    row_scaling: Vector | None = None
    """If set, the residual is multiplied by this, row by row, before its norms are taken."""

    def tighten(self, residual: Vector, factor: float) -> "ResidualTarget":
        """Return the target of making `residual` smaller by `factor`, with the same row scaling."""
        scaled = self.scale_rows(residual)
        return ResidualTarget(max_abs(scaled) * factor, norm(scaled) * factor, self.row_scaling)

    def scale_rows(self, residual: Vector) -> Vector:
        return residual if self.row_scaling is None else residual * self.row_scaling

    def rescale(self, residual: Vector, exponent: int) -> "ResidualTarget":
        """Return the equivalent target for `residual` times 2 to the `exponent`."""
        size = max_abs(self.scale_rows(residual))
        if self.row_scaling is None or not 0 < size < math.inf:
            max_norm, two_norm = np.ldexp([self.max_norm, self.two_norm], exponent).tolist()
            return ResidualTarget(max_norm, two_norm, self.row_scaling)
        row_scaling = self.row_scaling * (np.ldexp(1.0, -exponent) / size)
        return ResidualTarget(self.max_norm / size, self.two_norm / size, row_scaling)

    def compare_norms(self, max_norm: float, two_norm: float) -> float:
        """Compute the distance from the target of a residual that has these norms.

        That is the logarithm of the larger ratio of a norm to its limit, or 0 if both are met.
        """
        if max_norm <= self.max_norm and two_norm <= self.two_norm:
            return 0.0
        if not (self.max_norm > 0 and self.two_norm > 0 and math.isfinite(two_norm)):
            return math.inf
        return math.log(max(max_norm / self.max_norm, two_norm / self.two_norm))

    def compute_distance(self, residual: Vector) -> float:
        """Compute the distance of `residual` from the target, as `compare_norms` defines it."""
        scaled = self.scale_rows(residual)
        return self.compare_norms(max_abs(scaled), norm(scaled))


def get_iteration_limit(size: int) -> int:
    """Return when to give up. Exact arithmetic needs at most `size` steps; this is far more."""
    return 20 * size + 20_000
