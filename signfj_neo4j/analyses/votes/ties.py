"""The ties analysis lists the signed ties that all other analyses of a call's keys would use."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.types import OptionalNodeReference
from signfj_neo4j.calls.results import Node, Summary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column


class TiesConfig(UnusedOpinionKeys, GraphConfig):
    node: OptionalNodeReference = Field(
        None, description="Take only the ties of this node. By default, all are taken."
    )


class TieRow(Record):
    source: Node = column(
        "One end of the tie. With an orientation, it is the one that listens, and otherwise it is "
        "`node` if that is given."
    )
    target: Node = column("The other end of the tie.")
    weight: float = column(
        "The tie's weight, which is negative between opponents. On votes, it runs from -1 to 1."
    )
    shared_count: int | None = column(
        "The number of items that both voted on. On stored ties it is null."
    )
    evidence: float | None = column(
        "How far the two voters' agreement is from chance, as a z-score. On stored ties it is null."
    )


class TiesStats(Summary):
    """The result of `ties.stats`."""

    _headline = "tie_count", "opponent_share", "agreement_ratio"

    tie_count: int = column("The number of ties.")
    opponent_share: float | None = column(
        "The share of the ties that join opponents. It is null if there are no ties."
    )
    agreement_ratio: float | None = column(
        "The mean square of the evidence over all pairs of voters, with or without a tie. Random "
        "votes give about 1. On stored ties it is null."
    )


def run(config: TiesConfig, context: Context) -> Outcome:
    """List the edges that have an effect. Those of one node come with its closest friend first."""
    ties, voting = context.local_graph.ties, context.graph.voting
    listed, source, target = np.flatnonzero(ties.find_effective()), ties.source, ties.target
    if config.node is not None:
        node = context.find_node("node", config.node)
        listed = listed[(source[listed] == node) | (target[listed] == node)]
        listed = listed[np.argsort(-ties.weight[listed], kind="stable")]
        if not ties.directed:
            source, target = np.full_like(source, node), np.where(source == node, target, source)
    weight, unknown = ties.weight[listed], np.full(len(listed), np.nan)
    return Outcome(
        rows={
            "source": source[listed],
            "target": target[listed],
            "weight": weight,
            "sharedCount": voting.ties.shared_count[listed].astype(np.float64)
            if voting
            else unknown,
            "evidence": voting.ties.evidence[listed] if voting else unknown,
        },
        stats={
            "tieCount": len(listed),
            "opponentShare": float(np.mean(weight < 0)) if len(listed) else None,
            "agreementRatio": voting.ties.agreement_ratio if voting else None,
        },
    )


SPEC = Spec(
    run,
    TiesConfig,
    row=TieRow,
    row_order=RowOrder("the strongest ties", lambda rows: abs(rows["weight"])),
    stats=TiesStats,
    relationship_bytes=60,
    opinions=OpinionUse.UNUSED,
    examples="""
    >>> path.ties.stream(node=1)[["target", "weight"]].values.tolist()
    [[0.0, 1.0], [2.0, -1.0]]

    >>> path.ties.stats().opponent_share
    0.5
    """,
)
