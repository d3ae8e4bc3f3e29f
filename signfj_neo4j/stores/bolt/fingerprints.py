"""Reads the values from which `graph.identities` computes fingerprints."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.graph import identities
from signfj_neo4j.graph.columns import Columns, Identities, TextColumn
from signfj_neo4j.graph.identities import FIRST_WITHOUT_KEYS, GONE
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.chunks import look_up
from signfj_neo4j.stores.bolt.reads import to_column
from signfj_neo4j.stores.frames.ids import as_text

_PLAIN = "STRING | INTEGER | FLOAT"
_ITEM = f"CASE WHEN % IS :: {_PLAIN} | BOOLEAN THEN % ELSE {{text: toStringOrNull(%)}} END"
_VALUE = (
    f"CASE WHEN e[key] IS :: LIST<ANY> THEN [item IN e[key][..{identities.LIST_ITEMS}] | "
    f"{_ITEM.replace('%', 'item')}] ELSE {_ITEM.replace('%', 'e[key]')} END"
)
_INPUT = f"CASE WHEN e[key] IS NOT NULL THEN {_VALUE} END"


@dataclass(frozen=True)
class Fingerprints:
    """Reads the fingerprints that nodes and relationships have in the transaction `tx`."""

    tx: Transaction
    selection: Selection
    control: Control

    def read_identities(self, columns: Columns) -> Identities:
        """Read the fingerprints, labels and names of all that `columns` holds, for a kept graph."""
        naming, ids, labels = self.selection.name_properties, columns.nodes.ids, []
        names = np.zeros((len(naming), len(ids)), np.int64)
        first = np.zeros((len(ids), 2), np.int64)
        for position, (node_labels, properties) in enumerate(self._read_values(ids, 0)):
            first[position] = self._compute(properties, 0)
            labels.append(identities.join_labels(node_labels))
            for row, name in enumerate(naming):
                if properties and name in properties:
                    names[row, position] = identities.digest(as_text(properties[name]))

        def read(positions: Integers, level: int) -> Integers:
            if level == 0:
                return first
            found = [
                self._compute(own, level) for _, own in self._read_values(ids[positions], level)
            ]
            return np.array(found, np.int64).reshape(-1, 2)

        fingerprints = identities.choose_fingerprints(len(ids), read)
        edge_ids = columns.relationships.ids
        of_edges = None if edge_ids is None else self.read_relationships(edge_ids)
        inputs = self.read_inputs(ids, self.selection.watched_properties)
        return Identities(fingerprints, TextColumn.of(labels), list(names), of_edges, inputs)

    def read_inputs(self, ids: Integers, names: Collection[str]) -> dict[str, Integers]:
        """Digest what these nodes now have in each of the properties `names`."""
        if not names:
            return {}
        chunks = look_up(
            self.tx, "(e)", ids, [f"[key IN $keys | {_INPUT}]"], self.control, keys=[*names]
        )
        rows = [list(map(identities.digest_input, row)) for chunk in chunks for (row,) in chunk]
        return dict(
            zip(names, np.array(rows, np.int64).reshape(-1, len(names)).T.copy(), strict=True)
        )

    def read_nodes(self, ids: Integers, levels: Integers) -> Iterator[tuple[int, list[str]]]:
        """Yield each node's fingerprint at its level, and its labels, as they are now."""
        nodes = self._read_values(ids, int(levels.max(initial=0)))
        for (labels, properties), level in zip(nodes, levels.tolist(), strict=True):
            yield self._compute(properties, level)[0], labels

    def _compute(self, properties: dict[str, Any] | None, level: int) -> tuple[int, int]:
        if properties is None:
            return GONE, 0
        tiers, read = self.selection.fingerprints or [], self.selection.node_properties
        return identities.fingerprint(properties, level, tiers, read)

    def _read_values(
        self, ids: Integers, level: int
    ) -> Iterator[tuple[list[str], dict[str, Any] | None]]:
        """Yield each node's labels and the values that `level` needs; None for one that is gone."""
        keys = [
            key for tier in (self.selection.fingerprints or [])[:FIRST_WITHOUT_KEYS] for key in tier
        ]
        others = ["false", f"e[key] IS :: {_PLAIN}", "true"][max(level + 1 - FIRST_WITHOUT_KEYS, 0)]
        values = ["labels(e)", f"[key IN keys(e) WHERE key IN $keys OR {others} | [key, {_VALUE}]]"]
        for chunk in look_up(self.tx, "(e)", ids, values, self.control, keys=keys):
            for labels, pairs in chunk:
                yield labels or [], None if labels is None else dict(pairs)

    def read_relationships(self, ids: Integers) -> Integers:
        """Read each relationship's fingerprint as it is now. A deleted one has `GONE`."""
        name, parts = self.selection.weight_property, [np.empty(0, np.int64)]
        stored = f"coalesce(e.{quote(name)}, 0)" if name else "0"
        values = ["coalesce(type(e), '')", "coalesce(id(a), 0)", "coalesce(id(b), 0)", stored]
        for chunk in look_up(self.tx, "(a)-[e]->(b)", ids, values, self.control):
            types, starts, ends, weights = zip(*chunk, strict=True)
            finite = np.nan_to_num(to_column(weights), posinf=0.0)
            for at in (at for at, each in enumerate(weights) if isinstance(each, str | bool)):
                finite.view(np.int64)[at] = identities.digest_input(weights[at])
            mixed = identities.relationship_fingerprints(types, starts, ends, finite)
            parts.append(np.where(np.array(types) == "", GONE, mixed))
        return np.concatenate(parts)
