import networkx as nx
import numpy as np
import pytest

from signfj_neo4j.model.advice.ranking import rank_within_bounds
from tests.support.dense import Dense


@pytest.mark.parametrize("seed", range(30))
def test_scores_that_can_be_told_apart_keep_their_order(seed):
    random = np.random.default_rng(seed)
    scores, errors = random.random(60), random.random(60) ** 3 * 0.1
    order = rank_within_bounds(scores, errors, 60)
    assert sorted(order) == list(range(60))
    assert (np.minimum.accumulate((scores + errors)[order]) >= (scores - errors)[order]).all()
    assert rank_within_bounds(scores, errors, 7).tolist() == order[:7].tolist()


@pytest.mark.parametrize("solver", ["AUTO", "CHOLESKY", "AMG", "EXACT"])
@pytest.mark.parametrize(
    "keys",
    [
        {"k": 3},
        {"budget": 3},
        {"k": 3, "tolerance": 1e-3},
        {"k": 3, "strategy": "LOWEST_EXPRESSED"},
    ],
)
def test_equal_gains_go_by_node(keys, solver):
    edges = [(a, b, 1) for a, b in nx.karate_club_graph().edges]
    club = Dense(34, edges, np.full(34, 0.25 if "strategy" in keys else 0)).graph()
    assert club.optimize.stream(solver=solver, **keys)["node"].tolist() == [0, 1, 2]
