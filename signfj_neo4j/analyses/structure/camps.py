"""The camps analysis splits the nodes into two sides, by the signs of the relationships alone.

It minimises the frustration: the weight of the relationships that do not fit the split.
"""

from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.chance import STRUCTURE_VERDICT, ShuffleKeys, compare_structure
from signfj_neo4j.analyses.structure.seeds import MOVED_COUNT, SeedKeys, count_moves, read_seeds
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.types import Integer, SideProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import SELECTED_NODE, MutateSummary, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import format_share
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS
from signfj_neo4j.model.balance.camps import find_camps
from signfj_neo4j.model.balance.continuity import continue_camps
from signfj_neo4j.model.balance.frustration import compute_hostile_shares


class CampsConfig(UnusedOpinionKeys, SeedKeys):
    random_seed: Integer = Field(
        0,
        ge=0,
        description="The seed of the random search for camps. The same seed gives the same camps.",
    )

    def needs_key_order(self) -> bool:
        return True


class CampsStatsConfig(CampsConfig, ShuffleKeys):
    """The keys of the modes that have a summary."""


class CampsWriteConfig(WriteToleranceKeys, CampsStatsConfig):
    write_property: SideProperty = Field(
        "campSide",
        description="The node property to which each node's camp is written, as 1, -1 or 0.",
    )


class CampRow(Record):
    node: Node = column(SELECTED_NODE)
    side: int = column(
        "The node's camp: 1 or -1, or 0 if it has no relationships. In each connected component, "
        "side 1 is the larger camp, unless `seedProperty` is passed."
    )
    loyalty: float = column(
        "How well the node's relationships fit its camp: 1 if all of them do, and 0 if half of "
        "their weight does."
    )


class CampsStats(Summary):
    """The result of `camps.stats`."""

    _headline = "camp_sizes", "balance", "frustration", "optimal"

    frustration: float = column(
        "The total absolute weight of the relationships that do not fit the camps: those between "
        "friends in different camps, and between opponents in the same camp."
    )
    frustration_lower_bound: float = column(
        "A proven lower bound on the frustration of every possible split into two camps."
    )
    balance: float = column(
        "How well the relationships fit the camps: 1 if all of them do, and 0 if half of their "
        "weight does."
    )
    camp_sizes: list[int] = column(
        "The number of nodes on side 1, followed by the number on side -1."
    )
    moved_count: int | None = column(MOVED_COUNT)
    optimal: bool = column(
        "Whether the frustration equals its lower bound, up to rounding, which proves that no "
        "split is better."
    )
    error_bounds: dict[str, float] = column(
        "Bounds on the rounding errors of `frustration`, `balance` and `loyalty`."
    )
    by_chance: dict[str, dict[str, float]] | None = column(
        "An estimate of the `mean`, `min` and `max` of `frustration` and `balance` if the weights "
        "are shuffled among the ties. It is null without `shuffles`."
    )
    verdict: str | None = column(STRUCTURE_VERDICT)


class CampsWritten(CampsStats, WriteSummary):
    """The result of `camps.write`."""


class CampsMutated(CampsStats, MutateSummary):
    """The result of `camps.mutate`."""


def run(config: CampsConfig, context: Context) -> Outcome:
    """Find sides x of ±1 so that the sum of |w| over the ties with w xᵢ xⱼ < 0 is small."""
    ties, ranks = context.local_graph.ties, context.graph.nodes.ranks
    camps = find_camps(ties, config.random_seed, context.control, ranks, thorough=True)
    seeds = read_seeds(config.seed_property, context, -1, 1) if config.seed_property else None
    if seeds is not None:
        assert ranks is not None
        camps = continue_camps(ties, camps, seeds, ranks)
    sides, score = camps.sides, camps.score
    shares = compute_hostile_shares(ties, camps.group)
    for side, share in zip((1, -1), shares[1:], strict=False):
        if share > 0.5:
            headline = (
                f"Side {side} is not a camp of allies, since {format_share(share)} of the ties "
                "within it are hostile."
            )
            detail = "The network may have more than two sides, which `factions` can find."
            context.notices.add(Notice("hostileCamp", headline, detail))
    chance: dict[str, Any] = (
        compare_structure(config, context, two_camps=True)
        if isinstance(config, ShuffleKeys)
        else {}
    )
    return Outcome(
        rows={"node": np.arange(context.size), "side": sides, "loyalty": score.loyalty},
        stats={
            "frustration": score.frustration,
            "frustrationLowerBound": camps.lower_bound,
            "balance": score.balance,
            "campSizes": [int(np.count_nonzero(sides == side)) for side in (1, -1)],
            "movedCount": count_moves(sides, seeds),
            "optimal": camps.optimal,
            **chance,
            "errorBounds": {
                "frustration": EPS * score.frustration,
                "balance": 128 * EPS,
                "loyalty": score.rounding,
            },
        },
        properties={"writeProperty": sides},
    )


SPEC = Spec(
    run,
    CampsStatsConfig,
    CampsWriteConfig,
    stream_config=CampsConfig,
    row=CampRow,
    row_order=RowOrder("the least loyal", lambda rows: -rows["loyalty"] - (rows["side"] == 0)),
    stats=CampsStats,
    written=CampsWritten,
    mutated=CampsMutated,
    node_bytes=100,
    relationship_bytes=230,
    opinions=OpinionUse.UNUSED,
    # The summary's frustration is a sum of weights.
    ignores_scale=lambda _, mode: mode == "stream",
    examples="""
    >>> path.camps.stream()["side"].tolist()
    [1, 1, -1]

    >>> path.camps.stats().camp_sizes
    [2, 1]

    >>> summary = path.camps.write()
    >>> path.nodes["campSide"].tolist()
    [1, 1, -1]
    """,
)
