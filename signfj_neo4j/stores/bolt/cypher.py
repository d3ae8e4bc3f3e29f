"""Names in Cypher text. Everything else that a user gives travels as a parameter."""

from collections.abc import Sequence
from typing import LiteralString


def quote(name: str) -> LiteralString:
    r"""A label, type or property name that Cypher reads back as exactly `name`.

    Cypher decodes \uXXXX before it looks for the closing backtick, so such text is escaped too.

    >>> print(quote("a`b"), quote(r"\u0060"))
    `a``b` `\u005Cu0060`
    """
    return "`" + name.replace("\\", r"\u005C").replace("`", "``") + "`"


def any_of(names: Sequence[str] | None) -> LiteralString:
    """The part of a pattern that matches any of these labels or types; all, if there are none."""
    return ":" + "|".join(map(quote, names)) if names else ""
