"""Orders an undirected graph's nodes and builds its `LowerTriangularMatrix`.

It takes a few passes over the edges, and does not sort them. The last nodes are an independent set
of low degree, such as all leaves, which the default solver (`solvers/folded.py`) eliminates
exactly. Before them comes a second independent set, and before that the rest. Within each part
degrees fall, so that neighbouring rows have the same length, which helps branch prediction.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Mask, Vector
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.kernels import UInts, Weights
from signfj_neo4j.model.matrix.lower_triangular import LowerTriangularMatrix
from signfj_neo4j.model.matrix.prefetching import prefetch

_EDGES_PER_THREAD = 1_000_000
_MAX_THREADS = 4
"""Each thread needs 8 bytes for every node."""
_RUN, _SKIPPED = 256, 2**32 - 1
_DEGREE_BITS = 14
"""Degrees that need more bits than this count as equal."""


def number_by_degree(degree: UInts, part: UInts | int = 0) -> UInts:
    """Number the nodes by rising `part`, from 0 to 3, and within each part by falling degree."""
    largest = min(int(degree.max(initial=0)), (1 << _DEGREE_BITS) - 1)
    keys = (largest - np.minimum(degree, largest)) + part * (largest + 1)
    return _rank(keys.astype(np.uint16), 4 * (largest + 1))


@compiled()
def _rank(keys: NDArray[np.uint16], count: int) -> UInts:
    """Find each key's place in a stable sort, by counting. All keys are below `count`."""
    free, places = np.zeros(count + 1, np.uint32), np.empty(len(keys), np.uint32)
    for key in keys:
        free[key + 1] += 1
    for value in range(count):
        free[value + 1] += free[value]
    for i in range(len(keys)):
        places[i] = free[keys[i]]
        free[keys[i]] += 1
    return places


def lay_out_lower_triangle(edges: Edges, control: Control) -> LowerTriangularMatrix:
    """Build the matrix of undirected `edges`.

    Each row has its edges in their given order, so the result does not depend on the threads.
    """
    shares = min(threads.get_limit(), _MAX_THREADS, 1 + len(edges.weight) // _EDGES_PER_THREAD)

    def run(kernel: Callable[..., None], outputs: Sequence[object], *shared: object) -> None:
        """Divide the edges among one thread for each of `outputs`, which that thread writes."""

        def run_share(share: int) -> None:
            for source, target, weight in edges.iter_batches(control, share, len(outputs)):
                kernel(
                    source.view(np.uint32), target.view(np.uint32), weight, outputs[share], *shared
                )

        threads.map_in_parallel(run_share, range(len(outputs)))

    def count(kernel: Callable[..., None], argument: object) -> list[UInts]:
        counts = [np.zeros(edges.size, np.uint32) for _ in range(shares)]
        run(kernel, counts, argument)
        return counts

    def find_independent_set(among: Mask) -> tuple[UInts, Mask]:
        """Return the degrees within the nodes `among`, and an independent set of those nodes."""
        degree, selected = reduce(np.add, count(_count_among, among)), among.copy()
        run(_drop_one_end, [selected], degree)
        return degree, selected

    degree, last = find_independent_set(np.ones(edges.size, bool))
    core_degree, second = find_independent_set(~last)
    position = number_by_degree(core_degree + degree * last, second + last * np.uint32(2))
    counts, offsets = count(_count_rows, position), np.zeros(edges.size + 1, np.uint32)
    np.cumsum(reduce(np.add, counts), out=offsets[1:])
    cursors = list(accumulate(counts[:-1], np.add, initial=offsets[:-1].copy()))
    neighbours = np.empty(offsets[-1], np.uint32)
    weights = np.empty(len(neighbours), edges.choose_weight_type())
    run(_place_entries, cursors, position, neighbours, weights)
    core = edges.size - int(np.count_nonzero(last))
    return LowerTriangularMatrix(position.view(np.int32), core, offsets, neighbours, weights)


@compiled()
def _count_among(source: UInts, target: UInts, weight: Vector, degree: UInts, among: Mask) -> None:
    for e in range(len(weight)):
        a, b = source[e], target[e]
        counts = among[a] & among[b] & (a != b) & (weight[e] != 0)
        degree[a] += counts
        degree[b] += counts


@compiled()
def _drop_one_end(
    source: UInts, target: UInts, weight: Vector, selected: Mask, degree: UInts
) -> None:
    """Where an edge joins two `selected` nodes, deselect the one of higher degree."""
    for e in range(len(weight)):
        a, b = source[e], target[e]
        if selected[a] & selected[b] and a != b and weight[e] != 0:
            selected[a if degree[a] > degree[b] else b] = False


@compiled()
def _count_rows(
    source: UInts, target: UInts, weight: Vector, counts: UInts, position: UInts
) -> None:
    for e in range(len(weight)):
        a, b = position[source[e]], position[target[e]]
        counts[max(a, b)] += (a != b) & (weight[e] != 0)


@compiled()
def _place_entries(
    source: UInts,
    target: UInts,
    weight: Vector,
    cursors: UInts,
    position: UInts,
    neighbours: UInts,
    weights: Weights,
) -> None:
    """Store each edge at its row's cursor.

    An edge needs three scattered lookups, each of which depends on the last. Doing each for a whole
    run of edges lets the processor wait for many at once.
    """
    slots, columns = np.empty(_RUN, np.uint32), np.empty(_RUN, np.uint32)
    for first in range(0, len(weight), _RUN):
        count, run = min(_RUN, len(weight) - first), weight[first:]
        for e in range(count):
            a, b = position[source[first + e]], position[target[first + e]]
            slots[e], columns[e] = max(a, b), min(a, b)
            prefetch(cursors, max(a, b))
        for e in range(count):
            row = slots[e]
            if row != columns[e] and run[e] != 0:
                slots[e] = slot = cursors[row]
                cursors[row] = slot + 1
                prefetch(neighbours, slot)
                prefetch(weights, slot)
            else:
                columns[e] = _SKIPPED
        for e in range(count):
            if columns[e] != _SKIPPED:
                neighbours[slots[e]], weights[slots[e]] = columns[e], run[e]
