"""Formats names, values, counts and sizes for messages, and suggests likely spellings."""

import difflib
import math
from collections.abc import Iterable, Sequence

_MAX_CHARACTERS = 60


def find_similar(
    name: str, known: Iterable[str], count: int = 3, likeness: float = 0.6
) -> list[str]:
    """Find up to `count` known names that resemble `name`, ignoring case and underscores.

    `likeness` is the least share of their letters that must match.

    >>> find_similar("nodeLables", ["nodeLabels", "solver"])
    ['nodeLabels']
    """
    by_spelling = {word.replace("_", "").lower(): word for word in known}
    spelling = name[:200].replace("_", "").lower()
    return [
        by_spelling[word]
        for word in difflib.get_close_matches(spelling, by_spelling, count, likeness)
    ]


def quote_names(names: Iterable[str], joint: str = ", ") -> str:
    """Shorten each name, put it in backticks, and join them all with `joint`."""
    return joint.join(f"`{shorten(name)}`" for name in names)


def suggest_names(name: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the names nearest to `name` or, if none is near, any ten."""
    known, parts = sorted(known), [part.strip() for part in name.split(",")]
    if len(parts) > 1 and set(parts) <= set(known):
        return (
            "A comma does not separate names. Where a key takes several, give a list, or repeat "
            "its flag on the command line."
        )
    if close := find_similar(name, known):
        return f"Did you mean {quote_names(close, ' or ')}?"
    if known:
        return f"It has {quote_names(known[:10])}{' and more' if len(known) > 10 else ''}."
    return "It has none."


def shorten(text: str) -> str:
    """Escape the unprintable characters of a user's text, and cut it to fit in a message."""
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[: _MAX_CHARACTERS + 1])
    return text if len(text) <= _MAX_CHARACTERS else text[:_MAX_CHARACTERS] + "…"


def format_value(value: object) -> str:
    """Format a value as Cypher would show it. Long texts and lists are cut short.

    >>> format_value([True, "0.5", float("nan")])
    "[true, '0.5', NaN]"
    """
    match value:
        case None:
            return "null"
        case bool():
            return str(value).lower()
        case str():
            return f"'{shorten(value)}'"
        case float() if not math.isfinite(value):
            return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
        case list() | tuple():
            return f"[{', '.join(map(format_value, value[:5]))}{', …' if len(value) > 5 else ''}]"
        case _:
            return shorten(str(value))


def format_count(count: int, noun: str, plural: str = "") -> str:
    """Format a count with its noun, in the singular or the plural.

    >>> format_count(1, "person", "people"), format_count(1200, "tie")
    ('1 person', '1,200 ties')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def format_bytes(count: float) -> str:
    """Format a number of bytes in the largest binary unit that fits.

    >>> format_bytes(3 << 29)
    '1.5 GiB'
    """
    power = min(int(math.log2(max(count, 1)) // 10), 4)
    return f"{count / 1024**power:.4g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB')[power]}"


def format_share(part: float, whole: float = 1.0) -> str:
    """Format `part / whole` as a percentage, without rounding to 0% or 100%.

    >>> format_share(1, 3), format_share(9999, 10000), format_share(4, 4)
    ('33.3%', 'over 99.9%', '100%')
    """
    if not 0 < part < whole:
        return "100%" if part > 0 else "0%"
    percent = 100 * part / whole
    return "over 99.9%" if percent > 99.9 else "under 0.1%" if percent < 0.1 else f"{percent:.3g}%"


def join_words(words: Sequence[str]) -> str:
    """Join words as a sentence lists them.

    >>> join_words(["a"]), join_words(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def tidy(number: float) -> float:
    """Turn a whole number into an integer, which reads better in a message."""
    return int(number) if float(number).is_integer() and abs(number) < 1e15 else float(number)
