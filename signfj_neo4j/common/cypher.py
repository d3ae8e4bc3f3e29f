"""Quotes names for our own Cypher queries, and spells keys for a user to paste into theirs.

In our own queries, all else that a user gives is sent as a parameter.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, LiteralString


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


def spell_for_cypher(keys: Mapping[str, Any]) -> str:
    """Write keys as the entries of a Cypher map.

    >>> print(spell_for_cypher({"a": {"it's": [1, True]}, "b": "it's"}))
    a: {`it's`: [1, true]}, b: 'it\\'s'
    """
    return ", ".join(f"{spell_name(key)}: {spell_value(value)}" for key, value in keys.items())


def spell_name(name: str) -> str:
    """Write a name for Cypher, in backticks if it needs them."""
    plain = re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII)
    return name if plain else quote(name)


def spell_value(value: object) -> str:
    """Write a value as a Cypher literal, in full."""
    match value:
        case None:
            return "null"
        case bool():
            return str(value).lower()
        case str():
            return "'" + re.sub(r"(['\\])", r"\\\1", value) + "'"
        case list():
            return f"[{', '.join(map(spell_value, value))}]"
        case dict():
            return f"{{{spell_for_cypher(value)}}}"
    return repr(value).replace("e+", "e")
