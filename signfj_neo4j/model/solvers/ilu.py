"""This preconditioner for hard directed graphs is an incomplete LU factorisation."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spilu

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner, Sparse

_MESH_TIES = 12
"""With no more ties than this at any node, a graph is taken for a grid or a road map."""


def prepare(diagonal: Vector, positive: Sparse, negative: Sparse) -> Preconditioner:
    """Build the preconditioner for the matrix diagonal - positive + negative."""
    matrix = sparse.csc_array(sparse.diags_array(diagonal) - positive + negative)
    if max(np.diff(matrix.indptr).max(), np.bincount(matrix.indices).max()) > _MESH_TIES + 1:
        # Around hubs the better ordering takes minutes, and the factor fills in regardless.
        return spilu(matrix, drop_tol=1e-6, fill_factor=5, diag_pivot_thresh=0.0).solve
    return spilu(
        matrix,
        drop_tol=1e-14,
        fill_factor=20,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    ).solve
