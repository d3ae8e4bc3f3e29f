"""Lays out the map of the voters by position, and the bars of the factions' sizes by period."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.analyses.display.findings import Changes, Network, VoteFindings
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.colouring import FACTION_COUNT
from signfj_neo4j.report.labels import Label
from signfj_neo4j.report.network import FACTION_COLOURS, WIDTH

MAP_HEIGHT, BARS_HEIGHT = 380, 220
_MARGIN = 26
_MAX_TICKS = 12


def lay_out_map(votes: VoteFindings, network: Network) -> dict[int, tuple[float, float]]:
    """Place each voter whom the page can name, by their two positions."""
    nodes = list(network.closest)

    def spread(values: Vector, length: float) -> list[float]:
        share = (values[nodes] - values[nodes].min()) / (np.ptp(values[nodes]) or 1.0)
        return list((_MARGIN + share * (length - 2 * _MARGIN)).round(1).tolist())

    places = zip(
        spread(votes.position, WIDTH), spread(-votes.second_position, MAP_HEIGHT), strict=True
    )
    return dict(zip(nodes, places, strict=True))


@dataclass(frozen=True)
class Bar:
    """The part of a period's bar that stands for one faction, or for all the small ones."""

    period: str
    name: str
    size: int
    colour: str
    x: float
    y: float
    width: float
    height: float


def lay_out_bars(changes: Changes) -> tuple[list[Bar], list[Label]]:
    """Stack the sizes of the factions in each period, and label some of the periods."""
    totals: Counter[int] = sum(map(Counter, changes.sizes.values()), Counter())
    colours = {
        number: FACTION_COLOURS[place]
        for place, (number, _) in enumerate(totals.most_common(FACTION_COUNT), 1)
    }
    width = WIDTH / len(changes.sizes)
    unit = (BARS_HEIGHT - _MARGIN) / max(
        1, *(sum(sizes.values()) for sizes in changes.sizes.values())
    )
    bars, ticks = [], []
    for at, (period, sizes) in enumerate(changes.sizes.items()):
        parts = [(f"Faction {n}", sizes[n], colour) for n, colour in colours.items() if n in sizes]
        parts.append(
            (
                "Smaller factions",
                sum(size for n, size in sizes.items() if n not in colours),
                FACTION_COLOURS[0],
            )
        )
        top = float(BARS_HEIGHT - _MARGIN)
        for name, size, colour in (part for part in parts if part[1]):
            top -= size * unit
            bars.append(Bar(period, name, size, colour, at * width, top, 0.9 * width, size * unit))
        if not at % math.ceil(len(changes.sizes) * max(len(period), 4) / (5 * _MAX_TICKS)):
            ticks.append(
                Label(period, max((at + 0.45) * width, 3.5 * len(period)), BARS_HEIGHT - 10)
            )
    return bars, ticks
