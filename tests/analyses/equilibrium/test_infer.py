import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph, SignFJWarning
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.routes import ROUTES, by, create, exactly, refusal


def test_infer(route, database):
    create(database, "a +2 b, b -1 c, c +1 d", "5 0 0 5 0")
    database.run("MATCH (n {opinion: 0}) REMOVE n.opinion SET n.inferredOpinion = 0.9")
    keys = WEIGHTED | {"opinionRange": [1, 5]}
    rows = route("infer.stream", **keys)
    *reached, unreached = by(rows, "node", "opinion")
    assert (reached, pd.isna(unreached)) == (exactly("1 3/5 1/5 1"), True)
    assert by(rows, "node", "newValue")[:4] == exactly("5 21/5 17/5 5")
    assert by(rows, "node", "known") == [True, False, False, True, False]
    (row,) = route("infer.write", **keys)
    assert [row[f"{kind}Count"] for kind in ("known", "inferred", "unreached")] == [2, 2, 1]
    assert (row["distribution"]["min"], row["nodePropertiesWritten"]) == (pytest.approx(0.2), 4)
    assert "1 of 5 nodes can reach no node with a known `opinion`" in row["warnings"][-1]
    stored = database.run("MATCH (n) RETURN n.name AS name, n.inferredOpinion AS z")
    assert by(stored, "name", "z") == [*reached, None]
    assert "opinionRange" in refusal(route, "infer.stats", **WEIGHTED)
    (row,) = route("infer.stats", defaultOpinion=3, **keys)
    assert (row["inferredCount"], "does not apply" in "".join(row["warnings"])) == (2, True)


def test_with_no_opinion_known_all_are_null(route, database):
    create(database, "a -1 b", "0 0")
    database.run("MATCH (n) REMOVE n.opinion")
    (row,) = route("infer.write", **WEIGHTED)
    assert (row["unreachedCount"], row["distribution"], "camps" in row["warnings"][0]) == (
        2,
        {},
        True,
    )


def test_one_in_twenty_of_the_house_tells_the_rest():
    parties = data.parties()
    nodes = pd.DataFrame({"opinion": parties.where(np.arange(len(parties)) % 20 == 0)})
    with pytest.warns(SignFJWarning) as warned:
        rows = SignedGraph.from_pandas(data.house(), nodes=nodes).infer.stream()
    assert any("3 of 446 nodes can reach no" in str(each.message) for each in warned)
    inferred = rows[~rows["known"]].dropna(subset="opinion")
    right = np.sign(inferred["opinion"]) == parties[inferred["node"]].to_numpy()
    assert (len(inferred), right.sum()) == (420, 416)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ROUTES)
def test_a_write_to_all_of_epinions_replaces_the_last(kind, epinions):
    epinions.run("MATCH (n:User) WHERE n.id % 100 = 0 SET n.polled = n.opinion")
    try:
        for _ in range(2):
            (row,) = kind(epinions)("infer.write", opinionProperty="polled", **WEIGHTED)
        written = epinions.value("MATCH (n) RETURN count(n.inferredOpinion)")
        assert written == row["knownCount"] + row["inferredCount"] > 100_000
    finally:
        epinions.run("MATCH (n:User) REMOVE n.polled, n.inferredOpinion")


def test_what_is_written_stays_on_the_scale():
    ids = data.sines(data.bitcoin()).index
    graph = SignedGraph.from_pandas(data.bitcoin().assign(weight=1), pd.Series(1.0, ids[::50]))
    graph.infer.write()
    graph.enrich.write(default_opinion=1)
    graph.opinions.write(default_opinion=1, write_property="says")
    written = graph.nodes[["inferredOpinion", "expressedOpinion", "says"]]
    assert written.max().tolist() == [1, 1, 1]
    with pytest.warns(SignFJWarning, match="nothing was inferred"):
        graph.infer.stats(opinion_property="says")
