"""Words the notices that a result, although it solves the model, may mislead."""

from collections.abc import Callable, Iterator

import numpy as np

from signfj_neo4j.common.formatting import format_count, format_share
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, dot
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System

_WEAK_SHARE = 0.1
"""Stubbornness is weak if it has less than this share of the weight at most nodes."""
_FLAT_SHARE = 0.05
"""Opinions are flattened if less than this share of their variance, or mean square, is left."""
_LARGE_SHARE = 0.25
"""Nodes without ties make up much of a result if they have this share of it."""
_NOISE = 1e-12
"""A mean square below this may be the solver's error, so its shares mean nothing."""
_MIN_NODES = 10
"""In a smaller graph, it says nothing that the chosen nodes have few ties."""
_REMEDY = "To leave them out, pass dropIsolated: true."
_FLATTENED = "The network leaves almost nothing of the internal opinions"


def check_flattening(
    system: System, internal: Vector, defaulted: Mask, solve: Callable[[], Vector]
) -> Iterator[Notice]:
    """Tell if almost nothing is left of the internal opinions.

    Args:
        system: The system K + L.
        internal: The internal opinions.
        defaulted: The nodes that took `defaultOpinion`.
        solve: Gives the expressed opinions. It is called only if most nodes took the default, or
            have a weak stubbornness. One of 0 does not count, since it can only have been meant.
    """
    if len(defaulted) / 2 < np.count_nonzero(defaulted) < len(defaulted):
        default = internal[defaulted][0]
        spread = np.mean((internal[~defaulted] - default) ** 2)
        if spread > _NOISE and (left := np.var(solve()) / spread) < _FLAT_SHARE:
            some = format_share(int(defaulted.sum()), len(defaulted))
            yield Notice(
                "flattened",
                f"{_FLATTENED}, because {some} of the nodes took defaultOpinion.",
                f"Only {format_share(max(left, EPS))} of the known opinions' variation is left. "
                "In place of the default, pass inferMissing: true to work the others out, or "
                "dropMissing: true. With defaultSusceptibility: 0.5, every node keeps half of its "
                "own.",
                f"Almost everybody says much the same here, because {some} of the people were "
                "given one default opinion. That says little about what they really believe.",
            )
            return
    counted = (system.matrix.degree > 0) & (system.stubbornness > 0)
    counted[system.pinned] = False
    shares = system.stubbornness[counted] / system.diagonal[counted]
    if not np.count_nonzero(shares < _WEAK_SHARE) > len(shares) / 2:
        return
    before, after = (system.permute(each)[counted] for each in (internal, solve()))
    pairs = (np.var(after), np.var(before)), (np.mean(after**2), np.mean(before**2))
    left = min((float(part / whole) for part, whole in pairs if whole > _NOISE), default=1.0)
    if left < _FLAT_SHARE:
        share, own = format_share(max(left, EPS)), format_share(float(np.median(shares)))
        yield Notice(
            "flattened",
            f"{_FLATTENED}, because ties far outweigh stubbornness.",
            f"Only {share} of their variation is left, since a typical node gives its own opinion "
            f"{own} of the weight. Pass defaultSusceptibility: 0.5 to let every node keep half, or "
            "let `fit` find the share from opinions that were observed later.",
            "In this model, the network leaves almost nothing of what people believe, because a "
            f"typical person gives their own belief only {own} of the weight, and other people the "
            "rest. Real people may well be firmer, so treat the findings with care.",
        )


def check_isolated_measures(isolated: Mask, expressed: Vector) -> Iterator[Notice]:
    """Tell if nodes without ties make up much of the polarization, or of the variance."""
    if not isolated.any() or isolated.all():
        return
    for name, values in (("polarization", expressed), ("variance", expressed - expressed.mean())):
        part, total = dot(values[isolated], values[isolated]), dot(values, values)
        if part >= _LARGE_SHARE * total > _NOISE * len(values):
            count, share = int(isolated.sum()), format_share(part, total)
            verb = "makes" if count == 1 else "make"
            finding = f"with no ties, of {len(values):,} in all, {verb} up"
            yield Notice(
                "isolatedMeasures",
                f"{format_count(count, 'node')} {finding} {share} of the {name}.",
                _REMEDY,
                # In a report, the share would give away what a lone person believes.
                f"{format_count(count, 'person', 'people')} {finding} much of the {name}. Nobody "
                "influences them, so that figure says little about the network.",
            )
            return


def check_isolated_advice(isolated: Mask, nodes: Integers, gains: Vector) -> Iterator[Notice]:
    """Tell if a node without ties is chosen first, or if such nodes bring much of the gain."""
    alone, gains = isolated[nodes], np.abs(gains)
    part, total = float(gains[alone].sum()), float(gains.sum())
    if isolated.all() or not alone.any() or not (alone[0] or part >= _LARGE_SHARE * total):
        return
    count = int(alone.sum())
    finding = (
        f"{'has' if count == 1 else 'have'} no ties, and {'brings' if count == 1 else 'bring'} "
        f"{format_share(part, total)} of the gain."
    )
    yield Notice(
        "isolatedAdvice",
        f"{count:,} of the {format_count(len(nodes), 'chosen node')} {finding}",
        f"Changing them moves nobody else. {_REMEDY}",
        f"In one list of advice, {count:,} of the {format_count(len(nodes), 'person', 'people')} "
        f"{finding} Changing them moves nobody else.",
    )


def check_peripheral_advice(ties: Edges, nodes: Integers) -> Iterator[Notice]:
    """Tell if the first of the chosen `nodes`, or half of them, are tied to only one other node."""
    if ties.size < _MIN_NODES or not len(nodes):
        return
    lone = ties.count_neighbours(nodes) == 1
    if lone[0] or 2 * lone.sum() >= len(nodes):
        count = int(lone.sum())
        people = format_count(len(nodes), "person", "people")
        finding = f"{'has' if count == 1 else 'have'} only one tie."
        yield Notice(
            "peripheralAdvice",
            f"{count:,} of the {format_count(len(nodes), 'chosen node')} {finding}",
            "In this model, a node's internal opinion counts for less with every tie. Pass "
            "defaultSusceptibility: 0.5 to let well-connected nodes hold theirs as firmly.",
            f"In one list of advice, {count:,} of the {people} {finding} This model favours such "
            "people, since few others sway them.",
        )


def check_isolated_centrality(isolated: Mask, centrality: Vector, error: float) -> Iterator[Notice]:
    """Tell if a node without ties is more central than every node with ties."""
    sizes = np.abs(centrality)
    if not isolated.all() and sizes[isolated].max(initial=0) > sizes[~isolated].max() + 2 * error:
        share = format_share(float(sizes[isolated].sum()), float(sizes.sum()))
        yield Notice(
            "isolatedCentrality",
            "The most central nodes have no ties, and move nobody but themselves.",
            f"Such nodes hold {share} of all centrality. {_REMEDY}",
        )
