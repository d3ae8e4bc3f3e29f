import numpy as np
import pytest

from tests.analyses.cases import WEIGHTED
from tests.support.dense import DIRECTIONS, varied
from tests.support.routes import by, create, exactly, refusal


@DIRECTIONS
@pytest.mark.parametrize("tolerance", [1e-2, 1e-8])
@pytest.mark.parametrize("seed", range(5))
def test_explain_follows_the_dense_formula(seed, tolerance, directed):
    model = varied(seed, 60, directed)
    rows = model.graph().explain.stream(node=3, limit=0, tolerance=tolerance, **model.keys)
    assert rows["contribution"].abs().is_monotonic_decreasing
    bound, rows = rows["errorBound"].max() + 1e-14, rows.sort_values("source")
    signed, unsigned = model.influence()[3], model.influence(unsigned=True)[3]
    assert abs(rows["positive"] - (unsigned + signed) / 2).sum() <= bound
    assert abs(rows["negative"] - (unsigned - signed) / 2).sum() <= bound
    assert abs(rows["contribution"].sum() - model.z()[3]) <= bound <= 1.6 * tolerance


def test_explain_follows_simulated_walks():
    model, random, count = varied(4, 6, False), np.random.default_rng(0), 200_000
    ties = [(a, b, w) for u, v, w in model.edges if u != v and w for a, b in ((u, v), (v, u))]
    stopped, walking = np.zeros((2, 6)), {(0, 0): count}
    while walking:
        (node, odd), walkers = walking.popitem()
        ways = [(b, w) for a, b, w in ties if a == node]
        chances = np.array([model.k[node], *(abs(w) for _, w in ways)])
        stop, *moves = random.multinomial(walkers, chances / chances.sum())
        stopped[odd, node] += stop
        for (other, weight), moved in zip(ways, moves, strict=True):
            if moved:
                key = other, odd ^ int(weight < 0)
                walking = {key: 0, **walking}
                walking[key] += moved
    rows = model.graph().explain.stream(node=0, limit=0, **model.keys).sort_values("source")
    assert stopped[1].sum() > 0.05 * count
    assert pytest.approx(stopped / count, abs=0.005) == rows[["positive", "negative"]].to_numpy().T


def test_explain(route, database):
    create(database, "a +1 b, b +1 c, a -1 c", "1 0 0", id="7 8 9")
    database.run("MATCH (n) SET n.id = toInteger(n.id)")
    element = database.value("MATCH (a {name: 'a'}) RETURN elementId(a)")
    for node in ("a", 7, 7.0, element):
        rows = route("explain.stream", node=node, **WEIGHTED)
        assert by(rows, "source", "positive", "negative") == exactly(
            "9/20 7/40 3/40 1/20 3/40 7/40"
        )
        assert [row["contribution"] for row in rows] == exactly("2/5 0 0")
    database.run("MATCH (b {name: 'b'}) SET b.opinion = 1")
    (first,) = route("explain.stream", node="a", limit=1, **WEIGHTED)
    assert [first["runningTotal"], first["expressedOpinion"]] == exactly("2/5 1/2")
    database.run("CREATE (:Other {name: 'a'}), (:User {name: 'b', opinion: 0})")
    assert "several" in refusal(route, "explain.stream", node="b", nodeLabels="User", **WEIGHTED)
    other = database.value("MATCH (n:Other) RETURN elementId(n)")
    for node in (other, "4:nonsense:1", "0", "99999999999999999999"):
        assert "no selected node" in refusal(
            route, "explain.stream", node=node, nodeLabels="User", **WEIGHTED
        )
