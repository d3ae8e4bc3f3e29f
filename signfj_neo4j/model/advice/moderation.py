"""Estimates which internal opinions to set to 0 so as to lower a measure most.

Each measure is ‖B s‖², divided by n for polarization, for a matrix B that takes one solve to apply.
With Q = BᵀB, setting sᵢ to 0 lowers ‖B s‖² by 2 sᵢ (Q s)ᵢ - sᵢ² Qᵢᵢ. Random probes estimate all of
the diagonal at once, and a node that looks best gets its own solve before it is chosen.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.model.advice.objective import ObjectiveValue
from signfj_neo4j.model.arrays import Integers, Mask, Vector, dot, make_unit_vector, max_abs, norm
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Solution, Task
from signfj_neo4j.model.choices import Measure
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.lanes import WIDTH
from signfj_neo4j.model.matrix.system import System

_PROBES = 32
_BLOCK_BYTES = 260
"""Solving for a whole block of probes at once takes this much more memory per node."""
_RELATIVE_ERROR = 0.03
"""The relative error that an inner solve must prove. Its true error is far smaller."""


class _MeasureOperator:
    """Applies B and Bᵀ. Each solve's accuracy is relative to its own result, whatever its scale."""

    def __init__(self, measure: Measure, edges: Edges, system: System, solver: Solver) -> None:
        self._system, self._solver = system, solver
        self._subtract_internal = measure is Measure.INTERNAL_CONFLICT
        self._incidence: Any = _build_incidence(edges) if measure is Measure.DISAGREEMENT else None
        self.height: int = edges.size if self._incidence is None else self._incidence.shape[0]

    def apply(self, vectors: Sequence[Vector]) -> list[Vector]:
        """Compute B s for each s of `vectors`, from z = (K + L)⁻¹ K s.

        That is z for polarization, z - s for internal conflict, and the incidence matrix times z
        for disagreement.
        """

        def finish(s: Vector, z: Solution) -> tuple[Vector, float]:
            if self._incidence is not None:
                found = self._incidence @ z.values
                return found, _divide_error(z.bounds.energy, norm(found))
            found = z.values - s if self._subtract_internal else z.values
            return found, _divide_error(z.bounds.euclidean, norm(found))

        return self._solve(vectors, finish, transposed=False)

    def apply_transpose(
        self, vectors: Iterable[Vector], weights: Vector | None = None
    ) -> list[Vector]:
        """Apply Bᵀ to each vector.

        The result is accurate on average. Given `weights`, each weighted entry is accurate relative
        to the largest one instead.
        """

        def finish(y: Vector, h: Solution) -> tuple[Vector, float]:
            found = h.values - y if self._subtract_internal else h.values
            if weights is None:
                error = min(h.bounds.total, h.bounds.node * len(found))
                return found, _divide_error(error, float(np.abs(found).sum()))
            return found, _divide_error(
                10 * h.bounds.node * max_abs(weights), max_abs(found * weights)
            )

        rhs = [y if self._incidence is None else self._incidence.T @ y for y in vectors]
        return self._solve(rhs, finish, transposed=True)

    def _solve(
        self,
        vectors: Sequence[Vector],
        finish: Callable[[Vector, Solution], tuple[Vector, float]],
        *,
        transposed: bool,
    ) -> list[Vector]:
        found: dict[int, Vector] = {}

        def evaluate(index: int, solution: Solution) -> float:
            found[index], error = finish(vectors[index], solution)
            return error

        tasks = [Task(v, transposed, partial(evaluate, n)) for n, v in enumerate(vectors)]
        accuracy = Accuracy(1e-3 * max(map(max_abs, vectors)) or 1.0, _RELATIVE_ERROR)
        self._solver.solve_best_effort(self._system, accuracy, *tasks)
        # A solve with no finite bound is never evaluated, and counts as having no effect.
        size = self._system.size if transposed else self.height
        return [found[n] if n in found else np.zeros(size) for n in range(len(tasks))]


def _divide_error(error: float, size: float) -> float:
    return error / size if size else (math.inf if error else 0.0)


def _build_incidence(edges: Edges) -> "sparse.csr_array[np.float64]":
    """Build the incidence matrix, which takes z to √|w| (zᵢ - sign(w) zⱼ) for each edge."""
    root = np.sqrt(np.abs(edges.weight)) * (edges.source != edges.target)
    values = np.column_stack([root, -np.sign(edges.weight) * root]).ravel()
    ends = np.column_stack([edges.source, edges.target]).ravel()
    starts = np.arange(0, len(ends) + 1, 2)
    return sparse.csr_array((values, ends, starts), shape=(len(root), edges.size))


def _estimate_diagonal(operator: _MeasureOperator, size: int, seed: int, batch: int) -> Vector:
    """Estimate each Qᵢᵢ as the mean of (Bᵀg)ᵢ² over vectors g of random signs.

    One standard error is subtracted, so that gains err on the high side and rivals get examined.
    `batch` vectors are solved for at a time.
    """
    random = np.random.default_rng([seed, 4])
    total, squares = np.zeros(size), np.zeros(size)
    for _ in range(_PROBES // batch):
        signs = (2.0 * random.integers(2, size=operator.height) - 1 for _ in range(batch))
        for probe in operator.apply_transpose(signs):
            total += probe**2
            squares += probe**4
    mean = total / _PROBES
    return mean - np.sqrt(np.maximum(squares / _PROBES - mean**2, 0) / _PROBES)


class Moderation:
    """Implements `Options` for setting one more internal opinion to 0. A change is a node.

    Only `allowed` nodes are offered, and `seed` is that of the random probes.
    """

    gains: Vector

    def __init__(
        self,
        measure: Measure,
        edges: Edges,
        system: System,
        allowed: Mask,
        seed: int,
        solver: Solver,
    ) -> None:
        self._operator, self._allowed = _MeasureOperator(measure, edges, system, solver), allowed
        self._scale = 1 / edges.size if measure is Measure.POLARIZATION else 1.0
        batch = WIDTH if solver.control.reserve(_BLOCK_BYTES * edges.size) else 2
        self._diagonal = _estimate_diagonal(self._operator, edges.size, seed, batch)
        self.examined = np.zeros(edges.size, bool)

    def estimate(self, current: ObjectiveValue) -> None:
        self._current, s = current, current.internal
        (image,) = self._operator.apply([s])
        self._slope = 2 * s * self._operator.apply_transpose([image], s * self._allowed)[0]
        self.gains = np.where(self._allowed & (s != 0), self._compute_reductions(), -np.inf)

    def examine(self, options: Integers) -> None:
        for first in range(0, len(options), 2):
            nodes = options[first : first + 2]
            columns = self._operator.apply(
                [make_unit_vector(len(self._diagonal), node) for node in nodes]
            )
            self._diagonal[nodes] = [dot(column, column) for column in columns]
        self.gains[options], self.examined[options] = self._compute_reductions()[options], True

    def propose(self, option: int) -> tuple[int, System, Vector]:
        moderated = self._current.internal.copy()
        moderated[option] = 0.0
        return option, self._current.system, moderated

    def adopt(self, change: int) -> None:
        """Do nothing, because the next `estimate` finds this node's opinion at 0."""

    def _compute_reductions(self) -> Vector:
        return self._scale * (self._slope - self._current.internal**2 * self._diagonal)
