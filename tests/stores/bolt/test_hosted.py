"""These tests reach a Neo4j without the plugin over Bolt, as on Aura."""

import neo4j
import pytest
import trustme
from click.testing import CliRunner

from signfj_neo4j import ConfigurationError, DatabaseError, SignFJ
from signfj_neo4j.cli.main import main
from tests.analyses.cases import WEIGHTED
from tests.support.processes import PASSWORD, Database, signfj
from tests.support.proxy import Proxy
from tests.support.routes import create


def connect(uri, **settings):
    auth = "neo4j", PASSWORD
    return neo4j.GraphDatabase.driver(uri, auth=auth, telemetry_disabled=True, **settings)


@pytest.fixture(scope="module")
def encrypted(tmp_path_factory):
    """A Neo4j that requires TLS, with a certificate that nobody trusts, and has no plugin."""
    folder, issued = tmp_path_factory.mktemp("tls"), trustme.CA().issue_cert("127.0.0.1")
    issued.private_key_pem.write_to_path(folder / "private.key")
    issued.cert_chain_pems[0].write_to_path(folder / "public.crt")
    settings = {
        "server.bolt.tls_level": "REQUIRED",
        "dbms.ssl.policy.bolt.enabled": "true",
        "dbms.ssl.policy.bolt.base_directory": str(folder),
    }
    database = Database(folder / "neo4j", settings, quick=True)
    database.plugin.uninstall()
    with database:
        yield database.server.uri.removeprefix("bolt")


@pytest.mark.slow
def test_doctor_passes_without_the_plugin_and_says_what_works(encrypted, monkeypatch):
    asked, run = [], neo4j.Session.run
    monkeypatch.setattr(
        neo4j.Session, "run", lambda self, query: asked.append(query) or run(self, query)
    )
    variables = {"NEO4J_URI": f"neo4j+ssc{encrypted}", "NEO4J_PASSWORD": PASSWORD}
    result = CliRunner().invoke(main, ["doctor"], env=variables)
    assert (result.exit_code, "db.info" in str(asked)) == (0, False)
    assert all(words in result.output for words in ("database neo4j", "Python API work without it"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scheme", "words"),
    [
        ("bolt+s", "certificate is not trusted"),
        ("neo4j+s", "certificate is not trusted"),
        ("bolt", "requires TLS"),
    ],
)
def test_a_failure_of_tls_is_named(encrypted, scheme, words):
    variables = {"NEO4J_URI": scheme + encrypted, "NEO4J_PASSWORD": PASSWORD}
    assert words in signfj("opinions", variables=variables).stderr


def test_tls_to_a_server_without_it_is_named(database):
    with (
        connect(database.server.uri.replace("bolt", "bolt+ssc")) as driver,
        pytest.raises(DatabaseError, match=r"TLS failed.*bolt://"),
    ):
        SignFJ(driver).opinions.stats(**WEIGHTED)


@pytest.mark.parametrize("kept", [False, True])
def test_the_first_call_after_idle_connections_were_dropped_succeeds(database, kept):
    create(database, "a -1 b", "1 0")
    with Proxy(database.server.bolt_port) as proxy, connect(proxy.bolt) as driver:
        graph, keys = (
            (SignFJ(driver).project(**WEIGHTED), {}) if kept else (SignFJ(driver), WEIGHTED)
        )
        with driver.session() as first, driver.session() as second:
            first.begin_transaction(), second.begin_transaction()
        proxy.forgotten = list(proxy.connections)
        assert graph.opinions.write(**keys).overall_opinion == pytest.approx(1 / 3)


def test_a_full_pool_is_named(database):
    small = {"max_connection_pool_size": 1, "connection_acquisition_timeout": 0.5}
    with connect(database.server.uri, **small) as driver, driver.session() as busy:
        busy.begin_transaction()
        with pytest.raises(DatabaseError, match=r"pool is full.*max_connection_pool_size"):
            SignFJ(driver).opinions.stats(**WEIGHTED)


def test_an_async_driver_is_named(database):
    with pytest.raises(ConfigurationError, match=r"is async.*to_thread"):
        SignFJ(neo4j.AsyncGraphDatabase.driver(database.server.uri))


def refuse_queries(monkeypatch, start, message):
    """Answer the queries that begin with `start` as a server would that has this objection."""
    run = neo4j.Transaction.run

    def answer(self, query, *arguments, **keywords):
        if query.strip().startswith(start):
            code = "Neo.ClientError.Statement.SyntaxError"
            raise neo4j.exceptions.Neo4jError._hydrate_neo4j(code=code, message=message)
        return run(self, query, *arguments, **keywords)

    monkeypatch.setattr(neo4j.Transaction, "run", answer)


def test_a_composite_database_is_named(database, monkeypatch):
    refuse_queries(
        monkeypatch, "", "Graph access operations are not supported on composite databases."
    )
    with pytest.raises(DatabaseError, match=r"composite.*Name one of its parts"):
        SignFJ(database.driver).opinions.stats(**WEIGHTED)


def test_a_write_needs_no_show_command(database, monkeypatch):
    create(database, "a -1 b", "1 0")
    refuse_queries(monkeypatch, "SHOW", "Unsupported administration command.")
    assert SignFJ(database.driver).opinions.write(**WEIGHTED).node_properties_written == 2


@pytest.mark.parametrize("connections", [1, 2])
def test_a_long_read_is_shared_if_the_pool_allows(epinions, connections):
    expected = epinions.call("opinions.stats", **WEIGHTED)[0]
    with (
        Proxy(epinions.server.bolt_port) as proxy,
        connect(proxy.bolt, max_connection_pool_size=connections) as driver,
    ):
        found = SignFJ(driver).opinions.stats(**WEIGHTED)
    assert found.relationship_count == 841_372
    assert found.overall_opinion == pytest.approx(expected["overallOpinion"], abs=1e-4)
    assert sum(b"anchor" in sent for sent in proxy.heard.values()) == connections
