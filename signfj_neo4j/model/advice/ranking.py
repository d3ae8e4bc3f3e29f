"""Ranks scores that are known only to within their error bounds."""

import numpy as np

from signfj_neo4j.model.arrays import Integers, Mask, Vector


def rank_within_bounds(scores: Vector, errors: Vector | float, count: int) -> Integers:
    """Find the indices of the `count` highest scores, best first.

    Scores that their `errors` cannot tell apart count as equal, and are ordered by index. The order
    is then exactly right for some scores, each within its error of the one given.

    >>> rank_within_bounds(np.array([1.0, 2.0, 2.1, 0.0]), 0.1, 3).tolist()
    [1, 2, 0]
    """
    count = min(count, len(scores))
    if count == 0:
        return np.empty(0, np.int64)
    last = np.partition(scores, -count)[-count]
    order = np.flatnonzero(scores >= last - 2 * np.max(errors))
    order = order[np.argsort(-scores[order], kind="stable")]
    radius = np.broadcast_to(errors, scores.shape)[order]
    runs = np.cumsum(_find_run_starts(scores[order] - radius, scores[order] + radius, count))
    return order[np.lexsort((order, runs))[:count]]


def _find_run_starts(lower: Vector, upper: Vector, count: int) -> Mask:
    """Mark where each run of intervals with a common point starts, up to `count` at least."""
    starts: Mask = np.r_[True, upper[1:] < lower[:-1]]
    firsts = np.flatnonzero(starts)
    chained = np.maximum.reduceat(lower, firsts) > np.minimum.reduceat(upper, firsts)
    ends = np.r_[firsts[1:], len(lower)]
    for first, end in zip(firsts[chained].tolist(), ends[chained].tolist(), strict=True):
        highest = lower[first]
        for index in range(first + 1, end):
            if upper[index] < highest:
                starts[index], highest = True, lower[index]
                if index >= count:
                    return starts
            highest = max(highest, lower[index])
    return starts
