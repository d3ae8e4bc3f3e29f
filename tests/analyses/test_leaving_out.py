"""These tests leave nodes out, scale the opponents, and check the warnings about findings."""

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph, SignFJ
from signfj_neo4j.local import town
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.dense import Dense
from tests.support.routes import BoltRoute, ProcedureRoute, by, create, exactly, refusal

DROP = {"dropMissing": True, "dropIsolated": True}


@pytest.fixture(params=["procedure", "bolt", "kept", "kept in Python"])
def call(request, database):
    """Calls on the path c, d, e. The node a has no opinion, and b has no tie but to a."""
    create(database, "a -5 c, a +1 b, c +1 d, d -1 e", "0 1 1 0 0")
    database.run("MATCH (n {name: 'a'}) REMOVE n.opinion")
    route, own = ProcedureRoute(database), WEIGHTED
    if request.param == "bolt":
        route = BoltRoute(database)
    elif request.param == "kept":
        database.run("CALL signfj.graph.project('g', $keys)", keys=own | {"defaultOpinion": 0})
        own = {"graphName": "g"}
    elif request.param == "kept in Python":
        route, own = BoltRoute(database, SignFJ(database.driver).project(**own)), {}

    def call(name, **keys):
        return route(name, **own | keys)

    call.error = route.error
    yield call
    database.run("CALL signfj.graph.drop('g', false)")


def stored(database, name):
    return database.value(f"MATCH (n) WITH n ORDER BY n.name RETURN collect([n.{name}])")


def test_results_go_to_the_nodes_that_remain(call, database):
    rows = call("opinions.stream", **DROP)
    assert by(rows, "node", "node") == ["c", "d", "e"]
    assert by(rows, "node", "expressedOpinion") == exactly("5/8 1/4 -1/8")
    assert by(call("opinions.stream", dropMissing=True), "node", "node") == list("bcde")
    database.run("MATCH (n {name: 'b'}) SET n.chosenRank = 1, n.chosenOpinion = 1.0")
    (row,) = call("enrich.write", k=1, **DROP)
    assert (row["nodeCount"], row["relationshipCount"], row["negativeRelationshipCount"]) == (
        3,
        2,
        1,
    )
    assert row["warnings"] == ["Left out 1 of 5 nodes, which had no `opinion`."]
    assert stored(database, "chosenRank") == [[None], [None], [None], [1], [None]]
    written = [z for (z,) in stored(database, "expressedOpinion")]
    assert (written[:2], written[2:]) == ([None, None], exactly("5/8 1/4 -1/8"))
    call("tension.write", **DROP)
    tensions = database.run(
        "MATCH ()-[r]->() WHERE r.tension >= 0 RETURN r.ends AS r, r.tension AS t"
    )
    assert (by(tensions, "r", "r"), by(tensions, "r", "t")) == (["cd", "de"], exactly("9/64 1/64"))
    assert call("explain.stream", node="e", limit=1, **DROP)[0]["source"] == "c"


def test_errors_name_the_right_node(call, database):
    assert "a node that `dropIsolated` or" in refusal(call, "explain.stream", node="b", **DROP)
    assert "such as (:User {name: 'd'})" in refusal(
        call, "opinions.stats", opinionRange=[0.5, 1], **DROP
    )
    assert "Pass only one" in refusal(call, "opinions.stats", defaultOpinion=0, **DROP)


def test_opponents_can_count_for_less(call):
    for factor, z in ((0, "2/3 1/3 0"), (0.5, "7/11 3/11 -1/11"), (1, "5/8 1/4 -1/8")):
        rows = call("opinions.stream", opponentFactor=factor, **DROP)
        assert by(rows, "node", "expressedOpinion") == exactly(z)


def test_an_analysis_that_cannot_inherit_the_key_says_so(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH (n {name: 'c'}) REMOVE n.opinion")
    kept = SignFJ(database.driver).project(**WEIGHTED, drop_missing=True)
    assert kept.opinions.stats().node_count == 2
    assert (kept.centrality.stats().node_count, kept.infer.stats().node_count) == (2, 3)
    assert kept.centrality.stats(drop_missing=False).node_count == 3
    assert "works out the missing opinions" in kept.infer.stats().warnings[0]


@pytest.mark.parametrize("analysis", ["centrality", "camps", "factions", "triads"])
def test_an_analysis_that_uses_no_opinions_can_leave_out_who_has_none(route, analysis):
    ties = "a +1 b, b -1 c, a -1 c"
    create(route.database, ties, "1 0 0")
    without = route(f"{analysis}.stream", **WEIGHTED)
    route.database.clear()
    create(route.database, ties + ", c +3 d, d +3 a", "1 0 0 0")
    route.database.run("MATCH (n {name: 'd'}) REMOVE n.opinion")
    rows = route(f"{analysis}.stream", dropMissing=True, **WEIGHTED)
    column = {"centrality": "centrality", "triads": "balanced"}.get(analysis, "loyalty")
    assert by(rows, "node", column) == pytest.approx(by(without, "node", column))
    assert len(route(f"{analysis}.stream", missingOpinions=[99], **WEIGHTED)) == 4


def test_a_picture_shows_the_ties_that_remain_whatever_the_factor(database):
    create(database, "b +1 c, c -1 d", "1 1 0 0")
    (row,) = database.call("view.stream", dropIsolated=True, opponentFactor=0, **WEIGHTED)
    drawn = {(r.start_node.element_id, r.end_node.element_id, r.type) for r in row["relationships"]}
    ids = {node["name"]: node.element_id for node in row["nodes"]}
    assert sorted(ids) == ["b", "c", "d"]
    assert drawn == {(ids["b"], ids["c"], "FRIEND"), (ids["c"], ids["d"], "OPPONENT")}


def parliament():
    """Sixty members who all have ties to each other, and two who have none."""
    random, (a, b) = np.random.default_rng(0), np.triu_indices(60, 1)
    edges = zip(a.tolist(), b.tolist(), random.choice([1, -1], len(a)).tolist(), strict=True)
    return Dense(62, edges, [*random.uniform(-1, 1, 60), 0.9, -0.9])


def about(words, result):
    warnings = result.attrs["warnings"] if isinstance(result, pd.DataFrame) else result.warnings
    return [warning for warning in warnings if words in warning]


@pytest.mark.parametrize(
    ("analysis", "keys"),
    [
        *((name, {}) for name in ("opinions", "measures", "optimize", "tension", "dynamics")),
        *((name, {"k": 1}) for name in ("leaders", "moderate", "rewire")),
        ("explain", {"node": 0}),
        ("what_if", {"opinions": [{"node": 0, "opinion": 1}]}),
    ],
)
def test_flattened_opinions_are_warned_of(analysis, keys):
    graph = parliament().graph()
    (warning,) = about("almost nothing", getattr(graph, analysis).stream(**keys))
    assert all(words in warning for words in ("defaultSusceptibility: 0.5", "`fit`", "1.67%"))
    firmer = (
        {"default_stubbornness": 60} if analysis == "rewire" else {"default_susceptibility": 0.5}
    )
    assert not about("almost nothing", getattr(graph, analysis).stream(**keys, **firmer))


def test_nodes_without_ties_are_warned_of_with_their_share():
    model = parliament()
    graph, z = model.graph(), model.z()
    share = f"{(z[60:] ** 2).sum() / (z**2).sum():.1%} of the polarization"
    for result in (graph.measures.stats(), graph.opinions.stream(), graph.enrich.write()):
        assert share in about("dropIsolated", result)[0]
    gains = np.sort(abs(model.h()) - model.h() * model.s)[-10:]
    assert f"{2 / gains.sum():.1%} of the gain" in about("dropIsolated", graph.optimize.stats())[0]
    assert "most central nodes have no ties" in about("dropIsolated", graph.centrality.stats())[0]
    assert about("of the gain", graph.moderate.stats(k=2))
    assert not about("no ties", graph.enrich.write(drop_isolated=True))


def test_sound_findings_get_neither_warning():
    people, ties = town.town()
    edges = pd.DataFrame(ties)
    graphs = [
        SignedGraph.from_pandas(data.house(), data.parties()),
        SignedGraph.from_pandas(data.bitcoin(), data.sines(data.bitcoin())),
        SignedGraph.from_pandas(edges, pd.DataFrame(people).set_index("name")["opinion"]),
    ]
    for graph in graphs:
        stats = graph.measures.stats()
        assert about("almost nothing", stats) + about("dropIsolated", stats) == []
