"""Parquet files on a real Dask cluster."""

import json
import os
import sys

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from benchmarks import graphs
from benchmarks.cluster import write_parquet
from benchmarks.measure import measure_peak_above_idle, peak
from signfj_neo4j import ClusterError, DataError, SignedGraph, generators
from signfj_neo4j.cli.main import main
from tests.support.dense import random_model
from tests.support.reports import read_text

pytestmark = pytest.mark.slow


@pytest.fixture
def files(tmp_path):
    model = random_model(1, 200, density=5)
    edges = pd.DataFrame(model.edges, columns=["source", "target", "weight"])
    edges = edges.assign(source=edges["source"] * 7, target=edges["target"] * 7, type="KNOWS")
    edges.loc[::3, "type"] = "BLOCKS"
    nodes = pd.DataFrame(
        {"id": np.arange(200) * 7, "opinion": model.s, "Odd": np.arange(200) % 2 == 1}
    ).assign(share=np.arange(200) % 3 / 2, k=np.arange(200) % 3 * 1e9 + 1e-3)
    # With `last`, the first worker is left with no node.
    nodes = nodes.assign(
        gaps=nodes["opinion"].where(nodes["share"] > 0), last=nodes["opinion"][130:]
    )
    (tmp_path / "edges").mkdir()
    for part in range(3):
        edges.iloc[part::3].to_parquet(tmp_path / "edges" / f"{part}.parquet")
    nodes.iloc[::-1].to_parquet(tmp_path / "nodes.parquet")
    return (
        tmp_path / "edges",
        tmp_path / "nodes.parquet",
        SignedGraph.from_pandas(edges, nodes=nodes.set_index("id")),
    )


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"negative_types": "BLOCKS", "aggregation": "MEAN", "strategy": "TRUST"},
        {"relationship_types": "KNOWS", "node_labels": "Odd", "orientation": "REVERSE"},
        {"susceptibility_property": "share"},
        {"susceptibility_property": "share", "orientation": "NATURAL"},
        {"stubbornness_property": "k", "orientation": "NATURAL"},
        {"default_susceptibility": 1},
        {"opponent_factor": 0.3, "sign_only": True},
        {"opinion_property": "gaps", "drop_missing": True},
        {
            "opinion_property": "gaps",
            "infer_missing": True,
            "count_people": True,
            "audience": [0, 7, 70],
        },
        {
            "opinion_property": "gaps",
            "drop_missing": True,
            "drop_isolated": True,
            "orientation": "NATURAL",
        },
        {"opinion_property": "last", "drop_missing": True, "drop_isolated": True},
    ],
)
def test_parquet_gives_the_local_answers(cluster, files, tmp_path, keys):
    cluster.resize(2)
    edges, nodes, local = files
    graph = SignedGraph.from_parquet(
        edges, nodes, dask_client=cluster.client, output=tmp_path / "out"
    )
    there, here = graph.enrich.write(**keys), local.enrich.write(**keys)
    assert there.relationship_count == here.relationship_count
    # Only one process counts the ties of the chosen nodes.
    assert there.warnings == [each for each in here.warnings if "one tie" not in each]
    written = pd.read_parquet(tmp_path / "out").set_index("id").dropna(subset="expressedOpinion")
    assert len(written) == there.node_count
    assert len(list((tmp_path / "out").iterdir())) == 2
    expected = local.nodes.dropna(subset="expressedOpinion")[written.columns]
    pd.testing.assert_frame_equal(written, expected, atol=2e-8, rtol=0, check_names=False)


def test_a_report_on_a_cluster_leaves_the_searches_out(cluster, files):
    cluster.resize(2)
    edges, nodes, local = files
    made = SignedGraph.from_parquet(edges, nodes, dask_client=cluster.client).report()
    assert "not worked out on a cluster" in made.html
    assert read_text(made, "model").partition(" Camps")[0] in read_text(local.report(), "model")


def test_long_ids_stay_exact(cluster, tmp_path):
    cluster.resize(2)
    a, b, c = (2**60 + n for n in (1, 2, 3))
    ends = {"source": np.array([a, b], np.uint64), "target": np.array([b, c], np.int64)}
    pd.DataFrame(ends | {"weight": [1, -1]}).to_parquet(tmp_path / "edges")
    nodes = {"id": np.array([a, b], np.uint64), "opinion": [1, 0], "uid": [c, a]}
    pd.DataFrame(nodes).to_parquet(tmp_path / "nodes")
    graph = SignedGraph.from_parquet(
        tmp_path / "edges", tmp_path / "nodes", dask_client=cluster.client
    )
    rows = graph.opinions.stream(default_opinion=0, node_properties=["uid"])
    assert (rows["node"].tolist(), rows["uid"].tolist()[:2]) == ([a, b, c], [c, a])
    assert rows["expressedOpinion"].tolist() == pytest.approx([5 / 8, 1 / 4, -1 / 8])


def test_the_command_line_and_bad_files(cluster, files, tmp_path):
    cluster.resize(2)
    edges, nodes, local = files
    flags = ["--edges", str(edges), "--opinions", str(nodes), "--scheduler", cluster.address]
    rows = json.loads(CliRunner().invoke(main, ["optimize", *flags, "--format", "json"]).stdout)
    assert [row["node"] for row in rows] == local.optimize.stream()["node"].tolist()
    for name, row, words in (
        (
            "a",
            {"source": [7], "target": [14], "weight": [None]},
            r"no `weight`, such as \(\{id: 7\}\)",
        ),
        ("c", {"source": [7], "target": [14], "weight": [np.inf]}, "a new column"),
        ("b", {"source": ["x"], "target": [14], "weight": [1.0]}, "an integer at both ends"),
    ):
        pd.DataFrame(row).to_parquet(tmp_path / name)
        with pytest.raises(DataError, match=words):
            SignedGraph.from_parquet(
                tmp_path / name, nodes, dask_client=cluster.client
            ).opinions.stats()


@pytest.mark.skipif(sys.platform != "linux", reason="reads peak memory from /proc")
@pytest.mark.release
def test_four_workers_solve_what_one_cannot_hold(cluster, tmp_path):
    edges, limit = graphs.social(200_000, 16_000_000), 800_000_000
    s = generators.random_opinions(edges.size)
    graph = SignedGraph.from_parquet(*write_parquet(edges, s, tmp_path), dask_client=cluster.client)
    cluster.resize(0)
    cluster.resize(1, str(limit))
    with pytest.raises(ClusterError, match="memory"):
        graph.opinions.stream()
    cluster.resize(0)
    cluster.resize(4, str(limit))
    found = []
    here = measure_peak_above_idle(os.getpid(), lambda: found.append(graph.opinions.stream()))
    peaks = [peak(pid) for pid in cluster.pids()]
    print(
        f"peak MB of the workers: {[p // 10**6 for p in peaks]}; of this process: +{here // 10**6}"
    )
    assert max(peaks) < limit
    assert here < 8 * len(edges.weight)
    z = graphs.solve(graphs.assemble(edges), s)
    apart = abs(found[0]["expressedOpinion"] - z.values).max()
    assert apart <= z.bounds.node + found[0].attrs["errorBound"]
