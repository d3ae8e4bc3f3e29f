"""These enumerations are the values of the keys that choose a variant of the model."""

from enum import StrEnum


class SolverName(StrEnum):
    """Names the numerical method that solves the linear system."""

    AUTO = "AUTO"
    FOLDED = "FOLDED"
    CHOLESKY = "CHOLESKY"
    AMG = "AMG"
    EXACT = "EXACT"


class Aggregation(StrEnum):
    """Says how the relationships between the same two nodes are merged into one edge."""

    NONE = "NONE"
    SUM = "SUM"
    MEAN = "MEAN"


class Orientation(StrEnum):
    """Says who listens to whom: both ends, the source (NATURAL) or the target (REVERSE)."""

    UNDIRECTED = "UNDIRECTED"
    NATURAL = "NATURAL"
    REVERSE = "REVERSE"


class Goal(StrEnum):
    """Says whether an objective is to rise or to fall."""

    MAX = "MAX"
    MIN = "MIN"

    @property
    def sign(self) -> float:
        return 1.0 if self is Goal.MAX else -1.0


class Strategy(StrEnum):
    """Says how to choose whom to persuade: optimally, or by one of the paper's baselines."""

    OPTIMAL = "OPTIMAL"
    RANDOM = "RANDOM"
    TRUST = "TRUST"
    LOWEST_INTERNAL = "LOWEST_INTERNAL"
    LOWEST_EXPRESSED = "LOWEST_EXPRESSED"


class Measure(StrEnum):
    """Names a measure of conflict that can be lowered. Each value is the name of its column."""

    POLARIZATION = "polarization"
    DISAGREEMENT = "disagreement"
    INTERNAL_CONFLICT = "internalConflict"


class Action(StrEnum):
    """Names a way to change the tie between two nodes."""

    ADD = "ADD"
    REMOVE = "REMOVE"
    BEFRIEND = "BEFRIEND"
