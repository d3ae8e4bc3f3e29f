"""The columns that results share, and their types in Cypher."""

from typing import Any, NewType

import numpy as np

from signfj_neo4j.common.display import Displayed
from signfj_neo4j.common.records import column
from signfj_neo4j.model.arrays import EPS, Vector, max_abs, norm

Node = NewType("Node", int)
Relationship = NewType("Relationship", int)
"""An analysis gives each of these two by its position."""

DISTRIBUTION = "`min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`."
ERROR_BOUNDS = "A bound on the error of each number in this row, by its name in Cypher."
HEURISTIC = "Always true: another choice may do better."


class Summary(Displayed):
    """What every `stats` and `write` reports. Attributes are the Cypher columns in snake case."""

    node_count: int = column("The nodes that were read.")
    relationship_count: int = column("The relationships that were read, loops and zeros included.")
    negative_relationship_count: int = column("Those of them between opponents.")
    solver: str = column("The method that did the work.")
    iterations: int = column("Its steps, over all solves.")
    error_bound: float = column("No node's opinion or centrality is off by more.")
    read_millis: int = column("The time taken to read the graph.")
    compute_millis: int = column("The time taken to prepare it and to solve.")
    warnings: list[str] = column("Why this may not be the answer that was meant.")
    configuration: dict[str, Any] = column("Every key, with the defaults filled in.")

    def to_dict(self) -> dict[str, Any]:
        """The row that the procedure yields, under its Cypher column names."""
        return self.model_dump()


class WriteSummary(Summary):
    """What every `write` reports."""

    node_properties_written: int = column("The properties set on nodes; not those removed.")
    write_millis: int = column("The time taken to write.")


def distribution(values: Vector) -> dict[str, float]:
    """The extremes, the mean, the standard deviation and nearest-rank percentiles."""
    if not len(values):
        return {}
    ordered = np.sort(values)
    return {
        "min": float(ordered[0]),
        **{
            f"p{percent}": float(ordered[-(-percent * len(ordered) // 100) - 1])
            for percent in (1, 5, 10, 25, 50, 75, 90, 95, 99)
        },
        "max": float(ordered[-1]),
        "mean": float(values.mean()),
        "stdDev": norm(values - values.mean()) / len(values) ** 0.5,
    }


def distribution_error(values: Vector, error: float) -> float:
    """No figure of a distribution moves by more than its values do, but for its own rounding."""
    return error + (len(values) + 64) * EPS * max_abs(values)
