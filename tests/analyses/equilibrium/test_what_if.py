import pytest

from tests.analyses.cases import WEIGHTED
from tests.support.dense import DIRECTIONS, random_model, varied
from tests.support.exact import Exact
from tests.support.routes import by, create, exactly


@DIRECTIONS
@pytest.mark.parametrize("keys", [{}, {"aggregation": "MEAN", "sign_only": True}])
@pytest.mark.parametrize("seed", range(4))
def test_what_if_equals_the_real_change(seed, keys, directed):
    model = varied(seed, 8, directed)
    model.edges += [(0, 1, 2), (1, 0, -1), (2, 3, 1), (2, 3, 4)]
    ties, orientation = [(0, 1, -3), (2, 3, 0), (5, 7, 0.5)], model.keys["orientation"]
    edge_options = keys.get("aggregation", "NONE"), keys.get("sign_only", False)
    now, keys = (
        Exact(model.edges, model.s, model.k, False, orientation, *edge_options),
        keys | model.keys,
    )
    changes = {
        "opinions": [{"node": 0, "opinion": 0.25}],
        "relationships": [{"source": a, "target": b, "weight": w} for a, b, w in ties],
    }
    rows = model.graph().what_if.stream(**changes, **keys)
    stats = model.graph().what_if.stats(**changes, **keys)
    for when, exact in (("before", now), ("after", now.replacing(ties).but(s=[0.25, *now.s[1:]]))):
        assert rows[when].tolist() == pytest.approx(exact.z.tolist(), abs=1e-8)
        assert getattr(stats, when) == pytest.approx(exact.measures(), abs=1e-6)


def test_what_if_starts_from_the_first_answer():
    graph = random_model(1, 500, density=8).graph()
    plain = graph.measures.stats().iterations
    nudged = [{"node": 0, "opinion": graph.nodes["opinion"][0] + 1e-5}]
    assert graph.what_if.stats(opinions=nudged).iterations < 1.6 * plain


def test_what_if(route, database):
    create(database, "a +1 b, b +1 a", "5 3")
    before = database.snapshot()
    keys = WEIGHTED | {
        "opinionRange": [1, 5],
        "opinions": [{"node": "a", "opinion": 1}],
        "relationships": [{"source": "b", "target": "a", "weight": -1}],
    }
    assert by(route("whatIf.stream", **keys), "node", "before", "after") == exactly(
        "3/5 2/5 -2/3 1/3"
    )
    (stats,) = route("whatIf.stats", **keys)
    assert [stats[when]["overallOpinion"] for when in ("before", "after")] == exactly("1 -1/3")
    assert stats["errorBounds"]["after"]["disagreement"] < 1e-5
    assert database.snapshot() == before


def test_nodes_can_be_passed_as_they_are(database):
    create(database, "a +1 b", "1 0")
    after = database.value(
        "MATCH (a)-->(b) CALL signfj.whatIf.stream({negativeTypes: [], "
        "relationships: [{source: a, target: b, weight: 0}]}) YIELD after RETURN collect(after)"
    )
    assert after == exactly("1 0")
