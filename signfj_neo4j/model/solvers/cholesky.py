"""The CHOLESKY preconditioner, the paper's own, is an approximate Cholesky factor of the lift."""

import approx_chol

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner, Sparse, build_preconditioner


def prepare(diagonal: Vector, positive: Sparse, negative: Sparse) -> Preconditioner:
    """Build the preconditioner for the matrix diagonal - positive + negative."""
    config = approx_chol.Config(seed=0, backend=approx_chol.Backend.Approximate())
    return build_preconditioner(
        lambda lifted: approx_chol.factorize(lifted, config).solve, diagonal, positive, negative
    )
