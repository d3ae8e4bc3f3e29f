"""Other libraries' graphs as `Frames`."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from signfj_neo4j.analyses.spelling import literal, quoted
from signfj_neo4j.errors import DataError
from signfj_neo4j.stores.frames import Frames

OPINION = "opinion"
WEIGHT = "weight"


def _check_keys(given: pd.Index, known: pd.Index) -> None:
    if len(given) and len(known) and not given.isin(known).any():
        raise DataError(
            f"The opinions or nodes are keyed like {literal(given[0])}, and the graph like "
            f"{literal(known[0])}: none match. Index them by the same keys."
        )


def _with_opinions(nodes: pd.DataFrame | None, opinions: Any) -> pd.DataFrame | None:
    """`opinions` is a mapping or a Series by key, or a sequence in the order of `nodes`."""
    if opinions is None:
        return nodes
    if isinstance(opinions, Mapping):
        opinions = pd.Series(list(opinions.values()), pd.Index(list(opinions), tupleize_cols=False))
    if isinstance(opinions, pd.Series):
        if nodes is None or opinions.index.has_duplicates:
            return opinions.to_frame(OPINION)
        _check_keys(opinions.index, nodes.index)
        keys = nodes.index.append(opinions.index.difference(nodes.index, sort=False))
        return nodes.reindex(keys).assign(**{OPINION: opinions})
    if nodes is None or np.shape(opinions) != (len(nodes),):
        raise DataError(
            "`opinions` must be a dict or a Series by node. A sequence needs `nodes` for its "
            "order, and one value for each node."
        )
    return nodes.assign(**{OPINION: opinions})


def from_pandas(
    edges: pd.DataFrame, opinions: Any, nodes: pd.DataFrame | None, source: str, target: str
) -> Frames:
    if not isinstance(edges, pd.DataFrame) or not isinstance(nodes, pd.DataFrame | None):
        raise DataError("`edges` and `nodes` must be DataFrames. Wrap them in pandas.DataFrame.")
    if absent := [name for name in (source, target) if name not in edges]:
        raise DataError(
            f"The edges have no column {quoted(absent, ' or ')}, only "
            f"{quoted(map(str, edges.columns))}. Name the two ends with source= and target=."
        )
    nodes = _with_opinions(nodes, opinions)
    if nodes is not None:
        _check_keys(nodes.index, pd.Index(pd.concat([edges[source], edges[target]]).unique()))
    return Frames.build(edges[source], edges[target], edges, nodes)


def from_scipy(matrix: Any, opinions: Any, directed: bool | None) -> Frames:
    entries = sparse.coo_array(matrix, dtype=np.float64, copy=True)
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise DataError(f"An adjacency matrix is square, and this one is {entries.shape}.")
    entries.sum_duplicates()
    known = sparse.coo_array((np.nan_to_num(entries.data), entries.coords), entries.shape)
    lopsided = abs(sparse.coo_array(known - known.T).data).max(initial=0)
    # Within rounding, as a matrix of correlations often is.
    symmetric = lopsided <= 1e-12 * abs(known.data).max(initial=0)
    if directed is False and not symmetric:
        raise DataError("The matrix is not symmetric. Pass directed=True: each entry is an edge.")
    directed = bool(directed or not symmetric)
    if not directed:
        entries = sparse.coo_array(sparse.triu(entries))
    nodes = _with_opinions(pd.DataFrame(index=range(entries.shape[0])), opinions)
    edges = pd.DataFrame({WEIGHT: entries.data})
    ends = [pd.Series(end, dtype=np.int64) for end in entries.coords]
    return Frames.build(ends[0], ends[1], edges, nodes, directed=directed)


def from_networkx(graph: Any, opinions: Any) -> Frames:
    keys = pd.Index(list(graph), tupleize_cols=False)
    nodes = pd.DataFrame([data for _, data in graph.nodes(data=True)], keys)
    listed = list(graph.edges(data=True))
    return Frames.build(
        pd.Series([edge[0] for edge in listed]),
        pd.Series([edge[1] for edge in listed]),
        pd.DataFrame([edge[2] for edge in listed], range(len(listed))),
        _with_opinions(nodes, opinions),
        directed=graph.is_directed(),
    )
