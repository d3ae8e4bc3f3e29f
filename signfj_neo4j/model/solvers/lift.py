"""Builds preconditioners on the lift, to which Laplacian solvers apply.

The lift gives each node a mirror image, and sends every negative edge across to the mirror side.
That turns a signed system on n nodes into an unsigned one on 2n.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.matrix.stubbornness import NEARLY_PINNED

Sparse: TypeAlias = "sparse.csr_array[np.float64]"
Preconditioner: TypeAlias = Callable[[Vector], Vector]


def lift(diagonal: Vector, positive: Sparse, negative: Sparse) -> Sparse:
    """Build the lifted matrix S = [[K + D - A⁺, -A⁻], [-A⁻, K + D - A⁺]].

    `diagonal` is K + D. A⁺ and A⁻ are the absolute values of the `positive` and `negative` weights.

    >>> opponents = sparse.csr_array([[0.0, 1.0], [1.0, 0.0]])
    >>> lift(np.array([2.0, 2.0]), 0 * opponents, opponents).toarray()[0].tolist()
    [2.0, 0.0, 0.0, -1.0]
    """
    within = sparse.diags_array(diagonal, format="csr") - positive
    return sparse.csr_array(sparse.block_array([[within, -negative], [-negative, within]]))


def fold(on_lift: Preconditioner) -> Preconditioner:
    """Turn a preconditioner for the lift S into one for the signed system.

    The result solves S [x; y] = [r; -r] approximately, and returns (x - y) / 2. That treats both
    halves alike. Every iterate of conjugate gradients on the lift then has the form [x; -x], and
    only x needs storing and multiplying.
    """

    def apply(residual: Vector) -> Vector:
        both = on_lift(np.concatenate([residual, -residual]))
        return (both[: len(residual)] - both[len(residual) :]) / 2

    return apply


def build_preconditioner(
    make: Callable[[Sparse], Preconditioner], diagonal: Vector, positive: Sparse, negative: Sparse
) -> Preconditioner:
    """Build a preconditioner for the signed system from one that `make` builds for its lift.

    Nearly pinned rows are only divided by their diagonal. In a factor, its rounding would swamp the
    other rows.
    """
    free = np.flatnonzero(diagonal < NEARLY_PINNED * (positive + negative).sum(axis=1))
    if len(free) == len(diagonal):
        return fold(make(lift(diagonal, positive, negative)))
    if not len(free):
        return lambda residual: residual / diagonal
    inner = fold(make(lift(diagonal[free], positive[free][:, free], negative[free][:, free])))

    def apply(residual: Vector) -> Vector:
        x = residual / diagonal
        x[free] = inner(residual[free])
        return x

    return apply
