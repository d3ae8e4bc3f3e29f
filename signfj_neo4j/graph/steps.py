"""Defines steps. A step takes a graph, and gives a graph with a map back to its input.

A step changes nothing in its input, so calls can share that. It is cheap, because a graph lays its
matrix out only once something is solved on it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.model.arrays import Integers, Mask

Step: TypeAlias = Callable[[Graph], tuple[Graph, Origin]]


class NothingLeftError(DataError):
    """Says that a step leaves no graph to analyse, as when too few voters have enough votes."""


@contextmanager
def take_steps(graph: Graph, *steps: Step) -> Iterator[tuple[Graph, Origin]]:
    """Take steps in turn, and yield the last graph with its map back to the first.

    If that graph is a new one, it is closed afterwards.
    """
    result, origin = graph, Origin()
    for step in steps:
        with origin.tracing_faults():
            result, later = step(result)
        origin = origin.then(later)
    try:
        with origin.tracing_faults():
            yield result, origin
    finally:
        if result is not graph:
            result.close()


def keep_nodes(kept: Mask) -> Step:
    """Make the step that leaves out all other nodes, and their relationships."""
    return lambda graph: (graph, Origin()) if kept.all() else graph.induce(kept)


def drop_isolated(graph: Graph) -> tuple[Graph, Origin]:
    """Leave out the nodes that have no ties."""
    if graph.isolated.all():
        raise NothingLeftError(
            "No node is left, because none has a tie to another and `dropIsolated` leaves such "
            "nodes out. Check the selection, or pass dropIsolated: false."
        )
    return keep_nodes(~graph.isolated)(graph)


def scale_opponents(factor: float) -> Step:
    """Make the step after which negative weights are `factor` times those that were read."""

    def step(graph: Graph) -> tuple[Graph, Origin]:
        if factor == graph.edge_options.opponent_factor:
            return graph, Origin()
        assert isinstance(graph, LocalGraph)
        return graph.with_options(replace(graph.edge_options, opponent_factor=factor)), Origin()

    return step


def cut_relationships(which: Mask) -> Step:
    """Make the step after which these relationships have the weight 0, and so are no ties."""

    def step(graph: Graph) -> tuple[Graph, Origin]:
        assert isinstance(graph, LocalGraph)
        return graph.with_signed(graph.signed.cut(which)), Origin()

    return step


def keep_relationships(rows: Integers) -> Step:
    """Make the step that keeps only these relationships, and the nodes at their ends."""

    def step(graph: Graph) -> tuple[Graph, Origin]:
        assert isinstance(graph, LocalGraph)
        edges = graph.signed.select(rows)
        kept = np.zeros(edges.size, bool)
        kept[edges.source] = kept[edges.target] = True
        own = replace(graph.with_signed(edges.induce(kept)), nodes=graph.nodes.where(kept))
        return own, Origin(np.flatnonzero(kept), rows)

    return step
