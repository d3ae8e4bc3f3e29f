"""The factions analysis groups the nodes into any number of factions, by the ties alone.

It minimises the frustration: the weight of the relationships that do not fit the factions.
"""

import itertools
from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.chance import STRUCTURE_VERDICT, ShuffleKeys, compare_structure
from signfj_neo4j.analyses.structure.grouping import continue_grouping, find_grouping
from signfj_neo4j.analyses.structure.seeds import MOVED_COUNT, SeedKeys, count_moves, read_seeds
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.types import Integer, OutputProperty, Role
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import SELECTED_NODE, MutateSummary, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS
from signfj_neo4j.model.balance.factions import MAX_RELATED, sum_relations

_MAX_SIZES = 50


class FactionsConfig(UnusedOpinionKeys, SeedKeys):
    random_seed: Integer = Field(
        0,
        ge=0,
        description="The seed of the random search. The same seed gives the same factions.",
    )

    def needs_key_order(self) -> bool:
        return True

    def names(self, *roles: Role) -> dict[str, str]:
        names = super().names(*roles)
        return {key: n for key, n in names.items() if self.on_votes or key != "subfactionProperty"}


class FactionsStatsConfig(FactionsConfig, ShuffleKeys):
    """The keys of the modes that have a summary."""


class FactionsWriteConfig(WriteToleranceKeys, FactionsStatsConfig):
    write_property: OutputProperty = Field(
        "faction",
        description="The node property to which each node's faction is written. A node that is "
        "alone gets 0. Unless you pass this key, any stored value stops the write.",
    )
    subfaction_property: OutputProperty = Field(
        "subfaction",
        description="On votes, the node property to which each voter's subfaction is written. "
        "Unless you pass this key, any stored value stops the write.",
    )


class FactionRow(Record):
    node: Node = column(SELECTED_NODE)
    faction: int = column(
        "The node's faction. Factions are numbered from 1 by falling size, unless `seedProperty` "
        "is passed. A node that is alone has 0, and two such nodes are not in one faction."
    )
    loyalty: float = column(
        "How well the node's relationships fit the factions: 1 if all of them do, and 0 if half of "
        "their weight does."
    )
    subfaction: int | None = column(
        "On votes, the voter's part of their faction, which in a parliament is usually a party. "
        "Subfactions are numbered like factions, over all voters. On stored ties it is null."
    )


class FactionsStats(Summary):
    """The result of `factions.stats`."""

    _headline = "faction_count", "loner_count", "frustration", "optimal"

    faction_count: int = column("The number of factions, each of which has at least two nodes.")
    loner_count: int = column(
        "The number of nodes that are in no faction, including those without relationships."
    )
    faction_sizes: list[int] = column(
        f"The number of nodes in each of the {_MAX_SIZES} largest factions, the largest first."
    )
    subfaction_sizes: list[int] | None = column(
        "The same for the subfactions. On stored ties it is null."
    )
    frustration: float = column(
        "The total absolute weight of the relationships that do not fit the factions: those "
        "between friends who are not in one faction, and between opponents who are."
    )
    frustration_lower_bound: float = column(
        "A proven lower bound on the frustration of every possible grouping."
    )
    moved_count: int | None = column(MOVED_COUNT)
    optimal: bool = column(
        "Whether the frustration equals its lower bound, up to rounding, which proves that no "
        "grouping is better."
    )
    relations: list[dict[str, Any]] = column(
        f"A map for each pair among the {MAX_RELATED} largest factions. It gives their numbers as "
        "`faction` and `otherFaction`, and the total absolute weights between them as "
        "`friendlyWeight` and `hostileWeight`."
    )
    error_bounds: dict[str, float] = column(
        "Bounds on the rounding errors of `frustration`, `loyalty` and the weights in `relations`."
    )
    by_chance: dict[str, dict[str, float]] | None = column(
        "An estimate of the `mean`, `min` and `max` of `frustration` if the weights are "
        "shuffled among the ties. It is null without `shuffles`."
    )
    verdict: str | None = column(STRUCTURE_VERDICT)


class FactionsWritten(FactionsStats, WriteSummary):
    """The result of `factions.write`."""


class FactionsMutated(FactionsStats, MutateSummary):
    """The result of `factions.mutate`."""


def run(config: FactionsConfig, context: Context) -> Outcome:
    """Group the nodes so that the frustration is small, and bound how small it can be.

    The frustration sums |w| over the friends who are apart and the opponents who are together.
    """
    ties = context.local_graph.ties
    seeds, name = None, config.seed_property
    if name:
        seeds = read_seeds(name, context, 0, 2**40)
        grouping, faction = continue_grouping(context, config.random_seed, seeds)
    else:
        faction = (grouping := find_grouping(context, config.random_seed)).factions.faction
    found, parts = grouping.factions, grouping.subfaction
    sizes, score, number = found.sizes, found.score, np.zeros(len(found.sizes) + 1, np.int64)
    number[found.faction] = faction
    friendly, hostile = sum_relations(ties, found.faction, min(len(sizes), MAX_RELATED))
    relations = [
        {
            "faction": int(number[a + 1]),
            "otherFaction": int(number[b + 1]),
            "friendlyWeight": float(friendly[a, b]),
            "hostileWeight": float(hostile[a, b]),
        }
        for a, b in itertools.combinations(range(len(friendly)), 2)
    ]
    heaviest = float(np.triu(friendly + hostile, 1).max(initial=0))
    chance: dict[str, Any] = (
        compare_structure(config, context, two_camps=False)
        if isinstance(config, ShuffleKeys)
        else {}
    )
    return Outcome(
        rows={
            "node": np.arange(context.size),
            "faction": faction,
            "loyalty": score.loyalty,
            "subfaction": np.full(context.size, np.nan if parts is None else parts, np.float64),
        },
        stats={
            "factionCount": len(sizes),
            "lonerCount": int(np.count_nonzero(faction == 0)),
            "factionSizes": sizes[:_MAX_SIZES].tolist(),
            "subfactionSizes": None
            if parts is None
            else np.bincount(parts)[1:][:_MAX_SIZES].tolist(),
            "frustration": score.frustration,
            "frustrationLowerBound": found.lower_bound,
            "movedCount": count_moves(faction, seeds),
            "optimal": found.optimal,
            "relations": relations,
            **chance,
            "errorBounds": {
                "frustration": EPS * score.frustration,
                "loyalty": score.rounding,
                "relations": EPS * len(ties.weight) * heaviest,
            },
        },
        properties={"writeProperty": faction}
        | ({} if parts is None else {"subfactionProperty": parts}),
    )


SPEC = Spec(
    run,
    FactionsStatsConfig,
    FactionsWriteConfig,
    stream_config=FactionsConfig,
    row=FactionRow,
    row_order=RowOrder("the least loyal", lambda rows: -rows["loyalty"] - (rows["faction"] == 0)),
    stats=FactionsStats,
    written=FactionsWritten,
    mutated=FactionsMutated,
    node_bytes=100,
    relationship_bytes=230,
    opinions=OpinionUse.UNUSED,
    # The summary's frustration is a sum of weights.
    ignores_scale=lambda _, mode: mode == "stream",
    examples="""
    >>> path.factions.stream()["faction"].tolist()
    [1, 1, 0]

    >>> summary = path.factions.stats()
    >>> summary.faction_sizes, summary.loner_count, summary.optimal
    ([2], 1, True)

    >>> summary = path.factions.write()
    >>> path.nodes["faction"].tolist()
    [1, 1, 0]
    """,
)
