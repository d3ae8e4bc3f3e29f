"""The measures of each group of nodes, and the most that any of a group's is off."""

import numpy as np

from signfj_neo4j.model.arrays import EPS, TINY, Integers, Vector
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import compute_tensions


def measure_groups(
    group: Integers, edges: Edges, internal: Vector, expressed: Solution
) -> dict[str, Vector]:
    """By column, for groups numbered from 0 with none empty. A tie across counts in both."""
    z, bounds, count = expressed.values, expressed.bounds, np.bincount(group)
    errors = []

    def total(values: Vector, where: Integers = group) -> Vector:
        return np.bincount(where, values, len(count)).astype(np.float64)

    def squares(values: Vector, eta: Vector) -> tuple[Vector, Vector]:
        found = total(values**2)
        return found, eta * (2 * np.sqrt(found) + eta) + (count + 8) * EPS * found + TINY

    def tied(terms: Vector, slack: Vector, where: Integers) -> Vector:
        found, eta = total(terms, where), bounds.energy
        error = np.minimum(total(slack, where) * (1 + 1e-6), eta * (2 * np.sqrt(found) + eta))
        errors.append(error + (total(np.sign(terms), where) + 8) * EPS * found + TINY)
        return found

    eta = np.minimum(bounds.euclidean, np.sqrt(count) * bounds.node) * (1 + 4 * EPS)
    mean, rounding = total(z) / count, EPS * total(np.abs(z))
    errors += [eta / np.sqrt(count) + rounding, EPS * total(np.abs(internal))]
    extremity, extremity_error = squares(z, eta)
    spread, spread_error = squares(z - mean[group], eta + np.sqrt(count) * rounding)
    conflict, conflict_error = squares(z - internal, eta)
    errors += [extremity_error / count, spread_error / count, conflict_error]
    terms, slack = compute_tensions(edges, expressed)
    a, b = group[edges.source], group[edges.target]
    within, across = a == b, np.tile(a != b, 2)
    twice = np.tile(terms, 2)[across], np.tile(slack, 2)[across], np.r_[a, b][across]
    return {
        "meanInternalOpinion": total(internal) / count,
        "meanOpinion": mean,
        "polarization": extremity / count,
        "variance": spread / count,
        "internalConflict": conflict,
        "disagreementWithin": tied(terms[within], slack[within], a[within]),
        "disagreementAcross": tied(*twice),
        "errorBound": np.max(errors, axis=0),
    }
