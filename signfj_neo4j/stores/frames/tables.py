"""`Frames` holds a graph in two DataFrames, for calls that have no database."""

import numbers
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.columns import NOT_TEXT, TextColumn
from signfj_neo4j.graph.faults import MISSING, UNUSABLE, is_blank
from signfj_neo4j.graph.selection import OTHER_TYPE
from signfj_neo4j.graph.time.values import read_times
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector
from signfj_neo4j.stores.frames import ids

TYPE = "type"


@dataclass
class Frames:
    """A graph as a table of nodes and a table of edges.

    `source` and `target` give each edge's ends as row numbers of `nodes`.
    """

    nodes: pd.DataFrame
    """The nodes, indexed by key. Columns are properties, and a boolean one is also a label."""
    edges: pd.DataFrame
    """The edges. Columns are properties, and `type` is the relationship type."""
    source: Indices
    target: Indices
    directed: bool = True
    """Whether an edge's two ends were given in a meaningful order."""
    label_columns: Sequence[str] = ()
    """The boolean columns that were labels where the graph came from."""
    notes: Sequence[Notice] = ()
    """Notices of what was assumed in making the graph, which are repeated with each result."""
    file_notes: Sequence[str] = ()
    """Notes on what went unused in the files. A terminal shows them once; a report has them."""
    signs: Mapping[str, Vector] = field(default_factory=dict)
    """The signs that a second column gave the weights, by the name of the weights' column."""
    dropped_zeros: int | None = None
    """If it was made from an array: how many entries of 0 were assumed to be no ties."""
    given_labels: Mapping[str, Hashable] = field(default_factory=dict)
    """The label that the caller gave each column, such as 2019 for "2019"."""
    from_matrix_file: bool = False
    """Whether the nodes are in the order of a matrix's columns, so that a number can name one."""
    items: pd.DataFrame | None = None
    """If the edges are votes: the items, indexed by key. `target` then gives rows of this table."""
    time_column: str | None = None
    """The column of the edges, or of the items, that calls take the times from by default."""

    @classmethod
    def build(
        cls,
        source: "pd.Series[Any]",
        target: "pd.Series[Any]",
        edges: pd.DataFrame,
        nodes: pd.DataFrame | None = None,
        directed: bool = True,
        label_columns: Sequence[str] = (),
    ) -> Self:
        """Build a graph from the keys of each edge's ends.

        Its nodes are those of `nodes`, followed by any others that the edges name.
        """
        nodes = pd.DataFrame() if nodes is None else nodes
        if nodes.index.has_duplicates:
            twice = nodes.index[nodes.index.duplicated()][0]
            raise DataError(f"The node {twice} is listed twice. Keep one row for each node.")
        codes, keys = ids.factorize([pd.Series(nodes.index.to_flat_index()), source, target])
        if any((each < 0).any() for each in codes):
            raise DataError("A node's key, or an edge's source or target, is missing. Fill it in.")
        nodes = ids.reindex(nodes.reset_index(drop=True), pd.RangeIndex(len(keys))).set_axis(keys)
        return cls(nodes, edges.copy(deep=False), codes[1], codes[2], directed, label_columns)

    def labels(self) -> list[str]:
        """List the boolean columns of the nodes, which can serve as labels."""
        return [
            str(name) for name, column in self.nodes.items() if read_booleans(column) is not None
        ]


def read_booleans(column: "pd.Series[Any]") -> Mask | None:
    """Read a column of booleans, even if a file left them as text. Any other column gives None."""
    inferred = pd.api.types.infer_dtype(column)
    if inferred == "boolean":
        return column.eq(True).fillna(False).to_numpy(bool)
    if inferred != "string" or not (words := column.dropna()).size:
        return None
    if not all(part.str.lower().isin(["true", "false"]).all() for part in (words.iloc[:1], words)):
        return None
    return column.str.lower().isin(["true"]).to_numpy(bool)


def encode_types(
    edges: pd.DataFrame, types: Sequence[str], rows: Mask | slice = slice(None)
) -> NDArray[np.uint8] | None:
    """Give the index in `types` of the type of each of these edges, if there are any `types`."""
    if not types:
        return None
    codes = pd.Index(types).get_indexer(pd.Index(edges[TYPE]))[rows]
    return np.where(codes < 0, OTHER_TYPE, codes).astype(np.uint8)


def read_numbers(frame: pd.DataFrame, name: str) -> Vector:
    """Read a column as floats, with `MISSING` and `UNUSABLE` where a cell holds no number."""
    if name not in frame:
        return np.full(len(frame), MISSING)
    column = frame[name]
    if column.dtype.kind in "iuf":
        return column.to_numpy(np.float64, na_value=MISSING, copy=True)
    if pd.api.types.infer_dtype(column) in ("string", "categorical"):
        codes, distinct = split_distinct(column)
        return _read_cells(pd.Series(distinct, dtype=object))[codes]
    return _read_cells(column)


def split_distinct(column: "pd.Series[Any]") -> tuple[Integers, list[Any]]:
    """Return a column's values, each once if it has one type, and each cell's index among them."""
    if pd.api.types.infer_dtype(column).startswith("mixed"):
        return np.arange(len(column)), column.astype(object).where(column.notna(), None).tolist()
    codes, distinct = pd.factorize(column)
    return codes, [*distinct.tolist(), None]


def read_words(frame: pd.DataFrame, name: str) -> TextColumn:
    """Read the texts and booleans of a column."""
    if name not in frame or frame[name].dtype.kind in "iuf":
        return TextColumn(np.full(len(frame), NOT_TEXT, np.int32), [])
    codes, distinct = split_distinct(frame[name])
    words = TextColumn.of(None if is_blank(value) else value for value in distinct)
    return TextColumn(words.codes[codes], words.texts)


def read_time_column(frame: pd.DataFrame, name: str | None) -> tuple[Vector, NDArray[np.uint8]]:
    """Read a column as the numbers and the kinds of its times."""
    column = frame[name] if name in frame else pd.Series(np.full(len(frame), np.nan))
    codes, distinct = split_distinct(column)
    times, kinds = read_times(distinct)
    return times[codes], kinds[codes]


def _read_cells(column: "pd.Series[Any]") -> Vector:
    usable = numbers.Real, Decimal
    values = [v if isinstance(v, usable) and not isinstance(v, bool) else UNUSABLE for v in column]
    gaps = column.isna().to_numpy() | np.fromiter(map(is_blank, column), bool, len(column))
    return np.where(gaps, MISSING, np.array(values, np.float64))
