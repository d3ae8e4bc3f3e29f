"""`load` changes what is stored only if a flag says so, counts it, and loses no column."""

import json
import re

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import DatabaseError, DataError
from signfj_neo4j.stores.bolt.loading.constraints import Constraint
from signfj_neo4j.stores.bolt.updates import Guard
from tests.analyses.cases import WEIGHTED
from tests.stores.bolt.test_loading import ties

PEOPLE = "id,name,opinion\n1,Alice,0.5\n2,Bob,-0.5\n"
TYPED = "source,target,type,weight\na,b,friend,1\nb,c,enemy,-1\n"
PAJEK = '*Vertices 2\n1 "{}"\n2 "{}"\n*Arcs\n1 2 1\n'


def changes(result):
    assert result.exit_code == 0, result.stderr
    summary = json.loads(result.stdout)
    return {key: count for key, count in summary.items() if count and key.endswith("ed")}


def refused(database, load, *arguments, **options):
    """Return the message of a load that must fail and change nothing."""
    before = database.snapshot()
    result = load(*arguments, **options)
    assert (result.exit_code, database.snapshot()) == (3, before), result.stderr
    return result.stderr


def nodes(database):
    return database.value("MATCH (n) WITH n ORDER BY n.id RETURN collect(properties(n))")


@pytest.fixture
def constrain(database):
    yield lambda rule: database.run(f"CREATE CONSTRAINT rule FOR {rule} IS UNIQUE")
    database.run("DROP CONSTRAINT rule IF EXISTS")


def test_the_users_own_nodes_and_ratings_change_only_with_replace(load, database):
    database.run(
        "CREATE (a:User {id: 1, name: 'Ann', opinion: 'Too dear'})-[:RATES {weight: 4}]->"
        "(b:User {id: 2}), (a)-[:FOLLOWS]->(b)"
    )
    message = refused(database, load, "1,2,-1\n", opinions=PEOPLE)
    assert all(word in message for word in ("2 values", "'Too dear'", "--add", "--replace"))
    added = load("1,2,-1\n", "--add", opinions=PEOPLE)
    assert changes(added) == {"nodesUpdated": 1, "relationshipsCreated": 1}
    assert "kept 2 stored values" in added.stderr
    assert [node["name"] for node in nodes(database)] == ["Ann", "Bob"]
    replaced = load("1,2,-1\n", "--replace", opinions=PEOPLE)
    assert changes(replaced) == {"nodesUpdated": 1, "relationshipsDeleted": 1}
    assert nodes(database)[0] == {"id": 1, "name": "Alice", "opinion": 0.5}
    assert ties(database) == [(1, "FOLLOWS", None, 2), (1, "RATES", -1, 2)]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("CREATE (:User {id: 1, email: 'ann@example.org'})", ["1,2,1\n"]),
        ("CREATE (:User:Admin {id: 1})", ["1,2,1\n"]),
        ("CREATE (:User {name: 'without an id'})", ["1,2,1\n"]),
        ("CREATE (:User {id: 1})<-[:BY]-(:Post)", ["1,2,1\n"]),
        ("CREATE (:User {id: 1})-[:RATES {stars: 4}]->(:User {id: 2})", ["1,2,1\n"]),
        (
            "CREATE (:Person)",
            ["_id,_labels,_start,_end,_type\n0,:Person,,,\n1,:Person,,,\n,,0,1,R\n"],
        ),
        (["a,b,5\n"], ["a,b,-1\n"]),
        (["a,b,5\n"], ["c,d,5\n"]),
        ([PAJEK.format("Ann", "Bob")], [PAJEK.format("France", "Spain")]),
        ([TYPED], [TYPED, "--type-column", "type"]),
        (["a,b,1\n", "--default-opinion", "0.5"], ["a,b,1\n", "--random-opinions", "uniform"]),
    ],
)
def test_other_data_under_the_label_is_a_question(load, database, first, second):
    database.run(first) if isinstance(first, str) else changes(load(*first))
    assert re.search("--add .* --replace .* --label", refused(database, load, *second))


def test_two_months_of_ratings_are_added_or_replaced(load, database):
    load("a,b,5\nb,c,2\n")
    assert "would change the weight of 1 relationship" in refused(database, load, "a,b,-1\n")
    assert changes(load("a,b,-1\n", "--add")) == {"relationshipsCreated": 1}
    for month in ("a,b,5\nb,c,2\n", "a,b,-1\n"):
        assert changes(load(month)) == {}
    assert changes(load("a,b,3\n", "--replace")) == {
        "relationshipsUpdated": 1,
        "relationshipsDeleted": 1,
    }
    assert ties(database) == [("a", "RATES", 3, "b"), ("b", "RATES", 2, "c")]


def test_a_reload_with_types_replaces_the_ties(load, database):
    load(TYPED)
    load(TYPED, "--type-column", "type", "--replace")
    assert ties(database) == [("a", "friend", 1, "b"), ("b", "enemy", -1, "c")]


def test_opinions_can_follow_their_edges_after_an_analysis(load, database):
    load("1,2,-1\n")
    database.call("camps.write", **WEIGHTED)
    assert changes(load("1,2,-1\n", opinions=PEOPLE)) == {"nodesUpdated": 2}
    assert changes(load("1,2,-1\n", opinions=PEOPLE)) == {}


@pytest.mark.parametrize("commits", [0, 1, 2, 3])
def test_an_interrupted_load_is_counted_and_finished_with_no_flag(
    load, database, monkeypatch, commits
):
    edges = "".join(f"{n},{(n + 1) % 6},-1\n" for n in range(6))
    allowed, confirm = iter(range(commits)), Guard.confirm

    def fail_later(guard):
        if next(allowed, None) is None:
            raise DatabaseError("The connection broke.")
        confirm(guard)

    with monkeypatch.context() as patch:
        patch.setattr("signfj_neo4j.stores.bolt.loading.writing._BATCH", 4)
        patch.setattr(Guard, "confirm", fail_later)
        message = load(edges, "--random-opinions", "uniform").stderr
    made = {"node": len(nodes(database)), "relationship": len(ties(database))}
    counted = {
        noun: int(n) for n, noun in re.findall(r"created (\d+) (node|relationship)", message)
    }
    assert counted == {noun: count for noun, count in made.items() if count}
    assert changes(load(edges, "--random-opinions", "uniform"))
    assert (len(nodes(database)), len(ties(database))) == (6, 6)


@pytest.mark.parametrize(
    ("rule", "names", "words"),
    [
        ("(n:User) REQUIRE n.name", "Alice Zed Cy", "database has 'Cy'"),
        ("(n:User) REQUIRE n.name", "Alice Zed Zed", "'Zed' twice"),
        ("(n:Person) REQUIRE n.name", "Cy Zed Yan", "database has 'Cy'"),
        ("(n:User) REQUIRE (n.name, n.town)", "Cy Zed Yan", "database has 'Cy', 'Ely'"),
        ("()-[r:RATES]-() REQUIRE r.weight", "Alice Zed Yan", "1.0 twice"),
    ],
)
def test_a_constraint_is_met_before_the_first_write(load, database, constrain, rule, names, words):
    database.run(
        "CREATE (:User:Person {id: 1, name: 'Ann', town: 'Ely'}), "
        "(:User:Person {id: 9, name: 'Cy', town: 'Ely'})"
    )
    constrain(rule)
    people = "id,opinion,name\n" + "".join(f"{n},0,{x}\n" for n, x in enumerate(names.split(), 1))
    message = refused(database, load, "1,2,1\n2,3,1\n", "--replace", opinions=people)
    assert ("`rule`" in message, words in message) == (True, True), message


def test_a_constraint_that_the_files_keep_is_no_obstacle(load, constrain):
    constrain("(n:User) REQUIRE n.id")
    assert changes(load("1,2,1\n"))["nodesCreated"] == 2
    assert changes(load("1,2,1\n2,3,1\n", opinions=PEOPLE))["nodesCreated"] == 1


@pytest.mark.parametrize("kind", ["NODE_KEY", "NODE_PROPERTY_EXISTENCE"])
def test_a_required_property_is_missed(kind):
    # Only Enterprise Edition has these kinds.
    values = pd.DataFrame({"email": ["a@example.org", None]})
    with pytest.raises(DataError, match="do not give that for all"):
        Constraint("rule", kind, True, "User", ["email"]).check(None, values, np.array([-1, -1]))


def test_a_second_wave_keeps_the_first(load, database):
    waves = "id,opinion,later\na,0.8,0.4\nb,0.5,0.3\n"
    message = refused(database, load, "a,b,1\n", "--opinion-column", "later", opinions=waves)
    advice = re.search(r"pass (--\S+ \w+)", message)[1].split()
    load("a,b,1\n", "--opinion-column", "later", *advice, opinions=waves)
    assert nodes(database)[0] == {"id": "a", "opinion": 0.8, "later": 0.4}


@pytest.mark.parametrize(
    ("opinions", "flags", "words"),
    [
        ("id,opinion,tax,tax\na,1,2,3\nb,0,1,1\n", [], "same name"),
        ("id,opinion,Name,name\na,1,A,x\nb,0,B,y\n", [], "same name"),
        ("a,1,5\nb,0,7\n", ["--opinion-column", "2"], "no name"),
        ("id,opinion,age\na,1,20\na,1,30\nb,0,7\n", [], "another row"),
        ("id,opinion,name\na,1,Ann\nb,0,Bob\n", ["--id-property", "name"], "--id-property"),
    ],
)
def test_a_column_that_would_be_lost_stops_the_load(load, database, opinions, flags, words):
    assert words in refused(database, load, "a,b,1\n", *flags, opinions=opinions)


@pytest.mark.parametrize("codes", [["--missing-opinions", "DK"], []], ids=["declared", "later"])
def test_topics_reads_the_database_as_it_reads_the_file(load, database, codes):
    edges, answers = "a,b,1\nb,c,-1\n", "id,tax,trade,land\na,5,2,DK\nb,DK,1,SE\nc,1,5,DK\n"
    changes(load(edges, "--opinion-column", "trade", *codes, opinions=answers))
    assert [node.get("tax") for node in nodes(database)] == [5, None if codes else "DK", 1]
    assert [node["land"] for node in nodes(database)] == ["DK", "SE", "DK"]
    keys = {"opinionRange": [1, 5], "defaultOpinion": 3, "missingOpinions": ["DK"]}
    rows = database.call("topics.stream", opinionProperties=["tax", "trade"], **keys, **WEIGHTED)
    # The centralities on this path are 3/4, 1/2 and 1/4.
    assert [row["meanOpinion"] for row in rows] == pytest.approx([1 / 6, -5 / 24])


MEMBERS = (
    "id,opinion,vip,phone,age,joined\n1,0.5,true,+4412345,30,2020-01-02\n2,-1,FALSE,+4454321,,\n"
)


def test_other_columns_keep_what_they_are(load, database):
    changes(load("1,2,-1\n", opinions=MEMBERS))
    first, second = nodes(database)
    assert [repr(first[name]) for name in ("vip", "phone", "age")] == ["True", "'+4412345'", "30"]
    assert (second["vip"], "age" in second) == (False, False)


@pytest.mark.parametrize("flags", [["--add"], ["--replace"]])
def test_a_stored_value_that_the_file_spells_keeps_its_type(load, database, flags):
    database.run("CREATE (:User {id: 1, vip: 'true', age: '30', joined: date('2020-01-02')})")
    [before] = nodes(database)
    changes(load("1,2,-1\n", *flags, opinions=MEMBERS))
    assert nodes(database)[0] == before | {"opinion": 0.5, "phone": "+4412345"}
