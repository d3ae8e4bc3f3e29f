"""This module estimates the balance that chance alone gives, which is high on sparse graphs."""

from dataclasses import replace

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.camps.split import find_camps
from signfj_neo4j.model.choices import Aggregation
from signfj_neo4j.model.matrix.edges import Edges

_WORK, _MAX_SHUFFLES = 1_000, 8
"""A graph with fewer pairs than this is shuffled several times, as its shuffles differ more."""


def estimate_chance_balance(edges: Edges, seed: int, control: Control) -> float:
    """Estimate the mean balance of the best split in random graphs with these degrees and weights.

    The result depends only on the sorted degrees and weights, and so not on how the nodes are
    numbered.

    >>> friends = Edges(3, np.array([0, 1]), np.array([1, 2]), np.array([1.0, 2.0]))
    >>> estimate_chance_balance(friends, 0, Control())
    1.0
    """
    weights = edges.weight[edges.find_effective()]
    if not (weights < 0).any():
        return 1.0
    pairs, _ = replace(edges, directed=False).merge(Aggregation.SUM)
    weight, degree = np.sort(pairs.weight[pairs.find_effective()]), np.sort(pairs.count_ties())
    ends, random = np.repeat(np.arange(edges.size), degree), np.random.default_rng([seed, 6])
    balances = []
    for _ in range(min(max(_WORK // (1 + len(weight)), 1), _MAX_SHUFFLES)):
        source, target = random.permutation(ends).reshape(2, -1)
        balances.append(
            find_camps(Edges(edges.size, source, target, weight), seed, control).balance
        )
    # Half of the weight that cancels within a pair is frustrated, however the pairs are shuffled.
    return float(np.mean(balances) * np.abs(weight).sum() / np.abs(weights).sum())
