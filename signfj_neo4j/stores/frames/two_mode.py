"""This module recognises two-mode data, such as users who rate items, by its columns' names.

Each of the two kinds of node usually has its own numbering, so that user 1 is not item 1.
"""

import re
from typing import Any

import pandas as pd

from signfj_neo4j.common.formatting import format_value, quote_names

_ID = re.compile(r"id|ids|no|nr|num|number|key|code|idx|index")
_THINGS = re.compile(
    r"(item|product|movie|film|book|isbn|asin|song|track|album|artist|anime|game|joke|recipe|post"
    r"|page|article|paper|comment|review|video|bill|motion|rollcall|issue|topic|question|statement"
    r"|event|course|business|restaurant|hotel|place|venue|group|project|tag)s?"
)
_PEOPLE = re.compile(
    r".*(er|ee|or|ed|ant|ent|friend|enemy|foe|rival|ally|person|ego|node|vertex|source|target|src"
    r"|dst|from|to|other|candidate|child|contact|neighbour|account|profile|start|end)|.{0,2}"
)


def _find_noun(name: str) -> tuple[str, bool]:
    """Find the word for what a column holds, and whether a word such as `id` goes with it."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\w{4})(?=id$)", " ", name)
    words = re.findall(r"[^\W\d_]+", spaced.lower())
    nouns = [word for word in words if not _ID.fullmatch(word)]
    return "".join(nouns), len(nouns) < len(words)


def are_two_kinds(source: str, target: str) -> bool:
    """Tell whether the names of an edge's two ends speak of different kinds of node.

    >>> are_two_kinds("userId", "movieId"), are_two_kinds("user_id", "friend_id")
    (True, False)
    """
    (first, first_is_id), (second, second_is_id) = _find_noun(source), _find_noun(target)
    if first in second or second in first:
        return False
    if _THINGS.fullmatch(first) or _THINGS.fullmatch(second):
        return True
    return first_is_id and second_is_id and not all(map(_PEOPLE.fullmatch, (first, second)))


def warn_of_shared_ids(
    names: tuple[str, str], source: "pd.Series[Any]", target: "pd.Series[Any]"
) -> str | None:
    """Warn if two columns that seem to hold different kinds of node have an id in common."""
    if not are_two_kinds(*names) or (shared := source[source.isin(target)]).empty:
        return None
    return (
        f"{quote_names(names, ' and ')} seem to hold different kinds of node, but an id such as "
        f"{format_value(str(shared.iloc[0]))} is in both, as if it were one node."
    )
