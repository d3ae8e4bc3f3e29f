"""Makes a `Store` of two DataFrames."""

import threading
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.calls.overwrites import Conflict, OverwriteCheck, refuse
from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.notices import Doubt, Notice
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import ordering
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships, TextColumn
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import Facts, Fault, NodeFacts
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.stores.frames import results, signs
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.last_graph import LastGraph
from signfj_neo4j.stores.frames.matrices import drop_missing_entries
from signfj_neo4j.stores.frames.tables import (
    TYPE,
    Frames,
    encode_types,
    read_booleans,
    read_numbers,
    read_time_column,
    read_words,
)
from signfj_neo4j.stores.store import Store

_one_write_at_a_time = threading.Lock()


def _to_python(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return None if pd.api.types.is_scalar(value) and pd.isna(value) else value


def rank_keys(keys: pd.Index) -> Indices:
    """Give each key its rank in an order that does not depend on that of the rows."""
    if keys.dtype.kind in "iu":
        return keys.argsort().argsort().astype(np.int32)
    # The second value orders keys of other types, such as NetworkX's tuples.
    return ordering.rank_by_keys((key, str(key)) for key in keys.tolist())


class FrameStore(Store):
    """A store that reads from `Frames` and writes columns into them. Its ids are row numbers."""

    def __init__(
        self, frames: Frames, last: LastGraph | None = None, edge_options: EdgeOptions | None = None
    ) -> None:
        self._frames, self._last, self._edge_options = (
            frames,
            last or LastGraph(),
            edge_options or EdgeOptions(),
        )

    def prepare(self, columns: Columns, edge_options: EdgeOptions) -> AbstractContextManager[Graph]:
        return self._last.prepare(columns, edge_options)

    def read_statistics(self, selection: Selection) -> Statistics:
        frames = self._frames
        counts = frames.edges[TYPE].value_counts() if TYPE in frames.edges else pd.Series()
        labelled = {label: self._mark_labels([label]) for label in frames.label_columns}
        # No key selects a node that has no label along with others, so that cannot be a doubt.
        all_labelled = not selection.labels and np.any(list(labelled.values()), axis=0).all()
        label_counts = {label: int(mask.sum()) for label, mask in labelled.items()}
        selected = self._mark_labels(selection.labels)
        lacks_property = not set(selection.node_properties) <= set(frames.nodes)
        having = frames.nodes[selected].notna().any() if lacks_property else pd.Series()
        typed = counts.reindex(selection.types).sum() if selection.types else len(frames.edges)
        return Statistics(
            labels=frames.labels(),
            types=[name for name in counts.index if isinstance(name, str)],
            properties=[str(name) for name in (*frames.nodes.columns, *frames.edges.columns)]
            + ["id"],
            node_count=len(frames.nodes) if selection.votes else int(selected.sum()),
            item_sizes=self._count_item_sizes(selection) if selection.counts_items else {},
            relationship_count=len(frames.edges),
            type_counts={},
            typed_count=int(typed),
            node_properties=[str(name) for name, has in having.items() if has],
            takes_queries=False,
            label_counts={"": len(frames.nodes), **label_counts} if all_labelled else {},
        )

    def _count_item_sizes(self, selection: Selection) -> dict[int, int]:
        rows = self._mark_types(selection.types) if selection.types else slice(None)
        return dict(Counter(np.bincount(self._frames.target[rows]).tolist()))

    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        frames = self._frames
        selected = self._mark_labels(None if selection.votes else selection.labels)
        source, target, node_rows = frames.source, frames.target, np.flatnonzero(selected)
        edge_rows: Mask | slice = slice(None)
        if selection.types or not selected.all():
            edge_rows = selected[source] & selected[target]
            if selection.types:
                edge_rows &= self._mark_types(selection.types)
            position = (np.cumsum(selected) - 1).astype(np.int32)
            source, target = position[source[edge_rows]], position[target[edge_rows]]
        values = {
            name: read_numbers(frames.nodes, name)[node_rows] for name in selection.node_properties
        }
        label_masks = {
            label: self._mark_labels([label])[node_rows] for label in selection.group_labels
        }
        name, negative = selection.weight_property, selection.negative_types
        weights, notes = self._read_weights(name, edge_rows) if name else (None, [])
        relationships = Relationships(
            source,
            target,
            weights,
            self._mark_types(negative)[edge_rows] if negative else None,
            np.arange(len(frames.source))[edge_rows],
            types=encode_types(frames.edges, selection.counted_types, edge_rows),
        )
        words = TextColumn.of(())
        if name and selection.weight_words:
            words = read_words(frames.edges, name)
            relationships = replace(relationships, word_codes=words.codes[edge_rows])
        if selection.relationship_times:
            times, kinds = read_time_column(frames.edges, selection.time_property)
            relationships = replace(
                relationships, times=times[edge_rows], time_kinds=kinds[edge_rows]
            )
        text_columns = {
            name: TextColumn.of(
                frames.nodes[name].iloc[node_rows] if name in frames.nodes else node_rows
            )
            for name in selection.text_properties
        }
        ranks = None if selection.sort_keys is None else self._rank(node_rows)
        nodes = Nodes(len(node_rows), values, label_masks, node_rows, text_columns, ranks=ranks)
        if selection.node_times:
            nodes = replace(nodes, times=read_time_column(frames.nodes, selection.time_property))
        notes = [*frames.notes, *notes]
        if frames.dropped_zeros is not None:
            relationships, more = drop_missing_entries(
                relationships, frames.dropped_zeros, self._edge_options
            )
            notes += more
        matches = self._match_references(selection, node_rows)
        return Columns(selection, nodes, relationships, matches, notes, weight_words=words.texts)

    def _rank(self, rows: Integers) -> Indices:
        return rank_keys(self._frames.nodes.index[rows])

    def _read_weights(self, name: str, rows: Mask | slice) -> tuple[Vector, list[Notice]]:
        weights, options = read_numbers(self._frames.edges, name)[rows], self._edge_options
        if (given := self._frames.signs.get(name)) is None:
            return weights, []
        codes, default = options.missing_weights, options.default_weight
        weights, filled = signs.fill_gaps(weights, given[rows], codes, default)
        note = f"{format_count(filled, 'edge')} took defaultWeight, each with its own sign."
        return weights, [Notice("defaultWeights", note)] if filled else []

    def look_up_offender(self, columns: Columns, fault: Fault) -> Facts:
        frames, rows = self._frames, columns.nodes.ids[fault.nodes]
        frame, row = frames.nodes, rows[0]
        if fault.relationship is not None:
            frame, row = frames.edges, columns.ids(on_relationships=True)[fault.relationship]
        value = frame[fault.property].iloc[row] if fault.property in frame else None
        numeric = frame.select_dtypes("number").iloc[row].dropna().index
        others = [
            str(n) for n in numeric if frame is frames.edges and n not in ("source", "target")
        ]
        weighted = self._find_weighted_types(columns) if frame is frames.edges else {}
        return Facts(
            nodes=self._describe_rows(rows, columns.selection),
            value=_to_python(value),
            numbers=others,
            weighted_types=weighted,
            in_database=False,
        )

    def _find_weighted_types(self, columns: Columns) -> dict[str, bool]:
        """Find out, for each selected type, whether any of its edges has a weight."""
        edges, stored = self._frames.edges, columns.relationships
        if TYPE not in edges or stored.weight is None:
            return {}
        types = edges[TYPE].to_numpy()[columns.ids(on_relationships=True)]
        weighted = pd.Series(~np.isnan(stored.weight)).groupby(types, sort=False).any()
        return {str(type_): bool(has) for type_, has in weighted.items()}

    def write(
        self,
        columns: Columns,
        writes: Sequence[Write],
        batch_size: int | None,
        doubts: Sequence[Doubt],
    ) -> WriteCounts:
        if batch_size:
            raise ConfigurationError("`batchSize` is for writes to a database. Leave it out.")
        on_relationships = writes[0].on_relationships
        table = self._frames.edges if on_relationships else self._frames.nodes
        read, counts = columns.ids(on_relationships), WriteCounts()
        conflicts: list[Conflict] = []
        new: dict[str, pd.Series[Any]] = {}
        with _one_write_at_a_time:
            for write in writes:
                scope = write.scope if write.marks else write.positions
                selected, outside = read if scope is None else read[scope], read[:0]
                if write.outside_checks is not None:
                    rank = next(iter(write.values))
                    outside = results.find_ranked_outside(self._frames, rank, selected)
                conflicts += self._find_conflicts(columns, table, write.checks, selected)
                conflicts += self._find_conflicts(
                    columns, table, write.outside_checks or (), outside
                )
                rows, covered = read[write.positions], np.append(selected, outside)
                built, changed = results.build_columns(table, write, rows, covered)
                new, counts = new | built, counts + changed
            refuse(conflicts, doubts)
            self._store(columns, pd.DataFrame(new), on_relationships=on_relationships)
        return counts

    def _find_conflicts(
        self,
        columns: Columns,
        table: pd.DataFrame,
        checks: Sequence[OverwriteCheck],
        rows: Integers,
    ) -> Iterator[Conflict]:
        frames = self._frames
        for check in checks:
            if len(failing := rows[results.mark_failing(table, check)[rows]]):
                first = failing[0]
                ends = (
                    [frames.source[first], frames.target[first]] if table is frames.edges else None
                )
                value = _to_python(table[check.property].iloc[first])
                facts = Facts(
                    nodes=self._describe_rows(ends or [first], columns.selection), value=value
                )
                yield Conflict(check=check, count=len(failing), facts=facts)

    def _describe_rows(
        self, rows: Sequence[int] | Integers, selection: Selection
    ) -> list[NodeFacts]:
        nodes = self._frames.nodes
        named = {name: nodes[name].array for name in selection.id_properties if name in nodes}
        names: Mapping[str, Any] = named or {"id": nodes.index}
        shown = ({name: _to_python(each[row]) for name, each in names.items()} for row in rows)
        return [NodeFacts(id="", labels=[], properties=properties) for properties in shown]

    def _store(self, columns: Columns, table: pd.DataFrame, *, on_relationships: bool) -> None:
        """Put the columns of `table` into the nodes or the edges."""
        for name, column in table.items():
            (self._frames.edges if on_relationships else self._frames.nodes)[name] = column.array

    def describe_nodes(
        self, ids: Integers, selection: Selection, properties: Sequence[str]
    ) -> tuple[Any, Mapping[str, Any]]:
        rows = self._select_rows(ids)
        keys = rows.index.array
        name = next((rows[key].array for key in selection.key_properties if key in rows), keys)
        others = {
            key: rows[key].array if key in rows else keys if key == "id" else None
            for key in properties
        }
        return keys, {"name": name} | others

    def _select_rows(self, ids: Integers) -> pd.DataFrame:
        return self._frames.nodes.iloc[ids]

    def describe_relationships(self, ids: Integers) -> Any:
        return self._frames.edges.index[ids].array

    def _mark_labels(self, labels: Sequence[str] | None) -> Mask:
        nodes = self._frames.nodes
        if labels is None:
            return np.ones(len(nodes), bool)
        found = [read_booleans(nodes[label]) for label in labels if label in nodes]
        chosen: Mask = np.logical_or.reduce(
            [np.zeros(len(nodes), bool), *(f for f in found if f is not None)]
        )
        return chosen

    def _mark_types(self, types: Sequence[str]) -> Mask:
        return self._frames.edges[TYPE].isin(types).to_numpy(bool)

    def _match_references(self, selection: Selection, rows: Integers) -> dict[str, list[int]]:
        """Find the nodes that each reference could mean: by id, by key, or else by a name."""
        matches: dict[str, list[int]] = {reference: [] for reference in selection.references}
        nodes = self._frames.nodes.iloc[rows] if matches else pd.DataFrame()
        ids = [nodes[name] for name in selection.id_properties if name in nodes]
        others = [nodes[name] for name in selection.name_properties if name in nodes]
        for names in (*ids, nodes.index, *others):
            wanted = {reference for reference, found in matches.items() if not found}
            for position, key in enumerate(names if wanted else ()):
                for name in wanted & {str(key), as_text(key)}:
                    matches[name].append(position)
        return matches
