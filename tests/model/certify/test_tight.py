"""Each bound where the true error comes close to it, so that a weaker one fails.

A solver's errors are seldom the worst that its residual allows. Here they are made so.
"""

from fractions import Fraction

import numpy as np
import pytest

from signfj_neo4j.calls.results import bound_distribution_error, compute_distribution
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.advice import persuasion
from signfj_neo4j.model.certify import fast_residual
from signfj_neo4j.model.certify.bounds import Bounds, sum_with_bound
from signfj_neo4j.model.certify.refinement import IterativeRefinement
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import Goal, SolverName
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.stubbornness import Stubbornness
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.measures import compute_tensions
from signfj_neo4j.model.solvers.method import Method
from tests.support.dense import DIRECTIONS, Dense, fractions, random_model
from tests.support.exact import Exact


def edges_of(model):
    return Edges(model.size, *map(np.array, zip(*model.edges, strict=True)), model.directed)


def build_system(model):
    return System(lay_out(edges_of(model), Control()), Stubbornness(model.k))


def off_by(values, error):
    """Make a solution whose every entry may be off by `error`."""
    size = len(values)
    return Solution(np.array(values, float), Bounds(error, size * error, size * error, np.inf))


@pytest.mark.parametrize(("directed", "transposed"), [(False, False), (True, False), (True, True)])
@pytest.mark.parametrize("seed", [1, 2, 4, 5, 7, 8])
def test_the_residual_is_within_its_rounding(seed, directed, transposed):
    """At the solution huge terms cancel, and away from it the result itself is rounded."""
    model = random_model(seed, 6, decades=40, density=12, directed=directed)
    system, matrix = build_system(model), model.matrix(number=Fraction)
    if transposed:
        system, matrix = system.transpose(Control()), matrix.T
    x, inexact = np.random.default_rng(seed).uniform(-1, 1, 6), 0
    image = matrix @ fractions(x)
    for b in (image.astype(float), np.ones(6)):
        r, rounding = map(
            system.unpermute, system.compute_residual(system.permute(x), system.permute(b))
        )
        errors = abs(fractions(r) - (fractions(b) - image))
        assert (errors <= rounding).all()
        assert (rounding <= 1e-15 * abs(r) + 1e-28 * system.unpermute(system.diagonal).max()).all()
        inexact += errors.any()
    assert inexact


@pytest.mark.parametrize("scale_rhs", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_the_fast_residual_is_within_its_rounding_or_declined(seed, scale_rhs, monkeypatch):
    monkeypatch.setattr(fast_residual, "MIN_ENTRIES", 0)
    model = random_model(seed, 12, decades=2, density=12)
    model.k = np.full(12, 0.7)
    system, matrix = build_system(model), model.matrix(number=Fraction)
    b = fractions(model.s) * (Fraction(0.7) if scale_rhs else 1)
    solution = np.linalg.solve(matrix.astype(float), b.astype(float))

    def at(x):
        x, s = system.permute(x), system.permute(model.s)
        return fast_residual.compute_fast_residual(system, x, s, scale_rhs=scale_rhs)

    assert at(solution) is None
    near = solution + np.random.default_rng(seed).normal(0, 1e-10, 12)
    r, rounding = map(system.unpermute, at(near))
    shares = abs(fractions(r) - (b - matrix @ fractions(near))) / rounding
    assert 0.02 < shares.max() <= 1


def certify(system, task, x):
    """Return x with the bounds that its residual proves, without solving."""
    solver = Solver(SolverName.AUTO, Accuracy(), Control())
    solved_on = system.transpose(Control()) if task.transposed else system
    refinement = IterativeRefinement(solved_on, task, Accuracy(), solver._get_certificate(system))
    refinement._x = None
    refinement.improve(solved_on.permute(x))
    return refinement.solution


@DIRECTIONS
@pytest.mark.parametrize("k", [[1, 1, 1, 1], [3, 0.5, 2, 1], [50, 0, 0, 0], [1e6, 0, 0, 1e-3]])
def test_the_worst_error_of_z_nears_its_bound(k, directed):
    model = Dense(4, [(1, 0, 2), (2, 1, 3), (3, 2, 1), (1, 3, 1)], [1, 0, 0.5, 0], k, directed)
    system, z, matrix = build_system(model), model.z(), model.matrix()
    certificate = system.unpermute(
        Solver(SolverName.AUTO, Accuracy(), Control())._get_certificate(system)
    )
    error = np.linalg.solve(matrix, 1e-4 * certificate)
    bounds = certify(system, Task(model.s), z + error).bounds
    assert 0.7 * bounds.node < abs(error).max() <= bounds.node
    assert 0.55 * bounds.total < abs(error).sum() <= bounds.total
    assert 0.55 * bounds.euclidean < np.linalg.norm(error) <= bounds.euclidean


@pytest.mark.parametrize("k", [[2, 2], [2, 2.1]])
def test_the_worst_error_across_a_tie_nears_its_bound(k):
    model, error = Dense(2, [(0, 1, 1)], [1, 0], k), np.array([1e-4, -1e-4])
    bounds = certify(build_system(model), Task(model.s), model.z() + error).bounds
    assert 0.9 * bounds.energy < 2e-4 <= bounds.energy


@DIRECTIONS
@pytest.mark.parametrize("k", [[1, 1, 1], [3, 2.5, 2], [1, 0, 0]])
def test_the_worst_error_of_h_nears_its_bound(k, directed):
    model = Dense(3, [(1, 0, 200), (2, 1, 300), (2, 0, 100)], np.zeros(3), k, directed)
    y = np.linalg.solve(model.matrix().T, 1 + 1e-4 * (model.k + (model.k == 0)))
    found = certify(build_system(model), Task(np.ones(3), transposed=True), y)
    errors = abs(found.values - model.h())
    assert 0.9 * found.bounds.node < errors.max() <= found.bounds.node
    assert 0.9 * found.bounds.total < errors.sum() <= found.bounds.total


def test_the_transposed_residual_covers_a_degree_beyond_double_double():
    weights = [1.0, 2.0**-60, 2.0**-120]
    model = Dense(2, [(0, 1, weight) for weight in weights], [0, 0], [0, 1], directed=True)
    system = build_system(model).transpose(Control())
    x = system.permute(np.array([1.0, 0.0]))
    r, rounding = map(system.unpermute, system.compute_residual(x, x))
    assert 0 < abs(Fraction(r[0]) - (1 - sum(map(Fraction, weights)))) <= rounding[0]


@pytest.mark.parametrize("share", [0.999, 0.999_999])
def test_the_rounding_of_a_susceptibility_is_covered(share):
    """The two ends nearly cancel, so the size of z is no measure of its error."""
    edges, shares = [(0, 1, 1 / 3), (1, 2, 1 / 3)], np.array([share, 1, share + 1e-12])
    matrix = build_system(Dense(3, edges, [1, 0, -1])).matrix
    system = System(
        matrix, Stubbornness.from_susceptibility(shares, matrix.degree[matrix.position])
    )
    solver = Solver(SolverName.EXACT, Accuracy(), Control())
    (z,) = solver.solve_best_effort(system, Accuracy(1e-40), Task(np.array([1.0, 0, -1])))
    truth = Exact(edges, [1, 0, -1], shares, susceptible=True).z
    assert 1e-3 * z.bounds.node < max(abs(fractions(z.values) - truth)) <= z.bounds.node


def test_explain_keeps_to_its_tolerance_however_narrowly_its_solves_do(monkeypatch):
    correct = Method.solve
    monkeypatch.setattr(Method, "solve", lambda *a: [0.5 * x for x in correct(*a)])
    graph = Dense(2, [(0, 1, -1)], [1, 0]).graph()
    for tolerance in np.geomspace(1e-3, 2e-3, 8):
        bound = graph.explain.stream(node=0, solver="EXACT", tolerance=tolerance)["errorBound"][0]
        assert 0.4 * tolerance < bound <= tolerance


@pytest.mark.parametrize("sign", [1, -1])
def test_the_worst_error_of_a_tension_nears_its_bound(sign):
    edges = Edges(2, np.array([0]), np.array([1]), np.array([3.0 * sign]))
    found, bound = compute_tensions(edges, off_by([0.5, 0.25 * sign], 0.01))
    assert 0.99 * bound[0] < 3 * 0.27**2 - found[0] <= bound[0]


def test_rounding_that_is_lost_at_every_step_adds_up():
    k = 2.0**-54
    exact = Exact([(0, 1, 1.0)], [1, 0.5], [k, k])
    rows = (
        Dense(2, exact.stored, exact.s).graph().dynamics.stream(steps=2000, default_stubbornness=k)
    )
    # The two swap opinions, and each step draws them together by about k.
    gap, own = Fraction(1, 2), Fraction(k) / (1 + Fraction(k))
    for _ in range(2000):
        gap = (own / 2 - (1 - own) * gap).limit_denominator(10**60)
    error = abs(Fraction(rows["trajectory"][0][-1]) - (Fraction(3, 4) + gap / 2))
    assert 1e-14 < error <= rows["errorBound"][0]


def test_the_worst_choice_of_k_nears_its_gap():
    """Each true h lies as far from the one found as it may, against the choice made."""
    error, s = 0.01, np.full(2, -1.0)
    found, truth = np.array([1, 1 + 1.99 * error]), np.array([1 - error, 1 + 2.99 * error])
    choice = persuasion.choose_best(off_by(found, error), s, Goal.MAX, 1, np.ones(2, bool))
    assert choice.nodes.tolist() == [0]
    assert 0.99 < 2 * (truth[1] - truth[0]) / persuasion.bound_optimality_gap(1, error) <= 1


def test_the_worst_use_of_a_budget_nears_its_gap():
    error, s, costs = 0.01, np.full(20, -1.0), np.full(20, 0.5)
    found = np.repeat([1, 1 + 1.99 * error], 10)
    truth = found + np.repeat([-error, error], 10)
    choice = persuasion.choose_within_budget(
        off_by(found, error), s, Goal.MAX, 10, costs, costs > 0
    )
    assert choice.nodes.tolist() == list(range(10))
    assert 0.95 < 20 * (truth[-1] - truth[0]) / persuasion.bound_budget_gap(10, costs, error) <= 1


def test_the_worst_overall_opinions_near_their_bounds():
    error, s, h = 0.01, np.array([0.5, 0.5, 0.0, 0.0]), np.array([1.0, 1.0, 3.0, 2.0])
    before = persuasion.compute_overall_opinion(off_by(h, error), s)
    choice = persuasion.choose_best(off_by(h, error), s, Goal.MAX, 2, h > 0)
    found, bounds = persuasion.accumulate_gains(before, choice, s, Goal.MAX, error)
    truth = (h + error) @ np.array([s, [0.5, 0.5, 1, 0], [0.5, 0.5, 1, 1]]).T
    assert (truth - [before[0], *found]) / [before[1], *bounds] == pytest.approx(1, abs=1e-9)


def test_the_rounding_of_sums_is_covered():
    terms = np.array([1.0, 2.0**-54, -1.0])
    found, bound = sum_with_bound(terms, 0.0)
    assert 0 < abs(found - 2.0**-54) <= bound
    assert (
        0
        < abs(compute_distribution(terms)["mean"] - 2.0**-54 / 3)
        <= bound_distribution_error(terms, 0.0)
    )
