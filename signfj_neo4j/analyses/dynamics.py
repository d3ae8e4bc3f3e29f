"""dynamics: each node's opinion at every step on the way to equilibrium."""

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.config import GraphConfig, OpinionKeys
from signfj_neo4j.analyses.keys import Whole
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.spec import Outcome, Spec
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.dynamics import trajectories
from signfj_neo4j.model.system import System

VALUES = 20_000_000


class DynamicsConfig(OpinionKeys, GraphConfig):
    steps: Whole = Field(
        10, ge=0, le=100_000, description=f"How many steps. Steps times nodes may be {VALUES:,}."
    )

    def check_size(self, nodes: int) -> None:
        if self.steps * nodes > VALUES:
            raise LimitError(
                f"`steps` times nodes may be {VALUES:,}, so {nodes:,} nodes allow "
                f"{VALUES // nodes:,} steps. Ask for fewer, or select fewer nodes."
            )

    def extra_bytes(self, nodes: int, relationships: int) -> int:
        # The trajectories, and the reply that carries them.
        return super().extra_bytes(nodes, relationships) + 24 * self.steps * nodes


def run(config: DynamicsConfig, network: Network) -> Outcome:
    # No equilibrium is needed, so nodes may be without any stubborn one to listen to.
    system = System(network.graph, network.stubbornness)
    history, error = trajectories(system, network.internal, config.steps, network.solver.control)
    rows = {"node": np.arange(network.size), "trajectory": history}
    return Outcome(rows, stats={"errorBound": error})


SPEC = Spec(
    run,
    DynamicsConfig,
    columns={"node": "NODE", "trajectory": "LIST<FLOAT>", "errorBound": "FLOAT"},
)
