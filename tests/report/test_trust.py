"""These tests check what a report says of its model, its fit and how firm its advice is."""

import re

import pytest

from signfj_neo4j import SignedGraph
from tests.analyses.test_fit import REAL, equilibrium
from tests.analyses.test_leaving_out import parliament
from tests.report.test_report import rows
from tests.support import data
from tests.support.reports import read_text


def test_the_findings_use_the_fitted_model(page):
    edges, nodes = data.becker()
    made = SignedGraph.from_pandas(edges, nodes=nodes).report(**REAL, k=2, stability_runs=0)
    assert "The ties help to predict what 2,185 people were later" in read_text(made)
    assert "estimated 0.36, and a simple rule that ignores the ties has 0.41" in read_text(made)
    share = float(re.findall(r"\(susceptibility ([\d.]+)\)", read_text(made))[0])
    assert share == pytest.approx(0.67, abs=0.01)
    page.set_content(made.html)
    polarization = (equilibrium(edges, nodes["before"], share) ** 2).mean()
    assert rows(page, "#measures")[0][:2] == ["Polarization", f"{polarization:.3g}"]
    assert [row[1] for row in rows(page, "#fit")][2::2] == ["0.384", "1.000"]
    assert page.locator("#fit-chart").evaluate("image => image.naturalWidth") > 0
    assert page.locator("#checks").count() == 0


def test_a_fit_without_evidence_says_so_and_keeps_the_camps():
    graph = SignedGraph.from_pandas(data.house(), nodes=data.house_opinions())
    made = graph.report(**REAL, k=1, opponent_factor=0)
    assert "falls into two camps" in read_text(made)
    assert "There is no evidence that the ties help" in read_text(made)
    assert "Opponents do not influence each other" in read_text(made)
    assert "pushed away" not in made.html


def test_unstable_advice_is_listed_but_not_headlined(page):
    edges = data.bitcoin()
    graph = SignedGraph.from_pandas(edges, data.sines(edges))
    made = graph.report(stability_runs=2)
    assert "is in a piece of only 2 people" in read_text(made)
    advice = read_text(made, "advice")
    assert "There is no firm advice on whom to persuade" in advice
    assert ("Persuading" in advice, "Recruiting 10 leaders" in advice) == (False, True)
    firm = graph.optimize.stream(default_susceptibility=0.5, count_people=True)
    won, lost = firm.iloc[-1][["wonOver", "lost"]]
    assert (
        f"If 50% of what each says comes from others, persuading 10 people, node {firm['node'][0]} "
        f"first, wins over {won:,} people and loses {lost:,}."
    ) in made.findings
    assert (
        "whom to persuade" not in read_text(made).partition(" on the model: ")[2].partition(".")[0]
    )
    page.set_content(made.html)
    stability = graph.optimize.stream(stability_runs=2)["stability"]
    assert [row[-1] for row in rows(page, "#chosen")] == [f"{each:.0%}" for each in stability]
    second = (equilibrium(edges, data.sines(edges), 0.5) ** 2).mean()
    assert rows(page, "#checks")[1][2:] == [f"{second:#.3g}", "no"]


def test_the_second_model_is_the_papers_if_a_susceptibility_was_set():
    graph = SignedGraph.from_pandas(data.house(), data.parties())
    made = graph.report(default_susceptibility=0.25, k=0)
    assert "25% of what each person says comes from others" in read_text(made)
    assert "worked out again with the standard model" in read_text(made)
    held = read_text(made).partition("these hold")[2].partition(".")[0]
    assert "which way people lean on average; how polarized they are" in held


def test_people_without_ties_are_not_headlined_and_warnings_are_plain(page):
    graph = parliament().graph(name=[*(f"Member {n}" for n in range(60)), "Absent", "Away"])
    made = graph.report(k=3)
    assert not re.search("Absent|Away", " ".join(made.findings))
    assert "whom to persuade rests on people who have no ties" in read_text(made)
    page.set_content(made.html)
    assert all(row[1].startswith("Member") for row in rows(page, "#foremost"))
    shown = " ".join(page.locator(".warning").all_inner_texts())
    assert "almost nothing of what people believe" in shown
    assert "2 people with no ties" in shown
    assert not re.search(r"`|[a-z][A-Z]|\bnodes?\b|\bpass\b", shown)
    assert "dropIsolated: true" in page.text_content("#full-warnings")


def test_a_small_graph_gets_short_lists_unless_k_is_given(page):
    graph = SignedGraph.from_pandas(data.tribes(), data.sines(data.tribes()))
    for keys, length in (({}, 3), ({"k": 8}, 8)):
        page.set_content(graph.report(stability_runs=0, **keys).html)
        assert [len(rows(page, table)) for table in ("#chosen", "#foremost")] == [length, 3]
