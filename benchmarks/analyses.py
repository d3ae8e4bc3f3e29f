"""This benchmark times the costlier analyses on Epinions, as multiples of one plain solve."""

import tracemalloc
from functools import partial
from typing import Any

import numpy as np

from benchmarks import graphs
from benchmarks.measure import print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.calls.call import Answer
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.selection import Statistics

_CHANGES = {
    "opinions": [{"node": 5, "opinion": 1}],
    "relationships": [{"source": 5, "target": 20, "weight": -1}],
}
_ANY_CHANGE = {"measure": "disagreement", "actions": ["ADD", "REMOVE", "BEFRIEND"]}
_FIT = {"observedProperty": "after", "orientation": "UNDIRECTED"}
_CASES: dict[str, tuple[str, dict[str, Any], float]] = {
    "explain": ("explain.stream", {"node": 5}, 4),
    "whatIf": ("whatIf.stream", _CHANGES, 2.5),
    "directed, NATURAL": ("opinions.stream", {"orientation": "NATURAL"}, 4),
    "directed, REVERSE": ("opinions.stream", {"orientation": "REVERSE"}, 4),
    "moderate polarization, k = 10": ("moderate.stream", {}, 100),
    "moderate disagreement, k = 10": ("moderate.stream", {"measure": "disagreement"}, 100),
    "susceptibility 0.5": ("opinions.stream", {"defaultSusceptibility": 0.5}, 2),
    "camps": ("camps.stream", {"signOnly": True}, 75),
    "leaders, k = 10": ("leaders.stream", {}, 100),
    "rewire polarization, k = 10": ("rewire.stream", {}, 100),
    "rewire disagreement, all actions, k = 10": ("rewire.stream", _ANY_CHANGE, 100),
    "optimize with countPeople, k = 20": ("optimize.stream", {"k": 20, "countPeople": True}, 15),
    "measures with 20 shuffles": ("measures.stats", {"shuffles": 20}, 15),
    "inferMissing, a tenth known": (
        "opinions.stream",
        {"opinionProperty": "few", "inferMissing": True},
        30,
    ),
    "fit, orientation given": ("fit.stats", _FIT, 150),
}
"""By title: the call, its keys, and the most plain solves that it may cost."""
_RUNS = {"optimize": 10, "leaders": 3, "moderate": 3}
"""The number of stability runs with which each analysis is timed."""


class _Epinions:
    """Runs calls on Epinions. Its observations are an equilibrium of the model, plus noise."""

    def __init__(self) -> None:
        edges = graphs.load_epinions()
        counts = {"node_count": edges.size, "relationship_count": len(edges.weight)}
        self._statistics = Statistics(labels=[], types=[], properties=[], type_counts={}, **counts)
        self._values = {"opinion": generators.random_opinions(edges.size)}
        self._values["few"] = np.where(np.arange(edges.size) % 10, np.nan, self._values["opinion"])
        self._size = edges.size
        self._relationships = Relationships(edges.source, edges.target, edges.weight)
        planted = {"defaultSusceptibility": 0.3, "opponentFactor": 0.5}
        after = self.compute("opinions.stream", planted).outcome.rows["expressedOpinion"]
        noise = np.random.default_rng(0).normal(0, 0.1, edges.size)
        self._values["after"] = np.clip(after + noise, -1, 1)

    def compute(self, name: str, keys: dict[str, Any]) -> Answer:
        call = parse_call(name, {"relationshipWeightProperty": "weight", **keys})
        nodes = Nodes(self._size, self._values, {})
        columns = Columns(call.selection, nodes, self._relationships, {"5": [5], "20": [20]})
        return call.run(self._statistics, columns, Control())

    def measure_peak(self, name: str, keys: dict[str, Any]) -> float:
        """Measure the most memory that a call allocates, in MiB."""
        tracemalloc.start()
        self.compute(name, keys)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 2**20


def time_analyses() -> None:
    compute = _Epinions().compute
    contenders = {title: partial(compute, name, keys) for title, (name, keys, _) in _CASES.items()}
    times = time_in_turns({"plain": partial(compute, "opinions.stream", {}), **contenders})
    print_heading("Analyses on Epinions, against one plain solve")
    for title, (*_, target) in _CASES.items():
        print_ratio(title, times[title], times["plain"], target)


def time_repeats() -> None:
    graph = _Epinions()
    print_heading("One stability run on Epinions, against the choice itself")
    for name, runs in _RUNS.items():
        calls = {
            title: partial(graph.compute, f"{name}.stream", {"stabilityRuns": count})
            for title, count in (("once", 0), ("repeated", runs))
        }
        times = time_in_turns(calls, rounds=3)
        print_ratio(name, (times["repeated"] - times["once"]) / runs, times["once"], 1.2)
    print_heading("Peak memory on Epinions, with many repeats against few")
    for title, name, many, few in (
        ("optimize, 50 runs against 2", "optimize", {"stabilityRuns": 50}, {"stabilityRuns": 2}),
        ("fit, 20 folds against 2", "fit", _FIT | {"folds": 20}, _FIT | {"folds": 2}),
    ):
        ours, peer = (graph.measure_peak(f"{name}.stats", keys) for keys in (many, few))
        print_ratio(title, ours, peer, 1.05, "MiB")
