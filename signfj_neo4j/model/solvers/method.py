"""Runs the chosen solver on one system, which keeps the preconditioner."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from signfj_neo4j.errors import AccuracyError, ConfigurationError, LimitError
from signfj_neo4j.model.arrays import Vector, largest
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix.block import Block
from signfj_neo4j.model.matrix.recurrence import BlockRecurrence
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers import auto
from signfj_neo4j.model.solvers.bicgstab import bicgstab, sweep
from signfj_neo4j.model.solvers.cg import conjugate_gradients
from signfj_neo4j.model.solvers.factor import Factor, FactorisationError
from signfj_neo4j.model.solvers.lift import Preconditioner
from signfj_neo4j.model.solvers.target import Target, iteration_limit

EXACT_LIMIT = 10_000
"""The most nodes for EXACT: a factor that fills in completely then takes 1.2 GB."""

_QUICK_ENTRIES = 300_000
_QUICK_LU_NODES = 1_000
"""Up to these sizes a factorisation ends too soon to need cancelling."""
_PROCESS_BYTES = 80_000_000
_DIRECTED_STEPS = 300
_PRECONDITIONED_STEPS = 3_000
_GOOD_PROGRESS = 3.0


def check_size(solver: SolverName, nodes: int) -> None:
    if solver is SolverName.EXACT and nodes > EXACT_LIMIT:
        raise LimitError(
            f"solver: 'EXACT' takes at most {EXACT_LIMIT:,} nodes, and this graph has {nodes:,}. "
            "Leave `solver` out: AUTO proves the same accuracy."
        )


def memory(solver: SolverName, nodes: int, relationships: int) -> int:
    """The bytes that a solver adds to FOLDED's, its process included. AUTO asks as it moves."""
    if solver is SolverName.EXACT:
        # A quarter of a factor that fills in completely.
        return 3 * nodes**2
    if solver in (SolverName.CHOLESKY, SolverName.AMG):
        return _PROCESS_BYTES + 500 * nodes + 330 * relationships
    return 0


class Method:
    """Finds x with `system` x close to r. Nothing here is certified."""

    def __init__(self, system: System, solver: SolverName, control: Control) -> None:
        self._system, self._control = system, control
        self._preconditioner: Preconditioner | None = None
        self._ladder: list[str] = []
        """The preconditioners that AUTO may still move to, in turn."""
        if solver is SolverName.AUTO and isinstance(system.matrix, Block):
            self._ladder = ["CHOLESKY"] if system.symmetric else ["BLOCKS", "ILU"]
            self._ladder += ["EXACT"] * (system.size <= EXACT_LIMIT)
        self.name = "FOLDED" if system.symmetric else "BICGSTAB"
        self.switched = False
        self.iterations = 0
        self.exhausted = False
        """Whether the last correction ran out of steps."""
        if system.needs in self._ladder:
            del self._ladder[: self._ladder.index(system.needs)]
            self._climb()
        if solver not in (SolverName.AUTO, SolverName.FOLDED):
            check_size(solver, system.size)
            try:
                self._prepare(solver)
            except FactorisationError as error:
                raise AccuracyError(
                    f"solver: '{solver}' could not factorise this graph ({error}). "
                    "Leave `solver` out, or scale very large weights down in a new property."
                ) from error

    def correct(self, residuals: Sequence[Vector], targets: Sequence[Target]) -> list[Vector]:
        """May overwrite `residuals`."""
        # With residuals near 1 no square underflows, and a power of 2 changes no digit.
        exponents = [-math.frexp(largest(residual))[1] for residual in residuals]
        targets = [t.scaled(r, e) for t, r, e in zip(targets, residuals, exponents, strict=True)]
        residuals = [np.ldexp(r, e, out=r) for r, e in zip(residuals, exponents, strict=True)]
        self.exhausted = False
        if self._system.symmetric:
            found = self._symmetric(residuals, targets)
        else:
            found = [self._directed(*pair) for pair in zip(residuals, targets, strict=True)]
        return [np.ldexp(x, -e) for x, e in zip(found, exponents, strict=True)]

    def _symmetric(self, residuals: Sequence[Vector], targets: Sequence[Target]) -> list[Vector]:
        system = self._system
        gauges = [target.gauge for target in targets]
        recurrence = system.matrix.recurrence(system.diagonal, residuals, gauges)

        def give_up(distances: list[float]) -> bool:
            if self._ladder and not self._preconditioner and auto.too_slow(system, distances):
                return True
            return len(distances) >= limit()

        def limit() -> int:
            most = iteration_limit(system.size)
            return min(most, _PRECONDITIONED_STEPS) if self.switched else most

        while True:
            if self._preconditioner and isinstance(recurrence, BlockRecurrence):
                recurrence.precondition(self._preconditioner)
            steps, arrived = conjugate_gradients(recurrence, targets, self._control, give_up)
            self.iterations += steps
            if arrived or not self._ladder:
                self.exhausted = not arrived and steps >= limit()
                return recurrence.solutions()
            self._climb()

    def _directed(self, r: Vector, target: Target) -> Vector:
        system, control = self._system, self._control
        x, sweeps = np.zeros_like(r), _DIRECTED_STEPS
        limit = self.iterations + iteration_limit(len(r))
        distance = target.distance_of(r)
        while 0 < distance < np.inf and self.iterations < limit:
            precondition = self._preconditioner or (lambda vector: vector / system.diagonal)
            step, steps = bicgstab(system, r, target, precondition, _DIRECTED_STEPS, control)
            self.iterations += steps
            rest = r - system.multiply(step)
            progress = distance - target.distance_of(rest)
            if progress > 0:
                x, r = x + step, rest
            if not progress >= min(distance, _GOOD_PROGRESS):
                if self._ladder:
                    self._climb()
                else:
                    step = sweep(system, r, sweeps, control)
                    x, r = x + step, r - system.multiply(step)
                    self.iterations += sweeps
                    sweeps *= 2
                    # With no factor, news travels one tie a step, and a stall may yet end.
                    if self._preconditioner and sweeps > _PRECONDITIONED_STEPS:
                        limit = 0
            distance = target.distance_of(r)
        self.exhausted |= 0 < distance < np.inf
        return x

    def _climb(self) -> None:
        """Move to the next preconditioner that there is memory for, and that can be made."""
        while self._ladder:
            name = self._ladder.pop(0)
            if self._system.kept.peek(name) or self._control.reserve(self._bytes(name)):
                with suppress(FactorisationError):
                    self._prepare(name)
                    self.switched, self._system.needs = True, name
                    return

    def _prepare(self, name: str) -> None:
        block, system, control = self._block(), self._system, self._control
        if name in ("EXACT", "ILU"):
            quick = block.height <= _QUICK_LU_NODES
        else:
            quick = block.height + len(block.weights) <= _QUICK_ENTRIES

        def make() -> Factor:
            factor = Factor(
                name.lower(), (system.diagonal, *block.parts()), control, apart=not quick
            )
            factor.nbytes = self._bytes(name) - (_PROCESS_BYTES if quick and name != "EXACT" else 0)
            return factor

        if (earlier := system.kept.peek(str(name))) and not earlier.alive:
            system.kept.discard(str(name))
        self._preconditioner = system.kept.get(str(name), make, control)
        self.name = "ILU" if name == "BLOCKS" else str(name)

    def _bytes(self, name: str) -> int:
        kind = SolverName.EXACT if name == "EXACT" else SolverName.CHOLESKY
        return memory(kind, self._system.size, len(self._block().weights) // 2)

    def _block(self) -> Block:
        if not isinstance(self._system.matrix, Block):
            raise ConfigurationError(
                "This solver needs all relationships in one process. Leave `solver` out."
            )
        return self._system.matrix
