"""A graph, its `Matrix` and its `Recurrence`, spread over a pool of workers.

Each method hands its vectors to the workers' blocks and joins their answers. The mathematics is
the local path's own. They last as long as the pool, which is one call's.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from signfj_neo4j.cluster.partition import Reader, Weighed
from signfj_neo4j.cluster.worker_pool import WorkerPool
from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.model.choices import Orientation


def split(degrees: Integers, parts: int) -> list[slice]:
    """Spans of consecutive nodes with about as many relationships each.

    >>> split(np.array([9, 1, 1, 1, 1, 1]), 2)
    [slice(0, 1, None), slice(1, 6, None)]
    """
    work = np.cumsum(degrees + 1)
    cuts = np.searchsorted(work, np.arange(1, parts) * work[-1] / parts, side="right").tolist()
    return [slice(*ends) for ends in zip([0, *cuts], [*cuts, len(degrees)], strict=True)]


def read_apart(pool: WorkerPool, reader: Reader, degrees: Integers) -> list[slice]:
    """Have each worker read the relationships of its span of nodes. Returns the spans."""
    spans = split(degrees, len(pool))
    pool.each("read", [(reader, span) for span in spans])
    return spans


def prepare_apart(pool: WorkerPool, nodes: Nodes, shape: EdgeOptions) -> Graph:
    """The graph of the relationships that the workers have read."""
    parts: list[Weighed] = pool.each("weigh", [(nodes.size, shape, n) for n in pool.threads])
    if faults := [part.fault for part in parts if part.fault]:
        # As in one process, a value that is no number is told of before a missing one.
        first = max(faults, key=lambda fault: fault.unusable)
        count = sum(fault.count for fault in faults if fault.problem == first.problem)
        totals = {"count": count, "total": sum(part.count for part in parts)}
        raise FaultError(first.model_copy(update=totals))
    counts = [part.counts for part in parts if part.counts is not None]
    if len(counts) < len(parts) or sum(part.balance for part in parts) % 2**64:
        raise DataError("The relationships changed while the workers read them. Run it again.")
    matrix = _lay_out(pool, transposed=False)
    if shape.orientation is not Orientation.UNDIRECTED:

        def transposed(_: Control) -> ClusterMatrix:
            # A matrix without a transpose would count as symmetric.
            return replace(_lay_out(pool, transposed=True), transposed=lambda _: matrix)

        matrix = replace(matrix, transposed=transposed)
    codes = missing_codes.find_likely_codes(np.concatenate([part.weights for part in parts]))
    return Graph(shape, nodes, matrix, sum(counts, Counter()), weight_codes=codes)


def _lay_out(pool: WorkerPool, *, transposed: bool) -> "ClusterMatrix":
    name = "transposed" if transposed else "forward"
    position = np.concatenate(pool.all("lay_out", transposed))
    return ClusterMatrix(pool, name, position, np.concatenate(pool.all("fill", name, position)))


@dataclass(frozen=True)
class ClusterMatrix:
    pool: WorkerPool
    name: str
    position: Indices
    degree: Vector
    transposed: "Callable[[Control], ClusterMatrix] | None" = None

    def _blocks(self, method: str, *arguments: object) -> list[Any]:
        return self.pool.all("on_block", self.name, method, *arguments)

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        return np.concatenate(self._blocks("multiply", diagonal, x))

    def _joined(self, method: str, *arguments: object) -> Any:
        return tuple(map(np.concatenate, zip(*self._blocks(method, *arguments), strict=True)))

    def residual(self, surplus: Vector, x: Vector, b: Vector, form: int) -> tuple[Vector, Vector]:
        r, rounding = self._joined("residual", surplus, x, b, form)
        return r, rounding

    def degree_excess(self) -> tuple[Vector, Vector]:
        excess, doubt = self._joined("degree_excess")
        return excess, doubt

    def entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        listeners, heard, weights = self._joined("entries", rows)
        return listeners, heard, weights

    def has_opponents(self) -> bool:
        return any(self._blocks("has_opponents"))

    def disagreement(self, z: Vector) -> tuple[float, float]:
        friends, opponents = zip(*self._blocks("disagreement", z), strict=True)
        return math.fsum(friends), math.fsum(opponents)

    def balance(self) -> Vector:
        return np.concatenate(self._blocks("balance"))

    def reaching(self, goals: Mask) -> Mask:
        while (more := np.logical_or.reduce(self._blocks("reaching", goals))).sum() > goals.sum():
            goals = more
        return goals

    def recurrence(
        self, diagonal: Vector, residuals: Sequence[Vector], gauges: Sequence[Vector | None]
    ) -> "ClusterRecurrence":
        self.pool.all("begin", self.name, diagonal, residuals, gauges)
        return ClusterRecurrence(self.pool)

    def unsigned(self) -> Self:
        self.pool.all("unsign", self.name, f"{self.name} unsigned")
        return replace(self, name=f"{self.name} unsigned")


@dataclass(frozen=True)
class ClusterRecurrence:
    """In a step the workers swap parts of u among themselves, and only sums come here."""

    pool: WorkerPool

    def multiply(self, sides: Sequence[int]) -> Vector:
        total: Vector = np.sum(self.pool.multiply(sides), axis=0)
        return total

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        norms = np.array(self.pool.all("on_recurrence", "advance", steps))
        return np.column_stack([norms[..., 0].max(axis=0), norms[..., 1].sum(axis=0)])

    def solutions(self) -> list[Vector]:
        shares = self.pool.all("on_recurrence", "solutions")
        return [np.concatenate(parts) for parts in zip(*shares, strict=True)]
