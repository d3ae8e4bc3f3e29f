"""The prepared graph: all that analyses need of a selection, and nothing of any one call."""

from collections import Counter
from dataclasses import dataclass, field, replace
from types import MappingProxyType

import numpy as np

from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import Columns, Nodes
from signfj_neo4j.graph.shape import Shape, count_kinds
from signfj_neo4j.model.arrays import Integers, frozen
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.memo import Memo


@dataclass(frozen=True, eq=False)
class Graph:
    """Immutable, so any number of calls may use it at once. Whoever made it closes it.

    `counts` are those of `count_kinds`, and under "lonely" the nodes with no ties.
    """

    shape: Shape
    nodes: Nodes
    matrix: Matrix
    counts: Counter[str]
    _systems: Memo = field(default_factory=Memo, init=False)

    def __post_init__(self) -> None:
        nodes = self.nodes
        values = MappingProxyType({name: frozen(each) for name, each in nodes.values.items()})
        groups = MappingProxyType({name: frozen(each) for name, each in nodes.groups.items()})
        object.__setattr__(self, "nodes", Nodes(nodes.size, values, groups, frozen(nodes.ids)))

    def system(self, name: str | None, default: float | None, control: Control) -> System:
        """K + L, with the stubbornness in the property `name`, or else `default`, or else 1."""

        def make() -> System:
            if name is None:
                return System(self.matrix, 1.0 if default is None else default)
            way_out = "Set it on them, or pass defaultStubbornness: 1.0."
            return System(
                self.matrix, faults.amounts(self.nodes.values[name], name, default, way_out)
            )

        return self._systems.get((name, default), make, control)

    def close(self) -> None:
        self._systems.close()


@dataclass(frozen=True, eq=False)
class LocalGraph(Graph):
    """A graph whose edges are in this process, as some analyses need.

    `signed` has one edge for each relationship, `edges` are the model's, and `holder` is as for
    `Shape.shaped`.
    """

    signed: Edges
    edges: Edges
    holder: Integers | None

    def replacing(self, new: Edges, control: Control) -> "LocalGraph":
        """Another graph, in which `new` takes the place of all between the same pairs."""
        signed = self.signed.replacing(new)
        edges, holder = self.shape.shaped(signed)
        matrix = lay_out(edges, control)
        return replace(self, matrix=matrix, signed=signed, edges=edges, holder=holder)


def prepare(columns: Columns, shape: Shape, control: Control) -> Graph:
    """Check the weights, shape the edges, and lay out their matrix."""
    signed = shape.signed(columns.relationships, columns.nodes.size)
    edges, holder = shape.shaped(signed)
    counts = count_kinds(columns.relationships, signed)
    counts["lonely"] = int(np.count_nonzero(edges.lonely()))
    holder = None if holder is None else frozen(holder)
    return LocalGraph(shape, columns.nodes, lay_out(edges, control), counts, signed, edges, holder)
