"""Lists the pairs of nodes whose tie could change, and what each would become."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.choices import Action
from signfj_neo4j.model.matrix.edges import Edges

ACTIONS = list(Action)
MAX_NEW_PAIRS = 600_000
"""If more pairs have a common neighbour than this, only those likeliest to help are listed."""


@dataclass(frozen=True)
class Pairs:
    """Describes changes to pairs of nodes, as parallel arrays."""

    source: Integers
    target: Integers
    action: Integers
    """An index into `ACTIONS`."""
    size: Vector
    """Σ |w| over the pair's present edges."""
    net: Vector
    """Σ w over the pair's present edges."""
    weight: Vector
    """The weight of the single edge that replaces them."""

    def __len__(self) -> int:
        return len(self.source)

    def __getitem__(self, which: Integers | Mask | slice) -> Self:
        return type(self)(*(getattr(self, each.name)[which] for each in fields(self)))

    @classmethod
    def concatenate(cls, parts: list[Self]) -> Self:
        """Concatenate `parts`, of which there may be none."""
        if not parts:
            integers, floats = np.empty(0, np.int64), np.empty(0)
            return cls(integers, integers, integers, floats, floats, floats)
        return cls(
            *(np.concatenate([getattr(p, each.name) for p in parts]) for each in fields(cls))
        )

    def compute_keys(self, nodes: int) -> Integers:
        """Compute for each pair a number that identifies it, whichever end comes first."""
        lower: Integers = np.minimum(self.source, self.target)
        return lower * nodes + np.maximum(self.source, self.target)


class Candidates:
    """Lists the possible changes between `allowed` nodes of an undirected graph.

    A new tie has the given `weight`. A tie that is made friendly keeps its absolute weight, up to
    `max_weight`. The model's weights are those of `edges`, times `opponent_factor` if negative.
    """

    def __init__(
        self,
        edges: Edges,
        allowed: Mask,
        actions: list[Action],
        weight: float,
        max_weight: float,
        opponent_factor: float = 1.0,
    ) -> None:
        self._allowed, self._actions = allowed, actions
        self._weight, self._max_weight, self._factor = weight, max_weight, opponent_factor
        self._edges, self._sizes = edges, edges.build_adjacency(unsigned=True)
        self._sizes.sort_indices()

    def list_pairs(self, score: Vector) -> Pairs:
        """List the changes. A new tie joins two nodes that have a common neighbour.

        If there are too many such pairs, only each node's neighbours with the lowest and the
        highest `score` are paired. So the caller gives each node a score such that a tie helps most
        between nodes whose scores are far apart.
        """
        parts = [self._list_new(score)] if Action.ADD in self._actions else []
        return Pairs.concatenate(parts + self._list_existing())

    def _list_existing(self) -> list[Pairs]:
        edges, parts = self._edges, []
        if self._actions == [Action.ADD]:
            return []
        selected = edges.find_effective() & edges.mark_within(self._allowed)
        _, first, pair = np.unique(
            edges.compute_pair_keys()[selected], return_index=True, return_inverse=True
        )
        weight, scaled = (
            edges.weight[selected],
            edges.scale_opponents(self._factor).weight[selected],
        )
        ends = [end[selected][first].astype(np.int64) for end in (edges.source, edges.target)]
        unscaled_size, size, net = (
            np.bincount(pair, each).astype(np.float64)
            for each in (abs(weight), abs(scaled), scaled)
        )
        opposed = np.bincount(pair, weight < 0) > 0
        for action, after, which in (
            (Action.REMOVE, 0 * size, size > 0),
            (Action.BEFRIEND, np.minimum(unscaled_size, self._max_weight), opposed),
        ):
            if action in self._actions:
                code = np.full(len(size), ACTIONS.index(action))
                parts.append(Pairs(ends[0], ends[1], code, size, net, after)[which])
        return parts

    def _list_new(self, score: Vector) -> Pairs:
        nodes = len(score)
        order = np.flatnonzero(self._allowed)
        order = order[np.argsort(score[order], kind="stable")]
        # The transpose lists each node's allowed neighbours in that order.
        neighbours = sparse.csr_array(self._sizes[order].T)
        degrees = np.diff(neighbours.indptr).astype(np.int64)
        widths = np.minimum(degrees, _find_max_width(degrees))
        keys = [np.empty(0, np.int64)]
        for width in np.unique(widths[widths > 1]).tolist():
            centres, places = np.flatnonzero(widths == width), np.arange(width)
            # The second half of the places jumps over the neighbours with middling scores.
            skipped = (degrees[centres] - width)[:, None] * (places >= width // 2)
            ends = order[neighbours.indices[neighbours.indptr[centres, None] + places + skipped]]
            a, b = (ends[:, side].ravel() for side in np.triu_indices(width, 1))
            keys.append(np.minimum(a, b) * nodes + np.maximum(a, b))
        found = np.sort(np.concatenate(keys))
        found = found[np.r_[True, found[1:] != found[:-1]][: len(found)]]
        existing = (
            np.repeat(np.arange(nodes) * nodes, np.diff(self._sizes.indptr)) + self._sizes.indices
        )
        if len(existing):
            found = found[existing.take(np.searchsorted(existing, found), mode="clip") != found]
        source, target = np.divmod(found, nodes)
        zeros, code = np.zeros(len(found)), np.full(len(found), ACTIONS.index(Action.ADD))
        return Pairs(source, target, code, zeros, zeros, zeros + self._weight)


def _find_max_width(degrees: Integers) -> int:
    """Find how many neighbours of each node can be paired within `MAX_NEW_PAIRS`; at least two."""
    counts = np.bincount(degrees, minlength=3)
    # Widening from w to w + 1 adds w pairs at each node that has more than w neighbours.
    pairs = np.cumsum((len(degrees) - np.cumsum(counts)) * np.arange(len(counts)))
    return max(int(np.searchsorted(pairs, MAX_NEW_PAIRS, side="right")), 2)
