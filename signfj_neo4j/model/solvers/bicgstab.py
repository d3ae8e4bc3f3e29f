"""BiCGSTAB for directed graphs, and the model's own dynamics for when it stalls.

SciPy's version stops on the Euclidean norm alone, and returns its last iterate, not its best.
"""

import math

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector, dot
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.lift import Preconditioner
from signfj_neo4j.model.solvers.target import Target


def bicgstab(
    system: System,
    b: Vector,
    target: Target,
    precondition: Preconditioner,
    limit: int,
    control: Control,
) -> tuple[Vector, int]:
    """The best x that up to `limit` steps find for `system` x = b, and the steps taken."""
    x, r, p = np.zeros_like(b), b, b
    # With b itself as the shadow vector, a sparse b on an acyclic graph breaks down at once.
    shadow = np.random.default_rng(0).standard_normal(len(b))
    rho = dot(shadow, r)
    best, least = x, target.distance_of(b)
    first, steps = least, 0
    while least > 0 and steps < limit and rho != 0:
        steps += 1
        direction = precondition(p)
        image = system.multiply(direction)
        along = dot(shadow, image)
        if along == 0:
            break
        alpha = rho / along
        halfway = r - alpha * image
        sidestep = precondition(halfway)
        side_image = system.multiply(sidestep)
        omega = dot(side_image, halfway) / (dot(side_image, side_image) or 1.0)
        x = x + alpha * direction + omega * sidestep
        r = halfway - omega * side_image
        distance = target.distance_of(r)
        if distance < least:
            best, least = x, distance
        control.report(1 - least / first if math.isfinite(first) else 0.0)
        if omega == 0 or not math.isfinite(distance):
            break
        previous, rho = rho, dot(shadow, r)
        p = r + (rho / previous) * (alpha / omega) * (p - omega * image)
    return best, steps


def sweep(system: System, b: Vector, count: int, control: Control) -> Vector:
    """`count` rounds in which every node updates its opinion. Slow, but it always converges."""
    x = np.zeros_like(b)
    for _ in range(count):
        control.check()
        x += (b - system.multiply(x)) / system.diagonal
    return x
