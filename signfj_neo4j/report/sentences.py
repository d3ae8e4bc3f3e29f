"""The plain sentences with which a report opens."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from signfj_neo4j.analyses.report import Findings, Network, Opinions
from signfj_neo4j.common.formatting import format_count, shorten
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.report.numbers import figure, share
from signfj_neo4j.report.rows import CAMPS, Cast

_CLEAR, _SLIGHT = 0.5, 0.8
"""The most misfit that clear camps have, and slight ones, as a share of that of random ties."""
_LEAST_LEAD = 0.05
"""Camps must fit this share of the ties more than chance does. Any forest fits some perfectly."""
_FEW = 0.1
"""A camp with less than this share of the people is small, and so are pieces that have together."""


def opening(found: Findings, cast: Cast, summary: Mapping[str, Any]) -> list[str]:
    paragraphs = [
        _size(summary, found.network),
        _opinions(found.opinions),
        _groups(cast, summary),
        _foremost(found, cast, summary["configuration"]),
        _advice(found, cast, summary["configuration"]),
    ]
    return list(filter(None, map(" ".join, paragraphs)))


def _people(number: int) -> str:
    return format_count(number, "person", "people")


def _mean(opinions: Vector) -> str:
    mean = float(opinions.mean())
    return "about 0" if abs(mean) < 0.005 else figure(mean, signed=True)


def _size(summary: Mapping[str, Any], network: Network | None) -> Iterator[str]:
    people = _people(summary["nodeCount"])
    if not network:
        relationships = format_count(summary["relationshipCount"], "relationship")
        yield f"The network has {people} and {relationships}."
        return
    weights = network.edges.weight[network.edges.effective()]
    ties, hostile = len(weights), int((weights < 0).sum())
    opposed = f", {share(hostile, ties) if hostile else 'none'} of them between opponents"
    yield f"The network has {people} and {format_count(ties, 'tie')}{opposed if ties else ''}."
    pieces, misfit = network.pieces, (1 - network.split.balance) / 2
    if pieces[1:].sum() > _FEW * pieces.sum():
        yield (
            f"It is in {len(pieces):,} pieces that no tie joins, the largest of "
            f"{_people(int(pieces[0]))}."
        )
        if hostile:
            yield (
                "Each was split by itself, so a camp below may join strangers. By weight, "
                f"{share(1 - misfit)} of the ties fit those splits."
            )
    elif hostile:
        yield from _camps(network, misfit)


def _camps(network: Network, misfit: float) -> Iterator[str]:
    a, b = (int((network.split.sides == side).sum()) for side in (1, -1))
    by_chance = (1 - network.chance) / 2
    if not b:
        yield "No split in two was found that fits the ties better than one camp does."
        return
    if b < _FEW * (a + b):
        yield f"It is mostly one camp, of {a:,}, with only {_people(b)} on the other side."
    elif misfit >= min(_SLIGHT * by_chance, by_chance - _LEAST_LEAD):
        yield f"Its best split in two, {a:,} against {b:,}, is hardly clearer than chance."
    elif misfit >= _CLEAR * by_chance:
        yield f"It leans towards two camps, of {a:,} and {b:,}."
    else:
        yield f"It falls into two camps, of {a:,} and {b:,}."
    yield (
        f"By weight, {share(1 - misfit)} of the ties fit that split. With as many ties drawn at "
        f"random, the best split fits {share(1 - by_chance)}."
    )


def _opinions(opinions: Opinions | None) -> Iterator[str]:
    if not opinions:
        yield "No opinions were given, so these findings come from the ties alone."
        return
    s, z, error = opinions.internal, opinions.expressed.values, opinions.expressed.bounds.node
    yield (
        f"On a scale from −1 (against) to +1 (for), people believe {_mean(s)} on average, "
        f"and say {_mean(z)} once they have heard each other."
    )
    speak = (share(int((way * z > error).sum()), len(z)) for way in (1, -1))
    yield "{} speak for and {} against.".format(*speak)
    if turned := int((np.sign(s) * z < -error).sum()):
        yield f"The network turns {_people(turned)} to the side that they do not believe in."


def _groups(cast: Cast, summary: Mapping[str, Any]) -> Iterator[str]:
    groups, error = [g for g in cast.groups if g.given], summary["errorBound"]
    name = shorten(summary["configuration"]["groupProperty"] or "")
    said = sorted((g.says, g.name) for g in groups if g.says is not None)
    camped = sorted((g.in_camp_a, g.name) for g in groups if g.in_camp_a is not None)
    two_camps = any(camp.name == CAMPS[-1] for camp in cast.camps)
    if said and said[-1][0] - said[0][0] > 2 * error:
        low, high = (f"{figure(z, error, signed=True)} in “{g}”" for z, g in (said[0], said[-1]))
        yield f"By {name}, what people say on average runs from {low} to {high}."
    elif camped and two_camps and not said and camped[-1][0] > camped[0][0]:
        high, low = (f"{share(part)} of “{g}”" for part, g in (camped[-1], camped[0]))
        yield f"By {name}, the larger camp holds {high}, but {low}."


def _foremost(found: Findings, cast: Cast, keys: Mapping[str, Any]) -> Iterator[str]:
    h, error = found.centrality.values, found.centrality.bounds.node
    first, name = cast.person(found.foremost[0]), cast.called(found.foremost[0])
    equals = int((np.abs(h) >= abs(first.centrality) - 2 * error).sum())
    if equals == len(h):
        yield "Everybody's belief counts the same."
    elif equals > 1:
        yield f"The beliefs of {_people(equals)}, {name} among them, count most, and equally."
    else:
        ties = "" if first.ties is None else f", who has {format_count(first.ties, 'tie')}"
        yield f"The belief that counts most is that of {name}{ties}."
    if contrary := int((h < -error).sum()):
        yield (
            f"For {_people(contrary)} it works backwards: the more they are in favour, the less "
            f"the {'audience' if keys['audienceLabel'] else 'network'} is."
        )


def _advice(found: Findings, cast: Cast, keys: Mapping[str, Any]) -> Iterator[str]:
    moves, backwards = ("raises", "lowers") if keys["goal"] == "MAX" else ("lowers", "raises")
    total = f"the sum of what {'the audience' if keys['audienceLabel'] else 'everybody'} says"
    if found.opinions:
        stats = found.opinions.persuasion.stats
        now = figure(stats["overallOpinionBefore"], stats["errorBounds"]["overallOpinionBefore"])
        yield f"{total.capitalize()} is {now}."
        total = "it"
    if found.opinions and len((rows := found.opinions.persuasion.rows)["node"]):
        who = _starting_with(len(rows["node"]), cast.called(rows["node"][0]))
        # A baseline may lose ground.
        moved = moves if (gain := rows["gain"].sum()) >= 0 else backwards
        yield f"Persuading {who} {moved} {total} by {figure(abs(gain))}."
    if found.leaders and len((rows := found.leaders.rows)["node"]):
        start = "Recruiting" if found.opinions else "If everybody else were neutral, recruiting"
        side, gain = (
            "in favour" if rows["opinion"][0] > 0 else "against",
            figure(rows["gain"].sum()),
        )
        yield (
            f"{start} {format_count(len(rows['node']), 'leader')} {moves} {total} by {gain}. The first, "
            f"{cast.called(rows['node'][0])}, should speak {side}."
        )
    if found.rewiring and (ties := (stats := found.rewiring.stats)["chosenCount"]):
        gain = abs(stats["after"] - stats["before"])
        yield f"Making {format_count(ties, 'new friendship')} {moves} {total} by {figure(gain)}."


def _starting_with(number: int, name: str) -> str:
    return name if number == 1 else f"{_people(number)}, {name} first,"
