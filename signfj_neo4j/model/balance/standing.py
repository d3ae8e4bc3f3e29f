"""Finds the nodes that stand out by their ties: the opposed, the bridges, and hostile rings.

Throughout, `pairs` is the symmetric matrix of each pair's summed weight, in any unit.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from signfj_neo4j.model.arrays import Integers, find_top
from signfj_neo4j.model.balance.chance import count_log_sets
from signfj_neo4j.model.balance.multilevel import mark_together
from signfj_neo4j.model.solvers.lift import Sparse

_MIN_RING, _MAX_RING_SHARE, _MIN_HOSTILE_SHARE = 3, 0.1, 2 / 3
_SURPRISE = math.log(1000)
_MIN_BRIDGE_SHARE = 1 / 4
"""A bridge's friendships in a second group weigh at least this share of those in its first."""


@dataclass(frozen=True)
class Ring:
    """A small faction that is friendly inside, and opposed by the rest.

    Attributes:
        members: Its nodes, the most opposed first.
        outside: The number of its ties to other nodes, of which `hostile` are negative.
    """

    members: Integers
    outside: int
    hostile: int


def count_neighbours(pairs: Sparse) -> tuple[Integers, Integers]:
    """Count each node's friends, and its opponents."""
    size = pairs.shape[0]
    row = np.repeat(np.arange(size), np.diff(pairs.indptr))
    return np.bincount(row[pairs.data > 0], minlength=size), np.bincount(
        row[pairs.data < 0], minlength=size
    )


def find_rings(pairs: Sparse, faction: Integers) -> list[Ring]:
    """Find the rings among the factions, the clearest first.

    A ring has at least as many friendships inside as members. Two thirds of its ties to others are
    hostile, and so many that chance would give them to no set of its size, by Chernoff's bound.
    """
    sizes, (_, opponents) = np.bincount(faction), count_neighbours(pairs)
    own, is_inside = np.repeat(faction, np.diff(pairs.indptr)), mark_together(pairs, faction)
    is_hostile = pairs.data < 0
    inside, outside, hostile = (
        np.bincount(own[which], minlength=len(sizes))
        for which in (is_inside & ~is_hostile, ~is_inside, ~is_inside & is_hostile)
    )
    share, usual = hostile / np.maximum(outside, 1), (is_hostile.sum() + 1) / (pairs.nnz + 2)
    evidence = outside * (
        scipy.special.rel_entr(share, usual) + scipy.special.rel_entr(1 - share, 1 - usual)
    )
    log_sets = count_log_sets(len(faction), sizes)
    is_ring = (
        (sizes >= _MIN_RING) & (sizes <= _MAX_RING_SHARE * len(faction)) & (inside >= 2 * sizes)
    )
    is_ring &= (share >= max(_MIN_HOSTILE_SHARE, usual)) & (evidence >= log_sets + _SURPRISE)
    rings = []
    for number in sorted(np.flatnonzero(is_ring[1:]) + 1, key=lambda each: -evidence[each]):
        members = np.flatnonzero(faction == number)
        members = members[np.argsort(-opponents[members], kind="stable")]
        rings.append(Ring(members, int(outside[number]), int(hostile[number])))
    return rings


def find_bridges(pairs: Sparse, group: Integers, count: int) -> dict[int, tuple[int, int]]:
    """Find up to `count` nodes with strong friendships in two of the groups above 0.

    Returns:
        Those two groups for each such node. The one with the most weight in its second comes first.
    """
    size, width = len(group), int(group.max()) + 1
    if width < 3:
        return {}
    cells = np.repeat(np.arange(size) * width, np.diff(pairs.indptr)) + group[pairs.indices]
    weights = np.bincount(cells, np.maximum(pairs.data, 0), size * width).reshape(size, width)[
        :, 1:
    ]
    best = np.argsort(-weights, axis=1, kind="stable")[:, :2]
    first, second = np.take_along_axis(weights, best, axis=1).T
    strength = second * (second >= _MIN_BRIDGE_SHARE * first)
    found = (node for node in find_top(strength, count).tolist() if strength[node])
    return {node: (int(best[node, 0]) + 1, int(best[node, 1]) + 1) for node in found}


def list_closest(pairs: Sparse, node: int, sign: int, count: int) -> list[int]:
    """List a node's strongest friends or, with a `sign` of -1, its strongest opponents."""
    span = slice(pairs.indptr[node], pairs.indptr[node + 1])
    strength = sign * pairs.data[span]
    order = np.argsort(-strength, kind="stable")[:count]
    return list(pairs.indices[span][order[strength[order] > 0]].tolist())
