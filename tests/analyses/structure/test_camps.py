import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph, generators
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.dense import random_model
from tests.support.routes import by, create, exactly, refusal


def test_camps(route, database):
    create(database, "a +2 b, b +2 c, a -1 c, c -1 d, e -1 f", "0 0 0 0 0 0 0")
    database.run("MATCH (n) REMOVE n.opinion")
    rows = route("camps.stream", **WEIGHTED)
    assert by(rows, "node", "side") == [1, 1, 1, -1, 1, -1, 0]
    assert by(rows, "node", "loyalty") == exactly("1/3 1 1/2 1 1 1 0")
    (row,) = route("camps.write", **WEIGHTED)
    assert [row["frustration"], row["frustrationLowerBound"], row["balance"]] == exactly("1 1 5/7")
    assert (row["campSizes"], row["optimal"], row["nodePropertiesWritten"]) == ([4, 2], True, 7)
    assert repr(database.value("MATCH (n {name: 'd'}) RETURN n.campSide")) == "-1"
    expressed = by(
        route("opinions.stream", opinionProperty="campSide", **WEIGHTED), "node", "expressedOpinion"
    )
    assert expressed[4:] == exactly("1 -1 0")
    assert "no use for" in refusal(route, "camps.stats", defaultStubbornness=2, **WEIGHTED)


def frustration(edges, sides):
    ends = sides[edges["source"]].to_numpy() * sides[edges["target"]].to_numpy()
    return (
        edges["weight"]
        .abs()[(edges["weight"] * ends < 0) & (edges["source"] != edges["target"])]
        .sum()
    )


def write_camps(edges, **keys):
    """Write the camps, check the reported frustration against them, and return both."""
    graph = SignedGraph.from_pandas(edges)
    row = graph.camps.write(**keys)
    assert row.frustration == pytest.approx(frustration(edges, graph.nodes["campSide"].astype(int)))
    return row, graph.nodes["campSide"]


@pytest.mark.parametrize("seed", range(30))
def test_brute_force_lies_between_the_two_numbers(seed):
    model = random_model(seed, 12, density=5)
    a, b, w = map(np.array, zip(*model.edges, strict=True))
    splits = np.array(list(itertools.product((1, -1), repeat=12)))
    least = ((splits[:, a] * splits[:, b] * w < 0) @ (abs(w) * (a != b))).min()
    row = model.graph().camps.stats()
    assert row.frustration_lower_bound <= least * (1 + 1e-14)
    assert row.frustration == pytest.approx(least)
    assert row.optimal == (row.frustration_lower_bound == pytest.approx(least))


@pytest.mark.parametrize(
    ("network", "proven", "found"),
    [
        (data.tribes, 7, 7),
        (data.house, 57, 57),
        (data.bitcoin, 1_098, 1_098),
        (data.elections, 14_721, 14_903),
        pytest.param(data.epinions, 56_242, 56_759, marks=pytest.mark.slow),
    ],
)
def test_public_networks(network, proven, found):
    row, _ = write_camps(network().assign(weight=lambda edges: np.sign(edges["weight"])))
    assert proven <= row.frustration_lower_bound <= row.frustration <= found


def test_the_house_splits_by_party():
    _, sides = write_camps(data.house())
    assert len(sides) == 445
    assert (sides == data.parties()[sides.index]).sum() >= 437


@pytest.mark.parametrize("seed", range(3))
def test_a_close_clique_of_outcasts_is_flipped_whole(seed):
    """No member gains by leaving the large camp alone, but the clique does as one."""
    random, edges = np.random.default_rng(seed), data.bitcoin().assign(weight=1)
    ids = np.unique(edges["source"])
    for first in range(10_000, 10_400, 40):
        clique = np.arange(first, first + 40)
        inner = pd.DataFrame(itertools.combinations(clique, 2), columns=["source", "target"])
        outer = pd.DataFrame(
            {"source": random.choice(clique, 50), "target": random.choice(ids, 50)}
        )
        edges = pd.concat(
            [edges, inner.assign(weight=1), outer.assign(weight=[1] * 20 + [-1] * 30)]
        )
    row, _ = write_camps(edges, random_seed=seed)
    assert row.frustration <= 200


@pytest.mark.parametrize("graph", [nx.path_graph(5000), nx.grid_2d_graph(70, 70)])
def test_a_balanced_graph_has_no_frustration_however_long(graph):
    edges = nx.to_pandas_edgelist(nx.convert_node_labels_to_integers(graph))
    side = generators.random_signs(len(graph), 0.5)
    row, _ = write_camps(edges.assign(weight=side[edges["source"]] * side[edges["target"]]))
    assert (row.frustration, row.optimal, row.balance) == (0, True, 1)


def shuffled_network(names, seed):
    """A network with equal camps and several best splits, with its rows in an order of `seed`."""
    fixed, order = np.random.default_rng(0), np.random.default_rng(seed)
    pairs = [(n, n + 1, -1) for n in range(0, 8, 2)]
    pairs += [(a, b, fixed.choice([1, -1])) for a, b in fixed.integers(8, len(names), (60, 2))]
    rows = [(names[a], names[b], int(weight)) for a, b, weight in pairs]
    edges = pd.DataFrame(rows, columns=["source", "target", "weight"])
    return edges.iloc[order.permutation(len(edges))]


@pytest.mark.parametrize(
    ("key", "names"),
    [("id", list(range(-3, 37))), ("name", [f"{'zÉa😀'[n % 4]}{n}" for n in range(40)])],
)
def test_the_sides_are_the_same_in_any_order_on_any_route(route, key, names):
    rows = SignedGraph.from_pandas(shuffled_network(names, 0)).camps.stream()
    sides = dict(zip(rows["node"], rows["side"], strict=True))
    assert sides[min(names[:2])] == 1
    for seed in (1, 2):
        edges = shuffled_network(names, seed)
        rows = SignedGraph.from_pandas(edges).camps.stream()
        assert dict(zip(rows["node"], rows["side"], strict=True)) == sides
        route.database.clear()
        route.database.run(
            f"UNWIND $rows AS row MERGE (a:User {{{key}: row[0]}}) "
            f"MERGE (b:User {{{key}: row[1]}}) CREATE (a)-[:RATES {{weight: row[2]}}]->(b)",
            rows=edges.to_numpy(object).tolist(),
        )
        assert {row["node"]: row["side"] for row in route("camps.stream", **WEIGHTED)} == sides
