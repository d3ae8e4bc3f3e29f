import pytest

from signfj_neo4j import SignedGraph
from tests.analyses.cases import STAR, WEIGHTED
from tests.support import data
from tests.support.routes import create, exactly


@pytest.mark.parametrize(
    ("goal", "who", "numbers"), [("MAX", "b", "1 19/20 7/4"), ("MIN", "d", "-1 31/20 -3/4")]
)
def test_leaders(route, database, goal, who, numbers):
    create(database, STAR, "1/2 0 1/2 1")
    (row,) = route("leaders.stream", k=1, goal=goal, **WEIGHTED)
    assert (row["node"], [row["opinion"], row["gain"], row["overallOpinion"]]) == (
        who,
        exactly(numbers),
    )
    route("leaders.write", k=3, goal=goal, **WEIGHTED)
    (stats,) = route("leaders.write", k=1, goal=goal, **WEIGHTED)
    assert [stats["overallOpinionBefore"], stats["overallOpinionAfter"]] == pytest.approx(
        [0.8, row["overallOpinion"]]
    )
    assert stats["heuristic"]
    marked = (
        "MATCH (n) WHERE n.leaderRank > 0 RETURN collect([n.name, n.leaderRank, n.leaderOpinion])"
    )
    assert database.value(marked) == [[who, 1, row["opinion"]]]


def test_nobody_is_recruited_who_changes_nothing():
    assert SignedGraph.from_scipy([[0, 1], [1, 0]], [1, 1]).leaders.stats().chosen_count == 0


def test_ten_leaders_on_bitcoin_alpha():
    rows = SignedGraph.from_pandas(data.bitcoin(), data.sines(data.bitcoin())).leaders.stream()
    assert rows["node"].tolist() == [1, 4, 2, 3, 7, 177, 13, 11, 15, 10]
    assert rows["overallOpinion"][[0, 9]].tolist() == pytest.approx([299.52, 1106.87], abs=0.005)
