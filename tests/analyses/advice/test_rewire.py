import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph
from signfj_neo4j.model.advice import inverse
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.dense import Dense, random_model
from tests.support.routes import create, exactly, refusal

ALL = ["ADD", "REMOVE", "BEFRIEND"]


def test_rewire(route, database):
    create(database, "a +1 b, b -1 c, c +1 d", "1 1 -1 -1")
    before = database.snapshot()
    (row,) = route("rewire.stream", k=1, **WEIGHTED)
    assert (row["action"], row["source"] + row["target"] in ("ac", "bd")) == ("ADD", True)
    assert [row["weight"], row["value"]] == exactly("1 43/128")
    (row,) = route("rewire.stream", k=1, actions="befriend", **WEIGHTED)
    assert (row["action"], row["source"], row["target"]) == ("BEFRIEND", "b", "c")
    assert [row["weight"], row["value"]] == exactly("1 17/49")
    assert route("rewire.stream", actions=["REMOVE"], **WEIGHTED) == []
    (idle,) = route("rewire.stats", actions=["REMOVE"], **WEIGHTED)
    assert "No change by REMOVE" in idle["warnings"][0]
    (stats,) = route("rewire.stats", k=1, **WEIGHTED)
    assert ([stats["before"], stats["after"]], stats["heuristic"]) == (exactly("1 43/128"), True)
    assert route("rewire.stats", **stats["configuration"])[0]["after"] == stats["after"]
    assert database.snapshot() == before


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"orientation": "NATURAL"}, "undirected"),
        ({"defaultSusceptibility": 0.5}, "susceptibility"),
        ({"goal": "MAX"}, "only lowers polarization"),
        ({"weight": -1}, "above 0"),
        ({"weight": 0, "weightRange": [-1, 1]}, "middle"),
        ({"weight": 2, "actions": "REMOVE"}, "new tie"),
        ({"actions": ["ADD", "CUT"]}, "ADD, REMOVE, BEFRIEND"),
        ({"actions": []}, "one or more"),
    ],
)
def test_what_it_cannot_honour_is_refused(route, database, keys, words):
    create(database, "a +1 b, b -1 c", "1 0 0")
    assert words in refusal(route, "rewire.stream", **keys, **WEIGHTED)


def check_against_what_if(graph, measure, **keys):
    rows = graph.rewire.stream(k=4, measure=measure, actions=ALL, **keys)
    changes = rows[["source", "target", "weight"]].to_dict("records")
    tried = graph.what_if.stats(relationships=changes, **keys)
    allowed = rows["errorBound"].iloc[-1] + tried.error_bounds["after"][measure]
    assert (len(rows), abs(rows["value"].iloc[-1] - tried.after[measure]) <= allowed) == (4, True)


@pytest.mark.parametrize("measure", ["polarization", "disagreement", "overallOpinion"])
@pytest.mark.parametrize(
    "keys", [{}, {"sign_only": True}, {"aggregation": "MEAN"}, {"weight_range": [-10, 14]}]
)
def test_its_rows_go_into_what_if_as_they_are(keys, measure):
    check_against_what_if(random_model(4, 30, density=6).graph(), measure, **keys)


def test_the_same_on_bitcoin_alpha():
    graph = SignedGraph.from_pandas(data.bitcoin(), data.sines(data.bitcoin()))
    check_against_what_if(graph, "polarization")


def test_no_follower_is_cut_off():
    model = Dense(3, [(0, 1, 1), (1, 2, 1)], [1, -1, 1], [1, 1, 0])
    rows = model.graph().rewire.stream(actions="REMOVE", measure="disagreement", **model.keys)
    assert rows[["source", "target"]].values.tolist() == [[0, 1]]


@pytest.mark.parametrize("dense", [0, 100])
@pytest.mark.parametrize("measure", ["polarization", "disagreement"])
@pytest.mark.parametrize("scale", [2.0**-660, 2.0**300])
def test_scale_alone_changes_no_choice(scale, measure, dense, monkeypatch):
    monkeypatch.setattr(inverse, "MAX_DENSE_NODES", dense)
    model = random_model(4, 30, density=3)

    def chosen(unit):
        graph = Dense(30, [(a, b, w * unit) for a, b, w in model.edges], model.s).graph()
        keys = {"weight": unit, "default_stubbornness": unit, "measure": measure, "actions": ALL}
        return graph.rewire.stream(k=3, **keys)[["source", "target"]].values.tolist()

    assert len(chosen(1.0)) == 3
    assert chosen(scale) == chosen(1.0)


def test_the_best_new_tie_for_an_audience_and_its_stability():
    ties = [(0, 1, 1), (1, 2, -1), (2, 3, 1), (3, 4, 1), (1, 5, 2), (4, 5, -1)]
    opinions, audience = [1, -0.5, 0.2, -1, 0.8, 0.4], np.arange(6) == 3
    nodes = pd.DataFrame({"opinion": opinions, "Voter": audience})
    edges = pd.DataFrame(ties, columns=["source", "target", "weight"])
    keys = {"k": 1, "measure": "overallOpinion", "audience_label": "Voter", "stability_runs": 5}
    [row] = SignedGraph.from_pandas(edges, nodes=nodes).rewire.stream(**keys).itertuples()
    pairs = [(0, 2), (0, 5), (1, 3), (1, 4), (2, 4), (2, 5), (3, 5)]
    values = {pair: Dense(6, [*ties, (*pair, 1)], opinions).z()[3] for pair in pairs}
    assert tuple(sorted([row.source, row.target])) == max(values, key=values.get)
    assert row.value == pytest.approx(max(values.values()), abs=1e-5)
    assert 0 < row.stability <= 1
