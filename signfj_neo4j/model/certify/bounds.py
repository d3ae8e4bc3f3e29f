"""What a residual proves about the error e of a solution.

Throughout, `slack` is |r| plus its rounding allowance, so it is at least the exact residual.
"""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import EPS, Vector, largest, norm
from signfj_neo4j.model.matrix.system import System

_MARGIN = 1 + 1e-6
"""Covers the rounding of the norms below, for any number of nodes that an int32 can count."""


@dataclass(frozen=True)
class Bounds:
    """Upper bounds on norms of the error."""

    node: float
    """max |eᵢ|"""
    total: float
    """Σ |eᵢ|"""
    euclidean: float
    """√(Σ eᵢ²)"""
    energy: float
    """√(Σ |w| (eᵢ - sign(w) eⱼ)²) over the edges"""


def opinion_bounds(system: System, slack: Vector, gain: float) -> Bounds:
    """Bounds for z in (K + L) z = K s. `gain` is at least ‖(K + L)⁻¹‖∞, or infinite."""
    size, least = len(slack), system.least
    peak, alike = float(slack.max()), least == system.most
    node = peak * gain if math.isfinite(gain) else math.inf
    if least > 0:
        # Row i is diagonally dominant by kᵢ.
        node = min(peak / least if alike else largest(slack / system.stubbornness), node)
    euclidean = math.sqrt(size) * node
    energy = 2 * math.sqrt(system.matrix.degree.sum()) * node
    if least > 0 and system.symmetric:
        # K^(-1/2) (K + L) K^(-1/2) has eigenvalues 1 + λ ≥ 1, and λ / (1 + λ)² ≤ 1/4.
        scaled = norm(slack) / math.sqrt(least) if alike else norm(slack / system.stubbornness**0.5)
        euclidean = min(scaled / math.sqrt(least), euclidean)
        energy = min(scaled / 2, energy)
    total = math.sqrt(size) * euclidean
    return Bounds(node * _MARGIN, total * _MARGIN, euclidean * _MARGIN, energy * _MARGIN)


def centrality_bounds(system: System, slack: Vector, gain: float, centrality: Vector) -> Bounds:
    """Bounds for h = K y, where `system` is the transpose that y solves."""
    # The rows of |(K + L)⁻¹ K| sum to at most 1, so its transpose does not lengthen a 1-norm.
    total = float(slack.sum() + EPS * np.abs(centrality).sum()) * _MARGIN
    node = total
    if system.symmetric:
        through_y = system.most * opinion_bounds(system, slack, gain).node
        node = min(node, through_y + EPS * largest(centrality))
    return Bounds(node, total, total, math.inf)


def square_error(value: float, eta: float) -> float:
    """The error of `value` = ‖v‖² when ‖v‖ is off by at most `eta`, rounding included.

    >>> round(square_error(4.0, 0.5), 9)
    2.25
    """
    return eta * (2 * math.sqrt(value) + eta) + 64 * EPS * value
