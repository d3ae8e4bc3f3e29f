"""Graphs that a query defines, on both routes and in jobs."""

import datetime
import json
import re

import neo4j
import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import ConfigurationError, SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.conftest import stack
from tests.support import data
from tests.support import long_runs as runs
from tests.support.dense import Dense
from tests.support.processes import Service, eventually
from tests.support.routes import ProcedureRoute, by, create, exactly, refusal

RATINGS = "MATCH (a)-[r:RATES]->(b) RETURN a AS source, b AS target, r.weight AS weight"
WITH_IDS = RATINGS + ", r AS relationship"


@pytest.fixture
def trio(route):
    create(route.database, "a +1 b, b -1 c", "1 0 0 1/2")
    return route


def opinions(route, **keys):
    return by(route("opinions.stream", **keys), "node", "expressedOpinion")


def row_of(column, value):
    """The second row has `value` in `column`."""
    good = {"source": "a", "target": "b", "weight": "r.weight", "relationship": "r"}
    good[column] = f"CASE a.name WHEN 'b' THEN {value} ELSE {good[column]} END"
    returned = ", ".join(f"{expression} AS {name}" for name, expression in good.items())
    return f"MATCH (a)-[r]->(b) RETURN {returned} ORDER BY a.name"


@pytest.mark.parametrize(
    "query",
    [
        RATINGS,
        RATINGS + ";\n",
        RATINGS + " // the ratings",
        "CYPHER runtime=slotted " + RATINGS,
        RATINGS + "; // all",
        RATINGS + " /* all */ ; /* ; */",
        "// The ratings.\nCYPHER 5 " + RATINGS,
        "/* It's */ CYPHER 5 /* x */ runtime=slotted\n" + RATINGS,
        RATINGS.replace("RETURN", 'WHERE \'http://a; /*\' <> "\\"//" RETURN'),
        "CALL dbms.components() YIELD name WITH count(*) AS kernel " + RATINGS,
        "MATCH (a)-[r]->(b) WHERE r.weight > 0 RETURN a AS source, b AS target, 1 AS weight UNION "
        "MATCH (a)-[r]->(b) WHERE r.weight < 0 RETURN a AS source, b AS target, -1 AS weight",
    ],
)
def test_the_nodes_are_the_ends_of_the_rows(trio, query):
    assert opinions(trio, relationshipQuery=query) == exactly("5/8 1/4 -1/8")


def test_labels_or_a_query_add_nodes_and_leave_rows_out(trio):
    assert opinions(trio, relationshipQuery=RATINGS, nodeLabels="User") == exactly(
        "5/8 1/4 -1/8 1/2"
    )
    some = {"nodeQuery": "MATCH (n) WHERE n.name IN $names RETURN n AS node"}
    some["parameters"] = {"names": ["a", "b", "') DETACH DELETE n //"]}
    for edges in (WEIGHTED, {"relationshipQuery": RATINGS}):
        assert opinions(trio, **some, **edges) == exactly("2/3 1/3")
    (row,) = trio("opinions.stats", **some, relationshipQuery=RATINGS, negativeTypes=[])
    assert row["warnings"] == [
        "Left out 1 of 2 rows of `relationshipQuery`, as an end is not among the selected nodes."
    ]


def test_columns_serve_as_properties_and_labels(trio):
    query = (
        "MATCH (n)--() RETURN n AS node, -n.opinion AS opinion, 2 AS firm, "
        "CASE n.name WHEN 'c' THEN true WHEN 'a' THEN false END AS Open"
    )
    keys = {"nodeQuery": query, "stubbornnessProperty": "firm", **WEIGHTED}
    model = Dense(3, [(0, 1, 1), (1, 2, -1)], [-1, 0, 0], [2, 2, 2])
    assert opinions(trio, **keys) == pytest.approx(model.z(), abs=1e-8)
    (chosen,) = trio("optimize.stream", candidateLabel="Open", **keys)
    assert (chosen["node"], chosen["gain"]) == ("c", pytest.approx(abs(model.h()[2])))
    (row,) = trio("opinions.stats", nodeQuery=query, **WEIGHTED)
    assert row["warnings"] == [
        "`nodeQuery` returns `firm`, `Open`, which no key of this call reads."
    ]


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("centrality.stream", {}),
        ("explain.stream", {"node": "c"}),
        ("whatIf.stream", {"relationships": [{"source": "a", "target": "c", "weight": 2}]}),
        ("dynamics.stream", {}),
        ("tension.stream", {}),
        ("moderate.stream", {"k": 1}),
        ("camps.stream", {}),
        ("infer.stream", {}),
        ("measures.stream", {"groupProperty": "name"}),
        ("leaders.stream", {"k": 1}),
        ("rewire.stream", {"k": 1}),
        ("opinions.stream", {"orientation": "REVERSE", "signOnly": True}),
    ],
)
def test_each_analysis_gives_what_it_gives_by_type(route, name, keys):
    create(route.database, "a +2 b, b -1 c, c +3 b", "1 0 -1/4")
    found, wanted = (
        route(name, **keys, **edges) for edges in ({"relationshipQuery": WITH_IDS}, WEIGHTED)
    )
    pd.testing.assert_frame_equal(pd.DataFrame(found), pd.DataFrame(wanted), atol=1e-8)


def test_tension_is_written_to_the_relationship_of_each_kept_row(trio):
    nodes = "MATCH (n) WHERE n.name > 'a' RETURN n AS node, 1 AS opinion"
    trio("tension.write", relationshipQuery=WITH_IDS + " ORDER BY a.name", nodeQuery=nodes)
    tensions = trio.database.run("MATCH ()-[r]->() RETURN r.tension AS t ORDER BY r.ends")
    assert [row["t"] for row in tensions] == [None, pytest.approx(4 / 9)]


def test_marks_are_cleared_from_the_queried_nodes_only(trio):
    trio.database.run("MATCH (n) SET n.chosenRank = 9, n.chosenOpinion = 1.0")
    trio("optimize.write", relationshipQuery=RATINGS, k=1, otherRanks="KEEP")
    ranks = trio.database.run("MATCH (n) RETURN n.chosenRank AS rank ORDER BY n.name")
    assert [row["rank"] for row in ranks] == [None, 1, None, 9]


WRITERS = [
    "MATCH (a)-[r]->(b) SET a.hit = 1 RETURN a AS source, b AS target, 1 AS weight",
    "MATCH (a)-[r]->(b) CALL (a) { CREATE (:Made) } RETURN a AS source, b AS target, 1 AS weight",
    "CALL db.createLabel('Made') MATCH (a)-->(b) RETURN a AS source, b AS target, 1 AS weight",
    "MATCH (a)-->(b) DETACH DELETE a RETURN a AS source, b AS target, 1 AS weight",
    "MATCH (a)-->(b) MERGE (:Made) REMOVE a:User RETURN a AS source, b AS target, 1 AS weight",
    "MATCH (a)-->(b) FOREACH (x IN [1] | SET a:Hit) RETURN a AS source, b AS target, 1 AS weight",
]
# A procedure of mode DBMS hides from a query's type whatever else the query does.
WRITERS += [f"CALL dbms.components() YIELD name {query}" for query in WRITERS]


@pytest.mark.parametrize("query", WRITERS)
def test_a_query_that_would_write_is_not_run(trio, query):
    before = trio.database.snapshot()
    for name in ("opinions.stream", "opinions.write"):
        assert "`relationshipQuery` would write" in refusal(trio, name, relationshipQuery=query)
    nodes = query.replace("AS source", "AS node")
    assert "`nodeQuery` would write" in refusal(trio, "enrich.write", nodeQuery=nodes, **WEIGHTED)
    job = runs.submit(trio.database, "opinions.write", relationshipQuery=query)
    assert "would write" in runs.finished(trio.database, job)["error"]
    assert trio.database.snapshot() == before


TWICE = "MATCH (n {name: 'a'}) UNWIND [1, 1.0, 0.5] AS s RETURN n AS node, s AS opinion"
BAD = [
    ("MATCH (a RETURN a", "`relationshipQuery` failed. Neo4j says: Invalid input"),
    (RATINGS + " } CREATE (:Made) CALL () { RETURN 1 AS one", "`relationshipQuery` failed."),
    (RATINGS.replace("r.weight", "$w"), "Pass it in `parameters`"),
    (row_of("weight", "1 / toInteger(a.opinion)"), "`relationshipQuery` failed"),
    (RATINGS.replace(" AS weight", ""), "no column `weight`, only `source`, `target`, `r.weight`"),
    (RATINGS + ", a.name", "column `a.name` of `relationshipQuery` has no name"),
    (row_of("source", "a.name"), "column `source` in row 2 of `relationshipQuery` is 'b'"),
    (row_of("source", "r"), "column `source` in row 2 of `relationshipQuery` is a relationship"),
    (RATINGS.replace("a AS", "7 AS"), "column `source` in row 1 of `relationshipQuery` is 7"),
    (row_of("weight", "'-1'"), "column `weight` in row 2 of `relationshipQuery` is '-1'"),
    (row_of("weight", "true"), "column `weight` in row 2 of `relationshipQuery` is true"),
    (row_of("weight", "0.0 / 0"), "(column `weight` in row 2 of `relationshipQuery`). Check the"),
    (row_of("weight", "1.0 / 0"), "column `weight` in row 2 of `relationshipQuery` is Infinity"),
    (row_of("weight", "null"), "(column `weight` in row 2 of `relationshipQuery`). Check the"),
    (RATINGS + " LIMIT 0", "`relationshipQuery` returned no rows"),
    ("PROFILE " + RATINGS, "Drop EXPLAIN or PROFILE"),
    ("// Why?\nCYPHER 5 explain " + RATINGS, "Drop EXPLAIN or PROFILE"),
    ("CALL `tx`.setMetaData({}) " + RATINGS, "leave out tx.setMetaData"),
    (
        RATINGS.replace(
            "r.weight", "size([x IN [1] | COLLECT { CALL tx.setMetaData({}) RETURN 1 }])"
        ),
        "leave out tx.setMetaData",
    ),
    ("MATCH (n) RETURN n", "`nodeQuery` returns no column `node`"),
    ("RETURN null AS node", "column `node` in row 1 of `nodeQuery` is null"),
    (TWICE, "twice with different values: column `opinion` is 1.0 in row 1 and 0.5 in row 3"),
    (
        "MATCH (n {name: 'c'}) RETURN n AS node, 'left' AS opinion",
        "(column `opinion` in row 1 of `nodeQuery`), where it is 'left'. Say which opinion",
    ),
]


@pytest.mark.parametrize(("query", "expected"), BAD)
def test_a_bad_query_is_named_with_its_column_and_row(trio, query, expected):
    keys = (
        {"nodeQuery": query, **WEIGHTED}
        if "source" not in query and "(a" not in query
        else {"relationshipQuery": query}
    )
    assert expected in refusal(trio, "opinions.stream", **keys)


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("tension.stream", {}, "no column `relationship`"),
        ("tension.write", {"relationshipQuery": row_of("relationship", "null")}, "row 2"),
        ("tension.write", {"relationshipQuery": WITH_IDS.replace("->", "-")}, "repeats that of"),
        ("opinions.stats", WEIGHTED, "takes the place of `relationshipWeightProperty`"),
        ("opinions.stats", {"nodeQuery": TWICE, "nodeLabels": "User"}, "place of `nodeLabels`"),
        ("opinions.stats", {"engine": "DASK"}, "does not run with engine: 'DASK'"),
        ("opinions.stats", {"parameters": [1]}, "`parameters` must be a map"),
        (
            "optimize.stats",
            {"nodeQuery": "MATCH (n) RETURN n AS node, 1 AS Open", "candidateLabel": "Open"},
            "column `Open` in row 1 of `nodeQuery` is 1.0. Return true or false",
        ),
    ],
)
def test_what_cannot_be_honoured_is_refused(trio, name, keys, expected):
    assert expected in refusal(trio, name, **{"relationshipQuery": RATINGS} | keys)


def test_a_pattern_with_no_direction_is_warned_of(trio):
    both = {"relationshipQuery": RATINGS.replace("->", "-")}
    assert "2 of the query's 4 rows" in trio("measures.stats", **both)[0]["warnings"][0]
    assert opinions(trio, **both, aggregation="MEAN") == exactly("5/8 1/4 -1/8")


@pytest.mark.parametrize(
    ("pattern", "repeats"),
    [
        (
            "MATCH p = ({name: 'a'})-[*1..2]->() UNWIND relationships(p) AS r "
            "WITH startNode(r) AS a, endNode(r) AS b, r",
            "1 row",
        ),
        ("MATCH (a)-[r]-(b) WHERE a.name IN ['a', 'b']", "1 row"),
        ("MATCH (a)-[r]-(b) UNWIND [1, 2] AS again", "6 rows"),
    ],
)
def test_a_relationship_that_is_found_twice_counts_once(trio, pattern, repeats):
    query = pattern + " RETURN a AS source, b AS target, r.weight AS weight, r AS relationship"
    assert opinions(trio, relationshipQuery=query) == exactly("5/8 1/4 -1/8")
    (row,) = trio("measures.stats", relationshipQuery=query)
    assert [warning.split(" of")[0] for warning in row["warnings"]] == [f"Left out {repeats}"]
    keys = {"relationshipQuery": query.removesuffix(", r AS relationship")}
    if repeats == "1 row":
        assert "return it AS relationship" in trio("measures.stats", **keys)[0]["warnings"][0]
    else:
        assert "`r AS relationship`" in refusal(trio, "measures.stats", **keys)


def test_rows_that_only_look_alike_all_count(trio):
    twice = RATINGS.replace("RETURN", "UNWIND range(1, toInteger(1 + a.opinion)) AS again RETURN")
    (row,) = trio("measures.stats", relationshipQuery=twice + ", type(r) AS other")
    assert row["overallOpinion"] == pytest.approx(9 / 13)
    assert "1 of the query's 3 rows had the ends and the weight" in row["warnings"][-1]
    trio.database.run("MATCH (a {name: 'a'})-->(b) CREATE (a)-[:RATES {weight: 1}]->(b)")
    for query in (WITH_IDS, RATINGS + ", type(r) AS relationship"):
        (row,) = trio("measures.stats", relationshipQuery=query)
        assert (row["overallOpinion"], row["warnings"]) == (pytest.approx(9 / 13), [])
    mutual = {"relationshipQuery": WITH_IDS.replace("->", "-"), "orientation": "NATURAL"}
    assert trio("measures.stats", **mutual)[0]["relationshipCount"] == 6


@pytest.mark.parametrize(
    "returned",
    [
        "a AS source, b AS target, r.weight AS weight, r AS relationship",
        "b AS source, a AS target, coalesce(r.weight, 1) AS weight, r AS relationship",
    ],
)
def test_a_row_with_a_null_end_is_a_node(trio, returned):
    keys = {"relationshipQuery": f"MATCH (a:User) OPTIONAL MATCH (a)-[r]->(b) RETURN {returned}"}
    assert opinions(trio, **keys) == exactly("5/8 1/4 -1/8 1/2")
    assert by(trio("tension.stream", **keys), "relationship", "tension") == exactly("9/64 1/64")
    warnings = trio("measures.stats", **keys)[0]["warnings"]
    assert warnings[0].startswith("2 of 4 rows of `relationshipQuery` had a null")


@pytest.mark.parametrize(
    "ending", ["", " YIELD node", " YIELD node WHERE node.name < 'd' RETURN node"]
)
def test_an_analysis_may_feed_a_query(trio, ending):
    nodes = "CALL signfj.camps.stream({relationshipWeightProperty: 'weight'})" + ending
    keys = {"nodeQuery": nodes, **WEIGHTED}
    assert opinions(trio, **keys)[:3] == exactly("5/8 1/4 -1/8")
    job = runs.finished(trio.database, runs.submit(trio.database, "opinions.stats", **keys))
    assert job["result"]["nodeCount"] == (3 if "WHERE" in ending else 4)


def test_a_procedure_reads_in_its_callers_transaction(database):
    create(database, "a -1 b", "1 0")
    call = "CALL signfj.opinions.stats({relationshipQuery: $q}) YIELD overallOpinion RETURN *"
    with database.driver.session(default_access_mode=neo4j.READ_ACCESS) as session:
        assert session.run(call, q=RATINGS).single()[0] == pytest.approx(1 / 3)
    with database.driver.session() as session, session.begin_transaction() as tx:
        tx.run("MATCH ()-[r]->() SET r.weight = 1")
        assert tx.run(call, q=RATINGS).single()[0] == pytest.approx(1)


MOMENTS = [
    "date('2012-03-04')",
    "datetime('2012-03-04T00:00[Europe/Berlin]')",
    "localdatetime('2012-03-04T05:06:07.123456789')",
    "time('10:00+02:00')",
    "localtime('10:00')",
    "duration('P1M2DT3.5S')",
    "[1152921504606846977, 0.1, {LocalDate: 'x'}, null]",
]


def test_parameters_keep_their_types_on_every_route(database):
    create(database, "a -1 b", "1 0")
    wanted = f"[{', '.join(MOMENTS)}]"
    same = f"$p[..-1] = {wanted}[..-1] AND $p[-1][..-1] = {MOMENTS[-1]}[..-1]"
    query = RATINGS.replace("RETURN", f"WHERE {same} RETURN")
    keys = f"{{relationshipQuery: $query, parameters: {{p: {wanted}, nan: 0.0 / 0}}}}"
    (direct,) = database.run(f"CALL signfj.opinions.stats({keys})", query=query)
    (job,) = database.run(f"CALL signfj.jobs.submit('opinions.stats', {keys})", query=query)
    result = runs.finished(database, job["jobId"])["result"]
    dated = RATINGS.replace("RETURN", "WHERE $day = date('2012-03-04') RETURN")
    over_bolt = SignFJ(database.driver).opinions.stats(
        relationship_query=dated, parameters={"day": datetime.date(2012, 3, 4)}
    )
    totals = direct["overallOpinion"], result["overallOpinion"], over_bolt.overall_opinion
    assert totals == pytest.approx([1 / 3] * 3)
    with pytest.raises(ConfigurationError, match="a value that Neo4j cannot take"):
        SignFJ(database.driver).opinions.stats(relationship_query=dated, parameters={"day": object})


def test_the_command_line_takes_a_query(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    query = RATINGS.replace("RETURN", "WHERE r.weight > $least RETURN")
    flags = "--relationship-query", query, "--parameters", '{"least": 0}', "--format", "json"
    rows = json.loads(database.signfj("opinions", *flags, check=True).stdout)
    assert by(rows, "name", "expressedOpinion") == exactly("2/3 1/3")


def test_frames_and_estimates_refuse_a_query(database):
    with pytest.raises(ConfigurationError, match="is in no database"):
        SignedGraph.from_scipy([[0, 1], [1, 0]], [1, 0]).opinions.stats(relationship_query=RATINGS)
    with pytest.raises(neo4j.exceptions.ClientError, match="no count until it has run"):
        database.call("estimate", relationshipQuery=RATINGS)


def test_bitcoin_by_year(route):
    file = data.path("soc-sign-bitcoinalpha.csv.gz")
    ratings = pd.read_csv(file, names=["source", "target", "weight", "at"])
    ids = np.unique(ratings[["source", "target"]]).tolist()
    route.database.run(
        "UNWIND $ids AS id CREATE (n:Trader {id: id, opinion: sin(id)}) WITH collect(n) AS made "
        "UNWIND $rows AS row WITH made[row[0]] AS a, made[row[1]] AS b, row "
        "CREATE (a)-[:RATED {rating: row[2], at: datetime({epochSeconds: row[3]})}]->(b)",
        ids=ids,
        rows=ratings.assign(
            **{end: np.searchsorted(ids, ratings[end]) for end in ("source", "target")}
        ).values.tolist(),
    )
    query = (
        "MATCH (a:Trader)-[r:RATED]->(b) WHERE r.at.year = $year "
        "RETURN a AS source, b AS target, r.rating AS weight"
    )
    for year, expected in {
        2012: (1380, 7250, 0.02981201497),
        2015: (156, 362, 0.07000427162),
    }.items():
        (row,) = route("measures.stats", relationshipQuery=query, parameters={"year": year})
        found = row["nodeCount"], row["relationshipCount"], row["polarization"]
        assert found == pytest.approx(expected, abs=1e-9)


ENDLESS = (
    "MATCH (a)-[r]->(b) UNWIND range(1, 100000) AS i UNWIND range(1, 100000) AS j "
    "RETURN a AS source, b AS target, 1 AS weight"
)


@pytest.mark.slow
def test_an_endless_query_stops_at_the_memory_limit(database, tmp_path):
    create(database, "a -1 b", "1 0")
    limited = Service(tmp_path, "--memory-limit", "8MiB", variables=database.variables)
    with limited as service, database.using(service.url):
        message = refusal(ProcedureRoute(database), "opinions.stats", relationshipQuery=ENDLESS)
        job = runs.submit(database, "opinions.stats", relationshipQuery=ENDLESS)
        assert runs.finished(database, job)["error"] == message
        assert service.metric("signfj_memory_reserved_bytes") == 0
    assert re.search(r"`relationshipQuery` was stopped at row \d\d,\d{3}, as the memory", message)


def test_a_query_can_be_cancelled(database, background):
    create(database, "a -1 b", "1 0")
    barren = ENDLESS.replace("RETURN", "WITH * WHERE i + j < 0 RETURN")
    running = (
        "SHOW TRANSACTIONS YIELD currentQuery AS q WHERE q =~ '(?s)(CALL|MATCH).*UNW.*' RETURN q"
    )
    job = runs.submit(database, "opinions.write", relationshipQuery=barren)
    eventually(lambda: database.run(running))
    database.run("CALL signfj.jobs.cancel($id)", id=job)
    assert runs.finished(database, job, 10)["status"] == "CANCELLED"
    query = neo4j.Query("CALL signfj.opinions.write({relationshipQuery: $q})", timeout=1)
    call = background(database.run, query, q=barren)
    assert "TimedOut" in call.exception(10).code


@pytest.mark.slow
def test_a_query_too_large_to_collect_is_read_row_by_row(tmp_path):
    with stack(tmp_path, {"db.memory.transaction.max": "4m"}) as database:
        create(database, "a -1 b", "1 0")
        query = RATINGS.replace("RETURN", "UNWIND range(1, 300000) AS i RETURN")
        with pytest.raises(neo4j.exceptions.Neo4jError, match=r"(?i)memory"):
            database.run(f"CALL () {{ {query} }} RETURN collect(id(source)), collect(weight)")
        row = SignFJ(database.driver).opinions.write(relationship_query=query, aggregation="NONE")
        written = database.run("MATCH (n) RETURN n.name AS name, n.expressedOpinion AS z")
    assert row.relationship_count == 300_000
    assert by(written, "name", "z") == exactly("300001/600001 -300000/600001")
