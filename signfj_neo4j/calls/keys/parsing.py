"""Validates a user's map of keys, and words the error that lists all that is wrong with it."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import Role, expectation, get_key_type
from signfj_neo4j.common.formatting import find_similar, format_value, quote_names
from signfj_neo4j.errors import ConfigurationError, LimitError

_Config = TypeVar("_Config", bound=Keys)
_MAX_PROBLEMS = 20
_MAX_DEPTH = 8
_MAX_VALUES = 100_000
_CONTAINERS = Mapping, list, tuple


def get_fields(config: type[BaseModel]) -> dict[str, FieldInfo]:
    """Return the fields of a class of keys or columns, by their Cypher names."""
    return {str(field.alias): field for field in config.model_fields.values()}


def get_local_fields(config: type[Keys]) -> dict[str, FieldInfo]:
    """Return the fields that Python and the command line take, without Cypher's own."""
    return {key: f for key, f in get_fields(config).items() if Role.CYPHER_ONLY not in f.metadata}


def parse(
    config: type[_Config],
    name: str,
    configuration: Mapping[str, Any],
    find_procedures: Callable[[str], list[str]] = lambda _: [],
) -> _Config:
    """Validate a user's keys, and report all that is wrong with them in one error.

    Args:
        config: The class that declares the keys.
        name: The procedure's name, for messages.
        configuration: The user's keys, as Cypher spells them. Null counts as not given.
        find_procedures: Lists the other procedures that take a key which this one does not.
    """
    _check_size(configuration)
    known = get_fields(config)
    given = {key: value for key, value in configuration.items() if value is not None}
    unknown = [key for key in given if key not in known]
    problems = [
        _describe_unknown_key(key, name, known, find_procedures(key))
        for key in unknown[:_MAX_PROBLEMS]
    ]
    try:
        parsed = config.model_validate({key: given[key] for key in given if key in known})
    except ValidationError as error:
        problems += [
            _describe_invalid_value(config, e["loc"], given) for e in error.errors()[:_MAX_PROBLEMS]
        ]
    except ConfigurationError:
        # If a key is unknown, its misspelling is probably what broke the rule, so report that.
        if not problems:
            raise
    if problems:
        raise ConfigurationError(" ".join(dict.fromkeys(problems)))
    return parsed


def _check_size(configuration: Mapping[str, Any]) -> None:
    level: list[Any] = [configuration]
    count = 0
    for _ in range(_MAX_DEPTH + 1):
        containers = [
            v.values() if isinstance(v, Mapping) else v for v in level if isinstance(v, _CONTAINERS)
        ]
        count += sum(map(len, containers))
        if not containers:
            return
        if count > _MAX_VALUES:
            break
        level = [value for container in containers for value in container]
    raise LimitError(
        f"A configuration holds at most {_MAX_VALUES:,} values, nested at most {_MAX_DEPTH} deep. "
        "Make it smaller."
    )


def _describe_unknown_key(key: str, name: str, known: Iterable[str], procedures: list[str]) -> str:
    if procedures:
        example = find_similar(name, procedures) or procedures
        return f"{name} has no use for `{key}`, a key of {example[0]}. Leave it out."
    if close := find_similar(key, known, 1):
        return f"Unknown key {quote_names([key])}: did you mean {quote_names(close)}?"
    return f"Unknown key {quote_names([key])}. {name} takes {quote_names(known)}."


def _describe_invalid_value(
    config: type[Keys], location: tuple[int | str, ...], given: Mapping[str, Any]
) -> str:
    key = str(location[0])
    field, value = get_fields(config)[key], given.get(key)
    if len(location) > 2 and isinstance(value, list) and isinstance(location[1], int):
        inner, item = get_fields(get_args(field.annotation)[0]), str(location[2])
        key = f"{key}[{location[1]}].{item}"
        if item not in inner:
            return f"Unknown key {quote_names([key])}. An entry has {quote_names(inner)}."
        field, value = inner[item], value[location[1]].get(item)
    if value is None:
        return f"`{key}` is required: {expectation(field)}."
    items = value if isinstance(value, list) else [value]
    if any(isinstance(item, int | float) and 2**63 <= abs(item) < math.inf for item in items):
        return f"`{key}` is too large at {format_value(value)}. Give {expectation(field)}."
    expected = expectation(field) + get_key_type(field).limits
    return f"`{key}` must be {expected}, not {format_value(value)}."
