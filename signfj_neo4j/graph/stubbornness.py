"""From the keys of stubbornness or susceptibility to the anchors of a graph's nodes."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.reachability import find_unanchored
from signfj_neo4j.model.matrix.stubbornness import Stubbornness

_ADRIFT = {
    False: (
        "stubbornness 0 and no path to a stubborn node",
        "a stubbornness above 0 (`stubbornnessProperty`, `defaultStubbornness`)",
    ),
    True: (
        "susceptibility 1 and no path to a stubborn node, one with less",
        "a susceptibility below 1 (`susceptibilityProperty`, `defaultSusceptibility`)",
    ),
}


@dataclass(frozen=True)
class StubbornnessOptions:
    """The stubbornness, or the susceptibility, in the property `name`, or else `default`."""

    name: str | None = None
    default: float | None = None
    susceptible: bool = False

    def values(self, nodes: Nodes) -> Vector | float:
        name, default = self.name, self.default
        if name is None:
            return 1.0 if default is None else default
        if not self.susceptible:
            way_out = "Set it on them, or pass defaultStubbornness: 1.0."
            return faults.read_amounts(nodes.values[name], name, default, way_out)
        way_out = "Set it on them, or pass defaultSusceptibility: 0.5."
        values = faults.fill_gaps(nodes.values[name], name, default, way_out)
        faults.refuse(
            (values < 0) | (values > 1),
            name,
            f"a value of {quote_names([name])} outside [0, 1]",
            "A susceptibility is the share of what a node says that comes from others. Store "
            "shares in a new property, and name that one.",
        )
        return values

    def resolve(self, values: Vector | float, matrix: Matrix, *, solvable: bool) -> Stubbornness:
        """If `solvable`, a node that is adrift is silenced, or refused if that is arbitrary."""
        if not self.susceptible and np.min(values) > 0:
            return Stubbornness(values)
        degree = matrix.degree[matrix.position]
        anchors = (
            Stubbornness.from_susceptibility(values, degree)
            if self.susceptible
            else Stubbornness(values)
        )
        stubborn = np.broadcast_to(np.asarray(anchors.stubbornness) > 0, degree.shape)
        if not solvable or stubborn.all():
            return anchors
        loose, undetermined = find_unanchored(matrix, stubborn)
        problem, remedy = _ADRIFT[self.susceptible]
        advice = (
            f"Nothing determines their opinions. Give one of each such group {remedy}, or follow "
            "them with dynamics. infer and camps take such a graph as it is."
        )
        faults.refuse(undetermined, None, problem, advice)
        return anchors.pin_to_zero(loose, degree) if loose.any() else anchors
