"""These tests fit the model to real and to made-up observations, on every route."""

import json
import shlex

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from scipy import sparse
from scipy.optimize import minimize_scalar

from signfj_neo4j import AccuracyError, ConfigurationError, DataError, SignedGraph, SignFJ
from signfj_neo4j.cli.main import main
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support import long_runs as runs
from tests.support.routes import BoltRoute, ProcedureRoute, by, list_offers

REAL = {"opinion_property": "before", "observed_property": "after", "drop_missing": True}


def equilibrium(edges, s, susceptibility, factor=1.0, directed=False):
    """Iterate Friedkin and Johnsen's own update until it has converged."""
    ends = [s.index.get_indexer(edges[end]) for end in ("source", "target")]
    weight = np.where(edges["weight"] < 0, factor, 1.0) * edges["weight"]
    heard, sizes = (sparse.csr_array((w, ends), shape=(len(s),) * 2) for w in (weight, abs(weight)))
    heard, sizes = (heard, sizes) if directed else (heard + heard.T, sizes + sizes.T)
    degree, z = sizes.sum(axis=1), s.to_numpy()
    share = susceptibility * (degree > 0)
    for _ in range(300):
        z = (1 - share) * s.to_numpy() + share * (heard @ z) / np.maximum(degree, 1e-300)
    return pd.Series(z, s.index)


def observing(edges, s, after):
    return SignedGraph.from_pandas(edges, nodes=pd.DataFrame({"opinion": s, "after": after}))


def small(seed=0, size=60):
    random = np.random.default_rng(seed)
    source = np.repeat(np.arange(size), 3)
    target = (source + random.integers(1, size, len(source))) % size
    weight = random.choice([1.0, 2.0, -1.0], len(source))
    edges = pd.DataFrame({"source": source, "target": target, "weight": weight})
    return edges, pd.Series(random.uniform(-1, 1, size))


def fit(edges, s, after, **keys):
    return observing(edges, s, after).fit.stats(observed_property="after", **keys)


def errors(rows):
    return dict(zip(rows["model"], rows["relativeError"], strict=True))


def test_the_ties_help_in_the_experiment():
    edges, nodes = data.becker()
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    rows, stats = graph.fit.stream(**REAL), graph.fit.stats(**REAL)
    expected = {"SUSCEPTIBILITY": 0.363, "STUBBORNNESS": 0.365, "DEFAULT": 0.384}
    expected |= {"TOWARDS_MEAN": 0.405, "NO_CHANGE": 1}
    assert errors(rows) == pytest.approx(expected, abs=0.005)
    assert list(rows["model"]) == list(expected)
    assert rows["fittedKeys"][1]["defaultStubbornness"] == pytest.approx(1.8, abs=0.1)
    assert stats.fitted_keys["defaultSusceptibility"] == pytest.approx(0.67, abs=0.01)
    assert (stats.verdict, stats.observed_count) == ("TIES_HELP", 2185)
    low, high = stats.relative_error_interval
    assert 0.32 < low < stats.relative_error < high < 0.41
    assert not [warning for warning in stats.warnings if "cannot tell" in warning]


def test_the_default_is_poor_for_the_house():
    graph = SignedGraph.from_pandas(data.house(), nodes=data.house_opinions())
    rows = graph.fit.stream(**REAL, opponent_factor=1, orientation="UNDIRECTED")
    expected = {"SUSCEPTIBILITY": 0.984, "STUBBORNNESS": 0.998, "DEFAULT": 3.73}
    expected |= {"TOWARDS_MEAN": 1.006, "NO_CHANGE": 1}
    assert errors(rows) == pytest.approx(expected, abs=0.02)
    assert rows["fittedKeys"][0]["defaultSusceptibility"] == pytest.approx(0.085, abs=0.01)
    stats = graph.fit.stats(**REAL)
    assert (stats.node_count, stats.observed_count, stats.verdict) == (377, 325, "NO_EVIDENCE")
    assert stats.relative_error == pytest.approx(0.959, abs=0.02)
    assert stats.fitted_keys["opponentFactor"] < 0.1
    assert stats.fitted_keys["orientation"] == "UNDIRECTED"
    assert any("cannot tell values of `orientation` apart" in each for each in stats.warnings)


@pytest.mark.parametrize(("orientation", "share"), [("UNDIRECTED", 1), ("NATURAL", 0.1)])
def test_planted_settings_are_found(orientation, share):
    edges = data.bitcoin()
    s = data.sines(edges)
    after = equilibrium(edges, s, 0.3, 0.5, directed=orientation == "NATURAL")
    graph = observing(edges, s, after.sample(frac=share, random_state=1))
    stats = graph.fit.stats(observed_property="after")
    planted = {"defaultSusceptibility": 0.3, "opponentFactor": 0.5, "orientation": orientation}
    assert stats.fitted_keys == pytest.approx(planted, abs=0.01)
    assert (stats.verdict, stats.relative_error < 0.001, stats.warnings) == ("TIES_HELP", True, [])
    predicted = graph.opinions.stream(**stats.fitted_keys)["expressedOpinion"]
    assert predicted.tolist() == pytest.approx(after.tolist(), abs=0.005)


@pytest.mark.slow
def test_a_move_to_the_mean_is_not_credited_to_the_ties():
    edges = data.bitcoin()
    s = data.sines(edges)
    noises = (np.random.default_rng(seed).normal(0, 0.1, len(s)) for seed in range(20))
    afters = (((s + s.mean()) / 2 + noise).clip(-1, 1) for noise in noises)
    verdicts = [fit(edges, s, each, orientation="UNDIRECTED").verdict for each in afters]
    assert verdicts.count("NO_EVIDENCE") >= 19


def test_a_shrinking_that_any_opponents_would_give_is_not_credited_to_these():
    random = np.random.default_rng(0)
    s = pd.Series(random.normal(0.4, 0.2, 446)).clip(-1, 1)
    stats = fit(data.house(), s, 0.6 * s + random.normal(0, 0.08, 446), orientation="UNDIRECTED")
    assert stats.relative_error < stats.baseline_relative_error / 2
    assert stats.verdict == "NO_EVIDENCE"
    assert any("straight line" in each for each in stats.warnings)


def test_a_default_opinion_is_not_scored_as_if_it_had_been_held():
    graph = SignedGraph.from_pandas(data.house(), nodes=data.house_opinions())
    keys = {"drop_missing": False, "default_opinion": 0, "orientation": "UNDIRECTED"}
    stats = graph.fit.stats(**REAL | keys)
    assert (stats.node_count, stats.observed_count, stats.verdict) == (446, 325, "NO_EVIDENCE")
    assert any("leaves 57 of the observations unscored" in each for each in stats.warnings)


def test_a_direction_that_follows_the_order_of_the_nodes_is_doubted():
    edges, s = small()
    edges = edges[edges["source"] < edges["target"]]
    after = equilibrium(edges, s, 0.5, directed=True)
    with pytest.raises(DataError, match="form no cycle") as caught:
        fit(edges, s, after, opponent_factor=1)
    undirected, directed = (
        fit(edges, s, after, opponent_factor=1, **keys).fitted_keys
        for keys in list_offers(None, str(caught.value))
    )
    assert (undirected["orientation"], directed["orientation"]) == ("UNDIRECTED", "NATURAL")
    assert directed["defaultSusceptibility"] == pytest.approx(0.5, abs=0.01)


def test_each_node_is_predicted_by_a_fit_to_the_others():
    edges, s = small(size=20)
    after = (equilibrium(edges, s, 0.4) + np.random.default_rng(1).normal(0, 0.2, 20)).clip(-1, 1)

    def miss(share):
        return (equilibrium(edges, s, share) - after) ** 2

    def fit_without(node):
        return minimize_scalar(lambda x: miss(x).drop(node).sum(), bounds=(0, 0.95)).x

    change = ((s - after) ** 2).sum()
    held_out = sum(miss(fit_without(node))[node] for node in s.index) / change
    in_sample = minimize_scalar(lambda x: miss(x).sum(), bounds=(0, 0.95)).fun / change
    keys = {"folds": 20, "opponent_factor": 1, "orientation": "UNDIRECTED"}
    found = errors(observing(edges, s, after).fit.stream(observed_property="after", **keys))
    assert found["SUSCEPTIBILITY"] == pytest.approx(held_out, abs=(held_out - in_sample) / 3)


@pytest.mark.parametrize(
    "held",
    [
        {"defaultStubbornness": 9.0},
        {"defaultSusceptibility": 0.9},
        {"opponentFactor": 3.0},
        {"orientation": "REVERSE"},
        {"stubbornnessProperty": "firm", "opponentFactor": 0.0},
    ],
)
def test_a_key_that_is_passed_is_held_fixed(held):
    edges, s = small()
    nodes = pd.DataFrame({"opinion": s, "after": equilibrium(edges, s, 0.3), "firm": abs(s)})
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    assert held.items() <= graph.fit.stats(observed_property="after", **held).fitted_keys.items()


def test_the_edge_of_the_search_is_pointed_out():
    edges, s = small()
    stats = fit(edges, s, equilibrium(edges, s, 0.5, factor=0))
    assert stats.fitted_keys["opponentFactor"] == 0
    assert "0, lies at the edge of what was searched" in stats.warnings[-1]
    stats = fit(edges, s, equilibrium(edges, s, 0.5, factor=30))
    assert any("`opponentFactor`, 4, lies at the edge" in each for each in stats.warnings)


def test_observations_that_cannot_be_fitted():
    edges, s = small()
    after = equilibrium(edges, s, 0.3)
    for observed, words in (
        (s, "Nobody changed: `after` equals `opinion` on all 60"),
        (after[:3], "too few observations: 3 of 60 nodes have `after`"),
        (50 + 50 * after, "seem to be on another scale than `opinion`"),
        (after.mask(after.index == 7, 99), r"missingOpinions: \[99\]"),
    ):
        with pytest.raises(DataError, match=words):
            fit(edges, s, observed)
    assert fit(edges, s, after.mask(after.index == 7, 99), missing_opinions=99).observed_count == 59
    assert "only 12 observations" in fit(edges, s, after[:12]).warnings[0]
    with pytest.raises(DataError, match="No tie joins"):
        fit(edges.assign(weight=0), s, after)
    with pytest.raises(ConfigurationError, match="does not run with engine: 'DASK'"):
        fit(edges, s, after, engine="DASK")


@pytest.mark.parametrize(
    "rescale", [lambda z: (z + 1) / 2, lambda z: -z], ids=["0 to 1", "reversed"]
)
def test_another_scale_within_the_range_is_suspected(rescale):
    edges, s = small()
    warnings = fit(edges, s, rescale(equilibrium(edges, s, 0.3))).warnings
    assert any("may be on another scale" in each for each in warnings)


def test_both_properties_are_on_the_scale_of_the_range():
    edges, s = small()
    after = equilibrium(edges, s, 0.3, 0.5)
    stars = fit(edges, 3 + 2 * s, 3 + 2 * after, opinion_range=(1, 5))
    assert stars.fitted_keys == fit(edges, s, after).fitted_keys


def test_every_route_gives_the_same_fit_and_takes_its_keys(database):
    edges, s = small()
    after = (equilibrium(edges, s, 0.3, 0.5) + np.random.default_rng(2).normal(0, 0.05, 60)).clip(
        -1, 1
    )
    database.load(edges, s[::-1])
    database.run("MATCH (n) WHERE n.id > 9 SET n.after = $after[n.id]", after=after.tolist())
    keys = {"observedProperty": "after", "orientation": "UNDIRECTED"}
    expected = observing(edges, s, after[10:]).fit.stats(**keys).to_dict()
    fitted = expected["fittedKeys"]
    z = equilibrium(edges, s, fitted["defaultSusceptibility"], fitted["opponentFactor"])
    kept = WEIGHTED | {"nodeProperties": ["after"]}
    database.run("CALL signfj.graph.project('fit', $keys)", keys=kept)
    for route, own in (
        (ProcedureRoute(database), WEIGHTED),
        (BoltRoute(database), WEIGHTED),
        (ProcedureRoute(database), {"graphName": "fit"}),
        (BoltRoute(database, SignFJ(database.driver).project(**kept)), {}),
    ):
        (stats,), rows = route("fit.stats", **keys, **own), route("fit.stream", **keys, **own)
        assert stats["fittedKeys"] == rows[0]["fittedKeys"] == fitted
        for row in (stats, rows[0]):
            assert row["relativeError"] == pytest.approx(expected["relativeError"], abs=1e-7)
            assert list(row["relativeErrorInterval"]) == pytest.approx(
                expected["relativeErrorInterval"], abs=1e-7
            )
        found = by(route("opinions.stream", **own, **fitted), "node", "expressedOpinion")
        assert found == pytest.approx(z.tolist(), abs=1e-8)
        for name in ("optimize", "leaders", "moderate", "measures", "centrality"):
            assert route(f"{name}.stats", **own, **fitted)
    database.run("CALL signfj.graph.drop('fit')")
    job = runs.finished(database, runs.submit(database, "fit.stats", **keys, **WEIGHTED))
    assert job["result"]["fittedKeys"] == fitted


def test_the_command_prints_flags_that_reproduce_the_fit():
    files = (
        "--edges",
        data.path("us-house-114.csv"),
        "--opinions",
        data.path("us-house-114-opinions.csv"),
    )
    flags = [*map(str, files), "--opinion-property", "before", "--drop-missing", "--format", "json"]
    fitted = CliRunner().invoke(main, ["fit", *flags, "--observed-property", "after"])
    keys = json.loads(fitted.stdout)[0]["fittedKeys"]
    assert "There is no evidence that the ties help" in fitted.stderr
    assert "`orientation`" not in fitted.stderr
    more = shlex.split(fitted.stderr.rpartition("add: ")[2])
    rows = json.loads(CliRunner().invoke(main, ["opinions", *flags, *more]).stdout)
    s, edges = data.house_opinions()["before"].dropna(), data.house()
    edges = edges[edges["source"].isin(s.index) & edges["target"].isin(s.index)]
    z = equilibrium(edges, s, keys["defaultSusceptibility"], keys["opponentFactor"])
    assert sorted(row["expressedOpinion"] for row in rows) == pytest.approx(sorted(z), abs=1e-8)


@pytest.mark.parametrize(
    ("header", "flags"),
    [
        ("id,before,after", ()),
        ("id,before,after", ("--opinion-column", "before", "--opinion-property", "before")),
        ("id,opinion_2019,opinion_2021", ("--opinion-property", "opinion_2019")),
        ("id,t1,opinion", ("--opinion-property", "t1")),
    ],
)
def test_the_observations_are_never_taken_for_the_opinions(run, header, flags):
    edges, s = small()
    table = pd.DataFrame({"s": s, "z": equilibrium(edges, s, 0.5)}).to_csv(header=False)
    more = (
        "--observed-property",
        header.rpartition(",")[2],
        "--stats",
        "--orientation",
        "undirected",
    )
    result = run(edges.to_csv(index=False), f"{header}\n{table}", *flags, *more, command="fit")
    assert result.exit_code == 0, result.output
    assert json.loads(result.stdout)["fittedKeys"]["defaultSusceptibility"] == 0.5


@pytest.mark.filterwarnings("ignore:invalid value:RuntimeWarning")
def test_a_search_that_could_score_no_setting_is_not_passed_off_as_a_fit(monkeypatch):
    edges, s = small()[:2]
    graph = observing(edges, s, equilibrium(edges, s, 0.3))
    monkeypatch.setattr("signfj_neo4j.analyses.fit.search._MAX_ERROR", 1e-30)
    with pytest.raises(AccuracyError, match="no setting could be solved"):
        graph.fit.stats(observed_property="after")
