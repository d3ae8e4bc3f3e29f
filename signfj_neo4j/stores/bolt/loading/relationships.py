"""Compares the edges of a file with the relationships that are stored between its nodes."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from neo4j import Transaction
from numpy.typing import NDArray

from signfj_neo4j.graph.columns import Relationships, TextCoder, TextColumn
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.graph.time.values import UNREADABLE
from signfj_neo4j.model.arrays import Integers, Vector
from signfj_neo4j.stores.bolt import reads
from signfj_neo4j.stores.bolt.loading.schema import Schema
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.tables import (
    TYPE,
    Frames,
    read_numbers,
    read_time_column,
    read_words,
)

_ENDS = ["first", "second"]
_TIE = [*_ENDS, "type"]
_VALUE = ["weight", "word"]


@dataclass(frozen=True)
class RelationshipChanges:
    """What a load does to the relationships."""

    created: pd.DataFrame
    """The `source` and `target` as rows of the table of nodes, and the columns of `list_edges`."""
    updated: pd.DataFrame
    """The database's `id`, the `type`, and the new `weight`, `word` and `time`."""
    deleted: Integers
    matched: int = 0
    """The number of stored relationships that an earlier load of this file could have made."""
    stored_codes: int = 0
    """How many of those hold a weight that is now declared to be a code for a missing one."""


def list_edges(frames: Frames, schema: Schema) -> pd.DataFrame:
    """List the `source`, `target`, `type`, `weight` and `time` of each of the file's edges.

    A weight that is text is infinite, and has that text as its `word`. `instant` is the time as a
    number. The rows of the items, if there are any, follow those of the nodes.
    """
    edges, time = frames.edges, schema.time_property
    return pd.DataFrame(
        {
            "source": frames.source,
            "target": frames.target + (0 if frames.items is None else len(frames.nodes)),
            "type": edges[TYPE].fillna(schema.type).to_numpy() if TYPE in edges else schema.type,
            "weight": read_numbers(edges, WEIGHT),
            "word": _spell(read_words(edges, WEIGHT)),
            "time": edges[time].array if time else np.nan,
            "instant": _to_instants(*read_time_column(edges, time)) if time else np.nan,
        }
    )


def _to_instants(times: Vector | None, kinds: NDArray[np.uint8] | None) -> Any:
    """Make a value that is no time infinite, so that it is never replaced like a missing one."""
    return np.nan if times is None else np.where(kinds == UNREADABLE, np.inf, times)


def _spell(words: TextColumn) -> Any:
    return np.array([*words.texts, "", ""], object)[words.codes] if words.texts else ""


def list_weights(edges: pd.DataFrame) -> "pd.Series[Any]":
    """Return the weight to store for each edge, which may be a word."""
    is_word = np.isinf(edges["weight"])
    return (
        edges["weight"].astype(object).mask(is_word, edges["word"])
        if is_word.any()
        else edges["weight"]
    )


def find_stored_relationships(
    tx: Transaction, edges: pd.DataFrame, ids: Integers, schema: Schema
) -> pd.DataFrame:
    """Read what is stored between the file's nodes, with the columns of `edges` and an `id`.

    It reads the types of `edges`, and the schema's, under which the file may have been loaded
    before. `ids` holds each node's id in the database, or -1.
    """
    rows = np.argsort(ids)[np.count_nonzero(ids < 0) :]
    nodes, parts = reads.NodeIds(ids[rows]), []
    for type_ in dict.fromkeys([schema.type, *(edges["type"].unique() if len(rows) else ())]):
        selection = Selection(
            labels=None,
            types=[str(type_)],
            negative_types=[],
            weight_property=schema.weight_property,
            node_properties=[],
            group_labels=[],
            references=[],
            relationship_ids=True,
            time_property=schema.time_property,
        )
        words = TextCoder()
        chunks = reads.read_relationships(tx, selection, nodes, nodes.ids, 20, words=words)
        found = Relationships.concatenate(list(chunks))
        ends = {"source": rows[found.source], "target": rows[found.target]}
        word = "" if found.word_codes is None else _spell(TextColumn(found.word_codes, words.texts))
        values = {
            "weight": found.weight,
            "word": word,
            "instant": _to_instants(found.times, found.time_kinds),
        }
        parts.append(pd.DataFrame({**ends, "type": type_, **values, "id": found.ids}))
    return pd.concat(parts, ignore_index=True)


def compare_relationships(
    edges: pd.DataFrame, stored: pd.DataFrame, schema: Schema, *, directed: bool, replace: bool
) -> RelationshipChanges:
    """Let each edge claim a stored relationship of its type and ends, and create the rest.

    An edge claims one with its weight if there is one. Failing that, an edge or a relationship that
    has no weight goes with any. So parallel edges stay parallel, and a second load changes nothing.
    Two that both have a time go together only if it is the same.
    With `replace`, the edges that are left take the place of all that is left between their ends.
    """
    default = np.nan if schema.default_weight is None else schema.default_weight
    if stored.empty:
        return RelationshipChanges(
            edges.fillna({"weight": default}), stored.assign(time=None), np.empty(0, np.int64)
        )
    edges, stored = _add_ends(edges, directed), _add_ends(stored, directed)
    pairing = _Pairing(edges, stored)
    pairing.pair([*_TIE, *_VALUE])
    pairing.pair(_TIE, edges=edges["weight"].isna())
    matched = int(np.count_nonzero(pairing.claims >= 0))
    pairing.pair(_TIE, stored=stored["weight"].isna())
    if replace:
        pairing.pair(_TIE)
        pairing.pair_exactly(_TIE)
    claimed = stored.iloc[pairing.claims[pairing.claims >= 0]]
    given = edges[pairing.claims >= 0].set_axis(claimed.index)
    old, new = claimed["weight"].to_numpy(), given["weight"].to_numpy()
    coded = np.isnan(new) & np.isin(old, schema.weight_codes)
    filled = np.isnan(old) & ~np.isnan(default)
    differs = (old != new) | (claimed["word"] != given["word"])
    is_retimed = given["instant"].notna() & (claimed["instant"] != given["instant"])
    changes = (~np.isnan(new) & differs) | filled | (coded & replace)
    values = given[_VALUE].fillna({"weight": default}).where(changes, claimed[_VALUE])
    updated = claimed.assign(weight=values["weight"], word=values["word"], time=given["time"])
    updated = updated[changes | is_retimed]
    superseded = stored.drop(claimed.index).merge(edges[_ENDS].drop_duplicates(), on=_ENDS)
    return RelationshipChanges(
        edges[pairing.claims < 0].fillna({"weight": default}),
        updated,
        superseded["id"].to_numpy() if replace else np.empty(0, np.int64),
        matched,
        int(coded.sum()),
    )


def _add_ends(edges: pd.DataFrame, directed: bool) -> pd.DataFrame:
    """Add the columns `first` and `second` to match edges by. Undirected ends are sorted."""
    ends = edges[["source", "target"]].to_numpy(np.int64)
    ends = ends if directed else np.sort(ends)
    return edges.assign(first=ends[:, 0], second=ends[:, 1])


class _Pairing:
    """Pairs edges with stored relationships. `claims` has each edge's row of `stored`, or -1."""

    def __init__(self, edges: pd.DataFrame, stored: pd.DataFrame) -> None:
        self._edges, self._stored = edges, stored
        self.claims = np.full(len(edges), -1)

    def pair(
        self,
        columns: list[str],
        edges: "pd.Series[bool] | bool" = True,
        stored: "pd.Series[bool] | bool" = True,
    ) -> None:
        """Pair as `pair_exactly` does: those of the same time, and then where one has no time."""
        own, others = (each["instant"].isna() for each in (self._edges, self._stored))
        self.pair_exactly([*columns, "instant"], edges, stored)
        if not (own.all() and others.all()):
            self.pair_exactly(columns, edges & own, stored)
            self.pair_exactly(columns, edges, stored & others)

    def pair_exactly(
        self,
        columns: list[str],
        edges: "pd.Series[bool] | bool" = True,
        stored: "pd.Series[bool] | bool" = True,
    ) -> None:
        """Pair those that are still free and agree in `columns`, among the ones that are marked."""
        free = ~self._stored.index.isin(self.claims)
        left, right = (
            part[columns].assign(
                turn=part.groupby(columns, dropna=False).cumcount(), row=part.index
            )
            for part in (self._edges[edges & (self.claims < 0)], self._stored[stored & free])
        )
        pairs = left.merge(right, on=[*columns, "turn"], suffixes=("_edge", "_stored"))
        self.claims[pairs["row_edge"]] = pairs["row_stored"]
