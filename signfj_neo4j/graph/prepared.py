"""The prepared graph: all that analyses need of a selection, and nothing of any one call."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Self

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Columns, Nodes
from signfj_neo4j.graph.edge_options import EdgeOptions, count_kinds
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import Integers, freeze
from signfj_neo4j.model.choices import Aggregation
from signfj_neo4j.model.matrix.edges import Edges, count_repeats, is_doubled
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.memo import Memo

_SYSTEMS = 3
"""For so many kinds of stubbornness a graph keeps what it has worked out."""


@dataclass(frozen=True, eq=False)
class Graph:
    """Immutable, so any number of calls may use it at once. Whoever made it closes it.

    `counts` are those of `count_kinds`, and under "isolated" the nodes with no ties. A `lasting` one
    outlives its first call, so its systems remember their last solutions.
    """

    edge_options: EdgeOptions
    nodes: Nodes
    matrix: Matrix
    counts: Counter[str]
    weight_codes: Sequence[float] = field(default=(), kw_only=True)
    """The stored weights that look like codes for a missing one."""
    reusable: bool = field(default=False, kw_only=True)
    _systems: Memo = field(default_factory=lambda: Memo(_SYSTEMS), kw_only=True)

    def __post_init__(self) -> None:
        nodes = self.nodes
        values = MappingProxyType({name: freeze(each) for name, each in nodes.values.items()})
        groups = MappingProxyType({name: freeze(each) for name, each in nodes.label_masks.items()})
        fixed = replace(nodes, values=values, label_masks=groups, ids=freeze(nodes.ids))
        object.__setattr__(self, "nodes", fixed)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def lend(self, nodes: Nodes) -> AbstractContextManager[Self]:
        """For a call that sees other values on the same nodes, and does not close the graph."""
        return nullcontext(replace(self, nodes=nodes, reusable=True))

    def system(
        self, firmness: StubbornnessOptions, control: Control, *, solvable: bool = True
    ) -> System:
        """K + L. If it must be `solvable`, one without a single equilibrium is refused."""
        values = firmness.values(self.nodes)
        digest = hashlib.sha256(np.ascontiguousarray(values).data).digest()

        def make() -> System:
            anchors = firmness.resolve(values, self.matrix, solvable=solvable)
            return System(self.matrix, anchors, remembers=self.reusable)

        return self._systems.get((digest, firmness.susceptible, solvable), make, control)

    def clear_cache(self) -> None:
        """Let go of all that calls have added. Those that still use it are not disturbed."""
        self._systems.clear()

    def close(self) -> None:
        self._systems.close()


@dataclass(frozen=True, eq=False)
class LocalGraph(Graph):
    """A graph whose edges are in this process, as some analyses need.

    `signed` has one edge for each relationship, `edges` are the model's, and `holder` is as for
    `EdgeOptions.apply`.
    """

    signed: Edges
    edges: Edges
    merged_into: Integers | None

    def with_edges(self, new: Edges, control: Control) -> "LocalGraph":
        """Another graph, in which `new` takes the place of all between the same pairs."""
        signed = self.signed.with_edges(new)
        edges, holder = self.edge_options.apply(signed)
        matrix = lay_out(edges, control)
        return LocalGraph(self.edge_options, self.nodes, matrix, self.counts, signed, edges, holder)


def prepare(columns: Columns, shape: EdgeOptions, control: Control) -> LocalGraph:
    """Check the weights, shape the edges, and lay out their matrix."""
    stored = shape.replace_codes(columns.relationships)
    signed = shape.build_signed_edges(stored, columns.nodes.size)
    edges, holder = shape.apply(signed)
    counts = count_kinds(stored, signed)
    counts["isolated"] = int(np.count_nonzero(edges.isolated()))
    if stored.rows is not None and shape.aggregation is Aggregation.NONE:
        rows = signed.source, signed.target, signed.weight
        counts["doubled"] = not signed.directed and is_doubled(*rows)
        counts["repeated"] = count_repeats(*rows) if stored.ids is None else 0
    holder = None if holder is None else freeze(holder)
    codes = () if stored.weight is None else missing_codes.find_likely_codes(stored.weight)
    matrix = lay_out(edges, control)
    return LocalGraph(
        shape, columns.nodes, matrix, counts, signed, edges, holder, weight_codes=codes
    )
