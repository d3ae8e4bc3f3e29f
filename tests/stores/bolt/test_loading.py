import json

import numpy as np
import pandas as pd
import pytest

from tests.analyses.cases import WEIGHTED
from tests.stores.files.test_files import EDGES, OPINIONS, PUBLIC, Z, counts
from tests.support import data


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
    summary = json.loads(load("2,1,7\n2,x,1\n", "--replace", opinions="1,0.5\n").stdout)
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


def test_the_house_is_loaded_and_enriched(load, database):
    file = data.path("us-house-114.csv")
    matrix = pd.read_csv(file)
    parties = pd.DataFrame(
        {
            "id": matrix.columns,
            "opinion": np.where(matrix.columns.str.contains("-R)", regex=False), 1, -1),
        }
    )
    assert load(file, opinions=parties.to_csv(index=False)).exit_code == 0
    (row,) = database.call("enrich.write", **WEIGHTED)
    assert counts(row) == (446, 30_149, 21_299)
    assert row["polarization"] == pytest.approx(0.5337529592, abs=1e-9)
    means = database.run(
        "MATCH (n) WITH n.opinion AS s, avg(n.expressedOpinion) AS z RETURN z ORDER BY s"
    )
    assert [each["z"] for each in means] == pytest.approx([-0.7396795229, 0.7113577033], abs=1e-8)
    assert [warning.split(".")[0] for warning in row["warnings"]] == [
        "1 of 446 nodes has no ties",
        "2 of the 9 chosen nodes have only one tie",
    ]


def test_an_export_of_neo4j_keeps_its_types_and_labels(load, database):
    export = (
        "_id,_labels,name,opinion,_start,_end,_type,weight\n"
        "0,:Person,a,1,,,,\n1,:Person:Mayor,b,0,,,,\n2,:Person,c,0,,,,\n3,:Film,d,,,,,\n"
        ",,,,0,1,FRIEND,1\n,,,,1,2,ENEMY,1\n,,,,0,3,SAW,5\n"
    )
    assert "`negativeTypes`" in load(export).stderr
    assert ties(database) == [(0, "FRIEND", 1, 1), (0, "SAW", 5, 3), (1, "ENEMY", 1, 2)]
    assert database.value("MATCH (n:Mayor) RETURN properties(n)") == {
        "id": 1,
        "name": "b",
        "opinion": 0,
    }
    (row,) = database.call("opinions.stats", nodeLabels="Person", negativeTypes="ENEMY", **WEIGHTED)
    assert row["overallOpinion"] == pytest.approx(3 / 4)
    database.clear()
    assert "`_type` went unused" in load(export, "--type", "KNOWS").stderr
    assert {tie[1] for tie in ties(database)} == {"KNOWS"}


def test_edges_without_a_type_are_stored_beside_those_with_one(load, database):
    load('*Vertices 2\n*Arcs\n1 2 2\n*Arcs :1 "dislikes"\n2 1\n')
    assert ties(database) == [(1, "RATES", 2, 2), (2, "dislikes", 1, 1)]


def test_an_id_that_was_stored_as_a_float_is_found(load, database):
    database.run("CREATE (:User {id: 7.0})")
    assert json.loads(load("7,8,-1\n").stdout)["nodesCreated"] == 1


def test_an_edge_without_a_direction_is_found_either_way(load, database):
    load(",a,b,c\na,0,1,0\nb,1,0,-1\nc,0,-1,0\n")
    load(",c,b,a\nc,0,2,0\nb,2,0,1\na,0,1,0\n", "--replace")
    assert ties(database) == [("a", "RATES", 1, "b"), ("b", "RATES", 2, "c")]


def test_a_default_never_replaces_a_stored_value(load, database):
    load("a,b,-2\n", opinions="a,0.9\n")
    assert load("a,b\nb,c\n", "--default-opinion", "0", "--default-weight", "1").exit_code == 0
    assert ties(database) == [("a", "RATES", -2, "b"), ("b", "RATES", 1, "c")]
    assert database.value("MATCH (n) WITH n ORDER BY n.id RETURN collect(n.opinion)") == [0.9, 0, 0]


@pytest.mark.parametrize("constrained", [False, True])
def test_a_query_for_one_loaded_node_uses_an_index(database, load, constrained):
    if constrained:
        database.run("CREATE CONSTRAINT own FOR (n:`A b`) REQUIRE n.key IS UNIQUE")
    try:
        for _ in range(2):
            result = load("a,b,1\nb,c,-1\n", "--label", "A b", "--id-property", "key")
            assert (result.exit_code, "no index" in result.stderr) == (0, False)
        query = "CYPHER replan=force EXPLAIN MATCH (n:`A b` {key: 'a'}) RETURN n"
        assert "IndexSeek" in str(database.driver.execute_query(query).summary.plan)
    finally:
        database.run("DROP CONSTRAINT own IF EXISTS")
