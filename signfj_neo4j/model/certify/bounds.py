"""Turns a residual into bounds on the error e of a solution.

Throughout, `r_bound` is |r| plus its rounding allowance, so it is at least the exact residual in
every row.
"""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import EPS, TINY, Vector, max_abs, norm
from signfj_neo4j.model.matrix.system import System

_MARGIN = 1 + 1e-6
"""Covers the rounding of the norms below, for any number of nodes that an int32 can count."""
_VALUE_ROUNDING = 6 * EPS
"""Covers the rounding of a value from double-double to double, and the far smaller effect of
`PINNED_LAMBDA`.
"""


@dataclass(frozen=True)
class Bounds:
    """Holds upper bounds on four norms of the error e."""

    node: float
    """max |eᵢ|"""
    total: float
    """Σ |eᵢ|"""
    euclidean: float
    """√(Σ eᵢ²)"""
    energy: float
    """√(Σ |w| (eᵢ - sign(w) eⱼ)²) over the edges"""


def bound_opinions(
    system: System,
    r_bound: Vector,
    certificate: Vector,
    z: Vector,
    moved: float = 0.0,
    clipped: float = 0.0,
) -> Bounds:
    """Bound the error e of z in (K + L) z = K s, from its residual r.

    No |eᵢ| exceeds max |rᵢ| / fᵢ. On an undirected graph with K > 0 and ρ = ‖K^(-1/2) r‖, the
    Euclidean norm of e is also at most ρ / √(min k), and its energy norm at most ρ / 2.

    Args:
        system: The matrix K + L. All vectors are in its numbering.
        r_bound: An upper bound on each |rᵢ|.
        certificate: The certificate vector f.
        z: The approximate solution.
        moved: The most that an entry of z was changed after its residual was computed.
        clipped: √(Σ dᵢ δᵢ²) for the changes δ that brought z back onto the scale. Those move each
            entry towards its true value, so they can enlarge only the error in the energy norm.
    """
    sqrt_n, k_min = math.sqrt(len(r_bound)), system.k_min
    energy_factor = 2 * math.sqrt(system.matrix.degree.sum())
    node = float(r_bound.max()) / k_min if system.uniform else max_abs(r_bound / certificate)
    euclidean, energy = sqrt_n * node, energy_factor * node
    if k_min > 0 and system.symmetric:
        # K^(-1/2) (K + L) K^(-1/2) has eigenvalues 1 + λ ≥ 1, and λ / (1 + λ)² ≤ 1/4.
        if system.uniform:
            scaled = norm(r_bound) / math.sqrt(k_min)
        else:
            scaled = norm(r_bound / system.stubbornness**0.5)
        euclidean = min(scaled / math.sqrt(k_min), euclidean)
        energy = min(scaled / 2 + math.sqrt(2) * clipped, energy)
    rounding = _VALUE_ROUNDING * max_abs(z) + moved + TINY
    euclidean += sqrt_n * rounding
    norms = node + rounding, sqrt_n * euclidean, euclidean, energy + energy_factor * rounding
    return Bounds(*(each * _MARGIN for each in norms))


def add_opinion_error(system: System, bounds: Bounds, error: float) -> Bounds:
    """Widen the bounds of z for internal opinions s that are each off by at most `error`.

    No row of (K + L)⁻¹ K sums to more than 1 in size, so no zᵢ moves by more than `error`. Twice
    that is added, which makes the bounds hold for z - s too.
    """
    if not error:
        return bounds
    node = 2 * error * _MARGIN
    return Bounds(
        bounds.node + node,
        bounds.total + node * system.size,
        bounds.euclidean + node * math.sqrt(system.size),
        bounds.energy + node * 2 * math.sqrt(system.matrix.degree.sum()),
    )


def bound_centrality(system: System, r_bound: Vector, h: Vector) -> Bounds:
    """Bound the error e of h = K y, from the residual r of y in the transposed `system`.

    Always Σ |eᵢ| ≤ Σ |rᵢ|. On an undirected graph with equal stubbornness, max |eᵢ| ≤ max |rᵢ| too.
    """
    # The rows of |(K + L)⁻¹ K| sum to at most 1, so its transpose does not lengthen a 1-norm.
    node = total = float(r_bound.sum())
    if system.symmetric and system.uniform:
        node = float(r_bound.max())
    elif system.symmetric and system.k_min > 0:
        # No y is off by more than `y_error`, and row i turns that into a bound on kᵢ yᵢ.
        y_error = max_abs(r_bound / system.stubbornness)
        share = system.stubbornness / system.diagonal
        node = min(node, max_abs(share * (r_bound + y_error * system.matrix.degree)))
    node += _VALUE_ROUNDING * max_abs(h) + TINY
    total += _VALUE_ROUNDING * float(np.abs(h).sum()) + TINY
    return Bounds(node * _MARGIN, total * _MARGIN, total * _MARGIN, math.inf)


def bound_square_error(value: float, eta: float) -> float:
    """Bound the error of `value` = ‖v‖² when ‖v‖ is off by at most `eta`.

    The bound is η (2 √value + η), plus an allowance for the rounding of a pairwise sum.

    >>> round(bound_square_error(4.0, 0.5), 9)
    2.25
    """
    return eta * (2 * math.sqrt(value) + eta) + 64 * EPS * value + (TINY if eta else 0.0)


def sum_with_bound(terms: Vector, error: float) -> tuple[float, float]:
    """Sum `terms`, whose errors add up to at most `error`, and bound the error of the sum.

    numpy sums pairwise, which keeps the rounding within 64 EPS Σ |terms| for any number of terms.
    """
    return float(terms.sum()), error + 64 * EPS * float(np.abs(terms).sum())
