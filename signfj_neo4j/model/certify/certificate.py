"""Computes the certificate vector, which turns a residual into an error bound.

Let M = K + D - |A|. Any v with M v ≥ |r| bounds the error at every node. Suppose that a vector
w ≤ 1 has M w ≥ f > 0. Then v = w max |rᵢ| / fᵢ will do for any residual r, and f is called the
*certificate vector*.

With w = 1, f is the stubbornness. Where some nodes have little or none, take

    w = (1 + g / max g) / 2,    M g = d,

where gᵢ is the expected length of a random walk from i. The rounding in a very stubborn node's row
is then divided by that node's own large fᵢ.
"""

from collections.abc import Callable

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.target import ResidualTarget

_UNEVEN = 1e4
_ROUNDS = 4


def needs_walks(system: System) -> bool:
    """Tell whether some stubbornness is 0, or it is so uneven that solving for g pays."""
    if system.k_min == 0:
        return True
    if system.k_min * _UNEVEN > system.k_max:
        return False
    stopping = (system.stubbornness / system.diagonal)[system.matrix.degree > 0]
    return bool(stopping.min(initial=1.0) * _UNEVEN < stopping.max(initial=0.0))


def compute_from_walks(
    unsigned: System, correct: Callable[[Vector, ResidualTarget], Vector | None]
) -> Vector | None:
    """Compute the certificate vector by solving M g = d roughly, or return None if that fails.

    With the residual r of g, and any γ ≥ max(1, max g), the vector is f = (k + (d - |r|) / γ) / 2.

    Args:
        unsigned: The matrix M.
        correct: Solves with M to within a target, or gives up by returning None.
    """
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
