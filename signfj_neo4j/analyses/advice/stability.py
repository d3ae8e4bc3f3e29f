"""Tests how firm advice is, by repeating a choice with a random tenth of the ties left out."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from pydantic import Field

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import Integer
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.spec import Outcome
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.graph.model import Model
from signfj_neo4j.graph.steps import Step, cut_relationships, take_steps
from signfj_neo4j.model.advice.resampling import sample_ties
from signfj_neo4j.model.choices import Aggregation

MAX_RUNS = 1_000
STABLE = 0.5
"""Advice counts as stable if at least this share of it is chosen again."""
STABILITY = (
    "An estimate of how firm this row is: the share of the `stabilityRuns` that make the same "
    "choice again. It is null without such runs."
)
MEAN_STABILITY = (
    "The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`."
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
        return self.stability_runs > 0 or super().needs_key_order()

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # One run at a time holds a second graph, with its own system and solution.
        repeating = 200 * nodes + 60 * relationships if self.stability_runs else 0
        return super().estimate_extra_bytes(nodes, relationships) + repeating

    def list_needs(self) -> dict[str, Need]:
        is_asked = self.is_given("stability_runs") and self.stability_runs
        return super().list_needs() | ({"`stabilityRuns`": Need.LOCAL_EDGES} if is_asked else {})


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
        stubbornness = replace(context.model.stubbornness, lenient=True)
        repeats = np.zeros(len(chosen))
        for step in _sample_steps(config, context):
            with take_steps(context.graph, step) as (graph, _):
                again = set(_list_choices(choose(context.aside(Model(graph, stubbornness)))))
            repeats += [choice in again for choice in chosen]
        stability = repeats / runs
        if (mean := float(stability.mean())) < STABLE:
            context.notices.add(_describe_instability(mean, advice))
    rows, stats = {**advice.rows, "stability": stability}, {**advice.stats, "meanStability": mean}
    return replace(advice, rows=rows, stats=stats)


def _list_choices(advice: Outcome) -> list[frozenset[int]]:
    """List the node, or the pair of nodes, of each row."""
    ends = (advice.rows[end].tolist() for end in ("node", "source", "target") if end in advice.rows)
    return [frozenset(nodes) for nodes in zip(*ends, strict=True)]


def _sample_steps(config: StabilityConfig, context: Context) -> Iterator[Step]:
    graph, control, runs = context.local_graph, context.control, config.stability_runs
    by_pair = config.aggregation is not Aggregation.NONE
    samples = sample_ties(graph.signed, graph.nodes.ranks, config.random_seed, by_pair=by_pair)
    for run in range(runs):
        control.enter(f"stability run {run + 1} of {runs}")
        yield cut_relationships(next(samples))


def _describe_instability(mean: float, advice: Outcome) -> Notice:
    count, noun = len(advice.rows["rank"]), "node" if "node" in advice.rows else "pair"
    # It has no plain wording, because a report says this in its findings.
    return Notice(
        "unstableAdvice",
        f"The advice is not stable: without a random tenth of the ties, only {mean * count:.1f} of "
        f"the {format_count(count, noun)} would be chosen again, on average.",
        "It depends on details of the data, so rely only on the rows whose `stability` is high.",
    )
