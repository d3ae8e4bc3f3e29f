"""Turns a report's findings into the rows of its tables of people and groups."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from signfj_neo4j.analyses.display.findings import Findings
from signfj_neo4j.common.formatting import join_words, shorten
from signfj_neo4j.graph.grouping import Groups
from signfj_neo4j.model.arrays import EPS, Integers, Mask, Vector, find_top
from signfj_neo4j.model.balance.factions import MAX_RELATED, sum_relations
from signfj_neo4j.model.balance.structure import Pattern
from signfj_neo4j.report.nouns import PEOPLE, choose_noun

_MAX_GROUPS, _MAX_PARTS = 50, 3
_SMALLEST_CROWD = 5
"""The mean opinion of fewer people than this says too much about each of them."""


@dataclass(frozen=True)
class Person:
    """A person is the row of one node. A field that the page may not or cannot show is None.

    `internal` and `expressed` are the node's opinions, and `ties` is its number of ties. `side`
    names its camp or faction.
    """

    name: str
    centrality: float
    group: str | None
    side: str | None
    ties: int | None
    internal: float | None
    expressed: float | None


@dataclass(frozen=True)
class Group:
    """A group is the row of a camp, a faction, or the people with one value of `groupProperty`.

    Its centrality, its share in camp A and its opinions are means over its people. The page shows
    that share only if there are two camps. A mean that would give away a person's internal opinion
    is None.
    """

    name: str
    has_value: bool
    """Whether the group has a value. The people who lack the property form one that has none."""
    size: int
    centrality: float
    in_camp_a: float | None
    internal: float | None
    expressed: float | None
    spread: float | None
    """The standard deviation of the expressed opinions."""


class ReportRows:
    """This class builds the rows of people, groups and sides from the findings.

    A side is a camp or a large faction, whichever the network has.

    Args:
        findings: What the report's analysis found.
        names: The name of each node by position. A node that is missing here has been deleted.
        keys: The report's configuration, which says whether internal opinions may be shown.
    """

    def __init__(
        self, findings: Findings, names: Mapping[int, object], keys: Mapping[str, Any]
    ) -> None:
        self._findings, self._names, self._keys = findings, names, keys
        self.people = choose_noun(keys)
        """What the page calls the nodes."""
        self.shows_internal: bool = keys["showInternalOpinions"]
        self.withheld = np.zeros(len(findings.isolated), bool)
        """The nodes whose expressed opinion is not shown, as it gives their internal one away."""
        if findings.opinions and not self.shows_internal:
            self.withheld = findings.opinions.exposed
        self.shows_groups = findings.groups and (
            self.shows_internal or not _are_groups_opinions(findings)
        )
        """Whether a person's row gives their group."""
        self._structure = findings.network.structure if findings.network else None
        pattern = self._structure.pattern if self._structure else Pattern.NONE
        self.has_sides, self.has_two_camps = (
            pattern is not Pattern.NONE,
            pattern is Pattern.TWO_CAMPS,
        )
        self.noun = "faction" if pattern is Pattern.FACTIONS else "camp"
        numbers = map(str, range(1, MAX_RELATED + 1))
        rest = "none" if self.has_two_camps else "other"
        self.side_names = [rest, *(numbers if pattern is Pattern.FACTIONS else "AB")]
        """The name of each side by its number. Number 0 is for those who are on none."""

    def for_findings(self, findings: Findings) -> "ReportRows":
        """Build the rows of other findings about the same people."""
        return ReportRows(findings, self._names, self._keys)

    def find_extreme_groups(self) -> tuple[Group, Group] | None:
        """Find the groups that speak most against and most for, if their means provably differ."""
        opinions = self._findings.opinions
        groups = [g for g in self.groups if g.has_value and g.expressed is not None]
        if not (opinions and groups):
            return None
        groups.sort(key=lambda group: (group.expressed, group.name))
        low, high = groups[0], groups[-1]
        gap = (high.expressed or 0.0) - (low.expressed or 0.0)
        return (low, high) if gap > 2 * opinions.expressed.bounds.node else None

    def format_name(self, node: int) -> str:
        return shorten(str(self._names.get(node, "(since deleted)")))

    def format_mention(self, node: int) -> str:
        """Name a node for use in a sentence, where a bare number would read as a count."""
        name = self.format_name(node)
        noun = "node" if self.people == PEOPLE else self.people.one
        return name if any(map(str.isalpha, name)) else f"{noun} {name}"

    def mention_all(self, nodes: Sequence[int] | Integers) -> str:
        """List nodes for use in a sentence, as `format_mention` names one."""
        if len(nodes) == 1:
            return self.format_mention(nodes[0])
        has_words = any(map(str.isalpha, "".join(map(self.format_name, nodes))))
        noun = "nodes" if self.people == PEOPLE else self.people.many
        return f"{noun} " * (not has_words) + self.join_names(nodes)

    def remark_on(self, node: int) -> str:
        """Give the words that must follow the name of a recommended node, if any."""
        network = self._findings.network
        return " (opposed by most of their neighbours)" * bool(network and network.is_opposed(node))

    def format_title(self, key: int, words: int = 40) -> str:
        """Give an item's title, cut to so many words."""
        title = str(self._names.get(key, "(since deleted)"))[:400].split()
        text = " ".join(title[:words]) + "…" * (len(title) > words)
        return text if any(map(str.isalpha, text)) else f"item {text}"

    def join_names(self, nodes: Iterable[int], total: int = 0) -> str:
        """List the names of these nodes, and count the others of a `total`."""
        names = list(map(self.format_name, nodes))
        names += [f"{total - len(names):,} more"] * (total > len(names))
        # A name such as "MANCHIN, Joe" needs a stronger mark than the comma.
        is_split = len(names) > 2 and any("," in name for name in names[:-1])
        return f"{'; '.join(names[:-1])}; and {names[-1]}" if is_split else join_words(names)

    def make_person(self, node: int) -> Person:
        groups, network, opinions = (
            self._findings.groups,
            self._findings.network,
            self._findings.opinions,
        )
        return Person(
            self.format_name(node),
            float(self._findings.centrality.values[node]),
            _name_groups_of(node, groups) if groups else None,
            self.side_names[network.structure.group[node]] if network else None,
            int(network.ties[node]) if network else None,
            float(opinions.internal[node]) if opinions and self.shows_internal else None,
            float(opinions.expressed.values[node])
            if opinions and not self.withheld[node]
            else None,
        )

    @cached_property
    def groups(self) -> list[Group]:
        """The rows of all values of `groupProperty`, in the order of those values."""
        return self._summarise_groups(self._findings.groups) if self._findings.groups else []

    @cached_property
    def largest_groups(self) -> list[Group]:
        sizes = np.array([group.size for group in self.groups], np.float64)
        return [self.groups[at] for at in np.sort(find_top(sizes, _MAX_GROUPS))]

    @cached_property
    def sides(self) -> list[Group]:
        """The rows of the sides, and then that of the people who are on none."""
        if not self._structure:
            return []
        rows = self._summarise_groups(Groups.of(self.side_names, self._structure.group))
        return sorted(rows, key=lambda row: row.name == self.side_names[0])

    @cached_property
    def make_up(self) -> dict[str, list[tuple[str, float]]]:
        """The commonest values of `groupProperty` on each side, with their shares of it."""
        if not (self._structure and self._findings.groups):
            return {}
        groups, side = self._findings.groups, self._structure.group
        make_up = {}
        for each in np.unique(side):
            shares = groups.sum(side == each) / (size := np.count_nonzero(side == each))
            listed = _MAX_PARTS if self.shows_groups or size >= _SMALLEST_CROWD else 0
            make_up[self.side_names[each]] = [
                (_format_group_name(groups.values[code]), float(shares[code]))
                for code in find_top(shares, _MAX_PARTS)[:listed]
                if shares[code]
            ]
        return make_up

    def list_relations(self) -> list[list[tuple[float, float]]]:
        """List the friendly and the hostile weight from each side to each side, itself included."""
        assert self._findings.network
        edges, side = self._findings.network.edges, self._findings.network.structure.group
        friendly, hostile = sum_relations(edges, side, int(side.max()))
        return [list(zip(*row, strict=True)) for row in zip(friendly, hostile, strict=True)]

    def _summarise_groups(self, groups: Groups) -> list[Group]:
        """Make a row for each group that has people."""
        network, opinions = self._findings.network, self._findings.opinions
        values, sizes, (nodes, codes) = groups.values, groups.sizes, groups.members.nonzero()

        def average(per_node: Vector) -> Any:
            return groups.sum(per_node) / np.maximum(sizes, 1)

        def compute_variance(per_node: Vector) -> Any:
            squares = (per_node[nodes] - average(per_node)[codes]) ** 2
            return np.bincount(codes, squares, len(values)) / np.maximum(sizes, 1)

        in_camp_a = internal = expressed = spread = [None] * len(values)
        if network:
            in_camp_a = average(1.0 * (network.structure.group == 1))
        if opinions:
            z = opinions.expressed.values
            internal, expressed = average(opinions.internal), average(z)
            spread, variance = np.sqrt(compute_variance(z)), compute_variance(opinions.internal)
            is_small = sizes < _SMALLEST_CROWD
            revealing = (is_small | (variance < EPS)) & (not self.shows_internal)
            withheld = average(1.0 * self.withheld)
            unspoken = revealing & np.where(is_small, withheld > 0, withheld == 1)
            internal = _withhold(internal, revealing)
            expressed, spread = _withhold(expressed, unspoken), _withhold(spread, unspoken)
        columns = (
            sizes,
            average(self._findings.centrality.values),
            in_camp_a,
            internal,
            expressed,
            spread,
        )
        rows = zip(values, *columns, strict=True)
        return [
            Group(_format_group_name(v), v is not None, int(size), *rest)
            for v, size, *rest in rows
            if size
        ]


def _are_groups_opinions(findings: Findings) -> bool:
    """Tell whether every group is unanimous, so that a person's group gives their opinion."""
    if not (findings.groups and findings.opinions):
        return False
    nodes, codes = findings.groups.members.nonzero()
    internal, of_a_member = findings.opinions.internal[nodes], np.zeros(len(findings.groups.values))
    of_a_member[codes] = internal
    return np.array_equal(of_a_member[codes], internal)


def _withhold(values: Any, which: Mask) -> list[Any]:
    return [None if hidden else value for value, hidden in zip(values, which, strict=True)]


def _name_groups_of(node: int, groups: Groups) -> str:
    codes = np.sort(groups.members[[node]].indices)
    return shorten(", ".join(_format_group_name(groups.values[code]) for code in codes))


def _format_group_name(group: object) -> str:
    if group is None:
        return "(not given)"
    return str(group).lower() if isinstance(group, bool) else shorten(str(group)) or "(empty)"
