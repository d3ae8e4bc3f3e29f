"""A write spares what may be the user's own, and leaves nothing of an earlier one that misleads."""

import re

import pandas as pd
import pytest
from pydantic.alias_generators import to_camel

from signfj_neo4j import DataError, SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.analyses.test_cases import stored
from tests.support import long_runs as runs
from tests.support.routes import BoltRoute, ProcedureRoute, create, list_offers, refusal

PATH = "a +1 b, b -1 c", "1 0 0"
EDGES = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, -1]})
TOPIC = {"opinionProperties": ["opinion"]}
OWN = [
    ("factions.write", {"faction": "Greens"}, "writeProperty"),
    ("factions.write", {"faction": 1}, "writeProperty"),
    ("opinions.write", {"expressedOpinion": 1.5}, "writeProperty"),
    ("opinions.write", {"expressedOpinion": 1}, "writeProperty"),
    ("opinions.write", {"expressedOpinion": True}, "writeProperty"),
    ("opinions.write", {"expressedOpinion": [0.5]}, "writeProperty"),
    ("centrality.write", {"structureCentrality": "high"}, "writeProperty"),
    ("enrich.write", {"structureCentrality": 3}, "centralityProperty"),
    ("enrich.write", {"chosenOpinion": 0.5}, "chosenProperty"),
    ("camps.write", {"campSide": 2}, "writeProperty"),
    ("triads.write", {"unbalancedTriads": -1}, "unbalancedProperty"),
    ("triads.write", {"balancedTriads": 0.5}, "balancedProperty"),
    ("infer.write", {"inferredOpinion": -4.0}, "writeProperty"),
    ("topics.write", {"opinionExpressed": "yes"}, "writeSuffix"),
    ("leaders.write", {"leaderRank": 4}, "rankProperty"),
    ("optimize.write", {"chosenRank": 0, "chosenOpinion": 1.0}, "rankProperty"),
    ("moderate.write", {"moderatedRank": 1, "moderatedOpinion": "mild"}, "writeProperty"),
]


def follow_advice(message):
    """Collect the keys that a refusal offers for replacing the values."""
    offers = re.findall(r"To replace them, pass (\w+)(?:: |=)'(\w+)'", message)
    return {to_camel(key): name for key, name in offers}


@pytest.mark.parametrize(("name", "values", "key"), OWN, ids=str)
def test_a_default_name_spares_the_users_values(route, database, name, values, key):
    create(database, *PATH)
    database.run("MATCH (n {name: 'c'}) SET n += $values", values=values)
    before, keys = database.snapshot(), WEIGHTED | (TOPIC if "topics" in name else {})
    message = refusal(route, name, **keys)
    assert (f"pass another `{key}`" in message, "{name: 'c'}" in message) == (True, True)
    assert database.snapshot() == before
    route(name, **keys, **follow_advice(message))
    assert database.snapshot() != before


@pytest.mark.parametrize(("name", "values", "key"), OWN, ids=str)
def test_a_table_is_spared_too(name, values, key):
    own = {column: pd.Series({"c": value}, dtype=object) for column, value in values.items()}
    nodes = pd.DataFrame({"opinion": pd.Series({"a": 1, "b": 0, "c": 0}), **own})
    graph = SignedGraph.from_pandas(EDGES, nodes=nodes)
    write = getattr(graph, name.partition(".")[0]).write
    keys = TOPIC if "topics" in name else {}
    with pytest.raises(DataError, match=f"pass another `{key}`") as refused:
        write(**keys)
    assert graph.nodes.equals(nodes)
    write(**keys, **follow_advice(str(refused.value)))
    assert not graph.nodes[list(values)].equals(nodes[list(values)])


def test_kept_graphs_jobs_and_batches_look_at_the_live_database(database):
    create(database, *PATH)
    kept = SignFJ(database.driver).project(**WEIGHTED)
    database.run("CALL signfj.graph.project('own', $keys)", keys=WEIGHTED)
    database.run("MATCH (n {name: 'c'}) SET n.expressedOpinion = 'no', n.chosenRank = 7")
    before = database.snapshot()
    job = runs.submit(database, "enrich.write", batchSize=1, **WEIGHTED)
    for message in (
        refusal(ProcedureRoute(database), "enrich.write", graphName="own"),
        refusal(BoltRoute(database, kept), "enrich.write", batchSize=1),
        runs.finished(database, job)["error"],
    ):
        assert follow_advice(message).keys() == {"expressedProperty", "rankProperty"}
    assert database.snapshot() == before
    database.run("CALL signfj.graph.drop('own')")


@pytest.mark.parametrize(
    "name", ["enrich", "camps", "triads", "infer", "leaders", "moderate", "topics"]
)
def test_our_own_results_are_replaced(route, database, name):
    create(database, "a +1 b, b -1 c, a -1 c", "5 1 2")
    keys = WEIGHTED | (TOPIC if name == "topics" else {})
    keys |= {} if name in ("camps", "triads") else {"opinionRange": [1, 5], "tolerance": 0.3}
    first, second = (route(f"{name}.write", **keys)[0] for _ in range(2))
    assert first["nodePropertiesWritten"] == second["nodePropertiesWritten"] > 0
    assert second["nodePropertiesRemoved"] == 0


@pytest.mark.parametrize(
    ("renamed", "other"), [("writeProperty", "rankProperty"), ("rankProperty", "writeProperty")]
)
def test_renaming_half_of_a_pair_does_not_break_up_the_earlier_one(route, database, renamed, other):
    create(database, *PATH)
    route("optimize.write", k=1, **WEIGHTED)
    keys = WEIGHTED | {"k": 1, "goal": "MIN", renamed: "first"}
    assert list(follow_advice(refusal(route, "optimize.write", **keys))) == [other]
    route("optimize.write", **keys, **{other: "second"})
    assert stored(database, "chosenRank") == [None, 1, None]
    assert stored(database, "chosenOpinion") == [None, 1.0, None]


def test_a_rank_on_a_node_that_cannot_be_chosen_is_spared(route, database):
    create(database, *PATH)
    database.run("CREATE (:Team {name: 't', leaderRank: 4})")
    keys = WEIGHTED | {"defaultOpinion": 0, "k": 1, "candidateLabel": "User"}
    assert "(:Team {name: 't'}), where it is 4" in refusal(route, "leaders.write", **keys)
    route("leaders.write", nodeLabels="User", **keys)
    assert database.value("MATCH (n:Team) RETURN properties(n)") == {"name": "t", "leaderRank": 4}


def test_an_everyday_word_needs_the_key_even_after_our_own_write(route, database):
    create(database, *PATH)
    for name, noun in (("faction", "3 nodes"), ("tension", "2 relationships")):
        procedure = f"{name}{'s' * (name == 'faction')}.write"
        route(procedure, **WEIGHTED)
        message = refusal(route, procedure, **WEIGHTED)
        assert (noun in message, follow_advice(message)) == (True, {"writeProperty": name})


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        (
            "tension.write",
            {
                "relationshipQuery": "MATCH (a)-[r]->(b) "
                "RETURN a AS source, b AS target, r.tension AS weight, r AS relationship"
            },
        ),
        (
            "opinions.write",
            WEIGHTED | {"nodeQuery": "MATCH (n) RETURN n AS node, n.expressedOpinion AS opinion"},
        ),
        (
            "enrich.write",
            WEIGHTED
            | {
                "nodeQuery": "MATCH (n) RETURN n AS node, n[$p] AS opinion",
                "parameters": {"p": "expressedOpinion"},
            },
        ),
    ],
    ids=["weights", "opinions", "by a parameter"],
)
def test_a_write_spares_the_input_of_its_query(route, database, name, keys):
    create(database, *PATH, expressedOpinion="0.9 0.1 -0.7")
    database.run("MATCH ()-[r]->() SET r.tension = -7.5")
    before = database.snapshot()
    assert "that this call's query reads" in refusal(route, name, **keys)
    assert database.snapshot() == before


def test_the_stored_factions_match_their_sizes_after_a_second_write(route, database):
    create(database, "a +1 b, a +1 c, a +1 d, e +1 f, f +1 g, b -1 e", "0 0 0 0 0 0 0")
    database.run("CREATE (:Other {bloc: 1})")
    keys = WEIGHTED | {"nodeLabels": "User", "dropIsolated": True, "writeProperty": "bloc"}
    route("factions.write", **keys)
    database.run("MATCH ()-[r]->() WHERE r.ends IN ['ac', 'ad'] DELETE r")
    (row,) = route("factions.write", **keys)
    assert (row["factionSizes"], row["nodePropertiesRemoved"]) == ([3, 2], 2)
    assert stored(database, "bloc") == [2, 2, None, None, 1, 1, 1]
    assert database.value("MATCH (n:Other) RETURN n.bloc") == 1


@pytest.mark.parametrize(
    ("name", "keys", "written", "removed"),
    [
        ("enrich.write", {"k": 3}, "expressedOpinion", 4),
        ("topics.write", TOPIC, "opinionExpressed", 1),
        ("tension.write", {"writeProperty": "tension"}, "tension", 1),
    ],
)
def test_what_drop_missing_leaves_out_loses_its_old_result(
    route, database, name, keys, written, removed
):
    create(database, *PATH)
    route(name, **keys, **WEIGHTED)
    database.run("MATCH (n {name: 'c'}) REMOVE n.opinion")
    (row,) = route(name, dropMissing=True, **keys, **WEIGHTED)
    assert row.get("relationshipPropertiesRemoved", row["nodePropertiesRemoved"]) == removed
    holders = [each["properties"] for each in database.snapshot() if written in each["properties"]]
    assert sorted(each.get("name", each.get("ends")) for each in holders) in (["a", "b"], ["ab"])


@pytest.mark.parametrize(
    "selection",
    [{"nodeLabels": "Active"}, {"nodeQuery": "MATCH (n:Active) RETURN n AS node"}],
    ids=["label", "query"],
)
def test_ranks_outside_the_selection_are_a_question(route, database, selection):
    create(database, "a +1 b, b +1 c", "-1 -0.5 0")
    database.run("MATCH (n) SET n:Active")
    database.run("CREATE (:Team {chosenRank: 1, chosenOpinion: 1.0})")
    keys = WEIGHTED | selection | {"k": 1}
    route("enrich.write", **keys)
    database.run("MATCH (n {name: 'a'}) REMOVE n:Active")
    before = database.snapshot()
    message = refusal(route, "enrich.write", **keys)
    assert list_offers(route, message) == [{"otherRanks": "REMOVE"}, {"otherRanks": "KEEP"}]
    assert ("1 node has" in message, database.snapshot()) == (True, before)
    route("enrich.write", otherRanks="KEEP", **keys)
    assert stored(database, "chosenRank") == [1, 1, None]
    (row,) = route("enrich.write", otherRanks="remove", **keys)
    assert (row["nodePropertiesRemoved"], stored(database, "chosenRank")) == (2, [None, 1, None])
    assert stored(database, "chosenOpinion") == [None, 1.0, None]
    assert None not in stored(database, "expressedOpinion")
    assert database.value("MATCH (n:Team) RETURN n.chosenRank") == 1
    database.run("MATCH (n {name: 'a'}) SET n.chosenRank = 3")
    assert "`rankProperty`" in refusal(route, "enrich.write", otherRanks="REMOVE", **keys)


def test_a_table_keeps_what_is_outside_the_selection():
    nodes = pd.DataFrame(
        {
            "opinion": [-1, -0.5, 0],
            "Active": [False, True, True],
            "faction": ["Greens", None, None],
        },
        list("abc"),
    )
    graph = SignedGraph.from_pandas(EDGES.assign(weight=1), nodes=nodes)
    graph.factions.write(node_labels="Active")
    assert graph.nodes["faction"].tolist() == ["Greens", 1, 1]
    graph.optimize.write(k=1)
    with pytest.raises(DataError, match="otherRanks"):
        graph.optimize.write(k=1, node_labels="Active")
    graph.optimize.write(k=1, node_labels="Active", other_ranks="KEEP")
    assert graph.nodes["chosenRank"].dropna().to_dict() == {"a": 1, "b": 1}
    summary = graph.optimize.write(k=1, node_labels="Active", other_ranks="REMOVE")
    assert summary.node_properties_removed == 2
    assert graph.nodes["chosenRank"].dropna().to_dict() == {"b": 1}


@pytest.mark.parametrize(
    ("name", "advice", "scale", "expected"),
    [
        ("optimize", "chosenOpinion", [1, 5], 5),
        ("optimize", "chosenOpinion", [5, 1], 1),
        ("enrich", "chosenOpinion", [0, 10], 10),
        ("leaders", "leaderOpinion", [1, 5], 5),
        ("moderate", "moderatedOpinion", [1, 5], 3),
    ],
)
def test_advice_is_stored_on_the_users_scale(route, database, name, advice, scale, expected):
    create(database, "a +1 b, b +1 c", "1 2 4")
    route(f"{name}.write", k=1, opinionRange=scale, **WEIGHTED)
    assert [each for each in stored(database, advice) if each] == [expected]


def test_advice_on_words_stays_on_the_models_scale(route, database):
    create(database, "a +1 b", "0 0")
    database.run("MATCH (n) SET n.opinion = CASE n.name WHEN 'a' THEN 'no' ELSE 'yes' END")
    keys = {"opinionValues": {"no": 1, "yes": 5}, "opinionRange": [1, 5]}
    route("optimize.write", **keys, **WEIGHTED)
    assert stored(database, "chosenOpinion") == [1.0, None]


@pytest.mark.parametrize("name", ["system", "missing"])
def test_a_query_on_another_database_is_refused(database, name):
    create(database, *PATH)
    query = f"USE {name} CALL dbms.showCurrentUser() YIELD username RETURN username AS node"
    message = refusal(BoltRoute(database), "opinions.write", nodeQuery=query, **WEIGHTED)
    assert "`nodeQuery` names another database" in message
    refusal(ProcedureRoute(database), "opinions.write", nodeQuery=query, **WEIGHTED)
    own = "USE neo4j MATCH (n) RETURN n AS node"
    assert BoltRoute(database)("opinions.stats", nodeQuery=own, **WEIGHTED)[0]["nodeCount"] == 3
