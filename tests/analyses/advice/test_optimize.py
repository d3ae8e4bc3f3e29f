import itertools

import numpy as np
import pytest
from scipy.optimize import linprog

from tests.analyses.cases import STAR, WEIGHTED
from tests.model.advice.test_persuasion import achieved, brute_force
from tests.support.dense import DIRECTIONS, varied
from tests.support.routes import by, create, exactly


def make_restricted_problem(seed, size, directed):
    model, random = varied(seed, size, directed), np.random.default_rng(seed + 100)
    candidates, audience = random.random((2, size)) < 0.6
    candidates[0] = audience[-1] = True
    costs = random.uniform(0, 3, size) * (random.random(size) < 0.9)
    graph = model.graph(May=candidates, Counts=audience, cost=np.where(candidates, costs, np.nan))
    keys = model.keys | {"candidate_label": "May", "audience_label": "Counts"}
    return model, graph, keys, audience @ model.influence(), candidates, costs


@DIRECTIONS
@pytest.mark.parametrize("seed", range(12))
def test_candidates_and_an_audience_against_brute_force(seed, directed):
    model, graph, keys, effect, candidates, _ = make_restricted_problem(seed, 8, directed)
    rows = graph.optimize.stream(k=3, **keys)
    assert candidates[rows["node"]].all()
    best = brute_force(effect, model.s, 1, 3, np.flatnonzero(candidates))
    assert achieved(effect, model.s, rows) == pytest.approx(best, abs=1e-7)
    assert graph.optimize.stats(k=3, **keys).overall_opinion_after == pytest.approx(best, abs=1e-6)


@DIRECTIONS
@pytest.mark.parametrize(("seed", "budget"), list(itertools.product(range(6), [0, 1.5, 1000])))
def test_a_budget_against_linear_programming(seed, budget, directed):
    model, graph, keys, effect, candidates, costs = make_restricted_problem(seed, 40, directed)
    sign, s = (-1) ** seed, model.s
    keys |= {"budget": budget, "cost_property": "cost", "goal": "MAX" if sign > 0 else "MIN"}
    rooms = [(0, room) for room in np.r_[(1 - s) * candidates, (1 + s) * candidates]]
    best = -linprog(
        -sign * np.r_[effect, -effect], [np.r_[costs, costs]], [budget], bounds=rooms
    ).fun
    rows = graph.optimize.stream(**keys)
    assert costs[rows["node"]] @ abs(rows["newOpinion"] - rows["oldOpinion"]) <= budget + 1e-12
    gained = sign * (achieved(effect, s, rows) - effect @ s)
    assert [gained, rows["gain"].sum()] == pytest.approx([best, best], abs=1e-6)
    assert best - gained <= graph.optimize.stats(**keys).optimality_gap + 1e-12 <= 1e-5


def test_candidates_an_audience_and_a_budget(route, database):
    create(database, STAR, "1/2 0 1/2 1", cost="1 4 1 1")
    database.run("MATCH (n) WHERE n.name < 'c' SET n:Near")
    rows = route("optimize.stream", budget=1, costProperty="cost", **WEIGHTED)
    assert [row["node"] for row in rows] == ["c", "a"]
    assert [row["newOpinion"] for row in rows] == exactly("1 0")
    rows = route("optimize.stream", candidateLabel="Near", **WEIGHTED)
    assert [row["node"] for row in rows] == ["b", "a"]
    assert by(
        route("centrality.stream", audienceLabel="Near", **WEIGHTED), "node", "centrality"
    ) == exactly("1/5 2/5 -1/10 -1/10")
