"""Evaluates the objective of a greedy analysis, with a proven error bound."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import TINY, Mask, Vector
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import Goal
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.measures import measure_all

OVERALL = "overallOpinion"


@dataclass(frozen=True)
class Objective:
    """Names a measure by its column, and says which way to move it."""

    measure: str
    goal: Goal = Goal.MIN
    audience: Mask | None = None
    """Whose opinions the overall opinion sums, if not everybody's."""


class ObjectiveValue:
    """Solves for a system's equilibrium, and holds the objective's `value` to within `error`.

    `start` is an initial guess at the expressed opinions.
    """

    value: float
    error: float

    def __init__(
        self,
        objective: Objective,
        system: System,
        internal: Vector,
        solver: Solver,
        start: Vector | None = None,
    ) -> None:
        self.objective, self.system, self.internal = objective, system, internal
        self._solver = solver
        (solution,) = solver.solve(system, Task(internal, epsilon_of=self._evaluate, start=start))
        self.expressed = solution.values

    def beats(self, other: "ObjectiveValue", expected: float) -> bool:
        """Tell whether this value is proven to be better than `other`.

        It is if the gain exceeds the sum of the two errors. Otherwise both values are refined in
        place, until a gain of `expected` would show.
        """
        if not self._is_proven_better(other):
            # The two errors then add up to a quarter of the gain, which leaves a safe margin.
            self._refine(expected / 8)
            other._refine(expected / 8)
        return self._is_proven_better(other)

    def _is_proven_better(self, other: "ObjectiveValue") -> bool:
        return self.objective.goal.sign * (self.value - other.value) > self.error + other.error

    def _refine(self, error: float) -> None:
        """Solve on until the value's error is at most `error`, as far as that is possible."""

        def compute_excess(solution: Solution) -> float:
            self._evaluate(solution)
            return self.error / (error + TINY)

        if self.error > error:
            task = Task(self.internal, epsilon_of=compute_excess, start=self.expressed)
            self._solver.solve_best_effort(
                self.system, Accuracy(self._solver.accuracy.tolerance, 1.0), task
            )

    def _evaluate(self, solution: Solution) -> float:
        """Set `value` and `error` from a solution, and return the epsilon that it satisfies.

        That epsilon is an absolute error for the overall opinion, and otherwise a relative one.
        """
        name, audience = self.objective.measure, self.objective.audience
        if name == OVERALL:
            opinions = solution.values if audience is None else solution.values[audience]
            error = min(solution.bounds.total, solution.bounds.node * len(opinions))
            self.value, self.error = sum_with_bound(np.asarray(opinions), error)
            # A gain is the difference of two such values, so its error is twice as large.
            return 2 * self.error
        measures = measure_all(self.system, self.internal, solution)
        self.value, self.error = measures.values[name], measures.errors[name]
        return measures.compute_epsilon(name)
