"""A prepared graph holds all that analyses need of a selection, and nothing of any one call."""

import hashlib
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Self

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions, count_relationships
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.query_text import has_undirected_pattern
from signfj_neo4j.graph.selection import RELATIONSHIP_QUERY
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.graph.votes.voting import Voting
from signfj_neo4j.model.arrays import Integers, Mask, Vector, freeze
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.matrix.edges import Edges, count_repeats
from signfj_neo4j.model.matrix.layout import lay_out
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.memo import Memo

_CACHED_SYSTEMS = 3
"""A graph caches the systems of this many different settings of stubbornness."""
_CACHED_GRAPHS = 2
_UNCANCELLED = Control()


@dataclass(frozen=True, eq=False)
class Graph(ABC):
    """The nodes and the ties of a selection, ready for analyses.

    A graph is immutable, so any number of calls may use it at once. Whoever made it closes it.
    What follows from its edges, such as its matrix, is worked out once, when it is first needed.

    Attributes:
        counts: The counts of `count_relationships`, for all that was read. For a query, "repeated"
            and "mirrored" tell of rows that may give one edge twice.
        reusable: Whether the graph outlives its first call, so that its systems should remember
            their last solutions.
        guesses: The answers of the graph that this one replaced, from which its solves start.
    """

    edge_options: EdgeOptions
    nodes: Nodes
    counts: Counter[str]
    weight_sample: Vector = field(default_factory=lambda: np.empty(0), kw_only=True)
    """The stored weights that `missing_codes.pick_representatives` picks."""
    reusable: bool = field(default=False, kw_only=True)
    voting: Voting | None = field(default=None, kw_only=True)
    """The votes from which the ties were made, if they were."""
    guesses: dict[Hashable, Vector] = field(default_factory=dict, kw_only=True)
    _systems: Memo = field(default_factory=lambda: Memo(_CACHED_SYSTEMS), kw_only=True)
    _parts: Memo = field(default_factory=Memo, kw_only=True)
    _derived: Memo = field(default_factory=lambda: Memo(_CACHED_GRAPHS), kw_only=True)
    is_borrowed: bool = field(default=False, kw_only=True)
    """Whether another graph holds this one in its cache, and so closes it."""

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

    @property
    def isolated(self) -> Mask:
        """The nodes that have no ties, whatever the factor for opponents."""
        return self._parts.get("isolated", lambda: freeze(self._find_isolated()), _UNCANCELLED)

    def get_matrix(self, control: Control) -> Matrix:
        return self._parts.get("matrix", lambda: self._lay_out(control), control)

    @abstractmethod
    def count_relationships(self) -> tuple[int, int]:
        """Count the relationships among this graph's nodes, and those of a negative weight."""

    @abstractmethod
    def induce(self, kept: Mask) -> "tuple[Graph, Origin]":
        """Make the graph of the `kept` nodes, with its map back to this one."""

    @abstractmethod
    def _find_isolated(self) -> Mask: ...

    @abstractmethod
    def _lay_out(self, control: Control) -> Matrix: ...

    def get_system(
        self, options: StubbornnessOptions, control: Control, *, solvable: bool = True
    ) -> System:
        """Return the system K + L for this stubbornness, from the cache if it was built before.

        If `solvable` is true, a system that has no unique equilibrium is refused.
        """
        values = options.read_values(self.nodes)
        digest = hashlib.sha256(np.ascontiguousarray(values).data).digest()

        def make() -> System:
            matrix = self.get_matrix(control)
            stubbornness = options.resolve(values, matrix, solvable=solvable)
            system = System(matrix, stubbornness, remembers=self.reusable)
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
        for derived in self._derived.values():
            derived.graph.clear_cache()

    def close(self) -> None:
        if not self.is_borrowed:
            self._systems.close()
            self._derived.close()


@dataclass(frozen=True, eq=False)
class LocalGraph(Graph):
    """A graph whose edges are in this process and not on a cluster, as some analyses need.

    Attributes:
        signed: One edge for each relationship or, if there is a `voting`, for each tie.
        stored: The relationships as they were read, until a step changes the graph.
    """

    signed: Edges
    stored: Relationships | None = field(default=None, kw_only=True)

    @property
    def _merged(self) -> tuple[Edges, Integers | None]:
        return self._parts.get("ties", lambda: self.edge_options.apply(self.signed), _UNCANCELLED)

    @property
    def ties(self) -> Edges:
        """The edges that `EdgeOptions.apply` makes of `signed`, by merging and reversing."""
        return self._merged[0]

    @property
    def merged_into(self) -> Integers | None:
        """If edges were merged, the index in `ties` of each of `signed`."""
        return None if (indices := self._merged[1]) is None else freeze(indices)

    @property
    def edges(self) -> Edges:
        """The model's edges, which are `ties` with the factor for opponents applied."""
        factor = self.edge_options.opponent_factor
        return self._parts.get("edges", lambda: self.ties.scale_opponents(factor), _UNCANCELLED)

    def count_relationships(self) -> tuple[int, int]:
        weight = self.voting.votes.value if self.voting else self.signed.weight
        return len(weight), int(np.count_nonzero(weight < 0))

    def induce(self, kept: Mask) -> "tuple[LocalGraph, Origin]":
        origin = Origin(np.flatnonzero(kept), np.flatnonzero(self.signed.mark_within(kept)))
        graph = self.with_signed(self.signed.induce(kept))
        voting = self.voting and self.voting.induce(kept)
        return replace(graph, nodes=self.nodes.where(kept), voting=voting), origin

    def _find_isolated(self) -> Mask:
        return self.ties.find_isolated()

    def _lay_out(self, control: Control) -> Matrix:
        return lay_out(self.edges, control)

    def lend(self, nodes: Nodes) -> Self:
        """Share all that is worked out with a call that has its own values for the same nodes."""
        return replace(self, nodes=nodes, reusable=True)

    def derive(
        self, key: Hashable, make: Callable[[], "tuple[LocalGraph, Origin]"], control: Control
    ) -> "tuple[LocalGraph, Origin]":
        """Take a costly step, or lend its result to this call if an earlier one took it."""
        found = self._derived.get(key, lambda: _Derived(*make()), control)
        kept = np.zeros(self.nodes.size, bool)
        kept[found.origin.trace_nodes(np.arange(found.graph.nodes.size))] = True
        nodes = self.nodes.where(kept)
        return replace(
            found.graph, nodes=nodes, reusable=self.reusable, is_borrowed=True
        ), found.origin

    def with_signed(self, signed: Edges) -> "LocalGraph":
        """Make a graph of the same nodes from other `signed` edges."""
        options, sample = self.edge_options, self.weight_sample
        return LocalGraph(
            options, self.nodes, self.counts, signed, weight_sample=sample, voting=self.voting
        )

    def with_options(self, options: EdgeOptions) -> "LocalGraph":
        """Make the same graph with another orientation, or another factor for opponents."""
        signed = replace(self.signed, directed=options.orientation is not Orientation.UNDIRECTED)
        return replace(self.with_signed(signed), edge_options=options)


@dataclass(frozen=True)
class _Derived:
    graph: LocalGraph
    origin: Origin

    def close(self) -> None:
        self.graph.close()


def prepare(columns: Columns, edge_options: EdgeOptions) -> LocalGraph:
    """Check the weights in these columns, and make their graph."""
    stored = edge_options.translate_words(columns.relationships, columns.weight_words)
    stored = edge_options.replace_codes(stored)
    signed = edge_options.build_signed_edges(stored, columns.nodes.size)
    counts = count_relationships(stored, signed)
    if stored.rows is not None and stored.ids is None and not edge_options.are_votes:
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
    return LocalGraph(
        edge_options,
        columns.nodes,
        counts,
        signed,
        weight_sample=sample,
        stored=columns.relationships,
    )
