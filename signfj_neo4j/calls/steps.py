"""Turns a call's keys into the steps that lead from the graph that was read to the call's own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce
from operator import and_

import numpy as np

from signfj_neo4j.calls.context import read_opinion_property
from signfj_neo4j.calls.input_notices import describe_dropped_nodes
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.time import PeriodKeys
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.common.notices import Collector, Notice
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import steps
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.steps import NothingLeftError
from signfj_neo4j.graph.time.dating import Dating, date_relationships
from signfj_neo4j.graph.votes.ties import find_roles, keep_votes, read_item_votes, tie_voters
from signfj_neo4j.model.arrays import Mask


def plan_steps(
    config: GraphConfig,
    matches: Mapping[str, Sequence[int]],
    collected: Collector,
    control: Control,
) -> list[steps.Step]:
    """List the steps that the keys ask for. They tell `collected` of the nodes that they leave out.

    `matches` has the positions of the nodes that each reference in the keys could mean.
    """
    planned: list[steps.Step] = []
    if isinstance(config, OpinionKeys) and config.opinion_item is not None:
        planned.append(partial(_take_opinions_from_item, config, matches[config.opinion_item]))
    if isinstance(config, PeriodKeys):
        # `calls.periods` takes the other steps for each period.
        return planned
    if config.since is not None or config.until is not None:
        planned.append(partial(_keep_span, config, collected))
    if config.on_votes:
        planned.append(tie_voters(config.vote_options(), control))
    return planned + plan_steps_on_ties(config, collected)


def plan_steps_on_ties(config: GraphConfig, collected: Collector) -> list[steps.Step]:
    """List the steps that follow once the graph's ties are known."""
    planned = [steps.scale_opponents(config.edge_options().opponent_factor)]
    if isinstance(config, OpinionKeys) and config.drops_missing:
        planned.append(partial(_drop_missing, config, collected))
    if config.drop_isolated:
        planned.append(steps.drop_isolated)
    return planned


def find_times(config: GraphConfig, collected: Collector, graph: LocalGraph) -> Dating:
    """Find the relationships in the span of `since` and `until`, with their times."""
    counted = ~np.isnan(graph.signed.weight)
    if config.on_votes:
        counted &= find_roles(graph, config.vote_options())[2]
    dating = date_relationships(graph, counted, config.time_options())
    if dating.undated:
        headline = f"Left out {format_count(dating.undated, 'relationship')} without a time."
        collected.add(Notice("undated", headline, plain=headline))
    return dating


def _keep_span(config: GraphConfig, collected: Collector, graph: Graph) -> tuple[Graph, Origin]:
    assert isinstance(graph, LocalGraph)
    rows = find_times(config, collected, graph).rows
    ends = ("since", config.since), ("until", config.until)
    span = " and ".join(f"{word} {end}" for word, end in ends if end is not None)
    counted = format_count(len(rows), "vote" if config.on_votes else "relationship")
    headline = f"The analysis covers only the {counted} {span}."
    collected.add(Notice("span", headline, plain=headline))
    if not config.on_votes:
        return steps.keep_relationships(rows)(graph)
    return keep_votes(graph, np.bincount(rows, minlength=len(graph.signed.weight)) > 0), Origin()


def _take_opinions_from_item(
    config: GraphConfig, matches: Sequence[int], graph: Graph
) -> tuple[Graph, Origin]:
    """Make the votes on `opinionItem` the opinions, and take them out of the votes."""
    assert isinstance(graph, LocalGraph)
    assert isinstance(config, OpinionKeys)
    options, nodes = config.vote_options(), graph.nodes
    is_item = find_roles(graph, options)[1]
    if len(found := [at for at in matches if is_item[at]]) != 1:
        raise ConfigurationError(
            f"`opinionItem` is {format_value(config.opinion_item)}, which names "
            f"{'several' if found else 'none'} of the items that were voted on. Pass the item's "
            "node, or its `id`, its `name` or a property that is unique by a constraint."
        )
    values = {**nodes.values, config.opinion_property: read_item_votes(graph, options, found[0])}
    texts = {k: v for k, v in nodes.text_columns.items() if k != config.opinion_property}
    graph = keep_votes(graph, graph.signed.target != found[0])
    return replace(graph, nodes=replace(nodes, values=values, text_columns=texts)), Origin()


def _drop_missing(config: OpinionKeys, collected: Collector, graph: Graph) -> tuple[Graph, Origin]:
    # A node that has an opinion on any topic stays in the call's graph.
    names = config.list_opinion_properties()
    missing = reduce(and_, (mark_missing(name, config, graph.nodes) for name in names))
    collected.add(*describe_dropped_nodes(missing, names))
    return steps.keep_nodes(~missing)(graph)


def mark_missing(name: str, config: OpinionKeys, nodes: Nodes) -> Mask:
    """Mark the nodes that have no opinion in a property, and fail if that is all of them."""
    missing = np.isnan(read_opinion_property(name, config, nodes))
    if missing.all():
        raise NothingLeftError(
            f"No selected node has {quote_names([name])}, so `dropMissing` leaves none. Check that "
            "name and the selection."
        )
    return missing
