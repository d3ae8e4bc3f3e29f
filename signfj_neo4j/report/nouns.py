"""Chooses what a report calls its nodes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from signfj_neo4j.common.formatting import format_count, shorten


@dataclass(frozen=True)
class Noun:
    """The word for one node, and that for several."""

    one: str
    many: str

    def count(self, number: int) -> str:
        return format_count(number, self.one, self.many)


PEOPLE = Noun("person", "people")


def choose_noun(keys: Mapping[str, Any]) -> Noun:
    """Take the key `noun`, or else a single label. Either may be in the singular or the plural.

    >>> [choose_noun({"noun": word}) for word in ("country", "countries")]
    [Noun(one='country', many='countries'), Noun(one='country', many='countries')]
    """
    word, labels = keys.get("noun"), keys.get("nodeLabels") or []
    if (
        not word
        and len(labels) == 1
        and labels[0].isalpha()
        and labels[0] not in ("Node", "Entity")
    ):
        word = (
            labels[0] if labels[0].isupper() else re.sub("(?<=.)([A-Z])", r" \1", labels[0]).lower()
        )
    word = shorten(word or ("voter" if keys["tiesFrom"] == "VOTES" else "person"))
    if word in (PEOPLE.one, PEOPLE.many):
        return PEOPLE
    if re.search("[^siu]s$", word):
        return Noun(re.sub("(?<=ss|ch|sh)es$|s$", "", re.sub("ies$", "y", word)), word)
    return Noun(word, re.sub("(?<=[^aeiou])y$", "ie", re.sub("(s|x|ch|sh)$", r"\1e", word)) + "s")
