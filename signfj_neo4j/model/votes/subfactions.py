"""Divides the factions of voters once more, which in a parliament finds the parties of a bloc.

The ties within a faction are made again from its members' votes alone, so that only what divides
them counts. Their factions are the parts, and parts that are not clearly apart are merged again.
"""

import itertools

import numpy as np

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.balance.factions import find_factions
from signfj_neo4j.model.votes.table import Votes
from signfj_neo4j.model.votes.ties import TieRule, make_ties, measure_agreement

_MIN_FACTION, _MIN_PART = 6, 3
_MIN_RATIO = 3.0
"""Voters are divided only if their agreement ratio among themselves is at least this."""
_MIN_SEPARATION = 0.85


def find_subfactions(
    votes: Votes, faction: Integers, rule: TieRule, seed: int, control: Control
) -> Integers:
    """Give each voter a subfaction, numbered from 1 by falling size, or 0 if `faction` is 0."""
    group, sizes = faction.copy(), np.bincount(faction)
    for number in np.flatnonzero(sizes[1:] >= _MIN_FACTION) + 1:
        members = faction == number
        parts = _divide(votes.select_voters(members), rule, seed, control)
        group[members] = group.max() + 1 + parts
    sizes, first = np.bincount(group), np.full(group.max() + 1, len(group))
    np.minimum.at(first, group, np.arange(len(group)))
    sizes[0] = 0
    return np.where(faction > 0, np.lexsort((first, -sizes)).argsort()[group] + 1, 0)


def _divide(votes: Votes, rule: TieRule, seed: int, control: Control) -> Integers:
    """Give each member of a faction the number of their part."""
    ties, whole = make_ties(votes, rule, control), np.zeros(votes.voter_count, np.int64)
    if ties.agreement_ratio < _MIN_RATIO:
        return whole
    part = find_factions(ties.edges, seed, control).faction
    large = (np.flatnonzero(np.bincount(part)[1:] >= _MIN_PART) + 1).tolist()
    if len(large) < 2:
        return whole
    nearest = np.argmin([_measure_distances(votes, part == each) for each in large], axis=0)
    part = np.where(np.isin(part, large), part, np.array(large)[nearest])

    def judge(a: int, b: int) -> float:
        """Return the separation of two parts if they are to be merged, and otherwise infinity."""
        both = (part == a) | (part == b)
        union = votes.select_voters(both)
        separation = compute_separation(union, part[both] == a)
        fails = separation < _MIN_SEPARATION or measure_agreement(union, rule, control) < _MIN_RATIO
        return separation if fails else np.inf

    failing = {pair: judge(*pair) for pair in itertools.combinations(large, 2)}
    while min(failing.values(), default=np.inf) < np.inf:
        kept, merged = min(failing, key=failing.__getitem__)
        part[part == merged] = kept
        remaining = (item for item in failing.items() if merged not in item[0])
        failing = {pair: judge(*pair) if kept in pair else old for pair, old in remaining}
    return part


def _measure_distances(votes: Votes, members: Mask) -> Vector:
    """Compute each voter's mean squared difference from the mean votes of `members`."""
    theirs = votes.select(members[votes.voter])
    shared = (theirs.item_sizes[votes.item] > 0).astype(np.float64)
    squares = shared * (votes.value - theirs.compute_means()[votes.item]) ** 2
    counts = votes.sum_by_voter(shared)
    return np.where(counts > 0, votes.sum_by_voter(squares) / np.maximum(counts, 1), np.inf)


def compute_separation(votes: Votes, is_first: Mask) -> float:
    """Compute how far two parts of the voters are apart, from 0 to 1.

    Let α and β be the parts' mean votes, without a voter's own. Over that voter's items, w is
    Σ (α - β)², and t = Σ (v - (α + β) / 2)(α - β) / w places the voter between the parts. The
    separation is the share of the variance of t, weighted by w, that lies between the parts. It is
    0 unless the first part has the higher mean.
    """
    means, exist = [], np.ones(len(votes.value), bool)
    for inside in (is_first[votes.voter], ~is_first[votes.voter]):
        others = votes.sum_by_item(inside)[votes.item] - inside
        total = votes.sum_by_item(inside * votes.value)[votes.item] - inside * votes.value
        means.append(total / np.maximum(others, 1))
        exist &= others > 0
    gap = (means[0] - means[1]) * exist
    w = votes.sum_by_voter(gap**2)
    t = votes.sum_by_voter((votes.value - (means[0] + means[1]) / 2) * gap) / np.where(w > 0, w, 1)
    first_weight, second_weight = w[is_first].sum(), w[~is_first].sum()
    if not (first_weight and second_weight):
        return 0.0
    difference = (
        w[is_first] @ t[is_first] / first_weight - w[~is_first] @ t[~is_first] / second_weight
    )
    between = difference**2 * first_weight * second_weight / w.sum()
    return float(between / (w @ (t - w @ t / w.sum()) ** 2)) if difference > 0 else 0.0
