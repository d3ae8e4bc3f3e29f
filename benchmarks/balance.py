"""This benchmark times `factions` and `triads` against their peers, and on a larger graph."""

import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import graphs
from benchmarks.measure import Turns, print_heading, print_ratio, print_speedup, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.balance.camps import find_camps
from signfj_neo4j.model.balance.factions import Factions, find_factions
from signfj_neo4j.model.balance.triads import count_triads
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from tests.support import data
from tests.support.releases import CURRENT, unpack

_NODES, _EDGES = 131_828, 841_372
_RANDOM_SIGNS = f"""
import sys, time, warnings
import pandas as pd
from signfj_neo4j import SignedGraph, generators
warnings.simplefilter("ignore")
for nodes, edges in (100, 500), ({_NODES}, {_EDGES}):
    source, target = generators.heavy_tailed_graph(nodes, edges)
    table = {{"source": source, "target": target, "weight": generators.random_signs(edges)}}
    graph = SignedGraph.from_pandas(pd.DataFrame(table))
    started = time.perf_counter()
    found = graph.factions.stats(random_seed=int(sys.argv[1]), aggregation="NONE")
print(time.perf_counter() - started, found.frustration, found.frustration_lower_bound)
"""
"""This program uses only the public interface, so that it runs on the last release too."""


def _cluster_with_peer(edges: Edges, seed: int) -> Any:
    # The peer has wheels for only some platforms, so the other sections do without it.
    from chszlablib import Decomposition, Graph

    matrix = edges.build_adjacency()
    graph = Graph.from_csr(matrix.indptr, matrix.indices, edge_weights=matrix.data.astype(np.int64))
    return Decomposition.correlation_clustering(graph, seed=seed).assignment


def _count_with_scipy(edges: Edges) -> tuple[Any, Any]:
    """Count each node's balanced and unbalanced triangles from the diagonals of A³ and |A|³."""
    signs: Any = edges.build_adjacency().astype(np.int32).sign()
    signed, every = (((a @ a) * a).sum(axis=1) // 2 for a in (signs, abs(signs)))
    return (every + signed) // 2, (every - signed) // 2


def _flip_signs(edges: Edges, share: float) -> Edges:
    return replace(edges, weight=edges.weight * generators.random_signs(len(edges.weight), share))


def _compare_with_peer(name: str, edges: Edges, target: float) -> None:
    """Time the search and its bound, with another seed in each turn."""
    ours: list[Factions] = []
    theirs: list[Any] = []
    times = time_in_turns(
        {
            "ours": lambda: ours.append(find_factions(edges, len(ours), Control())),
            "peer": lambda: theirs.append(_cluster_with_peer(edges, len(theirs))),
        },
        rounds=11,
    )
    a, b, weight = edges.source, edges.target, edges.weight * (edges.source != edges.target)
    peer = statistics.median(np.abs(weight[(g[a] == g[b]) != (weight > 0)]).sum() for g in theirs)
    own = statistics.median(each.score.frustration for each in ours)
    bound = statistics.median(each.lower_bound for each in ours)
    print_ratio(f"{name}: time, with the bound", times["ours"], times["peer"], target)
    title = f"{name}: frustration {own:,.0f} against {peer:,.0f}, bound {bound:,.0f}"
    print_ratio(title, own, peer, 1, "ties")


def time_factions() -> None:
    edges = graphs.load_epinions()
    print_heading("Factions, against one run of chszlablib")
    _compare_with_peer("Epinions", edges, 1)
    with threads.limit(1):
        _compare_with_peer("Epinions on one thread", edges, 1)
    for share in (0.05, 0.15):
        _compare_with_peer(f"{share:.0%} of the signs flipped", _flip_signs(edges, share), 1.5)


def _run_on_random_signs(source: Path, seed: int) -> list[float]:
    """Return the seconds, the frustration and the bound of the package in `source`."""
    program = [sys.executable, "-c", _RANDOM_SIGNS, str(seed)]
    return [float(word) for word in subprocess.check_output(program, cwd=source).split()]


def _make_complete(size: int, agreement: float) -> Edges:
    """Tie all pairs as votes would: by the agreement of positions in a plane, and by noise."""
    random, (a, b) = np.random.default_rng(0), np.triu_indices(size, 1)
    position = random.normal(size=(size, 2))
    alike = (position[a] * position[b]).sum(axis=1)
    return Edges(size, a, b, np.tanh(agreement * alike + 0.3 * random.normal(size=len(a))))


def time_hard_factions() -> None:
    print_heading("Factions where they are hard to find")
    with tempfile.TemporaryDirectory() as scratch:
        unpack(CURRENT, Path(scratch))
        turns = [
            [_run_on_random_signs(source, seed) for source in (data.ROOT, Path(scratch))]
            for seed in range(3)
        ]
    ours, released = ([Turns(each) for each in own] for own in np.moveaxis(turns, 0, -1))
    print_ratio(f"Random signs, against {CURRENT}", ours[0], released[0], 1 / 3)
    print_ratio("Their frustration", ours[1], released[1], 1, "ties")
    print_ratio(f"The bound of {CURRENT}, against ours", released[2], ours[2], 1, "ties")
    searches = {"camps": partial(find_camps, thorough=True), "factions": find_factions}
    complete = {"structured": _make_complete(1000, 0.5), "random": _make_complete(1000, 0)}
    contenders = {
        f"`{name}` on a complete, {kind} graph": partial(search, edges, 0, Control())
        for kind, edges in complete.items()
        for name, search in searches.items()
    }
    epinions = partial(find_factions, graphs.load_epinions(), 0, Control())
    times = time_in_turns(contenders | {"Epinions": epinions})
    for name in contenders:
        print_ratio(f"{name}, against `factions` on Epinions", times[name], times["Epinions"], 5)


def time_triads() -> None:
    edges = graphs.load_epinions()
    ours, (balanced, unbalanced) = count_triads(edges, Control()), _count_with_scipy(edges)
    assert (ours.balanced == balanced).all()
    assert (ours.unbalanced == unbalanced).all()
    times = time_in_turns(
        {
            "ours": partial(count_triads, edges, Control()),
            "peer": partial(_count_with_scipy, edges),
        },
        rounds=3,
        warm_up=0,
    )
    print_heading("Triads on Epinions, against sparse matrix products in SciPy")
    print_speedup("Counts at each node", times["ours"], times["peer"], 3)


def _trace(work: Callable[..., object], edges: Edges) -> tuple[float, float]:
    """Run `work` once, and return its seconds and the most MiB that it allocated."""
    tracemalloc.start()
    started = time.perf_counter()
    work(edges, control=Control())
    seconds, peak = time.perf_counter() - started, tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 2**20


def measure_growth() -> None:
    sizes = [graphs.social(factor * _NODES, factor * _EDGES) for factor in (1, 10)]
    works: dict[str, tuple[Callable[..., object], int]] = {
        "triads": (count_triads, 7),
        "factions": (partial(find_factions, seed=0), 1),
    }
    print_heading("A generated graph ten times as large as one of Epinions' size")
    for name, (work, rounds) in works.items():
        _trace(work, graphs.social(100, 500))
        turns = [[_trace(work, edges) for edges in sizes] for _ in range(rounds)]
        small, large = ([Turns(each) for each in size] for size in np.moveaxis(turns, 0, -1))
        print_ratio(f"{name}, time", large[0], small[0], 15)
        print_ratio(f"{name}, peak memory", large[1], small[1], 11, "MiB")
