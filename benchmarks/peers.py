"""This module implements the peers that the solver is compared with, each at its best.

They are told in advance how many steps reach our tolerance, so they pay for no test of convergence
and no certificate. They run with whichever number of BLAS threads suits them.
"""

from collections.abc import Callable
from typing import Any

import approx_chol
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg
from threadpoolctl import threadpool_limits

from benchmarks.measure import time_in_turns
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.matrix.edges import Edges

TOLERANCE = 1e-8


def _list_entries(edges: Edges) -> tuple[Any, Any, Vector, Vector]:
    """Return the rows, columns and weights of both triangles of A, and the diagonal of I + L."""
    weight = np.where(edges.source == edges.target, 0.0, edges.weight)
    sizes = np.abs(weight)
    diagonal = 1 + np.bincount(edges.source, sizes, edges.size)
    diagonal += np.bincount(edges.target, sizes, edges.size)
    rows, columns = np.r_[edges.source, edges.target], np.r_[edges.target, edges.source]
    return rows, columns, np.r_[weight, weight], diagonal


def _build_matrix(rows: Any, columns: Any, off: Vector, diagonal: Vector) -> Any:
    nodes = np.arange(len(diagonal), dtype=np.int32)
    return sparse.csr_array((np.r_[-off, diagonal], (np.r_[rows, nodes], np.r_[columns, nodes])))


def _count_steps(run: Callable[..., Vector], error: Callable[[Vector], float]) -> int:
    errors: list[float] = []
    run(200, lambda x: errors.append(error(x)), 1e-10)
    return next(step for step, each in enumerate(errors, 1) if each <= TOLERANCE)


def _choose_best_threads(run: Callable[[], Vector]) -> Callable[[], Vector]:
    def limited() -> Vector:
        with threadpool_limits(1, "blas"):
            return run()

    times = time_in_turns({"all": run, "one": limited}, rounds=1, warm_up=0)
    return run if times["all"] <= times["one"] else limited


def prepare_scipy_jacobi(edges: Edges, s: Vector) -> Callable[[], Vector]:
    """Return a function that assembles I + L and solves for z by Jacobi-preconditioned CG."""

    def run(steps: int, callback: Any = None, atol: float = 0) -> Vector:
        rows, columns, weight, diagonal = _list_entries(edges)
        matrix, inverse = _build_matrix(rows, columns, weight, diagonal), 1 / diagonal
        jacobi = LinearOperator(matrix.shape, lambda r: inverse * r, dtype=np.float64)
        return cg(matrix, s, M=jacobi, rtol=0, atol=atol, maxiter=steps, callback=callback)[0]

    signed = _build_matrix(*_list_entries(edges))
    steps = _count_steps(run, lambda z: abs(s - signed @ z).max())
    return _choose_best_threads(lambda: run(steps))


def prepare_papers_method(edges: Edges, s: Vector) -> Callable[[], Vector]:
    """Return a function that solves for z by CG with an approximate Cholesky preconditioner.

    It works on the lift: the unsigned system of twice the size whose solution is (z, -z). The lift
    is assembled beforehand, so only its factorisation and the iterations are timed.
    """
    size, (rows, columns, weight, diagonal) = edges.size, _list_entries(edges)
    across = (weight < 0).astype(np.int32) * size
    lift = _build_matrix(
        np.r_[rows, rows + size],
        np.r_[columns + across, columns + size - across],
        np.abs(np.r_[weight, weight]),
        np.r_[diagonal, diagonal],
    )
    signed, b = _build_matrix(rows, columns, weight, diagonal), np.r_[s, -s]

    def fold(both: Vector) -> Vector:
        return (both[:size] - both[size:]) / 2

    def run(steps: int, callback: Any = None, atol: float = 0) -> Vector:
        factor: Any = approx_chol.factorize(lift)
        return fold(cg(lift, b, M=factor, rtol=0, atol=atol, maxiter=steps, callback=callback)[0])

    steps = _count_steps(run, lambda both: abs(s - signed @ fold(both)).max())
    return _choose_best_threads(lambda: run(steps))
