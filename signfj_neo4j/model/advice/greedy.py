"""The greedy loop: rank by an estimate, solve for a few, take one that is proven to help."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from signfj_neo4j.model.advice.objective import ObjectiveValue
from signfj_neo4j.model.arrays import Integers, Mask, Vector, find_top
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.matrix.system import System

_Change = TypeVar("_Change")

_WORK, _MIN_EXAMINED, _MAX_EXAMINED = 6_000_000, 6, 512
"""A step examines as many options as this many entries allow, within these two limits."""
_BEFORE_GIVING_UP = 32
_MAX_REJECTIONS = 4
_NEGLIGIBLE = 1e-9
_EQUAL_GAINS = 1e-9
"""Gains as near as this share are equal, and the first option is taken."""


class Options(Protocol[_Change]):
    """The changes that could come next, by number."""

    gains: Vector
    """How much each would help: a hopeful estimate unless `examined`; -inf if it is not open."""
    examined: Mask

    def estimate(self, current: ObjectiveValue) -> None:
        """Estimate the gains as things now stand."""

    def examine(self, options: Integers) -> None:
        """Find these gains by solving."""

    def propose(self, option: int) -> tuple[_Change, System, Vector] | None:
        """The change, with the system and the internal opinions that it leads to, if any."""

    def adopt(self, change: _Change) -> None:
        """Keep the change that was last attempted."""


@dataclass(frozen=True)
class Step(Generic[_Change]):
    change: _Change
    estimate: float
    """The gain that it was chosen for."""


@dataclass(frozen=True)
class GreedyResult(Generic[_Change]):
    """The steps, and the measure at the start and after each. Every step is a proven gain."""

    steps: list[Step[_Change]]
    values: Vector
    errors: Vector

    def summary(self, before: str, after: str) -> dict[str, Any]:
        """The columns that every greedy analysis has, given the names of these two."""
        return {
            "chosenCount": len(self.steps),
            before: float(self.values[0]),
            after: float(self.values[-1]),
            "errorBounds": {before: float(self.errors[0]), after: float(self.errors[-1])},
            "heuristic": True,
        }


def choose_greedily(
    options: Options[_Change], current: ObjectiveValue, k: int, solver: Solver, entries: int
) -> GreedyResult[_Change]:
    """Up to k steps on a graph of so many `entries`. In the progress, `now` was one more."""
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
            system.needs = current.system.needs
            after = ObjectiveValue(current.objective, system, internal, solver, current.expressed)
            better = after.beats(current, expected)
            winner, loser = (system, current.system) if better else (current.system, system)
            if loser not in (original, winner):
                solver.release(loser)
            if better:
                options.adopt(change)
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
    """The best option, and after each that is turned down the next, a few times."""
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
