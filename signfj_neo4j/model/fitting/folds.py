"""Deals nodes into the folds of a cross-validation."""

import numpy as np

from signfj_neo4j.model.arrays import Indices, Integers, Mask


def shuffle_nodes(nodes: Mask, seed: int, ranks: Indices | None) -> Integers:
    """List the marked nodes in a random order. Every n-th of the list makes one of n folds.

    Given the `ranks` of the nodes' keys, the result does not depend on how a store numbers them.
    """
    positions = np.flatnonzero(nodes)
    if ranks is not None:
        positions = positions[np.argsort(ranks[positions], kind="stable")]
    return np.random.default_rng([seed, 5]).permutation(positions)
