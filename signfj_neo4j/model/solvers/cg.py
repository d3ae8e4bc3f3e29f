"""Runs conjugate gradients with a given preconditioner, and on a cluster.

Each generator yields the distance to its target after every step. One that ends before it has
yielded 0 has broken down.
"""

import math
from collections.abc import Generator, Sequence

import numpy as np

from signfj_neo4j.model.arrays import Vector, dot
from signfj_neo4j.model.matrix.protocols import Recurrence
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.lift import Preconditioner
from signfj_neo4j.model.solvers.target import ResidualTarget


def iterate_preconditioned(
    system: System, precondition: Preconditioner, r: Vector, x: Vector, target: ResidualTarget
) -> Generator[float, None, None]:
    """Solve `system` x = r by preconditioned conjugate gradients.

    `x` must start at zero, and is updated in place. `precondition` applies an approximate inverse
    of the system, which must be symmetric and positive definite.
    """
    p, old_ru = np.zeros_like(r), math.inf
    while (ru := dot(r, u := precondition(r))) > 0:
        p = u + ru / old_ru * p
        image = system.multiply(p)
        alpha = ru / (dot(p, image) or math.nan)
        if not 0 < alpha < math.inf:
            return
        x += alpha * p
        r, old_ru = r - alpha * image, ru
        yield target.compute_distance(r)
    if ru == 0:
        yield 0.0


def iterate_distributed(
    recurrence: Recurrence, targets: Sequence[ResidualTarget]
) -> Generator[float, None, None]:
    """Run FOLDED on a cluster for all right-hand sides together, and yield the largest distance.

    The preconditioner is Jacobi's, and the recurrence is that of Chronopoulos and Gear, in which
    the workers wait for each other least. A step has β = r·u / (r·u)′ and
    α = r·u / (w·u - β r·u / α′), where ′ marks the last step. `recurrence` is updated in place.
    """
    previous = dict.fromkeys(range(len(targets)), (math.inf, math.inf))
    healthy = True
    while previous:
        indices, steps = list(previous), []
        for index, (ru, wu) in zip(indices, recurrence.multiply(indices).tolist(), strict=True):
            old_ru, old_alpha = previous.pop(index)
            beta = ru / old_ru
            curvature = wu - beta * ru / old_alpha
            if ru > 0 and 0 < curvature < math.inf and ru / curvature > 0:
                steps.append((index, ru / curvature, beta))
                previous[index] = ru, ru / curvature
            elif ru != 0:
                healthy = False
        farthest, norms = 0.0, recurrence.advance(steps).tolist() if steps else []
        for (index, _, _), squares in zip(steps, norms, strict=True):
            distance = targets[index].compare_norms(*map(math.sqrt, squares))
            farthest = max(farthest, distance)
            if distance == 0:
                del previous[index]
        if previous or healthy:
            yield farthest
