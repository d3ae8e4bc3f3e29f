"""Graphs by query, and kept graphs, on Epinions in a real Neo4j."""

import itertools
import statistics
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.database import KEYS, load_epinions
from benchmarks.measure import ROUNDS, at_most, heading, race
from signfj_neo4j import SignFJ
from tests.support.processes import Database, Service

_PATTERN = "MATCH (a:User)-[r:RATES]->(b:User)"
_QUERY = f"{_PATTERN} RETURN a AS source, b AS target, r.weight AS weight"


def _by_query(database: Database) -> None:
    fj, keys = SignFJ(database.driver, "neo4j"), {"relationshipQuery": _QUERY}
    millis: dict[str, list[int]] = {"procedure": [], "bolt": []}
    times = race(
        {
            "sum": lambda: database.run(f"{_PATTERN} RETURN sum(r.weight)"),
            "procedure": lambda: millis["procedure"].append(
                database.call("opinions.stats", **keys)[0]["readMillis"]
            ),
            "bolt": lambda: millis["bolt"].append(
                fj.opinions.stats(relationship_query=_QUERY).read_millis
            ),
        },
        warm_up=3,
    )
    heading("Reading Epinions by query, against Cypher's sum over the same pattern")
    for route, title, target in (("procedure", "The procedure", 1.6), ("bolt", "Over Bolt", 4)):
        at_most(title, statistics.median(millis[route][-ROUNDS:]) / 1000, times["sum"], target)


def _kept(database: Database) -> None:
    """Each turn asks about another node, so that no answer is simply repeated."""
    database.run("CALL signfj.graph.project('g', $keys)", keys=KEYS)
    work: dict[str, tuple[Callable[[int], dict[str, Any]], float]] = {
        "optimize.stream": (lambda _: {}, 0.05),
        "whatIf.stats": (lambda node: {"opinions": [{"node": node, "opinion": 1}]}, 0.2),
        "explain.stream": (lambda node: {"node": node}, 0.3),
    }
    heading("On a kept graph, against the same call without `graphName`")
    for name, (keys, target) in work.items():

        def ask(nodes: Any, graph: dict[str, Any], name: str = name, keys: Any = keys) -> None:
            database.call(name, **graph, **keys(next(nodes)))

        graphs: dict[str, dict[str, Any]] = {"kept": {"graphName": "g"}, "fresh": KEYS}
        times = race(
            {title: partial(ask, itertools.count(5, 97), each) for title, each in graphs.items()},
            rounds=15,
            warm_up=5,
        )
        at_most(f"`{name}`", times["kept"], times["fresh"], target)


def kept() -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        Database(Path(scratch) / "neo4j", heap="6g", warm=True) as database,
        Service(Path(scratch)) as service,
    ):
        database.plugin.install({"service.url": service.url})
        load_epinions(database)
        _by_query(database)
        _kept(database)
