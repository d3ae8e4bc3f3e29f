"""These tests check how tables look on a terminal."""

import io
import json
import os
import re
import sys

import pytest
from rich.cells import cell_len

from signfj_neo4j.cli.main import main
from tests.support import data
from tests.support.dense import Dense
from tests.support.routes import create
from tests.support.terminal import on_a_terminal

WEIGHTED = "--relationship-weight-property", "weight"


class Screen(io.TextIOWrapper):
    def isatty(self):
        return True


@pytest.fixture
def show(monkeypatch):
    """Give a function that runs a command on a terminal of some width, and returns its lines."""

    def show(*arguments, width=80):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", screen := Screen(io.BytesIO(), "utf-8"))
            patch.setenv("COLUMNS", str(width))
            main(list(map(str, arguments)), standalone_mode=False)
        return screen.buffer.getvalue().decode().splitlines()

    return show


@pytest.fixture
def star(tmp_path):
    """Write a star graph whose strongest opinions and longest names come last."""
    names = [f"{'名前 ' * (n // 4)}n{n:02}" for n in range(60)]
    ties, beliefs = (
        [(0, n, 1 - 2 * (n % 2)) for n in range(1, 60)],
        [(-1) ** n * n / 60 for n in range(60)],
    )
    (tmp_path / "edges").write_text("".join(f"{a},{b},{w}\n" for a, b, w in ties))
    rows = (f"{n},{name},{beliefs[n]}\n" for n, name in enumerate(names))
    (tmp_path / "nodes").write_text("id,name,opinion\n" + "".join(rows), "utf-8")
    return Dense(60, ties, beliefs), [
        "--edges",
        tmp_path / "edges",
        "--opinions",
        tmp_path / "nodes",
    ]


def test_a_cut_table_shows_the_top_rows_and_other_formats_all(show, star):
    model, files = star
    _, *lines = show("opinions", *files)
    strongest = sorted(range(60), key=lambda node: -abs(model.z()[node]))
    assert [int(line.split()[-1]) for line in lines] == strongest[:40]
    (text,) = show("opinions", *files, "--format", "json")
    assert [row["node"] for row in json.loads(text)] == list(range(60))
    assert len(show("opinions", *files, "--format", "csv")) == 61


@pytest.mark.parametrize("width", [40, 80, 120])
@pytest.mark.parametrize(
    "command",
    [
        "optimize",
        "measures --group-property name",
        "measures",
        "dynamics",
        "rewire --k 2",
        "tension",
        "explain --node 59 --show opinion",
        "infer",
        "camps",
    ],
)
def test_a_table_fits_and_loses_no_number(show, star, command, width):
    def find_numbers(lines):
        found = re.findall(r"(?<!\S)-?\d+\.\d+(?:e-\d+)?(?!\S)", "\n".join(lines))
        return set() if command == "dynamics" else set(found)

    narrow, wide = (show(*command.split(), *star[1], width=each) for each in (width, 1000))
    assert max(map(cell_len, narrow)) <= width
    assert find_numbers(wide) <= find_numbers(narrow)


@pytest.mark.parametrize(
    "name", ["The committee on {} and its long tail", "{1}{1}{0}{1}{1}", "{1}{1}{0}"]
)
def test_cut_names_stay_apart(show, tmp_path, name):
    a, b, c = (name.format(word, " and so forth" * 2) for word in ("arms", "banks", "crops"))
    (tmp_path / "edges").write_text(f"source,target,weight\n{a},{b},1\n{b},{c},-1\n")
    _, *lines = show("centrality", "--edges", tmp_path / "edges", width=42)
    assert len({line.split("  ")[0] for line in lines if "…" in line}) == 3


def test_explain_says_the_whole_once_where_room_is_short(show, star):
    model, files = star
    *table, _, heading, whole, bound = show("explain", "--node", 59, *files)
    assert heading == "In every row:"
    assert {whole.split()[0], bound.split()[0]} == {"expressedOpinion", "errorBound"}
    assert f"{model.z()[59]:.6f}" in whole + bound
    assert "runningTotal" in "".join(table)


def test_rows_keep_a_label_in_every_block(show, star):
    blocks = "\n".join(show("tension", *star[1], width=30)).split("\n\n")
    assert len(blocks) > 1
    for block in blocks:
        assert [line.split()[0] for line in block.splitlines()] == ["#", *map(str, range(1, 41))]


def test_element_ids_take_no_room_unless_they_tell_nodes_apart(database, show, monkeypatch):
    create(database, "a +1 b, b -1 c", "1 0 0")
    for name, value in database.variables.items():
        monkeypatch.setenv(name, value)
    assert show("centrality", *WEIGHTED)[0].split() == ["name", "centrality", "errorBound"]
    database.run("MATCH (n {name: 'a'}) SET n.name = 'b'")
    ends = database.value("MATCH (n) WITH n ORDER BY id(n) RETURN collect('...:' + id(n))")
    assert [line.split()[-1] for line in show("centrality", *WEIGHTED)[1:]] == ends
    assert max(map(len, show("tension", *WEIGHTED, width=200))) < 60


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_the_real_width_is_found_and_the_cut_is_explained():
    file = data.path("us-house-114.csv")
    flags = "centrality", "--edges", file
    quiet = {"SIGNFJ_PROGRESS": "0"}
    text = on_a_terminal(sys.executable, "-m", "signfj_neo4j", *flags, width=50, variables=quiet)
    table = text[text.index("name") : text.index("The top 40 of 446 rows: the largest")]
    assert {len(line) for line in table.splitlines()} == {50}
