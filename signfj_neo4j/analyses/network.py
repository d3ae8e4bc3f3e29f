"""What an analysis works on: the checked inputs, the system and a solver."""

from functools import cached_property

import numpy as np

from signfj_neo4j.analyses import faults
from signfj_neo4j.analyses.columns import Columns, Relationships
from signfj_neo4j.analyses.config import GraphConfig, OpinionKeys
from signfj_neo4j.analyses.keys import LARGEST
from signfj_neo4j.analyses.spelling import literal, quoted
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.arrays import Mask, Vector
from signfj_neo4j.model.graph import Edges
from signfj_neo4j.model.layout import LocalGraph
from signfj_neo4j.model.rows import Graph
from signfj_neo4j.model.solve import Solver
from signfj_neo4j.model.system import System


class Network:
    def __init__(self, config: GraphConfig, columns: Columns, solver: Solver) -> None:
        self._config, self._columns = config, columns
        self.size = columns.size
        self.solver = solver
        self.graph, self.tally = columns.ties.graph(self.size, config, solver.control)

    @cached_property
    def system(self) -> System:
        return self.solvable(self.graph)

    def solvable(self, graph: Graph) -> System:
        """The system of `graph`, refused if it has no single equilibrium."""
        system = System(graph, self.stubbornness)
        faults.refuse(
            system.adrift(),
            None,
            "stubbornness 0 and no path to a stubborn node",
            "Nothing determines their opinions. Give one of each such group a stubbornness above "
            "0 (`stubbornnessProperty`, `defaultStubbornness`), or follow them with dynamics.",
        )
        return system

    @cached_property
    def stubbornness(self) -> Vector | float:
        name, default = self._config.stubbornness_property, self._config.default_stubbornness
        if name is None:
            return 1.0 if default is None else default
        return self.amounts(name, default, "Set it on them, or pass defaultStubbornness: 1.0.")

    @cached_property
    def internal(self) -> Vector:
        """The internal opinions, on [-1, 1]."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        name, (low, high) = config.opinion_property, config.opinion_range
        way_out = f"Set it on them, or pass defaultOpinion: {(low + high) / 2}."
        stored = faults.complete(self._columns.values[name], name, config.default_opinion, way_out)
        if config.default_opinion is not None and np.isnan(self._columns.values[name]).all():
            self.solver.warnings.append(
                f"No node has {quoted([name])}, so all took defaultOpinion."
            )
        least, most = float(stored.min()), float(stored.max())
        if least < low or most > high:
            faults.refuse(
                (stored < low) | (stored > high),
                name,
                f"a value of {quoted([name])} outside [{low:g}, {high:g}]",
                f"The values run from {least:g} to {most:g}: pass the two ends of their "
                "scale as `opinionRange`. Its middle then counts as neutral.",
            )
        return rescaled(stored, config)

    def amounts(
        self, name: str, default: float | None, way_out: str, among: Mask | None = None
    ) -> Vector:
        """A property that may not be negative. Outside `among` it is not looked at."""
        column = self._columns.values[name]
        if among is not None:
            column = np.where(among, column, 1.0)
        column = faults.complete(column, name, default, way_out)
        problem = f"a value of {quoted([name])} below 0 or above {LARGEST:g}"
        advice = "Store amounts of 0 or more in a new property, and name that one."
        faults.refuse((column < 0) | (column > LARGEST), name, problem, advice)
        return column

    def group(self, key: str, label: str | None) -> Mask:
        """The selected nodes with this label; all of them if it is not given."""
        if label is None:
            return np.ones(self.size, bool)
        if not self._columns.groups[label].any():
            raise ConfigurationError(
                f"No selected node has the label {quoted([label])} (`{key}`). "
                "Label some, or widen `nodeLabels`."
            )
        return self._columns.groups[label]

    def node(self, key: str, reference: str) -> int:
        matches = self._columns.matches[reference]
        if len(matches) == 1:
            return matches[0]
        raise ConfigurationError(
            f"`{key}` is {literal(reference)}, which is the element id, `id` or `name` of "
            + (
                "several selected nodes. Pass the node itself, or its element id."
                if matches
                else "no selected node. Check it, and `nodeLabels`."
            )
        )

    def local_graph(self) -> LocalGraph:
        """The graph with its edges. Not for analyses that run on a cluster."""
        assert isinstance(self.graph, LocalGraph)
        return self.graph

    def stored_edges(self) -> Edges:
        """One edge for each relationship. Not for analyses that run on a cluster."""
        assert isinstance(self._columns.ties, Relationships)
        return self._columns.ties.signed(self.size, self._config)


def rescaled(opinions: Vector, config: OpinionKeys) -> Vector:
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return np.clip(2 * (opinions - low) / (high - low) - 1, -1, 1)


def on_stored_scale(opinions: Vector, config: OpinionKeys) -> Vector:
    """The inverse of `rescaled`. It gives the two ends of the scale exactly."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return np.clip((1 - opinions) / 2 * low + (1 + opinions) / 2 * high, low, high)
