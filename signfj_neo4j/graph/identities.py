"""These rules let a kept graph recognise its nodes and relationships, although Neo4j reuses ids.

Neo4j keeps nothing that tells a new node from the deleted one whose id it took. So a node counts as
the same only if it still has one of its labels, and the same fingerprint: a digest of as many of
its values as it takes to tell it from the projection's other nodes. Each level adds to the last:

0. The property that identifies it: one that is unique by a constraint, or else its `id`.
1. Its other keys, such as `name`.
2. Its properties with names like those of keys, such as `userId` and `email`.
3. Its other texts and whole numbers, and the floats that the projection read, such as opinions.
4. All its other values. These come last because scores and times are often written again.

Fingerprints.java computes the same numbers.
"""

import hashlib
import math
import re
import struct
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from signfj_neo4j.graph.naming import KEY_PROPERTIES
from signfj_neo4j.model.arrays import Integers, Mask, Vector

GONE = 0
"""The fingerprint of what does not exist."""
SEPARATOR = "\0"
"""Joins names and values, since no name can contain it."""
LEVELS = 5
LIST_ITEMS = 100
"""Only this many items of a list go into a fingerprint."""

_KEY_LIKE = re.compile(r".*(Id|ID|_id)|(?i:e_?mail|handle|login|(screen|user)_?name)")
_RANK = re.compile(r".*rank", re.I)
"""A rank is a result that the next analysis overwrites, so it identifies no node."""
_TRAILING_ZEROS = re.compile(r"(?<=\d\d:\d\d):00(?![.\d])|(?<=\d\d:\d\d:\d\d)(\.\d*[1-9])0+(?!\d)")
"""Cypher and Java differ in how many zeros they give the seconds of a time."""
FIRST_WITHOUT_KEYS = 3
_LEVEL_BITS = 7
_MIXER = 0x1E3779B97F4A7C15


def sort_into_tiers(properties: Collection[str], ids: Sequence[str] = ()) -> list[list[str]]:
    """Sort properties into `ids` or else `id`, other keys, those named like keys, and the others.

    Only the properties that exist at the projection count, so one added later changes nothing.

    >>> sort_into_tiers(["age", "chosenRank", "name", "userId"])
    [[], ['name'], ['userId'], ['age']]
    """
    first = list(ids) or ["id"] * ("id" in properties)
    keys = [name for name in KEY_PROPERTIES if name in properties and name not in first]
    others = sorted(n for n in properties if n not in first + keys and not _RANK.fullmatch(n))
    alike = [name for name in others if _KEY_LIKE.fullmatch(name)]
    return [first, keys, alike, [name for name in others if name not in alike]]


def digest(text: str) -> int:
    """Hash a text to a signed 64-bit integer."""
    hashed = hashlib.sha256(text.encode(errors="replace")).digest()
    return int.from_bytes(hashed[:8], "big", signed=True)


def digest_input(value: object) -> int:
    """Digest a value on which a result depends. A number gives its bits, which is quicker."""
    if isinstance(value, int | float) and not isinstance(value, bool) and not math.isnan(value):
        return int(struct.unpack(">q", struct.pack(">d", value + 0.0))[0])
    return digest(text) if (text := _encode(value)) else -1


def fingerprint(
    properties: Mapping[str, Any],
    level: int,
    tiers: Sequence[Sequence[str]],
    read: Collection[str],
) -> tuple[int, int]:
    """Digest a node's values up to `level`, and the names of the properties that hold them.

    Args:
        properties: The node's values, by name.
        level: One of the levels that this module's docstring lists.
        tiers: The names of the properties, as `sort_into_tiers` sorts them.
        read: The properties that the graph read.

    Returns:
        The digest of the values, whose three lowest bits are the level, and the digest of the
        names, which is 0 if there are no values.
    """
    texts = {}
    for tier, names in enumerate(tiers[: level + 1]):
        for name in names:
            value = properties.get(name)
            plain = type(value) in (str, int) or (type(value) is float and name in read)
            if (plain or level != FIRST_WITHOUT_KEYS or tier < level) and (text := _encode(value)):
                texts[name] = text
    values = digest(SEPARATOR.join(part for pair in texts.items() for part in pair))
    return values & ~_LEVEL_BITS | level, digest(SEPARATOR.join(texts)) if texts else 0


def _encode(value: object) -> str:
    """Write a value as text that starts with its type. A value that does not count gives "".

    A time, a point, a duration or a UUID arrives as a map that holds Cypher's text for it.
    """
    match value:
        case bool():
            return f"b{int(value)}"
        case int():
            return f"i{value}"
        case float() if value.is_integer() and abs(value) < 2**53:
            return f"i{value:.0f}" if value else "i0"
        case float() if not math.isnan(value):
            return f"f{struct.unpack('>q', struct.pack('>d', value))[0]}"
        case str():
            return f"s{value}"
        case list():
            return "l" + SEPARATOR.join(map(_encode, value))
        case {"text": str(text)}:
            return "t" + _TRAILING_ZEROS.sub(lambda found: found[1] or "", text)
    return ""


def choose_fingerprints(size: int, read: Callable[[Integers, int], Integers]) -> Integers:
    """Give each node the fingerprint of the lowest level that identifies it.

    A set of keys identifies nodes only if no two nodes of the projection have the same values of
    it. Beyond the keys, only the nodes that are still alike go on to the last level.

    Args:
        size: The number of nodes.
        read: Gives the result of `fingerprint` as a row for each of these positions, at this level.
    """
    fingerprints, pending = np.zeros(size, np.int64), np.arange(size)
    for level in range(LEVELS):
        values, names = read(pending, level).T
        ambiguous = find_indistinguishable(values)
        # The last level changes easily, so it is used only where it tells a node apart.
        taken = ~ambiguous if level == LEVELS - 1 else slice(None)
        fingerprints[pending[taken]] = values[taken]
        if level < FIRST_WITHOUT_KEYS:
            ambiguous = np.isin(names, np.append(names[ambiguous], 0))
        pending = pending[ambiguous]
    return fingerprints


def level_of(fingerprints: Any) -> Any:
    """Find the level of a fingerprint, or of each in an array."""
    return fingerprints & _LEVEL_BITS


def find_keyless(fingerprints: Integers) -> Mask:
    """Mark the nodes that no key identifies."""
    return np.asarray(level_of(fingerprints) >= FIRST_WITHOUT_KEYS)


def find_indistinguishable(fingerprints: Integers) -> Mask:
    """Mark the nodes that have the same fingerprint as another."""
    _, places, counts = np.unique(fingerprints, return_inverse=True, return_counts=True)
    return np.asarray((counts[places] > 1) & (fingerprints != GONE))


def join_labels(labels: Iterable[str]) -> str:
    """Join a node's labels into one text, which does not depend on their order."""
    return SEPARATOR.join(sorted(labels))


def shares_label(then: str, now: Collection[str]) -> bool:
    """Tell whether a node still has one of the labels that it was read with, or had none then."""
    return not then or not set(then.split(SEPARATOR)).isdisjoint(now)


def relationship_fingerprints(
    types: Sequence[str], starts: Sequence[int], ends: Sequence[int], weights: Vector
) -> Integers:
    """Compute a fingerprint of each relationship from its type, its ends' ids and its weight.

    The `weights` are as stored, with the bits of `digest_input` for a text or a boolean, and with 0
    for anything else that is no finite number.
    """
    digests = {name: digest(name) for name in set(types)}
    mixed = np.array([digests[name] for name in types], np.int64)
    for part in (np.array(starts, np.int64), np.array(ends, np.int64), weights.view(np.int64)):
        mixed = mixed * _MIXER + part
    return mixed
