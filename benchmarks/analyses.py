"""This benchmark times the costlier analyses on Epinions, as multiples of one plain solve."""

from functools import partial
from typing import Any

from benchmarks import graphs
from benchmarks.measure import print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.selection import Statistics

_CHANGES = {
    "opinions": [{"node": 5, "opinion": 1}],
    "relationships": [{"source": 5, "target": 20, "weight": -1}],
}
_ANY_CHANGE = {"measure": "disagreement", "actions": ["ADD", "REMOVE", "BEFRIEND"]}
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
}
"""By title: the call, its keys, and the most plain solves that it may cost."""


def time_analyses() -> None:
    edges = graphs.load_epinions()
    counts = {"node_count": edges.size, "relationship_count": len(edges.weight)}
    statistics = Statistics(labels=[], types=[], properties=[], type_counts={}, **counts)
    nodes = Nodes(edges.size, {"opinion": generators.random_opinions(edges.size)}, {})
    relationships = Relationships(edges.source, edges.target, edges.weight)

    def compute(name: str, keys: dict[str, Any]) -> None:
        call = parse_call(name, {"relationshipWeightProperty": "weight", **keys})
        columns = Columns(call.selection, nodes, relationships, {"5": [5], "20": [20]})
        call.run(statistics, columns, Control())

    contenders = {title: partial(compute, name, keys) for title, (name, keys, _) in _CASES.items()}
    times = time_in_turns(
        {"plain": partial(compute, "opinions.stream", {}), **contenders}, rounds=5
    )
    print_heading("Analyses on Epinions, against one plain solve")
    for title, (*_, target) in _CASES.items():
        print_ratio(title, times[title], times["plain"], target)
