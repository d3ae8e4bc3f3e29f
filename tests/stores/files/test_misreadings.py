"""Files that could pass for another graph. Unless a case says otherwise, each holds the path.

The path is a +1 b, b -1 c with the opinions 1, 0, 0, and its overall opinion is 3/4.
"""

import json

import networkx as nx
import pytest

from tests.support import data
from tests.support.advice import advised_flag, advised_keys, as_flags
from tests.support.dense import Dense

PATH = "from,to,weight\na,b,1\nb,c,-1\n"
OPINIONS = "id,opinion\na,1\nb,0\nc,0\n"


@pytest.fixture
def measure(run):
    return lambda edges, opinions, *flags: run(edges, opinions, *flags, command="measures")


def summary(result):
    assert result.exit_code == 0, result.stderr
    row = json.loads(result.stdout)
    return row["nodeCount"], row["relationshipCount"], pytest.approx(row["overallOpinion"])


def refusal(result, code=3):
    assert (result.exit_code, result.stdout) == (code, "")
    return result.stderr


def path_graph(kind=nx.Graph, **opinions):
    graph = kind([("a", "b", {"weight": 1}), ("b", "c", {"weight": -1})])
    nx.set_node_attributes(graph, opinions, "opinion")
    return graph


def apoc_lines(ids, *, nodes=True):
    ends = [{"id": str(n), "labels": ["P"], "properties": {"id": own}} for n, own in enumerate(ids)]
    ties = [
        {"type": "relationship", "id": str(n), "label": "R", "properties": {"weight": weight}}
        | {"start": ends[n], "end": ends[n + 1]}
        for n, weight in enumerate([1, -1])
    ]
    return "\n".join(map(json.dumps, [{"type": "node", **end} for end in ends if nodes] + ties))


def igraph(name, ids):
    nodes = "".join(
        f'<node id="n{n}"><data key="v">{own}</data></node>' for n, own in enumerate(ids)
    )
    return (
        f'<graphml><key id="v" for="node" attr.name="{name}" attr.type="double"/>'
        '<key id="w" for="edge" attr.name="weight" attr.type="double"/>'
        f'<graph edgedefault="undirected">{nodes}<edge source="n0" target="n1"><data key="w">1'
        '</data></edge><edge source="n1" target="n2"><data key="w">-1</data></edge>'
        "</graph></graphml>"
    )


def elements(*, grouped):
    nodes = [{"data": {"id": name}} | ({"group": "nodes"} if grouped else {}) for name in "abc"]
    edges = [
        {"data": {"id": a + b, "source": a, "target": b, "weight": weight}}
        for a, b, weight in path_graph().edges(data="weight")
    ]
    return [*edges, *nodes]


READ = {
    "APOC's JSON": (apoc_lines([1, 2, 0]), "1,1\n2,0\n0,0\n"),
    "APOC's relationships alone": (apoc_lines([2.0, 0.0, 1.0], nodes=False), "2,1\n0,0\n1,0\n"),
    "APOC's typed CSV": (
        "_id:id;_labels:label;id:long;opinion:float;_start:id;_end:id;_type:label;weight:int\n"
        "7;:P;1;1;;;;\n8;:P;2;0;;;;\n9;:P;3;0;;;;\n;;;;7;8;R;1\n;;;;8;9;R;-1\n",
        None,
    ),
    "igraph's ids": (igraph("id", [40, 5, 600]), "40,1\n5,0\n600,0\n"),
    "igraph's names": (igraph("name", ["4e1", 5, 6]), "40,1\n5,0\n6,0\n"),
    "Cytoscape's flat list": (json.dumps({"elements": elements(grouped=True)}), OPINIONS),
    "the same without groups": (json.dumps(elements(grouped=False)), OPINIONS),
    "neo4j-admin": (
        "score:IGNORE|:END_ID(P){id-type:string}|:START_ID(P)|weight:int\n9|b|a|1\n9|c|b|-1\n",
        "key:ID(P){label:P}|id:int|stance:IGNORE|opinion:float\na|1|-1|1\nb|2|1|0\nc|3|1|0\n",
    ),
    "long names": (
        "fromCountry;toCountry;treaty;tieSign\na;b;x1;1\nb;c;x2;-1\n",
        OPINIONS,
    ),
    "long names, the target first": (
        "day,TARGET_FORUM,SOURCE_FORUM,POST,LINK_SENTIMENT\n3,b,a,p,1\n4,c,b,q,-1\n",
        OPINIONS,
    ),
    "a matrix of numbered names": (
        "node1\tnode2\tnode3\n0\t1\t0\n1\t0\t-1\n0\t-1\t0\n",
        "node1,1\nnode2,0\nnode3,0\n",
    ),
    "a matrix of letters": ("u,v,w\n0,1,0\n1,0,-1\n0,-1,0\n", "x,opinion\nu,1\nv,0\nw,0\n"),
}


@pytest.mark.parametrize(("edges", "opinions"), READ.values(), ids=READ)
def test_it_is_read_as_the_path(measure, edges, opinions):
    assert summary(measure(edges, opinions)) == (3, 2, 3 / 4)


def test_neo4j_admins_labels_select_nodes(measure):
    nodes = ":ID,opinion,:LABEL\na,1,P;Mayor\nb,0,P\nc,0,P\nd,1,Town\n"
    assert summary(measure(PATH + "a,d,5\n", nodes, "--node-labels", "P")) == (3, 2, 3 / 4)


def typed_gexf():
    graph = nx.Graph([("a", "b", {"type": "ally"}), ("b", "c", {"type": "rival"})])
    return "\n".join(nx.generate_gexf(graph))


UNDIRECTED = {
    "Gephi": ("Source,Target,Type,Id,Weight\na,b,Undirected,7,1\nb,c,Undirected,8,-1\n", ()),
    "Gephi, with types": (
        "source;target;type;kind\na;b;undirected;ally\nb;c;undirected;rival\n",
        ("--negative-types", "rival"),
    ),
    "mixed": ("Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,-1\n", ()),
    "a boolean": ("source,target,directed,weight\na,b,FALSE,1\nb,c,FALSE,-1\n", ()),
    "Cytoscape": (json.dumps(nx.cytoscape_data(path_graph())), ()),
    "graphology": (
        json.dumps(
            [
                {"source": a, "target": b, "undirected": True, **own}
                for a, b, own in path_graph().edges(data=True)
            ]
        ),
        (),
    ),
    "NetworkX's GEXF with types": (typed_gexf(), ("--negative-types", "rival")),
}


@pytest.mark.parametrize(("edges", "flags"), UNDIRECTED.values(), ids=UNDIRECTED)
def test_ties_without_a_direction_take_no_orientation(measure, edges, flags):
    assert summary(measure(edges, OPINIONS, *flags)) == (3, 2, 3 / 4)
    assert "no direction" in refusal(
        measure(edges, OPINIONS, *flags, "--orientation", "natural"), 2
    )


@pytest.mark.parametrize(
    "edges",
    [
        "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Directed,-1\n",
        json.dumps(nx.cytoscape_data(path_graph(nx.DiGraph))),
    ],
)
def test_ties_with_a_direction_keep_it(measure, edges):
    assert summary(measure(edges, OPINIONS, "--orientation", "natural")) == (3, 2, 1 / 2)


RATED = Dense(3, [(0, 1, 1), (0, 2, -0.6), (1, 2, -1)], [1, 0, 0]).z().sum()
NUMBERED = "1,1\n2,0\n3,0\n"


def test_a_zero_on_the_scale_is_a_rating_where_blanks_are_no_ties(measure):
    text = ";a;b;c\na;;4;0,8\nb;4;;0\nc;0,8;0;\n"
    assert summary(measure(text, OPINIONS, "--weight-range", "0", "4")) == (3, 3, RATED)
    without = Dense(3, [(0, 1, 1), (0, 2, -0.6)], [1, 0, 0]).z().sum()
    flag = advised_flag(measure(text, OPINIONS, "--weight-range", "0", "4").stderr)
    assert summary(measure(text, OPINIONS, "--weight-range", "0", "4", *flag)) == (3, 2, without)


@pytest.mark.parametrize(
    "text",
    [
        ",1,2,3\n1,0,10,2\n2,10,0,0\n3,2,0,0\n",
        "*Vertices 3\n*Matrix\n0 10 2\n10 0 0\n2 0 0\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n10\n2\n0\n0\n0\n",
    ],
)
def test_a_zero_in_doubt_is_asked_about_and_either_flag_settles_it(measure, text):
    scale = "--weight-range", "0", "10"
    doubted = measure(text, NUMBERED, *scale)
    assert summary(measure(text, NUMBERED, *scale, "--no-keep-zeros"))[1] == 2
    assert summary(measure(text, NUMBERED, *scale, *advised_flag(refusal(doubted)))) == (
        3,
        3,
        RATED,
    )
    assert "rating" not in measure(text, NUMBERED, "--weight-range", "1", "10").stderr


def test_a_zero_in_one_direction_only_is_not_mirrored(measure):
    text = ",a,b,c\na,,10,\nb,10,,\nc,,0,\n"
    assert summary(measure(text, OPINIONS, "--weight-range", "0", "10"))[1] == 3


@pytest.mark.parametrize(
    "header",
    [
        "userId,movieId,rating",
        "reader,paper,score",
        "kunde,ware,rating",
        "student_id,course_id,score",
        "member,bill,vote",
    ],
)
def test_two_kinds_of_node_with_one_id_are_asked_about(measure, header):
    edges, drawn = header + "\n1,2,1\n1,3,-1\n2,1,-1\n", ("--random-opinions", "uniform")
    merged = measure(edges, None, *drawn)
    assert summary(measure(edges, None, *drawn, *advised_flag(refusal(merged))))[:2] == (5, 3)
    assert summary(measure(edges, None, *drawn, "--no-two-mode"))[:2] == (3, 3)


@pytest.mark.parametrize("header", ["user_id,friend_id", "follower_id,followee_id", "id1,id2"])
def test_two_roles_of_one_kind_are_no_cause_for_a_note(measure, header):
    assert measure(header + ",weight\n1,2,1\n2,3,-1\n", NUMBERED, "--quiet").stderr == ""


def test_a_declared_two_mode_file_is_read_with_the_flag(measure):
    edges, drawn = "% bip signed\n1 1 1\n2 1 -1\n", ("--random-opinions", "uniform")
    flag = advised_flag(refusal(measure(edges, None, *drawn)))
    assert summary(measure(edges, None, *drawn, *flag))[:2] == (3, 2)


@pytest.mark.parametrize(
    ("edges", "name"),
    [
        ("who,a,b,c\na,0,1,0\nb,1,0,-1\nc,0,-1,0\nSum,1,0,-1\n", "'Sum'"),
        ("who;a;b;c;Mean\na;0;1;0;0,3\nb;1;0;-1;0\nc;0;-1;0;-0,3\n", "'Mean'"),
        ("who,a,b,c,Sum\na,0,1,0,1\nb,1,0,-1,0\nc,0,-1,0,-1\nTotal,1,0,-1,0\n", "'Sum'"),
        ("wer,a,b,c\na,0,1,0\nb,1,0,-1\nc,0,-1,0\nGesamt,1,0,-1\n", "'Gesamt'"),
    ],
)
def test_the_totals_of_a_matrix_are_named(measure, edges, name):
    assert f"{name} looks like totals" in refusal(measure(edges, OPINIONS))


@pytest.mark.parametrize(
    ("edges", "opinions", "hostile"),
    [
        ("pupil;Friend 1;Friend 2;Enemy 1\na;b;;\nb;;;c\nc;;;\n", OPINIONS, "Enemy"),
        ("id,age,friend1,friend2,foe1\n1,14,2,,\n2,15,,,3\n3,14,,,\n", NUMBERED, "foe"),
        ("id\tlikes\tdislikes\na\tb\t\nb\t\tc\n", OPINIONS, "dislikes"),
        ("ego,q1_1,q1_2,q2_1,q2_2\na,b,NA,NA,NA\nb,NA,NA,c,NA\nc,NA,NA,NA,NA\n", OPINIONS, "q2"),
    ],
)
def test_a_nomination_table_is_named_and_its_advice_reads_it(measure, edges, opinions, hostile):
    message = refusal(measure(edges, opinions, "--default-weight", "1"))
    assert ("nomination table" in message, f"`{hostile}`" in message) == (True, True), message
    flags = *advised_flag(message), "--negative-types", hostile
    assert summary(measure(edges, opinions, *flags)) == (3, 2, 3 / 4)


@pytest.mark.parametrize(
    "edges",
    [
        "10 20 30\n20 30\n30 40\n",
        "ann,bo,cy\nbo,cy\ncy,di\ndi\n",
        "1: 2 3\n2: 3\n3: 4\n",
        "0\t1\n1\t2\t3\t4\n",
        "#-c\n# GMT Thu\n# \n1 2 3\n2 3\n3 4\n4\n",
    ],
)
def test_an_adjacency_list_is_named_and_its_advice_reads_it(measure, edges):
    drawn = "--random-opinions", "uniform"
    message = refusal(measure(edges, None, *drawn, "--default-weight", "1"))
    assert "adjacency list" in message
    flags = *advised_flag(message), "--negative-types", "[]", "--comments", "#"
    assert summary(measure(edges, None, *drawn, *flags))[1] == 4


def test_a_list_with_a_missing_weight_is_still_read(measure):
    assert summary(measure("1 2\n2 3 -1\n", NUMBERED, "--default-weight", "1")) == (3, 2, 3 / 4)
    flags = "--weight-column", "3", "--default-weight", "-1"
    assert summary(measure("2 3\n3 4 1\n", "4,1\n3,0\n2,0", *flags)) == (3, 2, 3 / 4)


@pytest.mark.parametrize(
    "edges",
    [
        "from;to;kind;weight\na;b;RATES;1\na;c;SEES;\nb;c;RATES;-1\n",
        "from,to,type,weight,sign\na,b,RATES,1,+\na,c,SEES,,\nb,c,RATES,1,-\n",
    ],
)
def test_a_type_without_weights_is_named_and_can_be_left_out(measure, edges):
    flags = as_flags(advised_keys(refusal(measure(edges, OPINIONS))))
    assert summary(measure(edges, OPINIONS, *flags)) == (3, 2, 3 / 4)


def test_the_times_of_nodes_are_said_to_go_unused(measure):
    text = "\n".join(nx.generate_gexf(path_graph()))
    text = text.replace('<node id="a"', '<node start="2001" id="a"')
    text = text.replace('label="b" />', '><spells><spell end="2003"/></spells></node>')
    assert "the times of 2 nodes went unused" in measure(text, OPINIONS).stderr


@pytest.mark.parametrize(
    ("opinions", "scale"), [("a,1\nb,3\nc,3\n", ("5", "1")), ("a,-4\nb,0\nc,0\n", ("4", "-4"))]
)
def test_a_scale_may_run_downwards(measure, opinions, scale):
    assert summary(measure(PATH, opinions, "--opinion-range", *scale)) == (3, 2, 3 / 4)
    assert summary(measure("a,b,1\nb,c,7\n", OPINIONS, "--weight-range", "7", "1")) == (3, 2, 3 / 4)


NEW_WARNINGS = (
    "may be a code",
    "may be codes",
    "nobody is against",
    "kinds of node",
    "rating",
    "adjacency list",
    "nomination",
)


@pytest.mark.parametrize(
    ("edges", "flags"),
    [
        ("soc-sign-bitcoinalpha.csv.gz", ()),
        ("wikielections.txt", ()),
        ("out.ucidata-gama", ()),
        ("out.moreno_sampson_sampson", ()),
        ("Stranke94.net", ()),
        ("ep7-austria-agri-signed.graphml", ()),
        ("us-house-97.csv", ()),
        ("becker-2017-random-edges.csv", ("--opinion-column", "before")),
    ],
)
def test_the_public_networks_raise_no_false_alarm(measure, edges, flags):
    given = ("--random-opinions", "power-law")
    if flags:
        given = "--opinions", str(data.path("becker-2017-random-nodes.csv")), *flags
    result = measure(None, None, "--edges", str(data.path(edges)), *given)
    assert (result.exit_code, [words for words in NEW_WARNINGS if words in result.stderr]) == (
        0,
        [],
    )
