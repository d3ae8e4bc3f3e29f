"""Unknown opinions from known ones: Zhu, Ghahramani and Lafferty's method (2003), with signs."""

import numpy as np

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.reachability import find_reaching
from signfj_neo4j.model.matrix.stubbornness import Stubbornness
from signfj_neo4j.model.matrix.system import System


def infer(matrix: Matrix, opinions: Vector, solver: Solver) -> Vector:
    """Known nodes are pinned, and the others only follow. NaN is unknown, before and after.

    A node that reaches no known one stays unknown, and counts as neutral to those who hear it.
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
