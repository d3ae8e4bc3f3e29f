"""A `SignedGraph` reuses its work, and never once the graph or the question has changed."""

import gc
import pickle

import numpy as np
import pandas as pd
import psutil
import pytest

from signfj_neo4j import SignedGraph
from signfj_neo4j.model.solvers import method
from signfj_neo4j.stores.frames import last_graph
from tests.support.dense import Dense, random_model


def z(graph, **keys):
    return pytest.approx(graph.opinions.stream(**keys)["expressedOpinion"].tolist(), abs=1e-8)


def test_it_is_prepared_and_solved_once(monkeypatch):
    model, made, prepare = random_model(1, 60), [], last_graph.prepare
    monkeypatch.setattr(last_graph, "prepare", lambda *given: made.append(1) or prepare(*given))
    graph = model.graph()
    first, second = graph.opinions.stats(), graph.opinions.stats()
    graph.optimize.stats()
    assert (len(made), first.iterations > 0, second.iterations) == (1, True, 0)
    assert (second.solver, second.error_bound) == (first.solver, first.error_bound)
    assert graph.opinions.stats(tolerance=1e-11).error_bound <= 1e-11
    assert model.z() == z(pickle.loads(pickle.dumps(graph)))


def test_what_a_call_wrote_is_read_by_the_next():
    model = random_model(2, 60)
    graph = model.graph(other=np.cos(np.arange(60)))
    graph.opinions.write(write_property="said")
    assert Dense(60, model.edges, model.z()).z() == z(graph, opinion_property="said")
    for opinions in ("opinion", "other"):
        graph.tension.write(opinion_property=opinions, write_property="tension")
        weights = graph.edges["tension"]
        edges = [(a, b, weight) for (a, b, _), weight in zip(model.edges, weights, strict=True)]
        assert Dense(60, edges, model.s).z() == z(
            graph, relationship_weight_property="tension", negative_types=[]
        )
    signs = [(a, b, np.sign(weight)) for a, b, weight in model.edges]
    assert Dense(60, signs, model.s).z() == z(graph, sign_only=True)


def test_a_factor_is_kept_made_anew_if_it_dies_and_ends_with_the_graph(monkeypatch):
    monkeypatch.setattr(method, "_QUICK_ENTRIES", 0)
    model, others = random_model(3, 200), set(psutil.Process().children())
    graph = model.graph()
    assert model.z() == z(graph, solver="CHOLESKY")
    (child,) = set(psutil.Process().children()) - others
    graph.centrality.stats(solver="CHOLESKY")
    assert set(psutil.Process().children()) - others == {child}
    child.kill()
    child.wait()
    assert model.z() == z(graph, solver="CHOLESKY", tolerance=1e-9)
    del graph
    gc.collect()
    assert set(psutil.Process().children()) <= others


def test_auto_starts_with_the_factor_that_it_needed_before():
    ends = np.arange(20_000)
    weight = 10 ** (5 + np.sin(ends[1:] ** 2))
    edges = pd.DataFrame({"source": ends[:-1], "target": ends[1:], "weight": weight})
    nodes = pd.DataFrame({"opinion": np.sin(ends), "other": np.cos(ends)})
    used, fresh = (SignedGraph.from_pandas(edges, nodes=nodes) for _ in range(2))
    used.opinions.stats(negative_types=[])
    again, first = (
        graph.opinions.stats(negative_types=[], opinion_property="other") for graph in (used, fresh)
    )
    assert again.solver == first.solver == "CHOLESKY"
    assert again.iterations < first.iterations / 2
    assert again.overall_opinion == pytest.approx(nodes["other"].sum(), abs=1e-4)


def test_other_edges_under_the_same_options_are_prepared_anew():
    edges = pd.DataFrame({"source": [0, 0], "target": [1, 1], "weight": [1, 3], "type": ["A", "B"]})
    graph = SignedGraph.from_pandas(edges, {0: 1, 1: 0})
    for keys, expected in (
        ({"relationship_types": "A", "negative_types": []}, [2 / 3, 1 / 3]),
        ({"relationship_types": "B", "negative_types": []}, [4 / 7, 3 / 7]),
        ({"relationship_types": "B", "negative_types": "B"}, [4 / 7, -3 / 7]),
    ):
        assert expected == z(graph, **keys)
