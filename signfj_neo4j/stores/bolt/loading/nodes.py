"""Compares the nodes of a file with those that are stored under its label."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd
from neo4j import Transaction
from neo4j.time import Duration

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.chunks import scan_nodes
from signfj_neo4j.stores.bolt.loading.schema import Schema, to_lists
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import Frames


@dataclass(frozen=True)
class StoredNode:
    """A node of the database that has one of the file's ids."""

    id: int
    labels: set[str]
    keys: list[str]
    """The names of all of its properties."""
    values: dict[str, Any]
    """The properties that were read, with None for those that it lacks."""


@dataclass(frozen=True)
class NodeChanges:
    """What a load does to the nodes. They are known by their rows in the file's table of nodes."""

    table: pd.DataFrame
    """The properties that each node would have if it were new, with its id."""
    labels: pd.DataFrame
    """A column of booleans for each label that the file gives, with the schema's own."""
    stored: dict[int, StoredNode]
    updates: dict[int, dict[str, Any]]
    """The properties to set on each stored node that changes. It may gain only a label."""
    differences: list[tuple[int, str, Any]]
    """The row, the property and the file's value, wherever another value is stored."""

    @property
    def ids(self) -> Integers:
        """The database's id for each row, or -1 for a node that is to be created."""
        ids = np.full(len(self.table), -1, np.int64)
        ids[list(self.stored)] = [node.id for node in self.stored.values()]
        return ids

    @property
    def has_other_facts(self) -> bool:
        """Whether a stored node has a property or a label that the file does not know."""
        names, labels = set(self.table), set(self.labels)
        return any(set(node.keys) - names or node.labels - labels for node in self.stored.values())

    def describe_difference(self) -> str:
        """Describe the first of the differences, as an example."""
        row, name, new = self.differences[0]
        given = "a code for a missing value" if new is None else f"not {format_value(new)}"
        return (
            f"{quote_names([name])} of the node {format_value(self.table.index[row])}, which is "
            f"{format_value(self.stored[row].values[name])}, {given}"
        )


def find_stored_nodes(
    tx: Transaction, keys: pd.Index, names: Collection[str], schema: Schema, control: Control
) -> dict[int, StoredNode]:
    """Find the stored node for each row of `keys` that has one, and read its properties `names`.

    Keys are compared as text, so 7 is found whether or not it was stored as a number.
    """
    key = f"n.{quote(schema.id_property)}"
    values = f"[{', '.join(f'n.{quote(name)}' for name in names)}]"
    columns = [key, "labels(n)", "keys(n)", values]
    rows = {str(each): row for row, each in enumerate(keys)}
    found: dict[int, StoredNode] = {}
    for chunk in scan_nodes(tx, [schema.label], columns, control, f"{key} IS NOT NULL"):
        for id_, stored_key, labels, own_keys, own in zip(*chunk, strict=True):
            if (row := rows.get(text := as_text(stored_key))) is None:
                continue
            node = StoredNode(id_, set(labels), own_keys, dict(zip(names, own, strict=True)))
            if found.setdefault(row, node).id != id_:
                raise DataError(
                    f"Several :{schema.label} nodes have the id {format_value(text)}. Load under "
                    "another --label, or name a property that tells them apart as --id-property."
                )
    return found


def compare_nodes(
    frames: Frames, stored: dict[int, StoredNode], schema: Schema, *, replace: bool
) -> NodeChanges:
    """Work out what the stored nodes lack. With `replace`, the file's values also replace theirs.

    An empty cell leaves a stored value as it is, unless that is a code for a missing one.
    """
    nodes, opinion = frames.nodes, schema.opinion_property
    labels = nodes[list(frames.label_columns)].eq(True).fillna(False).astype(bool)
    labels[schema.label] = True
    table = nodes.drop(columns=[*frames.label_columns, schema.id_property], errors="ignore")
    table[opinion] = table.get(opinion, np.nan)
    updates: dict[int, dict[str, Any]] = {row: {} for row in _find_unlabelled(labels, stored)}
    differences = []
    for name, column in zip(map(str, table), to_lists(table.iloc[list(stored)]), strict=True):
        default = schema.default_opinion if name == opinion else None
        codes = schema.opinion_codes if name == opinion else ()
        is_same = _is_equal if name == opinion else _is_spelt_alike
        for (row, node), new in zip(stored.items(), column, strict=True):
            old, value = node.values[name], default if new is None else new
            differs = old in codes if new is None else old is not None and not is_same(old, new)
            if differs:
                differences.append((row, name, new))
            if (differs and replace) or (old is None and value is not None):
                updates.setdefault(row, {})[name] = value
    if schema.default_opinion is not None:
        table[opinion] = (
            table[opinion].astype(object).where(table[opinion].notna(), schema.default_opinion)
        )
    elif table[opinion].isna().all():
        del table[opinion]
    table[schema.id_property] = nodes.index
    return NodeChanges(table, labels, stored, updates, differences)


def _find_unlabelled(labels: pd.DataFrame, stored: dict[int, StoredNode]) -> Iterator[int]:
    for label, column in labels.items():
        wanted = column.tolist()
        yield from (row for row, node in stored.items() if wanted[row] and label not in node.labels)


def _is_spelt_alike(old: object, new: object) -> bool:
    """Tell whether a file's value may be the stored one, though a file cannot give its type."""
    if isinstance(old, Duration) and not old.months:
        old = timedelta(old.days, old.seconds, old.nanoseconds // 1000)
    texts = [str(each).lower() if isinstance(each, bool) else as_text(each) for each in (old, new)]
    return _is_equal(old, new) or texts[0] == texts[1] or str(old) == str(new)


def _is_equal(old: object, new: object) -> bool:
    """Compare as Cypher does, where 1 equals 1.0 but not true."""
    return old == new and isinstance(old, bool) == isinstance(new, bool)
