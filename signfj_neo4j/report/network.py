"""Lays out the network picture: each camp or faction is a disc of dots."""

from dataclasses import dataclass

import networkx as nx
import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from signfj_neo4j.analyses.display.findings import Network, Opinions
from signfj_neo4j.model import colouring
from signfj_neo4j.model.arrays import Mask, Vector
from signfj_neo4j.model.balance.structure import Pattern

WIDTH, _MARGIN, _HEADING_HEIGHT = 760, 8, 26
_MAX_DISC_RADIUS, _MAX_SLOT_RADIUS = 190, 34
"""The largest radii of a disc and of the space for one dot."""
_MIN_ROOM, _GAP = 0.3, 1.25
"""Every disc has the room of this share of the largest one's radius, times this factor."""
OPINION_COLOURS = "#a64b00", "#fdb863", "#e3e3e3", "#92c5de", "#2166ac"
WITHHELD_COLOUR = "#555555"
_CAMP_COLOURS = {0: "#8c8c8c", 1: "#1b7837", 2: "#762a83"}
FACTION_COLOURS = dict(
    enumerate(("#bbbbbb", "#0072b2", "#e69f00", "#009e73", "#f0e442", "#56b4e9", "#882255"))
)
_SMALL_FACTION_COLOUR, _RING_COLOUR = "#1a1a1a", "#d7301f"
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


@dataclass(frozen=True)
class Disc:
    """A disc shows one side, of whose `size` nodes `shown` are drawn. Side 0 is the rest."""

    side: int
    colour: str
    x: float
    y: float
    radius: float
    shown: int
    size: int


@dataclass(frozen=True)
class Picture:
    """A picture holds the coordinates and colours from which the template draws the SVG."""

    height: float
    discs: list[Disc]
    slot_radius: float
    """The radius of the space that one dot has."""
    centres: dict[int, tuple[float, float]]
    fills: dict[int, str]
    friends: str
    opponents: str
    """`friends` and `opponents` are the SVG paths of the positive and the negative ties."""
    scale: float | None
    """The opinion that the colours are scaled to, or None if the dots are coloured by side."""


def choose_colour(network: Network, side: int) -> str:
    """Choose the colour of a camp, a faction, or the ring that follows them."""
    if side > network.structure.group.max():
        return _RING_COLOUR
    palette = FACTION_COLOURS if network.structure.pattern is Pattern.FACTIONS else _CAMP_COLOURS
    return palette.get(side, _SMALL_FACTION_COLOUR)


def lay_out_picture(network: Network, opinions: Opinions | None, withheld: Mask) -> Picture | None:
    """Place and colour the sampled nodes, or return None if nobody has a tie.

    The nodes that `withheld` marks get no colour for their opinion. If that is most of them, all
    are coloured by side.
    """
    sides = np.where(network.ties > 0, network.discs, -1)
    nodes = np.array(network.drawn.nodes)
    members = {
        side: drawn
        for side in (*range(1, sides.max() + 1), 0)
        if (drawn := nodes[sides[nodes] == side].tolist())
    }
    if not members:
        return None
    edges, ties = network.edges, network.drawn.ties
    ends = list(zip(edges.source[ties].tolist(), edges.target[ties].tolist(), strict=True))
    friendly = (edges.weight[ties] > 0).tolist()
    friends = [pair for pair, is_friendly in zip(ends, friendly, strict=True) if is_friendly]
    opponents = [pair for pair, is_friendly in zip(ends, friendly, strict=True) if not is_friendly]
    spans = np.sqrt([len(each) for each in members.values()]) + 0.6
    middles, slot_radius, height = _place_discs(spans)
    discs, scale = [], None
    fills: dict[int, str] = {}
    centres: dict[int, tuple[float, float]] = {}
    for (side, drawn), span, (x, y) in zip(members.items(), spans, middles, strict=True):
        colour, size = choose_colour(network, side), int((sides == side).sum())
        discs.append(Disc(side, colour, x, y, slot_radius * span, len(drawn), size))
        slots = (_assign_slots(drawn, friends) * slot_radius + (x, y)).round(1).tolist()
        centres |= dict(zip(drawn, map(tuple, slots), strict=True))
        fills |= dict.fromkeys(drawn, colour)
    if opinions and withheld[list(centres)].mean() <= 0.5:
        expressed = np.where(withheld, 0.0, opinions.expressed.values)[list(centres)]
        scale = colouring.fit_colour_scale(expressed, opinions.expressed.bounds.node)
        steps = colouring.assign_colour_steps(expressed, scale)
        fills = {node: OPINION_COLOURS[step] for node, step in zip(centres, steps, strict=True)}
        fills |= {node: WITHHELD_COLOUR for node in centres if withheld[node]}
    paths = (
        ["M{} {}L{} {}".format(*centres[a], *centres[b]) for a, b in pairs]
        for pairs in (friends, opponents)
    )
    friend_path, opponent_path = map("".join, paths)
    return Picture(height, discs, slot_radius, centres, fills, friend_path, opponent_path, scale)


def _place_discs(spans: Vector) -> tuple[Vector, float, float]:
    """Place discs on the smallest ring on which they do not touch, and fit it to the picture.

    Args:
        spans: The radius of each disc, in units of the radius of one dot's space.

    Returns:
        The discs' centres, that unit in pixels, and the height of the picture.
    """
    room = _GAP * np.maximum(spans, _MIN_ROOM * spans.max())
    angles = 2 * np.pi * (np.cumsum(room) - room / 2 - room[0] / 2) / room.sum()
    ring = -np.column_stack((np.cos(angles), np.sin(angles)))
    a, b = np.triu_indices(len(spans), 1)
    ring *= ((room[a] + room[b]) / np.linalg.norm(ring[a] - ring[b], axis=1)).max(initial=0)
    low, high = (ring - spans[:, None]).min(axis=0), (ring + spans[:, None]).max(axis=0)
    width, height = high - low
    unit = min((WIDTH - 2 * _MARGIN) / width, _MAX_DISC_RADIUS / spans.max(), _MAX_SLOT_RADIUS)
    corner = (WIDTH - unit * width) / 2, _HEADING_HEIGHT + _MARGIN
    return (ring - low) * unit + corner, unit, unit * height + _HEADING_HEIGHT + 2 * _MARGIN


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
