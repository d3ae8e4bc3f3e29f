"""Words for messages: likely spellings, counts and values."""

import difflib
import math
from collections.abc import Iterable

_SHOWN = 60


def find_similar(name: str, known: Iterable[str], count: int = 3) -> list[str]:
    """
    >>> find_similar("nodeLables", ["nodeLabels", "solver"])
    ['nodeLabels']
    """
    by_spelling = {word.replace("_", "").lower(): word for word in known}
    spelling = name[:200].replace("_", "").lower()
    return [by_spelling[word] for word in difflib.get_close_matches(spelling, by_spelling, count)]


def quote_names(names: Iterable[str], joint: str = ", ") -> str:
    return joint.join(f"`{shorten(name)}`" for name in names)


def suggest_names(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest names or, with none near, some that exist."""
    known = sorted(known)
    if close := find_similar(name, known):
        return f"Did you mean {quote_names(close, ' or ')}?"
    if known:
        return f"It has {quote_names(known[:10])}{' and more' if len(known) > 10 else ''}."
    return "It has none."


def shorten(text: str) -> str:
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[: _SHOWN + 1])
    return text if len(text) <= _SHOWN else text[:_SHOWN] + "…"


def format_value(value: object) -> str:
    """A value as Cypher would show it.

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
    """
    >>> format_count(1, "person", "people"), format_count(1200, "tie")
    ('1 person', '1,200 ties')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def format_bytes(count: float) -> str:
    """
    >>> format_bytes(3 << 29)
    '1.5 GiB'
    """
    power = min(int(math.log2(max(count, 1)) // 10), 4)
    return f"{count / 1024**power:.4g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB')[power]}"
