"""Splits a graph into two camps, and bounds its frustration index from both sides.

A tie is frustrated if it joins friends in different camps, or opponents in the same one. The
frustration index is the least total weight of frustrated ties, over all splits.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.balance.camp_search import CampSearch
from signfj_neo4j.model.balance.frustration import Score, WholeWeights, score_grouping
from signfj_neo4j.model.balance.multilevel import (
    compute_frustration,
    is_disorderly,
    label_components,
)
from signfj_neo4j.model.balance.packing import CyclePacker, Packing
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.solvers.lift import Sparse

_TEMPERATURES = 1.0, 3.0, 10.0
"""Each round anneals from each of these, because no one start is best on every network."""
_SWEEPS = 100
_WORK, _MAX_ROUNDS, _MAX_PACKINGS = 1_500_000, 12, 4
"""A graph with fewer entries than this gets more rounds, until the two bounds meet."""


@dataclass(frozen=True)
class Camps:
    """Describes a split into two camps.

    Attributes:
        sides: 1 or -1, and 0 for a node with no ties. In each component side 1 is the larger.
        score: How well the split fits the ties.
        lower_bound: No split has less frustration than this.
        optimal: Whether the lower bound proves that no split is better.
    """

    sides: Integers
    score: Score
    lower_bound: float
    optimal: bool

    @property
    def group(self) -> Integers:
        """Each node's camp as 1 or 2, and 0 for a node with no ties."""
        return np.where(self.sides < 0, 2, self.sides)


def find_camps(
    edges: Edges,
    seed: int,
    control: Control,
    ranks: Indices | None = None,
    *,
    thorough: bool = False,
) -> Camps:
    """Split the nodes into two camps with as little frustration as possible.

    The frustration of a split x of 1 and -1 is Σ |w| over the edges with w xᵢ xⱼ < 0. Edge
    direction is ignored.

    Args:
        ranks: Each node's place in the order of the keys. The search numbers the nodes by these, so
            that its result does not depend on the order in which a store holds them.
        thorough: Whether to spend whatever time the lower bound needs. The split stays the same.

    >>> triangle = Edges(3, np.array([0, 1, 0]), np.array([1, 2, 2]), np.array([2.0, 2.0, -1.0]))
    >>> found = find_camps(triangle, 0, Control())
    >>> found.sides.tolist(), found.score.frustration, found.lower_bound
    ([1, 1, 1], 1.0, 1.0)
    """
    ranks = np.arange(edges.size, dtype=np.int32) if ranks is None else ranks
    whole = WholeWeights(edges.renumber(ranks))
    x, packing = search_camps(whole.ties, seed, control)
    bound, frustration = packing.bound if packing else 0.0, compute_frustration(whole.ties, x)
    if bound < frustration and (not packing or (thorough and not packing.complete)):
        packer = CyclePacker(whole.ties, np.random.default_rng([seed, 9]), control)
        bound = max(bound, packer.pack(x, completely=thorough).bound)
    sides = (_orient_sides(whole.ties, x)[ranks] * ~edges.find_isolated()).astype(np.int64)
    score, lower_bound = score_grouping(edges, sides), whole.convert_bound(bound)
    return Camps(sides, score, lower_bound, frustration <= bound and score.meets(lower_bound))


def search_camps(ties: Sparse, seed: int, control: Control) -> tuple[Vector, Packing | None]:
    """Search for a split x of 1 and -1 with little frustration, by rounds of annealing.

    Returns:
        The best split found, and the packing of cycles with the highest lower bound, if one was
            needed. The search ends early once the split meets that bound.
    """
    random = np.random.default_rng([seed, 5])
    search, ones = CampSearch(random, control), np.ones(ties.shape[0])
    rounds = min(max(_WORK // (1 + ties.nnz), 1), _MAX_ROUNDS)
    x, packer = search.anneal(ties, ones), CyclePacker(ties, random, control)
    best: Packing | None = None
    for step, (done, temperature) in enumerate(itertools.product(range(rounds), _TEMPERATURES), 1):
        if compute_frustration(ties, x) <= (best.bound if best else 0):
            break
        control.report(step / (1 + rounds * len(_TEMPERATURES)))
        start = x if done % 2 else ones
        x = search.combine(ties, x, search.anneal(ties, start, temperature, _SWEEPS))
        if temperature == _TEMPERATURES[-1]:
            x = search.flip_clusters(ties, x)
            # A packing that ran out of budget would do so again. On a large graph of disorderly
            # ties it would not improve the split, and is left to the caller who wants its bound.
            if (best and not best.complete) or (rounds == 1 and is_disorderly(ties, x)):
                continue
            packings = [packer.pack(x) for _ in range(min(1 + done, _MAX_PACKINGS))]
            packing = max(packings, key=lambda each: each.bound)
            x = search.flip_clusters(ties, x, packing.components)
            best = best if best and best.bound >= packing.bound else packing
    return x, best


def _orient_sides(ties: Sparse, x: Vector) -> Vector:
    """Make side 1 the larger in each component or, if they are equal, that of its first node."""
    component = label_components(ties, ties.data != 0)
    first = np.unique(component, return_index=True)[1]
    oriented: Vector = x * np.sign(np.bincount(component, x) + x[first] / 2)[component]
    return oriented
