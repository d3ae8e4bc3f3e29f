"""This module quotes names for Cypher. All else that a user gives is sent as a parameter."""

from collections.abc import Sequence
from typing import LiteralString


def quote(name: str) -> LiteralString:
    r"""Quote a label, type or property name so that Cypher reads it back as exactly `name`.

    Cypher decodes \uXXXX before it looks for the closing backtick, so such text is escaped too.

    >>> print(quote("a`b"), quote(r"\u0060"))
    `a``b` `\u005Cu0060`
    """
    return "`" + name.replace("\\", r"\u005C").replace("`", "``") + "`"


def any_of(names: Sequence[str] | None) -> LiteralString:
    """Write the part of a pattern that matches any of these labels or types. None matches all."""
    return ":" + "|".join(map(quote, names)) if names else ""
