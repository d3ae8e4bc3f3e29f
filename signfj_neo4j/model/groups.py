"""Computes the measures for each group of nodes, with a bound on their errors."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from signfj_neo4j.model.arrays import EPS, TINY, Vector
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import compute_tensions

Members: TypeAlias = "sparse.csr_array[np.float64]"


def measure_groups(
    members: Members, edges: Edges, internal: Vector, expressed: Solution
) -> dict[str, Vector]:
    """Compute the measures of each group. An edge between two groups counts in both.

    Args:
        members: 1 where the row's node belongs to the column's group. No group is empty, and a
            node may belong to several.
        edges: The graph.
        internal: The internal opinions s.
        expressed: The expressed opinions z, with their bounds.

    Returns:
        One value for each group, by column name. `errorBound` covers all of a group's values.
    """
    nodes, group = members.nonzero()
    z, bounds, count = expressed.values[nodes], expressed.bounds, np.bincount(group)
    internal = internal[nodes]
    errors = []

    def sum_groups(values: Vector, owner: NDArray[Any] = group) -> Vector:
        return np.bincount(owner, values, len(count)).astype(np.float64)

    def sum_squares(values: Vector, eta: Vector) -> tuple[Vector, Vector]:
        sums = sum_groups(values**2)
        return sums, eta * (2 * np.sqrt(sums) + eta) + (count + 8) * EPS * sums + TINY

    def sum_tensions(counted: Members) -> Vector:
        rows, owner = counted.nonzero()
        terms, margins = tensions[rows], tension_errors[rows]
        sums, eta = sum_groups(terms, owner), bounds.energy
        error = np.minimum(sum_groups(margins, owner) * (1 + 1e-6), eta * (2 * np.sqrt(sums) + eta))
        errors.append(error + (sum_groups(np.sign(terms), owner) + 8) * EPS * sums + TINY)
        return sums

    eta = np.minimum(bounds.euclidean, np.sqrt(count) * bounds.node) * (1 + 4 * EPS)
    mean, rounding = sum_groups(z) / count, EPS * sum_groups(np.abs(z))
    errors += [eta / np.sqrt(count) + rounding, EPS * sum_groups(np.abs(internal))]
    squares, squares_error = sum_squares(z, eta)
    centred, centred_error = sum_squares(z - mean[group], eta + np.sqrt(count) * rounding)
    conflict, conflict_error = sum_squares(z - internal, eta)
    errors += [squares_error / count, centred_error / count, conflict_error]
    tensions, tension_errors = compute_tensions(edges, expressed)
    a, b = members[edges.source], members[edges.target]
    return {
        "meanInternalOpinion": sum_groups(internal) / count,
        "meanOpinion": mean,
        "polarization": squares / count,
        "variance": centred / count,
        "internalConflict": conflict,
        "disagreementWithin": sum_tensions(a * b),
        "disagreementAcross": sum_tensions(a - b),
        "errorBound": np.max(errors, axis=0),
    }
