"""The docstring examples that need a database or a cluster, which doctest cannot give them."""

import inspect
import re
import textwrap

import pytest

from signfj_neo4j import ClusterError, DatabaseError, KeptGraph, SignedGraph, SignFJ
from tests.support.routes import create

DOCUMENTED = [
    SignFJ,
    SignFJ.project,
    KeptGraph,
    SignedGraph.from_parquet,
    DatabaseError,
    ClusterError,
]


@pytest.mark.parametrize("documented", DOCUMENTED, ids=lambda each: each.__name__)
def test_a_literal_block_runs(documented, database, request, monkeypatch, tmp_path, capsys):
    (block,) = re.findall(r"::\n\n((?:    .*\n|\n)+)", inspect.getdoc(documented) + "\n")
    create(database, "a +1 b, b -1 c", "1 0 0")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NEO4J_USERNAME", raising=False)
    for name, value in database.variables.items():
        monkeypatch.setenv(name, value)
    if "Client(" in block:
        cluster = request.getfixturevalue("cluster")
        cluster.resize(1)
        monkeypatch.setenv("DASK_SCHEDULER_ADDRESS", cluster.address)
    exec(textwrap.dedent(block), {})
    assert capsys.readouterr().out
