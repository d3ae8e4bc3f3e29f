"""Estimates which nodes to pin at 1 or -1 so as to move the overall opinion most.

With Ω = (K + L)⁻¹, the audience t and y = Ωᵀt, pinning node i at v moves tᵀz by (v - zᵢ) yᵢ / Ωᵢᵢ.
One solve gives y. Until a node gets its own solve, Ωᵢᵢ is estimated from below, so that no rival is
overlooked. Only on a directed graph with a negative cycle can that estimate be too high. The
problem is that of Gionis, Terzi and Tsaparas (2013).
"""

import numpy as np
from scipy import sparse

from signfj_neo4j.model.advice.objective import ObjectiveValue
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, make_unit_vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.stubbornness import NEARLY_PINNED
from signfj_neo4j.model.matrix.system import System

_ROUGH, _FINE = 1e-3, 1e-6


class Recruiting:
    """Implements `Options` for pinning one more node. A change is a node and its new opinion.

    Args:
        allowed: The nodes that may be pinned.
        audience: The nodes whose expressed opinions the objective sums.
    """

    gains: Vector
    examined: Mask

    def __init__(self, edges: Edges, allowed: Mask, audience: Mask, solver: Solver) -> None:
        self._available, self._audience, self._solver = allowed.copy(), audience, solver
        self._adjacency = edges.build_adjacency()

    def estimate(self, current: ObjectiveValue) -> None:
        """Estimate every gain, with Ωᵢᵢ ≈ 1 / ((kᵢ + dᵢ) (1 - pᵢ)).

        Here pᵢ is the highest probability of a walk from i to one neighbour and straight back.
        """
        self._current, system = current, current.system
        (y,) = self._solver.approximate(
            system.transpose(self._solver.control), [self._audience.astype(np.float64)], _FINE
        )
        self._pin_at = current.objective.goal.sign * np.sign(y)
        self._numerator = np.abs(y * (self._pin_at - current.expressed))
        self._diagonal = system.unpermute(system.diagonal)
        self._degree = system.unpermute(system.matrix.degree)
        if system.given_stubbornness.unanchored is not None:
            self._available &= ~system.given_stubbornness.unanchored
        # A walk hardly ever leaves a nearly pinned node, so its estimate is as good as a solve.
        self.examined = self._diagonal > NEARLY_PINNED * self._degree
        self._omega = 1 / (self._diagonal * np.maximum(1 - self._compute_return_chance(), EPS))
        """The diagonal of Ω, which is only an estimate unless `examined`."""
        self._update_gains()

    def examine(self, options: Integers) -> None:
        """Solve for the columns of Ω at these nodes, and update all gains from them."""
        system = self._current.system
        for first in range(0, len(options), 2):
            nodes = options[first : first + 2].tolist()
            units = [make_unit_vector(system.size, node) for node in nodes]
            columns = self._solver.approximate(system, units, _ROUGH)
            for node, column in zip(nodes, columns, strict=True):
                if system.symmetric and column[node] > 0:
                    # Ωⱼⱼ is this much more than it would be with that node pinned.
                    lower = 1 / self._diagonal + column * (column / column[node])
                    self._omega = np.where(
                        self.examined, self._omega, np.maximum(self._omega, lower)
                    )
                self._omega[node], self.examined[node] = column[node], True
        self._update_gains()

    def propose(self, option: int) -> tuple[tuple[int, float], System, Vector]:
        system, internal = self._current.system, self._current.internal.copy()
        internal[option] = self._pin_at[option]
        stubbornness = system.given_stubbornness.pin(np.arange(system.size) == option, self._degree)
        return (option, float(internal[option])), System(system.matrix, stubbornness), internal

    def adopt(self, change: tuple[int, float]) -> None:
        self._available[change[0]] = False

    def _update_gains(self) -> None:
        usable = self._available & (self._omega > 0)
        self.gains = np.where(usable, self._numerator / np.where(usable, self._omega, 1.0), -np.inf)

    def _compute_return_chance(self) -> Vector:
        """Compute each node's highest probability of a walk to one neighbour and straight back."""
        adjacency = self._adjacency
        shares = adjacency.data / np.repeat(self._diagonal, np.diff(adjacency.indptr))
        steps = sparse.csr_array((shares, adjacency.indices, adjacency.indptr), adjacency.shape)
        if self._current.system.symmetric:
            steps.data *= adjacency.data / self._diagonal[adjacency.indices]
        else:
            steps = sparse.csr_array(steps * steps.T)
        tied = np.flatnonzero(np.diff(steps.indptr))
        chance = np.zeros(len(self._diagonal))
        chance[tied] = np.maximum(np.maximum.reduceat(steps.data, steps.indptr[tied]), 0)
        return chance
