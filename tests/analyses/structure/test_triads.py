"""These tests check the counts of triangles against a plain count and published values."""

import itertools
from collections import Counter

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import CancelledError, SignedGraph
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.balance import triads
from signfj_neo4j.model.matrix.edges import Edges
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.dense import random_model
from tests.support.routes import by, create, refusal


@pytest.mark.parametrize(
    ("edges", "counts", "shares"),
    [
        ("a -1 b, b -1 c, a -1 c", [0, 0, 0, 1], [0, 0]),
        ("a +1 b, b +1 c, a -1 c", [0, 1, 0, 0], [0, 14 / 27]),
        ("a +1 b, b +1 c, a -1 c, c +2 a, a +1 a", [1, 0, 0, 0], [1, 1]),
        ("a +1 b, b +1 c, a -1 c, c +1 a", [0, 0, 0, 0], [None, None]),
        ("a +1 b, b +1 c, a +0.1 c, a +0.2 c, a -0.3 c", [0, 0, 0, 0], [None, None]),
    ],
)
def test_one_triangle(route, database, edges, counts, shares):
    create(database, edges, "0 0 0")
    (row,) = route("triads.stats", **WEIGHTED)
    assert row["countsByOpponents"] == counts
    assert [row["balancedShare"], row["expectedBalancedShare"]] == pytest.approx(shares)


def test_the_counts_are_written_as_integers(route, database):
    create(database, "a +1 b, b +1 c, a -1 c, c -1 d, b -1 d", "0 0 0 0 0")
    rows = route("triads.stream", **WEIGHTED)
    assert by(rows, "node", "balanced", "unbalanced") == [0, 1, 1, 1, 0, 1, 1, 1, 0, 0]
    (row,) = route("triads.write", **WEIGHTED)
    counts = [
        row[k] for k in ("balancedTriadCount", "unbalancedTriadCount", "nodePropertiesWritten")
    ]
    assert counts == [1, 1, 10]
    stored = database.value("MATCH (n {name: 'd'}) RETURN [n.balancedTriads, n.unbalancedTriads]")
    assert repr(stored) == "[1, 0]"
    assert "DASK" in refusal(route, "triads.stats", engine="DASK", **WEIGHTED)


@pytest.mark.parametrize("seed", range(20))
def test_a_plain_count_agrees(seed):
    model, sums = random_model(seed, 14, density=6), Counter()
    for a, b, weight in model.edges:
        sums[frozenset((a, b))] += weight
    totals, by_node = [0] * 4, np.zeros((14, 2), int)
    for corners in itertools.combinations(range(14), 3):
        if all(sides := [sums[frozenset(pair)] for pair in itertools.combinations(corners, 2)]):
            totals[negative := sum(side < 0 for side in sides)] += 1
            by_node[list(corners), negative % 2] += 1
    graph = model.graph()
    assert graph.triads.stats().counts_by_opponents == totals
    rows = graph.triads.stream().sort_values("node")
    assert rows[["balanced", "unbalanced"]].to_numpy().tolist() == by_node.tolist()


@pytest.mark.parametrize(
    ("network", "counts"),
    [
        (data.tribes, [19, 2, 40, 7]),
        (data.house_97, [266, 0, 3_912, 4_151]),
        (data.house, [122_921, 0, 801_702, 543]),
        (data.bitcoin, [16_838, 2_973, 1_727, 139]),
        (data.elections, [400_303, 139_769, 58_294, 8_913]),
    ],
)
def test_public_networks(network, counts):
    assert SignedGraph.from_pandas(network()).triads.stats().counts_by_opponents == counts


def test_a_hub_with_a_million_neighbours():
    """Looking at every pair of its neighbours would outlast the suite."""
    rim, hub = np.delete(np.arange(1_000_001), 500_000), np.full(1_000_000, 500_000)
    weight = np.repeat([-1, 1], len(rim))
    wheel = {"source": np.r_[hub, rim], "target": np.r_[rim, np.roll(rim, 1)], "weight": weight}
    row = SignedGraph.from_pandas(pd.DataFrame(wheel)).triads.stats()
    assert row.counts_by_opponents == [0, 0, 1_000_000, 0]


def test_it_reports_progress_and_can_be_cancelled():
    class CancelsOnProgress(Control):
        def report(self, fraction):
            if self.fraction > 0:
                self.cancel()
            super().report(fraction)

    a, b = np.triu_indices(800, 1)
    with pytest.raises(CancelledError):
        triads.count_triads(Edges(800, a, b, np.ones(len(a))), control := CancelsOnProgress())
    assert 0 < control.fraction < 1
    resumed = triads.count_triads(Edges(800, a, b, np.ones(len(a))), Control())
    assert resumed.by_opponents == [800 * 799 * 798 // 6, 0, 0, 0]
