"""Defines what an analysis or a key can need of a graph. Refusals and the manual follow from it."""

from enum import Flag, auto


class Need(Flag):
    """Something that not every call can give."""

    NOTHING = 0
    LOCAL_EDGES = auto()
    """All relationships are in one process, and not on a cluster."""
    SYMMETRY = auto()
    """The graph is undirected, so that K + L is symmetric."""
    VOTES = auto()
    """The ties are made from votes."""
    FIXED_STUBBORNNESS = auto()
    """K does not depend on the ties, as it does under a susceptibility."""
