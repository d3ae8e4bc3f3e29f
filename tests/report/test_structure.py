"""These tests check that a report tells of camps or factions only where the ties support them."""

import itertools
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.balance.structure import Pattern, find_structure
from signfj_neo4j.model.matrix.edges import Edges
from tests.report.test_report import NAME, rows
from tests.support import data
from tests.support.groupings import plant_factions
from tests.support.reports import read_text

SHAPES = (
    lambda seed: nx.gnm_random_graph(60, 120, seed=seed),
    lambda seed: nx.gnm_random_graph(40, 400, seed=seed),
    lambda seed: nx.barabasi_albert_graph(100, 3, seed=seed),
    lambda seed: nx.watts_strogatz_graph(80, 6, 0.1, seed=seed),
    lambda seed: nx.planted_partition_graph(3, 15, 0.6, 0.02, seed=seed),
)


def find(edges):
    a, b, weight = (edges[column].to_numpy() for column in ("source", "target", "weight"))
    return find_structure(Edges(max(*a, *b) + 1, a, b, weight), 0, Control(), None)


def open_with(edges, **keys):
    return read_text(SignedGraph.from_pandas(edges).report(k=0, **keys), "structure")


@pytest.mark.slow
def test_random_signs_pass_for_structure_in_at_most_1_of_100_graphs():
    claims = 0
    for seed in range(200):
        edges, random = nx.to_pandas_edgelist(SHAPES[seed % 5](seed)), np.random.default_rng(seed)
        hostile = random.random(len(edges)) < random.choice([0.15, 0.3, 0.5, 0.5, 0.8])
        sizes = random.integers(1, 10, len(edges)) if seed % 4 == 0 else 1
        claims += (
            find(edges.assign(weight=np.where(hostile, -1, 1) * sizes)).pattern != Pattern.NONE
        )
    assert claims <= 2


@pytest.mark.parametrize(
    ("size", "count", "ties"), [(100, 2, 600), (90, 3, 1500), (120, 4, 3000), (120, 6, 5000)]
)
def test_planted_factions_are_found_with_a_fifth_of_the_signs_flipped(size, count, ties):
    found = find(plant_factions(size, count, ties, 0.2, 0))
    assert found.pattern is (Pattern.TWO_CAMPS if count == 2 else Pattern.FACTIONS)
    assert found.count == count
    overlap = pd.crosstab(found.group, np.arange(size) % count).drop(0, errors="ignore")
    assert overlap.max(axis=1).sum() >= 0.9 * size


@pytest.mark.parametrize("heavy", ["friendships", "a tree"])
def test_uneven_weights_are_not_taken_for_structure(heavy):
    graph = nx.gnm_random_graph(300, 1500, seed=0)
    edges, tree = nx.to_pandas_edgelist(graph), nx.minimum_spanning_tree(graph)
    signs = np.random.default_rng(0).choice([-1, 1], len(edges))
    is_heavy = signs > 0 if heavy == "friendships" else [tree.has_edge(*e) for e in graph.edges]
    assert find(edges.assign(weight=signs * np.where(is_heavy, 10, 1))).pattern is Pattern.NONE


def test_a_side_that_is_mostly_hostile_inside_is_no_camp():
    """Heavy ties make two sides, but most ties within the second are light and hostile."""
    rows = [
        (a, b, -5 if a < 20 <= b else 5 if b < 20 or b - a < 5 else -0.01)
        for a, b in itertools.combinations(range(50), 2)
    ]
    opening = open_with(pd.DataFrame(rows, columns=["source", "target", "weight"]))
    assert "camp" not in opening
    assert "falls into 2 factions, of 30 and 20." in opening


@pytest.mark.parametrize(
    ("sizes", "story"),
    [
        ([30, 30, *[1] * 12], "of 30 and 30. Outside those, 12 people with ties stand alone."),
        (
            [60, 5],
            "5 people with ties stand alone or in other groups, the largest of 5.",
        ),
        ([5] * 12, "Outside those, 10 people with ties stand alone or in other groups"),
    ],
)
def test_those_outside_the_large_groups_are_not_counted_into_them(sizes, story):
    group = np.repeat(range(len(sizes)), sizes)
    a, b = np.triu_indices(len(group), 1)
    edges = pd.DataFrame(
        {"source": a, "target": b, "weight": np.where(group[a] == group[b], 1, -1)}
    )
    assert story in open_with(edges)


@pytest.mark.parametrize("seed", range(3))
def test_a_few_heavy_ties_do_not_hide_the_factions(seed):
    edges = plant_factions(90, 3, 1500, 0.1, seed)
    edges["weight"] *= np.random.default_rng(seed).lognormal(0, 2.5, len(edges))
    opening = open_with(edges)
    assert re.search(r"3 factions, of 3[01], 30 and (29|30)\.", opening)
    assert "found from the signs alone" in opening


@pytest.mark.parametrize(
    ("network", "story"),
    [
        (data.tribes, "It falls into 3 factions, of 7, 5 and 4. By weight, 96.6% of the ties fit"),
        (data.house_97, "It has 2 factions"),
        (data.bitcoin, "It is mostly one camp"),
    ],
)
def test_the_stories_of_real_networks(network, story):
    assert story in open_with(network(), stability_runs=0)


def test_a_parliament_of_parties(page):
    edges = plant_factions(60, 3, 1770, 0, 0)
    # Of the 400 ties between parties 0 and 1, those of the first five members of 0 are friendly.
    ends = np.sort(edges[["source", "target"]].to_numpy() % 3, axis=1)
    doves = edges[["source", "target"]].isin([0, 3, 6, 9, 12]).any(axis=1)
    edges.loc[doves & (ends == (0, 1)).all(axis=1), "weight"] = 0.5
    parties = pd.DataFrame({"party": ["Left", "Green", NAME] * 20})
    parties.loc[0, "party"] = "Green"
    made = SignedGraph.from_pandas(edges, nodes=parties).report(k=0, group_property="party")
    assert "falls into 3 factions, of 20, 20 and 20." in read_text(made)
    assert "from 85.7% between factions 1 and 2 to 100% between" in read_text(made)
    assert "By party, faction 1 is 95% “Left”, faction 2 is 100% “Green”" in read_text(made)
    signs = nx.to_numpy_array(nx.from_pandas_edgelist(edges, edge_attr=True))
    share = (1 + np.trace(np.linalg.matrix_power(np.sign(signs), 3)) / (60 * 59 * 58)) / 2
    chance = (1 + np.sign(edges["weight"]).mean() ** 3) / 2
    assert f"share is {share:.1%}, where chance would give about {chance:.1%}" in read_text(made)
    page.set_content(made.html)
    assert [row[-1] for row in rows(page, "#factions")] == [
        "Left (95%), Green (5%)",
        "Green (100%)",
        f"{NAME} (100%)",
    ]
    assert rows(page, "#relations")[0] == ["1", "+190 −0", "+50 −300", "+0 −400"]
    headings = page.locator("#network .heading").all_text_contents()
    assert headings == [f"Faction {number}: 20" for number in (1, 2, 3)]
    assert "Camp" not in page.inner_text("body")
