"""Defines records, whose fields are in snake case in Python and camel case elsewhere."""

import inspect
import textwrap
from typing import Any

from pydantic import BaseModel, ConfigDict, Field
from pydantic.alias_generators import to_camel


class Record(BaseModel):
    """An immutable message between the plugin and the service, or a result for a user.

    The descriptions of a subclass's fields are appended to its docstring, for `help()`.
    """

    model_config = ConfigDict(
        alias_generator=to_camel,
        validate_by_name=True,
        serialize_by_alias=True,
        frozen=True,
        defer_build=True,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        fields = cls.model_fields.items()
        if lines := [f"{name}\n    {f.description}" for name, f in fields if f.description]:
            listed = textwrap.dedent("\n".join(["Attributes", "----------", *lines]))
            cls.__doc__ = f"{inspect.cleandoc(cls.__doc__ or '')}\n\n{listed}"


def column(description: str) -> Any:
    """Declare a result column. `SHOW PROCEDURES`, `help()` and the reference show `description`."""
    return Field(description=description)
