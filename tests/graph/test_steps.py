"""Steps chain, and map what they give back to their first input."""

import numpy as np
import pytest

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import steps
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.prepared import prepare
from signfj_neo4j.graph.selection import Selection


@pytest.fixture
def path():
    """The path 0 - 1 - 2 - 3 - 4, whose weights are 1, -2, 3 and -4."""
    ties = Relationships(np.arange(4), np.arange(1, 5), np.array([1.0, -2, 3, -4]))
    nodes = Nodes(5, {"opinion": np.arange(5) / 4}, {})
    selection = Selection.model_construct()
    return prepare(Columns(selection, nodes, ties, {}), EdgeOptions("weight"))


def test_a_chain_of_steps(path):
    planned = steps.scale_opponents(0.5), steps.keep_nodes(np.arange(5) != 1), steps.drop_isolated
    with steps.take_steps(path, *planned) as (graph, origin):
        assert (origin.nodes.tolist(), origin.relationships.tolist()) == ([2, 3, 4], [2, 3])
        assert (origin.find_node(3), origin.find_node(0)) == (1, None)
        assert graph.nodes.values["opinion"].tolist() == [0.5, 0.75, 1]
        assert graph.edges.weight.tolist() == [3, -2]
    assert path.edges.weight.tolist() == [1, -2, 3, -4]


def test_steps_that_change_nothing_share_the_matrix(path):
    planned = steps.scale_opponents(1), steps.keep_nodes(np.ones(5, bool)), steps.drop_isolated
    with steps.take_steps(path, *planned) as (graph, _):
        assert graph.get_matrix(Control()) is path.get_matrix(Control())
