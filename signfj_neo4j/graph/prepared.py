"""A prepared graph holds all that analyses need of a selection, and nothing of any one call."""

import hashlib
from collections import Counter
from collections.abc import Hashable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Self

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Columns, Nodes
from signfj_neo4j.graph.edge_options import EdgeOptions, count_relationships
from signfj_neo4j.graph.exclusion import Remainder, check_not_empty
from signfj_neo4j.graph.query_text import has_undirected_pattern
from signfj_neo4j.graph.selection import RELATIONSHIP_QUERY
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import Integers, Mask, Vector, freeze
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.matrix.edges import Edges, count_repeats
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.memo import Memo

_CACHED_SYSTEMS = 3
"""A graph caches the systems of this many different settings of stubbornness."""


@dataclass(frozen=True, eq=False)
class Graph:
    """The nodes and the matrix of a selection, ready for analyses.

    A graph is immutable, so any number of calls may use it at once. Whoever made it closes it.

    Attributes:
        counts: The counts of `count_relationships`, for all that was read. For a query, "repeated"
            and "mirrored" tell of rows that may give one edge twice.
        isolated: The nodes that have no ties, whatever the factor for opponents.
        remainder: Which part of the read this is, if the call left some nodes out.
        reusable: Whether the graph outlives its first call, so that its systems should remember
            their last solutions.
        guesses: The answers of the graph that this one replaced, from which its solves start.
    """

    edge_options: EdgeOptions
    nodes: Nodes
    matrix: Matrix
    counts: Counter[str]
    isolated: Mask
    remainder: Remainder | None = field(default=None, kw_only=True)
    weight_sample: Vector = field(default_factory=lambda: np.empty(0), kw_only=True)
    """The stored weights that `missing_codes.pick_representatives` picks."""
    reusable: bool = field(default=False, kw_only=True)
    guesses: dict[Hashable, Vector] = field(default_factory=dict, kw_only=True)
    _systems: Memo = field(default_factory=lambda: Memo(_CACHED_SYSTEMS), kw_only=True)

    def __post_init__(self) -> None:
        nodes = self.nodes
        values = MappingProxyType({name: freeze(each) for name, each in nodes.values.items()})
        masks = MappingProxyType({name: freeze(each) for name, each in nodes.label_masks.items()})
        frozen = replace(nodes, values=values, label_masks=masks, ids=freeze(nodes.ids))
        object.__setattr__(self, "nodes", frozen)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def get_system(
        self, options: StubbornnessOptions, control: Control, *, solvable: bool = True
    ) -> System:
        """Return the system K + L for this stubbornness, from the cache if it was built before.

        If `solvable` is true, a system that has no unique equilibrium is refused.
        """
        values = options.read_values(self.nodes)
        digest = hashlib.sha256(np.ascontiguousarray(values).data).digest()

        def make() -> System:
            stubbornness = options.resolve(values, self.matrix, solvable=solvable)
            system = System(self.matrix, stubbornness, remembers=self.reusable)
            system.guesses = self.guesses
            return system

        return self._systems.get(
            (digest, options.susceptible, options.lenient, solvable), make, control
        )

    def collect_answers(self) -> dict[Hashable, Vector]:
        """Collect the latest answer to each question on this graph, or else its guess."""
        answers = dict(self.guesses)
        for system in self._systems.values():
            answers |= {
                key: last.solution.values for key, last in dict(system.last_solutions or {}).items()
            }
        return answers

    def clear_cache(self) -> None:
        """Drop the cached systems and guesses. Calls that still use one are not disturbed."""
        self.guesses.clear()
        self._systems.clear()

    def close(self) -> None:
        self._systems.close()


@dataclass(frozen=True, eq=False)
class LocalGraph(Graph):
    """A graph whose edges are in this process and not on a cluster, as some analyses need.

    Attributes:
        signed: One edge for each relationship.
        ties: The edges that `EdgeOptions.apply` makes of `signed`, by merging and reversing.
        edges: The model's edges, which are `ties` with the factor for opponents applied.
        merged_into: If edges were merged, the index in `ties` of each of `signed`.
    """

    signed: Edges
    ties: Edges
    edges: Edges
    merged_into: Integers | None

    def lend(
        self, nodes: Nodes, options: EdgeOptions, control: Control
    ) -> "AbstractContextManager[LocalGraph]":
        """Share the graph with a call that has its own values for the same nodes.

        Leaving the context does not close this graph. A call that leaves nodes out, or has another
        factor for opponents, gets a graph of its own.
        """
        if options == self.edge_options and not nodes.exclusion:
            return nullcontext(replace(self, nodes=nodes, reusable=True))
        return _build(options, nodes, self.signed, self.counts, self.weight_sample, control)

    def with_edges(self, new: Edges, control: Control) -> "LocalGraph":
        """Build another graph, in which `new` replaces all edges between the same pairs."""
        return self.rebuild(self.signed.with_edges(new), self.edge_options, control)

    def with_options(self, options: EdgeOptions, control: Control) -> "LocalGraph":
        """Build the same graph with another orientation, or another factor for opponents."""
        directed = options.orientation is not Orientation.UNDIRECTED
        return self.rebuild(replace(self.signed, directed=directed), options, control)

    def rebuild(self, signed: Edges, options: EdgeOptions, control: Control) -> "LocalGraph":
        """Build a graph with the same nodes from other `signed` edges."""
        graph = _build(options, self.nodes, signed, self.counts, self.weight_sample, control)
        return replace(graph, remainder=self.remainder)


def _build(
    options: EdgeOptions,
    nodes: Nodes,
    signed: Edges,
    counts: Counter[str],
    weight_sample: Vector,
    control: Control,
) -> LocalGraph:
    """Leave out the nodes that the call excludes, make the edges, and lay out the matrix."""
    remainder = None
    if nodes.exclusion:
        check_not_empty(remaining := options.find_remaining(signed, nodes.exclusion))
        positions = np.flatnonzero(remaining), np.flatnonzero(signed.mark_within(remaining))
        nodes, signed = nodes.where(remaining), signed.induce(remaining)
        negative = int(np.count_nonzero(signed.weight < 0))
        remainder = Remainder(*positions, len(signed.weight), negative)
    ties, merged_into = options.apply(signed)
    edges = ties.scale_opponents(options.opponent_factor)
    return LocalGraph(
        options,
        nodes,
        lay_out(edges, control),
        counts,
        freeze(ties.find_isolated()),
        signed,
        ties,
        edges,
        None if merged_into is None else freeze(merged_into),
        remainder=remainder,
        weight_sample=weight_sample,
    )


def prepare(columns: Columns, edge_options: EdgeOptions, control: Control) -> LocalGraph:
    """Build the graph of these columns: check the weights, make the edges, lay out the matrix."""
    stored = edge_options.replace_codes(columns.relationships)
    signed = edge_options.build_signed_edges(stored, columns.nodes.size)
    counts = count_relationships(stored, signed)
    if stored.rows is not None and stored.ids is None:
        rows = signed.source, signed.target, signed.weight
        counts["repeated"] = count_repeats(*rows)
        query = columns.selection.queries[RELATIONSHIP_QUERY]
        # Mutual ratings look the same, so only a pattern with no direction is suspected.
        if not signed.directed and has_undirected_pattern(query):
            pairs = np.minimum(*rows[:2]), np.maximum(*rows[:2]), signed.weight
            counts["mirrored"] = count_repeats(*pairs) - counts["repeated"]
    sample = missing_codes.pick_representatives(
        np.empty(0) if stored.weight is None else stored.weight
    )
    return _build(edge_options, columns.nodes, signed, counts, sample, control)
