"""These tests cover `signfj.graph.refresh`, and `refresh` on a kept graph in Python."""

import datetime

import neo4j
import pytest

from signfj_neo4j import LimitError, SignFJ, SignFJError
from signfj_neo4j.execution import executing
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support import long_runs as runs
from tests.support.processes import Service
from tests.support.routes import BoltRoute, ProcedureRoute, by, create, exactly, refusal


class InCypher:
    error = neo4j.exceptions.ClientError

    def __init__(self, database, **keys):
        self.database = database
        database.run("CALL signfj.graph.drop('r', false)")
        database.run("CALL signfj.graph.project('r', $keys)", keys=keys)

    def __call__(self, name, /, **keys):
        if name == "refresh":
            return self.database.run("CALL signfj.graph.refresh('r', $keys)", keys=keys)
        return ProcedureRoute(self.database)(name, graphName="r", **keys)


class InPython:
    error = SignFJError

    def __init__(self, database, **keys):
        self.graph = SignFJ(database.driver, "neo4j").project(**keys)
        self._route = BoltRoute(database, self.graph)

    def __call__(self, name, /, nodeProperties=None, **keys):  # noqa: N803
        if name == "refresh":
            return [self.graph.refresh(node_properties=nodeProperties, **keys).model_dump()]
        return self._route(name, **keys)


@pytest.fixture(params=[InCypher, InPython])
def project(request, database):
    yield lambda **keys: request.param(database, **keys)
    database.run("CALL signfj.graph.drop('r', false)")


def expressed(graph, **keys):
    return by(graph("opinions.stream", **keys), "node", "expressedOpinion")


def test_it_reads_again_with_its_own_keys_and_further_properties(database, project):
    create(database, "a +5 b", "1 0 0", x="0 0 1", y="0 0 0")
    graph = project(**WEIGHTED, signOnly=True, nodeProperties=["y"])
    database.run("MATCH (b {name: 'b'}), (c {name: 'c'}) CREATE (b)-[:RATES {weight: -9}]->(c)")
    assert expressed(graph) == exactly("2/3 1/3 0")
    (row,) = graph("refresh", nodeProperties=["x"])
    assert (row["relationshipCount"], row["configuration"]["nodeProperties"]) == (2, ["y", "x"])
    assert expressed(graph) == exactly("5/8 1/4 -1/8")
    graph("refresh")
    assert expressed(graph, opinionProperty="x") == exactly("-1/8 -1/4 5/8")


def test_if_it_fails_the_old_graph_stays(database, project):
    create(database, "a +1 b", "1 0")
    graph = project(**WEIGHTED)
    assert "no property `typo`" in refusal(graph, "refresh", nodeProperties=["typo"])
    database.run("MATCH ()-[r]->() SET r.weight = 'much'")
    assert "much" in refusal(graph, "refresh")
    assert expressed(graph) == exactly("2/3 1/3")


def test_parameters_keep_their_types_and_can_be_changed(database, project):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH ()-[r]->() SET r.day = date({year: 2020, month: 2 + toInteger(r.weight)})")
    query = (
        "MATCH (a)-[r]->(b) WHERE r.day > $after.days[0] "
        "RETURN a AS source, b AS target, $one / 2 + $whole / 2 AS weight"
    )
    parameters = {"after": {"days": [datetime.date(2020, 2, 1)]}, "one": 1.0, "whole": 3}
    graph = project(relationshipQuery=query, parameters=parameters)
    assert graph("refresh")[0]["relationshipCount"] == 1
    assert expressed(graph) == exactly("5/8 3/8")
    graph("refresh", parameters={"after": {"days": [datetime.date(2019, 1, 1)]}})
    assert graph("refresh")[0]["relationshipCount"] == 2
    assert "no parameter `aftr`" in refusal(graph, "refresh", parameters={"aftr": 1})


def test_what_cypher_refuses(database):
    create(database, "a +1 b", "1 0")
    graph = InCypher(database, **WEIGHTED)
    assert "takes no `signOnly`" in refusal(graph, "refresh", signOnly=True)
    assert "did you mean `nodeProperties`" in refusal(graph, "refresh", nodeProperty="x")
    assert graph("refresh", readConcurrency=2)[0]["nodeCount"] == 2
    assert graph("refresh")[0]["configuration"]["readConcurrency"] == 1
    database.run("CALL signfj.graph.drop('r')")
    assert "was dropped" in refusal(graph, "refresh")
    database.run(
        "MATCH (n {name: 'a'}) CALL signfj.graph.project('r', {negativeTypes: [], "
        "nodeQuery: 'RETURN $n AS node', parameters: {n: n}}) YIELD nodeCount RETURN nodeCount"
    )
    assert "Pass that parameter again" in refusal(graph, "refresh")
    database.run("CALL signfj.graph.drop('r')")


@pytest.mark.slow
@pytest.mark.any_neo4j
def test_the_next_solves_start_from_the_old_answers(database, project):
    edges = data.bitcoin()
    database.load(edges, data.sines(edges))
    graph, calls = project(**WEIGHTED), {"opinions": {}, "centrality": {}}
    calls["topics"] = {"opinionProperties": ["opinion"]}
    cold = {name: graph(f"{name}.stats", **keys)[0] for name, keys in calls.items()}
    database.run("MATCH (n:User {id: 5}) SET n.opinion = n.opinion + 1e-5")
    database.run("CREATE (:User {id: -1, opinion: 0.5})")
    for _ in range(2):
        graph("refresh")
    for name, keys in calls.items():
        (warm,) = graph(f"{name}.stats", **keys)
        assert warm["iterations"] < 0.6 * cold[name]["iterations"], name
        assert warm["errorBound"] <= 1e-8
    fresh = by(ProcedureRoute(database)("opinions.stream", **WEIGHTED), "node", "expressedOpinion")
    assert expressed(graph) == pytest.approx(fresh, abs=2e-8)


@pytest.mark.slow
@pytest.mark.any_neo4j
def test_a_call_in_flight_finishes_on_the_old_graph(path):
    graph = InCypher(path, **runs.QUICK)
    with runs.last_node_locked(path):
        job = runs.submit(path, "opinions.write", graphName="r")
        runs.eventually(lambda: runs.blocked(path))
        before = path.service.metric("signfj_kept_graph_bytes")
        graph("refresh")
        assert path.service.metric("signfj_kept_graph_bytes") > 1.5 * before
    assert runs.finished(path, job)["result"]["nodePropertiesWritten"] == runs.SIZE
    path.run("CALL signfj.graph.drop('r')")
    runs.eventually(lambda: path.service.metric("signfj_kept_graph_bytes") < before)


@pytest.mark.slow
@pytest.mark.any_neo4j
def test_if_both_do_not_fit_it_says_so_and_keeps_the_old(path, tmp_path, monkeypatch):
    with Service(tmp_path, "--memory-limit", "12MiB") as service, path.using(service.url):
        graph = InCypher(path, **runs.QUICK)
        assert "do not fit in memory together" in refusal(graph, "refresh")
        assert path.value("CALL signfj.graph.list('r') YIELD nodeCount") == runs.SIZE
    kept = InPython(path, **runs.QUICK).graph
    held = kept.measures
    monkeypatch.setattr(executing, "total_memory", lambda: 12 * 2**20)
    with pytest.raises(LimitError, match="The old graph stays"):
        kept.refresh()
    assert held.stats().node_count == runs.SIZE
