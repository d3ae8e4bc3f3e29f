from tests.analyses.cases import WEIGHTED
from tests.support.routes import create, exactly


def test_moderate(route, database):
    create(database, "a +1 b", "1 0 0.5")
    rows = route("moderate.stream", **WEIGHTED)
    assert [row["node"] for row in rows] == ["a", "c"]
    route("moderate.write", **WEIGHTED)
    (row,) = route("moderate.write", k=1, measure="POLARIZATION", **WEIGHTED)
    assert [row["before"], row["after"]] == exactly("29/108 1/12")
    assert row["heuristic"]
    marked = "MATCH (n) WHERE n.moderatedRank > 0 RETURN [n.name, n.moderatedOpinion, n.opinion]"
    assert database.value(marked) == ["a", 0, 1]
