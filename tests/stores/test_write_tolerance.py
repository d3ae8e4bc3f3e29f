"""These tests cover `writeTolerance`, which leaves alone what is stored closely enough."""

import pandas as pd
import pytest

from signfj_neo4j import SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.analyses.equilibrium.test_topics import PATH, stored
from tests.support.routes import create, exactly, refusal

CLOSE = WEIGHTED | {"writeTolerance": 0.01}


def count(route, name, **keys):
    (row,) = route(name, **CLOSE | keys)
    return row.get("relationshipPropertiesWritten", row["nodePropertiesWritten"])


def test_small_changes_cannot_add_up_unseen(route):
    database = route.database
    create(database, "a +1 b, b -1 c", "0 0 0")
    counts = []
    for step in range(6):
        database.run("MATCH (n {name: 'a'}) SET n.opinion = $s", s=(s := 0.009 * step))
        (row,) = route("opinions.write", **CLOSE)
        counts.append(row["nodePropertiesWritten"])
        assert 0.01 < row["errorBound"] < 0.01 + 2e-8
        truth = [s * 5 / 8, s / 4, -s / 8]
        assert stored(database, "expressedOpinion") == pytest.approx(truth, abs=row["errorBound"])
    # At each step a moves by 0.005625, b by 0.00225 and c by 0.001125.
    assert counts == [3, 0, 1, 0, 1, 1]
    assert count(route, "opinions.write", writeTolerance=0) == 3
    assert "writeTolerance" in refusal(route, "opinions.write", **WEIGHTED, writeTolerance=-1)


def test_what_is_not_a_number_is_always_set(route):
    create(route.database, "", "0 0 0 0 0 0 0 0")
    route.database.run(
        "MATCH (n) WITH n ORDER BY n.name WITH collect(n) AS nodes UNWIND range(0, 7) AS i "
        "WITH nodes[i] AS n, i "
        "SET n.expressedOpinion = [0, 0.005, null, '0', false, [0.0], 0.0 / 0.0, date()][i]"
    )
    assert count(route, "opinions.write", writeProperty="expressedOpinion") == 6
    assert stored(route.database, "expressedOpinion") == [0, 0.005, *[0.0] * 6]


@pytest.mark.parametrize(
    ("name", "keys", "first", "again"),
    [
        ("centrality.write", {}, 3, 0),
        ("tension.write", {"writeProperty": "tension"}, 2, 0),
        ("topics.write", {"opinionProperties": ["opinion"]}, 3, 0),
        ("infer.write", {}, 3, 0),
        ("camps.write", {}, 3, 0),
        ("factions.write", {"writeProperty": "faction"}, 3, 0),
        ("triads.write", {}, 6, 0),
        ("enrich.write", {"k": 1}, 8, 2),
    ],
)
def test_a_second_write_sets_only_the_marks_of_chosen_nodes(route, name, keys, first, again):
    create(route.database, "a +1 b, b -1 c", "1 0 0")
    assert count(route, name, **keys) == first
    before = route.database.snapshot()
    assert (count(route, name, **keys), route.database.snapshot()) == (again, before)


def test_a_faction_is_never_left_wrong(route):
    create(route.database, "a +1 b, b -1 c", "1 0 0", faction="2 1 1")
    (row,) = route("factions.write", **WEIGHTED, writeTolerance=5, writeProperty="faction")
    assert row["nodePropertiesWritten"] == 2
    assert stored(route.database, "faction") == [1, 1, 0]


def test_an_inferred_opinion_is_left_or_set_or_removed(route):
    create(route.database, "a +1 b, b -1 c", "1 0 0 0", inferredOpinion="0.995 0.5 -1 0.3")
    route.database.run("MATCH (n) WHERE n.name <> 'a' REMOVE n.opinion")
    assert count(route, "infer.write") == 1
    assert stored(route.database, "inferredOpinion") == [0.995, pytest.approx(1), -1, None]


def test_a_kept_graph_and_batches_compare_with_the_database(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    kept = SignFJ(database.driver, "neo4j").project(**WEIGHTED)
    database.run("CALL signfj.graph.project('w', $keys)", keys=WEIGHTED)
    assert kept.infer.write(write_tolerance=0.01, batch_size=1).node_properties_written == 3
    kept.opinions.write()
    for write in (
        lambda: kept.opinions.write(write_tolerance=0.01, batch_size=1).to_dict(),
        lambda: database.call("opinions.write", graphName="w", writeTolerance=0.01)[0],
    ):
        database.run("MATCH (n {name: 'b'}) SET n.expressedOpinion = 0.3")
        assert write()["nodePropertiesWritten"] == 1
        assert stored(database, "expressedOpinion") == exactly("5/8 1/4 -1/8")
    database.run("CALL signfj.graph.drop('w')")


def test_frames_and_the_bounds_of_topics_and_tensions():
    nodes = pd.DataFrame({"opinion": [1, 0, 0], "expressedOpinion": [0.62, "x", None]}, list("abc"))
    graph = SignedGraph.from_pandas(PATH, nodes=nodes)
    summary = graph.opinions.write(write_tolerance=0.01, write_property="expressedOpinion")
    assert summary.node_properties_written == 2
    assert graph.nodes["expressedOpinion"].tolist() == exactly("0.62 1/4 -1/8")
    (topic,) = graph.topics.write(opinion_properties="opinion", write_tolerance=0.01).topics
    tension = graph.tension.write(write_tolerance=0.01).error_bounds["tension"]
    assert min(topic["errorBound"], topic["nodeErrorBound"], tension) > 0.01
