"""Converts the graphs of pandas, SciPy and NetworkX to `Frames`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.missing_codes import find_likely_codes
from signfj_neo4j.stores.frames import directions, ids, signs, two_mode
from signfj_neo4j.stores.frames.matrices import is_symmetric
from signfj_neo4j.stores.frames.tables import Frames, read_numbers

OPINION = "opinion"
WEIGHT = "weight"


def _check_keys(given: pd.Index, known: pd.Index) -> None:
    """Refuse opinions or nodes of which none has a key that the graph knows."""
    if len(given) and len(known) and not given.isin(known).any():
        raise DataError(
            f"The opinions or nodes are keyed like {format_value(given[0])}, and the graph like "
            f"{format_value(known[0])}: none match. Index them by the same keys."
        )


def _make_index(keys: "pd.Series[Any] | list[Any]") -> pd.Index:
    keys = pd.Series(ids.make_exact_column(keys)) if isinstance(keys, list) else keys
    return pd.Index(keys, dtype=keys.dtype, tupleize_cols=False)


def _check_index(nodes: pd.DataFrame, ends: pd.Index, argument: str) -> None:
    """Refuse nodes that are indexed by row number while a column holds what the edges name."""
    if nodes.index.name is not None or nodes.index.dtype.kind not in "iu":
        return
    by_row = ends.isin(nodes.index).sum()
    for name, column in nodes.items():
        if pd.api.types.infer_dtype(column) not in ("integer", "string", "categorical", "floating"):
            continue
        by_column = ends.isin(column).sum() if column.is_unique else 0
        likely = re.fullmatch(r"(.*[_ ]|node|user)?id|node|user|name|key|vertex", str(name), re.I)
        if by_column > by_row - bool(likely and by_column) and list(column) != list(nodes.index):
            raise DataError(
                f"`{argument}` is indexed by row number, and of the edges' ends "
                f"{f'{by_row:,}' if by_row else 'none'} match that, while {by_column:,} match its "
                f"column {quote_names([str(name)])}. Pass {argument}.set_index({name!r}) or, if "
                f"the ends are row numbers, {argument}.rename_axis('row')."
            )


def apply_signs(frames: Frames, weight: str, sign: str | bool) -> Frames:
    """Combine the column `weight` with a column of signs into signed weights.

    Args:
        frames: The graph.
        weight: The name of the weights' column.
        sign: The name of the signs' column, True to look for a name such as `sign`, or False to
            leave the weights as they are.
    """
    edges = frames.edges
    if isinstance(sign, str) and sign not in edges:
        raise DataError(f"The edges have no {quote_names([sign])}. Check sign=.")
    found = [name for name in edges if sign and name != weight and signs.is_sign_name(name)]
    if weight not in edges:
        found = [
            n for n in found if weight == WEIGHT and not np.isnan(signs.parse_signs(edges[n])).any()
        ]
    names = [sign] if isinstance(sign, str) else found
    if not names:
        return frames
    magnitudes = read_numbers(edges, weight) if weight in edges else np.ones(len(edges))
    if np.isinf(magnitudes).any():
        # A call that reads these weights refuses them, and shows the value.
        return frames
    column, shown = edges[names[0]], quote_names([str(names[0])])
    edge_signs = signs.parse_signs(column, any_size=sign is not True)
    # A code such as -999 says nothing of the sign. Only the call can declare it.
    coded = np.isin(magnitudes, find_likely_codes(magnitudes)) & (magnitudes < 0)
    unsigned = np.where(coded, np.nan, magnitudes if sign is True else np.abs(magnitudes))
    if (bad := signs.find_conflicts(unsigned, edge_signs)).any():
        raise DataError(
            f"In {int(bad.sum()):,} of the edges, {shown} and {quote_names([weight])} do not make "
            f"one signed weight, such as where {shown} is {format_value(column[bad].iloc[0])}. "
            "Give the sign as 1 or -1, or pass sign=False if the weights alone tell opponents."
        )
    signed = np.where(coded, magnitudes, signs.combine(unsigned, edge_signs))
    note = Notice("signs", f"{shown} gave each weight its sign.", "sign=False turns that off.")
    notes = [*frames.notes, note] if sign is True and (signed < unsigned).any() else frames.notes
    edges = edges.assign(**{weight: signed})
    return replace(frames, edges=edges, notes=notes, signs={weight: edge_signs})


def _add_opinions(nodes: pd.DataFrame | None, opinions: Any) -> pd.DataFrame | None:
    """Add the column of opinions to the nodes.

    `opinions` is a mapping or a Series by key, or a sequence in the order of `nodes`.
    """
    if opinions is None:
        return nodes
    if isinstance(opinions, Mapping):
        opinions = pd.Series(list(opinions.values()), _make_index(list(opinions)))
    if isinstance(opinions, pd.Series):
        if nodes is None or opinions.index.has_duplicates:
            return opinions.to_frame(OPINION)
        _check_keys(opinions.index, nodes.index)
        both = ids.concatenate(
            [pd.Series(each.index.to_flat_index()) for each in (nodes, opinions)]
        )
        # On one type of index, the two are matched without passing through floats.
        nodes = nodes.set_axis(_make_index(both.iloc[: len(nodes)]))
        opinions = opinions.set_axis(_make_index(both.iloc[len(nodes) :]))
        keys = _make_index(both[~both.duplicated() | (np.arange(len(both)) < len(nodes))])
        return ids.reindex(nodes, keys).assign(**{OPINION: opinions})
    if nodes is None or np.shape(opinions) != (len(nodes),):
        raise DataError(
            "`opinions` must be a dict or a Series by node. A sequence needs `nodes` for its "
            "order, and one value for each node."
        )
    return nodes.assign(**{OPINION: opinions})


def to_frame(table: Any, argument: str) -> pd.DataFrame:
    """Convert a table of polars or Arrow, and give every column a label that is text."""
    try:
        frame = table.to_pandas() if hasattr(type(table), "to_pandas") else table
    except (ValueError, NotImplementedError) as error:
        raise DataError(
            f"A column of `{argument}` has a type that pandas lacks ({error}). Cast it."
        ) from None
    if not isinstance(frame, pd.DataFrame):
        raise DataError(
            f"`{argument}` must be a table of pandas, polars or Arrow. Collect a lazy one first, "
            "and wrap a list or a dict in pandas.DataFrame."
        )
    frame = frame.set_axis(list(map(str, frame.columns)), axis=1)
    for twice in frame.columns[frame.columns.duplicated()]:
        raise DataError(f"Two columns are named {quote_names([twice])}. Give each its own name.")
    return frame


def _index_by_ids(nodes: pd.DataFrame, ends: pd.Index, argument: str) -> pd.DataFrame:
    """Index a table of polars or Arrow by the column of its ids, unless it came with an index."""
    if not nodes.index.equals(pd.RangeIndex(len(nodes))):
        return nodes
    # A later column of numbers, such as a rank, could match by chance.
    likely = (n for n in nodes if n == nodes.columns[0] or nodes[n].dtype.kind == "O")
    found = ["id"] if "id" in nodes else [name for name in likely if ends.isin(nodes[name]).any()]
    if len(found) != 1:
        raise DataError(
            f"`{argument}` needs a column that holds each node's id. Name that column `id`."
        )
    return nodes.set_index(found[0])


def from_pandas(table: Any, opinions: Any, node_table: Any, source: str, target: str) -> Frames:
    """Convert a table of edges, whose columns `source` and `target` hold the nodes' keys."""
    edges = to_frame(table, "edges")
    nodes = None if node_table is None else to_frame(node_table, "nodes")
    if absent := [name for name in (source, target) if name not in edges]:
        raise DataError(
            f"The edges have no column {quote_names(absent, ' or ')}, only "
            f"{quote_names(edges.columns)}. Name the two ends with source= and target=."
        )
    ends = _make_index(ids.concatenate([edges[source], edges[target]]).drop_duplicates())
    if nodes is not None:
        if not isinstance(node_table, pd.DataFrame):
            nodes = _index_by_ids(nodes, ends, "nodes")
        _check_index(nodes, ends, "nodes")
    nodes = _add_opinions(nodes, opinions)
    if nodes is not None:
        _check_keys(nodes.index, ends)
    column = directions.find_column(edges, list(map(str, edges.columns)))
    directed = column is None or all(
        directions.read_directions(edges.iloc[:, column], str(edges.columns[column]))
    )
    frames = Frames.build(edges[source], edges[target], edges, nodes, directed)
    check_id_types(frames)
    if warning := two_mode.describe_doubt(source, target, frames):
        remedy = f"'{target}:' + edges[{target!r}].astype(str)"
        raise DataError(
            f"{warning} If they are two, give one column ids of its own: {remedy}. If they are "
            "one, rename the columns to `source` and `target`."
        )
    frames.notes = _describe_lookalikes(frames)
    given = (each.columns for each in (table, node_table) if isinstance(each, pd.DataFrame))
    frames.given_labels = {str(label): label for columns in given for label in columns}
    return frames


def index_nodes(
    nodes: pd.DataFrame, keys: "pd.Series[Any]", argument: str, *, is_indexed: bool
) -> pd.DataFrame:
    """Index a table by the `keys` that edges name, or refuse it if its index is another."""
    ends = _make_index(keys.drop_duplicates())
    nodes = nodes if is_indexed else _index_by_ids(nodes, ends, argument)
    _check_index(nodes, ends, argument)
    _check_keys(nodes.index, ends)
    return nodes


def check_id_types(frames: Frames) -> None:
    """Refuse an id that occurs both as a number and as text."""
    if problem := _describe_mixed_ids(frames):
        raise DataError(
            f"{problem} Give all ids one type, in the edges and in the opinions, as with "
            "pandas.to_numeric. If the two are different nodes, rename one."
        )


def _describe_lookalikes(frames: Frames) -> list[Notice]:
    if not (lookalikes := ids.find_lookalikes(frames.nodes.index)):
        return []
    headline = f"{' and '.join(map(format_value, lookalikes))} are different nodes."
    return [Notice("lookalikes", headline, "If not, spell them alike.", headline)]


def _describe_mixed_ids(frames: Frames) -> str | None:
    lookalikes = ids.find_number_and_text(frames.nodes.index)
    return (
        lookalikes
        and f"The number {lookalikes[0]} and the text {format_value(lookalikes[1])} are both ids."
    )


def _find_entries(
    matrix: Any, keep_zeros: bool | None
) -> tuple["sparse.coo_array[Any]", int, bool]:
    """Find a matrix's edges, the number of zeros that were left out, and whether zeros count."""
    if hasattr(matrix, "tocoo"):
        return sparse.coo_array(matrix, dtype=np.float64, copy=True), 0, bool(keep_zeros)
    if isinstance(matrix, pd.DataFrame):
        matrix = matrix.to_numpy(np.float64, na_value=np.nan)
    masked = np.ma.asarray(matrix, np.float64)
    dense = masked.filled(0)
    zeros = (dense == 0) & ~np.ma.getmaskarray(masked)
    np.fill_diagonal(zeros, False)
    # Where NaN marks the pairs without a tie and no entry is negative, 0 is the lowest rating.
    rated = np.isnan(dense).any() and not (dense < 0).any()
    keep = bool(rated if keep_zeros is None else keep_zeros)
    places: Any = np.nonzero((dense != 0) | (zeros & keep))
    dropped = 0 if keep or keep_zeros is not None else int(np.count_nonzero(zeros))
    return sparse.coo_array((dense[places], places), dense.shape), dropped, keep


def from_scipy(
    matrix: Any, opinions: Any, directed: bool | None, keep_zeros: bool | None
) -> Frames:
    """Convert an adjacency matrix, sparse or dense.

    A symmetric matrix gives one undirected edge for each pair, unless `directed` is true.
    `keep_zeros` says whether a 0 is a rating; if it is None, the other entries decide.
    """
    labels = None
    if (
        isinstance(matrix, pd.DataFrame)
        and matrix.index.is_unique
        and set(matrix.index) == set(matrix.columns)
    ):
        matrix = matrix[matrix.index]
        # Row numbers stay the keys unless they would pass for the labels, or those are used.
        keyed = (
            isinstance(opinions, Mapping | pd.Series) and matrix.index.isin(opinions.keys()).any()
        )
        labels = matrix.index if keyed or matrix.index.dtype.kind in "iu" else None
    try:
        if len(shape := np.shape(matrix)) > 0 and shape != (shape[0], shape[0]):
            raise DataError(f"An adjacency matrix is square, and this one is {shape}.")
        entries, dropped_zeros, zeros_count = _find_entries(matrix, keep_zeros)
    except (ValueError, TypeError):
        raise DataError(
            "from_scipy takes a matrix of numbers. See also from_networkx and from_pandas."
        ) from None
    entries.sum_duplicates()
    symmetric = is_symmetric(entries, zeros_count=zeros_count)
    if directed is False and not symmetric:
        raise DataError("The matrix is not symmetric. Pass directed=True: each entry is an edge.")
    directed = bool(directed or not symmetric)
    if not directed:
        entries = sparse.coo_array(sparse.triu(entries))
    keys = pd.RangeIndex(entries.shape[0]) if labels is None else labels
    nodes = _add_opinions(pd.DataFrame(index=keys), opinions)
    edges = pd.DataFrame({WEIGHT: entries.data})
    ends = [pd.Series(keys[end]) for end in entries.coords]
    frames = Frames.build(ends[0], ends[1], edges, nodes, directed=directed)
    return replace(frames, dropped_zeros=dropped_zeros)


def from_networkx(graph: Any, opinions: Any) -> Frames:
    """Convert a NetworkX graph. The attributes of its nodes and edges become columns."""
    if not hasattr(graph, "is_multigraph"):
        raise DataError("from_networkx takes a NetworkX graph. For a table, use from_pandas.")
    nodes = ids.make_frame([data for _, data in graph.nodes(data=True)], _make_index(list(graph)))
    listed = list(graph.edges(data=True))
    frames = Frames.build(
        pd.Series(ids.make_exact_column([edge[0] for edge in listed])),
        pd.Series(ids.make_exact_column([edge[1] for edge in listed])),
        ids.make_frame([edge[2] for edge in listed], pd.RangeIndex(len(listed))),
        _add_opinions(nodes, opinions),
        directed=graph.is_directed(),
    )
    # NetworkX shows the two as different nodes, so they may be meant as such.
    if problem := _describe_mixed_ids(frames):
        frames.notes = [
            Notice(
                "mixedIds", problem, "nx.relabel_nodes(graph, str) makes them one node.", problem
            )
        ]
    frames.notes = [*frames.notes, *_describe_lookalikes(frames)]
    return frames
