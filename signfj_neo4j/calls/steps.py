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
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.common.notices import Collector
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.graph import steps
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.votes.ties import find_roles, read_item_votes, tie_voters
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
    if config.on_votes:
        planned.append(partial(_tie_voters, config, matches, control))
    planned.append(steps.scale_opponents(config.edge_options().opponent_factor))
    if isinstance(config, OpinionKeys) and config.drops_missing:
        planned.append(partial(_drop_missing, config, collected))
    if config.drop_isolated:
        planned.append(steps.drop_isolated)
    return planned


def _tie_voters(
    config: GraphConfig, matches: Mapping[str, Sequence[int]], control: Control, graph: Graph
) -> tuple[Graph, Origin]:
    """Make the ties between the voters. The votes on `opinionItem` become their opinions."""
    assert isinstance(graph, LocalGraph)
    options, item = config.vote_options(), None
    if isinstance(config, OpinionKeys) and config.opinion_item is not None:
        is_item = find_roles(graph, options)[1]
        if len(found := [at for at in matches[config.opinion_item] if is_item[at]]) != 1:
            raise ConfigurationError(
                f"`opinionItem` is {format_value(config.opinion_item)}, which names "
                f"{'several' if found else 'none'} of the items that were voted on. Pass the "
                "item's node, or its `id`, its `name` or a property that is unique by a "
                "constraint."
            )
        (item,), nodes = found, graph.nodes
        values = {**nodes.values, config.opinion_property: read_item_votes(graph, options, item)}
        texts = {k: v for k, v in nodes.text_columns.items() if k != config.opinion_property}
        graph = replace(graph, nodes=replace(nodes, values=values, text_columns=texts))
    return tie_voters(options, control, item)(graph)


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
        raise DataError(
            f"No selected node has {quote_names([name])}, so `dropMissing` leaves none. Check that "
            "name and the selection."
        )
    return missing
