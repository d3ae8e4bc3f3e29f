"""These tests cover the command line's output formats, errors and exit codes."""

import csv
import io
import json
import os
import sys
from types import SimpleNamespace

import click
import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from signfj_neo4j.common.ports import free_port
from tests.support.routes import create

WEIGHTED = "--relationship-weight-property", "weight"


@pytest.fixture
def signfj(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
    return lambda *arguments: CliRunner().invoke(
        main, arguments, env=variables, catch_exceptions=False
    )


def test_rows_in_each_format(signfj):
    rows = json.loads(signfj("opinions", *WEIGHTED, "--format", "json").stdout)
    assert {row["name"]: row["expressedOpinion"] for row in rows} == pytest.approx(
        {"a": 5 / 8, "b": 1 / 4, "c": -1 / 8}
    )
    table = list(
        csv.DictReader(io.StringIO(signfj("opinions", *WEIGHTED, "--format", "csv").stdout))
    )
    assert table == [{key: str(value) for key, value in row.items()} for row in rows]
    lines = signfj("centrality", *WEIGHTED, "--show", "opinion").stdout.splitlines()
    assert lines[0].split() == ["name", "opinion", "centrality", "errorBound", "node"]
    assert lines[1].split()[:3] == ["a", "1.000000", "0.750000"]


def test_a_write(signfj, database):
    flags = "--write", "--k", "1", "--goal", "min", "--opinion-range", "-1", "1", "--format", "json"
    summary = json.loads(signfj("optimize", *WEIGHTED, *flags).stdout)
    assert (summary["chosenCount"], summary["nodePropertiesWritten"]) == (1, 2)
    assert database.value("MATCH (n {chosenRank: 1}) RETURN n.name") == "a"


def test_an_empty_list_declares_an_unsigned_graph(signfj):
    summary = json.loads(signfj("measures", "--negative-types", "[]", "--format", "json").stdout)
    assert summary["overallOpinion"] == pytest.approx(1)


def test_names_stay_text(signfj, database):
    database.run("MATCH (a {name: 'a'}) SET a.name = $name", name="=1+1\x1b[2J\nx")
    rows = list(
        csv.DictReader(io.StringIO(signfj("opinions", *WEIGHTED, "--format", "csv").stdout))
    )
    assert rows[0]["name"].startswith("'=1+1")
    assert float(rows[2]["expressedOpinion"]) == pytest.approx(-1 / 8)
    assert r"=1+1\x1b[2J\nx" in signfj("opinions", *WEIGHTED).stdout


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        ((), 2, "--relationship-weight-property, --negative-types"),
        ((*WEIGHTED, "--node-labels", "Usr"), 2, "Did you mean `User`"),
        ((*WEIGHTED, "--opinion-range", "2", "3"), 3, "--opinion-range"),
        ((*WEIGHTED, "--database", "nowhere"), 4, "NEO4J_DATABASE"),
        ((*WEIGHTED, "--username", "nobody"), 4, "refused the login"),
        ((*WEIGHTED, "--uri", f"bolt://127.0.0.1:{free_port()}"), 4, "out of reach"),
        ((*WEIGHTED, "--uri", "localhost"), 2, "bolt://"),
        ((*WEIGHTED, "--uri", "http://127.0.0.1:7474"), 2, "bolt://"),
        ((*WEIGHTED, "--tolerance", "1e-30"), 5, "best proven"),
    ],
)
def test_errors_are_plain_and_have_their_own_exit_code(signfj, flags, code, words):
    result = signfj("opinions", *flags)
    assert (result.exit_code, result.stdout) == (code, "")
    assert words in result.stderr


def test_a_pipe_gets_no_progress_and_no_driver_noise(database):
    create(database, "a -1 b", "1 0")
    assert database.signfj("opinions", *WEIGHTED).stderr == ""
    refused = database.signfj("opinions", *WEIGHTED, "--node-labels", "Usr")
    assert refused.stderr.startswith("Error: The graph has no label `Usr`")


def test_arguments_are_not_expanded_on_windows(monkeypatch, capsys):
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setenv("year", "2025")
    monkeypatch.setattr(sys, "argv", ["signfj", "$year"])
    with pytest.raises(SystemExit):
        main()
    assert "No such command '$year'" in capsys.readouterr().err
