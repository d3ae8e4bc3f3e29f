"""The AMG preconditioner is one cycle of algebraic multigrid on the lift."""

import pyamg

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner, Sparse, build_preconditioner


def _build_cycle(lifted: Sparse) -> Preconditioner:
    hierarchy = pyamg.smoothed_aggregation_solver(
        lifted,
        # Smoothing the aggregates around a hub would fill the coarse matrices.
        smooth=None,
        # Nodes without edges never aggregate, so the coarsest matrix can be large.
        coarse_solver="splu",
    )
    cycle: Preconditioner = hierarchy.aspreconditioner().matvec
    # The coarsest matrix is factorised on first use, and a failure belongs here.
    cycle(lifted.diagonal())
    return cycle


def prepare(diagonal: Vector, positive: Sparse, negative: Sparse) -> Preconditioner:
    """Build the preconditioner for the matrix diagonal - positive + negative."""
    return build_preconditioner(_build_cycle, diagonal, positive, negative)
