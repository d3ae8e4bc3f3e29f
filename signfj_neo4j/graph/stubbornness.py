"""Turns a call's stubbornness or susceptibility keys into each node's stubbornness."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.model.arrays import Mask, Vector
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.reachability import find_unanchored
from signfj_neo4j.model.matrix.stubbornness import Stubbornness

_UNANCHORED_MESSAGES = {
    False: (
        "stubbornness 0 and no path to a stubborn node",
        "a stubbornness above 0 (`stubbornnessProperty`, `defaultStubbornness`)",
    ),
    True: (
        "susceptibility 1 and no path to a stubborn node (one with a susceptibility below 1)",
        "a susceptibility below 1 (`susceptibilityProperty`, `defaultSusceptibility`)",
    ),
}
"""The problem and the remedy for unanchored nodes, by whether the call gave susceptibilities."""


@dataclass(frozen=True)
class StubbornnessOptions:
    """The keys of a call that say how stubborn each node is.

    Attributes:
        name: The property that holds the values, if there is one.
        default: The value for the nodes that have none.
        susceptible: Whether the values are susceptibilities in [0, 1] instead of stubbornness.
        lenient: Whether nodes with no unique equilibrium count as neutral, and are not refused.
    """

    name: str | None = None
    default: float | None = None
    susceptible: bool = False
    lenient: bool = False

    def read_values(self, nodes: Nodes) -> Vector | float:
        """Read and check each node's value, or return the one value that all nodes share."""
        name, default = self.name, self.default
        if name is None:
            return 1.0 if default is None else default
        if not self.susceptible:
            advice = "Set it on them, or pass defaultStubbornness: 1.0."
            return faults.read_amounts(nodes.values[name], name, default, advice)
        advice = "Set it on them, or pass defaultSusceptibility: 0.5."
        values = faults.fill_gaps(nodes.values[name], name, default, advice)
        faults.refuse(
            (values < 0) | (values > 1),
            name,
            f"a value of {quote_names([name])} outside [0, 1]",
            "A susceptibility is the share of what a node says that comes from others. Store "
            "shares in a new property, and name that one.",
        )
        return values

    def resolve(
        self, values: Vector | float, matrix: Matrix, *, solvable: bool, pinned: Mask | None = None
    ) -> Stubbornness:
        """Convert the values to stubbornness and, if `solvable`, deal with unanchored nodes.

        A node is unanchored if it has no path to a stubborn node. Its opinion is pinned to 0,
        unless it has no unique equilibrium, in which case a `FaultError` is raised. The nodes that
        `pinned` marks express their internal opinions, whatever their values.
        """
        if not self.susceptible and np.min(values) > 0 and pinned is None:
            return Stubbornness(values)
        degree = matrix.degree[matrix.position]
        resolved = (
            Stubbornness.from_susceptibility(values, degree)
            if self.susceptible
            else Stubbornness(values)
        )
        resolved = resolved if pinned is None else resolved.pin(pinned, degree)
        stubborn = np.broadcast_to(np.asarray(resolved.stubbornness) > 0, degree.shape)
        if not solvable or stubborn.all():
            return resolved
        unanchored, undetermined = find_unanchored(matrix, stubborn)
        problem, remedy = _UNANCHORED_MESSAGES[self.susceptible]
        advice = (
            f"Nothing determines their opinions. Give one of each such group {remedy}, or follow "
            "them with dynamics. The analyses infer and camps take such a graph as it is."
        )
        if not self.lenient:
            faults.refuse(undetermined, None, problem, advice)
        return resolved.pin_to_zero(unanchored, degree) if unanchored.any() else resolved
