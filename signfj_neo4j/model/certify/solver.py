"""Solves until the true residual proves the accuracy that was asked for."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.errors import AccuracyError
from signfj_neo4j.model.arrays import Vector, frozen, largest
from signfj_neo4j.model.certify.bounds import Bounds, centrality_bounds, opinion_bounds
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.method import Method
from signfj_neo4j.model.solvers.target import Target

_ACCEPTABLE = 1e-5
"""The largest error returned, with a warning, when rounding keeps a default out of reach."""
_WEAK_ANCHOR = 1e-2
"""Below this stubbornness, dividing the residual by it gives a needlessly loose bound."""
_DEEPEST_ROUND = 1e-13


@dataclass(frozen=True)
class Accuracy:
    """What a call asks for: the error at any node, and that of any measure."""

    tolerance: float = 1e-8
    epsilon: float = 1e-5
    insisted: frozenset[str] = frozenset()
    """Which of the two the caller set. Missing one of these is an error, not a warning."""


@dataclass(frozen=True)
class Solution:
    """z or h, in the graph's own numbering, with what is proven of its error."""

    values: Vector
    bounds: Bounds


@dataclass(frozen=True)
class Task:
    """Find z = (K + L)⁻¹ K `vector` or, if `backward`, h = K (K + L)⁻ᵀ `vector`."""

    vector: Vector
    backward: bool = False
    epsilon_of: Callable[[Solution], float] | None = None
    """The smallest epsilon that a solution is good for."""
    summed: bool = False
    """Hold the sum of the nodes' errors to the tolerance, not only the largest."""
    start: Vector | None = None
    """A guess at z."""


@dataclass(frozen=True)
class _Remembered:
    """A solution with its proof, which holds for as long as the system and the vector do."""

    asked: tuple[SolverName, Accuracy]
    vector: Vector
    solution: Solution
    method: str


def _clamped(factor: float) -> float:
    """By how much one round shrinks the residual: enough to tell progress from a stall."""
    return min(max(factor, _DEEPEST_ROUND), 0.1)


class _Attempt:
    """One task on its way to an answer."""

    def __init__(self, system: System, task: Task, gain: float, accuracy: Accuracy) -> None:
        self._system, self._task, self._gain, self._accuracy = system, task, gain, accuracy
        self._b = system.inward(task.vector)
        if not task.backward:
            self._b *= system.stubbornness
        self._x = None if task.start is None else system.inward(task.start)
        self.residual = self._b.copy() if self._x is None else system.residual(self._x, self._b)[0]
        peak = 0.9 * accuracy.tolerance * max(system.least, 1 / gain)
        peak /= system.most if task.backward else 1.0
        start = largest(self.residual)
        # A sum of errors is at most √n times their Euclidean norm.
        length = peak / math.sqrt(system.size) if task.summed else math.inf
        self.target = Target(
            start * _clamped(peak / (start or 1.0)), max(length, start * _DEEPEST_ROUND)
        )
        self.solution: Solution | None = None
        self.reached = {"tolerance": math.inf, "epsilon": math.inf}

    def improve(self, correction: Vector) -> bool:
        """Take a correction, and tell whether another round is both needed and promising."""
        system, task, before = self._system, self._task, self.solution
        x = correction if self._x is None else self._x + correction
        # The recurrence's residual drifts from the true one, and the bound needs the true one.
        self.residual, slack = system.residual(x, self._b)
        slack += np.abs(self.residual)
        values = system.stubbornness * x if task.backward else x
        bounds = (
            centrality_bounds(system, slack, self._gain, values)
            if task.backward
            else opinion_bounds(system, slack, self._gain)
        )
        promising = before is None or (
            bounds.node < 0.7 * before.bounds.node or bounds.total < 0.7 * before.bounds.total
        )
        if before and not promising and not bounds.node < before.bounds.node:
            return False
        self._x, self.solution = x, Solution(system.outward(values), bounds)
        if not math.isfinite(bounds.node):
            return False
        self.reached = {
            "tolerance": bounds.total if task.summed else bounds.node,
            "epsilon": task.epsilon_of(self.solution) if task.epsilon_of else 0.0,
        }
        excess = max(value / getattr(self._accuracy, key) for key, value in self.reached.items())
        if excess <= 1 or not promising:
            return False
        self.target = Target.shrinking(self.residual, _clamped(0.5 / excess))
        return True


class Solver:
    """The solves of one call: their method, their accuracy and what they report.

    >>> from signfj_neo4j.model.matrix.edges import Edges
    >>> from signfj_neo4j.model.matrix.layout import lay_out
    >>> opponents = Edges(2, np.array([0]), np.array([1]), np.array([-1.0]))
    >>> system = System(lay_out(opponents, Control()))
    >>> (z,) = Solver(SolverName.AUTO, Accuracy(), Control()).solve(system, Task(np.eye(2)[0]))
    >>> z.values.round(4).tolist(), z.bounds.node <= 1e-8
    ([0.6667, -0.3333], True)
    """

    def __init__(self, solver: SolverName, accuracy: Accuracy, control: Control) -> None:
        self.accuracy, self.control = accuracy, control
        self.error_bound = 0.0
        self.warnings: list[str] = []
        """Of accuracies that rounding kept out of reach."""
        self._solver = solver
        self._methods: dict[System, Method] = {}
        self._gains: dict[System, float] = {}
        self._recalled = "NONE"

    @property
    def name(self) -> str:
        """The method that did the work; a preconditioner that AUTO moved to, if any."""
        methods = sorted(self._methods.values(), key=lambda method: not method.switched)
        return methods[0].name if methods else self._recalled

    @property
    def iterations(self) -> int:
        return sum(method.iterations for method in self._methods.values())

    def solve(self, system: System, *tasks: Task) -> list[Solution]:
        """Certified answers. Tasks on the same matrix share each pass over it."""
        known = [self._recall(system, task) for task in tasks]
        unknown = [task for task, found in zip(tasks, known, strict=True) if found is None]
        solved = self._solve(system, unknown)
        for task, solution in zip(unknown, solved, strict=True):
            # A row of `explain` or a changed opinion is seldom asked for twice.
            if system.last is not None and not task.summed and task.start is None:
                fixed = Solution(frozen(solution.values.copy()), solution.bounds)
                asked = self._solver, self.accuracy
                system.last[task.backward] = _Remembered(
                    asked, task.vector.copy(), fixed, self.name
                )
        return [found or solved.pop(0) for found in known]

    def _recall(self, system: System, task: Task) -> Solution | None:
        """The last solution, if it is of this task and its bounds are as tight as asked."""
        last: _Remembered | None = (system.last or {}).get(task.backward)
        if not last or task.summed or last.asked != (self._solver, self.accuracy):
            return None
        bounds = last.solution.bounds
        if bounds.node > self.accuracy.tolerance or not np.array_equal(last.vector, task.vector):
            return None
        solution = Solution(last.solution.values.copy(), bounds)
        if task.epsilon_of and not task.epsilon_of(solution) <= self.accuracy.epsilon:
            return None
        self._recalled, self.error_bound = last.method, max(self.error_bound, bounds.node)
        return solution

    def _solve(self, system: System, tasks: Sequence[Task]) -> list[Solution]:
        solved_on = [system.transpose(self.control) if task.backward else system for task in tasks]
        attempts = [
            _Attempt(matrix, task, self._gain(system), self.accuracy)
            for matrix, task in zip(solved_on, tasks, strict=True)
        ]
        for matrix in dict.fromkeys(solved_on):
            going = [a for a, own in zip(attempts, solved_on, strict=True) if own is matrix]
            while going:
                with np.errstate(all="ignore"):
                    corrections = self._method(matrix).correct(
                        [a.residual for a in going], [a.target for a in going]
                    )
                    going = [a for a, x in zip(going, corrections, strict=True) if a.improve(x)]
        return [self._accept(attempt) for attempt in attempts]

    def approximate(self, system: System, vectors: Sequence[Vector], factor: float) -> list[Vector]:
        """`system`⁻¹ times each vector, to a residual `factor` times as large. Not certified."""
        residuals = [system.inward(vector) for vector in vectors]
        targets = [Target.shrinking(residual, factor) for residual in residuals]
        with np.errstate(all="ignore"):
            return [system.outward(x) for x in self._method(system).correct(residuals, targets)]

    def _method(self, system: System) -> Method:
        if system not in self._methods:
            self._methods[system] = Method(system, self._solver, self.control)
        return self._methods[system]

    def _gain(self, system: System) -> float:
        """A bound on ‖(K + L)⁻¹‖∞ where stubbornness alone gives none, or a poor one."""
        if system.least >= _WEAK_ANCHOR:
            return math.inf
        if system not in self._gains:
            # |(K + L)⁻¹| ≤ M⁻¹, and any v with M v ≥ c > 0 has M⁻¹ 1 ≤ v / c.
            unsigned, ones = system.unsigned(self.control), np.ones(system.size)
            v = unsigned.inward(self.approximate(unsigned, [ones], 0.1)[0])
            r, rounding = unsigned.residual(v, ones)
            least = 1 - largest(np.abs(r) + rounding)
            self._gains[system] = largest(v) / least if least > 0.01 else math.inf
        return self._gains[system]

    def _accept(self, attempt: _Attempt) -> Solution:
        assert attempt.solution
        bound = attempt.solution.bounds.node
        for key, reached in attempt.reached.items():
            wanted = getattr(self.accuracy, key)
            if reached <= wanted:
                continue
            cause = "a double has 16 digits, and large weights use some up"
            cause += "" if key == "tolerance" else "; a measure of 0 has no relative error"
            outcome = (
                f"Rounding keeps {key}: {wanted:g} out of reach ({cause}): "
                + (f"the best proven is {reached:.2g}" if reached < 0.5 else "it cannot be proven")
                + f", with errorBound {bound:.2g}."
            )
            if key in self.accuracy.insisted or not bound <= _ACCEPTABLE:
                raise AccuracyError(
                    f"{outcome} Pass a larger `{key}` or leave it out. Weights on a smaller "
                    "scale, in a new property, or signOnly: true help too, but change the answer."
                )
            self.warnings.append(f"{outcome} The bounds returned are true.")
        self.error_bound = max(self.error_bound, bound)
        return attempt.solution
