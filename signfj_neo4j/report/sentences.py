"""This module writes the plain sentences with which a report opens."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from signfj_neo4j.analyses.findings import Findings, Network, Opinions
from signfj_neo4j.common.formatting import format_count, format_share, shorten
from signfj_neo4j.report.advice_sentences import describe_advice
from signfj_neo4j.report.comparison import Check, describe_checks
from signfj_neo4j.report.model_sentences import describe_fit, describe_model
from signfj_neo4j.report.numbers import NEUTRAL, format_mean, format_number
from signfj_neo4j.report.rows import CAMPS, ReportRows

_CLEAR_RATIO, _SLIGHT_RATIO = 0.5, 0.8
"""Camps are called clear, or slight, below these ratios of their frustrated share to chance's.

The frustrated share is that of the ties, by weight, that do not fit the split. Chance is the best
split of as many ties drawn at random.
"""
_MIN_LEAD = 0.05
"""Camps must also beat chance by this share of the ties, since any forest splits perfectly."""
_SMALL_SHARE = 0.1
"""A camp below this share of the people is small. So are all minor components taken together."""


def write_opening(
    findings: Findings, report_rows: ReportRows, summary: Mapping[str, Any], checks: list[Check]
) -> list[str]:
    """Write a paragraph each on the network, fit, opinions, groups, centrality, advice and checks.

    A paragraph that has nothing to say is left out.
    """
    keys = summary["configuration"]
    paragraphs = [
        _describe_network(summary, findings.network),
        describe_fit(findings.fit) if findings.fit else (),
        [*describe_model(findings.stubbornness, keys), *_describe_opinions(findings.opinions)],
        _describe_groups(report_rows, summary),
        _describe_centrality(findings, report_rows, keys),
        describe_advice(findings, report_rows, keys),
        describe_checks(findings, checks),
    ]
    return list(filter(None, map(" ".join, paragraphs)))


def _format_people(number: int) -> str:
    return format_count(number, "person", "people")


def _describe_network(summary: Mapping[str, Any], network: Network | None) -> Iterator[str]:
    people = _format_people(summary["nodeCount"])
    if not network:
        relationships = format_count(summary["relationshipCount"], "relationship")
        yield f"The network has {people} and {relationships}."
        return
    weights = network.edges.weight[network.edges.find_effective()]
    ties, negative = len(weights), int((weights < 0).sum())
    opposed = f", {format_share(negative, ties) if negative else 'none'} of them between opponents"
    yield f"The network has {people} and {format_count(ties, 'tie')}{opposed if ties else ''}."
    component_sizes, frustrated_share = network.pieces, (1 - network.split.balance) / 2
    if component_sizes[1:].sum() > _SMALL_SHARE * component_sizes.sum():
        yield (
            f"It is in {len(component_sizes):,} pieces that no tie joins, the largest of "
            f"{_format_people(int(component_sizes[0]))}."
        )
        if negative:
            yield (
                "Each was split by itself, so a camp below may join strangers. By weight, "
                f"{format_share(1 - frustrated_share)} of the ties fit those splits."
            )
    elif negative:
        yield from _describe_camps(network, frustrated_share)


def _describe_camps(network: Network, frustrated_share: float) -> Iterator[str]:
    a, b = (int((network.split.sides == side).sum()) for side in (1, -1))
    by_chance = (1 - network.chance) / 2
    if not b:
        yield "No split in two was found that fits the ties better than one camp does."
        return
    if b < _SMALL_SHARE * (a + b):
        yield f"It is mostly one camp, of {a:,}, with only {_format_people(b)} on the other side."
    elif frustrated_share >= min(_SLIGHT_RATIO * by_chance, by_chance - _MIN_LEAD):
        yield f"Its best split in two, {a:,} against {b:,}, is hardly clearer than chance."
    elif frustrated_share >= _CLEAR_RATIO * by_chance:
        yield f"It leans towards two camps, of {a:,} and {b:,}."
    else:
        yield f"It falls into two camps, of {a:,} and {b:,}."
    yield (
        f"By weight, {format_share(1 - frustrated_share)} of the ties fit that split. With as many "
        f"ties drawn at random, the best split fits {format_share(1 - by_chance)}."
    )


def _describe_opinions(opinions: Opinions | None) -> Iterator[str]:
    if not opinions:
        yield "No opinions were given, so these findings come from the ties alone."
        return
    s, z, error = opinions.internal, opinions.expressed.values, opinions.expressed.bounds.node
    yield (
        f"On a scale from −1 (against) to +1 (for), people believe {format_mean(s.mean())} on "
        f"average, and say {format_mean(z.mean())} once they have heard each other."
    )
    speak = (format_share(int((sign * z > error).sum()), len(z)) for sign in (1, -1))
    yield "{} speak for and {} against.".format(*speak)
    if turned := int((np.sign(s) * z < -max(error, NEUTRAL)).sum()):
        yield f"The network turns {_format_people(turned)} to the side that they do not believe in."


def _describe_groups(report_rows: ReportRows, summary: Mapping[str, Any]) -> Iterator[str]:
    groups, error = [g for g in report_rows.groups if g.has_value], summary["errorBound"]
    name = shorten(summary["configuration"]["groupProperty"] or "")
    by_share = sorted((g.in_camp_a, g.name) for g in groups if g.in_camp_a is not None)
    two_camps = any(camp.name == CAMPS[-1] for camp in report_rows.camps)
    if extremes := report_rows.find_extreme_groups():
        low, high = (
            f"{format_number(g.expressed or 0.0, error, signed=True)} in “{g.name}”"
            for g in extremes
        )
        yield f"By {name}, what people say on average runs from {low} to {high}."
    elif (
        by_share and two_camps and groups[0].expressed is None and by_share[-1][0] > by_share[0][0]
    ):
        high, low = (f"{format_share(part)} of “{g}”" for part, g in (by_share[-1], by_share[0]))
        yield f"By {name}, the larger camp holds {high}, but {low}."


def _describe_centrality(
    findings: Findings, report_rows: ReportRows, keys: Mapping[str, Any]
) -> Iterator[str]:
    h, error = findings.centrality.values, findings.centrality.bounds.node
    node = findings.most_central[0]
    first, name = report_rows.make_person(node), report_rows.format_mention(node)
    connected = np.abs(h[~findings.isolated])
    equal_count = int((connected >= abs(first.centrality) - 2 * error).sum())
    if equal_count == len(connected):
        sentence = "everybody's belief counts the same."
    elif equal_count > 1:
        people = _format_people(equal_count)
        sentence = f"the beliefs of {people}, {name} among them, count most, and equally."
    else:
        ties = "" if first.ties is None else f", who has {format_count(first.ties, 'tie')}"
        sentence = f"the belief that counts most is that of {name}{ties}."
    is_mixed = 0 < len(connected) < len(h)
    yield (
        f"Among those who have ties, {sentence}" if is_mixed else sentence[0].upper() + sentence[1:]
    )
    if (network := findings.network) and equal_count < len(connected):
        size = int(network.piece_size[node])
        if size < _SMALL_SHARE * network.pieces[0]:
            yield (
                f"But {name} is in a piece of only {size:,} people, whom no tie joins to the rest, "
                "and so moves nobody outside it."
            )
    if negative_count := int((h < -error).sum()):
        yield (
            f"For {_format_people(negative_count)} it works backwards: the more they are in "
            f"favour, the less the {'audience' if keys['audienceLabel'] else 'network'} is."
        )
