"""Finds the doubts about what the stored opinions mean: their codes and their scales."""

from collections.abc import Iterator, Mapping

import numpy as np

from signfj_neo4j.calls.context import read_opinion_property
from signfj_neo4j.calls.doubts import MIN_VALUES
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.common.cypher import spell_value
from signfj_neo4j.common.formatting import quote_names, tidy
from signfj_neo4j.common.notices import Doubt, Notice, Remedy
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.model.arrays import Vector

_MIN_ANSWERS = 30
"""It takes this many answers to show that a topic leaves part of the scale unused."""
_WIDE_GAP, _NARROW_GAP = 0.45, 0.099
"""A topic that leaves the first share of the span unused has another scale, and so has one that
leaves the second, if its answers pile up at the end where they stop."""
_PILE = 0.05


def check_opinions(config: OpinionKeys, nodes: Nodes) -> Iterator[Notice]:
    """Doubt opinions that seem to hold codes, or to be on another scale than the call's.

    A property that has a value outside that scale is left out, since reading it fails anyway.
    """
    if config.opinion_values or config.opinion_item is not None:
        return
    topics = config.list_opinion_properties()
    known, codes = {}, {}
    for name in config.list_scaled_properties():
        stored = read_opinion_property(name, config, nodes)
        low, high = sorted(config.for_property(name).opinion_range)
        least, most = missing_codes.find_extremes(stored)
        if low <= least <= most <= high:
            codes[name] = missing_codes.find_likely_codes(stored)
            stored = missing_codes.replace_codes(stored, codes[name])
            known[name] = stored[~np.isnan(stored)]
    has_evidence = any(len(known[n]) + len(codes[n]) >= MIN_VALUES for n in codes if codes[n])
    yield from _check_codes(config, codes, has_evidence=has_evidence)
    answers = {name: known[name] for name in topics if name in known}
    if not config.is_given("opinion_range"):
        yield from _check_signs(answers, topics)
    elif not isinstance(config.get_given_keys()["opinionRange"], Mapping):
        yield from _check_scales(answers, topics, list(map(tidy, config.opinion_range)))


def _check_codes(
    config: OpinionKeys, codes: Mapping[str, list[float]], *, has_evidence: bool
) -> Iterator[Notice]:
    found = sorted({code for each in codes.values() for code in each})
    if not found or config.missing_opinions == []:
        return
    names = quote_names(name for name, each in codes.items() if each)
    finding = f"{missing_codes.describe_codes(found, 'opinion')} in {names}."
    if config.missing_opinions is not None or not has_evidence:
        listed = spell_value([*(config.missing_opinions or ()), *map(tidy, found)])
        yield Notice("opinionCodes", finding, f"If so, pass missingOpinions: {listed}.")
        return
    keys: dict[str, object] = {"missingOpinions": list(map(tidy, found))}
    has_rule = config.drop_missing or config.infer_missing or config.default_opinion is not None
    keys |= {} if has_rule or config.analyses_gaps else {"dropMissing": True}
    remedies = [Remedy("If so", keys), Remedy("If every value is real", {"missingOpinions": []})]
    yield Doubt("opinionCodes", finding, remedies=remedies)


def _check_signs(answers: Mapping[str, Vector], topics: list[str]) -> Iterator[Doubt]:
    unsigned = [
        name
        for name, values in answers.items()
        if len(values) >= MIN_VALUES and 0 <= values.min() < values.max()
    ]
    if unsigned:
        scales = {name: [0 if name in unsigned else -1, 1] for name in topics}
        yield Doubt(
            "unsignedOpinions",
            f"No value of {quote_names(unsigned, ' or ')} is negative, so nobody would be against, "
            "and 0 would be neutral.",
            remedies=[
                Remedy(
                    "If 0 is against", {"opinionRange": [0, 1] if unsigned == topics else scales}
                ),
                Remedy("If 0 is neutral", {"opinionRange": [-1, 1]}),
            ],
        )


def _check_scales(
    answers: Mapping[str, Vector], topics: list[str], scale: list[float]
) -> Iterator[Doubt]:
    """Doubt one scale for all topics, if some stop short of an end that others use."""
    spans = {name: (values.min(), values.max()) for name, values in answers.items()}
    if len(spans) < 2:
        return
    whole = min(low for low, _ in spans.values()), max(high for _, high in spans.values())
    own = {
        name: sorted(map(tidy, spans[name]), reverse=scale[0] > scale[1])
        for name, values in answers.items()
        if len(values) >= _MIN_ANSWERS and _stops_short(values, *whole)
    }
    if own:
        parts = (f"{quote_names([n])} from {min(e)} to {max(e)}" for n, e in list(own.items())[:10])
        yield Doubt(
            "mixedScales",
            f"The topics seem to be on different scales. They run from {tidy(whole[0])} to "
            f"{tidy(whole[1])}, but {', and '.join(parts)}.",
            remedies=[
                Remedy(
                    "If so",
                    {"opinionRange": dict.fromkeys(topics, scale) | own},
                    "pass the two ends of each topic's scale, as in",
                ),
                Remedy("If they share one", {"opinionRange": dict.fromkeys(topics, scale)}),
            ],
        )


def _stops_short(values: Vector, lowest: float, highest: float) -> bool:
    """Tell whether a topic's answers end inside the span of all topics, as at a scale's end."""
    least, most = values.min(), values.max()
    # Scales start at 0, at 1, or opposite their top. Other answers only lean one way.
    gaps = {most: highest - most, least: (least - lowest) * (least in (0, 1, -most))}
    return least < most and any(
        gap >= (highest - lowest) * (_NARROW_GAP if _piles_up(values, end) else _WIDE_GAP)
        for end, gap in gaps.items()
    )


def _piles_up(values: Vector, end: float) -> bool:
    return bool(np.count_nonzero(values == end) >= max(_PILE * len(values), 3))
