"""These tests check the report's sentences and charts, and its page in a browser."""

import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from signfj_neo4j import ConfigurationError, SignedGraph, SignFJ, SignFJWarning
from signfj_neo4j.analyses.display import report as analysis
from signfj_neo4j.cli.main import main
from signfj_neo4j.report import figures
from tests.support import data
from tests.support.dense import Dense
from tests.support.reports import read_text
from tests.support.routes import create

NAME = "<img src=x onerror=alert(1)>{{7*7}}$x$"
PATH = [[0, 1, 0], [1, 0, -1], [0, -1, 0]]


def rows(page, table):
    cells = "rows => rows.slice(1).map(row => [...row.cells].map(cell => cell.textContent.trim()))"
    return page.locator(f"{table} tr").evaluate_all(cells)


def report(folder, *flags, nodes=f"id,name,opinion\na,Ann,1\nb,{NAME},0\nc,,0\n"):
    (folder / "edges.csv").write_text("a,b,1\nb,c,-1\n")
    (folder / "opinions.csv").write_text(nodes)
    files = "--edges", str(folder / "edges.csv"), "--opinions", str(folder / "opinions.csv")
    return CliRunner().invoke(main, ["report", *files, *flags], catch_exceptions=False)


def test_the_page_works_offline_and_keeps_text_as_text(tmp_path, page):
    file, requested = tmp_path / "report.html", []
    flags = "-o", str(file), "--title", f"</title>{NAME}", "--group-property", "name"
    assert report(tmp_path, *flags).exit_code == 0
    page.on("request", lambda request: requested.append(request.url))
    page.goto(file.as_uri())
    assert [url for url in requested if not url.startswith("data:")] == [file.as_uri()]
    assert page.title() == page.inner_text("h1") == f"</title>{NAME}"
    assert page.locator("img").evaluate_all("all => all.map(i => i.naturalWidth > 0)") == [True] * 4
    assert [row[1] for row in rows(page, "#chosen")] == [
        NAME,
        "c (opposed by most of their neighbours)",
    ]
    assert [row[0] for row in rows(page, "#groups")] == [NAME, "Ann", "(not given)"]
    assert set(page.locator("#network title").all_text_contents()) == {"Ann", NAME, "c"}
    assert NAME in page.inner_text("#advice")


def test_the_page_says_what_went_unused_in_the_files(tmp_path, page):
    edges, file = tmp_path / "my ties.csv", tmp_path / "report.html"
    edges.write_text("from,to,weight,warmth\na,b,1,3\nb,c,-1,4\n")
    flags = "--edges", str(edges), "--random-opinions", "uniform", "-o", str(file)
    stderr = CliRunner().invoke(main, ["report", *flags], catch_exceptions=False).stderr
    page.goto(file.as_uri())
    drawn, assumed = page.locator(".warning").all_inner_texts()
    assert "drawn at random" in drawn
    assert assumed.startswith("my ties.csv: `warmth` went unused")
    assert stderr.count(assumed) == 1


def test_figures_have_three_digits_and_their_bounds_are_one_click_away(page):
    graph = SignedGraph.from_scipy(PATH, [1, 0, 0])
    page.set_content(graph.report(k=1, show_internal_opinions=True).html)
    measures = {name: values for name, *values, _ in rows(page, "#measures")}
    assert measures["Polarization"] == ["0.156", ""]
    assert measures["Overall opinion"] == ["0.250", "0.750"]
    assert [row[-1] for row in rows(page, "#foremost")] == ["0.750", "0.500", "0.250"]
    assert [rows(page, table)[0][-1] for table in ("#chosen", "#leaders")] == ["0.500", "0.750"]
    assert not re.search(r"\de[-−]\d|\.\d*[1-9]\d{3}", page.inner_text("body"))
    page.click("#bounds summary")
    value, bound = page.locator("#bounds tr", has_text="Polarization").inner_text().split()[1:]
    assert (float(value), float(bound) < 1e-8) == (pytest.approx(5 / 32), True)


def test_new_ties_are_shown_by_their_gain(page):
    page.set_content(SignedGraph.from_scipy(PATH, [1, 0, 0]).report(goal="min").html)
    ties = [(0, 1, 1), (1, 2, -1), (0, 2, 1)]
    before, after = (Dense(3, own, [1, 0, 0]).z().sum() for own in (ties[:2], ties))
    ((*pair, gain),) = rows(page, "#rewiring")
    assert (pair, gain) == (
        ["1", "0", "2 (opposed by most of their neighbours)"],
        f"{before - after:#.3g}",
    )


def test_the_house_by_party(page):
    parties = data.parties()
    nodes = pd.DataFrame({"party": parties.map({1: "R", -1: "D"})})
    made = SignedGraph.from_pandas(data.house(), parties, nodes=nodes).report(
        group_property="party", show_internal_opinions=True
    )
    assert "446 people and 30,149 ties, 70.6% of them between opponents" in read_text(made)
    assert "falls into two camps" in read_text(made)
    assert "from −0.740 in “D” to +0.711 in “R”" in read_text(made)
    page.set_content(made.html)
    assert [[row[0], row[1], row[4]] for row in rows(page, "#groups")] == [
        ["D", "195", "−0.740"],
        ["R", "251", "+0.711"],
    ]
    assert [float(row[2].rstrip("%")) > 50 for row in rows(page, "#groups")] == [False, True]
    assert len(rows(page, "#people")) == 446
    dots = "dots => dots.map(dot => [+dot.textContent, dot.cx.baseVal.value < 400])"
    left = dict(page.locator("#network .person").evaluate_all(dots))
    assert sum(left[node] == (parties[node] == 1) for node in left) >= 0.98 * len(left) > 400
    friends, opponents = (
        page.get_attribute(f"#network .{kind}", "d").count("M") for kind in ("friends", "opponents")
    )
    assert opponents / (friends + opponents) == pytest.approx(21_299 / 30_149, abs=0.05)
    assert "2 people are cut off" in page.inner_text("body")
    assert "Each row has the people of one belief" in page.inner_text("body")


@pytest.mark.parametrize(
    ("nodes", "more", "groups"),
    [
        ("id,party\na,D\nb,D\nc,R", (), "DR"),
        ("id,party\na,0\nb,0\nc,1", (), "01"),
        ("id,age,party\na,1,D\nb,0,D\nc,1,R", ("--opinion-column", "none"), "DR"),
    ],
)
def test_a_report_with_no_opinions(tmp_path, page, nodes, more, groups):
    file, flags = tmp_path / "report.html", ("--group-property", "party", "--k", "1", *more)
    result = report(tmp_path, "-o", str(file), *flags, nodes=nodes)
    assert (result.exit_code, "taken for the opinion" in result.output) == (0, False), result.output
    page.goto(file.as_uri())
    assert "No opinions were given" in page.inner_text("#model")
    # Three people show no camps, so the last column is the mean of the centralities 3/4, 1/2, 1/4.
    assert rows(page, "#groups") == [[groups[0], "2", "0.625"], [groups[1], "1", "0.250"]]
    # With a pinned at 1, b says 2/5 and c -1/5.
    assert rows(page, "#leaders") == [["1", "a", "1", "+1.00", "100%", "1.20", "1.20"]]
    assert page.locator("#measures, #chosen, #rewiring").count() == 0


@pytest.mark.parametrize("ties", [220, 600])
@pytest.mark.parametrize("both_ways", [False, True])
def test_noise_is_not_taken_for_camps(ties, both_ways):
    noise = nx.gnm_random_graph(200, ties, seed=1)
    signs = np.random.default_rng(1).choice([-1, 1], ties)
    nx.set_edge_attributes(noise, dict(zip(noise.edges, signs, strict=True)), "weight")
    graph = SignedGraph.from_networkx(noise.to_directed() if both_ways else noise)
    assert "No camps or factions stand out" in read_text(
        graph.report(k=0, aggregation="NONE"), "structure"
    )


def ties(*rows):
    return pd.DataFrame(rows, columns=["source", "target", "weight"])


def test_the_verdict_on_camps_does_not_depend_on_the_order():
    tribes = data.tribes()
    orders = (tribes.sample(frac=1, random_state=seed) for seed in range(4))
    assert (
        len({read_text(SignedGraph.from_pandas(each).report(k=0), "structure") for each in orders})
        == 1
    )


def test_two_camps_of_nothing_but_opponents():
    foes = ties(*((a, b, -1) for a in range(6) for b in range(6, 12)))
    assert "falls into two camps, of 6 and 6" in read_text(
        SignedGraph.from_pandas(foes).report(), "structure"
    )


def test_pieces_are_not_taken_for_one_camp():
    islands = ties((0, 1, 1), (1, 2, 1), (3, 4, 1), (5, 6, -1))
    opening = read_text(SignedGraph.from_pandas(islands).report(k=0), "structure")
    assert "It is in 3 pieces that no tie joins, the largest of 3 people" in opening
    assert "one camp" not in opening


def test_the_findings_cover_the_groups_that_the_table_has_no_room_for(page):
    pairs = ties(*((2 * n, 2 * n + 1, 1) for n in range(60)))
    teams = pd.DataFrame({"team": [f"t{n // 2:02}" for n in range(118)] + [None, None]})
    beliefs = pd.Series([0.0] * 114 + [-0.5, -0.5, 0.25, 0.25, 1, 1])
    made = SignedGraph.from_pandas(pairs, beliefs, nodes=teams).report(
        group_property="team", k=0, show_internal_opinions=True
    )
    assert "from −0.500 in “t57” to +0.250 in “t58”" in read_text(made)
    page.set_content(made.html)
    assert len(rows(page, "#groups")) == 50
    assert "the 50 largest of 60 groups" in page.inner_text("body")


def test_full_agreement_is_no_cause_for_a_warning():
    ring = ties(*((n, (n + 1) % 7, 1 + n / 3) for n in range(7)))
    graph = SignedGraph.from_pandas(ring, pd.Series([0.7] * 7))
    assert graph.report(negative_types=[]).warnings == []


def test_only_ties_that_count_are_counted():
    edges = pd.DataFrame({"source": [0, 0, 1], "target": [0, 1, 2], "weight": [-1, 1, 0]})
    opening = read_text(SignedGraph.from_pandas(edges).report(), "structure")
    assert opening == "The network has 3 people and 1 tie, none of them between opponents."


def test_some_opinions_or_a_misspelt_property_are_not_taken_for_none():
    some = SignedGraph.from_scipy(PATH, {0: 1})
    (warning,) = some.report().warnings
    assert "2 of 3 nodes had no `opinion`, so all that needs opinions is left out" in warning
    assert "pass defaultOpinion: 0.0" in warning
    whole = SignedGraph.from_scipy(PATH, [1, 0, 0]).report()
    filled = [
        each.replace(", and from 1 known opinion", "")
        for each in some.report(default_opinion=0.0).findings
    ]
    assert filled == whole.findings
    assert "Only 1 of 3 opinions is known" in some.report().findings[1]
    with pytest.raises(ConfigurationError, match="no property `stance`"):
        SignedGraph.from_scipy(PATH).report(opinion_property="stance")


@pytest.mark.parametrize(
    ("matrix", "keys", "words"),
    [
        ([[0]], {}, "1 person and 0 ties."),
        ([[0, 1], [1, 0]], {}, "Everybody&#39;s belief counts the same."),
        (
            [[0, 1, 0], [0, 0, -1], [1, 0, 0]],
            {"orientation": "natural"},
            "not chosen with an orient",
        ),
        (PATH, {"default_susceptibility": 0.5}, "or a susceptibility"),
        (PATH, {"k": 0}, "Nobody was chosen."),
        (PATH, {"budget": 1}, "says is 0.750. Persuading node 1 raises it by 0.500."),
        (
            PATH,
            {"goal": "min", "k": 1},
            "Persuading node 0 lowers it by 1.50.",
        ),
        (PATH, {"strategy": "trust"}, "others may gain more"),
        (PATH, {"opinion_range": (0, 1)}, "On the stored scale"),
    ],
)
def test_other_graphs_and_keys(matrix, keys, words):
    assert words in SignedGraph.from_scipy(matrix, np.eye(len(matrix))[0]).report(**keys).html


def test_a_huge_graph_gets_the_report_without_the_searches(monkeypatch):
    monkeypatch.setattr(analysis, "LARGEST_SEARCH", 4)
    html = SignedGraph.from_scipy(PATH, [1, 0, 0]).report().html
    assert "left out beyond 4 nodes and relationships" in html
    assert ('id="chosen"' in html, 'id="leaders"' in html) == (True, False)


def test_two_beliefs_make_no_scatter():
    expressed = np.linspace(-1, 1, 100)
    for internal, scatters in (
        (np.sign(expressed), 0),
        (np.r_[np.sign(expressed[:95]), expressed[:5]], 0),
        (expressed, 1),
    ):
        assert (
            sum(len(axes.collections) for axes in figures.plot_opinions(internal, expressed).axes)
            == scatters
        )


def test_a_database_and_a_kept_graph_give_the_same_report(database, tmp_path):
    create(database, "a +1 b, b -1 c", "1 0 0 0")
    fj, keys = SignFJ(database.driver), {"relationship_weight_property": "weight"}
    with pytest.warns(SignFJWarning, match="no ties") as caught:
        made = fj.report(**keys, k=1, title="Ours")
    assert caught.pop(SignFJWarning).filename == __file__
    assert "whom to persuade rests on people who have no ties" in read_text(made)
    assert "Among those who have ties, the belief that counts most is that of a," in read_text(made)
    assert made.save(tmp_path / "page.html").read_text("utf-8") == made.html
    assert repr(made) == "<Report 'Ours': 2 findings>"
    kept = fj.project(**keys)
    assert kept.report(k=1).findings == made.findings
    database.run("MATCH (n {name: 'a'}) DETACH DELETE n")
    assert "is that of (since deleted)" in read_text(kept.report(k=1, allow_stale=True))


@pytest.mark.parametrize("column", ["Full name", "position", "node"])
def test_people_are_called_by_the_property_that_is_asked_for(tmp_path, page, column):
    file, nodes = tmp_path / "report.html", f"id,opinion,{column}\na,1,Ann Lee\nb,0,Bo\nc,0,\n"
    flags = "-o", str(file), "--id-column", "id", "--name-property", column
    stderr = report(tmp_path, *flags, nodes=nodes).stderr
    page.goto(file.as_uri())
    assert [row[1] for row in rows(page, "#foremost")] == ["Ann Lee", "Bo", "c"]
    assert f"For 1 of the 3 people on this page, “{column}” is empty" in stderr
    assert f"For 1 of the 3 people on this page, “{column}” is empty" in page.inner_text(".warning")


def test_element_ids_are_not_passed_off_as_names(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n) SET n.handle = '@' + n.name REMOVE n.name")
    fj, keys = SignFJ(database.driver), {"relationship_weight_property": "weight"}
    with pytest.warns(SignFJWarning, match="3 of the 3 .* element id .* Pass nameProperty"):
        fj.report(**keys)
    for graph, own in ((fj, keys), (fj.project(**keys), {})):
        made = graph.report(**own, name_property="handle")
        assert "The belief that counts most is that of @a," in read_text(made)
        assert made.warnings == []
    with pytest.raises(ConfigurationError, match=r"no property `handel`.*`handle`"):
        fj.report(**keys, name_property="handel")


def test_a_property_called_node_stands_beside_the_identifier(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n) SET n.node = '@' + n.name")
    fj, keys = SignFJ(database.driver), {"relationship_weight_property": "weight"}
    rows = fj.opinions.stream(**keys, node_properties=["node"])
    assert sorted(rows["node.node"]) == ["@a", "@b", "@c"]
    assert list(rows["node"]) == list(fj.opinions.stream(**keys)["node"])
    ties = fj.tension.stream(**keys, node_properties=["node"])
    assert sorted(ties["target.node"]) == ["@b", "@c"]
    assert "that of @a," in read_text(fj.report(**keys, name_property="node"))


def test_a_report_does_not_overwrite_its_input(tmp_path):
    assert report(tmp_path, "-o", str(tmp_path / "edges.csv")).exit_code == 2
    assert (tmp_path / "edges.csv").read_text() == "a,b,1\nb,c,-1\n"
