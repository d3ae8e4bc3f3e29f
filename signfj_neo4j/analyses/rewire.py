"""rewire: which ties to add, remove or mend. It never writes."""

from enum import StrEnum
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from signfj_neo4j.calls.config import OpinionConfig
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import Group, KeyType, MaybeNumber, Whole, one_of, to_list
from signfj_neo4j.calls.results import HEURISTIC, Node, Summary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.model.advice.greedy import choose_greedily
from signfj_neo4j.model.advice.inverse import DENSE
from signfj_neo4j.model.advice.objective import Objective, ObjectiveValue
from signfj_neo4j.model.advice.pairs import ACTIONS, MOST_NEW, Candidates, Pairs
from signfj_neo4j.model.advice.rewiring import Rewiring
from signfj_neo4j.model.arrays import LARGEST, Vector
from signfj_neo4j.model.choices import Action, Goal, Orientation
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System

_CAVEAT = "The changes are heuristic, and others may do better. The measure's values are certified."
_ACTIONS = KeyType("one or more of ADD, REMOVE, BEFRIEND", "str | Collection[str]", many=True)


class Aim(StrEnum):
    POLARIZATION = "polarization"
    DISAGREEMENT = "disagreement"
    INTERNAL_CONFLICT = "internalConflict"
    OVERALL_OPINION = "overallOpinion"


class RewireConfig(OpinionConfig):
    k: Whole = Field(10, ge=0, description="The most pairs whose tie may change.")
    measure: Annotated[Aim, one_of(Aim)] = Field(
        Aim.POLARIZATION, description="What to lower, or the overall opinion to move."
    )
    goal: Annotated[Goal, one_of(Goal)] = Field(
        Goal.MAX, description="Raise or lower the overall opinion. Other measures are lowered."
    )
    actions: Annotated[
        list[Annotated[Action, one_of(Action)]], BeforeValidator(to_list), _ACTIONS
    ] = Field([Action.ADD], min_length=1, description="Any of ADD, REMOVE and BEFRIEND.")
    weight: MaybeNumber = Field(
        None,
        ge=-LARGEST,
        le=LARGEST,
        description="That of a new friendship. 1, or the top of weightRange, if not given.",
    )
    candidate_label: Group = Field(None, description="Only ties between these nodes may change.")

    @property
    def way(self) -> Goal:
        return self.goal if self.measure is Aim.OVERALL_OPINION else Goal.MIN

    @property
    def friendship(self) -> float:
        """The weight of a new tie, on the stored scale."""
        top = self.weight_range[1] if self.weight_range else 1.0
        return top if self.weight is None else self.weight

    @model_validator(mode="after")
    def _check_rewiring(self) -> Self:
        if (
            self.orientation is not Orientation.UNDIRECTED
            or self.stubbornness_options().susceptible
        ):
            key = (
                "susceptibility" if self.stubbornness_options().susceptible else "an `orientation`"
            )
            raise ConfigurationError(
                f"rewire needs an undirected graph whose stubbornness stays as ties change, so it "
                f"cannot take {key}. Leave that out, and try its rows in whatIf, which can."
            )
        if self.is_given("goal") and self.goal is not self.way:
            raise ConfigurationError(
                f"rewire only lowers {self.measure}. Leave `goal` out, or pass "
                "measure: 'overallOpinion'."
            )
        if self.weight is not None and Action.ADD not in self.actions:
            raise ConfigurationError("`weight` is that of a new tie. Add 'ADD' to `actions`.")
        self.check_weight("weight", self.friendship)
        if not self.edge_options().to_model_scale(np.array([self.friendship]))[0] > 0:
            above = "the middle of `weightRange`" if self.weight_range else "0"
            raise ConfigurationError(f"`weight` is that of a friendship. Give one above {above}.")
        return self

    def resolve(self) -> dict[str, Any]:
        return super().resolve() | {"goal": self.way.value}

    def extra_bytes(self, nodes: int, relationships: int) -> int:
        # The pairs that are listed, and the inverse or the columns of it that are kept.
        listing = 150 * min(nodes**2 // 2, MOST_NEW) + (
            40 * nodes**2 if nodes <= DENSE else 3 << 23
        )
        changing = 130 * relationships * (self.actions != [Action.ADD])
        return super().extra_bytes(nodes, relationships) + listing + changing


class RewiredRow(Record):
    rank: int = column("Its place in the order of choice, from 1.")
    action: str = column("ADD, REMOVE or BEFRIEND.")
    source: Node = column("One end of the pair.")
    target: Node = column("The other end.")
    weight: float = column("What the pair has afterwards, as `whatIf` takes it.")
    value: float = column("The measure after this and all earlier rows.")
    error_bound: float = column("The most that this is off.")


class RewireStats(Summary):
    """The result of `rewire.stats`."""

    _headline = "measure", "chosen_count", "before", "after"

    measure: str = column("What was moved.")
    chosen_count: int = column("How many pairs were chosen.")
    before: float = column("The measure as things are.")
    after: float = column("The measure after all the changes.")
    error_bounds: dict[str, float] = column("For `before` and `after`.")
    heuristic: bool = column(HEURISTIC)


class _Draft:
    """The graph with the changes so far, made just as whatIf would make it of their rows."""

    def __init__(self, config: RewireConfig, context: Context) -> None:
        self._config, self._context = config, context
        self._graph = self._tried = context.local_graph

    def stored(self, change: Pairs) -> Vector:
        added = change.action == ACTIONS.index(Action.ADD)
        return np.where(
            added, self._config.friendship, self._graph.edge_options.to_stored_scale(change.weight)
        )

    def changed(self, change: Pairs) -> System | None:
        weight = self._graph.edge_options.to_model_scale(self.stored(change))
        source, target = change.source.astype(np.int32), change.target.astype(np.int32)
        new = Edges(self._context.size, source, target, weight)
        self._tried = self._graph.with_edges(new, self._context.control)
        try:
            return self._tried.system(self._config.stubbornness_options(), self._context.control)
        except FaultError:
            return None

    def keep(self) -> None:
        self._graph = self._tried


def run(config: RewireConfig, context: Context) -> Outcome:
    outcome = choose_rewiring(config, context)
    if config.sign_only and config.weight is not None and config.weight != 1:
        context.warnings.append("With signOnly a new tie counts as 1, whatever its `weight`.")
    if config.k and not outcome.stats["chosenCount"]:
        context.warnings.append(
            f"No change by {' or '.join(config.actions)} was found to help. ADD needs two nodes "
            "with a common neighbour and no tie, and `actions` may also hold REMOVE and BEFRIEND."
        )
    return outcome


def choose_rewiring(config: RewireConfig, context: Context) -> Outcome:
    edges, solver, draft = context.local_graph.edges, context.solver, _Draft(config, context)
    allowed = context.label_mask("candidateLabel", config.candidate_label)
    objective = Objective(config.measure.value, config.way)
    context.control.step(0, config.k + 1)
    now = ObjectiveValue(objective, context.system, context.internal, solver)
    weight = (
        1.0
        if config.sign_only
        else config.edge_options().to_model_scale(np.array([config.friendship]))[0]
    )
    heaviest = 1.0 if config.sign_only or config.weight_range else LARGEST
    candidates = Candidates(edges, allowed, config.actions, float(weight), heaviest)
    options = Rewiring(edges, candidates, draft.changed, draft.keep, solver)
    course = choose_greedily(options, now, config.k, solver, 2 * len(edges.weight))
    chosen = Pairs.joined([step.change for step in course.steps])
    return Outcome(
        rows={
            "rank": np.arange(1, len(chosen) + 1),
            "action": np.array([ACTIONS[code].value for code in chosen.action], object),
            "source": chosen.source,
            "target": chosen.target,
            "weight": draft.stored(chosen),
            "value": course.values[1:],
            "errorBound": course.errors[1:],
        },
        stats={"measure": config.measure.value, **course.summary("before", "after")},
    )


SPEC = Spec(
    run,
    RewireConfig,
    row=RewiredRow,
    stats=RewireStats,
    node_bytes=450,
    relationship_bytes=190,
    caveat=_CAVEAT,
    example="""
    >>> path.rewire.stream()[["action", "source", "target"]].values.tolist()
    [['ADD', 0, 2]]
    """,
)
