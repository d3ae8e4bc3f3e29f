"""The mode `mutate` lets one analysis on a kept graph feed the next."""

import neo4j
import pytest
from pydantic.alias_generators import to_snake

from signfj_neo4j import SignFJ, SignFJError
from signfj_neo4j.analyses.registry import ANALYSES
from tests.analyses.cases import WEIGHTED
from tests.support import votes
from tests.support.long_runs import finished
from tests.support.routes import BoltRoute, ProcedureRoute, by, create, exactly

ERRORS = SignFJError, neo4j.exceptions.ClientError


@pytest.fixture(params=["procedure", "python"])
def kept(request, database):
    """Give a function that calls an analysis on a kept path, and one that refreshes the path."""
    create(database, "a +1 b, b -1 c", "1 0 0 0")
    if request.param == "python":
        graph = SignFJ(database.driver).project(relationship_weight_property="weight")
        yield BoltRoute(database, graph), lambda: graph.refresh().warnings
        return
    database.run("CALL signfj.graph.project('fed', $keys)", keys=WEIGHTED)
    yield (
        lambda name, **keys: ProcedureRoute(database)(name, graphName="fed", **keys),
        lambda: database.run("CALL signfj.graph.refresh('fed')")[0]["warnings"],
    )
    database.run("CALL signfj.graph.drop('fed')")


def test_one_analysis_feeds_the_next_and_the_database_stays(kept, database):
    (call, refresh), before = kept, database.snapshot()
    (row,) = call("opinions.mutate", mutateProperty="said", dropIsolated=True)
    assert row["nodePropertiesWritten"] == 3
    rows = call("opinions.stream", opinionProperty="said", defaultOpinion=1)
    assert by(rows, "node", "internalOpinion") == exactly("5/8 1/4 -1/8 1")
    call("camps.mutate", mutateProperty="said")
    rows = call("measures.stream", groupProperty="said")
    assert [(row["group"], row["nodeCount"]) for row in rows] == [(-1, 1), (0, 1), (1, 2)]
    assert database.snapshot() == before
    with pytest.raises(ERRORS, match="which the kept graph read from the database"):
        call("camps.mutate", mutateProperty="opinion")
    assert "dropped `said`" in "".join(refresh())
    with pytest.raises(ERRORS, match="does not hold `said`"):
        call("measures.stream", groupProperty="said")


def test_a_write_stops_if_what_a_mutation_read_has_changed(kept, database):
    call, _ = kept
    call("opinions.mutate", mutateProperty="said")
    assert call("opinions.write", opinionProperty="said")[0]["nodePropertiesWritten"] == 4
    database.run("MATCH (n {name: 'a'}) SET n.opinion = -1")
    with pytest.raises(ERRORS, match="changed `opinion` on 1 node"):
        call("opinions.write", opinionProperty="said")


@pytest.mark.parametrize("name", [n for n, each in ANALYSES.items() if "mutate" in each.modes])
def test_a_mutation_holds_what_a_write_would_store(database, name):
    create(database, "a +1 b, b -1 c, a +1 c", "1 0 0")
    read = {"relationship_weight_property": "weight"}
    if name == "positions":
        votes.store(database, votes.two_blocs())
        read = votes.VOTED
    graph = SignFJ(database.driver).project(**read)
    modes = getattr(graph, to_snake(name))
    keys = {"opinion_properties": "opinion"} if name == "topics" else {}
    mutated = modes.mutate(**keys)
    names = graph.summary.mutated_properties
    held = graph.centrality.stream(node_properties=names)[names]
    assert mutated.node_properties_written == modes.write(**keys).node_properties_written > 0
    stored = SignFJ(database.driver).centrality.stream(node_properties=names, **read)
    assert held.to_numpy(float) == pytest.approx(
        stored[names].astype(float).to_numpy(), nan_ok=True
    )


def test_a_job_may_mutate_and_a_query_may_not(database):
    create(database, "a +1 b", "1 0")
    database.run("CALL signfj.graph.project('job', $keys)", keys=WEIGHTED)
    job = database.value(
        "CALL signfj.jobs.submit('factions.mutate', {graphName: 'job'}) YIELD jobId"
    )
    assert finished(database, job)["status"] == "DONE"
    query = (
        "CALL signfj.camps.mutate({graphName: 'job'}) YIELD nodeCount MATCH (n) RETURN n AS node"
    )
    with pytest.raises(neo4j.exceptions.ClientError, match="may only read"):
        database.call("opinions.stats", nodeQuery=query, **WEIGHTED)
    assert database.run("CALL signfj.graph.drop('job')")[0]["mutatedProperties"] == ["faction"]


def test_a_mutation_cannot_hide_the_property_that_names_the_nodes(database, request):
    create(database, "a +1 b", "1 0")
    database.run("CREATE CONSTRAINT names FOR (n:User) REQUIRE n.name IS UNIQUE")
    request.addfinalizer(lambda: database.run("DROP CONSTRAINT names"))
    graph = SignFJ(database.driver).project(node_labels="User", **WEIGHTED)
    with pytest.raises(ERRORS, match="would replace `name`"):
        graph.opinions.mutate(mutate_property="name")
    database.run("CREATE (:User {name: 'new'})")
    with pytest.raises(ERRORS, match="refresh the graph"):
        graph.optimize.stream(candidates=["new"])
