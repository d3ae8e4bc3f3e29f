"""infer: everyone's opinion from the few that are known."""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import SolveConfig, StoredOpinionKeys, WriteKeys
from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.key_types import Mark
from signfj_neo4j.calls.results import DISTRIBUTION, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.inference import infer


class InferConfig(StoredOpinionKeys, SolveConfig):
    def extra_bytes(self, nodes: int, relationships: int) -> int:
        return super().extra_bytes(nodes, relationships) + 24 * relationships


class InferWriteConfig(WriteKeys, InferConfig):
    write_property: Mark = Field(
        "inferredOpinion", description="Gets the opinion, known or inferred, on [-1, 1]."
    )


class InferredRow(Record):
    node: Node = column("A selected node.")
    opinion: float | None = column("Its opinion, on [-1, 1]. Null if it reaches no known node.")
    known: bool = column("Whether it was stored, and not inferred.")
    new_value: float | None = column("The opinion on the scale of `opinionRange`.")
    error_bound: float = column("The most that `opinion` is off.")


class InferStats(Summary):
    """The result of `infer.stats`."""

    _headline = "known_count", "inferred_count", "unreached_count"

    known_count: int = column("The nodes that have an opinion.")
    inferred_count: int = column("Those that were given one.")
    unreached_count: int = column("Those that reach no known node, and stay without.")
    distribution: dict[str, float] = column(f"Of the known and the inferred: {DISTRIBUTION}")
    error_bounds: dict[str, float] = column("For any figure of `distribution`.")


class InferWritten(InferStats, WriteSummary):
    """The result of `infer.write`."""


def run(config: InferConfig, context: Context) -> Outcome:
    stored = context.known_opinions
    opinions = infer(context.graph.matrix, stored, context.solver)
    known, unreached = ~np.isnan(stored), np.isnan(opinions)
    counts = int(np.count_nonzero(known)), int(np.count_nonzero(unreached))
    if counts[1]:
        warning = (
            f"{counts[1]:,} of {context.size:,} nodes can reach no node with a known "
            f"{quote_names([config.opinion_property])}, and stay without an opinion."
        )
        if not counts[0]:
            warning += " With none known, camps finds two sides from the ties alone."
        elif config.orientation is not Orientation.UNDIRECTED:
            warning += " To those who listen to them they count as neutral."
        context.warnings.append(warning)
    if known.all():
        context.warnings.append(
            f"Every node has {quote_names([config.opinion_property])}, so nothing was inferred. If a "
            "default was stored for the unknown, name a property that only the known have."
        )
    return Outcome(
        rows={
            "node": np.arange(context.size),
            "opinion": opinions,
            "known": known,
            "newValue": to_stored_scale(opinions, config),
        },
        stats={
            "knownCount": counts[0],
            "inferredCount": context.size - sum(counts),
            "unreachedCount": counts[1],
        },
        distribution_values=opinions[~unreached],
        marks={"writeProperty": opinions},
    )


SPEC = Spec(
    run,
    InferConfig,
    InferWriteConfig,
    row=InferredRow,
    row_order=RowOrder(
        "the strongest opinions, the inferred first",
        lambda rows: abs(rows["opinion"]) - 2 * rows["known"],
    ),
    stats=InferStats,
    written=InferWritten,
    node_bytes=170,
    example="""
    >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
    >>> few.infer.stream()["opinion"].round(6).tolist()
    [0.5, 0.5, -0.5]
    """,
)
