"""The optimize analysis chooses the internal opinions to change, to move the overall opinion most.

The overall opinion is hᵀs, where h is the structure centrality. So each node's gain is independent
of the others', and taking the largest gains is optimal.
"""

from functools import partial
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.analyses.advice.stability import (
    MEAN_STABILITY,
    STABILITY,
    StabilityConfig,
    add_stability,
)
from signfj_neo4j.analyses.people import CountPeopleKeys, ShiftColumns, ShiftRow, count_persuaded
from signfj_neo4j.calls.context import Context, to_advice_scale, to_stored_scale
from signfj_neo4j.calls.keys.opinions import ADVICE_SCALE, OpinionConfig
from signfj_neo4j.calls.keys.subsets import AudienceKeys, CandidateKeys
from signfj_neo4j.calls.keys.types import (
    AdviceProperty,
    Integer,
    OptionalInputProperty,
    OptionalNumber,
    RankProperty,
    one_of,
)
from signfj_neo4j.calls.keys.writing import MarkKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import (
    ERROR_BOUNDS,
    RANK,
    MutateSummary,
    Node,
    OpinionSummary,
    WriteSummary,
)
from signfj_neo4j.calls.spec import Outcome, Spec, has_susceptibility
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import faults
from signfj_neo4j.model.advice import persuasion
from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.certify.task import Solution, Task
from signfj_neo4j.model.choices import Goal, Strategy


class ChoiceConfig(CandidateKeys, AudienceKeys, OpinionConfig):
    """The keys of the analyses that choose nodes in order to move the overall opinion."""

    k: Integer = Field(
        10,
        ge=0,
        description="The most nodes to choose. Fewer are chosen if no other node would help.",
    )
    goal: Annotated[Goal, one_of(Goal)] = Field(
        Goal.MAX,
        description="Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum "
        "of the expressed opinions.",
    )


class RepeatedChoiceConfig(StabilityConfig, ChoiceConfig):
    """The keys of an analysis that chooses nodes, and can repeat that choice."""


class CountedChoiceConfig(CountPeopleKeys, RepeatedChoiceConfig):
    """The keys of such an analysis that can also count whom its choice wins over."""


class OptimizeConfig(ChoiceConfig):
    strategy: Annotated[Strategy, one_of(Strategy)] = Field(
        Strategy.OPTIMAL,
        description="How to choose the nodes to persuade. OPTIMAL makes the best choice, and the "
        "others are simple baselines to compare it with.",
    )
    random_seed: Integer = Field(
        0, ge=0, description="The seed for random choices, such as those of the RANDOM strategy."
    )
    budget: OptionalNumber = Field(
        None,
        ge=0,
        description="The most to spend on persuasion, in place of choosing k nodes. Persuading a "
        "node takes its cost times the change in its internal opinion.",
    )
    cost_property: OptionalInputProperty = Field(
        None,
        description="The node property that holds the cost of moving the node's internal opinion "
        "by 1, on [-1, 1]. It needs a budget. By default, every cost is 1.",
    )

    @model_validator(mode="after")
    def _check_budget(self) -> Self:
        if self.budget is None and self.cost_property is not None:
            raise ConfigurationError("`costProperty` needs a `budget` to spend. Pass one.")
        if self.budget is not None and self.is_given("k"):
            raise ConfigurationError("`budget` takes the place of `k`. Pass only one of them.")
        if self.budget is not None and self.strategy is not Strategy.OPTIMAL:
            raise ConfigurationError(
                f"strategy: '{self.strategy}' chooses k nodes and cannot spend a `budget`. "
                "Pass `k`, or leave `strategy` out."
            )
        return self

    def resolve(self) -> dict[str, Any]:
        return super().resolve() | ({} if self.budget is None else {"k": None})


class RankKeys(MarkKeys):
    rank_property: RankProperty = Field(
        "chosenRank",
        description="The node property to which each chosen node's rank is written, starting at "
        "1. It is removed from the other selected nodes.",
    )


class RepeatedOptimizeConfig(CountedChoiceConfig, OptimizeConfig):
    """The keys of an analysis that chooses whom to persuade, and can repeat that choice."""


class OptimizeWriteConfig(RankKeys, RepeatedOptimizeConfig):
    write_property: AdviceProperty = Field(
        "chosenOpinion",
        description="The node property to which each chosen node's new internal opinion is "
        f"written. {ADVICE_SCALE} It is removed from the other selected nodes.",
    )


class _ChosenColumns(Record):
    rank: int = column(RANK)
    node: Node = column("The node to persuade.")
    old_opinion: float = column("The node's present internal opinion, on [-1, 1].")
    new_opinion: float = column(
        "The internal opinion that the node should be persuaded to hold, on [-1, 1]."
    )
    gain: float = column("How far persuading this node moves the overall opinion towards the goal.")
    overall_opinion: float = column(
        "The sum of the expressed opinions, once the nodes of this row and all earlier rows are "
        "persuaded."
    )
    new_value: float = column("The node's new internal opinion, on the scale of `opinionRange`.")
    error_bound: float = column("A proven bound on the errors of `gain` and `overallOpinion`.")
    stability: float | None = column(STABILITY)


class ChosenRow(ShiftRow, _ChosenColumns):
    """A row of `optimize.stream`."""


class ChoiceStats(ShiftColumns, OpinionSummary):
    """The columns of the analyses that choose nodes in order to move the overall opinion."""

    _headline = "chosen_count", "overall_opinion_before", "overall_opinion_after"

    chosen_count: int = column("The number of nodes that were chosen.")
    overall_opinion_before: float = column("The sum of the expressed opinions before any change.")
    overall_opinion_after: float = column(
        "The sum of the expressed opinions once all chosen nodes have changed."
    )


class OptimizeStats(ChoiceStats):
    """The result of `optimize.stats`."""

    optimality_gap: float = column(
        "A proven bound on how much more the best possible choice of nodes could gain than this "
        "choice."
    )
    error_bounds: dict[str, float] = column(ERROR_BOUNDS)
    mean_stability: float | None = column(MEAN_STABILITY)


class OptimizeWritten(OptimizeStats, WriteSummary):
    """The result of `optimize.write`."""


class OptimizeMutated(OptimizeStats, MutateSummary):
    """The result of `optimize.mutate`."""


class Persuasion:
    """Chooses the nodes to persuade, in two steps so that callers can share the solve.

    Solve `task` to get the centrality h, and pass the solution to `choose`.
    """

    def __init__(self, config: OptimizeConfig, context: Context) -> None:
        self._config, self._context = config, context
        self._internal = context.internal
        self._audience, self._candidates = context.audience, context.candidates
        # The sizes of h sum to at most that of the audience, so inference moves no hᵀs by more.
        self._drift = context.solver.opinion_error * int(self._audience.sum())
        self._k = min(config.k, int(self._candidates.sum()))
        self._costs = np.broadcast_to(1.0, context.size)
        if config.cost_property:
            remedy = "Set it on them, or leave them out with `candidateLabel`."
            # Only the candidates' costs are looked at.
            costs = np.where(
                self._candidates, context.graph.nodes.values[config.cost_property], 1.0
            )
            self._costs = faults.read_amounts(costs, config.cost_property, None, remedy)

    def task(self) -> Task:
        """Make the task that solves for h, until the optimality gap is within `epsilon`."""
        return Task(self._audience.astype(np.float64), transposed=True, epsilon_of=self._bound_gap)

    def choose(self, centrality: Solution, expressed: Solution | None) -> Outcome:
        """Choose the nodes by the configured strategy, and bound the errors of the result.

        Args:
            centrality: The solution of `task`.
            expressed: The expressed opinions, if known. Only LOWEST_EXPRESSED needs them.
        """
        config, s, h = self._config, self._internal, centrality.values
        if config.budget is None:
            choice = persuasion.choose_best(centrality, s, config.goal, self._k, self._candidates)
        else:
            choice = persuasion.choose_within_budget(
                centrality, s, config.goal, config.budget, self._costs, self._candidates
            )
        gap = self._bound_gap(centrality)
        if config.strategy is not Strategy.OPTIMAL:
            optimum = choice.gains.sum()
            choice = persuasion.choose_baseline(
                self._choose_by_baseline(expressed), h, s, config.goal
            )
            gap += max(float(optimum - choice.gains.sum()), 0.0)
        total, error = (
            sum_with_bound(expressed.values[self._audience], expressed.bounds.total)
            if expressed
            else persuasion.compute_overall_opinion(centrality, s)
        )
        before = total, error + self._drift
        overall, errors = persuasion.accumulate_gains(
            before, choice, s, config.goal, centrality.bounds.node
        )
        after = (float(overall[-1]), float(errors[-1])) if len(overall) else before
        rank = np.arange(1, len(choice.nodes) + 1)
        return Outcome(
            rows={
                "rank": rank,
                "node": choice.nodes,
                "oldOpinion": s[choice.nodes],
                "newOpinion": choice.opinions,
                "gain": choice.gains,
                "overallOpinion": overall,
                "newValue": to_stored_scale(choice.opinions, config),
                "errorBound": errors,
            },
            stats={
                "chosenCount": len(rank),
                "overallOpinionBefore": before[0],
                "overallOpinionAfter": after[0],
                "optimalityGap": gap,
                "errorBounds": {"overallOpinionBefore": before[1], "overallOpinionAfter": after[1]},
            },
            marks={"rankProperty": rank, "writeProperty": to_advice_scale(choice.opinions, config)},
        )

    def _bound_gap(self, centrality: Solution) -> float:
        budget, error = self._config.budget, centrality.bounds.node
        if budget is None:
            return persuasion.bound_optimality_gap(self._k, error) + 4 * self._drift
        costs = self._costs[self._candidates]
        return persuasion.bound_budget_gap(budget, costs, error) + 4 * self._drift

    def _choose_by_baseline(self, expressed: Solution | None) -> Integers:
        solved = self._config.strategy is Strategy.LOWEST_EXPRESSED
        error = expressed.bounds.node if expressed and solved else 0.0
        nodes = np.flatnonzero(self._candidates)
        return nodes[rank_within_bounds(self._score_by_baseline(expressed)[nodes], error, self._k)]

    def _score_by_baseline(self, expressed: Solution | None) -> Vector:
        config = self._config
        match config.strategy:
            case Strategy.RANDOM:
                # Use a separate random stream, as the opinions may have come from the same seed.
                return np.random.default_rng([config.random_seed, 3]).random(self._context.size)
            case Strategy.TRUST:
                return self._context.system.compute_trust(self._context.control)
            case Strategy.LOWEST_INTERNAL:
                return -config.goal.sign * self._internal
            case _:
                assert expressed
                return -config.goal.sign * expressed.values


def run(config: RepeatedOptimizeConfig, context: Context) -> Outcome:
    """Choose the internal opinions to change. Moving sᵢ by d moves the overall opinion by hᵢ d."""
    advice = choose_whom_to_persuade(config, context)
    context.check_opinions()
    context.check_advice(advice.rows["node"], advice.rows["gain"])
    advice = count_persuaded(config, config.goal, context, advice, by_row=context.mode == "stream")
    return add_stability(config, context, advice, partial(choose_whom_to_persuade, config))


def choose_whom_to_persuade(config: OptimizeConfig, context: Context) -> Outcome:
    """Solve for the centrality, and choose the nodes by the configured strategy."""
    problem = Persuasion(config, context)
    tasks = [problem.task()]
    if config.strategy is Strategy.LOWEST_EXPRESSED:
        tasks.append(Task(context.internal))
    centrality, *expressed = context.solver.solve(context.system, *tasks)
    return problem.choose(centrality, expressed[0] if expressed else None)


SPEC = Spec(
    run,
    RepeatedOptimizeConfig,
    OptimizeWriteConfig,
    row=ChosenRow,
    stats=OptimizeStats,
    written=OptimizeWritten,
    mutated=OptimizeMutated,
    node_bytes=24,
    ignores_scale=has_susceptibility,
    needs=Need.NOTHING,
    examples="""
    >>> path.optimize.stream(k=1)[["node", "newOpinion", "gain"]].round(6).values.tolist()
    [[1.0, 1.0, 0.5]]

    >>> summary = path.optimize.stats(k=1)
    >>> round(summary.overall_opinion_before, 6), round(summary.overall_opinion_after, 6)
    (0.75, 1.25)

    >>> summary = path.optimize.write(k=1)
    >>> path.nodes["chosenOpinion"].dropna().to_dict()
    {1: 1.0}
    """,
)
