"""What an analysis declares, and what its run returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.analyses.config import GraphConfig
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.selection import Message
from signfj_neo4j.model.arrays import Vector

Config = TypeVar("Config", bound=GraphConfig)
ColumnType = Literal[
    "NODE", "RELATIONSHIP", "FLOAT", "INTEGER", "LIST<FLOAT>", "LIST<NODE>", "LIST<RELATIONSHIP>"
]


class Summary(Message):
    """What every `stats` and `write` reports. Attributes are the Cypher columns in snake case."""

    node_count: int
    relationship_count: int
    negative_relationship_count: int
    solver: str
    iterations: int
    error_bound: float
    read_millis: int
    compute_millis: int
    warnings: list[str]
    configuration: dict[str, Any]

    def to_dict(self) -> dict[str, Any]:
        """The row that the procedure yields, under its Cypher column names."""
        return self.model_dump()


class WriteSummary(Summary):
    """What every `write` reports."""

    node_properties_written: int
    write_millis: int


@dataclass(frozen=True)
class Outcome:
    rows: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `stream` yields, by column. A node or a relationship is given by its position.

    A declared column that is not here repeats the summary's value of that name.
    """
    stats: Mapping[str, Any] = field(default_factory=dict)
    """What `stats` and `write` add to the summary, by column."""
    everywhere: Mapping[str, Vector] = field(default_factory=dict)
    """What `write` sets on every node or relationship, by the key that names the property."""
    marks: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `write` sets on the nodes of `rows`, by the key that names the property."""
    picture: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Spec(Generic[Config]):
    run: Callable[[Config, Network], Outcome]
    config: type[Config]
    write_config: type[Config] | None = None
    columns: Mapping[str, ColumnType] = field(default_factory=dict)
    stats: type[Summary] = Summary
    written: type[WriteSummary] = WriteSummary
    node_bytes: int = 0
    relationship_bytes: int = 0
    """These two are the memory needed beyond that of one plain solve."""

    @property
    def about_relationships(self) -> bool:
        return "RELATIONSHIP" in self.columns.values()

    def config_for(self, mode: str) -> type[Config]:
        return self.write_config if mode == "write" and self.write_config else self.config

    def summary_for(self, mode: str) -> type[Summary]:
        return self.written if mode == "write" else self.stats


def distribution(values: Vector) -> dict[str, float]:
    """The extremes, the mean, the standard deviation and nearest-rank percentiles."""
    ordered = np.sort(values)
    return {
        "min": float(ordered[0]),
        **{
            f"p{percent}": float(ordered[-(-percent * len(ordered) // 100) - 1])
            for percent in (1, 5, 10, 25, 50, 75, 90, 95, 99)
        },
        "max": float(ordered[-1]),
        "mean": float(values.mean()),
        "stdDev": float(values.std()),
    }
