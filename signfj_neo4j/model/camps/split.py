"""This module splits a graph into two camps, and bounds its frustration index from both sides.

A tie is frustrated if it joins friends in different camps, or opponents in the same one. The
frustration index is the least total weight of frustrated ties, over all splits.
"""

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import EPS, Indices, Integers, Vector, max_abs
from signfj_neo4j.model.camps.packing import Packing
from signfj_neo4j.model.camps.search import Search, compute_frustration, label_components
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
        loyalty: Each node's satisfied weight minus its frustrated weight, divided by its degree.
        frustration: The total weight of the frustrated ties.
        lower_bound: No split has less frustration than this.
        balance: 1 - 2 frustration / Σ |w|.
        optimal: Whether the lower bound proves that no split is better.
        rounding: A bound on the rounding error of any loyalty.
    """

    sides: Integers
    loyalty: Vector
    frustration: float
    lower_bound: float
    balance: float
    optimal: bool
    rounding: float


def find_camps(edges: Edges, seed: int, control: Control, ranks: Indices | None = None) -> Camps:
    """Split the nodes into two camps with as little frustration as possible.

    Edge direction is ignored. The search numbers the nodes by `ranks`, if they are given, so that
    its result does not depend on the order in which a store holds them.

    >>> triangle = Edges(3, np.array([0, 1, 0]), np.array([1, 2, 2]), np.array([2.0, 2.0, -1.0]))
    >>> found = find_camps(triangle, 0, Control())
    >>> found.sides.tolist(), found.frustration, found.lower_bound
    ([1, 1, 1], 1.0, 1.0)
    """
    if ranks is not None:
        renumbered = replace(edges, source=ranks[edges.source], target=ranks[edges.target])
        found = find_camps(renumbered, seed, control)
        return replace(found, sides=found.sides[ranks], loyalty=found.loyalty[ranks])
    effective = edges.find_effective()
    a, b, weight = edges.source[effective], edges.target[effective], edges.weight[effective]
    sizes = np.abs(weight)
    total = float(sizes.sum())
    # In whole units, rounded down, every sum is exact and the bound holds for the true weights.
    exponent = 50 - math.frexp(total)[1]
    units = np.floor(np.ldexp(sizes, exponent))
    raised, units = np.count_nonzero(units == 0), np.maximum(units, 1)
    half = sparse.csr_array((np.sign(weight) * units, (a, b)), shape=(edges.size, edges.size))
    ties = sparse.csr_array(half + half.T)
    ties.eliminate_zeros()
    # Of a friendship and an opposition between one pair, the lighter is frustrated at least.
    unavoidable = (float(units.sum()) - float(np.abs(ties.data).sum()) / 2) / 2
    x, bound, optimal = _search(ties, np.random.default_rng([seed, 5]), control)
    x = _orient_sides(ties, x)
    agreement = weight * x[a] * x[b]
    degree, loyal = (_sum_at_ends(a, b, each, edges.size) for each in (sizes, agreement))
    frustrated = math.fsum(sizes[agreement < 0].tolist())
    return Camps(
        (x * (degree > 0)).astype(np.int64),
        loyal / np.where(degree > 0, degree, 1),
        frustrated,
        math.ldexp(max(unavoidable + bound - raised, 0.0), -exponent),
        1 - 2 * frustrated / (total or 1.0),
        optimal,
        (2 * max_abs(_sum_at_ends(a, b, np.ones(len(a)), edges.size)) + 64) * EPS,
    )


def _search(
    ties: Sparse, random: np.random.Generator, control: Control
) -> tuple[Vector, float, bool]:
    """Return the best split found, a lower bound on the frustration, and whether they meet."""
    search, ones = Search(random, control), np.ones(ties.shape[0])
    rounds = min(max(_WORK // (1 + ties.nnz), 1), _MAX_ROUNDS)
    x, bound, pack = search.anneal(ties, ones), 0.0, Packing(ties, random, control)
    for step, (done, temperature) in enumerate(itertools.product(range(rounds), _TEMPERATURES), 1):
        if compute_frustration(ties, x) <= bound:
            break
        control.report(step / (1 + rounds * len(_TEMPERATURES)))
        start = x if done % 2 else ones
        x = search.combine(ties, x, search.anneal(ties, start, temperature, _SWEEPS))
        if temperature == _TEMPERATURES[-1]:
            x = search.flip_clusters(ties, x)
            packings = [pack(x) for _ in range(min(1 + done, _MAX_PACKINGS))]
            packed, clusters = max(packings, key=lambda packing: packing[0])
            x, bound = search.flip_clusters(ties, x, clusters), max(bound, packed)
    return x, bound, compute_frustration(ties, x) <= bound


def _orient_sides(ties: Sparse, x: Vector) -> Vector:
    """Make side 1 the larger in each component or, if they are equal, that of its first node."""
    component = label_components(ties, ties.data != 0)
    first = np.unique(component, return_index=True)[1]
    oriented: Vector = x * np.sign(np.bincount(component, x) + x[first] / 2)[component]
    return oriented


def _sum_at_ends(a: Indices, b: Indices, values: Vector, size: int) -> Vector:
    return (np.bincount(a, values, size) + np.bincount(b, values, size)).astype(np.float64)
