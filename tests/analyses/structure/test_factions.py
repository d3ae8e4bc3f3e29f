"""These tests check factions against brute force, published results and the camps."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import CancelledError, SignedGraph
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.balance import packing
from signfj_neo4j.model.balance.factions import find_factions
from signfj_neo4j.model.matrix.edges import Edges
from tests.analyses.cases import WEIGHTED
from tests.analyses.structure.test_camps import shuffled_network
from tests.support import data
from tests.support.dense import random_model
from tests.support.groupings import list_groupings, plant_factions, separate_loners
from tests.support.routes import by, create, exactly, refusal


def test_three_opponents_are_three_loners(route, database):
    create(database, "a -1 b, b -1 c, a -1 c", "0 0 0")
    (row,) = route("factions.stats", **WEIGHTED)
    found = [row[key] for key in ("factionCount", "lonerCount", "frustration", "optimal")]
    assert found == [0, 3, 0, True]
    assert (row["factionSizes"], row["relations"]) == ([], [])
    (camps,) = route("camps.stats", **WEIGHTED)
    assert camps["frustration"] == 1
    assert "Side 1 is not a camp of allies, since 100% of the ties" in camps["warnings"][0]


def test_opponents_with_a_common_friend_frustrate_one_tie(route, database):
    create(database, "a +1 b, b +1 c, a -1 c", "0 0 0")
    (row,) = route("factions.stats", **WEIGHTED)
    assert [row["frustration"], row["frustrationLowerBound"], row["optimal"]] == [1, 1, True]


def test_strangers_are_not_one_faction(route, database):
    create(database, "a +1 b, c +1 d", "0 0 0 0")
    assert by(route("factions.stream", **WEIGHTED), "node", "faction") == [1, 1, 2, 2]


def test_written_factions_are_groups_for_the_measures(route, database):
    create(database, "a +3 b, c +3 d, d +3 e, a -2 c, b +1 e, f -1 a", "1 1 -1 -1 -1 0 0")
    assert by(route("factions.stream", **WEIGHTED), "node", "loyalty") == exactly(
        "1 1/2 1 1 1/2 1 0"
    )
    (row,) = route("factions.write", **WEIGHTED)
    assert (row["factionSizes"], row["lonerCount"], row["nodePropertiesWritten"]) == ([3, 2], 2, 7)
    between = {"faction": 1, "otherFaction": 2, "friendlyWeight": 1, "hostileWeight": 2}
    assert row["relations"] == [between]
    stored = database.value("MATCH (n) WITH n ORDER BY n.name RETURN collect(n.faction)")
    assert repr(stored) == "[2, 2, 1, 1, 1, 0, 0]"
    groups = route("measures.stream", groupProperty="faction", **WEIGHTED)
    assert by(groups, "group", "nodeCount", "meanInternalOpinion") == [2, 3, 2, 0, -1, 1]
    assert "no use for" in refusal(route, "factions.stats", defaultStubbornness=2, **WEIGHTED)
    assert "DASK" in refusal(route, "factions.stats", engine="DASK", **WEIGHTED)


def write_factions(edges, **keys):
    """Write the factions, and check the reported frustration and sizes against them."""
    graph = SignedGraph.from_pandas(edges)
    row, faction = graph.factions.write(**keys), graph.nodes["faction"].astype(int)
    group = pd.Series(separate_loners(faction.to_numpy()), faction.index)
    ties = edges[edges["source"] != edges["target"]]
    together = group[ties["source"]].to_numpy() == group[ties["target"]].to_numpy()
    frustrated = ties["weight"].abs()[together != (ties["weight"] > 0)]
    assert row.frustration == pytest.approx(frustrated.sum())
    sizes = np.bincount(faction)
    assert row.faction_sizes == sorted(sizes[1:], reverse=True)[:50] == list(sizes[1:51])
    assert (row.loner_count, row.faction_count) == (sizes[0], len(sizes) - 1)
    return row, group, ties[together & (ties["weight"] > 0)]


@pytest.mark.parametrize("seed", range(40))
def test_brute_force_lies_between_the_two_numbers(seed):
    model = random_model(seed, 9, density=2 + seed % 4)
    edges = pd.DataFrame(model.edges, columns=["source", "target", "weight"])
    a, b, w = map(np.array, zip(*model.edges, strict=True))
    groupings = list_groupings(9)
    least = (((groupings[:, a] == groupings[:, b]) != (w > 0)) @ (abs(w) * (a != b))).min()
    row, group, friendships = write_factions(edges)
    assert row.frustration_lower_bound <= least * (1 + 1e-14)
    assert row.frustration == pytest.approx(least)
    assert row.optimal == (row.frustration_lower_bound == pytest.approx(least))
    connected = nx.connected_components(nx.from_pandas_edgelist(friendships))
    assert sorted(map(len, connected), reverse=True) == row.faction_sizes
    assert group.nunique() == row.faction_count + row.loner_count


@pytest.mark.parametrize(
    ("network", "proven", "found"),
    [
        (data.tribes, 2, 2),
        (data.house_97, 4, 4),
        pytest.param(data.house, 36, 37, marks=pytest.mark.slow),
        pytest.param(data.bitcoin, 1_095, 1_098 * 1.003, marks=pytest.mark.slow),
        pytest.param(data.elections, 13_996, 14_473 * 1.003, marks=pytest.mark.slow),
        pytest.param(data.epinions, 51_803, 53_467 * 1.003, marks=pytest.mark.slow),
    ],
)
def test_public_networks_with_ten_seeds(network, proven, found):
    edges = network().assign(weight=lambda edges: np.sign(edges["weight"]))
    for seed in range(10):
        row, *_ = write_factions(edges, random_seed=seed)
        assert 0.995 * proven <= row.frustration_lower_bound <= row.frustration <= found


@pytest.mark.parametrize("seed", range(4))
def test_it_is_never_worse_than_the_camps_even_if_its_own_search_fails(seed, monkeypatch):
    search = "signfj_neo4j.model.balance.faction_search.FactionSearch"
    monkeypatch.setattr(f"{search}.anneal", lambda _, ties, group, *cooling: group)
    graph = SignedGraph.from_pandas(plant_factions(80, 2, 400, 0.1, seed))
    camps = graph.camps.stats(random_seed=seed)
    assert graph.factions.stats(random_seed=seed).frustration <= camps.frustration


@pytest.mark.parametrize("analysis", ["camps", "factions"])
def test_ties_too_light_for_the_search_are_not_called_optimal(analysis):
    rows = [(0, 1, 1e20), (2, 3, 1), (3, 4, 9), (2, 4, -5)]
    graph = SignedGraph.from_pandas(pd.DataFrame(rows, columns=["source", "target", "weight"]))
    row = getattr(graph, analysis).stats()
    assert (row.frustration_lower_bound < 1 <= row.frustration, row.optimal) == (True, False)


def test_a_packing_that_runs_out_of_budget_is_still_a_bound(monkeypatch):
    graph = SignedGraph.from_pandas(data.elections())
    monkeypatch.setattr(packing, "_BASE_BUDGET", 1)
    monkeypatch.setattr(packing, "_BUDGET_PER_TIE", 0)
    row = graph.factions.stats()
    assert (0 < row.frustration_lower_bound < 14_250, row.optimal) == (True, False)
    assert graph.camps.stats().frustration_lower_bound > 14_700


@pytest.mark.parametrize(
    ("key", "names"),
    [("id", list(range(-3, 37))), ("name", [f"{'zÉa😀'[n % 4]}{n}" for n in range(40)])],
)
def test_the_factions_are_the_same_in_any_order_on_any_route(route, key, names):
    rows = SignedGraph.from_pandas(shuffled_network(names, 0)).factions.stream(concurrency=1)
    factions = dict(zip(rows["node"], rows["faction"], strict=True))
    edges = shuffled_network(names, 1)
    rows = SignedGraph.from_pandas(edges).factions.stream()
    assert dict(zip(rows["node"], rows["faction"], strict=True)) == factions
    route.database.run(
        f"UNWIND $rows AS row MERGE (a:User {{{key}: row[0]}}) "
        f"MERGE (b:User {{{key}: row[1]}}) CREATE (a)-[:RATES {{weight: row[2]}}]->(b)",
        rows=shuffled_network(names, 2).to_numpy(object).tolist(),
    )
    assert {row["node"]: row["faction"] for row in route("factions.stream", **WEIGHTED)} == factions


def test_it_reports_progress_and_can_be_cancelled():
    class CancelsHalfway(Control):
        def report(self, fraction):
            super().report(fraction)
            if self.fraction > 0.5:
                self.cancel()

    edges, control = plant_factions(200, 4, 2000, 0.3, 0), CancelsHalfway()
    with pytest.raises(CancelledError):
        find_factions(Edges(200, *(edges[column].to_numpy() for column in edges)), 0, control)
    assert control.fraction < 0.6


@pytest.mark.parametrize("analysis", ["camps", "factions"])
def test_the_optimum_of_a_complete_graph_is_proven(analysis):
    """In two camps, 100 disjoint ties have the wrong sign, and are lighter than their detours."""
    random, (a, b) = np.random.default_rng(0), np.triu_indices(300, 1)
    weight = random.uniform(0.1, 1, len(a)) * np.where(a % 2 == b % 2, 1, -1)
    wrong = b - a == 200
    weight[wrong] = -20
    graph = SignedGraph.from_pandas(pd.DataFrame({"source": a, "target": b, "weight": weight}))
    row = getattr(graph, analysis).stats()
    assert [row.frustration, row.frustration_lower_bound] == pytest.approx([2000, 2000])


@pytest.mark.parametrize("negative", [0.1, 0.5])
def test_on_a_large_noisy_graph_it_is_never_worse_than_the_camps(negative, monkeypatch):
    for module in ("camps", "factions"):
        monkeypatch.setattr(f"signfj_neo4j.model.balance.{module}._WORK", 0)
    search = "signfj_neo4j.model.balance.faction_search.FactionSearch"
    monkeypatch.setattr(f"{search}.anneal", lambda _, ties, group, *cooling: group)
    graph = SignedGraph.from_pandas(plant_factions(300, 2, 4000, negative, 0))
    camps, factions = graph.camps.stats(), graph.factions.stats()
    assert 0 < factions.frustration_lower_bound <= factions.frustration <= camps.frustration
    assert 0 < camps.frustration_lower_bound <= camps.frustration
