"""Uses signed random walks to show where an expressed opinion comes from."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import Vector, make_unit_vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.matrix.system import System


@dataclass(frozen=True)
class Walks:
    """Holds the probability that a walk from one node stops at each node.

    Attributes:
        positive: The probability of stopping there after an even number of negative edges.
        negative: The same after an odd number.
        error: A bound on the summed errors of either vector, and of their difference.
    """

    positive: Vector
    negative: Vector
    error: float


def sum_walks(node: int, system: System, solver: Solver, *, ending: bool = False) -> Walks:
    """Compute where the random walks from `node` stop, and with which sign.

    At node i, a walk stops with probability kᵢ / (kᵢ + dᵢ), and follows an edge with probability
    |w| / (kᵢ + dᵢ). The result is row `node` of (M⁻¹ ± (K + L)⁻¹) K / 2, where M = K + D - |A|.
    If `ending` is true, it is that column, and so tells of the walks that stop at `node`.
    """
    # The error bound below is 1.5 times a solve's summed error, so each gets 2/3 of the tolerance.
    row = Task(make_unit_vector(system.size, node), transposed=not ending, tolerance_share=0.66)
    (signed,) = solver.solve(system, row)
    (unsigned,) = solver.solve(system.to_unsigned(solver.control), row)
    # This keeps both probabilities non-negative, and their difference equal to the signed result.
    either = np.maximum(unsigned.values, np.abs(signed.values))
    error = signed.bounds.total + unsigned.bounds.total / 2
    return Walks((either + signed.values) / 2, (either - signed.values) / 2, error)
