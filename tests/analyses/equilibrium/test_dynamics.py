import numpy as np
import pytest

from signfj_neo4j import LimitError
from tests.analyses.cases import WEIGHTED
from tests.support.dense import DIRECTIONS, Dense, random_model, varied
from tests.support.routes import by, create, exactly


@DIRECTIONS
def test_dynamics_follows_the_update_rule(directed):
    model = varied(2, 30, directed)
    rows = model.graph().dynamics.stream(steps=400, **model.keys)
    history, matrix = np.stack(rows["trajectory"]), model.matrix()
    z = model.s
    for step in range(401):
        assert abs(history[:, step] - z).max() <= rows["errorBound"].max() < 1e-11
        z = z + (model.k * model.s - matrix @ z) / matrix.diagonal()
    assert history[:, -1] == pytest.approx(model.z(), abs=1e-6)


def test_without_stubbornness_balance_decides():
    camps = [(0, 1, 1), (1, 2, 1), (0, 2, 1), (3, 4, 1), (2, 3, -1)]

    def last(edges):
        graph = Dense(6, edges, [1, 0.5, 0.2, -0.1, 0.3, 0.7]).graph()
        return [
            row[-1]
            for row in graph.dynamics.stream(steps=500, default_stubbornness=0)["trajectory"]
        ]

    # The limit is the mean by degree, with one camp's opinions negated.
    limit = (2 * 1 + 2 * 0.5 + 3 * 0.2 + 2 * 0.1 - 0.3) / 10
    assert last([*camps]) == pytest.approx([limit] * 3 + [-limit] * 2 + [0.7])
    assert last([*camps, (0, 4, 1)]) == pytest.approx([0] * 5 + [0.7], abs=1e-9)


def test_dynamics_has_a_limit():
    with pytest.raises(LimitError, match="300 nodes allow 66,666 steps"):
        random_model(1, 300).graph().dynamics.stream(steps=70_000)


def test_dynamics(route, database):
    create(database, "a -1 b", "1 0")
    a, b = by(route("dynamics.stream", steps=2, **WEIGHTED), "node", "trajectory")
    assert [*a, *b] == exactly("1 1/2 3/4 0 -1/2 -1/4")
