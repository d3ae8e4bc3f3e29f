"""A selection once it is read: columns of numbers, and the signed graph that they make."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from signfj_neo4j.analyses import faults
from signfj_neo4j.analyses.config import GraphConfig
from signfj_neo4j.analyses.keys import LARGEST
from signfj_neo4j.analyses.spelling import counted
from signfj_neo4j.model import threads
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector, largest
from signfj_neo4j.model.choices import Aggregation, Orientation
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.graph import Edges
from signfj_neo4j.model.layout import LocalGraph
from signfj_neo4j.model.rows import Graph


@dataclass(frozen=True)
class Tally:
    relationships: int
    negative: int
    loops: int
    zeros: int
    defaulted: int

    def warnings(self) -> list[str]:
        left_out = [counted(self.loops, "loop")] if self.loops else []
        left_out += [f"{counted(self.zeros, 'relationship')} of weight 0"] if self.zeros else []
        warnings = [f"Left out {' and '.join(left_out)}."] if left_out else []
        if self.defaulted == self.relationships > 0:
            warnings.append("No relationship has the weight property, so all took defaultWeight.")
        return warnings


class Ties(Protocol):
    """The relationships that were read, in this process or on a cluster."""

    def graph(self, size: int, config: GraphConfig, control: Control, /) -> tuple[Graph, Tally]: ...


@dataclass(frozen=True)
class Relationships:
    """`Ties` in this process. Their ends are positions among the selected nodes."""

    source: Indices
    target: Indices
    weight: Vector | None = None
    negative: Mask | None = None
    """Which are of one of the `negativeTypes`."""

    def graph(self, size: int, config: GraphConfig, control: Control) -> tuple[LocalGraph, Tally]:
        stored = self.signed(size, config)
        edges, _ = shape(stored, config)
        return LocalGraph(edges, threads.usable(config.concurrency), control), self.tally(stored)

    def where(self, kept: Mask) -> "Relationships":
        weight = None if self.weight is None else self.weight[kept]
        negative = None if self.negative is None else self.negative[kept]
        return Relationships(self.source[kept], self.target[kept], weight, negative)

    def signed(self, size: int, config: GraphConfig) -> Edges:
        """One edge for each relationship, as it is stored, with its signed weight."""
        weight = np.ones(len(self.source)) if self.weight is None else self._checked(config)
        if self.negative is not None:
            weight = np.abs(weight)
            np.negative(weight, out=weight, where=self.negative)
        directed = config.orientation is not Orientation.UNDIRECTED
        return Edges(size, self.source, self.target, weight, directed)

    def tally(self, stored: Edges, among: Mask | None = None) -> Tally:
        def count(which: Mask) -> int:
            return int(np.count_nonzero(which if among is None else which & among))

        loops = stored.source == stored.target
        return Tally(
            relationships=len(loops) if among is None else count(among),
            negative=count(stored.weight < 0),
            loops=count(loops),
            zeros=count((stored.weight == 0) & ~loops),
            defaulted=0 if self.weight is None else count(np.isnan(self.weight)),
        )

    def _checked(self, config: GraphConfig) -> Vector:
        name = config.relationship_weight_property
        assert name
        assert self.weight is not None
        try:
            way_out = "Set it on them, or pass defaultWeight: 1.0."
            weight = faults.complete(self.weight, name, config.default_weight, way_out)
            if largest(weight) > LARGEST:
                problem = f"a weight beyond ±{LARGEST:g}"
                faults.refuse(np.abs(weight) > LARGEST, name, problem, "Scale the weights down.")
        except faults.FaultError as found:
            (first,) = found.fault.nodes
            ends = [int(self.source[first]), int(self.target[first])]
            fault = found.fault.model_copy(update={"nodes": ends, "relationship": first})
            raise faults.FaultError(fault) from None
        return weight


def shape(stored: Edges, config: GraphConfig) -> tuple[Edges, Integers | None]:
    """The model's edges and, if they were merged, which of them holds each stored edge."""
    edges, holder = stored, None
    if config.aggregation is not Aggregation.NONE:
        edges, holder = edges.merged(config.aggregation)
    if config.sign_only:
        edges = replace(edges, weight=np.sign(edges.weight))
    return edges.reversed() if config.orientation is Orientation.REVERSE else edges, holder


@dataclass(frozen=True)
class Columns:
    size: int
    values: Mapping[str, Vector]
    """By property. `faults.MISSING` and `faults.UNUSABLE` stand where there is no number."""
    groups: Mapping[str, Mask]
    matches: Mapping[str, Sequence[int]]
    """The nodes that each reference could mean."""
    ties: Ties
