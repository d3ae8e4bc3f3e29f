"""The trajectories analysis follows each node through the periods in which it takes part."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from signfj_neo4j.analyses.change.tracking import (
    NODE_BYTES,
    PERIOD,
    RELATIONSHIP_BYTES,
    ChangeConfig,
    ChangeStats,
    State,
    solve_opinions,
    track_factions,
)
from signfj_neo4j.analyses.votes.positions import SignKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.types import OptionalNodeReference
from signfj_neo4j.calls.periods import Window
from signfj_neo4j.calls.results import SELECTED_NODE, Node
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.votes.positions import find_positions

_ROW_BYTES = 200


class TrajectoriesConfig(SignKeys, ChangeConfig):
    node: OptionalNodeReference = Field(
        None, description="Give only the rows of this node. By default, all are given."
    )


class TrajectoryRow(Record):
    node: Node = column(SELECTED_NODE)
    period: str = column(PERIOD)
    faction: int = column(
        "The node's faction, which keeps its number from period to period. A node that is alone "
        "has 0."
    )
    moved: bool = column(
        "Whether that is not the most recent faction that the node was in. To be alone or absent "
        "is no move."
    )
    loyalty: float = column("How well the node's ties fit the factions, from -1 to 1.")
    position: float | None = column(
        "On votes, an estimate of the voter's position in this period. Its sign agrees best with "
        "the earlier periods. On stored ties it is null."
    )
    expressed_opinion: float | None = column(
        "The opinion that the node expresses on this period's ties. It is null without opinions."
    )
    error_bound: float | None = column("A proven bound on the error of that opinion.")


def run(config: ChangeConfig, context: Context) -> Outcome:
    """Analyse each window as a graph of its own, and give a row for each of its nodes."""
    if not isinstance(config, TrajectoriesConfig):
        return Outcome(stats=track_factions(config, config.random_seed, context, lambda *_: None))
    only = None if config.node is None else context.find_node("node", config.node)
    positive = (
        None
        if config.positive_node is None
        else context.find_node("positiveNode", config.positive_node)
    )
    has_opinions, recent, sign = context.has_opinions, np.zeros(context.size), 0.0
    parts: list[dict[str, NDArray[Any]]] = []

    def add_rows(window: Window, state: State) -> None:
        nonlocal sign
        nodes, voting = window.nodes, window.context.graph.voting
        position = opinion = error = np.full(len(nodes), np.nan)
        if voting:
            position = voting.to_nodes(find_positions(voting.votes, context.control, 1)[0])
            recent[nodes] = position = position * (np.sign(position @ recent[nodes]) or 1)
            sign = sign or (0.0 if positive is None else np.sign(recent[positive]))
        if has_opinions and (solved := solve_opinions(config, window.context)):
            opinion, error = solved[0].values, np.full(len(nodes), solved[0].bounds.node)
        shown = np.flatnonzero(nodes == only) if only is not None else np.arange(len(nodes))
        if not context.control.reserve(_ROW_BYTES * len(shown)):
            raise LimitError(
                "There is no memory for so many rows. Pass a longer `period`, a shorter span as "
                "`since` and `until`, or one `node`."
            )
        columns = {
            "node": nodes,
            "faction": state.faction,
            "moved": state.moved,
            "loyalty": state.score.loyalty,
            "position": position,
            "expressedOpinion": opinion,
            "errorBound": error,
        }
        parts.append(
            {name: cells[shown] for name, cells in columns.items()}
            | {"period": np.full(len(shown), window.name, object)}
        )

    stats = track_factions(config, config.random_seed, context, add_rows)
    rows = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return Outcome(rows | {"position": rows["position"] * (sign or 1)}, stats)


SPEC = Spec(
    run,
    ChangeConfig,
    stream_config=TrajectoriesConfig,
    row=TrajectoryRow,
    row_order=RowOrder("the moves", lambda rows: 1.0 * rows["moved"]),
    stats=ChangeStats,
    node_bytes=NODE_BYTES,
    relationship_bytes=RELATIONSHIP_BYTES,
    opinions=OpinionUse.OPTIONAL,
    examples="""
    >>> import pandas as pd
    >>> rows = [("a", "b", 1, 1), ("c", "d", 1, 1), ("a", "b", 1, 2), ("b", "c", 1, 2)]
    >>> edges = pd.DataFrame(rows, columns=["source", "target", "weight", "year"])
    >>> years = SignedGraph.from_pandas(edges, time="year")
    >>> years.trajectories.stream(node="c")[["period", "faction", "moved"]].values.tolist()
    [['1', 2, False], ['2', 1, True]]

    >>> import pandas as pd
    >>> rows = [("a", "b", 1, 1), ("c", "d", 1, 1), ("a", "b", 1, 2), ("b", "c", 1, 2)]
    >>> edges = pd.DataFrame(rows, columns=["source", "target", "weight", "year"])
    >>> years = SignedGraph.from_pandas(edges, time="year")
    >>> years.trajectories.stats().mover_count
    1
    """,
)
