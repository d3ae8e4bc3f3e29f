"""This benchmark times `signfj load` against a bare loop over the driver, on a warm server."""

import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.measure import print_heading, print_ratio, time_in_turns
from tests.support import data
from tests.support.processes import Database

_BATCH = 10_000
_EACH = "UNWIND range(0, size($c[0]) - 1) AS i"


def _send(database: Database, query: str, *columns: Any) -> list[Any]:
    returned = []
    for start in range(0, len(columns[0]), _BATCH):
        batch = [column[start : start + _BATCH].tolist() for column in columns]
        returned += database.value(f"{_EACH} {query}", c=batch)
    return returned


def _load_barely(database: Database, keys: Any, ends: Any, weights: Any) -> None:
    """Create the nodes, and then the relationships in the order of their ends.

    It reads no file, checks nothing and makes no index.
    """
    create = "CREATE (n:User {id: $c[0][i], opinion: 0.5}) RETURN collect(id(n))"
    source, target = np.array(_send(database, create, keys))[ends]
    order = np.lexsort((target, source))
    relate = (
        "MATCH (a) WHERE id(a) = $c[0][i] MATCH (b) WHERE id(b) = $c[1][i] "
        "CREATE (a)-[:RATES {weight: $c[2][i]}]->(b) RETURN collect(null)"
    )
    _send(database, relate, source[order], target[order], weights[order])


def _compare(name: str, edges: pd.DataFrame, *flags: object) -> None:
    ends, keys = pd.factorize(edges[["source", "target"]].to_numpy().T.ravel(), sort=True)
    columns = keys, ends.reshape(2, -1), edges["weight"].to_numpy()
    with (
        tempfile.TemporaryDirectory() as scratch,
        Database(Path(scratch), heap="6g", warm=True) as database,
    ):
        contenders = {
            "load": partial(database.signfj, "load", *flags, check=True),
            "loop": partial(_load_barely, database, *columns),
        }
        times = time_in_turns(contenders, reset=database.clear)
    print_ratio(name, times["load"], times["loop"], 1.1)


def time_loading() -> None:
    print_heading("`signfj load` into an empty database, against a bare loop over the driver")
    file = data.path("soc-sign-epinions.mtx.zip")
    _compare("Epinions", data.epinions(), file, "--random-opinions", "uniform")
    votes = pd.read_csv(file := data.path("un-votes.csv.gz"))
    ends = {"source": votes["country"], "target": "roll " + votes["rcid"].astype(str)}
    _compare("The UN's votes", pd.DataFrame(ends | {"weight": votes["vote"]}), "--votes", file)
