"""Holds the compiled loops that compare voters. `ties` gives the formulas."""

import numpy as np

from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.compiling import compiled

_NO_EVIDENCE = 1e-18
"""A squared evidence below this is the rounding of 0."""


@compiled()
def find_strongest(
    first: int,
    last: int,
    by_voter: tuple[Integers, Indices, Vector],
    by_item: tuple[Integers, Indices, Vector],
    terms: Vector,
    top_k: int,
    least: float,
    pairs: Indices,
) -> tuple[int, float, int]:
    """Find the friends and opponents that each of the voters `first` to `last` - 1 keeps.

    Args:
        by_voter: The centred votes as a CSR matrix: row starts, items and values.
        by_item: Its transpose: row starts, voters and values.
        terms: A row for each item, with σ² / (n - 1) and σ⁴.
        top_k: How many friends, and how many opponents, a voter keeps. With 0, it keeps all.
        least: The least squared evidence of a tie.
        pairs: Receives a row with the two voters of each tie, and must have room for them all.

    Returns:
        The number of rows of `pairs` that were filled, the sum of the squared evidence over all
            pairs of one of these voters and another, and the number of those pairs.
    """
    (starts, items, centred), (item_starts, voters, others) = by_voter, by_item
    size = len(starts) - 1
    sums, everybody = np.zeros((size, 2)), np.arange(size, dtype=np.int32)
    # Row 0 is for friends and row 1 for opponents, the strongest first.
    strengths, chosen = np.empty((2, top_k + 1)), np.empty((2, top_k + 1), np.int32)
    count, total, compared = 0, 0.0, 0
    for a in range(first, last):
        steps = 0
        for p in range(starts[a], starts[a + 1]):
            own, correction, fourth = centred[p], terms[items[p], 0], terms[items[p], 1]
            begin, end = np.uint64(item_starts[items[p]]), np.uint64(item_starts[items[p] + 1])
            for q in range(begin, end):
                b = np.uint32(voters[q])
                sums[b, 0] += own * others[q] + correction
                sums[b, 1] += fourth
            steps += item_starts[items[p] + 1] - item_starts[items[p]]
        sums[a], strengths[:], limit = 0.0, 0.0, max(least, _NO_EVIDENCE)
        # On sparse votes, a second pass over the items is shorter than one over all voters.
        is_dense = steps > size
        passes = 1 if is_dense else starts[a + 1] - starts[a]
        for p in range(starts[a], starts[a] + passes):
            listed = voters[item_starts[items[p]] : item_starts[items[p] + 1]]
            if is_dense:
                listed = everybody
            for other in listed:
                b = np.uint32(other)
                if sums[b, 1] > 0:
                    hostile = np.int64(sums[b, 0] < 0)
                    square = sums[b, 0] ** 2 / sums[b, 1]
                    total, compared = total + square, compared + 1
                    sums[b, 0] = sums[b, 1] = 0.0
                    # In single precision, the order of a sum does not tell equal evidence apart.
                    rounded = np.float32(square)
                    if rounded < limit:
                        continue
                    if top_k:
                        _insert(strengths[hostile], chosen[hostile], rounded, other)
                        weakest = min(strengths[0, top_k - 1], strengths[1, top_k - 1])
                        limit = max(limit, weakest)
                    elif a < other:
                        pairs[count, 0], pairs[count, 1], count = a, other, count + 1
        for side in range(2):
            for place in range(top_k):
                if strengths[side, place] > 0:
                    pairs[count, 0], pairs[count, 1], count = a, chosen[side, place], count + 1
    return count, total, compared


@compiled()
def _insert(strengths: Vector, chosen: Indices, strength: np.float32, voter: int) -> None:
    """Insert a voter into a sorted list, whose last place is spare. Of equals, the lower leads."""
    place = len(strengths) - 1
    while place and (
        strength > strengths[place - 1]
        or (strength == strengths[place - 1] and voter < chosen[place - 1])
    ):
        strengths[place], chosen[place] = strengths[place - 1], chosen[place - 1]
        place -= 1
    strengths[place], chosen[place] = strength, voter


@compiled()
def sum_pairs(
    source: Indices, target: Indices, by_voter: tuple[Integers, Indices, Vector], terms: Vector
) -> Vector:
    """Sum, for each pair, over the items that both voted on. The pairs are sorted by `source`.

    Returns:
        A row for each pair, with T, Σ σ⁴, Σ c² for the source and for the target, and the number
            of those items.
    """
    starts, items, centred = by_voter
    sums = np.empty((len(source), 5))
    own, has, held = np.zeros(len(terms)), np.zeros(len(terms)), np.int64(0)
    for pair in range(len(source)):
        a = np.int64(source[pair])
        if a != held or not pair:
            for p in range(starts[held], starts[held + 1]):
                own[items[p]] = has[items[p]] = 0.0
            for p in range(starts[a], starts[a + 1]):
                own[items[p]], has[items[p]] = centred[p], 1.0
            held = a
        product = fourth = first = second = shared = 0.0
        for p in range(starts[target[pair]], starts[target[pair] + 1]):
            j, other = np.uint32(items[p]), centred[p]
            product += own[j] * other + has[j] * terms[j, 0]
            fourth += has[j] * terms[j, 1]
            first += own[j] * own[j]
            second += has[j] * other * other
            shared += has[j]
        sums[pair] = product, fourth, first, second, shared
    return sums
