"""Each format gives the right graph, or a refusal that names the cause. Nothing is lost unsaid."""

import csv
import io
import json
import pickle
import subprocess

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from scipy import sparse

from signfj_neo4j import SignedGraph
from tests.stores.files.test_files import counts
from tests.support.processes import SIGNFJ, environment

NAMED, NUMBERED = "a,1\nb,0\nc,0\n", "1,1\n2,0\n3,0\n"
PATH = nx.Graph([("a", "b", {"weight": 1.0}), ("b", "c", {"weight": -1.0})])
MATRIX = nx.to_pandas_adjacency(PATH)
ENEMY = "--negative-types", "ENEMY"


@pytest.fixture
def read(run):
    def read(content, *flags, opinions=None):
        flags += ("--stats",) if opinions else ("--stats", "--default-opinion", "0")
        return run(content, opinions, *flags)

    return read


def graphml(body, keys='<key id="w" for="edge" attr.name="weight" attr.type="double"/>'):
    return f'<graphml xmlns="urn:graphml">{keys}{body}</graphml>'


def edge(source, target, more="", **data):
    values = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
    return f'<edge source="{source}" target="{target}" {more}>{values}</edge>'


def graph(*edges, more=""):
    return f'<graph {more}><node id="a"/><node id="b"/><node id="c"/>{"".join(edges)}</graph>'


def gexf(*edges, declared=""):
    nodes = "".join(f'<node id="{n}" label="{name}"/>' for n, name in enumerate("abc"))
    body = f"{declared}<nodes>{nodes}</nodes><edges>{''.join(edges)}</edges>"
    return f"<gexf><graph>{body}</graph></gexf>"


AB, BC = edge("a", "b", w=1), edge("b", "c", w=-1)
SIGN = (
    '<attributes class="edge"><attribute id="0" title="sign" type="integer">'
    "<default>1</default></attribute></attributes>"
)
NEGATIVE = '<attvalues><attvalue for="0" value="-1"/></attvalues>'
VERTICES = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'
APOC = "_id,_labels,id,weight,_start,_end,_type,weight\n"

THE_PATH = {
    "NetworkX's GraphML": "\n".join(nx.generate_graphml(PATH)),
    "NetworkX's GEXF": "\n".join(nx.generate_gexf(PATH)),
    "NetworkX's GML": "\n".join(nx.generate_gml(PATH)),
    "NetworkX's Pajek": "\n".join(nx.generate_pajek(PATH)),
    "NetworkX's edge list": "\n".join(nx.generate_edgelist(PATH)),
    "that with commas and NumPy": "# x\na,b,{'weight': np.float64(1.0)}\nb,c,{'weight': -1}\n",
    "node-link, links": json.dumps(nx.node_link_data(PATH, edges="links")),
    "node-link, edges": json.dumps(nx.node_link_data(PATH, edges="edges"), indent=2),
    "Cytoscape": json.dumps(nx.cytoscape_data(PATH)),
    "D3 by place": '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": '
    '[{"source": 0, "target": 1, "value": 1}, {"source": 1, "target": 2, "value": -1}]}',
    "records": nx.to_pandas_edgelist(PATH).to_json(orient="records"),
    "lines of records": nx.to_pandas_edgelist(PATH).to_json(orient="records", lines=True),
    "igraph's GML": 'Creator "x"\ngraph\n[\nnode [ id 0 name "a" ] node [ id 1 name "b" ] '
    'node [ id 2 name "c" ]\nedge [ source 0 target 1 weight 10e-01 ]\n'
    "edge [ source 1 target 2 weight -1 ] ]",
    "a default for all": graphml(
        graph(edge("a", "b"), BC), '<key id="w" attr.name="weight"><default>1</default></key>'
    ),
    "edges that share an id": graphml(
        graph(*[edge("a", "b", 'id="e"', w=0.5)] * 2, edge("b", "c", 'id="e"', w=-1))
    ),
    "a nested graph": graphml(
        f'<graph><node id="a"/><node id="b"><graph><node id="c"/>{BC}</graph></node>{AB}</graph>'
    ),
    "weight and sign": graphml(graph(edge("a", "b", w=1, sign=1), edge("b", "c", w=1, sign=-1))),
    "Gephi leaves 1 out": gexf(
        '<edge source="0" target="1"/><edge source="1" target="2" weight="-1"/>'
    ),
    "GEXF's default": gexf(
        f'<edge source="0" target="1"/><edge source="1" target="2">{NEGATIVE}</edge>', declared=SIGN
    ),
    "Pajek's times": VERTICES + "*Edges\n1 2 [1-5, 7]\n2 3 -1 [2-*]\n",
    "Pajek's attributes": VERTICES + '*Edges\n1 2 c Blue sign 1\n2 3 1 sign "-1" w 3\n',
    "Pajek's project": f"*Network x\n{VERTICES}*Edges\n1 2\n2 3 -1\n"
    "*Partition p\n*Vertices 3\n1\n1\n2\n",
    "two modes": '*Vertices 3 1\n1 "b"\n2 "a"\n3 "c"\n*Matrix\n1 -1\n',
    "a table with a sign": "source,target,weight,sign\na,b,1,+\nb,c,1,-\n",
    "signs as words": "source,target,sign\na,b,Positive\nb,c,negative\n",
    "a header that only names the weight": "a,b,weight\na,b,1\nb,c,-1\n",
    "Browser's names": "a.name,r.weight,b.name\na,1,b\nb,-1,c\n",
    "neo4j-admin": ":START_ID(P),weight:int,:END_ID(P),:TYPE\na,1,b,R\nb,-1,c,R\n",
    "APOC's CSV": APOC + "7,:P,a,80,,,,\n8,:P,b,70,,,,\n9,:P,c,,,,,\n,,,,7,8,R,1\n,,,,8,9,R,-1\n",
    "pandas' matrix": MATRIX.to_csv(),
    "with a corner": MATRIX.rename_axis("who").to_csv(sep=";", decimal=","),
    "columns in another order": MATRIX[list("cab")].to_csv(),
    "names above only": MATRIX.to_csv(index=False),
    "names beside only": MATRIX.to_csv(header=False),
    "R's write.table": '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 -1\n"c" 0 -1 0\n',
    "R's own column names": '"","V1","V2","V3"\n"a",0,1,0\n"b",1,0,-1\n"c",0,-1,0\n',
    "a title and gaps": "Who likes whom,,,\n,a,b,c\na,-,1,\nb,1,-,-1\nc,,-1,-\n",
    "a triangle": ",a,b,c\na,,,\nb,1,,\nc,0,-1,\n",
    "a pivot table": nx.to_pandas_edgelist(PATH)
    .pivot(index="source", columns="target", values="weight")
    .to_csv(),
    "signs as symbols": ",a,b,c\na,0,+,0\nb,+,0,-\nc,0,-,0\n",
    "R's row names": "source target weight\n1 a b 1\n2 b c -1\n",
    "D3 by place, as text": '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": '
    '[{"source": "0", "target": 1.0, "value": 1}, {"source": 1, "target": 2, "value": -1}]}',
    "numbers in a pivot table": ",2,3\n1,1,0\n2,0,-1\n",
    "numbers above only": "3,1,2\n0,0,-1\n0,0,1\n-1,1,0\n",
    "numbers beside only": "3,0,0,-1\n1,0,0,1\n2,-1,1,0\n",
    "numbers beside pandas' own": ",0,1,2\n1,0,1,0\n2,1,0,-1\n3,0,-1,0\n",
    "numbers in pandas' nameless list": ",0,1,2\n0,1,2,1\n1,2,3,-1\n",
    "numbers as NumPy and R write them": "1.000000000000000000e+00 2e+00 1\n2 3.0 -1\n",
    "numbers only": "0 1 0\n1 0 -1\n0 -1 0\n",
    "NumPy's savetxt": "\n".join(" ".join(f"{x:.18e}" for x in row) for row in MATRIX.to_numpy()),
    "a general array": "%%MatrixMarket matrix array real general\n3 3\n"
    "0\n1\n0\n1\n0\n-1\n0\n-1\n0\n",
    "counts in words": "vertices: 3 edges: 2\n1 2 1\n2 3 -1\n",
    "counts in numbers": "3 2\n1 2 1\n2 3 -1\n",
    "counts as in DIMACS": "p tw 3 2\n1 2 1\n2 3 -1\n",
}
BY_NUMBER = ("numbers", "NumPy's savetxt", "a general array", "counts")


@pytest.mark.parametrize("name", THE_PATH)
def test_the_path(read, name):
    result = read(THE_PATH[name], opinions=NUMBERED if name.startswith(BY_NUMBER) else NAMED)
    assert result.exit_code == 0, result.stderr
    summary = json.loads(result.stdout)
    assert (summary["nodeCount"], summary["warnings"]) == (3, [])
    spread = [summary["distribution"][key] for key in ("min", "p50", "max")]
    assert spread == pytest.approx([-1 / 8, 1 / 4, 5 / 8])


def _relationship(start, end, kind):
    ends = {"start": {"id": start}, "end": {"id": end}}
    return json.dumps({"type": "relationship", "id": "0", "label": kind, **ends})


SETTLED = {
    "APOC's types": (
        graphml(
            graph(
                *(
                    edge(a, b, f'label="{t}"', label=t, w=1)
                    for a, b, t in (("a", "b", "R"), ("b", "c", "ENEMY"))
                )
            )
        ),
        ENEMY,
    ),
    "a type among the attributes": (
        graphml(graph(edge("a", "b", type="R"), edge("b", "c", type="ENEMY"))),
        ENEMY,
    ),
    "GEXF's kinds": (
        gexf('<edge source="0" target="1"/><edge source="1" target="2" kind="ENEMY"/>'),
        ENEMY,
    ),
    "APOC's JSON": (_relationship("a", "b", "R") + "\n" + _relationship("b", "c", "ENEMY"), ENEMY),
    "Browser's type": ("a.name,type(r),b.name\na,R,b\nb,ENEMY,c\n", ENEMY),
    "relations": (VERTICES + '*Arcs :1 "R"\n1 2 1\n*Arcs :2 "ENEMY"\n2 3 1\n', ENEMY),
    "relations by line": (
        VERTICES + '*Arcs :1 "R"\n*Arcs :2 "ENEMY"\n*Arcs\n1: 1 2\n2: 2 3\n',
        ENEMY,
    ),
    "a sign beside a named weight": (THE_PATH["weight and sign"], ("--weight-column", "weight")),
    "a sign of another name": ("u,v,w,x\na,b,1,3\nb,c,1,-2\n", ("--sign-column", "x")),
    "a sign that is none": ("u,v,w,sign\na,b,1,Leo\nb,c,-1,Aries\n", ("--sign-column", "none")),
    "the second graph": (
        graphml(graph(AB, more='id="G"') + graph(AB, BC, more='id="H"')),
        ("--graph", "H"),
    ),
    "the second network": (
        f"*Network\n{VERTICES}*Arcs\n1 2\n*Network\n{VERTICES}*Arcs\n1 2\n2 3 -1",
        ("--graph", "2"),
    ),
}


@pytest.mark.parametrize(("content", "flags"), SETTLED.values(), ids=SETTLED)
def test_the_path_with_a_flag(read, content, flags):
    result = read(content, *flags, opinions=NAMED)
    assert result.exit_code == 0, result.stderr
    assert json.loads(result.stdout)["overallOpinion"] == pytest.approx(3 / 4)
    assert read(content, opinions=NAMED).stderr


def test_attributes_without_a_declared_type_are_numbers_where_they_all_are(run):
    keys = "".join(f'<key id="{name}" attr.name="{name}"/>' for name in ("opinion", "k", "weight"))
    nodes = "".join(
        f'<node id="{name}"><data key="opinion">{s}</data><data key="k">{k}</data></node>'
        for name, s, k in (("a", "1.0", 3), ("b", "0.0", 1))
    )
    content = graphml(f"<graph>{nodes}{edge('a', 'b', weight=1)}</graph>", keys)
    rows = json.loads(run(content, None, "--stubbornness-property", "k").stdout)
    assert [row["expressedOpinion"] for row in rows] == pytest.approx([6 / 7, 3 / 7])


def test_opinions_go_by_name_if_their_header_says_so(read):
    pajek = '*Vertices 3\n1 "2"\n2 "3"\n3 "1"\n*Edges\n1 2 -1\n3 1 1\n'
    for heading, overall in (("name", 3 / 4), ("id", 1 / 2)):
        result = read(pajek, opinions=f"{heading},opinion\n{NUMBERED}")
        assert json.loads(result.stdout)["overallOpinion"] == pytest.approx(overall)
    assert "Head their column `id` or `name`" in read(pajek, opinions=NUMBERED).stderr


ALL_FRIENDS = "0,1,1\n1,0,1\n1,1,0\n"


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        ("0,1,1,0\n0,0,-1,1\n1,0,0,-1\n-1,1,0,0\n", (), (4, 8, 3)),
        ("% asym signed\n% 3 3 3\n1 2 1\n2 3 -1\n1 3 1\n", (), (3, 3, 1)),
        ("1 2 1\n2 3 -1\n1 3 1\n", (), (3, 3, 1)),
        ("0 1 1\n1 2 -1\n2 0 1\n", (), (3, 3, 1)),
        ("source,target,weight\n0,1,1\n1,0,-1\n1,2,0\n", (), (3, 3, 1)),
        ("1 2 1 99\n2 3 -1 98\n1 3 1 97\n3 4 1 96\n", (), (4, 4, 1)),
        ("0,1,2\n10,20,1\n20,30,1\n", ("--header",), (3, 2, 0)),
        (",20,30,40\n10,1,0,-1\n20,0,-1,0\n30,0,0,1\n", (), (4, 4, 2)),
        (ALL_FRIENDS, ("--matrix",), (3, 3, 0)),
        (ALL_FRIENDS, ("--no-matrix",), (2, 3, 0)),
        (MATRIX.to_csv(), ("--directed",), (3, 4, 2)),
        (",u,v,w\nu,0,1,0\nv,0,0,-1\nw,0,0,0\n", (), (3, 2, 1)),
        (
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 -1\n",
            ("--directed",),
            (2, 2, 2),
        ),
        (
            "graph [ node [id 1] node [id 2]" + " edge [source 1 target 2 value -1]" * 2 + "]",
            (),
            (2, 2, 2),
        ),
        (
            '{"multigraph": false, "links": ['
            + ", ".join(['{"source": 1, "target": 2, "sign": -1}'] * 2)
            + "]}",
            (),
            (2, 2, 2),
        ),
        (gexf('<edge source="0" target="1" weight="-1" type="mutual"/>'), (), (3, 2, 2)),
        ("x,y,since\n1,2,2019\n", ("--weight-column", "none", "--negative-types", "[]"), (2, 1, 0)),
    ],
)
def test_counts(read, content, flags, expected):
    result = read(content, *flags)
    assert result.exit_code == 0, result.stderr
    assert counts(json.loads(result.stdout)) == expected


def test_a_symmetric_matrix_that_scipy_saves_as_general(read):
    upper = sparse.triu(sparse.random_array((150, 150), density=0.05, rng=1), 1)
    upper.data -= 0.3
    saved, s = io.BytesIO(), np.sin(np.arange(150))
    scipy.io.mmwrite(saved, upper + upper.T)
    assert b"general" in saved.getvalue()
    opinions = pd.Series(s, range(1, 151)).to_csv(header=False)
    for directed in (None, True):
        result = read(
            saved.getvalue(),
            *["--directed", "--aggregation", "none"] * bool(directed),
            opinions=opinions,
        )
        summary = json.loads(result.stdout)
        same = SignedGraph.from_scipy(upper + upper.T, s, directed=directed).opinions.stats(
            aggregation="NONE"
        )
        assert summary["relationshipCount"] == upper.nnz * (2 if directed else 1)
        assert summary["distribution"] == pytest.approx(same.distribution, abs=1e-7)
        assert ("Pass --directed" in result.stderr) == (not directed)


NOTED = [
    (graphml(graph(AB, BC, "<hyperedge/>" * 2)), "2 hyperedges"),
    (graphml(graph(AB, BC, edge("a", "c", 'directed="true"', w=1))), "only some of its edges"),
    (graphml(graph(AB, edge("b", "z", w=-1))), "nodes that it does not list"),
    (graphml(graph(AB, edge("b", "c", w=1, mood="hostile"))), "`mood` went unused"),
    (gexf('<edge source="0" target="1" weight="-1" end="2019"/>'), "the times of 1 edge"),
    (THE_PATH["Pajek's times"], "the times of 2 edges"),
    (VERTICES + '*Arcs\n1 2 1 l "hates" p Dots\n', "`l`, `p` went unused"),
    (THE_PATH["Pajek's project"], "'*Partition p' on line 9 went unused"),
    (THE_PATH["weight and sign"], "Weight and sign are columns `weight` and `sign`"),
    (THE_PATH["numbers only"], "numbered from 1 to 3"),
    (",a,b,c\na,0,NA,1\nb,-1,0,0\nc,0,0,0\n", "1 of its entries are unknown"),
    ("a,b,1\nb,a,1\nb,c,-1\nc,b,-1\n", "and counted twice"),
    ("who,whom,warmth\na,b,1\nb,c,-1\n", "weight are columns `who`, `whom` and `warmth`"),
    ("a,b,1\nb,NA,-1\n", "'NA' was taken for the name of a node"),
    ('{"links": [{"source": 1, "target": 2, "sign": -1}], "foes": [{}]}', "the list `foes`"),
    ("a,b,5\nb,c,1\n", "No value of `weight` is negative in 2"),
]


def test_an_export_whose_nodes_share_no_label_is_doubted(read):
    result = read(APOC + "7,:P,a,,,,,\n8,:Film,b,,,,,\n,,,,7,8,R,-1\n")
    assert (result.exit_code, "1 `Film`, 1 `P`" in result.stderr) == (3, True)


@pytest.mark.parametrize(("content", "words"), NOTED, ids=[words for _, words in NOTED])
def test_what_is_passed_over_is_said(read, content, words):
    result = read(content)
    assert (result.exit_code, words in result.stderr) == (0, True), result.stderr


REFUSED = [
    ("a.name,b.name,r.since\na,b,2019\nb,c,2021\n", "--weight-column"),
    ("who,whom,calls\na,b,3\nb,c,4\n", "--weight-column"),
    ("year,who,whom\n2019,7,8\n2021,8,9\n", "--source-column"),
    ("1 2 1407470400\n2 3 1376539200\n", "--weight-column"),
    ("1,7,8\n-1,8,9\n", "--source-column"),
    ("3 3 2\n1 2 1\n2 3 -1\n", "--skip-rows 1"),
    ("Network of 3 people here\n1 2 1\n2 3 -1\n", "--skip-rows 1"),
    ("a,b,likes\nb,c,hates\nc,a,likes\n", "--type-column"),
    (":START_ID(User),:END_ID(Film),weight\n1,1,5\n", "bipartite"),
    ("u,v,weight,hate\na,b,1,\nb,c,,-3\n", "line 3: the weight is missing, but `hate` has"),
    ("0,1,2\n10,20,1\n20,30,-1\n", "--header"),
    ("0,1,2\n0,2,1\n1,2,-1\n2,3,1\n", "--header"),
    ("u,v,w\n1,2,1\n2,null,-1\n", "line 3: an id is missing"),
    ("u,v,w\na,b,1\nb,#N/A,-1\n", "line 3: an id is missing"),
    (
        ",a,b,c,Summe\na,0,2,0,2\nb,2,0,-1,1\nc,0,-1,0,-1\nSumme,2,1,-1,2\n",
        "'Summe' looks like totals",
    ),
    (",a,b,c,Suma\na,0,2,0,2\nb,2,0,-1,1\nc,0,-1,0,-1\n", "'Suma' looks like totals"),
    (",a,b,c\na,about 0,1,0\nb,1,0,-1\nc,0,-1,0\n", "line 2: the weight 'about 0'"),
    (",20,30\n1,1,0\n2,0,-1\n", "not the same nodes"),
    ("target,weight,sign\na,1,1\n", "no column for the source"),
    ("# a\nb 2\n# b\nc -3\n", "LGL"),
    (ALL_FRIENDS, "--matrix"),
    ("0,1,1,0,1\n0,0,-1,1,0\n1,0,0,-1,1\n-1,1,0,0,0\n", "looks like a matrix"),
    (",x,y\na,1,-1\nb,0,1\n", "not the same nodes ('x' and 'a')"),
    (",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", "totals"),
    (",a,a\na,0,1\na,1,0\n", "'a' is empty or repeated"),
    (
        MATRIX.to_csv().replace("-1.0,0.0\n", "-1x,0.0\n").replace(",a,b,c", ",a,b,c,d")
        + "d,0,0,0,0\n",
        "line 4: the weight '-1x'",
    ),
    ("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", "count twice"),
    ("u,v,weight,sign\na,b,2,1\nb,c,1,0\n", "line 3: '0' in `sign`"),
    (graphml(graph(AB) + graph(BC)), "2 graphs. Choose one with --graph"),
    (graphml(graph(AB, edge("b", "c"))), "the edge from b to c: the weight is missing"),
    (graphml(graph('<node id="a"/>', AB)), "two nodes 'a'"),
    (graphml(graph('<edge source="a"/>')), "has no target"),
    (
        gexf(
            f'<edge source="0" target="1">{NEGATIVE}{NEGATIVE.replace("-", "")}</edge>',
            declared=SIGN,
        ),
        "changes over time",
    ),
    ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "not sound GML"),
    ('{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}', "no node's id"),
    ('{"a": {"b": {"weight": 1}}}', "node-link"),
    ('{"nodes": [', "not sound JSON"),
    ("a b {'weight': 1}\nc {'weight': 1}\n", "line 2"),
    ("DL n=3\nformat = fullmatrix\ndata:\n0 1 0\n1 0 -1\n0 -1 0\n", "UCINET DL"),
    ("digraph G {\n graph [rankdir=LR];\n a -> b [weight=1];\n}", "Graphviz DOT"),
    ("nodedef>name VARCHAR\na\nedgedef>node1,node2\n", "GDF"),
    ("c roads\np sp 2 1\na 1 2 5\n", "DIMACS"),
    ('<?xml version="1.0"?><gxl/>', "neither GraphML nor GEXF"),
    ("<!DOCTYPE html><html>", "a web page"),
    (pickle.dumps(PATH), "pickle"),
]


@pytest.mark.parametrize(("content", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_refusals(read, content, words):
    result = read(content)
    assert (result.exit_code, words in result.stderr) == (3, True), result.stderr


@pytest.mark.parametrize("flags", [["--graph", "1"], ["--directed"], ["--matrix"]])
def test_a_flag_with_nothing_to_apply_to_is_refused(read, flags):
    assert read("a,b,1\nb,c,-1\nc,d,1\nd,e,1\ne,a,1\n", *flags).exit_code == 3


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_names_that_the_outputs_encoding_lacks(tmp_path, form):
    (tmp_path / "edges").write_text("Łukasz,Zoë,-1\n", "utf-8")
    flags = "--edges", tmp_path / "edges", "--default-opinion", "0", "--format", form
    shown = subprocess.check_output(
        [*SIGNFJ, "opinions", *flags], env=environment(PYTHONIOENCODING="cp1252")
    )
    if form == "table":
        assert [line.split()[0] for line in shown.decode("cp1252").splitlines()[1:]] == [
            "Zoë",
            r"\u0141ukasz",
        ]
    else:
        rows = json.loads(shown) if form == "json" else csv.DictReader(io.StringIO(shown.decode()))
        assert [row["node"] for row in rows] == ["Zoë", "Łukasz"]
