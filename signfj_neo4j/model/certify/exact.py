"""Finds the equilibrium without any error in the cases where a measure is exactly 0.

Internal conflict, disagreement or polarization is 0 only if every stubborn node expresses its
internal opinion. So there are few candidates, and rational arithmetic can check each of them.
"""

from fractions import Fraction

import numpy as np

from signfj_neo4j.model.arrays import Vector, max_abs
from signfj_neo4j.model.matrix.system import System

_SMALLEST = 1e-50
"""With opinions or weights below this, a measure could underflow to 0 without being 0."""


def find_exact_equilibrium(
    system: System, internal: Vector, z: Vector, error: float
) -> Vector | None:
    """Return the exact solution of (K + L) z = K s if it leaves every stubborn node unmoved.

    Args:
        system: The matrix K + L. All vectors are in its numbering.
        internal: The internal opinions s.
        z: An approximate solution.
        error: A bound on the error of `z` at any node.
    """
    stubborn = system.stubbornness > 0
    if max_abs((z - internal)[stubborn]) > error or _may_underflow(internal):
        return None
    # With no disagreement, any other node repeats a stubborn node's opinion or its opposite.
    sizes = np.unique(np.abs(internal[stubborn]))
    nearest = sizes[np.searchsorted((sizes[1:] + sizes[:-1]) / 2, np.abs(z))]
    for candidate in (internal, np.where(stubborn, internal, np.sign(z) * nearest + 0.0)):
        if max_abs(z - candidate) <= error and _is_at_rest(system, candidate):
            return candidate
    return None


def _may_underflow(values: Vector) -> bool:
    return bool((np.abs(values[values != 0]) < _SMALLEST).any())


def _is_at_rest(system: System, z: Vector) -> bool:
    """Tell whether (L z)ᵢ is exactly 0 at every node that is not pinned."""
    rows, columns, weights = system.matrix.list_entries(np.ones(system.size, bool))
    zj = np.sign(weights) * z[columns]
    if _may_underflow(weights[zj != z[rows]]):
        return False
    unequal = np.flatnonzero((zj != z[rows]) & ~np.isin(rows, system.pinned))
    unequal = unequal[np.argsort(rows[unequal], kind="stable")]
    return not any(
        sum(Fraction(abs(weights[e])) * (Fraction(z[rows[e]]) - Fraction(zj[e])) for e in row)
        for row in np.split(unequal, np.flatnonzero(np.diff(rows[unequal])) + 1)
    )
