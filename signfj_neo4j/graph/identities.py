"""How a kept graph knows its nodes and relationships again, although Neo4j reuses their ids.

Neo4j keeps nothing that tells a new node from the deleted one whose id it took. So a node counts as
the same only if it still has one of its labels, and the same witness: a digest of its values of the
first of three tiers of properties that it has any of. Fractions count only where the graph read
them, as results are fractions and get written again. Witnesses.java computes the same numbers.
"""

import hashlib
import re
import struct
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from signfj_neo4j.graph.selection import KEY_PROPERTIES
from signfj_neo4j.model.arrays import Integers, Mask, Vector

GONE = 0
"""The witness of what does not exist."""
SEPARATOR = "\0"
"""No name can hold it."""

_KEY_LIKE = re.compile(r".*(Id|ID|_id)|(?i:e_?mail|handle|login|(screen|user)_?name)")
_RANK = re.compile(r".*rank", re.I)
_LAST_TIER = 2
_MIXER = 0x1E3779B97F4A7C15


def tiers(properties: Collection[str]) -> list[list[str]]:
    """Of the properties that exist now, so that one which is added later changes nothing.

    >>> tiers(["age", "chosenRank", "name", "userId"])
    [['name'], ['userId'], ['age']]
    """
    keys = [name for name in KEY_PROPERTIES if name in properties]
    others = sorted(name for name in properties if name not in keys and not _RANK.fullmatch(name))
    alike = [name for name in others if _KEY_LIKE.fullmatch(name)]
    return [keys, alike, [name for name in others if name not in alike]]


def digest(text: str) -> int:
    hashed = hashlib.sha256(text.encode(errors="replace")).digest()
    return int.from_bytes(hashed[:8], "big", signed=True)


def witness(
    properties: Mapping[str, Any], by_tier: Sequence[Sequence[str]], read: Collection[str]
) -> int:
    """Its two lowest bits are the tier."""
    for tier, names in enumerate(by_tier):
        texts = [
            name + SEPARATOR + text
            for name in names
            if (text := _text(properties.get(name), tier < _LAST_TIER or name in read))
        ]
        if texts:
            return digest(SEPARATOR.join(texts)) & ~3 | tier
    return 3


def _text(value: object, fractions: bool) -> str:
    if type(value) is float:
        return f"f{struct.unpack('>q', struct.pack('>d', value))[0]}" if fractions else ""
    return {str: "s", int: "i"}[type(value)] + str(value) if type(value) in (str, int) else ""


def keyless(witnesses: Integers) -> Mask:
    return np.asarray(witnesses & 3 >= _LAST_TIER)


def label_set(labels: Iterable[str]) -> str:
    return SEPARATOR.join(sorted(labels))


def shares_label(then: str, now: Collection[str]) -> bool:
    return not then or not set(then.split(SEPARATOR)).isdisjoint(now)


def relationship_witnesses(
    types: Sequence[str], starts: Sequence[int], ends: Sequence[int], weights: Vector
) -> Integers:
    """`weights` are as stored, and 0 where there is no finite one."""
    digests = {name: digest(name) for name in set(types)}
    mixed = np.array([digests[name] for name in types], np.int64)
    for part in (np.array(starts, np.int64), np.array(ends, np.int64), weights.view(np.int64)):
        mixed = mixed * _MIXER + part
    return mixed
