"""One task on its way to an answer: rounds of correcting x and proving how near it is."""

import math

import numpy as np

from signfj_neo4j.model.arrays import EPS, Vector, max_abs, norm, two_sum
from signfj_neo4j.model.certify.bounds import Bounds, centrality_bounds, opinion_bounds
from signfj_neo4j.model.certify.exact import exact_equilibrium
from signfj_neo4j.model.certify.plain_residual import plain_residual
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.target import Target

_DEEPEST_ROUND = 1e-13
_NO_ERROR = Bounds(0.0, 0.0, 0.0, 0.0)


def _clamped(factor: float) -> float:
    """By how much one round shrinks the residual: enough to tell progress from a stall."""
    return min(max(factor, _DEEPEST_ROUND), 0.1)


class Attempt:
    """Whoever drives it solves for `residual` up to `target`, and passes that to `improve`.

    Where weights dwarf stubbornness, even the nearest doubles to the solution have a large
    residual. So x is then kept as the sum of two doubles, and the first is returned.
    """

    def __init__(self, system: System, task: Task, accuracy: Accuracy, hold: Vector) -> None:
        self.system, self._task, self._accuracy, self._hold = system, task, accuracy, hold
        self._b = system.permute(task.vector)
        self._b[system.unanchored] = 0.0
        self._x: Vector | None = None if task.start is None else system.permute(task.start)
        self._low: Vector | None = None
        self._strikes = 0
        self.solution: Solution | None = None
        self.reached = {"tolerance": math.inf, "epsilon": math.inf}
        self.converged = True
        """Whether the method reached the last target, or only rounding stopped it."""
        if not self._b.any():
            self._record(Solution(np.zeros(system.size), _NO_ERROR))
            return
        if len(firm := system.firm):
            self._x = np.zeros(system.size) if self._x is None else self._x
            self._x[firm] = self._b[firm] / (system.diagonal[firm] if task.transposed else 1.0)
        if self._x is None:
            self.residual = self._b * (1.0 if task.transposed else system.stubbornness)
        else:
            self.residual, _ = self._true_residual()
        self.target = self._first_target()

    def improve(self, correction: Vector) -> bool:
        """Take a correction, and tell whether another round is both needed and promising."""
        system, before = self.system, self.solution
        self._add(correction)
        # The recurrence's residual drifts from the true one, and the bound needs the true one.
        self.residual, slack = self._true_residual()
        if self._task.transposed and len(system.firm):
            self._add(system.settling(self.residual))
            self.residual, slack = self._true_residual()
        solution = self._proven(slack + np.abs(self.residual))
        bounds = solution.bounds
        if before is None or bounds.node < before.bounds.node or bounds.total < before.bounds.total:
            self._record(solution)
        if not math.isfinite(bounds.node) or self._finish_exactly(solution):
            return False
        if before and not (
            bounds.node < 0.7 * before.bounds.node or bounds.total < 0.7 * before.bounds.total
        ):
            self._strikes += 1
        excess = max(value / getattr(self._accuracy, key) for key, value in self.reached.items())
        # One round without progress may only have shown that x needs its second double.
        if excess <= 1 or self._strikes > (1 if self.converged else 0):
            return False
        self.target = Target.shrinking(self.residual, _clamped(0.5 / excess), self.target.gauge)
        return True

    def _finish_exactly(self, solution: Solution) -> bool:
        """Look for the exact equilibrium if a measure cannot be told from 0, and keep it if found.

        No further round could give such a measure a relative error.
        """
        if self._task.transposed or math.isfinite(self.reached["epsilon"]):
            return False
        system = self.system
        z = exact_equilibrium(
            system, self._b, system.permute(solution.values), solution.bounds.node
        )
        if z is not None:
            self._record(Solution(system.unpermute(z), _NO_ERROR))
        return z is not None

    def _first_target(self) -> Target:
        system, task = self.system, self._task
        peak, length, gauge = 0.9 * self._accuracy.tolerance, math.inf, None
        # A sum of errors is at most √n times their Euclidean norm.
        summed = peak * (task.share or 1.0) / math.sqrt(system.size)
        if not task.transposed:
            peak, gauge = (peak * system.least, None) if system.alike else (peak, 1 / self._hold)
        elif task.share or not system.symmetric or system.least == 0:
            length = summed
        elif not system.alike:
            widest = max_abs(system.matrix.degree * (system.stubbornness / system.diagonal))
            peak = max(
                peak * system.least / (system.least + widest), summed / math.sqrt(system.size)
            )
        gauge = system.gauge() if task.transposed else gauge
        start = max_abs(self.residual if gauge is None else self.residual * gauge)
        shrunk = start * _clamped(peak / (start or 1.0))
        return Target(shrunk, max(length, start * _DEEPEST_ROUND), gauge)

    def _add(self, correction: Vector) -> None:
        if self._x is None:
            self._x = correction
        elif self._low is None and self._one_double_will_do(self._x):
            self._x = self._x + correction
        else:
            low = correction if self._low is None else self._low + correction
            self._x, self._low = two_sum(self._x, low)

    def _one_double_will_do(self, x: Vector) -> bool:
        aim = min(self.target.peak, self.target.length / math.sqrt(len(x)))
        coarse = EPS * max_abs(self.system.diagonal) * max_abs(x)
        return self.target.gauge is None and coarse < 0.05 * aim

    def _true_residual(self) -> tuple[Vector, Vector]:
        assert self._x is not None
        system, pulled = self.system, not self._task.transposed
        if self._low is None and (plain := plain_residual(system, self._x, self._b, pulled=pulled)):
            return plain
        r, rounding = system.residual(self._x, self._b, pulled=pulled)
        if self._low is not None:
            r, more = system.residual(self._low, r)
            rounding += more
        return r, rounding

    def _proven(self, slack: Vector) -> Solution:
        system, x, b = self.system, self._x, self._b
        assert x is not None
        if system.anchors.rounded:
            pull = x if self._task.transposed else b - x
            slack += 3 * EPS * np.abs(system.stubbornness * pull)
        if self._task.transposed:
            h = system.stubbornness * x
            h[system.unanchored] = 0.0
            return Solution(system.unpermute(h), centrality_bounds(system, slack, h))
        z, moved = x, 0.0
        if len(pinned := system.pinned):
            z, moved = x.copy(), max_abs(x[pinned] - b[pinned])
            z[pinned] = b[pinned]
        # No true opinion is beyond the largest internal one, and a result must serve as input.
        limit, clipped = max(1.0, max_abs(b)), 0.0
        if max_abs(z) > limit and np.isfinite(z).all():
            unclipped, z = z, np.clip(z, -limit, limit)
            clipped = norm(np.sqrt(system.matrix.degree) * (unclipped - z))
        bounds = opinion_bounds(system, slack, self._hold, z, moved, clipped)
        return Solution(system.unpermute(z), bounds)

    def _record(self, solution: Solution) -> None:
        task, bounds, self.solution = self._task, solution.bounds, solution
        if math.isfinite(bounds.node):
            self.reached = {
                "tolerance": bounds.total / task.share if task.share else bounds.node,
                "epsilon": task.epsilon_of(solution) if task.epsilon_of else 0.0,
            }
