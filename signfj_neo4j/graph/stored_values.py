"""Turns stored texts, booleans and missing-value codes into opinions or weights."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.graph import faults, missing_codes
from signfj_neo4j.graph.columns import LIST_MARK, TextColumn
from signfj_neo4j.model.arrays import Vector


def read_stored_values(
    name: str,
    numbers: Vector,
    text_column: TextColumn | None,
    meanings: Mapping[str, float | None] | None,
    codes: Sequence[float | str] | None,
    noun: str = "opinion",
) -> Vector:
    """Turn the values of a property into opinions or weights, with NaN for each missing one.

    Args:
        name: The property's name, for messages.
        numbers: Its values as numbers.
        text_column: Its texts and booleans, if they were read.
        meanings: The key `opinionValues` or `weightValues`. A value that it lacks is refused.
        codes: The key `missingOpinions` or `missingWeights`.
        noun: "opinion" or "weight".

    >>> stored = np.array([np.inf, 2, np.nan, 99]), TextColumn.of(["D", 2, None, 99])
    >>> read_stored_values("party", *stored, {"D": -1, "2": 0.5}, [99]).tolist()
    [-1.0, 0.5, nan, nan]
    """
    numbers = missing_codes.replace_codes(numbers, codes)
    if text_column is None:
        return numbers
    gaps = [*(codes or ()), *(word for word, value in (meanings or {}).items() if value is None)]
    spellings = {normalise(f"{gap:.15g}" if isinstance(gap, float) else str(gap)) for gap in gaps}
    coded = text_column.mark_matching(lambda text: normalise(text) in spellings)
    coded |= np.isin(numbers, [float(text) for text in spellings if faults.DECIMAL.fullmatch(text)])
    numbers = np.where(coded, faults.MISSING, numbers)
    given = {word: value for word, value in (meanings or {}).items() if value is not None}
    if not given:
        return numbers
    return np.where(coded, faults.MISSING, _translate(name, numbers, text_column, given, noun))


def _translate(
    name: str, numbers: Vector, text_column: TextColumn, meanings: Mapping[str, float], noun: str
) -> Vector:
    known = {normalise(word): number for word, number in meanings.items()}
    by_code = [known.get(normalise(text), faults.MISSING) for text in text_column.texts]
    translated: Vector = np.array([*by_code, faults.MISSING, faults.MISSING])[text_column.codes]
    for word, number in meanings.items():
        with suppress(ValueError):
            translated[np.isfinite(numbers) & (numbers == float(word))] = number
    lacking = np.isnan(translated) & ~np.isnan(numbers)
    if lacking.any():
        texts = [
            text_column.texts[code] for code in np.unique(text_column.codes[lacking]) if code >= 0
        ]
        texts = [text for text in texts if not text.startswith(LIST_MARK)]
        codes = [f"{n:g}" for n in np.unique(numbers[lacking])[:10] if np.isfinite(n)]
        named = [*map(format_value, sorted(texts)[:10]), *codes] or ["it"]
        more = " and more" if len(texts) > 10 else ""
        advice = f"Add {', '.join(named)}{more} there, with the {noun} that each stands for. " + (
            "List any that stand for no answer in `missingOpinions`."
            if noun == "opinion"
            else "Map any that stand for none to null."
        )
        problem = f"a value of {quote_names([name])} that `{noun}Values` lacks"
        faults.refuse(lacking, name, problem, advice)
    return translated


def normalise(word: str) -> str:
    """Put "true" and "false" in lower case, since files spell booleans in any letter case."""
    return word.lower() if word.lower() in ("true", "false") else word
