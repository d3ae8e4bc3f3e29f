"""These tests submit, list and cancel background jobs."""

import time
from contextlib import contextmanager

import neo4j
import pytest

from signfj_neo4j import DatabaseError
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.stores.bolt.connection import Account
from tests.analyses.cases import WEIGHTED
from tests.support import long_runs as runs
from tests.support.processes import PASSWORD, Service, eventually
from tests.support.proxy import Proxy
from tests.support.routes import create


@pytest.fixture
def pair(database):
    create(database, "a -1 b", "1 0")
    return database


@pytest.mark.parametrize("keys", [{}, {"batchSize": 1}])
def test_a_job_writes_and_keeps_its_summary(pair, keys):
    row = runs.finished(pair, runs.submit(pair, "enrich.write", **WEIGHTED, **keys))
    assert (row["status"], row["progress"], row["error"]) == ("DONE", 1, None)
    (direct,) = pair.call("enrich.write", expressedProperty="z", **WEIGHTED)
    assert set(row["result"]) == set(direct)
    assert row["result"]["nodePropertiesWritten"] == direct["nodePropertiesWritten"]
    assert pair.value("MATCH (n) RETURN collect(n.z - n.expressedOpinion)") == [0, 0]
    assert row in pair.run("CALL signfj.jobs.list()")
    assert pair.run("CALL signfj.jobs.cancel($id)", id=row["jobId"]) == [row]


def test_a_user_sees_only_their_own_jobs(pair, tmp_path):
    pair.driver.execute_query(
        "CREATE OR REPLACE USER eve SET PASSWORD 'password' CHANGE NOT REQUIRED"
    )
    keys = {"nodeQuery": "MATCH (n) WHERE n.name <> $x RETURN n AS node", "parameters": {"x": "x"}}
    with (
        pair.driver.session(auth=("eve", "password")) as eve,
        Service(tmp_path, variables=pair.variables) as other,
    ):
        with runs.last_node_locked(pair):
            job = runs.submit(pair, "opinions.write", **keys, **WEIGHTED)
            eventually(lambda: runs.blocked(pair))
            assert eve.run("CALL signfj.jobs.list()").data() == []
            for name in ("list", "cancel"):
                with pytest.raises(neo4j.exceptions.ClientError, match="You have no job"):
                    eve.run(f"CALL signfj.jobs.{name}($id)", id=job).consume()
            with pair.using(other.url):
                assert (
                    eve.run("CALL signfj.jobs.cancel($id)", id=job).single()["status"] == "UNKNOWN"
                )
        assert runs.finished(pair, job)["status"] == "DONE"
        assert eve.run("CALL signfj.jobs.list()").data() == []
    pair.driver.execute_query("DROP USER eve")


def test_submit_returns_while_its_caller_holds_the_locks(pair):
    with pair.driver.session() as session, session.begin_transaction() as tx:
        tx.run("MATCH (n) SET n.touched = true")
        job = tx.run("CALL signfj.jobs.submit('opinions.write', $k)", k=WEIGHTED).single()["jobId"]
        eventually(lambda: runs.blocked(pair))
        assert runs.job(pair, job)["status"] == "RUNNING"
    assert runs.finished(pair, job)["status"] == "DONE"


def test_bad_data_fails_the_job_with_the_usual_message(pair):
    row = runs.finished(pair, runs.submit(pair, "opinions.write", opinionRange=[2, 3], **WEIGHTED))
    assert (row["status"], row["result"]) == ("FAILED", None)
    assert "(:User {name: 'a'})" in row["error"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("CALL signfj.jobs.submit('opinion.write', $k)", "Try opinions.write"),
        ("CALL signfj.jobs.submit('opinions.stream', $k)", "`stats`, `write` and `mutate`"),
        ("CALL signfj.jobs.submit('opinions.write', {kk: 1})", "Unknown key `kk`"),
        ("CALL signfj.jobs.list('nothing')", "no job 'nothing'"),
        ("CALL signfj.jobs.cancel(null)", "jobId"),
        ("CALL signfj.opinions.write({negativeTypes: [], batchSize: 5})", "signfj.jobs.submit"),
    ],
)
def test_refusals(pair, query, words):
    with pytest.raises(neo4j.exceptions.ClientError, match=words):
        pair.run(query, k=WEIGHTED)


def test_jobs_are_off_without_an_account(pair, tmp_path):
    with Service(tmp_path) as service, pair.using(service.url):
        with pytest.raises(neo4j.exceptions.ClientError, match="NEO4J_URI"):
            runs.submit(pair, "opinions.write", **WEIGHTED)
        assert "jobs are off" in pair.signfj("doctor").stdout


def test_a_job_runs_on_its_callers_database_or_not_at_all(pair, epinions):
    with pair.using(epinions.service.url):
        row = runs.finished(
            pair, runs.submit(pair, "opinions.write", writeProperty="stray", **WEIGHTED)
        )
    assert "another database" in row["error"]
    assert (
        epinions.run(
            "CALL signfj.jobs.list() YIELD jobId WHERE jobId = $id RETURN 1", id=row["jobId"]
        )
        == []
    )


def test_the_queue_expiry_and_a_restart(pair, tmp_path):
    flags = "--queue-limit", 1, "--job-seconds", 1
    with Service(tmp_path, *flags, variables=pair.variables) as service, pair.using(service.url):
        with runs.last_node_locked(pair):
            running, _, queued = (runs.submit(pair, "opinions.write", **WEIGHTED) for _ in range(3))
            with pytest.raises(neo4j.exceptions.ClientError, match="--queue-limit"):
                runs.submit(pair, "opinions.write", **WEIGHTED)
            assert runs.job(pair, queued)["status"] == "QUEUED"
            assert pair.run("CALL signfj.jobs.cancel($id)", id=queued)[0]["status"] == "CANCELLED"
            time.sleep(1.1)
            with pytest.raises(neo4j.exceptions.ClientError, match="expire"):
                runs.job(pair, queued)
            assert runs.job(pair, running)["status"] == "RUNNING"
            service.kill()
        service.start()
        lost = runs.job(pair, running)
        assert (lost["status"], "restarted" in lost["error"]) == ("FAILED", True)
        assert pair.run("CALL signfj.jobs.list()") == []
    assert runs.written(pair) == 0


def test_a_job_is_found_and_cancelled_through_another_service(pair, tmp_path):
    with Service(tmp_path, variables=pair.variables) as other:
        done = runs.submit(pair, "opinions.stats", **WEIGHTED)
        runs.finished(pair, done)
        with runs.last_node_locked(pair):
            job = runs.submit(pair, "opinions.write", **WEIGHTED)
            eventually(lambda: runs.blocked(pair))
            with pair.using(other.url):
                assert runs.job(pair, job)["status"] == "RUNNING"
                rows = [pair.run("CALL signfj.jobs.cancel($id)", id=id_)[0] for id_ in (job, done)]
    assert [row["status"] for row in rows] == ["CANCELLED", "UNKNOWN"]
    assert "nothing was cancelled" in rows[1]["error"]
    assert "safe" not in rows[1]["error"]
    assert "terminated" in runs.finished(pair, job)["error"]
    assert runs.written(pair) == 0


def test_a_job_waits_for_all_that_was_committed_before_it(pair, tmp_path):
    with (
        Proxy(pair.server.bolt_port) as proxy,
        Service(tmp_path, variables=pair.variables | {"NEO4J_URI": proxy.bolt}) as service,
        pair.using(service.url),
    ):
        latest = runs.bookmark(pair)
        runs.finished(pair, runs.submit(pair, "opinions.stats", **WEIGHTED))
    # Both of the job's transactions, the check of the database and the read, begin with it.
    assert b"".join(proxy.heard.values()).count(latest) == 2


def test_a_batch_never_lands_on_a_node_that_took_over_an_id(database):
    create(database, "a +1 b", "1 0 0 0")
    deleted_ids = database.value("MATCH (n) WHERE n.name > 'b' RETURN collect(id(n))")

    def id_is_reused():
        made = database.value(
            "UNWIND range(1, 2000) AS i CREATE (n:Newcomer) RETURN collect(id(n))"
        )
        return set(made) & set(deleted_ids) or time.sleep(0.1)

    class BetweenBatches(Control):
        opened = 0

        @contextmanager
        def interrupting(self, interrupt):
            self.opened += 1
            if self.opened == 3:
                # Neo4j reuses no id while the reading transaction lives, so that has to die first.
                proxy.cut(proxy.connections[0])
                database.run("MATCH (n) WHERE id(n) IN $ids DELETE n", ids=deleted_ids)
                eventually(id_is_reused, 60)
            yield

    call = parse_call("opinions.write", WEIGHTED | {"batchSize": 2})
    with (
        Proxy(database.server.bolt_port) as proxy,
        Account(f"bolt://127.0.0.1:{proxy.port}", password=PASSWORD).connect() as driver,
        pytest.raises(DatabaseError, match="2 properties were committed"),
    ):
        runs.over_bolt(call, driver, BetweenBatches())
    assert database.value("MATCH (n:Newcomer) RETURN count(n.expressedOpinion)") == 0
    assert runs.written(database) == 2
