"""Holds the greedy loop that `moderate`, `leaders` and `rewire` share.

Each step ranks all options by an estimate, solves for the best few, and takes one only if a
certified solve proves that it helps.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from signfj_neo4j.model.advice.objective import ObjectiveValue
from signfj_neo4j.model.arrays import Integers, Mask, Vector, find_top
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.matrix.system import System

_Change = TypeVar("_Change")

_WORK, _MIN_EXAMINED, _MAX_EXAMINED = 6_000_000, 6, 512
"""The number of options that a step examines is `_WORK` / the graph's size, within these limits."""
_BEFORE_GIVING_UP = 32
"""While no option has been found to help, a lower limit for the step is raised to this."""
_MAX_REJECTIONS = 4
_NEGLIGIBLE = 1e-9
_EQUAL_GAINS = 1e-9
"""Gains that differ by less than this share count as equal, and the first option is taken."""


class Options(Protocol[_Change]):
    """Represents the changes that could come next, each identified by an index."""

    gains: Vector
    """How much each option would help: -inf if it is unavailable, and usually too high until it has
    been `examined`.
    """
    examined: Mask

    def estimate(self, current: ObjectiveValue) -> None:
        """Estimate all gains, starting from the `current` equilibrium."""

    def examine(self, options: Integers) -> None:
        """Replace the estimated gains of these options by closer ones that come from solving."""

    def propose(self, option: int) -> tuple[_Change, System, Vector] | None:
        """Return the change with its system and internal opinions, or None if it is impossible."""

    def adopt(self, change: _Change) -> None:
        """Accept the change that was last proposed."""


@dataclass(frozen=True)
class Step(Generic[_Change]):
    """Holds one change that was made, and the estimated gain for which it was chosen."""

    change: _Change
    estimate: float


@dataclass(frozen=True)
class GreedyResult(Generic[_Change]):
    """Holds the steps, each a proven gain, and the objective's values with their error bounds.

    `values` and `errors` have one entry for the start, and one after each step.
    """

    steps: list[Step[_Change]]
    values: Vector
    errors: Vector

    def summarise(self, before: str, after: str) -> dict[str, Any]:
        """Return the summary columns that all greedy analyses share.

        `before` and `after` name the columns for the objective's first and last value.
        """
        return {
            "chosenCount": len(self.steps),
            before: float(self.values[0]),
            after: float(self.values[-1]),
            "errorBounds": {before: float(self.errors[0]), after: float(self.errors[-1])},
            "heuristic": True,
        }


def choose_greedily(
    options: Options[_Change],
    current: ObjectiveValue,
    k: int,
    solver: Solver,
    entries: int,
    watch: Callable[[_Change, Vector], None] = lambda *_: None,
) -> GreedyResult[_Change]:
    """Make up to `k` changes, each time the one that seems to improve the objective most.

    It stops early if no change is proven to help. Progress is reported in k + 1 steps, of which the
    first is the caller's solve for `current`.

    Args:
        options: The possible changes.
        current: The objective's value before any change.
        k: The most changes to make.
        solver: The call's solver.
        entries: The number of matrix entries, which decides how many options a step examines.
        watch: Is told of each change that is made, and of the expressed opinions after it.
    """
    budget = min(max(_WORK // (entries + 4 * current.system.size), _MIN_EXAMINED), _MAX_EXAMINED)
    steps: list[Step[_Change]] = []
    original, history = current.system, []
    while len(steps) < k:
        solver.control.step(len(steps) + 1, k + 1)
        options.estimate(current)
        for option in _yield_best(options, budget, _NEGLIGIBLE * abs(current.value)):
            expected = float(options.gains[option])
            if (proposal := options.propose(option)) is None:
                continue
            change, system, internal = proposal
            system.preferred_preconditioner = current.system.preferred_preconditioner
            after = ObjectiveValue(current.objective, system, internal, solver, current.expressed)
            better = after.beats(current, expected)
            winner, loser = (system, current.system) if better else (current.system, system)
            if loser not in (original, winner):
                solver.release(loser)
            if better:
                options.adopt(change)
                watch(change, after.expressed)
                steps.append(Step(change, expected))
                history.append((current.value, current.error))
                current = after
                break
        else:
            break
    if current.system is not original:
        solver.release(current.system)
    values, errors = np.array([*history, (current.value, current.error)]).T
    return GreedyResult(steps, values.copy(), errors.copy())


def _yield_best(options: Options[_Change], budget: int, min_gain: float) -> Iterator[int]:
    """Yield the best option, and after each rejection the next best, a few times.

    It examines about `budget` options at most, and ignores gains of `min_gain` or less.
    """
    spent = 0
    for _ in range(_MAX_REJECTIONS):
        while True:
            known = np.where(options.examined, options.gains, -np.inf)
            best = float(known.max(initial=-np.inf))
            rivals = np.flatnonzero(~options.examined & (options.gains > max(best, min_gain)))
            allowed = (budget if best > min_gain else max(budget, _BEFORE_GIVING_UP)) - spent
            if not len(rivals) or allowed <= 0:
                break
            batch = rivals[find_top(options.gains[rivals], min(max(2, spent // 2), allowed))]
            options.examine(batch)
            spent += len(batch)
        if not best > min_gain:
            return
        option = int(np.argmax(known >= best * (1 - _EQUAL_GAINS)))
        yield option
        options.gains[option] = -np.inf
