"""Sorts nodes by their keys, so that every store gives them the same order.

NodeOrder.java sorts in the same way.
"""

from collections.abc import Collection, Iterable, Sequence
from numbers import Real

import numpy as np

from signfj_neo4j.graph import identities
from signfj_neo4j.model.arrays import Indices


def choose_sort_keys(properties: Collection[str], id_properties: Sequence[str]) -> list[str]:
    """Choose the properties to sort by. `id` comes first, since `signfj load` stores ids there."""
    ids, keys, key_like, _ = identities.sort_into_tiers(properties)
    return list(dict.fromkeys([*ids, *keys, *key_like, *id_properties]))


def rank_by_keys(rows: Iterable[Sequence[object]]) -> Indices:
    """Give each row of key values its place in the order: whole numbers, texts, then all else.

    >>> rank_by_keys([["b"], [None], [10], [9.0], ["a"]]).tolist()
    [3, 4, 1, 0, 2]
    """
    keys = [tuple(map(_make_sort_key, row)) for row in rows]
    return np.argsort(sorted(range(len(keys)), key=keys.__getitem__)).astype(np.int32)


def _make_sort_key(value: object) -> tuple[int, object]:
    if isinstance(value, Real) and not isinstance(value, bool) and float(value).is_integer():
        return 0, value
    return (1, value) if isinstance(value, str) else (2, 0)
