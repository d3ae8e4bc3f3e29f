"""The rewire analysis greedily chooses relationships to add, remove or turn into friendships.

It lowers a measure or moves the overall opinion, and never writes its changes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from signfj_neo4j.analyses.advice.optimize import RepeatedChoiceConfig
from signfj_neo4j.analyses.advice.stability import (
    MEAN_STABILITY,
    STABILITY,
    add_stability,
)
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.types import (
    Integer,
    KeyType,
    OptionalLabel,
    OptionalNumber,
    one_of,
    to_list,
)
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import HEURISTIC, RANK, Node, OpinionSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.model.advice.greedy import choose_greedily
from signfj_neo4j.model.advice.inverse import MAX_DENSE_NODES
from signfj_neo4j.model.advice.objective import Objective, ObjectiveValue
from signfj_neo4j.model.advice.pairs import ACTIONS, MAX_NEW_PAIRS, Candidates, Pairs
from signfj_neo4j.model.advice.rewiring import Rewiring
from signfj_neo4j.model.arrays import MAX_MAGNITUDE, Vector
from signfj_neo4j.model.choices import Action, Goal
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System

_ACTIONS = KeyType("one or more of ADD, REMOVE, BEFRIEND", "str | Collection[str]", many=True)


class RewireMeasure(StrEnum):
    """The measures that rewire can move."""

    POLARIZATION = "polarization"
    DISAGREEMENT = "disagreement"
    INTERNAL_CONFLICT = "internalConflict"
    OVERALL_OPINION = "overallOpinion"


@dataclass(frozen=True)
class Aim:
    """Says what the changes are to achieve, and which are allowed."""

    measure: RewireMeasure
    goal: Goal
    actions: Sequence[Action] = (Action.ADD,)
    weight: float | None = None

    def get_added_weight(self, options: EdgeOptions) -> float:
        """Return the weight of each friendship that is added, on the stored scale."""
        top = options.weight_range[1] if options.weight_range else 1.0
        return top if self.weight is None else self.weight


class RewireConfig(RepeatedChoiceConfig):
    k: Integer = Field(
        10, ge=0, description="The most pairs of nodes whose relationship may be changed."
    )
    measure: Annotated[RewireMeasure, one_of(RewireMeasure)] = Field(
        RewireMeasure.POLARIZATION,
        description="The measure that is to be lowered, or overallOpinion to move the sum of the "
        "expressed opinions towards the goal.",
    )
    goal: Annotated[Goal, one_of(Goal)] = Field(
        Goal.MAX,
        description="Whether to raise (MAX) or lower (MIN) the overall opinion, if that is the "
        "measure. All other measures are lowered.",
    )
    actions: Annotated[
        list[Annotated[Action, one_of(Action)]], BeforeValidator(to_list), _ACTIONS
    ] = Field(
        [Action.ADD],
        min_length=1,
        description="The changes that are allowed. ADD joins two nodes that have a common "
        "neighbour, REMOVE cuts a pair's relationships, and BEFRIEND turns opponents into "
        "friends.",
    )
    weight: OptionalNumber = Field(
        None,
        ge=-MAX_MAGNITUDE,
        le=MAX_MAGNITUDE,
        description="The weight of each friendship that is added. By default it is 1, or the "
        "second end of weightRange.",
    )
    candidate_label: OptionalLabel = Field(
        None,
        description="Change only the pairs in which both nodes have this label. By default, any "
        "pair may be changed.",
    )

    @property
    def aim(self) -> Aim:
        """These keys as an `Aim`. `goal` counts only for the overall opinion."""
        goal = self.goal if self.measure is RewireMeasure.OVERALL_OPINION else Goal.MIN
        return Aim(self.measure, goal, self.actions, self.weight)

    @model_validator(mode="after")
    def _check_rewiring(self) -> Self:
        if self.is_given("goal") and self.goal is not self.aim.goal:
            raise ConfigurationError(
                f"rewire only lowers {self.measure}. Leave `goal` out, or pass "
                "measure: 'overallOpinion'."
            )
        if (
            self.audience_label or self.audience
        ) and self.measure is not RewireMeasure.OVERALL_OPINION:
            raise ConfigurationError(
                f"An audience has an overall opinion, but {self.measure} is a sum over the whole "
                f"graph. Leave `{'audience' if self.audience else 'audienceLabel'}` out, or pass "
                "measure: 'overallOpinion'."
            )
        if self.weight is not None and Action.ADD not in self.actions:
            raise ConfigurationError("`weight` applies only to a new tie. Add 'ADD' to `actions`.")
        self.check_tie_weight("weight", added := self.aim.get_added_weight(self.tie_options()))
        if not self.tie_options().to_model_scale(np.array([added]))[0] > 0:
            above = "the middle of `weightRange`" if self.weight_range else "0"
            raise ConfigurationError(
                f"A new friendship needs a positive weight. Give a `weight` above {above}."
            )
        return self

    def takes_vote_default(self) -> bool:
        return False

    def resolve(self) -> dict[str, Any]:
        return super().resolve() | {"goal": self.aim.goal.value}

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # This covers the candidate pairs, and the dense inverse or its cached columns.
        listing = 150 * min(nodes**2 // 2, MAX_NEW_PAIRS) + (
            40 * nodes**2 if nodes <= MAX_DENSE_NODES else 24 * 2**20
        )
        changing = 130 * relationships * (self.actions != [Action.ADD])
        return super().estimate_extra_bytes(nodes, relationships) + listing + changing


class RewiredRow(Record):
    rank: int = column(RANK)
    action: str = column("The change to make to the pair of nodes: ADD, REMOVE or BEFRIEND.")
    source: Node = column("The first node of the pair whose relationship is to change.")
    target: Node = column("The second node of the pair whose relationship is to change.")
    weight: float = column(
        "The weight between the two nodes after the change. It is on the scale of your own "
        "weights, so `whatIf` accepts it as it is."
    )
    value: float = column(
        "The value of the measure after the changes of this row and all earlier rows."
    )
    error_bound: float = column("A proven bound on the error of `value`.")
    stability: float | None = column(STABILITY)


class RewireStats(OpinionSummary):
    """The result of `rewire.stats`."""

    _headline = "measure", "chosen_count", "before", "after"

    measure: str = column("The name of the measure that was lowered or moved.")
    chosen_count: int = column("The number of pairs of nodes that were chosen.")
    before: float = column("The value of the measure before any change.")
    after: float = column("The value of the measure after all the chosen changes.")
    error_bounds: dict[str, float] = column("Proven bounds on the errors of `before` and `after`.")
    heuristic: bool = column(HEURISTIC)
    mean_stability: float | None = column(MEAN_STABILITY)


class _RewiredGraph:
    """The graph with the changes so far, built exactly as whatIf would build it from their rows."""

    def __init__(self, added_weight: float, context: Context) -> None:
        self._added_weight, self._context = added_weight, context
        self._graph = self._tried = context.local_graph

    def get_stored_weights(self, change: Pairs) -> Vector:
        """Return the weight that each pair has after its change, on the stored scale."""
        added = change.action == ACTIONS.index(Action.ADD)
        stored = self._graph.edge_options.to_stored_scale(change.weight)
        return np.where(added, self._added_weight, stored)

    def try_change(self, change: Pairs) -> System | None:
        """Build the system with one more change, or None if it has no unique equilibrium."""
        weight = self._graph.edge_options.to_model_scale(self.get_stored_weights(change))
        source, target = change.source.astype(np.int32), change.target.astype(np.int32)
        new = Edges(self._context.size, source, target, weight)
        self._tried = self._graph.with_signed(self._graph.signed.with_edges(new))
        try:
            return self._tried.get_system(self._context.model.stubbornness, self._context.control)
        except FaultError:
            return None

    def accept_change(self) -> None:
        """Make the change that was last tried the base of later ones."""
        self._graph = self._tried


def run(config: RewireConfig, context: Context) -> Outcome:
    """Choose the changes, and test how firm that choice is."""
    choose = partial(choose_rewiring, config, config.aim)
    outcome = add_stability(config, context, choose(context), choose)
    if config.on_votes and config.default_stubbornness is None and not config.stubbornness_property:
        headline = "rewire takes no susceptibility, so every voter has a stubbornness of 1."
        context.notices.add(Notice("paperModel", headline, "The answer then depends on `topK`."))
    if config.tie_options().sign_only and config.weight is not None and config.weight != 1:
        headline = "With signOnly, a new relationship counts as 1, whatever its `weight`."
        context.notices.add(Notice("weightUnused", headline))
    if config.k and not outcome.stats["chosenCount"]:
        headline = f"No change by {' or '.join(config.actions)} was found to help."
        detail = (
            "ADD needs two nodes that have a common neighbour but no relationship. `actions` may "
            "also hold REMOVE and BEFRIEND."
        )
        context.notices.add(Notice("noChange", headline, detail))
    return outcome


def choose_rewiring(config: RepeatedChoiceConfig, aim: Aim, context: Context) -> Outcome:
    """Change up to `k` pairs, each time the one that helps most. The report calls this too."""
    edges, solver = context.local_graph.edges, context.solver
    given = config.tie_options()
    added = aim.get_added_weight(given)
    rewired = _RewiredGraph(added, context)
    allowed = context.candidates
    audience = context.audience
    objective = Objective(aim.measure.value, aim.goal, audience)
    context.control.step(0, config.k + 1)
    start = ObjectiveValue(objective, context.system, context.internal, solver)
    context.check_measures(start.expressed, only=aim.measure.value)
    weight = 1.0 if given.sign_only else given.to_model_scale(np.array([added]))[0]
    heaviest = 1.0 if given.sign_only or given.weight_range else MAX_MAGNITUDE
    ties, factor = context.local_graph.ties, config.opponent_factor
    candidates = Candidates(ties, allowed, [*aim.actions], float(weight), heaviest, factor)
    options = Rewiring(edges, candidates, rewired.try_change, rewired.accept_change, solver)
    result = choose_greedily(options, start, config.k, solver, 2 * len(edges.weight))
    chosen = Pairs.concatenate([step.change for step in result.steps])
    return Outcome(
        rows={
            "rank": np.arange(1, len(chosen) + 1),
            "action": np.array([ACTIONS[code].value for code in chosen.action], object),
            "source": chosen.source,
            "target": chosen.target,
            "weight": rewired.get_stored_weights(chosen),
            "value": result.values[1:],
            "errorBound": result.errors[1:],
        },
        stats={"measure": aim.measure.value, **result.summarise("before", "after")},
    )


SPEC = Spec(
    run,
    RewireConfig,
    row=RewiredRow,
    stats=RewireStats,
    node_bytes=450,
    relationship_bytes=190,
    needs=Need.LOCAL_EDGES | Need.SYMMETRY | Need.FIXED_STUBBORNNESS,
    examples="""
    >>> path.rewire.stream()[["action", "source", "target"]].values.tolist()
    [['ADD', 0, 2]]

    >>> summary = path.rewire.stats()
    >>> summary.chosen_count, summary.after < summary.before
    (1, True)
    """,
)
