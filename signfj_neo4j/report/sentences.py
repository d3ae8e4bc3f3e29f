"""Writes the paragraph with which each of a report's sections begins."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from signfj_neo4j.analyses.display.findings import Findings
from signfj_neo4j.common.formatting import format_count, shorten
from signfj_neo4j.report.advice_sentences import describe_advice, has_audience
from signfj_neo4j.report.comparison import Check, describe_checks
from signfj_neo4j.report.model_sentences import describe_fit, describe_model
from signfj_neo4j.report.nouns import Noun
from signfj_neo4j.report.numbers import NEUTRAL, format_mean, format_number
from signfj_neo4j.report.rows import ReportRows
from signfj_neo4j.report.structure_sentences import SMALL_SHARE, describe_make_up, describe_network


def write_paragraphs(
    findings: Findings, report_rows: ReportRows, summary: Mapping[str, Any], checks: list[Check]
) -> dict[str, str]:
    """Write each section's paragraph. One that has nothing to say is empty."""
    keys, people = summary["configuration"], report_rows.people
    paragraphs = {
        "network": describe_network(summary, findings.network, people),
        "groups": _describe_groups(report_rows, summary),
        "model": describe_model(findings.stubbornness, keys),
        "fit": describe_fit(findings.fit) if findings.fit else (),
        "opinions": _describe_opinions(findings, people),
        "centrality": _describe_centrality(findings, report_rows, keys),
        "advice": describe_advice(findings, report_rows, keys),
        "checks": describe_checks(findings, checks),
    }
    return {name: " ".join(sentences) for name, sentences in paragraphs.items()}


def _describe_opinions(findings: Findings, people: Noun) -> Iterator[str]:
    if not (opinions := findings.opinions):
        given = "Only some opinions are known" if findings.has_gaps else "No opinions were given"
        yield f"{given}, so these findings come from the ties alone."
        return
    s, z, error = opinions.internal, opinions.expressed.values, opinions.expressed.bounds.node
    yield (
        f"On a scale from −1 (against) to +1 (for), {people.many} believe {format_mean(s.mean())} "
        f"on average, and say {format_mean(z.mean())} once they have heard each other."
    )
    if turned := int((np.sign(s) * z < -max(error, NEUTRAL)).sum()):
        yield f"The network turns {people.count(turned)} to the side that they do not believe in."


def _describe_groups(report_rows: ReportRows, summary: Mapping[str, Any]) -> Iterator[str]:
    error = summary["errorBound"]
    name = shorten(summary["configuration"]["groupProperty"] or "")
    if extremes := report_rows.find_extreme_groups():
        low, high = (
            f"{format_number(g.expressed or 0.0, error, signed=True)} in “{g.name}”"
            for g in extremes
        )
        yield f"By {name}, what people say on average runs from {low} to {high}."
    yield from describe_make_up(report_rows, "By membership" if extremes else f"By {name}")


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
        people = report_rows.people.count(equal_count)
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
        if size < SMALL_SHARE * network.pieces[0]:
            yield (
                f"But {name} is in a piece of only {report_rows.people.count(size)}, whom no tie "
                "joins to the rest, and so moves nobody outside it."
            )
    if negative_count := int((h < -error).sum()):
        yield (
            f"For {report_rows.people.count(negative_count)} it works backwards: the more they "
            f"are in favour, the less the {'audience' if has_audience(keys) else 'network'} is."
        )
