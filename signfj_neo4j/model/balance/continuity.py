"""Keeps the numbers of groups, and their members where that costs nothing, from an earlier run."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.balance.camps import Camps
from signfj_neo4j.model.balance.faction_search import FactionSearch, split_unconnected
from signfj_neo4j.model.balance.factions import Factions, number_by_size
from signfj_neo4j.model.balance.frustration import WholeWeights, score_grouping
from signfj_neo4j.model.balance.multilevel import (
    compute_frustration,
    label_components,
    mark_together,
)
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.solvers.lift import Sparse


def match_numbers(group: Integers, earlier: Integers, unused: int) -> Integers:
    """Renumber the groups 1, 2 and so on, so that the most nodes keep their `earlier` number.

    In both arrays, 0 stands for no group. The groups that match none get numbers from `unused` on.

    >>> match_numbers(np.array([1, 1, 2, 2, 3, 0]), np.array([7, 7, 4, 7, 0, 4]), 8).tolist()
    [7, 7, 4, 4, 8, 0]
    """
    count, both = int(group.max(initial=0)), (group > 0) & (earlier > 0)
    old, column = np.unique(earlier[both], return_inverse=True)
    shared: Any = sparse.csr_array(
        (np.ones(len(column)), (group[both] - 1, column)), (count, len(old))
    )
    # Each group has a spare column, so a full matching exists. No weight of that may be 0.
    shared.data += 1
    weights: Any = sparse.hstack([shared, sparse.eye_array(count)], "csr")
    match = sparse.csgraph.min_weight_full_bipartite_matching
    matched = match(weights, maximize=True)[1] if count else column
    is_new = matched >= len(old)
    number = np.where(
        is_new, unused + np.cumsum(is_new) - 1, np.append(old, 0)[np.minimum(matched, len(old))]
    )
    return np.append(0, number).astype(np.int64)[group]


def return_where_free(ties: Sparse, group: Integers, earlier: Integers) -> Integers:
    """Give nodes their `earlier` label back, wherever that adds no frustration.

    It tries each connected region of changed nodes as a whole, and then single nodes.
    """
    size, degree = len(group), np.diff(ties.indptr)
    row, column = np.repeat(np.arange(size), degree), ties.indices
    while (changed := group != earlier).any():
        together, between = mark_together(ties, group), changed[row] & changed[column]
        # A tie within a region has two entries there, and one that leaves it has only one.
        gain = ties.data * (1.0 * mark_together(ties, earlier) - together) * (2 - changed[column])
        region = label_components(ties, between)
        returns = changed & (np.bincount(region[row], gain, size) >= 0)[region]
        if not returns.any():
            gain = ties.data * (1.0 * (earlier[row] == group[column]) - together)
            returns = changed & (np.bincount(row, gain, size) >= 0)
            # The gains of two neighbours depend on each other, so only the first of them returns.
            returns[row[returns[row] & returns[column] & (column < row)]] = False
        if not returns.any():
            break
        group = np.where(returns, earlier, group)
    return group


def continue_factions(
    edges: Edges, found: Factions, earlier: Vector, ranks: Indices, control: Control
) -> tuple[Factions, Integers]:
    """Find factions that fit at least as well as those `found`, with few changes from `earlier`.

    Args:
        earlier: Each node's earlier number, with 0 if it was alone and NaN if it is new.
        ranks: As for `find_factions`.

    Returns:
        The factions, numbered by size, and each node's lasting number.
    """
    ties, order, size = WholeWeights(edges.renumber(ranks)).ties, np.argsort(ranks), edges.size
    numbers = np.nan_to_num(earlier[order]).astype(np.int64)
    unused, alone = int(numbers.max()) + 1, -1 - np.arange(size)

    def label(group: Integers) -> Integers:
        lasting = match_numbers(number_by_size(group), numbers, unused)
        return np.where(lasting > 0, lasting, alone)

    fresh = label(
        np.where(found.faction[order] > 0, found.faction[order], size + 1 + np.arange(size))
    )
    old = np.where(np.isnan(earlier[order]), fresh, np.where(numbers > 0, numbers, alone))
    # The earlier factions, mended where the ties now demand it, compete with the fresh ones.
    search = FactionSearch(np.random.default_rng(16), control)
    mended = label(
        split_unconnected(ties, search.anneal(ties, np.unique(old, return_inverse=True)[1]))
    )
    group = return_where_free(ties, return_where_free(ties, fresh, mended), old)
    if compute_frustration(ties, mended) <= compute_frustration(ties, group):
        group = return_where_free(ties, mended, old)
    faction = number_by_size(split_unconnected(ties, group))
    own = np.where(faction > 0, faction, alone)[ranks]
    factions = replace(found, faction=faction[ranks], score=score_grouping(edges, own))
    return factions, match_numbers(faction, numbers, unused)[ranks]


def continue_camps(edges: Edges, found: Camps, earlier: Vector, ranks: Indices) -> Camps:
    """Turn and adjust the camps so that few nodes leave their `earlier` side, at no cost."""
    ties, order = WholeWeights(edges.renumber(ranks)).ties, np.argsort(ranks)
    sides, old = found.sides[order], np.nan_to_num(earlier[order]).astype(np.int64)
    component = label_components(ties, np.ones(ties.nnz, bool))
    sides = sides * np.where(np.bincount(component, sides * old) < 0, -1, 1)[component]
    sides = return_where_free(ties, sides, np.where(sides * old == 0, sides, old))[ranks]
    return replace(found, sides=sides, score=score_grouping(edges, sides))
