"""These benchmarks time the UN's timeline against a call for each session, and on more periods."""

from functools import partial

import numpy as np
import pandas as pd

from benchmarks.database import start_server
from benchmarks.measure import print_heading, print_ratio, time_in_turns
from signfj_neo4j import SignedGraph
from tests.support import data, votes

_BY_QUERY = (
    "MATCH (i:Item {session: $session})<-[r:VOTED]-(v) "
    "RETURN v AS source, i AS target, r.vote AS weight"
)


def _generate_periods(count: int) -> SignedGraph:
    """Give 1,000 nodes in three factions 5,000 new ties in each period, of which 5% do not fit."""
    random = np.random.default_rng(0)
    a, b = random.integers(1000, size=(2, 5000 * count))
    sign = np.where(a % 3 == b % 3, 1, -1) * random.choice([1, -1], len(a), p=[0.95, 0.05])
    edges = pd.DataFrame(
        {"source": a, "target": b, "weight": sign, "at": np.arange(len(a)) % count}
    )
    return SignedGraph.from_pandas(edges, time="at")


def time_periods() -> None:
    rows = votes.read("un-votes.csv.gz", usecols=["country", "rcid", "vote", "session"])
    sessions = {number: part for number, part in rows.groupby("session") if number != 19}

    def follow_all() -> None:
        SignedGraph.from_votes(rows, "country", "rcid", time="session").trajectories.stream()

    def take_each() -> None:
        for part in sessions.values():
            graph = SignedGraph.from_votes(part, "country", "rcid")
            graph.factions.stream()
            graph.positions.stream()

    times = time_in_turns({"all": follow_all, "each": take_each}, rounds=3)
    print_heading("Periods")
    print_ratio(
        "The UN's trajectories, against factions and positions for each session",
        times["all"],
        times["each"],
        1,
    )
    times = time_in_turns({str(n): _generate_periods(n).timeline.stream for n in (5, 50)}, rounds=3)
    print_ratio("50 periods, against 5", times["50"], times["5"], 12)
    with start_server() as database:
        database.signfj("load", "--votes", data.path("un-votes.csv.gz"), check=True)
        keys = votes.VOTED | {"timeProperty": "session"}

        def query_each() -> None:
            for number in sessions:
                parameters = {"session": number}
                database.call(
                    "factions.stats",
                    tiesFrom="VOTES",
                    relationshipQuery=_BY_QUERY,
                    parameters=parameters,
                )

        def span_each() -> None:
            for number in sessions:
                database.call("factions.stats", since=number, until=number, **keys)

        (timeline := partial(database.call, "timeline.stream", **keys))()
        times = time_in_turns({"all": timeline, "query": query_each, "span": span_each}, 1, 0)
    print_ratio(
        "Its timeline in Neo4j, against `since` and `until` for each",
        times["all"],
        times["span"],
        0.1,
    )
    print_ratio("The same, against a query for each session", times["all"], times["query"], 0.1)
