"""These benchmarks time ties from votes against their peers, and on ten times the voters."""

import tracemalloc
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

from benchmarks.database import GDS_THREADS, start_server
from benchmarks.measure import print_heading, print_ratio, print_speedup, time_in_turns
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.votes.table import Votes
from signfj_neo4j.model.votes.ties import TieRule, make_ties
from tests.support import data
from tests.support.processes import Database
from tests.support.votes import VOTED

_SELF_JOIN = """
MATCH (a:Voter)-[x:VOTED]->(:Item)<-[y:VOTED]-(b:Voter) WHERE elementId(a) < elementId(b)
RETURN a AS source, b AS target, avg(CASE WHEN x.vote = y.vote THEN 1 ELSE -1 END) AS weight
"""


def generate_votes(voters: int, items: int, each: int = 100) -> Votes:
    """Let every voter vote on `each` random items, by a position on a line and with noise."""
    random = np.random.default_rng(0)
    item = np.concatenate(
        [np.sort(random.choice(items, each, replace=False)) for _ in range(voters)]
    )
    voter = np.repeat(np.arange(voters, dtype=np.int32), each)
    lean = random.normal(size=voters)[voter] * random.normal(size=items)[item]
    return Votes(
        voters, items, voter, item.astype(np.int32), np.sign(lean + random.normal(size=len(lean)))
    )


def _tie(votes: Votes, concurrency: int) -> None:
    with threads.limit(concurrency):
        make_ties(votes, TieRule(), Control())


def _find_extreme_products(votes: Votes) -> None:
    # The peer has wheels for only some platforms, so the other sections do without it.
    from sparse_dot_topn import sp_matmul_topn

    centred: Any = sparse.csr_matrix((votes.centre(), (votes.voter, votes.item)))
    transposed = centred.T.tocsr()
    for sign in (1, -1):
        sp_matmul_topn(sign * centred, transposed, top_n=20, n_threads=1)


def _measure_peak(votes: Votes) -> float:
    tracemalloc.start()
    _tie(votes, 1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def time_ties() -> None:
    votes, tenth = generate_votes(20_000, 2_000), generate_votes(2_000, 200)
    times = time_in_turns(
        {
            "one": partial(_tie, votes, 1),
            "two": partial(_tie, votes, 2),
            "tenth": partial(_tie, tenth, 1),
            "peer": partial(_find_extreme_products, votes),
        },
        rounds=3,
    )
    print_heading("Ties from 100 votes each of 20,000 voters, on 2,000 items")
    print_ratio("One thread, against sparse_dot_topn", times["one"], times["peer"], 0.5)
    print_ratio("Two threads, against one", times["two"], times["one"], 0.65)
    print_ratio("Against a tenth of the voters and items", times["one"], times["tenth"], 12)
    print_ratio("Their memory", _measure_peak(votes), _measure_peak(tenth), 12, "MiB")


def _stream_similarity(database: Database, returned: str) -> None:
    """Run GDS's weighted node similarity. Its weights cannot be negative, so they are vote + 2."""
    database.run("CALL gds.graph.project('g', ['Voter', 'Item'], {VOTED: {properties: 'shifted'}})")
    database.run(
        "CALL gds.nodeSimilarity.stream('g', {topK: 20, relationshipWeightProperty: 'shifted', "
        "concurrency: $threads}) YIELD node1, node2, similarity RETURN " + returned,
        threads=GDS_THREADS,
    )
    database.run("CALL gds.graph.drop('g') YIELD graphName RETURN graphName")


def time_ties_in_neo4j() -> None:
    print_heading("Ties from votes in Neo4j, from the call to the rows")
    with start_server() as database:

        def stream(returned: str, **keys: Any) -> None:
            query = f"CALL signfj.ties.stream($keys) YIELD source, target, weight RETURN {returned}"
            database.run(query, keys=VOTED | keys)

        meanings = "--weight-values", '{"1": 1, "6": -1, "7": 0, "9": null}'
        database.signfj(
            "load", "--votes", data.path("senate-116-votes.csv.gz"), *meanings, check=True
        )
        ours = partial(stream, "source, target, weight", topK=0)
        times = time_in_turns({"ours": ours, "peer": partial(database.run, _SELF_JOIN)})
        print_speedup(
            "All pairs of the Senate, against a self-join", times["ours"], times["peer"], 10
        )
        database.clear()
        file = data.path("polis-bowling-green-participants-votes.csv.gz")
        database.signfj("load", "--votes", file, check=True)
        database.run("MATCH ()-[r:VOTED]->() SET r.shifted = r.vote + 2")
        ours = partial(stream, "id(source), id(target), weight")
        summed = partial(stream, "count(source), count(target), sum(weight)")
        peer = partial(_stream_similarity, database)
        times = time_in_turns(
            {
                "ours": ours,
                "peer": partial(peer, "node1, node2, similarity"),
                "ours, summed": summed,
                "peer, summed": partial(peer, "count(node1), count(node2), sum(similarity)"),
            }
        )
        print_speedup(
            "Bowling Green, against GDS's nodeSimilarity", times["ours"], times["peer"], 3
        )
        print_speedup("The same, summed in Neo4j", times["ours, summed"], times["peer, summed"], 3)
