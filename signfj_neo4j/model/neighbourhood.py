"""A small, connected part of a graph around some nodes."""

from collections import deque
from collections.abc import Iterator, Sequence

import numpy as np

from signfj_neo4j.model.arrays import Integers, top
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.edges import Edges


def neighbourhood(
    edges: Edges,
    seeds: Sequence[int],
    hops: int,
    most_nodes: int,
    most_edges: int,
    control: Control,
) -> tuple[list[int], Integers]:
    """The nodes within `hops` of the seeds, and edges among them; by strength where not all fit.

    The seeds take turns to add a node, so that one hub does not fill the picture.

    >>> path = Edges(4, np.array([0, 1, 2]), np.array([1, 2, 3]), np.array([1.0, -2.0, 1.0]))
    >>> nodes, ties = neighbourhood(path, [1], 1, 2, 10, Control())
    >>> nodes, ties.tolist()
    ([1, 2], [1])
    """
    real = (edges.source != edges.target) & (edges.weight != 0)
    # Each node, with the edge that first reached it.
    reached = dict.fromkeys(seeds[:most_nodes], -1)

    def ties_of(node: int) -> Integers:
        control.check()
        ties = np.flatnonzero(((edges.source == node) | (edges.target == node)) & real)
        return ties[np.argsort(-np.abs(edges.weight[ties]), kind="stable")]

    def explore(seed: int) -> Iterator[bool]:
        frontier = deque([(seed, 0)])
        while frontier and frontier[0][1] < hops:
            node, distance = frontier.popleft()
            for tie in ties_of(node):
                other = int(edges.source[tie]) + int(edges.target[tie]) - node
                if other not in reached:
                    reached[other] = int(tie)
                    frontier.append((other, distance + 1))
                    yield True

    explorers = deque(map(explore, list(reached)))
    while explorers and len(reached) < most_nodes:
        if next(explorer := explorers.popleft(), False):
            explorers.append(explorer)
    inside = np.zeros(edges.size, bool)
    inside[list(reached)] = True
    among = np.flatnonzero(inside[edges.source] & inside[edges.target] & real)
    strength = np.where(np.isin(among, list(reached.values())), np.inf, abs(edges.weight[among]))
    return list(reached), np.sort(among[top(strength, most_edges)])
