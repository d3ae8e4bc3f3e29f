"""This module lays out the network picture: each camp is a disc of dots, with friends close."""

from dataclasses import dataclass

import networkx as nx
import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from signfj_neo4j.analyses.findings import Network, Opinions
from signfj_neo4j.model import colouring
from signfj_neo4j.model.arrays import Vector

WIDTH, _MARGIN, _GAP = 760, 8, 70
_MAX_DISC_RADIUS, _MAX_SLOT_RADIUS = 230, 34
"""The largest radii of a camp's disc and of the space for one dot."""
_HEADING_HEIGHT = 26
OPINION_COLOURS = "#a64b00", "#fdb863", "#e3e3e3", "#92c5de", "#2166ac"
CAMP_COLOURS = {1: "#1b7837", -1: "#762a83"}
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


@dataclass(frozen=True)
class Disc:
    """A disc shows one camp, of whose `size` nodes `shown` are drawn."""

    side: int
    x: float
    radius: float
    shown: int
    size: int


@dataclass(frozen=True)
class Picture:
    """A picture holds the coordinates and colours from which the template draws the SVG."""

    height: float
    y: float
    """The height at which the discs' centres lie."""
    discs: list[Disc]
    slot_radius: float
    """The radius of the space that one dot has."""
    centres: dict[int, tuple[float, float]]
    fills: dict[int, str]
    friends: str
    opponents: str
    """`friends` and `opponents` are the SVG paths of the positive and the negative ties."""
    scale: float | None
    """The opinion that the colours are scaled to, or None if the dots are coloured by camp."""


def lay_out_picture(network: Network, opinions: Opinions | None) -> Picture | None:
    """Place and colour the sampled nodes, or return None if nobody has a tie."""
    sides, nodes = network.split.sides, np.array(network.drawn.nodes)
    camps = {
        side: members for side in CAMP_COLOURS if (members := nodes[sides[nodes] == side].tolist())
    }
    if not camps:
        return None
    edges, ties = network.edges, network.drawn.ties
    ends = list(zip(edges.source[ties].tolist(), edges.target[ties].tolist(), strict=True))
    friendly = (edges.weight[ties] > 0).tolist()
    friends = [pair for pair, is_friendly in zip(ends, friendly, strict=True) if is_friendly]
    opponents = [pair for pair, is_friendly in zip(ends, friendly, strict=True) if not is_friendly]
    spans = [np.sqrt(len(members)) + 0.6 for members in camps.values()]
    room = (WIDTH - 2 * _MARGIN - _GAP * (len(camps) - 1)) / 2
    slot_radius = min(room / sum(spans), _MAX_DISC_RADIUS / max(spans), _MAX_SLOT_RADIUS)
    left = (WIDTH - 2 * slot_radius * sum(spans) - _GAP * (len(camps) - 1)) / 2
    y, discs = _HEADING_HEIGHT + _MARGIN + slot_radius * max(spans), []
    centres: dict[int, tuple[float, float]] = {}
    for (side, members), span in zip(camps.items(), spans, strict=True):
        discs.append(
            Disc(
                side,
                left + slot_radius * span,
                slot_radius * span,
                len(members),
                int((sides == side).sum()),
            )
        )
        slots = (_assign_slots(members, friends) * slot_radius + (discs[-1].x, y)).round(1).tolist()
        centres |= dict(zip(members, map(tuple, slots), strict=True))
        left += 2 * slot_radius * span + _GAP
    fills, scale = {node: CAMP_COLOURS[sides[node]] for node in centres}, None
    if opinions:
        expressed = opinions.expressed.values[list(centres)]
        scale = colouring.fit_colour_scale(expressed, opinions.expressed.bounds.node)
        steps = colouring.assign_colour_steps(expressed, scale)
        fills = {node: OPINION_COLOURS[step] for node, step in zip(centres, steps, strict=True)}
    paths = (
        ["M{} {}L{} {}".format(*centres[a], *centres[b]) for a, b in pairs]
        for pairs in (friends, opponents)
    )
    friend_path, opponent_path = map("".join, paths)
    height = 2 * y - _HEADING_HEIGHT
    return Picture(height, y, discs, slot_radius, centres, fills, friend_path, opponent_path, scale)


def _assign_slots(nodes: list[int], friendships: list[tuple[int, int]]) -> Vector:
    """Place nodes evenly in a disc, with friends close together.

    The slots form a sunflower spiral, in which each has an area of about π. Nodes are assigned to
    slots so as to minimise the total squared distance from their places in a spring layout.
    """
    turns = np.arange(len(nodes))
    angles, radii = turns * _GOLDEN_ANGLE, np.sqrt(turns + 0.5 * (len(nodes) > 1))
    slots = radii[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((a, b) for a, b in friendships if a in graph and b in graph)
    spring_layout = nx.spring_layout(graph, seed=0)
    costs = cdist(
        np.array([spring_layout[node] for node in nodes]) * radii[-1], slots, "sqeuclidean"
    )
    assigned: Vector = slots[linear_sum_assignment(costs)[1]]
    return assigned
