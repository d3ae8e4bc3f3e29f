import neo4j
import pytest

from tests.analyses.cases import WEIGHTED
from tests.support.routes import create


def view(database, **keys):
    (row,) = database.call("view.stream", **WEIGHTED, **keys)
    return {node["name"]: node for node in row["nodes"]}, row["relationships"]


def test_a_picture_is_virtual_and_has_five_steps(database):
    create(database, "f +1 g, g -2 h", "-1 -0.4 0 0.4 1 0 0 0")
    database.run("MATCH (n {name: 'e'}) SET n.z = 'own', n.tags = ['x'], n.chosenRank = 7")
    before = database.snapshot()
    nodes, ties = view(database, k=1)
    assert [set(nodes[name].labels) for name in "abcde"] == [
        {"StronglyAgainst", "Chosen"},
        {"Against"},
        {"Neutral"},
        {"For"},
        {"StronglyFor"},
    ]
    own = {"name": "a", "opinion": -1}
    added = {"s": -1, "z": -1, "h": 1, "chosenRank": 1, "chosenOpinion": 1}
    assert dict(nodes["a"]) == pytest.approx(own | added)
    assert (nodes["e"]["z"], nodes["e"]["tags"], nodes["e"].get("chosenRank")) == (
        "own",
        ["x"],
        None,
    )
    assert nodes["e"]["signfj.z"] == pytest.approx(1)
    drawn = {(t.start_node["name"], t.type, t["weight"], t.end_node["name"]) for t in ties}
    assert drawn == {("f", "FRIEND", 1, "g"), ("g", "OPPONENT", -2, "h")}
    assert all(int(entity.element_id) < 0 for entity in [*nodes.values(), *ties])
    assert database.snapshot() == before


def test_a_neighbourhood_keeps_the_strongest_ties(database):
    create(database, "a +1 b, c -3 a, a +2 d, d +9 e", "0 0 0 0 0")
    assert set(view(database, node="a")[0]) == set("abcd")
    assert set(view(database, node="a", limit=3)[0]) == set("acd")
    names = database.value(
        "MATCH (e {name: 'e'}) CALL signfj.view.stream({negativeTypes: [], node: e}) YIELD nodes "
        "RETURN nodes"
    )
    assert [node["name"] for node in names] == ["e", "d"]
    with pytest.raises(neo4j.exceptions.ClientError, match="no selected node"):
        view(database, node="nobody")


def test_a_large_graph_is_shown_around_its_chosen_nodes(epinions):
    nodes, ties = view(epinions, k=5, limit=60)
    assert sum("Chosen" in node.labels for node in nodes.values()) == 5
    assert 5 <= len(nodes) <= 60
    assert len(ties) <= 240
