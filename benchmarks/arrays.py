"""The solver on arrays, against the paper's method, SciPy, and our own single solvers."""

import threading
import time
from contextlib import closing, suppress
from functools import partial

import numpy as np

from benchmarks import graphs, peers
from benchmarks.measure import at_most, faster, heading, race
from signfj_neo4j import CancelledError, generators
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System


def solve() -> None:
    heading("The solve")
    _against_peers("Epinions", graphs.epinions(), rounds=15)
    _against_peers("NY roads", graphs.roads(), rounds=15)
    _against_peers("Generated, 1.13M nodes", graphs.social(), rounds=5)


def _against_peers(name: str, edges: Edges, rounds: int) -> None:
    s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
    ours = graphs.solve(system, s).values
    paper, scipy = peers.papers_method(edges, s), peers.scipy_jacobi(edges, s)

    def from_arrays() -> Vector:
        checked = Edges(edges.size, edges.source, edges.target, edges.weight)
        return graphs.solve(graphs.assemble(checked), s).values

    def agreeing(z: Vector) -> None:
        if np.abs(z - ours).max() > 2 * peers.TOLERANCE:
            raise AssertionError(f"the contenders disagree on {name}")

    contenders = {
        "solve": lambda: agreeing(graphs.solve(system, s).values),
        "paper": lambda: agreeing(paper()),
        "arrays": lambda: agreeing(from_arrays()),
        "scipy": lambda: agreeing(scipy()),
    }
    # Idle BLAS and OpenMP threads spin for a while, at the cost of whoever runs next.
    times = race(contenders, rounds, warm_up=0, reset=lambda: time.sleep(0.2))
    faster(f"{name}: solve, against the paper's method", times["solve"], times["paper"], 25)
    faster(f"{name}: arrays to answer, against SciPy", times["arrays"], times["scipy"], 2.5)


def hard() -> None:
    heading("AUTO on hard graphs, against the best single solver")
    for name, make in graphs.HARD.items():
        edges = make()
        s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
        cut_off = 2 * _seconds(system, s, "AUTO", 600) + 0.1
        trial = {each: _seconds(system, s, each, cut_off) for each in ("FOLDED", "CHOLESKY", "AMG")}
        rivals = [each for each, took in trial.items() if took <= 1.5 * min(trial.values())]
        runs = {each: partial(graphs.solve, system, s, each) for each in ("AUTO", *rivals)}
        times = race(runs, rounds=5, warm_up=0)
        best = min(rivals, key=times.__getitem__)
        at_most(f"{name} ({best})", times["AUTO"], times[best], 1.5)
    s = generators.random_opinions(graphs.rough_grid().size)
    runs = {each: partial(_on_rough_grid, s, each) for each in ("AUTO", "EXACT")}
    times = race(runs, rounds=5, warm_up=1)
    at_most("Directed grid 100², two leaders (EXACT)", times["AUTO"], times["EXACT"], 5)


def _on_rough_grid(s: Vector, name: str) -> Solution:
    return graphs.solve(graphs.rough_grid(), s, name)


def _seconds(system: System, s: Vector, name: str, cut_off: float) -> float:
    """One trial. A solver that takes twice as long as AUTO is not the best, and is stopped."""
    control, started = Control(), time.perf_counter()
    timer = threading.Timer(cut_off, control.cancel)
    timer.start()
    with suppress(CancelledError), closing(system):
        Solver(SolverName(name), Accuracy(), control).solve(system, Task(s))
    timer.cancel()
    return np.inf if control.cancelled else time.perf_counter() - started
