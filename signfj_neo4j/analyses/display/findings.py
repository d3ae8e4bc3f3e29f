"""Holds what the report's analysis finds, for the package `report` to turn into a page."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from signfj_neo4j.analyses.fit.fit import Fit
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.graph.grouping import Groups
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.balance.structure import Structure
from signfj_neo4j.model.balance.triads import Triads
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.choices import Strategy
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import Measures
from signfj_neo4j.model.neighbourhood import Neighbourhood

MAX_LISTED = 1_000


@dataclass(frozen=True)
class Opinions:
    """The findings that need internal opinions."""

    internal: Vector
    expressed: Solution
    exposed: Mask
    """The nodes whose expressed opinion gives away their internal one, as with no ties."""
    measures: Measures
    sides: dict[str, int]
    """The counts of people who are for, against and undecided, by their columns' names."""
    persuasion: Outcome
    total_gains: dict[Strategy, float]
    """What each strategy for choosing whom to persuade would gain."""


@dataclass(frozen=True)
class Network:
    """The findings about the graph's structure, which need no opinions."""

    edges: Edges
    ties: Integers
    """The number of edges at each node."""
    structure: Structure
    triads: Triads
    pieces: Integers
    """The sizes of the connected components, largest first, without the isolated nodes."""
    piece_size: Integers
    """The size of each node's connected component."""
    drawn: Neighbourhood
    """The sample of nodes and edges that the page draws."""


@dataclass
class Findings:
    """All that a report shows.

    A part that could not be computed is None. `omitted` says why, unless the reason is that the
    graph has no opinions.
    """

    stubbornness: StubbornnessOptions
    centrality: Solution
    most_central: Integers
    """The nodes to list, in descending order of |centrality|. Those without ties come last."""
    isolated: Mask
    list_length: int
    """How many people a short list names, which grows with the graph."""
    opinions: Opinions | None
    groups: Groups | None
    network: Network | None = None
    leaders: Outcome | None = None
    rewiring: Outcome | None = None
    fit: Fit | None = None
    chance: Mapping[str, Any] = field(default_factory=dict)
    """The columns `byChance` and `verdict` of the measures."""
    has_gaps: bool = False
    """Whether the opinions were left out, because only some are known."""
    alternative: "Findings | None" = None
    """The main findings under a second model, if the first was not fitted."""
    omitted: list[str] = field(default_factory=list)

    def list_named_nodes(self) -> Integers:
        """List the positions of all nodes that the page may name."""
        nodes: list[Any] = [self.most_central, self.network.drawn.nodes if self.network else []]
        for advice in (self.opinions and self.opinions.persuasion, self.leaders, self.rewiring):
            rows = advice.rows if advice else {}
            nodes += [rows[end][:MAX_LISTED] for end in ("node", "source", "target") if end in rows]
        nodes += [self.alternative.most_central[:1]] if self.alternative else []
        return np.unique(np.concatenate(nodes)).astype(np.int64)
