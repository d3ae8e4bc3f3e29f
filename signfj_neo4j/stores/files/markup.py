"""What GraphML and GEXF share: XML, typed values, and edges that each have a direction or none."""

from collections.abc import Iterator, Set
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.values import GAPS

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


def parse(text: str, form: str, reading: Reading) -> Element:
    """The root, with every tag stripped of its namespace, which differs between versions."""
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


def required(element: Element, name: str, reading: Reading) -> str:
    if not (value := element.get(name)):
        raise reading.error(f"one <{element.tag}> has no {name}. Correct or export it again.")
    return value


def typed(text: str | None, kind: str | None) -> Any:
    """A value of its declared type. One that is not stays text, to be refused if it is needed.

    >>> [typed(" 7 ", "long"), typed("-0.5", "int"), typed("x", "double"), typed("", "int")]
    [7, -0.5, 'x', None]
    """
    if text is None or not text.strip():
        return None
    if any(_readers(kind)) and text.strip().lower() in GAPS:
        return None
    if kind == "boolean":
        return _BOOLEANS.get(text.strip().lower(), text)
    for number in _readers(kind):
        try:
            return number(text)
        except ValueError:
            continue
    return text.strip()


def _readers(kind: str | None) -> Iterator[type]:
    if kind in ("int", "integer", "long", "short", "byte", "biginteger"):
        yield from (int, float)
    elif kind in ("float", "double", "bigdecimal"):
        yield float


def all_directed(directions: Set[bool], reading: Reading) -> bool:
    if len(directions) > 1:
        reading.note("only some of its edges have a direction, so `orientation` cannot be used.")
    return all(directions)


def choose(titles: list[str | None], reading: Reading) -> int:
    """Which of a file's graphs to read."""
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
