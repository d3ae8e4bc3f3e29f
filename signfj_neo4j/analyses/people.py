"""Counts people: who is for, against and undecided, and whom a change wins over or loses."""

from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import Boolean, Number
from signfj_neo4j.calls.results import Node
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError, LimitError
from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector
from signfj_neo4j.model.certify.solver import BLOCK, BLOCK_BYTES
from signfj_neo4j.model.certify.task import Task
from signfj_neo4j.model.choices import Goal

MOST_MOVED = 5
MAX_COUNTED_ROWS = 1_000
SIDES = {"forCount": 1, "againstCount": -1, "undecidedCount": 0}
WON_OVER = "who would speak for the goal's side, and do not now"
LOST = "who speak for the goal's side now, and would no longer"


class SideKeys(Keys):
    """The key of an analysis that counts people by their side."""

    undecided_within: Number = Field(
        0.05,
        ge=0,
        lt=1,
        description="A node is undecided if its expressed opinion is at most this far from 0. "
        "Beyond that, it is for or against.",
    )


class CountingConfig(SideKeys, OpinionConfig):
    """The keys of an analysis that solves for the expressed opinions, and counts people."""


class CountPeopleKeys(SideKeys):
    """The keys with which advice says whom it wins over and loses."""

    count_people: Boolean = Field(
        False,
        description="Count the people whom the advice wins over and loses, and name those whom it "
        "moves most.",
    )

    def counts_people(self) -> bool:
        """Tell whether the call counts any people."""
        return self.count_people

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        counting = BLOCK_BYTES * nodes * self.count_people
        return super().estimate_extra_bytes(nodes, relationships) + counting

    @model_validator(mode="after")
    def _check_counting(self) -> Self:
        default = SideKeys.model_fields["undecided_within"].default
        if self.undecided_within != default and not self.counts_people():
            raise ConfigurationError(
                "`undecidedWithin` is for counts of people. Pass countPeople: true, or leave it "
                "out."
            )
        return self


class SideColumns(Record):
    """The counts of people by the side for which they speak."""

    for_count: int = column("The number of nodes that express more than `undecidedWithin`.")
    against_count: int = column("The number of nodes that express less than minus that.")
    undecided_count: int = column("The number of nodes in between.")


class ShiftColumns(Record):
    """The counts of people whom a piece of advice moves to or from the goal's side."""

    won_over: int | None = column(
        f"The number of nodes in the audience {WON_OVER}. It is null without `countPeople`."
    )
    lost: int | None = column(
        f"The number of nodes in the audience {LOST}. It is null without `countPeople`."
    )


class ShiftRow(Record):
    """What `countPeople` adds to a row of advice."""

    won_over: int | None = column(
        f"The number of nodes in the audience {WON_OVER}, once this row and all earlier rows are "
        "followed. It is null without `countPeople`."
    )
    lost: int | None = column(f"The same for the nodes {LOST}.")
    most_moved: list[Node] | None = column(
        f"Up to {MOST_MOVED} other nodes of the audience that this row's change moves most. It is "
        "null without `countPeople`."
    )


def find_sides(config: SideKeys, opinions: Vector, error: float) -> Integers:
    """Give 1 to each node that is for, -1 to each that is against, and 0 to the undecided.

    A node takes a side only if that is proven for opinions that are off by up to `error`.
    """
    limit = config.undecided_within + error + 4 * EPS
    return (opinions > limit).astype(np.int64) - (opinions < -limit)


def count_sides(config: SideKeys, opinions: Vector, error: float) -> dict[str, int]:
    """Count the nodes on each side, as the columns of `SideColumns`."""
    sides = find_sides(config, opinions, error)
    return {name: int(np.count_nonzero(sides == side)) for name, side in SIDES.items()}


def compare_sides(
    config: SideKeys, goal: Goal, before: Vector, after: Vector, error: float
) -> tuple[Mask, Mask]:
    """Mark the nodes that a change wins over to the goal's side, and those that it loses."""
    was, now = (find_sides(config, z, error) == goal.sign for z in (before, after))
    return now & ~was, was & ~now


class Tally:
    """Counts whom advice wins over and loses, as its rows are followed one after another.

    Args:
        before: The expressed opinions before any change.
    """

    def __init__(self, config: SideKeys, goal: Goal, context: Context, before: Vector) -> None:
        self._config, self._goal, self._context = config, goal, context
        self._first = self._last = before
        self._counts, self._most_moved = [(0, 0)], list[list[int]]()

    def add(self, node: int, after: Vector) -> None:
        """Take in the expressed opinions once `node` has changed too."""
        audience, error = self._context.audience, self._context.solver.error_bound
        won, lost = compare_sides(self._config, self._goal, self._first, after, error)
        self._counts.append((int(np.sum(won & audience)), int(np.sum(lost & audience))))
        moves = np.abs(after - self._last) * audience
        moves[node], self._last = 0, after
        moved = np.flatnonzero(moves > 2 * error)
        ranked = moved[rank_within_bounds(moves[moved], 2 * error, MOST_MOVED)]
        self._most_moved.append(ranked.tolist())

    def complete(self, advice: Outcome) -> Outcome:
        """Add the counts to the summary of the `advice`, and to its rows if each was taken in."""
        (won, lost), rows = self._counts[-1], dict(leave_uncounted(advice).rows)
        if len(self._most_moved) == len(rows["node"]):
            rows["wonOver"], rows["lost"] = np.array(self._counts, np.float64)[1:].T
            rows["mostMoved"] = np.fromiter(self._most_moved, object)
        return replace(advice, rows=rows, stats={**advice.stats, "wonOver": won, "lost": lost})


def leave_uncounted(advice: Outcome) -> Outcome:
    """Fill the columns of `countPeople` with null."""
    count = len(advice.rows["node"])
    rows = {"wonOver": np.full(count, np.nan), "lost": np.full(count, np.nan)}
    rows = {**advice.rows, **rows, "mostMoved": np.full(count, None)}
    return replace(advice, rows=rows, stats={**advice.stats, "wonOver": None, "lost": None})


def count_persuaded(
    config: CountPeopleKeys, goal: Goal, context: Context, advice: Outcome, *, by_row: bool = False
) -> Outcome:
    """Count whom the new internal opinions of the `advice` win over and lose, if the keys ask.

    That takes one solve or, if the counts are wanted `by_row`, one for each row.
    """
    if not config.count_people:
        return leave_uncounted(advice)
    nodes, new, s = advice.rows["node"], advice.rows["newOpinion"], context.internal
    ends = list(range(1, len(nodes) + 1))[0 if by_row else -1 :]
    if len(ends) > MAX_COUNTED_ROWS:
        raise LimitError(
            f"`countPeople` counts for at most {MAX_COUNTED_ROWS:,} rows, and {len(nodes):,} nodes "
            "were chosen. Choose fewer, or get the totals from the mode `stats`."
        )
    (before,) = context.solver.solve(context.system, Task(s))
    tally = Tally(config, goal, context, before.values)
    for first in range(0, len(ends), BLOCK):
        context.control.step(first, len(ends))
        block, tasks = ends[first : first + BLOCK], []
        for end in block:
            changed = s.copy()
            changed[nodes[:end]] = new[:end]
            tasks.append(Task(changed, start=before.values))
        for end, after in zip(block, context.solver.solve(context.system, *tasks), strict=True):
            tally.add(nodes[end - 1], after.values)
    return tally.complete(advice)
