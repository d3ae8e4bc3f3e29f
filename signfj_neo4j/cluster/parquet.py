"""Lets a cluster read a graph from Parquet files, and write its results to some.

Every worker must see the files under the same path.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet

from signfj_neo4j.cluster.distributed_graph import prepare_on_workers, read_on_workers
from signfj_neo4j.cluster.worker_pool import WorkerPool
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.graph.columns import Columns, Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import Facts, Fault, NodeFacts
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.reads import NodeIds
from signfj_neo4j.stores.frames.datasets import open_dataset
from signfj_neo4j.stores.frames.frame_store import FrameStore
from signfj_neo4j.stores.frames.ids import reindex
from signfj_neo4j.stores.frames.tables import TYPE, Frames, encode_types, read_numbers

_ENDS = ["source", "target"]
_BATCH = 1 << 18


@contextmanager
def _report_file_errors(path: object, action: str = "read") -> Iterator[None]:
    try:
        yield
    except (OSError, pa.ArrowException) as error:
        raise DataError(
            f"{path} cannot be {action} as Parquet ({error}). Check the path, and that every "
            "worker can reach it."
        ) from None


def _read_batches(
    files: Sequence[str], columns: list[str], control: Control
) -> Iterator[pd.DataFrame]:
    for done, name in enumerate(files):
        with _report_file_errors(name), pyarrow.parquet.ParquetFile(name, pre_buffer=False) as file:
            rows = 0
            for batch in file.iter_batches(_BATCH, columns=columns, use_threads=False):
                control.report(
                    (done + (rows := rows + len(batch)) / file.metadata.num_rows) / len(files)
                )
                frame = batch.to_pandas(ignore_metadata=True)
                if list(frame) != columns or any(
                    frame[end].dtype.kind not in "iu" for end in _ENDS
                ):
                    raise DataError(
                        f"{name} needs the columns {quote_names(columns)}, "
                        f"and an integer at both ends of each row."
                    )
                if any(frame[end].max() >= 2**63 for end in _ENDS):
                    raise DataError(f"{name} has ids of 2^63 or more. Give the nodes smaller ids.")
                # Together, signed and unsigned integers would become floats.
                yield frame.astype(dict.fromkeys(_ENDS, np.int64))


def _count_values(files: Sequence[str], typed: bool, control: Control) -> "list[pd.Series[int]]":
    """Count how often each node, and each relationship type, occurs in these files."""
    degrees: Any = pd.Series(np.empty(0, np.int64), np.empty(0, np.int64))
    types = degrees
    for frame in _read_batches(files, _ENDS + [TYPE] * typed, control):
        ends = pd.Series(frame[_ENDS].to_numpy(np.int64).ravel())
        degrees = _add_counts([degrees, ends.value_counts(sort=False)])
        types = _add_counts([types, frame[TYPE].astype(str).value_counts()]) if typed else types
    return [degrees, types]


def _add_counts(counts: "Sequence[pd.Series[int]]") -> "pd.Series[int]":
    return pd.concat(counts).groupby(level=0, sort=False).sum()


@dataclass(frozen=True)
class _ParquetReader:
    """Implements `Reader` for Parquet. Each worker scans all files for the rows of its span."""

    files: list[str]
    selection: Selection
    ids: Integers

    def read(self, span: slice, control: Control) -> Iterator[Relationships]:
        selection, nodes, span_ids = self.selection, NodeIds(self.ids), self.ids[span]
        weight, negative = selection.weight_property, selection.negative_types
        needs_types = bool(selection.types or negative or selection.counted_types)
        columns = [*_ENDS, *filter(None, [weight]), *[TYPE] * needs_types]
        for frame in _read_batches(
            self.files if len(span_ids) else [], list(dict.fromkeys(columns)), control
        ):
            low, high = span_ids[0], span_ids[-1]
            near = frame["source"].between(low, high) | frame["target"].between(low, high)
            frame = frame[near & frame[TYPE].isin(selection.types) if selection.types else near]
            source, target = (nodes.find_positions(frame[end].to_numpy()) for end in _ENDS)
            yield Relationships(
                source,
                target,
                read_numbers(frame, weight) if weight else None,
                frame[TYPE].isin(negative).to_numpy() if negative else None,
                types=encode_types(frame, selection.counted_types),
            ).where((source >= 0) & (target >= 0))


def _write_part(frame: pd.DataFrame, file: Path, _: Control) -> None:
    with _report_file_errors(file, "written"):
        frame.to_parquet(unfinished := file.with_name(f".{file.name}"))
        unfinished.replace(file)


class ParquetFiles:
    """Holds the names and columns of the edge files, and the table of nodes, in this process."""

    def __init__(self, edges: Path, nodes: Path | None, output: Path | None) -> None:
        self.output = output and output.resolve()
        with _report_file_errors(edges):
            dataset = open_dataset(edges.resolve(), None)
            self.names: list[str] = dataset.files
            self.columns: list[str] = dataset.schema.names
        if not set(_ENDS) <= set(self.columns):
            raise DataError(
                f"{edges} has the columns {quote_names(self.columns)}. "
                f"It needs {quote_names(_ENDS)}."
            )
        none = np.empty(0, np.int32)
        self.frames = Frames(_read_nodes(nodes), pd.DataFrame(columns=self.columns), none, none)


def _read_nodes(path: Path | None) -> pd.DataFrame:
    if path is None:
        return pd.DataFrame(index=pd.Index(np.empty(0, np.int64), name="id"))
    with _report_file_errors(path):
        nodes: pd.DataFrame = open_dataset(path).to_table().to_pandas()
    nodes = nodes.set_index("id") if "id" in nodes else nodes
    if nodes.index.name != "id" or nodes.index.dtype.kind not in "iu" or not nodes.index.is_unique:
        raise DataError(f"{path} needs a column `id` of integers, with one row for each node.")
    if len(nodes) and nodes.index.max() >= 2**63:
        raise DataError(f"{path} has ids of 2^63 or more. Give the nodes smaller ids.")
    return nodes.set_axis(nodes.index.astype(np.int64))


class ParquetStore(FrameStore):
    """Stores the nodes in a DataFrame, and has the workers read the relationships from Parquet."""

    def __init__(self, files: ParquetFiles, pool: WorkerPool) -> None:
        shares = [files.names[first :: len(pool)] for first in range(len(pool))]
        pool.control.enter("counting")
        counts = pool.call_each(
            "apply", [(_count_values, part, TYPE in files.columns) for part in shares]
        )
        degrees, self._types = (_add_counts(parts) for parts in zip(*counts, strict=True))
        nodes = files.frames.nodes
        files.frames.nodes = reindex(nodes, nodes.index.union(degrees.index).sort_values())
        self._degrees: Any = degrees.reindex(files.frames.nodes.index, fill_value=0).to_numpy(
            np.int64
        )
        super().__init__(files.frames)
        self._files, self._pool = files, pool
        self._spans: list[slice] = []

    def read_statistics(self, selection: Selection) -> Statistics:
        total = int(self._degrees.sum()) // 2
        typed = int(self._types.reindex(selection.types).sum()) if selection.types else total
        known = {
            "types": list(self._types.index),
            "relationship_count": total,
            "typed_count": typed,
        }
        return super().read_statistics(selection).model_copy(update=known)

    def read(self, selection: Selection, statistics: Statistics) -> Columns:
        columns = super().read(
            selection.model_copy(update={"types": None, "negative_types": []}), statistics
        )
        reader = _ParquetReader(self._files.names, selection, self._get_node_ids(columns))
        self._spans = read_on_workers(self._pool, reader, self._degrees[columns.nodes.ids])
        return columns

    def prepare(self, columns: Columns, edge_options: EdgeOptions) -> Graph:
        return prepare_on_workers(self._pool, columns.nodes, edge_options)

    def look_up_offender(self, columns: Columns, fault: Fault) -> Facts:
        if fault.relationship is None:
            return super().look_up_offender(columns, fault)
        ends = self._get_node_ids(columns)[fault.nodes].tolist()
        nodes = [NodeFacts(id="", labels=[], properties={"id": end}) for end in ends]
        return Facts(nodes=nodes, in_database=False)

    def _store(self, columns: Columns, table: pd.DataFrame, *, on_relationships: bool) -> None:
        """Have the workers save the results, and keep them only if all of them have."""
        if folder := self._files.output:
            if folder.exists() and any(folder.iterdir()):
                raise ConfigurationError(f"{folder} is not empty. Give the results a new folder.")
            folder.mkdir(parents=True, exist_ok=True)
            results: Any = table.iloc[columns.nodes.ids].rename_axis("id")
            files = [folder / f"part-{n:05}.parquet" for n in range(len(self._spans))]
            parts = [
                (_write_part, results.iloc[span].reset_index(), file)
                for span, file in zip(self._spans, files, strict=True)
            ]
            try:
                self._pool.call_each("apply", parts)
            except BaseException:
                for file in files:
                    file.unlink(missing_ok=True)
                raise
        super()._store(columns, table, on_relationships=on_relationships)

    def _get_node_ids(self, columns: Columns) -> Integers:
        return self._frames.nodes.index.to_numpy(np.int64)[columns.nodes.ids]
