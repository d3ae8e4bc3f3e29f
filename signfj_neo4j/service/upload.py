"""Checks and decodes the columns that the plugin sends.

The header is checked before the arrays are received, and their contents before they are used.
"""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.calls.call import Call
from signfj_neo4j.graph import query_results
from signfj_neo4j.graph.columns import (
    OTHER_TEXT,
    Columns,
    Identities,
    Nodes,
    Relationships,
    TextColumn,
)
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Selection
from signfj_neo4j.service import wire
from signfj_neo4j.service.protocol import RunRequest, decode


@dataclass(frozen=True)
class Upload:
    """An upload is a run request whose header announces exactly the columns that its call needs."""

    header: wire.Header
    request: RunRequest
    call: Call
    selection: Selection

    @classmethod
    def from_header(cls, header: wire.Header) -> Self:
        """Decode the request in a header, check it against the announced arrays, and admit it."""
        request = decode(RunRequest, header.message)
        call, statistics = request.parse_call(), request.statistics
        upload = cls(header, request, call, call.plan_read(statistics))
        announced = {name: (t.dtype, t.shape) for name, t in header.tensors.items()}
        expected = {
            name: (dtype, [size]) for name, (dtype, size) in upload._list_expected_arrays().items()
        }
        if announced != expected:
            raise wire.WireError("its columns are not those of its configuration and counts")
        if statistics.node_count >= 2**31 or set(request.matches) != set(
            upload.selection.references
        ):
            raise wire.WireError("its nodes are not those of its configuration")
        if not all(
            0 <= n < statistics.node_count for found in request.matches.values() for n in found
        ):
            raise wire.WireError("it refers to a node that it does not have")
        call.admit(statistics)
        return upload

    @property
    def required_bytes(self) -> int:
        """The call's memory estimate, plus the node query's rows, which may repeat nodes."""
        row_bytes = 24 * (1 + len(self.selection.query_properties))
        row_count = self.request.rows.get(NODE_QUERY, 0)
        return self.call.estimate_memory(self.request.statistics) + row_bytes * row_count

    def _list_expected_arrays(self) -> dict[str, tuple[str, int]]:
        """Return the type and length of each array that the plugin must send, by its name."""
        selection, statistics = self.selection, self.request.statistics
        nodes, edges = statistics.node_count, statistics.relationship_count
        by_query = RELATIONSHIP_QUERY in selection.queries
        is_kept = selection.fingerprints is not None
        node_rows = self.request.rows.get(NODE_QUERY, 0)
        wanted = {
            "source": ("I32", edges, True),
            "target": ("I32", edges, True),
            "weight": ("F64", edges, by_query or selection.weight_property),
            "weightWord": ("I32", edges, selection.weight_words),
            "time": ("F64", edges, selection.relationship_times),
            "timeKind": ("U8", edges, selection.relationship_times),
            "node:time": ("F64", nodes, selection.node_times),
            "node:timeKind": ("U8", nodes, selection.node_times),
            "negative": ("U8", edges, selection.negative_types),
            "type": ("U8", edges, selection.counted_types),
            "row": ("I32", edges, by_query),
            "relationship": ("I64", edges, selection.relationship_ids and (by_query or is_kept)),
            "relationshipFingerprint": ("I64", edges, selection.relationship_ids and is_kept),
            "node": ("I32", node_rows, NODE_QUERY in selection.queries),
            "rank": ("I32", nodes, selection.sort_keys is not None),
            "id": ("I64", nodes, is_kept),
            "fingerprint": ("I64", nodes, is_kept),
            "labels": ("I32", nodes, is_kept),
            **{f"name:{name}": ("I64", nodes, is_kept) for name in selection.name_properties},
            **{f"input:{name}": ("I64", nodes, True) for name in selection.watched_properties},
            **{f"group:{label}": ("U8", nodes, True) for label in selection.group_labels},
        }
        for name in selection.node_properties:
            size = node_rows if name in selection.query_properties else nodes
            wanted[f"value:{name}"] = "F64", size, True
            wanted[f"word:{name}"] = "I32", size, name in selection.text_properties
        return {name: (dtype, size) for name, (dtype, size, sent) in wanted.items() if sent}

    def decode_columns(self, data: NDArray[np.uint8]) -> Columns:
        """Turn the bytes after the header into columns, checking that indices are in range."""
        arrays, selection = self.header.view_arrays(data), self.selection
        size, rows = self.request.statistics.node_count, self.request.rows
        for ends in (arrays["source"], arrays["target"]):
            if len(ends) and not (ends.min() >= 0 and ends.max() < size):
                raise wire.WireError("a relationship ends at a node that it does not have")
        negative = arrays["negative"] != 0 if "negative" in arrays else None
        optional = arrays.get("weight"), negative, arrays.get("relationship"), arrays.get("row")
        others = (arrays.get(name) for name in ("type", "weightWord", "time", "timeKind"))
        relationships = Relationships(arrays["source"], arrays["target"], *optional, *others)
        words = self._decode_texts(arrays, "weightWord").texts if selection.weight_words else ()
        stored = [
            name for name in selection.node_properties if name not in selection.query_properties
        ]
        label_masks = {label: arrays[f"group:{label}"] != 0 for label in selection.group_labels}
        nodes = replace(
            self._decode_nodes(arrays, size, stored),
            label_masks=label_masks,
            ranks=arrays.get("rank"),
            times=(arrays["node:time"], arrays["node:timeKind"]) if selection.node_times else None,
        )
        if nodes.ranks is not None and not np.array_equal(np.sort(nodes.ranks), np.arange(size)):
            raise wire.WireError("it does not rank each node once")
        if "node" in arrays:
            if arrays["node"].max(initial=-1) >= size:
                raise wire.WireError("it refers to a node that it does not have")
            query_nodes = self._decode_nodes(arrays, rows[NODE_QUERY], selection.query_properties)
            nodes = query_results.add_query_properties(nodes, arrays["node"], query_nodes)
        returned = rows.get(RELATIONSHIP_QUERY, len(relationships.source))
        notes = query_results.describe_skipped_rows(
            returned, self.request.null_ends, len(relationships.source)
        )
        columns = Columns(
            selection, nodes, relationships, self.request.matches, notes, weight_words=words
        )
        if selection.fingerprints is None:
            return columns
        identities = Identities(
            arrays["fingerprint"],
            self._decode_texts(arrays, "labels"),
            [arrays[f"name:{name}"] for name in selection.name_properties],
            arrays.get("relationshipFingerprint"),
            {name: arrays[f"input:{name}"] for name in selection.watched_properties},
        )
        return replace(columns, nodes=replace(nodes, ids=arrays["id"]), identities=identities)

    def _decode_nodes(self, arrays: dict[str, NDArray[Any]], size: int, names: list[str]) -> Nodes:
        texts = {n: self._decode_texts(arrays, f"word:{n}") for n in names if f"word:{n}" in arrays}
        return Nodes(
            size, {name: arrays[f"value:{name}"] for name in names}, {}, text_columns=texts
        )

    def _decode_texts(self, arrays: dict[str, NDArray[Any]], name: str) -> TextColumn:
        codes, texts = arrays[name], self.request.words.get(name, [])
        if not ((codes >= OTHER_TEXT) & (codes < len(texts))).all():
            raise wire.WireError("it refers to a word that it does not have")
        return TextColumn(codes, texts)
