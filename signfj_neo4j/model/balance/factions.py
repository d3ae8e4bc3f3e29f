"""Groups the nodes into any number of factions, and bounds the least frustration.

The problem is correlation clustering (Bansal, Blum and Chawla 2004), and it is NP-hard. A search
gives the factions, and a packing of cycles proves how much better any others could be.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.balance.camp_search import CampSearch
from signfj_neo4j.model.balance.camps import search_camps
from signfj_neo4j.model.balance.faction_search import FactionSearch, split_unconnected
from signfj_neo4j.model.balance.frustration import Score, WholeWeights, score_grouping
from signfj_neo4j.model.balance.multilevel import (
    build_symmetric,
    compute_frustration,
    is_disorderly,
)
from signfj_neo4j.model.balance.packing import COARSE, FINE, CyclePacker, Packing
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.solvers.lift import Sparse

MAX_RELATED = 10
"""The relations between factions are given for this many of the largest."""
_TEMPERATURES = 0.5, 3.0, 1.0, 10.0
"""The rounds anneal from these in turn, because no one start is best on every network."""
_SWEEPS = 100
_DENSE = 100
"""A graph is dense if its mean degree is above this."""
_WORK, _MAX_ROUNDS = 1_200_000, 24
"""A graph with fewer entries than this gets further rounds, until the two bounds meet."""


@dataclass(frozen=True)
class Factions:
    """Describes a grouping into factions, each of which is connected by friendships.

    Attributes:
        faction: Each node's faction, numbered from 1 by falling size. A node that is alone has 0.
        score: How well the factions fit the ties.
        lower_bound: No grouping has less frustration than this.
        optimal: Whether the lower bound proves that no grouping is better.
    """

    faction: Integers
    score: Score
    lower_bound: float
    optimal: bool

    @property
    def sizes(self) -> Integers:
        """The sizes of the factions 1, 2 and so on."""
        return np.bincount(self.faction)[1:]


def find_factions(
    edges: Edges, seed: int, control: Control, ranks: Indices | None = None
) -> Factions:
    """Group the nodes into factions with as little frustration as possible.

    The frustration is Σ |w| over the positive edges between factions and the negative edges within
    them. It is at most that of `find_camps` with the same arguments, which mean the same here. Edge
    direction is ignored.

    >>> path = Edges(4, np.array([0, 1, 2]), np.array([1, 2, 3]), np.array([-1.0, 1.0, -1.0]))
    >>> found = find_factions(path, 0, Control())
    >>> found.faction.tolist(), found.score.frustration, found.optimal
    ([0, 1, 1, 0], 0.0, True)
    """
    ranks = np.arange(edges.size, dtype=np.int32) if ranks is None else ranks
    whole = WholeWeights(edges.renumber(ranks))
    group, bound = _search(whole.ties, seed, control)
    group = split_unconnected(whole.ties, group)
    score, lower_bound = score_grouping(edges, group[ranks]), whole.convert_bound(bound)
    optimal = compute_frustration(whole.ties, group) <= bound and score.meets(lower_bound)
    return Factions(number_by_size(group)[ranks], score, lower_bound, optimal)


def _search(ties: Sparse, seed: int, control: Control) -> tuple[Integers, float]:
    """Return the best grouping found, and a lower bound on the frustration."""
    searching, packing = np.random.default_rng([seed, 10]).spawn(2)
    search, ones = FactionSearch(searching, control), np.ones(ties.shape[0])
    rounds = min(_WORK // (1 + ties.nnz), _MAX_ROUNDS)
    control.step(0, 3)

    def pack(lengths: Sequence[int]) -> Packing:
        return CyclePacker(ties, packing, control).pack(ones, lengths)

    def add_camps(group: Integers) -> Integers:
        camps = split_unconnected(ties, search_camps(ties, seed, control)[0])
        return search.combine(ties, group, search.move_clusters(ties, search.anneal(ties, camps)))

    def search_first() -> tuple[Integers, bool]:
        """Search while the cycles are packed. No bound would spare disorderly ties the camps."""
        group = search.search_once(ties, 20)
        with_camps = not rounds and is_disorderly(ties, group)
        return add_camps(group) if with_camps else group, with_camps

    # On a dense graph, one search for a path of three ties would look at the whole matrix.
    is_dense = ties.nnz > _DENSE * len(ones)
    searched, best = threads.run_both(search_first, lambda: pack(FINE if is_dense else COARSE))
    group, has_camps = searched
    control.step(1, 3)
    for done in range(rounds):
        if compute_frustration(ties, group) <= best.bound:
            break
        control.report(done / rounds)
        # Every third round starts anew, from everybody alone.
        start = group if done % 3 else np.arange(len(group))
        other = search.anneal(ties, start, _TEMPERATURES[done % len(_TEMPERATURES)], _SWEEPS)
        group = search.combine(ties, group, search.move_clusters(ties, other))
        if best.complete and not done % 2:
            best = max(best, pack(FINE), key=lambda each: each.bound)
    control.step(2, 3)
    if not (has_camps or _beats_all_camps(ties, group, best, searching, control)):
        group = add_camps(group)
    return group, best.bound


def _beats_all_camps(
    ties: Sparse, group: Integers, packing: Packing, random: np.random.Generator, control: Control
) -> bool:
    """Try to prove that no split in two is better than `group`, which spares the search for one.

    Two camps frustrate a tie of every cycle with an odd number of negative ties. So such cycles, in
    the weight that the `packing` for factions left unused, add to its bound. Those of negative ties
    alone are quicker to find, and often enough.
    """
    gap, unused = compute_frustration(ties, group) - packing.bound, packing.unused
    if gap <= 0:
        return True
    start = np.where(group == np.bincount(group).argmax(), 1.0, -1.0)
    for usable in (unused.data < 0, unused.data != 0):
        rest = build_symmetric(
            unused.data[usable], unused.row[usable], unused.col[usable], len(group)
        )
        x = CampSearch(random, control).anneal(rest, start)
        if compute_frustration(rest, x) >= gap and (
            CyclePacker(rest, random, control).pack(x, COARSE).bound >= gap
        ):
            return True
    return False


def number_by_size(group: Integers) -> Integers:
    """Number the groups from 1 by falling size, and give 0 to each node that is alone."""
    sizes = np.bincount(group)
    number = np.argsort(np.argsort(-sizes, kind="stable")) + 1
    return np.where(sizes > 1, number, 0)[group]


def sum_relations(edges: Edges, group: Integers, count: int) -> tuple[Vector, Vector]:
    """Sum the friendly and the hostile weight between the groups 1 to `count`, and within each.

    Returns:
        Two symmetric matrices of absolute weights, in which row 0 is for group 1.

    >>> path = Edges(3, np.array([0, 1]), np.array([1, 2]), np.array([2.0, -3.0]))
    >>> [each.tolist() for each in sum_relations(path, np.array([1, 1, 2]), 2)]
    [[[2.0, 0.0], [0.0, 0.0]], [[0.0, 3.0], [3.0, 0.0]]]
    """
    listed = edges.mark_within((group > 0) & (group <= count)) & (edges.source != edges.target)
    a, b, weight = group[edges.source[listed]], group[edges.target[listed]], edges.weight[listed]
    cells = ((a - 1) * count + b - 1) * 2 + (weight < 0)
    sums = np.bincount(cells, np.abs(weight), 2 * count**2).astype(np.float64)
    friendly, hostile = (sums[sign::2].reshape(count, count) for sign in (0, 1))
    return _add_transpose(friendly), _add_transpose(hostile)


def _add_transpose(matrix: Vector) -> Vector:
    return np.where(np.eye(len(matrix), dtype=bool), matrix, matrix + matrix.T)
