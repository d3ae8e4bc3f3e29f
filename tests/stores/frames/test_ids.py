"""Ids near 2^60, where a double cannot tell one from the next 255, with no database."""

import csv
import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import ConfigurationError, DataError, SignedGraph
from tests.stores.files.test_files import answer

A, B, C = (2**60 + n for n in (1, 2, 3))
OPINIONS = {A: 1, B: 0, C: 0}
Z = pytest.approx({A: 5 / 8, B: 1 / 4, C: -1 / 8})
EDGES = pd.DataFrame({"source": [A, B], "target": [B, C], "weight": [1.0, -1.0]})
NETWORK = nx.from_pandas_edgelist(EDGES, edge_attr="weight")


def expressed_opinions(rows):
    return dict(zip(rows["node"].tolist(), rows["expressedOpinion"], strict=True))


@pytest.mark.parametrize("source", ["int64", "uint64", "Int64", "UInt64", "object", "category"])
@pytest.mark.parametrize("index", ["int64", "uint64"])
def test_frames_of_any_integer_type(source, index):
    edges, opinions = EDGES.astype({"source": source}), pd.Series(OPINIONS)
    opinions.index = opinions.index.astype(index)
    for nodes in (None, pd.DataFrame(index=[C, A])):
        assert (
            expressed_opinions(
                SignedGraph.from_pandas(edges, opinions, nodes=nodes).opinions.stream()
            )
            == Z
        )


def test_ids_among_gaps_and_floats():
    network = NETWORK.copy()
    network.add_edge(0.5, 1.5, weight=1)
    nx.set_node_attributes(network, {A: C, B: A}, "id")
    rows = SignedGraph.from_networkx(network, OPINIONS | {0.5: 0, 1.5: 0}).opinions.stream()
    assert (rows["node"].tolist(), rows["name"].tolist()[:2]) == ([A, B, C, 0.5, 1.5], [C, A])
    graph = SignedGraph.from_pandas(EDGES, OPINIONS, nodes=pd.DataFrame({"uuid": [C]}, [A]))
    assert graph.opinions.stream()["name"].tolist()[0] == C
    assert graph.tension.stream(node_properties="id")["target.id"].tolist() == [B, C]


def test_ids_that_are_already_floats_are_refused():
    with pytest.raises(DataError, match="lost their last digits"):
        SignedGraph.from_pandas(EDGES.astype({"target": float}), OPINIONS)
    graph = SignedGraph.from_pandas(EDGES, OPINIONS)
    with pytest.raises(ConfigurationError, match="lost the last digits"):
        graph.explain.stream(node=float(A))
    assert graph.explain.stream(node=np.int64(C))["contribution"].sum() == pytest.approx(-1 / 8)


FILES = {
    "CSV": EDGES.to_csv(index=False),
    "matrix": nx.to_pandas_adjacency(NETWORK).to_csv(),
    "GraphML": "\n".join(nx.generate_graphml(NETWORK)),
    "GEXF": "\n".join(nx.generate_gexf(NETWORK)),
    "GML": "\n".join(nx.generate_gml(NETWORK)),
    "Pajek": "\n".join(nx.generate_pajek(NETWORK)),
    "JSON": json.dumps(nx.node_link_data(NETWORK, edges="links")),
    "dictionaries": "\n".join(nx.generate_edgelist(NETWORK)),
}
TABLE = f"id,opinion,uid\n{A},1,-{C}\n{B},0,\n{C},0,5\n"


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_files(run, content):
    result = run(content, TABLE, "--format", "csv", "--show", "uid")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert {int(row["name"]): float(row["expressedOpinion"]) for row in rows} == Z
    assert rows[0]["uid"] == f"'-{C}"


def test_json_and_tables_show_every_digit(run):
    assert answer(run(FILES["CSV"], TABLE)) == Z
    assert all(str(key) in run(FILES["CSV"], TABLE, "--format", "table").stdout for key in OPINIONS)


@pytest.mark.parametrize(
    "content",
    [
        "1.15292E+18,7,1\n",
        EDGES.astype(float).to_csv(index=False),
        '{"nodes": [], "links": [{"source": 1.152921504606847e+18, "target": 1}]}',
    ],
)
def test_ids_that_were_saved_as_floats_are_refused(run, content):
    result = run(content, TABLE)
    assert (result.exit_code, "loses its last digits" in result.stderr) == (3, True)


@pytest.mark.parametrize(
    ("source", "target", "opinions"),
    [
        ([1, 2], ["2", "3"], None),
        ([1.0, 2.0], ["2", "3"], None),
        ([1, "2"], [2, 3], None),
        ([1, 2], [2, 3], {1: 1, "2": 0, "3": 0}),
    ],
)
def test_a_number_and_its_text_are_not_taken_for_two_nodes(source, target, opinions):
    edges = pd.DataFrame({"source": source, "target": target, "weight": [1, -1]})
    with pytest.raises(DataError, match=r"The number 2(\.0)? and the text '2' are both ids"):
        SignedGraph.from_pandas(edges, opinions)


def test_networkx_keeps_a_number_and_its_text_apart_and_says_so():
    graph = nx.Graph([(1, "2", {"weight": 1}), (2, "3", {"weight": -1})])
    assert (
        "nx.relabel_nodes(graph, str)" in SignedGraph.from_networkx(graph).camps.stats().warnings[0]
    )
    mended = SignedGraph.from_networkx(nx.relabel_nodes(graph, str)).camps.stats()
    assert (mended.node_count, mended.warnings) == (3, [])


def test_users_and_items_with_the_same_numbers_are_refused():
    edges = pd.DataFrame({"user": [1, 1, 2], "item": [2, 3, 1], "weight": [1, -1, -1]})
    with pytest.raises(DataError) as caught:
        SignedGraph.from_pandas(edges, source="user", target="item")
    assert "'item:' + edges['item'].astype(str)" in str(caught.value)
    edges["item"] = "item:" + edges["item"].astype(str)
    mended = SignedGraph.from_pandas(edges, source="user", target="item").camps.stats()
    assert (mended.node_count, mended.warnings) == (5, [])


@pytest.mark.parametrize("target", [["2.0", "3"], [" 2", "3"]])
def test_texts_that_a_file_would_take_for_one_id_are_warned_of(target):
    edges = pd.DataFrame({"source": ["1", "2"], "target": target, "weight": [1, -1]})
    (warning,) = SignedGraph.from_pandas(edges).camps.stats().warnings
    assert warning.startswith(f"'{target[0]}' and '2' are different nodes")


def test_a_frame_may_say_that_its_ties_have_no_direction():
    graph = SignedGraph.from_pandas(EDGES.assign(Type="Undirected"), OPINIONS)
    with pytest.raises(ConfigurationError, match="no direction"):
        graph.measures.stats(orientation="NATURAL")
    directed = SignedGraph.from_pandas(EDGES.assign(Type="Directed"), OPINIONS)
    assert directed.measures.stats(orientation="NATURAL").overall_opinion == pytest.approx(1 / 2)
