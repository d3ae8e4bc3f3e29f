"""Conjugate gradients in the form of Chronopoulos and Gear: two passes and one wait per step.

With the diagonal as preconditioner this is FOLDED. The vectors are a `Recurrence`'s, so the same
loop drives rows in this process and rows on a cluster.
"""

import math
from collections.abc import Callable, Sequence

from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.protocols import Recurrence
from signfj_neo4j.model.solvers.target import Target


def conjugate_gradients(
    recurrence: Recurrence,
    targets: Sequence[Target],
    control: Control,
    give_up: Callable[[list[float]], bool],
) -> tuple[int, bool]:
    """Iterate on every right-hand side; return the number of steps, and whether all arrived.

    `give_up` sees the least distance to the targets so far, as it stood after each step.
    """
    previous = dict.fromkeys(range(len(targets)), (math.inf, math.inf))
    distances: list[float] = []
    arrived = True
    while previous:
        sides, steps = list(previous), []
        for side, (ru, wu) in zip(sides, recurrence.multiply(sides).tolist(), strict=True):
            old_ru, old_alpha = previous.pop(side)
            beta = ru / old_ru
            curvature = wu - beta * ru / old_alpha
            if ru > 0 and 0 < curvature < math.inf and ru / curvature > 0:
                steps.append((side, ru / curvature, beta))
                previous[side] = ru, ru / curvature
            elif ru != 0:
                arrived = False
        if not steps:
            break
        farthest = 0.0
        for (side, _, _), squares in zip(steps, recurrence.advance(steps).tolist(), strict=True):
            distance = targets[side].distance(*map(math.sqrt, squares))
            farthest = max(farthest, distance)
            if distance == 0:
                del previous[side]
        distances.append(min([farthest, *distances[-1:]]))
        control.report(1 - distances[-1] / distances[0] if 0 < distances[0] < math.inf else 0.0)
        if previous and give_up(distances):
            return len(distances), False
    return len(distances), arrived
