"""Turns a call's keys into the steps that lead from the graph that was read to the call's own."""

from functools import reduce
from operator import and_

import numpy as np

from signfj_neo4j.calls.context import read_opinion_property
from signfj_neo4j.calls.input_notices import describe_dropped_nodes
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Collector
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph import steps
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.model.arrays import Mask


def plan_steps(config: GraphConfig, nodes: Nodes, collected: Collector) -> list[steps.Step]:
    """List the steps that the keys ask for, and tell of the `nodes` that they leave out."""
    planned = [steps.scale_opponents(config.edge_options().opponent_factor)]
    if isinstance(config, OpinionKeys) and config.drops_missing:
        # A node that has an opinion on any topic stays in the call's graph.
        names = config.list_opinion_properties()
        missing = reduce(and_, (mark_missing(name, config, nodes) for name in names))
        collected.add(*describe_dropped_nodes(missing, names))
        planned.append(steps.keep_nodes(~missing))
    if config.drop_isolated:
        planned.append(steps.drop_isolated)
    return planned


def mark_missing(name: str, config: OpinionKeys, nodes: Nodes) -> Mask:
    """Mark the nodes that have no opinion in a property, and fail if that is all of them."""
    missing = np.isnan(read_opinion_property(name, config, nodes))
    if missing.all():
        raise DataError(
            f"No selected node has {quote_names([name])}, so `dropMissing` leaves none. Check that "
            "name and the selection."
        )
    return missing
