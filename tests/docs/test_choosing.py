"""The figures by which the manual helps to choose a model."""

import json
import re

from signfj_neo4j import SignedGraph
from tests.analyses.test_fit import REAL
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
    networks = data.becker(), (data.house(), data.house_opinions())
    for (edges, nodes), shown in zip(networks, columns, strict=True):
        rows = SignedGraph.from_pandas(edges, nodes=nodes).fit.stream(
            **REAL, orientation="UNDIRECTED"
        )
        found = dict(zip(rows["model"], rows["relativeError"].map("{:.2f}".format), strict=True))
        assert found == dict(zip(models, shown, strict=True))
