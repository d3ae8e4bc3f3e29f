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
    loose = ~find_reaching(matrix, stubborn)
    if not loose.any():
        return loose, loose
    rows, columns, weights = matrix.entries(_renumbered(matrix, loose))
    roots = loose & _balanced_and_closed(len(loose), rows, columns, weights < 0)[matrix.position]
    return loose, loose & find_reaching(matrix, roots)


def find_reaching(matrix: Matrix, goals: Mask) -> Mask:
    """The nodes that reach one of `goals` by listening, in the graph's numbering."""
    return matrix.reaching(_renumbered(matrix, goals))[matrix.position] if goals.any() else goals


def _renumbered(matrix: Matrix, nodes: Mask) -> Mask:
    renumbered = np.empty(len(nodes), bool)
    renumbered[matrix.position] = nodes
    return renumbered


def _balanced_and_closed(size: int, listener: Integers, heard: Integers, opposed: Mask) -> Mask:
    group = _groups(size, listener, heard)
    closed = np.ones(size, bool)
    closed[group[listener[group[listener] != group[heard]]]] = False
    # On the lift, a node reaches its mirror image by way of an odd cycle.
    across = np.r_[heard + size * opposed, heard + size * ~opposed]
    lifted = _groups(2 * size, np.r_[listener, listener + size], across)
    found: Mask = closed[group] & (lifted[:size] != lifted[size:])
    return found


def _groups(size: int, source: Integers, target: Integers) -> Integers:
    arcs = sparse.csr_array((np.ones(len(source), bool), (source, target)), shape=(size, size))
    return sparse.csgraph.connected_components(arcs, connection="strong")[1].astype(np.int64)
