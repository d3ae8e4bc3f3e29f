"""report: all that a report shows, from one read. It has no procedure."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Self, TypeVar, cast

import numpy as np
from pydantic import Field, model_validator
from scipy import sparse

from signfj_neo4j.analyses import leaders, rewire
from signfj_neo4j.analyses.measures import GroupKeys, check_groups_are_local, read_groups
from signfj_neo4j.analyses.optimize import ChoiceConfig, OptimizeConfig, Persuasion
from signfj_neo4j.calls.config import Engine, Keys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.key_types import MaybeName, Whole
from signfj_neo4j.calls.results import Node
from signfj_neo4j.calls.spec import OpinionUse, Outcome, Spec
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import AccuracyError
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import Integers, Vector, find_top
from signfj_neo4j.model.camps.chance import estimate_chance_balance
from signfj_neo4j.model.camps.split import Camps, find_camps
from signfj_neo4j.model.certify.task import Solution, Task
from signfj_neo4j.model.choices import Orientation, Strategy
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import Measures, MeasureSolve, measure_all
from signfj_neo4j.model.neighbourhood import Neighbourhood, sample_camps

_Keys = TypeVar("_Keys", bound=Keys)

LARGEST_SEARCH = 5_000_000
"""Beyond so many nodes and relationships, camps, leaders and rewiring are left to their calls."""
_MOST_STEPS, _MOST_DRAWN, _MOST_LISTED = 10, 500, 1_000


class ReportConfig(GroupKeys, OptimizeConfig):
    k: Whole = Field(
        10,
        ge=0,
        le=_MOST_LISTED,
        description=f"How many to persuade; and up to {_MOST_STEPS}, to recruit and to introduce.",
    )
    name_property: MaybeName = Field(
        None, description="What the page calls people. Without it, `name`, `id` or the like."
    )

    def finds_camps(self) -> bool:
        return self.engine is Engine.LOCAL

    def needs_opinions(self) -> bool:
        return False

    @model_validator(mode="after")
    def _check_groups(self) -> Self:
        if self.group_property:
            check_groups_are_local(self)
        return self


class NamedRow(Record):
    node: Node = column("A node that the page may name.")
    position: int = column("What stands for it in the findings.")


@dataclass(frozen=True)
class Opinions:
    internal: Vector
    expressed: Solution
    measures: Measures
    persuasion: Outcome
    curves: dict[Strategy, Vector]
    """The gain after 0, 1, 2, … changes, by strategy."""


@dataclass(frozen=True)
class Network:
    edges: Edges
    ties: Integers
    """How many each node has."""
    split: Camps
    chance: float
    """The balance that random ties have."""
    pieces: Integers
    """The sizes of the parts that no tie joins, largest first, without the nodes that have none."""
    drawn: Neighbourhood


@dataclass
class Findings:
    """A part that is None could not be found. `omitted` says why, but for lack of opinions."""

    centrality: Solution
    foremost: Integers
    """The nodes to list, by falling |centrality|."""
    opinions: Opinions | None
    groups: tuple[list[object], Integers] | None
    network: Network | None = None
    leaders: Outcome | None = None
    rewiring: Outcome | None = None
    omitted: list[str] = field(default_factory=list)

    def named(self) -> Integers:
        nodes: list[Any] = [self.foremost, self.network.drawn.nodes if self.network else []]
        for advice in (self.opinions and self.opinions.persuasion, self.leaders, self.rewiring):
            rows = advice.rows if advice else {}
            nodes += [
                rows[end][:_MOST_LISTED] for end in ("node", "source", "target") if end in rows
            ]
        return np.unique(np.concatenate(nodes)).astype(np.int64)


def run(config: ReportConfig, context: Context) -> Outcome:
    groups = read_groups(config.group_property, context) if config.group_property else None
    centrality, opinions = _solved(config, context)
    found = Findings(centrality, _rank_by_centrality(centrality, context), opinions, groups)
    if not isinstance(context.graph, LocalGraph):
        found.omitted.append("Camps, leaders and new ties are not worked out on a cluster.")
    elif context.size + len(context.graph.edges.weight) > LARGEST_SEARCH:
        found.omitted.append(
            f"Camps, leaders and new ties are left out beyond {LARGEST_SEARCH:,} nodes and "
            "relationships. Run camps, leaders and rewire by themselves."
        )
    else:
        _search(config, context, found)
    named = found.named()
    return Outcome({"node": named, "position": named}, stats={"findings": found})


def _rank_by_centrality(h: Solution, context: Context) -> Integers:
    """Among equally central nodes, as all are where nobody has an opponent, hubs come first."""
    order = np.arange(context.size)
    if isinstance(context.graph, LocalGraph):
        order = find_top(context.graph.edges.tie_counts().astype(np.float64), context.size)
    return order[rank_within_bounds(np.abs(h.values[order]), h.bounds.node, _MOST_LISTED)]


def _has_all_opinions(config: ReportConfig, context: Context) -> bool:
    gaps = np.isnan(context.known_opinions)
    if config.default_opinion is not None or gaps.all() or not gaps.any():
        return True
    context.warnings.append(
        f"{np.count_nonzero(gaps):,} of {context.size:,} nodes had no "
        f"{quote_names([config.opinion_property])}, so all that needs opinions is left out. To count "
        f"them as neutral, pass defaultOpinion: {sum(config.opinion_range) / 2}. Or let infer work "
        "their opinions out first."
    )
    return False


def _solved(config: ReportConfig, context: Context) -> tuple[Solution, Opinions | None]:
    if not (context.has_opinions and _has_all_opinions(config, context)):
        audience = context.label_mask("audienceLabel", config.audience_label).astype(np.float64)
        return context.solver.solve(context.system, Task(audience, transposed=True))[0], None
    persuasion, s = Persuasion(config, context), context.internal
    # The page shows absolute bounds. A relative one would fail wherever a measure is 0.
    forward = MeasureSolve(context.system, s).task if config.is_given("epsilon") else Task(s)
    z, h = context.solver.solve(context.system, forward, persuasion.task())
    curves = {}
    # A baseline chooses k nodes, and cannot spend a budget.
    for strategy in Strategy if config.budget is None else [Strategy.OPTIMAL]:
        rival = Persuasion(config.model_copy(update={"strategy": strategy}), context).choose(h, z)
        curves[strategy] = np.append(0.0, np.cumsum(rival.rows["gain"]))
    return h, Opinions(s, z, measure_all(context.system, s, z), persuasion.choose(h, z), curves)


def _search(config: ReportConfig, context: Context, found: Findings) -> None:
    edges, control, k = context.local_graph.edges, context.control, min(config.k, _MOST_STEPS)

    def attempt(what: str, search: Callable[[], Outcome]) -> Outcome | None:
        control.enter(f"choosing {what}")
        try:
            return search()
        except AccuracyError as error:
            found.omitted.append(f"No {what} were chosen. {error}")
            return None

    control.enter("finding camps")
    camps = find_camps(edges, config.random_seed, control, context.graph.nodes.ranks)
    ties = edges.tie_counts()
    control.enter("comparing the camps with chance")
    chance = estimate_chance_balance(edges, config.random_seed, control)
    drawn = sample_camps(edges, camps.sides, _MOST_DRAWN, control)
    _, piece = sparse.csgraph.connected_components(edges.adjacency(unsigned=True), directed=False)
    sizes = np.bincount(piece)
    found.network = Network(edges, ties, camps, chance, np.sort(sizes[sizes > 1])[::-1], drawn)
    beliefs = found.opinions.internal if found.opinions else np.zeros(context.size)
    recruiting = _keys(ChoiceConfig, config, k=k)
    found.leaders = attempt(
        "leaders", lambda: leaders.recruit_leaders(recruiting, context, beliefs)
    )
    if not found.opinions:
        return
    if (
        config.orientation is not Orientation.UNDIRECTED
        or config.stubbornness_options().susceptible
    ):
        found.omitted.append("New ties are not chosen with an orientation or a susceptibility.")
    elif config.audience_label:
        found.omitted.append("New ties are not chosen for an audience.")
    else:
        tying = _keys(rewire.RewireConfig, config, k=k, measure=rewire.Aim.OVERALL_OPINION)
        found.rewiring = attempt("new ties", lambda: rewire.choose_rewiring(tying, context))


def _keys(kind: type[_Keys], config: ReportConfig, **own: Any) -> _Keys:
    """Those of another analysis, from the report's, which have been checked."""
    shared = {name: value for name, value in config if name in kind.model_fields}
    return cast("_Keys", kind.model_construct(**shared | own))


SPEC = Spec(run, ReportConfig, row=NamedRow, node_bytes=85, opinions=OpinionUse.OPTIONAL)
