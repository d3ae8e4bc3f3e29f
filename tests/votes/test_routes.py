"""Votes in Neo4j give the same results on every route, and bad ones a clear error."""

import numpy as np
import pytest

from signfj_neo4j import SignedGraph, SignFJ
from signfj_neo4j.analyses.registry import ANALYSES
from tests.support import votes
from tests.support.dense import Dense
from tests.support.long_runs import finished, submit
from tests.support.routes import by, create, exactly, list_offers, refusal
from tests.support.votes import FOUR, VOTED, store

pytestmark = pytest.mark.filterwarnings("ignore::signfj_neo4j.SignFJWarning")
ALL = VOTED | {"minimumVotes": 1}
WEIGHTS = {"ab": 0.876466, "ac": -0.322581, "ad": -2 / 3, "bc": -0.60257, "bd": -2 / 3, "cd": 1}


def list_ties(route, column="weight", **keys):
    rows = route("ties.stream", **keys)
    return {"".join(sorted([row["source"], row["target"]])): row[column] for row in rows}


def are_the_four(ties):
    return ties == pytest.approx(WEIGHTS, abs=1e-6)


@pytest.mark.parametrize(
    ("words", "keys"),
    [
        (None, {}),
        ({1: "Yea", -1: "Nay"}, {}),
        ({1: True, -1: False}, {}),
        ({1: "ja", -1: "nein"}, {"weightValues": {"ja": 1, "nein": -1}}),
        ({1: 1, -1: 6}, {"weightValues": votes.VOTEVIEW}),
        ({1: 5, -1: 1}, {"weightRange": [1, 5]}),
    ],
)
def test_four_voters(database, route, words, keys):
    store(database, FOUR, words)
    database.run("MATCH (d {name: 'd'}), (i {name: '2'}) CREATE (d)-[:VOTED]->(i)")
    assert are_the_four(list_ties(route, **ALL, **keys))
    evidence = list_ties(route, "evidence", **ALL, **keys)
    assert [evidence["ab"], evidence["cd"]] == pytest.approx([1.826336, 2.309401], abs=1e-6)


def test_votes_are_selected_by_type_label_or_query(database, route):
    store(database, FOUR)
    database.run(
        "MATCH (v)-[r:VOTED]->(i) FOREACH (_ IN [x IN [r.vote] WHERE x > 0] | CREATE "
        "(v)-[:FOR]->(i)) FOREACH (_ IN [x IN [r.vote] WHERE x < 0] | CREATE (v)-[:AGAINST]->(i))"
    )
    typed = {"tiesFrom": "VOTES", "negativeTypes": "AGAINST", "minimumVotes": 1}
    assert "All of these types would count as votes" in refusal(route, "ties.stats", **typed)
    assert are_the_four(list_ties(route, relationshipTypes=["FOR", "AGAINST"], **typed))
    database.run(
        "MATCH (a {name: 'a'}), (b {name: 'b'}), (i {name: '0'}) "
        "CREATE (a)-[:VOTED {vote: 1}]->(:Film)<-[:VOTED {vote: -1}]-(b), (:Bot)-[:VOTED {vote: "
        "1}]->(i)"
    )
    assert are_the_four(list_ties(route, nodeLabels="Voter", itemLabels="Item", **ALL))
    query = "MATCH (v:Voter)-[r:VOTED]->(i:Item) RETURN v AS source, i AS target, r.vote AS weight"
    assert are_the_four(list_ties(route, tiesFrom="VOTES", relationshipQuery=query, minimumVotes=1))


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("1", "2"),
        ("'2020-01-01'", "'2020-01-02'"),
        ("datetime('2020-01-01T10:00+05:00')", "datetime('2020-01-01T07:00Z')"),
        ("date('2020-01-01')", "localdatetime('2020-01-01T00:01')"),
    ],
)
def test_the_latest_of_a_repeated_vote_counts(database, route, earlier, later):
    store(database, FOUR)
    database.run(
        f"MATCH (a {{name: 'a'}})-[r]->(i {{name: '0'}}) SET r.at = {later} "
        f"CREATE (a)-[:VOTED {{vote: -1, at: {earlier}}}]->(i)"
    )
    message = refusal(route, "ties.stats", **ALL)
    assert "another vote of the same voter" in message
    assert are_the_four(list_ties(route, timeProperty="at", **ALL))
    mean = FOUR.to_numpy(float, copy=True)
    mean[0, 0] = 0
    found = list_ties(route, aggregation="MEAN", **ALL)["ab"]
    assert found == pytest.approx(votes.dense_ties(mean)[0][0, 1])


def test_bad_votes_are_refused(database, route):
    store(database, FOUR, {1: 5, -1: 1})
    doubt = refusal(route, "ties.stats", **ALL)
    assert "run from 1 to 5" in doubt
    assert are_the_four(list_ties(route, **ALL, **list_offers(route, doubt)[-1]))
    assert "Add 5 there" in refusal(route, "ties.stats", weightValues={"1": -1}, **ALL)
    assert "outside" in refusal(route, "ties.stats", weightRange=[1, 4], **ALL)
    keys = VOTED | {"weightRange": [1, 5]}
    assert "Pass minimumVotes: 5 or less" in refusal(route, "ties.stats", **keys)
    assert "`opinionItem`" in refusal(route, "opinions.stream", minimumVotes=1, **keys)
    assert "tiesFrom: 'VOTES'" in refusal(
        route, "positions.stream", relationshipWeightProperty="vote"
    )
    database.run("MATCH ({name: 'a'})-[r]->({name: '0'}) SET r.vote = 'maybe'")
    assert "'maybe'" in refusal(route, "ties.stats", **ALL)
    database.run(
        "MATCH (a {name: 'a'})-[r]->({name: '0'}), (b {name: 'b'}) SET r.vote = 5 CREATE "
        "(a)-[:VOTED {vote: 1}]->(b)"
    )
    assert "both a voter and an item" in refusal(route, "ties.stats", **keys)


def test_words_are_weights_on_any_graph(database, route):
    create(database, "a +1 b, b -1 c", "1 0 0")
    database.run("MATCH ()-[r]->() SET r.weight = CASE r.weight WHEN 1 THEN 'likes' ELSE false END")
    keys = {"relationshipWeightProperty": "weight"}
    assert "weightValues" in refusal(route, "opinions.stream", **keys)
    assert "'likes'" in refusal(route, "opinions.stream", weightValues={"false": -1}, **keys)
    rows = route("opinions.stream", weightValues={"likes": 1, "false": -1}, **keys)
    assert by(rows, "node", "expressedOpinion") == exactly("5/8 1/4 -1/8")


def test_the_model_on_an_item_equals_a_dense_solve(database, route):
    store(database, table := votes.two_blocs().fillna({"i00": 0}))
    weight = votes.dense_ties(table.to_numpy()[:, 1:])[0]
    edges = [(a, b, weight[a, b]) for a, b in zip(*np.triu_indices(12, 1), strict=True)]
    degrees = np.abs(weight).sum(axis=1) - np.abs(weight.diagonal())
    rows = route("opinions.stream", opinionItem="i00", **VOTED)
    expected = Dense(12, edges, table["i00"].tolist(), degrees).z()
    assert by(rows, "node", "expressedOpinion") == pytest.approx(expected, abs=1e-8)


def test_writes_reach_only_the_voters_or_only_the_items(database, route):
    store(database, table := votes.two_blocs())
    database.run("MATCH (i:Item) SET i.faction = 'ours', i.chosenRank = 1")
    database.run("MATCH (v:Voter) SET v.divisiveness = 'high'")
    for name in ("factions", "positions", "items"):
        route(f"{name}.write", **VOTED)
    route("optimize.write", k=2, opinionProperty="votePosition", **VOTED)
    voters, items = (
        database.value(f"MATCH (n:{label}) WITH n ORDER BY n.name RETURN collect(properties(n))")
        for label in ("Voter", "Item")
    )
    assert [(v["subfaction"], v["votePosition"] > 0) for v in voters] == [(1, True)] * 8 + [
        (2, False)
    ] * 4
    assert {(i["faction"], i["chosenRank"]) for i in items} == {("ours", 1)}
    assert {v["divisiveness"] for v in voters} == {"high"}
    first, second = (((part > 0).sum() + 1) / (part.count() + 2) for part in (table[:8], table[8:]))
    assert [i["divisiveness"] for i in items] == pytest.approx((first - second).abs().tolist())
    assert sum("chosenRank" in v for v in voters) == 2


OWN_KEYS = {
    "timeline": {"period": 12},
    "trajectories": {"period": 12},
    "rewire": {"topK": 3},
    "explain": {"node": "v01"},
    "whatIf": {"opinions": [{"node": "v01", "opinion": 1}]},
    "topics": {"opinionProperties": ["opinion", "later"]},
    "fit": {"observedProperty": "later"},
}


@pytest.mark.parametrize("title", sorted(ANALYSES.keys() - {"view"}))
def test_every_analysis_runs_on_a_span_of_votes(database, route, title):
    analysis = ANALYSES[title]
    store(database, votes.two_blocs(24))
    database.run("MATCH (v:Voter) SET v.opinion = sin(id(v)), v.later = sin(id(v)) / 2")
    database.run("MATCH (i:Item) SET i.at = right(i.name, 2)")
    span = {"timeProperty": "at", "until": 24}
    for mode in {"stream", "stats", "write"} & set(analysis.modes):
        name, keys = f"{analysis.name}.{mode}", VOTED | span | OWN_KEYS.get(analysis.name, {})
        if name == "tension.write":
            assert "votes" in refusal(route, name, **keys)
        else:
            rows = route(name, **keys)
            assert rows
            assert mode == "stream" or rows[0]["nodeCount"] == 24


def test_a_picture_shows_the_ties_between_voters(database):
    store(database, votes.two_blocs())
    (picture,) = database.call("view.stream", **VOTED)
    assert {node["name"] for node in picture["nodes"]} == {f"v{n:02}" for n in range(12)}
    assert [tie["count"] for tie in picture["relationships"] if tie.type == "OPPONENT"] == [8 * 4]
    assert len(database.call("view.stream", layout="TIES", **VOTED)[0]["relationships"]) == 66


def test_kept_graphs_and_jobs_give_the_same_ties(database, request):
    store(database, table := votes.two_blocs(), {1: "yes", -1: "no"})
    expected = SignedGraph.from_vote_table(table).ties.stats(top_k=2).agreement_ratio
    keys = VOTED | {"topK": 2}
    database.run("CALL signfj.graph.project('votes', $keys)", keys=keys)
    request.addfinalizer(lambda: database.run("CALL signfj.graph.drop('votes')"))
    kept = SignFJ(database.driver).project(**keys)
    found = [
        database.call("ties.stats", graphName="votes")[0]["agreementRatio"],
        kept.ties.stats().agreement_ratio,
        finished(database, submit(database, "ties.stats", **keys))["result"]["agreementRatio"],
    ]
    assert found == [expected] * 3
    database.call("positions.mutate", graphName="votes", mutateProperty="side")
    assert (
        len(database.call("optimize.stream", graphName="votes", opinionProperty="side", k=2)) == 2
    )
    assert len(database.call("infer.stream", graphName="votes", opinionItem="i03")) == 12
    assert database.call("items.write", graphName="votes")[0]["nodePropertiesWritten"] == 90
    assert kept.factions.write().subfaction_sizes == [8, 4]
    database.run("MATCH ({name: 'v00'})-[r]->() SET r.vote = 'abstain'")
    with pytest.raises(Exception, match=r"[Rr]efresh"):
        kept.positions.write()
    with pytest.raises(Exception, match=r"[Rr]efresh"):
        database.call("positions.write", graphName="votes")


def test_estimate_reports_the_work(database):
    store(database, FOUR)
    (row,) = database.run("CALL signfj.estimate($keys)", keys=VOTED | {"analysis": "ties.stats"})
    over_bolt = SignFJ(database.driver).estimate("ties.stats", **VOTED)
    assert row["voteWork"] == over_bolt.vote_work == 4 * 16 + 9


def test_stored_ties_are_listed_as_the_model_uses_them(database, route):
    create(database, "a +1 b, b +2 a, b -1 c, c +1 c", "0 0 0")
    keys = {"relationshipWeightProperty": "weight", "aggregation": "MEAN"}
    assert list_ties(route, **keys) == {"ab": 1.5, "bc": -1}
    assert [row["target"] for row in route("ties.stream", node="b", **keys)] == ["a", "c"]
