"""The figures by which the manual helps to choose a model."""

import json
import re

from click.testing import CliRunner

from signfj_neo4j import SignedGraph
from signfj_neo4j.cli.main import main
from tests.support import data


def test_the_table_of_polarizations():
    edges = data.bitcoin()
    graph = SignedGraph.from_pandas(edges, data.sines(edges))
    page = (data.ROOT / "docs" / "choosing.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\{.*\})` \| (\S+) \|$", page, re.MULTILINE)
    assert len(rows) == 8
    for keys, shown in rows:
        assert f"{graph.measures.stats(**json.loads(keys)).polarization:.3f}" == shown, keys


def test_the_table_of_relative_errors():
    page = (data.ROOT / "docs" / "testing-the-model.md").read_text("utf-8")
    models, *columns = zip(
        *re.findall(r"^\| (\w+) \| ([\d.]+) \| ([\d.]+) \|$", page, re.M), strict=True
    )
    commands = re.findall(r"^signfj (fit .*)$", page, re.MULTILINE)
    for command, shown in zip(commands, columns, strict=True):
        words = [str(data.path(word)) if ".csv" in word else word for word in command.split()]
        rows = json.loads(CliRunner().invoke(main, [*words, "--format", "json"]).stdout)
        found = {row["model"]: f"{row['relativeError']:.2f}" for row in rows}
        assert found == dict(zip(models, shown, strict=True))
