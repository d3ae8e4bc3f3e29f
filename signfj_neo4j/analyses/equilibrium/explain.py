"""The explain analysis splits one node's expressed opinion into every node's contribution.

The expressed opinion is the mean of the internal opinions at which random walks from the node stop,
each negated if its walk crossed an odd number of negative edges.
"""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import Integer, NodeReference
from signfj_neo4j.calls.results import Node, SolveSummary
from signfj_neo4j.calls.spec import Outcome, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS, find_top
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.walks import sum_walks


class ExplainConfig(OpinionConfig):
    node: NodeReference = Field(description="The node whose expressed opinion is to be explained.")

    def list_node_references(self) -> list[str]:
        return [self.node]


class ExplainStreamConfig(ExplainConfig):
    limit: Integer = Field(
        10,
        ge=0,
        description="The number of contributing nodes to list, the largest contribution first. 0 "
        "lists all.",
    )


class SourceRow(Record):
    source: Node = column(
        "A node whose internal opinion contributes to the explained node's expressed opinion."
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
        "`negative`, times the source's internal opinion."
    )
    error_bound: float = column(
        "A proven bound on the error of `runningTotal` and `expressedOpinion`, and on the errors "
        "of each other column, summed over all sources."
    )
    running_total: float = column("The sum of the contributions in this row and all earlier rows.")
    expressed_opinion: float = column(
        "The explained node's expressed opinion, which is the sum of the contributions of all "
        "sources, listed or not."
    )


class ExplainStats(SolveSummary):
    """The result of `explain.stats`."""

    _headline = "expressed_opinion", "own_contribution"

    internal_opinion: float = column("The explained node's internal opinion, on [-1, 1].")
    expressed_opinion: float = column("The explained node's expressed opinion.")
    own_contribution: float = column("What the node's own internal opinion adds to that.")
    positive: float = column(
        "The share of all influence on the node that comes along walks which keep the sign."
    )
    negative: float = column("The share that comes along walks which reverse the sign.")
    error_bound: float = column("A proven bound on the error of each of these figures.")


def run(config: ExplainConfig, context: Context) -> Outcome:
    """Split zᵢ = Σⱼ (pᵢⱼ - qᵢⱼ) sⱼ into its terms.

    Here pᵢⱼ and qᵢⱼ are the chances that a walk from i stops at j, having crossed an even and an
    odd number of negative edges.
    """
    s, node = context.internal, context.find_node("node", config.node)
    walks = sum_walks(node, context.system, context.solver)
    context.check_opinions()
    contribution = (walks.positive - walks.negative) * s
    total, error = sum_with_bound(contribution, walks.error)
    if not isinstance(config, ExplainStreamConfig):
        shares = {"positive": walks.positive, "negative": walks.negative}
        sums = {name: sum_with_bound(each, walks.error) for name, each in shares.items()}
        return Outcome(
            stats={
                "internalOpinion": float(s[node]),
                "expressedOpinion": total,
                "ownContribution": float(contribution[node]),
                **{name: value for name, (value, _) in sums.items()},
                "errorBound": max(error, *(bound for _, bound in sums.values())),
            }
        )
    sources = find_top(np.abs(contribution), config.limit or context.size)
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
        stats={"errorBound": error, "expressedOpinion": total},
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
