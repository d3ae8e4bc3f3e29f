"""The explain analysis splits one node's expressed opinion into every node's contribution.

The expressed opinion is the mean of the internal opinions at which random walks from the node stop,
each negated if its walk crossed an odd number of negative edges. Read the other way, the same
walks tell whom a node moves.
"""

from enum import StrEnum
from typing import Annotated

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import Integer, NodeReference, one_of
from signfj_neo4j.calls.results import Node, OpinionSummary
from signfj_neo4j.calls.spec import Outcome, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS, find_top
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.walks import sum_walks

_TOTAL_INFLUENCE = (
    "With OUT, how far all nodes together move for each unit of the explained node's internal "
    "opinion, which is its structure centrality. Otherwise it is null."
)


class Direction(StrEnum):
    """Whether to list the nodes that move the explained node, or those that it moves."""

    IN = "IN"
    OUT = "OUT"


class ExplainConfig(OpinionConfig):
    node: NodeReference = Field(description="The node that is to be explained.")
    direction: Annotated[Direction, one_of(Direction)] = Field(
        Direction.IN,
        description="IN lists the nodes that make up this node's expressed opinion. OUT lists "
        "those that it moves, and needs no opinions.",
    )

    def reads_opinions(self) -> bool:
        return self.direction is Direction.IN


class ExplainStreamConfig(ExplainConfig):
    limit: Integer = Field(
        10,
        ge=0,
        description="The number of contributing nodes to list, the largest contribution first. 0 "
        "lists all.",
    )


class SourceRow(Record):
    source: Node = column(
        "A node whose internal opinion contributes to the explained node's expressed opinion. With "
        "OUT, it is a node that the explained node moves."
    )
    positive: float = column(
        "The source's share of influence along walks that cross an even number of negative "
        "relationships, and so keep its sign."
    )
    negative: float = column(
        "The source's share of influence along walks that cross an odd number of negative "
        "relationships, and so reverse its sign."
    )
    contribution: float = column(
        "What the source adds to the explained node's expressed opinion: `positive` minus "
        "`negative`, times the source's internal opinion. With OUT, it is how far this row's node "
        "moves for each unit of the explained node's internal opinion."
    )
    error_bound: float = column(
        "A proven bound on the error of `runningTotal` and `expressedOpinion`, and on the errors "
        "of each other column, summed over all sources."
    )
    running_total: float = column("The sum of the contributions in this row and all earlier rows.")
    expressed_opinion: float | None = column(
        "The explained node's expressed opinion, which is the sum of the contributions of all "
        "sources, listed or not. With OUT, it is null."
    )
    total_influence: float | None = column(_TOTAL_INFLUENCE)


class ExplainStats(OpinionSummary):
    """The result of `explain.stats`."""

    _headline = "expressed_opinion", "own_contribution"

    internal_opinion: float | None = column(
        "The explained node's internal opinion, on [-1, 1]. With OUT, it is null."
    )
    expressed_opinion: float | None = column(
        "The explained node's expressed opinion. With OUT, it is null."
    )
    total_influence: float | None = column(_TOTAL_INFLUENCE)
    own_contribution: float = column("The `contribution` of the explained node itself.")
    positive: float = column("The sum of `positive` over all nodes.")
    negative: float = column("The sum of `negative` over all nodes.")
    error_bound: float = column("A proven bound on the error of each of these figures.")


def run(config: ExplainConfig, context: Context) -> Outcome:
    """Split zᵢ = Σⱼ (pᵢⱼ - qᵢⱼ) sⱼ into its terms.

    Here pᵢⱼ and qᵢⱼ are the chances that a walk from i stops at j, having crossed an even and an
    odd number of negative edges. With OUT, j is the explained node, and its opinion counts as 1.
    """
    is_out, node = config.direction is Direction.OUT, context.find_node("node", config.node)
    s = np.ones(context.size) if is_out else context.internal
    walks = sum_walks(node, context.system, context.solver, ending=is_out)
    if not is_out:
        context.check_opinions()
    contribution = (walks.positive - walks.negative) * s
    total, error = sum_with_bound(contribution, walks.error + context.solver.opinion_error)
    totals = {
        "expressedOpinion": None if is_out else total,
        "totalInfluence": total if is_out else None,
    }
    if not isinstance(config, ExplainStreamConfig):
        shares = {"positive": walks.positive, "negative": walks.negative}
        sums = {name: sum_with_bound(each, walks.error) for name, each in shares.items()}
        return Outcome(
            stats={
                "internalOpinion": None if is_out else float(s[node]),
                **totals,
                "ownContribution": float(contribution[node]),
                **{name: value for name, (value, _) in sums.items()},
                "errorBound": max(error, *(bound for _, bound in sums.values())),
            }
        )
    sources = find_top(np.abs(contribution), config.limit or context.size)
    if is_out:
        # A node that it does not provably move is not listed.
        sources = sources[np.abs(contribution[sources]) > context.solver.error_bound]
    # A running sum is not pairwise, so each of its steps may round.
    error += len(sources) * EPS * float(np.abs(contribution[sources]).sum())
    return Outcome(
        rows={
            "source": sources,
            "positive": walks.positive[sources],
            "negative": walks.negative[sources],
            "contribution": contribution[sources],
            "runningTotal": np.cumsum(contribution[sources]),
        },
        stats={"errorBound": error, **totals},
    )


SPEC = Spec(
    run,
    ExplainConfig,
    stream_config=ExplainStreamConfig,
    row=SourceRow,
    stats=ExplainStats,
    node_bytes=60,
    relationship_bytes=8,
    ignores_scale=has_susceptibility,
    examples="""
    >>> path.explain.stream(node=2, limit=1)["contribution"].round(6).tolist()
    [-0.125]

    >>> round(path.explain.stats(node=0).own_contribution, 6)
    0.625
    """,
)
