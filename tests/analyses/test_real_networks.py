"""Public networks with s = sin(id), against values from a dense solve."""

from dataclasses import dataclass

import pytest

from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.routes import ROUTES


@dataclass
class Expected:
    conflict: float
    friends: float
    opponents: float
    polarization: float
    overall: float
    z: float
    h: float
    first: list | None
    gain_up: float
    gain_down: float


# fmt: off
TRIBES = Expected(5.57684029, 0.5680819076, 0.4431424649, 0.02210239844, -0.1781347186,
                  0.2360250098, -0.0481397021, [4, 5, 12], 3.12858727, 2.772317833)
RATINGS = Expected(1323.20139, 219.0661769, 12.23689776, 0.02768819013, -3.853181741,
                   -0.0125853009, 0.3479338675, [3228, 1870, 2059], 67.94863366, 68.33604243)
SIGNS = Expected(1159.498385, 270.4363219, 18.9531865, 0.04025232927, -1.221322044,
                 -0.0164316366, 0.5893235504, [3228, 2059, 3184], 80.00708859, 80.3762856)
EPINIONS = Expected(28941.11285, 9015.113028, 2502.918817, 0.105719579, -10.86378396,
                    0.2031106698, 0.4, None, 99.99903602, 99.99686304)
# fmt: on


def check(route, expected, **keys):
    keys |= WEIGHTED
    route.database.run("MATCH (n:User {id: 1}) REMOVE n.expressedOpinion, n.structureCentrality")
    (row,) = route("enrich.write", k=50, **keys)
    for name, value in {
        "internalConflict": expected.conflict,
        "disagreementWithFriends": expected.friends,
        "agreementWithOpponents": expected.opponents,
        "polarization": expected.polarization,
        "overallOpinion": expected.overall,
    }.items():
        # The table has ten digits.
        assert abs(row[name] - value) <= row["errorBounds"][name] + 1e-9 * abs(value), name
        assert row[name] == pytest.approx(value, rel=1e-6)
    node = route.database.value("MATCH (n:User {id: 1}) RETURN n")
    assert node["expressedOpinion"] == pytest.approx(expected.z, abs=1.01e-8)
    assert node["structureCentrality"] == pytest.approx(expected.h, abs=1.01e-8)
    chosen = route.database.value(
        "MATCH (n:User) WHERE n.chosenRank <= 3 WITH n ORDER BY n.chosenRank RETURN collect(n.id)"
    )
    assert chosen == expected.first if expected.first else len(chosen) == 3
    gain = row["overallOpinionAfter"] - row["overallOpinionBefore"]
    assert gain == pytest.approx(expected.gain_up, abs=1e-6)
    lowered = route("optimize.stream", k=50, goal="MIN", **keys)
    assert sum(each["gain"] for each in lowered) == pytest.approx(expected.gain_down, abs=1e-6)
    return row


def test_highland_tribes(route, database):
    database.load(data.tribes(), data.sines(data.tribes()))
    check(route, TRIBES)


@pytest.mark.slow
@pytest.mark.any_neo4j
def test_bitcoin_alpha_with_every_solver(route, database):
    database.load(data.bitcoin(), data.sines(data.bitcoin()))
    for solver in ("AUTO", "FOLDED", "CHOLESKY", "AMG", "EXACT"):
        row = check(route, RATINGS, solver=solver)
        assert row["solver"] == solver.replace("AUTO", "FOLDED")
        check(route, SIGNS, solver=solver, signOnly=True)


def test_with_susceptibility_the_largest_hub_matters_most(route, database):
    database.load(data.bitcoin(), data.sines(data.bitcoin()))
    (row,) = route("enrich.write", defaultSusceptibility=0.5, k=3, **WEIGHTED)
    assert (row["polarization"], row["overallOpinion"]) == pytest.approx(
        (0.1528262655, 63.98031555)
    )
    ids = "MATCH (n:User) WITH n ORDER BY {} LIMIT {} RETURN collect(n.id)".format
    assert database.value(ids("n.chosenRank", 3)) == [4, 3, 18]
    assert database.value(ids("n.structureCentrality DESC", 1)) == [1]
    most = database.value("MATCH (n:User) RETURN max(n.structureCentrality)")
    assert most == pytest.approx(71.18126697, abs=2e-8)


@pytest.mark.parametrize("kind", ROUTES)
def test_epinions(kind, epinions):
    row = check(kind(epinions), EPINIONS, nodeLabels="User")
    counts = row["nodeCount"], row["relationshipCount"], row["negativeRelationshipCount"]
    assert counts == (131_828, 841_372, 123_705)
    edges = data.epinions().query("source != target")
    isolated = 131_828 - len({*edges["source"], *edges["target"]})
    assert [warning.split(".")[0] for warning in row["warnings"]] == [
        "Left out 573 loops",
        f"{isolated} of 131,828 nodes have no ties",
        "42 of the 50 chosen nodes have only one tie",
    ]


@pytest.mark.parametrize("kind", ROUTES)
@pytest.mark.parametrize("keys", [{}, {"relationshipTypes": "ALLY"}])
def test_a_small_selection_of_a_large_database(kind, epinions, keys):
    epinions.load(data.tribes(), data.sines(data.tribes()), "Tribe", "ALLY")
    try:
        (row,) = kind(epinions)("measures.stats", nodeLabels="Tribe", **keys, **WEIGHTED)
    finally:
        epinions.run("MATCH (n:Tribe) DETACH DELETE n")
    assert row["internalConflict"] == pytest.approx(TRIBES.conflict)
