"""Holds what the report's analysis finds, for the package `report` to turn into a page."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from signfj_neo4j.analyses.fit.fit import Fit
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.graph.grouping import Groups
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.balance.standing import Ring
from signfj_neo4j.model.balance.structure import Structure
from signfj_neo4j.model.balance.triads import Triads
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.choices import Strategy
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import Measures
from signfj_neo4j.model.neighbourhood import Neighbourhood

MAX_LISTED = 1_000
MAX_MOVERS = 15
"""The page names this many of the nodes that moved in one period."""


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
    friends: Integers
    opponents: Integers
    """`friends` and `opponents` count each node's neighbours of that kind."""
    members: list[Integers]
    """The listed members of each group of `structure`, from 0. Those of 0 have the most opponents,
    and the others the most friends.
    """
    most_opposed: Integers
    rings: list[Ring]
    bridges: dict[int, tuple[int, int]]
    closest: dict[int, tuple[list[int], list[int]]]
    """The strongest friends and opponents of each node that a reader can search for."""

    @property
    def discs(self) -> Integers:
        """Each node's group in the picture. The clearest ring follows the groups of `structure`."""
        return add_ring_to_groups(self.structure.group, self.rings)

    def is_opposed(self, node: int) -> bool:
        return bool(self.opponents[node] > self.friends[node])


def add_ring_to_groups(group: Integers, rings: Sequence[Ring]) -> Integers:
    discs = group.copy()
    for ring in rings[:1]:
        discs[ring.members[group[ring.members] == 0]] = group.max() + 1
    return discs


@dataclass(frozen=True)
class ListedItem:
    """An item on which the groups agree or differ.

    Attributes:
        key: The key of its name, from `key_for_read`.
        support: Each counted group's share of votes in favour, by the group's number.
    """

    key: int
    support: dict[int, float]


@dataclass(frozen=True)
class VoteFindings:
    """What the votes show, beyond their ties."""

    item_count: int
    position: Vector
    second_position: Vector
    middle: Integers
    """The voters who are nearest to the middle, among those with enough votes to tell."""
    dividing: list[ListedItem]
    accepted: list[ListedItem]
    rejected: list[ListedItem]


@dataclass(frozen=True)
class Changes:
    """How the factions changed.

    Attributes:
        sizes: For each period, the size of each faction by its lasting number.
        moves: For each period, the keys of the nodes that made a lasting move in it.
    """

    sizes: dict[str, dict[int, int]]
    moves: dict[str, list[int]]


def key_for_read(position: int) -> int:
    """Give the key of the name of a node that was read, but need not be in the call's graph."""
    return -1 - int(position)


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
    known_count: int = 0
    """The number of opinions that are known."""
    votes: VoteFindings | None = None
    changes: Changes | None = None
    alternative: "Findings | None" = None
    """The main findings under a second model, if the first was not fitted."""
    omitted: list[str] = field(default_factory=list)

    def list_named_nodes(self) -> Integers:
        """List the keys of all names that the page may need. That of a node is its position."""
        nodes: list[Any] = [self.most_central]
        if network := self.network:
            nodes += [list(network.closest), *itertools.chain(*network.closest.values())]
        for own in filter(None, (self, self.alternative)):
            nodes += [own.most_central[:1]]
            for advice in (own.opinions and own.opinions.persuasion, own.leaders, own.rewiring):
                rows = advice.rows if advice else {}
                nodes += [
                    rows[end][:MAX_LISTED] for end in ("node", "source", "target") if end in rows
                ]
        if votes := self.votes:
            nodes += [
                votes.middle,
                [item.key for item in (*votes.dividing, *votes.accepted, *votes.rejected)],
            ]
        nodes += [keys[:MAX_MOVERS] for keys in self.changes.moves.values()] if self.changes else []
        return np.unique(np.concatenate(nodes)).astype(np.int64)
