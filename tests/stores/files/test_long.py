"""A row far below those that decide a table's layout is read as one at the top would be."""

import numpy as np
import pytest

from signfj_neo4j.errors import DataError
from signfj_neo4j.stores.files.joining import Files, read_files
from signfj_neo4j.stores.files.reading import Hints

ROWS, LATE = 2400, 1200


def test_a_long_file_gives_the_numbers_that_were_saved(tmp_path):
    rng, size = np.random.default_rng(0), 50_000
    ids = rng.permutation(size) * 7 + 2**62
    ends, weights = rng.choice(ids, (2, size)), rng.normal(size=size)
    opinions = dict(zip(ids.tolist(), rng.uniform(-1, 1, size).tolist(), strict=True))
    rows = zip(*ends.tolist(), weights.tolist(), strict=True)
    edges, nodes = tmp_path / "edges.csv", tmp_path / "opinions.csv"
    edges.write_text("".join(f"{a},{b},{weight}\n" for a, b, weight in rows))
    nodes.write_text("id,opinion\n" + "".join(f"{n},{s}\n" for n, s in opinions.items()))
    frames = read_files(Files(edges, Hints(), nodes, Hints()))
    assert np.array_equal(frames.nodes.index.to_numpy()[[frames.source, frames.target]], ends)
    assert np.array_equal(frames.edges["weight"], weights)
    assert (frames.nodes["opinion"].to_dict(), frames.file_notes) == (opinions, [])


@pytest.fixture
def read(tmp_path):
    """Read a table that has this text in place of one row, and return that edge."""

    def read(late):
        lines = [f"{n % 50},{n % 70},{n % 3 - 1.5}" for n in range(ROWS)]
        lines[LATE] = late
        (path := tmp_path / "edges.csv").write_text("\n".join(["from,to,weight", *lines]), "utf-8")
        frames = read_files(Files(path, Hints(), None, Hints()))
        ids = frames.nodes.index[[frames.source[LATE], frames.target[LATE]]].tolist()
        assert len(frames.edges) == ROWS
        return *ids, frames.edges["weight"][LATE]

    return read


@pytest.mark.parametrize(
    ("late", "edge"),
    [
        ("007,7,1", ("007", "7", 1)),
        ("0x10,+7,1", ("0x10", "+7", 1)),
        ("7,-8,1", (7, -8, 1)),
        ("7.0,8,1", (7, 8, 1)),
        (f"{2**64 + 7},7,1", (str(2**64 + 7), "7", 1)),
        (" 7 , 8 ,−0.5", (7, 8, -0.5)),
        ('# 7,8,1 "\n\n \n,,\n7,8,1', (7, 8, 1)),
        ('"Li, Wei", "a""b",1', ("Li, Wei", 'a"b', 1)),
        ('"Li\nWei",8,1,,', ("Li\nWei", "8", 1)),
    ],
)
def test_a_late_row_is_read(read, late, edge):
    assert read(late) == edge


@pytest.mark.parametrize(
    ("late", "problem"),
    [
        ("7,NA,1", "an id is missing"),
        ("7,1.23457E+17,1", "this id was saved as a float"),
        (",8,1", "the source is missing"),
        ("7,8", "the weight is missing"),
        ("7,8,high", "the weight 'high'"),
        ("7,8,1_0", "the weight '1_0'"),
        ("7,8,inf", "the weight 'inf'"),
        ("7,8,0,5", "this row has more cells"),
        ("#7,8,1", "this may be a comment"),
        ('"7,8,1', "a quotation mark"),
        ('7,8,"1', "a quotation mark"),
        ('"7,8,1\n"7,8,1', "the source runs over several rows"),
    ],
)
def test_a_late_fault_is_reported_by_its_line(read, late, problem):
    with pytest.raises(DataError, match=f"line {LATE + 6}: {problem}"):
        read(f'# A comment\n\n"a\nb",8,1\n{late}' if "NA" not in late else f"\n\n\n\n{late}")
