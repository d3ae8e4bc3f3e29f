"""These tests kill processes and change the graph during a call.

Afterwards the graph must be intact, and the next call must work.
"""

import threading
import time

import neo4j
import pytest

from signfj_neo4j import DatabaseError, SignFJ
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from tests.support import long_runs as runs
from tests.support.long_runs import QUICK, SIZE, SLOW
from tests.support.processes import eventually
from tests.support.proxy import Proxy
from tests.support.routes import ROUTES, ProcedureRoute, refusal

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("moment", ["read", "solve", "reply"])
def test_the_service_is_killed(path, background, moment):
    service = path.service

    def on_reply(request, count):
        # The plugin starts to read when the answer to /admit, which the proxy now has, arrives.
        if moment == "read" and "/admit" in request and count == 0:
            threading.Timer(0.005, service.kill).start()
        if moment == "reply" and "/run" in request and count == 2:
            service.kill()
            raise ConnectionError

    with Proxy(service.port, on_reply) as proxy, path.using(proxy.url):
        keys = QUICK if moment == "reply" else SLOW
        call = background(refusal, ProcedureRoute(path), "opinions.write", **keys)
        if moment == "solve":
            runs.wait_for_solving(service)
            service.kill()
        message = call.result(timeout=5)
    service.kill()
    service.start()
    assert "is down, or broke off" in message
    runs.check_next_call_works(path)


def test_a_stalled_service_is_given_up_but_a_busy_one_is_not(path, background):
    with path.using(path.service.url, **{"stall.seconds": "2"}):
        call = background(refusal, ProcedureRoute(path), "opinions.write", **SLOW)
        runs.wait_for_solving(path.service)
        time.sleep(2.5)
        assert not call.done()
        path.service.process.suspend()
        try:
            assert "has not answered for 2 s" in call.result(timeout=4)
        finally:
            path.service.process.resume()
    runs.check_idle(path.service)
    runs.check_next_call_works(path)


def test_neo4j_is_killed_during_writes(path, background):
    with runs.last_node_locked(path):
        batched = runs.submit(path, "centrality.write", batchSize=15_000, **QUICK)
        eventually(lambda: runs.blocked(path))
        procedure = background(path.call, "opinions.write", **QUICK)
        bolt = background(SignFJ(path.driver).opinions.write, **QUICK)
        job = runs.submit(path, "opinions.write", **QUICK)
        eventually(lambda: runs.blocked(path) == 4)
        path.kill()
        errors = procedure.exception(timeout=10), bolt.exception(timeout=10)
    path.start()
    assert isinstance(errors[0], neo4j.exceptions.DriverError)
    assert isinstance(errors[1], DatabaseError)
    assert "out of reach" in runs.finished(path, job)["error"]
    assert "30,000 properties were committed" in runs.finished(path, batched)["error"]
    assert path.value("MATCH (n) RETURN count(n.structureCentrality)") == 30_000
    runs.check_next_call_works(path)
    again = runs.finished(path, runs.submit(path, "centrality.write", batchSize=15_000, **QUICK))
    assert again["result"]["nodePropertiesWritten"] == SIZE


@pytest.mark.parametrize("kind", ["procedure", "bolt"])
def test_nodes_come_and_go_between_the_read_and_the_write(path, kind):
    path.run("UNWIND range(1, 10) AS i CREATE (:User:Leaving {opinion: 0.5})")

    def change():
        path.run("MATCH (n:Leaving) DELETE n CREATE (:User:Arrived {opinion: 0.5})")

    class ChangeBeforeWriting(Control):
        def enter(self, phase):
            if phase == "writing":
                change()

    def on_reply(request, count):
        if "/run" in request and count == 0:
            change()

    if kind == "bolt":
        call = parse_call("opinions.write", QUICK)
        row = runs.over_bolt(call, path.driver, ChangeBeforeWriting()).summary
    else:
        with Proxy(path.service.port, on_reply) as proxy, path.using(proxy.url):
            (row,) = path.call("opinions.write", **QUICK)
    arrived = path.value(
        "MATCH (n:Arrived) WITH n, n.expressedOpinion AS z DELETE n RETURN [count(*), count(z)]"
    )
    assert (row["nodeCount"], row["nodePropertiesWritten"], arrived) == (SIZE + 10, SIZE, [10, 0])


@pytest.mark.parametrize("kind", ROUTES)
def test_constant_change_gives_right_answers_or_clear_errors(path, background, kind):
    route, stop, right = kind(path), threading.Event(), 0

    def churn():
        while not stop.wait(0.005):
            path.run(
                "UNWIND range(1, 20) AS i "
                "CREATE (:User:Guest {opinion: 1})-[:RATES {weight: 1}]->(:User:Guest {opinion: 1})"
            )
            path.run("MATCH (n:Guest) DETACH DELETE n")

    churning = background(churn)
    try:
        for _ in range(6):
            try:
                route("opinions.stats", **QUICK)
                rows = route("optimize.stream", goal="MAX", k=1, **QUICK)
            except route.error as error:
                assert "deleted" in str(error) or "changed during" in str(error)  # noqa: PT017
            else:
                right += 1
                assert rows[0]["gain"] == pytest.approx(2, abs=1e-6)
    finally:
        stop.set()
    churning.result()
    assert right
    assert path.value("MATCH (n) RETURN count(n)") == SIZE
