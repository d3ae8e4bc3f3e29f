"""Refines the solution of one task until its proven error is small enough."""

import math

import numpy as np

from signfj_neo4j.model.arrays import EPS, Vector, max_abs, norm, two_sum
from signfj_neo4j.model.certify.bounds import (
    Bounds,
    add_opinion_error,
    bound_centrality,
    bound_opinions,
)
from signfj_neo4j.model.certify.exact import find_exact_equilibrium
from signfj_neo4j.model.certify.fast_residual import compute_fast_residual
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.target import ResidualTarget

_MIN_FACTOR = 1e-13
"""The smallest factor by which one round is asked to shrink the residual."""
_NO_ERROR = Bounds(0.0, 0.0, 0.0, 0.0)


def _clamp_factor(factor: float) -> float:
    """Limit a round's reduction to what is attainable, yet enough to tell progress from a stall."""
    return min(max(factor, _MIN_FACTOR), 0.1)


class IterativeRefinement:
    """Holds the state of iterative refinement for one task.

    The caller solves for `residual` to within `target`, and passes the result to `improve` for as
    long as that returns True. `solution` is the best one so far, and `reached` has the tolerance
    and the epsilon that it is proven to satisfy.

    Where weights dwarf stubbornness, even the doubles nearest to the solution have a large
    residual. So x is then held as a double-double, and its high part is returned.
    """

    def __init__(self, system: System, task: Task, accuracy: Accuracy, certificate: Vector) -> None:
        self.system, self.task, self._accuracy = system, task, accuracy
        self._certificate = certificate
        self._b = system.permute(task.vector)
        self._b[system.unanchored] = 0.0
        self._x: Vector | None = None if task.start is None else system.permute(task.start)
        if self._x is not None and task.transposed:
            # The unknown is y, where h = K y.
            self._x = np.where(system.stubbornness > 0, self._x / system.stubbornness, 0.0)
        self._low: Vector | None = None
        self._stalls = 0
        self.solution: Solution | None = None
        self.reached = {"tolerance": math.inf, "epsilon": math.inf}
        self.converged = True
        """Whether the method reached the last target, so that any shortfall is due to rounding."""
        if not self._b.any():
            self._record(self._make_solution(np.zeros(system.size), _NO_ERROR))
            return
        if len(rows := system.nearly_pinned):
            self._x = np.zeros(system.size) if self._x is None else self._x
            self._x[rows] = self._b[rows] / (system.diagonal[rows] if task.transposed else 1.0)
        if self._x is None:
            self.residual = self._b * (1.0 if task.transposed else system.stubbornness)
        else:
            self.residual, _ = self._compute_true_residual()
        self.target = self._choose_first_target()

    def improve(self, correction: Vector) -> bool:
        """Apply a correction, and tell whether another round is both needed and promising."""
        system, before = self.system, self.solution
        self._add(correction)
        # The recurrence's residual drifts from the true one, and the bound needs the true one.
        self.residual, rounding = self._compute_true_residual()
        if self.task.transposed and len(system.nearly_pinned):
            self._add(system.relax_nearly_pinned(self.residual))
            self.residual, rounding = self._compute_true_residual()
        solution = self._certify(rounding + np.abs(self.residual))
        bounds = solution.bounds
        if before is None or bounds.node < before.bounds.node or bounds.total < before.bounds.total:
            self._record(solution)
        if not math.isfinite(bounds.node) or self._finish_exactly(solution):
            return False
        if before and not (
            bounds.node < 0.7 * before.bounds.node or bounds.total < 0.7 * before.bounds.total
        ):
            self._stalls += 1
        excess = max(value / getattr(self._accuracy, key) for key, value in self.reached.items())
        # One round without progress may only have shown that x needs double-double precision.
        if excess <= 1 or self._stalls > (1 if self.converged else 0):
            return False
        self.target = self.target.tighten(self.residual, _clamp_factor(0.5 / excess))
        return True

    def _finish_exactly(self, solution: Solution) -> bool:
        """Look for the exact equilibrium if a measure cannot be told from 0, and keep it if found.

        No further round could give such a measure a relative error.
        """
        if self.task.transposed or math.isfinite(self.reached["epsilon"]):
            return False
        system = self.system
        z = find_exact_equilibrium(
            system, self._b, system.permute(solution.values), solution.bounds.node
        )
        if z is not None:
            self._record(self._make_solution(z, _NO_ERROR))
        return z is not None

    def _choose_first_target(self) -> ResidualTarget:
        """Estimate how small the residual must be for its bounds to meet the tolerance."""
        system, task = self.system, self.task
        max_norm, two_norm, scaling = 0.9 * self._accuracy.tolerance, math.inf, None
        # A sum of errors is at most √n times their Euclidean norm.
        summed = max_norm * (task.tolerance_share or 1.0) / math.sqrt(system.size)
        if not task.transposed and system.uniform:
            max_norm *= system.k_min
        elif not task.transposed:
            scaling = 1 / self._certificate
        elif task.tolerance_share or not system.symmetric or system.k_min == 0:
            two_norm = summed
        elif not system.uniform:
            coupling = max_abs(system.matrix.degree * (system.stubbornness / system.diagonal))
            max_norm = max(
                max_norm * system.k_min / (system.k_min + coupling), summed / math.sqrt(system.size)
            )
        scaling = system.compute_row_scaling() if task.transposed else scaling
        start = max_abs(self.residual if scaling is None else self.residual * scaling)
        shrunk = start * _clamp_factor(max_norm / (start or 1.0))
        return ResidualTarget(shrunk, max(two_norm, start * _MIN_FACTOR), scaling)

    def _add(self, correction: Vector) -> None:
        if self._x is None:
            self._x = correction
        elif self._low is None and self._is_double_enough(self._x):
            self._x = self._x + correction
        else:
            low = correction if self._low is None else self._low + correction
            self._x, self._low = two_sum(self._x, low)

    def _is_double_enough(self, x: Vector) -> bool:
        aim = min(self.target.max_norm, self.target.two_norm / math.sqrt(len(x)))
        rounding = EPS * max_abs(self.system.diagonal) * max_abs(x)
        return self.target.row_scaling is None and rounding < 0.05 * aim

    def _compute_true_residual(self) -> tuple[Vector, Vector]:
        assert self._x is not None
        system, scale_rhs = self.system, not self.task.transposed
        x, b = self._x, self._b
        if self._low is None and (fast := compute_fast_residual(system, x, b, scale_rhs=scale_rhs)):
            return fast
        r, rounding = system.compute_residual(x, b, scale_rhs=scale_rhs)
        if self._low is not None:
            r, low_rounding = system.compute_residual(self._low, r)
            rounding += low_rounding
        return r, rounding

    def _certify(self, r_bound: Vector) -> Solution:
        """Turn x into z or h with its error bounds, given a bound on each entry of the residual."""
        system, x, b = self.system, self._x, self._b
        assert x is not None
        if system.given_stubbornness.rounded:
            factor = x if self.task.transposed else b - x
            r_bound += 3 * EPS * np.abs(system.stubbornness * factor)
        if self.task.transposed:
            h = system.stubbornness * x
            h[system.unanchored] = 0.0
            return Solution(system.unpermute(h), bound_centrality(system, r_bound, h))
        z, moved = x, 0.0
        if len(pinned := system.pinned):
            z, moved = x.copy(), max_abs(x[pinned] - b[pinned])
            z[pinned] = b[pinned]
        # No true opinion is beyond the largest internal one, and a result must serve as input.
        limit, clipped = max(1.0, max_abs(b)), 0.0
        if max_abs(z) > limit and np.isfinite(z).all():
            unclipped, z = z, np.clip(z, -limit, limit)
            clipped = norm(np.sqrt(system.matrix.degree) * (unclipped - z))
        bounds = bound_opinions(system, r_bound, self._certificate, z, moved, clipped)
        return self._make_solution(z, bounds)

    def _make_solution(self, z: Vector, bounds: Bounds) -> Solution:
        bounds = add_opinion_error(self.system, bounds, self.task.vector_error)
        return Solution(self.system.unpermute(z), bounds)

    def _record(self, solution: Solution) -> None:
        task, bounds, self.solution = self.task, solution.bounds, solution
        if math.isfinite(bounds.node):
            share = task.tolerance_share
            self.reached = {
                "tolerance": bounds.total / share if share else bounds.node,
                "epsilon": task.epsilon_of(solution) if task.epsilon_of else 0.0,
            }
