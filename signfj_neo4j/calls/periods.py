"""Runs a part of an analysis on each period's graph, one period at a time."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.time import PeriodOptionKeys
from signfj_neo4j.calls.steps import find_times, plan_steps_on_ties
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_count, join_words
from signfj_neo4j.common.notices import Collector, Notice
from signfj_neo4j.errors import ConfigurationError, DataError, LimitError
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.graph.steps import NothingLeftError, Step, keep_relationships, take_steps
from signfj_neo4j.graph.time.dating import Dating, TimeUnit
from signfj_neo4j.graph.time.periods import Calendar, find_periods, name_period, name_time
from signfj_neo4j.graph.votes.ties import find_roles, tie_votes
from signfj_neo4j.model.arrays import Integers

MAX_PERIODS = 10_000
_LISTED = 8


@dataclass(frozen=True)
class Window:
    """One period's graph.

    Attributes:
        name: The period's name, such as "2013-Q2".
        context: A context on that graph, whose notices the call reports once for all periods.
        nodes: The position of each of its nodes in the call's graph.
        period_count: The number of all periods that have a relationship.
    """

    name: str
    context: Context
    nodes: Integers
    period_count: int


def _divide(config: PeriodOptionKeys, dating: Dating) -> tuple[Integers, Callable[[int], str]]:
    """Number each relationship's period, and return the function that names such a number."""
    period, unit = config.period, dating.suggest_unit()
    if isinstance(period, Calendar) != dating.are_instants and period is not None:
        if dating.are_instants:
            raise ConfigurationError(
                "The times are dates, so `period` cannot be a number. Pass one such as 'YEAR'."
            )
        raise ConfigurationError(
            f"The times are numbers, such as {dating.times[0]:.15g}, and not dates. If they count "
            f"from 1970, pass timeUnit: '{unit or TimeUnit.SECONDS}'. If they are years or "
            "sessions, leave `period` out, or pass its length as a number."
        )
    if period is not None:
        return find_periods(dating.times, period), partial(name_period, period=period)
    if unit:
        raise ConfigurationError(
            f"The times look like {unit.lower()} since 1970, such as {dating.times[0]:.15g}, and "
            f"each would be a period. Pass timeUnit: '{unit}' and a period such as 'YEAR'. If "
            "each is meant to be a period, pass period: 1."
        )
    distinct, numbers = np.unique(dating.times, return_inverse=True)
    return numbers, lambda number: name_time(distinct[number], is_instant=dating.are_instants)


def visit_periods(
    config: GraphConfig, context: Context, visit: Callable[[Window], None]
) -> dict[str, Any]:
    """Call `visit` for each period that gives a graph, in the order of time.

    Returns:
        The summary's columns about the periods, and its counts of nodes and relationships.
    """
    assert isinstance(config, PeriodOptionKeys)
    graph, control = context.local_graph, context.control
    dating = find_times(config, context.notices, graph)
    numbers, name = _divide(config, dating)
    order = np.argsort(numbers, kind="stable")
    rows, numbers = dating.rows[order], numbers[order]
    present = np.unique(numbers).tolist()
    if len(present) > MAX_PERIODS:
        raise LimitError(
            f"The times fall into {len(present):,} periods, and the limit is {MAX_PERIODS:,}. "
            "Pass a longer `period`, or a shorter span as `since` and `until`."
        )
    cut = _make_cutter(config, graph, control)
    seen, visited = np.zeros(context.size, bool), []
    skipped: dict[str, str] = {}
    noticed: dict[str, list[tuple[str, Notice]]] = {}
    for done, number in enumerate(present):
        first = max(number - config.window + 1, present[0]) if config.window else present[0]
        own, collected = (
            np.sort(rows[slice(*np.searchsorted(numbers, [first, number + 1]))]),
            Collector(),
        )
        planned = cut(own), *plan_steps_on_ties(config, collected)
        try:
            with (
                control.holding(f"analysing {name(number)}", done / len(present)),
                take_steps(graph, *planned) as (part, origin),
            ):
                inner = context.aside(replace(context.model, graph=part))
                inner.notices, nodes = collected, origin.trace_nodes(np.arange(part.nodes.size))
                visit(Window(name(number), inner, nodes, len(present)))
        except NothingLeftError as error:
            skipped[name(number)] = str(error)
            continue
        seen[nodes] = True
        visited.append(name(number))
        for notice in (*(part.voting.notices if part.voting else ()), *collected.notices):
            noticed.setdefault(notice.code, []).append((name(number), notice))
    if not visited:
        period, reason = next(iter(skipped.items()))
        raise DataError(
            f"No period gives a graph. Pass a longer `period` or `window`. In {period}: {reason}"
        )
    context.notices.add(*_describe_gaps(present, name, skipped), *map(_merge, noticed.values()))
    return {
        "nodeCount": int(seen.sum()),
        "relationshipCount": len(rows),
        "negativeRelationshipCount": int(np.count_nonzero(graph.signed.weight[rows] < 0)),
        "periodCount": len(visited),
        "firstPeriod": visited[0],
        "lastPeriod": visited[-1],
    }


def _make_cutter(
    config: GraphConfig, graph: LocalGraph, control: Control
) -> Callable[[Integers], Step]:
    """Return the function that makes the step from all relationships to the ties of some."""
    if not config.on_votes:
        return keep_relationships
    options = config.vote_options()
    is_voter, is_item, selected = find_roles(graph, options)

    def cut(rows: Integers) -> Step:
        # A voter who cast no vote in a period is absent, and has not too few votes.
        has_voted = np.bincount(graph.signed.source[rows], minlength=len(is_voter)) > 0
        return lambda _: tie_votes(graph, (has_voted, is_item, selected), rows, options, control)

    return cut


def _list_periods(names: Iterable[str], count: int) -> str:
    shown = list(itertools.islice(names, _LISTED))
    return join_words([*shown, f"{count - _LISTED:,} more"] if count > _LISTED else shown)


def _describe_gaps(
    present: Sequence[int], name: Callable[[int], str], skipped: Mapping[str, str]
) -> Iterator[Notice]:
    if count := present[-1] - present[0] + 1 - len(present):
        empty = (name(n) for a, b in itertools.pairwise(present) for n in range(a + 1, b))
        yield Notice(
            "emptyPeriods",
            f"There is no row for {_list_periods(empty, count)}, in which nothing is dated.",
        )
    for period, reason in list(skipped.items())[:1]:
        listed = _list_periods(skipped, len(skipped))
        headline = f"There is no row for {listed}, in which too little is left to analyse."
        yield Notice("skippedPeriods", headline, f"In {period}: {reason}")


def _merge(found: Sequence[tuple[str, Notice]]) -> Notice:
    """Make one notice of those of one kind that several periods gave."""
    period, notice = found[0]
    if notice.code == "tiesFromVotes":
        return notice
    others = f" (and likewise in {format_count(len(found) - 1, 'other period')})" * (len(found) > 1)
    return Notice(notice.code, f"In {period}{others}: {notice.headline}", notice.detail)
