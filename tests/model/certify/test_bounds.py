"""The true error never exceeds what a call reports."""

from fractions import Fraction

import numpy as np
import pytest

from signfj_neo4j import AccuracyError
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.notices import Collector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.system import System
from tests.support.dense import Dense, fractions, random_model

SOLVERS = ["AUTO", "FOLDED", "CHOLESKY", "AMG", "EXACT"]


def check_exactly(model, **keys):
    """Compare with rational arithmetic, so that the bounds are tested to the last bit."""
    graph, keys = model.graph(), model.keys | keys
    z, h = model.exact()
    found = graph.opinions.stream(**keys)
    assert max(abs(fractions(found["expressedOpinion"]) - z)) <= found.attrs["errorBound"]
    assert found.attrs["errorBound"] <= keys.get("tolerance", 1e-5)
    found = graph.centrality.stream(**keys)
    assert max(abs(fractions(found["centrality"]) - h)) <= found.attrs["errorBound"]
    row = graph.measures.stats(**keys).to_dict()
    for name, value in model.measures(z, Fraction).items():
        assert abs(Fraction(row[name]) - value) <= row["errorBounds"][name], name


@pytest.mark.parametrize("seed", range(40))
def test_small_graphs_with_weights_over_many_decades(seed):
    check_exactly(random_model(seed, 1 + seed % 12, decades=12), solver=SOLVERS[seed % 5])


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("tolerance", [0.3, 1e-3, 1e-8])
@pytest.mark.parametrize("seed", range(12))
def test_direction_and_stubbornness(seed, tolerance, directed):
    size, random = 14, np.random.default_rng(seed)
    stubbornness = 10 ** random.uniform(-3, 3, size)
    if seed % 2:
        stubbornness[1:] *= random.random(size - 1) < 0.3
    model = random_model(seed, size, stubbornness=stubbornness, directed=directed)
    model.edges += [(i, i - 1, -0.5) for i in range(1, size)]
    check_exactly(model, tolerance=tolerance, epsilon=min(tolerance * 1000, 0.4))


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("tolerance", [0.5, 1e-2, 1e-5, 1e-8])
@pytest.mark.parametrize("seed", range(4))
def test_larger_graphs_at_loose_tolerances(seed, tolerance, solver):
    model, epsilon = random_model(seed, 300, decades=4, density=5), min(tolerance * 10, 0.49)
    graph = model.graph()
    row = graph.enrich.write(solver=solver, tolerance=tolerance, epsilon=epsilon).to_dict()
    dense_rounding = 1e-12
    for name, truth in (("expressedOpinion", model.z()), ("structureCentrality", model.h())):
        assert abs(graph.nodes[name] - truth).max() <= row["errorBound"] + dense_rounding
    assert row["errorBound"] <= tolerance
    assert row["optimalityGap"] <= epsilon
    truth = model.measures()
    for name, value in truth.items():
        assert abs(row[name] - value) <= row["errorBounds"][name] + dense_rounding
    for name in ("internalConflict", "disagreement", "polarization"):
        assert row["errorBounds"][name] <= epsilon * truth[name]
    for name in ("disagreementWithFriends", "agreementWithOpponents"):
        assert row["errorBounds"][name] <= epsilon


def test_a_loose_bound_is_near_the_true_error():
    model = random_model(1, 300, density=5)
    found = model.graph().opinions.stream(tolerance=1e-2)
    error = abs(found["expressedOpinion"] - model.z()).max()
    assert 1e-5 < error <= found.attrs["errorBound"] < 100 * error


@pytest.mark.parametrize("seed", range(20))
def test_both_laws(seed):
    model = random_model(seed, 60, decades=4)
    m = model.graph().measures.stats()
    assert m.disagreement_with_friends + m.agreement_with_opponents == pytest.approx(m.disagreement)
    total = m.internal_conflict + 2 * m.disagreement + model.size * m.polarization
    assert total == pytest.approx(model.s @ model.s, rel=1e-7)


def test_rounding_turns_a_default_into_a_warning():
    """A centrality of 3e7 has no double within 1e-8 that could be proven."""
    size = 10_000
    edges = [(i, 0, 1e9) for i in range(1, size)]
    system = System(lay_out(Edges(size, *map(np.array, zip(*edges, strict=True)), True), Control()))
    task = Task(np.full(size, 3e3), transposed=True)
    collected = Collector()
    (h,) = Solver(SolverName.AUTO, Accuracy(), Control(), collected).solve(system, task)
    truth = 3000 * (1 + Fraction((size - 1) * 10**9, 10**9 + 1))
    assert abs(Fraction(h.values[0]) - truth) <= h.bounds.node
    assert 1e-8 < h.bounds.node <= 1e-5
    assert "tolerance" in collected.notices[0].text
    strict = Solver(SolverName.AUTO, Accuracy(required=frozenset(["tolerance"])), Control())
    with pytest.raises(AccuracyError, match=r"tolerance: 1e-08 .* best proven is"):
        strict.solve(system, task)


def test_huge_weights_are_solved():
    check_exactly(Dense(3, [(0, 1, 3e9), (1, 2, -7e9)], [1, 0.3, 0.1]), tolerance=1e-8)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("weight", [1e18, 1e30, 1e100])
def test_weights_beyond_doubles_are_an_error(solver, weight):
    model = Dense(3, [(0, 1, weight), (1, 2, -0.7 * weight)], [1, 0.3, 0.1])
    with pytest.raises(AccuracyError, match=r"[Ss]cale"):
        model.graph().opinions.stats(solver=solver)


ZEROS = {
    "all agree": ([(0, 1, 1), (1, 2, -0.1)], [0.3, 0.3, -0.3], {}, [0, 0, 0.09]),
    "a follower falls in": (
        [(0, 1, 3), (1, 2, -1)],
        [0.3, 0.9, -0.3],
        {"stubbornness": [1, 0, 2]},
        [0.36, 0, 0.09],
    ),
    "two pulls cancel": (
        [(0, 1, 0.1), (0, 2, 0.1)],
        [0, 0.7, -0.7],
        {"directed": True},
        [0, 0.098, 0.98 / 3],
    ),
    "only a follower has an opinion": (
        [(0, 1, 1), (1, 2, 1)],
        [0, 1, 0],
        {"stubbornness": [1, 0, 1]},
        [1, 0, 0],
    ),
}


@pytest.mark.parametrize(("edges", "s", "model", "expected"), ZEROS.values(), ids=ZEROS)
def test_a_measure_that_is_truly_zero_is_proven(edges, s, model, expected):
    dense = Dense(3, edges, s, **model)
    stats = dense.graph().measures.stats(epsilon=1e-5, opinion_range=(-1, 1), **dense.keys)
    names = "internalConflict", "disagreement", "polarization"
    assert [stats.to_dict()[name] for name in names] == pytest.approx(expected, rel=1e-12, abs=0)
    assert [stats.error_bounds[name] == 0 for name in names] == [value == 0 for value in expected]
    assert not any("epsilon" in warning for warning in stats.warnings)


def test_a_measure_next_to_zero_is_not_passed_off_as_zero():
    graph = Dense(3, [(0, 1, 1), (1, 2, 1)], [0.3, 0.3, np.nextafter(0.3, 1)]).graph()
    with pytest.raises(AccuracyError, match=r"no relative error.*Leave `epsilon` out"):
        graph.measures.stats(epsilon=1e-5)
    stats = graph.measures.stats()
    assert stats.disagreement <= stats.error_bounds["disagreement"] < 1e-20
    assert stats.error_bounds["disagreement"] > 0


def test_no_analysis_gives_an_opinion_beyond_the_scale():
    beyond = 0
    for seed in range(20):
        edges = [(a, b, abs(w)) for a, b, w in random_model(seed, 60, decades=3).edges]
        model = Dense(60, edges, [1.0] * 59 + [1 - 1e-9])
        graph = model.graph()
        keys = {"tolerance": 1e-3, "negative_types": [], "opinion_range": [-1, 1]}
        changed = graph.what_if.stream(opinions=[{"node": 0, "opinion": 1}], **keys)
        opinions = changed[["before", "after"]].to_numpy()
        assert opinions.max() <= 1
        assert np.abs(opinions - model.z()[:, None]).max() <= changed["errorBound"].max()
        beyond += (opinions == 1).any()
    assert beyond


def test_all_opinions_zero_is_exact():
    stats = Dense(2, [(0, 1, -1)], [0, 0]).graph().measures.stats(epsilon=1e-5)
    assert (stats.error_bound, stats.polarization, stats.warnings) == (0, 0, [])


@pytest.mark.parametrize("tolerance", [1e-3, 1e-8, 1e-12])
def test_a_graph_large_enough_for_the_fast_residual(tolerance):
    part, copies = random_model(1, 100, decades=4), 1000
    edges = [(a + 100 * c, b + 100 * c, w) for c in range(copies) for a, b, w in part.edges]
    found = (
        Dense(100 * copies, edges, np.tile(part.s, copies))
        .graph()
        .opinions.stream(tolerance=tolerance)
    )
    error = abs(found["expressedOpinion"] - np.tile(part.z(), copies)).max()
    assert error - 1e-14 <= found.attrs["errorBound"] <= tolerance
