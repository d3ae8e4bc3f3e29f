"""These tests run each analysis from the command line, on a database and on files."""

import json

import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from tests.support.routes import create, exactly


@pytest.mark.parametrize(
    ("arguments", "column", "values"),
    [
        (["explain", "--node", "b"], "contribution", "1/3 0"),
        (["what-if", "--opinions", '[{"node": "b", "opinion": 1}]'], "after", "1 1"),
        (
            ["what-if", "--relationships", '[{"source": "a", "target": "b", "weight": 0}]'],
            "after",
            "1 0",
        ),
        (["dynamics", "--steps", "0"], "errorBound", "0 0"),
        (["tension"], "tension", "1/9"),
        (["moderate", "--measure", "internal-conflict"], "before", "2/9"),
        (["camps"], "side", "1 1"),
        (["infer"], "opinion", "1 0"),
        (["measures", "--group-property", "opinion"], "meanOpinion", "1/3 2/3"),
        (["leaders", "--k", "1"], "overallOpinion", "2"),
        (["rewire", "--actions", "remove", "--measure", "disagreement"], "value", "0"),
    ],
)
def test_the_command_line_on_a_database_and_on_files(database, tmp_path, arguments, column, values):
    create(database, "a +1 b", "1 0")
    (tmp_path / "edges").write_text("a,b,1")
    (tmp_path / "opinions").write_text("a,1\nb,0")
    variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
    files = ["--edges", str(tmp_path / "edges"), "--opinions", str(tmp_path / "opinions")]
    for source in (["--relationship-weight-property", "weight"], files):
        result = CliRunner().invoke(main, [*arguments, *source, "--format", "json"], env=variables)
        assert [row[column] for row in json.loads(result.stdout)] == exactly(values)


@pytest.mark.parametrize(
    ("arguments", "nodes", "column", "values"),
    [
        ("infer", "id,opinion\na,1\nb,\nc,NA", "opinion", [1, 1, -1]),
        ("camps --show party", "id,party\na,D\nb,\nc,R", "party", ["D", None, "R"]),
        (
            "leaders --candidate-label vip",
            "id,opinion,vip\na,1,false\nb,0,TRUE\nc,0,",
            "node",
            ["b"],
        ),
        (
            "measures --group-property vip",
            "id,opinion,vip\na,1,true\nb,0,TRUE\nc,0,False",
            "nodeCount",
            [1, 2],
        ),
    ],
)
def test_node_files_with_gaps_words_and_booleans(tmp_path, arguments, nodes, column, values):
    (tmp_path / "edges").write_text("a,b,1\nb,c,-1")
    (tmp_path / "nodes").write_text(nodes)
    files = ["--edges", str(tmp_path / "edges"), "--opinions", str(tmp_path / "nodes")]
    result = CliRunner().invoke(main, [*arguments.split(), *files, "--format", "json"])
    assert result.exit_code == 0, result.output
    assert [row[column] for row in json.loads(result.stdout)] == pytest.approx(values)
