"""Scores predictions against observed opinions, by cross-validation and bootstrap.

The observed nodes are dealt at random into a few hundred batches, and the batches into folds. A
prediction is reduced at once to its errors in each batch, so no candidate's opinions are kept. With
few observations, each batch is one node. See docs/model.md.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import Indices, Mask, Vector
from signfj_neo4j.model.fitting.folds import shuffle_nodes

MAX_FOLDS = 100
_MAX_BATCHES, _RESAMPLES = 500, 2_000
_SMALL_GRAPH, _REPEATS = 1_000, 4
"""Up to this many nodes the luck of the folds matters, so several draws of them are averaged."""
_TAIL = 0.025
"""An interval leaves out this share of the resamples at each end."""
_NEGLIGIBLE = 1e-6
"""A difference in relative error below this may come from the solver, and never counts."""


@dataclass(frozen=True)
class Errors:
    """Holds a prediction's sums of squared and of absolute errors, for each batch of nodes."""

    squared: Vector
    absolute: Vector


class Scorer:
    """Scores predictions of the `observed` opinions, which are NaN where nothing was observed.

    `ranks` puts the nodes in an order that is the same in every store, so that the folds are too.

    Attributes:
        nodes: The observed nodes.
        batch: The batch of each of those nodes.
        everything: A mask of all batches, for a fit to all observations.
        unchanged: The errors of predicting that every node keeps its `internal` opinion.
    """

    def __init__(
        self, internal: Vector, observed: Vector, folds: int, seed: int, ranks: Indices | None
    ) -> None:
        self.nodes = shuffle_nodes(~np.isnan(observed), seed, ranks)
        self.observed = observed[self.nodes]
        count = min(len(self.nodes), _MAX_BATCHES // folds * folds)
        self.batch = np.arange(len(self.nodes)) % count
        self._count, self._folds, self._seed = count, folds, seed
        self._repeats = _REPEATS if len(internal) <= _SMALL_GRAPH else 1
        self.everything: Mask = np.ones(count, bool)
        self.unchanged = self.compare(internal)

    def compare(self, predicted: Vector) -> Errors:
        """Sum the errors in each batch, given a `predicted` opinion for every node of the graph."""
        gaps = predicted[self.nodes] - self.observed
        squared, absolute = (np.bincount(self.batch, each) for each in (gaps * gaps, abs(gaps)))
        return Errors(squared.astype(np.float64), absolute.astype(np.float64))

    def cross_validate(self, fit: Callable[[Mask], Errors]) -> Errors:
        """Collect each fold's errors under the model that `fit` chooses on the other folds.

        `fit` gets a mask of the batches that it may look at, and returns the errors in all batches.
        """
        squared, absolute = np.zeros((2, self._count))
        random = np.random.default_rng([self._seed, 8])
        for _ in range(self._repeats):
            folds = random.permutation(self._count) % self._folds
            for held_out in (folds == fold for fold in range(self._folds)):
                errors = fit(~held_out)
                squared[held_out] += errors.squared[held_out]
                absolute[held_out] += errors.absolute[held_out]
        return Errors(squared / self._repeats, absolute / self._repeats)

    def compute_relative_error(self, errors: Errors) -> float:
        """Compute Σ (zᵢ - yᵢ)² / Σ (sᵢ - yᵢ)², for predicted z, observed y and internal s."""
        return float(errors.squared.sum() / self.unchanged.squared.sum())

    def compute_mean_absolute_error(self, errors: Errors) -> float:
        """Compute the mean of |prediction - observation| over the observed nodes."""
        return float(errors.absolute.sum() / len(self.nodes))

    def estimate_interval(self, errors: Errors) -> list[float]:
        """Estimate a 95% interval for the relative error, by the percentile bootstrap."""
        both = np.array([errors.squared, self.unchanged.squared])
        ours, change = np.hstack([both[:, s].sum(axis=2) for s in self._resample(self._count)])
        # A resample in which nobody changed has no relative error.
        ratios = ours[change > 0] / change[change > 0]
        low, high = np.quantile(ratios, [_TAIL, 1 - _TAIL]).tolist()
        value = self.compute_relative_error(errors)
        return [min(low, value), max(high, value)]

    def beats(self, first: Errors, second: Errors, among: Mask | None = None) -> bool:
        """Tell whether `first` has a lower squared error than `second` by more than chance.

        It must be lower in over 97.5% of the resamples of a paired bootstrap over the batches. If
        `among` is given, only the batches that it marks count.
        """
        among = self.everything if among is None else among
        gains = (second.squared - first.squared)[among]
        if not gains.sum() > _NEGLIGIBLE * self.unchanged.squared[among].sum():
            return False
        if np.isinf(gains).any():
            # The model behind `second` could not be solved.
            return True
        losses = sum(int((gains[s].sum(axis=1) <= 0).sum()) for s in self._resample(len(gains)))
        return losses < _TAIL * _RESAMPLES

    def _resample(self, count: int) -> Iterator[Indices]:
        """Yield the bootstrap's resamples of `count` batches, a hundred rows at a time."""
        random = np.random.default_rng([self._seed, 6])
        for _ in range(_RESAMPLES // 100):
            yield random.integers(count, size=(100, count), dtype=np.int32)
