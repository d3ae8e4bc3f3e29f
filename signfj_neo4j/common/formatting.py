"""Words for messages: likely spellings, counts and values."""

import difflib
import math
from collections.abc import Iterable

_SHOWN = 60


def nearest(name: str, known: Iterable[str], count: int = 3) -> list[str]:
    """
    >>> nearest("nodeLables", ["nodeLabels", "solver"])
    ['nodeLabels']
    """
    by_spelling = {word.replace("_", "").lower(): word for word in known}
    spelling = name[:200].replace("_", "").lower()
    return [by_spelling[word] for word in difflib.get_close_matches(spelling, by_spelling, count)]


def quoted(names: Iterable[str], joint: str = ", ") -> str:
    return joint.join(f"`{shortened(name)}`" for name in names)


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest names or, with none near, some that exist."""
    known = sorted(known)
    if close := nearest(name, known):
        return f"Did you mean {quoted(close, ' or ')}?"
    if known:
        return f"It has {quoted(known[:10])}{' and more' if len(known) > 10 else ''}."
    return "It has none."


def shortened(text: str) -> str:
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[: _SHOWN + 1])
    return text if len(text) <= _SHOWN else text[:_SHOWN] + "…"


def literal(value: object) -> str:
    """A value as Cypher would show it.

    >>> literal([True, "0.5", float("nan")])
    "[true, '0.5', NaN]"
    """
    match value:
        case None:
            return "null"
        case bool():
            return str(value).lower()
        case str():
            return f"'{shortened(value)}'"
        case float() if not math.isfinite(value):
            return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
        case list() | tuple():
            return f"[{', '.join(map(literal, value[:5]))}{', …' if len(value) > 5 else ''}]"
        case _:
            return shortened(str(value))


def counted(count: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "person", "people"), counted(1200, "tie")
    ('1 person', '1,200 ties')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def size(count: float) -> str:
    """
    >>> size(3 << 29)
    '1.5 GiB'
    """
    power = min(int(math.log2(max(count, 1)) // 10), 4)
    return f"{count / 1024**power:.4g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB')[power]}"
