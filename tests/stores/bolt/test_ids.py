"""Ids near 2^60, where a double cannot tell one from the next 255, on a database."""

import re

import neo4j
import pytest

from signfj_neo4j import SignFJ
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from tests.analyses.cases import WEIGHTED
from tests.analyses.test_cases import stored
from tests.stores.bolt.test_loading import ties
from tests.stores.frames.test_ids import A, B, C, Z
from tests.support import long_runs as runs
from tests.support.routes import create, refusal


@pytest.fixture
def high(monkeypatch):
    """Neo4j Community has no such ids of its own, so every id() that we send is raised to them."""
    run = neo4j.Transaction.run

    def raised(tx, query, *arguments, **parameters):
        query = re.sub(r"\bid\((\w+)\)", rf"(id(\1) + {2**60})", query)
        return run(tx, query, *arguments, **parameters)

    monkeypatch.setattr(neo4j.Transaction, "run", raised)


@pytest.mark.usefixtures("high")
def test_a_reload_changes_the_relationship_that_it_names(load, database):
    load("1,2,1\n3,4,1\n4,5,1\n")
    assert load("3,4,-1\n5,6,1\n4,5,1\n", "--replace").exit_code == 0
    assert [tie[2] for tie in ties(database)] == [1, -1, 1, 1]


@pytest.mark.usefixtures("high")
@pytest.mark.parametrize("batch_size", [None, 1])
def test_bolt_reads_and_writes_by_neo4js_long_ids(database, batch_size):
    create(database, "a +1 b, b -1 c", "1 0 0")
    fj = SignFJ(database.driver)
    for k in (2, 1):
        fj.enrich.write(k=k, batch_size=batch_size, **WEIGHTED)
    assert stored(database, "expressedOpinion") == pytest.approx([5 / 8, 1 / 4, -1 / 8])
    assert stored(database, "chosenRank") == [None, 1, None]
    fj.tension.write(batch_size=batch_size, **WEIGHTED)
    tensions = database.value("MATCH ()-[r]->() WITH r ORDER BY r.ends RETURN collect(r.tension)")
    assert tensions == pytest.approx([9 / 64, 1 / 64])
    assert fj.tension.stream(**WEIGHTED)["target"].tolist() == ["b", "c"]
    assert fj.explain.stream(node="c", **WEIGHTED)["contribution"].sum() == pytest.approx(-1 / 8)


def test_a_users_long_ids_stay_exact(route, database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n) SET n.id = $ids[n.name] REMOVE n.name", ids={"a": A, "b": B, "c": C})
    rows = route("opinions.stream", **WEIGHTED)
    assert {row["node"]: row["expressedOpinion"] for row in rows} == Z
    database.run("MATCH (n {id: $id}) REMOVE n.opinion", id=C)
    assert f"{{id: {C}}}" in refusal(route, "opinions.stats", **WEIGHTED)


def test_long_ids_name_their_nodes(route, load, database):
    load(f"{A},{B},1\n{B},{C},1\n", opinions=f"{A},1\n{B},0\n{C},0\n")
    load(f"{B},{C},-1\n", "--replace")
    assert ties(database) == [(A, "RATES", 1, B), (B, "RATES", -1, C)]
    changes = [{"node": C, "opinion": 1}]
    (row,) = route("whatIf.stats", opinions=changes, **WEIGHTED)
    assert row["after"]["overallOpinion"] == pytest.approx(1)
    assert row["configuration"]["opinions"][0]["node"] == str(C)
    assert "lost the last digits" in refusal(route, "explain.stream", node=float(C), **WEIGHTED)


def test_a_name_stays_exact_among_floats_and_gaps(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n) SET n.name = $names[n.name]", names={"a": A, "b": 0.5})
    assert SignFJ(database.driver).opinions.stream(**WEIGHTED)["name"].tolist()[:2] == [A, 0.5]


def test_a_batch_whose_nodes_have_all_been_deleted_is_skipped(database):
    create(database, "a +1 b", "1 0")

    class DeleteBeforeWriting(Control):
        def enter(self, phase):
            if phase == "writing":
                database.run("MATCH (n {name: 'a'}) DETACH DELETE n")

    call = parse_call("opinions.write", {"relationshipWeightProperty": "weight", "batchSize": 1})
    row = runs.over_bolt(call, database.driver, DeleteBeforeWriting()).summary
    assert (row["nodeCount"], row["nodePropertiesWritten"]) == (2, 1)
