"""The further analyses on both routes, and from the command line."""

import json

import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from tests.database.cases import STAR, WEIGHTED
from tests.support.routes import create, numbers, refusal


def by(rows, key, *columns):
    return [row[column] for column in columns for row in sorted(rows, key=lambda row: row[key])]


def exactly(text):
    return pytest.approx(numbers(text), abs=1e-8)


def test_explain(route, database):
    create(database, "a +1 b, b +1 c, a -1 c", "1 0 0", id="7 8 9")
    database.run("MATCH (n) SET n.id = toInteger(n.id)")
    element = database.value("MATCH (a {name: 'a'}) RETURN elementId(a)")
    for node in ("a", 7, 7.0, element):
        rows = route("explain.stream", node=node, **WEIGHTED)
        assert by(rows, "source", "positive", "negative") == exactly(
            "9/20 7/40 3/40 1/20 3/40 7/40"
        )
        assert [row["contribution"] for row in rows] == exactly("2/5 0 0")
    assert len(route("explain.stream", node="a", limit=1, **WEIGHTED)) == 1
    database.run("CREATE (:Other {name: 'a'}), (:User {name: 'b', opinion: 0})")
    assert "several" in refusal(route, "explain.stream", node="b", nodeLabels="User", **WEIGHTED)
    other = database.value("MATCH (n:Other) RETURN elementId(n)")
    for node in (other, "4:nonsense:1", "0", "99999999999999999999"):
        assert "no selected node" in refusal(
            route, "explain.stream", node=node, nodeLabels="User", **WEIGHTED
        )


def test_what_if(route, database):
    create(database, "a +1 b, b +1 a", "5 3")
    before = database.snapshot()
    keys = WEIGHTED | {
        "opinionRange": [1, 5],
        "opinions": [{"node": "a", "opinion": 1}],
        "relationships": [{"source": "b", "target": "a", "weight": -1}],
    }
    assert by(route("whatIf.stream", **keys), "node", "before", "after") == exactly(
        "3/5 2/5 -2/3 1/3"
    )
    (stats,) = route("whatIf.stats", **keys)
    assert [stats[when]["overallOpinion"] for when in ("before", "after")] == exactly("1 -1/3")
    assert stats["errorBounds"]["after"]["disagreement"] < 1e-5
    assert database.snapshot() == before


def test_nodes_can_be_passed_as_they_are(database):
    create(database, "a +1 b", "1 0")
    after = database.value(
        "MATCH (a)-->(b) CALL signfj.whatIf.stream({negativeTypes: [], "
        "relationships: [{source: a, target: b, weight: 0}]}) YIELD after RETURN collect(after)"
    )
    assert after == exactly("1 0")


def test_dynamics(route, database):
    create(database, "a -1 b", "1 0")
    a, b = by(route("dynamics.stream", steps=2, **WEIGHTED), "node", "trajectory")
    assert [*a, *b] == exactly("1 1/2 3/4 0 -1/2 -1/4")


def test_tension(route, database):
    create(database, "b -1 c, a +1 b, a +1 a", "1 0 0")
    rows = route("tension.stream", **WEIGHTED)
    assert [row["relationship"] for row in rows] == ["ab", "bc", "aa"]
    assert [row["tension"] for row in rows] == exactly("9/64 1/64 0")
    (row,) = route("tension.write", **WEIGHTED)
    assert (row["relationshipPropertiesWritten"], row["nodePropertiesWritten"]) == (3, 0)
    stored = database.run("MATCH ()-[r]->() RETURN r.ends AS ends, r.tension AS tension")
    assert [*by(stored, "ends", "tension"), row["disagreement"]] == exactly("0 9/64 1/64 5/32")
    assert "overwrite" in refusal(route, "tension.write", writeProperty="weight", **WEIGHTED)


def test_moderate(route, database):
    create(database, "a +1 b", "1 0 0.5")
    rows = route("moderate.stream", **WEIGHTED)
    assert [row["node"] for row in rows] == ["a", "c"]
    route("moderate.write", **WEIGHTED)
    (row,) = route("moderate.write", k=1, measure="POLARIZATION", **WEIGHTED)
    assert [row["before"], row["after"]] == exactly("29/108 1/12")
    assert (row["heuristic"], "heuristic" in row["warnings"][0]) == (True, True)
    marked = "MATCH (n) WHERE n.moderatedRank > 0 RETURN [n.name, n.moderatedOpinion, n.opinion]"
    assert database.value(marked) == ["a", 0, 1]


def test_candidates_an_audience_and_a_budget(route, database):
    create(database, STAR, "1/2 0 1/2 1", cost="1 4 1 1")
    database.run("MATCH (n) WHERE n.name < 'c' SET n:Near")
    rows = route("optimize.stream", budget=1, costProperty="cost", **WEIGHTED)
    assert [row["node"] for row in rows] == ["c", "a"]
    assert [row["newOpinion"] for row in rows] == exactly("1 0")
    rows = route("optimize.stream", candidateLabel="Near", **WEIGHTED)
    assert [row["node"] for row in rows] == ["b", "a"]
    assert by(
        route("centrality.stream", audienceLabel="Near", **WEIGHTED), "node", "centrality"
    ) == exactly("1/5 2/5 -1/10 -1/10")


@pytest.mark.parametrize(
    ("arguments", "column", "values"),
    [
        (["explain", "--node", "b"], "contribution", "1/3 0"),
        (["what-if", "--opinions", '[{"node": "b", "opinion": 1}]'], "after", "1 1"),
        (
            ["whatIf", "--relationships", '[{"source": "a", "target": "b", "weight": 0}]'],
            "after",
            "1 0",
        ),
        (["dynamics", "--steps", "0"], "errorBound", "0 0"),
        (["tension"], "tension", "1/9"),
        (["moderate", "--measure", "internal-conflict"], "before", "2/9"),
    ],
)
def test_the_command_line_on_a_database_and_on_files(database, tmp_path, arguments, column, values):
    create(database, "a +1 b", "1 0")
    (tmp_path / "edges").write_text("a,b,1")
    (tmp_path / "opinions").write_text("a,1\nb,0")
    variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
    files = ["--edges", str(tmp_path / "edges"), "--opinions", str(tmp_path / "opinions")]
    for source in (["--relationship-weight-property", "weight"], files):
        result = CliRunner().invoke(main, [*arguments, *source, "--format", "json"], env=variables)
        assert [row[column] for row in json.loads(result.stdout)] == exactly(values)
