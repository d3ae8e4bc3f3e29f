"""CHOLESKY: an approximate Cholesky factor of the lift, the paper's preconditioner."""

import approx_chol

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner, Sparse, build_preconditioner


def prepare(diagonal: Vector, positive: Sparse, negative: Sparse) -> Preconditioner:
    config = approx_chol.Config(seed=0, backend=approx_chol.Backend.Approximate())
    return build_preconditioner(
        lambda lifted: approx_chol.factorize(lifted, config).solve, diagonal, positive, negative
    )
