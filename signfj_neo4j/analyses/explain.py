"""explain: whose internal opinions make up one node's expressed opinion."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import OpinionConfig
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import NodeReference, Whole
from signfj_neo4j.calls.results import Node
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS, find_top
from signfj_neo4j.model.certify.bounds import bounded_sum
from signfj_neo4j.model.walks import sum_walks


class ExplainConfig(OpinionConfig):
    node: NodeReference = Field(description="The node whose expressed opinion to explain.")
    limit: Whole = Field(10, ge=0, description="How many sources to list. 0 lists all.")

    def references(self) -> list[str]:
        return [self.node]


class SourceRow(Record):
    source: Node = column("A node whose belief reaches the one explained.")
    positive: float = column("Its share by way of an even number of opponents.")
    negative: float = column("Its share by way of an odd number.")
    contribution: float = column("Their difference, times its belief.")
    error_bound: float = column(
        "The most that a column is off, summed over all sources; for the next two, in any row."
    )
    running_total: float = column("The contributions of this and all earlier rows.")
    expressed_opinion: float = column("Those of all sources, listed or not: what the node says.")


def run(config: ExplainConfig, context: Context) -> Outcome:
    s, node = context.internal, context.find_node("node", config.node)
    walks = sum_walks(node, context.system, context.solver)
    contribution = (walks.positive - walks.negative) * s
    sources = find_top(np.abs(contribution), config.limit or context.size)
    whole, error = bounded_sum(contribution, walks.error)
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
        stats={"errorBound": error, "expressedOpinion": whole},
    )


SPEC = Spec(
    run,
    ExplainConfig,
    row=SourceRow,
    node_bytes=60,
    relationship_bytes=8,
    example="""
    >>> path.explain.stream(node=2, limit=1)["contribution"].round(6).tolist()
    [-0.125]
    """,
)
