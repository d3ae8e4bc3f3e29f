"""The values of a property as groups of nodes."""

import numpy as np

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.errors import LimitError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import MAX_TEXT_LENGTH, MAX_TEXTS, NOT_TEXT, OTHER_TEXT, TextColumn
from signfj_neo4j.model.arrays import Integers, Vector

_BOOLEANS = {"false": False, "true": True}


def group_nodes(name: str, numbers: Vector, words: TextColumn) -> tuple[list[object], Integers]:
    """The groups in order, and each node's place among them: numbers, words, then None.

    >>> stored = np.array([np.inf, 2, np.nan, np.inf]), TextColumn.of(["D", 2, None, True])
    >>> groups, places = group_nodes("party", *stored)
    >>> groups, places.tolist()
    ([2, 'D', True, None], [1, 0, 3, 2])
    """
    if (words.codes == OTHER_TEXT).any():
        raise LimitError(
            f"`groupProperty` takes up to {MAX_TEXTS:,} different texts of up to {MAX_TEXT_LENGTH:,} "
            f"characters, and {quote_names([name])} goes beyond that. Number the groups instead."
        )
    numeric, worded = np.isfinite(numbers), (words.codes >= 0) & ~np.isnan(numbers)
    faults.refuse(
        np.isinf(numbers) & (words.codes == NOT_TEXT),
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
    places = np.empty(len(numbers), np.int64)
    values, places[numeric] = np.unique(numbers[numeric], return_inverse=True)
    groups: list[object] = (values if (values % 1).any() else values.astype(np.int64)).tolist()
    spelt = [text.lower() if text.lower() in _BOOLEANS else text for text in words.texts]
    texts = sorted({spelt[code] for code in np.unique(words.codes[worded])})
    place_of = {text: len(groups) + place for place, text in enumerate(texts)}
    by_code = np.array([place_of.get(text, -1) for text in spelt], np.int64)
    places[worded] = by_code[words.codes[worded]]
    groups += [_BOOLEANS.get(text, text) for text in texts]
    places[lacking := ~(numeric | worded)] = len(groups)
    return groups + [None] * bool(lacking.any()), places
