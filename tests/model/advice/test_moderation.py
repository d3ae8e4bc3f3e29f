"""These tests compare moderate with exact greedy choice on the dense quadratic form."""

import numpy as np
import pytest

from signfj_neo4j import generators
from tests.support.dense import Dense

K = 10


def model_of(size, family):
    random = np.random.default_rng(size)
    if family == "camps":
        source, target = random.integers(size, size=(2, 4 * size))
        camp = np.where(np.arange(size) % 2, 1.0, -1.0)
        weight = camp[source] * camp[target] * generators.random_signs(4 * size, 0.1)
        s = camp * random.uniform(0.2, 1, size)
    else:
        source, target = generators.heavy_tailed_graph(size, 3 * size, seed=size)
        weight = generators.random_signs(3 * size) * (
            random.uniform(0.2, 10, 3 * size) if family == "rated" else 1
        )
        s = generators.random_opinions(size, "uniform" if family != "rated" else "exponential")
    stubbornness = random.uniform(0.3, 3, size) if family == "directed" else None
    return Dense(
        size, zip(source, target, weight, strict=True), s, stubbornness, family == "directed"
    )


def quadratic_form(model, measure):
    influence, identity = model.influence(), np.eye(model.size)
    if measure == "polarization":
        return influence.T @ influence / model.size
    if measure == "internalConflict":
        return (influence - identity).T @ (influence - identity)
    laplacian = Dense(model.size, model.edges, model.s).matrix() - identity
    return influence.T @ laplacian @ influence


def greedy(form, s):
    s, nodes = s.copy(), []
    for _ in range(K):
        nodes.append(np.argmax(2 * s * (form @ s) - s**2 * form.diagonal()))
        s[nodes] = 0
    return nodes


@pytest.mark.parametrize("measure", ["polarization", "disagreement", "internalConflict"])
@pytest.mark.parametrize("family", ["social", "rated", "camps", "directed"])
@pytest.mark.parametrize("size", [200, 700, pytest.param(2000, marks=pytest.mark.slow)])
def test_it_nears_exact_greedy_and_beats_the_obvious(size, family, measure):
    model = model_of(size, family)
    form, s = quadratic_form(model, measure), model.s

    def after(nodes):
        moderated = np.where(np.isin(np.arange(size), nodes), 0, s)
        return moderated @ form @ moderated

    rows = model.graph().moderate.stream(k=K, measure=measure, **model.keys)
    before, ours, bound = s @ form @ s, after(rows["node"]), rows["errorBound"].max()
    assert before - ours >= 0.97 * (before - after(greedy(form, s)))
    degree = Dense(size, model.edges, s).matrix().diagonal()
    assert ours < after(np.argsort(-abs(s))[:K])
    assert ours < after(np.argsort(-degree)[:K])
    assert abs(rows["before"][0] - before) <= bound + 1e-12 * before
    assert abs(rows["after"][0] - ours) <= bound + 1e-12 * before
    assert rows["estimatedReduction"].sum() == pytest.approx(before - ours, rel=0.02)
