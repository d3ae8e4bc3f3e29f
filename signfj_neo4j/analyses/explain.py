"""The explain analysis splits one node's expressed opinion into every node's contribution.

The expressed opinion is the mean of the internal opinions at which random walks from the node stop,
each negated if its walk crossed an odd number of negative edges.
"""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import OpinionConfig
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Integer, NodeReference
from signfj_neo4j.calls.results import Node
from signfj_neo4j.calls.spec import Outcome, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS, find_top
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.walks import sum_walks


class ExplainConfig(OpinionConfig):
    node: NodeReference = Field(description="The node whose expressed opinion is to be explained.")
    limit: Integer = Field(
        10,
        ge=0,
        description="The number of contributing nodes to list, the largest contribution first. 0 "
        "lists all.",
    )

    def list_node_references(self) -> list[str]:
        return [self.node]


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


def run(config: ExplainConfig, context: Context) -> Outcome:
    s, node = context.internal, context.find_node("node", config.node)
    walks = sum_walks(node, context.system, context.solver)
    context.check_opinions()
    contribution = (walks.positive - walks.negative) * s
    sources = find_top(np.abs(contribution), config.limit or context.size)
    total, error = sum_with_bound(contribution, walks.error)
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
    row=SourceRow,
    node_bytes=60,
    relationship_bytes=8,
    ignores_scale=has_susceptibility,
    examples="""
    >>> path.explain.stream(node=2, limit=1)["contribution"].round(6).tolist()
    [-0.125]
    """,
)
