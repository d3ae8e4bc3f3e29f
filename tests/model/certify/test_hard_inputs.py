"""Solvable problems with extreme stubbornness or weights are solved under the default settings."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from signfj_neo4j import AccuracyError, DataError, SignedGraph, SignFJWarning, generators
from signfj_neo4j.model.solvers import method
from tests.support import data
from tests.support.dense import DIRECTIONS, Dense, fractions, from_frame
from tests.support.exact import Exact

CLUB = [(a, b, 1.0) for a, b in nx.karate_club_graph().edges]
SINES = np.sin(np.arange(34))


def leaders(stubbornness, rest=0.0):
    return np.where(np.isin(np.arange(34), [1, 33]), stubbornness, rest)


def check(edges, s, k, directed=False):
    model = Dense(len(s), edges, s, k, directed)
    graph, (z, h) = model.graph(), model.exact()
    for rows, truth in ((graph.opinions.stream, z), (graph.centrality.stream, h)):
        found = rows(**model.keys)
        assert max(abs(fractions(found.iloc[:, -2]) - truth)) <= found["errorBound"][0] <= 1e-8


@pytest.mark.parametrize("stubbornness", [1e7, 1e12, 1e100])
def test_a_follower_between_two_very_stubborn_nodes(stubbornness):
    check([(0, 1, 1), (1, 2, 1)], [1, 0, -1], [stubbornness, 0, stubbornness])


@pytest.mark.parametrize("k", [leaders(1e7), leaders(1e12, 1), leaders(1e-9), np.full(34, 1e-12)])
def test_a_club_with_very_high_or_low_stubbornness(k):
    check(CLUB, SINES, k)


@DIRECTIONS
@pytest.mark.parametrize("weight", [1e10, 1e14])
def test_weights_that_dwarf_stubbornness(weight, directed):
    check(
        [(0, 1, weight), (1, 2, -0.7 * weight), (2, 0, -0.1 * weight)],
        [1, 0.3, 0.1],
        None,
        directed,
    )


@pytest.mark.parametrize("solver", ["AUTO", "CHOLESKY", "AMG"])
def test_pinned_leaders_on_bitcoin_alpha(solver):
    edges, s = data.bitcoin(), data.sines(data.bitcoin())
    components = nx.connected_components(nx.from_pandas_edgelist(edges))
    pinned = s.index.isin([node for component in components for node in sorted(component)[:2]])
    laplacian = from_frame(edges, s, stubbornness=0 * s).matrix()
    z = s.to_numpy().copy()
    z[~pinned] = np.linalg.solve(
        laplacian[~pinned][:, ~pinned], -laplacian[~pinned][:, pinned] @ z[pinned]
    )
    graph = SignedGraph.from_pandas(
        edges, nodes=pd.DataFrame({"opinion": s, "share": 1.0 - pinned})
    )
    rows = graph.opinions.stream(susceptibility_property="share", solver=solver).set_index("node")
    found = rows["expressedOpinion"][s.index]
    assert abs(found - z).max() - 1e-12 <= rows["errorBound"].max() <= 1e-8
    assert found[pinned].equals(s[pinned].rename(found.name))


@DIRECTIONS
def test_hardly_any_stubbornness_on_bitcoin_alpha(directed):
    graph = SignedGraph.from_pandas(data.bitcoin(), data.sines(data.bitcoin()))
    keys = {"default_stubbornness": 1e-12, "orientation": "NATURAL" if directed else "UNDIRECTED"}
    z, h = graph.opinions.stream(**keys), graph.centrality.stream(**keys)
    assert max(z["errorBound"][0], h["errorBound"][0]) <= 1e-8
    overall = h["centrality"] @ z["internalOpinion"]
    assert z["expressedOpinion"].sum() == pytest.approx(overall, abs=2e-8 * len(z))


def rough_grid(side, negative=0.0):
    a, b = generators.grid_graph(side, side)
    sizes = 10 ** np.random.default_rng(0).uniform(-2, 2, 2 * len(a))
    weights = sizes * generators.random_signs(len(sizes), negative)
    k = 1.0 * np.isin(np.arange(side**2), [0, side**2 - 1])
    edges = zip(np.r_[a, b], np.r_[b, a], weights, strict=True)
    return Dense(side**2, edges, np.sin(1 + np.arange(side**2)), k, directed=True)


@pytest.mark.parametrize("negative", [0, 0.01])
def test_a_directed_grid_with_rough_weights_and_two_leaders(negative):
    model = rough_grid(100, negative)
    a, b, w = map(np.array, zip(*model.edges, strict=True))
    adjacency = sparse.csc_array((w, (a, b)))
    z = spsolve(
        sparse.diags_array(model.k + abs(adjacency).sum(axis=1)) - adjacency, model.k * model.s
    )
    graph = model.graph()
    row = graph.opinions.write(**model.keys)
    # SciPy's own answer is this far off.
    assert abs(graph.nodes["expressedOpinion"] - z).max() < 1e-6
    assert (row.error_bound <= 1e-8, row.solver, row.iterations < 1000) == (True, "ILU", True)


@DIRECTIONS
def test_a_solve_that_does_not_converge_says_so(directed, monkeypatch):
    monkeypatch.setattr(method, "get_iteration_limit", lambda _: 20)
    monkeypatch.setattr(
        method.Method, "_switch_preconditioner", lambda self: self._fallbacks.clear()
    )
    model = rough_grid(40)
    model.directed = directed
    for call in (model.graph().opinions.stats, model.graph().centrality.stats):
        with pytest.raises(AccuracyError, match=r"did not converge.*EXACT") as refusal:
            call(**model.keys)
        assert "ounding" not in str(refusal.value)


@pytest.mark.parametrize("uneven", [0, 1])
def test_optimize_on_a_heavy_directed_chain(uneven):
    size = 10_000
    weights = 1e6 * (1 + uneven * np.random.default_rng(0).random(size - 1))
    edges = zip(range(size - 1), range(1, size), weights, strict=True)
    graph = Dense(size, edges, np.zeros(size)).graph()
    # Each node keeps 1 / (1 + w) of all that reaches it, and hands on the rest.
    h, arriving = [], np.longdouble(0)
    for weight in [*weights, 0]:
        h.append((arriving + 1) / (1 + np.longdouble(weight)))
        arriving = h[-1] * weight
    rows = graph.centrality.stream(orientation="NATURAL", negative_types=[])
    assert abs(rows["centrality"] - np.array(h)).max() <= rows["errorBound"][0] <= 1e-8
    best = graph.optimize.stream(orientation="NATURAL", negative_types=[], k=1)
    assert (best["node"][0], best["gain"][0]) == (size - 1, pytest.approx(h[-1], abs=2e-8))


@pytest.mark.parametrize("scale", [1e-200, 1e-290, 1e99])
@pytest.mark.parametrize("keys", [{}, {"tolerance": 0.5}])
def test_scale_alone_changes_nothing(scale, keys):
    row = (
        Dense(2, [(0, 1, scale)], [1, 0]).graph().measures.stats(default_stubbornness=scale, **keys)
    )
    error = abs(Fraction(row.polarization) - Fraction(5, 18))
    assert error <= row.error_bounds["polarization"] <= 1e-5 * 5 / 18


def test_moderate_chooses_very_stubborn_leaders():
    model = Dense(34, CLUB, SINES, leaders(1e4))
    rows = model.graph().moderate.stream(k=3, **model.keys)
    assert sorted(rows["node"]) == [1, 33]
    assert rows["before"][0] == pytest.approx(model.measures()["polarization"], rel=1e-5)
    assert rows["after"][0] == 0


def test_what_if_holds_only_its_measures_to_epsilon():
    graph = Dense(2, [(0, 1, 1)], [1e-170, 1e-170]).graph()
    keys = {"opinions": [{"node": 0, "opinion": 0.5}], "epsilon": 1e-5}
    assert graph.what_if.stream(**keys)["after"].tolist() == pytest.approx([1 / 3, 1 / 6])
    with pytest.raises(AccuracyError, match="epsilon"):
        graph.what_if.stats(**keys)


TRIANGLE = [(0, 1, 1), (1, 2, 1), (2, 0, -1)]


@DIRECTIONS
def test_an_unbalanced_cycle_with_no_stubbornness_says_0(directed):
    model = Dense(5, [*TRIANGLE, (3, 4, 1)], [1, 0.5, 0.2, 1, 0], [0, 0, 0, 1, 1], directed)
    if directed:
        model.edges.append((3, 0, 2))
    exact = Exact(model.edges, model.s, model.k, orientation=model.keys["orientation"])
    graph = model.graph()
    with pytest.warns(SignFJWarning, match="3 of 5 nodes reach no stubborn node"):
        graph.enrich.write(**model.keys)
    assert graph.nodes["expressedOpinion"][:3].tolist() == [0, 0, 0] == exact.z[:3].tolist()
    assert graph.nodes["expressedOpinion"].tolist() == pytest.approx(exact.z.tolist(), abs=1e-8)
    assert graph.nodes["structureCentrality"].tolist() == pytest.approx(
        exact.h().tolist(), abs=1e-8
    )


def test_only_nodes_with_many_equilibria_are_refused():
    graph = Dense(6, [*TRIANGLE, (3, 4, -1), (4, 5, -1), (5, 3, 1)], np.ones(6)).graph()
    with pytest.raises(DataError, match=r"3 of 6 nodes have susceptibility 1.*Nothing determines"):
        graph.opinions.stats(default_susceptibility=1)
