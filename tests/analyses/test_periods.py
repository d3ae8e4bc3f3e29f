"""Periods equal the plain analyses on their own data, and factions keep their numbers."""

import itertools
import json

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import DataError, LimitError, SignedGraph, SignFJ
from tests.analyses.cases import WEIGHTED
from tests.support import data, votes
from tests.support.dense import Dense
from tests.support.long_runs import finished, submit
from tests.support.routes import by, create, refusal
from tests.votes.test_files import read_rows

pytestmark = pytest.mark.filterwarnings("ignore::signfj_neo4j.SignFJWarning")
TIMED = WEIGHTED | {"timeProperty": "at"}
YEARLY = {"period": "YEAR", "time_unit": "SECONDS"}
BITCOIN = {
    "nodeCount": [41, 1589, 1380, 1351, 715, 156, 23],
    "relationshipCount": [98, 7603, 7250, 6121, 2735, 362, 17],
    "opponentShare": [0, 0.0195, 0.0523, 0.0899, 0.1525, 0.1133, 0.0588],
}


def check_bitcoin(rows):
    assert list(map(str, rows["period"])) == list(map(str, range(2010, 2017)))
    for name, values in BITCOIN.items():
        assert rows[name].tolist() == pytest.approx(values, abs=5e-5)


def read_bitcoin():
    return votes.read("soc-sign-bitcoinalpha.csv.gz", names=["source", "target", "weight", "time"])


def test_bitcoin_alpha_by_year_from_its_file_and_after_a_load(database, load):
    file, flags = (
        data.path("soc-sign-bitcoinalpha.csv.gz"),
        ("--period", "year", "--time-unit", "seconds"),
    )
    check_bitcoin(read_rows("timeline", "--edges", file, *flags))
    assert "pass timeProperty: 'time'" in load(file).stderr
    assert json.loads(load(file).stdout)["relationshipsCreated"] == 0
    keys = WEIGHTED | {"timeProperty": "time", "period": "YEAR", "timeUnit": "SECONDS"}
    check_bitcoin(pd.DataFrame(database.call("timeline.stream", **keys)))
    check_bitcoin(SignFJ(database.driver).timeline.stream(**keys))


def test_a_load_adds_times_to_an_earlier_one_but_replaces_no_value(database, load):
    load("source,target,weight\na,b,1\nb,c,-1\n")
    database.run("MATCH ()-[r {weight: -1}]->() SET r.date = 'long ago'")
    dated = "source,target,weight,date\na,b,1,2020-01-02\n"
    assert "--add" in load(dated + "b,c,-1,2020-01-03\n").stderr
    load(dated, "--add")
    assert database.value(
        "MATCH ()-[r]->() WITH r ORDER BY r.weight RETURN collect(toString(r.date))"
    ) == ["long ago", "2020-01-02"]


@pytest.mark.parametrize("window", [1, 2, 0])
def test_each_period_equals_the_plain_analyses_on_its_data(window):
    edges = read_bitcoin()[::4]
    year, opinions = pd.to_datetime(edges["time"], unit="s").dt.year, data.sines(edges)
    graph = SignedGraph.from_pandas(edges, opinions, time="time")
    timeline = graph.timeline.stream(window=window, **YEARLY)
    paths = graph.trajectories.stream(window=window, **YEARLY).groupby("period")
    for row in timeline[2::2].itertuples():
        last = int(row.period)
        first = last - window + 1 if window else 2010
        own = edges[year.between(first, last)]
        alone = SignedGraph.from_pandas(own, data.sines(own))
        plain = (
            alone.factions.stream()
            .set_index("node")
            .join(alone.opinions.stream().set_index("node")["expressedOpinion"])
            .sort_index()
        )
        found = paths.get_group(row.period).set_index("node").sort_index()
        assert votes.rand_index(found["faction"], plain["faction"]) == 1
        for name in ("loyalty", "expressedOpinion"):
            assert found[name].tolist() == pytest.approx(plain[name].tolist(), abs=2e-8)
        assert row.frustration == alone.factions.stats().frustration
        assert row.movedCount == found["moved"].sum()
        span = graph.measures.stats(since=first, until=last, time_unit="SECONDS")
        assert [row.polarization, span.polarization] == pytest.approx(
            [alone.measures.stats().polarization] * 2
        )


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 5))]
)
def test_cuba_and_poland_change_sides(seed):
    graph = SignedGraph.from_votes(votes.read("un-votes.csv.gz"), "country", "rcid", time="session")
    rows = graph.trajectories.stream(random_seed=seed).astype({"period": int})
    assert "no row for 19, in which too little" in " ".join(rows.attrs["warnings"])
    faction = rows.pivot(index="period", columns="node", values="faction")
    is_with_us = faction.eq(faction["United States"], axis=0)
    assert is_with_us.loc[10:12, "Cuba"].all()
    assert not is_with_us.loc[15:, "Cuba"].any()
    assert not is_with_us.loc[:43, "Poland"].any()
    assert is_with_us.loc[46:, "Poland"].all()
    assert faction.loc[25:, "United States"].nunique() == 1
    assert rows[rows["period"] >= 60].groupby("period")["moved"].sum().max() <= 15
    position = rows.pivot(index="period", columns="node", values="position")
    assert np.sign(position.loc[25:, "United States"]).nunique() == 1
    plain = votes.un_session(40).positions.stream().set_index("node")["position"]
    assert position.loc[40, plain.index].abs().tolist() == pytest.approx(plain.abs().tolist())


def test_planted_moves_are_found_and_an_absent_faction_gets_its_number_back():
    random, faction, parts, planted = np.random.default_rng(0), np.arange(300) % 3, [], set()
    for period in range(6):
        for node in random.choice(300, 5 * (period in (1, 2, 5)), replace=False):
            faction[node] = (faction[node] + 1) % 3
            planted.add((node, str(period)))
        a, b = random.choice(np.flatnonzero((faction > 0) | (period != 3)), (2, 6000))
        sign = np.where(faction[a] == faction[b], 1, -1) * random.choice(
            [1, -1], 6000, p=[0.95, 0.05]
        )
        parts.append(pd.DataFrame({"source": a, "target": b, "weight": sign, "at": period}))
    graph = SignedGraph.from_pandas(pd.concat(parts), time="at")
    rows = graph.trajectories.stream()
    assert (
        set(rows[rows["moved"]][["node", "period"]].itertuples(index=False, name=None)) == planted
    )
    assert graph.timeline.stats().faction_count == 3


def create_dated(database, *times):
    create(database, "a +1 b, b -1 c, c +1 d", "1 0 0 0.5")
    for ends, time in zip(("ab", "bc", "cd"), times, strict=True):
        database.run(f"MATCH ()-[r {{ends: '{ends}'}}]->() SET r.at = {time}")


INSTANTS = "2012-12-31T23:30:00Z", "2013-01-01T00:30:00Z", "2013-12-31T12:00:00Z"


@pytest.mark.parametrize(
    ("form", "unit"),
    [
        ("datetime({datetime: datetime('%'), timezone: 'Asia/Tokyo'})", None),
        ("localdatetime(datetime('%'))", None),
        ("date(datetime('%'))", None),
        ("toString(datetime({datetime: datetime('%'), timezone: '-08:00'}))", None),
        ("toString(date(datetime('%')))", None),
        ("datetime('%').epochSeconds", "SECONDS"),
        ("toString(datetime('%').epochMillis)", "MILLISECONDS"),
    ],
)
def test_every_form_of_time_gives_the_same_periods(database, route, form, unit):
    create_dated(database, *(form.replace("%", each) for each in INSTANTS))
    keys = TIMED | {"timeUnit": unit}
    for period, names in {
        "YEAR": "2012 2013",
        "QUARTER": "2012-Q4 2013-Q1 2013-Q4",
        "WEEK": "2013-W01 2014-W01",
        "DAY": "2012-12-31 2013-01-01 2013-12-31",
    }.items():
        assert [
            row["period"] for row in route("timeline.stream", period=period, **keys)
        ] == names.split()
    z = Dense(3, [(0, 1, -1), (1, 2, 1)], [0, 0, 0.5]).z()
    for span in ({"since": 2013, "until": 2013}, {"since": "2013-Q1", "until": "2013-12-31"}):
        assert by(
            route("opinions.stream", **span, **keys), "node", "expressedOpinion"
        ) == pytest.approx(z)
    assert len(route("opinions.stream", until="2012-12", **keys)) == 2


def test_a_span_may_be_given_by_temporal_values_and_pandas_timestamps(database):
    create_dated(database, *(f"datetime('{each}')" for each in INSTANTS))
    query = (
        "WITH $keys AS keys CALL signfj.ties.stats(keys {.*, %s}) YIELD tieCount RETURN tieCount"
    )
    for span in (
        "until: date('2013-01-01')",
        "until: datetime('2013-01-01T01:30+01:00')",
        "since: localdatetime('2013-01-01T00:00')",
    ):
        assert database.value(query % span, keys=TIMED) == 2
    edges = pd.DataFrame({"source": [*"abc"], "target": [*"bcd"], "weight": [1, -1, 1]})
    graph = SignedGraph.from_pandas(
        edges.assign(at=pd.to_datetime(INSTANTS).tz_convert("Asia/Tokyo")), time="at"
    )
    assert graph.timeline.stream(period="YEAR")["relationshipCount"].tolist() == [1, 2]
    assert graph.ties.stats(since=pd.Timestamp(INSTANTS[1])).tie_count == 2


@pytest.mark.parametrize(
    ("times", "keys", "words"),
    [
        (
            ("1", "null", "2"),
            {},
            "1 of 3 relationships has no time in `at`, such as (:User {name: 'b'})",
        ),
        (("date()", "2013", "date()"), {}, "a number in `at` among dates"),
        (("'2013-01-02'", "'01/02/2013'", "null"), {}, "could be either way round"),
        (("1400000000", "1400000001", "1400000002"), {}, "Pass timeUnit: 'SECONDS' and a period"),
        (("1400000000", "1400000001", "1400000002"), {"since": 2014}, "pass timeUnit: 'SECONDS'"),
        (("1400000000",) * 3, {"timeUnit": "MILLISECONDS"}, "Pass timeUnit: 'SECONDS'."),
        (("2012", "2013", "2014"), {"period": "YEAR"}, "leave `period` out"),
        (("date()",) * 3, {"period": 5}, "cannot be a number"),
        (("1", "2", "3"), {"since": 4}, "The times run from 1 to 3"),
        (("1", "2", "3"), {"timeProperty": None}, "Name their property as `timeProperty`"),
    ],
)
def test_bad_times_are_refused(database, route, times, keys, words):
    create_dated(database, *times)
    assert words in refusal(route, "timeline.stream", **TIMED | keys)


def test_gaps_are_explained_and_a_query_may_give_the_times(database, route):
    create_dated(database, "1991", "null", "2025")
    query = "MATCH (a)-[r]->(b) RETURN a AS source, b AS target, r.weight AS weight, r.at AS time"
    for keys in (TIMED, {"relationshipQuery": query}):
        (row,) = route("timeline.stats", dropUndated=True, period=10, **keys)
        assert (row["firstPeriod"], row["lastPeriod"], row["periodCount"]) == ("1990", "2020", 2)
        assert "Left out 1 relationship without a time." in row["warnings"]
        assert "no row for 2000 and 2010, in which nothing" in " ".join(row["warnings"])


def test_too_many_periods_are_refused():
    edges = pd.DataFrame({"source": 0, "target": 1, "weight": -1, "at": range(10_001)})
    with pytest.raises(LimitError, match="10,001 periods"):
        SignedGraph.from_pandas(edges, time="at").timeline.stats()


def test_votes_take_the_times_of_their_items_on_every_route(database, route, request):
    table = votes.two_blocs(items=40)
    table.iloc[0, 20:] *= -1
    votes.store(database, table)
    database.run("MATCH (i:Item) SET i.at = date({year: 2000 + toInteger(right(i.name, 2)) / 20})")
    keys = votes.VOTED | {"timeProperty": "at"}
    rows = route("trajectories.stream", node="v00", period="YEAR", **keys)
    assert [(r["period"], r["faction"], r["moved"], r["position"] > 0) for r in rows] == [
        ("2000", 1, False, True),
        ("2001", 2, True, False),
    ]
    later = SignedGraph.from_vote_table(table.iloc[:, 20:]).ties.stats().agreement_ratio
    assert route("ties.stats", since=2001, **keys)[0]["agreementRatio"] == later
    database.run("CALL signfj.graph.project('dated', $keys)", keys=keys)
    request.addfinalizer(lambda: database.run("CALL signfj.graph.drop('dated')"))
    assert database.call("ties.stats", graphName="dated", since=2001)[0]["agreementRatio"] == later
    assert database.call("timeline.stats", graphName="dated")[0]["movedCount"] == 1
    assert (
        finished(database, submit(database, "timeline.stats", **keys))["result"]["movedCount"] == 1
    )
    rows = route("timeline.stream", opinionItem="i03", inferMissing=True, **keys)
    assert all(row["polarization"] > 0.2 for row in rows)


def test_a_nightly_write_keeps_its_numbers(database, route):
    create(database, "a +1 b, b +1 c, d +1 e, c -1 d", "0 0 0 0 0 0 0")
    keys = WEIGHTED | {"seedProperty": "team", "writeProperty": "team"}
    assert route("factions.write", **keys)[0]["movedCount"] == 0
    route("camps.write", seedProperty="campSide", **WEIGHTED)
    database.run(
        "MATCH (e {name: 'e'}), (n) WHERE n.name > 'e' CREATE (e)-[:RATES {weight: 1}]->(n)"
    )
    assert by(route("factions.stream", **WEIGHTED), "node", "faction") == [2, 2, 2, 1, 1, 1, 1]
    assert by(route("factions.stream", seedProperty="team", **WEIGHTED), "node", "faction") == [
        1,
        1,
        1,
        2,
        2,
        2,
        2,
    ]
    assert by(route("camps.stream", seedProperty="campSide", **WEIGHTED), "node", "side") == [
        1,
        1,
        1,
        -1,
        -1,
        -1,
        -1,
    ]
    database.run("MATCH (c {name: 'c'}), (e {name: 'e'}) CREATE (c)-[:RATES {weight: 5}]->(e)")
    assert route("factions.write", **keys)[0]["movedCount"] == 1
    assert "no whole number" in refusal(route, "factions.stream", seedProperty="name", **WEIGHTED)


@pytest.mark.parametrize(("analysis", "column"), [("factions", "faction"), ("camps", "side")])
def test_a_seed_costs_no_fit_and_spares_most_moves(analysis, column):
    edges = data.elections()
    earlier = (
        getattr(SignedGraph.from_pandas(edges.sample(frac=0.99, random_state=0)), analysis)
        .stream()
        .set_index("node")
    )
    run = getattr(SignedGraph.from_pandas(edges, nodes=earlier[[column]]), analysis)
    seeded, fresh = run.stats(seed_property=column), run.stream().set_index("node")[column]
    assert seeded.frustration <= run.stats().frustration
    old = earlier[column].reindex(fresh.index, fill_value=0)
    assert seeded.moved_count < ((fresh != old) & (fresh * old != 0)).sum() / 2


def test_of_equally_good_groupings_the_earlier_one_stays():
    triangle = pd.DataFrame(
        [(0, 1, 1), (1, 2, 1), (0, 2, -1)], columns=["source", "target", "weight"]
    )
    for seeds, seed in itertools.product(([5, 5, 5], [5, 5, 0], [0, 9, 9]), range(3)):
        graph = SignedGraph.from_pandas(
            triangle, nodes=pd.DataFrame({"old": seeds}).rename_axis("id")
        )
        assert (
            graph.factions.stream(seed_property="old", random_seed=seed)["faction"].tolist()
            == seeds
        )
    with pytest.raises(DataError, match="Check time="):
        SignedGraph.from_pandas(triangle, time="when")
