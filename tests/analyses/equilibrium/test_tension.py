import pytest

from tests.analyses.cases import WEIGHTED
from tests.support.dense import DIRECTIONS, random_model
from tests.support.exact import Exact
from tests.support.routes import by, create, exactly, refusal


@DIRECTIONS
@pytest.mark.parametrize("aggregation", ["NONE", "SUM", "MEAN"])
def test_tensions_sum_to_the_disagreement(aggregation, directed):
    model = random_model(4, 8, density=8, directed=directed)
    graph, keys = model.graph(), model.keys | {"aggregation": aggregation}
    rows = graph.tension.stream(**keys)
    assert len(rows) == len(model.edges)
    assert rows["tension"].is_monotonic_decreasing
    orientation = keys["orientation"]
    exact = Exact(model.edges, model.s, model.k, orientation=orientation, aggregation=aggregation)
    assert rows["tension"].sum() == pytest.approx(exact.measures()["disagreement"])
    errors = abs(rows["tension"] - exact.tensions()[rows["relationship"]])
    assert (errors <= rows["errorBound"]).all()


def test_tension(route, database):
    create(database, "b -1 c, a +1 b, a +1 a", "1 0 0")
    rows = route("tension.stream", **WEIGHTED)
    assert [row["relationship"] for row in rows] == ["ab", "bc", "aa"]
    assert [row["tension"] for row in rows] == exactly("9/64 1/64 0")
    (row,) = route("tension.write", **WEIGHTED)
    assert (row["relationshipPropertiesWritten"], row["nodePropertiesWritten"]) == (3, 0)
    stored = database.run("MATCH ()-[r]->() RETURN r.ends AS ends, r.tension AS tension")
    assert [*by(stored, "ends", "tension"), row["disagreement"]] == exactly("0 9/64 1/64 5/32")
    assert "overwrite" in refusal(route, "tension.write", writeProperty="weight", **WEIGHTED)
