"""A call reads the graph that its caller means, and its errors lead somewhere."""

import re
import threading

import pandas as pd
import pytest

from signfj_neo4j import AccuracyError, SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.support.dense import Dense
from tests.support.routes import BoltRoute, ProcedureRoute, by, create, refusal


def test_a_stream_sees_all_of_an_earlier_write_in_its_statement(database):
    opinions = [0.9, -0.4, 0.2, -1, 0.5]
    edges = [(0, 1, 2), (1, 2, -1.5), (2, 0, 1), (2, 3, -3), (3, 4, 0.5), (4, 0, -1)]
    database.run("UNWIND range(0, 4) AS i CREATE (:P {name: i, opinion: $s[i]})", s=opinions)
    rows = database.run(
        "UNWIND $edges AS e MATCH (a:P {name: e[0]}), (b:P {name: e[1]}) "
        "MERGE (a)-[r:T]->(b) SET r.w = e[2] WITH DISTINCT a "
        "CALL signfj.explain.stream({relationshipWeightProperty: 'w', node: a, limit: 1}) "
        "YIELD expressedOpinion RETURN a.name AS name, expressedOpinion",
        edges=edges,
    )
    found = by(rows, "name", "expressedOpinion")
    assert found == pytest.approx(list(Dense(5, edges, opinions).z()), abs=1e-7)


@pytest.mark.parametrize(("stored", "named"), [(1.0, 1), (1, 1.0), (12345678.0, 12345678)])
def test_a_whole_number_is_one_id_as_an_integer_and_as_a_float(route, database, stored, named):
    database.run(
        "CREATE (:P {id: $id, opinion: 1})-[:T {weight: -1}]->(:P {id: 2.5, opinion: 0})", id=stored
    )
    [row] = route("explain.stream", node=named, limit=1, **WEIGHTED)
    assert row["expressedOpinion"] == pytest.approx(2 / 3)


@pytest.mark.slow
def test_what_another_client_deletes_is_never_read_as_a_missing_value(route, database):
    """Every tie is hostile, so a friendly one can only be a deleted one that took the default.

    Many other properties make a weight slow to find, so that deletions do fall into its reading.
    """
    create(database, "a -1 b", "1 -1")
    done, padding = threading.Event(), {f"padding{n}": n for n in range(300)}

    def churn():
        while not done.is_set():
            database.run(
                "MATCH (a {name: 'a'}) UNWIND range(1, 100) AS i "
                "CREATE (a)-[r:RATES {weight: -1}]->(:User {opinion: 0.5, brief: true}) "
                "WITH r SET r += $padding",
                padding=padding,
            )
            database.run("MATCH (n {brief: true}) DETACH DELETE n")

    thread = threading.Thread(target=churn)
    thread.start()
    try:
        rows = [route("opinions.stats", defaultWeight=1, **WEIGHTED)[0] for _ in range(200)]
    finally:
        done.set()
        thread.join()
    assert {row["relationshipCount"] - row["negativeRelationshipCount"] for row in rows} == {0}


@pytest.fixture(params=["procedure", "python"])
def kept(request, database):
    """Return a function that projects the graph, and returns one that makes calls on it."""

    def project():
        if request.param == "python":
            graph = SignFJ(database.driver, "neo4j").project(**WEIGHTED)
            route = BoltRoute(database, graph)
            route.refresh = graph.refresh
            return route
        database.run("CALL signfj.graph.project('g', $keys)", keys=WEIGHTED)
        return KeptRoute(database)

    yield project
    database.run("CALL signfj.graph.drop('g', false)")


class KeptRoute(ProcedureRoute):
    def __call__(self, name, /, **keys):
        return super().__call__(name, graphName="g", **keys)

    def refresh(self):
        self.database.run("CALL signfj.graph.refresh('g')")


def read_results(database):
    return database.value("MATCH (n) WITH n ORDER BY n.name RETURN collect(n.expressedOpinion)")


@pytest.mark.parametrize(
    ("change", "edges", "opinions"),
    [
        ("MATCH (n {name: 'a'}) SET n.opinion = -1", [(0, 1, 1), (1, 2, -1)], [-1, 0, 0]),
        ("MATCH ()-[r {weight: 1}]->() SET r.weight = 3", [(0, 1, 3), (1, 2, -1)], [1, 0, 0]),
        ("MATCH ()-[r {weight: -1}]->() DELETE r", [(0, 1, 1)], [1, 0, 0]),
        ("MATCH (n {name: 'c'}) DETACH DELETE n", [(0, 1, 1)], [1, 0]),
    ],
    ids=["opinion", "weight", "tie", "node"],
)
def test_a_kept_graph_stores_no_outdated_result(database, kept, change, edges, opinions):
    create(database, "a +1 b, b -1 c", "1 0 0")
    route = kept()
    database.run(change)
    assert "graph.refresh" in refusal(route, "opinions.write")
    assert read_results(database) == []
    route("opinions.write", allowStale=True)
    assert read_results(database) == pytest.approx([5 / 8, 1 / 4, -1 / 8][: len(opinions)])
    route.refresh()
    route("opinions.write")
    assert read_results(database) == pytest.approx(list(Dense(len(opinions), edges, opinions).z()))


def test_a_write_of_its_own_input_outdates_a_kept_graph(database, kept):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n) SET n.expressedOpinion = 0.5")
    route = kept()
    route("opinions.write")
    route("opinions.write")
    route("opinions.write", writeProperty="copy")
    database.run("MATCH (n) SET n.opinion = n.copy")
    assert "changed `opinion` on 3 nodes" in refusal(route, "enrich.write", k=1)


def test_a_refresh_that_was_rolled_back_stores_nothing(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("CALL signfj.graph.project('g', $keys)", keys=WEIGHTED)
    try:
        with database.driver.session() as session, session.begin_transaction() as tx:
            tx.run("MATCH (n {name: 'a'}) SET n.opinion = -1").consume()
            tx.run("CALL signfj.graph.refresh('g')").consume()
            tx.rollback()
        assert "graph.refresh" in refusal(KeptRoute(database), "opinions.write")
    finally:
        database.run("CALL signfj.graph.drop('g')")


def test_a_unique_id_identifies_a_node_whatever_else_changes(database, kept):
    create(database, "a +1 b, b +1 c, c -1 d", "-1 0 1/2 1/2", id="1 2 3 4")
    route = kept()
    before = [row["gain"] for row in route("optimize.stream", k=2)]
    database.run("MATCH (n {id: 1}) SET n.name = 'Ann', n.id = 1")
    assert [row["gain"] for row in route("optimize.stream", k=2)] == before
    assert len(before) == 2


def test_a_kept_stream_drops_no_row_in_silence(database, kept):
    create(database, "a +1 b, b -1 c", "1 0 0")
    route = kept()
    database.run("MATCH (n {name: 'c'}) DETACH DELETE n")
    assert "deleted or replaced 1 node" in refusal(route, "opinions.stream")
    assert len(route("opinions.stream", allowStale=True)) == 2


def test_nodes_that_cannot_be_told_apart_get_no_results(database, kept):
    database.run("CREATE (:P {opinion: 1})-[:R {weight: -1}]->(:P {opinion: 1})")
    route = kept()
    assert "a unique `id`" in refusal(route, "opinions.write")
    database.run("MATCH (n) SET n.id = elementId(n)")
    route.refresh()
    route("opinions.write")
    assert read_results(database) == pytest.approx([1 / 3, 1 / 3])


@pytest.mark.parametrize("weight", [1e17, 1e100])
def test_advice_on_the_solver_never_goes_in_a_circle(weight):
    edges = pd.DataFrame(
        {"source": [0, 1, 2], "target": [1, 2, 0], "weight": [weight, -weight, -weight]}
    )
    graph = SignedGraph.from_pandas(edges, pd.Series([1, 0, -0.5]))
    messages = []
    for keys in ({}, {"solver": "EXACT"}):
        with pytest.raises(AccuracyError) as caught:
            graph.opinions.stats(orientation="NATURAL", **keys)
        messages.append(str(caught.value))
    assert not re.search(r"Leave `\w+` out", " ".join(messages))


def test_a_missing_opinion_suggests_only_properties_of_the_selected_nodes(route, database):
    database.run(
        "CREATE (:P {leanings: 1})-[:R {weight: -1}]->(:P {leanings: 0}), (:Film {leaning_: 1})"
    )
    message = refusal(route, "opinions.stats", nodeLabels="P", opinionProperty="leanin", **WEIGHTED)
    assert ("`leanings`" in message, "leaning_" in message) == (True, False)


def test_an_empty_selection_gives_the_parameters(route, database):
    create(database, "a -1 b", "1 0")
    keys = {"nodeQuery": "MATCH (n {team: $team}) RETURN n AS node", "parameters": {"team": "Oslo"}}
    assert "team: 'Oslo'" in refusal(route, "opinions.stats", **keys, **WEIGHTED)
