"""Stored words, booleans and codes as opinions."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import Words
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.spelling import literal, quoted


def translate(name: str, numbers: Vector, words: Words, opinions: Mapping[str, float]) -> Vector:
    """The opinion for each stored value. A gap stays one, and any other value is refused.

    >>> stored = np.array([np.inf, 2, np.nan]), Words.of(["D", 2, None])
    >>> translate("party", *stored, {"D": -1, "2": 0.5}).tolist()
    [-1.0, 0.5, nan]
    """
    known = {_spelling(word): opinion for word, opinion in opinions.items()}
    by_code = [known.get(_spelling(text), faults.MISSING) for text in words.texts]
    translated: Vector = np.array([*by_code, faults.MISSING, faults.MISSING])[words.codes]
    for word, opinion in opinions.items():
        with suppress(ValueError):
            translated[np.isfinite(numbers) & (numbers == float(word))] = opinion
    lacking = np.isnan(translated) & ~np.isnan(numbers)
    if lacking.any():
        texts = [words.texts[code] for code in np.unique(words.codes[lacking]) if code >= 0]
        codes = [f"{n:g}" for n in np.unique(numbers[lacking])[:10] if np.isfinite(n)]
        named = [*map(literal, sorted(texts)[:10]), *codes] or ["it"]
        more = " and more" if len(texts) > 10 else ""
        advice = f"Add {', '.join(named)}{more} there, with the opinion that each stands for."
        problem = f"a value of {quoted([name])} that `opinionValues` lacks"
        faults.refuse(lacking, name, problem, advice)
    return translated


def _spelling(word: str) -> str:
    """Files spell booleans in any letter case."""
    return word.lower() if word.lower() in ("true", "false") else word
