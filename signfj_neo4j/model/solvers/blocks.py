"""This preconditioner for directed graphs is an LU factor of a block triangular matrix.

The blocks are the strongly connected components, and only the edges within large ones are left out.
With the components in topological order, the factor hardly fills in. It solves exactly for chains
and for the many small components that listen to no other, which are what slows BiCGSTAB on social
graphs.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner, Sparse

_MAX_COMPONENT = 300


def prepare(diagonal: Vector, positive: Sparse, negative: Sparse) -> Preconditioner:
    """Build the preconditioner for the matrix diagonal - positive + negative."""
    ties = sparse.coo_array(negative - positive)
    # SciPy numbers the components in a topological order. Only the fill depends on that.
    component = csgraph.connected_components(ties, connection="strong")[1]
    large = np.bincount(component)[component] > _MAX_COMPONENT
    selected = (component[ties.row] != component[ties.col]) | ~large[ties.row]
    if not selected.any():
        raise ValueError("all edges are within large strongly connected components")
    order = np.argsort(component, kind="stable")
    position = np.argsort(order)
    ends = position[ties.row[selected]], position[ties.col[selected]]
    matrix = sparse.coo_array((ties.data[selected], ends), shape=ties.shape)
    factor = splu(
        sparse.csc_array(matrix + sparse.diags_array(diagonal[order])),
        permc_spec="NATURAL",
        diag_pivot_thresh=0.0,
        relax=1,
        panel_size=1,
        options={"SymmetricMode": True},
    )
    return lambda residual: factor.solve(residual[order])[position]
