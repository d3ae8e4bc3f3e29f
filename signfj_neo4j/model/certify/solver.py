"""Solves until the true residual proves the accuracy that was asked for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import AccuracyError
from signfj_neo4j.model.arrays import Vector, freeze, max_abs
from signfj_neo4j.model.certify import hold, shortfall
from signfj_neo4j.model.certify.attempt import Attempt
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.method import Method
from signfj_neo4j.model.solvers.target import Target

_ACCEPTABLE = 1e-5
"""The largest error returned, with a warning, when a default is out of reach."""


@dataclass(frozen=True)
class _Remembered:
    """A solution with its proof, which holds for as long as the system and the vector do."""

    asked: tuple[SolverName, Accuracy]
    vector: Vector
    solution: Solution
    method: str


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
        """Of default accuracies that were out of reach."""
        self._solver = solver
        self._methods: dict[System, Method] = {}
        self._recalled, self._released = "NONE", 0

    @property
    def name(self) -> str:
        """The method that did the work; a preconditioner that AUTO moved to, if any."""
        methods = sorted(self._methods.values(), key=lambda method: not method.switched)
        return methods[0].name if methods else self._recalled

    @property
    def iterations(self) -> int:
        return self._released + sum(method.iterations for method in self._methods.values())

    def solve(self, system: System, *tasks: Task) -> list[Solution]:
        """Answers as accurate as the call asked for. Those on one matrix share each pass."""
        known = [self._recall(system, task) for task in tasks]
        unknown = [task for task, found in zip(tasks, known, strict=True) if found is None]
        solved = [self._accept(each) for each in self._attempts(system, unknown, self.accuracy)]
        for task, solution in zip(unknown, solved, strict=True):
            # A row of `explain` or a changed opinion is seldom asked for twice.
            if system.last is not None and not task.share and task.start is None:
                fixed = Solution(freeze(solution.values.copy()), solution.bounds)
                asked = self._solver, self.accuracy
                system.last[task.transposed] = _Remembered(
                    asked, task.vector.copy(), fixed, self.name
                )
        return [found or solved.pop(0) for found in known]

    def solve_best_effort(self, system: System, accuracy: Accuracy, *tasks: Task) -> list[Solution]:
        """Answers for an analysis's own use, as near `accuracy` as they get. Their bounds hold."""
        attempts = self._attempts(system, tasks, accuracy)
        return [attempt.solution for attempt in attempts if attempt.solution]

    def approximate(self, system: System, vectors: Sequence[Vector], factor: float) -> list[Vector]:
        """`system`⁻¹ times each vector, to a residual about `factor` times as large. No proof."""
        given, gauge = [system.permute(vector) for vector in vectors], system.gauge()
        # Where stubbornness is weak, many small residuals add up, so their sum is held too.
        sums = [10 * factor * float(np.abs(b).sum()) / math.sqrt(len(b)) for b in given]
        targets = [
            Target(factor * max_abs(b), most, gauge) for b, most in zip(given, sums, strict=True)
        ]
        with np.errstate(all="ignore"):
            found = self._method(system).correct([b.copy() for b in given], targets)
            if len(system.firm):
                for x, b in zip(found, given, strict=True):
                    x += system.settling(b - system.multiply(x))
        return list(map(system.unpermute, found))

    def release(self, system: System) -> None:
        """Close a system that this call made, and let go of its memory."""
        for twin in system.cache.values():
            if isinstance(twin, System):
                self.release(twin)
        if method := self._methods.pop(system, None):
            self._released, self._recalled = self._released + method.iterations, method.name
        system.close()

    def _recall(self, system: System, task: Task) -> Solution | None:
        """The last solution, if it is of this task and its bounds are as tight as asked."""
        last: _Remembered | None = (system.last or {}).get(task.transposed)
        if not last or task.share or last.asked != (self._solver, self.accuracy):
            return None
        bounds = last.solution.bounds
        if bounds.node > self.accuracy.tolerance or not np.array_equal(last.vector, task.vector):
            return None
        solution = Solution(last.solution.values.copy(), bounds)
        if task.epsilon_of and not task.epsilon_of(solution) <= self.accuracy.epsilon:
            return None
        self._recalled, self.error_bound = last.method, max(self.error_bound, bounds.node)
        return solution

    def _attempts(self, system: System, tasks: Sequence[Task], accuracy: Accuracy) -> list[Attempt]:
        with np.errstate(all="ignore"):
            attempts = [
                Attempt(system.transpose(self.control), task, accuracy, system.stubbornness)
                if task.transposed
                else Attempt(system, task, accuracy, self._hold(system))
                for task in tasks
            ]
            for solved_on in dict.fromkeys(attempt.system for attempt in attempts):
                method = self._method(solved_on)
                going = [a for a in attempts if a.system is solved_on and not a.solution]
                while going:
                    steps = method.correct([a.residual for a in going], [a.target for a in going])
                    for attempt in going:
                        attempt.converged = not method.exhausted
                    going = [a for a, x in zip(going, steps, strict=True) if a.improve(x)]
        return attempts

    def _method(self, system: System) -> Method:
        if system not in self._methods:
            self._methods[system] = Method(system, self._solver, self.control)
        return self._methods[system]

    def _hold(self, system: System) -> Vector:
        if system.hold is None and hold.needs_walks(system):
            unsigned = system.unsigned(self.control)
            method = self._method(unsigned)

            def correct(residual: Vector, target: Target) -> Vector | None:
                return None if method.exhausted else method.correct([residual], [target])[0]

            system.hold = hold.by_walks(unsigned, correct)
            if system.hold is None and system.least == 0:
                reached = "tolerance", self.accuracy.tolerance, math.inf, math.inf
                if method.exhausted:
                    raise AccuracyError(" ".join(shortfall.by_method(system, method, *reached)))
                raise AccuracyError(" ".join(shortfall.by_rounding(system, *reached)))
        if system.hold is None:
            system.hold = system.stubbornness
        return system.hold

    def _accept(self, attempt: Attempt) -> Solution:
        assert attempt.solution
        system, bound = attempt.system, attempt.solution.bounds.node
        for key, reached in attempt.reached.items():
            wanted = getattr(self.accuracy, key)
            if reached <= wanted:
                continue
            outcome, advice = (
                shortfall.by_rounding(system, key, wanted, reached, bound)
                if attempt.converged
                else shortfall.by_method(system, self._method(system), key, wanted, reached, bound)
            )
            if key in self.accuracy.required or not bound <= _ACCEPTABLE:
                raise AccuracyError(f"{outcome} {advice}")
            self.warnings.append(f"{outcome} The bounds returned are true.")
        self.error_bound = max(self.error_bound, bound)
        return attempt.solution
