"""Solves directed graphs by BiCGSTAB, and by Jacobi sweeps when that stalls.

SciPy's BiCGSTAB stops on the Euclidean norm alone, and returns its last iterate, not its best.
"""

import math

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector, dot
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.lift import Preconditioner
from signfj_neo4j.model.solvers.target import ResidualTarget


def bicgstab(
    system: System,
    b: Vector,
    target: ResidualTarget,
    precondition: Preconditioner,
    limit: int,
    control: Control,
) -> tuple[Vector, int]:
    """Solve `system` x = b by BiCGSTAB, and return the best x and the number of steps taken.

    It starts from 0, and stops at `target`, at a breakdown, or after `limit` steps. `precondition`
    is an approximate inverse of the system, and is applied on the right.
    """
    x, r, p = np.zeros_like(b), b, b
    # With b itself as the shadow vector, a sparse b on an acyclic graph breaks down at once.
    shadow = np.random.default_rng(0).standard_normal(len(b))
    rho = dot(shadow, r)
    best, best_distance = x, target.compute_distance(b)
    first, steps = best_distance, 0
    while best_distance > 0 and steps < limit and rho != 0:
        steps += 1
        p_hat = precondition(p)
        v = system.multiply(p_hat)
        shadow_v = dot(shadow, v)
        if shadow_v == 0:
            break
        alpha = rho / shadow_v
        s = r - alpha * v
        s_hat = precondition(s)
        t = system.multiply(s_hat)
        omega = dot(t, s) / (dot(t, t) or 1.0)
        x = x + alpha * p_hat + omega * s_hat
        r = s - omega * t
        distance = target.compute_distance(r)
        if distance < best_distance:
            best, best_distance = x, distance
        control.report(1 - best_distance / first if math.isfinite(first) else 0.0)
        if omega == 0 or not math.isfinite(distance):
            break
        previous, rho = rho, dot(shadow, r)
        p = r + (rho / previous) * (alpha / omega) * (p - omega * v)
    return best, steps


def sweep(system: System, b: Vector, count: int, control: Control) -> Vector:
    """Solve `system` x = b roughly, by `count` Jacobi sweeps x ← (K + D)⁻¹ (b + A x) from 0.

    These are the model's own dynamics, which are slow but sure to converge.
    """
    x = np.zeros_like(b)
    for _ in range(count):
        control.check()
        x += (b - system.multiply(x)) / system.diagonal
    return x
