"""Runs the model step by step: zᵢ ← (kᵢ sᵢ + Σ Aᵢⱼ zⱼ) / (kᵢ + dᵢ)."""

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import EPS, Vector, max_abs
from signfj_neo4j.model.matrix.system import System


def compute_trajectories(
    system: System, internal: Vector, steps: int, control: Control
) -> tuple[Vector, float]:
    """Compute every node's expressed opinion at each step, starting from z(0) = s.

    A step is the Jacobi iteration z ← (K + D)⁻¹ (K s + A z), for the `internal` opinions s. A node
    that is pinned, or has neither stubbornness nor anyone to listen to, keeps its opinion.

    Returns:
        An array with a row for each node and `steps + 1` columns, and a bound on the error of any
            entry.
    """
    history = np.empty((len(internal), steps + 1))
    history[:, 0] = internal
    z = system.permute(internal)
    s, diagonal = z.copy(), np.where(system.diagonal > 0, system.diagonal, 1.0)
    error = 0.0
    for step in range(1, steps + 1):
        control.report(step / steps)
        residual, rounding = system.compute_residual(z, s, scale_rhs=True)
        z = z + residual / diagonal
        z[system.pinned] = s[system.pinned]
        # A step averages, so it never enlarges an earlier error, and only adds its own rounding.
        error += max_abs(rounding / diagonal) + 8 * EPS
        history[:, step] = system.unpermute(z)
    return history, error
