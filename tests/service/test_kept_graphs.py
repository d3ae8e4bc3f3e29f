"""These tests use kept graphs in the service's catalog, in jobs and in Python."""

import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import neo4j
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import ConfigurationError, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.stores.test_queries import RATINGS, WITH_IDS
from tests.support import data
from tests.support import long_runs as runs
from tests.support.dense import from_frame
from tests.support.processes import Service, eventually
from tests.support.routes import BoltRoute, ProcedureRoute, by, create, exactly, refusal


def project(database, name="g", /, **keys):
    (row,) = database.run("CALL signfj.graph.project($name, $keys)", name=name, keys=keys)
    return row


def list_graphs(database):
    return database.run("CALL signfj.graph.list()")


class InService(ProcedureRoute):
    def project(self, **keys):
        return project(self.database, **keys)

    def passed_over(self):
        return list_graphs(self.database)[0]["passedOverCount"]

    def __call__(self, name, /, **keys):
        return super().__call__(name, **keys | {"graphName": "g"})


class InPython(BoltRoute):
    def project(self, **keys):
        self._fj = self._fj.project(**keys)
        return self._fj.summary.model_dump()

    def passed_over(self):
        return self._fj.summary.passed_over_count


@pytest.fixture(autouse=True)
def _drop_all(shared_database):
    yield
    shared_database.run(
        "CALL signfj.graph.list() YIELD graphName "
        "CALL signfj.graph.drop(graphName) YIELD nodeCount RETURN count(*)"
    )


@pytest.fixture(params=[pytest.param(InService, id="procedure"), pytest.param(InPython, id="bolt")])
def kept(request, database):
    create(database, "a +1 b, b -1 c", "1 0 0", other="0 0 1")
    return request.param(database)


def opinions(route, **keys):
    return by(route("opinions.stream", **keys), "node", "expressedOpinion")


@pytest.mark.parametrize("edges", [WEIGHTED, {"relationshipQuery": WITH_IDS}])
def test_each_analysis_gives_what_a_fresh_read_gives(kept, edges):
    kept.database.run("MATCH (n {name: 'c'}) SET n:Open")
    row = kept.project(**edges, nodeProperties=["other"])
    assert (row["nodeCount"], row["negativeRelationshipCount"], row["warnings"]) == (3, 1, [])
    c = kept.database.value("MATCH (n:Open) RETURN elementId(n)")
    fresh = type(kept).__base__(kept.database)
    for name, keys in 2 * [
        ("opinions.stream", {}),
        ("opinions.stream", {"opinionProperty": "other", "defaultStubbornness": 2}),
        ("opinions.stream", {"stubbornnessProperty": "other", "solver": "EXACT"}),
        ("centrality.stream", {"audienceLabel": "Open"}),
        ("optimize.stream", {"candidateLabel": "Open"}),
        ("optimize.stream", {}),
        ("explain.stream", {"node": "a"}),
        ("explain.stream", {"node": c}),
        ("whatIf.stream", {"relationships": [{"source": "a", "target": "c", "weight": 2}]}),
        ("whatIf.stream", {"opinions": [{"node": "b", "opinion": -1}]}),
        ("dynamics.stream", {}),
        ("tension.stream", {}),
        ("moderate.stream", {"k": 1}),
        ("camps.stream", {}),
        ("factions.stream", {}),
        ("triads.stream", {}),
        ("infer.stream", {}),
        ("measures.stream", {"groupProperty": "other"}),
        ("leaders.stream", {"k": 2}),
        ("rewire.stream", {"actions": ["ADD", "REMOVE"]}),
    ]:
        found, wanted = kept(name, **keys), fresh(name, **keys, **edges)
        pd.testing.assert_frame_equal(pd.DataFrame(found), pd.DataFrame(wanted), atol=1e-7)


def test_a_call_may_swap_stubbornness_for_susceptibility(kept):
    kept.project(**WEIGHTED, defaultStubbornness=1, nodeProperties=["other"])
    assert opinions(kept, defaultSusceptibility=0.5) == exactly("7/12 1/6 -1/12")
    assert opinions(kept, susceptibilityProperty="other") == exactly("1 0 0")
    assert opinions(kept) == exactly("5/8 1/4 -1/8")


def test_it_is_a_snapshot_and_a_second_call_solves_nothing(kept):
    kept.project(**WEIGHTED)
    kept.database.run("MATCH (n)-[r]->() SET n.opinion = -1, n.added = 'x', n:Later, r.weight = 5")
    first, second = (kept("opinions.write", allowStale=True)[0] for _ in range(2))
    assert (first["iterations"] > 0, second["iterations"], second["warnings"]) == (True, 0, [])
    assert 0 < second["errorBound"] == first["errorBound"] <= 1e-8
    written = kept.database.run("MATCH (n) RETURN n.name AS name, n.expressedOpinion AS z")
    assert by(written, "name", "z") == exactly("5/8 1/4 -1/8")
    assert kept("opinions.stats", **kept("opinions.stats")[0]["configuration"])


def test_opinion_keys_are_defaults_and_words_are_kept(kept):
    kept.database.run("MATCH (n) SET n.party = CASE n.name WHEN 'a' THEN 'R' ELSE 'I' END")
    values = {"opinionProperty": "party", "opinionValues": {"R": 1, "I": 0}}
    nodes = "MATCH (n) RETURN n AS node, n.other AS stance, n.name = 'c' AS Open"
    kept.project(**WEIGHTED, **values, nodeQuery=nodes)
    assert opinions(kept) == exactly("5/8 1/4 -1/8")
    assert opinions(kept, opinionValues={"R": -1, "I": 0}) == exactly("-5/8 -1/4 1/8")
    assert opinions(kept, opinionProperty="stance") == exactly("-1/8 -1/4 5/8")
    assert [row["node"] for row in kept("optimize.stream", candidateLabel="Open")] == ["c"]
    assert "where it is 'I'" in refusal(kept, "opinions.stream", opinionValues={"R": 1})


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("opinions.stream", WEIGHTED, "takes no `relationshipWeightProperty`"),
        ("opinions.stream", {"opinionProperty": "other"}, "among its `nodeProperties`"),
        ("optimize.stream", {"candidateLabel": "Later"}, "when it was projected"),
        ("tension.stream", {}, "no column `relationship`"),
        ("explain.stream", {"node": "z"}, "no selected node"),
        ("opinions.write", {"writeProperty": "opinion"}, "would overwrite"),
    ],
)
def test_what_the_snapshot_cannot_answer_is_refused(kept, name, keys, expected):
    kept.project(relationshipQuery=RATINGS)
    assert expected in refusal(kept, name, **keys)


def replace_node(database, name, newcomer):
    """Delete a node, and create `newcomer` under its id."""
    old = database.value(
        "MATCH (n) WHERE $name IN [n.name, n.nick] WITH n, id(n) AS old DETACH DELETE n RETURN old",
        name=name,
    )

    def id_is_reused():
        # Until the id is handed out again, blanks use up the others that are free.
        return database.value(
            "UNWIND range(1, 2000) AS i CREATE (n:Blank) RETURN $old IN collect(id(n))", old=old
        )

    eventually(id_is_reused, 120)
    database.run(f"MATCH (n) WHERE id(n) = $old REMOVE n:Blank SET n:New, {newcomer}", old=old)
    database.run("MATCH (n:Blank) CALL (n) { DELETE n } IN TRANSACTIONS")


NEWCOMERS = [
    ("", "n:User, n = {name: 'z', opinion: 0.0, other: 0.0}"),
    ("", "n:Film, n = {name: 'b', opinion: 0.0, other: 0.0}"),
    ("SET n.nick = n.name REMOVE n.name", "n:User, n = {nick: 'b', opinion: 0.5}"),
]


@pytest.mark.parametrize(("preparation", "newcomer"), NEWCOMERS)
def test_a_newcomer_with_a_reused_id_gets_nothing(kept, preparation, newcomer):
    database = kept.database
    database.run(f"MATCH (n) {preparation} RETURN 1")
    assert bool(kept.project(**WEIGHTED)["warnings"]) == bool(preparation)
    replace_node(database, "b", newcomer)
    assert "deleted or replaced 1 node" in refusal(kept, "enrich.write")
    rows = kept("opinions.stream", allowStale=True)
    assert sorted(row["expressedOpinion"] for row in rows) == exactly("-1/8 5/8")
    assert kept.passed_over() == 1
    (row,) = kept("enrich.write", allowStale=True)
    assert "Passed over 1 node" in row["warnings"][-1]
    if isinstance(kept, InService):
        job = runs.submit(database, "enrich.write", graphName="g", batchSize=1, allowStale=True)
        assert runs.finished(database, job)["result"]["warnings"] == row["warnings"]
        (picture,) = database.call("view.stream", graphName="g", allowStale=True)
        assert len(picture["nodes"]) == 2
    results = "[n.expressedOpinion, n.structureCentrality, n.chosenRank]"
    assert database.value(f"MATCH (n:New) RETURN {results}") == [None] * 3
    assert database.value("MATCH (n) RETURN count(n.expressedOpinion)") == 2
    element_id = database.value("MATCH (n:New) RETURN elementId(n)")
    assert "no selected node" in refusal(kept, "explain.stream", node=element_id)


VALUES = {
    "email": "'u' + i + '@example.org'",
    "userId": "i",
    "code": "randomUUID()",
    "score": "i / 7.0",
    "seen": "date('2020-01-01') + duration({days: i})",
    "at": "datetime('2020-01-01T10:00[Europe/Berlin]') + duration({milliseconds: 500 * i})",
    "local": "[localdatetime('2020-01-01T00:00') + duration({seconds: 30 * i})]",
    "clock": "[time('10:00+02:00') + duration({nanoseconds: 1000 * i}), time('00:00Z')]",
    "alarm": "localtime('00:00') + duration({minutes: i})",
    "span": "duration({months: 1, seconds: i / 4.0})",
    "place": "point({latitude: i, longitude: 0.5})",
    "tags": "['x', toString(i)]",
    "flags": "[bit IN [1, 2, 4, 8, 16, 32] | i / bit % 2 = 1]",
}


def create_namesakes(database, name, value):
    """Create a path of twenty nodes that share a title. In `value`, `i` numbers them from 1."""
    database.clear()
    database.run(
        f"UNWIND range(1, 20) AS i CREATE (n:User {{title: 'Dr', opinion: -0.5, {name}: {value}}}) "
        "WITH collect(n) AS made UNWIND range(1, 19) AS i WITH made[i - 1] AS a, made[i] AS b "
        "CREATE (a)-[:RATES {weight: -1}]->(b)"
    )


@pytest.mark.parametrize("name", VALUES)
def test_namesakes_are_told_apart_by_a_value_of_any_type(kept, name):
    database = kept.database
    create_namesakes(database, name, VALUES[name])
    warnings = kept.project(**WEIGHTED)["warnings"]
    assert len(warnings) == (name not in ("email", "userId"))
    assert not any("cannot be told" in warning for warning in warnings)
    for _ in range(2):
        assert kept("camps.write")[0]["nodePropertiesWritten"] == 20
        assert kept("opinions.write")[0]["nodePropertiesWritten"] == 20
    if isinstance(kept, InService):
        job = runs.finished(database, runs.submit(database, "opinions.write", graphName="g"))
        assert job["result"]["nodePropertiesWritten"] == 20
    # To the database, a node with other values is the same as a newcomer under its id.
    database.run(
        "MATCH (n) WITH collect(n) AS nodes UNWIND range(21, 40) AS i WITH nodes[i - 21] AS n, i "
        f"SET n = {{title: 'Dr', opinion: -0.5, {name}: {VALUES[name]}}}"
    )
    (row,) = kept("opinions.write", allowStale=True)
    assert (row["nodePropertiesWritten"], "Passed over 20" in row["warnings"][-1]) == (0, True)
    assert database.value("MATCH (n) RETURN count(n.expressedOpinion)") == 0


def test_nodes_that_cannot_be_told_apart_are_warned_of(kept):
    create_namesakes(kept.database, "groupId", "CASE WHEN i > 4 THEN i ELSE 0 END")
    assert kept.project(**WEIGHTED)["warnings"][-1].startswith("4 of 20 nodes cannot be told from")
    assert kept("opinions.write", allowStale=True)[0]["nodePropertiesWritten"] == 20


def test_a_key_that_repeats_identifies_none_of_its_nodes(kept):
    database = kept.database
    database.run("CREATE (:User {name: 'a', opinion: 0.5}), (:User {id: 7, opinion: 0.5})")
    kept.project(**WEIGHTED)
    database.run("MATCH (n) WHERE n.name = 'b' OR n.id = 7 SET n.opinion = -1")
    rows = kept("opinions.stream", allowStale=True)
    assert sorted(str(row["node"]) for row in rows) == ["7", "a", "a", "c"]


def test_a_stream_with_no_row_left_is_an_error(kept):
    kept.project(**WEIGHTED)
    kept.database.run("MATCH (n {name: 'b'}) DETACH DELETE n")
    assert "graph.refresh" in refusal(kept, "optimize.stream", k=1)
    assert "graph.refresh" in refusal(kept, "tension.stream")
    kept.database.clear()
    assert "graph.refresh" in refusal(kept, "opinions.stream")


def test_codes_and_repeats_are_settled_once(kept):
    kept.database.run("MATCH (n {name: 'b'}) SET n.opinion = 99")
    both_ways = WITH_IDS.replace("->", "-")
    kept.project(relationshipQuery=both_ways, missingOpinions=[99], defaultOpinion=0)
    assert opinions(kept) == exactly("5/8 1/4 -1/8")
    assert by(kept("tension.stream"), "relationship", "tension") == exactly("9/64 1/64")


def make_node_query(call):
    return f"CALL () {{ CALL signfj.{call} RETURN count(*) AS rows }} MATCH (n) RETURN n AS node"


CHANGES = [
    "graph.drop('g') YIELD nodeCount",
    "graph.project('h', {negativeTypes: []}) YIELD nodeCount",
    "jobs.cancel('none') YIELD jobId",
]
READS = [
    "graph.list() YIELD nodeCount",
    "jobs.list() YIELD jobId",
    "opinions.stats({graphName: 'g'}) YIELD nodeCount",
    "estimate({graphName: 'g'}) YIELD nodeCount",
]


@pytest.mark.parametrize("call", CHANGES)
def test_a_query_changes_no_kept_graph_and_no_job(route, call):
    create(route.database, "a -1 b", "1 0")
    project(route.database, **WEIGHTED)
    inner = {"nodeQuery": make_node_query(call), **WEIGHTED}
    nested = {"nodeQuery": make_node_query("camps.stats($inner) YIELD nodeCount"), **WEIGHTED}
    for keys in (inner, nested | {"parameters": {"inner": inner}}):
        assert "may only read, so it cannot call" in refusal(route, "opinions.stats", **keys)
    assert [row["graphName"] for row in list_graphs(route.database)] == ["g"]


@pytest.mark.parametrize("call", READS)
def test_a_query_may_look_at_its_callers_own(route, call):
    create(route.database, "a -1 b", "1 0")
    project(route.database, **WEIGHTED)
    assert opinions(route, nodeQuery=make_node_query(call), **WEIGHTED) == exactly("2/3 -1/3")


def test_a_jobs_query_reaches_nothing_of_the_services_account(database):
    create(database, "a -1 b", "1 0")
    project(database, **WEIGHTED)
    admin = database.driver.execute_query
    admin("CREATE OR REPLACE USER other SET PASSWORD 'other-password' CHANGE NOT REQUIRED")
    with database.driver.session(auth=("other", "other-password")) as session:
        for call in CHANGES + READS:
            keys = {"nodeQuery": make_node_query(call), **WEIGHTED}
            submit = "CALL signfj.jobs.submit('opinions.stats', $keys)"
            job = runs.finished_for(session, session.run(submit, keys=keys).single()["jobId"])
            assert "A job's query cannot use kept graphs or jobs" in job["error"]
    admin("DROP USER other")
    assert [row["graphName"] for row in list_graphs(database)] == ["g"]


def test_a_changed_relationship_gets_no_tension(kept):
    kept.project(**WEIGHTED)
    kept.database.run("MATCH ()-[r {ends: 'ab'}]->() SET r.weight = 4")
    assert "1 relationship" in refusal(kept, "tension.stream")
    assert [row["relationship"] for row in kept("tension.stream", allowStale=True)] == ["bc"]
    (row,) = kept("tension.write", allowStale=True)
    assert (row["relationshipPropertiesWritten"], kept.passed_over()) == (1, 1)
    assert "Passed over 1 relationship" in row["warnings"][-1]


def test_a_job_knows_again_all_that_the_plugin_projected(database):
    database.run(
        "UNWIND [{name: 'Zoë 😀'}, {id: -9007199254740993}, {id: 0.1}, {userId: 'u'}, {age: 3}, "
        "{}] AS own CREATE (n:User:`A b`) SET n = own, n.opinion = 0.5 WITH collect(n) AS made "
        "UNWIND [[1, 2], [2, -0.1], [3, null]] AS tie WITH made[0] AS a, made[tie[0]] AS b, tie "
        "CREATE (a)-[:`RATES é` {weight: tie[1]}]->(b)"
    )
    project(database, **WEIGHTED, defaultWeight=1)
    for name, column, count in (
        ("opinions.write", "nodePropertiesWritten", 6),
        ("tension.write", "relationshipPropertiesWritten", 3),
    ):
        job = runs.finished(database, runs.submit(database, name, graphName="g"))
        assert job["result"][column] == count


def test_marks_stay_within_a_kept_query(kept):
    kept.database.run("CREATE (:User {name: 'out', chosenRank: 9})")
    kept.project(relationshipQuery=RATINGS)
    for k in (3, 1):
        kept("optimize.write", k=k, otherRanks="KEEP")
    marked = "MATCH (n) WHERE n.chosenRank > 0 WITH n ORDER BY n.name RETURN collect(n.name)"
    assert kept.database.value(marked) == ["b", "out"]


def test_the_catalog(database):
    create(database, "a -1 b", "1 0")
    route, service = ProcedureRoute(database), database.service
    row = project(database, **WEIGHTED)
    (entry,) = list_graphs(database)
    assert entry.items() >= row.items()
    assert abs(entry["creationTime"].to_native().timestamp() - time.time()) < 60
    assert service.metric("signfj_kept_graph_bytes") == row["sizeInBytes"]
    assert database.call("estimate", graphName="g")[0]["relationshipCount"] == 1
    assert database.run("CALL signfj.graph.list('h')") == []
    with pytest.raises(route.error, match="already keep a graph named 'g'"):
        project(database, **WEIGHTED)
    with pytest.raises(route.error, match=r"no property `nope` \(`nodeProperties`\)"):
        project(database, "h", nodeProperties=["nope"], **WEIGHTED)
    with pytest.raises(ConfigurationError, match=r"fj\.project"):
        SignFJ(database.driver).opinions.stats(graphName="g")
    assert database.run("CALL signfj.graph.drop('g')") == [entry]
    assert "'g' was dropped" in refusal(route, "opinions.stats", graphName="g")
    assert database.run("CALL signfj.graph.drop('g', false)") == []
    assert service.metric("signfj_kept_graph") == service.metric("signfj_memory_reserved") == 0


def test_nobody_else_sees_or_uses_it(database):
    create(database, "a -1 b", "1 0")
    project(database, **WEIGHTED)
    admin = database.driver.execute_query
    job = runs.finished(database, runs.submit(database, "opinions.stats", graphName="g"))
    admin("CREATE OR REPLACE USER other SET PASSWORD 'other-password' CHANGE NOT REQUIRED")
    with database.driver.session(auth=("other", "other-password")) as session:
        assert session.run("CALL signfj.graph.list()").values() == []
        assert job["jobId"] not in session.run("CALL signfj.jobs.list()").value("jobId")
        for call in (
            "opinions.stats({graphName: 'g'})",
            "graph.drop('g')",
            "jobs.submit('opinions.stats', {graphName: 'g'})",
        ):
            with pytest.raises(neo4j.exceptions.ClientError, match="You keep no graph named 'g'"):
                session.run(f"CALL signfj.{call}").consume()
    admin("DROP USER other")
    assert len(list_graphs(database)) == 1


def test_dropping_it_leaves_a_job_in_flight_whole(database):
    create(database, "a -1 b", "1 0")
    project(database, **WEIGHTED)
    with runs.last_node_locked(database):
        job = runs.submit(database, "opinions.write", graphName="g")
        eventually(lambda: runs.blocked(database))
        database.run("CALL signfj.graph.drop('g')")
        assert database.service.metric("signfj_kept_graph_bytes") > 0
    assert runs.finished(database, job)["result"]["overallOpinion"] == pytest.approx(1 / 3)
    assert database.service.metric("signfj_kept_graph_bytes") == 0


@pytest.mark.slow
def test_dropping_it_leaves_a_call_in_flight_its_factor(path, background):
    project(path, negativeTypes=[], **WEIGHTED)
    total = path.value("MATCH (n) RETURN sum(n.opinion)")
    call = background(path.call, "opinions.stats", graphName="g", solver="CHOLESKY", tolerance=1e-4)
    eventually(lambda: path.service.metric("signfj_active_calls") or call.done())
    path.run("CALL signfj.graph.drop('g')")
    assert call.result()[0]["overallOpinion"] == pytest.approx(total, abs=4)
    eventually(lambda: not path.service.process.children())


@pytest.mark.slow
@pytest.mark.any_neo4j
def test_the_limit_expiry_and_a_restart(path, tmp_path):
    route, keys = ProcedureRoute(path), runs.QUICK
    flags = "--memory-limit", "16MiB", "--graph-seconds", "6"
    with Service(tmp_path, *flags) as service, path.using(service.url):
        project(path, **keys)
        with pytest.raises(route.error, match="Kept graphs hold"):
            [project(path, name, **keys) for name in "hijk"]
        assert service.metric("signfj_memory_reserved_bytes") <= 16 << 20
        eventually(lambda: not list_graphs(path))
        assert "expired after 6 s without use" in refusal(route, "opinions.stats", graphName="g")
        assert service.metric("signfj_memory_reserved_bytes") == 0
        project(path, **keys)
        service.kill()
        service.start()
        assert "lost in the service's restart" in refusal(route, "opinions.stats", graphName="g")


@pytest.mark.slow
@pytest.mark.any_neo4j
@pytest.mark.release
def test_sixteen_clients_share_one_graph_in_flat_memory(database):
    edges = data.bitcoin()
    s = data.sines(edges)
    database.load(edges, s)
    influence = from_frame(edges, s).influence()
    z, h = influence @ s.to_numpy(), influence.sum(axis=0)
    project(database, **WEIGHTED)

    def ask(turn):
        node = turn % len(s)
        change = [{"node": int(s.index[node]), "opinion": 1}]
        (row,) = database.call("whatIf.stats", graphName="g", opinions=change)
        expected = z.sum() + h[node] * (1 - s.iloc[node])
        assert row["after"]["overallOpinion"] == pytest.approx(expected, abs=1e-4)
        rows = database.call("optimize.stream", graphName="g", k=3)
        best = np.sort(np.abs(h) - h * s.to_numpy())[:-4:-1]
        assert [row["gain"] for row in rows] == pytest.approx(best, abs=1e-7)
        database.call("measures.stats", graphName="g", defaultStubbornness=1 + turn % 7)

    def measure_memory():
        with ThreadPoolExecutor(16) as clients:
            list(clients.map(ask, range(320)))
        return database.service.process.memory_info().rss, list_graphs(database)[0]["sizeInBytes"]

    (rss, size), _, (later_rss, later_size) = measure_memory(), measure_memory(), measure_memory()
    # Each call's vectors, had they stayed, would have added over 100 MB.
    assert later_rss - rss < 15e6
    assert later_size < 1.2 * size


def test_python_issues_the_warnings_of_a_projection(database):
    create(database, "a +1 b", "1 0")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        SignFJ(database.driver).project(**WEIGHTED)
    assert [(each.filename, "negative" in str(each.message)) for each in caught] == [
        (__file__, True)
    ]
