"""The kinds of value that a key can take, and how to say what a key expects."""

import numbers
import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Annotated, Any, Literal, cast

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field
from pydantic.fields import FieldInfo

from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.faults import DECIMAL
from signfj_neo4j.graph.query_text import OPTIONS, strip_comments
from signfj_neo4j.model.arrays import LARGEST

NAME_LENGTH = 1_000
NAMES = 200
QUERY_LENGTH = 100_000


class Role(Enum):
    """What the name under a key stands for. From these follow what is read and written."""

    INPUT = auto()
    """A number on each node."""
    GROUP = auto()
    """A label that singles out some of the selected nodes."""
    OUTPUT = auto()
    MARK = auto()
    """An output on the chosen nodes, removed from all others."""
    KEPT_GRAPH = auto()
    """A graph in the service's memory, which only Cypher can name."""


@dataclass(frozen=True)
class KeyType:
    """How a key's values are described, and read from a flag."""

    words: str
    python: str
    """Its annotation in the Python API."""
    flag_type: type = str
    many: bool = False
    limits: str = ""
    """Follows `words` in an error. The manual states such limits once."""


def _plain(value: object) -> object:
    """numpy's scalars, as pandas hands them out, count as Python's."""
    return value.item() if isinstance(value, np.generic) else value


def _whole(value: object) -> object:
    value = _plain(value)
    # JavaScript clients send every number as a float.
    return int(value) if isinstance(value, float) and value.is_integer() else value


def to_list(value: object) -> object:
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    return list(value) if isinstance(value, list | tuple | np.ndarray) else [value]


def _name(name: str | None) -> str | None:
    if name is not None and not (0 < len(name) <= NAME_LENGTH and "\0" not in name):
        raise ValueError
    return name


def _distinct(names: list[str] | None) -> list[str] | None:
    if names and len(names) > NAMES:
        raise ValueError
    return names and list(dict.fromkeys(filter(_name, names)))


def _two_ends(ends: list[float]) -> list[float]:
    if not (len(ends) == 2 and ends[0] != ends[1] and max(map(abs, ends)) <= LARGEST):
        raise ValueError
    return ends


def _codes(value: object) -> object:
    """A flag gives each code as text, so text that spells a number stands for that number."""
    codes = [_plain(code) for code in cast("list[object]", to_list(value))]
    if len(codes) > NAMES:
        raise ValueError
    return [float(c) if isinstance(c, str) and DECIMAL.fullmatch(c) else c for c in codes]


def _reference(value: object) -> object:
    """A node, as the text of its element id or of its name."""
    value = _plain(getattr(value, "element_id", value))
    if isinstance(value, float) and abs(value) >= 2**53:
        raise ConfigurationError(
            f"A node is named by {value:.17g}, a float that has lost the last digits of its id. "
            "Pass the id as an integer or as text."
        )
    value = _whole(value)
    # NetworkX's nodes may be tuples.
    named = isinstance(value, numbers.Real | tuple) and not isinstance(value, bool)
    return str(value) if named else value


def _share(value: object) -> object:
    value = _plain(value)
    if isinstance(value, int | float) and not 0 < value <= 1:
        raise ValueError
    return value.upper() if isinstance(value, str) else value


def _query(text: str | None) -> str | None:
    if text is not None and not (text.strip() and len(text) <= QUERY_LENGTH):
        raise ValueError
    if text and re.match(rf"{OPTIONS}(EXPLAIN|PROFILE)\b", strip_comments(text), re.I):
        raise ConfigurationError("A graph's query must be run as it is. Drop EXPLAIN or PROFILE.")
    return text


def _as_dict(value: object) -> object:
    return dict(value) if isinstance(value, Mapping) else value


def _by_word(value: object) -> object:
    """In Python, a map's keys may be the booleans and numbers themselves."""
    if not isinstance(value, Mapping):
        return value
    by_word = {
        str(word).lower() if isinstance(word, bool | np.bool_) else str(word): _plain(number)
        for word, number in value.items()
    }
    if not (0 < len(by_word) == len(value) <= NAMES and max(map(len, by_word)) <= NAME_LENGTH):
        raise ValueError
    return by_word


def one_of(words: type[Enum]) -> Any:
    """Accepts the enum's words in any letter case."""
    by_spelling = {str(word.value).replace("_", "").lower(): word for word in words}

    def find(value: object) -> object:
        if isinstance(value, str):
            return by_spelling.get(value.replace("_", "").replace("-", "").lower(), value)
        return value

    return BeforeValidator(find)


_NUMBER = BeforeValidator(_plain), KeyType("a number", "float", float)
_WHOLE = BeforeValidator(_whole), KeyType("a whole number", "int", int), Field(le=2**63 - 1)
_LENGTH = f" of 1 to {NAME_LENGTH:,} characters"
_MOST_CODES = f" of up to {NAMES} codes"
_PROPERTY = AfterValidator(_name), KeyType("a property name", "str", limits=_LENGTH)
_LABEL = AfterValidator(_name), KeyType("a label", "str", limits=_LENGTH)
_GRAPH = AfterValidator(_name), KeyType("a graph name", "str", limits=_LENGTH)
_RANGE = (
    BeforeValidator(to_list),
    AfterValidator(_two_ends),
    KeyType("two different numbers", "Sequence[float]", float, many=True),
)
_REFERENCE = (
    BeforeValidator(_reference),
    KeyType("a node, or its element id, `id` or `name`", "Hashable"),
)

Number = Annotated[float, *_NUMBER]
MaybeNumber = Annotated[float | None, *_NUMBER]
Whole = Annotated[int, *_WHOLE]
MaybeWhole = Annotated[int | None, *_WHOLE]
Switch = Annotated[bool, BeforeValidator(_plain), KeyType("true or false", "bool", bool)]
Range = Annotated[list[float], *_RANGE]
MaybeRange = Annotated[list[float] | None, *_RANGE]
ShareOrAuto = Annotated[
    float | Literal["AUTO"],
    BeforeValidator(_share),
    KeyType("a number above 0 and at most 1, or AUTO", "float | str"),
]
Query = Annotated[
    str | None,
    AfterValidator(_query),
    KeyType("Cypher", "str", limits=f" of up to {QUERY_LENGTH:,} characters"),
]
Parameters = Annotated[
    dict[str, Any] | None, BeforeValidator(_as_dict), KeyType("a map", "Mapping[str, Any]", dict)
]
WordNumbers = Annotated[
    dict[str, float | None] | None,
    BeforeValidator(_by_word),
    KeyType(f"a map of up to {NAMES} words to numbers", "Mapping[Any, float | None]", dict),
]
NumberCodes = Annotated[
    list[float] | None,
    BeforeValidator(_codes),
    KeyType("a number or a list", "float | Collection[float]", many=True, limits=_MOST_CODES),
]
Codes = Annotated[
    list[float | str] | None,
    BeforeValidator(_codes),
    KeyType(
        "a number, a word or a list",
        "float | str | Collection[float | str]",
        many=True,
        limits=_MOST_CODES,
    ),
]
Names = Annotated[
    list[str] | None,
    BeforeValidator(to_list),
    AfterValidator(_distinct),
    KeyType(
        "a name or a list", "str | Collection[str]", many=True, limits=f" of up to {NAMES} names"
    ),
]
MaybeName = Annotated[str | None, *_PROPERTY]
Input = Annotated[str, *_PROPERTY, Role.INPUT]
MaybeInput = Annotated[str | None, *_PROPERTY, Role.INPUT]
Group = Annotated[str | None, *_LABEL, Role.GROUP]
Output = Annotated[str, *_PROPERTY, Role.OUTPUT]
Mark = Annotated[str, *_PROPERTY, Role.MARK]
GraphName = Annotated[str | None, *_GRAPH, Role.KEPT_GRAPH]
NodeReference = Annotated[str, *_REFERENCE]
MaybeNodeReference = Annotated[str | None, *_REFERENCE]


def key_type(field: FieldInfo) -> KeyType:
    if isinstance(field.annotation, type) and issubclass(field.annotation, Enum):
        words = [str(word.value) for word in field.annotation]
        spellings = dict.fromkeys([*words, *map(str.lower, words)])
        return KeyType("one of " + ", ".join(words), f"Literal{list(spellings)}")
    return next(item for item in field.metadata if isinstance(item, KeyType))


def expectation(field: FieldInfo) -> str:
    """Such as "a number above 0 and below 0.5"."""
    phrases = {"gt": "above", "ge": "of at least", "lt": "below", "le": "at most"}
    limits = {
        phrase: getattr(item, bound)
        for bound, phrase in phrases.items()
        for item in field.metadata
        if abs(getattr(item, bound, np.inf)) < 1e18
    }
    said = " and ".join(f"{phrase} {limit:,.15g}" for phrase, limit in limits.items())
    return f"{key_type(field).words} {said}".strip()
