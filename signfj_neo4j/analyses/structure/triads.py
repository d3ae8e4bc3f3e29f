"""The triads analysis counts the balanced and the unbalanced triangles, exactly."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.structure.grouping import count_triangles
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.types import CountProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import SELECTED_NODE, MutateSummary, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column


class TriadsConfig(UnusedOpinionKeys, GraphConfig):
    """The keys of triads, which needs only the signs of the ties."""


class TriadsWriteConfig(WriteToleranceKeys, TriadsConfig):
    balanced_property: CountProperty = Field(
        "balancedTriads",
        description="The node property to which each node's count of balanced triangles is "
        "written.",
    )
    unbalanced_property: CountProperty = Field(
        "unbalancedTriads",
        description="The node property to which each node's count of unbalanced triangles is "
        "written.",
    )


class TriadRow(Record):
    node: Node = column(SELECTED_NODE)
    balanced: int = column("The number of this node's triangles that have 0 or 2 negative sides.")
    unbalanced: int = column("The number of this node's triangles that have 1 or 3 negative sides.")


class TriadsStats(Summary):
    """The result of `triads.stats`."""

    _headline = "counts_by_opponents", "balanced_share", "expected_balanced_share"

    balanced_triad_count: int = column("The number of triangles with 0 or 2 negative sides.")
    unbalanced_triad_count: int = column("The number of triangles with 1 or 3 negative sides.")
    counts_by_opponents: list[int] = column(
        "The numbers of triangles with 0, 1, 2 and 3 negative sides."
    )
    balanced_share: float | None = column(
        "The share of the triangles that are balanced. It is null if there are no triangles."
    )
    expected_balanced_share: float | None = column(
        "An estimate of that share if the signs were shuffled among the pairs of nodes that have "
        "ties or, on votes, if the votes were. It is null if there are no triangles."
    )


class TriadsWritten(TriadsStats, WriteSummary):
    """The result of `triads.write`."""


class TriadsMutated(TriadsStats, MutateSummary):
    """The result of `triads.mutate`."""


def run(_: TriadsConfig, context: Context) -> Outcome:
    """Count each node's triangles, by whether an even number of their sides are negative."""
    triads = count_triangles(context)
    balanced, unbalanced = triads.balanced, triads.unbalanced
    return Outcome(
        rows={"node": np.arange(context.size), "balanced": balanced, "unbalanced": unbalanced},
        stats={
            "balancedTriadCount": sum(triads.by_opponents[::2]),
            "unbalancedTriadCount": sum(triads.by_opponents[1::2]),
            "countsByOpponents": triads.by_opponents,
            "balancedShare": triads.balanced_share,
            "expectedBalancedShare": triads.expected_share,
        },
        properties={"balancedProperty": balanced, "unbalancedProperty": unbalanced},
    )


SPEC = Spec(
    run,
    TriadsConfig,
    TriadsWriteConfig,
    row=TriadRow,
    row_order=RowOrder("those in the most unbalanced triangles", lambda rows: rows["unbalanced"]),
    stats=TriadsStats,
    written=TriadsWritten,
    mutated=TriadsMutated,
    node_bytes=20,
    relationship_bytes=60,
    opinions=OpinionUse.UNUSED,
    ignores_scale=lambda *_: True,
    examples="""
    >>> triangle = SignedGraph.from_scipy([[0, 1, -1], [1, 0, 1], [-1, 1, 0]])
    >>> triangle.triads.stream()["unbalanced"].tolist()
    [1, 1, 1]

    >>> triangle = SignedGraph.from_scipy([[0, 1, -1], [1, 0, 1], [-1, 1, 0]])
    >>> triangle.triads.stats().counts_by_opponents
    [0, 1, 0, 0]

    >>> summary = path.triads.write()
    >>> path.nodes["balancedTriads"].tolist()
    [0, 0, 0]
    """,
)
