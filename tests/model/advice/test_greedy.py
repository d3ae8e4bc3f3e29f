"""The loop takes only what is proven, whatever the estimates say, and can be cancelled."""

import threading
import time

import numpy as np
import pytest

from signfj_neo4j import CancelledError, generators
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.model.advice.moderation import Moderation
from signfj_neo4j.model.warm_up import warm_up
from tests.support.dense import Dense
from tests.support.trials import STATISTICS


def test_a_step_that_only_looks_good_is_turned_down(monkeypatch):
    monkeypatch.setattr(Moderation, "_compute_reductions", lambda _: np.array([3.0, 2.0, 1.0]))
    model = Dense(3, [(0, 1, 10)], [1, -1, 0.5])
    rows = model.graph().moderate.stream()
    assert rows["node"].tolist() == [2]


def test_a_gain_smaller_than_the_bounds_is_proven_by_solving_on():
    source, target = generators.heavy_tailed_graph(300, 900)
    s = np.r_[generators.random_opinions(300), 0.01]
    model = Dense(301, zip(source, target, np.ones(900), strict=True), s)
    keys = {"candidate_label": "Last", "tolerance": 0.1, "epsilon": 0.4}
    row = model.graph(Last=np.arange(301) == 300).moderate.stats(**keys)
    assert row.chosen_count == 1
    assert row.before - row.after > sum(row.error_bounds.values())


@pytest.mark.slow
@pytest.mark.parametrize("name", ["camps", "leaders", "rewire", "moderate"])
def test_cancelling_stops_it_within_a_second(name):
    warm_up()
    size, control, cancelled = 150_000, Control(), []
    read = Relationships(
        *generators.heavy_tailed_graph(size, 4 * size), generators.random_signs(4 * size)
    )
    keys = {"relationshipWeightProperty": "weight"} | ({} if name == "camps" else {"k": 1000})
    call, nodes = (
        parse_call(f"{name}.stats", keys),
        Nodes(size, {"opinion": generators.random_opinions(size)}, {}),
    )
    threading.Timer(0.7, lambda: (cancelled.append(time.monotonic()), control.cancel())).start()
    with pytest.raises(CancelledError):
        call.run(STATISTICS, Columns(call.selection, nodes, read, {}), control)
    assert time.monotonic() - cancelled[0] < 1
