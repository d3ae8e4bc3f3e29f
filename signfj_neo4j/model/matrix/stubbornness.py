"""How firmly each node holds to its own belief: the K of (K + L) z = K s."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from signfj_neo4j.model.arrays import Mask, Vector

NEARLY_PINNED = 1e3
"""From this many times its degree on, a node's stubbornness dwarfs the rest of its row."""
PINNED_LAMBDA = 2.0**-100
"""The susceptibility that stands for 0.

A pinned node keeps its row, so that every solver and the cluster take it as they take any other.
That moves no opinion by more than twice this share of the largest, which the bounds include.
"""


@dataclass(frozen=True)
class Stubbornness:
    """The nodes' stubbornness, in the graph's own numbering."""

    stubbornness: Vector | float = 1.0
    pinned: Mask | None = None
    """Those that say exactly what they believe."""
    unanchored: Mask | None = None
    """Those of the pinned that say 0, whatever they believe."""
    rounded: bool = False
    """Whether the stubbornness was worked out, and so is off in its last digit."""

    @classmethod
    def from_susceptibility(cls, susceptibility: Vector | float, degree: Vector) -> Self:
        """kᵢ = dᵢ (1 - λᵢ) / λᵢ, after Friedkin and Johnsen. A node with no ties is pinned.

        >>> Stubbornness.from_susceptibility(0.25, np.array([2.0, 0.0])).stubbornness.tolist()
        [6.0, 2.0]
        """
        k = degree * ((1 - susceptibility) / np.maximum(susceptibility, PINNED_LAMBDA))
        pinned = (degree == 0) | (np.asarray(susceptibility) <= PINNED_LAMBDA)
        return cls(np.where(degree == 0, _choose_for_isolated(degree), k), pinned, rounded=True)

    def pin(self, nodes: Mask, degree: Vector) -> Self:
        pinned = nodes if self.pinned is None else self.pinned | nodes
        k = np.where(degree == 0, _choose_for_isolated(degree), degree / PINNED_LAMBDA)
        return replace(self, stubbornness=np.where(nodes, k, self.stubbornness), pinned=pinned)

    def pin_to_zero(self, nodes: Mask, degree: Vector) -> Self:
        return replace(self.pin(nodes, degree), unanchored=nodes)


def _choose_for_isolated(degree: Vector) -> float:
    """Any stubbornness pins a node with no ties. One on the scale of the others rounds least."""
    return float(degree.max()) or 1.0
