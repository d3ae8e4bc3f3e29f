"""Searches the settings of the model for those that predict the observed opinions best.

A candidate has an orientation and two coordinates: the logarithm of the stubbornness, or of the
odds (1 - λ) / λ of the susceptibility λ, and the logarithm of the factor for opponents. Errors are
kept by batch, which is a random group of observed nodes (see `model.fitting.scoring`).
"""

import itertools
import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import MAX_MAGNITUDE, Mask, Vector
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import Orientation, SolverName
from signfj_neo4j.model.fitting.scoring import Errors, Scorer
from signfj_neo4j.model.fitting.search import Point, minimise
from signfj_neo4j.model.matrix.system import System

DOUBLING = 64
"""A value doubles in this many steps of its coordinate."""
_STUBBORNNESS_AXIS = range(-7 * DOUBLING, 10 * DOUBLING + 1)
"""It runs from 1/128 to 1,024 times a typical degree, or a susceptibility of 0.992 to 0.001."""
_FACTOR_AXIS = range(-8 * DOUBLING, 2 * DOUBLING + 1)
"""It runs from 1/256, which stands for 0, to 4."""
_STUBBORNNESS_STARTS, _FACTOR_STARTS = (-2, 2, 6), (0, -4)
"""These are the points from which a search may start, in doublings."""
_MAX_ERROR = 1e-3
"""A candidate counts only if its error bound is below this share of the typical observed change."""


@dataclass(frozen=True)
class Candidate:
    """One setting of the model."""

    stubbornness: StubbornnessOptions
    opponent_factor: float
    orientation: Orientation

    def to_keys(self) -> dict[str, Any]:
        """Return the keys that give this setting in another call, as Cypher spells them."""
        options = self.stubbornness
        noun = "susceptibility" if options.susceptible else "stubbornness"
        keys = {
            f"{noun}Property": options.name,
            f"default{noun.title()}": options.default,
            "opponentFactor": self.opponent_factor,
            "orientation": self.orientation.value,
        }
        return {key: value for key, value in keys.items() if value is not None}


class Predictor:
    """Solves the model for candidates, and remembers the errors of each but not its opinions."""

    def __init__(self, context: Context, scorer: Scorer) -> None:
        self._context, self._scorer, self._graph = context, scorer, context.local_graph
        self._start: Vector | None = None
        self._errors: dict[Candidate, Errors] = {}
        typical_change = math.sqrt(scorer.unchanged.squared.sum() / len(scorer.nodes))
        self._max_error = _MAX_ERROR * typical_change
        self._accuracy = Accuracy(min(context.solver.accuracy.tolerance, self._max_error))

    def score(self, candidate: Candidate) -> Errors:
        """Return a candidate's errors. They are infinite if its equilibrium cannot be found."""
        if candidate not in self._errors:
            infinite = np.full(len(self._scorer.everything), np.inf)
            self._errors[candidate] = Errors(infinite, infinite)
            with suppress(FaultError):
                self._errors[candidate] = self._solve(candidate) or self._errors[candidate]
        return self._errors[candidate]

    def predict(self, candidate: Candidate) -> Vector:
        """Solve a candidate to the call's accuracy, or raise the error that `opinions` would."""
        solver, system = self._context.solver, self._build_system(candidate)
        try:
            return solver.solve(system, Task(self._context.internal))[0].values
        finally:
            solver.release(system)

    def _solve(self, candidate: Candidate) -> Errors | None:
        solver, system = self._context.solver, self._build_system(candidate)
        # The number of candidates is not known in advance, so the progress only approaches 1.
        self._context.control.step(len(self._errors), len(self._errors) + 50)
        try:
            task = Task(self._context.internal, start=self._start)
            found = solver.solve_best_effort(system, self._accuracy, task)
        finally:
            solver.release(system)
        if not found or found[0].bounds.node > self._max_error:
            return None
        self._start = found[0].values
        return self._scorer.compare(found[0].values)

    def _build_system(self, candidate: Candidate) -> System:
        graph = self._get_graph(candidate)
        values = candidate.stubbornness.read_values(graph.nodes)
        matrix = graph.get_matrix(self._context.control)
        return System(matrix, candidate.stubbornness.resolve(values, matrix, solvable=True))

    def _get_graph(self, candidate: Candidate) -> LocalGraph:
        self._context.control.check()
        original = self._context.local_graph
        options = replace(
            original.edge_options,
            opponent_factor=candidate.opponent_factor,
            orientation=candidate.orientation,
        )
        if options != self._graph.edge_options:
            # The last graph goes first, so that the two never take memory together.
            self._graph = original
            if options != original.edge_options:
                self._graph = original.with_options(options)
        return self._graph


class Family:
    """The candidates with one susceptibility for all nodes, or with one stubbornness for all.

    A key that the caller passed is held fixed, and so is the factor if there are no opponents.

    Attributes:
        axes: The values of each coordinate. A fixed key's axis has a single value.
        orientations: The orientations that are searched, the default first.
        is_held: Whether the caller passed this family's own key.
    """

    def __init__(
        self,
        config: OpinionConfig,
        context: Context,
        scorer: Scorer,
        predictor: Predictor,
        *,
        susceptible: bool,
    ) -> None:
        self._config, self._scorer, self._predictor = config, scorer, predictor
        self._susceptible, given = susceptible, config.stubbornness_options()
        self.is_held = given != StubbornnessOptions() and given.susceptible == susceptible
        has_opponents = bool((context.local_graph.ties.weight < 0).any())
        self.axes = (
            range(1) if self.is_held else _STUBBORNNESS_AXIS,
            _FACTOR_AXIS if has_opponents and not config.is_given("opponent_factor") else range(1),
        )
        takes_direction = config.solver in (SolverName.AUTO, SolverName.EXACT)
        is_free = takes_direction and not (config.is_given("orientation") or config.on_votes)
        self.orientations = list(Orientation) if is_free else [config.orientation]
        degrees = context.matrix.degree
        typical = float(np.median(degrees[degrees > 0])) if degrees.any() else 1.0
        self._unit = 2.0 ** round(math.log2(typical))

    def to_candidate(self, orientation: Orientation, point: Point) -> Candidate:
        """Convert coordinates to keys, rounded to as many digits as the search tells apart."""
        ratio, factor = (2 ** (coordinate / DOUBLING) for coordinate in point)
        if self.is_held:
            stubbornness = self._config.stubbornness_options()
        elif self._susceptible:
            stubbornness = StubbornnessOptions(None, _round(1 / (1 + ratio)), susceptible=True)
        else:
            stubbornness = StubbornnessOptions(None, min(_round(ratio * self._unit), MAX_MAGNITUDE))
        if len(self.axes[1]) == 1:
            return Candidate(stubbornness, self._config.opponent_factor, orientation)
        return Candidate(stubbornness, _round(factor) * (point[1] > _FACTOR_AXIS[0]), orientation)

    def score(self, orientation: Orientation, point: Point) -> Errors:
        return self._predictor.score(self.to_candidate(orientation, point))

    def search(self, orientation: Orientation, training: Mask) -> Point:
        """Find the coordinates with the least squared error on the `training` batches."""
        starts = (
            [start * DOUBLING for start in starts if start * DOUBLING in axis] or [0]
            for axis, starts in zip(self.axes, (_STUBBORNNESS_STARTS, _FACTOR_STARTS), strict=True)
        )
        return minimise(
            lambda point: float(self.score(orientation, point).squared[training].sum()),
            sorted(itertools.product(*starts), key=lambda point: -point[1]),
            self.axes,
            2 * DOUBLING,
        )

    def fit(self, training: Mask) -> tuple[Orientation, Point]:
        """Choose the best candidate on the `training` batches.

        A direction is chosen only if it beats having none by more than chance, since a database
        stores a direction even for ties that have none.
        """
        default, *others = ((each, self.search(each, training)) for each in self.orientations)
        best = min([default, *others], key=lambda each: self.score(*each).squared[training].sum())
        is_better = self._scorer.beats(self.score(*best), self.score(*default), training)
        return best if is_better else default

    def fit_and_score(self, training: Mask) -> Errors:
        """Return the errors, in all batches, of the best candidate on the `training` batches."""
        return self.score(*self.fit(training))


def _round(value: float) -> float:
    return float(f"{value:.3g}")
