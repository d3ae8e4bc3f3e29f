"""The main job on a community whose opinions are partly known, with answers counted in people."""

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import ConfigurationError, DataError, LimitError, SignedGraph, SignFJ
from signfj_neo4j.analyses.registry import ANALYSES
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.dense import Dense, random_model
from tests.support.routes import ROUTES, by, create, exactly, refusal

# These come from a dense solve of Bitcoin Alpha, in which every fifth account has sin(id).
EXPECTED = {
    None: (
        -2.362322,
        0.011401,
        [540, 515, 2728],
        [14.313668, 14, 0],
        [0.001161, 0.001065, 0.347934],
    ),
    0.5: (
        -4.716322,
        0.063085,
        [1208, 1242, 1333],
        [218.274962, 735, 21],
        [0.559164, 0.279582, 71.181267],
    ),
}
SIDES = "forCount", "againstCount", "undecidedCount"


def near(value):
    return pytest.approx(value, abs=6e-7)


@pytest.mark.parametrize("make_route", ROUTES)
def test_bitcoin_alpha_with_a_fifth_of_the_opinions(database, make_route):
    database.load(edges := data.bitcoin(), data.sines(edges))
    database.run("MATCH (n) WHERE n.id % 5 <> 0 REMOVE n.opinion")
    route = make_route(database)
    assert "To work those out from the ties, pass inferMissing: true. Or" in refusal(
        route, "measures.stats", **WEIGHTED
    )
    (tested,) = route("infer.stats", folds=5, **WEIGHTED)
    for susceptibility, (overall, polarization, sides, advice, moves) in EXPECTED.items():
        keys = WEIGHTED | {"inferMissing": True, "defaultSusceptibility": susceptibility}
        (row,) = route("measures.stats", **keys)
        assert (row["knownCount"], row["inferredCount"] + row["unreachedCount"]) == (754, 3029)
        for name in ("heldOutSignAccuracy", "baselineSignAccuracy", "inferredCount"):
            assert row[name] == tested[name]
        assert [row["overallOpinion"], row["polarization"]] == near([overall, polarization])
        assert row["withoutTies"]["polarization"] == near(0.147913)
        assert [row[name] for name in SIDES] == sides
        rows = route("optimize.stream", k=10, countPeople=True, **keys)
        assert [sum(r["gain"] for r in rows), rows[-1]["wonOver"], rows[-1]["lost"]] == near(advice)
        (row,) = route("optimize.stats", k=10, countPeople=True, **keys)
        assert [row["wonOver"], row["lost"]] == advice[1:]
        rows = route("explain.stream", node=1, direction="OUT", limit=2, **keys)
        assert [*(r["contribution"] for r in rows), rows[0]["totalInfluence"]] == near(moves)


def list_people(before, after, side, audience):
    was, now = (side * z > 0.05 for z in (before, after))
    return [int(np.sum(now & ~was & audience)), int(np.sum(was & ~now & audience))]


@pytest.mark.parametrize("goal", ["MAX", "MIN"])
def test_each_row_counts_whom_it_wins_and_names_whom_it_moves(goal):
    model, side = random_model(3, 60), 1 if goal == "MAX" else -1
    audience = np.arange(60) % 4 > 0
    keys = {"goal": goal, "count_people": True, "audience": np.flatnonzero(audience)}
    rows = model.graph().optimize.stream(k=20, **keys)
    s, first = np.array(model.s, float), model.z()
    last = first
    for row in rows.itertuples():
        s[row.node] = row.newOpinion
        z = Dense(60, model.edges, s).z()
        assert [row.wonOver, row.lost] == list_people(first, z, side, audience)
        moves = np.abs(z - last) * audience * (np.arange(60) != row.node)
        assert moves[row.mostMoved] == pytest.approx(np.sort(moves[moves > 1e-7])[::-1][:5])
        last = z
    assert rows["wonOver"].iloc[-1] > 5
    assert (
        model.graph().optimize.stream(k=2)[["wonOver", "lost", "mostMoved"]].isna().all(axis=None)
    )


def test_the_advice_of_leaders_can_be_tried_with_pinned_nodes():
    graph = random_model(4, 60).graph()
    rows = graph.leaders.stream(k=3, count_people=True)
    changes = [{"node": r.node, "opinion": r.newValue, "pinned": True} for r in rows.itertuples()]
    tried, last = graph.what_if.stats(opinions=changes), rows.iloc[-1]
    assert tried.after["overallOpinion"] == pytest.approx(last["overallOpinion"])
    assert (tried.won_over, tried.lost) == (last["wonOver"], last["lost"])
    people = graph.what_if.stream(opinions=changes)
    everybody = np.ones(60, bool)
    assert [tried.won_over, tried.lost] == list_people(
        people["before"], people["after"], 1, everybody
    )
    assert [people["wonOver"].sum(), people["lost"].sum()] == [tried.won_over, tried.lost] != [0, 0]


def test_counts_by_row_have_a_limit():
    graph = SignedGraph.from_scipy(np.roll(np.eye(1100), 1, axis=0), np.zeros(1100))
    with pytest.raises(LimitError, match="1,000 rows"):
        graph.optimize.stream(k=1100, count_people=True)
    assert graph.optimize.stats(k=1100, count_people=True).won_over == 1100


def test_nobody_at_the_edge_of_the_band_takes_a_side():
    graph = SignedGraph.from_scipy(np.zeros((5, 5)), [1, 2, 3, 4, 5])
    for within, expected in ((0.5, (1, 1, 3)), (0, (2, 2, 1))):
        row = graph.opinions.stats(opinion_range=[1, 5], undecided_within=within)
        assert (row.for_count, row.against_count, row.undecided_count) == expected


def test_the_most_moved_are_nodes_also_after_others_are_left_out(route, database):
    create(database, "b +1 c, c -2 d", "1 0 0 0")
    (row,) = route(
        "optimize.stream", k=1, candidates=["c"], countPeople=True, dropIsolated=True, **WEIGHTED
    )
    assert [n if isinstance(n, str) else n["name"] for n in row["mostMoved"]] == ["d", "b"]
    assert (row["wonOver"], row["lost"]) == (2, 0)


def test_what_if_takes_the_users_own_words(route, database):
    create(database, "a +1 b, b -1 c", "0 0 0")
    database.run("MATCH (n) SET n.stance = {a: 'against', b: 'unsure', c: 'unsure'}[n.name]")
    words = {"for": 1, "against": -1, "unsure": 0}
    keys = WEIGHTED | {"opinionProperty": "stance", "opinionValues": words}
    rows = route("whatIf.stream", opinions=[{"node": "a", "opinion": "for"}], **keys)
    assert by(rows, "node", "after") == exactly("5/8 1/4 -1/8")
    assert by(rows, "node", "wonOver", "lost") == [True, True, False, False, False, True]
    message = refusal(route, "whatIf.stats", opinions=[{"node": "a", "opinion": "yes"}], **keys)
    assert all(f"`{word}`" in message for word in words)


def test_candidates_and_an_audience_come_from_the_callers_match(database):
    create(database, "a +1 b, b -1 c, c +1 d", "1 0 0 0")
    database.run("MATCH (n) WHERE n.name IN ['b', 'c'] SET n:Some")
    database.run("MATCH (n) WHERE n.name <> 'a' SET n:Most")
    labelled = WEIGHTED | {"candidateLabel": "Some", "audienceLabel": "Most"}
    expected = [
        [r["node"]["name"], r["gain"]] for r in database.call("optimize.stream", **labelled)
    ]
    database.run("CALL signfj.graph.project('lists', $keys)", keys=WEIGHTED)
    for keys in (WEIGHTED, {"graphName": "lists"}):
        rows = database.run(
            "MATCH (m:Some) WITH collect(m) AS some, $keys AS keys "
            "CALL signfj.optimize.stream(keys {.*, candidates: some, audience: ['b', 'c', 'd']}) "
            "YIELD node, gain RETURN node.name AS name, gain",
            keys=keys,
        )
        assert [[row["name"], row["gain"]] for row in rows] == expected
    database.run("CALL signfj.graph.drop('lists')")
    kept = SignFJ(database.driver).project(relationship_weight_property="weight")
    some = database.value("MATCH (m:Some) RETURN collect(m)")
    rows = kept.optimize.stream(candidates=some, audience=pd.Series(["b", "c", "d"]))
    assert rows[["name", "gain"]].values.tolist() == expected


def test_a_listed_node_must_be_selected_but_may_be_left_out(route, database):
    create(database, "a +1 b", "1 0 0")
    message = refusal(route, "optimize.stream", candidates=["a", "x"], **WEIGHTED)
    assert "An entry of `candidates` is 'x'" in message
    (row,) = route("optimize.stats", candidates=["b", "c"], dropIsolated=True, **WEIGHTED)
    assert (row["chosenCount"], "1 of the 2 nodes" in "".join(row["warnings"])) == (1, True)


def test_a_node_may_belong_to_several_groups(route, database):
    create(database, "a +1 b, b -1 c", "1 0 0 0")
    database.run(
        "UNWIND [['chess', ['a', 'b']], ['choir', ['b', 'c']]] AS club CREATE (g:Club {name: "
        "club[0]}) WITH g, club MATCH (m:User) WHERE m.name IN club[1] CREATE "
        "(m)-[:MEMBER_OF]->(g)"
    )
    query = "MATCH (m:User) RETURN m AS node, [(m)-[:MEMBER_OF]->(g) | g.name] AS clubs"
    keys = WEIGHTED | {"relationshipTypes": "RATES", "groupProperty": "clubs"}
    by_query = route("measures.stream", nodeQuery=query, **keys)
    database.run("MATCH (m:User) SET m.clubs = [(m)-[:MEMBER_OF]->(g) | g.name]")
    for rows in (by_query, route("measures.stream", nodeLabels="User", **keys)):
        assert [(r["group"], r["nodeCount"], r["forCount"]) for r in rows] == [
            ("chess", 2, 2),
            ("choir", 2, 1),
            (None, 1, 0),
        ]
        columns = "meanOpinion", "disagreementWithin", "disagreementAcross"
        found = [row[column] for row in rows for column in columns]
        assert found == exactly("7/16 9/64 1/64, 1/16 1/64 9/64, 0 0 0")


def test_more_combinations_of_groups_than_texts_are_allowed():
    clubs = [[f"c{n % 40}", f"d{n // 40}"] for n in range(1200)]
    graph = random_model(1, 1200).graph(clubs=clubs)
    rows = graph.measures.stream(group_property="clubs")
    assert rows["nodeCount"].tolist() == [30] * 40 + [40] * 30
    assert "c39" in graph.report(group_property="clubs", stability_runs=0, k=1).html


OWN_KEYS = {
    "explain": {"node": "a"},
    "whatIf": {"opinions": [{"node": "a", "opinion": "no"}]},
    "topics": {"opinionProperties": ["stance"]},
}


@pytest.mark.parametrize(
    "gaps", [{"inferMissing": True}, {"dropMissing": True}, {"defaultOpinion": 0}]
)
def test_one_map_serves_every_analysis(route, database, gaps):
    create(database, "a +1 b, b -1 c, c +1 d", "0 0 0 0")
    database.run("MATCH (n) SET n.stance = {a: 'yes', b: 'no', c: 'yes', d: 'DK'}[n.name]")
    keys = (
        WEIGHTED | gaps | {"nodeLabels": "User", "opinionProperty": "stance", "idProperty": "name"}
    )
    keys |= {"opinionValues": {"yes": 1, "no": -1}, "missingOpinions": ["DK"]}
    for name in ANALYSES.keys() - {
        "fit",
        "view",
        "enrich",
        "positions",
        "items",
        "timeline",
        "trajectories",
    }:
        (row,) = route(f"{name}.stats", **keys, **OWN_KEYS.get(name, {}))
        assert row["nodeCount"] == (3 if "dropMissing" in gaps and name != "infer" else 4), name


def test_inference_needs_a_known_opinion():
    graph = SignedGraph.from_scipy([[0, 1], [1, 0]], [np.nan, np.nan])
    with pytest.raises(DataError, match="nothing to start from"):
        graph.opinions.stream(infer_missing=True)
    assert len(graph.explain.stream(node=0, direction="OUT")) == 2
    with pytest.raises(ConfigurationError, match="kept graph"):
        graph.opinions.mutate()


def test_the_report_counts_people_and_says_what_was_known():
    edges = data.bitcoin()
    known = data.sines(edges)[lambda s: s.index % 5 == 0]
    graph = SignedGraph.from_pandas(edges, known)
    keys = {"default_susceptibility": 0.5, "stability_runs": 0}
    report = graph.report(infer_missing=True, **keys)
    text = " ".join(report.findings)
    assert "1,208 speak for and 1,242 against, and 1,333 are undecided" in text
    assert "wins over 735 people and loses 21" in text
    assert "not clearly more or less divided" in text
    assert "754 of 3,783 opinions were known" in report.html
