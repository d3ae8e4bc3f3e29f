"""dynamics: each node's opinion at every step on the way to equilibrium."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import GraphConfig, OpinionKeys, StubbornnessKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Whole
from signfj_neo4j.calls.results import Node
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.dynamics import compute_trajectories

VALUES = 20_000_000


class DynamicsConfig(OpinionKeys, StubbornnessKeys, GraphConfig):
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


class TrajectoryRow(Record):
    node: Node = column("A selected node.")
    trajectory: list[float] = column("What it says at each step, starting with its belief.")
    error_bound: float = column("No entry is off by more.")


def run(config: DynamicsConfig, context: Context) -> Outcome:
    # No equilibrium is needed, so nodes may be without any stubborn one to listen to.
    system = context.system_of(context.graph, solvable=False)
    history, error = compute_trajectories(system, context.internal, config.steps, context.control)
    rows = {"node": np.arange(context.size), "trajectory": history}
    return Outcome(rows, stats={"errorBound": error})


SPEC = Spec(
    run,
    DynamicsConfig,
    row=TrajectoryRow,
    row_order=RowOrder(
        "the largest moves", lambda rows: [abs(z[-1] - z[0]) for z in rows["trajectory"]]
    ),
    example="""
    >>> path.dynamics.stream(steps=1)["trajectory"][0].tolist()
    [1.0, 0.5]
    """,
)
