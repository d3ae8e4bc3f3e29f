"""Prepares the compiled kernels ahead of the first call."""

import itertools

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.balance.camps import find_camps
from signfj_neo4j.model.balance.factions import find_factions
from signfj_neo4j.model.balance.triads import count_triads
from signfj_neo4j.model.certify.fast_residual import MIN_ENTRIES
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.lanes import WIDTH
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.measures import MeasureSolve
from signfj_neo4j.model.votes.table import Votes
from signfj_neo4j.model.votes.ties import TieRule, make_ties


def warm_up() -> None:
    """Compile the kernels of the usual calls, or load them from the cache, on tiny graphs."""
    control = Control()
    ring = np.arange(3, dtype=np.int32)
    triangle = Edges(3, ring, np.roll(ring, 1), np.array([1.0, 1.0, -1.0]))
    find_camps(triangle, 0, control)
    find_factions(triangle, 0, control)
    count_triads(triangle, control)
    votes = Votes(3, 1, ring, 0 * ring, np.array([1.0, 1.0, -1.0]))
    make_ties(votes, TieRule(), control)
    internal, source = np.array([0.0, 1.0, 0.5]), np.resize(ring, MIN_ENTRIES // 2)
    # Small integer weights are stored as int8, and kernels are compiled for each weight type.
    cases = (False, 3), (True, 3), (False, len(source))
    for weight, (directed, count) in itertools.product((-1.0, -0.5), cases):
        ends = source[:count], (source[:count] + 1) % 3
        edges = Edges(3, *ends, np.full(count, weight), directed=directed)
        edges.find_isolated()
        system = System(lay_out(edges, control))
        system.multiply(internal)
        solver = Solver(SolverName.AUTO, Accuracy(), control)
        solver.solve(system, MeasureSolve(system, internal).task)
        solver.solve(system, Task(internal), Task(internal, transposed=True))
        solver.solve(system, *[Task(internal)] * WIDTH)
        system.compute_disagreements([internal] * WIDTH)
