"""explain: whose internal opinions make up one node's expressed opinion."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.config import OpinionConfig
from signfj_neo4j.analyses.keys import NodeReference, Whole
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.spec import Outcome, Spec
from signfj_neo4j.model.arrays import top
from signfj_neo4j.model.walks import walks_from


class ExplainConfig(OpinionConfig):
    node: NodeReference = Field(description="The node whose expressed opinion to explain.")
    limit: Whole = Field(10, ge=0, description="How many sources to list. 0 lists all.")

    def references(self) -> list[str]:
        return [self.node]


def run(config: ExplainConfig, network: Network) -> Outcome:
    s, node = network.internal, network.node("node", config.node)
    walks = walks_from(node, network.system, network.solver)
    contribution = (walks.positive - walks.negative) * s
    sources = top(np.abs(contribution), config.limit or network.size)
    return Outcome(
        rows={
            "source": sources,
            "positive": walks.positive[sources],
            "negative": walks.negative[sources],
            "contribution": contribution[sources],
        },
        stats={"errorBound": walks.error},
    )


SPEC = Spec(
    run,
    ExplainConfig,
    columns={
        "source": "NODE",
        "positive": "FLOAT",
        "negative": "FLOAT",
        "contribution": "FLOAT",
        "errorBound": "FLOAT",
    },
    node_bytes=60,
    relationship_bytes=8,
)
