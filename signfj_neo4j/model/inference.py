"""Infers unknown opinions from known ones, on a signed graph.

The method is that of Zhu, Ghahramani and Lafferty (2003), with signs added.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.reachability import find_reaching
from signfj_neo4j.model.matrix.stubbornness import Stubbornness
from signfj_neo4j.model.matrix.system import System


@contextmanager
def pin_known(matrix: Matrix, known: Mask, solver: Solver) -> Iterator[tuple[System, Mask]]:
    """Yield the system in which the `known` nodes are pinned and the others only follow.

    Its equilibrium gives each of the others the signed mean zᵢ = Σ w zⱼ / Σ |w| over its edges. The
    mask that comes with it marks the nodes that reach a known one. The rest are pinned too.
    """
    reached = find_reaching(matrix, known)
    system = System(matrix, Stubbornness(0.0).pin(known | ~reached, matrix.degree[matrix.position]))
    try:
        yield system, reached
    finally:
        solver.release(system)


def infer(matrix: Matrix, opinions: Vector, solver: Solver, aim: float | None = None) -> Solution:
    """Infer the opinions that are NaN from the others.

    A node that reaches no known node stays NaN, and counts as neutral to those who listen to it.

    Args:
        aim: An error to try for, which is smaller than the solver's tolerance. Missing it is no
            error.
    """
    known = ~np.isnan(opinions)
    with pin_known(matrix, known, solver) as (system, reached):
        task = Task(np.where(known, opinions, 0.0))
        found = solver.solve_best_effort(system, Accuracy(aim), task) if aim else []
        if not (found and found[0].bounds.node <= solver.accuracy.tolerance):
            found = solver.solve(system, task)
    return Solution(np.where(reached, found[0].values, np.nan), found[0].bounds)


@dataclass(frozen=True)
class HeldOut:
    """Holds known opinions, and what was inferred for each while it was hidden.

    An inferred value is NaN if its node then reached no known one, and 0 if its sign is unproven.
    """

    truth: Vector
    inferred: Vector

    @property
    def error(self) -> float:
        """The mean distance between the two."""
        return float(np.abs(np.nan_to_num(self.inferred) - self.truth).mean())

    def score_signs(self) -> tuple[float, float] | tuple[None, None]:
        """Return the share of signs that were inferred rightly, and that of the commonest sign.

        Opinions of 0 have no sign, and do not count.

        >>> HeldOut(np.array([1, 1, -1, 1, 0]), np.array([0.2, np.nan, 0.1, 0.5, 1])).score_signs()
        (0.5, 0.75)
        """
        if not len(signs := np.sign(self.truth[self.truth != 0])):
            return None, None
        right = np.sign(self.inferred[self.truth != 0]) == signs
        return float(right.mean()), float(max(np.mean(signs > 0), np.mean(signs < 0)))


def cross_validate(
    matrix: Matrix, opinions: Vector, known: Integers, folds: int, solver: Solver
) -> HeldOut:
    """Hide each fold of the known opinions in turn, and infer it from the others.

    Args:
        opinions: The opinions, with NaN for the unknown ones.
        known: The nodes that have one, in a random order. Every `folds`-th of them makes a fold.
    """
    inferred = np.full(len(opinions), np.nan)
    for fold in range(folds):
        solver.control.enter(f"fold {fold + 1} of {folds}")
        hidden, others = known[fold::folds], opinions.copy()
        others[hidden] = np.nan
        found = infer(matrix, others, solver)
        inferred[hidden] = found.values[hidden] * (np.abs(found.values[hidden]) > found.bounds.node)
    return HeldOut(opinions[known], inferred[known])
