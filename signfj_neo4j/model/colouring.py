"""Sorts expressed opinions into the five colour steps that pictures use."""

import numpy as np

from signfj_neo4j.model.arrays import Integers, Vector

FACTION_COUNT = 6
"""This many factions have a colour of their own. More could not be told apart by everybody."""
CUTS = 0.2, 0.6
"""The absolute opinions, as shares of the scale, at which a colour gets one step stronger."""


def assign_colour_steps(opinions: Vector, scale: float) -> Integers:
    """Give each opinion a step from 0 (strongly against) to 4 (strongly for).

    The step is 2 ± the number of `CUTS` that |opinion| / `scale` reaches, with the opinion's sign.

    >>> assign_colour_steps(np.array([-0.4, -0.05, 0.1]), 0.5).tolist()
    [0, 2, 3]
    """
    return 2 + np.sign(opinions).astype(np.int64) * np.digitize(np.abs(opinions) / scale, CUTS)


def fit_colour_scale(opinions: Vector, error: float) -> float:
    """Choose the scale that puts the median absolute opinion midway between the `CUTS`.

    The scale has two digits and is at most 1. An opinion that is not much larger than `error` may
    truly be 0, so it does not count and stays neutral.

    >>> fit_colour_scale(np.array([0.01, -0.02, 0.9, 1e-9, 0.0]), 1e-8)
    0.05
    """
    sizes = np.abs(opinions)[np.abs(opinions) > 4 * error]
    return min(float(f"{np.median(sizes) / np.mean(CUTS):.2g}"), 1.0) if len(sizes) else 1.0
