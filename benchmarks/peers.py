"""The peers on arrays, each at its best.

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

from benchmarks.measure import race
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.matrix.edges import Edges

TOLERANCE = 1e-8


def _entries(edges: Edges) -> tuple[Any, Any, Vector, Vector]:
    """Both halves of A, and the diagonal of I + L."""
    weight = np.where(edges.source == edges.target, 0.0, edges.weight)
    sizes = np.abs(weight)
    diagonal = 1 + np.bincount(edges.source, sizes, edges.size)
    diagonal += np.bincount(edges.target, sizes, edges.size)
    rows, columns = np.r_[edges.source, edges.target], np.r_[edges.target, edges.source]
    return rows, columns, np.r_[weight, weight], diagonal


def _matrix(rows: Any, columns: Any, off: Vector, diagonal: Vector) -> Any:
    own = np.arange(len(diagonal), dtype=np.int32)
    return sparse.csr_array((np.r_[-off, diagonal], (np.r_[rows, own], np.r_[columns, own])))


def _steps_needed(run: Callable[..., Vector], error: Callable[[Vector], float]) -> int:
    errors: list[float] = []
    run(200, lambda x: errors.append(error(x)), 1e-10)
    return next(step for step, each in enumerate(errors, 1) if each <= TOLERANCE)


def _with_best_threads(run: Callable[[], Vector]) -> Callable[[], Vector]:
    def limited() -> Vector:
        with threadpool_limits(1, "blas"):
            return run()

    times = race({"all": run, "one": limited}, rounds=1, warm_up=0)
    return run if times["all"] <= times["one"] else limited


def scipy_jacobi(edges: Edges, s: Vector) -> Callable[[], Vector]:
    """From edge arrays to z: assembly and Jacobi conjugate gradients."""

    def run(steps: int, callback: Any = None, atol: float = 0) -> Vector:
        rows, columns, weight, diagonal = _entries(edges)
        matrix, inverse = _matrix(rows, columns, weight, diagonal), 1 / diagonal
        jacobi = LinearOperator(matrix.shape, lambda r: inverse * r, dtype=np.float64)
        return cg(matrix, s, M=jacobi, rtol=0, atol=atol, maxiter=steps, callback=callback)[0]

    signed = _matrix(*_entries(edges))
    steps = _steps_needed(run, lambda z: abs(s - signed @ z).max())
    return _with_best_threads(lambda: run(steps))


def papers_method(edges: Edges, s: Vector) -> Callable[[], Vector]:
    """From an assembled lift to z: approximate Cholesky and conjugate gradients."""
    size, (rows, columns, weight, diagonal) = edges.size, _entries(edges)
    across = (weight < 0).astype(np.int32) * size
    lift = _matrix(
        np.r_[rows, rows + size],
        np.r_[columns + across, columns + size - across],
        np.abs(np.r_[weight, weight]),
        np.r_[diagonal, diagonal],
    )
    signed, b = _matrix(rows, columns, weight, diagonal), np.r_[s, -s]

    def fold(both: Vector) -> Vector:
        return (both[:size] - both[size:]) / 2

    def run(steps: int, callback: Any = None, atol: float = 0) -> Vector:
        factor: Any = approx_chol.factorize(lift)
        return fold(cg(lift, b, M=factor, rtol=0, atol=atol, maxiter=steps, callback=callback)[0])

    steps = _steps_needed(run, lambda both: abs(s - signed @ fold(both)).max())
    return _with_best_threads(lambda: run(steps))
