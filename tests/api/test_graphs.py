"""The Python API on graphs in memory."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import signfj_neo4j
from signfj_neo4j import ConfigurationError, DataError, SignedGraph, generators

EDGES = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, -1]})
OPINIONS = {"a": 1, "b": 0, "c": 0}
MATRIX = np.array([[0, 1, 0], [1, 0, -1], [0, -1, 0]])
Z = pytest.approx([5 / 8, 1 / 4, -1 / 8])


def with_tuple_keys():
    graph = nx.MultiGraph([((0, 0), (0, 1), {"w": 1}), ((0, 1), "c", {"w": -1})])
    return SignedGraph.from_networkx(graph, {(0, 0): 1, (0, 1): 0, "c": 0}, weight="w")


def with_attributes():
    graph = nx.from_pandas_edgelist(EDGES, edge_attr="weight")
    nx.set_node_attributes(graph, OPINIONS, "opinion")
    return SignedGraph.from_networkx(graph)


@pytest.mark.parametrize(
    "make",
    [
        lambda: SignedGraph.from_pandas(EDGES, OPINIONS),
        lambda: SignedGraph.from_pandas(EDGES.convert_dtypes(), pd.Series(OPINIONS, dtype="Int8")),
        lambda: SignedGraph.from_pandas(EDGES.astype({"source": "category"}), OPINIONS),
        lambda: SignedGraph.from_pandas(
            EDGES.set_axis(["u", "v", "w"], axis=1), OPINIONS, source="u", target="v", weight="w"
        ),
        lambda: SignedGraph.from_scipy(sparse.csr_array(MATRIX), [1, 0, 0]),
        lambda: SignedGraph.from_scipy(np.triu(MATRIX), np.array([1, 0, 0])),
        with_attributes,
        with_tuple_keys,
    ],
)
def test_every_constructor_gives_the_same_graph(make):
    assert make().opinions.stream()["expressedOpinion"].tolist() == Z


def test_types_and_labels_come_from_columns():
    edges = EDGES.drop(columns="weight").assign(type=["FRIEND", "ENEMY"])
    nodes = pd.DataFrame({"opinion": [1, 0, 0], "Near": [True, True, False]}, list("abc"))
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    assert graph.opinions.stream(negative_types="ENEMY")["expressedOpinion"].tolist() == Z
    near = graph.opinions.stream(negative_types=["ENEMY"], node_labels="Near")
    assert near["expressedOpinion"].tolist() == pytest.approx([2 / 3, 1 / 3])
    with pytest.raises(ConfigurationError, match="negativeTypes"):
        graph.opinions.stream()


def test_a_write_goes_to_the_graph_and_not_to_the_callers_frames():
    edges, nodes = EDGES.copy(), pd.DataFrame({"opinion": OPINIONS})
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    graph.enrich.write(k=2)
    result = graph.enrich.write(k=np.int64(1))
    assert isinstance(result, signfj_neo4j.EnrichWritten)
    assert graph.nodes["expressedOpinion"].tolist() == Z
    assert graph.nodes["chosenRank"].tolist() == [pd.NA, 1, pd.NA]
    assert list(nodes) == ["opinion"]
    assert edges.equals(EDGES)


@pytest.mark.parametrize(
    ("opinions", "message"),
    [
        ({"a": 1, "b": 0}, r"1 of 3 nodes has no `opinion`, such as \({id: 'c'}\)"),
        (OPINIONS | {"b": "0.5"}, "'0.5'"),
        (OPINIONS | {"b": True}, "true"),
        (OPINIONS | {"b": np.inf}, "Infinity"),
        ([1, 0], "one value for each node"),
        (pd.Series([1, 0], ["a", "a"]), "listed twice"),
    ],
)
def test_bad_opinions(opinions, message):
    with pytest.raises(DataError, match=message):
        SignedGraph.from_pandas(EDGES, opinions).opinions.stream()


def test_bad_graphs():
    with pytest.raises(DataError, match="no column `source`"):
        SignedGraph.from_pandas(EDGES.rename(columns={"source": "from"}))
    with pytest.raises(DataError, match="missing"):
        SignedGraph.from_pandas(EDGES.assign(target=["b", None]))
    with pytest.raises(DataError, match="square"):
        SignedGraph.from_scipy(np.ones((2, 3)))
    with pytest.raises(ConfigurationError, match="no direction"):
        SignedGraph.from_scipy(MATRIX).centrality.stream(orientation="NATURAL")
    with pytest.raises(ConfigurationError, match=r"enrich\.write"):
        SignedGraph.from_scipy(MATRIX).enrich.stream()


def test_every_public_name_exists():
    assert all(getattr(signfj_neo4j, name) for name in signfj_neo4j.__all__)


def test_the_generators_follow_the_paper():
    uniform = generators.random_opinions(200_000, "uniform", seed=1)
    assert np.quantile(uniform, [0, 0.25, 1]) == pytest.approx([-1, -0.5, 1], abs=0.01)
    for name, median in (("exponential", 1 + np.log(2)), ("power-law", 2 ** (1 / 1.5))):
        opinions = generators.random_opinions(200_000, name, seed=1)
        sizes = abs(opinions)
        assert sizes.max() == 1
        assert np.median(sizes) / sizes.min() == pytest.approx(median, rel=0.01)
        assert (opinions < 0).mean() == pytest.approx(0.5, abs=0.01)
    assert (generators.random_signs(200_000) < 0).mean() == pytest.approx(0.3, abs=0.01)
    source, target = generators.heavy_tailed_graph(10_000, 30_000)
    degrees = np.bincount(np.concatenate([source, target]), minlength=10_000)
    assert (source != target).all()
    assert degrees.min() >= 1
    assert degrees.max() > 100 * degrees.mean()


def test_slips_are_not_passed_over():
    with pytest.raises(ConfigurationError, match="Did you mean `weight`"):
        SignedGraph.from_pandas(EDGES, OPINIONS, weight="wieght").opinions.stats(negative_types=[])
    with pytest.raises(DataError, match="none match"):
        SignedGraph.from_networkx(nx.path_graph(2), {"0": 1, "1": 0})
    with pytest.raises(DataError, match="none match"):
        SignedGraph.from_pandas(EDGES, nodes=pd.DataFrame({"id": list("abc")}))
    with pytest.raises(DataError, match="DataFrame"):
        SignedGraph.from_pandas([("a", "b", 1)])
    with pytest.raises(ConfigurationError, match="takes a driver"):
        signfj_neo4j.SignFJ("bolt://localhost")
    with pytest.raises(ConfigurationError, match="too large"):
        with_attributes().opinions.stats(default_stubbornness=1e300)
    empty = SignedGraph.from_pandas(EDGES.assign(weight=np.nan))
    warnings = empty.opinions.stats(default_weight=-1, default_opinion=0).warnings
    assert [warning.split()[-1] for warning in warnings] == ["defaultWeight.", "defaultOpinion."]


def test_a_matrix_that_is_symmetric_but_for_rounding_has_each_edge_once():
    graph = SignedGraph.from_scipy([[np.nan, 0.1 + 0.2], [0.3, np.nan]], [1, 0])
    z = graph.opinions.stream(default_weight=0)["expressedOpinion"]
    assert z.tolist() == pytest.approx([13 / 16, 3 / 16])


@pytest.mark.parametrize("mode", ["stream", "stats", "write"])
def test_warnings_are_shown_where_the_call_is_made(mode):
    graph = SignedGraph.from_pandas(EDGES, OPINIONS | {"d": 1})
    with pytest.warns(signfj_neo4j.SignFJWarning, match="1 of 4 nodes has no ties") as shown:
        getattr(graph.moderate, mode)()
    # The other two say that this node makes up the polarization, and leads the advice.
    assert [each.filename for each in shown] == [__file__] * 3


@pytest.mark.parametrize("signs", [[1, -1], ["+", "-"], ["Positive", "negative"], [1.0, -1.0]])
def test_a_sign_beside_the_weight_is_used(signs):
    edges = EDGES.assign(weight=1, sign=signs)
    network = nx.from_pandas_edgelist(edges, edge_attr=True)
    for make, given in ((SignedGraph.from_pandas, edges), (SignedGraph.from_networkx, network)):
        rows = make(given, OPINIONS).opinions.stream()
        assert rows["expressedOpinion"].tolist() == Z
        assert "`sign` gave each weight its sign" in rows.attrs["warnings"][0]
        assert make(given, OPINIONS, sign=False).measures.stats().overall_opinion == pytest.approx(
            1
        )
    named = SignedGraph.from_pandas(edges.rename(columns={"sign": "x"}), OPINIONS, sign="x")
    assert named.opinions.stream()["expressedOpinion"].tolist() == Z
    assert edges["weight"].tolist() == [1, 1]


@pytest.mark.parametrize(
    ("weight", "sign"), [(1, [1, 0]), (1, [True, False]), (1, [-1, None]), ([1, -1], [-1, -1])]
)
def test_a_sign_that_is_unclear_is_refused(weight, sign):
    with pytest.raises(DataError, match="sign=False"):
        SignedGraph.from_pandas(EDGES.assign(weight=weight, sign=sign), OPINIONS)


@pytest.mark.parametrize("name", ["id", "user_id", "name"])
@pytest.mark.parametrize("ids", [[2, 0, 1], [1, 2, 3]])
def test_nodes_never_go_by_row_number_when_a_column_has_their_ids(name, ids):
    edges = pd.DataFrame({"source": ids[:2], "target": ids[1:], "weight": [1, -1]})
    nodes = pd.DataFrame({name: ids, "opinion": [1, 0, 0]})
    with pytest.raises(DataError, match=rf"set_index\('{name}'\)"):
        SignedGraph.from_pandas(edges, nodes=nodes)
    graph = SignedGraph.from_pandas(edges, nodes=nodes.set_index(name))
    assert graph.opinions.stream()["expressedOpinion"].tolist() == Z


def test_row_numbers_serve_where_no_column_rivals_them():
    edges = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": [1, -1]})
    nodes = pd.DataFrame(
        {"id": [0, 1, 2], "name": list("xyz"), "rank": [2, 0, 1], "opinion": [1, 0, 0]}
    )
    graph = SignedGraph.from_pandas(edges, nodes=nodes)
    assert graph.opinions.stream()["expressedOpinion"].tolist() == Z


def test_a_frame_as_a_matrix_goes_by_its_names():
    frame = pd.DataFrame(MATRIX, list("abc"), list("abc"))[list("cab")]
    rows = SignedGraph.from_scipy(frame, [1, 0, 0]).opinions.stream()
    assert rows["expressedOpinion"].tolist() == Z


@pytest.mark.parametrize("labels", [[2, 1, 0], list("xyz")])
def test_opinions_go_by_a_frames_labels(labels):
    graph = SignedGraph.from_scipy(
        pd.DataFrame(MATRIX, labels, labels), pd.Series([1, 0, 0], labels)
    )
    rows = graph.opinions.stream()
    assert (rows["node"].tolist(), rows["expressedOpinion"].tolist()) == (labels, Z)


def test_a_sign_alone_and_a_masked_entry():
    signed = SignedGraph.from_pandas(EDGES.rename(columns={"weight": "sign"}), OPINIONS)
    masked = SignedGraph.from_scipy(np.ma.masked_equal(MATRIX + 9 * (MATRIX == 0), 9), [1, 0, 0])
    for graph in (signed, masked):
        assert graph.opinions.stream()["expressedOpinion"].tolist() == Z


@pytest.mark.parametrize(
    ("make", "given"),
    [
        (SignedGraph.from_pandas, pd.concat([EDGES, EDGES["weight"]], axis=1)),
        (SignedGraph.from_networkx, EDGES),
        (SignedGraph.from_scipy, nx.path_graph("abc")),
    ],
)
def test_the_wrong_kind_of_object_is_refused_plainly(make, given):
    with pytest.raises(DataError):
        make(given)


def test_a_tuple_names_its_node():
    assert with_tuple_keys().explain.stream(node=(0, 0))["contribution"].sum() == pytest.approx(
        5 / 8
    )


def test_every_analysis_runs_on_a_graph_without_edges():
    graph = SignedGraph.from_pandas(pd.DataFrame(columns=["source", "target"]), {"a": 0.5})
    assert graph.explain.stream(node="a")["contribution"].tolist() == [0.5]
    assert graph.tension.stream().empty
    assert graph.moderate.stats(measure="disagreement").chosen_count == 0
    assert graph.moderate.stats().after == 0
