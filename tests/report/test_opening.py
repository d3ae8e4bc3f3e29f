"""The opening's facts agree with separate calculations, and the search works in a browser."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph
from tests.report.test_report import NAME
from tests.support import data, votes
from tests.support.reports import read_text

pytestmark = pytest.mark.filterwarnings("ignore::signfj_neo4j.SignFJWarning")


def check_length(made):
    assert len(made.findings) <= 5
    assert len(" ".join(made.findings).split()) < 120


def test_bitcoin_alpha_opens_with_its_ring(page):
    edges = data.bitcoin()
    made = SignedGraph.from_pandas(edges).report(noun="accounts", stability_runs=0)
    check_length(made)
    ring = [
        int(name)
        for name in made.findings[1].split(": ")[1].strip(".").replace(" and", ",").split(", ")
    ]
    assert {7598, 7599, 7600, 7601, 7602, 7604} < set(ring)
    source, target = (edges[end].isin(ring) for end in ("source", "target"))
    assert [edges["weight"][each].sum() for each in (source & target, ~source & target)] == [
        304,
        -1454,
    ]
    pairs = edges.groupby(
        [edges[["source", "target"]].min(axis=1), edges[["source", "target"]].max(axis=1)]
    )["weight"].sum()
    pairs = pairs[pairs != 0].rename_axis(["a", "b"]).reset_index()
    outside = pairs["weight"][pairs["a"].isin(ring) != pairs["b"].isin(ring)]
    assert f"while {(outside < 0).mean():.0%} of its ties" in made.findings[1]
    own = pairs["weight"][(pairs["a"] == 7604) | (pairs["b"] == 7604)]
    assert (
        f"account 7604, with {(own < 0).sum()} opponents and {(own > 0).sum()} friends"
        in made.findings[2]
    )
    page.set_content(made.html)
    assert "The search covers the" in page.inner_text("#search")
    assert "7604" in page.locator("#network .name").all_text_contents()


def test_the_senate_opens_with_its_parties_and_manchin(page):
    graph = votes.senate()
    made = graph.report(name_property="bioname", noun="senator", stability_runs=0)
    check_length(made)
    assert made.findings[0].startswith("The 103 senators fall into two camps, of 55 ")
    assert " and 48 " in made.findings[0]
    assert made.findings[1].startswith("Nearest to the middle stand MANCHIN")
    cast = graph.edges.dropna(subset="vote")
    is_right = cast["source"].map(graph.nodes["party_code"] == 200)
    support = (
        (cast["vote"] > 0)
        .groupby([cast["target"], is_right])
        .agg(lambda v: (v.sum() + 1) / (len(v) + 2))
        .unstack()
    )
    gap = (support[True] - support[False]).abs()
    assert gap[int(made.findings[2].split("item ")[1].split(",")[0])] == pytest.approx(gap.max())
    page.set_content(made.html)
    dots = dict(
        page.locator("#network .person").evaluate_all(
            "all => all.map(d => [d.textContent, d.cx.baseVal.value])"
        )
    )
    order = [
        dots[next(name for name in dots if name.startswith(each))]
        for each in ("SANDERS", "MANCHIN", "COLLINS", "McCONNELL")
    ]
    assert order == sorted(order)


@pytest.mark.parametrize("hostile", [0.03, 0.2, 0.5])
def test_random_signs_get_no_claim(hostile):
    edges = nx.to_pandas_edgelist(nx.barabasi_albert_graph(600, 3, seed=1))
    signs = np.where(np.random.default_rng(0).random(len(edges)) < hostile, -1, 1)
    made = SignedGraph.from_pandas(edges.assign(weight=signs)).report(k=0)
    assert made.findings == ["No camps or factions stand out among the 600 people."]


def test_coin_tosses_get_no_claim():
    tosses = pd.DataFrame(np.random.default_rng(0).choice([-1, 1], (200, 50)))
    made = SignedGraph.from_vote_table(tosses).report(k=0)
    assert made.findings == ["No camps or factions stand out among the 200 voters."]


def make_camps(names):
    """Two camps of six. The first member also has friends in the second camp."""
    ties = [
        (a, b, 1 if a // 6 == b // 6 or (a, b) in ((0, 6), (0, 7)) else -1)
        for a in range(12)
        for b in range(a + 1, 12)
    ]
    edges = pd.DataFrame(ties, columns=["source", "target", "weight"])
    return SignedGraph.from_pandas(edges, nodes=pd.DataFrame({"name": names}).rename_axis("id"))


def test_the_search_finds_a_name_by_keyboard_and_keeps_text_as_text(page, tmp_path):
    names = ["Zoë", f"</script>{NAME}", *"CDEFGHIJKL"]
    made = make_camps(names).report(k=0)
    friends = f"{names[1]}, C, D, E, F and 2 more"
    assert made.findings[1] == "The strongest bridge between the camps is Zoë."
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(made.save(tmp_path / "page.html").as_uri())
    page.keyboard.press("Tab")
    page.keyboard.type("zoe")
    found = page.inner_text("#search-results")
    assert found == f"Zoë is in camp A. Friends: {friends}. Opponents: I, J, K and L."
    assert page.locator("#search img").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.locator("#network .person", has_text="L").last.click()
    assert " is in camp " in page.inner_text("#search-results")
    assert page.locator("#network .name").count() == 12
    page.emulate_media(media="print")
    assert not page.locator("#search").is_visible()
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 1750, "height": 950})
    assert "<script" not in make_camps(names).report(k=0, static=True).html


def test_the_page_says_who_moved_when():
    table = votes.two_blocs(24, 120)
    table.iloc[0, 60:] *= -1
    cast = table.stack().dropna().rename("vote").rename_axis(["voter", "item"]).reset_index()
    graph = SignedGraph.from_votes(
        cast.assign(year=2000 + cast["item"].str[1:].astype(int) // 20), time="year"
    )
    made = graph.report(k=0)
    assert (
        "The most lasting changes of faction came in period 2003, when v00 moved." in made.findings
    )
    assert "2003. Faction 2: 9" in read_text(made)
