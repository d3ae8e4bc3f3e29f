"""These tests compare rewire with exact greedy choice among all candidates."""

import numpy as np
import pytest

from signfj_neo4j.model.advice import inverse
from tests.model.advice.networks import FAMILIES, network
from tests.support.dense import Dense

K = 6
ALL = ["ADD", "REMOVE", "BEFRIEND"]


def candidates(model, actions):
    """List each change's two ends, and what it adds to their diagonal and off-diagonal entries."""
    off = 1 - np.eye(model.size)
    size, net = -model.matrix(unsigned=True) * off, -model.matrix() * off
    near = ((size > 0) * 1.0) @ (size > 0) > 0
    by_action = {
        "ADD": (near & (size == 0), np.ones_like(size)),
        "REMOVE": (size > 0, 0 * size),
        "BEFRIEND": (size > net + 1e-9, size),
    }
    found = []
    for which, weight in map(by_action.get, actions):
        i, j = np.nonzero(np.triu(which, 1))
        found.append([i, j, (weight - size)[i, j], (net - weight)[i, j]])
    return [np.concatenate(column) for column in zip(*found, strict=True)]


def apply_changes(model, ties):
    pairs = [{a, b} for a, b, _ in ties]
    return Dense(
        model.size, [e for e in model.edges if set(e[:2]) not in pairs] + ties, model.s, model.k
    )


def exact_greedy(model, measure, actions):
    """Return the measure after the best K changes in turn, by Woodbury's formula."""
    i, j, on_diag, off_diag = candidates(model, actions)
    ends, change = (
        np.stack([i, j], 1),
        np.stack([on_diag, off_diag, off_diag, on_diag], 1).reshape(-1, 2, 2),
    )
    free = np.ones(len(i), bool)
    matrix, rhs, ties = model.matrix(), model.k * model.s, []
    inverse = np.linalg.inv(matrix)
    for _ in range(K):
        z, block = inverse @ rhs, (ends[:, :, None], ends[:, None, :])
        a = np.linalg.solve(np.eye(2) + change @ inverse[block], change @ z[ends, None])
        if measure == "overallOpinion":
            rise = (inverse.sum(axis=0)[ends, None] * a).sum(axis=(1, 2))
        else:
            laplacian = matrix - np.diag(model.k)
            image = (
                np.eye(len(z)) - model.k[:, None] * inverse
                if measure == "disagreement"
                else inverse
            )
            gradient = {"polarization": z, "internalConflict": z - model.s}.get(
                measure, laplacian @ z
            )
            rise = (a * ((inverse @ image)[block] @ a - 2 * (inverse @ gradient)[ends, None])).sum(
                (1, 2)
            )
            if measure == "disagreement":
                after = z[ends, None] - inverse[block] @ a
                rise += (after * (change @ after)).sum(axis=(1, 2))
        best = np.where(free, rise, np.inf).argmin()
        if not (free[best] and rise[best] < 0):
            break
        pair = ends[best]
        ties.append((*pair, -(matrix[tuple(pair)] + off_diag[best])))
        matrix[np.ix_(pair, pair)] += change[best]
        core = np.linalg.solve(np.eye(2) + change[best] @ inverse[np.ix_(pair, pair)], change[best])
        inverse = inverse - inverse[:, pair] @ core @ inverse[pair]
        free &= (ends != pair).any(axis=1)
    return apply_changes(model, ties).measures()[measure]


def ratio(model, measure, actions):
    rows = model.graph().rewire.stream(k=K, measure=measure, actions=actions, **model.keys)
    ties = list(rows[["source", "target", "weight"]].itertuples(index=False))
    before, ours = model.measures()[measure], apply_changes(model, ties).measures()[measure]
    assert abs(rows["value"].iloc[-1] - ours) <= rows["errorBound"].iloc[-1] + 1e-9 * abs(ours)
    sign = 1 if measure == "overallOpinion" else -1
    assert (sign * np.diff([before, *rows["value"]]) > 0).all()
    degree = np.bincount(np.array([edge[:2] for edge in model.edges]).ravel(), minlength=model.size)
    i, j, *_ = candidates(model, actions[:1])
    hubs = [
        (i[n], j[n], 1.0 * (actions[0] == "ADD")) for n in np.argsort(-degree[i] - degree[j])[:K]
    ]
    assert sign * ours > sign * apply_changes(model, hubs).measures()[measure]
    return (ours - before) / (exact_greedy(model, measure, actions) - before)


MEASURES = ["polarization", "disagreement", "internalConflict", "overallOpinion"]


@pytest.mark.parametrize("actions", [["ADD"], ALL], ids=["add", "all"])
@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("family", FAMILIES)
def test_it_nears_exact_greedy_and_beats_the_hubs(family, measure, actions):
    assert ratio(network(200, family), measure, actions) >= 0.98


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("family", ["social", "rated", "stubborn", "followers"])
def test_the_estimates_that_large_graphs_use_do_as_well(family, measure, monkeypatch):
    monkeypatch.setattr(inverse, "MAX_DENSE_NODES", 0)
    assert ratio(network(200, family), measure, ALL) >= 0.98


@pytest.mark.slow
@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize(("size", "family"), [(700, "weak"), (2000, "followers")])
def test_the_same_on_larger_graphs(size, family, measure):
    assert ratio(network(size, family), measure, ALL) >= 0.98
