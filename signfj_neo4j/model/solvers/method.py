"""Runs the chosen solver on one system, and keeps its preconditioner between solves."""

from collections.abc import Sequence
from contextlib import ExitStack

import numpy as np

from signfj_neo4j.errors import AccuracyError, ConfigurationError, LimitError
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.block import Block
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.lift import Preconditioner
from signfj_neo4j.model.recurrence import BlockRecurrence
from signfj_neo4j.model.solvers import auto, helper
from signfj_neo4j.model.solvers.bicgstab import bicgstab, sweep
from signfj_neo4j.model.solvers.cg import conjugate_gradients
from signfj_neo4j.model.solvers.target import Target, iteration_limit
from signfj_neo4j.model.system import System

EXACT_LIMIT = 10_000
"""The most nodes for EXACT: a factor that fills in completely then takes 1.2 GB."""

_QUICK_ENTRIES = 300_000
_QUICK_LU_NODES = 1_000
"""Up to these sizes a factorisation ends too soon to need cancelling."""
_DIRECTED_STEPS = 300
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
        return 80_000_000 + 500 * nodes + 330 * relationships
    return 0


class Method:
    """Finds x with `system` x close to r. Nothing here is certified."""

    def __init__(
        self, system: System, solver: SolverName, control: Control, cleanup: ExitStack
    ) -> None:
        self._system, self._control, self._cleanup = system, control, cleanup
        self._preconditioner: Preconditioner | None = None
        self._may_switch = solver is SolverName.AUTO and isinstance(system.rows, Block)
        self.name = "FOLDED" if system.symmetric else "BICGSTAB"
        self.switched = False
        self.iterations = 0
        if solver not in (SolverName.AUTO, SolverName.FOLDED):
            check_size(solver, system.graph.size)
            try:
                self._prepare(solver)
            except helper.FactorisationError as error:
                raise AccuracyError(
                    f"solver: '{solver}' could not factorise this graph ({error}). "
                    "Leave `solver` out."
                ) from error

    def correct(self, residuals: Sequence[Vector], targets: Sequence[Target]) -> list[Vector]:
        """May overwrite `residuals`."""
        if self._system.symmetric:
            return self._symmetric(residuals, targets)
        return [self._directed(*pair) for pair in zip(residuals, targets, strict=True)]

    def _symmetric(self, residuals: Sequence[Vector], targets: Sequence[Target]) -> list[Vector]:
        system = self._system
        recurrence = system.rows.recurrence(system.diagonal, residuals)

        def give_up(distances: list[float]) -> bool:
            return len(distances) >= iteration_limit(system.graph.size) or (
                self._may_switch and auto.too_slow(system, distances)
            )

        while True:
            if self._preconditioner and isinstance(recurrence, BlockRecurrence):
                recurrence.precondition(self._preconditioner)
            steps, arrived = conjugate_gradients(recurrence, targets, self._control, give_up)
            self.iterations += steps
            if arrived or not self._may_switch:
                return recurrence.solutions()
            self._switch("CHOLESKY")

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
                if self._may_switch:
                    self._switch("ILU")
                else:
                    step = sweep(system, r, sweeps, control)
                    x, r = x + step, r - system.multiply(step)
                    self.iterations += sweeps
                    sweeps *= 2
            distance = target.distance_of(r)
        return x

    def _switch(self, name: str) -> None:
        """Move to a preconditioner, unless memory is short or the library cannot make one."""
        self._may_switch = False
        rows = self._block()
        if self._control.reserve(memory(SolverName.CHOLESKY, rows.height, len(rows.weights) // 2)):
            try:
                self._prepare(name)
            except helper.FactorisationError:
                return
            self.switched = True

    def _prepare(self, name: str) -> None:
        rows = self._block()
        matrix = (self._system.diagonal, *rows.parts())
        if name in ("EXACT", "ILU"):
            quick = rows.height <= _QUICK_LU_NODES
        else:
            quick = rows.height + len(rows.weights) <= _QUICK_ENTRIES
        if quick:
            self._preconditioner = helper.prepare_here(name.lower(), *matrix)
        else:
            apart = helper.prepare_apart(self._control, name.lower(), *matrix)
            self._preconditioner = self._cleanup.enter_context(apart)
        self.name = str(name)

    def _block(self) -> Block:
        if not isinstance(self._system.rows, Block):
            raise ConfigurationError(
                "This solver needs all relationships in one process. Leave `solver` out."
            )
        return self._system.rows
