"""Caches the last graph that was prepared from a pair of frames."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import fields
from typing import Any

import numpy as np

from signfj_neo4j.graph.columns import Columns, Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.prepared import Graph, LocalGraph, prepare


class LastGraph:
    """A cache of one prepared graph, for the next call that reads the same edges.

    It compares the edges that were read, so it stays right however the frames are changed.
    """

    def __init__(self) -> None:
        self._last: tuple[Columns, LocalGraph] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy starts empty: a prepared graph holds locks, and perhaps a process.
        return LastGraph, ()

    def prepare(self, columns: Columns, edge_options: EdgeOptions) -> AbstractContextManager[Graph]:
        """Lend the cached graph if it has the same edges and options, or else prepare a new one."""
        last = self._last
        if not (last and _is_reusable(*last, columns, edge_options)):
            # The old one goes first, so that the two never take memory together.
            self._last = last = None
            self._last = last = columns, prepare(columns, edge_options)
        return nullcontext(last[1].lend(columns.nodes))


def _is_reusable(
    cached: Columns, graph: Graph, columns: Columns, edge_options: EdgeOptions
) -> bool:
    def is_same(name: str) -> bool:
        old, new = getattr(cached.relationships, name), getattr(columns.relationships, name)
        if old is None or new is None:
            return old is new
        return np.array_equal(old, new) or np.array_equal(old, new, equal_nan=True)

    alike = (graph.edge_options, graph.nodes.size) == (edge_options, columns.nodes.size)
    alike = alike and cached.weight_words == columns.weight_words
    return alike and all(is_same(each.name) for each in fields(Relationships))
