"""Neo4j read and written by the workers of a real Dask cluster."""

import json

import pytest

from signfj_neo4j import ClusterError, ConfigurationError, DataError, SignFJ
from signfj_neo4j.cluster.worker_pool import WorkerPool
from tests.analyses import test_cases
from tests.analyses.cases import REFUSED, RIGHT, WEIGHTED
from tests.stores.bolt import test_ids
from tests.support import long_runs as runs
from tests.support.long_runs import QUICK, SIZE, SLOW
from tests.support.processes import PASSWORD, Service, eventually
from tests.support.proxy import Proxy
from tests.support.routes import BoltRoute, create

pytestmark = pytest.mark.slow


class InBatches(BoltRoute):
    def __call__(self, name, /, **keys):
        return super().__call__(
            name, **{"batchSize": 1000} if name.endswith("write") else {}, **keys
        )


def on(cluster, database, **options):
    login = {"worker_uri": database.server.uri, "worker_auth": ("neo4j", PASSWORD)}
    return SignFJ(database.driver, dask_client=cluster.client, **login, **options)


@pytest.fixture
def route(cluster, database):
    cluster.resize(2)
    return InBatches(database, on(cluster, database))


@pytest.mark.parametrize("case", RIGHT, ids=lambda case: case.title)
def test_the_same_answers(route, database, case):
    test_cases.test_right_answers(route, database, case)


@pytest.mark.parametrize("case", [c for c in REFUSED if c.then], ids=lambda case: case.title)
def test_the_same_messages(route, database, case):
    test_cases.test_refusals(route, database, case)


def test_workers_use_the_name_that_the_caller_used(cluster, database):
    cluster.resize(2)
    create(database, "a -1 b", "1 0")
    with Proxy(database.server.bolt_port) as proxy:
        login = {"worker_uri": proxy.bolt, "worker_auth": ("neo4j", PASSWORD)}
        # Community Edition has no aliases, but another spelling differs from the name as one does.
        fj = SignFJ(database.driver, "NEO4J", dask_client=cluster.client, **login)
        fj.opinions.stats(**WEIGHTED)
    assert [b"NEO4J" in sent for sent in proxy.heard.values()] == [True, True]


def test_workers_wait_for_all_that_the_nodes_were_read_from(cluster, database):
    cluster.resize(2)
    create(database, "a -1 b", "1 0")
    with Proxy(database.server.bolt_port) as proxy:
        login = {"worker_uri": proxy.bolt, "worker_auth": ("neo4j", PASSWORD)}
        latest = runs.bookmark(database)
        SignFJ(database.driver, dask_client=cluster.client, **login).opinions.stats(**WEIGHTED)
    assert [latest in sent for sent in proxy.heard.values()] == [True, True]


@pytest.mark.parametrize("name", ["optimize.write", "enrich.write"])
def test_earlier_marks_are_cleared(route, database, name):
    test_cases.test_a_write_clears_earlier_marks_of_selected_nodes_only(route, database, name)


def test_a_write_needs_consent_to_be_partial_and_spares_the_users_values(route, cluster, database):
    create(database, "a -1 b", "1 0", expressedOpinion="0.5 7")
    before, fj = database.snapshot(), on(cluster, database)
    with pytest.raises(ConfigurationError, match="batchSize: 10000"):
        fj.centrality.write(**WEIGHTED)
    with pytest.raises(DataError, match="`expressedProperty`"):
        route("enrich.write", **WEIGHTED)
    assert database.snapshot() == before
    assert fj.centrality.write(engine="LOCAL", **WEIGHTED).node_properties_written == 2
    database.run("CREATE (:User {opinion: 0, structureCentrality: 1.0})")
    (row,) = route("centrality.write", dropIsolated=True, **WEIGHTED)
    assert (row["nodePropertiesWritten"], row["nodePropertiesRemoved"]) == (2, 1)


def test_the_password_crosses_a_network_unencrypted_only_on_request(cluster, database, monkeypatch):
    cluster.resize(2)
    create(database, "a -1 b", "1 0")
    # The workers are on loopback, which this makes pass for another machine.
    monkeypatch.setattr("signfj_neo4j.cluster.worker_pool.is_loopback", lambda _: False)
    with pytest.raises(ConfigurationError, match="private_network=True"):
        on(cluster, database).opinions.stats(**WEIGHTED)
    assert on(cluster, database, private_network=True).opinions.stats(**WEIGHTED).node_count == 2


def test_long_ids(route, database):
    test_ids.test_a_users_long_ids_stay_exact(route, database)


def test_workers_that_read_different_graphs_are_noticed(route, database, monkeypatch):
    create(database, "a +1 b", "1 0")

    def one_after_the_other(pool, method, arguments):
        results = []
        for member, own in zip(pool.members, arguments, strict=True):
            results.append(pool.call_one(member, method, *own))
            database.run("MATCH ()-[r]->() SET r.weight = r.weight + 1")
        return results

    monkeypatch.setattr(WorkerPool, "call_each", one_after_the_other)
    with pytest.raises(DataError, match="changed while"):
        route("opinions.write", **WEIGHTED)


@pytest.mark.any_neo4j
@pytest.mark.release
def test_epinions_on_one_two_and_three_workers(cluster, epinions):
    keys = WEIGHTED | {"k": 50}
    local = SignFJ(epinions.driver).enrich.write(**keys).to_dict()
    for count in (1, 2, 3):
        cluster.resize(count)
        names = {f"{key}Property": f"{key}{count}" for key in ("expressed", "centrality")}
        row = on(cluster, epinions).enrich.write(**keys, **names, batch_size=10_000).to_dict()
        assert row["configuration"]["engine"] == "DASK"
        assert set(row) == set(local)
        for key in (
            "relationshipCount",
            "negativeRelationshipCount",
            "nodePropertiesWritten",
        ):
            assert row[key] == local[key]
        # Only one process counts the ties of the chosen nodes.
        assert row["warnings"] == [each for each in local["warnings"] if "one tie" not in each]
        for name, bound in row["errorBounds"].items():
            both = bound + local["errorBounds"][name]
            assert row[name] == pytest.approx(local[name], rel=0, abs=both)
        gains = [r["overallOpinionAfter"] - r["overallOpinionBefore"] for r in (row, local)]
        assert abs(gains[0] - gains[1]) <= row["optimalityGap"] + local["optimalityGap"]
        apart = epinions.value(
            f"MATCH (n:User) RETURN [max(abs(n.expressed{count} - n.expressedOpinion)), "
            f"max(abs(n.centrality{count} - n.structureCentrality))]"
        )
        assert max(apart) <= row["errorBound"] + local["errorBound"] <= 2e-8


@pytest.mark.any_neo4j
def test_a_job_with_progress_cancellation_and_no_password_on_show(cluster, path, tmp_path):
    cluster.resize(2)
    flags = "--scheduler", cluster.address

    with Service(tmp_path, *flags, variables=path.variables) as service, path.using(service.url):
        job = runs.submit(path, "opinions.write", engine="DASK", batchSize=7000, **SLOW)
        eventually(lambda: runs.job(path, job)["phase"] == "computing", 60)
        assert runs.job(path, job)["progress"] >= 0.4
        tasks = cluster.client.run_on_scheduler(
            lambda dask_scheduler: repr(
                [(t.key, t.run_spec) for t in dask_scheduler.tasks.values()]
            )
        )
        path.run("CALL signfj.jobs.cancel($id)", id=job)
        assert runs.finished(path, job, seconds=1)["status"] == "CANCELLED"
        assert runs.written(path) == 0
        eventually(
            lambda: (
                not any(
                    cluster.client.run(lambda dask_worker: len(dask_worker.state.actors)).values()
                )
            )
        )
        job = runs.submit(path, "opinions.write", engine="dask", batchSize=7000, **QUICK)
        row = runs.finished(path, job)
    assert row["result"]["nodePropertiesWritten"] == runs.written(path) == SIZE
    assert "signfj-" in tasks
    logs = (
        cluster.client.get_scheduler_logs(),
        cluster.client.get_worker_logs(),
        cluster.client.get_events(),
    )
    assert (
        PASSWORD not in repr([tasks, logs, row]) + cluster.log.read_text() + service.log.read_text()
    )


def test_the_command_line(cluster, path):
    cluster.resize(2)
    flags = [
        "--sign-only",
        "--negative-types=[]",
        "--relationship-weight-property",
        "weight",
        "--format",
        "json",
        "--scheduler",
    ]
    run = path.signfj("measures", *flags, cluster.address)
    assert json.loads(run.stdout)["configuration"]["engine"] == "DASK"
    refused = path.signfj("tension", *flags, cluster.address)
    assert (refused.returncode, "does not run with engine" in refused.stderr) == (2, True)


@pytest.mark.parametrize("fate", ["killed", "stalled"])
@pytest.mark.any_neo4j
def test_a_worker_is_lost_in_mid_solve(cluster, path, background, monkeypatch, fate):
    cluster.resize(2)
    fj, solving, multiply = on(cluster, path), [], WorkerPool.multiply
    monkeypatch.setattr(
        WorkerPool, "multiply", lambda *given: solving.append(1) or multiply(*given)
    )
    call = background(fj.opinions.write, **SLOW, batch_size=10_000)
    eventually(lambda: len(solving) > 20, 60)
    victim = cluster.workers[1]
    with monkeypatch.context() as impatient:
        impatient.setattr("signfj_neo4j.cluster.worker_pool.SILENCE_SECONDS", 2)
        victim.kill() if fate == "killed" else victim.suspend()
        error = call.exception(timeout=10)
    assert isinstance(error, ClusterError)
    assert "lost a worker" in str(error)
    assert runs.written(path) == 0
    cluster.kill(victim)
    cluster.resize(1)
    assert fj.opinions.write(**QUICK, batch_size=10_000).node_properties_written == SIZE
