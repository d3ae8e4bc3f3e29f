"""This module builds the benchmarks' graphs as arrays, and runs our solver on them."""

from collections.abc import Callable
from contextlib import closing

import numpy as np
import pandas as pd

from signfj_neo4j import generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.stubbornness import Stubbornness
from signfj_neo4j.model.matrix.system import System
from tests.support import data


def from_frame(frame: pd.DataFrame) -> Edges:
    ids, ends = np.unique(frame[["source", "target"]].to_numpy().T, return_inverse=True)
    return Edges(len(ids), ends[0], ends[1], frame["weight"].to_numpy(np.float64))


def load_epinions() -> Edges:
    return from_frame(data.epinions())


def load_roads() -> Edges:
    frame = data.roads()
    return from_frame(frame.assign(weight=generators.random_signs(len(frame))))


def social(nodes: int = 1_134_890, edges: int = 2_987_624) -> Edges:
    """Generate a graph with heavy-tailed degrees and random signs, by default of YouTube's size."""
    ends = generators.heavy_tailed_graph(nodes, edges)
    return Edges(nodes, *ends, generators.random_signs(edges))


def _load_uneven_roads() -> Edges:
    frame = data.roads()
    sizes = 10 ** np.random.default_rng(0).uniform(0, 6, len(frame))
    return from_frame(frame.assign(weight=sizes * generators.random_signs(len(frame), 0.02)))


def _make_heavy_edges(
    size: int, ends: tuple[np.ndarray, np.ndarray], weight: float, negative: float
) -> Edges:
    return Edges(size, *ends, weight * generators.random_signs(len(ends[0]), negative))


def _make_star(size: int) -> tuple[np.ndarray, np.ndarray]:
    return np.zeros(size - 1, np.int32), np.arange(1, size)


HARD: dict[str, Callable[[], Edges]] = {
    "NY roads, weights over six decades": _load_uneven_roads,
    "Grid 400², weights 1e4, no opponents": lambda: _make_heavy_edges(
        160_000, generators.grid_graph(400, 400), 1e4, 0
    ),
    "Grid 400², weights 1e4, 2% opponents": lambda: _make_heavy_edges(
        160_000, generators.grid_graph(400, 400), 1e4, 0.02
    ),
    "Path of 200,000, weights 1e6": lambda: _make_heavy_edges(
        200_000, generators.grid_graph(1, 200_000), 1e6, 0.3
    ),
    "Star of 200,000, weights 1e3": lambda: _make_heavy_edges(
        200_000, _make_star(200_000), 1e3, 0.3
    ),
}


def make_rough_grid(side: int = 100) -> System:
    """Build a directed grid with weights over four decades, and only two stubborn corners."""
    a, b = generators.grid_graph(side, side)
    weights = 10 ** np.random.default_rng(0).uniform(-2, 2, 2 * len(a))
    edges = Edges(side**2, np.r_[a, b], np.r_[b, a], weights, directed=True)
    corners = np.isin(np.arange(side**2), [0, side**2 - 1])
    return System(lay_out(edges, Control()), Stubbornness(corners.astype(np.float64)))


def assemble(edges: Edges) -> System:
    """Build the system I + L of a graph."""
    return System(lay_out(edges, Control()))


def solve(system: System, internal: Vector, name: str = "AUTO") -> Solution:
    """Solve from scratch. Closing the system drops any factor, so the next run cannot reuse it."""
    system.preferred_preconditioner = None
    with closing(system):
        return Solver(SolverName(name), Accuracy(), Control()).solve(system, Task(internal))[0]
