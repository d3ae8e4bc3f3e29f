"""Words the warnings that a result, although it solves the model, may mislead."""

from collections.abc import Callable

import numpy as np

from signfj_neo4j.common.formatting import format_count, format_share
from signfj_neo4j.common.plain_words import add_plain_words
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, dot
from signfj_neo4j.model.matrix.system import System

_WEAK_SHARE = 0.1
"""Stubbornness is weak if it has less than this share of the weight at most nodes."""
_FLAT_SHARE = 0.05
"""Opinions are flattened if less than this share of their variance, or mean square, is left."""
_LARGE_SHARE = 0.25
"""Nodes without ties make up much of a result if they have this share of it."""
_NOISE = 1e-12
"""A mean square below this may be the solver's error, so its shares mean nothing."""
_REMEDY = "To leave them out, pass dropIsolated: true."


def warn_of_flattening(system: System, internal: Vector, solve: Callable[[], Vector]) -> list[str]:
    """Warn if ties far outweigh stubbornness, and so leave almost nothing of the internal opinions.

    `solve` gives the expressed opinions, and is called only if most nodes' stubbornness is weak. A
    stubbornness of 0 does not count, since it can only have been meant.
    """
    counted = (system.matrix.degree > 0) & (system.stubbornness > 0)
    counted[system.pinned] = False
    shares = system.stubbornness[counted] / system.diagonal[counted]
    if not np.count_nonzero(shares < _WEAK_SHARE) > len(shares) / 2:
        return []
    before, after = (system.permute(each)[counted] for each in (internal, solve()))
    pairs = (np.var(after), np.var(before)), (np.mean(after**2), np.mean(before**2))
    left = min((float(part / whole) for part, whole in pairs if whole > _NOISE), default=1.0)
    if not left < _FLAT_SHARE:
        return []
    share, own = format_share(max(left, EPS)), format_share(float(np.median(shares)))
    return [
        add_plain_words(
            "The network leaves almost nothing of the internal opinions, because ties far outweigh "
            f"stubbornness. Only {share} of their variation is left, since a typical node gives "
            f"its own opinion {own} of the weight. Pass defaultSusceptibility: 0.5 to let every "
            "node keep half, or let `fit` find the share from opinions that were observed later.",
            "In this model, the network leaves almost nothing of what people believe, because a "
            f"typical person gives their own belief only {own} of the weight, and other people the "
            "rest. Real people may well be firmer, so treat the findings with care.",
        )
    ]


def warn_of_isolated_measures(isolated: Mask, expressed: Vector) -> list[str]:
    """Warn if nodes without ties make up much of the polarization, or of the variance."""
    if not isolated.any() or isolated.all():
        return []
    for name, values in (("polarization", expressed), ("variance", expressed - expressed.mean())):
        part, total = dot(values[isolated], values[isolated]), dot(values, values)
        if part >= _LARGE_SHARE * total > _NOISE * len(values):
            count, share = int(isolated.sum()), format_share(part, total)
            verb = "makes" if count == 1 else "make"
            finding = f"with no ties, of {len(values):,} in all, {verb} up {share} of the {name}."
            return [
                add_plain_words(
                    f"{format_count(count, 'node')} {finding} {_REMEDY}",
                    f"{format_count(count, 'person', 'people')} {finding} Nobody influences them, "
                    "so that figure says little about the network.",
                )
            ]
    return []


def warn_of_isolated_advice(isolated: Mask, nodes: Integers, gains: Vector) -> list[str]:
    """Warn if a node without ties is chosen first, or if such nodes bring much of the gain."""
    alone, gains = isolated[nodes], np.abs(gains)
    part, total = float(gains[alone].sum()), float(gains.sum())
    if isolated.all() or not alone.any() or not (alone[0] or part >= _LARGE_SHARE * total):
        return []
    count = int(alone.sum())
    finding = (
        f"{'has' if count == 1 else 'have'} no ties, and {'brings' if count == 1 else 'bring'} "
        f"{format_share(part, total)} of the gain. Changing them moves nobody else."
    )
    return [
        add_plain_words(
            f"{count:,} of the {format_count(len(nodes), 'chosen node')} {finding} {_REMEDY}",
            f"In one list of advice, {count:,} of the "
            f"{format_count(len(nodes), 'person', 'people')} {finding}",
        )
    ]


def warn_of_isolated_centrality(isolated: Mask, centrality: Vector, error: float) -> list[str]:
    """Warn if a node without ties is more central than every node with ties."""
    sizes = np.abs(centrality)
    if isolated.all() or not sizes[isolated].max(initial=0) > sizes[~isolated].max() + 2 * error:
        return []
    share = format_share(float(sizes[isolated].sum()), float(sizes.sum()))
    return [
        f"The most central nodes have no ties, and move nobody but themselves. Such nodes hold "
        f"{share} of all centrality. {_REMEDY}"
    ]
