"""Files as people save them give the clean file's answer, or a message that settles the doubt."""

import csv
import gzip
import io
import json
import lzma
import zipfile

import networkx as nx
import pytest

from signfj_neo4j.stores.files.sources import limits
from tests.support import data
from tests.support.data import OPINIONS
from tests.support.dense import Dense

EDGES = "source,target,weight\nZoë,007,1\n007,NA,-0.5\n"
NUMBERED = "1,1\n2,-0.5\n3,0\n4,0.25\n"
Z = Dense(4, [(0, 1, 1), (1, 2, -0.5)], [1, -0.5, 0, 0.25]).z()


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def answer(result):
    assert result.exit_code == 0, result.stderr
    return {row["node"]: row["expressedOpinion"] for row in json.loads(result.stdout)}


def expected(*ids):
    return pytest.approx(dict(zip(ids or ["Zoë", "007", "NA", "lone"], Z, strict=True)), abs=1e-8)


def body(content):
    return content.partition("\n")[2]


SAVED = {
    "clean": lambda t: t,
    "byte-order mark": lambda t: t.encode("utf-8-sig"),
    "UTF-16": lambda t: t.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda t: t.encode("utf-16-be"),
    "Windows-1252": lambda t: t.encode("cp1252"),
    "decomposed": lambda t: t.replace("ë", "e\u0308"),
    "CRLF": lambda t: t.replace("\n", "\r\n"),
    "CR": lambda t: t.replace("\n", "\r"),
    "semicolons": lambda t: t.replace(",", ";").replace(".", ","),
    "sep=": lambda t: "sep=|\n" + t.replace(",", "|"),
    "spaces": lambda t: t.replace(",", "  "),
    "spaces with decimal commas": lambda t: t.replace(",", " ").replace(".", ","),
    "padded": lambda t: t.replace(",", " , ").replace("\n", "\xa0\n"),
    "quoted": lambda t: "".join('"' + row.replace(",", '","') + '"\n' for row in t.splitlines()),
    "a title": lambda t: "Survey, spring 2024\n\n" + t,
    "a title over spaces": lambda t: "The survey of 2024\n" + t.replace(",", " "),
    "a title and no header": lambda t: "Survey\n" + body(t),
    "no header": body,
    "numbered columns": lambda t: "0,1,2"[: 2 * t.split()[0].count(",") + 1] + "\n" + body(t),
    "a header in a comment": lambda t: "# from a survey\n# " + t,
    "a header in German": lambda t: (
        ",".join(["Wer", "Wen", "Wert"][-t.split()[0].count(",") - 1 :]) + "\n" + body(t)
    ),
    "blank rows": lambda t: "\n,,\n" + t.replace("\n", "\n,,\n\n"),
    "empty columns": lambda t: "".join(
        "," + row.replace(",", ",,") + ",\n" for row in t.splitlines()
    ),
    "capitals": lambda t: t.split()[0].upper() + "\n" + body(t),
    "reversed columns": lambda t: "\n".join(",".join(row.split(",")[::-1]) for row in t.split()),
    "an index column": lambda t: "\n".join(f"{n or ''},{row}" for n, row in enumerate(t.split())),
    "plus and minus": lambda t: t.replace(",1\n", ",+1\n").replace("-", "−"),
    "gzip": lambda t: gzip.compress(t.encode()),
    "xz": lambda t: lzma.compress(t.encode()),
    "zip": lambda t: zipped(**{"a.csv": t, "README.txt": "", "__MACOSX/._a.csv": ""}),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_saved_otherwise(run, save):
    assert answer(run(save(EDGES), OPINIONS)) == expected()
    assert answer(run(EDGES, save(OPINIONS))) == expected()


def _graphml():
    graph = nx.DiGraph([(1, 2, {"Rating": 1.0}), (2, 3, {"Rating": -0.5})])
    return "\n".join(nx.generate_graphml(graph))


FORMATS = {
    "SNAP": "# Nodes: 3\n# FromNodeId\tToNodeId\tSign\n1\t2\t1\n2\t3\t-0.5\n",
    "KONECT": "% asym signed\n% 2 3 3\n1 2 +1 1407470400\n2\t3 -.5 1376539200\n",
    "ids saved as floats": "1.0,2.0,1.0\n2.0,3.0,-0.5\n",
    "Matrix Market": "%%MatrixMarket matrix coordinate real general\n%\n3 3 2\n1 2 1\n2 3 -0,5\n",
    "symmetric": "%%MatrixMarket matrix coordinate real symmetric\n4 4 2\n2 1 1\n3 2 -5e-1\n",
    "array": "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n-0.5\n0\n",
    "Pajek": '*Network x\n*Vertices 3\n1 "a b"\n*Edges\n1 2\n*arcs\n2 3 -0.5 c Red\n',
    "Pajek matrix": "*Vertices 3\n*Matrix\n0 1 0\n1 0 -0.5\n0 -0.5 0\n",
    "GraphML": _graphml(),
}


@pytest.mark.parametrize("content", FORMATS.values(), ids=FORMATS)
def test_formats(run, content):
    assert answer(run(content, NUMBERED)) == expected(1, 2, 3, 4)


def test_signs_as_symbols_and_as_types(run):
    signs = answer(run("a b 1\nb c -1\n", "a 1\nb 0\nc 0"))
    assert answer(run("a b +\nb c −\n", "a 1\nb 0\nc 0")) == signs
    flags = "--type-column", "kind", "--negative-types", "ENEMY"
    assert answer(run("from,to,kind\na,b,FRIEND\nb,c,ENEMY", "a 1\nb 0\nc 0", *flags)) == signs


def test_opinions_may_go_by_a_vertexs_name(run):
    pajek = '*Vertices 3\n1 "Zoë"\n2 "007"\n3 NA\n*Arcs\n1 2 1\n2 3 -0.5\n'
    assert answer(run(pajek)) == expected("1", "2", "3", "lone")


def test_a_guessed_code_page_is_said(run):
    assert "read as Windows-1252, as in 'Zoë'" in run(EDGES.encode("cp1252")).stderr
    assert "read as" not in run(EDGES).stderr + run("a,b,1\n").stderr


@pytest.mark.parametrize("encoding", ["cp1251", "koi8_r", "shift_jis"])
def test_a_flag_names_any_other_encoding(run, encoding):
    edges, opinions = (text.replace("Zoë", "Дима") for text in (EDGES, OPINIONS))
    result = run(edges.encode(encoding), opinions, "--encoding", encoding)
    assert answer(result) == expected("Дима", "007", "NA", "lone")


@pytest.mark.parametrize(
    ("edges", "flags"),
    [
        ("Zoë;007;1.000\n", None),
        ("#old,007,1\n" + body(EDGES), ("--comments", "#")),
        ("source,target,w1,w2\nZoë,007,5,1\n007,NA,6,-0.5", ("--weight-column", "w2")),
        ("source,target,sign,weight\nZoë,007,1,1\n007,NA,-1,-0.5", ("--weight-column", "4")),
        (zipped(a=EDGES, b=""), ("--member", "a")),
    ],
)
def test_an_ambiguity_is_refused_and_its_flag_settles_it(run, edges, flags):
    refused = run(edges)
    assert (refused.exit_code, refused.stdout) == (3, "")
    if flags:
        assert flags[0] in refused.stderr
        assert answer(run(edges, OPINIONS, *flags)) == expected()


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        (EDGES + "\n\nNA,b,much\nb,c,1x\n", "line 6: the weight 'much' is not a plain number"),
        ('source,target,weight,note\na,b,1,"two\nlines"\nb,c,?,\n', "line 4: the weight '?'"),
        ("a,b,oops\nb,c,1\n", "line 1: the weight 'oops'"),
        (EDGES + "a,b,\n", "line 4: the weight is missing. Fill it in, or pass --default-weight"),
        (EDGES + "a,,1\n", "line 4: the target is missing"),
        (EDGES + "a,b,0,5\n", "line 4: this row has more cells than the header"),
        (body(EDGES) + "a,b,0,5\n", "line 3: this row has more cells"),
        (EDGES + "a,b,-\n", "line 4: the weight '-'"),
        (EDGES + "a,b,1e999\n", "line 4"),
        (EDGES + EDGES, "line 4: the weight 'weight'"),
        (EDGES + '"a,b,1\n', "line 4: a quotation mark"),
        ("a;b;1,500\n", "--decimal"),
        ("Trust network 2024\n1 2 1\n2 3 1\n3 1 1\n", "--skip-rows 1"),
        ("0,5,6,1\n1,6,7,-1\n2,7,5,1\n", "--source-column"),
        ("source,target,time\na,b,1407470400\n", "--weight-column"),
        ("山田,佐藤、,1\n".encode("shift_jis"), "--encoding"),
        ("% bip signed\n1 1 1\n", "bipartite"),
        (FORMATS["Matrix Market"].replace("3 3 2", "3 3 3"), "declares 3 entries and has 2"),
        (FORMATS["Matrix Market"].replace("2 3 -", "2 9 -"), "line 5"),
        (FORMATS["Pajek"].replace("-0.5", "x"), "line 7: the weight 'x'"),
        (FORMATS["GraphML"][:-20], "not sound GraphML"),
        (gzip.compress(EDGES.encode())[:-9], "cannot be unpacked"),
        (zipped(**{"[Content_Types].xml": ""}), "Save the sheet as CSV"),
        ("", "no rows"),
        ("a,b,1\nb,c,-\nc,a,1\n", "line 2: the weight '-'"),
        ("a,b,0,9\nb,c,-0,5\n", "line 1: 0,9 may be one number or two"),
        ("#cats,dogs\nb,c\n", "line 1: this may be a comment"),
    ],
)
def test_a_bad_file_is_reported_by_line(run, edges, words):
    result = run(edges)
    assert (result.exit_code, result.stdout) == (3, "")
    assert words in result.stderr


@pytest.mark.parametrize(
    ("opinions", "words"),
    [
        (OPINIONS + "NA,1\n", "line 6: 'NA' has another opinion on line 4"),
        (OPINIONS + "Total,0.75\n", "line 6: this looks like a row of totals"),
        (OPINIONS + "Average,0.2\nStd dev,0.5\n", "line 6: this looks like a row of totals"),
        ("Zoë,1\n007,-\nNA,0\n", "line 2: the opinion '-'"),
        (OPINIONS.replace("007", "7"), "Are they spelt alike"),
        ("user 1,5\nuser 2,3\n", "--opinions-delimiter"),
    ],
)
def test_bad_opinions(run, opinions, words):
    result = run(EDGES, opinions)
    assert (result.exit_code, words in result.stderr) == (3, True)


@pytest.mark.parametrize(
    ("edges", "flags", "words"),
    [
        ("source,target,type,weight\nZoë,NA,ENEMY,-3", (), "`type` went unused"),
        ("Zoë\tNA\t1.125\nNA\t007\t-0,5", (), "'1.125' was read as 1125"),
        (
            "u,v,t\nZoë,NA,Foe\nNA,007,foe",
            ("--type-column", "t", "--negative-types", "foe"),
            "different types",
        ),
    ],
)
def test_what_is_passed_over_or_assumed_is_said(run, edges, flags, words):
    result = run(edges, OPINIONS, *flags)
    assert (result.exit_code, words in result.stderr) == (0, True)


def test_flags_are_honoured_whole_or_refused(run):
    assert answer(run("NB: a remark\n" + EDGES, OPINIONS, "--comments", "NB")) == expected()
    assert answer(run(EDGES.replace(",", "§"), OPINIONS, "--delimiter", "§")) == expected()
    assert "--type-column" in run(FORMATS["GraphML"], NUMBERED, "--type-column", "x").stderr
    assert "Did you mean `opinion`" in run(EDGES, OPINIONS, "--show", "opinoin").stderr
    row = json.loads(run(EDGES, OPINIONS, "--show", "name", "--show", "id").stdout)[0]
    assert row["name"] == row["id"] == "007"
    assert "--random-opinions" in run(EDGES, None).stderr


def test_limits(run, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10_000)
    assert run(gzip.compress(EDGES.encode() * 1000)).exit_code == 6
    assert (
        run("%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 0\n").exit_code
        == 6
    )


def test_random_opinions_follow_the_seed_and_not_the_order_of_rows(run):
    def drawn(edges, seed):
        return answer(run(edges, None, "--random-opinions", "power-law", "--seed", seed))

    assert drawn(EDGES, "1") == drawn("007,NA,-0.5\nZoë,007,1", "1") != drawn(EDGES, "2")


def test_other_columns_of_the_opinions_are_properties(run):
    opinions = "id,Name,opinion,k\na,Ann,1,3\nb,=Bob,0,1\n"
    result = run("a,b,1", opinions, "--stubbornness-property", "k", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert [row["name"] for row in rows] == ["Ann", "'=Bob"]
    assert [float(row["expressedOpinion"]) for row in rows] == pytest.approx([6 / 7, 3 / 7])


PUBLIC = {
    "soc-sign-bitcoinalpha.csv.gz": (3_783, 22_650 + 1_536, 1_536),
    "soc-sign-epinions.mtx.zip": (131_828, 717_667 + 123_705, 123_705),
    "wikielections.txt": (7_115, 78_440 + 22_253, 22_253),
    "out.ucidata-gama": (16, 29 + 29, 29),
    "out.moreno_sampson_sampson": (18, 96 + 75 + 17, 75),
    "Stranke94.net": (10, 18 + 27, 27),
    "ep7-austria-agri-signed.graphml": (21, 178 + 23, 23),
    "us-house-114.csv": (446, 8_850 + 21_299, 21_299),
}


def counts(summary):
    return summary["nodeCount"], summary["relationshipCount"], summary["negativeRelationshipCount"]


@pytest.mark.parametrize("name", PUBLIC)
def test_the_public_networks_read_as_they_are(run, name):
    result = run(None, None, "--stats", "--edges", str(data.path(name)), command="centrality")
    assert counts(json.loads(result.stdout)) == PUBLIC[name]


def test_k_is_a_short_flag_too(run):
    short, long = (run(EDGES, OPINIONS, flag, "2", command="optimize") for flag in ("-k", "--k"))
    assert (len(json.loads(short.stdout)), short.stdout) == (2, long.stdout)
