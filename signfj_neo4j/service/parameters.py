"""A job's query parameters came as JSON. This gives dates and the like their types again."""

from dataclasses import replace
from functools import cache
from typing import Any

from signfj_neo4j.calls.call import Call
from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.stores.bolt.connection import Database

_TAG = "\0"
"""The plugin sends such a value as a map from this and its Java class to its text."""
_FUNCTIONS = {
    "LocalDate": "date",
    "LocalDateTime": "localdatetime",
    "ZonedDateTime": "datetime",
    "LocalTime": "localtime",
    "OffsetTime": "time",
    "DurationValue": "duration",
}


def restored(call: Call, database: Database, control: Control) -> Call:
    if not call.config.parameters:
        return call
    with database.transaction(control, writing=False) as tx:

        @cache
        def parsed(kind: str, text: str) -> Any:
            if kind not in _FUNCTIONS:
                raise ConfigurationError(
                    "A job's `parameters` cannot hold a node, a relationship, a path or a point. "
                    "Pass its element id, or its coordinates."
                )
            return tx.run(f"RETURN {_FUNCTIONS[kind]}($text)", text=text).single(strict=True)[0]

        def typed(value: Any) -> Any:
            if isinstance(value, list):
                return list(map(typed, value))
            if not isinstance(value, dict):
                return value
            if len(value) == 1 and (key := next(iter(value))).startswith(_TAG):
                return parsed(key[1:], value[key])
            return {key: typed(item) for key, item in value.items()}

        parameters = typed(call.config.parameters)
    return replace(call, config=call.config.model_copy(update={"parameters": parameters}))
