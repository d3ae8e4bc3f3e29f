"""Predicts observed opinions without using who is tied to whom."""

import numpy as np

from signfj_neo4j.model.arrays import Integers, Mask, Vector, dot
from signfj_neo4j.model.fitting.scoring import Errors, Scorer


def fit_towards_mean(scorer: Scorer, internal: Vector, component: Integers) -> Errors:
    """Cross-validate the prediction that everybody moves a share β of the way to the mean opinion.

    The prediction is s + β (m - s), where m is the mean of the `internal` opinions s in each node's
    connected `component`. β is fitted by least squares, and is at most 1.
    """
    pull = (np.bincount(component, internal) / np.bincount(component))[component] - internal
    change = scorer.observed - internal[scorer.nodes]

    def fit(training: Mask) -> Errors:
        used = training[scorer.batch]
        share = min(_fit_slope(pull[scorer.nodes][used], change[used]), 1.0)
        return scorer.compare(internal + share * pull)

    return scorer.cross_validate(fit)


def fit_straight_line(scorer: Scorer, internal: Vector) -> Errors:
    """Cross-validate the least-squares prediction a + b s from the `internal` opinions s.

    It fits well if only the scale of the opinions has changed.
    """

    def fit(training: Mask) -> Errors:
        used = training[scorer.batch]
        before, after = internal[scorer.nodes][used], scorer.observed[used]
        slope = _fit_slope(before - before.mean(), after - after.mean())
        return scorer.compare(after.mean() + slope * (internal - before.mean()))

    return scorer.cross_validate(fit)


def _fit_slope(x: Vector, y: Vector) -> float:
    """Fit y = slope x by least squares. An x that is only rounding error has no slope."""
    return dot(x, y) / dot(x, x) if np.abs(x).max() > 1e-12 else 0.0
