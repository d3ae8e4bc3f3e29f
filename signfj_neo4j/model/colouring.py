"""Expressed opinions in five steps, for a picture."""

import numpy as np

from signfj_neo4j.model.arrays import Integers, Vector

CUTS = 0.2, 0.6


def assign_colour_steps(opinions: Vector, scale: float) -> Integers:
    """From 0, strongly against, to 4, strongly for.

    >>> assign_colour_steps(np.array([-0.4, -0.05, 0.1]), 0.5).tolist()
    [0, 2, 3]
    """
    return 2 + np.sign(opinions).astype(np.int64) * np.digitize(np.abs(opinions) / scale, CUTS)


def fit_colour_scale(opinions: Vector, error: float) -> float:
    """The scale, to two digits and at most 1, that puts the median voice midway between the cuts.

    An opinion near its `error` may truly be 0, so it does not count and stays neutral.

    >>> fit_colour_scale(np.array([0.01, -0.02, 0.9, 1e-9, 0.0]), 1e-8)
    0.05
    """
    sizes = np.abs(opinions)[np.abs(opinions) > 4 * error]
    return min(float(f"{np.median(sizes) / np.mean(CUTS):.2g}"), 1.0) if len(sizes) else 1.0
