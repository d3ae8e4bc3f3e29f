"""These tests repeat advice on samples of the ties, and inference on folds of the opinions."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import CancelledError, ConfigurationError, DataError, SignedGraph
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from tests.analyses.cases import WEIGHTED
from tests.analyses.test_fit import small
from tests.support import data
from tests.support.routes import create
from tests.support.trials import STATISTICS

REPEATING = [
    ("optimize.stats", "stabilityRuns", {}),
    ("leaders.stats", "stabilityRuns", {"k": 2}),
    ("moderate.stats", "stabilityRuns", {"k": 2}),
    ("infer.stats", "folds", {}),
    ("fit.stats", "folds", {"observedProperty": "after", "orientation": "UNDIRECTED"}),
]


@pytest.mark.parametrize(
    ("analysis", "keys", "again"),
    [
        ("optimize", {}, 1.7),
        ("optimize", {"default_susceptibility": 0.5}, 9.6),
        ("leaders", {}, 9.6),
    ],
)
def test_how_firm_the_advice_is_on_bitcoin_alpha(analysis, keys, again):
    edges = data.bitcoin()
    graph = SignedGraph.from_pandas(edges, data.sines(edges))
    rows = getattr(graph, analysis).stream(stability_runs=20, **keys)
    assert rows["stability"].sum() == pytest.approx(again, abs=0.5)
    assert any("not stable" in each for each in rows.attrs["warnings"]) == (again < 5)
    plain = getattr(graph, analysis).stream(**keys)
    assert plain["stability"].isna().all()
    assert plain.drop(columns="stability").equals(rows.drop(columns="stability"))


@pytest.mark.parametrize(("aggregation", "share"), [("NONE", 0.99), ("SUM", 0.9)])
def test_a_run_leaves_out_each_tie_one_time_in_ten(aggregation, share):
    # The zealot a is chosen for as long as its follower hears it, and c is chosen otherwise.
    edges = pd.DataFrame({"source": ["a", "b"], "target": ["b", "a"], "weight": [1, 2]})
    nodes = pd.DataFrame({"opinion": [0, 0, -0.5], "k": [1, 0, 1]}, ["a", "b", "c"])
    rows = SignedGraph.from_pandas(edges, nodes=nodes).optimize.stream(
        k=1, stability_runs=1000, stubbornness_property="k", aggregation=aggregation
    )
    assert rows["node"].tolist() == ["a"]
    assert rows["stability"][0] == pytest.approx(share, abs=3 * (share * (1 - share) / 1000) ** 0.5)


@pytest.mark.parametrize("analysis", ["optimize", "leaders"])
def test_the_seed_decides_and_not_the_order_of_the_rows(route, database, analysis):
    edges, s = small()
    database.load(edges[::-1], s[::-1])
    keys, local = {"stabilityRuns": 6, "k": 6}, getattr(SignedGraph.from_pandas(edges, s), analysis)
    expected = local.stream(**keys)["stability"].tolist()
    assert [row["stability"] for row in route(f"{analysis}.stream", **keys, **WEIGHTED)] == expected
    assert local.stream(**keys, random_seed=1)["stability"].tolist() != expected
    (stats,) = route(f"{analysis}.stats", **keys, **WEIGHTED)
    assert stats["meanStability"] == pytest.approx(np.mean(expected))
    assert route(f"{analysis}.stats", k=1, **WEIGHTED)[0]["meanStability"] is None


def test_moderate_and_enrich_repeat_their_choices_too():
    graph, keys = SignedGraph.from_pandas(*small()), {"stability_runs": 8, "k": 6}
    assert graph.enrich.write(**keys).mean_stability == graph.optimize.stats(**keys).mean_stability
    assert 0.3 < graph.moderate.stream(**keys)["stability"].mean() < 1
    alone = SignedGraph.from_scipy(np.zeros((3, 3)), [1, 0.5, 0])
    assert alone.moderate.stream(**keys)["stability"].tolist() == [1, 1]


def test_hidden_opinions_are_inferred_from_the_others(route, database):
    # The path gives b, a and -b. Nothing known is within reach of d.
    create(database, "a +1 b, b -1 c, d +1 e", "1 1/2 1/4 -1 0")
    database.run("MATCH (n {name: 'e'}) REMOVE n.opinion")
    (row,) = route("infer.stats", folds=4, **WEIGHTED)
    assert row["heldOutError"] == pytest.approx((1 / 2 + 1 / 8 + 3 / 4 + 1) / 4)
    assert (row["heldOutSignAccuracy"], row["baselineSignAccuracy"]) == (2 / 4, 3 / 4)
    assert "1 of the 4 hidden opinions could not be inferred" in row["warnings"][0]
    assert "no evidence of which side" in row["warnings"][-1]
    assert route("infer.stats", **WEIGHTED)[0]["heldOutError"] is None


def test_the_parties_of_the_house_can_be_inferred():
    graph = SignedGraph.from_pandas(data.house(), data.parties())
    stats = graph.infer.stats(folds=5)
    assert stats.baseline_sign_accuracy == 251 / 446
    assert stats.held_out_sign_accuracy > 0.97
    with pytest.raises(ConfigurationError, match="2 or more"):
        graph.infer.stats(folds=1)
    with pytest.raises(DataError, match="too few known opinions for 5 `folds`"):
        SignedGraph.from_pandas(data.house(), data.parties()[:3]).infer.stats(folds=5)


def compute(name, keys, control, size=60):
    edges, s = small(size=size)
    call = parse_call(name, WEIGHTED | keys)
    nodes = Nodes(size, {"opinion": s.to_numpy(), "after": s.to_numpy() ** 3}, {})
    read = Relationships(*(edges[each].to_numpy() for each in edges))
    call.run(STATISTICS, Columns(call.selection, nodes, read, {}), control)
    return call.estimate_memory(STATISTICS.with_counts(size, len(edges)))


@pytest.mark.parametrize(("name", "key", "keys"), REPEATING)
def test_repeats_can_be_cancelled(name, key, keys):
    class Impatient(Control):
        def step(self, done, steps):
            if " 3 of " in self.phase or done == 20:
                self.cancel()

    with pytest.raises(CancelledError):
        compute(name, keys | {key: 5}, Impatient())


@pytest.mark.slow
@pytest.mark.parametrize(("name", "key", "keys"), REPEATING)
def test_memory_is_within_the_estimate_and_does_not_grow_with_the_repeats(name, key, keys):
    def measure(count):
        tracemalloc.start()
        estimate = compute(name, keys | {key: count}, Control(), 20_000)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < estimate
        return peak

    compute(name, keys | {key: 2}, Control(), 20_000)
    assert measure(10) < 1.1 * measure(2)
