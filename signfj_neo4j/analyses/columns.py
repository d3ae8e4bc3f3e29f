"""A selection once it is read: columns of numbers, and the signed graph that they make."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from signfj_neo4j.analyses import faults
from signfj_neo4j.analyses.config import GraphConfig
from signfj_neo4j.analyses.keys import LARGEST
from signfj_neo4j.analyses.spelling import counted, quoted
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
    lonely: int
    """The nodes at neither end of any edge that has an effect."""

    def warnings(self) -> list[str]:
        left_out = [counted(self.loops, "loop")] if self.loops else []
        left_out += [f"{counted(self.zeros, 'relationship')} of weight 0"] if self.zeros else []
        warnings = [f"Left out {' and '.join(left_out)}."] if left_out else []
        if self.defaulted == self.relationships > 0:
            warnings.append("No relationship has the weight property, so all took defaultWeight.")
        return warnings

    def doubts(self, size: int, config: GraphConfig) -> list[str]:
        """Warnings that this may not be the graph that was meant."""
        warnings = []
        if self.lonely == size:
            warnings.append(
                f"No relationship is left among the {counted(size, 'selected node')} "
                f"({self.relationships:,} read), so nobody influences anybody. One counts only if "
                "both its ends are selected: check `nodeLabels` and `relationshipTypes`."
            )
        elif self.lonely:
            warnings.append(
                f"{self.lonely:,} of {size:,} nodes {'has' if self.lonely == 1 else 'have'} no "
                "ties. Such a node says what it believes, counts in every total, and can be chosen."
            )
        name = config.relationship_weight_property
        if name and 0 < self.defaulted < self.relationships:
            warnings.append(
                f"{self.defaulted:,} of {self.relationships:,} relationships had no "
                f"{quoted([name])} and took defaultWeight, whatever else they hold."
            )
        if name and self.lonely < size and not self.negative and config.negative_types != []:
            warnings.append(
                f"No value of {quoted([name])} is negative in "
                f"{counted(self.relationships, 'relationship')}, so all count as friendships. If "
                "types tell opponents, pass `negativeTypes`; if low values do, store signed ones "
                "in a new property. negativeTypes: [] declares an unsigned graph."
            )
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
        tally = self.tally(stored, int(np.count_nonzero(edges.lonely())))
        return LocalGraph(edges, threads.usable(config.concurrency), control), tally

    def where(self, kept: Mask) -> "Relationships":
        weight = None if self.weight is None else self.weight[kept]
        negative = None if self.negative is None else self.negative[kept]
        return Relationships(self.source[kept], self.target[kept], weight, negative)

    def signed(self, size: int, config: GraphConfig) -> Edges:
        """One edge for each relationship, as it is stored, with its signed weight."""
        weight = np.ones(len(self.source)) if self.weight is None else self._checked(config)
        if self.negative is not None:
            weight = np.copysign(weight, -1.0, out=weight.copy(), where=self.negative)
        directed = config.orientation is not Orientation.UNDIRECTED
        return Edges(size, self.source, self.target, weight, directed)

    def tally(self, stored: Edges, lonely: int, among: Mask | None = None) -> Tally:
        def count(which: Mask) -> int:
            return int(np.count_nonzero(which if among is None else which & among))

        loops = stored.source == stored.target
        return Tally(
            relationships=len(loops) if among is None else count(among),
            negative=count(stored.weight < 0),
            loops=count(loops),
            zeros=count((stored.weight == 0) & ~loops),
            defaulted=0 if self.weight is None else count(np.isnan(self.weight)),
            lonely=lonely,
        )

    def _checked(self, config: GraphConfig) -> Vector:
        name = config.relationship_weight_property
        assert name
        assert self.weight is not None
        try:
            way_out = "Set it on them or, if all of them are friendships, pass defaultWeight: 1.0."
            weight = faults.complete(self.weight, name, config.default_weight, way_out)
            if largest(weight) > LARGEST:
                problem = f"a weight beyond ±{LARGEST:g}"
                advice = "Scale the weights down in a new property, and name that one."
                faults.refuse(np.abs(weight) > LARGEST, name, problem, advice)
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
    notes: Sequence[str] = ()
    """What the store assumed or passed over."""
