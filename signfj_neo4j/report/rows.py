"""The people and the groups of a report, as the rows of its tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from signfj_neo4j.analyses.report import Findings
from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.model.arrays import Integers, Vector, find_top

CAMPS = {1: "A", -1: "B", 0: "none"}
_MOST_GROUPS = 50


@dataclass(frozen=True)
class Person:
    """What was not found is None."""

    name: str
    centrality: float
    group: str | None
    camp: str | None
    ties: int | None
    believes: float | None
    says: float | None


@dataclass(frozen=True)
class Group:
    """Its figures are means over its people."""

    name: str
    given: bool
    """False for the people who lack the property."""
    size: int
    centrality: float
    in_camp_a: float | None
    believes: float | None
    says: float | None
    spread: float | None
    """The standard deviation of what they say."""


class Cast:
    def __init__(self, found: Findings, names: Mapping[int, object]) -> None:
        self._found, self._names = found, names

    def name(self, node: int) -> str:
        return shorten(str(self._names.get(node, "(since deleted)")))

    def called(self, node: int) -> str:
        """Its name in a sentence, where a bare number would read as a count."""
        name = self.name(node)
        return name if any(map(str.isalpha, name)) else f"node {name}"

    def person(self, node: int) -> Person:
        groups, network, opinions = self._found.groups, self._found.network, self._found.opinions
        return Person(
            self.name(node),
            float(self._found.centrality.values[node]),
            _title(groups[0][groups[1][node]]) if groups else None,
            CAMPS[network.split.sides[node]] if network else None,
            int(network.ties[node]) if network else None,
            float(opinions.internal[node]) if opinions else None,
            float(opinions.expressed.values[node]) if opinions else None,
        )

    @cached_property
    def groups(self) -> list[Group]:
        """All, in the order of their values."""
        return self._grouped(*self._found.groups) if self._found.groups else []

    @cached_property
    def largest_groups(self) -> list[Group]:
        sizes = np.array([group.size for group in self.groups], np.float64)
        return [self.groups[at] for at in np.sort(find_top(sizes, _MOST_GROUPS))]

    @cached_property
    def camps(self) -> list[Group]:
        if not (network := self._found.network):
            return []
        sides = network.split.sides
        return self._grouped(list(CAMPS.values()), np.select([sides == 1, sides == -1], [0, 1], 2))

    def _grouped(self, values: Sequence[object], places: Integers) -> list[Group]:
        network, opinions = self._found.network, self._found.opinions
        sizes = np.bincount(places, minlength=len(values))

        def means(of: Vector) -> Any:
            return np.bincount(places, of, len(values)) / np.maximum(sizes, 1)

        in_camp_a = believes = says = spread = [None] * len(values)
        if network:
            in_camp_a = means(1.0 * (network.split.sides == 1))
        if opinions:
            z = opinions.expressed.values
            believes, says = means(opinions.internal), means(z)
            spread = np.sqrt(means((z - np.take(says, places)) ** 2))
        figures = sizes, means(self._found.centrality.values), in_camp_a, believes, says, spread
        rows = zip(values, *figures, strict=True)
        return [
            Group(_title(v), v is not None, int(size), *rest) for v, size, *rest in rows if size
        ]


def _title(group: object) -> str:
    if group is None:
        return "(not given)"
    return str(group).lower() if isinstance(group, bool) else shorten(str(group)) or "(empty)"
