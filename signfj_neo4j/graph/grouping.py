"""Divides nodes into groups by the values of a property."""

import numpy as np

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.errors import LimitError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import MAX_TEXT_LENGTH, MAX_TEXTS, NOT_TEXT, OTHER_TEXT, TextColumn
from signfj_neo4j.model.arrays import Integers, Vector

_BOOLEANS = {"false": False, "true": True}


def group_nodes(
    name: str, numbers: Vector, text_column: TextColumn
) -> tuple[list[object], Integers]:
    """Group the nodes by the property `name`, which was read both as numbers and as texts.

    Returns:
        The groups' values, and the index of each node's group. Numbers come first, then texts and
        booleans, and then None for the nodes that have no value.

    >>> stored = np.array([np.inf, 2, np.nan, np.inf]), TextColumn.of(["D", 2, None, True])
    >>> groups, group_of = group_nodes("party", *stored)
    >>> groups, group_of.tolist()
    ([2, 'D', True, None], [1, 0, 3, 2])
    """
    if (text_column.codes == OTHER_TEXT).any():
        raise LimitError(
            f"`groupProperty` takes up to {MAX_TEXTS:,} different texts of up to "
            f"{MAX_TEXT_LENGTH:,} characters, and {quote_names([name])} goes beyond that. Number "
            "the groups instead."
        )
    numeric, textual = np.isfinite(numbers), (text_column.codes >= 0) & ~np.isnan(numbers)
    faults.refuse(
        np.isinf(numbers) & (text_column.codes == NOT_TEXT),
        name,
        f"a value of {quote_names([name])} that is no text, finite number or boolean",
        "Store the group's name in a new property, and name that one.",
    )
    faults.refuse(
        numeric & (np.abs(numbers) >= 2**53),
        name,
        f"a value of {quote_names([name])} with more digits than a double holds",
        "Store it as text in a new property, and name that one.",
    )
    group_of = np.empty(len(numbers), np.int64)
    values, group_of[numeric] = np.unique(numbers[numeric], return_inverse=True)
    groups: list[object] = (values if (values % 1).any() else values.astype(np.int64)).tolist()
    spelt = [text.lower() if text.lower() in _BOOLEANS else text for text in text_column.texts]
    texts = sorted({spelt[code] for code in np.unique(text_column.codes[textual])})
    index_of = {text: len(groups) + index for index, text in enumerate(texts)}
    by_code = np.array([index_of.get(text, -1) for text in spelt], np.int64)
    group_of[textual] = by_code[text_column.codes[textual]]
    groups += [_BOOLEANS.get(text, text) for text in texts]
    group_of[lacking := ~(numeric | textual)] = len(groups)
    return groups + [None] * bool(lacking.any()), group_of
