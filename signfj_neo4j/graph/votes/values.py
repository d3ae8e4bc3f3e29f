"""Reads the words that plainly are votes, and doubts all other values that need a key."""

from typing import Any

import numpy as np

from signfj_neo4j.common.formatting import format_value, join_words, quote_names, tidy
from signfj_neo4j.common.notices import Doubt, DoubtError, Remedy
from signfj_neo4j.graph import faults, missing_codes
from signfj_neo4j.graph.columns import LIST_MARK, TextColumn
from signfj_neo4j.model.arrays import Vector

PLAIN_WORDS: dict[str, float | None] = {
    **dict.fromkeys(["yes", "y", "yea", "aye", "for", "in favour", "in favor", "agree", "true"], 1),
    **dict.fromkeys(["no", "n", "nay", "against", "disagree", "false"], -1),
    **dict.fromkeys(["abstain", "abstained", "abstention"], 0),
    **dict.fromkeys(["absent", "not voting", "did not vote", "?"]),
}
_LIKERT_WORDS: dict[str, float | None] = {
    "strongly agree": 1,
    **dict.fromkeys(["agree", "somewhat agree"], 0.5),
    **dict.fromkeys(["neutral", "neither agree nor disagree"], 0),
    **dict.fromkeys(["disagree", "somewhat disagree"], -0.5),
    "strongly disagree": -1,
}
_UNKNOWN = "?"
"""This stands where the user must fill in a number, so that a map cannot be pasted unread."""
_VOTEVIEW = {0: None, 1: 1, 2: 1, 3: 1, 4: -1, 5: -1, 6: -1, 7: 0, 8: 0, 9: None}
IF_VOTEVIEW = "If they are Voteview's codes"
_MAX_LISTED = 20
_FILL_IN = "put a number from -1 (against) to 1 (for), or null for an absence, for each ? in"


def find_meanings(name: str, numbers: Vector | None, words: TextColumn) -> dict[str, float | None]:
    """Give the `weightValues` for votes that are plain words, or none if all votes are numbers.

    Raises:
        DoubtError: If a word is not plainly a vote, or words stand beside numbers.
    """
    assert numbers is not None
    codes = np.flatnonzero(np.bincount(words.codes[np.isinf(numbers) & (words.codes >= 0)]))
    found = sorted(
        text for code in codes.tolist() if not (text := words.texts[code]).startswith(LIST_MARK)
    )
    if not found or all(faults.DECIMAL.fullmatch(text) for text in found):
        return {}
    words_of = {text: text.strip().lower() for text in found}
    used, known = set(words_of.values()), PLAIN_WORDS
    if used & {"strongly agree", "strongly disagree"}:
        # A scale of seven steps has both "agree" and "somewhat agree", which then differ.
        is_long = any({side, f"somewhat {side}"} <= used for side in ("agree", "disagree"))
        known = {} if is_long else _LIKERT_WORDS
    meanings: dict[str, Any] = {text: known.get(word) for text, word in words_of.items()}
    unclear: list[object] = [text for text, word in words_of.items() if word not in known]
    unclear += map(tidy, np.unique(numbers[np.isfinite(numbers)]))
    if not unclear:
        return meanings
    listed = join_words([format_value(each) for each in unclear[:_MAX_LISTED]])
    more = f" and {len(unclear) - _MAX_LISTED:,} more" * (len(unclear) > _MAX_LISTED)
    meanings = {text: meanings[text] for text in found if text not in unclear}
    meanings |= dict.fromkeys(map(str, unclear[:_MAX_LISTED]), _UNKNOWN)
    remedy = Remedy("To say what each means", {"weightValues": meanings}, _FILL_IN)
    headline = (
        f"It is not plain which votes these values of {quote_names([name])} are: {listed}{more}."
    )
    raise DoubtError([Doubt("voteWords", headline, remedies=[remedy])])


def check_scale(name: str, votes: Vector, *, is_mapped: bool, has_negative_types: bool) -> None:
    """Doubt votes that leave [-1, 1], or of which none is against, if no scale was given.

    Args:
        name: The property that holds the votes.
        votes: The votes as numbers, with NaN for an absence.
        is_mapped: Whether `weightValues` gave those numbers.
        has_negative_types: Whether some types mean a vote against.
    """
    least, most = map(tidy, missing_codes.find_extremes(votes))
    is_outside = least < -1 or most > 1
    if not is_outside and (least < 0 or least >= most or is_mapped or has_negative_types):
        return
    headline = (
        f"The values of {quote_names([name])} run from {least} to {most}, but a vote runs from -1 "
        "to 1"
    )
    headline += ", so none would be against." if least >= 0 else "."
    ends = "pass the two ends of their scale, as in"
    remedies = [Remedy("If they are ratings", {"weightRange": [least, most]}, ends)] * (
        least < most
    )
    codes = [tidy(code) for code in np.unique(votes[~np.isnan(votes)])[: _MAX_LISTED + 1]]
    if not is_outside:
        remedies = [Remedy("If 0 is against", {"weightRange": [0, 1]})]
        remedies.append(Remedy("If 0 is an abstention", {"weightRange": [-1, 1]}))
    elif len(codes) <= _MAX_LISTED and not is_mapped:
        listed = join_words(list(map(str, codes)))
        keys: dict[str, Any] = {"weightValues": dict.fromkeys(map(str, codes), _UNKNOWN)}
        remedies.insert(0, Remedy(f"If {listed} are codes", keys, _FILL_IN))
        if {1, 6, 9} <= set(codes) <= _VOTEVIEW.keys() and len(codes) < 9:
            keys = {"weightValues": {str(code): _VOTEVIEW[int(code)] for code in codes}}
            remedies.insert(0, Remedy(IF_VOTEVIEW, keys))
    raise DoubtError([Doubt("voteScale", headline, remedies=remedies)])
