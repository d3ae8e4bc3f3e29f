"""These tests cover the procedures' declarations, transactions and link to the service."""

import http.server
import subprocess
import threading
import time
import zipfile

import pytest

from signfj_neo4j import __version__
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.common.ports import free_port
from signfj_neo4j.common.tokens import prove_token
from signfj_neo4j.local.plugin import JAR
from tests.analyses.cases import WEIGHTED
from tests.support.processes import TOKEN
from tests.support.proxy import Proxy
from tests.support.routes import ProcedureRoute, create, refusal

JOBS = {"jobs.submit", "jobs.list", "jobs.cancel"}
TOOLS = {"status", "estimate", "graph.project", "graph.refresh", "graph.list", "graph.drop", *JOBS}


def test_the_procedures_are_those_of_the_table(database):
    rows = database.run("SHOW PROCEDURES YIELD * WHERE name STARTS WITH 'signfj.'")
    shown = {row["name"].removeprefix("signfj."): row for row in rows}
    for analysis in ANALYSES.values():
        for mode in analysis.modes:
            row = shown.pop(f"{analysis.name}.{mode}")
            assert row["description"] == analysis.description
            assert row["mode"] == ("WRITE" if mode == "write" else "READ")
            spec = analysis.spec
            declared = (spec.row if mode == "stream" else spec.summary_for(mode)).model_fields
            columns = {each["name"]: each["description"] for each in row["returnDescription"]}
            assert mode != "stream" or columns.pop("warnings")
            declared = {k: v for k, v in declared.items() if mode != "stream" or k != "warnings"}
            assert columns == {field.alias: field.description for field in declared.values()}
    assert set(shown) == TOOLS
    assert all(row["description"] for row in shown.values())
    assert all(each["description"] for row in rows for each in row["returnDescription"])
    assert {name for name, row in shown.items() if row["admin"]} == JOBS


def test_no_procedure_is_offered_to_the_parallel_runtime(database):
    with zipfile.ZipFile(JAR) as jar:
        classes = [
            n.removesuffix(".class") for n in jar.namelist() if n.endswith("Procedures.class")
        ]
    compiled = subprocess.check_output(["javap", "-v", "-cp", JAR, *classes], text=True)
    count = database.value(
        "SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'signfj.' RETURN count(*)"
    )
    assert compiled.count("org.neo4j.procedure.NotThreadSafe\n") == count


def test_status(database):
    (status,) = database.run("CALL signfj.status()")
    assert status["reachable"]
    assert status["pluginVersion"] == status["serviceVersion"] == __version__


def test_a_call_sees_the_callers_changes(database):
    create(database, "a +1 b", "1 0")
    overall = database.value(
        "MATCH (n:User) SET n.opinion = 1.0 CREATE (n)-[:RATES {weight: 1}]->(:User {opinion: 1}) "
        "WITH count(*) AS c CALL signfj.opinions.write($keys) YIELD overallOpinion "
        "RETURN overallOpinion",
        keys=WEIGHTED,
    )
    assert overall == pytest.approx(4)
    assert database.value("MATCH (n) RETURN collect(n.expressedOpinion)") == pytest.approx([1] * 4)


def test_a_rollback_undoes_a_write(database):
    create(database, "a +1 b", "1 0")
    before = database.snapshot()
    with database.driver.session() as session, session.begin_transaction() as tx:
        tx.run("CALL signfj.enrich.write($keys)", keys=WEIGHTED).consume()
        assert tx.run("MATCH (n) RETURN count(n.expressedOpinion)").single()[0] == 2
        tx.rollback()
    assert database.snapshot() == before


def test_a_write_is_done_even_if_no_row_is_asked_for(database):
    create(database, "a +1 b", "1 0")
    database.run("CALL signfj.opinions.write($keys) YIELD solver RETURN 1 LIMIT 0", keys=WEIGHTED)
    assert database.value("MATCH (n) RETURN count(n.expressedOpinion)") == 2


class _OtherVersion(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("SignFJ-Proof", prove_token(TOKEN, self.headers["SignFJ-Challenge"]))
        self.send_header("Content-Length", "0")
        # This server closes each connection, and the plugin would otherwise use it again.
        self.send_header("Connection", "close")
        self.end_headers()

    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(200)
        self.send_header("SignFJ-Protocol", "999")
        self.send_header("Content-Length", "0")
        self.end_headers()


@pytest.fixture
def other_version():
    with http.server.HTTPServer(("127.0.0.1", 0), _OtherVersion) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize("cause", ["down", "token", "version"])
def test_a_broken_link_to_the_service_is_named_quickly(database, other_version, cause):
    create(database, "a +1 b", "1 0")
    url, token = {
        "down": (f"http://127.0.0.1:{free_port()}", TOKEN),
        "token": (database.service.url, TOKEN + "-wrong"),
        "version": (other_version, TOKEN),
    }[cause]
    with database.using(url, token=token):
        started = time.monotonic()
        message = refusal(ProcedureRoute(database), "opinions.write", **WEIGHTED)
        assert time.monotonic() - started < 2
        (status,) = database.run("CALL signfj.status()")
        doctor = database.signfj("doctor")
    assert all(word in message for word in (cause, "signfj serve", "signfj doctor")), message
    assert (status["reachable"], status["message"]) == (False, message)
    assert (doctor.returncode, cause in doctor.stderr) == (7, True)
    assert TOKEN not in message + doctor.stderr + database.service.log.read_text()


@pytest.mark.parametrize("query", ["signfj.status()", "signfj.jobs.list()", "signfj.graph.list()"])
def test_a_listener_that_cannot_prove_itself_gets_no_token(database, other_version, query):
    token = "another-token-0123456789"
    with (
        Proxy(int(other_version.rpartition(":")[2])) as proxy,
        database.using(proxy.url, token=token),
    ):
        try:
            message = database.run(f"CALL {query}")[0]["message"]
        except ProcedureRoute.error as error:
            message = error.message
    heard = b"".join(proxy.heard.values()).decode()
    assert (token in heard, "GET /health" in heard, "POST" in heard) == (False, True, False)
    assert "did not prove" in message


def test_an_empty_file_of_certificates_is_refused(database, tmp_path):
    (empty := database.plugin.settings.with_name("empty.pem")).touch()
    with database.using(database.service.url, **{"service.certificate": empty.name}):
        assert "no certificate" in database.run("CALL signfj.status()")[0]["message"]
    (tmp_path / "plugins").mkdir()
    run = database.signfj("install", "--neo4j-home", tmp_path, "--service-certificate", empty)
    assert (run.returncode, "holds no certificate" in run.stderr) == (2, True)


@pytest.mark.parametrize("key", ["serviceUrl", "token", "scheduler"])
def test_the_operators_settings_are_no_keys(database, key):
    message = refusal(ProcedureRoute(database), "opinions.stats", **{key: "x"}, **WEIGHTED)
    assert f"Unknown key `{key}`" in message
