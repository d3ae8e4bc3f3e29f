"""Places names beside the dots of a picture, so that they overlap as little as possible."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from signfj_neo4j.analyses.display.findings import Findings

_LETTER, _LINE, _MAX_LETTERS = 7.4, 12, 18
"""These give the room that a name takes in the picture's font, in pixels."""
_ALL_UP_TO, _MAX_NAMED = 60, 24
"""A picture of so few dots names them all. Any other names at most so many."""


@dataclass(frozen=True)
class Label:
    """A name, and the middle of its baseline."""

    text: str
    x: float
    y: float


def _abbreviate(name: str) -> str:
    """Keep the surname of "MANCHIN, Joe", and cut what is still long."""
    name = name.partition(", ")[0] or name
    return name if len(name) <= _MAX_LETTERS else f"{name[: _MAX_LETTERS - 1]}…"


def place_labels(
    centres: Mapping[int, tuple[float, float]],
    notable: Sequence[int],
    name: Callable[[int], str],
    radius: float,
    size: tuple[float, float],
) -> list[Label]:
    """Name every dot of a small picture, and otherwise the `notable` ones that have room."""
    is_small = len(centres) <= _ALL_UP_TO
    nodes = dict.fromkeys(
        [*(node for node in notable if node in centres), *(centres if is_small else ())]
    )
    labels: list[Label] = []

    def count_overlaps(label: Label) -> int:
        return sum(
            abs(label.y - other.y) < _LINE
            and abs(label.x - other.x) < (len(label.text) + len(other.text)) * _LETTER / 2
            for other in labels
        )

    for node in nodes:
        text, (x, y) = _abbreviate(name(node)), centres[node]
        half = len(text) * _LETTER / 2
        offsets = (
            (0, radius + _LINE - 1),
            (0, -radius - 3),
            (radius + half + 2, 4),
            (-radius - half - 2, 4),
        )
        places = (
            Label(
                text, min(max(x + dx, half), size[0] - half), min(max(y + dy, _LINE), size[1] - 2)
            )
            for dx, dy in offsets
        )
        best = min(places, key=count_overlaps)
        if is_small or (len(labels) < _MAX_NAMED and not count_overlaps(best)):
            labels.append(best)
    return labels


def list_notable(findings: Findings) -> list[int]:
    """List the nodes that a picture should name, the most notable first."""
    network = findings.network
    assert network
    lists: list[Any] = [
        *(ring.members for ring in network.rings[:1]),
        findings.votes.middle if findings.votes else [],
    ]
    lists += [*network.members[1:], list(network.bridges), network.most_opposed, network.members[0]]
    if votes := findings.votes:
        places, group = votes.position + 1j * votes.second_position, network.structure.group
        middles = np.array(
            [
                places[group == side].sum() / max(np.sum(group == side), 1)
                for side in range(group.max() + 1)
            ]
        )
        # Those who are far from the rest of their group have room for a name, and are of interest.
        lists = [
            *lists[:1],
            np.argsort(-np.abs(places - middles[group]))[:_MAX_NAMED],
            *(each[:3] for each in lists[1:]),
        ]
    in_turns = itertools.chain(*itertools.zip_longest(*lists))
    return [int(node) for node in in_turns if node is not None]
