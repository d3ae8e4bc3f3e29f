"""Reads what `graph.identities` needs to know nodes and relationships again."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.graph import identities
from signfj_neo4j.graph.columns import Columns, Identities, TextColumn
from signfj_neo4j.graph.identities import GONE
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.chunks import look_up
from signfj_neo4j.stores.bolt.cypher import quote
from signfj_neo4j.stores.bolt.reads import numbers

_PLAIN = "STRING | INTEGER | FLOAT"
_ITEM = f"CASE WHEN % IS :: {_PLAIN} | BOOLEAN THEN % ELSE {{text: toStringOrNull(%)}} END"
_VALUE = (
    f"CASE WHEN e[key] IS :: LIST<ANY> THEN [item IN e[key][..{identities.LIST_ITEMS}] | "
    f"{_ITEM.replace('%', 'item')}] ELSE {_ITEM.replace('%', 'e[key]')} END"
)


@dataclass(frozen=True)
class Fingerprints:
    tx: Transaction
    selection: Selection
    control: Control

    def identities(self, columns: Columns) -> Identities:
        """Of all that was read."""
        naming, ids, labels = self.selection.name_properties, columns.nodes.ids, []
        names = np.zeros((len(naming), len(ids)), np.int64)
        first = np.zeros((len(ids), 2), np.int64)
        for position, (own, properties) in enumerate(self._nodes(ids, 0)):
            first[position] = self._fingerprint(properties, 0)
            labels.append(identities.label_set(own))
            for row, name in enumerate(naming):
                if properties and name in properties:
                    names[row, position] = identities.digest(str(properties[name]))

        def read(positions: Integers, level: int) -> Integers:
            if level == 0:
                return first
            found = [self._fingerprint(own, level) for _, own in self._nodes(ids[positions], level)]
            return np.array(found, np.int64).reshape(-1, 2)

        fingerprints, ties = (
            identities.choose_fingerprints(len(ids), read),
            columns.relationships.ids,
        )
        of_relationships = None if ties is None else self.of_relationships(ties)
        return Identities(fingerprints, TextColumn.of(labels), list(names), of_relationships)

    def of_nodes(self, ids: Integers, levels: Integers) -> Iterator[tuple[int, list[str]]]:
        """Yield each node's fingerprint at its level, and its labels, as they are now."""
        nodes = self._nodes(ids, int(levels.max(initial=0)))
        for (labels, properties), level in zip(nodes, levels.tolist(), strict=True):
            yield self._fingerprint(properties, level)[0], labels

    def _fingerprint(self, properties: dict[str, Any] | None, level: int) -> tuple[int, int]:
        if properties is None:
            return GONE, 0
        tiers, read = self.selection.fingerprints or [], self.selection.node_properties
        return identities.fingerprint(properties, level, tiers, read)

    def _nodes(
        self, ids: Integers, level: int
    ) -> Iterator[tuple[list[str], dict[str, Any] | None]]:
        """Yield each node's labels and the values that `level` needs; None for one that is gone."""
        keys, key_like, _ = self.selection.fingerprints or ([], [], [])
        wanted = ["key IN $keys", "key IN $keys", f"key IN $keys OR e[key] IS :: {_PLAIN}", "true"]
        values = ["labels(e)", f"[key IN keys(e) WHERE {wanted[level]} | [key, {_VALUE}]]"]
        for chunk in look_up(self.tx, "(e)", ids, values, self.control, keys=keys + key_like):
            for labels, pairs in chunk:
                yield labels or [], None if labels is None else dict(pairs)

    def of_relationships(self, ids: Integers) -> Integers:
        name, parts = self.selection.weight_property, [np.empty(0, np.int64)]
        stored = f"coalesce(e.{quote(name)}, 0)" if name else "0"
        values = ["coalesce(type(e), '')", "coalesce(id(a), 0)", "coalesce(id(b), 0)", stored]
        for chunk in look_up(self.tx, "(a)-[e]->(b)", ids, values, self.control):
            types, starts, ends, weights = zip(*chunk, strict=True)
            finite = np.nan_to_num(numbers(weights), posinf=0.0)
            mixed = identities.relationship_fingerprints(types, starts, ends, finite)
            parts.append(np.where(np.array(types) == "", GONE, mixed))
        return np.concatenate(parts)
