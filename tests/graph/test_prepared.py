"""A prepared graph cannot be changed, holds nothing of a call, and serves many at once."""

import dataclasses
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import psutil
import pytest

from signfj_neo4j import CancelledError
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.prepared import prepare
from signfj_neo4j.graph.selection import Statistics
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model import measures
from signfj_neo4j.model.memo import Memo
from signfj_neo4j.model.solvers import method
from tests.support.dense import DIRECTIONS, Dense, random_model


class SharedGraph:
    """One prepared graph. Calling it runs an analysis on that graph."""

    def __init__(self, model, control=None):
        source, target, weight = map(np.array, zip(*model.edges, strict=True))
        self.keys = {"relationshipWeightProperty": "weight"}
        self.keys |= {"orientation": "NATURAL"} if model.directed else {}
        call = parse_call("opinions.stats", self.keys)
        nodes = Nodes(model.size, {"opinion": np.array(model.s)}, {})
        read = Relationships(source, target, weight.astype(float))
        self.columns = Columns(call.selection, nodes, read, {"3": [3]})
        self.graph = prepare(self.columns, call.config.edge_options())
        self.graph.get_matrix(control or Control())

    def __call__(self, name, **keys):
        names = {"labels": [], "types": [], "properties": [], "type_counts": {}}
        statistics = Statistics(node_count=0, relationship_count=0, **names)
        call = parse_call(name, self.keys | keys)
        return call.answer(statistics, self.columns, self.graph, Control())


def test_nothing_in_it_can_be_changed():
    graph = SharedGraph(random_model(1, 30)).graph
    system, matrix = graph.get_system(StubbornnessOptions(), Control()), graph.get_matrix(Control())
    arrays = [graph.edges.weight, graph.signed.source, graph.nodes.values["opinion"]]
    arrays += [matrix.position, matrix.weights, matrix.neighbours, matrix.offsets, matrix.degree]
    for array in (*arrays, system.diagonal, system.stubbornness):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        graph.signed = None
    with pytest.raises(TypeError):
        graph.nodes.values["opinion"] = None


@DIRECTIONS
def test_many_calls_share_it_after_the_one_that_made_it_was_cancelled(directed):
    model, maker = random_model(2, 200, density=6, directed=directed), Control()
    shared = SharedGraph(model, maker)
    maker.cancel()

    def one(number):
        k = (1.0, 0.5, 3.0)[number % 3]
        truth = Dense(model.size, model.edges, model.s, np.full(model.size, k), directed)
        solvers = ["AUTO", "EXACT"] if directed else ["AUTO", "EXACT", "CHOLESKY", "AMG"]
        keys = {"defaultStubbornness": k, "solver": solvers[number // 3 % len(solvers)]}
        answer = shared("enrich.write", concurrency=1 + number % 2, **keys)
        z, h = answer.writes[0].values.values()
        assert np.r_[z, h] == pytest.approx(np.r_[truth.z(), truth.h()], abs=1e-8)
        assert len(answer.summary["warnings"]) == len(set(answer.summary["warnings"]))
        rows = shared("explain.stream", node=3, limit=0, **keys).outcome.rows
        assert rows["contribution"].sum() == pytest.approx(truth.z()[3], abs=1e-7)

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(one, range(72)))


def test_a_factor_outlives_its_call_and_ends_with_the_graph(monkeypatch):
    monkeypatch.setattr(method, "_QUICK_ENTRIES", 0)
    model, others = random_model(3, 200), set(psutil.Process().children())
    shared = SharedGraph(model)
    with closing(shared.graph), ThreadPoolExecutor(4) as pool:
        for answer in pool.map(lambda _: shared("opinions.stream", solver="CHOLESKY"), range(8)):
            assert answer.outcome.rows["expressedOpinion"] == pytest.approx(model.z(), abs=1e-8)
        assert len(set(psutil.Process().children()) - others) == 1
    assert set(psutil.Process().children()) <= others


def test_a_call_that_waits_for_anothers_work_can_be_cancelled():
    memo, begun, done, waiting = Memo(), threading.Event(), threading.Event(), Control()
    with ThreadPoolExecutor(1) as pool:
        pool.submit(memo.get, "key", lambda: begun.set() or done.wait(), Control())
        begun.wait()
        waiting.cancel()
        with pytest.raises(CancelledError):
            memo.get("key", list, waiting)
        done.set()


def test_nothing_is_computed_twice_or_for_nothing(monkeypatch):
    shared, computed, measure = SharedGraph(random_model(4, 50)), [], measures.measure_all
    monkeypatch.setattr(
        measures, "measure_all", lambda *given: computed.append(1) or measure(*given)
    )
    shared("measures.stats", solver="EXACT")
    assert len(computed) == 1
    assert "distribution" not in shared("opinions.stream").summary
