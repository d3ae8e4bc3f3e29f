"""Declares the keys that a `write` takes."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import (
    Number,
    OptionalInteger,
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
