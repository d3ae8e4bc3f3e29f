"""These tests cover `topics` on every route, and the block solve behind it."""

import json
import tracemalloc
from contextlib import nullcontext

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.sparse.linalg import cg

from signfj_neo4j import (
    AccuracyError,
    ConfigurationError,
    DataError,
    SignedGraph,
    SignFJ,
    generators,
)
from signfj_neo4j.model.solvers import method
from tests.analyses.cases import WEIGHTED
from tests.support import long_runs as runs
from tests.support.routes import create, exactly, refusal

KEYS = WEIGHTED | {"opinionProperties": ["x", "y"]}
PATH = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, -1]})
SIZE = 8_000


def stored(database, name):
    return [row["v"] for row in database.run(f"MATCH (n) RETURN n.{name} AS v ORDER BY n.name")]


def on_path(**topics):
    return SignedGraph.from_pandas(PATH, nodes=pd.DataFrame(topics, index=list("abc")))


def test_two_topics_on_a_path(route):
    create(route.database, "a +1 b, b -1 c", "0 0 0", x="1 0 0", y="0 0 1")
    rows = route("topics.stream", **KEYS)
    assert [row["topic"] for row in rows] == ["x", "y"]
    for name, truth in {
        "meanInternalOpinion": "1/3 1/3",
        "meanOpinion": "1/4 1/12",
        "variance": "3/32 43/288",
        "polarization": "5/32 5/32",
        "disagreement": "5/32 5/32",
        "internalConflict": "7/32 7/32",
    }.items():
        assert [row[name] for row in rows] == exactly(truth)
    assert [row.pop("warnings", []) for row in rows] == [[], []]
    (summary,) = route("topics.write", **KEYS)
    assert (summary["topics"], summary["nodePropertiesWritten"]) == (rows, 6)
    assert stored(route.database, "xExpressed") == exactly("5/8 1/4 -1/8")
    assert stored(route.database, "yExpressed") == exactly("-1/8 -1/4 5/8")
    assert route(
        "topics.stats", **summary["configuration"] | {"writeSuffix": None, "writeTolerance": None}
    )


def test_each_topic_leaves_out_only_its_own_missing_nodes(route):
    create(route.database, "a +1 b, b -1 c", "0 0 0", x="1 0 0", y="0 0 1")
    route.database.run("MATCH (n {name: 'a'}) REMOVE n.y")
    assert "no `y`" in refusal(route, "topics.stats", **KEYS)
    (summary,) = route("topics.write", **KEYS, dropMissing=True, writeSuffix="` z")
    assert [row["nodeCount"] for row in summary["topics"]] == [3, 2]
    assert summary["nodePropertiesWritten"] == 5
    assert "The analysis of `y` covers only the 2 nodes" in " ".join(summary["warnings"])
    assert stored(route.database, "`x`` z`") == exactly("5/8 1/4 -1/8")
    assert stored(route.database, "`y`` z`") == [None, pytest.approx(-1 / 3), pytest.approx(2 / 3)]
    route.database.run("MATCH (n {name: 'c'}) SET n.y = 7")
    message = refusal(route, "topics.stats", **KEYS, dropMissing=True)
    assert ("`y`" in message, "'c'" in message) == (True, True)


def test_a_kept_graph_and_a_job(database):
    create(database, "a +1 b, b -1 c", "0 0 0", x="1 0 0", y="0 0 1")
    database.run(
        "CALL signfj.graph.project('t', $keys)", keys=WEIGHTED | {"nodeProperties": ["x", "y"]}
    )
    keys = {"graphName": "t", "opinionProperties": ["x", "y"]}
    first, again = (database.call("topics.stats", **keys)[0] for _ in range(2))
    assert (first["iterations"] > 0, again["iterations"], again["topics"]) == (
        True,
        0,
        first["topics"],
    )
    assert (
        runs.finished(database, runs.submit(database, "topics.write", **keys))["status"] == "DONE"
    )
    database.run("CALL signfj.graph.drop('t')")
    assert stored(database, "yExpressed") == exactly("-1/8 -1/4 5/8")


def test_a_kept_graphs_scale_never_depends_on_which_other_topics_are_listed(database):
    create(database, "a +1 b, b -1 c", "1 0 0", y="0 0 1")
    kept = SignFJ(database.driver).project(**WEIGHTED, opinion_range=[1, -1], node_properties="y")

    def means(*topics, **keys):
        return kept.topics.stream(opinion_properties=topics, **keys)["meanOpinion"].tolist()

    assert means("opinion") + means("y") == exactly("-1/4 1/12")
    assert means("opinion", "y", opinion_range=[1, -1]) == exactly("-1/4 -1/12")
    with pytest.raises(ConfigurationError, match="`opinionRange` for `opinion` only"):
        means("opinion", "y")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "`opinionProperties` is required"),
        ({"opinion_properties": []}, "1 to 200 names"),
        ({"opinion_properties": ["x", "tax"]}, "no property `tax`"),
        ({"opinion_properties": ["x, x2"]}, "A comma does not separate names"),
        ({"opinion_properties": ["x", "x2"], "write_suffix": "2"}, "would overwrite `x2`"),
        ({"opinion_properties": ["x"], "write_suffix": ""}, "writeSuffix"),
        ({"opinion_properties": ["x"], "engine": "DASK"}, "does not run with engine: 'DASK'"),
    ],
)
def test_what_is_refused(keys, words):
    with pytest.raises(ConfigurationError, match=words):
        on_path(x=[1, 0, 0], x2=[0, 0, 1]).topics.write(**keys)


@pytest.mark.parametrize(
    ("scales", "size", "spans"),
    [
        ({"x": (1, 7), "y": (1, 5)}, 100, ["`y` from 1 to 5"]),
        ({"x": (1, 10), "y": (0, 10)}, 100, ["`x` from 1 to 10"]),
        ({"x": (1, 7), "y": (1, 7)}, 100, []),
        ({"x": (1, 7), "y": (1, 5)}, 20, []),
    ],
)
@pytest.mark.parametrize("spare", [0, 3], ids=["full range", "wider range"])
def test_a_topic_that_seems_to_have_another_scale_is_doubted(scales, size, spans, spare):
    ring = pd.DataFrame({"source": range(size), "target": np.roll(range(size), 1), "weight": -1})
    nodes = {name: np.resize(range(low, high + 1), size) for name, (low, high) in scales.items()}
    whole = [int(np.min(list(nodes.values()))), int(np.max(list(nodes.values()))) + spare]
    graph = SignedGraph.from_pandas(ring, nodes=pd.DataFrame(nodes))
    with pytest.raises(DataError, match=spans[0]) if spans else nullcontext():
        graph.topics.stats(opinion_properties=list(scales), opinion_range=whole)


def test_an_error_names_its_topic():
    graph = on_path(calm=[0, 0, 0], hot=[0.3, 0.1, 0.7], none=[np.nan] * 3, one=[1, np.nan, 1])
    with pytest.raises(AccuracyError, match="Topic `hot`"):
        graph.topics.stats(opinion_properties=["calm", "hot"], tolerance=1e-30)
    with pytest.raises(DataError, match="No selected node has `none`"):
        graph.topics.stats(opinion_properties=["hot", "none"], drop_missing=True)
    with pytest.raises(DataError, match="no `one`"):
        graph.topics.stats(opinion_properties=["hot", "one"], drop_missing=True, drop_isolated=True)


@pytest.mark.parametrize(
    ("table", "flags"),
    [
        ("id,x,y\na,1,0\nb,0,0\nc,0,1\n", []),
        ("id,opinion,y,x\na,0.5,0,1\nb,0.5,0,0\nc,0.5,1,0\n", []),
        ("id;x;y\r\na;1,0;NA\r\nb;0,0;0,0\r\nc;0,0;1,0\r\n", ["--default-opinion", "0"]),
        ("id,x,y\na,1,DK\nb,0,0\nc,0,1\n", ["--default-opinion", "0", "--missing-opinions", "DK"]),
        ("name,x,y\na,yes,so\nb,so,so\nc,so,yes\n", ["--opinion-values", '{"yes": 1, "so": 0}']),
    ],
)
def test_files(run, table, flags):
    edges, topics = "source,target,weight\na,b,1\nb,c,-1\n", ("--opinion-properties", '["x", "y"]')
    result = run(edges, table, *topics, *flags, command="topics")
    assert result.exit_code == 0, result.stderr
    assert [row["meanOpinion"] for row in json.loads(result.stdout)] == exactly("1/4 1/12")


def test_a_summary_for_people_gives_each_topic_a_line(run):
    flags = "--opinion-properties", '["x", "y"]', "--stats", "--format", "table"
    result = run("a,b,1\nb,c,-1\n", "id,x,y\na,1,0\nb,0,0\nc,0,1\n", *flags, command="topics")
    assert [line.split()[:3] for line in result.stdout.splitlines()[-2:]] == [
        ["x", "0.333333", "0.250000"],
        ["y", "0.333333", "0.083333"],
    ]


def test_a_node_with_two_rows_that_differ_on_any_topic_is_refused(run):
    table, topics = (
        "id,opinion,y\na,1,0\nb,0,0\na,1,1\n",
        ("--opinion-properties", '["opinion", "y"]'),
    )
    assert "on line 2" in run("a,b,1\n", table, *topics, command="topics").stderr


@pytest.mark.parametrize(
    ("command", "flags"),
    [("topics", ("--opinion-properties", '["x", "y"]')), ("opinions", ("--opinion-property", "y"))],
)
def test_a_bad_cell_of_a_named_column_is_blamed_and_not_its_neighbours(run, command, flags):
    table = "id,x,y\na,1,0.5\nb,0,(0.25)\nc,0,1\n"
    result = run("a,b,1\nb,c,-1\n", table, *flags, command=command)
    assert result.exit_code == 3
    assert "column `y`, line 3: the opinion '(0.25)' is not a plain number" in result.stderr


def make_survey(count, weights=1.0):
    """Make a graph that is large enough for blocks, with topics of very different sizes."""
    source, target = generators.heavy_tailed_graph(SIZE, 60_000)
    edges = pd.DataFrame({"source": source, "target": target})
    edges["weight"] = generators.random_signs(60_000) * weights
    random = np.random.default_rng(0)
    nodes = {
        f"t{i}": random.uniform(-1, 1, SIZE) * [1, 1e-6, 0, 1, 1e-200][i % 5] for i in range(count)
    }
    return edges, pd.DataFrame(nodes | {"k": random.uniform(0.2, 5, SIZE)})


@pytest.mark.parametrize(("weights", "keys"), [(1.0, {}), (0.7, {"stubbornness_property": "k"})])
def test_blocks_give_what_scipy_does_on_any_number_of_threads(monkeypatch, weights, keys):
    edges, nodes = make_survey(13, weights)
    topics, blocks, iterate = list(nodes)[:-1], [], method.iterate_block
    monkeypatch.setattr(method, "iterate_block", lambda *given: blocks.append(1) or iterate(*given))
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    alone = graph.topics.stats(opinion_properties=topics, concurrency=1, **keys)
    blocks.clear()
    summary = graph.topics.write(opinion_properties=topics, **keys)
    assert blocks
    edges = edges[edges["source"] != edges["target"]]
    both = np.r_[edges["source"], edges["target"]], np.r_[edges["target"], edges["source"]]
    weight, k = np.tile(edges["weight"], 2), nodes["k"].to_numpy() if keys else np.ones(SIZE)
    diagonal = sparse.diags_array(k + np.bincount(both[0], abs(weight), SIZE))
    matrix = sparse.csr_array(diagonal - sparse.coo_array((weight, both), (SIZE, SIZE)))
    for row, other in zip(summary.topics, alone.topics, strict=True):
        s = nodes[row["topic"]].to_numpy()
        scale = abs(s).max() or 1.0
        z = scale * cg(matrix, k * s / scale, rtol=1e-15, M=diagonal.power(-1))[0]
        error = abs(graph.nodes[row["topic"] + "Expressed"] - z).max()
        assert error - 1e-13 * scale <= row["nodeErrorBound"] <= 1e-8
        gaps = z[edges["source"]] - np.sign(edges["weight"]) * z[edges["target"]]
        truth = (abs(edges["weight"]) * gaps**2).sum()
        assert abs(row["disagreement"] - truth) <= row["errorBound"] + 1e-12 * truth
        assert abs(row["variance"] - other["variance"]) <= row["errorBound"] + other["errorBound"]
    assert summary.iterations < 200


def test_the_solvers_memory_does_not_grow_with_the_topics():
    peaks = {}
    for count in (8, 8, 48):
        edges, nodes = make_survey(count)
        graph = SignedGraph.from_pandas(edges, nodes=nodes)
        tracemalloc.start()
        graph.topics.stats(opinion_properties=list(nodes)[:-1], concurrency=1)
        peaks[count] = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    # Each further topic takes the 8 bytes per node of its column, and a solve would take 70 more.
    assert peaks[48] - peaks[8] < 40 * 14 * SIZE
