"""Lets a warning carry a second wording, for a report's reader who does not know the keys."""

import re

_TECHNICAL = re.compile(r"`[a-z]+[A-Z]\w*`|\b[a-z]+[A-Z]\w*\b|(?<!\w)--[a-z]|\b[Pp]ass\b")
"""This matches a key, a flag, or the advice to pass one."""
_PLAIN_TERMS = {
    "defaultOpinion": "a default opinion",
    "defaultWeight": "a default weight",
    "`weightRange`": "the scale",
    "`relationshipQuery`": "the query for ties",
    "`nodeQuery`": "the query for people",
    "nodes": "people",
    "node": "person",
    "relationships": "ties",
    "relationship": "tie",
    "internal opinion": "belief",
}
_TERM = re.compile(rf"`[^`]*`|'[^']*'|(?<![\w.-])(?:{'|'.join(_PLAIN_TERMS)})(?![\w-]|\.\w)")
"""This matches a term that has a plain word, or a user's name or value, which must not change."""


class _Reworded(str):
    """A warning with its wording in plain words. Everywhere but in a report it is only text."""

    plain: str


def add_plain_words(warning: str, plain: str) -> str:
    """Return `warning`, from which `to_plain_words` will give `plain`.

    An empty `plain` means that the warning concerns only whoever made the call.
    """
    reworded = _Reworded(warning)
    reworded.plain = plain
    return reworded


def to_plain_words(warning: str) -> str:
    """Word a warning for someone who is not a programmer.

    A warning with no plain wording of its own keeps its first sentence, and the later ones up to
    the first that names a key or a flag. Its technical terms give way to everyday ones.

    >>> to_plain_words("3 nodes have no `age`. They count as 0. Pass `defaultAge`. It helps.")
    '3 people have no “age”. They count as 0.'
    """
    if isinstance(warning, _Reworded):
        return warning.plain
    first, *others = re.split(r"(?<=[.?]) (?=[A-Z`a-z-])", warning)
    kept = [first]
    for sentence in others:
        if _TECHNICAL.search(sentence):
            break
        kept.append(sentence)
    text = _TERM.sub(lambda found: _PLAIN_TERMS.get(found[0], found[0]), " ".join(kept))
    return re.sub(r"`([^`]*)`", r"“\1”", text)
