"""Fills the report's template. It escapes everything, so a user's text stays text."""

import base64
from importlib import resources

import jinja2
import pandas as pd

from signfj_neo4j._version import VERSION
from signfj_neo4j.report import figures
from signfj_neo4j.stores.execution import Result

_MOST_ROWS = 1_000
_MEASURES = {
    "overallOpinion": (
        "Overall opinion",
        "The sum of what everyone says. Above 0, the network is for.",
    ),
    "polarization": (
        "Polarization",
        "How far from neutral people speak: 0 if none does, 1 at most.",
    ),
    "internalConflict": ("Internal conflict", "How far what people say is from what they believe."),
    "disagreementWithFriends": ("Disagreement with friends", "How much friends differ."),
    "agreementWithOpponents": (
        "Agreement with opponents",
        "How far opponents fail to say the opposite of each other.",
    ),
    "disagreement": ("Disagreement", "The two above together: all the strain on relationships."),
    "socialCost": ("Social cost", "Internal conflict and disagreement together."),
}


def render(result: Result, title: str) -> str:
    summary, chosen = result.summary, result.table
    assert chosen is not None
    drawings = {
        draw.__name__: base64.b64encode(draw(summary["series"])).decode()
        for draw in (figures.opinions, figures.centrality, figures.curves)
    }
    names = chosen["name"].astype(object).where(pd.notna(chosen["name"]), chosen["node"])
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    template = resources.files(__package__).joinpath("page.html").read_text("utf-8")
    return environment.from_string(template).render(
        title=title,
        summary=summary,
        measures=_MEASURES,
        drawings=drawings,
        contrary=int((summary["series"].centrality < -summary["errorBound"]).sum()),
        chosen=chosen.assign(name=names).head(_MOST_ROWS).to_dict("records"),
        version=VERSION,
    )
