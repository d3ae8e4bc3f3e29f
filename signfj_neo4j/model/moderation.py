"""Which internal opinions to set to 0 so as to lower a measure most. A greedy heuristic.

Each measure is ‖B s‖² for a matrix B that takes one solve to apply. With Q = BᵀB, setting sᵢ to 0
lowers it by 2 sᵢ (Q s)ᵢ - sᵢ² Qᵢᵢ. Random probes estimate all of the diagonal at once, and a node
that looks best gets its own solve before it is chosen.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Integers, Mask, Vector, dot, top
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.choices import Measure
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System

_PROBES = 32
_CHECKS = 3
"""How many pairs of contenders each choice may examine."""


class _Form:
    """B and its transpose, to a modest accuracy."""

    def __init__(self, measure: Measure, edges: Edges, system: System, solver: Solver) -> None:
        self._system, self._solver = system, solver
        self._stubbornness = system.outward(system.stubbornness)
        self._less_internal = measure is Measure.INTERNAL_CONFLICT
        # Heavy weights shrink what is measured, relative to the residual.
        self._accuracy = 1e-3 / math.sqrt(
            max(1.0, float(np.abs(edges.weight).mean() if len(edges.weight) else 0))
        )
        self._accuracy *= min(1.0, system.most)
        scale = 1 / math.sqrt(edges.size) if measure is Measure.POLARIZATION else 1.0
        self._outer: Any = (
            _incidence(edges)
            if measure is Measure.DISAGREEMENT
            else sparse.eye_array(edges.size, format="csr") * scale
        )
        self.height: int = self._outer.shape[0]

    def apply(self, vectors: Sequence[Vector]) -> list[Vector]:
        pulls = [self._stubbornness * s for s in vectors]
        solved = self._solver.approximate(self._system, pulls, self._accuracy)
        return [
            self._outer @ z - (s if self._less_internal else 0.0)
            for z, s in zip(solved, vectors, strict=True)
        ]

    def transposed(self, vectors: Sequence[Vector], finer: float = 1.0) -> list[Vector]:
        pulls = [self._outer.T @ y for y in vectors]
        transpose = self._system.transpose(self._solver.control)
        solved = self._solver.approximate(transpose, pulls, self._accuracy * finer)
        return [
            self._stubbornness * h - (y if self._less_internal else 0.0)
            for h, y in zip(solved, vectors, strict=True)
        ]


def _incidence(edges: Edges) -> "sparse.csr_array[np.float64]":
    """Takes z to √|w| (zᵢ - sign(w) zⱼ) for each edge."""
    root = np.sqrt(np.abs(edges.weight)) * (edges.source != edges.target)
    values = np.column_stack([root, -np.sign(edges.weight) * root]).ravel()
    ends = np.column_stack([edges.source, edges.target]).ravel()
    starts = np.arange(0, len(ends) + 1, 2)
    return sparse.csr_array((values, ends, starts), shape=(len(root), edges.size))


def _hopeful_diagonal(form: _Form, size: int, seed: int) -> Vector:
    """Qᵢᵢ is the mean of (Bᵀg)ᵢ² over random signs g. It errs low, so rivals get examined."""
    random = np.random.default_rng([seed, 4])
    total, squares = np.zeros(size), np.zeros(size)
    for _ in range(_PROBES // 2):
        for probe in form.transposed(list(2.0 * random.integers(2, size=(2, form.height)) - 1)):
            total += probe**2
            squares += probe**4
    mean = total / _PROBES
    return mean - np.sqrt(np.maximum(squares / _PROBES - mean**2, 0) / _PROBES)


def moderate(
    measure: Measure,
    edges: Edges,
    system: System,
    solver: Solver,
    internal: Vector,
    k: int,
    allowed: Mask,
    seed: int,
) -> tuple[Integers, Vector]:
    """Up to k nodes in order, and about how much each lowers the measure."""
    form, s = _Form(measure, edges, system, solver), internal.copy()
    diagonal, examined = _hopeful_diagonal(form, len(s), seed), np.zeros(len(s), bool)
    nodes: list[int] = []
    reductions = []

    def unit(node: int) -> Any:
        return np.eye(1, len(s), node)[0]

    while len(nodes) < k and (open_nodes := np.flatnonzero(allowed & (s != 0))).size:
        (image,) = form.apply([s])
        slope = 2 * s * form.transposed([image], finer=0.1)[0]
        for check in range(_CHECKS + 1):
            reduction = slope - s**2 * diagonal
            best = open_nodes[top(reduction[open_nodes], 2)]
            if examined[best[0]] or check == _CHECKS:
                break
            fresh = best[~examined[best]]
            diagonal[fresh] = [dot(column, column) for column in form.apply(list(map(unit, fresh)))]
            examined[fresh] = True
        known = open_nodes[examined[open_nodes]]
        node = int(known[reduction[known].argmax()])
        if reduction[node] <= 1e-9 * dot(image, image):
            break
        nodes.append(node)
        reductions.append(reduction[node])
        s[node] = 0.0
    return np.array(nodes, np.int64), np.array(reductions, np.float64)
