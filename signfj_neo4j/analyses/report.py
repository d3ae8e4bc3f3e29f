"""Computes all that the HTML report shows, from one read of the graph.

This analysis has no procedure. It returns its `Findings` in the summary, and its rows list the
nodes whose names the page needs. The package `report` turns them into a page.
"""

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
from signfj_neo4j.calls.key_types import Integer, OptionalProperty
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
"""The report omits camps, leaders and rewiring if nodes and relationships together exceed this."""
_MAX_STEPS, _MAX_DRAWN, _MAX_LISTED = 10, 500, 1_000


class ReportConfig(GroupKeys, OptimizeConfig):
    k: Integer = Field(
        10,
        ge=0,
        le=_MAX_LISTED,
        description="The most nodes to persuade. The report also recruits this many leaders and "
        f"adds this many relationships, but at most {_MAX_STEPS} of each.",
    )
    name_property: OptionalProperty = Field(
        None,
        description="The node property by which the page names each node. By default, it uses "
        "`name`, `id` or a similar key.",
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
    position: int = column("The node's position, by which the findings refer to it.")


@dataclass(frozen=True)
class Opinions:
    """The findings that need internal opinions."""

    internal: Vector
    expressed: Solution
    measures: Measures
    persuasion: Outcome
    curves: dict[Strategy, Vector]
    """The gain after 0, 1, 2, … changes, by strategy."""


@dataclass(frozen=True)
class Network:
    """The findings about the graph's structure, which need no opinions."""

    edges: Edges
    ties: Integers
    """The number of edges at each node."""
    split: Camps
    chance: float
    """The balance of a random graph with the same degrees and weights, for comparison."""
    pieces: Integers
    """The sizes of the connected components, largest first, without the isolated nodes."""
    drawn: Neighbourhood
    """The sample of nodes and edges that the page draws."""


@dataclass
class Findings:
    """All that a report shows.

    A part that could not be computed is None. `omitted` says why, unless the reason is that the
    graph has no opinions.
    """

    centrality: Solution
    most_central: Integers
    """The nodes to list, in descending order of |centrality|."""
    opinions: Opinions | None
    groups: tuple[list[object], Integers] | None
    network: Network | None = None
    leaders: Outcome | None = None
    rewiring: Outcome | None = None
    omitted: list[str] = field(default_factory=list)

    def list_named_nodes(self) -> Integers:
        """List the positions of all nodes that the page may name."""
        nodes: list[Any] = [self.most_central, self.network.drawn.nodes if self.network else []]
        for advice in (self.opinions and self.opinions.persuasion, self.leaders, self.rewiring):
            rows = advice.rows if advice else {}
            nodes += [
                rows[end][:_MAX_LISTED] for end in ("node", "source", "target") if end in rows
            ]
        return np.unique(np.concatenate(nodes)).astype(np.int64)


def run(config: ReportConfig, context: Context) -> Outcome:
    groups = read_groups(config.group_property, context) if config.group_property else None
    centrality, opinions = _solve(config, context)
    found = Findings(centrality, _rank_by_centrality(centrality, context), opinions, groups)
    if not isinstance(context.graph, LocalGraph):
        found.omitted.append("Camps, leaders and new ties are not worked out on a cluster.")
    elif context.size + len(context.graph.edges.weight) > LARGEST_SEARCH:
        found.omitted.append(
            f"Camps, leaders and new ties are left out beyond {LARGEST_SEARCH:,} nodes and "
            "relationships. Run camps, leaders and rewire by themselves."
        )
    else:
        _add_searches(config, context, found)
    named = found.list_named_nodes()
    return Outcome({"node": named, "position": named}, stats={"findings": found})


def _rank_by_centrality(h: Solution, context: Context) -> Integers:
    """Rank the nodes by |centrality|, and equally central ones by their number of edges.

    The second rule matters in a graph without opponents, where all nodes are equally central.
    """
    order = np.arange(context.size)
    if isinstance(context.graph, LocalGraph):
        order = find_top(context.graph.edges.count_ties().astype(np.float64), context.size)
    return order[rank_within_bounds(np.abs(h.values[order]), h.bounds.node, _MAX_LISTED)]


def _check_opinions_usable(config: ReportConfig, context: Context) -> bool:
    """Warn and return false if some nodes, but not all, lack an opinion and there is no default."""
    missing = np.isnan(context.known_opinions)
    if config.default_opinion is not None or missing.all() or not missing.any():
        return True
    context.warnings.append(
        f"{np.count_nonzero(missing):,} of {context.size:,} nodes had no "
        f"{quote_names([config.opinion_property])}, so all that needs opinions is left out. To "
        f"count them as neutral, pass defaultOpinion: {sum(config.opinion_range) / 2}. Or let "
        "infer work their opinions out first."
    )
    return False


def _solve(config: ReportConfig, context: Context) -> tuple[Solution, Opinions | None]:
    """Solve for the centrality and, if there are opinions, for all that follows from them."""
    if not (context.has_opinions and _check_opinions_usable(config, context)):
        audience = context.get_label_mask("audienceLabel", config.audience_label).astype(np.float64)
        return context.solver.solve(context.system, Task(audience, transposed=True))[0], None
    persuasion, s = Persuasion(config, context), context.internal
    # The page shows absolute bounds. A relative one would fail wherever a measure is 0.
    forward = MeasureSolve(context.system, s).task if config.is_given("epsilon") else Task(s)
    z, h = context.solver.solve(context.system, forward, persuasion.task())
    curves = {}
    # A baseline chooses k nodes, and cannot spend a budget.
    for strategy in Strategy if config.budget is None else [Strategy.OPTIMAL]:
        choice = Persuasion(config.model_copy(update={"strategy": strategy}), context).choose(h, z)
        curves[strategy] = np.append(0.0, np.cumsum(choice.rows["gain"]))
    return h, Opinions(s, z, measure_all(context.system, s, z), persuasion.choose(h, z), curves)


def _add_searches(config: ReportConfig, context: Context, found: Findings) -> None:
    """Add the camps, the leaders and the new relationships to `found`."""
    edges, control, k = context.local_graph.edges, context.control, min(config.k, _MAX_STEPS)

    def attempt(what: str, search: Callable[[], Outcome]) -> Outcome | None:
        control.enter(f"choosing {what}")
        try:
            return search()
        except AccuracyError as error:
            found.omitted.append(f"No {what} were chosen. {error}")
            return None

    control.enter("finding camps")
    camps = find_camps(edges, config.random_seed, control, context.graph.nodes.ranks)
    degrees = edges.count_ties()
    control.enter("comparing the camps with chance")
    chance = estimate_chance_balance(edges, config.random_seed, control)
    drawn = sample_camps(edges, camps.sides, _MAX_DRAWN, control)
    _, component = sparse.csgraph.connected_components(
        edges.build_adjacency(unsigned=True), directed=False
    )
    sizes = np.bincount(component)
    found.network = Network(edges, degrees, camps, chance, np.sort(sizes[sizes > 1])[::-1], drawn)
    internal = found.opinions.internal if found.opinions else np.zeros(context.size)
    recruiting = _derive_config(ChoiceConfig, config, k=k)
    found.leaders = attempt(
        "leaders", lambda: leaders.recruit_leaders(recruiting, context, internal)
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
        rewiring = _derive_config(
            rewire.RewireConfig, config, k=k, measure=rewire.RewireMeasure.OVERALL_OPINION
        )
        found.rewiring = attempt("new ties", lambda: rewire.choose_rewiring(rewiring, context))


def _derive_config(config_class: type[_Keys], config: ReportConfig, **overrides: Any) -> _Keys:
    """Make another analysis's configuration from the report's, which is already validated."""
    shared = {name: value for name, value in config if name in config_class.model_fields}
    return cast("_Keys", config_class.model_construct(**shared | overrides))


SPEC = Spec(run, ReportConfig, row=NamedRow, node_bytes=85, opinions=OpinionUse.OPTIONAL)
