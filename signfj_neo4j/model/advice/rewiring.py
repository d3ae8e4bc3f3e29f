"""Which ties to add, remove or mend (after Zhu, Bao and Zhang, 2021). Undirected, with fixed K.

Changing the pair (i, j) adds a 2 by 2 block Δ to K + L. With U = [eᵢ eⱼ] and W = UᵀΩU,

    z' = z - ΩU a,    a = (I + ΔW)⁻¹ Δ Uᵀz.

A measure is quadratic in z, so it falls by pᵀa - aᵀC a. One solve gives p for all pairs. W and C
are estimated from the pair's neighbours, until both its ends get a solve of their own. On a small
graph it costs no more to invert K + L whole, and then they are exact for every pair.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from signfj_neo4j.model.advice.inverse import Inverse
from signfj_neo4j.model.advice.objective import OVERALL, ObjectiveValue
from signfj_neo4j.model.advice.pairs import Candidates, Pairs
from signfj_neo4j.model.arrays import (
    Integers,
    Mask,
    Vector,
    dot,
    find_top,
    max_abs,
    norm,
    unit_vector,
)
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System

Symmetric: TypeAlias = tuple[Vector, Vector, Vector]
"""A symmetric 2 by 2 matrix for each pair: the entries ii, jj and ij."""

_SHORTLIST, _STEPS_PER_SHORTLIST = 60_000, 10
_BATCH = 1 << 14
_OPTIMISM = 1.3
"""An estimate is raised by this much, so that near rivals get examined."""
_KEPT_VALUES, _KEPT_COLUMNS = 3_000_000, 8


class Rewiring:
    """The `Options` of changing one more pair. A change is `Pairs` of length 1.

    `changed` gives the system that a change leads to, or None if that has no single equilibrium.
    `keep` makes the last such change the base of later ones.
    """

    gains: Vector
    examined: Mask
    _inverse: Inverse | None

    def __init__(
        self,
        edges: Edges,
        candidates: Candidates,
        changed: Callable[[Pairs], System | None],
        keep: Callable[[], None],
        solver: Solver,
    ) -> None:
        self._candidates, self._changed, self._keep, self._solver = (
            candidates,
            changed,
            keep,
            solver,
        )
        self._heard, self._done = edges.adjacency(), np.empty(0, np.int64)
        self._scale = min(max_abs(edges.weight), 1.0) or 1.0
        """Q is kept multiplied by this, or C would overflow where all weights are tiny."""
        self._accuracy = 1e-4 if len(edges.weight) > 100_000 else 1e-8

    def survey(self, now: ObjectiveValue) -> None:
        self._now, self._columns = now, dict[int, Vector]()
        self._differentiate()
        self._look_around()
        if len(self._done) % _STEPS_PER_SHORTLIST == 0:
            # An inverse that is only ever updated would gather rounding.
            self._inverse = None
            with np.errstate(all="ignore"):
                self._inverse = Inverse.of(now.system, self._curvature)
            self._shortlist()
        self.gains = np.where(self._open, self._estimates(self._pairs), -np.inf)
        self.examined = np.full(len(self._pairs), self._inverse is not None)
        if self._inverse:
            return
        self.gains[self.gains > 0] *= _OPTIMISM
        if (old := np.flatnonzero(self._open & self._seen)).size:
            # One step elsewhere changes little, so a pair's last solve is the better guess.
            earlier = self._gain(self._pairs[old], *self._blocks[:, :, old])
            self.gains[old] = np.where(earlier > 0, earlier * _OPTIMISM**0.25, earlier)

    def examine(self, options: Integers) -> None:
        pairs, size = self._pairs[options], self._now.system.size
        for option, i, j in zip(options, pairs.source.tolist(), pairs.target.tolist(), strict=True):
            if len(self._columns) > max(_KEPT_VALUES // size, _KEPT_COLUMNS):
                self._columns.clear()
            if fresh := [node for node in (i, j) if node not in self._columns]:
                units = [unit_vector(size, node) for node in fresh]
                solved = self._solver.approximate(self._now.system, units, self._accuracy)
                self._columns.update(zip(fresh, solved, strict=True))
            left, right = self._columns[i], self._columns[j]
            self._blocks[0, :, option] = left[i], right[j], (left[j] + right[i]) / 2
            products = (left, left), (right, right), (left, right)
            self._blocks[1, :, option] = [dot(self._curvature * u, v) for u, v in products]
        self.gains[options] = self._gain(pairs, *self._blocks[:, :, options])
        self.examined[options] = self._seen[options] = True

    def attempt(self, option: int) -> tuple[Pairs, System, Vector] | None:
        change = self._pairs[option : option + 1]
        system = self._changed(change)
        return None if system is None else (change, system, self._now.internal)

    def adopt(self, change: Pairs) -> None:
        nodes = self._now.system.size
        self._keep()
        if self._inverse:
            own, across = (change.weight - change.size)[0], (change.net - change.weight)[0]
            pair = [int(change.source[0]), int(change.target[0])]
            self._inverse.change(pair, np.array([[own, across], [across, own]]))
        self._done = np.append(self._done, change.keys(nodes))
        self._open &= self._pairs.keys(nodes) != self._done[-1]
        for end in (self._pairs.source, self._pairs.target):
            self._seen &= (end != change.source[0]) & (end != change.target[0])

    def _differentiate(self) -> None:
        """p = Ω times the measure's gradient, and the diagonal Q of C = (ΩU)ᵀ Q (ΩU)."""
        now, system = self._now, self._now.system
        z, ones = now.expressed, np.ones(system.size)
        stubbornness, self._strain = system.unpermute(system.stubbornness), False
        match now.objective.measure:
            case "polarization":
                gradient, self._curvature = 2 * z / len(z), ones / len(z)
            case "internalConflict":
                gradient, self._curvature = 2 * (z - now.internal), ones
            case "disagreement":
                # Q is L = Ω⁻¹ - K. `_gain` adds the first part, W, and the tie's own term.
                signed = system.unpermute(
                    system.matrix.multiply(system.matrix.degree, system.permute(z))
                )
                gradient, self._curvature, self._strain = 2 * signed, -stubbornness, True
            case name:
                assert name == OVERALL
                gradient, self._curvature = -now.objective.goal.sign * ones, 0 * ones
        self._unit = 1.0 if self._strain else self._scale
        self._curvature = self._curvature * self._unit
        (self._slope,) = self._solver.approximate(system, [gradient], self._accuracy)

    def _look_around(self) -> None:
        """What each node's neighbours hand back to it, and carry of the curvature."""
        system, heard = self._now.system, self._heard
        self._diagonal = system.unpermute(system.diagonal)
        shares = heard.data / self._diagonal[heard.indices]
        returned, carried = heard.copy(), heard.copy()
        returned.data, carried.data = heard.data * shares, shares**2
        self._stiffness = self._diagonal - returned.sum(axis=1)
        self._spread = self._curvature + carried @ self._curvature

    def _shortlist(self) -> None:
        z, slope = self._now.expressed, self._slope
        # A new tie's gain is about the product of two differences, or a difference of two squares.
        leaning = slope / (norm(slope) or 1.0) + z / (norm(z) or 1.0)
        listed = self._candidates.listed(leaning)
        listed = listed[~np.isin(listed.keys(len(z)), self._done)] if len(self._done) else listed
        self._pairs = listed[np.sort(find_top(self._estimates(listed), _SHORTLIST))]
        self._open, self._seen = np.ones(len(self._pairs), bool), np.zeros(len(self._pairs), bool)
        self._blocks = np.empty((2, 3, len(self._pairs)))
        """W and C of each pair that has been seen."""

    def _estimates(self, pairs: Pairs) -> Vector:
        parts = [pairs[first : first + _BATCH] for first in range(0, len(pairs), _BATCH)]
        return np.concatenate([np.empty(0), *map(self._estimate, parts)])

    def _estimate(self, pairs: Pairs) -> Vector:
        self._solver.control.check()
        i, j, net = pairs.source, pairs.target, pairs.net
        if self._inverse:
            return self._gain(pairs, *self._inverse.blocks(i, j))
        to_j, to_i = net / self._diagonal[j], net / self._diagonal[i]
        with np.errstate(all="ignore"):
            # W inverts the pair's own block, with every other neighbour eliminated.
            own_i, own_j = self._stiffness[i] + net * to_j, self._stiffness[j] + net * to_i
            ii = 1 / (own_i - net * (net / own_j))
            jj, ij = ii * own_i / own_j, ii * net / own_j
            at_i = self._spread[i] - to_j**2 * self._curvature[j]
            at_j = self._spread[j] - to_i**2 * self._curvature[i]
            curved = (
                ii * at_i * ii + ij * at_j * ij,
                ij * at_i * ij + jj * at_j * jj,
                ii * at_i * ij + ij * at_j * jj,
            )
        return self._gain(pairs, (ii, jj, ij), curved)

    def _gain(self, pairs: Pairs, inverse: Symmetric, curved: Symmetric) -> Vector:
        z, (ii, jj, ij) = self._now.expressed, inverse
        zi, zj = z[pairs.source], z[pairs.target]
        own, across = pairs.weight - pairs.size, pairs.net - pairs.weight
        with np.errstate(all="ignore"):
            first, second = own * zi + across * zj, across * zi + own * zj
            m11, m12 = 1 + own * ii + across * ij, own * ij + across * jj
            m21, m22 = across * ii + own * ij, 1 + across * ij + own * jj
            determinant = m11 * m22 - m12 * m21
            a = (m22 * first - m12 * second) / determinant
            b = (m11 * second - m21 * first) / determinant
            gain = self._slope[pairs.source] * a + self._slope[pairs.target] * b
            gain -= (a * curved[0] * a + b * curved[1] * b + 2 * a * curved[2] * b) / self._unit
            if self._strain:
                moved_i, moved_j = ii * a + ij * b, ij * a + jj * b
                zi, zj = zi - moved_i, zj - moved_j
                gain -= a * moved_i + b * moved_j + own * (zi**2 + zj**2) + 2 * across * zi * zj
        return np.where(np.isfinite(gain) & (determinant > 1e-12), gain, -np.inf)
