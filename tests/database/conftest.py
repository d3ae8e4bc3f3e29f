from concurrent.futures import ThreadPoolExecutor

import pytest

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
