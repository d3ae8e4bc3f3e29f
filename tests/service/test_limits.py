"""These tests cover the memory limits of Neo4j and the service, TLS, and a graceful stop."""

import json
import ssl
import sys

import neo4j
import pandas as pd
import pytest
import trustme

from benchmarks.measure import measure_peak_above_idle
from signfj_neo4j import LimitError, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.conftest import stack
from tests.support import long_runs as runs
from tests.support.long_runs import QUICK, SIZE, SLOW
from tests.support.processes import Service
from tests.support.proxy import Proxy
from tests.support.routes import BoltRoute, ProcedureRoute, refusal

pytestmark = [pytest.mark.slow, pytest.mark.database]


@pytest.mark.skipif(sys.platform != "linux", reason="reads peak memory from /proc")
@pytest.mark.parametrize(
    ("name", "keys"),
    [("opinions.stats", {}), ("enrich.write", {}), ("measures.stats", {"aggregation": "SUM"})],
)
@pytest.mark.any_neo4j
def test_the_estimate_is_near_the_measured_peak(epinions, tmp_path, name, keys):
    with Service(tmp_path) as service, epinions.using(service.url):
        (estimate,) = epinions.call("estimate", analysis=name, **keys, **WEIGHTED)
        peak = measure_peak_above_idle(
            service.process.pid, lambda: epinions.call(name, **keys, **WEIGHTED)
        )
    assert 1 / 1.5 <= estimate["requiredBytes"] / peak <= 1.5
    assert (estimate["relationshipCount"], estimate["fits"]) == (841_372, True)
    over_bolt = SignFJ(epinions.driver).estimate(name, **keys, **WEIGHTED)
    assert over_bolt.required_bytes == estimate["requiredBytes"]


def test_a_graph_over_the_limit_is_refused_before_it_is_read(path, tmp_path):
    asked = []
    with (
        Service(tmp_path, "--memory-limit", "2MiB", variables=path.variables) as service,
        Proxy(service.port, lambda request, _: asked.append(request)) as proxy,
        path.using(proxy.url),
    ):
        message = refusal(ProcedureRoute(path), "opinions.write", **QUICK)
        assert not path.call("estimate", **QUICK)[0]["fits"]
        job = runs.finished(path, runs.submit(path, "opinions.write", **QUICK))
    assert "may use 2 MiB" in message
    assert (job["error"], job["phase"]) == (message, "waiting")
    assert not any("/run" in request for request in asked)


def test_the_plugins_arrays_count_against_the_transaction(path):
    used = []

    def on_reply(request, count):
        if "/run" in request and count == 0:
            show = "SHOW TRANSACTIONS YIELD estimatedUsedHeapMemory AS bytes RETURN max(bytes)"
            used.append(path.value(show))

    with Proxy(path.service.port, on_reply) as proxy, path.using(proxy.url):
        path.call("opinions.stats", **QUICK)
    assert used[0] >= SIZE * (24 + 16)


def test_a_write_too_large_for_a_transaction(tmp_path):
    with stack(tmp_path, {"db.memory.transaction.max": "16m"}) as database:
        fj, refused, attempts = SignFJ(database.driver), 0, []

        def write(tx):
            attempts.append(tx)
            tx.run("CALL signfj.enrich.write({negativeTypes: []})").consume()

        # In small steps, so that some sizes pass the write and would fail only in the commit.
        while refused < 14:
            database.run("UNWIND range(1, 1000) AS i CREATE (:User {opinion: 0.5})")
            database.run(
                "MATCH (n) CALL (n) { REMOVE n.expressedOpinion, n.structureCentrality } "
                "IN TRANSACTIONS"
            )
            attempts.clear()
            try:
                with database.driver.session(max_transaction_retry_time=1) as session:
                    session.execute_write(write)
            except neo4j.exceptions.ClientError as error:
                refused += "signfj.jobs.submit" in error.message and "batchSize" in error.message
                assert refused
                assert runs.written(database) == 0
            assert len(attempts) == 1
        with pytest.raises(LimitError, match="batchSize"):
            fj.enrich.write(negative_types=[])
        assert runs.written(database) == 0
        job = runs.submit(database, "enrich.write", negativeTypes=[], batchSize=2000)
        assert runs.finished(database, job)["result"]["nodeCount"] == runs.written(database)


def test_bolt_and_load_read_more_than_fits_in_a_transaction(tmp_path):
    size, leaves = 300_000, 200_000
    # One hub, whose relationships alone would not fit.
    star = pd.DataFrame({"source": 0, "target": range(1, leaves + 1), "weight": -1.0})
    graph = star, pd.Series(0.5, range(size))
    with stack(tmp_path, {"db.memory.transaction.max": "16m"}, graph) as database:
        hub = (1 - leaves / 2) / (2 + leaves)
        overall = hub + leaves * (0.5 - hub) / 2 + (size - leaves - 1) / 2
        fj = SignFJ(database.driver)
        for labels in (None, "User"):
            stats = fj.opinions.stats(node_labels=labels, **WEIGHTED)
            assert (stats.node_count, stats.relationship_count) == (size, leaves)
            assert stats.overall_opinion == pytest.approx(overall, abs=1e-3)
        assert fj.opinions.stream(**WEIGHTED)["name"].nunique() == size
        rows = "".join(f"{n},{n + 1},1\n" for n in range(size - 30_000, size + 30_000))
        (tmp_path / "more.csv").write_text("0,1,-1\n0,2,1\n" + rows)
        loaded = database.signfj("load", tmp_path / "more.csv", "--replace", "--format", "json")
        assert loaded.returncode == 0, loaded.stderr
        summary = json.loads(loaded.stdout)
        changes = "nodesCreated", "relationshipsCreated", "relationshipsUpdated"
        assert [summary[key] for key in changes] == [30_001, 60_000, 1]


def test_a_read_that_does_not_fit_is_not_blamed_on_the_write(tmp_path):
    # A relationship takes 24 bytes, which fits. Merging what threads read takes 8 more for a while.
    pair = pd.DataFrame({"source": 0, "target": 1, "weight": [-1.0] * 140_000}), pd.Series([1, 0])
    with stack(tmp_path, {"db.memory.transaction.max": "4m"}, pair) as database:
        assert ProcedureRoute(database)("opinions.stats", **WEIGHTED)[0]["nodeCount"] == 2
        message = refusal(ProcedureRoute(database), "opinions.stats", **WEIGHTED, readConcurrency=4)
        assert "Reading this graph needs more transaction memory" in message
        # Too many nodes for the procedure's columns, and a chunk of values too long for Bolt's.
        database.run(
            "UNWIND range(1, 300000) AS i CALL (i) { "
            "CREATE (:User {opinion: CASE WHEN i < 20000 THEN $long END}) "
            "} IN TRANSACTIONS OF 200 ROWS",
            long="x" * 400,
        )
        for route in (ProcedureRoute(database), BoltRoute(database)):
            message = refusal(route, "opinions.stream", negativeTypes=[])
            assert ("read" in message.lower(), "batchSize" in message) == (True, False), message


@pytest.mark.parametrize(
    "value",
    ["range(1, 5000000)", "[[[[[[[[[[1]]]]]]]]]]", "reduce(s = 'x', i IN range(1, 25) | s + s)"],
)
def test_an_oversized_configuration(path, value):
    with pytest.raises(neo4j.exceptions.ClientError, match="Make it smaller"):
        path.run(f"CALL signfj.opinions.stats({{nodeLabels: {value}}})")


@pytest.mark.any_neo4j
def test_a_full_queue_is_refused_and_a_stop_is_graceful(path, tmp_path, background):
    flags = "--run-limit", 1, "--queue-limit", 0, "--grace-seconds", 1
    route = ProcedureRoute(path)
    with Service(tmp_path, *flags) as service, path.using(service.url):
        slow = background(refusal, route, "opinions.write", **SLOW)
        runs.wait_for_solving(service)
        assert "--queue-limit" in refusal(route, "opinions.stats", **QUICK)
        service.process.terminate()
        assert "stopping" in slow.result(timeout=3)
        assert service.process.wait(5) == 0
    assert "Traceback" not in service.log.read_text()
    runs.check_next_call_works(path)


@pytest.mark.any_neo4j
def test_a_stop_lets_running_work_finish(path, tmp_path, background):
    with Service(tmp_path, "--grace-seconds", 60) as service, path.using(service.url):
        call = background(path.call, "opinions.write", defaultStubbornness=10_000, **SLOW)
        runs.wait_for_solving(service)
        service.process.terminate()
        assert call.result()[0]["nodePropertiesWritten"] == SIZE
        assert service.process.wait(5) == 0


@pytest.mark.any_neo4j
def test_tls(path, tmp_path):
    authority, trust = trustme.CA(), ssl.create_default_context()
    authority.configure_trust(trust)
    issued = authority.issue_cert("127.0.0.1")
    issued.private_key_and_cert_chain_pem.write_to_path(pem := tmp_path / "service.pem")
    authority.cert_pem.write_to_path(root := path.plugin.settings.with_name("authority.pem"))
    with Service(tmp_path, "--tls-certificate", pem, "--tls-key", pem, tls=trust) as service:
        with path.using(service.url):
            assert "TLS" in refusal(ProcedureRoute(path), "opinions.stats", **QUICK)
        with path.using(service.url, **{"service.certificate": root.name}):
            runs.check_next_call_works(path)


def test_a_write_of_many_properties_is_refused_with_a_batch_size_that_fits(tmp_path):
    topics = [f"t{number}" for number in range(100)]
    keys, asked = {"opinionProperties": topics, "negativeTypes": []}, []
    by_query = keys | {"nodeQuery": "MATCH (n) RETURN n AS node"}
    with stack(tmp_path, {"db.memory.transaction.max": "64m"}) as database:
        database.run(
            "UNWIND range(1, 200) AS i CALL (i) { CREATE (n:User) SET n = $opinions, n.id = i } "
            "IN TRANSACTIONS OF 50 ROWS",
            opinions={name: number / 101 - 0.4 for number, name in enumerate(topics)},
        )
        database.run(
            "CALL signfj.graph.project('g', $keys)",
            keys={"negativeTypes": [], "nodeProperties": topics},
        )
        (estimate,) = database.call("estimate", analysis="topics.write", **keys)
        # Neo4j takes about 130 bytes for each pair of a stored and a written property.
        assert estimate["commitBytes"] == pytest.approx(200 * 130 * 100**2, rel=0.1)
        assert (estimate["fits"], estimate["batchSize"]) == (False, 20)
        assert SignFJ(database.driver).estimate("topics.write", **keys).batch_size == 20
        with (
            Proxy(database.service.port, lambda request, _: asked.append(request)) as proxy,
            database.using(proxy.url),
        ):
            assert "batchSize: 20}" in refusal(ProcedureRoute(database), "topics.write", **keys)
        assert not any("/run" in request for request in asked)
        for route, own in (
            (ProcedureRoute, by_query),
            (ProcedureRoute, {"graphName": "g", "opinionProperties": topics}),
            (BoltRoute, keys),
            (BoltRoute, by_query | {"batchSize": 10_000}),
        ):
            assert "batchSize: 20" in refusal(route(database), "topics.write", **own)
        for _ in range(2):
            job = runs.finished(
                database, runs.submit(database, "topics.write", **keys, batchSize=20)
            )
            assert job["result"]["nodePropertiesWritten"] == 20_000
