"""The picture of the network: each camp as a disc of dots, in which friends sit together."""

from dataclasses import dataclass

import networkx as nx
import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from signfj_neo4j.analyses.report import Network, Opinions
from signfj_neo4j.model import colouring
from signfj_neo4j.model.arrays import Vector

WIDTH, _MARGIN, _GAP = 760, 8, 70
_WIDEST_DISC, _WIDEST_SEAT = 230, 34
"""These two are radii."""
_HEADING = 26
STEPS = "#a64b00", "#fdb863", "#e3e3e3", "#92c5de", "#2166ac"
SIDES = {1: "#1b7837", -1: "#762a83"}
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


@dataclass(frozen=True)
class Disc:
    side: int
    x: float
    radius: float
    shown: int
    size: int


@dataclass(frozen=True)
class Picture:
    height: float
    y: float
    """That of the discs' centres."""
    discs: list[Disc]
    seat: float
    """The radius of the room that one dot has."""
    places: dict[int, tuple[float, float]]
    fills: dict[int, str]
    friends: str
    opponents: str
    """These two are SVG paths."""
    scale: float | None


def picture(network: Network, opinions: Opinions | None) -> Picture | None:
    """None if nobody has a tie."""
    sides, nodes = network.split.sides, np.array(network.drawn.nodes)
    camps = {side: own for side in SIDES if (own := nodes[sides[nodes] == side].tolist())}
    if not camps:
        return None
    edges, ties = network.edges, network.drawn.ties
    ends = list(zip(edges.source[ties].tolist(), edges.target[ties].tolist(), strict=True))
    friendly = (edges.weight[ties] > 0).tolist()
    friends = [pair for pair, kind in zip(ends, friendly, strict=True) if kind]
    opponents = [pair for pair, kind in zip(ends, friendly, strict=True) if not kind]
    spans = [np.sqrt(len(own)) + 0.6 for own in camps.values()]
    room = (WIDTH - 2 * _MARGIN - _GAP * (len(camps) - 1)) / 2
    seat = min(room / sum(spans), _WIDEST_DISC / max(spans), _WIDEST_SEAT)
    left = (WIDTH - 2 * seat * sum(spans) - _GAP * (len(camps) - 1)) / 2
    y, discs = _HEADING + _MARGIN + seat * max(spans), []
    places: dict[int, tuple[float, float]] = {}
    for (side, own), span in zip(camps.items(), spans, strict=True):
        discs.append(
            Disc(side, left + seat * span, seat * span, len(own), int((sides == side).sum()))
        )
        seats = (_seated(own, friends) * seat + (discs[-1].x, y)).round(1).tolist()
        places |= dict(zip(own, map(tuple, seats), strict=True))
        left += 2 * seat * span + _GAP
    fills, scale = {node: SIDES[sides[node]] for node in places}, None
    if opinions:
        said = opinions.expressed.values[list(places)]
        scale = colouring.fit_colour_scale(said, opinions.expressed.bounds.node)
        fills = dict(
            zip(
                places,
                (STEPS[at] for at in colouring.assign_colour_steps(said, scale)),
                strict=True,
            )
        )
    paths = (
        ["M{} {}L{} {}".format(*places[a], *places[b]) for a, b in own]
        for own in (friends, opponents)
    )
    friend_path, opponent_path = map("".join, paths)
    height = 2 * y - _HEADING
    return Picture(height, y, discs, seat, places, fills, friend_path, opponent_path, scale)


def _seated(nodes: list[int], friendships: list[tuple[int, int]]) -> Vector:
    """Each node takes the seat of a sunflower's that is nearest to where springs would put it."""
    turns = np.arange(len(nodes))
    angles, radii = turns * _GOLDEN_ANGLE, np.sqrt(turns + 0.5 * (len(nodes) > 1))
    seats = radii[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((a, b) for a, b in friendships if a in graph and b in graph)
    sprung = nx.spring_layout(graph, seed=0)
    costs = cdist(np.array([sprung[node] for node in nodes]) * radii[-1], seats, "sqeuclidean")
    seated: Vector = seats[linear_sum_assignment(costs)[1]]
    return seated
