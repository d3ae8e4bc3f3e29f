"""Fills the report's templates. They escape everything, so a user's text stays text."""

import base64
import json
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import jinja2
import numpy as np
from matplotlib import style
from matplotlib.figure import Figure

from signfj_neo4j._version import VERSION
from signfj_neo4j.analyses.report import Findings
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.colouring import CUTS
from signfj_neo4j.report import figures, network, numbers, sentences
from signfj_neo4j.report.rows import CAMPS, Cast

_MOST_ROWS = 1_000
_SHARES = {
    "polarization": (
        "Polarization",
        "How far from neutral people speak: 0 if none does, 1 at most.",
    ),
    "variance": ("Variance", "How divided they are: 0 if all agree, 1 for two opposite halves."),
}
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


def render(
    summary: Mapping[str, Any], names: Mapping[int, object], title: str, warnings: Sequence[str]
) -> tuple[list[str], str]:
    """The opening sentences, and the page."""
    found: Findings = summary["findings"]
    cast = Cast(found, names)
    opening = sentences.opening(found, cast, summary)
    # The caller's own settings, such as a dark background or TeX, are not the page's.
    with style.context("default"):
        charts = {name: base64.b64encode(figures.svg(c)).decode() for name, c in _charts(found)}
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "figure": numbers.figure,
        "share": numbers.share,
        "count": format_count,
        "json": partial(json.dumps, ensure_ascii=False, default=str),
    }
    environment.globals |= {
        "summary": summary,
        "keys": summary["configuration"],
        "found": found,
        "cast": cast,
        "charts": charts,
        "error": summary["errorBound"],
        "rows": _rows,
    }
    page = environment.get_template("page.html").render(
        title=title,
        opening=opening,
        warnings=warnings,
        picture=found.network and network.picture(found.network, found.opinions),
        look=network,
        cuts=CUTS,
        camps=CAMPS,
        stepped=found.opinions and figures.stepped(found.opinions.internal),
        shares=_SHARES,
        totals=_TOTALS,
        version=VERSION,
    )
    # Half of a surrogate pair, as in a badly decoded name, could not be saved.
    return opening, page.encode("utf-8", "backslashreplace").decode()


def _rows(advice: Outcome) -> list[dict[str, object]]:
    columns = (column[:_MOST_ROWS].tolist() for column in advice.rows.values())
    return [dict(zip(advice.rows, row, strict=True)) for row in zip(*columns, strict=True)]


def _charts(found: Findings) -> Iterator[tuple[str, Figure]]:
    h = found.centrality
    if np.ptp(h.values) > 2 * h.bounds.node:
        yield "centrality", figures.centrality(h.values)
    if not (opinions := found.opinions):
        return
    yield "opinions", figures.opinions(opinions.internal, opinions.expressed.values)
    if len(opinions.curves) > 1 and len(opinions.persuasion.rows["gain"]):
        yield "baselines", figures.baselines(opinions.curves)
    ways: dict[str, Vector] = {"persuading": np.cumsum(opinions.persuasion.rows["gain"])}
    if found.leaders:
        ways["recruiting"] = np.cumsum(found.leaders.rows["gain"])
    if found.rewiring:
        ways["introducing"] = np.abs(found.rewiring.rows["value"] - found.rewiring.stats["before"])
    if steps := max(map(len, list(ways.values())[1:]), default=0):
        curves = {name: np.append(0.0, gains[:steps]) for name, gains in ways.items()}
        yield "ways", figures.gains(curves, "changes made")
