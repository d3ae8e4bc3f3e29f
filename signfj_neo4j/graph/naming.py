"""Decides which properties name a node: in keys, in messages, and in a kept graph."""

import itertools
import re
from collections.abc import Mapping, Sequence
from typing import Any

NAME_PROPERTIES = ["name", "id"]
"""A call's keys may name a node by these, whatever the schema."""
KEY_PROPERTIES = ["name", "id", "username", "title", "key", "uuid"]
"""These commonly stand for a node, the most readable first."""
_EMAIL = re.compile(r"mail", re.I)


def choose_names(
    given: str | None, labels: Sequence[str] | None, unique: Mapping[str, Sequence[str]]
) -> dict[str, Any]:
    """Fill in the three fields of a `Selection` that say how its nodes are named.

    Args:
        given: The key `idProperty`.
        labels: The selected labels, or None if the nodes may have any.
        unique: For each label, the properties that have a uniqueness constraint of their own.

    >>> names = choose_names(None, ["User"], {"User": ["email", "handle"], "Post": ["url"]})
    >>> names["id_properties"], names["name_properties"], names["key_properties"][:3]
    (['handle'], ['handle', 'email', 'name', 'id'], ['name', 'handle', 'id'])
    """
    if given:
        shown = _join(["name", given], KEY_PROPERTIES)
        return {"id_properties": [given], "name_properties": [given], "key_properties": shown}
    by_label = [sorted(unique.get(label, ()), key=_rank) for label in labels or sorted(unique)]
    ids, others = _join(*(own[:1] for own in by_label)), _join(*by_label)
    readable = [name for name in ids if not _EMAIL.search(name)]
    return {
        "id_properties": ids,
        "name_properties": _join(ids, others, NAME_PROPERTIES),
        "key_properties": _join(["name"], readable, KEY_PROPERTIES, ids),
    }


def _rank(name: str) -> tuple[bool, bool, str]:
    return bool(_EMAIL.search(name)), name != "id", name


def _join(*parts: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(itertools.chain(*parts)))
