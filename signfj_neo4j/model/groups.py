"""Computes the measures for each group of nodes, with a bound on their errors."""

import numpy as np

from signfj_neo4j.model.arrays import EPS, TINY, Integers, Vector
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import compute_tensions


def measure_groups(
    group: Integers, edges: Edges, internal: Vector, expressed: Solution
) -> dict[str, Vector]:
    """Compute the measures of each group. An edge between two groups counts in both.

    Args:
        group: Each node's group. Groups are numbered from 0, and none is empty.
        edges: The graph.
        internal: The internal opinions s.
        expressed: The expressed opinions z, with their bounds.

    Returns:
        One value for each group, by column name. `errorBound` covers all of a group's values.
    """
    z, bounds, count = expressed.values, expressed.bounds, np.bincount(group)
    errors = []

    def sum_groups(values: Vector, owner: Integers = group) -> Vector:
        return np.bincount(owner, values, len(count)).astype(np.float64)

    def sum_squares(values: Vector, eta: Vector) -> tuple[Vector, Vector]:
        sums = sum_groups(values**2)
        return sums, eta * (2 * np.sqrt(sums) + eta) + (count + 8) * EPS * sums + TINY

    def sum_tensions(terms: Vector, margins: Vector, owner: Integers) -> Vector:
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
    terms, margins = compute_tensions(edges, expressed)
    a, b = group[edges.source], group[edges.target]
    within, across = a == b, np.tile(a != b, 2)
    at_both_ends = np.tile(terms, 2)[across], np.tile(margins, 2)[across], np.r_[a, b][across]
    return {
        "meanInternalOpinion": sum_groups(internal) / count,
        "meanOpinion": mean,
        "polarization": squares / count,
        "variance": centred / count,
        "internalConflict": conflict,
        "disagreementWithin": sum_tensions(terms[within], margins[within], a[within]),
        "disagreementAcross": sum_tensions(*at_both_ends),
        "errorBound": np.max(errors, axis=0),
    }
