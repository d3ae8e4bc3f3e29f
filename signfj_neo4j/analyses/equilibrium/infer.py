"""The infer analysis works out every node's opinion from the few that are known.

A known node keeps its opinion. Every other node gets the weighted mean of its neighbours' opinions,
with those of its opponents negated.
"""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.keys.opinions import StoredOpinionKeys
from signfj_neo4j.calls.keys.solving import SolveConfig
from signfj_neo4j.calls.keys.types import Integer, OpinionProperty
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import DISTRIBUTION, SELECTED_NODE, Node, SolveSummary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import format_share, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.fitting.folds import shuffle_nodes
from signfj_neo4j.model.fitting.scoring import MAX_FOLDS
from signfj_neo4j.model.inference import infer


class InferConfig(StoredOpinionKeys, SolveConfig):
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


def run(config: InferConfig, context: Context) -> Outcome:
    """Hold the known opinions fixed, and solve L z = 0 at every other node that reaches one."""
    stored = context.known_opinions
    opinions = infer(context.matrix, stored, context.solver)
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
    error = accuracy = baseline = None
    if isinstance(config, InferStatsConfig) and config.folds:
        truth, inferred = _infer_hidden(config, context)
        if unreached := int(np.isnan(inferred).sum()):
            headline = (
                f"{unreached:,} of the {len(truth):,} hidden opinions could not be inferred, since "
                "their nodes reach no other known one."
            )
            detail = "They count as a guess of 0, with the wrong sign."
            context.notices.add(Notice("unreachedHidden", headline, detail))
        # A guess that the error bound cannot tell from 0 has no sign.
        guess = np.where(np.abs(inferred) > context.solver.error_bound, inferred, 0.0)
        error, signs = float(np.abs(guess - truth).mean()), np.sign(truth[truth != 0])
        if len(signs):
            accuracy = float(np.mean(np.sign(guess[truth != 0]) == signs))
            baseline = float(max(np.mean(signs > 0), np.mean(signs < 0)))
            if accuracy <= baseline < 1:
                headline = (
                    f"The inference gets {format_share(accuracy)} of the hidden signs right, and "
                    f"always guessing the commonest sign gets {format_share(baseline)}."
                )
                detail = "So these ties give no evidence of which side a node is on."
                context.notices.add(Notice("noBetterThanGuessing", headline, detail))
    return {
        "heldOutError": error,
        "heldOutSignAccuracy": accuracy,
        "baselineSignAccuracy": baseline,
    }


def _infer_hidden(config: InferStatsConfig, context: Context) -> tuple[Vector, Vector]:
    """Return the known opinions, and what is inferred for each while its fold is hidden."""
    stored, folds = context.known_opinions, config.folds
    known = shuffle_nodes(~np.isnan(stored), config.random_seed, context.graph.nodes.ranks)
    if len(known) < folds:
        raise DataError(
            f"There are too few known opinions for {folds} `folds`: {len(known):,} of "
            f"{context.size:,} nodes have {quote_names([config.opinion_property])}. Pass fewer "
            "folds, or store more opinions."
        )
    inferred = np.full(context.size, np.nan)
    for fold in range(folds):
        context.control.enter(f"fold {fold + 1} of {folds}")
        hidden, others = known[fold::folds], stored.copy()
        others[hidden] = np.nan
        inferred[hidden] = infer(context.matrix, others, context.solver)[hidden]
    return stored[known], inferred[known]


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
