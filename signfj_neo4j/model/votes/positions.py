"""Places the voters on a line, by the best fit of xₐ yⱼ to the centred votes that exist."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector, max_abs, norm
from signfj_neo4j.model.votes.table import Votes

_RIDGE = 1.0
_POWER_STEPS, _MAX_STEPS, _TOLERANCE = 30, 500, 1e-7
_HIDDEN_SHARE = 0.2


def fit_line(votes: Votes, values: Vector, control: Control) -> tuple[Vector, Vector]:
    """Find the x and y that minimise Σ (cₐⱼ - xₐ yⱼ)² + λ (‖x‖² + ‖y‖²) over the votes.

    It runs alternating least squares from the first singular vector, in time linear in the votes.

    Args:
        values: The number cₐⱼ to fit for each vote.
    """
    shape, starts = (votes.voter_count, votes.item_count), np.r_[0, np.cumsum(votes.voter_sizes)]
    c: Any = sparse.csr_array((values, votes.item, starts), shape)
    exists: Any = sparse.csr_array((np.ones(len(values)), votes.item, starts), shape)
    c_t, exists_t = c.T, exists.T
    x = np.random.default_rng(13).standard_normal(votes.voter_count)
    for _ in range(_POWER_STEPS):
        x = c @ (c_t @ x)
        x /= max_abs(x) or 1.0
    y = np.zeros(votes.item_count)
    for _ in range(_MAX_STEPS):
        control.check()
        y = c_t @ x / (exists_t @ x**2 + _RIDGE)
        new = c @ y / (exists @ y**2 + _RIDGE)
        if max_abs(new) < _TOLERANCE:
            return 0 * x, 0 * y
        # The ridge is least if both have the same norm, which the steps would only creep towards.
        balance = math.sqrt(norm(y) / norm(new))
        x, y, change = new * balance, y / balance, max_abs(new * balance - x)
        if change <= _TOLERANCE * max_abs(x):
            break
    return x, y


def find_positions(votes: Votes, control: Control, count: int = 2) -> list[Vector]:
    """Compute each voter's position, and then the same fit to what is left, `count` times in all.

    Each is scaled so that the largest size is 1, and the larger side is positive.
    """
    left, found = votes.centre(), []
    for _ in range(count):
        x, y = fit_line(votes, left, control)
        left = left - x[votes.voter] * y[votes.item]
        # Between sides of one size, that of the first voter who has one is positive.
        lean = np.sign(x).sum() or np.r_[x[x != 0], 1.0][0]
        found.append(x * np.sign(lean) / (max_abs(x) or 1.0))
    return found


def score_positions(votes: Votes, seed: int, control: Control) -> tuple[float, float] | None:
    """Hide a fifth of the votes, and predict the sign of each that is not 0.

    Returns:
        The share that the item's mean plus xₐ yⱼ gets right, and the share that the mean alone
        does.
    """
    hidden = np.random.default_rng([seed, 14]).random(len(votes.value)) < _HIDDEN_SHARE
    known, tested = votes.select(~hidden), votes.select(hidden & (votes.value != 0))
    if not len(tested.value):
        return None
    (x, y), mean = fit_line(known, known.centre(), control), known.compute_means()[tested.item]
    signs = np.sign(tested.value)
    fitted = np.sign(mean + x[tested.voter] * y[tested.item])
    return float(np.mean(fitted == signs)), float(np.mean(np.sign(mean) == signs))
