"""The dynamics analysis traces each node's expressed opinion on the way to equilibrium.

It starts from z = s, and at each step updates all nodes at once by zᵢ ← (kᵢ sᵢ + Σ w zⱼ) / (kᵢ +
dᵢ).
"""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import InfluenceConfig, OpinionKeys, StubbornnessKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Integer
from signfj_neo4j.calls.results import SELECTED_NODE, Node
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.dynamics import compute_trajectories

_MAX_VALUES = 20_000_000


class DynamicsConfig(OpinionKeys, StubbornnessKeys, InfluenceConfig):
    steps: Integer = Field(
        10,
        ge=0,
        le=100_000,
        description="The number of steps to take. The number of steps times the number of nodes "
        f"may be at most {_MAX_VALUES:,}.",
    )

    def check_size(self, nodes: int) -> None:
        if self.steps * nodes > _MAX_VALUES:
            raise LimitError(
                f"`steps` times nodes may be at most {_MAX_VALUES:,}, so {nodes:,} nodes allow "
                f"{_MAX_VALUES // nodes:,} steps. Ask for fewer, or select fewer nodes."
            )

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # This covers the trajectories, and the reply that carries them.
        return super().estimate_extra_bytes(nodes, relationships) + 24 * self.steps * nodes


class TrajectoryRow(Record):
    node: Node = column(SELECTED_NODE)
    trajectory: list[float] = column(
        "The node's internal opinion, followed by its expressed opinion after each step."
    )
    error_bound: float = column("A proven bound on the error of every entry of `trajectory`.")


def run(config: DynamicsConfig, context: Context) -> Outcome:
    # No equilibrium is needed, so nodes that reach no stubborn node are allowed.
    system = context.build_system(context.graph, solvable=False)
    trajectories, error = compute_trajectories(
        system, context.internal, config.steps, context.control
    )
    context.check_opinions(trajectories[:, -1], system)
    rows = {"node": np.arange(context.size), "trajectory": trajectories}
    return Outcome(rows, stats={"errorBound": error})


SPEC = Spec(
    run,
    DynamicsConfig,
    row=TrajectoryRow,
    row_order=RowOrder(
        "the largest moves", lambda rows: [abs(z[-1] - z[0]) for z in rows["trajectory"]]
    ),
    ignores_scale=has_susceptibility,
    examples="""
    >>> path.dynamics.stream(steps=1)["trajectory"][0].tolist()
    [1.0, 0.5]
    """,
)
