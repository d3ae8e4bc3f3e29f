"""The infer analysis works out every node's opinion from the few that are known.

A known node keeps its opinion. Every other node gets the weighted mean of its neighbours' opinions,
with those of its opponents negated.
"""

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.config import SolveConfig, StoredOpinionKeys, WriteKeys
from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.key_types import MarkProperty
from signfj_neo4j.calls.results import DISTRIBUTION, SELECTED_NODE, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.inference import infer


class InferConfig(StoredOpinionKeys, SolveConfig):
    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        return super().estimate_extra_bytes(nodes, relationships) + 24 * relationships


class InferWriteConfig(WriteKeys, InferConfig):
    write_property: MarkProperty = Field(
        "inferredOpinion",
        description="The node property to which each known or inferred opinion is written, on "
        "[-1, 1]. It is removed from nodes that get no opinion.",
    )


class InferredRow(Record):
    node: Node = column(SELECTED_NODE)
    opinion: float | None = column(
        "The node's known or inferred opinion, on [-1, 1]. It is null if the node reaches no node "
        "with a known opinion."
    )
    known: bool = column("Whether the node's opinion was stored, rather than inferred.")
    new_value: float | None = column(
        "The node's known or inferred opinion, on the scale of `opinionRange`."
    )
    error_bound: float = column("A proven bound on the numerical error of `opinion`.")


class InferStats(Summary):
    """The result of `infer.stats`."""

    _headline = "known_count", "inferred_count", "unreached_count"

    known_count: int = column("The number of nodes that have a stored opinion.")
    inferred_count: int = column("The number of nodes whose opinion was inferred.")
    unreached_count: int = column(
        "The number of nodes that get no opinion, because they reach no node with a known one."
    )
    distribution: dict[str, float] = column(
        f"The distribution of the known and inferred opinions: {DISTRIBUTION}"
    )
    error_bounds: dict[str, float] = column(
        "A bound on the error of every figure in `distribution`."
    )


class InferWritten(InferStats, WriteSummary):
    """The result of `infer.write`."""


def run(config: InferConfig, context: Context) -> Outcome:
    stored = context.known_opinions
    opinions = infer(context.graph.matrix, stored, context.solver)
    known, unreached = ~np.isnan(stored), np.isnan(opinions)
    known_count, unreached_count = int(np.count_nonzero(known)), int(np.count_nonzero(unreached))
    if unreached_count:
        warning = (
            f"{unreached_count:,} of {context.size:,} nodes can reach no node with a known "
            f"{quote_names([config.opinion_property])}, and stay without an opinion."
        )
        if not known_count:
            warning += " If no opinion is known, camps finds two sides without any."
        elif config.orientation is not Orientation.UNDIRECTED:
            warning += " They count as neutral for the nodes that listen to them."
        context.warnings.append(warning)
    if known.all():
        context.warnings.append(
            f"Every node has {quote_names([config.opinion_property])}, so nothing was inferred. "
            "If a default was stored for unknown opinions, name a property that only the nodes "
            "with a known opinion have."
        )
    return Outcome(
        rows={
            "node": np.arange(context.size),
            "opinion": opinions,
            "known": known,
            "newValue": to_stored_scale(opinions, config),
        },
        stats={
            "knownCount": known_count,
            "inferredCount": context.size - known_count - unreached_count,
            "unreachedCount": unreached_count,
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
    examples="""
    >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
    >>> few.infer.stream()["opinion"].round(6).tolist()
    [0.5, 0.5, -0.5]

    >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
    >>> few.infer.stats().inferred_count
    2

    >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
    >>> summary = few.infer.write()
    >>> few.nodes["inferredOpinion"].round(6).tolist()
    [0.5, 0.5, -0.5]
    """,
)
