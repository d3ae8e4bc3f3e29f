"""Declares the keys that a `write` takes, and derives those of a `mutate`."""

import re
from enum import StrEnum
from functools import cache
from typing import Annotated, Any

from pydantic import Field, create_model

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import (
    Number,
    OptionalInteger,
    Role,
    one_of,
)
from signfj_neo4j.model.arrays import MAX_MAGNITUDE


class OtherRanks(StrEnum):
    """What a write does with the ranks of nodes outside its selection."""

    REMOVE = "REMOVE"
    KEEP = "KEEP"


class WriteKeys(Keys):
    """The keys that every `write` takes."""

    batch_size: OptionalInteger = Field(
        None,
        ge=1,
        description="Commit after writing to this many nodes or relationships, so that the write "
        "is no longer atomic. Jobs, Python and the command line accept it, but a direct procedure "
        "call does not. A write to a database on Dask needs it.",
    )


class MarkKeys(WriteKeys):
    """The keys of a `write` that gives the chosen nodes a rank and an advised opinion."""

    other_ranks: Annotated[OtherRanks | None, one_of(OtherRanks)] = Field(
        None,
        description="What to do if nodes outside the selection share a label with it and hold the "
        "rank that is being written. REMOVE takes their rank and its opinion away, and KEEP leaves "
        "them. Without this key, such nodes stop the write.",
    )


class WriteToleranceKeys(WriteKeys):
    """The keys of a `write` that sets a number on every node or relationship."""

    write_tolerance: Number = Field(
        0.0,
        ge=0,
        le=MAX_MAGNITUDE,
        description="Leave a stored number alone if it is within this distance of the new one, and "
        "add that distance to errorBound. A whole number, such as a faction, is left alone only if "
        "it is the same. At 0, everything is set.",
    )


def to_mutate_key(key: str) -> str:
    """Rename a key of `write` for `mutate`, so that `writeProperty` becomes `mutateProperty`."""
    return re.sub("^write", "mutate", key)


@cache
def derive_mutate_config(config: type[Keys], write_config: type[Keys]) -> Any:
    """Add to the keys of `config` those of `write_config` that name a result's property."""
    fields: dict[str, Any] = {}
    for name, field in write_config.model_fields.items():
        if {Role.OUTPUT, Role.MARK} & {each for each in field.metadata if isinstance(each, Role)}:
            annotation = Annotated[(field.annotation, *field.metadata)]  # type: ignore[name-defined]
            description = f"The property of the kept graph that gets what `{field.alias}` would."
            fields[to_mutate_key(name)] = annotation, Field(field.default, description=description)
    title = write_config.__name__.replace("Write", "Mutate")
    return create_model(title, __base__=config, **fields)
