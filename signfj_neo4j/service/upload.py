"""The columns that the plugin sends, checked before they are read and before they are used."""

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
from signfj_neo4j.service.protocol import Run, decode


@dataclass(frozen=True)
class Upload:
    """A `Run` whose header announces exactly the columns that its call needs."""

    header: wire.Header
    request: Run
    call: Call
    selection: Selection

    @classmethod
    def of(cls, header: wire.Header) -> Self:
        request = decode(Run, header.message)
        call, statistics = request.call(), request.statistics
        upload = cls(header, request, call, call.plan_read(statistics))
        announced = {name: (t.dtype, t.shape) for name, t in header.tensors.items()}
        if announced != {
            name: (dtype, [size]) for name, (dtype, size) in upload._expected().items()
        }:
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
    def memory(self) -> int:
        """A node query's rows come on top, as they may repeat their nodes."""
        row = 24 * (1 + len(self.selection.query_properties))
        return self.call.estimate_memory(self.request.statistics) + row * self.request.rows.get(
            NODE_QUERY, 0
        )

    def _expected(self) -> dict[str, tuple[str, int]]:
        selection, statistics = self.selection, self.request.statistics
        nodes, edges = statistics.node_count, statistics.relationship_count
        by_query, keeping = (
            RELATIONSHIP_QUERY in selection.queries,
            selection.fingerprints is not None,
        )
        listed = self.request.rows.get(NODE_QUERY, 0)
        wanted = {
            "source": ("I32", edges, True),
            "target": ("I32", edges, True),
            "weight": ("F64", edges, by_query or selection.weight_property),
            "negative": ("U8", edges, selection.negative_types),
            "row": ("I32", edges, by_query),
            "relationship": ("I64", edges, selection.relationship_ids and (by_query or keeping)),
            "relationshipFingerprint": ("I64", edges, selection.relationship_ids and keeping),
            "node": ("I32", listed, NODE_QUERY in selection.queries),
            "rank": ("I32", nodes, selection.sort_keys is not None),
            "id": ("I64", nodes, keeping),
            "fingerprint": ("I64", nodes, keeping),
            "labels": ("I32", nodes, keeping),
            **{f"name:{name}": ("I64", nodes, keeping) for name in selection.name_properties},
            **{f"group:{label}": ("U8", nodes, True) for label in selection.group_labels},
        }
        for name in selection.node_properties:
            size = listed if name in selection.query_properties else nodes
            wanted[f"value:{name}"] = "F64", size, True
            wanted[f"word:{name}"] = "I32", size, name in selection.text_properties
        return {name: (dtype, size) for name, (dtype, size, sent) in wanted.items() if sent}

    def columns(self, data: NDArray[np.uint8]) -> Columns:
        arrays, selection = self.header.arrays(data), self.selection
        size, rows = self.request.statistics.node_count, self.request.rows
        for ends in (arrays["source"], arrays["target"]):
            if len(ends) and not (ends.min() >= 0 and ends.max() < size):
                raise wire.WireError("a relationship ends at a node that it does not have")
        negative = arrays["negative"] != 0 if "negative" in arrays else None
        others = arrays.get("weight"), negative, arrays.get("relationship"), arrays.get("row")
        read = Relationships(arrays["source"], arrays["target"], *others)
        stored = [
            name for name in selection.node_properties if name not in selection.query_properties
        ]
        groups = {label: arrays[f"group:{label}"] != 0 for label in selection.group_labels}
        nodes = replace(
            self._nodes(arrays, size, stored), label_masks=groups, ranks=arrays.get("rank")
        )
        if nodes.ranks is not None and not np.array_equal(np.sort(nodes.ranks), np.arange(size)):
            raise wire.WireError("it does not rank each node once")
        if "node" in arrays:
            if arrays["node"].max(initial=-1) >= size:
                raise wire.WireError("it refers to a node that it does not have")
            listed = self._nodes(arrays, rows[NODE_QUERY], selection.query_properties)
            nodes = query_results.add_query_properties(nodes, arrays["node"], listed)
        returned = rows.get(RELATIONSHIP_QUERY, len(read.source))
        notes = query_results.describe_skipped_rows(
            returned, self.request.null_ends, len(read.source)
        )
        columns = Columns(selection, nodes, read, self.request.matches, notes)
        if selection.fingerprints is None:
            return columns
        identities = Identities(
            arrays["fingerprint"],
            self._words(arrays, "labels"),
            [arrays[f"name:{name}"] for name in selection.name_properties],
            arrays.get("relationshipFingerprint"),
        )
        return replace(columns, nodes=replace(nodes, ids=arrays["id"]), identities=identities)

    def _nodes(self, arrays: dict[str, NDArray[Any]], size: int, names: list[str]) -> Nodes:
        words = {n: self._words(arrays, f"word:{n}") for n in names if f"word:{n}" in arrays}
        return Nodes(
            size, {name: arrays[f"value:{name}"] for name in names}, {}, text_columns=words
        )

    def _words(self, arrays: dict[str, NDArray[Any]], name: str) -> TextColumn:
        codes, texts = arrays[name], self.request.words.get(name, [])
        if not ((codes >= OTHER_TEXT) & (codes < len(texts))).all():
            raise wire.WireError("it refers to a word that it does not have")
        return TextColumn(codes, texts)
