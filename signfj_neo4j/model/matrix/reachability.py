"""Finds unanchored nodes: those that reach no stubborn node by listening.

No internal opinion affects such nodes, and they listen only to each other. Take their closed
strongly connected components, which listen to no other. If each has a cycle with an odd number of
negative edges, the only equilibrium is 0. A component without one is balanced, and it is in
equilibrium whenever its two camps hold opposite opinions (Altafini, 2013).
"""

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.model.matrix.protocols import Matrix


def find_unanchored(matrix: Matrix, stubborn: Mask) -> tuple[Mask, Mask]:
    """Find the nodes that reach no `stubborn` node. All masks are in the graph's numbering.

    Returns:
        Those nodes, and the ones among them whose equilibrium is not unique.
    """
    unanchored = ~find_reaching(matrix, stubborn)
    if not unanchored.any():
        return unanchored, unanchored
    rows, columns, weights = matrix.list_entries(_permute(matrix, unanchored))
    roots = _find_closed_balanced(len(unanchored), rows, columns, weights < 0)[matrix.position]
    return unanchored, unanchored & find_reaching(matrix, unanchored & roots)


def find_reaching(matrix: Matrix, goals: Mask) -> Mask:
    """Find the nodes that reach one of `goals` by listening, in the graph's numbering."""
    return matrix.find_reaching(_permute(matrix, goals))[matrix.position] if goals.any() else goals


def _permute(matrix: Matrix, nodes: Mask) -> Mask:
    permuted = np.empty(len(nodes), bool)
    permuted[matrix.position] = nodes
    return permuted


def _find_closed_balanced(size: int, rows: Integers, columns: Integers, negative: Mask) -> Mask:
    """Mark the strong components that no edge leaves and that have no negative cycle."""
    component = _label_strong_components(size, rows, columns)
    closed = np.ones(size, bool)
    closed[component[rows[component[rows] != component[columns]]]] = False
    # On the lift, a node reaches its mirror image by way of an odd cycle.
    across = np.r_[columns + size * negative, columns + size * ~negative]
    lifted = _label_strong_components(2 * size, np.r_[rows, rows + size], across)
    found: Mask = closed[component] & (lifted[:size] != lifted[size:])
    return found


def _label_strong_components(size: int, source: Integers, target: Integers) -> Integers:
    arcs = sparse.csr_array((np.ones(len(source), bool), (source, target)), shape=(size, size))
    return sparse.csgraph.connected_components(arcs, connection="strong")[1].astype(np.int64)
