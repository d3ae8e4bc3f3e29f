"""The positions analysis places each voter on the line that best explains the votes."""

from typing import Annotated

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.types import (
    Integer,
    OptionalNodeReference,
    OutputProperty,
    WrittenValues,
)
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import MutateSummary, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.votes.positions import find_positions, score_positions

_Position = Annotated[OutputProperty, WrittenValues(floats=True, low=-1, high=1)]


class SignKeys(Keys):
    """The key that chooses which side of the voters has the positive positions."""

    positive_node: OptionalNodeReference = Field(
        None,
        description="A voter whose position is to be positive. By default, the larger side is.",
    )


class PositionsConfig(SignKeys, UnusedOpinionKeys, GraphConfig):
    random_seed: Integer = Field(
        0, ge=0, description="The seed that chooses the votes that are hidden for the test."
    )


class PositionsWriteConfig(WriteToleranceKeys, PositionsConfig):
    write_property: _Position = Field(
        "votePosition", description="The node property to which each voter's position is written."
    )
    second_property: _Position = Field(
        "secondVotePosition",
        description="The node property to which each voter's second position is written.",
    )


class PositionRow(Record):
    node: Node = column("The voter that this row describes.")
    position: float = column(
        "An estimate of where the voter stands on the main line of division, from -1 to 1."
    )
    second_position: float = column("The same for the line that best explains what is left.")
    vote_count: int = column("The number of items that the voter voted on.")


class PositionsStats(Summary):
    """The result of `positions.stats`."""

    _headline = "held_out_accuracy", "baseline_accuracy"

    held_out_accuracy: float | None = column(
        "An estimate of the share of votes, other than 0, whose sign `position` predicts if a "
        "fifth of the votes is hidden. It is null if none of those was hidden."
    )
    baseline_accuracy: float | None = column(
        "The share of those votes that each item's mean vote predicts."
    )


class PositionsWritten(PositionsStats, WriteSummary):
    """The result of `positions.write`."""


class PositionsMutated(PositionsStats, MutateSummary):
    """The result of `positions.mutate`."""


def place_voters(context: Context) -> list[Vector]:
    """Give each node its first and its second position. A kept graph works them out once."""
    voting, control = context.voting, context.control
    found = voting.results.get("positions", lambda: find_positions(voting.votes, control), control)
    return list(map(voting.to_nodes, found))


def run(config: PositionsConfig, context: Context) -> Outcome:
    """Fit xₐ yⱼ to each vote less its item's mean. The position is x, scaled to reach 1."""
    voting, control = context.voting, context.control
    first, second = place_voters(context)
    if config.positive_node is not None:
        first = first * (
            np.sign(first[context.find_node("positiveNode", config.positive_node)]) or 1
        )
    is_tested = context.mode != "stream"
    scores = score_positions(voting.votes, config.random_seed, control) if is_tested else None
    return Outcome(
        rows={
            "node": np.arange(context.size),
            "position": first,
            "secondPosition": second,
            "voteCount": voting.to_nodes(voting.votes.voter_sizes),
        },
        stats=dict(
            zip(("heldOutAccuracy", "baselineAccuracy"), scores or (None, None), strict=True)
        ),
        properties={"writeProperty": first, "secondProperty": second},
    )


SPEC = Spec(
    run,
    PositionsConfig,
    PositionsWriteConfig,
    row=PositionRow,
    row_order=RowOrder("those nearest to the middle", lambda rows: -abs(rows["position"])),
    stats=PositionsStats,
    written=PositionsWritten,
    mutated=PositionsMutated,
    relationship_bytes=70,
    needs=Need.LOCAL_EDGES | Need.VOTES,
    opinions=OpinionUse.UNUSED,
    examples="""
    >>> import pandas as pd
    >>> table = pd.DataFrame([[1] * 8, [1] * 8, [1] * 8, [-1] * 8, [-1] * 8])
    >>> votes = SignedGraph.from_vote_table(table)
    >>> votes.positions.stream()["position"].round(2).tolist()
    [0.67, 0.67, 0.67, -1.0, -1.0]

    >>> import pandas as pd
    >>> table = pd.DataFrame([[1] * 8, [1] * 8, [1] * 8, [-1] * 8, [-1] * 8])
    >>> votes = SignedGraph.from_vote_table(table)
    >>> votes.positions.stats().held_out_accuracy
    1.0

    >>> import pandas as pd
    >>> table = pd.DataFrame([[1] * 8, [1] * 8, [1] * 8, [-1] * 8, [-1] * 8])
    >>> votes = SignedGraph.from_vote_table(table)
    >>> votes.positions.write().node_properties_written
    10
    """,
)
