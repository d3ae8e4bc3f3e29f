"""Computes all that the HTML report shows, from one read of the graph.

This analysis has no procedure. It returns its `Findings` in the summary, and its rows list the
nodes whose names the page needs. The package `report` turns them into a page.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from pydantic import Field
from pydantic.alias_generators import to_snake

from signfj_neo4j.analyses.advice import leaders, rewire
from signfj_neo4j.analyses.advice.optimize import (
    Persuasion,
    RepeatedOptimizeConfig,
    choose_whom_to_persuade,
)
from signfj_neo4j.analyses.advice.stability import MAX_RUNS, add_stability
from signfj_neo4j.analyses.chance import MAX_SHUFFLES, ShuffleKeys, compare_opinions
from signfj_neo4j.analyses.display.findings import MAX_LISTED, Findings, Opinions
from signfj_neo4j.analyses.display.observed import find_changes, find_network, find_votes
from signfj_neo4j.analyses.equilibrium.measures import GroupKeys, read_groups
from signfj_neo4j.analyses.fit.fit import Fit, ObservationConfig, fit_model
from signfj_neo4j.analyses.people import count_persuaded, count_sides
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import Engine
from signfj_neo4j.calls.keys.solving import STUBBORNNESS_FIELDS
from signfj_neo4j.calls.keys.time import PeriodOptionKeys
from signfj_neo4j.calls.keys.types import Boolean, Integer, OptionalProperty
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import Item
from signfj_neo4j.calls.spec import OpinionUse, Outcome, Spec
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import AccuracyError
from signfj_neo4j.graph.model import Model
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import Integers, Mask, find_top
from signfj_neo4j.model.certify.task import Solution, Task
from signfj_neo4j.model.choices import Orientation, Strategy
from signfj_neo4j.model.measures import MeasureSolve, measure_all

LARGEST_SEARCH = 5_000_000
"""The report omits groups, leaders and rewiring if nodes and relationships together exceed this."""
_LARGE_GRAPH, _RUNS_IF_LARGE = 200_000, 3
"""Beyond this many nodes and relationships, the report makes fewer stability runs by default."""
_MAX_STEPS = 10
_NEGLIGIBLE_SHARE = 0.001
"""If the others have less than this share of the weight, the page's digits do not show them."""
_FEW_OPINIONS = 3
"""For, against and neither are so few opinions that a sign tells them apart."""
_PEOPLE_PER_ROW, _MIN_ROWS = 5, 3
"""A short list has a row for every five people, but at least three rows and at most ten."""


class ReportConfig(
    PeriodOptionKeys, GroupKeys, ShuffleKeys, ObservationConfig, RepeatedOptimizeConfig
):
    k: Integer = Field(
        10,
        ge=0,
        le=MAX_LISTED,
        description="The most nodes to persuade. The report also recruits this many leaders and "
        f"adds this many relationships, but at most {_MAX_STEPS} of each. By default, a graph of "
        f"under {_PEOPLE_PER_ROW * _MAX_STEPS} nodes gets shorter lists.",
    )
    stability_runs: Integer = Field(
        10,
        ge=0,
        le=MAX_RUNS,
        description="The number of times to repeat each choice without a random tenth of the "
        f"ties. By default, a graph of over {_LARGE_GRAPH:,} nodes and relationships gets "
        f"{_RUNS_IF_LARGE}.",
    )
    random_seed: Integer = Field(
        0, ge=0, description="The seed for all random choices, such as the camps and the folds."
    )
    shuffles: Integer = Field(
        20,
        ge=0,
        le=MAX_SHUFFLES,
        description="The number of shuffled copies of the opinions, to compare their division "
        "with.",
    )
    count_people: Boolean = Field(
        True, description="Count the people whom the advice wins over and loses."
    )
    name_property: OptionalProperty = Field(
        None,
        description="The node property by which the page names each node. By default, it uses "
        "`name`, or else a key such as `id`, and never an email address.",
    )

    noun: OptionalProperty = Field(
        None,
        description="What the page calls the nodes, such as `countries`. By default, it goes by "
        "the label in `nodeLabels`, and otherwise says people or voters.",
    )
    static: Boolean = Field(
        False, description="Leave out the page's one script, which is its search."
    )
    show_internal_opinions: Boolean = Field(
        False,
        description="Show what each person believes, and the figures that would give it away. By "
        "default, the page has only what people say.",
    )
    show_queries: Boolean = Field(
        False, description="List the queries and their parameters among the keys on the page."
    )

    def needs_key_order(self) -> bool:
        return True

    def list_time_users(self) -> list[str]:
        return super().list_time_users() + ["`period`"] * (self.period is not None)

    def uses_times(self) -> bool:
        return super().uses_times() or bool(self.time_property and self.engine is Engine.LOCAL)

    def counts_people(self) -> bool:
        return True

    def needs_opinions(self) -> bool:
        return self.observed_property is not None

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # This covers the system and the results of the second model.
        return super().estimate_extra_bytes(nodes, relationships) + 150 * nodes


class NamedRow(Record):
    node: Item = column("A node or an item that the page may name.")
    position: int = column("The key by which the findings refer to it.")


def run(config: ReportConfig, context: Context) -> Outcome:
    """Find all that the page shows, under the call's model or the one fitted to observations."""
    config = _suit_to_size(config, context)
    if not config.observed_property:
        found = _find_all(config, context)
        _add_alternative(config, context, found)
    else:
        context.control.enter("fitting")
        fit = fit_model(config, context)
        config = _adopt_fit(config, fit)
        with context.local_graph.with_options(config.tie_options()) as graph:
            fitted = context.on(Model(graph, fit.best.stubbornness))
            found = replace(_find_all(config, fitted), fit=fit)
    if found.network:
        found.changes = find_changes(config, context, config.random_seed)
    named = found.list_named_nodes()
    read = np.where(named < 0, -1 - named, context.origin.trace_nodes(np.maximum(named, 0)))
    stats = {"findings": found, "usedKeys": config.resolve()}
    return Outcome({"node": read, "position": named}, stats)


def _measure_size(context: Context) -> float:
    """Count the nodes and relationships. A cluster counts as infinitely large."""
    graph = context.graph
    return context.size + len(graph.edges.weight) if isinstance(graph, LocalGraph) else np.inf


def _choose_list_length(context: Context) -> int:
    return min(max(context.size // _PEOPLE_PER_ROW, _MIN_ROWS), _MAX_STEPS)


def _suit_to_size(config: ReportConfig, context: Context) -> ReportConfig:
    """Shorten the lists of a small graph, and the stability runs of a large one, unless given."""
    size, suited = _measure_size(context), {"k": _choose_list_length(context)}
    if size > _LARGE_GRAPH:
        suited["stability_runs"] = _RUNS_IF_LARGE if np.isfinite(size) else 0
    return config.model_copy(update={k: v for k, v in suited.items() if not config.is_given(k)})


def _adopt_fit(config: ReportConfig, fit: Fit) -> ReportConfig:
    cleared = dict.fromkeys(STUBBORNNESS_FIELDS)
    fitted = {to_snake(key): value for key, value in fit.best.to_keys().items()}
    return config.model_copy(update=cleared | fitted | {"orientation": fit.best.orientation})


def _find_all(config: ReportConfig, context: Context) -> Findings:
    found = _find_basics(config, context)
    if opinions := found.opinions:
        advice = opinions.persuasion
        context.check_measures(opinions.expressed.values)
        context.check_advice(advice.rows["node"], advice.rows["gain"])
        found.chance = compare_opinions(config, config, context, opinions.measures)
        _test_persuasion(config, context, found)
    if not isinstance(context.graph, LocalGraph):
        found.omitted.append(
            "Camps, factions, leaders, new ties and the stability of advice are not worked out on "
            "a cluster."
        )
    elif _measure_size(context) > LARGEST_SEARCH:
        found.omitted.append(
            f"Camps, factions, leaders and new ties are left out beyond {LARGEST_SEARCH:,} nodes "
            "and relationships. Run camps, factions, triads, leaders and rewire by themselves."
        )
    else:
        found.network = find_network(context, config.random_seed)
        if context.graph.voting:
            found.votes = find_votes(context, found.network.structure.group)
        _add_leaders(config, context, found)
        _add_rewiring(config, context, found)
    return found


def _test_persuasion(config: ReportConfig, context: Context, found: Findings) -> None:
    """Count whom the advice on persuading wins over, and find how stable it is."""
    if opinions := found.opinions:
        advice = count_persuaded(config, config.goal, context, opinions.persuasion)
        advice = add_stability(config, context, advice, partial(choose_whom_to_persuade, config))
        found.opinions = replace(opinions, persuasion=advice)


def _find_basics(config: ReportConfig, context: Context) -> Findings:
    """Find what takes only one solve each: the centrality, the opinions and whom to persuade."""
    context.control.enter("computing")
    groups = read_groups(config.group_property, context) if config.group_property else None
    centrality, opinions = _solve(config, context)
    ranking, length = _rank_by_centrality(centrality, context), _choose_list_length(context)
    stubbornness, isolated = context.model.stubbornness, context.graph.isolated
    found = Findings(stubbornness, centrality, ranking, isolated, length, opinions, groups)
    known = int(np.count_nonzero(~np.isnan(context.known_opinions))) if context.has_opinions else 0
    return replace(found, has_gaps=opinions is None and context.has_opinions, known_count=known)


def _add_alternative(config: ReportConfig, context: Context, found: Findings) -> None:
    """Repeat the main findings with a susceptibility of ½, or else in the paper's model."""
    half = StubbornnessOptions(None, 0.5, susceptible=True)
    stubbornness = StubbornnessOptions() if found.stubbornness.susceptible else half
    other = context.aside(Model(context.graph, stubbornness))
    try:
        second = _find_basics(config, other)
        _test_persuasion(config, other, second)
        found.alternative = second
    except AccuracyError:
        found.omitted.append("A second model could not be solved, so the findings are unchecked.")


def _rank_by_centrality(h: Solution, context: Context) -> Integers:
    """Rank the nodes by |centrality|, and equally central ones by their number of ties.

    The second rule matters in a graph without opponents, where all nodes are equally central. Nodes
    without ties come last, since their beliefs move nobody else.
    """
    order = np.arange(context.size)
    if isinstance(context.graph, LocalGraph):
        order = find_top(context.graph.ties.count_ties().astype(np.float64), context.size)
    tied, alone = (order[context.graph.isolated[order] == is_alone] for is_alone in (False, True))
    ranked = tied[rank_within_bounds(np.abs(h.values[tied]), h.bounds.node, MAX_LISTED)]
    return np.concatenate([ranked, alone])[:MAX_LISTED]


def _check_opinions_usable(config: ReportConfig, context: Context) -> bool:
    """Say so and return false if only some nodes have an opinion, and no key fills the gaps."""
    missing = np.isnan(context.known_opinions)
    if (
        config.default_opinion is not None
        or config.infer_missing
        or missing.all()
        or not missing.any()
    ):
        return True
    some, effect = (
        f"{np.count_nonzero(missing):,} of {context.size:,}",
        "so all that needs opinions is left out.",
    )
    notice = Notice(
        "partlyKnown",
        f"{some} nodes had no {quote_names([config.opinion_property])}, {effect}",
        "To work those out from the ties, pass inferMissing: true. To count them as neutral, pass "
        f"defaultOpinion: {sum(config.opinion_range) / 2}. To leave them out, pass dropMissing: "
        "true.",
        f"{some} people had no opinion, {effect}",
    )
    context.notices.add(notice)
    return False


def _solve(config: ReportConfig, context: Context) -> tuple[Solution, Opinions | None]:
    """Solve for the centrality and, if there are opinions, for all that follows from them."""
    if not (context.has_opinions and _check_opinions_usable(config, context)):
        audience = context.audience.astype(np.float64)
        return context.solver.solve(context.system, Task(audience, transposed=True))[0], None
    persuasion, s = Persuasion(config, context), context.internal
    # The page shows absolute bounds. A relative one would fail wherever a measure is 0.
    forward = MeasureSolve(context.system, s).task if config.is_given("epsilon") else Task(s)
    z, h = context.solver.solve(context.system, forward, persuasion.task())
    gains = {}
    # A baseline chooses k nodes, and cannot spend a budget.
    for strategy in Strategy if config.budget is None else [Strategy.OPTIMAL]:
        choice = Persuasion(config.model_copy(update={"strategy": strategy}), context).choose(h, z)
        gains[strategy] = float(choice.rows["gain"].sum())
    measures, advice = measure_all(context.system, s, z), persuasion.choose(h, z)
    sides = count_sides(config, z.values, z.bounds.node)
    return h, Opinions(s, z, _find_exposed(context), measures, sides, advice, gains)


def _find_exposed(context: Context) -> Mask:
    """Mark the nodes whose expressed opinion gives their internal one away.

    That is so if they give others almost no weight. Where most hold one of a few opinions, as after
    a vote, it is enough that a node's own has half of the weight, since it then decides the sign.
    """
    system, known = context.system, context.known_opinions
    share = (system.stubbornness / np.where(system.diagonal > 0, system.diagonal, 1.0)).copy()
    share[system.pinned] = 1.0
    share, is_known = share.take(system.matrix.position), ~np.isnan(known)
    counts = np.sort(np.unique(known[is_known], return_counts=True)[1])
    are_few = (
        is_known.sum() >= 2 * _FEW_OPINIONS
        and counts[-_FEW_OPINIONS:].sum() >= 0.8 * is_known.sum()
    )
    return np.asarray(
        (share >= 1 - _NEGLIGIBLE_SHARE) | (are_few & is_known & (share >= 0.5 - _NEGLIGIBLE_SHARE))
    )


def _add_leaders(config: ReportConfig, context: Context, found: Findings) -> None:
    internal = found.opinions.internal if found.opinions else np.zeros(context.size)
    keys = _limit_steps(config)
    found.leaders = _attempt(
        "leaders", lambda: leaders.recruit_leaders(keys, context, internal), context, found
    )


def _add_rewiring(config: ReportConfig, context: Context, found: Findings) -> None:
    if not found.opinions:
        return
    if config.orientation is not Orientation.UNDIRECTED or found.stubbornness.susceptible:
        reason = "on votes" if config.on_votes else "with an orientation or a susceptibility"
        found.omitted.append(f"New ties are not chosen {reason}.")
    else:
        aim = rewire.Aim(rewire.RewireMeasure.OVERALL_OPINION, config.goal)
        choose = partial(rewire.choose_rewiring, _limit_steps(config), aim)
        # Stability runs of this search would take most of a report's time.
        found.rewiring = _attempt("new ties", partial(choose, context), context, found)


def _attempt(
    what: str, search: Callable[[], Outcome], context: Context, found: Findings
) -> Outcome | None:
    """Run a search for advice, or note on the page that it was not accurate enough."""
    context.control.enter(f"choosing {what}")
    try:
        return search()
    except AccuracyError as error:
        found.omitted.append(f"No {what} were chosen. {error}")
        return None


def _limit_steps(config: ReportConfig) -> ReportConfig:
    return config.model_copy(update={"k": min(config.k, _MAX_STEPS)})


SPEC = Spec(
    run, ReportConfig, row=NamedRow, node_bytes=85, needs=Need.NOTHING, opinions=OpinionUse.OPTIONAL
)
