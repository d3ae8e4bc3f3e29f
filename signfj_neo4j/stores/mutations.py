"""Holds the properties that calls in the mode `mutate` have added to a kept graph."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.types import Role
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.errors import ConfigurationError, LimitError
from signfj_neo4j.graph.columns import NOT_TEXT, Nodes, TextColumn
from signfj_neo4j.model.arrays import Vector

MAX_MUTATED = 200


@dataclass(frozen=True)
class Sources:
    """The properties and labels of the database on which a result depends."""

    properties: frozenset[str]
    labels: frozenset[str]


@dataclass(frozen=True)
class Mutations:
    """The added properties. A mutation makes a new object, so no call in flight is disturbed."""

    values: Mapping[str, Vector] = field(default_factory=dict)
    sources: Mapping[str, Sources] = field(default_factory=dict)

    def find_sources(self, config: GraphConfig) -> Sources:
        """Find what a call depends on, directly or through the added properties that it reads."""
        inputs = set(config.names(Role.INPUT).values())
        earlier = [self.sources[name] for name in inputs & self.sources.keys()]
        properties = frozenset(inputs - self.sources.keys())
        labels = frozenset(config.names(Role.GROUP).values())
        return Sources(
            properties.union(*(each.properties for each in earlier)),
            labels.union(*(each.labels for each in earlier)),
        )

    def check_names(self, config: GraphConfig, projected: Collection[str]) -> None:
        """Refuse a mutation that would hide a `projected` property, or add too many."""
        names = config.names(Role.OUTPUT, Role.MARK)
        for key, name in names.items():
            if name in projected:
                raise ConfigurationError(
                    f"`{key}` would replace {quote_names([name])}, which the kept graph read from "
                    f"the database. Pass another `{key.split()[-1]}`."
                )
        if len({*self.values, *names.values()}) > MAX_MUTATED:
            raise LimitError(
                f"A kept graph takes up to {MAX_MUTATED} properties from `mutate`. Use a name "
                "again, which replaces its values, or refresh the graph, which drops them all."
            )

    def add(self, config: GraphConfig, values: Mapping[str, Vector]) -> "Mutations":
        """Return these mutations and that of a call with these keys."""
        sources = dict.fromkeys(values, self.find_sources(config))
        return Mutations({**self.values, **values}, {**self.sources, **sources})

    def extend(self, nodes: Nodes) -> Nodes:
        """Give the nodes the added properties, as if those had been read."""
        no_texts = TextColumn(np.broadcast_to(np.int32(NOT_TEXT), nodes.size), [])
        text_columns = {**nodes.text_columns, **dict.fromkeys(self.values, no_texts)}
        return replace(nodes, values={**nodes.values, **self.values}, text_columns=text_columns)
