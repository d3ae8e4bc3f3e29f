"""These tests cover `readConcurrency`, with which the plugin reads on several threads."""

import json
import os
import subprocess
import threading
from contextlib import suppress
from pathlib import Path

import neo4j
import pytest

from signfj_neo4j import ConfigurationError, SignFJ
from signfj_neo4j.local.plugin import JAR
from signfj_neo4j.local.releases import Release
from tests.analyses.cases import WEIGHTED
from tests.support import long_runs as runs
from tests.support.processes import eventually
from tests.support.routes import ProcedureRoute, create, refusal

PARALLEL = WEIGHTED | {"readConcurrency": 3}


def test_every_way_of_finding_relationships_gives_what_one_thread_does(database):
    database.run(
        "UNWIND range(0, 2999) AS i CREATE (n:User {id: i, opinion: sin(i)}) "
        "FOREACH (_ IN CASE WHEN i < 600 THEN [1] END | SET n:Club) "
        "WITH collect(n) AS nodes UNWIND range(0, 29999) AS i "
        "WITH nodes[i % 3000] AS a, nodes[(i * i) % 2999] AS b, i "
        "FOREACH (_ IN CASE WHEN i % 10 > 1 THEN [1] END | "
        "CREATE (a)-[:RATES {weight: cos(i)}]->(b)) "
        "FOREACH (_ IN CASE WHEN i % 10 = 0 THEN [1] END | CREATE (a)-[:LIKES {weight: 1}]->(b)) "
        "FOREACH (_ IN CASE WHEN i % 10 = 1 THEN [1] END | CREATE (a)-[:HATES {weight: 2}]->(b))"
    )
    query = (
        "CALL signfj.tension.stream($keys) YIELD relationship, tension "
        "RETURN collect([elementId(relationship), tension])"
    )
    by_type = {"relationshipTypes": ["LIKES", "HATES"], "negativeTypes": "HATES"}
    signed = {"negativeTypes": "HATES"}
    club = signed | {"nodeLabels": "Club"}
    for keys, least in ((signed, 30_000), (by_type, 6_000), (club, 1_000)):
        keys |= {"limit": 30_000}
        one, several = (database.value(query, keys=base | keys) for base in (WEIGHTED, PARALLEL))
        assert (one == several, len(one) >= least) == (True, True)


def test_it_sees_only_committed_data_and_writes_in_the_callers_transaction(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    query = "CALL signfj.opinions.write($keys) YIELD overallOpinion, nodePropertiesWritten"
    with database.driver.session() as session, session.begin_transaction() as tx:
        tx.run("MATCH (n {name: 'a'}) SET n.opinion = -1").consume()
        assert tx.run(query, keys=WEIGHTED).single()[0] == pytest.approx(-3 / 4)
        tx.run("MATCH (n {name: 'c'}) DETACH DELETE n").consume()
        assert tx.run(query, keys=PARALLEL).single().values() == [pytest.approx(3 / 4), 2]
        tx.rollback()
    assert runs.written(database) == 0


@pytest.mark.parametrize(
    ("change", "keys", "words"),
    [
        ("SET n.fresh = 0.5", {"opinionProperty": "fresh"}, "have no `fresh`"),
        ("SET n:Fresh", {"nodeLabels": "Fresh"}, "None of the selected nodes is committed"),
        ("CREATE (n)-[:FRESH {weight: 1}]->(n)", {"relationshipTypes": "FRESH"}, "joins two"),
    ],
)
def test_an_error_says_that_a_change_is_uncommitted(database, change, keys, words):
    create(database, "a +1 b", "1 0")
    query = f"MATCH (n) {change} WITH count(*) AS n CALL signfj.opinions.stats($keys) "
    with pytest.raises(neo4j.exceptions.ClientError, match="only committed data") as raised:
        database.run(query + "YIELD nodeCount RETURN 1", keys=PARALLEL | keys)
    assert (words in raised.value.message, "where it is" in raised.value.message) == (True, False)
    serial = refusal(ProcedureRoute(database), "opinions.stats", **WEIGHTED, opinionProperty="no")
    assert "committed" not in serial


def test_sparse_ids_keep_their_order_and_all_memory_is_counted_by_the_caller(tmp_path):
    path = os.pathsep.join(map(str, [tmp_path, JAR, *Release().fetch()]))
    source = Path(__file__).with_name("SparseIds.java")
    subprocess.run(["javac", "-proc:none", "-cp", path, "-d", tmp_path, source], check=True)
    program = ["java", "-XX:+UseSerialGC", "-cp", path, "signfj.read.SparseIds"]
    seen = json.loads(subprocess.check_output(program))
    assert seen["ids"] == [node + (place << 51) for node in range(60_000) for place in range(4)]
    assert (seen["shared"], seen["uncounted"] < 2 * len(seen["ids"])) == (False, True)


def test_where_it_cannot_be_honoured_it_is_refused(database):
    create(database, "a +1 b", "1 0")
    route, by_query = ProcedureRoute(database), {"nodeQuery": "MATCH (n) RETURN n AS node"}
    assert "`nodeQuery` cannot honour" in refusal(route, "opinions.stats", **PARALLEL, **by_query)
    with pytest.raises(neo4j.exceptions.ClientError, match="A job cannot honour"):
        runs.submit(database, "opinions.stats", **PARALLEL)
    with pytest.raises(ConfigurationError, match="Python or the command line cannot honour"):
        SignFJ(database.driver).opinions.stats(**PARALLEL)
    database.run("CALL signfj.graph.project('p', $keys)", keys=PARALLEL)
    assert route("opinions.write", graphName="p")[0]["nodePropertiesWritten"] == 2
    assert "reads nothing" in refusal(route, "opinions.stats", graphName="p", readConcurrency=2)
    database.run("CALL signfj.graph.drop('p')")


@pytest.mark.slow
def test_no_result_goes_to_a_node_that_took_a_deleted_ones_id(database, background):
    """Nodes have no ties, so each must express exactly its own opinion, which no other has."""
    churn = (
        "MATCH (n:User) WITH n, id(n) AS id ORDER BY rand() LIMIT 300 DELETE n "
        "CREATE (m:User {opinion: rand()}) RETURN collect(id), collect(id(m))"
    )
    database.run("UNWIND range(1, 3000) AS i CREATE (:User {opinion: rand()})")
    stop, deleted, reused = threading.Event(), set(), set()

    def replace_nodes():
        while not stop.is_set():
            with suppress(neo4j.exceptions.TransientError):
                gone, made = database.run(churn)[0].values()
                reused.update(deleted.intersection(made))
                deleted.update(gone)

    def write_and_check():
        with suppress(neo4j.exceptions.TransientError):
            database.call("opinions.write", **PARALLEL, opinionRange=[-1, 1])
            writes.append(1)
        wrong = "MATCH (n:User) WHERE abs(n.expressedOpinion - n.opinion) > 1e-8 RETURN count(n)"
        assert database.value(wrong) == 0
        return len(writes) >= 30 and len(reused) >= 3000

    writes, other = [], background(replace_nodes)
    try:
        eventually(write_and_check, 120)
    finally:
        stop.set()
    other.result()


def list_readers(database):
    return database.run(
        "SHOW TRANSACTIONS YIELD currentQuery, username WHERE coalesce(currentQuery, '') = '' "
        "RETURN username"
    )


def test_the_threads_are_the_callers_and_end_with_it(epinions, background):
    call = background(epinions.call, "opinions.write", **PARALLEL | {"readConcurrency": 64})
    readers = eventually(lambda: len(found := list_readers(epinions)) == 64 and found)
    runs.terminate(epinions, "CALL signfj.opinions")
    with pytest.raises(neo4j.exceptions.Neo4jError, match="terminated"):
        call.result()
    assert ({row["username"] for row in readers}, list_readers(epinions)) == ({"neo4j"}, [])
