"""Decides for AUTO whether CHOLESKY would finish sooner than FOLDED will.

It counts steps, not seconds, so that a call gives the same answer on every run.
"""

import math

from signfj_neo4j.model.matrix.system import System

_FIRST_CHECK = 30
_PRECONDITIONED_COST = 1300
"""About how many steps of FOLDED a whole CHOLESKY solve costs."""


def is_too_slow(system: System, distances: list[float]) -> bool:
    """Tell whether FOLDED's remaining steps are likely to cost more than a CHOLESKY solve.

    They are estimated as the distance left, divided by its mean fall in the last half of the steps.

    Args:
        system: The system that is being solved.
        distances: The smallest distance to the `ResidualTarget` so far, after each step.
    """
    steps = len(distances)
    if steps < _FIRST_CHECK or steps % (_FIRST_CHECK // 3):
        return False
    rate = (distances[steps // 2] - distances[-1]) / (steps / 2)
    if distances[-1] <= rate * _PRECONDITIONED_COST:
        return False
    # Convergence often starts on a plateau. The condition number limits how slow it can stay.
    min_share = float((system.stubbornness / system.diagonal).min())
    return distances[-1] > 2 * math.sqrt(2 * min_share) * _PRECONDITIONED_COST
