"""These helpers for XML, typed values and directions serve GraphML, GEXF and other readers."""

from collections.abc import Set
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.values import MISSING_WORDS

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_NUMBER_TYPES: dict[str | None, tuple[type, ...]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte", "biginteger"), (int, float)),
    **dict.fromkeys(("float", "double", "bigdecimal"), (float,)),
}
"""For each declared type of number, the Python types to try, in order."""


def parse(text: str, form: str, reading: Reading) -> Element:
    """Parse XML and return its root. Tags lose their namespace, which differs between versions."""
    if "<!ENTITY" in text:
        raise reading.error("it declares XML entities, which can expand without end. Remove them.")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except (ElementTree.ParseError, ValueError) as error:
        raise reading.error(
            f"it is not sound {form} ({error}). Correct or export it again."
        ) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def require_attribute(element: Element, name: str, reading: Reading) -> str:
    if not (value := element.get(name)):
        raise reading.error(f"one <{element.tag}> has no {name}. Correct or export it again.")
    return value


def convert(text: str | None, type_: str | None) -> Any:
    """Convert text to its declared type. What does not fit stays text, to be refused if needed.

    >>> [convert(" 7 ", "long"), convert("-0.5", "int"), convert("x", "double"), convert("", "int")]
    [7, -0.5, 'x', None]
    """
    if text is None or not text.strip():
        return None
    if type_ in _NUMBER_TYPES and text.strip().lower() in MISSING_WORDS:
        return None
    if type_ == "boolean":
        return _BOOLEANS.get(text.strip().lower(), text)
    for number in _NUMBER_TYPES.get(type_, ()):
        with suppress(ValueError):
            return number(text)
    return text.strip()


def all_directed(directions: Set[bool], reading: Reading) -> bool:
    """Tell whether every edge is directed, and add a note if only some are."""
    if len(directions) > 1:
        reading.note("only some of its edges have a direction, so `orientation` cannot be used.")
    return all(directions)


def choose_graph(titles: list[str | None], reading: Reading) -> int:
    """Return the index of the graph to read: the file's only one, or the one that --graph names."""
    wanted = reading.hints.graph
    if not titles:
        raise reading.error("it holds no graph. Check that it is the right file.")
    if wanted is None and len(titles) == 1:
        return 0
    if wanted is not None and titles.count(wanted) == 1:
        return titles.index(wanted)
    if wanted is not None and wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return int(wanted) - 1
    named = f"its name, {format_value([t for t in titles if t])}, or " if any(titles) else ""
    raise reading.error(
        f"it holds {len(titles)} graph{'s' * (len(titles) > 1)}. Choose one with --graph: {named}"
        f"a number from 1 to {len(titles)}."
    )
