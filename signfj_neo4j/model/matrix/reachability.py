"""Nodes that reach no stubborn node, so that no belief bears on what they say.

Such nodes listen only to each other. If each group of them that listens to no other has a cycle
with an odd number of opponents, their one equilibrium is 0. In a group without, any opinion that
its two camps mirror is an equilibrium (Altafini, 2013).
"""

import numpy as np
from scipy import sparse

from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.model.matrix.protocols import Matrix


def find_unanchored(matrix: Matrix, stubborn: Mask) -> tuple[Mask, Mask]:
    """Such nodes, and those of them that have no single equilibrium. In the graph's numbering."""
    unanchored = ~find_reaching(matrix, stubborn)
    if not unanchored.any():
        return unanchored, unanchored
    rows, columns, weights = matrix.list_entries(_permute(matrix, unanchored))
    roots = _find_closed_balanced(len(unanchored), rows, columns, weights < 0)[matrix.position]
    return unanchored, unanchored & find_reaching(matrix, unanchored & roots)


def find_reaching(matrix: Matrix, goals: Mask) -> Mask:
    """The nodes that reach one of `goals` by listening, in the graph's numbering."""
    return matrix.find_reaching(_permute(matrix, goals))[matrix.position] if goals.any() else goals


def _permute(matrix: Matrix, nodes: Mask) -> Mask:
    permuted = np.empty(len(nodes), bool)
    permuted[matrix.position] = nodes
    return permuted


def _find_closed_balanced(size: int, rows: Integers, columns: Integers, negative: Mask) -> Mask:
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
