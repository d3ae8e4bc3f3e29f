"""These tests compare leaders with exact greedy choice."""

import numpy as np
import pytest

from tests.model.advice.networks import FAMILIES, network

K = 10


def recruit_exactly(model, order=None):
    """Return the overall opinion before and after pinning the best K, or those of `order`."""
    inverse, z = np.linalg.inv(model.matrix()), model.z()
    before, free = z.sum(), np.ones(model.size, bool)
    for step in range(K if order is None else len(order)):
        y = inverse.sum(axis=0)
        gains = np.where(free, abs(y * (np.sign(y) - z)) / (inverse.diagonal() + ~free), -1)
        node = gains.argmax() if order is None else order[step]
        column = inverse[:, node] / inverse[node, node]
        z = z + (np.sign(y[node]) - z[node]) * column
        inverse, free[node] = inverse - np.outer(column, inverse[node]), False
    return before, z.sum()


def solve_pinned(model, rows):
    matrix, rhs = model.matrix(), model.k * model.s
    matrix[rows["node"]], rhs[rows["node"]] = np.eye(model.size)[rows["node"]], rows["opinion"]
    return np.linalg.solve(matrix, rhs).sum()


def ratio(model):
    rows = model.graph().leaders.stream(k=K, **model.keys)
    (before, best), ours = recruit_exactly(model), solve_pinned(model, rows)
    assert abs(rows["overallOpinion"].iloc[-1] - ours) <= rows["errorBound"].iloc[-1] + 1e-7
    assert (rows["gain"] > 0).all()
    ends = np.array([edge[:2] for edge in model.edges]).ravel()
    assert ours >= recruit_exactly(model, np.argsort(-np.bincount(ends))[:K])[1] - 1e-6
    return (ours - before) / (best - before)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    ("size", "directed"),
    [(200, False), (700, True), pytest.param(2000, False, marks=pytest.mark.slow)],
)
def test_it_nears_exact_greedy_and_beats_the_hubs(size, family, directed):
    assert ratio(network(size, family, directed=directed)) >= 0.98
