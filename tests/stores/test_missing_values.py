"""A missing value means the same on every route, and so does a code that is declared as one."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import DataError, SignedGraph
from tests.analyses.cases import WEIGHTED
from tests.stores.files.test_misreadings import OPINIONS, PATH, path_graph, refusal, summary
from tests.support import routes
from tests.support.advice import advised_flag, advised_keys, as_flags
from tests.support.routes import by, create, exactly

EDGES = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, -1]})
DEFAULTED = "1 of 3 nodes had no `opinion` and took defaultOpinion."


def overall(route, **keys):
    (row,) = route("measures.stats", **WEIGHTED, **keys)
    return pytest.approx(row["overallOpinion"]), row["warnings"]


@pytest.mark.parametrize("gap", ["null", "0.0 / 0.0", "''"])
def test_a_stored_gap(route, gap):
    create(route.database, "a +1 b, b -1 c, a +7 c", "1 0 0")
    route.database.run(f"MATCH (n {{name: 'b'}}) SET n.opinion = {gap}, n.party = {gap}")
    route.database.run(f"MATCH ()-[r {{ends: 'ac'}}]->() SET r.weight = {gap}")
    assert "1 of 3 relationships has no `weight`" in routes.refusal(
        route, "camps.stats", **WEIGHTED
    )
    message = routes.refusal(route, "measures.stats", **WEIGHTED, defaultWeight=0)
    assert "1 of 3 nodes has no `opinion`" in message
    value, warnings = overall(route, defaultWeight=0, **advised_keys(message))
    assert (value, DEFAULTED in warnings) == (3 / 4, True)
    inferred = route("infer.stream", **WEIGHTED, defaultWeight=0)
    assert by(inferred, "node", "opinion") == exactly("1 1/2 0")
    route.database.run("MATCH (n {name: 'a'}) SET n.party = 'R'")
    groups = route(
        "measures.stream", **WEIGHTED, defaultWeight=0, defaultOpinion=0, groupProperty="party"
    )
    assert [(row["group"], row["nodeCount"]) for row in groups] == [("R", 1), (None, 2)]


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA, ""])
def test_a_gap_in_a_frame_or_in_networkx(gap):
    opinions = {"a": 1, "b": gap, "c": 0}
    for graph in (
        SignedGraph.from_pandas(EDGES, opinions),
        SignedGraph.from_networkx(path_graph(**opinions)),
    ):
        stats = graph.measures.stats(default_opinion=0)
        assert (pytest.approx(stats.overall_opinion), stats.warnings) == (3 / 4, [DEFAULTED])
        assert graph.infer.stream()["opinion"].tolist() == exactly("1 1/2 0")


def files_with_gaps():
    graph = path_graph(a=1.0, b=float("nan"), c=0.0)
    gml, graphml = ("\n".join(write(graph)) for write in (nx.generate_gml, nx.generate_graphml))
    return {
        "CSV": (PATH, "id,opinion\na,1\nb,\nc,0\n"),
        "NA": (PATH, "id;opinion\na;1\nb;NA\nc;0\n"),
        "GEXF": ("\n".join(nx.generate_gexf(graph)), None),
        "GML": (gml, None),
        "igraph's GML": (gml.replace("NAN", "NaN"), None),
        "GraphML": (graphml, None),
        "R's GraphML": (graphml.replace(">nan<", ">NA<"), None),
        "JSON": (json.dumps(nx.node_link_data(graph, edges="links")), None),
    }


@pytest.mark.parametrize("files", files_with_gaps().values(), ids=files_with_gaps())
def test_a_gap_in_a_file(run, files):
    message = refusal(run(*files, command="measures"))
    assert "1 of 3 nodes has no `opinion`" in message
    result = run(*files, *as_flags(advised_keys(message)), command="measures")
    assert (summary(result), DEFAULTED in result.stderr) == ((3, 2, 3 / 4), True)
    inferred = json.loads(run(*files, command="infer").stdout)
    assert by(inferred, "node", "opinion") == exactly("1 1/2 0")


def test_load_stores_no_value_for_a_gap_or_a_code(load, database):
    edges, opinions = PATH + "a,c,\na,c,-999\n", "id,opinion\na,1\nb,\nc,0\nd,99\ne,DK\n"
    codes = "--missing-weights", "-999", "--missing-opinions", '[99, "DK"]'
    result = load(edges, *codes, opinions=opinions)
    assert "no weight for 2 edges" in result.stderr
    assert "no opinion for 3 nodes" in result.stderr
    assert database.value("MATCH (n) RETURN count(n.opinion)") == 2
    assert database.value("MATCH ()-[r]->() RETURN [count(r), count(r.weight)]") == [4, 2]
    (row,) = database.call("measures.stats", **WEIGHTED, defaultWeight=0, defaultOpinion=0)
    assert row["overallOpinion"] == pytest.approx(3 / 4)


def test_load_says_what_a_later_call_cannot_know(load, database):
    stderr = load(",a,b,c\na,0,1,999\nb,1,0,0\nc,999,0,0\n", opinions="a,1\nb,-99\nc,0\n").stderr
    assert advised_keys(stderr) == {"missingWeights": [999], "missingOpinions": [-99]}
    assert "Do not pass `orientation`" in stderr
    database.clear()
    matrix = ",a,b,c\na,,10,2\nb,10,,0\nc,2,0,\n"
    load(matrix, *advised_flag(load(matrix).stderr), opinions=OPINIONS)
    (row,) = database.call("measures.stats", **WEIGHTED, weightRange=[0, 10])
    assert row["overallOpinion"] == pytest.approx(9 / 16)
    assert "direction" not in load(PATH).stderr


@pytest.mark.parametrize("code", [99, -999, 9, 0, 998])
def test_a_code_outside_the_scale_is_named(route, code):
    create(route.database, "a +1 b, b -1 c", f"5 3 {code}")
    keys = {"opinionRange": [1, 5], "defaultOpinion": 3}
    advice = advised_keys(routes.refusal(route, "measures.stats", **WEIGHTED, **keys))
    assert overall(route, **keys, **advice) == (3 / 4, [DEFAULTED])
    by_value = {"5": 5, "3": 3, str(code): None}
    assert overall(route, **keys, opinionValues=by_value) == (3 / 4, [DEFAULTED])


def test_a_code_inside_a_widened_scale_is_warned_of(route):
    create(route.database, "a +1 b, b -1 c", "5 3 99")
    (warning,) = overall(route, opinionRange=[3, 99])[1]
    assert advised_keys(warning) == {"missingOpinions": [99]}
    assert overall(route, opinionRange=[3, 99], missingOpinions=[])[1] == []


def test_a_word_may_be_a_code(route, run):
    create(route.database, "a +1 b, b -1 c", "1 0 0")
    route.database.run("MATCH (n {name: 'b'}) SET n.opinion = 'DK'")
    assert "`missingOpinions`" in routes.refusal(route, "measures.stats", **WEIGHTED)
    assert overall(route, missingOpinions="DK", defaultOpinion=0) == (3 / 4, [DEFAULTED])
    flags = "--missing-opinions", "DK", "--default-opinion", "0"
    for opinions, more in (
        ("id,opinion\na,1\nb,DK\nc,0\n", ()),
        ("id,opinion,before\na,0,1\nb,0,DK\nc,0,0\n", ("--opinion-property", "before")),
        ("id,opinion\na,R\nb,DK\nc,I\n", ("--opinion-values", '{"R": 1, "I": 0}')),
    ):
        assert summary(run(PATH, opinions, *flags, *more, command="measures")) == (3, 2, 3 / 4)


@pytest.mark.parametrize("code", [-999, 99, -98])
def test_a_weight_that_looks_like_a_code(route, run, code):
    create(route.database, f"a +1 b, b -1 c, a {code} c", "1 0 0")
    keys = advised_keys(overall(route)[1][0])
    assert keys == {"missingWeights": [code]}
    message = routes.refusal(route, "measures.stats", **WEIGHTED, **keys)
    assert "no ties, pass defaultWeight: 0.0" in message
    assert overall(route, **keys, defaultWeight=0.0)[0] == 3 / 4
    assert overall(route, missingWeights=[])[1] == []
    matrix = f"*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 1 {code}\n1 0 -1\n{code} -1 0\n"
    for edges in (matrix, f";a;b;c\na;0;1;{code}\nb;1;0;-1\nc;{code};-1;0\n"):
        flags = as_flags(advised_keys(run(edges, OPINIONS).stderr))
        assert summary(run(edges, OPINIONS, *flags, command="measures")) == (3, 2, 3 / 4)


def test_large_weights_among_large_ones_are_no_codes():
    edges = EDGES.assign(weight=[99, -40])
    assert SignedGraph.from_pandas(edges).centrality.stats().warnings == []


def test_an_array_follows_the_rules_of_a_matrix_in_a_file():
    nan, opinions = np.nan, [1, 0, 0]
    gappy = SignedGraph.from_scipy([[nan, 1, nan], [1, nan, -1], [nan, -1, nan]], opinions)
    coded = SignedGraph.from_scipy([[0, 1, -999], [1, 0, -1], [-999, -1, 0]], opinions)
    for stats in (gappy.measures.stats(), coded.measures.stats(missing_weights=-999)):
        assert pytest.approx(stats.overall_opinion) == 3 / 4
        assert stats.warnings == ["1 missing entry gave no edge."]
    ratings = np.array([[nan, 10, 2], [10, nan, 0], [2, 0, nan]])

    def measured(matrix, **options):
        return SignedGraph.from_scipy(matrix, opinions, **options).measures.stats(
            weight_range=(0, 10)
        )

    assert measured(pd.DataFrame(ratings)).overall_opinion == pytest.approx(9 / 16)
    with pytest.raises(DataError, match="pass keep_zeros=True"):
        measured(np.nan_to_num(ratings))
    assert measured(np.nan_to_num(ratings), keep_zeros=False).relationship_count == 2
    assert measured(np.nan_to_num(ratings), keep_zeros=True).overall_opinion == pytest.approx(
        9 / 16
    )


def test_a_type_without_weights_is_named(route):
    create(route.database, "a +1 b, b -1 c, a FOLLOWS c", "1 0 0")
    route.database.run("MATCH (a {name: 'a'}) CREATE (a)-[:LIVES_IN]->(:Town)")
    message = routes.refusal(route, "measures.stats", **WEIGHTED)
    assert "Only `RATES` has `weight`. To leave `FOLLOWS`, `LIVES_IN` out" in message
    assert ("defaultWeight" in message, "To analyse only the `User` nodes" in message) == (
        False,
        True,
    )
    assert overall(route, **advised_keys(message) | {"nodeLabels": "User"}) == (3 / 4, [])
    hostile = routes.refusal(route, "measures.stats", **WEIGHTED, negativeTypes="FOLLOWS")
    assert advised_keys(hostile)["relationshipTypes"] == ["RATES", "FOLLOWS"]


def test_a_type_without_weights_is_named_in_a_frame():
    edges = pd.concat([EDGES.assign(type="R"), EDGES[:1].assign(type="SEES", weight=np.nan)])
    with pytest.raises(DataError, match=r"Only `R` has `weight`.*relationshipTypes: \['R'\]"):
        SignedGraph.from_pandas(edges).centrality.stats()


@pytest.mark.parametrize("weight", ["", "99", "-999"])
@pytest.mark.parametrize(("default", "expected"), [(0, 3 / 4), (1, 1 / 2)])
def test_a_missing_weight_keeps_the_sign_beside_it(run, weight, default, expected):
    text = f"source,target,weight,sign\na,b,1,1\nb,c,1,-1\na,c,{weight},-1\n"
    keys = {"missingWeights": [int(weight or 7)], "defaultWeight": default}
    assert summary(run(text, OPINIONS, *as_flags(keys), command="measures"))[2] == expected
    edges, opinions = pd.read_csv(io.StringIO(text)), {"a": 1, "b": 0, "c": 0}
    for graph in (
        SignedGraph.from_pandas(edges, opinions),
        SignedGraph.from_pandas(edges, opinions, sign="sign"),
        SignedGraph.from_networkx(nx.from_pandas_edgelist(edges, edge_attr=True), opinions),
    ):
        assert graph.measures.stats(**keys).overall_opinion == pytest.approx(expected)


def test_loading_again_with_the_advised_codes_removes_them(load, database):
    files = {"edges": PATH + "a,c,-999\n", "opinions": "a,1\nb,99\nc,0\n"}
    flags = as_flags(advised_keys(load(**files).stderr))
    assert "--replace" in load(files["edges"], *flags, opinions=files["opinions"]).stderr
    assert database.value("MATCH (n) RETURN count(n.opinion)") == 3
    load(files["edges"], *flags, "--replace", opinions=files["opinions"])
    assert database.value("MATCH (n) RETURN count(n.opinion)") == 2
    assert database.value("MATCH ()-[r]->() RETURN [count(r), count(r.weight)]") == [3, 2]


def test_load_says_when_an_earlier_load_is_still_there(load):
    typed = "source,target,type,weight\na,b,friend,1\nb,c,enemy,-1\n"
    assert "also has" not in load(typed).stderr + load(typed).stderr
    stderr = load(typed, "--type-column", "type", "--add").stderr
    assert "has beside these files: 0 nodes and 2 relationships" in stderr


def test_a_hostile_type_without_weights_is_advised_a_default(route):
    create(route.database, "a +1 b, b BLOCKS c", "1 0 0")
    message = routes.refusal(route, "measures.stats", **WEIGHTED, negativeTypes="BLOCKS")
    assert "friendships" not in message
    assert overall(route, negativeTypes="BLOCKS", **advised_keys(message))[0] == 3 / 4
