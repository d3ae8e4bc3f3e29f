"""Fills in the report's templates, which escape everything so that text stays text."""

import base64
import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from importlib import resources
from typing import Any

import jinja2
import numpy as np
from matplotlib import style
from matplotlib.figure import Figure

from signfj_neo4j._version import VERSION
from signfj_neo4j.analyses.display.findings import MAX_MOVERS, Findings
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.common.formatting import format_count, format_share
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.colouring import CUTS
from signfj_neo4j.report import figures, network, numbers, sentences, vote_pictures
from signfj_neo4j.report.advice_sentences import find_firm_alternative, has_audience
from signfj_neo4j.report.comparison import compare_models
from signfj_neo4j.report.labels import Label, list_notable, place_labels
from signfj_neo4j.report.model_sentences import MODEL_NAMES, describe_stubbornness
from signfj_neo4j.report.nouns import Noun
from signfj_neo4j.report.opening import write_opening
from signfj_neo4j.report.rows import ReportRows

_MAX_ROWS = 1_000
_QUERY_KEYS = NODE_QUERY, RELATIONSHIP_QUERY, "parameters"
_LIST_KEYS = "audience", "candidates"
"""These hold people's ids, which may be email addresses, so the page never lists them."""
_MEANS = {
    "polarization": (
        "Polarization",
        "How far from neutral people speak: 0 if all are neutral, 1 at most.",
    ),
    "variance": ("Variance", "How divided they are: 0 if all agree, 1 for two opposite halves."),
}
"""The title and meaning of each measure that is a mean over the nodes."""
_TOTALS = {
    "overallOpinion": ("Overall opinion", "What everybody says. Above 0, the network is for."),
    "internalConflict": ("Internal conflict", "How far what people say is from what they believe."),
    "disagreementWithFriends": ("Disagreement with friends", "How much friends differ."),
    "agreementWithOpponents": (
        "Agreement with opponents",
        "How far opponents fail to say the opposite of each other.",
    ),
    "disagreement": ("Disagreement", "The two above together: all the strain on ties."),
    "socialCost": ("Social cost", "Internal conflict and disagreement together."),
}
"""The title and meaning of each measure that is a sum, and so grows with the network."""


def render(
    summary: Mapping[str, Any], names: Mapping[int, object], title: str, notices: Sequence[Notice]
) -> tuple[list[str], str]:
    """Render the page, and return its opening findings and its HTML.

    Args:
        summary: The summary of the report's call, which holds the `Findings` under "findings".
        names: The name of each node that the page may mention, by position.
        title: The page's heading.
        notices: What to highlight below the opening.
    """
    findings: Findings = summary["findings"]
    # The keys that were fitted, or suited to the graph's size, replace those of the call.
    used = summary["usedKeys"] | {"concurrency": summary["configuration"]["concurrency"]}
    summary = {**summary, "configuration": used}
    report_rows = ReportRows(findings, names, used)
    checks = compare_models(findings, report_rows)
    opening = write_opening(findings, report_rows, summary)
    # The caller's Matplotlib settings, such as a dark background or TeX, must not affect the page.
    with style.context("default"):
        charts = {
            name: base64.b64encode(figures.render_svg(c)).decode()
            for name, c in _plot_charts(findings, shows_internal=report_rows.shows_internal)
        }
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "number": numbers.format_number,
        "share": format_share,
        "weight": numbers.format_weight,
        "count": format_count,
        "json": partial(json.dumps, ensure_ascii=False, default=str),
    }
    environment.globals |= {
        "summary": summary,
        "keys": summary["configuration"],
        "findings": findings,
        "has_audience": has_audience(used),
        "report_rows": report_rows,
        "charts": charts,
        "error": summary["errorBound"],
        "list_rows": _list_rows,
        "people": report_rows.people,
    }
    script = resources.files(__package__).joinpath("templates", "search.js").read_text("utf-8")
    page = environment.get_template("page.html").render(
        title=title,
        opening=opening,
        paragraphs=sentences.write_paragraphs(findings, report_rows, summary, checks),
        firm_alternative=find_firm_alternative(findings),
        name_dots=partial(_name_dots, findings, report_rows),
        vote_pictures=vote_pictures,
        max_movers=MAX_MOVERS,
        search=None if used["static"] else _list_searched(findings, report_rows),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        warnings=list(
            dict.fromkeys(_reword(notice, report_rows.people) for notice in notices if notice.plain)
        ),
        full_warnings=[notice.text for notice in notices],
        checks=checks,
        second_model=findings.alternative
        and describe_stubbornness(findings.alternative.stubbornness),
        model_names=MODEL_NAMES,
        picture=findings.network
        and not findings.votes
        and network.lay_out_picture(findings.network, findings.opinions, report_rows.withheld),
        drawing=network,
        cuts=CUTS,
        has_few_values=findings.opinions and figures.has_few_values(findings.opinions.internal),
        means=_MEANS,
        totals=_TOTALS,
        unlisted_keys=_LIST_KEYS + _QUERY_KEYS * (not used["showQueries"]),
        version=VERSION,
    )
    # Half of a surrogate pair, as in a badly decoded name, could not be saved.
    return opening, page.encode("utf-8", "backslashreplace").decode()


def _reword(notice: Notice, noun: Noun) -> str:
    """Give a notice's plain wording with the page's word for people, unless it quotes a file."""
    return (
        notice.plain
        if notice.code == "fileNote"
        else notice.plain.replace(" people", f" {noun.many}")
    )


def _name_dots(
    findings: Findings,
    rows: ReportRows,
    centres: Mapping[int, tuple[float, float]],
    radius: float,
    height: float,
) -> list[Label]:
    return place_labels(
        centres, list_notable(findings), rows.format_name, radius, (network.WIDTH, height)
    )


def _list_searched(findings: Findings, rows: ReportRows) -> list[list[Any]]:
    """List what the search tells of each node: its name, its side, its friends and opponents."""
    if not (found := findings.network):
        return []
    entries = []
    for node, closest in found.closest.items():
        side = found.structure.group[node]
        own = f"{rows.noun} {rows.side_names[side]}" if side else f"no large {rows.noun}"
        counts = int(found.friends[node]), int(found.opponents[node])
        listed = (
            rows.join_names(nodes, count) if nodes else "none"
            for nodes, count in zip(closest, counts, strict=True)
        )
        entries.append([rows.format_name(node), own * rows.has_sides, *listed])
    return entries


def _list_rows(advice: Outcome) -> list[dict[str, object]]:
    columns = (column[:_MAX_ROWS].tolist() for column in advice.rows.values())
    return [dict(zip(advice.rows, row, strict=True)) for row in zip(*columns, strict=True)]


def _plot_charts(findings: Findings, *, shows_internal: bool) -> Iterator[tuple[str, Figure]]:
    """Plot the charts. A dot that has both of a person's opinions needs `shows_internal`."""
    h = findings.centrality
    if np.ptp(h.values) > 2 * h.bounds.node:
        yield "centrality", figures.plot_histogram(h.values, "centrality")
    if not (opinions := findings.opinions):
        return
    internal, expressed = opinions.internal if shows_internal else None, opinions.expressed.values
    if fit := findings.fit:
        yield "fit", figures.plot_fit(internal, fit.predicted, fit.observed)
    if internal is None:
        yield "opinions", figures.plot_histogram(expressed, "what they say")
    else:
        yield "opinions", figures.plot_opinions(internal, expressed)
    if len(opinions.total_gains) > 1 and (count := len(opinions.persuasion.rows["gain"])):
        yield "baselines", figures.plot_baselines(opinions.total_gains, count)
    gains: dict[str, Vector] = {"persuading": opinions.persuasion.rows["gain"]}
    if findings.leaders:
        gains["recruiting"] = findings.leaders.rows["gain"]
    if rewiring := findings.rewiring:
        gains["introducing"] = np.abs(
            np.diff(rewiring.rows["value"], prepend=rewiring.stats["before"])
        )
    # The chart compares persuading, which comes first, with the other actions, if there are any.
    if steps := max(map(len, list(gains.values())[1:]), default=0):
        totals = {action: float(each[:steps].sum()) for action, each in gains.items()}
        yield "ways", figures.plot_gains(totals, steps)
