"""Stores a signed graph as a list of edges, and finds repeated edges."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import EPS, Indices, Integers, Mask, Vector, freeze
from signfj_neo4j.model.choices import Aggregation
from signfj_neo4j.model.matrix import kernels

_BATCH = 1 << 22

_SAMPLE = 4096


@dataclass(frozen=True)
class Edges:
    """Lists weighted edges between the nodes 0 to `size - 1`.

    If the graph is `directed`, sources listen to targets. Loops and zero weights may be present,
    and have no effect. Every index is checked here, and only here, before it reaches a kernel.
    """

    size: int
    source: Indices
    target: Indices
    weight: Vector
    directed: bool = False

    def __post_init__(self) -> None:
        if not self.source.shape == self.target.shape == self.weight.shape == (self.weight.size,):
            raise ValueError("source, target and weight must be vectors of one length")
        if not 0 <= self.size < 2**31:
            raise ValueError(f"a graph cannot have {self.size} nodes")
        for ends in (self.source, self.target):
            if ends.dtype.kind not in "iu":
                raise ValueError("the ends of edges must be integers")
            if len(ends) and not (ends.min() >= 0 and ends.max() < self.size):
                raise ValueError(f"an edge ends outside the {self.size} nodes")
        # numba compiles anew for each dtype and layout, and for arrays that can be written.
        for name, dtype in (("source", np.int32), ("target", np.int32), ("weight", np.float64)):
            array = np.require(getattr(self, name), dtype, ["C", "A"])
            object.__setattr__(self, name, freeze(array))

    def iter_batches(
        self, control: Control, share: int = 0, shares: int = 1
    ) -> Iterator[tuple[Indices, Indices, Vector]]:
        """Yield sources, targets and weights in batches, checking for cancellation between them.

        The edges are divided into `shares` equal ranges, and only range number `share` is yielded.
        """
        first, end = (len(self.weight) * cut // shares for cut in (share, share + 1))
        for start in range(first, end, _BATCH):
            control.check()
            part = slice(start, min(start + _BATCH, end))
            yield self.source[part], self.target[part], self.weight[part]

    def choose_weight_type(self) -> type[np.int8] | type[np.float64]:
        """Return the narrowest type that holds every weight exactly."""
        return np.int8 if kernels.fits_in_int8(self.weight) else np.float64

    def reversed(self) -> Self:
        """Return the same edges with their sources and targets swapped."""
        return replace(self, source=self.target, target=self.source)

    def renumber(self, number: Indices) -> Self:
        """Return the same edges with each node i renamed to `number[i]`."""
        return replace(self, source=number[self.source], target=number[self.target])

    def mark_within(self, nodes: Mask) -> Mask:
        """Mark the edges that have both ends among `nodes`."""
        within: Mask = nodes[self.source] & nodes[self.target]
        return within

    def induce(self, nodes: Mask) -> Self:
        """Return the subgraph that `nodes` induce, with those nodes renumbered in their order."""
        within, position = self.mark_within(nodes), np.cumsum(nodes, dtype=np.int32) - 1
        source, target = position[self.source[within]], position[self.target[within]]
        size = int(np.count_nonzero(nodes))
        return replace(self, size=size, source=source, target=target, weight=self.weight[within])

    def select(self, which: Mask | Integers) -> Self:
        """Return only the edges that `which` marks or lists, among the same nodes."""
        source, target = self.source[which], self.target[which]
        return replace(self, source=source, target=target, weight=self.weight[which])

    def cut(self, which: Mask) -> Self:
        """Return a copy in which the marked edges keep their indices, but have weight 0."""
        return replace(self, weight=np.where(which, 0.0, self.weight))

    def scale_opponents(self, factor: float) -> Self:
        """Multiply the negative weights by `factor`."""
        if factor == 1:
            return self
        weight = self.weight.copy()
        weight[weight < 0] *= factor
        return replace(self, weight=weight)

    def find_isolated(self) -> Mask:
        """Find the nodes that have no effective edge."""
        isolated = np.ones(self.size, bool)
        kernels.clear_ends(self.source, self.target, self.weight, isolated)
        return isolated

    def find_effective(self) -> Mask:
        """Find the effective edges: those that are not loops and whose weight is not 0."""
        effective: Mask = (self.source != self.target) & (self.weight != 0)
        return effective

    def count_ties(self) -> Integers:
        """Count each node's effective edges, in either direction."""
        effective = self.find_effective()
        return np.bincount(
            np.r_[self.source[effective], self.target[effective]], minlength=self.size
        )

    def count_neighbours(self, nodes: Integers) -> Integers:
        """Count the different nodes to which each of `nodes` has an effective edge either way."""
        wanted = np.zeros(self.size, bool)
        wanted[nodes] = True
        near = np.flatnonzero(wanted[self.source] | wanted[self.target])
        near = near[(self.source[near] != self.target[near]) & (self.weight[near] != 0)]
        ends = np.unique(np.sort(np.column_stack([self.source[near], self.target[near]])), axis=0)
        return np.bincount(ends.ravel(), minlength=self.size)[nodes]

    def build_adjacency(self, *, unsigned: bool = False) -> "sparse.csr_array[np.float64]":
        """Build the adjacency matrix A in the graph's own numbering.

        The weights of parallel edges are summed or, if `unsigned`, their absolute values.
        """
        weight = (np.abs(self.weight) if unsigned else self.weight) * (self.source != self.target)
        matrix = sparse.csr_array(
            (weight, (self.source, self.target)), shape=(self.size, self.size)
        )
        matrix = matrix if self.directed else sparse.csr_array(matrix + matrix.T)
        matrix.eliminate_zeros()
        return matrix

    def label_components(self, connection: Literal["weak", "strong"] = "weak") -> Integers:
        """Number the weakly or strongly connected components, and return each node's number."""
        effective = self.find_effective()
        ends = self.source[effective], self.target[effective]
        arcs = sparse.csr_array((np.ones(len(ends[0]), bool), ends), shape=(self.size, self.size))
        return sparse.csgraph.connected_components(arcs, connection=connection)[1].astype(np.int64)

    def has_cycle(self) -> bool:
        """Tell whether following the edges from source to target can lead back to a node."""
        return bool(self.label_components("strong").max() + 1 < self.size)

    def compute_pair_keys(self) -> Integers:
        """Compute for each edge a number that only edges between the same two nodes share."""
        first, second = self.source, self.target
        if not self.directed:
            first, second = np.minimum(first, second), np.maximum(first, second)
        return first.astype(np.int64) * self.size + second

    def with_edges(self, new: "Edges") -> Self:
        """Return a copy in which the `new` edges replace all that join the same pairs.

        A replaced edge keeps its index and gets weight 0. The new edges come last.
        """
        touched = np.zeros(self.size, bool)
        touched[new.source] = touched[new.target] = True
        near = np.flatnonzero(self.mark_within(touched))
        nearby = self.select(near)
        weight = np.append(self.weight, new.weight)
        weight[near[np.isin(nearby.compute_pair_keys(), new.compute_pair_keys())]] = 0.0
        source, target = np.append(self.source, new.source), np.append(self.target, new.target)
        return replace(self, source=source, target=target, weight=weight)

    def merge(self, aggregation: Aggregation) -> tuple[Self, Integers]:
        """Merge the edges between each pair of nodes into one.

        Returns:
            The merged edges, and for each old edge the index of the one that it was merged into.

        >>> edges = Edges(2, np.array([0, 1]), np.array([1, 0]), np.array([1.0, 2.0]))
        >>> edges.merge(Aggregation.MEAN)[0].weight.tolist()
        [1.5]
        """
        pairs, merged_into = np.unique(self.compute_pair_keys(), return_inverse=True)
        weight = np.bincount(merged_into, self.weight).astype(np.float64)
        counts = np.bincount(merged_into, self.weight != 0)
        # 0.1 + 0.2 - 0.3 must cancel, or `signOnly` would make a friendship of the rounding.
        noise = counts * EPS * np.bincount(merged_into, np.abs(self.weight))
        weight[np.abs(weight) < noise] = 0.0
        if aggregation is Aggregation.MEAN:
            weight /= np.maximum(counts, 1)
        source, target = np.divmod(pairs, self.size)
        return replace(self, source=source, target=target, weight=weight), merged_into


def is_doubled(source: Indices, target: Indices, weight: Vector) -> bool:
    """Tell whether every edge is present in both directions, with the same weight.

    >>> ends = np.array([0, 1, 1, 2]), np.array([1, 0, 2, 1])
    >>> [is_doubled(*ends, np.array(w)) for w in ([1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1])]
    [True, False, False]
    """
    if not np.array_equal(np.bincount(source), np.bincount(target)):
        return False
    # A sum of hashes is the same in any order of the edges.
    there, back = hash_edges(source, target, weight).sum(), hash_edges(target, source, weight).sum()
    return bool(there == back) and not np.array_equal(source, target)


def sample_twins(edges: Edges) -> tuple[Integers, Mask]:
    """Pick a sample of the edges, and mark those that have an equal twin in the other direction.

    The sample goes by the two ends, so it holds an edge's twin too. Loops are left out. Weights
    are equal if they are so in single precision, in which one of the two may have been stored.

    >>> sample_twins(Edges(3, np.array([0, 1, 1]), np.array([1, 0, 2]), np.ones(3), False))
    (array([0, 1, 2]), array([ True,  True, False]))
    """
    # Scattering the sums keeps the sample from falling in with a numbering such as a grid's.
    scattered = np.add(edges.source, edges.target, dtype=np.uint32, casting="unsafe")
    scattered *= np.uint32(0x9E3779B1)
    share = _SAMPLE / max(len(scattered), _SAMPLE)
    rows = np.flatnonzero(scattered <= np.uint32(share * (2**32 - 1)))
    rows = rows[edges.source[rows] != edges.target[rows]]
    source, target = edges.source[rows], edges.target[rows]
    fraction, exponent = np.frexp(edges.weight[rows])
    weight = np.ldexp(fraction.astype(np.float32).astype(np.float64), exponent)
    return rows, np.isin(hash_edges(target, source, weight), hash_edges(source, target, weight))


def count_repeats(source: Indices, target: Indices, weight: Vector) -> int:
    """Count the edges that have the source, the target and the weight of an earlier one.

    >>> count_repeats(np.array([0, 0, 1]), np.array([1, 1, 0]), np.ones(3))
    1
    """
    hashes = np.sort(hash_edges(source, target, weight))
    return int(np.count_nonzero(hashes[1:] == hashes[:-1]))


def hash_edges(source: Indices, target: Indices, weight: Vector) -> NDArray[np.uint64]:
    """Hash each edge's source, target and weight to 64 bits."""
    mixed = np.zeros(len(weight), np.uint64)
    for part in (source, target, np.add(weight, 0.0, dtype=np.float64).view(np.int64)):
        mixed += part.astype(np.uint64)
        for _ in range(2):
            mixed ^= mixed >> np.uint64(32)
            mixed *= np.uint64(0x9E3779B97F4A7C15)
    return mixed ^ mixed >> np.uint64(32)
