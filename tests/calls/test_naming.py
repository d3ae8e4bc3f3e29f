"""Nodes are named by what identifies them in the user's schema."""

import pandas as pd
import pytest

from signfj_neo4j import ConfigurationError, SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.support.routes import create, refusal


@pytest.fixture
def members(database):
    """Hold a path of members who have a unique handle and a unique email, and no name."""
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n) SET n.handle = '@' + n.name, n.email = n.name + '@x.org' REMOVE n.name")
    for name in ("email", "handle"):
        database.run(f"CREATE CONSTRAINT {name} FOR (n:User) REQUIRE n.{name} IS UNIQUE")
    yield database
    for name in ("email", "handle"):
        database.run(f"DROP CONSTRAINT {name}")


def explain(route, node, **keys):
    return route("explain.stats", node=node, **WEIGHTED, **keys)[0]["expressedOpinion"]


def test_keys_and_errors_use_the_unique_property(route, members):
    members.run("MATCH (n {handle: '@c'}) SET n.name = '@a', n.badge = 7")
    assert [explain(route, "@a"), explain(route, "b@x.org")] == pytest.approx([5 / 8, 1 / 4])
    assert explain(route, "@a", idProperty="name") == pytest.approx(-1 / 8)
    assert explain(route, 7, idProperty="badge") == pytest.approx(-1 / 8)
    assert "`handle`" in refusal(route, "explain.stats", node="@z", **WEIGHTED)
    assert "`idProperty`" in refusal(route, "opinions.stats", idProperty="handel", **WEIGHTED)
    members.run("MATCH (n {handle: '@b'}) SET n.faction = 'ours' REMOVE n.opinion")
    for name in ("opinions.stats", "factions.write"):
        assert "such as (:User {handle: '@b'" in refusal(route, name, **WEIGHTED)


def test_a_kept_graph_needs_no_other_fingerprint(members):
    members.run("MATCH (n) SET n.id = 1")
    (row,) = members.run("CALL signfj.graph.project('handles', $keys)", keys=WEIGHTED)
    kept = SignFJ(members.driver).project(relationship_weight_property="weight")
    assert row["warnings"] == kept.summary.warnings == []
    members.run("MATCH (n) SET n.id = 2, n.email = 'new' + n.email")
    (row,) = members.call("explain.stats", graphName="handles", node="@b")
    assert [
        row["expressedOpinion"],
        kept.explain.stats(node="@b").expressed_opinion,
    ] == pytest.approx([0.25] * 2)
    assert members.call("opinions.write", graphName="handles")[0]["nodePropertiesWritten"] == 3
    assert kept.opinions.stream()["name"].tolist() == ["@a", "@b", "@c"]
    members.run("CALL signfj.graph.drop('handles')")
    with pytest.raises(ConfigurationError, match="project it again"):
        kept.explain.stats(node=1, id_property="opinion")


def test_a_report_prefers_the_name_and_shows_an_email_only_if_asked(members):
    fj, keys = SignFJ(members.driver), {"relationship_weight_property": "weight"}
    members.run("MATCH (n {handle: '@a'}) SET n.name = 'Ann'")
    members.run("MATCH (n {handle: '@c'}) REMOVE n.handle")
    page = fj.report(candidates=["a@x.org", "c@x.org"], **keys).html
    assert ("<td>Ann" in page, "<td>@b" in page, "@x.org" in page) == (True, True, False)
    assert "@x.org" not in fj.report(id_property="email", **keys).html
    assert "c@x.org" in fj.report(name_property="email", **keys).html


def test_a_frame_is_named_by_a_column_and_keeps_its_emails_out_of_a_report():
    edges = pd.DataFrame({"source": ["a@x.org"], "target": ["b@x.org"], "weight": [-1]})
    nodes = pd.DataFrame({"opinion": [1, 0], "badge": [7, 8]}, ["a@x.org", "b@x.org"])
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    assert graph.explain.stats(node=8, id_property="badge").expressed_opinion == pytest.approx(
        -1 / 3
    )
    assert "@x.org" not in graph.report().html
    assert "a@x.org" in graph.report(name_property="id").html
