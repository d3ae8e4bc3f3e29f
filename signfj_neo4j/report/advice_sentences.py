"""Writes a report's paragraph of advice, which headlines only advice that is firm."""

from collections.abc import Iterator, Mapping
from typing import Any

from signfj_neo4j.analyses.advice.stability import STABLE
from signfj_neo4j.analyses.display.findings import Findings
from signfj_neo4j.calls.finding_notices import check_isolated_advice
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.report.numbers import format_number
from signfj_neo4j.report.rows import ReportRows


def describe_advice(findings: Findings, rows: ReportRows, keys: Mapping[str, Any]) -> Iterator[str]:
    """Say what persuading, recruiting and introducing people would gain, or why that is unsure."""
    moves, backwards = ("raises", "lowers") if keys["goal"] == "MAX" else ("lowers", "raises")
    total = f"the sum of what {'the audience' if has_audience(keys) else 'everybody'} says"
    if findings.opinions:
        persuasion = findings.opinions.persuasion
        now, error = (
            each["overallOpinionBefore"]
            for each in (persuasion.stats, persuasion.stats["errorBounds"])
        )
        yield f"{total.capitalize()} is {format_number(now, error)}."
        total = "that sum"
        if count := persuasion.stats["chosenCount"]:
            who, first = rows.people.count(count), name_first(persuasion, rows)
            who = who if not first else first if count == 1 else f"{who}, {first} first,"
            # A strategy other than OPTIMAL may move the overall opinion the wrong way.
            moved = moves if (gain := persuasion.rows["gain"].sum()) >= 0 else backwards
            headline = f"Persuading {who} {moved} it by {format_number(abs(gain))}."
            headline += _describe_shift(persuasion, rows)
            yield from _headline_if_firm(headline, "whom to persuade", persuasion, findings)
    if (leaders := findings.leaders) and (count := leaders.stats["chosenCount"]):
        start = "Recruiting" if findings.opinions else "If everybody else were neutral, recruiting"
        gain = format_number(leaders.rows["gain"].sum())
        verb = moves if findings.opinions else f"would {moves.removesuffix('s')}"
        headline = f"{start} {format_count(count, 'leader')} {verb} {total} by {gain}."
        headline += _describe_shift(leaders, rows) if findings.opinions else ""
        if first := name_first(leaders, rows):
            side = "in favour" if leaders.rows["opinion"][0] > 0 else "against"
            headline += f" The first, {first}, should speak {side}."
        yield from _headline_if_firm(headline, "which leaders to recruit", leaders, findings)
    if (rewiring := findings.rewiring) and (count := rewiring.stats["chosenCount"]):
        gain = format_number(abs(rewiring.stats["after"] - rewiring.stats["before"]))
        yield f"Making {format_count(count, 'new friendship')} {moves} {total} by {gain}."


def has_audience(keys: Mapping[str, Any]) -> bool:
    """Tell whether only some people count in the overall opinion."""
    return bool(keys["audienceLabel"] or keys["audience"])


def _describe_shift(advice: Outcome, rows: ReportRows) -> str:
    if (won := advice.stats["wonOver"]) is None:
        return ""
    lost = f"{advice.stats['lost']:,}" if advice.stats["lost"] else "nobody"
    return f" That wins over {rows.people.count(won) if won else 'nobody'} and loses {lost}."


def name_first(advice: Outcome, rows: ReportRows) -> str | None:
    """Name the first of the chosen people, unless that choice is known to be unstable."""
    node, is_unstable = advice.rows["node"][0], advice.rows["stability"][0] < STABLE
    return None if is_unstable else rows.format_mention(node) + rows.remark_on(node)


def _rests_on_isolated(advice: Outcome, findings: Findings) -> bool:
    rows = advice.rows
    return bool(
        findings.isolated.all()
        or any(check_isolated_advice(findings.isolated, rows["node"], rows["gain"]))
    )


def is_firm(advice: Outcome | None, findings: Findings) -> bool:
    """Tell whether advice names somebody who has ties, and is not known to be unstable."""
    if not (advice and advice.stats["chosenCount"]) or _rests_on_isolated(advice, findings):
        return False
    return advice.stats["meanStability"] is None or bool(advice.stats["meanStability"] >= STABLE)


def find_firm_alternative(findings: Findings) -> Outcome | None:
    """Return whom the second model would persuade, if that is firm and the first model's is not."""
    second = findings.alternative
    if (
        not (findings.opinions and second and second.opinions)
        or findings.stubbornness != StubbornnessOptions()
    ):
        return None
    own, other = findings.opinions.persuasion, second.opinions.persuasion
    return other if is_firm(other, second) and not is_firm(own, findings) else None


def _headline_if_firm(
    headline: str, topic: str, advice: Outcome, findings: Findings
) -> Iterator[str]:
    count, mean = advice.stats["chosenCount"], advice.stats["meanStability"]
    if _rests_on_isolated(advice, findings):
        yield f"The advice on {topic} rests on people who have no ties, and move nobody else."
        return
    if mean is None:
        yield headline
        return
    again = f"{mean * count:.1f} of the {count:,} are chosen again, on average"
    if count == 1:
        again = f"the same choice is made in {mean:.0%} of the trials"
    if mean < STABLE:
        yield f"There is no firm advice on {topic}: with a tenth of the ties left out, {again}."
    else:
        yield f"{headline} With a tenth of the ties left out, {again}."
