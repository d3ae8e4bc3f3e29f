import re

import neo4j
import numpy as np
import pandas as pd
import pytest
from colorspacious import cspace_convert
from matplotlib.colors import to_rgb
from scipy.spatial.distance import pdist

from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.groupings import plant_factions
from tests.support.processes import RELEASE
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
        {"StronglyAgainstChosen"},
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
    assert sum("Chosen" in min(node.labels) for node in nodes.values()) == 5
    assert 5 <= len(nodes) <= 60
    assert len(ties) <= 240


def test_what_cypher_expressions_see_of_a_picture(database):
    create(database, "a -1 b", "1 0")
    seen = database.value(
        "CALL signfj.view.stream({relationshipWeightProperty: 'weight', node: 'a'}) YIELD nodes "
        "RETURN nodes[0].z"
    )
    assert seen == (None if RELEASE.version.startswith("5.") else pytest.approx(2 / 3))


def picture(database, **keys):
    (row,) = database.call("view.stream", **WEIGHTED, **keys)
    return row


def labelled(row, label):
    return {
        node["name"]
        for node in row["nodes"]
        if label in re.split("(Chosen|Focus)", min(node.labels))
    }


def test_the_house_is_trimmed_fairly_and_shows_its_camps(database):
    edges, parties = data.house(), data.parties()
    database.load(edges, parties)
    for keys in ({}, {"node": 2}, {"colorBy": "camp"}):
        row = picture(database, **keys)
        shown = [node["id"] for node in row["nodes"]]
        truth = edges["weight"][edges["source"].isin(shown) & edges["target"].isin(shown)]
        drawn = np.array([tie["weight"] for tie in row["relationships"]])
        assert len(truth) > 2 * len(drawn) == 800
        assert abs((drawn < 0).mean() - (truth < 0).mean()) <= 0.05
        assert row["omittedFriendCount"] == (truth > 0).sum() - (drawn > 0).sum()
        assert row["omittedOpponentCount"] == (truth < 0).sum() - (drawn < 0).sum()
        neighbours = (edges[["source", "target"]] == 2).any(axis=1).sum()
        assert row["omittedNodeCount"] == (neighbours + 1 if "node" in keys else 446) - 100
    sides = [1 if node.labels == {"CampA"} else -1 for node in row["nodes"]]
    assert (parties[shown] == sides).sum() >= 98
    assert min(sides.count(1), sides.count(-1)) >= 30


def test_an_automatic_scale_colours_bitcoin_alpha(database):
    edges = data.bitcoin()
    database.load(edges, data.sines(edges))
    plain, fitted = picture(database), picture(database, scale="auto")
    assert (plain["scale"], plain["colorBy"]) == (1, "OPINION")
    assert len(labelled(plain, "Neutral")) > 70
    assert len(labelled(fitted, "Neutral")) < 50
    for node in fitted["nodes"]:
        size = abs(node["z"]) / fitted["scale"]
        side = "Neutral" if size < 0.2 else "For" if node["z"] > 0 else "Against"
        assert "Strongly" * (size >= 0.6) + side == min(node.labels).removesuffix("Chosen")


def test_an_automatic_scale_does_not_colour_rounding(database):
    create(database, "a -1 b, b +1 c", "0 0 0")
    row = picture(database, scale="AUTO")
    assert (labelled(row, "Neutral"), row["scale"]) == (set("abc"), 1)


@pytest.mark.parametrize("scale", [0, 1.5, "wide", True])
def test_a_bad_scale_is_refused(database, scale):
    with pytest.raises(neo4j.exceptions.ClientError, match="above 0 and at most 1, or AUTO"):
        picture(database, scale=scale)


def test_the_node_that_was_asked_for_is_marked(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    assert labelled(picture(database, node="b"), "Focus") == {"b"}
    assert labelled(picture(database, node="c", colorBy="CAMP"), "Focus") == {"c"}
    assert labelled(picture(database), "Focus") == set()


def test_a_graph_with_no_opinions_shows_its_camps(database):
    create(database, "a +1 b, b -1 c", "0 0 0 0")
    database.run("MATCH (n) REMOVE n.opinion")
    row = picture(database, k=3)
    camps = [labelled(row, label) for label in ("CampA", "CampB", "NoCamp")]
    assert camps == [{"a", "b"}, {"c"}, {"d"}]
    assert (row["colorBy"], row["scale"]) == ("CAMP", None)
    assert "No node has `opinion`" in row["warnings"][1]
    assert "no use for `k`" in row["warnings"][2]
    for keys in ({"colorBy": "OPINION"}, {"opinionProperty": "opinion"}):
        with pytest.raises(neo4j.exceptions.ClientError, match="4 of 4 nodes have no `opinion`"):
            picture(database, **keys)
    database.run("MATCH (n {name: 'a'}) SET n.opinion = 1")
    with pytest.raises(neo4j.exceptions.ClientError, match="3 of 4 nodes have no `opinion`"):
        picture(database)
    assert labelled(picture(database, colorBy="CAMP"), "CampB") == {"c"}


def test_the_six_largest_factions_have_labels_of_their_own(database):
    edges = plant_factions(160, 8, 6000, 0, 0)
    database.load(edges, pd.Series(0.0, range(161)))
    row = picture(database, colorBy="FACTION", limit=161)
    labels = [(node["id"] % 8, node["faction"], *node.labels) for node in row["nodes"]]
    wanted = [(n, n + 1, f"Faction{n + 1}" if n < 6 else "SmallFaction") for n in range(8)]
    assert sorted(set(labels)) == [(0, 0, "Loner"), *wanted]
    assert (row["colorBy"], row["scale"]) == ("FACTION", None)
    viewing, finding = (
        database.call("estimate", **WEIGHTED, **keys)[0]["requiredBytes"]
        for keys in (
            {"analysis": "view.stream", "colorBy": "FACTION"},
            {"analysis": "factions.stats"},
        )
    )
    assert viewing >= finding
    sample = picture(database, colorBy="FACTION", limit=15)["nodes"]
    assert {node["faction"] for node in sample} >= {1, 2, 3, 4, 5, 6}


@pytest.mark.parametrize("kind", ["protanomaly", "deuteranomaly", "tritanomaly"])
def test_the_colours_of_factions_differ_in_colour_blindness(kind):
    style = (data.ROOT / "signfj_neo4j/service/browser/signfj.grass").read_text()
    colours = re.findall(r"node\.(?:\w*Faction\d?|Loner) {\s+color: (#\w+)", style)
    blind = {"name": "sRGB1+CVD", "cvd_type": kind, "severity": 100}
    seen = cspace_convert([to_rgb(colour) for colour in colours], blind, "sRGB1").clip(0, 1)
    assert len(colours) == 8
    assert pdist(cspace_convert(seen, "sRGB1", "CAM02-UCS")).min() > 10


def test_one_label_and_four_properties_tell_all():
    """The newer Browser styles a node by one label, and is said to keep only these properties."""
    style = (data.ROOT / "signfj_neo4j/service/browser/signfj.grass").read_text("utf-8")
    rules = {
        label: dict(re.findall(r" (color|caption|diameter): (.*);", body))
        for label, body in re.findall(r"node\.(\w+) {\n(.*?)\n}", style, re.DOTALL)
    }
    colours = [label for label in rules if not re.search("Chosen|Focus", label)]
    assert len(colours) == 16
    for colour in colours:
        marks = [
            "",
            "Focus",
            *["Chosen", "ChosenFocus"] * bool(re.search("For|Against|Neutral", colour)),
        ]
        looks = [rules[colour + mark] for mark in marks]
        assert len({each["color"] for each in looks}) == 1
        assert len({(each.get("diameter"), each["caption"]) for each in looks}) == len(marks)


def test_a_picture_of_factions_sums_the_hostile_ties(database):
    create(database, "a +1 b, b +1 c, d +1 e, a -1 d, b -2 e, c -1 e, c +0.5 d", "0 0 0 0 0")
    row = picture(database, layout="FACTIONS", colorBy="FACTION")
    hostile = [dict(tie) for tie in row["relationships"] if tie.type == "OPPONENT"]
    assert hostile == [{"weight": -4, "count": 3}]
    assert (len(row["relationships"]), row["omittedFriendCount"], row["omittedOpponentCount"]) == (
        4,
        1,
        3,
    )
