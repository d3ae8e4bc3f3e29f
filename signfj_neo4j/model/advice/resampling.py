"""Leaves out random ties, in a way that does not depend on the order of the edges."""

from collections.abc import Iterator

import numpy as np

from signfj_neo4j.model.arrays import Indices, Mask
from signfj_neo4j.model.matrix.edges import Edges, hash_edges

_LEFT_OUT = np.uint64(2**64 // 10)
"""An edge is left out if its random 64-bit number is below this, which is one time in ten."""


def sample_ties(edges: Edges, ranks: Indices | None, seed: int, *, by_pair: bool) -> Iterator[Mask]:
    """Yield without end masks that each mark a random tenth of `edges`, to be cut.

    An edge's number is its hash times a random odd multiplier (Dietzfelbinger and others, 1997).

    Args:
        edges: The graph.
        ranks: The order of the nodes by key. Edges are hashed by these, if they are given.
        seed: The seed of the multipliers.
        by_pair: Whether all edges between two nodes count as one tie, and so are cut together.
    """
    source, target = edges.source, edges.target
    if ranks is not None:
        source, target = ranks[source], ranks[target]
    if by_pair and not edges.directed:
        source, target = np.minimum(source, target), np.maximum(source, target)
    hashes = hash_edges(source, target, np.ones(len(source)) if by_pair else edges.weight)
    del source, target
    random = np.random.default_rng([seed, 7])
    while True:
        multiplier = random.integers(2**64, dtype=np.uint64) | np.uint64(1)
        yield hashes * multiplier < _LEFT_OUT
