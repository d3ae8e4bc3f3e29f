"""Private. Data with a name in Cypher's style and one in Python's."""

import inspect
import textwrap
from typing import Any

from pydantic import BaseModel, ConfigDict, Field
from pydantic.alias_generators import to_camel


class Record(BaseModel):
    """Something that travels between the plugin and the service, or back to a user."""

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
    """Declares a result column. Java, `help()` and the reference page show its description."""
    return Field(description=description)
