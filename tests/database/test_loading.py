import json

import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from tests.database.cases import WEIGHTED
from tests.support import data
from tests.test_files import EDGES, OPINIONS, PUBLIC, Z, counts


@pytest.fixture
def load(database, tmp_path):
    def load(edges, *flags, opinions=None):
        if isinstance(edges, str):
            (tmp_path / "edges").write_text(edges)
            edges = tmp_path / "edges"
        if opinions:
            (tmp_path / "opinions").write_text(opinions)
            flags += ("--opinions", str(tmp_path / "opinions"))
        variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
        arguments = ["load", str(edges), "--format", "json", *flags]
        return CliRunner().invoke(main, arguments, env=variables, catch_exceptions=False)

    return load


def ties(database):
    rows = database.run("MATCH (a)-[r]->(b) RETURN a.id, type(r), r.weight, b.id")
    return sorted(tuple(row.values()) for row in rows)


def test_files_become_a_graph_that_the_procedures_read(load, database):
    assert load(EDGES, opinions=OPINIONS).exit_code == 0
    assert ties(database) == [("007", "RATES", -0.5, "NA"), ("Zoë", "RATES", 1, "007")]
    rows = database.call("opinions.stream", nodeLabels="User", **WEIGHTED)
    found = {row["node"]["id"]: row["expressedOpinion"] for row in rows}
    assert found == pytest.approx(dict(zip(["Zoë", "007", "NA", "lone"], Z, strict=True)), abs=1e-8)


def test_loading_again_adds_only_what_is_new(load, database):
    load("1,2,1\n1,2,1\n1,2,-1\n2,1,5\n")
    database.run("MATCH (n {id: 1}) SET n.mine = true")
    before = database.snapshot()
    assert json.loads(load("1,2,-1\n2,1,5\n1,2,1\n1,2,1\n").stdout)["relationshipsCreated"] == 0
    assert database.snapshot() == before
    summary = json.loads(load("2,1,7\n2,x,1\n", opinions="1,0.5\n").stdout)
    assert [
        summary[k] for k in ("nodesCreated", "relationshipsCreated", "relationshipsUpdated")
    ] == [1, 1, 1]
    assert database.value("MATCH ({id: 2})-[r]->({id: 1}) RETURN r.weight") == 7
    assert database.value("MATCH (n {id: 1}) RETURN properties(n)") == {
        "id": 1,
        "mine": True,
        "opinion": 0.5,
    }
    assert database.value("MATCH ()-[r]->() RETURN count(r)") == 5


def test_a_bad_row_stops_the_load_before_anything_is_written(load, database):
    for edges, words in (
        (EDGES + "a,b,1\n" * 30_000 + "a,b,x\n", "line 30004"),
        ("a,b\nb,c", "--default-weight"),
    ):
        result = load(edges)
        assert (result.exit_code, words in result.stderr) == (3, True)
    assert database.snapshot() == []


def test_names_of_the_users_choice(load, database):
    flags = (
        "--label",
        "a`b",
        "--id-property",
        "the key",
        "--opinion-property",
        "ö",
        "--type-column",
        "3",
    )
    load("x,y,IS ENEMY`OF\n", *flags, opinions="x,1\ny,0")
    rows = database.call(
        "opinions.stream", nodeLabels="a`b", negativeTypes="IS ENEMY`OF", opinionProperty="ö"
    )
    assert {row["node"]["the key"]: row["expressedOpinion"] for row in rows} == pytest.approx(
        {"x": 2 / 3, "y": -1 / 3}
    )


@pytest.mark.parametrize("name", [name for name in PUBLIC if PUBLIC[name][1] < 50_000])
def test_the_public_networks_load_as_they_are(load, database, name):
    assert load(data.path(name), "--random-opinions", "uniform").exit_code == 0
    assert counts(database.call("opinions.stats", **WEIGHTED)[0]) == PUBLIC[name]


def test_a_default_never_replaces_a_stored_value(load, database):
    load("a,b,-2\n", opinions="a,0.9\n")
    assert load("a,b\nb,c\n", "--default-opinion", "0", "--default-weight", "1").exit_code == 0
    assert ties(database) == [("a", "RATES", -2, "b"), ("b", "RATES", 1, "c")]
    assert database.value("MATCH (n) WITH n ORDER BY n.id RETURN collect(n.opinion)") == [0.9, 0, 0]
