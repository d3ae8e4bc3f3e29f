"""Restores the types of a job's query parameters, such as dates, which JSON loses."""

from dataclasses import replace
from functools import cache
from typing import Any

from signfj_neo4j.calls.call import Call
from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.stores.bolt.connection import Database

_TAG = "\0"
"""The plugin sends a value that JSON has no type for as `{_TAG + its Java class: its text}`."""
_CYPHER_FUNCTIONS = {
    "LocalDate": "date",
    "LocalDateTime": "localdatetime",
    "ZonedDateTime": "datetime",
    "LocalTime": "localtime",
    "OffsetTime": "time",
    "DurationValue": "duration",
}


def restore_types(call: Call, database: Database, control: Control) -> Call:
    """Return the call with each tagged parameter parsed back into its type by the database."""
    if not call.config.parameters:
        return call
    with database.transaction(control, writing=False) as tx:

        @cache
        def parse_tagged(java_class: str, text: str) -> Any:
            if java_class not in _CYPHER_FUNCTIONS:
                raise ConfigurationError(
                    "A job's `parameters` cannot hold a node, a relationship, a path or a point. "
                    "Pass its element id, or its coordinates."
                )
            return tx.run(f"RETURN {_CYPHER_FUNCTIONS[java_class]}($text)", text=text).single(
                strict=True
            )[0]

        def restore(value: Any) -> Any:
            if isinstance(value, list):
                return list(map(restore, value))
            if not isinstance(value, dict):
                return value
            if len(value) == 1 and (key := next(iter(value))).startswith(_TAG):
                return parse_tagged(key[1:], value[key])
            return {key: restore(item) for key, item in value.items()}

        parameters = restore(call.config.parameters)
    return replace(call, config=call.config.model_copy(update={"parameters": parameters}))
