"""Parses just enough Cypher to wrap a user's query, and to see what it reads."""

import re

OPTIONS = r"\s*(?:CYPHER\b(?:\s+\d[\d.]*)?(?:\s+\w+\s*=\s*\w+)*\s+)*"
"""Matches what may come before a query's first clause, such as `CYPHER 5 runtime=slotted`."""

_QUOTED_OR_COMMENT = re.compile(
    r"""('(?:\\.|[^'\\])*+(?:'|\Z)|"(?:\\.|[^"\\])*+(?:"|\Z)|`[^`]*+(?:`|\Z))"""
    r"|//[^\r\n]*|/\*.*?(?:\*/|\Z)",
    re.S,
)


def strip_comments(query: str) -> str:
    """Replace each comment with a space, and leave strings and quoted names as they are."""
    return _QUOTED_OR_COMMENT.sub(lambda found: found[1] or " ", query)


def split_options(query: str) -> tuple[str, str]:
    r"""Split a query into its options and a body that can stand inside `CALL () { … }`.

    >>> split_options("// All.\nCYPHER 5 RETURN '//;' AS text; // The end.")
    (' \nCYPHER 5 ', "RETURN '//;' AS text")
    """
    text = strip_comments(query).rstrip("; \t\r\n")
    options = re.match(OPTIONS, text, re.I)
    assert options
    return options[0], text[options.end() :]


def mentions(query: str, name: str) -> bool:
    """Tell whether a query may read the property `name`, as it has that word and not as an alias.

    >>> [mentions(text, "rank") for text in ("RETURN n['rank']", "RETURN n.ranked AS rank")]
    [True, False]
    """
    word = rf"(\b(?i:AS)\s+`?)?(?<![\w$]){re.escape(name)}(?!\w)"
    return any(found[1] is None for found in re.finditer(word, strip_comments(query)))


def has_undirected_pattern(query: str) -> bool:
    """Tell whether a query seems to match a relationship from both ends.

    >>> [has_undirected_pattern(text) for text in ("(a)-[r]-(b)", "(a)--(b)", "(a)<-[r]-(b)")]
    [True, True, False]
    """
    return bool(re.search(r"\)\s*-\s*(\[[^\[\]]*\]\s*)?-\s*(\(|[{+*])", strip_comments(query)))
