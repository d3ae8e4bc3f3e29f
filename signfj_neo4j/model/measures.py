"""Computes each measure from its definition, with a bound on its error.

I is the internal conflict, D the disagreement and P the polarization. See docs/model.md.
"""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import EPS, TINY, Vector
from signfj_neo4j.model.certify.bounds import bound_square_error, sum_with_bound
from signfj_neo4j.model.certify.task import Solution, Task
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System

_RELATIVE = ("internalConflict", "disagreement", "polarization")
_ABSOLUTE = ("disagreementWithFriends", "agreementWithOpponents")


@dataclass(frozen=True)
class Measures:
    """Holds each measure and the bound on its error, by the name of its column."""

    values: dict[str, float]
    errors: dict[str, float]

    def compute_epsilon(self, only: str | None = None) -> float:
        """Compute the smallest ε to within which the measures are proven to be accurate.

        That is the relative error, error / (value - error), for I, D and P, and the absolute error
        for the two parts of D. If `only` names one of I, D and P, the other measures do not count.
        """
        worst = 0.0 if only else max(self.errors[name] for name in _ABSOLUTE)
        for name in [only] if only else _RELATIVE:
            value, error = self.values[name], self.errors[name]
            if error > 0:
                worst = max(worst, error / (value - error) if value > error else math.inf)
        return worst


def measure_all(
    system: System, internal: Vector, expressed: Solution, parts: tuple[float, float] | None = None
) -> Measures:
    """Compute every measure of conflict and of opinion at an equilibrium, and bound its error.

    I = ‖z - s‖², D = Σ |w| (zᵢ - sign(w) zⱼ)² over the edges, and P = ‖z‖² / n. The other measures
    are defined in docs/model.md.

    Args:
        internal: The internal opinions s.
        expressed: The expressed opinions z, with their bounds.
        parts: The result of `System.compute_disagreement` for z, if the caller already has it.
    """
    z, bounds = expressed.values, expressed.bounds
    # numpy sums pairwise, which keeps rounding within the allowance of `bound_square_error`.
    conflict = float(np.square(z - internal).sum())
    squares = float(np.square(z).sum())
    friends, opponents = parts or system.compute_disagreement(z)
    disagreement = friends + opponents
    conflict_error = bound_square_error(conflict, bounds.euclidean)
    disagreement_error = bound_square_error(disagreement, bounds.energy)
    overall, overall_error = sum_with_bound(z, bounds.total)
    centred = float(np.square(z - overall / len(z)).sum())
    # Centring cannot enlarge the norm of an error, except by the rounding of the mean.
    eta = bounds.euclidean + 66 * EPS * math.sqrt(squares)
    table = {
        "internalConflict": (conflict, conflict_error),
        "disagreement": (disagreement, disagreement_error),
        "disagreementWithFriends": (friends, bound_square_error(friends, bounds.energy)),
        "agreementWithOpponents": (opponents, bound_square_error(opponents, bounds.energy)),
        "polarization": (squares / len(z), bound_square_error(squares, bounds.euclidean) / len(z)),
        "socialCost": (conflict + disagreement, conflict_error + disagreement_error),
        "overallOpinion": (overall, overall_error),
        "meanOpinion": (overall / len(z), overall_error / len(z)),
        "variance": (centred / len(z), bound_square_error(centred, eta) / len(z)),
    }
    return Measures(
        {name: value for name, (value, _) in table.items()},
        {name: error for name, (_, error) in table.items()},
    )


def measure_without_ties(internal: Vector, error: float) -> tuple[dict[str, float], float]:
    """Compute the measures of opinion for z = s, and one bound on the errors of them all.

    `error` bounds that of each internal opinion. As |sᵢ| ≤ 1, it moves no square by more than
    twice as much, and no square of a deviation from the mean by more than eight times.
    """
    overall, bound = sum_with_bound(internal, error * len(internal))
    mean = overall / len(internal)
    values = {
        "overallOpinion": overall,
        "meanOpinion": mean,
        "polarization": float(np.square(internal).mean()),
        "variance": float(np.square(internal - mean).mean()),
    }
    return values, bound + 12 * error + 512 * EPS


class MeasureSolve:
    """Provides the `task` of finding z accurately enough for every measure.

    With `only`, it need be accurate for just that one of I, D and P. The solver calls `evaluate` on
    each z that it considers, so once it has accepted one, `measures` are those of that z.
    """

    measures: Measures

    def __init__(
        self, system: System, internal: Vector, start: Vector | None = None, only: str | None = None
    ) -> None:
        self._system, self._internal, self._start, self._only = system, internal, start, only

    @property
    def task(self) -> Task:
        return Task(self._internal, epsilon_of=self.evaluate, start=self._start)

    def evaluate(self, expressed: Solution) -> float:
        """Compute the measures of this z, and return the smallest epsilon that they satisfy."""
        self.measures = measure_all(self._system, self._internal, expressed)
        return self.measures.compute_epsilon(self._only)


def compute_tensions(edges: Edges, expressed: Solution) -> tuple[Vector, Vector]:
    """Compute each edge's term |w| (zᵢ - sign(w) zⱼ)² of the disagreement, and bound its error."""
    z, gap_error = expressed.values, 2 * expressed.bounds.node + 8 * EPS
    sizes = np.abs(edges.weight) * (edges.source != edges.target)
    gaps = np.abs(z[edges.source] - np.sign(edges.weight) * z[edges.target])
    return sizes * gaps * gaps, sizes * gap_error * (2 * gaps + gap_error) + TINY * (sizes > 0)
