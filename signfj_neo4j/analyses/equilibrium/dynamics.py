"""The dynamics analysis traces each node's expressed opinion on the way to equilibrium.

It starts from z = s, and at each step updates all nodes at once by zᵢ ← (kᵢ sᵢ + Σ w zⱼ) / (kᵢ +
dᵢ).
"""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import InfluenceConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.solving import StubbornnessKeys
from signfj_neo4j.calls.keys.types import Integer
from signfj_neo4j.calls.results import SELECTED_NODE, InferenceColumns, Node, Summary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import EPS, max_abs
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


class DynamicsStats(InferenceColumns, Summary):
    """The result of `dynamics.stats`."""

    _headline = ("last_change",)

    mean_opinions: list[float] = column(
        "The mean of the internal opinions, followed by that of the expressed opinions after each "
        "step."
    )
    last_change: float = column(
        "The most that any node's expressed opinion moved in the last step. It is 0 at equilibrium."
    )
    error_bound: float = column("A proven bound on the error of each of these figures.")


def run(config: DynamicsConfig, context: Context) -> Outcome:
    """Repeat z ← (K + D)⁻¹ (K s + W z) from z = s, where W holds the signed weights."""
    # No equilibrium is needed, so nodes that reach no stubborn node are allowed.
    system = context.build_system(context.graph, solvable=False)
    trajectories, error = compute_trajectories(
        system, context.internal, config.steps, context.control
    )
    error += context.solver.opinion_error
    context.check_opinions(trajectories[:, -1], system)
    if context.mode == "stats":
        stats = {
            "meanOpinions": trajectories.mean(axis=0).tolist(),
            "lastChange": max_abs(np.ptp(trajectories[:, -2:], axis=1)),
            # A change is a difference of two entries, and each term of a mean may round.
            "errorBound": 2 * error + (context.size + 2) * EPS,
        }
        return Outcome(stats=stats)
    rows = {"node": np.arange(context.size), "trajectory": trajectories}
    return Outcome(rows, stats={"errorBound": error})


SPEC = Spec(
    run,
    DynamicsConfig,
    row=TrajectoryRow,
    row_order=RowOrder(
        "the largest moves", lambda rows: [abs(z[-1] - z[0]) for z in rows["trajectory"]]
    ),
    stats=DynamicsStats,
    ignores_scale=has_susceptibility,
    examples="""
    >>> path.dynamics.stream(steps=1)["trajectory"][0].tolist()
    [1.0, 0.5]

    >>> path.dynamics.stats(steps=1).last_change
    0.5
    """,
)
