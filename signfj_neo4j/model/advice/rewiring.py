"""Estimates which ties to add, remove or make friendly so as to move a measure most.

It follows Zhu, Bao and Zhang (2021), and needs an undirected graph and a fixed K. Changing the pair
(i, j) adds a 2 by 2 block Δ to K + L. With Ω = (K + L)⁻¹, U = [eᵢ eⱼ] and W = UᵀΩU,

    z' = z - ΩU a,    a = (I + ΔW)⁻¹ Δ Uᵀz.

A measure is quadratic in z, with a quadratic part Q, so it falls by pᵀa - aᵀC a. Here p is the
pair's entries of Ω times the gradient, and C = (ΩU)ᵀ Q (ΩU). One solve gives p for all pairs. W and
C are estimated from the pair's neighbours, until both its ends get a solve of their own. On a small
graph it costs no more to invert K + L, and then they are exact for every pair.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from signfj_neo4j.model.advice.inverse import DenseInverse
from signfj_neo4j.model.advice.objective import OVERALL, ObjectiveValue
from signfj_neo4j.model.advice.pairs import Candidates, Pairs
from signfj_neo4j.model.arrays import (
    Integers,
    Mask,
    Vector,
    dot,
    find_top,
    make_unit_vector,
    max_abs,
    norm,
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
_CACHED_VALUES, _CACHED_COLUMNS = 3_000_000, 8


class Rewiring:
    """Implements `Options` for changing one more pair. A change is a `Pairs` of length 1.

    Args:
        edges: The graph before any change.
        candidates: The possible changes.
        try_change: Returns the system that a change leads to, or None if that has no unique
            equilibrium.
        accept: Makes the change that was last tried the base of later ones.
        solver: The call's solver.
    """

    gains: Vector
    examined: Mask
    _inverse: DenseInverse | None

    def __init__(
        self,
        edges: Edges,
        candidates: Candidates,
        try_change: Callable[[Pairs], System | None],
        accept: Callable[[], None],
        solver: Solver,
    ) -> None:
        self._candidates, self._solver = candidates, solver
        self._try_change, self._accept = try_change, accept
        self._adjacency, self._done = edges.build_adjacency(), np.empty(0, np.int64)
        self._scale = min(max_abs(edges.weight), 1.0) or 1.0
        """Q is stored multiplied by this, or C would overflow where all weights are tiny."""
        self._accuracy = 1e-4 if len(edges.weight) > 100_000 else 1e-8

    def estimate(self, current: ObjectiveValue) -> None:
        self._current, self._columns = current, dict[int, Vector]()
        self._differentiate()
        self._estimate_locally()
        if len(self._done) % _STEPS_PER_SHORTLIST == 0:
            # An inverse that is only ever updated would accumulate rounding errors.
            self._inverse = None
            with np.errstate(all="ignore"):
                self._inverse = DenseInverse.from_system(current.system, self._curvature)
            self._make_shortlist()
        self.gains = np.where(self._available, self._estimate_gains(self._pairs), -np.inf)
        self.examined = np.full(len(self._pairs), self._inverse is not None)
        if self._inverse:
            return
        self.gains[self.gains > 0] *= _OPTIMISM
        if (old := np.flatnonzero(self._available & self._seen)).size:
            # One step elsewhere changes little, so a pair's last solve is the better guess.
            earlier = self._compute_gain(self._pairs[old], *self._blocks[:, :, old])
            self.gains[old] = np.where(earlier > 0, earlier * _OPTIMISM**0.25, earlier)

    def examine(self, options: Integers) -> None:
        """Compute W and C of these pairs by solving for both ends, and update their gains."""
        pairs, size = self._pairs[options], self._current.system.size
        for option, i, j in zip(options, pairs.source.tolist(), pairs.target.tolist(), strict=True):
            if len(self._columns) > max(_CACHED_VALUES // size, _CACHED_COLUMNS):
                self._columns.clear()
            if missing := [node for node in (i, j) if node not in self._columns]:
                units = [make_unit_vector(size, node) for node in missing]
                solved = self._solver.approximate(self._current.system, units, self._accuracy)
                self._columns.update(zip(missing, solved, strict=True))
            left, right = self._columns[i], self._columns[j]
            self._blocks[0, :, option] = left[i], right[j], (left[j] + right[i]) / 2
            products = (left, left), (right, right), (left, right)
            self._blocks[1, :, option] = [dot(self._curvature * u, v) for u, v in products]
        self.gains[options] = self._compute_gain(pairs, *self._blocks[:, :, options])
        self.examined[options] = self._seen[options] = True

    def propose(self, option: int) -> tuple[Pairs, System, Vector] | None:
        change = self._pairs[option : option + 1]
        system = self._try_change(change)
        return None if system is None else (change, system, self._current.internal)

    def adopt(self, change: Pairs) -> None:
        nodes = self._current.system.size
        self._accept()
        if self._inverse:
            on_diag, off_diag = (change.weight - change.size)[0], (change.net - change.weight)[0]
            pair = [int(change.source[0]), int(change.target[0])]
            self._inverse.update(pair, np.array([[on_diag, off_diag], [off_diag, on_diag]]))
        self._done = np.append(self._done, change.compute_keys(nodes))
        self._available &= self._pairs.compute_keys(nodes) != self._done[-1]
        for end in (self._pairs.source, self._pairs.target):
            self._seen &= (end != change.source[0]) & (end != change.target[0])

    def _differentiate(self) -> None:
        """Compute Ω times the measure's gradient, and the diagonal matrix Q."""
        current, system = self._current, self._current.system
        z, ones = current.expressed, np.ones(system.size)
        stubbornness, self._is_disagreement = system.unpermute(system.stubbornness), False
        match current.objective.measure:
            case "polarization":
                gradient, self._curvature = 2 * z / len(z), ones / len(z)
            case "internalConflict":
                gradient, self._curvature = 2 * (z - current.internal), ones
            case "disagreement":
                # Q is L = Ω⁻¹ - K. `_compute_gain` adds the part of Ω⁻¹, and the tie's own term.
                lz = system.unpermute(
                    system.matrix.multiply(system.matrix.degree, system.permute(z))
                )
                gradient, self._curvature, self._is_disagreement = 2 * lz, -stubbornness, True
            case name:
                assert name == OVERALL
                audience = ones if (mask := current.objective.audience) is None else ones * mask
                gradient, self._curvature = -current.objective.goal.sign * audience, 0 * ones
        self._unit = 1.0 if self._is_disagreement else self._scale
        self._curvature = self._curvature * self._unit
        (self._slope,) = self._solver.approximate(system, [gradient], self._accuracy)

    def _estimate_locally(self) -> None:
        """Estimate the diagonals of Ω and C from each node's direct neighbours.

        Ωᵢᵢ is about 1 / `_schur`ᵢ, and Cᵢᵢ is about Ωᵢᵢ² `_local_curvature`ᵢ.
        """
        system, adjacency = self._current.system, self._adjacency
        self._diagonal = system.unpermute(system.diagonal)
        shares = adjacency.data / self._diagonal[adjacency.indices]
        returned, carried = adjacency.copy(), adjacency.copy()
        returned.data, carried.data = adjacency.data * shares, shares**2
        self._schur = self._diagonal - returned.sum(axis=1)
        self._local_curvature = self._curvature + carried @ self._curvature

    def _make_shortlist(self) -> None:
        z, slope = self._current.expressed, self._slope
        # A new tie's gain is about the product of two differences, or a difference of two squares.
        score = slope / (norm(slope) or 1.0) + z / (norm(z) or 1.0)
        listed = self._candidates.list_pairs(score)
        if len(self._done):
            listed = listed[~np.isin(listed.compute_keys(len(z)), self._done)]
        self._pairs = listed[np.sort(find_top(self._estimate_gains(listed), _SHORTLIST))]
        self._available = np.ones(len(self._pairs), bool)
        self._seen = np.zeros(len(self._pairs), bool)
        self._blocks = np.empty((2, 3, len(self._pairs)))
        """W and C of each pair that has been examined."""

    def _estimate_gains(self, pairs: Pairs) -> Vector:
        parts = [pairs[first : first + _BATCH] for first in range(0, len(pairs), _BATCH)]
        return np.concatenate([np.empty(0), *map(self._estimate_batch, parts)])

    def _estimate_batch(self, pairs: Pairs) -> Vector:
        self._solver.control.check()
        i, j, net = pairs.source, pairs.target, pairs.net
        if self._inverse:
            return self._compute_gain(pairs, *self._inverse.get_blocks(i, j))
        to_j, to_i = net / self._diagonal[j], net / self._diagonal[i]
        with np.errstate(all="ignore"):
            # W inverts the pair's own block, with every other neighbour eliminated.
            schur_i, schur_j = self._schur[i] + net * to_j, self._schur[j] + net * to_i
            ii = 1 / (schur_i - net * (net / schur_j))
            jj, ij = ii * schur_i / schur_j, ii * net / schur_j
            at_i = self._local_curvature[i] - to_j**2 * self._curvature[j]
            at_j = self._local_curvature[j] - to_i**2 * self._curvature[i]
            c = (
                ii * at_i * ii + ij * at_j * ij,
                ij * at_i * ij + jj * at_j * jj,
                ii * at_i * ij + ij * at_j * jj,
            )
        return self._compute_gain(pairs, (ii, jj, ij), c)

    def _compute_gain(self, pairs: Pairs, inverse: Symmetric, c: Symmetric) -> Vector:
        """Compute the gain pᵀa - aᵀC a of each pair, or -inf if its change makes K + L singular.

        For disagreement, `c` covers only the part -K of Q = Ω⁻¹ - K, and the change alters L too.
        So the gain is less by aᵀW a and by z'ᵀUΔUᵀz'. `inverse` is W.
        """
        z, (ii, jj, ij) = self._current.expressed, inverse
        zi, zj = z[pairs.source], z[pairs.target]
        on_diag, off_diag = pairs.weight - pairs.size, pairs.net - pairs.weight
        with np.errstate(all="ignore"):
            first, second = on_diag * zi + off_diag * zj, off_diag * zi + on_diag * zj
            m11, m12 = 1 + on_diag * ii + off_diag * ij, on_diag * ij + off_diag * jj
            m21, m22 = off_diag * ii + on_diag * ij, 1 + off_diag * ij + on_diag * jj
            determinant = m11 * m22 - m12 * m21
            a = (m22 * first - m12 * second) / determinant
            b = (m11 * second - m21 * first) / determinant
            gain = self._slope[pairs.source] * a + self._slope[pairs.target] * b
            gain -= (a * c[0] * a + b * c[1] * b + 2 * a * c[2] * b) / self._unit
            if self._is_disagreement:
                moved_i, moved_j = ii * a + ij * b, ij * a + jj * b
                zi, zj = zi - moved_i, zj - moved_j
                gain -= (
                    a * moved_i + b * moved_j + on_diag * (zi**2 + zj**2) + 2 * off_diag * zi * zj
                )
        return np.where(np.isfinite(gain) & (determinant > 1e-12), gain, -np.inf)
