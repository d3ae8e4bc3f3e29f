"""Compiles every kernel, or loads it from numba's cache, before the first real call."""

import itertools

import numpy as np

from signfj_neo4j.model.camps.split import split
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.recurrence import LARGE
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.measures import Measuring


def warm_up() -> None:
    control = Control()
    ring = np.arange(3, dtype=np.int32)
    split(Edges(3, ring, np.roll(ring, 1), np.full(3, -1.0)), 0, control)
    # Whole weights are stored in a byte, and long vectors in single precision.
    for weight, size in itertools.product((-1.0, -0.5), (2, LARGE)):
        internal = np.linspace(0, 1, size)
        edges = Edges(size, np.zeros(1, np.int32), np.ones(1, np.int32), np.array([weight]))
        edges.lonely()
        system = System(lay_out(edges, control))
        solver = Solver(SolverName.FOLDED, Accuracy(), control)
        solver.solve(system, Measuring(system, internal).task)
        solver.solve(system, Task(internal), Task(internal, backward=True))
