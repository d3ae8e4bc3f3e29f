"""These benchmarks time the solver on arrays against the paper's method, SciPy and itself."""

import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks import graphs, peers
from benchmarks.measure import (
    occupy_every_core,
    print_heading,
    print_ratio,
    print_speedup,
    time_in_turns,
)
from signfj_neo4j import CancelledError, generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System


def time_solve() -> None:
    print_heading("The solve")
    _compare_with_peers("Epinions", graphs.load_epinions(), rounds=15, speedups=(3, 2))
    _compare_with_peers("NY roads", graphs.load_roads(), rounds=15, speedups=(3, 1.5))
    _compare_with_peers("Generated, 1.13M nodes", graphs.social(), rounds=7, speedups=(3, 2))


def _solve_from_arrays(edges: Edges, s: Vector, concurrency: int | None = None) -> Vector:
    with threads.limit(concurrency):
        checked = Edges(edges.size, edges.source, edges.target, edges.weight)
        return graphs.solve(graphs.assemble(checked), s).values


def _compare_with_peers(
    name: str, edges: Edges, rounds: int, speedups: tuple[float, float]
) -> None:
    """Time one graph. `speedups` are the targets against SciPy, by default and on one thread."""
    s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
    ours = graphs.solve(system, s).values
    paper, scipy = peers.prepare_papers_method(edges, s), peers.prepare_scipy_jacobi(edges, s)

    def check_agreement(z: Vector) -> None:
        if np.abs(z - ours).max() > 2 * peers.TOLERANCE:
            raise AssertionError(f"the contenders disagree on {name}")

    contenders = {
        "solve": lambda: check_agreement(graphs.solve(system, s).values),
        "paper": lambda: check_agreement(paper()),
        "arrays": lambda: check_agreement(_solve_from_arrays(edges, s)),
        "scipy": lambda: check_agreement(scipy()),
        "alone": lambda: check_agreement(_solve_from_arrays(edges, s, 1)),
    }
    # Idle BLAS threads spin for a while, at the cost of whoever runs next.
    times = time_in_turns(contenders, rounds, warm_up=0, reset=lambda: time.sleep(0.2))
    print_speedup(f"{name}: solve, against the paper's method", times["solve"], times["paper"], 25)
    print_speedup(
        f"{name}: arrays to answer, against SciPy", times["arrays"], times["scipy"], speedups[0]
    )
    print_speedup(
        f"{name}: the same with `concurrency: 1`", times["alone"], times["scipy"], speedups[1]
    )


def time_on_busy_cores() -> None:
    print_heading("While other processes keep every core busy, against `concurrency: 1`")
    epinions = graphs.load_epinions()
    directed = graphs.assemble(replace(epinions, directed=True))
    work = {
        "Epinions": epinions,
        "NY roads": graphs.load_roads(),
        "Generated, 1.13M": graphs.social(),
    }
    with occupy_every_core():
        for name, edges in work.items():
            s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
            _compare_with_one_thread(f"{name}: solve", partial(_solve_with, system, s))
            _compare_with_one_thread(
                f"{name}: arrays to answer", partial(_solve_from_arrays, edges, s)
            )
        s = generators.random_opinions(epinions.size)
        _compare_with_one_thread("Epinions, directed: solve", partial(_solve_with, directed, s))


def _solve_with(system: System, s: Vector, concurrency: int | None) -> Solution:
    with threads.limit(concurrency):
        return graphs.solve(system, s)


def _compare_with_one_thread(work: str, run: Callable[[int | None], object]) -> None:
    times = time_in_turns({"default": partial(run, None), "one": partial(run, 1)}, rounds=21)
    print_ratio(work, times["default"], times["one"], 1.2)


def time_large_graph() -> None:
    edges = graphs.social(1_632_803, 30_600_000)
    solve = partial(_solve_from_arrays, edges, generators.random_opinions(edges.size))
    contenders = {"default": partial(solve, None), "one": partial(solve, 1)}
    print_heading("30.6M edges from arrays to answer, against `concurrency: 1`")
    idle = time_in_turns(contenders)
    print_ratio("On an idle machine", idle["default"], idle["one"], 0.7)
    with occupy_every_core():
        busy = time_in_turns(contenders, warm_up=0)
    print_ratio("On a busy machine", busy["default"], busy["one"], 1.2)


def time_hard_graphs() -> None:
    print_heading("AUTO on hard graphs, against the best single solver")
    for name, make in graphs.HARD.items():
        edges = make()
        s, system = generators.random_opinions(edges.size), graphs.assemble(edges)
        # A solver that takes twice as long as AUTO is not the best, so it is stopped.
        cut_off = 2 * _time_one_solve(system, s, "AUTO", 600) + 0.1
        trial = {
            each: _time_one_solve(system, s, each, cut_off)
            for each in ("FOLDED", "CHOLESKY", "AMG")
        }
        rivals = [each for each, took in trial.items() if took <= 1.5 * min(trial.values())]
        runs = {each: partial(graphs.solve, system, s, each) for each in ("AUTO", *rivals)}
        times = time_in_turns(runs, warm_up=0)
        best = min(rivals, key=times.__getitem__)
        print_ratio(f"{name} ({best})", times["AUTO"], times[best], 1.5)
    s = generators.random_opinions(graphs.make_rough_grid().size)
    runs = {each: partial(_solve_rough_grid, s, each) for each in ("AUTO", "EXACT")}
    times = time_in_turns(runs, warm_up=1)
    print_ratio("Directed grid 100², two leaders (EXACT)", times["AUTO"], times["EXACT"], 5)


def _solve_rough_grid(s: Vector, name: str) -> Solution:
    return graphs.solve(graphs.make_rough_grid(), s, name)


def _time_one_solve(system: System, s: Vector, name: str, cut_off: float) -> float:
    """Time one solve, or return infinity if it has to be stopped after `cut_off` seconds."""
    control, started = Control(), time.perf_counter()
    timer = threading.Timer(cut_off, control.cancel)
    timer.start()
    with suppress(CancelledError), closing(system):
        Solver(SolverName(name), Accuracy(), control).solve(system, Task(s))
    timer.cancel()
    return np.inf if control.cancelled else time.perf_counter() - started
