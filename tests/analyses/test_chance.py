"""`shuffles` compares opinions and ties with what chance would give."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph
from tests.support import data
from tests.support.dense import Dense, random_model


def make_halves(seed, *, hostile):
    """Make two halves of 100 nodes, with many ties within each and few between them."""
    edges = nx.to_pandas_edgelist(nx.planted_partition_graph(2, 100, 0.08, 0.02, seed=seed))
    is_within = (edges["source"] < 100) == (edges["target"] < 100)
    return edges.assign(weight=np.where(is_within | (not hostile), 1, -1))


def test_the_figures_by_chance_are_those_of_shuffled_opinions():
    model, random = random_model(2, 40), np.random.default_rng(1)
    copies = [Dense(40, model.edges, random.permutation(model.s)).z() for _ in range(400)]
    row = model.graph().measures.stats(shuffles=400)
    for name, measure in (("variance", np.var), ("forCount", lambda z: np.sum(z > 0.05))):
        samples, found = list(map(measure, copies)), row.by_chance[name]
        assert found["mean"] == pytest.approx(np.mean(samples), abs=0.25 * np.std(samples))
        assert found["min"] < np.quantile(samples, 0.05) < np.quantile(samples, 0.95) < found["max"]
    assert (model.graph().measures.stats().by_chance, row.verdict) == (None, "NO_EVIDENCE")


def test_the_verdict_on_opinions_that_follow_the_ties_or_defy_them():
    sides = pd.Series(np.repeat([1.0, -1.0], 100))
    following = SignedGraph.from_pandas(make_halves(0, hostile=False), sides)
    assert following.measures.stats(shuffles=20).verdict == "MORE_DIVIDED"
    mixed = nx.to_pandas_edgelist(nx.planted_partition_graph(2, 100, 0.0, 0.05, seed=0))
    defying = SignedGraph.from_pandas(mixed.assign(weight=1), sides)
    assert defying.measures.stats(shuffles=20, negative_types=[]).verdict == "LESS_DIVIDED"


@pytest.mark.parametrize("share", [1, 0.2])
def test_random_opinions_are_no_evidence_even_if_most_are_inferred(share):
    edges, verdicts = make_halves(1, hostile=True), []
    for seed in range(30):
        random = np.random.default_rng(seed)
        known = pd.Series(random.choice([-1.0, 1.0], 200))[random.random(200) < share]
        row = SignedGraph.from_pandas(edges, known).measures.stats(shuffles=20, infer_missing=True)
        verdicts.append(row.verdict)
    assert verdicts.count("NO_EVIDENCE") >= 29


@pytest.mark.parametrize("analysis", ["camps", "factions"])
def test_the_verdict_on_ties(analysis):
    def judge(edges):
        return getattr(SignedGraph.from_pandas(edges), analysis).stats(shuffles=5)

    planted = make_halves(2, hostile=True)
    row = judge(planted)
    assert (row.verdict, row.frustration) == ("TWO_CAMPS", 0)
    shuffled = judge(planted.assign(weight=np.random.default_rng(0).permutation(planted["weight"])))
    assert shuffled.verdict == "NO_EVIDENCE"
    assert row.by_chance["frustration"]["mean"] == pytest.approx(shuffled.frustration, rel=0.1)
    assert judge(data.tribes()).verdict == "FACTIONS"
    assert judge(planted.assign(weight=0)).by_chance["frustration"]["max"] == 0
