"""Helpers for tests that act on a run while it is under way."""

import time
from contextlib import contextmanager, suppress

import neo4j
import pytest

from signfj_neo4j.execution import runner
from signfj_neo4j.stores.bolt.connection import Database
from tests.analyses.cases import WEIGHTED
from tests.support.processes import eventually

SIZE = 40_000
SLOW = WEIGHTED | {"negativeTypes": [], "solver": "FOLDED"}
QUICK = WEIGHTED | {"negativeTypes": [], "signOnly": True}


def over_bolt(call, driver, control):
    return runner.on_database(Database(driver, "neo4j")).run(call, control)


def written(database):
    return database.value("MATCH (n) RETURN count(n.expressedOpinion)")


def check_next_call_works(database):
    assert written(database) == 0
    (row,) = database.call("opinions.stats", **QUICK)
    total = database.value("MATCH (n) RETURN sum(n.opinion)")
    assert row["overallOpinion"] == pytest.approx(total, abs=1e-4)


def wait_for_solving(service):
    eventually(lambda: service.metric("signfj_memory_reserved_bytes"))
    time.sleep(0.3)


def check_idle(service, seconds=1):
    eventually(lambda: service.metric("signfj_memory_reserved_bytes") == 0, seconds)
    time.sleep(0.1)
    assert service.process.cpu_percent(0.3) < 30


def terminate(database, text):
    ids = database.value(
        "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE currentQuery STARTS WITH $text "
        "RETURN collect(transactionId)",
        text=text,
    )
    database.run("TERMINATE TRANSACTIONS $ids", ids=ids or ["neo4j-transaction-0"])


def blocked(database):
    return database.value(
        "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN count(*)"
    )


@contextmanager
def last_node_locked(database):
    """A write then gets as far as the last node, and waits."""
    session = database.driver.session()
    session.begin_transaction().run(
        "MATCH (n:User) WITH n ORDER BY id(n) DESC LIMIT 1 SET n.lock = 1"
    ).consume()
    try:
        yield
    finally:
        with suppress(neo4j.exceptions.DriverError):
            session.close()


def bookmark(database):
    """That of a new commit, as it goes over the wire."""
    with database.driver.session(database="neo4j") as session:
        session.run("CREATE (n) DELETE n").consume()
        (value,) = session.last_bookmarks().raw_values
    return value.encode()


def submit(database, name, **keys):
    return database.value(
        "CALL signfj.jobs.submit($name, $keys) YIELD jobId RETURN jobId", name=name, keys=keys
    )


def job(database, job_id):
    (row,) = database.run("CALL signfj.jobs.list($id)", id=job_id)
    return row


def finished(database, job_id, seconds=60):
    eventually(lambda: job(database, job_id)["status"] not in ("QUEUED", "RUNNING"), seconds)
    return job(database, job_id)


def finished_for(session, job_id):
    """Wait for a job of the session's user, and return its row."""
    query = "CALL signfj.jobs.list($id)"
    eventually(lambda: session.run(query, id=job_id).single()["status"] in ("DONE", "FAILED"))
    return session.run(query, id=job_id).single()
