"""optimize: the internal opinions whose change moves the overall opinion most."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from signfj_neo4j.calls.config import AudienceKeys, OpinionConfig, WriteKeys
from signfj_neo4j.calls.context import Context, to_stored_scale
from signfj_neo4j.calls.key_types import Group, Mark, MaybeInput, MaybeNumber, Whole, one_of
from signfj_neo4j.calls.results import ERROR_BOUNDS, Node, Summary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import faults
from signfj_neo4j.model.advice import persuasion
from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.model.certify.bounds import bounded_sum
from signfj_neo4j.model.certify.task import Solution, Task
from signfj_neo4j.model.choices import Goal, Strategy


class ChoiceConfig(AudienceKeys, OpinionConfig):
    """The keys of the analyses that choose nodes in order to move the overall opinion."""

    k: Whole = Field(10, ge=0, description="The most nodes to choose.")
    goal: Annotated[Goal, one_of(Goal)] = Field(
        Goal.MAX, description="Whether to raise or to lower the overall opinion."
    )
    candidate_label: Group = Field(None, description="Only nodes with this label may be chosen.")


class OptimizeConfig(ChoiceConfig):
    strategy: Annotated[Strategy, one_of(Strategy)] = Field(
        Strategy.OPTIMAL, description="The optimum, or a baseline to compare it with."
    )
    random_seed: Whole = Field(0, ge=0, description="Seeds the RANDOM baseline.")
    budget: MaybeNumber = Field(
        None, ge=0, description="In place of k: the most to spend on cost times change of opinion."
    )
    cost_property: MaybeInput = Field(
        None, description="The cost of moving a node's opinion by 1 on [-1, 1]. 1, if not given."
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


class RankKeys(WriteKeys):
    rank_property: Mark = Field("chosenRank", description="Gets each chosen node's rank, from 1.")


class OptimizeWriteConfig(RankKeys, OptimizeConfig):
    write_property: Mark = Field("chosenOpinion", description="Gets its new opinion, on [-1, 1].")


class ChosenRow(Record):
    rank: int = column("Its place in the order of choice, from 1.")
    node: Node = column("A chosen node.")
    old_opinion: float = column("What it believes, on [-1, 1].")
    new_opinion: float = column("What it should believe, on [-1, 1].")
    gain: float = column("How far that moves the overall opinion towards the goal.")
    overall_opinion: float = column("The overall opinion after this and all earlier rows.")
    new_value: float = column("The new opinion on the scale of `opinionRange`.")
    error_bound: float = column("Neither `gain` nor `overallOpinion` is off by more.")


class ChoiceStats(Summary):
    """The columns of the analyses that choose nodes in order to move the overall opinion."""

    _headline = "chosen_count", "overall_opinion_before", "overall_opinion_after"

    chosen_count: int = column("How many nodes were chosen.")
    overall_opinion_before: float = column("The overall opinion as things are.")
    overall_opinion_after: float = column("The overall opinion once the chosen nodes have changed.")


class OptimizeStats(ChoiceStats):
    """The result of `optimize.stats`."""

    optimality_gap: float = column("No other choice gains more than this beyond ours.")
    error_bounds: dict[str, float] = column(ERROR_BOUNDS)


class OptimizeWritten(OptimizeStats, WriteSummary):
    """The result of `optimize.write`."""


class Persuasion:
    """The problem that a configuration poses: `task` finds h, and `choose` the nodes."""

    def __init__(self, config: OptimizeConfig, context: Context) -> None:
        self._config, self._context = config, context
        self._internal = context.internal
        self._audience = context.label_mask("audienceLabel", config.audience_label)
        self._allowed = context.label_mask("candidateLabel", config.candidate_label)
        self._k = min(config.k, int(self._allowed.sum()))
        self._costs = np.broadcast_to(1.0, context.size)
        if config.cost_property:
            way_out = "Set it on them, or leave them out with `candidateLabel`."
            # Only the candidates' costs are looked at.
            costs = np.where(self._allowed, context.graph.nodes.values[config.cost_property], 1.0)
            self._costs = faults.read_amounts(costs, config.cost_property, None, way_out)

    def task(self) -> Task:
        return Task(self._audience.astype(np.float64), transposed=True, epsilon_of=self._gap)

    def choose(self, centrality: Solution, expressed: Solution | None) -> Outcome:
        config, s, h = self._config, self._internal, centrality.values
        if config.budget is None:
            choice = persuasion.choose_best(centrality, s, config.goal, self._k, self._allowed)
        else:
            choice = persuasion.choose_within_budget(
                centrality, s, config.goal, config.budget, self._costs, self._allowed
            )
        gap = self._gap(centrality)
        if config.strategy is not Strategy.OPTIMAL:
            optimum = choice.gains.sum()
            choice = persuasion.choose_baseline(self._by_rule(expressed), h, s, config.goal)
            gap += max(float(optimum - choice.gains.sum()), 0.0)
        before = (
            bounded_sum(expressed.values[self._audience], expressed.bounds.total)
            if expressed
            else persuasion.compute_overall_opinion(centrality, s)
        )
        so_far, errors = persuasion.accumulate_gains(
            before, choice, s, config.goal, centrality.bounds.node
        )
        after = (float(so_far[-1]), float(errors[-1])) if len(so_far) else before
        rank = np.arange(1, len(choice.nodes) + 1)
        return Outcome(
            rows={
                "rank": rank,
                "node": choice.nodes,
                "oldOpinion": s[choice.nodes],
                "newOpinion": choice.opinions,
                "gain": choice.gains,
                "overallOpinion": so_far,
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
            marks={"rankProperty": rank, "writeProperty": choice.opinions},
        )

    def _gap(self, centrality: Solution) -> float:
        if self._config.budget is None:
            return persuasion.bound_optimality_gap(self._k, centrality.bounds.node)
        costs = self._costs[self._allowed]
        return persuasion.bound_budget_gap(self._config.budget, costs, centrality.bounds.node)

    def _by_rule(self, expressed: Solution | None) -> Integers:
        """The nodes that a baseline takes."""
        solved = self._config.strategy is Strategy.LOWEST_EXPRESSED
        error = expressed.bounds.node if expressed and solved else 0.0
        nodes = np.flatnonzero(self._allowed)
        return nodes[rank_within_bounds(self._scores(expressed)[nodes], error, self._k)]

    def _scores(self, expressed: Solution | None) -> Vector:
        config = self._config
        match config.strategy:
            case Strategy.RANDOM:
                # A stream of its own: opinions may have been drawn with the same seed.
                return np.random.default_rng([config.random_seed, 3]).random(self._context.size)
            case Strategy.TRUST:
                return self._context.system.trust(self._context.control)
            case Strategy.LOWEST_INTERNAL:
                return -config.goal.sign * self._internal
            case _:
                assert expressed
                return -config.goal.sign * expressed.values


def run(config: OptimizeConfig, context: Context) -> Outcome:
    problem = Persuasion(config, context)
    tasks = [problem.task()]
    if config.strategy is Strategy.LOWEST_EXPRESSED:
        tasks.append(Task(context.internal))
    centrality, *expressed = context.solver.solve(context.system, *tasks)
    return problem.choose(centrality, expressed[0] if expressed else None)


SPEC = Spec(
    run,
    OptimizeConfig,
    OptimizeWriteConfig,
    row=ChosenRow,
    stats=OptimizeStats,
    written=OptimizeWritten,
    node_bytes=24,
    example="""
    >>> path.optimize.stream(k=1)[["node", "newOpinion", "gain"]].round(6).values.tolist()
    [[1.0, 1.0, 0.5]]
    """,
)
