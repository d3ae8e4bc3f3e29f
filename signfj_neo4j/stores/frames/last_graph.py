"""The graph that was last prepared from some frames, for the next call that reads the same."""

from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.prepared import Graph, prepare


class LastGraph:
    """It compares what was read, so it is right whoever changed the frames, and however."""

    def __init__(self) -> None:
        self._last: tuple[Relationships, Graph] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy starts empty: a prepared graph holds locks, and perhaps a process.
        return LastGraph, ()

    def prepare(
        self, columns: Columns, shape: EdgeOptions, control: Control
    ) -> AbstractContextManager[Graph]:
        last = self._last
        if not (last and _serves(*last, columns, shape)):
            # The old one goes first, so that the two never take memory together.
            self._last = last = None
            self._last = last = columns.relationships, prepare(columns, shape, control)
        return last[1].lend(columns.nodes)


def _serves(read: Relationships, graph: Graph, columns: Columns, shape: EdgeOptions) -> bool:
    def same(name: str) -> bool:
        old, new = getattr(read, name), getattr(columns.relationships, name)
        if old is None or new is None:
            return old is new
        return np.array_equal(old, new) or np.array_equal(old, new, equal_nan=True)

    alike = (graph.edge_options, graph.nodes.size) == (shape, columns.nodes.size)
    return alike and all(map(same, ("source", "target", "weight", "negative")))
