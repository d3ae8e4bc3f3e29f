"""This benchmark measures how near one iteration of the solver comes to the speed of memory."""

from contextlib import closing

import numpy as np

from benchmarks import graphs
from benchmarks.measure import Turns, print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.lower_triangular import LowerTriangularMatrix
from signfj_neo4j.model.matrix.ordering import lay_out_lower_triangle
from signfj_neo4j.model.solvers import sweeps
from signfj_neo4j.model.solvers.folded import iterate_folded
from signfj_neo4j.model.solvers.target import ResidualTarget


def count_bytes(matrix: LowerTriangularMatrix) -> int:
    """Count the bytes that one iteration must read or write, if no array stays in a cache.

    Each of its two passes reads the matrix once, without the rows of leaves. For every row, they
    move the offset twice, the diagonal once and t three times. For a row of the core, they also
    move the diagonal again, y and p three times each, and x and the carry twice each.
    """
    rows = sweeps.eliminate_leaves(*matrix.rows, matrix.core, matrix.degree + 1)
    entries = int(matrix.offsets[rows]) * (matrix.neighbours.itemsize + matrix.weights.itemsize)
    return 2 * entries + rows * (2 * 4 + 4 * 8) + matrix.core * 11 * 8


def _compare_with_copy(name: str, edges: Edges) -> None:
    matrix = lay_out_lower_triangle(edges, Control())
    size, shares, s = (
        count_bytes(matrix),
        matrix.count_shares(),
        generators.random_opinions(edges.size),
    )
    # A copy reads each byte once and writes it once. It gets as many threads as the solver.
    source, target = np.ones((2, shares, size // (2 * shares)), np.uint8)
    never = ResidualTarget(1e-300, 1e-300, None)
    with closing(iterate_folded(matrix, matrix.degree + 1, s, 0 * s, never, shares)) as steps:
        times: dict[str, Turns] = time_in_turns(
            {
                "step": lambda: next(steps),
                "copy": lambda: threads.map_in_parallel(
                    lambda share: np.copyto(target[share], source[share]), range(shares)
                ),
            },
            rounds=21,
        )
    title = f"{name}: {size / 1e6:,.0f} MB on {shares} of the threads"
    print_ratio(title, times["step"], times["copy"], 2)


def time_against_copy() -> None:
    print_heading("One iteration, against a plain copy that moves as many bytes")
    _compare_with_copy("Epinions", graphs.load_epinions())
    _compare_with_copy("Generated, 1.13M nodes", graphs.social())
    _compare_with_copy("Generated, 30.6M edges", graphs.social(1_632_803, 30_600_000))
