"""Builds a graph whose `Matrix` and `Recurrence` are divided among Dask workers.

Each method sends its vectors to the workers' blocks of rows, and joins their answers. The blocks
run the same code as in one process. They last as long as the pool, which belongs to one call.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from signfj_neo4j.cluster.partition import PartitionSummary, Reader
from signfj_neo4j.cluster.worker_pool import WorkerPool
from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.matrix.protocols import Residual
from signfj_neo4j.model.memo import Memo


def divide_nodes(degrees: Integers, parts: int) -> list[slice]:
    """Divide the nodes into consecutive spans with about equally many relationships.

    >>> divide_nodes(np.array([9, 1, 1, 1, 1, 1]), 2)
    [slice(0, 1, None), slice(1, 6, None)]
    """
    work = np.cumsum(degrees + 1)
    cuts = np.searchsorted(work, np.arange(1, parts) * work[-1] / parts, side="right").tolist()
    return [slice(*ends) for ends in zip([0, *cuts], [*cuts, len(degrees)], strict=True)]


def read_on_workers(pool: WorkerPool, reader: Reader, degrees: Integers) -> list[slice]:
    """Have each worker read the relationships of its span of nodes, and return the spans."""
    spans = divide_nodes(degrees, len(pool))
    pool.call_each("read", [(reader, span) for span in spans])
    return spans


def prepare_on_workers(pool: WorkerPool, nodes: Nodes, options: EdgeOptions) -> Graph:
    """Build the graph from the relationships that the workers have read.

    Raises:
        FaultError: A relationship has a missing or unusable weight.
        DataError: Two workers read the same relationship differently.
    """
    parts: list[PartitionSummary] = pool.call_each(
        "build_edges", [(nodes.size, options, n) for n in pool.threads]
    )
    if faults := [part.fault for part in parts if part.fault]:
        # As in one process, a value that is not a number is reported before a missing one.
        first = max(faults, key=lambda fault: fault.unusable)
        count = sum(fault.count for fault in faults if fault.problem == first.problem)
        totals = {"count": count, "total": sum(part.count for part in parts)}
        raise FaultError(first.model_copy(update=totals))
    counts = [part.counts for part in parts if part.counts is not None]
    if len(counts) < len(parts) or sum(part.checksum for part in parts) % 2**64:
        raise DataError("The relationships changed while the workers read them. Run it again.")
    total, sample = sum(counts, Counter()), np.concatenate([part.weights for part in parts])
    sizes = total["relationships"], total["negative"]
    return ClusterGraph(options, nodes, total, pool, sizes, weight_sample=sample)


@dataclass(frozen=True, eq=False)
class ClusterGraph(Graph):
    """A graph whose edges are with the workers.

    They hold only one graph, so once a step has made another, this one must not be used.

    Attributes:
        sizes: The number of its relationships, and of those with a negative weight.
    """

    pool: WorkerPool
    sizes: tuple[int, int]

    def count_relationships(self) -> tuple[int, int]:
        return self.sizes

    def induce(self, kept: Mask) -> "tuple[ClusterGraph, Origin]":
        total, negative = np.sum(self.pool.call_all("induce", kept), axis=0).tolist()
        nodes = self.nodes.where(kept)
        graph = replace(self, nodes=nodes, sizes=(total, negative), _parts=Memo())
        return graph, Origin(np.flatnonzero(kept))

    def _find_isolated(self) -> Mask:
        return np.concatenate(self.pool.call_all("find_isolated", self.edge_options))

    def _lay_out(self, control: Control) -> "ClusterMatrix":
        # The workers give up their edges for the matrix, so what needs those is found first.
        self._parts.get("isolated", self._find_isolated, control)
        self.pool.call_all("apply_options", self.edge_options)
        matrix = _lay_out(self.pool, transposed=False)
        if self.edge_options.orientation is Orientation.UNDIRECTED:
            return matrix

        def transpose(_: Control) -> ClusterMatrix:
            # A matrix without a transpose would count as symmetric.
            return replace(_lay_out(self.pool, transposed=True), lay_out_transpose=lambda _: both)

        both = replace(matrix, lay_out_transpose=transpose)
        return both


def _lay_out(pool: WorkerPool, *, transposed: bool) -> "ClusterMatrix":
    name = "transposed" if transposed else "forward"
    position = np.concatenate(pool.call_all("lay_out", transposed))
    degree = np.concatenate(pool.call_all("fill", name, position))
    return ClusterMatrix(pool, name, position, degree)


@dataclass(frozen=True)
class ClusterMatrix:
    """Implements `RowMatrix` on the blocks that the workers store under `name`."""

    pool: WorkerPool
    name: str
    position: Indices
    degree: Vector
    lay_out_transpose: "Callable[[Control], ClusterMatrix] | None" = None

    def _call(self, method: str, *arguments: object) -> list[Any]:
        return self.pool.call_all("call_block", self.name, method, *arguments)

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        return np.concatenate(self._call("multiply", diagonal, x))

    def _call_and_join(self, method: str, *arguments: object) -> tuple[Any, ...]:
        return tuple(map(np.concatenate, zip(*self._call(method, *arguments), strict=True)))

    def compute_residual(self, shift: Vector, x: Vector, b: Vector, form: int) -> Residual:
        return self._call_and_join("compute_residual", shift, x, b, form)

    def compute_degree_error(self) -> tuple[Vector, Vector]:
        return self._call_and_join("compute_degree_error")

    def list_entries(self, rows: Mask) -> tuple[Integers, Integers, Vector]:
        return self._call_and_join("list_entries", rows)

    def has_opponents(self) -> bool:
        return any(self._call("has_opponents"))

    def compute_disagreement(self, z: Vector) -> tuple[float, float]:
        friends, opponents = zip(*self._call("compute_disagreement", z), strict=True)
        return math.fsum(friends), math.fsum(opponents)

    def sum_signs(self) -> Vector:
        return np.concatenate(self._call("sum_signs"))

    def find_reaching(self, goals: Mask) -> Mask:
        while (
            more := np.logical_or.reduce(self._call("find_reaching", goals))
        ).sum() > goals.sum():
            goals = more
        return goals

    def start_recurrence(
        self, diagonal: Vector, residuals: Sequence[Vector], row_scalings: Sequence[Vector | None]
    ) -> "ClusterRecurrence":
        self.pool.call_all("start_recurrence", self.name, diagonal, residuals, row_scalings)
        return ClusterRecurrence(self.pool)

    def to_unsigned(self) -> Self:
        self.pool.call_all("add_unsigned", self.name, f"{self.name} unsigned")
        return replace(self, name=f"{self.name} unsigned")


@dataclass(frozen=True)
class ClusterRecurrence:
    """Implements `Recurrence` on the workers.

    In each step they exchange their parts of u directly, and only sums come to this process.
    """

    pool: WorkerPool

    def multiply(self, indices: Sequence[int]) -> Vector:
        total: Vector = np.sum(self.pool.multiply(indices), axis=0)
        return total

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        norms = np.array(self.pool.call_all("call_recurrence", "advance", steps))
        return np.column_stack([norms[..., 0].max(axis=0), norms[..., 1].sum(axis=0)])

    def get_solutions(self) -> list[Vector]:
        shares = self.pool.call_all("call_recurrence", "get_solutions")
        return [np.concatenate(parts) for parts in zip(*shares, strict=True)]
