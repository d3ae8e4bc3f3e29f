"""Samples a part of a graph that is small enough to be drawn."""

import itertools
import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Integers, Mask, find_top
from signfj_neo4j.model.matrix.edges import Edges

_TIES_PER_NODE = 4
_FRIENDS_PER_NODE, _MAX_OUTLINED = 3, 10
"""An outline keeps so many friendships of each node, and the hostility among so many groups."""
_MIN_TIES = 12
"""With fewer ties, the share of opponents could not be kept within `_SHARE_ERROR`."""
_SHARE_ERROR = 0.045


@dataclass(frozen=True)
class Neighbourhood:
    """Lists the nodes to draw, and the indices of the edges to draw between them.

    The two counts are of the positive and the negative edges among `nodes` that `ties` omits.
    """

    nodes: list[int]
    ties: Integers
    omitted_friends: int
    omitted_opponents: int


def sample_neighbourhood(
    edges: Edges, seeds: Sequence[int], hops: int, limit: int, control: Control
) -> Neighbourhood:
    """Choose up to `limit` nodes within `hops` of the seeds, and a sample of their ties.

    The strongest ties are followed first. The seeds take turns to add a node, so that one hub does
    not fill the picture. The sample keeps about the true share of negative ties.

    >>> path = Edges(4, np.array([0, 1, 2]), np.array([1, 2, 3]), np.array([1.0, -2.0, 1.0]))
    >>> part = sample_neighbourhood(path, [1], 1, 2, Control())
    >>> part.nodes, part.ties.tolist()
    ([1, 2], [1])
    """
    effective = edges.find_effective()
    # Each node, with the edge that first reached it.
    reached = dict.fromkeys(seeds[:limit], -1)

    def list_ties(node: int) -> Integers:
        control.check()
        ties = np.flatnonzero(((edges.source == node) | (edges.target == node)) & effective)
        return ties[np.argsort(-np.abs(edges.weight[ties]), kind="stable")]

    def explore(seed: int) -> Iterator[bool]:
        frontier = deque([(seed, 0)])
        while frontier and frontier[0][1] < hops:
            node, distance = frontier.popleft()
            for tie in list_ties(node):
                other = int(edges.source[tie]) + int(edges.target[tie]) - node
                if other not in reached:
                    reached[other] = int(tie)
                    frontier.append((other, distance + 1))
                    yield True

    explorers = deque(map(explore, list(reached)))
    while explorers and len(reached) < limit:
        if next(explorer := explorers.popleft(), False):
            explorers.append(explorer)
    inside = np.zeros(edges.size, bool)
    inside[list(reached)] = True
    among = np.flatnonzero(edges.mark_within(inside) & effective)
    count = max(_TIES_PER_NODE * limit, _MIN_TIES)
    drawn = _sample_ties(edges, among, np.isin(among, list(reached.values())), count)
    omitted = edges.weight[np.setdiff1d(among, drawn)]
    return Neighbourhood(list(reached), drawn, int((omitted > 0).sum()), int((omitted < 0).sum()))


def sample_groups(
    edges: Edges, group: Integers, shown: Sequence[int], limit: int, control: Control
) -> Neighbourhood:
    """Choose up to `limit` nodes that show each of the groups `shown`, and a sample of their ties.

    That is the whole graph if it fits, and otherwise the hubs of each group and their neighbours.

    Args:
        group: Each node's group.
        shown: The numbers of the groups to show.
    """
    counts = edges.count_ties().astype(np.float64)
    seeds = find_top(counts, limit)
    members = [nodes for each in shown if len(nodes := np.flatnonzero(group == each))]
    if edges.size > limit and members:
        # Two fifths of the nodes are hubs, which leaves room for their neighbours.
        share = math.ceil(2 * limit / (5 * max(len(members), 2)))
        seeds = np.concatenate([nodes[find_top(counts[nodes], share)] for nodes in members])
    return sample_neighbourhood(edges, seeds.tolist(), limit, limit, control)


def _sample_ties(edges: Edges, ties: Integers, linking: Mask, count: int) -> Integers:
    """Choose `count` ties with about the true share of opponents, preferring `linking` ones."""
    if len(ties) <= count:
        return ties
    negative = edges.weight[ties] < 0
    proportional, leeway = round(count * float(negative.mean())), int(_SHARE_ERROR * count - 0.5)
    linked = np.clip(proportional, (linking & negative).sum(), count - (linking & ~negative).sum())
    opponents = int(np.clip(linked, proportional - leeway, proportional + leeway))
    drawn = [
        _order_round_robin(edges, ties[selected], linking[selected])[:quota]
        for selected, quota in ((negative, opponents), (~negative, count - opponents))
    ]
    return np.sort(np.concatenate(drawn))


def _order_round_robin(edges: Edges, ties: Integers, first: Mask) -> Integers:
    """Order the ties: each node's strongest, then each node's second strongest, and so on."""
    # Equal ties are shuffled, or they would all lead to the nodes that were stored first.
    shuffled = np.random.default_rng(0).permutation(len(ties))
    order = np.lexsort((shuffled, -np.abs(edges.weight[ties]), ~first))
    ties, first = ties[order], first[order]
    return ties[np.lexsort((_find_turns(edges, ties), ~first))]


def _find_turns(edges: Edges, ties: Integers) -> Integers:
    """Count, for each tie, the earlier ones in `ties` at whichever of its ends has fewer."""
    ends = np.column_stack((edges.source[ties], edges.target[ties])).ravel()
    by_node, turn = np.argsort(ends, kind="stable"), np.empty(len(ends), np.int64)
    turn[by_node] = np.arange(len(ends)) - np.searchsorted(ends[by_node], ends[by_node])
    return np.asarray(turn.reshape(-1, 2).min(axis=1))


@dataclass(frozen=True)
class Opposition:
    """One edge that stands for the `count` hostile ties between two groups, with their weight."""

    source: int
    target: int
    weight: float
    count: int


def outline_groups(
    edges: Edges, group: Integers, nodes: list[int]
) -> tuple[Neighbourhood, list[Opposition]]:
    """Choose ties among `nodes` under which a spring layout keeps the groups apart.

    Each node keeps its strongest friendships within its group, or any if its group is 0. All
    hostile ties between two groups become one edge, which joins nodes with few ties, so that it
    does not pull the groups' middles together.
    """
    is_shown = np.isin(np.arange(edges.size), nodes)
    effective, a, b = edges.find_effective(), group[edges.source], group[edges.target]
    among = edges.mark_within(is_shown) & effective
    ties = np.flatnonzero(among & (edges.weight > 0) & ((a == b) | (a * b == 0)))
    ties = ties[np.argsort(-edges.weight[ties], kind="stable")]
    is_kept = _find_turns(edges, ties) < _FRIENDS_PER_NODE
    source, target = edges.source[ties], edges.target[ties]
    # The strongest ties that connect a group keep it from drifting apart in pieces.
    ranked: Any = sparse.coo_array(
        (np.arange(1.0, len(ties) + 1), (source, target)), (edges.size,) * 2
    )
    tree: Any = sparse.csgraph.minimum_spanning_tree(sparse.csr_array(ranked)).tocoo()
    is_kept |= np.isin(
        source.astype(np.int64) * edges.size + target,
        tree.row.astype(np.int64) * edges.size + tree.col,
    )
    drawn = np.sort(ties[is_kept])
    counts = edges.select(drawn).count_ties()
    anchors = {
        int(group[node]): node
        for node in sorted(nodes, key=counts.__getitem__, reverse=True)
        if group[node]
    }
    largest = sorted(anchors, key=abs)[:_MAX_OUTLINED]
    hostile, sums = np.flatnonzero(effective & (edges.weight < 0) & (a != b)), []
    low, high = np.minimum(a, b)[hostile], np.maximum(a, b)[hostile]
    for first, second in itertools.combinations(sorted(largest), 2):
        if len(between := hostile[(low == first) & (high == second)]):
            sums.append(
                Opposition(
                    anchors[first],
                    anchors[second],
                    float(edges.weight[between].sum()),
                    len(between),
                )
            )
    friends, opponents = (
        int(np.count_nonzero(among & (sign * edges.weight > 0))) for sign in (1, -1)
    )
    return Neighbourhood(nodes, drawn, friends - len(drawn), opponents), sums
