"""Minimises a function of a few whole numbers, with as few evaluations as it can.

The method is compass search (Kolda, Lewis and Torczon, 2003). It tries a step each way along each
axis, and halves the step when none helps. Its points lie on a lattice, so searches of similar
functions, such as the errors on different folds, visit the same points and can share evaluations.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

Point: TypeAlias = tuple[int, ...]

_FLAT = 2e-3
"""The search ends once no step raises the function by more than this share of its value."""
_MIN_GAIN = 1e-6
"""A step must lower the function by this share, so that the search does not follow noise."""


def minimise(
    function: Callable[[Point], float], starts: Sequence[Point], axes: Sequence[range], step: int
) -> Point:
    """Find a local minimum of a function that is never negative.

    Args:
        function: The function. It should cache its values.
        starts: The search starts from the best of these points.
        axes: The values that each coordinate may take.
        step: The length of the first step, which is a power of 2.

    >>> minimise(lambda p: (p[0] - 5) ** 2 + (p[1] + 3) ** 2, [(0, 0)], [range(9), range(9)], 4)
    (5, 0)
    """
    best = min(starts, key=function)
    # An axis is left alone once the function is flat along it, until the point moves.
    flat: set[int] = set()
    while step:
        before = best
        for axis in (each for each in range(len(axes)) if each not in flat):
            value, neighbours = function(best), list(list_neighbours(best, axis, axes, step))
            better = (point for point in neighbours if function(point) < value * (1 - _MIN_GAIN))
            if (found := next(better, None)) is not None:
                best = found
                flat.clear()
            elif all(function(point) <= value * (1 + _FLAT) for point in neighbours):
                flat.add(axis)
        if best == before:
            step //= 2
    return best


def list_neighbours(point: Point, axis: int, axes: Sequence[range], step: int) -> Iterator[Point]:
    """Yield the points one `step` away along an axis. A step past its end stops at the end."""
    for offset in (-step, step):
        moved = min(max(point[axis] + offset, axes[axis][0]), axes[axis][-1])
        if moved != point[axis]:
            yield (*point[:axis], moved, *point[axis + 1 :])
