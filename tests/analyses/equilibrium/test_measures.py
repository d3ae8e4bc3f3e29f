from datetime import date

import pandas as pd
import pytest

from signfj_neo4j import LimitError, SignedGraph
from tests.analyses.cases import PATH, WEIGHTED
from tests.support import data
from tests.support.dense import random_model
from tests.support.routes import create, exactly, refusal


@pytest.mark.parametrize("value", ["Zoë", 2020, 0.5, True])
def test_measures_by_group(route, database, value):
    create(database, PATH, "1 0 0")
    database.run("MATCH (n) WHERE n.name < 'c' SET n.party = $value", value=value)
    party, rest = route("measures.stream", groupProperty="party", **WEIGHTED)
    assert repr([party["group"], rest["group"]]) == repr([value, None])
    assert list(party.values())[1:9] == exactly("2 1/2 7/16 29/128 9/256 13/64 9/64 1/64")
    assert list(rest.values())[1:9] == exactly("1 0 -1/8 1/64 0 1/64 0 1/64")
    assert 0 < party["errorBound"] < 1e-7


def test_groups_of_mixed_kinds_stay_apart(route, database):
    create(database, PATH, "1 0 0 1")
    database.run("MATCH (n) SET n.party = {a: '1', b: 1, c: 1.0, d: true}[n.name]")
    rows = route("measures.stream", groupProperty="party", **WEIGHTED)
    assert (
        repr([(row["group"], row["nodeCount"]) for row in rows]) == "[(1, 2), ('1', 1), (True, 1)]"
    )
    (everyone,) = route("measures.stream", **WEIGHTED)
    assert (everyone["group"], everyone["nodeCount"]) == (None, 4)
    assert "measures.stream" in refusal(route, "measures.stats", groupProperty="party", **WEIGHTED)
    for value, words in (
        (date(2020, 1, 1), "no text"),
        (2**60 + 1, "more digits"),
        ([2**60], "more digits"),
    ):
        database.run("MATCH (n {name: 'a'}) SET n.party = $value", value=value)
        assert words in refusal(route, "measures.stream", groupProperty="party", **WEIGHTED)


def test_too_many_texts_are_refused():
    graph = random_model(1, 1001).graph(party=[f"p{n}" for n in range(1001)])
    with pytest.raises(LimitError, match="1,000 different texts"):
        graph.measures.stream(group_property="party")


def test_a_unanimous_network_is_extreme_but_not_divided():
    row = SignedGraph.from_scipy([[0, 1], [1, 0]], [1, 1]).measures.stats()
    assert [row.polarization, row.mean_opinion, row.variance] == exactly("1 1 0")


def test_the_parties_of_the_house():
    nodes = pd.DataFrame({"opinion": data.parties(), "republican": data.parties() > 0})
    graph = SignedGraph.from_pandas(data.house(), nodes=nodes)
    rows = graph.measures.stream(group_property="republican")
    assert rows["group"].tolist() == [False, True]
    assert rows["meanOpinion"].tolist() == pytest.approx([-0.7396795229, 0.7113577033], abs=1e-8)
    assert graph.measures.stats().polarization == pytest.approx(0.5337529592, abs=1e-8)
