"""explain, whatIf, dynamics, tension, direction, stubbornness and budgets, against references."""

import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from ndlib.models import ModelConfig
from ndlib.models.opinions import FJModel
from scipy.optimize import linprog

from signfj_neo4j import ConfigurationError, LimitError, SignedGraph
from signfj_neo4j.analyses.call import Call
from signfj_neo4j.model.solvers import method
from tests.model.test_optimize import achieved, brute_force
from tests.support import data
from tests.support.dense import Dense, from_frame, random_model

DIRECTIONS = pytest.mark.parametrize("directed", [False, True])


def varied(seed, size, directed):
    stubbornness = np.random.default_rng(seed).uniform(0.2, 3, size)
    return random_model(seed, size, stubbornness=stubbornness, directed=directed)


@DIRECTIONS
@pytest.mark.parametrize("tolerance", [1e-2, 1e-8])
@pytest.mark.parametrize("seed", range(5))
def test_explain_follows_the_dense_formula(seed, tolerance, directed):
    model = varied(seed, 60, directed)
    rows = model.graph().explain.stream(node=3, limit=0, tolerance=tolerance, **model.keys)
    assert rows["contribution"].abs().is_monotonic_decreasing
    bound, rows = rows["errorBound"].max() + 1e-14, rows.sort_values("source")
    signed, unsigned = model.influence()[3], model.influence(unsigned=True)[3]
    assert abs(rows["positive"] - (unsigned + signed) / 2).sum() <= bound
    assert abs(rows["negative"] - (unsigned - signed) / 2).sum() <= bound
    assert abs(rows["contribution"].sum() - model.z()[3]) <= bound <= 1.6 * tolerance


def test_explain_follows_simulated_walks():
    model, random, count = varied(4, 6, False), np.random.default_rng(0), 200_000
    ties = [(a, b, w) for u, v, w in model.edges if u != v and w for a, b in ((u, v), (v, u))]
    stopped, walking = np.zeros((2, 6)), {(0, 0): count}
    while walking:
        (node, odd), walkers = walking.popitem()
        ways = [(b, w) for a, b, w in ties if a == node]
        chances = np.array([model.k[node], *(abs(w) for _, w in ways)])
        stop, *moves = random.multinomial(walkers, chances / chances.sum())
        stopped[odd, node] += stop
        for (other, weight), moved in zip(ways, moves, strict=True):
            if moved:
                key = other, odd ^ int(weight < 0)
                walking = {key: 0, **walking}
                walking[key] += moved
    rows = model.graph().explain.stream(node=0, limit=0, **model.keys).sort_values("source")
    assert stopped[1].sum() > 0.05 * count
    assert pytest.approx(stopped / count, abs=0.005) == rows[["positive", "negative"]].to_numpy().T


@DIRECTIONS
@pytest.mark.parametrize("keys", [{}, {"aggregation": "MEAN", "sign_only": True}])
@pytest.mark.parametrize("seed", range(4))
def test_what_if_equals_the_real_change(seed, keys, directed):
    model = varied(seed, 8, directed)
    model.edges += [(0, 1, 2), (1, 0, -1), (2, 3, 1), (2, 3, 4)]
    keys, ties = keys | model.keys, [(0, 1, -3), (2, 3, 0), (5, 7, 0.5)]
    pair = tuple if directed else frozenset
    kept = [edge for edge in model.edges if pair(edge[:2]) not in [pair(t[:2]) for t in ties]]
    real = Dense(8, kept + ties, [0.25, *model.s[1:]], model.k, directed).graph()
    changes = {
        "opinions": [{"node": 0, "opinion": 0.25}],
        "relationships": [{"source": a, "target": b, "weight": w} for a, b, w in ties],
    }
    rows = model.graph().what_if.stream(**changes, **keys)
    stats = model.graph().what_if.stats(**changes, **keys)
    for when, graph in (("before", model.graph()), ("after", real)):
        z = graph.opinions.stream(**keys)["expressedOpinion"]
        assert rows[when].tolist() == pytest.approx(z.tolist(), abs=2e-8)
        measures = graph.measures.stats(**keys).to_dict()
        found = getattr(stats, when)
        assert found == pytest.approx({name: measures[name] for name in found}, abs=1e-6)


def test_what_if_starts_from_the_first_answer():
    graph = random_model(1, 500, density=8).graph()
    plain = graph.measures.stats().iterations
    nudged = [{"node": 0, "opinion": graph.nodes["opinion"][0] + 1e-5}]
    assert graph.what_if.stats(opinions=nudged).iterations < 1.6 * plain


@pytest.mark.parametrize("orientation", ["NATURAL", "REVERSE"])
def test_bitcoin_alpha_directed(orientation):
    edges, s = data.bitcoin(), data.sines(data.bitcoin())
    flipped = edges.rename(columns={"source": "target", "target": "source"})
    model = from_frame(edges if orientation == "NATURAL" else flipped, s, directed=True)
    graph = SignedGraph.from_pandas(edges, s)
    result = graph.enrich.write(orientation=orientation)
    assert (result.solver, result.warnings) == ("BICGSTAB", [])
    for name, truth in (("expressedOpinion", model.z()), ("structureCentrality", model.h())):
        assert abs(graph.nodes[name] - truth).max() <= result.error_bound + 1e-12 <= 1.01e-8


@pytest.mark.parametrize("help_allowed", [True, False])
@pytest.mark.parametrize("shape", ["cycle", "chain"])
def test_directed_graphs_that_defeat_krylov_methods(shape, help_allowed, monkeypatch):
    size = 1500
    edges = [(i, (i + 1) % size, 200.0) for i in range(size - (shape == "chain"))]
    model = Dense(size, edges, np.sin(np.arange(size) ** 2), directed=True)
    if not help_allowed:
        # What is left when BiCGSTAB finds nothing, and no preconditioner can be had.
        monkeypatch.setattr(method, "bicgstab", lambda _, b, *rest: (np.zeros_like(b), 1))
        monkeypatch.setattr(
            method.Method, "_switch", lambda self, _: setattr(self, "_may_switch", False)
        )
    graph = model.graph()
    result = graph.enrich.write(**model.keys)
    assert abs(graph.nodes["expressedOpinion"] - model.z()).max() <= result.error_bound <= 1e-8
    assert abs(graph.nodes["structureCentrality"] - model.h()).max() <= 1e-8


def test_an_unsigned_graph_agrees_with_ndlib():
    club = nx.Graph(nx.karate_club_graph().edges)
    s = {node: (node * 7 % 10) / 10 for node in club}
    for k in (1.0, 2.5):
        peer, settings = FJModel(club), ModelConfig.Configuration()
        for node in club:
            settings.add_node_configuration("stubbornness", node, k / (k + club.degree(node)))
        peer.set_initial_status(settings)
        peer.status, peer.initial_status = dict(s), dict(s)
        peer.iteration_bunch(300, progress_bar=False)
        rows = SignedGraph.from_networkx(club, s).opinions.stream(
            negative_types=[], default_stubbornness=k
        )
        assert dict(zip(rows["node"], rows["expressedOpinion"], strict=True)) == pytest.approx(
            peer.status, abs=1e-7
        )


@DIRECTIONS
def test_dynamics_follows_the_update_rule(directed):
    model = varied(2, 30, directed)
    rows = model.graph().dynamics.stream(steps=400, **model.keys)
    history, matrix = np.stack(rows["trajectory"]), model.matrix()
    z = model.s
    for step in range(401):
        assert abs(history[:, step] - z).max() <= rows["errorBound"].max() < 1e-11
        z = z + (model.k * model.s - matrix @ z) / matrix.diagonal()
    assert history[:, -1] == pytest.approx(model.z(), abs=1e-6)


def test_without_stubbornness_balance_decides():
    camps = [(0, 1, 1), (1, 2, 1), (0, 2, 1), (3, 4, 1), (2, 3, -1)]

    def last(edges):
        graph = Dense(6, edges, [1, 0.5, 0.2, -0.1, 0.3, 0.7]).graph()
        return [
            row[-1]
            for row in graph.dynamics.stream(steps=500, default_stubbornness=0)["trajectory"]
        ]

    # The limit is the mean by degree, with one camp's opinions negated.
    limit = (2 * 1 + 2 * 0.5 + 3 * 0.2 + 2 * 0.1 - 0.3) / 10
    assert last([*camps]) == pytest.approx([limit] * 3 + [-limit] * 2 + [0.7])
    assert last([*camps, (0, 4, 1)]) == pytest.approx([0] * 5 + [0.7], abs=1e-9)


def test_dynamics_has_a_limit():
    with pytest.raises(LimitError, match="300 nodes allow 66,666 steps"):
        random_model(1, 300).graph().dynamics.stream(steps=70_000)


@DIRECTIONS
@pytest.mark.parametrize("aggregation", ["NONE", "SUM", "MEAN"])
def test_tensions_sum_to_the_disagreement(aggregation, directed):
    model = random_model(4, 8, density=8, directed=directed)
    graph, keys = model.graph(), model.keys | {"aggregation": aggregation}
    rows = graph.tension.stream(**keys)
    assert len(rows) == len(model.edges)
    assert rows["tension"].is_monotonic_decreasing
    assert rows["tension"].sum() == pytest.approx(graph.measures.stats(**keys).disagreement)
    if aggregation == "NONE":
        z, rows = model.z(), rows.sort_values("relationship")
        terms = [abs(w) * (z[a] - np.sign(w) * z[b]) ** 2 * (a != b) for a, b, w in model.edges]
        assert (abs(rows["tension"] - terms) <= rows["errorBound"] + 1e-15).all()


def restricted(seed, size, directed):
    model, random = varied(seed, size, directed), np.random.default_rng(seed + 100)
    may, counts = random.random((2, size)) < 0.6
    may[0] = counts[-1] = True
    costs = random.uniform(0, 3, size) * (random.random(size) < 0.9)
    graph = model.graph(May=may, Counts=counts, cost=np.where(may, costs, np.nan))
    keys = model.keys | {"candidate_label": "May", "audience_label": "Counts"}
    return model, graph, keys, counts @ model.influence(), may, costs


@DIRECTIONS
@pytest.mark.parametrize("seed", range(12))
def test_candidates_and_an_audience_against_brute_force(seed, directed):
    model, graph, keys, effect, may, _ = restricted(seed, 8, directed)
    rows = graph.optimize.stream(k=3, **keys)
    assert may[rows["node"]].all()
    best = brute_force(effect, model.s, 1, 3, np.flatnonzero(may))
    assert achieved(effect, model.s, rows) == pytest.approx(best, abs=1e-7)
    assert graph.optimize.stats(k=3, **keys).overall_opinion_after == pytest.approx(best, abs=1e-6)


@DIRECTIONS
@pytest.mark.parametrize(("seed", "budget"), list(itertools.product(range(6), [0, 1.5, 1000])))
def test_a_budget_against_linear_programming(seed, budget, directed):
    model, graph, keys, effect, may, costs = restricted(seed, 40, directed)
    sign, s = (-1) ** seed, model.s
    keys |= {"budget": budget, "cost_property": "cost", "goal": "MAX" if sign > 0 else "MIN"}
    rooms = [(0, room) for room in np.r_[(1 - s) * may, (1 + s) * may]]
    best = -linprog(
        -sign * np.r_[effect, -effect], [np.r_[costs, costs]], [budget], bounds=rooms
    ).fun
    rows = graph.optimize.stream(**keys)
    assert costs[rows["node"]] @ abs(rows["newOpinion"] - rows["oldOpinion"]) <= budget + 1e-12
    gained = sign * (achieved(effect, s, rows) - effect @ s)
    assert [gained, rows["gain"].sum()] == pytest.approx([best, best], abs=1e-6)
    assert best - gained <= graph.optimize.stats(**keys).optimality_gap + 1e-12 <= 1e-5


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("dynamics.stream", {"solver": "AMG"}, "no use for `solver`"),
        ("centrality.stream", {"opinionProperty": "x"}, "no use for `opinionProperty`"),
        ("moderate.stream", {"budget": 1}, "no use for `budget`"),
        ("tension.write", {"limit": 1}, "no use for `limit`"),
        ("optimize.stream", {"budget": 1, "strategy": "TRUST"}, "cannot spend"),
        ("explain.stream", {}, "`node` is required"),
        ("explain.stream", {"node": 1, "engine": "DASK"}, "does not run with engine"),
        ("opinions.stream", {"solver": "AMG", "engine": "DASK"}, "one process"),
        ("whatIf.stream", {}, "Nothing is changed"),
        ("whatIf.stream", {"opinions": [{"node": 1}]}, r"`opinions\[0\].opinion` is required"),
        ("whatIf.stream", {"opinions": [{"node": 1, "opinion": 2}]}, "opinionRange"),
        ("whatIf.stream", {"opinions": [{"node": 1, "opinion": 0, "x": 1}]}, "Unknown key"),
        ("whatIf.stream", {"relationships": [1]}, "a list of {source, target, weight}"),
    ],
)
def test_a_key_that_cannot_be_honoured_is_refused(name, keys, words):
    with pytest.raises(ConfigurationError, match=words):
        Call.parse(name, {"negativeTypes": [], **keys})


def test_every_analysis_runs_on_a_graph_without_edges():
    graph = SignedGraph.from_pandas(pd.DataFrame(columns=["source", "target"]), {"a": 0.5})
    assert graph.explain.stream(node="a")["contribution"].tolist() == [0.5]
    assert graph.tension.stream().empty
    assert graph.moderate.stats(measure="disagreement").chosen_count == 0
    assert graph.moderate.stats().after == 0
