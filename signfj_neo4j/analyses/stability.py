"""Tests how firm advice is, by repeating a choice with a random tenth of the ties left out."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.config import Engine, OpinionConfig
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Integer
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.model.advice.resampling import sample_ties
from signfj_neo4j.model.choices import Aggregation

MAX_RUNS = 1_000
STABLE = 0.5
"""Advice counts as stable if at least this share of it is chosen again."""
STABILITY = (
    "An estimate of how firm this row is: the share of the `stabilityRuns` that choose the node "
    "again. It is null without such runs."
)
MEAN_STABILITY = (
    "The mean of the chosen nodes' `stability`, which is an estimate. It is null without "
    "`stabilityRuns`."
)


class StabilityConfig(OpinionConfig):
    """The keys of an analysis that can repeat its choice on samples of the ties."""

    stability_runs: Integer = Field(
        0,
        ge=0,
        le=MAX_RUNS,
        description="The number of times to repeat the choice, each without a random tenth of the "
        "ties, to estimate how firm it is.",
    )
    random_seed: Integer = Field(
        0,
        ge=0,
        description="The seed for random choices, such as the ties that stability runs leave out.",
    )

    def needs_key_order(self) -> bool:
        return self.stability_runs > 0

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # One run at a time holds a second graph, with its own system and solution.
        repeating = 200 * nodes + 60 * relationships if self.stability_runs else 0
        return super().estimate_extra_bytes(nodes, relationships) + repeating

    @model_validator(mode="after")
    def _check_runs(self) -> Self:
        if self.is_given("stability_runs") and self.stability_runs and self.engine is Engine.DASK:
            raise ConfigurationError(
                "`stabilityRuns` needs all relationships in one process. Leave it out, or pass "
                "engine: 'LOCAL'."
            )
        return self


def add_stability(
    config: StabilityConfig, context: Context, advice: Outcome, choose: Callable[[Context], Outcome]
) -> Outcome:
    """Add `stability` and `meanStability` to the `advice`, and tell if it is not stable.

    `choose` makes the same choice in another context.
    """
    chosen, runs = _list_choices(advice), config.stability_runs
    stability, mean = np.full(len(chosen), np.nan), None
    if runs and chosen:
        # With fewer ties, a node of stubbornness 0 may lose its last path to a stubborn one.
        stubbornness = replace(config.stubbornness_options(), lenient=True)
        repeats = np.zeros(len(chosen))
        for graph in _sample_graphs(config, context):
            with graph:
                again = set(_list_choices(choose(context.derive(graph, stubbornness))))
            repeats += [choice in again for choice in chosen]
            # The next graph is built only once this one is gone.
            del graph
        stability = repeats / runs
        if (mean := float(stability.mean())) < STABLE:
            context.notices.add(_describe_instability(mean, advice))
    rows, stats = {**advice.rows, "stability": stability}, {**advice.stats, "meanStability": mean}
    return replace(advice, rows=rows, stats=stats)


def _list_choices(advice: Outcome) -> list[frozenset[int]]:
    """List the node, or the pair of nodes, of each row."""
    ends = (advice.rows[end].tolist() for end in ("node", "source", "target") if end in advice.rows)
    return [frozenset(nodes) for nodes in zip(*ends, strict=True)]


def _sample_graphs(config: StabilityConfig, context: Context) -> Iterator[LocalGraph]:
    graph, control, runs = context.local_graph, context.control, config.stability_runs
    by_pair = config.aggregation is not Aggregation.NONE
    samples = sample_ties(graph.signed, graph.nodes.ranks, config.random_seed, by_pair=by_pair)
    for run in range(runs):
        control.enter(f"stability run {run + 1} of {runs}")
        yield graph.rebuild(next(samples), graph.edge_options, control)


def _describe_instability(mean: float, advice: Outcome) -> Notice:
    count, noun = len(advice.rows["rank"]), "node" if "node" in advice.rows else "pair"
    # It has no plain wording, because a report says this in its findings.
    return Notice(
        "unstableAdvice",
        f"The advice is not stable: without a random tenth of the ties, only {mean * count:.1f} of "
        f"the {format_count(count, noun)} would be chosen again, on average.",
        "It depends on details of the data, so rely only on the rows whose `stability` is high.",
    )
