"""Tables of polars and Arrow, and labels that are integers, give what a plain DataFrame gives."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from signfj_neo4j import DataError, SignedGraph
from tests.support.dense import Dense

EDGES = {"source": ["a", "b"], "target": ["b", "c"], "weight": [1, -1]}
Z = [5 / 8, 1 / 4, -1 / 8]


@pytest.mark.parametrize("make", [pl.DataFrame, pa.table])
@pytest.mark.parametrize("key", ["id", "member"])
def test_a_table_of_polars_or_arrow(make, key):
    nodes = make({"age": [30, 40, 50], key: ["a", "b", "c"], "opinion": [1, 0, 0]})
    rows = SignedGraph.from_pandas(make(EDGES), nodes=nodes).opinions.stream()
    assert dict(zip(rows.node, rows.expressedOpinion, strict=True)) == pytest.approx(
        dict(zip("abc", Z, strict=True))
    )


def test_a_lazy_table_and_nodes_without_ids_are_refused():
    with pytest.raises(DataError, match="Collect a lazy one"):
        SignedGraph.from_pandas(pl.LazyFrame(EDGES))
    with pytest.raises(DataError, match="Name that column `id`"):
        SignedGraph.from_pandas(pl.DataFrame(EDGES), nodes=pl.DataFrame({"opinion": [1, 0, 0]}))


@pytest.mark.parametrize("names", [[2019, 2021], ["2019", "2021"]])
def test_a_label_may_be_an_integer(names):
    edges = pd.DataFrame(EDGES).set_axis([0, 1, 2], axis=1)
    nodes = pd.DataFrame({2019: [1, 0, 0], 2021: [-1, 0, 0]}, ["a", "b", "c"])
    graph = SignedGraph.from_pandas(edges, nodes=nodes, source=0, target=1, weight=2)
    means = graph.topics.stream(opinion_properties=names).meanOpinion.tolist()
    assert means == pytest.approx([1 / 4, -1 / 4])
    graph.opinions.write(opinion_property=names[0])
    assert graph.nodes.expressedOpinion.tolist() == pytest.approx(Z)
    assert (graph.nodes[2019].tolist(), graph.edges[2].tolist()) == ([1, 0, 0], [1, -1])


def test_correlations_in_single_precision_are_symmetric():
    matrix = np.corrcoef(np.random.default_rng(0).normal(size=(12, 30)), dtype=np.float32)
    np.fill_diagonal(matrix, 0)
    assert (matrix != matrix.T).any()
    ties = [(a, b, float(matrix[a, b])) for a, b in zip(*np.triu_indices(12, 1), strict=True)]
    opinions = np.linspace(-1, 0.5, 12)
    found = SignedGraph.from_scipy(matrix, opinions).opinions.stream().sort_values("node")
    assert found.expressedOpinion.tolist() == pytest.approx(Dense(12, ties, opinions).z(), abs=1e-6)
