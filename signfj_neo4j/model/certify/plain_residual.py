"""The true residual in one double, with a running bound on its rounding.

It takes a third of the time of the one in two doubles, and proves as much where it is far above its
rounding. On a large graph with ordinary weights, that is so at the usual tolerances.
"""

import numpy as np

from signfj_neo4j.model.arrays import EPS, TINY, Vector, max_abs
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix.kernels import Slots, Weights
from signfj_neo4j.model.matrix.prefetching import AHEAD, CROWDED, prefetch
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.matrix.triangle import ONE, Triangle

FEWEST_ENTRIES = 200_000
"""Below this, there is no time to gain."""
_LOOSENING = 1.05


def plain_residual(
    system: System, x: Vector, b: Vector, *, pulled: bool
) -> tuple[Vector, Vector] | None:
    """As `System.residual`, or None if the rounding would loosen a bound by much."""
    matrix = system.matrix
    if not (isinstance(matrix, Triangle) and system.alike and matrix.entry_count >= FEWEST_ENTRIES):
        return None
    r, rounding, kept = np.empty(len(x)), np.empty(len(x)), np.zeros((matrix.core, 2))
    x, b = matrix.checked(x), matrix.checked(b)
    _residual(*matrix.rows, system.least, x, b, pulled, kept, r, rounding)
    sizes = np.abs(r)
    total, peak = float(sizes.sum()), float(sizes.max())
    sizes += rounding
    close = max_abs(sizes) <= _LOOSENING * peak and sizes.sum() <= _LOOSENING * total
    return (r, rounding) if close and np.isfinite(total) else None


@compiled()
def _residual(
    offsets: Slots,
    neighbours: Slots,
    weights: Weights,
    k: float,
    x: Vector,
    b: Vector,
    pulled: bool,
    kept: Vector,
    r: Vector,
    rounding: Vector,
) -> None:
    """A term is rounded twice and each sum once, every time by at most EPS / 2 of its size."""
    i, e, core = np.uint64(len(x)), np.uint64(len(weights)), np.uint64(len(kept))
    while i:
        i -= ONE
        own, first = x[i], offsets[i]
        term = k * (b[i] - own) if pulled else -k * own
        total = term if pulled else term + b[i]
        sizes = abs(term) + abs(total)
        if i < core:
            total += kept[i, 0]
            sizes += kept[i, 1] + abs(total)
        while e > first:
            e -= ONE
            if len(x) > CROWDED:
                soon = neighbours[max(e, AHEAD) - AHEAD]
                prefetch(x, soon)
                prefetch(kept, 2 * soon)
            j, weight = neighbours[e], np.float64(weights[e])
            sign = np.copysign(1.0, weight)
            term = abs(weight) * (sign * x[j] - own)
            total += term
            sizes += abs(term) + abs(total)
            kept[j, 0] = theirs = kept[j, 0] - sign * term
            kept[j, 1] += abs(term) + abs(theirs)
        r[i], rounding[i] = total, 1.01 * EPS * sizes + TINY
