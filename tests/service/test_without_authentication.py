"""These tests use kept graphs, jobs and `doctor` on a server that has authentication off."""

import pytest

from tests.analyses.cases import WEIGHTED
from tests.service.test_kept_graphs import list_graphs, make_node_query, project
from tests.support import long_runs as runs
from tests.support.processes import Database, Service, signfj
from tests.support.routes import ProcedureRoute, by, create, exactly, refusal

pytestmark = [pytest.mark.database, pytest.mark.slow]


@pytest.fixture(scope="module")
def open_database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("open")
    with (
        Database(folder / "neo4j", {"dbms.security.auth_enabled": "false"}, quick=True) as database,
        Service(folder, variables={"NEO4J_URI": database.server.uri}) as service,
    ):
        database.plugin.install({"service.url": service.url})
        create(database, "a +1 b, b -1 c", "1 0 0")
        yield database


def test_kept_graphs(open_database):
    route = ProcedureRoute(open_database)
    project(open_database, **WEIGHTED)
    rows = route("opinions.stream", graphName="g")
    assert by(rows, "node", "expressedOpinion") == exactly("5/8 1/4 -1/8")
    dropping = make_node_query("graph.drop('g') YIELD nodeCount")
    assert "may only read" in refusal(route, "camps.stats", nodeQuery=dropping, **WEIGHTED)
    job = runs.finished(open_database, runs.submit(open_database, "opinions.write", graphName="g"))
    assert job["result"]["nodePropertiesWritten"] == 3
    assert list_graphs(open_database) == open_database.run("CALL signfj.graph.drop('g')") != []


def test_jobs(open_database):
    everyone = "MATCH (n) RETURN n AS node"
    job = runs.submit(open_database, "measures.stats", nodeQuery=everyone, **WEIGHTED)
    assert runs.finished(open_database, job)["result"]["overallOpinion"] == pytest.approx(3 / 4)
    assert job in [row["jobId"] for row in open_database.run("CALL signfj.jobs.list()")]
    assert open_database.run("CALL signfj.jobs.cancel($job)", job=job)[0]["status"] == "DONE"


def test_doctor(open_database):
    said = signfj("doctor", variables={"NEO4J_URI": open_database.server.uri}, check=True).stdout
    assert ("has authentication off" in said, "accepts the login" in said) == (True, False)
    assert ("jobs are on" in said, "all clients share" in said) == (True, True)
