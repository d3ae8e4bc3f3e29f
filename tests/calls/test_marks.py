"""Writes that mark chosen nodes leave exactly one set of marks, even if they overlap in time."""

import pytest

from signfj_neo4j import SignFJ
from tests.analyses.cases import WEIGHTED
from tests.analyses.test_cases import stored
from tests.support import long_runs as runs
from tests.support.processes import eventually
from tests.support.routes import create, refusal

# With friends only, every centrality is 1: MAX chooses f and e, and MIN c and d.
PAIRS = "a +1 b, c +1 d, e +1 f", "0 0 0.9 0.8 -0.8 -0.9"
HIGHEST, LOWEST = [None, None, 1, 2, None, None], [None, None, None, None, 2, 1]


@pytest.fixture
def unique_rank(database):
    database.run("CREATE CONSTRAINT rank FOR (n:User) REQUIRE n.chosenRank IS UNIQUE")
    yield
    database.run("DROP CONSTRAINT rank")


@pytest.mark.parametrize("labels", [None, "User", "Member"])
def test_a_write_waits_for_one_that_is_under_way(route, database, background, labels):
    create(database, *PAIRS)
    database.run("MATCH (n) WHERE n.name > 'b' SET n:Member")
    with database.driver.session() as session, session.begin_transaction() as tx:
        tx.run("CALL signfj.optimize.write($keys)", keys=WEIGHTED | {"k": 2}).consume()
        keys = {"k": 2, "goal": "MIN", "nodeLabels": labels}
        second = background(route, "optimize.write", **keys, **WEIGHTED)
        eventually(lambda: runs.blocked(database) or second.done())
    second.result()
    assert stored(database, "chosenRank") == HIGHEST


@pytest.mark.parametrize("batch_size", [None, 1])
def test_simultaneous_writes_over_bolt(database, background, batch_size):
    create(database, *PAIRS)
    write = SignFJ(database.driver).optimize.write
    for _ in range(10):
        database.run("MATCH (n) REMOVE n.chosenRank, n.chosenOpinion")
        keys = WEIGHTED | {"k": 2, "batch_size": batch_size}
        for call in [background(write, goal=goal, **keys) for goal in ("MAX", "MIN")]:
            call.result()
        assert stored(database, "chosenRank") in (HIGHEST, LOWEST)


@pytest.mark.usefixtures("unique_rank")
@pytest.mark.parametrize("name", ["optimize.write", "enrich.write"])
def test_old_marks_go_before_new_ones_come(route, database, name):
    create(database, "a +1 b, b -1 c", "1 0 0")
    for goal, ranks in (("MAX", [None, 1, 2]), ("MIN", [1, 2, None]), ("MAX", [None, 1, 2])):
        route(name, k=2, goal=goal, **WEIGHTED)
        assert stored(database, "chosenRank") == ranks


@pytest.mark.usefixtures("unique_rank")
def test_old_marks_go_first_in_batches_too(database):
    create(database, "a +1 b, b -1 c", "1 0 0")
    for goal in ("MAX", "MIN", "MIN"):
        result = SignFJ(database.driver).optimize.write(k=2, goal=goal, batch_size=1, **WEIGHTED)
        assert result.node_properties_written == 4
    assert stored(database, "chosenRank") == [1, 2, None]


@pytest.mark.usefixtures("unique_rank")
def test_a_clash_with_a_node_outside_the_selection_is_explained(route, database):
    create(database, "a -1 b", "1 0")
    database.run("MATCH (n) SET n:Member WITH count(*) AS c CREATE (:User {chosenRank: 1})")
    message = refusal(route, "optimize.write", nodeLabels="Member", otherRanks="KEEP", **WEIGHTED)
    assert "A constraint forbids this write" in message
    assert database.value("MATCH (n:Member) RETURN count(n.chosenOpinion)") == 0
