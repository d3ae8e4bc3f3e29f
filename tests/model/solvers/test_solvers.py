import re
import subprocess
import sys
import threading
import time
from contextlib import closing

import numpy as np
import pandas as pd
import psutil
import pytest
from scipy import sparse
from scipy.sparse.linalg import cg

from signfj_neo4j import CancelledError, LimitError, SignedGraph, generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.prefetching import PREFETCH_NODES
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.lift import lift
from tests.support.dense import random_model
from tests.support.processes import environment, signfj


def graph_of(source, target, weight):
    edges = pd.DataFrame({"source": source, "target": target, "weight": weight})
    size = max(source.max(), target.max()) + 1
    return SignedGraph.from_pandas(edges, pd.Series(generators.random_opinions(size)))


def heavy_path(size):
    return np.arange(size - 1), np.arange(1, size), np.full(size - 1, 1e6)


def test_the_lift_has_the_signed_solution():
    model = random_model(2, 20)
    source, target, weight = map(np.array, zip(*model.edges, strict=True))
    system = System(lay_out(Edges(20, source, target, weight), Control()))
    lifted = lift(system.diagonal, *system.matrix.split_by_sign()).toarray()
    assert np.allclose(lifted.sum(axis=1), 1)
    s = system.permute(model.s)
    x, y = np.linalg.solve(lifted, np.concatenate([s, -s])).reshape(2, -1)
    assert np.allclose(system.unpermute((x - y) / 2), model.z())


def test_auto_moves_to_a_preconditioner_only_when_it_pays():
    hard = graph_of(*heavy_path(20_000))
    auto, folded = hard.opinions.stats(), hard.opinions.stats(solver="FOLDED")
    assert auto.solver == "CHOLESKY"
    assert auto.iterations < folded.iterations / 20
    assert abs(auto.overall_opinion - folded.overall_opinion) <= 20_000 * 2e-8
    easy = graph_of(*generators.heavy_tailed_graph(20_000, 60_000), generators.random_signs(60_000))
    assert easy.opinions.stats().solver == "FOLDED"


def test_auto_stays_folded_without_the_memory_for_a_preconditioner():
    control = Control()
    control.reserve = lambda _: False
    system = System(lay_out(Edges(5000, *heavy_path(5000)), control))
    solver = Solver(SolverName.AUTO, Accuracy(), control)
    (z,) = solver.solve(system, Task(generators.random_opinions(5000)))
    assert (solver.name, z.bounds.node <= 1e-8) == ("FOLDED", True)


def test_exact_refuses_a_large_graph():
    with pytest.raises(LimitError, match=r"at most 10,000 nodes.*AUTO"):
        graph_of(*heavy_path(10_001)).opinions.stats(solver="EXACT")


@pytest.mark.parametrize("orientation", ["UNDIRECTED", "NATURAL"])
def test_the_number_of_threads_does_not_change_a_bit(orientation):
    def enriched(threads):
        ends = generators.heavy_tailed_graph(100_000, 1_100_000)
        graph = graph_of(*ends, generators.random_signs(1_100_000) * 0.7)
        graph.enrich.write(concurrency=threads, orientation=orientation)
        return graph.nodes

    assert enriched(1).equals(enriched(2))


def test_a_graph_too_large_for_the_cache_solves_its_equations():
    size = 3 * PREFETCH_NODES
    source, target = generators.heavy_tailed_graph(size, 2 * size)
    weight, s = generators.random_signs(2 * size), generators.random_opinions(size)
    system = System(lay_out(Edges(size, source, target, weight), Control()))
    (z,) = Solver(SolverName.AUTO, Accuracy(), Control()).solve(system, Task(s))
    one_way = sparse.coo_array((weight * (source != target), (source, target)), (size, size))
    ties = one_way + one_way.T
    degree = sum(np.bincount(end, source != target, size) for end in (source, target))
    assert np.abs(s - (1 + degree) * z.values + ties @ z.values).max() <= 1e-8


def test_folded_takes_far_fewer_steps_than_jacobi():
    size, (source, target) = 20_000, generators.heavy_tailed_graph(20_000, 120_000)
    weight = generators.random_signs(120_000, 0.15) * (source != target)
    degree = sum(np.bincount(end, np.abs(weight), size) for end in (source, target))
    one_way = sparse.coo_array((weight, (source, target)), (size, size))
    matrix, steps = sparse.diags_array(1 + degree) - one_way - one_way.T, []
    s, jacobi = generators.random_opinions(size), sparse.diags_array(1 / (1 + degree))
    cg(matrix, s, M=jacobi, rtol=0, atol=1e-7, callback=lambda _: steps.append(1))
    assert graph_of(source, target, weight).opinions.stats().iterations <= 0.6 * len(steps)


@pytest.mark.parametrize("ends", [[2], [-1], [2**32], [0.0], [0, 1]])
def test_bad_indices_stop_before_the_kernels(ends):
    with pytest.raises(ValueError, match=r"edge|length"):
        Edges(2, np.array([0]), np.array(ends), np.array([1.0]))


def _slow_edges(solver):
    if solver in ("CHOLESKY", "AMG"):
        ends = generators.heavy_tailed_graph(500_000, 2_000_000)
        return Edges(500_000, *ends, generators.random_signs(2_000_000))
    if solver == "EXACT":
        return Edges(10_000, *generators.heavy_tailed_graph(10_000, 300_000), np.ones(300_000))
    return Edges(1_000_000, *heavy_path(1_000_000), directed=solver == "directed")


@pytest.mark.parametrize("name", ["FOLDED", "CHOLESKY", "AMG", "EXACT", "directed"])
def test_cancelling_stops_every_solver(name):
    edges, control, cancelled = _slow_edges(name), Control(), []
    system = System(lay_out(edges, control))
    control.reserve = lambda _: False
    others = set(psutil.Process().children())
    threading.Timer(1, lambda: (cancelled.append(time.monotonic()), control.cancel())).start()
    solver = Solver(SolverName(name.replace("directed", "AUTO")), Accuracy(), control)
    with pytest.raises(CancelledError), closing(system):
        solver.solve(system, Task(generators.random_opinions(edges.size)))
    assert time.monotonic() - cancelled[0] < 1
    assert set(psutil.Process().children()) <= others


def python(script, **variables):
    run = subprocess.run(
        [sys.executable, "-c", script], env=environment(**variables), capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    return run.stdout.split()


_GRAPH = """
import numpy as np, pandas as pd
from signfj_neo4j import SignedGraph
from signfj_neo4j import generators
def graph(scale):
    source, target = generators.heavy_tailed_graph(40_000, 90_000)
    weight = generators.random_signs(90_000) * scale
    edges = pd.DataFrame({"source": source, "target": target, "weight": weight})
    return SignedGraph.from_pandas(edges, pd.Series(generators.random_opinions(40_000)))
"""


def test_concurrent_calls_agree():
    script = """
from concurrent.futures import ThreadPoolExecutor
shared = graph(1)
results = ThreadPoolExecutor(4).map(lambda _: shared.opinions.stats().overall_opinion, range(12))
print(len(set(results)))
"""
    assert python(_GRAPH + script) == ["1"]


def test_a_forked_process_has_a_thread_pool_of_its_own():
    script = """
import os, threading
from signfj_neo4j.model.matrix import threads
meet = lambda: threads.map_in_parallel(lambda _, both=threading.Barrier(2): both.wait(10), range(2))
meet()
threading.Event().wait(0.2)
print(os.wait()[1] if os.fork() else sorted(meet()) == [0, 1])
"""
    assert python(script, NUMBA_NUM_THREADS="2") == ["True", "0"]


@pytest.mark.slow
def test_warming_up_leaves_nothing_to_compile_and_a_second_process_compiles_nothing():
    script = """
import gc, numba
from signfj_neo4j.model import warm_up
compiled = [each for each in gc.get_objects() if type(each) is numba.core.registry.CPUDispatcher]
compiled = [each for each in compiled if each.py_func.__module__.startswith("signfj")]
count = lambda: sum(len(kernel.signatures) for kernel in compiled)
warm_up.warm_up()
warm = count()
for scale in (1, 0.5):
    graph(scale).enrich.write(strategy="TRUST", aggregation="SUM", default_stubbornness=1e-3)
    graph(scale).enrich.write(orientation="NATURAL")
print(count() - warm, sum(len(kernel.stats.cache_misses) for kernel in compiled), warm > 0)
"""
    python(_GRAPH + script)
    assert python(_GRAPH + script) == ["0", "0", "True"]


@pytest.mark.slow
def test_the_first_run_says_that_it_compiles_and_compiles_only_what_it_needs(tmp_path):
    (edges := tmp_path / "edges.csv").write_text("a,b,-1\nb,c,1\n")
    command = "opinions", "--quiet", "--edges", edges, "--random-opinions", "uniform"
    first, second = (signfj(*command, variables={"NUMBA_CACHE_DIR": str(tmp_path)}) for _ in "12")
    assert (first.stderr.count("Compiling"), second.stderr) == (1, "")
    assert first.stdout == second.stdout != ""
    kernels = [path.name.partition("-")[0] for path in tmp_path.rglob("*.nbc")]
    assert kernels.count("sweeps.substitute_forwards") == 1
    assert not any(re.match(r"search|bulk|kernels\.place|.*disagreement", name) for name in kernels)
