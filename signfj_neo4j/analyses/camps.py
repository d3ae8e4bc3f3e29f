"""camps: the two sides of the network, and how balanced it is. It needs no opinions."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import GraphConfig, WriteKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Output, Whole
from signfj_neo4j.calls.results import Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS
from signfj_neo4j.model.camps.split import find_camps


class CampsConfig(GraphConfig):
    random_seed: Whole = Field(0, ge=0, description="Seeds the search.")

    def finds_camps(self) -> bool:
        return True


class CampsWriteConfig(WriteKeys, CampsConfig):
    write_property: Output = Field("campSide", description="Gets the side.")


class CampRow(Record):
    node: Node = column("A selected node.")
    side: int = column("1 or -1, and 0 with no ties. In each component side 1 is the larger.")
    loyalty: float = column("How well its ties fit its side: 1 if all do, 0 if half do.")


class CampsStats(Summary):
    """The result of `camps.stats`."""

    _headline = "camp_sizes", "balance", "frustration", "optimal"

    frustration: float = column(
        "The weight of friends across the split and opponents within a side."
    )
    frustration_lower_bound: float = column("No split at all has less.")
    balance: float = column("1 if no tie is frustrated, and 0 if half of all weight is.")
    camp_sizes: list[int] = column("The nodes on side 1, and those on side -1.")
    optimal: bool = column("Whether the two meet, but for rounding, so that no split is better.")
    error_bounds: dict[str, float] = column(
        "The rounding of `frustration`, `balance` and `loyalty`."
    )


class CampsWritten(CampsStats, WriteSummary):
    """The result of `camps.write`."""


def run(config: CampsConfig, context: Context) -> Outcome:
    found = find_camps(
        context.local_graph.edges, config.random_seed, context.control, context.graph.nodes.ranks
    )
    sides = found.sides
    return Outcome(
        rows={"node": np.arange(context.size), "side": sides, "loyalty": found.loyalty},
        stats={
            "frustration": found.frustration,
            "frustrationLowerBound": found.lower_bound,
            "balance": found.balance,
            "campSizes": [int(np.count_nonzero(sides == side)) for side in (1, -1)],
            "optimal": found.optimal,
            "errorBounds": {
                "frustration": EPS * found.frustration,
                "balance": 128 * EPS,
                "loyalty": found.rounding,
            },
        },
        properties={"writeProperty": sides},
    )


SPEC = Spec(
    run,
    CampsConfig,
    CampsWriteConfig,
    row=CampRow,
    row_order=RowOrder("the least loyal", lambda rows: -rows["loyalty"] - (rows["side"] == 0)),
    stats=CampsStats,
    written=CampsWritten,
    node_bytes=100,
    relationship_bytes=230,
    opinions=OpinionUse.UNUSED,
    example="""
    >>> path.camps.stream()["side"].tolist()
    [1, 1, -1]
    """,
)
