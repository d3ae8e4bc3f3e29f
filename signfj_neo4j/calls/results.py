"""The result columns that analyses share, and the distribution that summaries give."""

from typing import Any, NewType

import numpy as np

from signfj_neo4j.common.display import Displayed
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.model.arrays import EPS, Vector, max_abs, norm

Node = NewType("Node", int)
Relationship = NewType("Relationship", int)
"""These mark the columns that hold a node or a relationship. An analysis gives its position."""
End = NewType("End", int)
"""This marks a node at an end of the row's relationship, of which Python shows only the name."""
Item = NewType("Item", int)
"""This marks an item that was voted on. Its position is among the nodes that were read."""
NODE_TYPES = Node, End, Item
NODE_LIST = list[Node] | None
"""This marks a column whose cells are lists of such positions, or None."""

DISTRIBUTION = "`min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`."
ERROR_BOUNDS = "A bound on the error of each computed number in this result, by its column name."
HEURISTIC = "Whether the choice is heuristic, so that another may be better. It is always true."
OVERALL_OPINION = "The overall opinion, which is the sum of the expressed opinions."
RANK = "The position of this row in the order of choice, starting at 1."
SELECTED_NODE = "The node that this row describes."


class Summary(Displayed):
    """The columns that every `stats` and `write` returns, as attributes in snake case."""

    node_count: int = column("The number of nodes that were analysed.")
    relationship_count: int = column(
        "The number of relationships between those nodes, including loops and those of weight 0."
    )
    negative_relationship_count: int = column(
        "The number of relationships with a negative weight, which join opponents."
    )
    read_millis: int = column("The milliseconds taken to read the graph.")
    compute_millis: int = column(
        "The milliseconds taken to prepare the graph and run the analysis."
    )
    warnings: list[str] = column("The full texts of the notices about the input or the result.")
    configuration: dict[str, Any] = column("Every key of the call, with the defaults filled in.")

    def to_dict(self) -> dict[str, Any]:
        """Return the result as the row that the Cypher procedure yields.

        Returns
        -------
        dict
            The value of every column, under its Cypher name in camel case.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> row = path.opinions.stats().to_dict()
        >>> row["nodeCount"], round(row["overallOpinion"], 6)
        (3, 0.75)
        """
        return self.model_dump()


class SolveSummary(Summary):
    """The columns of every `stats` and `write` that solves a linear system."""

    solver: str = column("The solver method that produced the result.")
    iterations: int = column("The number of solver iterations, summed over all solves.")
    error_bound: float = column(
        "A proven bound on the error of any node's expressed opinion or centrality."
    )


class InferenceColumns(Record):
    """The columns that tell what `inferMissing` did. Without that key, they are null."""

    known_count: int | None = column(
        "The number of internal opinions that were stored, over all topics."
    )
    inferred_count: int | None = column("The number of internal opinions that were inferred.")
    unreached_count: int | None = column(
        "The number of missing opinions that count as 0, because their nodes reach no known one."
    )
    held_out_sign_accuracy: float | None = column(
        "An estimate of how well opinions are inferred: the share of the known ones, other than 0, "
        "whose sign is found when a fifth of them is hidden."
    )
    baseline_sign_accuracy: float | None = column(
        "The share of those opinions that always guessing the commonest sign gets right."
    )


class OpinionSummary(InferenceColumns, SolveSummary):
    """The columns of every `stats` and `write` that solves for expressed opinions."""


class WriteSummary(Summary):
    """The columns that every `write` returns, as attributes in snake case."""

    node_properties_written: int = column("The number of node properties that were set.")
    node_properties_removed: int = column(
        "The number of old values that were removed from nodes for which the call has no result."
    )
    write_millis: int = column("The milliseconds taken to write the properties.")


class MutateSummary(Summary):
    """The columns that every `mutate` returns, as attributes in snake case."""

    node_properties_written: int = column("The number of node properties that were set.")
    mutate_millis: int = column("The milliseconds taken to add the properties to the kept graph.")


def compute_distribution(values: Vector) -> dict[str, float]:
    """Compute the extremes, mean, standard deviation and nearest-rank percentiles of `values`."""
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


def bound_distribution_error(values: Vector, error: float) -> float:
    """Bound the error of every figure of `distribution`, if each value is within `error`.

    No figure moves by more than the values do, apart from the rounding in computing it.
    """
    return error + (len(values) + 64) * EPS * max_abs(values)
