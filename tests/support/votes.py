"""The public sets of votes, and the ties of a table of votes by dense algebra."""

import numpy as np
import pandas as pd

from signfj_neo4j import SignedGraph
from tests.support import data

VOTED = {"tiesFrom": "VOTES", "relationshipTypes": "VOTED", "relationshipWeightProperty": "vote"}
VOTEVIEW = {"1": 1, "6": -1, "7": 0, "9": None}
FOUR = pd.DataFrame(
    [[1, 1, 1, -1, 1], [1, 1, -1, -1, 1], [-1, -1, 1, 1, 1], [-1, -1, None, 1, 1]], list("abcd")
)


def read(name, **options):
    return pd.read_csv(data.path(name), **options)


def senate():
    tables = {"nodes": read("senate-116-members.csv"), "items": read("senate-116-rollcalls.csv")}
    votes = read("senate-116-votes.csv.gz")
    votes["vote"] = votes["cast_code"].map({1: 1, 6: -1, 7: 0})
    return SignedGraph.from_votes(votes, "icpsr", "rollnumber", **tables)


def un_session(session):
    votes, points = (read(f"un-{name}.csv.gz") for name in ("votes", "ideal-points"))
    points = points[points["session"] == session].drop_duplicates("country")
    votes = votes[votes["session"] == session]
    return SignedGraph.from_votes(votes, "country", "rcid", nodes=points)


def polis(name):
    return read(f"polis-{name}-participants-votes.csv.gz", index_col=0)


def two_blocs(size=12, items=30, seed=0):
    """A table in which the first two thirds of the voters mostly vote against the others."""
    random = np.random.default_rng(seed)
    side = np.where(np.arange(size) < 2 * size / 3, 1, -1)[:, None]
    votes = (
        side * random.choice([-1, 1], items) * random.choice([1, -1], (size, items), p=[0.9, 0.1])
    )
    table = pd.DataFrame(
        votes, [f"v{n:02}" for n in range(size)], [f"i{n:02}" for n in range(items)]
    )
    return table.mask(random.random(table.shape) < 0.1)


def store(database, table, words=None):
    """Store a table as (:Voter {name})-[:VOTED {vote}]->(:Item {name})."""
    rows = [
        [str(voter), str(item), words[vote] if words else vote]
        for (voter, item), vote in table.stack().dropna().items()
    ]
    database.run(
        "UNWIND $rows AS row MERGE (v:Voter {name: row[0]}) MERGE (i:Item {name: row[1]}) "
        "CREATE (v)-[:VOTED {vote: row[2]}]->(i)",
        rows=rows,
    )


def dense_ties(votes):
    """Return the weight, the evidence and the shared count of every pair. NaN is an absence."""
    has = (~np.isnan(votes)).astype(float)
    count = np.maximum(has.sum(axis=0), 1)
    c = has * (np.nan_to_num(votes) - np.nansum(votes, axis=0) / count)
    variance = (c**2).sum(axis=0) / count
    t = c @ c.T + (has * variance / np.maximum(count - 1, 1)) @ has.T
    own = c**2 @ has.T
    with np.errstate(all="ignore"):
        weight = np.where(own * own.T > 1e-20, np.clip(t / np.sqrt(own * own.T), -1, 1), np.nan)
        return weight, t / np.sqrt((has * variance**2) @ has.T), has @ has.T


def rand_index(first, second):
    """The adjusted Rand index of two groupings."""
    table = pd.crosstab(np.asarray(first), np.asarray(second)).to_numpy()
    both, rows, columns, total = (
        (n * (n - 1) / 2).sum() for n in (table, table.sum(1), table.sum(0), table.sum())
    )
    expected = rows * columns / total
    return (both - expected) / ((rows + columns) / 2 - expected)
