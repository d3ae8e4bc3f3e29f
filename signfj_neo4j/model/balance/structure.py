"""Decides which description the ties support: camps, factions or no structure."""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Self

import numpy as np
import scipy

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Indices, Integers, norm
from signfj_neo4j.model.balance.camps import Camps, find_camps
from signfj_neo4j.model.balance.chance import ChanceTest, count_log_sets
from signfj_neo4j.model.balance.factions import MAX_RELATED, Factions, find_factions
from signfj_neo4j.model.balance.frustration import WholeWeights, compute_hostile_shares
from signfj_neo4j.model.matrix.edges import Edges

_MIN_SIZE, _SMALL_SHARE, _LARGE_SHARE = 3, 1 / 10, 1 / 3
"""These limit a large faction's size, and its size as a share of the largest one's.

Between the two shares, it must be too cohesive to be an accident of the search.
"""
_DOMINANT_SHARE = 1 / 4
"""A single large faction is a camp if it has this share of the people with ties."""
_MIN_GAIN = 0.02
"""Two factions replace two camps only if they fit this much more of the weight."""
_EFFECTIVE_SHARE = 1 / 5
"""A few ties dominate if Kish's effective number of ties is below this share of their number."""
_MAX_CAMP_RATIO = 0.9
"""Two camps must frustrate less than this share of what they would by chance."""


class Pattern(Enum):
    """The ways in which a network may be divided."""

    NONE = auto()
    ONE_CAMP = auto()
    TWO_CAMPS = auto()
    FACTIONS = auto()


@dataclass(frozen=True)
class Structure:
    """Describes how a network is divided.

    Attributes:
        pattern: The description that the ties support.
        group: Each node's camp or large faction, from 1 to at most 10, or 0 if it is in none.
        count: The number of camps or large factions, which may be more than `group` tells apart.
        frustration: That of the two camps if there are two, and otherwise that of all factions.
        lower_bound: No split in two, or no grouping at all, has less frustration than this.
        frustrated_share: The frustration as a share of the total weight.
        by_chance: An estimate of that share with shuffled signs.
        next_size: The size of the largest faction that `group` leaves out, or 0 if there is none.
        ignores_weights: Whether all this was found from the signs of the ties alone.
        agreement_ratio: On votes, the test against chance, which takes the place of `by_chance`.
        faction: Each node's faction in the best grouping of all, if the weights were searched.
    """

    pattern: Pattern
    group: Integers
    count: int
    frustration: float
    lower_bound: float
    frustrated_share: float
    by_chance: float
    next_size: int = 0
    ignores_weights: bool = False
    agreement_ratio: float | None = None
    faction: Integers | None = None

    def erase(self) -> Self:
        """Return the same figures, but claim no groups."""
        return replace(self, pattern=Pattern.NONE, group=np.zeros_like(self.group), count=0)


def find_structure(edges: Edges, seed: int, control: Control, ranks: Indices | None) -> Structure:
    """Search for camps and for factions, and keep only what is clearly better than chance.

    If a few ties dominate, so that (Σ |w|)² / Σ w² is below a fifth of the number of ties, it tries
    the signs alone first. `ranks` is as in `find_camps`.
    """
    if ranks is not None:
        found = find_structure(edges.renumber(ranks), seed, control, None)
        faction = None if found.faction is None else found.faction[ranks]
        return replace(found, group=found.group[ranks], faction=faction)
    sizes = np.abs(edges.weight[edges.find_effective()])
    if sizes.sum() < math.sqrt(_EFFECTIVE_SHARE * len(sizes)) * norm(sizes):
        # The heavy ties alone would be too few to tell groups from chance.
        found = _choose_structure(replace(edges, weight=np.sign(edges.weight)), seed, control)
        if found.pattern is not Pattern.NONE:
            return replace(found, ignores_weights=True, faction=None)
    return _choose_structure(edges, seed, control)


def _choose_structure(edges: Edges, seed: int, control: Control) -> Structure:
    control.enter("finding factions")
    factions, whole = find_factions(edges, seed, control), WholeWeights(edges)
    found = replace(_describe_factions(edges, factions), faction=factions.faction)
    if not (whole.ties.data < 0).any():
        # Without opponents, several factions are merely the connected components.
        return found.erase() if found.pattern is Pattern.FACTIONS else found
    control.enter("comparing the groups with chance")
    test = ChanceTest(whole.ties, seed, control)
    chance = test.compare_factions()
    found = replace(found, by_chance=whole.convert_to_share(chance.by_chance))
    found = found if chance.is_beaten else found.erase()
    second, largest = np.sort(np.r_[0, 0, factions.sizes])[-2:]
    if found.pattern is Pattern.ONE_CAMP and second < _SMALL_SHARE * largest:
        return found
    if not (chance := test.compare_camps()).is_beaten:
        return found
    control.enter("finding camps")
    camps = find_camps(edges, seed, control)
    control.enter("comparing the groups with chance")
    if not (two := _describe_camps(edges, camps, whole.convert_to_share(chance.by_chance))):
        return found
    two = replace(two, faction=factions.faction)
    fits_more = two.frustrated_share - found.frustrated_share >= _MIN_GAIN
    differs = found.pattern is Pattern.FACTIONS and (found.count > 2 or fits_more)
    return found if differs and test.compare_factions_with_camps(camps.sides).is_beaten else two


def _describe_factions(edges: Edges, factions: Factions) -> Structure:
    """Describe the factions as they are, before any test against chance."""
    count = _count_large_factions(edges, factions)
    group = factions.faction * (factions.faction <= min(count, MAX_RELATED))
    bounds = factions.score.frustration, factions.lower_bound
    share = (1 - factions.score.balance) / 2
    next_size = int(factions.sizes[group.max() :].max(initial=0))
    found = Structure(Pattern.FACTIONS, group, count, *bounds, share, share, next_size)
    if count > 1:
        return found
    is_dominant = count and factions.sizes[0] >= _DOMINANT_SHARE * np.sum(~edges.find_isolated())
    is_camp = is_dominant and _are_friendly_inside(edges, group)
    return replace(found, pattern=Pattern.ONE_CAMP) if is_camp else found.erase()


def _describe_camps(edges: Edges, camps: Camps, by_chance: float) -> Structure | None:
    """Describe the split in two, unless a side is small or hostile, or chance would do as well."""
    group = camps.group
    is_small = np.count_nonzero(group == 2) < max(_SMALL_SHARE * np.count_nonzero(group), 1)
    if is_small or not _are_friendly_inside(edges, group):
        return None
    if (share := (1 - camps.score.balance) / 2) >= _MAX_CAMP_RATIO * by_chance:
        return None
    bounds = camps.score.frustration, camps.lower_bound
    return Structure(Pattern.TWO_CAMPS, group, 2, *bounds, share, by_chance)


def _count_large_factions(edges: Edges, factions: Factions) -> int:
    """Count the factions, from the largest down, until one is small or may be an accident.

    Among noisy signs, a search gathers leftover nodes into factions of its own making. A faction is
    no such accident if, were its ties as friendly as those between factions, fewer than one set of
    its size would be expected to have so many friendships.
    """
    sizes, effective = factions.sizes, edges.find_effective()
    a, b = (factions.faction[ends[effective]] for ends in (edges.source, edges.target))
    # The ties that lie in no faction are counted first.
    owner, is_friendly = a * (a == b), edges.weight[effective] > 0
    ties, friendships = (np.bincount(o, None, len(sizes) + 1) for o in (owner, owner[is_friendly]))
    inside, between = friendships[1:] / ties[1:], (friendships[0] + 1) / (ties[0] + 2)
    # By Chernoff's bound, the probability of so many friendships is below exp(-evidence).
    divergence = scipy.special.rel_entr(inside, between) + scipy.special.rel_entr(
        1 - inside, 1 - between
    )
    evidence = ties[1:] * divergence * (inside > between)
    log_sets = count_log_sets(edges.size, sizes)
    least = np.where(evidence >= log_sets, _SMALL_SHARE, _LARGE_SHARE) * sizes.max(initial=0)
    return int(np.logical_and.accumulate(sizes >= np.maximum(least, _MIN_SIZE)).sum())


def _are_friendly_inside(edges: Edges, group: Integers) -> bool:
    """Tell whether no group above 0 is mostly hostile inside, by number of ties or by weight."""
    return bool((compute_hostile_shares(edges, group)[1:] <= 0.5).all())
