"""The certificate row by row: how firmly the stubborn nodes hold each node.

Let M = K + D - |A|. Any v with M v ≥ |r| bounds the error at every node. Given one w ≤ 1 with
M w ≥ f > 0, the *hold*, v = w max |rᵢ| / fᵢ is such a vector for any residual r. With w = 1 the
hold is the stubbornness. Where some nodes have little or none, take w = (1 + g / max g) / 2, with
M g = d: gᵢ is how long a walk from i goes on. A firm node's rounding then weighs on its own row.
"""

from collections.abc import Callable

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.target import ResidualTarget

_UNEVEN = 1e4
_ROUNDS = 4


def needs_walks(system: System) -> bool:
    """Whether stubbornness alone is no hold, or so uneven a one that a solve for g pays."""
    if system.k_min == 0:
        return True
    if system.k_min * _UNEVEN > system.k_max:
        return False
    stopping = (system.stubbornness / system.diagonal)[system.matrix.degree > 0]
    return bool(stopping.min(initial=1.0) * _UNEVEN < stopping.max(initial=0.0))


def compute_from_walks(
    unsigned: System, correct: Callable[[Vector, ResidualTarget], Vector | None]
) -> Vector | None:
    """The hold, or None if no g is found. `correct` solves with M, or gives up with None."""
    degree, diagonal = np.array(unsigned.matrix.degree), unsigned.diagonal
    target = ResidualTarget(0.25, row_scaling=1 / diagonal)
    # g is the sum of the steps, but is never formed, because adding them up would round.
    r, rounding, longest = degree.copy(), np.zeros(unsigned.size), 1.0
    for _ in range(_ROUNDS):
        if (step := correct(r.copy(), target)) is None:
            break
        r, step_rounding = unsigned.compute_residual(step, r)
        rounding, longest = rounding + step_rounding, longest + max_abs(step)
        r_bound = np.abs(r) + rounding
        if (r_bound <= diagonal / 2).all():
            return (unsigned.stubbornness + (degree - r_bound) / longest) / 2
    return None
