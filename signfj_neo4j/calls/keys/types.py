"""The types that a key can have, as annotations for pydantic fields.

Each annotation converts what users pass from Cypher, Python or a flag, validates it, and carries a
`KeyType` that describes it. A validator raises a bare `ValueError`, since `parsing` words the
message from that description.
"""

import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Annotated, Any, Literal, cast, get_args

import numpy as np
from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, TypeAdapter
from pydantic.fields import FieldInfo

from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.faults import DECIMAL
from signfj_neo4j.graph.query_text import OPTIONS, strip_comments
from signfj_neo4j.model.arrays import MAX_MAGNITUDE

MAX_NAME_LENGTH = 1_000
MAX_ITEMS = 200
MAX_QUERY_LENGTH = 100_000


class Role(Enum):
    """What the name in a key's value refers to. The roles decide what a call reads and writes."""

    INPUT = auto()
    """A node property that is read."""
    GROUP = auto()
    """A label that singles out some of the selected nodes."""
    OUTPUT = auto()
    """A property that is written to every selected node or relationship."""
    MARK = auto()
    """A rank or an advised opinion, which only the chosen nodes of a selection have."""
    NODE = auto()
    """A node, or a list of them, which the read must look up."""
    CYPHER_ONLY = auto()
    """Something that only a procedure can use, such as a graph in the service's memory."""


@dataclass(frozen=True)
class KeyType:
    """How a key's values are described to users, annotated in Python and read from a flag."""

    description: str
    """The description for messages and the reference, such as "a whole number"."""
    python: str
    """The annotation in the Python API."""
    flag_type: type = str
    many: bool = False
    """Whether the value is a list."""
    by_topic: bool = False
    """Whether the value may also be a map from each topic to such a value."""
    limits: str = ""
    """Size limits that an error adds after `words`. The reference leaves them out."""


@dataclass(frozen=True)
class WrittenValues:
    """The kind and range of the numbers that an analysis writes to a property.

    They tell an earlier result from a user's own value. A key without them protects every value.
    """

    integers: bool = False
    floats: bool = False
    low: float = -MAX_MAGNITUDE
    high: float = MAX_MAGNITUDE


# A solver's error can take an opinion slightly beyond the ends of its scale.
_OPINIONS = WrittenValues(floats=True, low=-1 - 1e-6, high=1 + 1e-6)


def _unwrap_numpy(value: object) -> object:
    """Convert a numpy scalar, such as pandas returns, to Python's own type."""
    return value.item() if isinstance(value, np.generic) else value


def _to_integer(value: object) -> object:
    value = _unwrap_numpy(value)
    # JavaScript clients send every number as a float.
    return int(value) if isinstance(value, float) and value.is_integer() else value


def to_list(value: object) -> object:
    """Convert a collection to a list, and wrap a single value in one. A set is sorted."""
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    return list(value) if isinstance(value, list | tuple | np.ndarray) else [value]


def _check_name(name: str | None) -> str | None:
    if name is not None and not (0 < len(name) <= MAX_NAME_LENGTH and "\0" not in name):
        raise ValueError
    return name


def _check_names(names: list[str] | None) -> list[str] | None:
    if names and len(names) > MAX_ITEMS:
        raise ValueError
    return names and list(dict.fromkeys(filter(_check_name, names)))


def _check_not_empty(names: list[str]) -> list[str]:
    if not names:
        raise ValueError
    return names


def _check_range(ends: list[float]) -> list[float]:
    if not (len(ends) == 2 and ends[0] != ends[1] and max(map(abs, ends)) <= MAX_MAGNITUDE):
        raise ValueError
    return ends


def _parse_ranges(value: object) -> object:
    """Validate a range, or each range of a map."""
    check = TypeAdapter(Range, config=ConfigDict(strict=True, allow_inf_nan=False)).validate_python
    return {k: check(v) for k, v in value.items()} if isinstance(value, Mapping) else check(value)


def _parse_codes(value: object) -> object:
    """List the codes, and turn numeric text into numbers, since a flag gives only text."""
    codes = [_unwrap_numpy(code) for code in cast("list[object]", to_list(value))]
    if len(codes) > MAX_ITEMS:
        raise ValueError
    return [float(c) if isinstance(c, str) and DECIMAL.fullmatch(c) else c for c in codes]


def _to_node_reference(value: object) -> object:
    """Convert a node, an id or a name to the text by which the node is looked up."""
    value = _unwrap_numpy(getattr(value, "element_id", value))
    if isinstance(value, float) and abs(value) >= 2**53:
        raise ConfigurationError(
            f"A node is named by {value:.17g}, a float that has lost the last digits of its id. "
            "Pass the id as an integer or as text."
        )
    value = _to_integer(value)
    # NetworkX's nodes may be tuples.
    is_name = isinstance(value, numbers.Real | tuple) and not isinstance(value, bool)
    return str(value) if is_name else value


def _to_node_references(value: object) -> object:
    """Convert one node or any collection of them, such as a pandas Series, to references."""
    is_single = isinstance(value, str | Mapping) or not isinstance(value, Iterable)
    listed = [value] if is_single else list(cast("Iterable[object]", value))
    return list(map(_to_node_reference, listed))


def _to_opinion(value: object) -> object:
    """Spell a boolean as `opinionValues` does."""
    value = _unwrap_numpy(value)
    return str(value).lower() if isinstance(value, bool) else value


def _parse_fraction(value: object) -> object:
    value = _unwrap_numpy(value)
    if isinstance(value, int | float) and not 0 < value <= 1:
        raise ValueError
    return value.upper() if isinstance(value, str) else value


def _check_query(text: str | None) -> str | None:
    if text is not None and not (text.strip() and len(text) <= MAX_QUERY_LENGTH):
        raise ValueError
    if text and re.match(rf"{OPTIONS}(EXPLAIN|PROFILE)\b", strip_comments(text), re.I):
        raise ConfigurationError("A graph's query must be run as it is. Drop EXPLAIN or PROFILE.")
    return text


def _to_dict(value: object) -> object:
    return dict(value) if isinstance(value, Mapping) else value


def _to_text_keys(value: object) -> object:
    """Convert a map's keys to text. In Python they may be booleans or numbers."""
    if not isinstance(value, Mapping):
        return value
    by_text = {
        str(word).lower() if isinstance(word, bool | np.bool_) else str(word): _unwrap_numpy(number)
        for word, number in value.items()
    }
    if not (
        0 < len(by_text) == len(value) <= MAX_ITEMS and max(map(len, by_text)) <= MAX_NAME_LENGTH
    ):
        raise ValueError
    return by_text


def one_of(choices: type[Enum]) -> Any:
    """Make a validator that accepts the values of an enum, whatever their case, `_` or `-`."""
    by_spelling = {str(choice.value).replace("_", "").lower(): choice for choice in choices}

    def find(value: object) -> object:
        if isinstance(value, str):
            return by_spelling.get(value.replace("_", "").replace("-", "").lower(), value)
        return value

    return BeforeValidator(find)


_NUMBER = BeforeValidator(_unwrap_numpy), KeyType("a number", "float", float)
_INTEGER = BeforeValidator(_to_integer), KeyType("a whole number", "int", int), Field(le=2**63 - 1)
_NAME_LIMITS = f" of 1 to {MAX_NAME_LENGTH:,} characters"
_CODE_LIMITS = f" of up to {MAX_ITEMS} codes"
_PROPERTY = AfterValidator(_check_name), KeyType("a property name", "str", limits=_NAME_LIMITS)
_LABEL = AfterValidator(_check_name), KeyType("a label", "str", limits=_NAME_LIMITS)
_GRAPH = AfterValidator(_check_name), KeyType("a graph name", "str", limits=_NAME_LIMITS)
_RANGE = (
    BeforeValidator(to_list),
    AfterValidator(_check_range),
    KeyType("two different numbers", "Sequence[float]", float, many=True),
)
_REFERENCE = (
    BeforeValidator(_to_node_reference),
    KeyType("a node, its element id, or a value that names it", "Hashable"),
)

Number = Annotated[float, *_NUMBER]
OptionalNumber = Annotated[float | None, *_NUMBER]
Integer = Annotated[int, *_INTEGER]
OptionalInteger = Annotated[int | None, *_INTEGER]
Boolean = Annotated[bool, BeforeValidator(_unwrap_numpy), KeyType("true or false", "bool", bool)]
Range = Annotated[list[float], *_RANGE]
RangeByTopic = Annotated[
    list[float] | dict[str, list[float]],
    BeforeValidator(_parse_ranges),
    KeyType(
        "two different numbers, or a map from each topic to two",
        "Sequence[float] | Mapping[str, Sequence[float]]",
        float,
        many=True,
        by_topic=True,
    ),
]
OptionalRange = Annotated[list[float] | None, *_RANGE]
FractionOrAuto = Annotated[
    float | Literal["AUTO"],
    BeforeValidator(_parse_fraction),
    KeyType("a number above 0 and at most 1, or AUTO", "float | str"),
]
Query = Annotated[
    str | None,
    AfterValidator(_check_query),
    KeyType("Cypher", "str", limits=f" of up to {MAX_QUERY_LENGTH:,} characters"),
]
Parameters = Annotated[
    dict[str, Any] | None, BeforeValidator(_to_dict), KeyType("a map", "Mapping[str, Any]", dict)
]
NumbersByText = Annotated[
    dict[str, float | None] | None,
    BeforeValidator(_to_text_keys),
    KeyType(f"a map of up to {MAX_ITEMS} words to numbers", "Mapping[Any, float | None]", dict),
]
NumberCodes = Annotated[
    list[float] | None,
    BeforeValidator(_parse_codes),
    KeyType("a number or a list", "float | Collection[float]", many=True, limits=_CODE_LIMITS),
]
Codes = Annotated[
    list[float | str] | None,
    BeforeValidator(_parse_codes),
    KeyType(
        "a number, a word or a list",
        "float | str | Collection[float | str]",
        many=True,
        limits=_CODE_LIMITS,
    ),
]
Names = Annotated[
    list[str] | None,
    BeforeValidator(to_list),
    AfterValidator(_check_names),
    KeyType(
        "a name or a list",
        "str | Collection[str]",
        many=True,
        limits=f" of up to {MAX_ITEMS} names",
    ),
]
RequiredNames = Annotated[
    list[str],
    BeforeValidator(to_list),
    AfterValidator(_check_names),
    AfterValidator(_check_not_empty),
    KeyType(
        "a name or a list", "str | Collection[str]", many=True, limits=f" of 1 to {MAX_ITEMS} names"
    ),
]
OpinionSuffix = Annotated[
    str, AfterValidator(_check_name), KeyType("text", "str", limits=_NAME_LIMITS), _OPINIONS
]
OptionalProperty = Annotated[str | None, *_PROPERTY]
InputProperty = Annotated[str, *_PROPERTY, Role.INPUT]
OptionalInputProperty = Annotated[str | None, *_PROPERTY, Role.INPUT]
OptionalLabel = Annotated[str | None, *_LABEL, Role.GROUP]
OutputProperty = Annotated[str, *_PROPERTY, Role.OUTPUT]
OpinionProperty = Annotated[OutputProperty, _OPINIONS]
CentralityProperty = Annotated[OutputProperty, WrittenValues(floats=True)]
CountProperty = Annotated[OutputProperty, WrittenValues(integers=True, low=0)]
SideProperty = Annotated[OutputProperty, WrittenValues(integers=True, low=-1, high=1)]
RankProperty = Annotated[str, *_PROPERTY, Role.MARK, WrittenValues(integers=True, low=1)]
AdviceProperty = Annotated[str, *_PROPERTY, Role.MARK, WrittenValues(integers=True, floats=True)]
GraphName = Annotated[str | None, *_GRAPH, Role.CYPHER_ONLY]
NodeReference = Annotated[str, *_REFERENCE, Role.NODE]
OptionalNodeReference = Annotated[str | None, *_REFERENCE, Role.NODE]
NodeReferences = Annotated[
    list[str] | None,
    BeforeValidator(_to_node_references),
    KeyType("a list of nodes, or of their ids", "Iterable[Hashable]", many=True),
    Role.NODE,
]
Opinion = Annotated[
    float | str,
    BeforeValidator(_to_opinion),
    KeyType("a number, or a word of `opinionValues`", "float | str"),
]


def get_key_type(field: FieldInfo) -> KeyType:
    """Return the `KeyType` that a field is annotated with, or make one for an enum."""
    if own := [item for item in field.metadata if isinstance(item, KeyType)]:
        return own[0]
    choices = (get_args(field.annotation) or [field.annotation])[0]
    words = [str(word.value) for word in cast("type[Enum]", choices)]
    spellings = dict.fromkeys([*words, *map(str.lower, words)])
    return KeyType("one of " + ", ".join(words), f"Literal{list(spellings)}")


def expectation(field: FieldInfo) -> str:
    """Describe the values that a field accepts, such as "a number above 0 and below 0.5"."""
    phrases = {"gt": "above", "ge": "of at least", "lt": "below", "le": "at most"}
    limits = {
        phrase: getattr(item, bound)
        for bound, phrase in phrases.items()
        for item in field.metadata
        if abs(getattr(item, bound, np.inf)) < 1e18
    }
    bounds = " and ".join(f"{phrase} {limit:,.15g}" for phrase, limit in limits.items())
    return f"{get_key_type(field).description} {bounds}".strip()
