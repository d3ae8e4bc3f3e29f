"""Tells which of a report's main findings hold under a second model too."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from signfj_neo4j.analyses.display.findings import Findings, Opinions
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.report.advice_sentences import is_firm
from signfj_neo4j.report.model_sentences import describe_stubbornness
from signfj_neo4j.report.numbers import NEUTRAL, format_mean, format_number
from signfj_neo4j.report.rows import ReportRows

_SLIGHT_LEAN = 0.05
"""Two mean opinions that are both nearer to 0 than this agree that people hardly lean."""
_SIMILAR = 2.0
"""Two values of a measure are alike if neither is more than this many times the other."""


@dataclass(frozen=True)
class Check:
    """A check is one finding, with what each of the two models gives for it."""

    finding: str
    values: Sequence[str]
    holds: bool


def compare_models(first: Findings, rows: ReportRows) -> list[Check]:
    """Check each main finding under the second model, if the report has one."""
    if not (second := first.alternative):
        return []
    checks: list[Check] = []
    if first.opinions and second.opinions:
        checks += _compare_opinions(first.opinions, second.opinions)
        checks += _compare_groups(rows, rows.for_findings(second))
    checks += _compare_centrality(first, second, rows)
    if first.opinions and second.opinions:
        own, other = first.opinions.persuasion, second.opinions.persuasion
        # A list that is unstable itself says nothing against the other.
        if is_firm(own, first) and is_firm(other, second):
            checks += _compare_advice("whom to persuade", own, other)
    return checks


def describe_checks(findings: Findings, checks: list[Check]) -> Iterator[str]:
    """Name the second model, and say which findings hold under both."""
    if not (findings.alternative and checks):
        return
    yield (
        "No observations were given to test the model, so the main findings were worked out again "
        f"with {describe_stubbornness(findings.alternative.stubbornness)}."
    )
    held, failed = ([c.finding for c in checks if c.holds is holds] for holds in (True, False))
    if held:
        yield f"Under both models, these hold: {'; '.join(held)}."
    if failed:
        subject = "This depends" if len(failed) == 1 else "These depend"
        yield f"{subject} on the model: {'; '.join(failed)}."


def _compare_opinions(first: Opinions, second: Opinions) -> Iterator[Check]:
    means = [float(each.expressed.values.mean()) for each in (first, second)]
    holds = max(map(abs, means)) < _SLIGHT_LEAN or min(means) >= NEUTRAL or max(means) <= -NEUTRAL
    yield Check("which way people lean on average", list(map(format_mean, means)), holds)
    measures = first.measures, second.measures
    values = [each.values["polarization"] for each in measures]
    errors = [each.errors["polarization"] for each in measures]
    holds = max(values) <= _SIMILAR * min(values) + sum(errors)
    yield Check("how polarized they are", list(map(format_number, values, errors)), holds)


def _compare_groups(first: ReportRows, second: ReportRows) -> Iterator[Check]:
    ends = first.find_extreme_groups(), second.find_extreme_groups()
    if ends[0]:
        texts = [f"from “{e[0].name}” to “{e[1].name}”" if e else "all alike" for e in ends]
        yield Check("which groups are most against and most for", texts, texts[0] == texts[1])


def _compare_centrality(first: Findings, second: Findings, rows: ReportRows) -> Iterator[Check]:
    """Check that the most central person is among the most central under the second model."""
    if first.isolated.all():
        return
    alike = [
        np.ptp(f.centrality.values[~f.isolated]) <= 2 * f.centrality.bounds.node
        for f in (first, second)
    ]
    texts = [
        "everybody's alike" if is_alike else rows.format_mention(each.most_central[0])
        for each, is_alike in zip((first, second), alike, strict=True)
    ]
    sizes, error = np.abs(second.centrality.values), second.centrality.bounds.node
    stays = sizes[first.most_central[0]] >= sizes[second.most_central[0]] - 2 * error
    yield Check("whose belief counts most", texts, all(alike) or bool(stays and not any(alike)))


def _compare_advice(finding: str, first: Outcome, second: Outcome) -> Iterator[Check]:
    """Check that more than half of the people are chosen again, for the same side."""
    ours, theirs = (_list_changes(each) for each in (first, second))
    if ours:
        shared = len(ours & theirs)
        texts = f"{len(ours):,} chosen", f"{shared:,} of them chosen again"
        yield Check(finding, texts, 2 * shared > len(ours))


def _list_changes(advice: Outcome) -> set[tuple[int, bool]]:
    rows = advice.rows
    rises = rows["newOpinion"] > rows["oldOpinion"]
    return set(zip(rows["node"].tolist(), rises.tolist(), strict=True))
