"""An incomplete LU factorisation: the preconditioner of hard directed graphs."""

from scipy import sparse
from scipy.sparse.linalg import spilu

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner, Sparse


def prepare(diagonal: Vector, positive: Sparse, negative: Sparse) -> Preconditioner:
    matrix = sparse.csc_array(sparse.diags_array(diagonal) - positive + negative)
    return spilu(matrix, drop_tol=1e-6, fill_factor=5, diag_pivot_thresh=0.0).solve
