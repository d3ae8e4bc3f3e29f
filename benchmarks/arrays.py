"""The solver on arrays, against the paper's method, SciPy, and our own single solvers."""

import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks import graphs, peers
from benchmarks.measure import at_most, every_core_busy, faster, heading, race
from signfj_neo4j import CancelledError, generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System


def solve() -> None:
    heading("The solve")
    _against_peers("Epinions", graphs.epinions(), rounds=15, lead=(3, 2))
    _against_peers("NY roads", graphs.roads(), rounds=15, lead=(2, 1.5))
    _against_peers("Generated, 1.13M nodes", graphs.social(), rounds=5, lead=(3, 2))


def _from_arrays(edges: Edges, s: Vector, concurrency: int | None = None) -> Vector:
    with threads.limit(concurrency):
        checked = Edges(edges.size, edges.source, edges.target, edges.weight)
        return graphs.solve(graphs.assemble(checked), s).values


def _against_peers(name: str, edges: Edges, rounds: int, lead: tuple[float, float]) -> None:
    """`lead` is the target against SciPy by default, and with one thread."""
    s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
    ours = graphs.solve(system, s).values
    paper, scipy = peers.papers_method(edges, s), peers.scipy_jacobi(edges, s)

    def agreeing(z: Vector) -> None:
        if np.abs(z - ours).max() > 2 * peers.TOLERANCE:
            raise AssertionError(f"the contenders disagree on {name}")

    contenders = {
        "solve": lambda: agreeing(graphs.solve(system, s).values),
        "paper": lambda: agreeing(paper()),
        "arrays": lambda: agreeing(_from_arrays(edges, s)),
        "scipy": lambda: agreeing(scipy()),
        "alone": lambda: agreeing(_from_arrays(edges, s, 1)),
    }
    # Idle BLAS threads spin for a while, at the cost of whoever runs next.
    times = race(contenders, rounds, warm_up=0, reset=lambda: time.sleep(0.2))
    faster(f"{name}: solve, against the paper's method", times["solve"], times["paper"], 25)
    faster(f"{name}: arrays to answer, against SciPy", times["arrays"], times["scipy"], lead[0])
    faster(f"{name}: the same with `concurrency: 1`", times["alone"], times["scipy"], lead[1])


def busy() -> None:
    heading("While other processes keep every core busy, against `concurrency: 1`")
    epinions = graphs.epinions()
    directed = graphs.assemble(replace(epinions, directed=True))
    work = {"Epinions": epinions, "NY roads": graphs.roads(), "Generated, 1.13M": graphs.social()}
    with every_core_busy():
        for name, edges in work.items():
            s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
            _against_one_thread(f"{name}: solve", partial(_solve_with, system, s))
            _against_one_thread(f"{name}: arrays to answer", partial(_from_arrays, edges, s))
        s = generators.random_opinions(epinions.size)
        _against_one_thread("Epinions, directed: solve", partial(_solve_with, directed, s))


def _solve_with(system: System, s: Vector, concurrency: int | None) -> Solution:
    with threads.limit(concurrency):
        return graphs.solve(system, s)


def _against_one_thread(work: str, run: Callable[[int | None], object]) -> None:
    times = race({"default": partial(run, None), "one": partial(run, 1)}, rounds=21)
    at_most(work, times["default"], times["one"], 1.2)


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
