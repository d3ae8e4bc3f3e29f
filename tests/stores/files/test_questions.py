"""A file is read rightly or a question is asked, and each flag that a question names settles it."""

import json
import re
import shlex

import pytest

from tests.support import data
from tests.support.dense import Dense

NODES = ["ana", "ben", "cy", "di", "eli"]
TIES = [(0, 1, 2), (0, 2, -1), (1, 2, -3), (2, 3, 1), (3, 4, 2), (2, 4, 1), (0, 4, -2), (1, 3, 1)]
VIEWS = [0.8, 0.5, -0.6, -0.2, 0.1]
FIVE = 5, 8, pytest.approx(Dense(5, TIES, VIEWS).z().sum())


def lines(row="{a},{b},{w}", ties=TIES, names=NODES):
    rows = (
        {
            "a": names[a],
            "b": names[b],
            "w": w,
            "size": abs(w),
            "n": n,
            "side": "friend" if w > 0 else "enemy",
        }
        for n, (a, b, w) in enumerate(ties, 1)
    )
    return "".join(row.format(**each) + "\n" for each in rows)


def views(row="{id},{s}", names=NODES):
    return "".join(row.format(id=n, s=s) + "\n" for n, s in zip(names, VIEWS, strict=True))


HEADER, NUMBERS = "source,target,weight\n", range(1, 6)
EDGES, OPINIONS = HEADER + lines(), "id,opinion\n" + views()
NUMBERED, NUMBERED_VIEWS = lines("{a} {b} {w}", names=NUMBERS), views(names=NUMBERS)
PIVOT = "source,ben,cy,di,eli{}\nana,2,-1,,-2{}\nben,,-3,1,{}\ncy,,,1,1{}\ndi,,,,2{}\n"
PLAIN_PIVOT = PIVOT.format(*[""] * 5)


@pytest.fixture
def measure(run):
    return lambda *arguments: run(*arguments, command="measures")


def summarise(result):
    assert result.exit_code == 0, result.stderr
    row = json.loads(result.stdout)
    return row["nodeCount"], row["relationshipCount"], row["overallOpinion"]


def list_flags(result):
    """List the groups of flags that a refusal offers."""
    assert (result.exit_code, result.stdout) == (3, ""), result.stdout
    message = result.stderr[result.stderr.index("Error") :]
    offers = re.findall(r"(?:[Pp]ass|as in) (--.*?)(?:\.(?: |$)|, which)", message, re.M)
    return list(map(shlex.split, offers))


READ = {
    "a year in the header": ("source,target,2019\n" + lines(), OPINIONS),
    "a sign beside the third column": (
        lines("{a},{b},{size},{side}"),
        OPINIONS,
        "--sign-column",
        "4",
    ),
    "a column that holds the hostile type": (
        "from,to,weight,art\n" + lines("{a},{b},{size},{side}").replace("enemy", "Feind"),
        OPINIONS,
        "--negative-types",
        "Feind",
    ),
    "a matrix under its size": (
        "5 5\n0 2 -1 0 -2\n2 0 -3 1 0\n-1 -3 0 1 1\n0 1 1 0 2\n-2 0 1 2 0\n",
        NUMBERED_VIEWS,
    ),
    "years over opinions": (EDGES, "id,2019\n" + views()),
    "a passed name under a title": (
        EDGES,
        "Wave,of 2019,final\ncountry,2019,2021\n" + views("{id},{s},0"),
        *("--opinion-property", "2019"),
    ),
    "short counts": ("5 8\n" + NUMBERED, NUMBERED_VIEWS),
    "SNAP's counts": ("# Nodes: 5 Edges: 8\n" + NUMBERED, NUMBERED_VIEWS),
    "footnotes": (EDGES + "\nSource: our own survey\n", OPINIONS + "* as they were told to us\n"),
    "a footnote under a matrix": (PLAIN_PIVOT + "Source: our own survey\n", OPINIONS),
    "Excel's pivot table": (
        "Sum of weight,Column Labels,,,\n" + PLAIN_PIVOT.replace("source", "Row Labels"),
        OPINIONS,
    ),
    "pandas' pivot table": (
        ",w,w,w,w\n"
        + PLAIN_PIVOT.replace("source", "target").replace("eli\n", "eli\nsource,,,,\n"),
        OPINIONS,
    ),
    "two rows of header": (
        ",,Visual Properties,Other Columns\nVertex 1,Vertex 2,Color,Edge Weight\n"
        + lines("{a},{b},,{w}"),
        OPINIONS,
    ),
    "an unnamed index": (EDGES, ",opinion,age\n" + views("{id},{s},30")),
    "an id with a line break": (*(t.replace("ana", '"ana\nlee"') for t in (EDGES, OPINIONS)),),
    "thousands of columns": (
        EDGES,
        ",".join(["id,opinion", *(f"q{n}" for n in range(1500))])
        + "\n"
        + views("{id},{s}" + ",1" * 1500),
    ),
}


@pytest.mark.parametrize("arguments", READ.values(), ids=READ)
def test_it_is_read_as_the_five(measure, arguments):
    assert summarise(measure(*arguments)) == FIVE


# After the files comes the position of the right offer, and the counts that each other one gives.
ASKED = {
    "a year in a header": ("who,whom,2019\n" + lines(), OPINIONS, 0, [(5, 8), (7, 9)]),
    "a year over opinions": (EDGES, "country,2019\n" + views(), 0, [(5, 8), None]),
    "counts and a flag": ("5 8 1\n" + NUMBERED, NUMBERED_VIEWS, 1, [(5, 8), (6, 9)]),
    "totals above a footnote": (EDGES, OPINIONS + "Mean,0.12\n\nSource: us\n", 0, [(6, 8)]),
    "totals first": ("All,All,1\n" + lines(), OPINIONS, 1, [(5, 8), (6, 9)]),
    "rounded means": (PIVOT.format(",Media", ",-0.33", ",-1", ",1", ",2"), OPINIONS, 0, [(6, 12)]),
    "types without a header": (
        lines("{a},{b},{size},{side}").replace("friend", "pro").replace("enemy", "con"),
        OPINIONS,
        0,
        [(5, 8)],
    ),
    "numbers of columns": (
        "0,1,2\n" + lines(names=range(10, 15)),
        views(names=range(10, 15)),
        0,
        [(5, 8), (7, 9)],
    ),
    "counts": ("5 5 8\n" + NUMBERED, NUMBERED_VIEWS, 1, [(5, 8), (5, 9)]),
    "counts of a longer file": ("5 6 27083\n" + NUMBERED, NUMBERED_VIEWS, 1, [(5, 8), (6, 9)]),
    "totals": (EDGES + "Total,,1\n", OPINIONS, 0, [None]),
    "totals in German": (EDGES + "Gesamt,Gesamt,1\n", OPINIONS, 0, [(6, 9)]),
    "a mean": (EDGES, OPINIONS + "Mittelwert,0.12\n", 0, [(6, 8)]),
    "two rows of statistics": (EDGES, OPINIONS + "Average,0.12\nStd dev,0.5\n", 0, [(7, 8)]),
    "a footnote with a comma": (EDGES + "Source: Lee, 2020\n", OPINIONS, 0, [None]),
    "rows under the header": (
        EDGES,
        "id,opinion\nName,Raise taxes?\nQID0,QID1\n" + views(),
        0,
        [None],
    ),
    "a pivot table's totals": (
        PIVOT.format(",Grand Total", ",-1", ",-2", ",2", ",2") + "Grand Total,2,-4,2,1,1\n",
        OPINIONS,
        0,
        [(6, 17)],
    ),
    "a column of sums": (PIVOT.format(",Suma", ",-1", ",-2", ",2", ",2"), OPINIONS, 0, [(6, 12)]),
    "friends and enemies": (
        "from,to,type,weight\n" + lines("{a},{b},{side},{size}"),
        OPINIONS,
        0,
        [(5, 8)],
    ),
    "the same by another name": (
        "from,to,weight,art\n" + lines("{a},{b},{size},{side}"),
        OPINIONS,
        0,
        [(5, 8)],
    ),
    "users and films": ("user,film,rating\n" + lines(names=NUMBERS), NUMBERED_VIEWS, 1, [(13, 8)]),
    "two columns of one name": (EDGES, "id,tax,tax\n" + views("{id},{s},0"), 0, []),
}


@pytest.mark.parametrize("name", ASKED)
def test_a_question_is_asked_and_each_answer_works(measure, name):
    edges, opinions, right, others = ASKED[name]
    given = ["--default-opinion", "0", *["--opinion-property", "tax"] * ("tax,tax" in opinions)]
    offers = list_flags(measure(edges, opinions, *given))
    assert summarise(measure(edges, opinions, *given, *offers.pop(right))) == FIVE
    for flags, counts in zip(offers, others, strict=True):
        result = measure(edges, opinions, *given, *flags)
        # None stands for an answer that is false of this file, which then has another fault.
        assert summarise(result)[:2] == counts if counts else result.exit_code


@pytest.mark.parametrize(
    "head", ["# Nodes: 5 Edges: 9\n# From To\n", "% sym signed\n% 9 5 5\n", "p tw 5 9\n"]
)
def test_a_file_that_has_fewer_edges_than_it_declares_is_refused(measure, head):
    refused = measure(head + NUMBERED, NUMBERED_VIEWS)
    assert "it declares 9 edges and has 8" in refused.stderr
    assert summarise(measure(head + NUMBERED, NUMBERED_VIEWS, *list_flags(refused)[0])) == FIVE


@pytest.mark.parametrize(
    "matrix",
    [",a,b,c,d\na,0,1,-1,1\nb,1,0,2,-1\nc,-1,2,0,1\n", "0 0.5 -1 1\n0.5 0 1 -1\n-1 1 0 1\n"],
)
def test_a_matrix_that_is_cut_off_is_refused(run, matrix):
    result = run(matrix, None, "--stats", command="triads")
    assert (result.exit_code, "matrix" in result.stderr) == (3, True)


def test_a_pair_of_columns_may_be_the_ends(measure):
    edges = "id,weight,group1,group2\n" + lines("{n},{w},{a},{b}", names=NUMBERS)
    flags = list_flags(measure(edges, NUMBERED_VIEWS))[0]
    assert summarise(measure(edges, NUMBERED_VIEWS, *flags)) == FIVE


@pytest.mark.parametrize(
    "ties",
    [
        [(5, 6, 1), *TIES],
        [*TIES, (5, 6, 1)],
        [(0, 3, 99), *TIES],
        [*TIES, (0, 3, 500)],
        [*TIES, (5, 5, 0)],
    ],
    ids=["a lone pair first", "a lone pair last", "a code", "a strong tie", "a loop"],
)
@pytest.mark.parametrize(
    "names", [[*NODES, "flo", "gus"], [f"user{n}" for n in (3, 4, 5, 6, 7, 1, 2)], range(7)]
)
def test_ordinary_rows_raise_no_question(measure, ties, names):
    result = measure(lines(ties=ties, names=names), None, "--random-opinions", "uniform")
    assert summarise(result)[1] == len(ties)


@pytest.mark.parametrize("mirrored", ["0.2858", "0.2857", "0.286"])
def test_a_matrix_that_is_symmetric_but_for_rounding(measure, mirrored):
    matrix = f",a,b,c\na,0,0.2857,0\nb,{mirrored},0,-0.4286\nc,0,-0.4286,0\n"
    overall = Dense(3, [(0, 1, 0.2857), (1, 2, -0.4286)], [1, 0, 0]).z().sum()
    assert summarise(measure(matrix, "a,1\nb,0\nc,0")) == (3, 2, pytest.approx(overall))
    assert summarise(measure(matrix.replace(f"b,{mirrored}", "b,0.2867"), "a,1\nb,0\nc,0"))[1] == 4
    assert summarise(measure(",a,b\na,0,1000\nb,999,0\n", "a,1\nb,0"))[1] == 2


def test_each_file_gets_one_line_that_quiet_drops(measure):
    said, quiet = measure(lines(), OPINIONS), measure(lines(), OPINIONS, "--quiet")
    assert said.stderr.splitlines() == [
        "edges: 8 edges between 5 nodes. No header. Source, target and weight are columns 1, 2 and "
        "3. Weights run from -3 to 2, and 38% are negative.",
        "opinions: 5 nodes. Line 1 is the header. Id and opinion are columns `id` and `opinion`. "
        "Opinions run from -0.6 to 0.8, and 40% are negative.",
    ]
    assert (quiet.stderr, summarise(quiet)) == ("", summarise(said))


def test_the_line_for_bitcoin_alpha(run):
    path = data.path("soc-sign-bitcoinalpha.csv.gz")
    assert run(None, None, "--stats", "--edges", str(path), command="triads").stderr.startswith(
        f"{path.name}: 24,186 edges between 3,783 nodes. No header. Source, target and weight are "
        "columns 1, 2 and 3. Weights run from -10 to 10, and 6% are negative.\n"
    )


def test_a_matrix_that_is_too_large_is_refused_before_it_is_parsed(run, monkeypatch):
    monkeypatch.delattr("pyarrow.csv.read_csv")
    result = run(("0," * 5_001 + "0\n") * 5_002)
    assert (result.exit_code, "5,000" in result.stderr) == (6, True)
