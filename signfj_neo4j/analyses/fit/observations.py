"""Reads the opinions that were observed later, by the same keys as the internal opinions."""

import numpy as np

from signfj_neo4j.calls.context import Context, read_opinion_property, to_model_scale
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.graph import faults, missing_codes
from signfj_neo4j.model.arrays import Vector

_TEXT_ADVICE = (
    "If it stands for no answer, list it in `missingOpinions`. If both properties hold words, pass "
    "`opinionValues`. If only this one does, store their numbers in a new property, and name that."
)


def read_observations(name: str, config: OpinionConfig, context: Context) -> Vector:
    """Read the observed opinions from the property `name`, on [-1, 1] and with NaN for none.

    A node without a stored opinion counts as unobserved, since it is not known how it changed.
    """
    stored = read_opinion_property(name, config, context.graph.nodes)
    faults.check_finite(stored, name, _TEXT_ADVICE)
    _check_scale(stored, name, config)
    defaulted = np.isnan(context.known_opinions)
    if count := int(np.count_nonzero(defaulted & ~np.isnan(stored))):
        finding = f"The fit leaves {count:,} of the observations unscored, because"
        cause = "had their opinions inferred" if config.infer_missing else "took defaultOpinion"
        context.notices.add(
            Notice(
                "unscoredObservations",
                f"{finding} their nodes {cause}.",
                "Those nodes still influence others. To leave them out, pass dropMissing: true in "
                "its place.",
                f"{finding} it is not known what those people believed before.",
            )
        )
    return np.where(defaulted, np.nan, to_model_scale(stored, config))


def _check_scale(stored: Vector, name: str, config: OpinionConfig) -> None:
    low, high = sorted(config.opinion_range)
    if not (outside := (stored < low) | (stored > high)).any():
        return
    least, most = missing_codes.find_extremes(stored)
    advice = (
        f"The observations run from {least:g} to {most:g}, so they seem to be on another scale "
        f"than {quote_names([config.opinion_property])}. Convert them to that scale in a new "
        "property or, if both share a wider scale, pass its two ends as `opinionRange`."
    )
    if codes := missing_codes.find_codes_outside(stored, low, high):
        advice = f"{missing_codes.advise_on_codes(codes, 'opinion')} {advice}"
    problem = f"a value of {quote_names([name])} outside [{low:g}, {high:g}]"
    faults.refuse(outside, name, problem, advice)
