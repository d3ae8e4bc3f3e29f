"""Solves until the true residual proves the accuracy that was asked for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Collector, Notice
from signfj_neo4j.errors import AccuracyError
from signfj_neo4j.model.arrays import Vector, freeze, max_abs
from signfj_neo4j.model.certify import certificate
from signfj_neo4j.model.certify.refinement import IterativeRefinement
from signfj_neo4j.model.certify.shortfall import Shortfall
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.method import Method
from signfj_neo4j.model.solvers.target import ResidualTarget

BLOCK = 16
BLOCK_BYTES = 100 * BLOCK
"""A caller with many tasks passes `BLOCK` at a time, which takes this much for each node."""
_MAX_DEFAULT_ERROR = 1e-5
"""The largest error returned, with a warning, when a default is out of reach."""


@dataclass(frozen=True)
class _CachedSolution:
    """Holds a solution and its bounds, for a later call with the same system and vector."""

    settings: tuple[SolverName, Accuracy, float]
    vector: Vector
    solution: Solution
    method: str


def _add_guess(system: System, task: Task) -> Task:
    """Start a task from its answer on the graph before a refresh, if there is one."""
    guess = system.guesses.get(task.question)
    is_outdated = task.question in (system.last_solutions or {})
    return task if guess is None or is_outdated else replace(task, start=guess)


class Solver:
    """Runs all solves of one call, and collects what the call reports about them.

    `error_bound` is the largest error at any node, over all results of `solve`. `notices` is told
    of default accuracies that were out of reach.

    >>> from signfj_neo4j.model.matrix.edges import Edges
    >>> from signfj_neo4j.model.matrix.layout import lay_out
    >>> opponents = Edges(2, np.array([0]), np.array([1]), np.array([-1.0]))
    >>> system = System(lay_out(opponents, Control()))
    >>> (z,) = Solver(SolverName.AUTO, Accuracy(), Control()).solve(system, Task(np.eye(2)[0]))
    >>> z.values.round(4).tolist(), z.bounds.node <= 1e-8
    ([0.6667, -0.3333], True)
    """

    def __init__(
        self,
        solver: SolverName,
        accuracy: Accuracy,
        control: Control,
        notices: Collector | None = None,
    ) -> None:
        self.accuracy, self.control = accuracy, control
        self.error_bound = self.opinion_error = 0.0
        self._notices = notices or Collector()
        self._solver = solver
        self._methods: dict[System, Method] = {}
        self._last_name, self._past_steps = "NONE", 0

    def allow_for(self, opinion_error: float) -> None:
        """Make all later bounds hold for internal opinions that are each off by up to this much."""
        self.opinion_error, self.error_bound = opinion_error, max(self.error_bound, opinion_error)

    @property
    def name(self) -> str:
        """The name of the method that did the work, or of the one that AUTO switched to."""
        methods = sorted(self._methods.values(), key=lambda method: not method.switched)
        return methods[0].name if methods else self._last_name

    @property
    def _settings(self) -> tuple[SolverName, Accuracy, float]:
        return self._solver, self.accuracy, self.opinion_error

    @property
    def iterations(self) -> int:
        return self._past_steps + sum(method.iterations for method in self._methods.values())

    def solve(self, system: System, *tasks: Task) -> list[Solution]:
        """Compute the opinions or centralities that each task asks for, to the call's accuracy.

        Tasks on the same matrix are solved together, by iterative refinement. The results count
        towards `error_bound`, and may be stored in `system.last_solutions`.

        Raises:
            AccuracyError: An accuracy that the caller set was not reached, or a default was missed
                and the error bound exceeds 1e-5.
        """
        known = [self._recall(system, task) for task in tasks]
        unknown = [task for task, found in zip(tasks, known, strict=True) if found is None]
        started = [_add_guess(system, task) for task in unknown]
        solved = [self._accept(each) for each in self._refine(system, started, self.accuracy)]
        for task, solution in zip(unknown, solved, strict=True):
            cached = system.last_solutions
            if cached is not None and task.question:
                frozen = Solution(freeze(solution.values.copy()), solution.bounds)
                entry = _CachedSolution(self._settings, task.vector.copy(), frozen, self.name)
                cached[task.question] = entry
        return [found or solved.pop(0) for found in known]

    def solve_best_effort(self, system: System, accuracy: Accuracy, *tasks: Task) -> list[Solution]:
        """Solve for an analysis's own use, as near to `accuracy` as possible.

        Falling short is no error and gives no warning. The bounds returned are still true.
        """
        refinements = self._refine(system, tasks, accuracy)
        return [refinement.solution for refinement in refinements if refinement.solution]

    def approximate(self, system: System, vectors: Sequence[Vector], factor: float) -> list[Vector]:
        """Solve `system` x = b for each b of `vectors`, with no error bound.

        Each residual is about `factor` times as large as its b. Both b and x are in the graph's
        numbering.
        """
        permuted, scaling = list(map(system.permute, vectors)), system.compute_row_scaling()
        # Where stubbornness is weak, many small residuals add up, so their sum is limited too.
        targets = [
            ResidualTarget(
                max_norm=factor * max_abs(b),
                two_norm=10 * factor * float(np.abs(b).sum()) / math.sqrt(len(b)),
                row_scaling=scaling,
            )
            for b in permuted
        ]
        with np.errstate(all="ignore"):
            found = self._get_method(system).solve([b.copy() for b in permuted], targets)
            if len(system.nearly_pinned):
                for x, b in zip(found, permuted, strict=True):
                    x += system.relax_nearly_pinned(b - system.multiply(x))
        return list(map(system.unpermute, found))

    def release(self, system: System) -> None:
        """Close a system that this call made, and free its memory."""
        for derived in system.cache.values():
            if isinstance(derived, System):
                self.release(derived)
        if method := self._methods.pop(system, None):
            self._past_steps += method.iterations
            self._last_name = method.name
        system.close()

    def _recall(self, system: System, task: Task) -> Solution | None:
        """Return the system's last solution, if it answers this task accurately enough."""
        last: _CachedSolution | None = (system.last_solutions or {}).get(
            (task.transposed, task.topic)
        )
        if not last or task.tolerance_share or last.settings != self._settings:
            return None
        bounds = last.solution.bounds
        if bounds.node > self.accuracy.tolerance or not np.array_equal(last.vector, task.vector):
            return None
        solution = Solution(last.solution.values.copy(), bounds)
        if task.epsilon_of and not task.epsilon_of(solution) <= self.accuracy.epsilon:
            return None
        self._last_name, self.error_bound = last.method, max(self.error_bound, bounds.node)
        return solution

    def _refine(
        self, system: System, tasks: Sequence[Task], accuracy: Accuracy
    ) -> list[IterativeRefinement]:
        tasks = [t if t.transposed else replace(t, vector_error=self.opinion_error) for t in tasks]
        with np.errstate(all="ignore"):
            refinements = [
                IterativeRefinement(
                    system.transpose(self.control), task, accuracy, system.stubbornness
                )
                if task.transposed
                else IterativeRefinement(system, task, accuracy, self._get_certificate(system))
                for task in tasks
            ]
            for solved_on in dict.fromkeys(refinement.system for refinement in refinements):
                method = self._get_method(solved_on)
                active = [a for a in refinements if a.system is solved_on and not a.solution]
                while active:
                    steps = method.solve([a.residual for a in active], [a.target for a in active])
                    for refinement in active:
                        refinement.converged = not method.exhausted
                    active = [a for a, x in zip(active, steps, strict=True) if a.improve(x)]
        return refinements

    def _get_method(self, system: System) -> Method:
        if system not in self._methods:
            self._methods[system] = Method(system, self._solver, self.control)
        return self._methods[system]

    def _get_certificate(self, system: System) -> Vector:
        """Return the system's certificate vector, computing it on first use."""
        if system.certificate is None and certificate.needs_walks(system):
            unsigned = system.to_unsigned(self.control)
            method = self._get_method(unsigned)

            def correct(residual: Vector, target: ResidualTarget) -> Vector | None:
                return None if method.exhausted else method.solve([residual], [target])[0]

            system.certificate = certificate.compute_from_walks(unsigned, correct)
            if system.certificate is None and system.k_min == 0:
                missed = Shortfall("tolerance", self.accuracy.tolerance, math.inf, math.inf, False)
                if method.exhausted:
                    sentences = missed.explain_nonconvergence(system, method, self._solver)
                else:
                    sentences = missed.explain_rounding(system)
                raise AccuracyError(" ".join(sentences))
        if system.certificate is None:
            system.certificate = system.stubbornness
        return system.certificate

    def _accept(self, refinement: IterativeRefinement) -> Solution:
        """Return the refined solution, and raise or warn if it is not accurate enough."""
        assert refinement.solution
        system, bound = refinement.system, refinement.solution.bounds.node
        for key, reached in refinement.reached.items():
            wanted = getattr(self.accuracy, key)
            if reached <= wanted:
                continue
            missed = Shortfall(key, wanted, reached, bound, key in self.accuracy.required)
            outcome, advice = (
                missed.explain_rounding(system)
                if refinement.converged
                else missed.explain_nonconvergence(system, self._get_method(system), self._solver)
            )
            if topic := refinement.task.topic:
                outcome = f"Topic {quote_names([topic])}: {outcome}"
            if key in self.accuracy.required or not bound <= _MAX_DEFAULT_ERROR:
                raise AccuracyError(f"{outcome} {advice}")
            plain = "Some figures are less exact than usual. The end of the page says how exact."
            self._notices.add(Notice("accuracy", outcome, "The bounds returned are true.", plain))
        self.error_bound = max(self.error_bound, bound)
        return refinement.solution
