"""Recognises two-mode data, such as users who rate items, in which user 1 is not item 1."""

import re
from itertools import product, takewhile, zip_longest

import numpy as np

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.model.arrays import Mask
from signfj_neo4j.stores.frames.tables import Frames

OTHER_PERSON = r"friend|foe|enem(y|ie)|all(y|ie)|rival|opponent|alter|contact|neighbou?r"
_SOURCE = "source", "src", "from", "sender", "origin", "start"
_TARGET = "target", "tgt", "dst", "dest", "destination", "to", "receiver", "recipient", "end"
_ENDS = {*product(_SOURCE, _TARGET), ("1", "2"), ("a", "b")}
_NO_NOUNS = {*_SOURCE, *_TARGET, "id", "ids", "no", "nr", "number", "key", "code", "index", "name"}
_EXPECTED_LOOPS = 5
"""If chance would give this many loops and there are none, the ends share one numbering."""


def _split_words(name: str) -> list[str]:
    words = re.findall(
        r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])|\d+", re.sub(r"(?<=\w{3})id$", " id", name)
    )
    return [word.lower() for word in words]


def are_ends(source: str, target: str) -> bool:
    """Tell whether two names differ only in words for an edge's ends.

    >>> are_ends("SOURCE_FORUM", "TARGET_FORUM"), are_ends("countryFrom", "regionTo")
    (True, False)
    """
    pairs = zip_longest(_split_words(source), _split_words(target), fillvalue="")
    differing = [(a, b) for a, b in pairs if a != b]
    return max(len(source), len(target)) > 1 and len(differing) == 1 and differing[0] in _ENDS


def are_related(source: str, target: str) -> bool:
    """Tell whether the names of an edge's two ends show them to be one kind of node.

    >>> [are_related(*names) for names in [("userId", "movieId"), ("rater_id", "ratee_id")]]
    [False, True]
    """
    nouns = (
        "".join(word for word in _split_words(name) if word not in _NO_NOUNS and word.isalpha())
        for name in (source, target)
    )
    short, long = sorted(nouns, key=len)
    stem = len(list(takewhile(bool, map(str.__eq__, short, long))))
    is_alike = short in long or 2 * stem > len(long) or stem > 3 or len(long) <= 2
    return is_alike or bool(re.search(f"({OTHER_PERSON}|other)s?( |$)", f"{short} {long}"))


def mark_shared(frames: Frames) -> Mask:
    """Mark the nodes that are both a source and a target."""
    size = len(frames.nodes)
    return np.logical_and(*(np.bincount(e, minlength=size) for e in (frames.source, frames.target)))


def describe_doubt(source: str, target: str, frames: Frames) -> str | None:
    """Say so if columns of these names may hold two kinds of node, and have an id in common."""
    if are_related(source, target) or not (shared := mark_shared(frames)).any():
        return None
    keys, ends = frames.nodes.index, (frames.source, frames.target)
    leaving, entering = (np.bincount(end, minlength=len(keys)) for end in ends)
    by_chance = -np.expm1(-leaving * (entering / len(ends[0]))).sum()
    example = str(keys[int(shared.argmax())])
    # Two kinds of node are each numbered from the start, but seldom have the same names.
    is_common = 10 * shared.sum() >= min(map(np.count_nonzero, (leaving, entering)))
    has_no_loops = by_chance >= _EXPECTED_LOOPS and not np.equal(*ends).any()
    if has_no_loops or (is_common and not example.removesuffix(".0").isdecimal()):
        return None
    return (
        f"{quote_names([source, target], ' and ')} may hold different kinds of node, but an id "
        f"such as {format_value(example)} is in both, as if it were one node."
    )
