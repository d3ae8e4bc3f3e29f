from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from tests.database.long_runs import SIZE


def _create_path(shared_database):
    shared_database.clear()
    shared_database.run(
        "UNWIND range(1, $size) AS i CREATE (n:User {id: i, opinion: sin(i)}) "
        "WITH n ORDER BY id(n) WITH collect(n) AS path UNWIND range(1, $size - 1) AS i "
        "WITH path[i - 1] AS a, path[i] AS b "
        "CREATE (a)-[:RATES {weight: 10 ^ (7.5 + 1.5 * sin(a.id * a.id))}]->(b)",
        size=SIZE,
    )


@pytest.fixture
def path(shared_database):
    """A path with huge weights and no results: slow for FOLDED, and quick with signs only."""
    if shared_database.value("MATCH (n) RETURN count(n)") != SIZE:
        _create_path(shared_database)
    shared_database.run("MATCH (n) WHERE n.expressedOpinion IS NOT NULL REMOVE n.expressedOpinion")
    return shared_database


@pytest.fixture
def background():
    with ThreadPoolExecutor(8) as pool:
        yield pool.submit


@pytest.fixture
def load(database, tmp_path):
    def load(edges, *flags, opinions=None):
        if isinstance(edges, str):
            (tmp_path / "edges").write_text(edges)
            edges = tmp_path / "edges"
        if opinions:
            (tmp_path / "opinions").write_text(opinions)
            flags += ("--opinions", str(tmp_path / "opinions"))
        variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
        arguments = ["load", str(edges), "--format", "json", *flags]
        return CliRunner().invoke(main, arguments, env=variables, catch_exceptions=False)

    return load
