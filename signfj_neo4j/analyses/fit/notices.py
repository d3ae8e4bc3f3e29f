"""Words the errors, doubts and notices about the observations of a fit, and about what it found."""

import numpy as np

from signfj_neo4j.analyses.fit.search import DOUBLING, Family
from signfj_neo4j.common.formatting import format_count, join_words, quote_names
from signfj_neo4j.common.notices import Doubt, Notice, Remedy
from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.choices import Orientation
from signfj_neo4j.model.fitting.scoring import Errors, Scorer
from signfj_neo4j.model.fitting.search import Point, list_neighbours
from signfj_neo4j.model.matrix.edges import Edges

_MIN_OBSERVED, _FEW_OBSERVED = 8, 30
_UNCHANGED = 1e-9
"""An opinion that moves by no more than this on [-1, 1] has not changed."""
_PROBE_STEP = 2 * DOUBLING
"""The data tell values apart if one 4 times as large, and one a quarter as large, are worse."""
_PLAIN_NAMES = {
    "defaultSusceptibility": "how much people listen to others",
    "defaultStubbornness": "how firmly people hold to their beliefs",
    "opponentFactor": "how strongly opponents push each other away",
}


def check_observations(
    internal: Vector, observed: Vector, names: tuple[str, str], folds: int
) -> list[Notice]:
    """Refuse observations that cannot be fitted, and tell if they are few.

    Args:
        internal: The internal opinions.
        observed: The observed opinions, with NaN where there is none.
        names: The properties that hold those two.
        folds: The number of folds.
    """
    before, after = (quote_names([name]) for name in names)
    count = int(np.count_nonzero(~np.isnan(observed)))
    if count < (needed := max(_MIN_OBSERVED, folds)):
        fewer = ", or pass fewer `folds`" if count >= _MIN_OBSERVED else ""
        raise DataError(
            f"There are too few observations: {count:,} of {format_count(len(observed), 'node')} "
            f"{'has' if count == 1 else 'have'} {after} (`observedProperty`) as well as {before}, "
            f"and a fit with {folds} folds needs at least {needed}. Store more{fewer}."
        )
    if not (changed := int(np.count_nonzero(np.abs(observed - internal) > _UNCHANGED))):
        raise DataError(
            f"Nobody changed: {after} equals {before} on all {count:,} nodes that have it, so "
            "there is nothing for the model to predict. Pass the opinions of an earlier time as "
            "`opinionProperty`, and those of a later time as `observedProperty`."
        )
    if changed >= _FEW_OBSERVED:
        return []
    few = f"Only {changed:,} of the {count:,} observed opinions changed"
    if changed == count:
        few = f"There are only {count:,} observations"
    detail = "With so few, the errors, their intervals and the verdict are rough."
    return [Notice("fewObservations", f"{few}.", detail, f"{few}. {detail}")]


def check_line(scorer: Scorer, line: Errors, best: Errors, *, decisive: bool) -> list[Notice]:
    """Tell if a straight line through the opinions before and after explains the change.

    Args:
        scorer: The scorer of the observations.
        line: The cross-validated errors of that line.
        best: Those of the best model or baseline.
        decisive: Whether it is only because of the line that the ties get no credit.
    """
    ours, theirs = (scorer.compute_relative_error(errors) for errors in (best, line))
    figures = f"The line's relative error is {theirs:.3g}, against {ours:.3g}."
    if theirs < 0.7 * ours and scorer.beats(line, best):
        headline = (
            "A straight line through the opinions before and after predicts far better than any "
            "model."
        )
        cause = (
            "The observations may be on another scale, or something outside the network moved "
            "everybody."
        )
        detail = f"{figures} {cause} Both properties must be on the scale of `opinionRange`."
        return [Notice("lineIsBetter", headline, detail, f"{headline} {cause}")]
    if decisive:
        headline = (
            "The fitted model does not clearly beat a straight line through the opinions before "
            "and after, which uses no ties."
        )
        verdict = "So the ties get no credit."
        return [Notice("lineIsAsGood", headline, f"{figures} {verdict}", f"{headline} {verdict}")]
    return []


def check_direction(edges: Edges, family: Family, orientation: Orientation) -> list[Doubt]:
    """Doubt a direction that was fitted to relationships that may only follow the nodes' order."""
    if len(family.orientations) == 1 or orientation is Orientation.UNDIRECTED or edges.has_cycle():
        return []
    headline = (
        f"The best orientation is {orientation}, but the relationships form no cycle, as when ties "
        "without a direction are stored in the order of their nodes."
    )
    remedies = [
        Remedy("If their direction means nothing", {"orientation": "UNDIRECTED"}),
        Remedy("If it is real", {"orientation": orientation.value}),
    ]
    return [Doubt("arbitraryDirection", headline, remedies=remedies)]


def check_search(
    family: Family, scorer: Scorer, orientation: Orientation, point: Point
) -> list[Notice]:
    """Tell of each fitted value that is at the edge of the search, or that others would match."""
    best, notices = family.score(orientation, point), []
    fitted = family.to_candidate(orientation, point).to_keys()
    for axis, values in enumerate(family.axes):
        if len(values) == 1:
            continue
        key = "opponentFactor" if axis else next(iter(fitted))
        if point[axis] in (values[0], values[-1]):
            notices.append(_describe_edge(key, fitted[key]))
        alike = [fitted[key]] + [
            family.to_candidate(orientation, rival).to_keys()[key]
            for rival in _list_rivals(family, axis, point)
            if not scorer.beats(best, family.score(orientation, rival))
        ]
        if min(alike) < max(alike):
            notices.append(
                Notice(
                    "unsettledValue",
                    f"The data cannot tell values of `{key}` apart: {min(alike):g} and "
                    f"{max(alike):g} predict about equally well.",
                    "Check that your findings hold for both.",
                    f"The observations do not settle {_PLAIN_NAMES[key]}. Quite different values "
                    "predict about equally well.",
                )
            )
    alike_orientations = [
        other
        for other in family.orientations
        if not scorer.beats(best, family.score(other, family.search(other, scorer.everything)))
    ]
    if len(alike_orientations) > 1:
        notices.append(
            Notice(
                "unsettledOrientation",
                f"The data cannot tell values of `orientation` apart: "
                f"{join_words(alike_orientations)} predict about equally well.",
                "If you know which way influence flows, pass it.",
                "The observations do not settle which way influence flows along the ties.",
            )
        )
    return notices


def _list_rivals(family: Family, axis: int, point: Point) -> list[Point]:
    """List the points against which a fitted value is tested."""
    if axis == 1 and point[1] < -2 * _PROBE_STEP:
        # All factors near 0 mean much the same, so only a substantial one is a rival to them.
        return [(point[0], -_PROBE_STEP)]
    return list(list_neighbours(point, axis, family.axes, _PROBE_STEP))


def _describe_edge(key: str, value: float) -> Notice:
    edge = f"The best `{key}`, {value:g}, lies at the edge of what was searched."
    if key == "opponentFactor" and value == 0:
        plain = "The observations give no sign that opponents push each other away."
        return Notice("edgeOfSearch", edge, plain, plain)
    return Notice(
        "edgeOfSearch",
        edge,
        "A value beyond it may predict better, or the model may not suit these data.",
        f"The best value for {_PLAIN_NAMES[key]} is the most extreme one that was tried, so the "
        "model may not suit these observations.",
    )
