"""The infer analysis works out every node's opinion from the few that are known.

A known node keeps its opinion. Every other node gets the weighted mean of its neighbours' opinions,
with those of its opponents negated.
"""

from dataclasses import replace
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.inferring import check_accuracy
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.solving import SolveConfig
from signfj_neo4j.calls.keys.types import Integer, OpinionProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import (
    DISTRIBUTION,
    SELECTED_NODE,
    MutateSummary,
    Node,
    SolveSummary,
    WriteSummary,
)
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.fitting.folds import shuffle_nodes
from signfj_neo4j.model.fitting.scoring import MAX_FOLDS
from signfj_neo4j.model.inference import cross_validate, infer


class InferConfig(OpinionKeys, SolveConfig):
    analyses_gaps = True

    def edge_options(self) -> EdgeOptions:
        return replace(super().edge_options(), opponent_factor=self.inference_factor())

    def resolve(self) -> dict[str, Any]:
        return super().resolve() | {"opponentFactor": self.inference_factor()}

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        return super().estimate_extra_bytes(nodes, relationships) + 24 * relationships


class InferStatsConfig(InferConfig):
    folds: Integer = Field(
        0,
        ge=0,
        le=MAX_FOLDS,
        description="The number of folds with which to test the inference, or 0 for no test. Each "
        "fold of the known opinions is hidden in turn, and inferred from the others.",
    )
    random_seed: Integer = Field(0, ge=0, description="The seed of the random folds.")

    def needs_key_order(self) -> bool:
        return self.folds > 0

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        return super().estimate_extra_bytes(nodes, relationships) + 50 * nodes * bool(self.folds)

    @model_validator(mode="after")
    def _check_folds(self) -> Self:
        if self.folds == 1:
            raise ConfigurationError(
                "folds: 1 would hide every known opinion at once. Pass 2 or more, or 0 for no test."
            )
        return self


class InferWriteConfig(WriteToleranceKeys, InferStatsConfig):
    write_property: OpinionProperty = Field(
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


class InferStats(SolveSummary):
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
    held_out_error: float | None = column(
        "An estimate of the inference's error: the mean distance, on [-1, 1], between a hidden "
        "opinion and what is inferred for it. It is null without `folds`."
    )
    held_out_sign_accuracy: float | None = column(
        "An estimate of the share of the hidden opinions, other than 0, whose sign is inferred "
        "correctly. It is null without `folds`."
    )
    baseline_sign_accuracy: float | None = column(
        "The share of those opinions that always guessing the commonest sign gets right. It is "
        "null without `folds`."
    )


class InferWritten(InferStats, WriteSummary):
    """The result of `infer.write`."""


class InferMutated(InferStats, MutateSummary):
    """The result of `infer.mutate`."""


def run(config: InferConfig, context: Context) -> Outcome:
    """Hold the known opinions fixed, and solve L z = 0 at every other node that reaches one."""
    stored = context.known_opinions
    opinions = infer(context.matrix, stored, context.solver).values
    if config.drop_missing or config.default_opinion is not None:
        key = "dropMissing" if config.drop_missing else "defaultOpinion"
        headline = f"infer works out the missing opinions, so `{key}` does not apply to it."
        context.notices.add(Notice("gapKeyUnused", headline))
    known, unreached = ~np.isnan(stored), np.isnan(opinions)
    known_count, unreached_count = int(np.count_nonzero(known)), int(np.count_nonzero(unreached))
    if unreached_count:
        headline = (
            f"{unreached_count:,} of {context.size:,} nodes can reach no node with a known "
            f"{quote_names([config.opinion_property])}, and stay without an opinion."
        )
        detail = ""
        if not known_count:
            detail = "If no opinion is known, camps finds two sides without any."
        elif config.orientation is not Orientation.UNDIRECTED:
            detail = "They count as neutral for the nodes that listen to them."
        context.notices.add(Notice("unreachedNodes", headline, detail))
    if known.all():
        headline = (
            f"Every node has {quote_names([config.opinion_property])}, so nothing was inferred."
        )
        detail = (
            "If a default was stored for unknown opinions, name a property that only the nodes "
            "with a known opinion have."
        )
        if config.opinion_item is not None:
            headline, detail = "Every voter voted on `opinionItem`, so nothing was inferred.", ""
        context.notices.add(Notice("nothingInferred", headline, detail))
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
            **_cross_validate(config, context),
        },
        distribution_values=opinions[~unreached],
        properties={"writeProperty": opinions},
    )


def _cross_validate(config: InferConfig, context: Context) -> dict[str, float | None]:
    """Hide each fold of the known opinions in turn, and score what is inferred for it."""
    if not (isinstance(config, InferStatsConfig) and config.folds):
        return dict.fromkeys(["heldOutError", "heldOutSignAccuracy", "baselineSignAccuracy"])
    stored, folds = context.known_opinions, config.folds
    known = shuffle_nodes(~np.isnan(stored), config.random_seed, context.graph.nodes.ranks)
    if len(known) < folds:
        raise DataError(
            f"There are too few known opinions for {folds} `folds`: {len(known):,} of "
            f"{context.size:,} nodes have {quote_names([config.opinion_property])}. Pass fewer "
            "folds, or store more opinions."
        )
    held_out = cross_validate(context.matrix, stored, known, folds, context.solver)
    if unreached := int(np.isnan(held_out.inferred).sum()):
        headline = (
            f"{unreached:,} of the {len(known):,} hidden opinions could not be inferred, since "
            "their nodes reach no other known one."
        )
        detail = "They count as a guess of 0, with the wrong sign."
        context.notices.add(Notice("unreachedHidden", headline, detail))
    right, baseline = held_out.score_signs()
    context.notices.add(*check_accuracy(right, baseline))
    return {
        "heldOutError": held_out.error,
        "heldOutSignAccuracy": right,
        "baselineSignAccuracy": baseline,
    }


SPEC = Spec(
    run,
    InferStatsConfig,
    InferWriteConfig,
    stream_config=InferConfig,
    row=InferredRow,
    row_order=RowOrder(
        "the strongest opinions, the inferred first",
        lambda rows: abs(rows["opinion"]) - 2 * rows["known"],
    ),
    stats=InferStats,
    written=InferWritten,
    mutated=InferMutated,
    node_bytes=170,
    ignores_scale=lambda *_: True,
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
