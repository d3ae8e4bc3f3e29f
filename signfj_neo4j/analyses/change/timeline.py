"""The timeline analysis gives a row for each period: its ties, its factions and its opinions."""

from typing import Any

import numpy as np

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
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.periods import Window
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.records import Record, column


class PeriodRow(Record):
    period: str = column(PERIOD)
    node_count: int = column("The number of nodes that have a relationship in the window.")
    relationship_count: int = column("The number of their relationships, or of their votes.")
    opponent_share: float | None = column(
        "The share of the ties that join opponents. It is null if there are no ties."
    )
    faction_sizes: dict[str, int] = column("The size of each faction, by its lasting number.")
    frustration: float = column(
        "The total absolute weight of the ties that do not fit the factions."
    )
    moved_count: int = column("The number of nodes whose faction is not their most recent one.")
    mean_opinion: float | None = column("The mean expressed opinion. It is null without opinions.")
    polarization: float | None = column(
        "The mean square of the expressed opinions. It is null without opinions."
    )
    error_bound: float | None = column("A proven bound on the error of those two.")


def run(config: ChangeConfig, context: Context) -> Outcome:
    """Analyse each window as a graph of its own, and sum it up in one row."""
    has_opinions = context.has_opinions and context.mode == "stream"
    rows: list[dict[str, Any]] = []

    def add_row(window: Window, state: State) -> None:
        graph, names = window.context.local_graph, ("meanOpinion", "polarization")
        weight = graph.ties.weight[graph.ties.find_effective()]
        figures = dict.fromkeys([*names, "errorBound"], np.nan)
        if has_opinions and (solved := solve_opinions(config, window.context)):
            figures = {name: solved[1].values[name] for name in names}
            figures["errorBound"] = max(solved[1].errors[name] for name in names)
        rows.append(
            {
                "period": window.name,
                "nodeCount": graph.nodes.size,
                "relationshipCount": graph.count_relationships()[0],
                "opponentShare": np.mean(weight < 0) if len(weight) else np.nan,
                "factionSizes": {str(number): size for number, size in state.sizes.items()},
                "frustration": state.score.frustration,
                "movedCount": int(state.moved.sum()),
                **figures,
            }
        )

    stats = track_factions(config, config.random_seed, context, add_row)
    columns = {
        name: np.array([row[name] for row in rows], object if name == "period" else None)
        for name in rows[0]
    }
    return Outcome(columns, stats)


SPEC = Spec(
    run,
    ChangeConfig,
    row=PeriodRow,
    row_order=RowOrder("the periods with the most moves", lambda rows: rows["movedCount"]),
    stats=ChangeStats,
    node_bytes=NODE_BYTES,
    relationship_bytes=RELATIONSHIP_BYTES,
    opinions=OpinionUse.OPTIONAL,
    examples="""
    >>> import pandas as pd
    >>> rows = [("a", "b", 1, 1), ("c", "d", 1, 1), ("a", "b", 1, 2), ("b", "c", 1, 2)]
    >>> edges = pd.DataFrame(rows, columns=["source", "target", "weight", "year"])
    >>> years = SignedGraph.from_pandas(edges, time="year")
    >>> years.timeline.stream()["factionSizes"].tolist()
    [{'1': 2, '2': 2}, {'1': 3}]

    >>> import pandas as pd
    >>> rows = [("a", "b", 1, 1), ("c", "d", 1, 1), ("a", "b", 1, 2), ("b", "c", 1, 2)]
    >>> edges = pd.DataFrame(rows, columns=["source", "target", "weight", "year"])
    >>> years = SignedGraph.from_pandas(edges, time="year")
    >>> years.timeline.stats().moved_count
    1
    """,
)
