"""The words that choose between variants of the model."""

from enum import StrEnum


class SolverName(StrEnum):
    AUTO = "AUTO"
    FOLDED = "FOLDED"
    CHOLESKY = "CHOLESKY"
    AMG = "AMG"
    EXACT = "EXACT"


class Aggregation(StrEnum):
    NONE = "NONE"
    SUM = "SUM"
    MEAN = "MEAN"


class Orientation(StrEnum):
    UNDIRECTED = "UNDIRECTED"
    NATURAL = "NATURAL"
    REVERSE = "REVERSE"


class Goal(StrEnum):
    MAX = "MAX"
    MIN = "MIN"

    @property
    def sign(self) -> float:
        return 1.0 if self is Goal.MAX else -1.0


class Strategy(StrEnum):
    OPTIMAL = "OPTIMAL"
    RANDOM = "RANDOM"
    TRUST = "TRUST"
    LOWEST_INTERNAL = "LOWEST_INTERNAL"
    LOWEST_EXPRESSED = "LOWEST_EXPRESSED"


class Measure(StrEnum):
    POLARIZATION = "polarization"
    DISAGREEMENT = "disagreement"
    INTERNAL_CONFLICT = "internalConflict"


class Action(StrEnum):
    ADD = "ADD"
    REMOVE = "REMOVE"
    BEFRIEND = "BEFRIEND"
