"""Two DataFrames as a `Store`: a graph with no database."""

import numbers
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

import numpy as np
import pandas as pd

from signfj_neo4j.analyses.columns import Columns, Relationships
from signfj_neo4j.analyses.faults import MISSING, UNUSABLE, Facts, Fault, NodeFacts
from signfj_neo4j.analyses.selection import KEY_PROPERTIES, Census, Selection
from signfj_neo4j.analyses.writes import Write
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.stores import ids

TYPE = "type"

_one_write_at_a_time = threading.Lock()


@dataclass
class Frames:
    nodes: pd.DataFrame
    """Indexed by key. Columns are properties, and a boolean one also serves as a label."""
    edges: pd.DataFrame
    """Columns are properties, and `type` is the relationship type."""
    source: Indices
    target: Indices
    directed: bool = True
    """Whether an edge's two ends were given in a meaningful order."""
    kinds: Sequence[str] = ()
    """The boolean columns that were labels where the graph came from."""
    notes: Sequence[str] = ()
    """What was assumed in making it, to be repeated with each result."""

    @classmethod
    def build(
        cls,
        source: "pd.Series[Any]",
        target: "pd.Series[Any]",
        edges: pd.DataFrame,
        nodes: pd.DataFrame | None = None,
        *,
        directed: bool = True,
    ) -> Self:
        """The nodes are those of `nodes`, then any others that the edges name."""
        nodes = pd.DataFrame() if nodes is None else nodes
        if nodes.index.has_duplicates:
            twice = nodes.index[nodes.index.duplicated()][0]
            raise DataError(f"The node {twice} is listed twice. Keep one row for each node.")
        parts = [pd.Series(nodes.index.to_flat_index()), source, target]
        codes, keys = pd.factorize(ids.chained(parts))
        if (codes < 0).any():
            raise DataError("A node's key, or an edge's source or target, is missing. Fill it in.")
        ends = codes[len(nodes) :].astype(np.int32).reshape(2, -1)
        nodes = ids.reindexed(nodes.reset_index(drop=True), pd.RangeIndex(len(keys))).set_axis(keys)
        return cls(nodes, edges.copy(deep=False), ends[0], ends[1], directed)

    def labels(self) -> list[str]:
        kinds = {str(name): pd.api.types.infer_dtype(column) for name, column in self.nodes.items()}
        return [name for name, kind in kinds.items() if kind == "boolean"]


def numbers_of(frame: pd.DataFrame, name: str) -> Vector:
    """A column as `Columns` holds it."""
    if name not in frame:
        return np.full(len(frame), MISSING)
    column = frame[name]
    if column.dtype.kind in "iuf":
        return column.to_numpy(np.float64, na_value=MISSING, copy=True)
    usable = numbers.Real, Decimal
    values = [v if isinstance(v, usable) and not isinstance(v, bool) else UNUSABLE for v in column]
    return np.where(column.isna(), MISSING, np.array(values, np.float64))


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return None if pd.api.types.is_scalar(value) and pd.isna(value) else value


class FrameStore:
    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._nodes = self._edges = self._position = np.empty(0, np.int64)

    def census(self, selection: Selection) -> Census:
        frames = self._frames
        counts = frames.edges[TYPE].value_counts() if TYPE in frames.edges else pd.Series()
        everyone = {"": len(frames.nodes)}
        kinds = everyone | {label: int(self._labelled([label]).sum()) for label in frames.kinds}
        return Census(
            labels=frames.labels(),
            types=[name for name in counts.index if isinstance(name, str)],
            properties=[str(name) for name in (*frames.nodes.columns, *frames.edges.columns)]
            + ["id"],
            node_count=int(self._labelled(selection.labels).sum()),
            relationship_count=len(frames.edges),
            type_counts={},
            label_counts={} if selection.labels else kinds,
        )

    def read(self, selection: Selection, census: Census) -> Columns:
        frames, chosen = self._frames, self._labelled(selection.labels)
        kept = chosen[frames.source] & chosen[frames.target]
        if selection.types:
            kept &= self._typed(selection.types)
        self._nodes, self._edges = np.flatnonzero(chosen), np.flatnonzero(kept)
        self._position = np.cumsum(chosen) - 1
        source, target = self._ends(self._edges)
        name, negative = selection.weight_property, selection.negative_types
        return Columns(
            len(self._nodes),
            {name: numbers_of(frames.nodes, name)[chosen] for name in selection.node_properties},
            {label: self._labelled([label])[chosen] for label in selection.groups},
            self._match(selection),
            Relationships(
                source.astype(np.int32),
                target.astype(np.int32),
                numbers_of(frames.edges, name)[kept] if name else None,
                self._typed(negative)[kept] if negative else None,
            ),
            frames.notes,
        )

    def facts(self, fault: Fault) -> Facts:
        frames, rows = self._frames, self._nodes[fault.nodes]
        nodes = [
            NodeFacts(id="", labels=[], properties={"id": _plain(key)})
            for key in frames.nodes.index[rows]
        ]
        frame, row = frames.nodes, rows[0]
        if fault.relationship is not None:
            frame, row = frames.edges, self._edges[fault.relationship]
        value = frame[fault.property].iloc[row] if fault.property in frame else None
        numeric = frame.select_dtypes("number").iloc[row].dropna().index
        others = [
            str(n) for n in numeric if frame is frames.edges and n not in ("source", "target")
        ]
        return Facts(nodes=nodes, value=_plain(value), numbers=others, in_database=False)

    def write(self, writes: Sequence[Write], batch_size: int | None) -> int:
        if batch_size:
            raise ConfigurationError("`batchSize` is for writes to a database. Leave it out.")
        with _one_write_at_a_time:
            return sum(map(self._write, writes))

    def _write(self, write: Write) -> int:
        frame = self._frames.edges if write.on_relationships else self._frames.nodes
        selected = self._edges if write.on_relationships else self._nodes
        for name, values in write.values.items():
            column = numbers_of(frame, name)
            column[selected] = MISSING
            column[selected[write.positions]] = values
            kind = "Int64" if name in write.integers else "float64"
            frame[name] = pd.Series(column, frame.index, kind)
        return len(write.positions) * len(write.values)

    def nodes(self, positions: Integers, properties: Sequence[str]) -> Mapping[str, Any]:
        rows = self._frames.nodes.iloc[self._nodes[positions]]
        keys = rows.index.array
        name = next((rows[key].array for key in KEY_PROPERTIES if key in rows), keys)
        others = {
            key: rows[key].array if key in rows else keys if key == "id" else None
            for key in properties
        }
        return {"node": keys, "name": name} | {k: v for k, v in others.items() if k != "node"}

    def relationships(self, positions: Integers) -> tuple[Any, Integers, Integers]:
        rows = self._edges[positions]
        return self._frames.edges.index[rows].array, *self._ends(rows)

    def _ends(self, rows: Integers) -> tuple[Integers, Integers]:
        return self._position[self._frames.source[rows]], self._position[self._frames.target[rows]]

    def _labelled(self, labels: Sequence[str] | None) -> Mask:
        nodes = self._frames.nodes
        if labels is None:
            return np.ones(len(nodes), bool)
        flags = nodes[[label for label in labels if label in nodes]].eq(True)
        return flags.any(axis=1).to_numpy(bool)

    def _typed(self, types: Sequence[str]) -> Mask:
        return self._frames.edges[TYPE].isin(types).to_numpy(bool)

    def _match(self, selection: Selection) -> dict[str, list[int]]:
        """A key means its node. Any other text is held against the naming columns."""
        matches: dict[str, list[int]] = {reference: [] for reference in selection.references}
        nodes = self._frames.nodes.iloc[self._nodes] if matches else pd.DataFrame()
        for names in (nodes.index, *(nodes[k] for k in selection.name_properties if k in nodes)):
            wanted = {reference for reference, found in matches.items() if not found}
            for position, name in enumerate(map(str, names) if wanted else ()):
                if name in wanted:
                    matches[name].append(position)
        return matches
