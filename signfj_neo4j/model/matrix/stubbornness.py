"""Describes the nodes' stubbornness: the diagonal K of (K + L) z = K s."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from signfj_neo4j.model.arrays import Mask, Vector

NEARLY_PINNED = 1e3
"""A node is *nearly pinned* if its stubbornness is more than this many times its degree."""
PINNED_LAMBDA = 2.0**-100
"""The susceptibility that stands for 0.

A pinned node keeps its row, so that no solver, and no cluster, needs a special case for it. That
moves no opinion by more than twice this share of the largest one, which the bounds include.
"""


@dataclass(frozen=True)
class Stubbornness:
    """Holds the nodes' stubbornness and which nodes are pinned, in the graph's own numbering."""

    stubbornness: Vector | float = 1.0
    pinned: Mask | None = None
    """The nodes that express exactly their internal opinion."""
    unanchored: Mask | None = None
    """The pinned nodes that express 0, whatever their internal opinion."""
    rounded: bool = False
    """Whether the stubbornness was computed and not given, so that it has a rounding error."""

    @classmethod
    def from_susceptibility(cls, susceptibility: Vector | float, degree: Vector) -> Self:
        """Compute the stubbornness kᵢ = dᵢ (1 - λᵢ) / λᵢ from the susceptibility λ and degree d.

        A node with λᵢ = 0, or with no ties, is pinned.

        >>> Stubbornness.from_susceptibility(0.25, np.array([2.0, 0.0])).stubbornness.tolist()
        [6.0, 2.0]
        """
        k = degree * ((1 - susceptibility) / np.maximum(susceptibility, PINNED_LAMBDA))
        pinned = (degree == 0) | (np.asarray(susceptibility) <= PINNED_LAMBDA)
        return cls(np.where(degree == 0, _choose_for_isolated(degree), k), pinned, rounded=True)

    def pin(self, nodes: Mask, degree: Vector) -> Self:
        """Return a copy in which `nodes` are pinned to their internal opinions as well.

        Each of them that has ties gets the stubbornness dᵢ / `PINNED_LAMBDA`, for its `degree` dᵢ.
        """
        pinned = nodes if self.pinned is None else self.pinned | nodes
        k = np.where(degree == 0, _choose_for_isolated(degree), degree / PINNED_LAMBDA)
        return replace(self, stubbornness=np.where(nodes, k, self.stubbornness), pinned=pinned)

    def pin_to_zero(self, nodes: Mask, degree: Vector) -> Self:
        """Return a copy in which the unanchored `nodes` are pinned to 0."""
        return replace(self.pin(nodes, degree), unanchored=nodes)


def _choose_for_isolated(degree: Vector) -> float:
    """Choose the stubbornness of nodes with no ties.

    Any positive value pins such a node, and one on the scale of the degrees rounds least.
    """
    return float(degree.max()) or 1.0
