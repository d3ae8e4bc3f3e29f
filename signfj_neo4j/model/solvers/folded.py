"""Runs FOLDED in one process: conjugate gradients with symmetric Gauss-Seidel.

The system's matrix is D - B - Bᵀ, where D is its diagonal and B is the lower triangle of the
adjacency matrix A. The preconditioner is (D - Bᵀ) D⁻¹ (D - B). In Eisenstat's form (1981), a step
is one forward and one backward substitution, with no further matrix product, and a residual r is
stored as y = (D - Bᵀ)⁻¹ r.

The nodes beyond the matrix's `core` have no edges among them, and are eliminated exactly, so the
vectors cover only the core. The substitutions skip those of them that have a single edge, the
leaves. The method takes half as many steps as with Jacobi's preconditioner. The passes themselves
are in `sweeps`.
"""

import math
from collections.abc import Generator, Sequence
from functools import partial

import numpy as np

from signfj_neo4j.model.arrays import Vector, dot
from signfj_neo4j.model.matrix.lanes import WIDTH, allocate_block
from signfj_neo4j.model.matrix.lower_triangular import LowerTriangularMatrix
from signfj_neo4j.model.solvers import sweeps
from signfj_neo4j.model.solvers.parallel_sweeps import ParallelSweeps
from signfj_neo4j.model.solvers.target import ResidualTarget


def iterate_folded(
    matrix: LowerTriangularMatrix,
    diagonal: Vector,
    r: Vector,
    x: Vector,
    target: ResidualTarget,
    shares: int = 1,
) -> Generator[float, None, None]:
    """Solve (diagonal - A) x = r, and yield the distance to `target` after each step.

    The distance is the logarithm of the factor by which the residual must still fall, or else 0.

    Args:
        matrix: The adjacency matrix A.
        x: Zeros, which are overwritten with the solution. That is complete only once the generator
            has ended or been closed.
        shares: The number of threads that share each pass over the matrix.
    """
    core, rows, diagonal = matrix.core, matrix.rows, np.array(matrix.check_vector(diagonal))
    given = target.row_scaling
    scaling = np.empty(0) if given is None else np.array(matrix.check_vector(given)[:core])
    on_core = ResidualTarget(target.max_norm, target.two_norm, scaling if len(scaling) else None)
    full_y = np.array(matrix.check_vector(r))
    row_count = sweeps.eliminate_leaves(*rows, core, diagonal)
    sweeps.transform_rhs(*rows, diagonal, full_y)
    y, t, (p, carry) = full_y[:core], np.empty(row_count), np.zeros((2, core))
    energy, beta = dot(y, y * diagonal[:core]), 0.0
    forwards = partial(sweeps.substitute_forwards, *rows, outer=np.empty(0))
    backwards = partial(sweeps.substitute_backwards, *rows)
    if shares > 1:
        parallel = ParallelSweeps(matrix, row_count, shares)
        forwards, backwards = (
            partial(parallel.substitute_forwards),
            partial(parallel.substitute_backwards),
        )
    try:
        while 0 < energy < math.inf:
            alpha = energy / (forwards(diagonal, beta, y, p, t) or math.nan)
            if not 0 < alpha < math.inf:
                return
            new_energy, max_norm, squares = backwards(diagonal, scaling, alpha, y, p, t, carry, x)
            energy, beta = new_energy, new_energy / energy
            # D y is close to the residual, whose exact value costs another half step.
            distance = target.compare_norms(max_norm, math.sqrt(squares))
            if not distance:
                sweeps.recover_residual(*rows, diagonal, y, t)
                distance = on_core.compute_distance(t[:core])
            yield distance
        if energy == 0:
            yield 0.0
    finally:
        sweeps.solve_rest(*rows, diagonal, core, full_y, x)


def iterate_block(
    matrix: LowerTriangularMatrix,
    diagonal: Vector,
    r: Vector,
    x: Vector,
    targets: Sequence[ResidualTarget],
) -> Generator[float, None, None]:
    """Do `iterate_folded` for each column of the blocks `r` and `x`, in shared passes.

    The columns do not affect each other, and each stops changing once it meets its target. The
    distance is that of the furthest. `r` is overwritten.
    """
    core, rows, diagonal = matrix.core, matrix.rows, np.array(matrix.check_vector(diagonal))
    scaling = allocate_block(core * any(each.row_scaling is not None for each in targets))
    for column, each in zip(scaling.T, targets, strict=False):
        column[:] = 1.0 if each.row_scaling is None else each.row_scaling[:core]
    row_count = sweeps.eliminate_leaves(*rows, core, diagonal)
    sweeps.transform_rhs(*rows, diagonal, r)
    y, (t, p, carry) = r[:core], map(allocate_block, (row_count, core, core))
    energy, beta = np.einsum("ij,ij,i->j", y, y, diagonal[:core]), np.zeros(WIDTH)
    active = energy != 0

    def measure(max_norms: Vector, squares: Vector) -> Vector:
        distances = np.zeros(WIDTH)
        for lane in np.flatnonzero(active).tolist():
            distances[lane] = targets[lane].compare_norms(max_norms[lane], squares[lane] ** 0.5)
        return distances

    try:
        while active.any():
            curvature = sweeps.substitute_forwards(*rows, diagonal, tuple(beta), y, p, t, t[:0])
            alpha = np.where(active, energy / curvature, 0.0)
            if not ((alpha > 0) & (alpha < math.inf))[active].all():
                return
            new_energy, *norms = sweeps.substitute_backwards(
                *rows, diagonal, scaling, tuple(alpha), y, p, t, carry, x
            )
            energy, beta = np.array(new_energy), new_energy / energy
            distances = measure(*norms)
            if (close := active & (distances == 0)).any():
                sweeps.recover_residual(*rows, diagonal, y, t)
                distances[close] = measure(*sweeps.compute_norms(t[:core], scaling))[close]
            active &= (distances != 0) & (energy != 0)
            beta[~active] = 0.0
            yield float(distances[active].max(initial=0.0))
        yield 0.0
    finally:
        sweeps.solve_rest(*rows, diagonal, core, r, x)
