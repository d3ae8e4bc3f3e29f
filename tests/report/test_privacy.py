"""A report is made for sharing, so it holds nothing private unless a key asks for it."""

import base64
import re

import pandas as pd
import pytest

from signfj_neo4j import SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.report.test_report import report, rows
from tests.support.dense import Dense
from tests.support.routes import create

TIES = [(0, 1, 1), (1, 2, -1), (2, 3, 1), (3, 4, 1), (4, 0, -1)]
BELIEFS = [0.813, -0.457, 0.369, -0.721, 0.593, -0.937]
"""The last of these people has no ties."""


def make_graph(**columns):
    nodes = pd.DataFrame({"opinion": BELIEFS, "name": list("abcdef"), **columns})
    edges = pd.DataFrame(TIES, columns=["source", "target", "weight"])
    return SignedGraph.from_pandas(edges, nodes=nodes)


def find_beliefs(made):
    text = re.sub(r"base64,[^\"]*", "", made.html)
    return [belief for belief in BELIEFS if f"{abs(belief):.3f}" in text]


def read_chart(made, name):
    return base64.b64decode(
        re.search(rf'id="{name}-chart".*?base64,([^"]*)', made.html)[1]
    ).decode()


def test_the_page_has_what_people_say_and_not_what_they_believe(page):
    made = make_graph().report()
    assert find_beliefs(made) == []
    assert "what they believe" not in read_chart(made, "opinions")
    page.set_content(made.html)
    says = {row[1]: row[-2].replace("−", "-") for row in rows(page, "#people")}
    assert says.pop("f") == "–"
    expected = dict(zip("abcde", Dense(6, TIES, BELIEFS).z(), strict=False))
    assert {name: float(z) for name, z in says.items()} == pytest.approx(expected, abs=1e-3)
    # A person's gain, divided by their centrality, is how far they are from the end of the scale.
    assert "Gain" not in page.inner_text("#chosen")


def test_a_key_shows_the_beliefs():
    made = make_graph().report(show_internal_opinions=True)
    assert find_beliefs(made) == BELIEFS
    assert "what they believe" in read_chart(made, "opinions")


@pytest.mark.parametrize(
    "keys",
    [
        {"group_property": "name"},
        {"group_property": "town"},
        {"susceptibility_property": "open"},
        {"orientation": "NATURAL", "opponent_factor": 0},
        {"budget": 0.0001},
    ],
    ids=str,
)
def test_no_other_figure_gives_a_belief_away(keys):
    graph = make_graph(town=list("xxxxxy"), open=[0, 0.5, 0, 0.5, 0.5, 0.5])
    assert find_beliefs(graph.report(**keys)) == []


def test_the_gain_from_recruiting_someone_with_no_ties_is_left_out(page):
    page.set_content(make_graph().report().html)
    assert "f" in [row[1] for row in rows(page, "#leaders")]
    assert "Gain" not in page.inner_text("#leaders")


@pytest.mark.parametrize("groups", ["vote", "copy"])
def test_groups_that_are_the_opinions_are_not_listed_by_person(page, groups):
    keys = {"opinion_property": "vote", "opinion_values": {"aye": 1, "nay": -1}}
    graph = make_graph(vote=["aye", "nay"] * 3, copy=["aye", "nay"] * 3)
    page.set_content(graph.report(group_property=groups, **keys).html)
    assert not {"aye", "nay"} & {cell for row in rows(page, "#people") for cell in row}


def test_queries_and_parameters_are_listed_only_on_request(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    keys = WEIGHTED | {
        "node_query": "MATCH (n) WHERE n.name <> $optedOut RETURN n AS node",
        "parameters": {"optedOut": "zed@example.org"},
    }
    fj = SignFJ(database.driver)
    for source, own in ((fj, keys), (fj.project(**keys), {})):
        for shown in (False, True):
            html = source.report(show_queries=shown, **own).html
            assert ("optedOut" in html, "zed@example.org" in html) == (shown, shown)


def test_without_a_name_only_a_report_is_replaced(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (own := tmp_path / "report.html").write_text("<!doctype html><p>My own")
    refused = report(tmp_path)
    assert (refused.exit_code, own.read_text()) == (2, "<!doctype html><p>My own")
    assert "-o report.html" in refused.stderr
    assert report(tmp_path, "-o", "report.html").exit_code == 0
    assert report(tmp_path, "--title", "Again").exit_code == 0
    assert "<h1>Again" in own.read_text("utf-8")
