"""Reads what `graph.identities` needs to know nodes and relationships again."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from neo4j import Transaction

from signfj_neo4j.graph import identities
from signfj_neo4j.graph.columns import Columns, Identities, Words
from signfj_neo4j.graph.identities import GONE
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.model.control import Control
from signfj_neo4j.stores.bolt.chunks import look_up
from signfj_neo4j.stores.bolt.cypher import quote
from signfj_neo4j.stores.bolt.reads import numbers

_SCALARS = (
    "[key IN keys(e) WHERE e[key] IS :: STRING OR e[key] IS :: INTEGER OR e[key] IS :: FLOAT "
    "| [key, e[key]]]"
)


@dataclass(frozen=True)
class Witnesses:
    tx: Transaction
    selection: Selection
    control: Control

    def identities(self, columns: Columns) -> Identities:
        """Of all that was read."""
        naming, witnesses, labels = self.selection.name_properties, [], []
        names = np.zeros((len(naming), columns.nodes.size), np.int64)
        for position, (witness, own, properties) in enumerate(self.of_nodes(columns.nodes.ids)):
            witnesses.append(witness)
            labels.append(identities.label_set(own))
            for row, name in enumerate(naming):
                if name in properties:
                    names[row, position] = identities.digest(str(properties[name]))
        ids = columns.relationships.ids
        of_relationships = None if ids is None else self.of_relationships(ids)
        return Identities(
            np.array(witnesses, np.int64), Words.of(labels), list(names), of_relationships
        )

    def of_nodes(self, ids: Integers) -> Iterator[tuple[int, list[str], dict[str, Any]]]:
        """For each: its witness, its labels, and its texts and numbers."""
        tiers, read = self.selection.witnesses or [], self.selection.node_properties
        for chunk in look_up(self.tx, "(e)", ids, ["labels(e)", _SCALARS], self.control):
            for labels, pairs in chunk:
                properties = dict(pairs or [])
                witness = GONE if labels is None else identities.witness(properties, tiers, read)
                yield witness, labels or [], properties

    def of_relationships(self, ids: Integers) -> Integers:
        name, parts = self.selection.weight_property, [np.empty(0, np.int64)]
        stored = f"coalesce(e.{quote(name)}, 0)" if name else "0"
        values = ["coalesce(type(e), '')", "coalesce(id(a), 0)", "coalesce(id(b), 0)", stored]
        for chunk in look_up(self.tx, "(a)-[e]->(b)", ids, values, self.control):
            types, starts, ends, weights = zip(*chunk, strict=True)
            finite = np.nan_to_num(numbers(weights), posinf=0.0)
            mixed = identities.relationship_witnesses(types, starts, ends, finite)
            parts.append(np.where(np.array(types) == "", GONE, mixed))
        return np.concatenate(parts)
