"""Analyses one period after another, and carries the factions' numbers from each to the next."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.structure.grouping import find_plain_factions
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.inferring import infer_missing
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.time import PeriodKeys
from signfj_neo4j.calls.keys.types import Integer
from signfj_neo4j.calls.periods import Window, visit_periods
from signfj_neo4j.calls.results import Summary
from signfj_neo4j.common.records import column
from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.model.balance.continuity import match_numbers
from signfj_neo4j.model.balance.frustration import Score
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.measures import Measures, MeasureSolve

NODE_BYTES, RELATIONSHIP_BYTES = 130, 280
"""The memory that `track_factions` takes for each node and relationship."""
PERIOD = "The period, such as '2013', '2013-Q2' or '45'. Rows come in the order of time."


class ChangeConfig(PeriodKeys, OpinionConfig):
    random_seed: Integer = Field(
        0, ge=0, description="The seed of the search for each period's factions."
    )

    def needs_opinions(self) -> bool:
        return False

    def needs_key_order(self) -> bool:
        return True


class ChangeStats(Summary):
    """The result of `timeline.stats` and `trajectories.stats`."""

    _headline = "period_count", "first_period", "last_period", "moved_count"

    period_count: int = column("The number of periods that have a graph.")
    first_period: str = column("The first of those periods.")
    last_period: str = column("The last of those periods.")
    faction_count: int = column("The number of factions that existed in any period.")
    moved_count: int = column("The number of times that a node moved to another faction.")
    mover_count: int = column("The number of nodes that moved at least once.")


@dataclass(frozen=True)
class State:
    """The factions of one window's nodes.

    Attributes:
        faction: Each node's lasting number, or 0 if it is alone.
        moved: Whether that differs from the most recent faction that the node was in.
    """

    faction: Integers
    moved: Mask
    score: Score

    @property
    def sizes(self) -> dict[int, int]:
        """The size of each faction, by its lasting number."""
        numbers, counts = np.unique(self.faction[self.faction > 0], return_counts=True)
        return dict(zip(numbers.tolist(), counts.tolist(), strict=True))


def track_factions(
    config: GraphConfig, seed: int, context: Context, visit: Callable[[Window, State], None]
) -> dict[str, Any]:
    """Call `visit` with each period's factions, and return the columns of `ChangeStats`."""
    recent, moves = np.zeros((2, context.size), np.int64)
    highest = 0

    def track(window: Window) -> None:
        nonlocal highest
        found = find_plain_factions(window.context.local_graph, seed, context.control)
        earlier = recent[window.nodes]
        faction = match_numbers(found.faction, earlier, highest + 1)
        moved = (faction > 0) & (earlier > 0) & (faction != earlier)
        recent[window.nodes] = np.where(faction > 0, faction, earlier)
        moves[window.nodes] += moved
        highest = max(highest, int(faction.max()))
        visit(window, State(faction, moved, found.score))

    stats = visit_periods(config, context, track)
    return stats | {
        "factionCount": highest,
        "movedCount": int(moves.sum()),
        "moverCount": int(np.count_nonzero(moves)),
    }


def solve_opinions(config: ChangeConfig, context: Context) -> tuple[Solution, Measures] | None:
    """Solve for a window's expressed opinions, unless none is known from which to infer them."""
    if config.infers_missing:
        if np.isnan(context.known_opinions).all():
            return None
        context, _ = infer_missing(config, context)
    solve = MeasureSolve(context.system, context.internal)
    (expressed,) = context.solver.solve(context.system, solve.task)
    return expressed, solve.measures
