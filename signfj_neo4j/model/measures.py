"""The seven measures, each from its definition, and the error of each."""

import math
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import EPS, Vector
from signfj_neo4j.model.bounds import square_error
from signfj_neo4j.model.solve import Estimate, Task
from signfj_neo4j.model.system import System

_RELATIVE = ("internalConflict", "disagreement", "polarization")
_ABSOLUTE = ("disagreementWithFriends", "agreementWithOpponents")


@dataclass(frozen=True)
class Measures:
    values: dict[str, float]
    errors: dict[str, float]

    def epsilon(self) -> float:
        """The smallest ε for which the paper's guarantee is proven: relative for I, D and P."""
        worst = max(self.errors[name] for name in _ABSOLUTE)
        for name in _RELATIVE:
            value, error = self.values[name], self.errors[name]
            if error > 0:
                worst = max(worst, error / (value - error) if value > error else math.inf)
        return worst


def measure(system: System, internal: Vector, expressed: Estimate) -> Measures:
    z, bounds = expressed.values, expressed.bounds
    # numpy sums pairwise, which keeps rounding within the allowance of `square_error`.
    conflict = float(np.square(z - internal).sum())
    squares = float(np.square(z).sum())
    friends, opponents = system.disagreement(z)
    disagreement = friends + opponents
    conflict_error = square_error(conflict, bounds.euclidean)
    disagreement_error = square_error(disagreement, bounds.energy)
    table = {
        "internalConflict": (conflict, conflict_error),
        "disagreement": (disagreement, disagreement_error),
        "disagreementWithFriends": (friends, square_error(friends, bounds.energy)),
        "agreementWithOpponents": (opponents, square_error(opponents, bounds.energy)),
        "polarization": (squares / len(z), square_error(squares, bounds.euclidean) / len(z)),
        "socialCost": (conflict + disagreement, conflict_error + disagreement_error),
        "overallOpinion": (float(z.sum()), bounds.total + 64 * EPS * float(np.abs(z).sum())),
    }
    return Measures(
        {name: value for name, (value, _) in table.items()},
        {name: error for name, (_, error) in table.items()},
    )


def measuring(system: System, internal: Vector, start: Vector | None = None) -> Task:
    """The task of finding z well enough for every measure."""
    return Task(internal, epsilon_of=lambda z: measure(system, internal, z).epsilon(), start=start)
