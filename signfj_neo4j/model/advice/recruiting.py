"""Which nodes to recruit to say 1 or -1 whatever they hear (Gionis, Terzi and Tsaparas, 2013).

With Ω = (K + L)⁻¹ and y = Ωᵀt, pinning node i at v moves tᵀz by (v - zᵢ) yᵢ / Ωᵢᵢ. One solve gives
y. The diagonal is estimated from below, so that no rival is overlooked, until a node gets its own.
"""

import numpy as np
from scipy import sparse

from signfj_neo4j.model.advice.objective import ObjectiveValue
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, unit_vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.stubbornness import FIRM
from signfj_neo4j.model.matrix.system import System

_ROUGH, _FINE = 1e-3, 1e-6


class Recruiting:
    """The `Options` of pinning one more node. A change is the node and what it will say."""

    gains: Vector
    examined: Mask

    def __init__(self, edges: Edges, allowed: Mask, audience: Mask, solver: Solver) -> None:
        self._open, self._audience, self._solver = allowed.copy(), audience, solver
        self._heard = edges.adjacency()

    def survey(self, now: ObjectiveValue) -> None:
        self._now, system = now, now.system
        (reach,) = self._solver.approximate(
            system.transpose(self._solver.control), [self._audience.astype(np.float64)], _FINE
        )
        self._says = now.objective.goal.sign * np.sign(reach)
        self._pull = np.abs(reach * (self._says - now.expressed))
        self._diagonal = system.unpermute(system.diagonal)
        self._degree = system.unpermute(system.matrix.degree)
        if system.anchors.unanchored is not None:
            self._open &= ~system.anchors.unanchored
        # A walk hardly ever leaves a firm node, so its estimate is as good as a solve.
        self.examined = self._diagonal > FIRM * self._degree
        self._own = 1 / (self._diagonal * np.maximum(1 - self._echo(), EPS))
        self._update()

    def examine(self, options: Integers) -> None:
        system = self._now.system
        for first in range(0, len(options), 2):
            nodes = options[first : first + 2].tolist()
            units = [unit_vector(system.size, node) for node in nodes]
            for node, column in zip(
                nodes, self._solver.approximate(system, units, _ROUGH), strict=True
            ):
                if system.symmetric and column[node] > 0:
                    # Ωⱼⱼ is this much more than it would be with that node pinned.
                    shared = 1 / self._diagonal + column * (column / column[node])
                    self._own = np.where(self.examined, self._own, np.maximum(self._own, shared))
                self._own[node], self.examined[node] = column[node], True
        self._update()

    def attempt(self, option: int) -> tuple[tuple[int, float], System, Vector]:
        system, internal = self._now.system, self._now.internal.copy()
        internal[option] = self._says[option]
        anchors = system.anchors.pin(np.arange(system.size) == option, self._degree)
        return (option, float(internal[option])), System(system.matrix, anchors), internal

    def adopt(self, change: tuple[int, float]) -> None:
        self._open[change[0]] = False

    def _update(self) -> None:
        usable = self._open & (self._own > 0)
        self.gains = np.where(usable, self._pull / np.where(usable, self._own, 1.0), -np.inf)

    def _echo(self) -> Vector:
        """For each node, the best chance that a walk goes to one neighbour and straight back."""
        heard = self._heard
        steps = sparse.csr_array(
            (
                heard.data / np.repeat(self._diagonal, np.diff(heard.indptr)),
                heard.indices,
                heard.indptr,
            ),
            heard.shape,
        )
        if self._now.system.symmetric:
            steps.data *= heard.data / self._diagonal[heard.indices]
        else:
            steps = sparse.csr_array(steps * steps.T)
        tied = np.flatnonzero(np.diff(steps.indptr))
        echo = np.zeros(len(self._diagonal))
        echo[tied] = np.maximum(np.maximum.reduceat(steps.data, steps.indptr[tied]), 0)
        return echo
