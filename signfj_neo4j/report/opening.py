"""Writes the few findings with which a report opens. Each is firm, and names people or items."""

import itertools
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from signfj_neo4j.analyses.display.findings import (
    Changes,
    Findings,
    ListedItem,
    Network,
    VoteFindings,
)
from signfj_neo4j.analyses.people import SIDES
from signfj_neo4j.common.formatting import format_count, join_words
from signfj_neo4j.model.balance.structure import Pattern
from signfj_neo4j.report.advice_sentences import find_firm_alternative, is_firm, name_first
from signfj_neo4j.report.model_sentences import describe_fit, name_model
from signfj_neo4j.report.rows import ReportRows
from signfj_neo4j.report.structure_sentences import are_groups_clear, describe_network

_MAX_FINDINGS, _MAX_WORDS = 5, 119
_MAX_SIDES, _MAX_NAMES, _MAX_RING_NAMES, _TITLE_WORDS = 3, 3, 10, 12
_MOSTLY = 2 / 3
_ALMOST_ALL = 0.95
_DIVISION = {
    "MORE_DIVIDED": "more divided",
    "LESS_DIVIDED": "less divided",
    "NO_EVIDENCE": "not clearly more or less divided",
}


def write_opening(findings: Findings, rows: ReportRows, summary: Mapping[str, Any]) -> list[str]:
    """Take the findings in their order of importance, for as long as there is room."""
    network = findings.network
    has_groups = bool(network and network.structure.pattern is not Pattern.NONE)
    candidates = itertools.chain(
        [_describe_sides(findings, rows, summary)],
        _describe_ring(network, rows) if network else (),
        itertools.islice(describe_fit(findings.fit), 1) if findings.fit else (),
        _describe_opinions(findings, rows),
        _advise(findings, rows, summary["configuration"]["goal"]),
        _describe_changes(findings.changes, rows) if findings.changes and has_groups else (),
        _describe_votes(findings.votes, rows) if findings.votes else (),
        _describe_standing(network, rows) if network and has_groups and not findings.votes else (),
    )
    opening: list[str] = []
    for finding in candidates:
        fits = len(" ".join([*opening, finding]).split()) <= _MAX_WORDS
        opening += [finding] * (len(opening) < _MAX_FINDINGS and (fits or not opening))
    return opening


def _describe_sides(findings: Findings, rows: ReportRows, summary: Mapping[str, Any]) -> str:
    everybody, network = rows.people.count(summary["nodeCount"]), findings.network
    if not (network and network.opponents.any()):
        return next(describe_network(summary, network, rows.people))
    found = network.structure
    sizes = np.bincount(found.group).tolist()
    if found.pattern is Pattern.NONE:
        return f"No camps or factions stand out among the {everybody}."
    if found.pattern is Pattern.ONE_CAMP:
        apart = int(np.count_nonzero(network.friends + network.opponents)) - sizes[1]
        if not 0 < apart <= 2 * _MAX_NAMES:
            return f"Of the {everybody}, {sizes[1]:,} form one camp."
        verb = "stands" if apart == 1 else "stand"
        names = rows.join_names(network.members[0])
        return f"{rows.people.count(apart)} {verb} apart from the other {sizes[1]:,}: {names}."

    def describe(side: int) -> str:
        for name, share in rows.make_up.get(rows.side_names[side], [])[:1]:
            if share >= _MOSTLY and name != "(not given)":
                return f"{sizes[side]:,} (mostly “{name}”)"
        return (
            f"{sizes[side]:,} (such as {rows.format_mention(network.members[side][0])})"
            if len(network.members[side])
            else f"{sizes[side]:,}"
        )

    count = "two camps" if found.pattern is Pattern.TWO_CAMPS else f"{found.count:,} factions"
    verb = "fall into" if are_groups_clear(found) else "lean towards"
    subject = (
        f"The {everybody}"
        if 20 * sizes[0] < sum(sizes)
        else f"Of the {everybody}, {sum(sizes[1:]):,}"
    )
    listed = join_words([describe(side) for side in range(1, min(len(sizes), _MAX_SIDES + 1))])
    return f"{subject} {verb} {count}, {'the largest ' * (found.count > _MAX_SIDES)}of {listed}."


def _describe_ring(network: Network, rows: ReportRows) -> Iterator[str]:
    for ring in network.rings[:1]:
        size = len(ring.members)
        names = rows.join_names(
            ring.members[: size if size <= _MAX_RING_NAMES else _MAX_RING_NAMES - 2], size
        )
        yield (
            f"A ring of {rows.people.count(size)} is friendly inside, while "
            f"{ring.hostile / ring.outside:.0%} of its ties to others are hostile: {names}."
        )


def _describe_opinions(findings: Findings, rows: ReportRows) -> Iterator[str]:
    size, known = len(findings.isolated), findings.known_count
    if not (opinions := findings.opinions):
        if findings.has_gaps:
            verb = "is" if known == 1 else "are"
            yield f"Only {known:,} of {size:,} opinions {verb} known, so this page uses the ties."
        return
    speaking_for, against, undecided = (opinions.sides[name] for name in SIDES)
    sides = (
        f"{speaking_for:,} {'speaks' if speaking_for == 1 else 'speak'} for and {against:,} against"
    )
    if undecided >= _ALMOST_ALL * size:
        sides = f"{'everybody' if undecided == size else 'almost everybody'} is undecided"
    elif undecided:
        sides += f", and {undecided:,} {'is' if undecided == 1 else 'are'} undecided"
    model = name_model(findings.stubbornness, is_fitted=findings.fit is not None)
    basis = f", and from {format_count(known, 'known opinion')}" * (known < size)
    division = _DIVISION.get(findings.chance.get("verdict") or "")
    yield f"{model}{basis}, {sides}." + (
        f" They are {division} than by chance." if division else ""
    )


def _advise(findings: Findings, rows: ReportRows, goal: str) -> Iterator[str]:
    """Give the first advice that is firm: to persuade in either model, or else to recruit."""
    if not findings.opinions:
        return
    advice, verb, model = findings.opinions.persuasion, "persuading", "In that model"
    if (other := find_firm_alternative(findings)) and findings.alternative:
        advice, model = other, name_model(findings.alternative.stubbornness)
    elif not is_firm(advice, findings):
        if not (findings.leaders and is_firm(findings.leaders, findings)):
            return
        advice, verb = findings.leaders, "recruiting"
    count, first = advice.stats["chosenCount"], name_first(advice, rows)
    who = (
        rows.people.count(count)
        if not first
        else first
        if count == 1
        else f"{rows.people.count(count)}, {first} first,"
    )
    if won := advice.stats["wonOver"]:
        lost = f"{advice.stats['lost']:,}" if advice.stats["lost"] else "nobody"
        yield f"{model}, {verb} {who} wins over {rows.people.count(won)} and loses {lost}."
    elif first and advice.rows["gain"].sum() > 0:
        moves = "raises" if goal == "MAX" else "lowers"
        yield f"{model}, {verb} {who} {moves} support, but wins nobody over."


def _describe_changes(changes: Changes, rows: ReportRows) -> Iterator[str]:
    period, movers = max(changes.moves.items(), key=lambda each: len(each[1]))
    if movers:
        names = rows.join_names(movers[:_MAX_NAMES], len(movers))
        yield f"The most lasting changes of faction came in period {period}, when {names} moved."


def _describe_votes(votes: VoteFindings, rows: ReportRows) -> Iterator[str]:
    def quote(item: ListedItem) -> str:
        title = rows.format_title(item.key, _TITLE_WORDS).rstrip(".")
        return title if re.fullmatch(r"item \S+", title) else f"“{title}”"

    if len(votes.middle):
        yield f"Nearest to the middle stand {rows.mention_all(votes.middle[:_MAX_NAMES])}."
    for item in votes.dividing[:1]:
        most, least = (
            rows.side_names[f(item.support, key=item.support.__getitem__)] for f in (max, min)
        )
        yield (
            f"Nothing divides the {rows.noun}s more than {quote(item)}, which {rows.noun} {most} "
            f"backs most and {rows.noun} {least} least."
        )
    everybody = "Both camps" if rows.has_two_camps else "All large factions"
    for verb, items in (("accept", votes.accepted), ("reject", votes.rejected)):
        for item in items[:1]:
            yield f"{everybody} {verb} {quote(item)}."


def _describe_standing(network: Network, rows: ReportRows) -> Iterator[str]:
    if bridges := list(network.bridges)[:_MAX_NAMES]:
        noun, verb = ("bridge", "is") if len(bridges) == 1 else ("bridges", "are")
        yield f"The strongest {noun} between the {rows.noun}s {verb} {rows.mention_all(bridges)}."
    for node in network.most_opposed[:1]:
        counts = (
            format_count(int(network.opponents[node]), "opponent"),
            format_count(int(network.friends[node]), "friend"),
        )
        yield f"The most opposed is {rows.format_mention(node)}, with {' and '.join(counts)}."
