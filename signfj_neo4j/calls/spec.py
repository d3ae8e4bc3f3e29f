"""What an analysis declares, and what its run returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Generic, TypeVar

from numpy.typing import NDArray

from signfj_neo4j.calls.config import GraphConfig
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.results import Relationship, Summary, WriteSummary
from signfj_neo4j.common.records import Record
from signfj_neo4j.model.arrays import Vector

Config = TypeVar("Config", bound=GraphConfig)


class OpinionUse(Enum):
    """How an analysis depends on the nodes' opinions."""

    REQUIRED = auto()
    OPTIONAL = auto()
    UNUSED = auto()


@dataclass(frozen=True)
class Outcome:
    """What an analysis found, for whichever mode asked."""

    rows: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `stream` yields, by column. A node or a relationship is given by its position.

    NaN stands for null. A declared column that is missing repeats the summary's of that name.
    """
    stats: Mapping[str, Any] = field(default_factory=dict)
    """What `stats` and `write` add to the summary, by column."""
    properties: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `write` sets on every node or relationship, by the key that names the property."""
    marks: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `write` sets on the nodes of `rows`, unless NaN, by the key that names the property."""
    distribution_values: Vector | None = None
    """The values whose `distribution` `stats` and `write` add."""
    picture: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class RowOrder:
    """Which rows to show where there is no room for all: those with the highest `score`."""

    description: str
    score: Callable[[Any], Any]
    """Of the rows, by column."""


@dataclass(frozen=True)
class Spec(Generic[Config]):
    """An analysis's function, its keys and its results. Each module has one, named SPEC."""

    run: Callable[[Config, Context], Outcome]
    config: type[Config]
    write_config: type[Config] | None = None
    stream_config: type[Config] | None = None
    row: type[Record] = Record
    row_order: RowOrder | None = None
    """None if the rows come best first."""
    stats: type[Summary] = Summary
    written: type[WriteSummary] = WriteSummary
    node_bytes: int = 0
    relationship_bytes: int = 0
    """These two are the memory needed beyond that of one plain solve."""
    opinions: OpinionUse = OpinionUse.REQUIRED
    caveat: str | None = None
    """A warning that is true of every call."""
    example: str = ""
    """For `help()`: a call on `path`, which is a +1 b, b -1 c with the opinions 1, 0, 0."""

    @property
    def columns(self) -> dict[str, Any]:
        """The type of each column of `stream`."""
        return {str(each.alias): each.annotation for each in self.row.model_fields.values()}

    @property
    def about_relationships(self) -> bool:
        return Relationship in self.columns.values()

    def config_for(self, mode: str) -> type[Config]:
        return {"write": self.write_config, "stream": self.stream_config}.get(mode) or self.config

    def summary_for(self, mode: str) -> type[Summary]:
        return self.written if mode == "write" else self.stats
