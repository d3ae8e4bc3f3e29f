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

_EFFORT, _FEWEST, _MOST = 6_000_000, 6, 512
"""A step examines as many options as this many entries allow, within these two limits."""
_BEFORE_GIVING_UP = 32
_MOST_REJECTIONS = 4
_NEGLIGIBLE = 1e-9
_ALIKE = 1e-9
"""Gains as near as this share are equal, and the first option is taken."""


class Options(Protocol[_Change]):
    """The changes that could come next, by number."""

    gains: Vector
    """How much each would help: a hopeful estimate unless `examined`; -inf if it is not open."""
    examined: Mask

    def survey(self, now: ObjectiveValue) -> None:
        """Estimate the gains as things now stand."""

    def examine(self, options: Integers) -> None:
        """Find these gains by solving."""

    def attempt(self, option: int) -> tuple[_Change, System, Vector] | None:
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
    options: Options[_Change], now: ObjectiveValue, k: int, solver: Solver, entries: int
) -> GreedyResult[_Change]:
    """Up to k steps on a graph of so many `entries`. In the progress, `now` was one more."""
    budget = min(max(_EFFORT // (entries + 4 * now.system.size), _FEWEST), _MOST)
    steps: list[Step[_Change]] = []
    first, left = now.system, []
    while len(steps) < k:
        solver.control.step(len(steps) + 1, k + 1)
        options.survey(now)
        for option in _best_first(options, budget, _NEGLIGIBLE * abs(now.value)):
            hoped = float(options.gains[option])
            if (attempt := options.attempt(option)) is None:
                continue
            change, system, internal = attempt
            system.needs = now.system.needs
            after = ObjectiveValue(now.objective, system, internal, solver, now.expressed)
            better = after.beats(now, hoped)
            kept, spent = (system, now.system) if better else (now.system, system)
            if spent not in (first, kept):
                solver.release(spent)
            if better:
                options.adopt(change)
                steps.append(Step(change, hoped))
                left.append((now.value, now.error))
                now = after
                break
        else:
            break
    if now.system is not first:
        solver.release(now.system)
    values, errors = np.array([*left, (now.value, now.error)]).T
    return GreedyResult(steps, values.copy(), errors.copy())


def _best_first(options: Options[_Change], budget: int, least: float) -> Iterator[int]:
    """The best option, and after each that is turned down the next, a few times."""
    spent = 0
    for _ in range(_MOST_REJECTIONS):
        while True:
            known = np.where(options.examined, options.gains, -np.inf)
            best = float(known.max(initial=-np.inf))
            rivals = np.flatnonzero(~options.examined & (options.gains > max(best, least)))
            allowed = (budget if best > least else max(budget, _BEFORE_GIVING_UP)) - spent
            if not len(rivals) or allowed <= 0:
                break
            fresh = rivals[find_top(options.gains[rivals], min(max(2, spent // 2), allowed))]
            options.examine(fresh)
            spent += len(fresh)
        if not best > least:
            return
        option = int(np.argmax(known >= best * (1 - _ALIKE)))
        yield option
        options.gains[option] = -np.inf
