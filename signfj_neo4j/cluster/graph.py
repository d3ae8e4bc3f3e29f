"""`Ties`, `Graph`, `Rows` and `Recurrence` over a team of workers.

Each method hands its vectors to the workers' blocks and joins their answers. The mathematics is
the local path's own.
"""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from typing import Any, Self

import numpy as np

from signfj_neo4j.analyses.columns import Tally
from signfj_neo4j.analyses.config import GraphConfig
from signfj_neo4j.analyses.faults import FaultError
from signfj_neo4j.cluster.partition import Reader, Weighed
from signfj_neo4j.cluster.team import Team
from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.control import Control


def split(degrees: Integers, parts: int) -> list[slice]:
    """Spans of consecutive nodes with about as many relationships each.

    >>> split(np.array([9, 1, 1, 1, 1, 1]), 2)
    [slice(0, 1, None), slice(1, 6, None)]
    """
    work = np.cumsum(degrees + 1)
    cuts = np.searchsorted(work, np.arange(1, parts) * work[-1] / parts, side="right").tolist()
    return [slice(*ends) for ends in zip([0, *cuts], [*cuts, len(degrees)], strict=True)]


class ClusterTies:
    """Has each worker read the relationships of its span."""

    def __init__(self, team: Team, reader: Reader, degrees: Integers) -> None:
        self._team = team
        self.spans = split(degrees, len(team))
        team.each("read", [(reader, span) for span in self.spans])

    def graph(self, size: int, config: GraphConfig, _: Control, /) -> "tuple[ClusterGraph, Tally]":
        team = self._team
        parts: list[Weighed] = team.each(
            "weigh", [(size, config, n) for n in team.threads.values()]
        )
        if faults := [part.fault for part in parts if part.fault]:
            # As in one process, a value that is no number is told of before a missing one.
            first = max(faults, key=lambda fault: fault.unusable)
            count = sum(fault.count for fault in faults if fault.problem == first.problem)
            totals = {"count": count, "total": sum(part.count for part in parts)}
            raise FaultError(first.model_copy(update=totals))
        tallies = [astuple(part.tally) for part in parts if part.tally]
        if len(tallies) < len(parts) or sum(part.balance for part in parts) % 2**64:
            raise DataError("The relationships changed while the workers read them. Run it again.")
        directed = config.orientation is not Orientation.UNDIRECTED
        return ClusterGraph(team, size, directed), Tally(*map(sum, zip(*tallies, strict=True)))


@dataclass(frozen=True)
class ClusterGraph:
    team: Team
    size: int
    directed: bool

    def rows(self, *, transposed: bool) -> "ClusterRows":
        name = "transposed" if transposed else "forward"
        position = np.concatenate(self.team.all("lay_out", transposed))
        degree = np.concatenate(self.team.all("fill", name, position))
        return ClusterRows(self.team, name, position, degree)


@dataclass(frozen=True)
class ClusterRows:
    team: Team
    name: str
    position: Indices
    degree: Vector

    def _blocks(self, method: str, *arguments: object) -> list[Any]:
        return self.team.all("on_block", self.name, method, *arguments)

    def multiply(self, diagonal: Vector, x: Vector) -> Vector:
        return np.concatenate(self._blocks("multiply", diagonal, x))

    def residual(self, surplus: Vector, x: Vector, b: Vector) -> tuple[Vector, Vector]:
        r, rounding = zip(*self._blocks("residual", surplus, x, b), strict=True)
        return np.concatenate(r), np.concatenate(rounding)

    def disagreement(self, z: Vector) -> tuple[float, float]:
        friends, opponents = zip(*self._blocks("disagreement", z), strict=True)
        return math.fsum(friends), math.fsum(opponents)

    def balance(self) -> Vector:
        return np.concatenate(self._blocks("balance"))

    def reaching(self, goals: Mask) -> Mask:
        while (more := np.logical_or.reduce(self._blocks("reaching", goals))).sum() > goals.sum():
            goals = more
        return goals

    def recurrence(self, diagonal: Vector, residuals: Sequence[Vector]) -> "ClusterRecurrence":
        self.team.all("begin", self.name, diagonal, residuals)
        return ClusterRecurrence(self.team)

    def unsigned(self) -> Self:
        self.team.all("unsign", self.name, f"{self.name} unsigned")
        return replace(self, name=f"{self.name} unsigned")


@dataclass(frozen=True)
class ClusterRecurrence:
    """In a step the workers swap parts of u among themselves, and only sums come here."""

    team: Team

    def multiply(self, sides: Sequence[int]) -> Vector:
        total: Vector = np.sum(self.team.multiply(sides), axis=0)
        return total

    def advance(self, steps: Sequence[tuple[int, float, float]]) -> Vector:
        norms = np.array(self.team.all("advance", steps))
        return np.column_stack([norms[..., 0].max(axis=0), norms[..., 1].sum(axis=0)])

    def solutions(self) -> list[Vector]:
        return [np.concatenate(parts) for parts in zip(*self.team.all("solutions"), strict=True)]
