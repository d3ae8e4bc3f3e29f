"""Runs the chosen solver on one system, which keeps the preconditioner."""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from typing import cast

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import AccuracyError, ConfigurationError, LimitError
from signfj_neo4j.model.arrays import Vector, max_abs
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.layout import Local
from signfj_neo4j.model.matrix.protocols import Rows
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.matrix.triangle import Triangle
from signfj_neo4j.model.solvers import auto
from signfj_neo4j.model.solvers.bicgstab import bicgstab, sweep
from signfj_neo4j.model.solvers.cg import in_step, preconditioned
from signfj_neo4j.model.solvers.factor import Factor, FactorisationError
from signfj_neo4j.model.solvers.folded import folded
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
_ENTRIES_FOR_THREADS = 100_000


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


def _doubled(vector: Vector, times: int) -> Vector:
    """In place. Multiplying is much the faster, where the factor is itself a double."""
    if abs(times) > 1000:
        return np.ldexp(vector, times, out=vector)
    return np.multiply(vector, 2.0**times, out=vector) if times else vector


class Method:
    """Finds x with `system` x close to r. Nothing here is certified."""

    def __init__(self, system: System, solver: SolverName, control: Control) -> None:
        self._system, self._control = system, control
        self._preconditioner: Preconditioner | None = None
        self._ladder: list[str] = []
        """The preconditioners that AUTO may still move to, in turn."""
        if solver is SolverName.AUTO and isinstance(system.matrix, Local):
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
        exponents = [-math.frexp(max_abs(residual))[1] for residual in residuals]
        targets = [t.scaled(r, e) for t, r, e in zip(targets, residuals, exponents, strict=True)]
        residuals = [_doubled(r, e) for r, e in zip(residuals, exponents, strict=True)]
        self.exhausted = False
        if isinstance(matrix := self._system.matrix, Triangle):
            found = self._symmetric(matrix, residuals, targets)
        elif self._system.symmetric:
            found = self._spread(cast("Rows", matrix), residuals, targets)
        else:
            found = [self._directed(*pair) for pair in zip(residuals, targets, strict=True)]
        return [_doubled(x, -e) for x, e in zip(found, exponents, strict=True)]

    def _symmetric(
        self, matrix: Triangle, residuals: Sequence[Vector], targets: Sequence[Target]
    ) -> list[Vector]:
        """Each right-hand side goes on its own, so their threads never wait for each other."""
        system = self._system

        def run(side: int) -> tuple[Vector, int, bool]:
            r, x, target = residuals[side], np.zeros(system.size), targets[side]
            if self._preconditioner:
                steps = preconditioned(system, self._preconditioner, r, x, target)
            else:
                steps = folded(matrix, system.diagonal, r, x, target)
            with np.errstate(all="ignore"), closing(steps):
                return x, *self._follow(steps)

        sides = range(len(residuals))
        apart = not self._preconditioner and matrix.entry_count >= _ENTRIES_FOR_THREADS
        ends = threads.each(run, sides) if apart else list(map(run, sides))
        found, taken = [x for x, _, _ in ends], max((steps for _, steps, _ in ends), default=0)
        short = [side for side, (_, _, arrived) in enumerate(ends) if not arrived]
        self.iterations += taken
        self.exhausted = bool(short) and taken >= self._limit()
        if short and self._ladder:
            self._climb()
            rests = [system.residual(found[side], residuals[side])[0] for side in short]
            more = self._symmetric(matrix, rests, [targets[side] for side in short])
            for side, x in zip(short, more, strict=True):
                found[side] += x
        return found

    def _spread(
        self, matrix: Rows, residuals: Sequence[Vector], targets: Sequence[Target]
    ) -> list[Vector]:
        gauges = [target.gauge for target in targets]
        recurrence = matrix.recurrence(self._system.diagonal, residuals, gauges)
        steps, arrived = self._follow(in_step(recurrence, targets))
        self.iterations += steps
        self.exhausted = not arrived and steps >= self._limit()
        return recurrence.solutions()

    def _follow(self, steps: Iterator[float]) -> tuple[int, bool]:
        """Take steps, each of which tells its distance. How many, and whether they arrived."""
        least: list[float] = []
        may_move, limit = self._ladder and not self._preconditioner, self._limit()
        for distance in steps:
            least.append(min([distance, *least[-1:]]))
            self._control.report(1 - least[-1] / least[0] if 0 < least[0] < math.inf else 0.0)
            if distance == 0:
                return len(least), True
            if len(least) >= limit or (may_move and auto.too_slow(self._system, least)):
                break
        return len(least), False

    def _limit(self) -> int:
        most = iteration_limit(self._system.size)
        return min(most, _PRECONDITIONED_STEPS) if self.switched else most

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
            if self._system.cache.peek(name) or self._control.reserve(self._bytes(name)):
                with suppress(FactorisationError):
                    self._prepare(name)
                    self.switched, self._system.needs = True, name
                    return

    def _prepare(self, name: str) -> None:
        matrix, system, control = self._local(), self._system, self._control
        if name in ("EXACT", "ILU"):
            quick = system.size <= _QUICK_LU_NODES
        else:
            quick = system.size + matrix.entry_count <= _QUICK_ENTRIES

        def make() -> Factor:
            factor = Factor(
                name.lower(), (system.diagonal, *matrix.parts()), control, apart=not quick
            )
            factor.nbytes = self._bytes(name) - (_PROCESS_BYTES if quick and name != "EXACT" else 0)
            return factor

        if (earlier := system.cache.peek(str(name))) and not earlier.alive:
            system.cache.discard(str(name))
        self._preconditioner = system.cache.get(str(name), make, control)
        self.name = "ILU" if name == "BLOCKS" else str(name)

    def _bytes(self, name: str) -> int:
        kind = SolverName.EXACT if name == "EXACT" else SolverName.CHOLESKY
        return memory(kind, self._system.size, self._local().entry_count // 2)

    def _local(self) -> Local:
        if not isinstance(self._system.matrix, Local):
            raise ConfigurationError(
                "This solver needs all relationships in one process. Leave `solver` out."
            )
        return self._system.matrix
