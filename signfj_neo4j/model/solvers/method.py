"""Runs the chosen solver on one system, and switches preconditioners for AUTO."""

import importlib.util
import math
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from typing import cast

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import AccuracyError, ConfigurationError, LimitError, SetupError
from signfj_neo4j.model.arrays import Vector, max_abs
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix import lanes, threads
from signfj_neo4j.model.matrix.layout import LocalMatrix
from signfj_neo4j.model.matrix.lower_triangular import LowerTriangularMatrix
from signfj_neo4j.model.matrix.protocols import RowMatrix
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers import auto
from signfj_neo4j.model.solvers.bicgstab import bicgstab, sweep
from signfj_neo4j.model.solvers.cg import iterate_distributed, iterate_preconditioned
from signfj_neo4j.model.solvers.factor import Factor, FactorisationError
from signfj_neo4j.model.solvers.folded import iterate_block, iterate_folded
from signfj_neo4j.model.solvers.lift import Preconditioner
from signfj_neo4j.model.solvers.target import ResidualTarget, get_iteration_limit

EXACT_LIMIT = 10_000
"""The most nodes for EXACT: a factor that fills in completely then takes 1.2 GB."""

_QUICK_ENTRIES = 300_000
_QUICK_LU_NODES = 1_000
"""Up to these sizes a factorisation ends too soon to need cancelling."""
_PROCESS_BYTES = 80_000_000
_DIRECTED_STEPS = 300
_PRECONDITIONED_STEPS = 3_000
_GOOD_PROGRESS = 3.0
"""BiCGSTAB has stalled if a run lowers the logarithm of the residual by less than this."""


def check_size(solver: SolverName, nodes: int) -> None:
    """Refuse a `solver` that is not installed, or cannot take a graph of this many nodes."""
    if solver is SolverName.AMG and not importlib.util.find_spec("pyamg"):
        raise SetupError(
            "solver: 'AMG' needs pyamg, which has to be compiled on this platform. Install "
            "signfj-neo4j with its `amg` extra, or leave `solver` out."
        )
    if solver is SolverName.EXACT and nodes > EXACT_LIMIT:
        raise LimitError(
            f"solver: 'EXACT' takes at most {EXACT_LIMIT:,} nodes, and this graph has {nodes:,}. "
            "Leave `solver` out: AUTO proves the same accuracy."
        )


def estimate_memory(solver: SolverName, nodes: int, relationships: int) -> int:
    """Estimate the bytes that `solver` needs beyond FOLDED's, its child process included.

    AUTO counts as 0, because it reserves memory only when it switches to a preconditioner.
    """
    if solver is SolverName.EXACT:
        # This assumes that the factor fills in to a quarter of its worst case.
        return 3 * nodes**2
    if solver in (SolverName.CHOLESKY, SolverName.AMG):
        return _PROCESS_BYTES + 500 * nodes + 330 * relationships
    return 0


def _scale_by_power_of_2(vector: Vector, exponent: int) -> Vector:
    """Multiply in place by 2 to the `exponent`. ldexp is slow, and used only for huge exponents."""
    if abs(exponent) > 1000:
        return np.ldexp(vector, exponent, out=vector)
    return np.multiply(vector, 2.0**exponent, out=vector) if exponent else vector


class Method:
    """Solves one system approximately, with no error bound.

    The system caches the preconditioner. `switched` tells whether AUTO has switched to one.
    """

    def __init__(self, system: System, solver: SolverName, control: Control) -> None:
        self._system, self._control = system, control
        self._preconditioner: Preconditioner | None = None
        self._fallbacks: list[str] = []
        """The preconditioners that AUTO may still switch to, in order."""
        if solver is SolverName.AUTO and isinstance(system.matrix, LocalMatrix):
            self._fallbacks = ["CHOLESKY"] if system.symmetric else ["BLOCKS", "ILU"]
            self._fallbacks += ["EXACT"] * (system.size <= EXACT_LIMIT)
        self.name = "FOLDED" if system.symmetric else "BICGSTAB"
        self.switched = False
        self.iterations = 0
        self.exhausted = False
        """Whether the last call of `solve` ran out of steps."""
        if system.preferred_preconditioner in self._fallbacks:
            del self._fallbacks[: self._fallbacks.index(system.preferred_preconditioner)]
            self._switch_preconditioner()
        if solver not in (SolverName.AUTO, SolverName.FOLDED):
            check_size(solver, system.size)
            try:
                self._prepare(solver)
            except FactorisationError as error:
                # AUTO advises EXACT when it fails, so EXACT must not advise AUTO.
                first = "Scale" if solver is SolverName.EXACT else "Leave `solver` out, or scale"
                raise AccuracyError(
                    f"solver: '{solver}' could not factorise this graph ({error}). "
                    f"{first} very large weights down in a new property."
                ) from error

    def solve(self, residuals: Sequence[Vector], targets: Sequence[ResidualTarget]) -> list[Vector]:
        """Solve `system` x = r for each r of `residuals`, as near to its target as the method gets.

        All vectors are in the matrix's numbering. The residuals may be overwritten.
        """
        # With residuals near 1 no square underflows, and a power of 2 changes no digit.
        exponents = [-math.frexp(max_abs(residual))[1] for residual in residuals]
        targets = [t.rescale(r, e) for t, r, e in zip(targets, residuals, exponents, strict=True)]
        residuals = [_scale_by_power_of_2(r, e) for r, e in zip(residuals, exponents, strict=True)]
        self.exhausted = False
        if isinstance(matrix := self._system.matrix, LowerTriangularMatrix):
            found = self._solve_symmetric(matrix, residuals, targets)
        elif self._system.symmetric:
            found = self._solve_distributed(cast("RowMatrix", matrix), residuals, targets)
        else:
            found = [self._solve_directed(*pair) for pair in zip(residuals, targets, strict=True)]
        return [_scale_by_power_of_2(x, -e) for x, e in zip(found, exponents, strict=True)]

    def _solve_symmetric(
        self,
        matrix: LowerTriangularMatrix,
        residuals: Sequence[Vector],
        targets: Sequence[ResidualTarget],
    ) -> list[Vector]:
        """Solve singly or in blocks, each on one thread. Threads share only a lone, huge solve."""
        system, shares = self._system, matrix.count_shares() if len(residuals) == 1 else 1

        def run(i: int) -> list[tuple[Vector, int, bool]]:
            r, x, target = residuals[i], np.zeros(system.size), targets[i]
            if self._preconditioner:
                steps = iterate_preconditioned(system, self._preconditioner, r, x, target)
            else:
                steps = iterate_folded(matrix, system.diagonal, r, x, target, shares)
            with np.errstate(all="ignore"), closing(steps):
                return [(x, *self._iterate(steps))]

        def run_block(part: slice) -> list[tuple[Vector, int, bool]]:
            r, x = lanes.to_block(residuals[part]), lanes.allocate_block(system.size)
            steps = iterate_block(matrix, system.diagonal, r, x, targets[part])
            with np.errstate(all="ignore"), closing(steps):
                outcome = self._iterate(steps)
            return [(column, *outcome) for column in x.T[: len(targets[part])].copy()]

        # A preconditioner takes one vector at a time.
        entries = 0 if self._preconditioner else matrix.entry_count
        blocks, singles = lanes.split_into_blocks(len(residuals), entries)
        work = [*(partial(run_block, part) for part in blocks), *(partial(run, i) for i in singles)]
        with threads.limit(threads.get_limit() if entries >= lanes.MIN_ENTRIES else 1):
            parts = threads.map_in_parallel(lambda i: work[i](), range(len(work)))
        results = [result for part in parts for result in part]
        found = [x for x, _, _ in results]
        taken = max((steps for _, steps, _ in results), default=0)
        unmet = [i for i, (_, _, met) in enumerate(results) if not met]
        self.iterations += taken
        self.exhausted = bool(unmet) and taken >= self._get_step_limit()
        if unmet and self._fallbacks:
            self._switch_preconditioner()
            remaining = [system.compute_residual(found[i], residuals[i])[0] for i in unmet]
            corrections = self._solve_symmetric(matrix, remaining, [targets[i] for i in unmet])
            for i, x in zip(unmet, corrections, strict=True):
                found[i] += x
        return found

    def _solve_distributed(
        self, matrix: RowMatrix, residuals: Sequence[Vector], targets: Sequence[ResidualTarget]
    ) -> list[Vector]:
        row_scalings = [target.row_scaling for target in targets]
        recurrence = matrix.start_recurrence(self._system.diagonal, residuals, row_scalings)
        steps, met = self._iterate(iterate_distributed(recurrence, targets))
        self.iterations += steps
        self.exhausted = not met and steps >= self._get_step_limit()
        return recurrence.get_solutions()

    def _iterate(self, steps: Iterator[float]) -> tuple[int, bool]:
        """Run an iteration, and return how many steps it took and whether it met its target."""
        best: list[float] = []
        may_switch, limit = self._fallbacks and not self._preconditioner, self._get_step_limit()
        for distance in steps:
            best.append(min([distance, *best[-1:]]))
            self._control.report(1 - best[-1] / best[0] if 0 < best[0] < math.inf else 0.0)
            if distance == 0:
                return len(best), True
            if len(best) >= limit or (may_switch and auto.is_too_slow(self._system, best)):
                break
        return len(best), False

    def _get_step_limit(self) -> int:
        limit = get_iteration_limit(self._system.size)
        return min(limit, _PRECONDITIONED_STEPS) if self.switched else limit

    def _solve_directed(self, r: Vector, target: ResidualTarget) -> Vector:
        """Restart BiCGSTAB until it converges.

        On a stall, it switches preconditioner or, if none is left, runs Jacobi sweeps.
        """
        system, control = self._system, self._control
        x, sweeps = np.zeros_like(r), _DIRECTED_STEPS
        limit = self.iterations + get_iteration_limit(len(r))
        distance = target.compute_distance(r)
        while 0 < distance < np.inf and self.iterations < limit:
            precondition = self._preconditioner or (lambda vector: vector / system.diagonal)
            step, steps = bicgstab(system, r, target, precondition, _DIRECTED_STEPS, control)
            self.iterations += steps
            new_r = r - system.multiply(step)
            progress = distance - target.compute_distance(new_r)
            if progress > 0:
                x, r = x + step, new_r
            if not progress >= min(distance, _GOOD_PROGRESS):
                if self._fallbacks:
                    self._switch_preconditioner()
                else:
                    step = sweep(system, r, sweeps, control)
                    x, r = x + step, r - system.multiply(step)
                    self.iterations += sweeps
                    sweeps *= 2
                    # Give up only with a preconditioner. Without one, a change travels one edge a
                    # step, so more steps may still get past the stall.
                    if self._preconditioner and sweeps > _PRECONDITIONED_STEPS:
                        limit = 0
            distance = target.compute_distance(r)
        self.exhausted |= 0 < distance < np.inf
        return x

    def _switch_preconditioner(self) -> None:
        """Switch to the next preconditioner that fits in memory and can be built."""
        while self._fallbacks:
            name = self._fallbacks.pop(0)
            if self._system.cache.peek(name) or self._control.reserve(self._estimate_bytes(name)):
                with suppress(FactorisationError):
                    self._prepare(name)
                    self.switched, self._system.preferred_preconditioner = True, name
                    return

    def _prepare(self, name: str) -> None:
        matrix, system, control = self._get_local_matrix(), self._system, self._control
        if name in ("EXACT", "ILU"):
            quick = system.size <= _QUICK_LU_NODES
        else:
            quick = system.size + matrix.entry_count <= _QUICK_ENTRIES

        def make() -> Factor:
            parts = system.diagonal, *matrix.split_by_sign()
            factor = Factor(name.lower(), parts, control, in_child=not quick)
            factor.nbytes = self._estimate_bytes(name) - (
                _PROCESS_BYTES if quick and name != "EXACT" else 0
            )
            return factor

        if (earlier := system.cache.peek(str(name))) and not earlier.alive:
            system.cache.discard(str(name))
        self._preconditioner = system.cache.get(str(name), make, control)
        self.name = "ILU" if name == "BLOCKS" else str(name)

    def _estimate_bytes(self, name: str) -> int:
        solver = SolverName.EXACT if name == "EXACT" else SolverName.CHOLESKY
        return estimate_memory(solver, self._system.size, self._get_local_matrix().entry_count // 2)

    def _get_local_matrix(self) -> LocalMatrix:
        if not isinstance(self._system.matrix, LocalMatrix):
            raise ConfigurationError(
                "This solver needs all relationships in one process. Leave `solver` out."
            )
        return self._system.matrix
