import gc
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from signfj_neo4j.local.process import Neo4jServer
from tests.support import data
from tests.support.bulk_import import import_graph
from tests.support.cluster import Cluster
from tests.support.container import ContainerServer, docker_answers
from tests.support.long_runs import SIZE
from tests.support.processes import Database, Service
from tests.support.routes import ROUTES

_SETTINGS = {
    # Neo4j looks for transactions that have timed out only this often.
    "db.transaction.monitor.check.interval": "100ms",
    # Tests fill and empty the database all the time, and Neo4j would plan every query anew.
    "dbms.cypher.min_replan_interval": "2h",
}


@contextmanager
def stack(folder, settings=(), graph=None):
    """Run Neo4j and a service. The database starts with the edges and opinions of `graph`."""
    kind = ContainerServer if docker_answers() else Neo4jServer
    database = Database(folder / "neo4j", _SETTINGS | dict(settings), kind=kind, quick=True)
    if graph:
        import_graph(database.server.home, *graph)
    with database, Service(folder, variables=database.variables) as service:
        database.plugin.install({"service.url": service.url})
        database.service = service
        # A property that a database has never had is an error of its own.
        database.run("CREATE (n:User {opinion: 0})-[r:RATES {weight: 0}]->(n) DELETE r, n")
        database.run("CALL db.awaitIndexes()")
        yield database


@pytest.fixture(scope="session")
def shared_database(tmp_path_factory):
    with stack(tmp_path_factory.mktemp("small")) as database:
        yield database


@pytest.fixture
def database(shared_database):
    """An empty database, with the plugin and a running service."""
    shared_database.clear()
    return shared_database


@pytest.fixture(scope="session")
def epinions(tmp_path_factory):
    """A database that holds Epinions, with the opinion sin(id)."""
    edges = data.epinions()
    with stack(tmp_path_factory.mktemp("epinions"), graph=(edges, data.sines(edges))) as database:
        yield database


@pytest.fixture(params=ROUTES)
def route(request, database):
    return request.param(database)


def pytest_sessionstart():
    # A shell's background job ignores Ctrl-C, and would pass that on to the commands under test.
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("dask")) as running:
        yield running


@pytest.fixture
def run(tmp_path):
    """Runs a command on files with these contents."""

    def run(edges, opinions=data.OPINIONS, *flags, command="opinions"):
        for name, content in (("edges", edges), ("opinions", opinions)):
            file = tmp_path / name
            if content is not None:
                file.write_bytes(content if isinstance(content, bytes) else content.encode())
                flags += (f"--{name}", str(file))
        return CliRunner().invoke(
            main, [command, "--format", "json", *flags], catch_exceptions=False
        )

    return run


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
            content = opinions if isinstance(opinions, bytes) else opinions.encode()
            (tmp_path / "opinions").write_bytes(content)
            flags += ("--opinions", str(tmp_path / "opinions"))
        variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
        arguments = ["load", str(edges), "--format", "json", *flags]
        return CliRunner().invoke(main, arguments, env=variables, catch_exceptions=False)

    return load


def pytest_make_parametrize_id(val, argname):
    # A packed file holds the time of its making, and all processes must collect the same ids.
    return argname if isinstance(val, bytes) else None


def pytest_itemcollected(item):
    fixtures = set(getattr(item, "fixturenames", ()))
    if {"shared_database", "epinions"} & fixtures:
        item.add_marker("database")
    if "epinions" in fixtures:
        item.add_marker("slow")
    # Epinions has a server of its own, so only one process runs the tests that need it.
    group = item.path.stem + "-slow" * is_slow(item)
    item.add_marker(pytest.mark.xdist_group("epinions" if "epinions" in fixtures else group))


def pytest_collection_finish():
    # What has been imported by now lives to the end, and the garbage collector can skip it.
    gc.freeze()


def is_slow(item):
    return item.get_closest_marker("slow") is not None


def pytest_collection_modifyitems(config, items):
    if config.option.markexpr != "containers":
        items[:] = [item for item in items if not item.get_closest_marker("containers")]
    # The long tests go first, so that the short ones keep both processes busy to the end.
    items.sort(key=lambda item: (not is_slow(item), not item.get_closest_marker("database")))
