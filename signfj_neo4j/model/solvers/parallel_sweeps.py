"""Shares the substitutions of FOLDED among threads, for a very large graph.

The rows are cut into consecutive stages. Most entries of a stage are in the columns of earlier
stages, and threads can handle those in any order. One thread then substitutes through the small
triangle that lies within the stage. The arithmetic is that of `sweeps`, in another order.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from signfj_neo4j.model.arrays import Vector, freeze
from signfj_neo4j.model.compiling import compiled
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.kernels import UInts, Weights
from signfj_neo4j.model.matrix.lower_triangular import ONE, LowerTriangularMatrix
from signfj_neo4j.model.matrix.prefetching import PREFETCH_DISTANCE, prefetch
from signfj_neo4j.model.solvers import sweeps

_STAGES = 32
"""With this many, a twentieth of a social graph's entries lie within a stage."""


class ParallelSweeps:
    """Does what the two substitutions of `sweeps` do, on the first `row_count` rows of a matrix."""

    def __init__(self, matrix: LowerTriangularMatrix, row_count: int, shares: int) -> None:
        self._rows, self._shares = matrix.rows, range(shares)
        offsets = matrix.offsets[: row_count + 1]
        entries = np.linspace(0, offsets[-1], _STAGES * shares + 1).astype(offsets.dtype)
        cuts = [*np.searchsorted(offsets, entries[:-1]).tolist(), row_count]
        self._cuts = [cuts[s : s + shares + 1] for s in range(0, _STAGES * shares, shares)]
        self._stages = [slice(*ends) for ends in pairwise(cuts[::shares])]
        self._triangles = threads.map_in_parallel(self._extract_triangle, range(_STAGES))
        self._outer, self._carries = np.empty(row_count), np.empty((shares, matrix.core))

    def substitute_forwards(self, d: Vector, beta: float, y: Vector, p: Vector, t: Vector) -> float:
        """Do what `sweeps.substitute_forwards` does, with its arguments, one stage at a time."""
        # The columns within a stage are still 0 when the threads read them, and so add nothing.
        t[:], curvature = 0.0, 0.0
        for number, stage in enumerate(self._stages):
            self._share(number, _gather, t, [self._outer] * len(self._shares))
            vectors = (each[stage] for each in (y, p, t, self._outer))
            curvature += sweeps.substitute_forwards(
                *self._triangles[number], d[stage], beta, *vectors
            )
        return curvature

    def substitute_backwards(
        self,
        d: Vector,
        row_scaling: Vector,
        alpha: float,
        y: Vector,
        p: Vector,
        t: Vector,
        carry: Vector,
        x: Vector,
    ) -> tuple[float, float, float]:
        """Do what `sweeps.substitute_backwards` does, with its arguments, one stage at a time."""
        self._carries.fill(0.0)
        norms = []
        for number in reversed(range(_STAGES)):
            stage = self._stages[number]
            # What the threads add to the columns within a stage comes too late to count.
            self._carries[:, stage].sum(axis=0, out=carry[stage])
            substitute = partial(sweeps.substitute_backwards, *self._triangles[number], d[stage])
            vectors = (each[stage] for each in (y, p, t, carry, x))
            norms.append(substitute(row_scaling[stage], alpha, *vectors))
            self._share(number, _scatter, t, list(self._carries))
        energies, max_norms, squares = zip(*norms, strict=True)
        return sum(energies), max(max_norms), sum(squares)

    def _share(
        self, number: int, kernel: Callable[..., None], t: Vector, outputs: list[Vector]
    ) -> None:
        cuts = self._cuts[number]
        threads.map_in_parallel(
            lambda i: kernel(*self._rows, cuts[i], cuts[i + 1], t, outputs[i]), self._shares
        )

    def _extract_triangle(self, number: int) -> tuple[UInts, UInts, Weights]:
        """Return a stage's entries in its own columns, with both numbered from its first row."""
        (offsets, neighbours, weights), stage = self._rows, self._stages[number]
        entries = slice(offsets[stage.start], offsets[stage.stop])
        within = np.flatnonzero(neighbours[entries] >= stage.start) + int(entries.start)
        starts = np.searchsorted(within, offsets[stage.start : stage.stop + 1]).astype(np.uint32)
        columns = neighbours[within] - np.uint32(stage.start)
        return freeze(starts), freeze(columns), freeze(weights[within])


@compiled(fuse=True)
def _gather(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    first: int,
    end: int,
    t: Vector,
    sums: Vector,
) -> None:
    """Set `sums` to B t in the rows from `first` up to `end`."""
    last = np.uint64(len(weights) - 1)
    for i in range(np.uint64(first), np.uint64(end)):
        row_sum = 0.0
        for e in range(offsets[i], offsets[i + ONE]):
            prefetch(t, neighbours[min(e + PREFETCH_DISTANCE, last)])
            row_sum += weights[e] * t[neighbours[e]]
        sums[i] = row_sum


@compiled(fuse=True)
def _scatter(
    offsets: UInts,
    neighbours: UInts,
    weights: Weights,
    first: int,
    end: int,
    t: Vector,
    carry: Vector,
) -> None:
    """Add Bᵀ t to `carry`, for the rows of B from `first` up to `end`."""
    last = np.uint64(len(weights) - 1)
    for i in range(np.uint64(first), np.uint64(end)):
        value = t[i]
        for e in range(offsets[i], offsets[i + ONE]):
            prefetch(carry, neighbours[min(e + PREFETCH_DISTANCE, last)])
            carry[neighbours[e]] += weights[e] * value
