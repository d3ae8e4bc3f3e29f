import itertools

import numpy as np
import pytest

from tests.support.dense import random_model


def brute_force(effect, s, sign, k, candidates):
    """The best total over every set of at most k candidates, each set to either end."""
    best = sign * effect @ s
    for nodes in itertools.chain(*(itertools.combinations(candidates, c + 1) for c in range(k))):
        for ends in itertools.product((-1, 1), repeat=len(nodes)):
            changed = s.copy()
            changed[list(nodes)] = ends
            best = max(best, sign * effect @ changed)
    return best


def achieved(effect, s, rows):
    changed = s.copy()
    changed[rows["node"].to_numpy(int)] = rows["newOpinion"]
    return effect @ changed


@pytest.mark.parametrize("goal", ["MAX", "MIN"])
@pytest.mark.parametrize("seed", range(40))
def test_the_choice_is_as_good_as_brute_force(seed, goal):
    model, sign, k = random_model(seed, 1 + seed % 8), 1 if goal == "MAX" else -1, seed % 5
    effect = model.influence().sum(axis=0)
    best = brute_force(effect, model.s, sign, k, range(model.size))
    rows = model.graph().optimize.stream(k=k, goal=goal)
    assert len(rows) <= k
    assert sign * achieved(effect, model.s, rows) == pytest.approx(best, abs=1e-7)
    loose = {"k": k, "goal": goal, "tolerance": 0.5, "epsilon": 0.49}
    rows, stats = model.graph().optimize.stream(**loose), model.graph().optimize.stats(**loose)
    assert best - sign * achieved(effect, model.s, rows) <= stats.optimality_gap + 1e-12


@pytest.mark.parametrize("goal", ["MAX", "MIN"])
@pytest.mark.parametrize("strategy", ["RANDOM", "TRUST", "LOWEST_INTERNAL", "LOWEST_EXPRESSED"])
def test_baselines(strategy, goal):
    model, sign = random_model(5, 40, density=4), 1 if goal == "MAX" else -1
    trust = np.zeros(model.size)
    for a, b, weight in model.edges:
        trust[[a, b]] += np.sign(weight) * (a != b)
    keys = {"k": 5, "goal": goal, "strategy": strategy}
    rows, stats = model.graph().optimize.stream(**keys), model.graph().optimize.stats(**keys)
    scores = {
        "TRUST": trust,
        "LOWEST_INTERNAL": -sign * model.s,
        "LOWEST_EXPRESSED": -sign * model.z(),
    }
    if strategy in scores:
        assert rows["node"].tolist() == np.argsort(-scores[strategy], kind="stable")[:5].tolist()
    assert rows["newOpinion"].tolist() == [sign] * 5
    assert stats.overall_opinion_after == pytest.approx(
        achieved(model.h(), model.s, rows), abs=1e-6
    )
    optimum = model.graph().optimize.stats(k=5, goal=goal).overall_opinion_after
    assert stats.optimality_gap == pytest.approx(
        sign * (optimum - stats.overall_opinion_after), abs=1e-5
    )


def test_the_random_baseline_follows_its_seed():
    graph = random_model(1, 100).graph()
    first, again, other = (
        graph.optimize.stream(strategy="random", random_seed=seed)["node"].tolist()
        for seed in (1, 1, 2)
    )
    assert first == again != other
