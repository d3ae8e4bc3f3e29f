"""Infers unknown opinions from known ones, on a signed graph.

The method is that of Zhu, Ghahramani and Lafferty (2003), with signs added.
"""

import numpy as np

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.reachability import find_reaching
from signfj_neo4j.model.matrix.stubbornness import Stubbornness
from signfj_neo4j.model.matrix.system import System


def infer(matrix: Matrix, opinions: Vector, solver: Solver) -> Vector:
    """Infer the opinions that are NaN, by pinning the known nodes and letting the others follow.

    Each inferred opinion is the signed mean zᵢ = Σ w zⱼ / Σ |w| over the edges of its node.
    A node that reaches no known node stays NaN, and counts as neutral to those who listen to it.
    """
    known = ~np.isnan(opinions)
    reached = find_reaching(matrix, known)
    stubbornness = Stubbornness(0.0).pin(known | ~reached, matrix.degree[matrix.position])
    system = System(matrix, stubbornness)
    try:
        (z,) = solver.solve(system, Task(np.where(known, opinions, 0.0)))
    finally:
        solver.release(system)
    return np.where(reached, z.values, np.nan)
