"""Builds a graph from nodes and edges that carry named attributes."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import pandas as pd

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.stores.files.formats.markup import all_directed
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.edge_properties import read_edge_properties
from signfj_neo4j.stores.files.tables.roles import find_edge_roles, read_directions
from signfj_neo4j.stores.files.tables.table import Table
from signfj_neo4j.stores.files.tables.values import infer_numbers
from signfj_neo4j.stores.frames.conversions import OPINION
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import Frames

DECLARED_TYPE = ":TYPE"
LABELS = ":LABEL"
"""The attributes under which a reader hands on an edge's type, and a node's list of labels."""

Attributes = dict[str, Any]
Edge = tuple[str, str, Attributes]
Node = tuple[str, Attributes]


def mark_unlisted_ends(
    source: "pd.Series[str]", target: "pd.Series[str]", ids: pd.Index
) -> "pd.Series[bool]":
    """Mark the edges that have an end that is not among `ids`."""
    ends = [ids.get_indexer(pd.Index(end)) < 0 for end in (source, target)]
    return pd.Series(ends[0] | ends[1], source.index)


def build_graph(
    nodes: Sequence[Node], edges: Sequence[Edge], reading: Reading, *, directed: bool
) -> Frames:
    """Build the graph of a format in which nodes and edges carry named attributes."""
    source, target = (pd.Series([edge[end] for edge in edges], dtype=str) for end in (0, 1))
    cells = pd.DataFrame([own for *_, own in edges], dtype=object).dropna(axis=1, how="all")
    cells = cells.where(cells.notna(), "").astype(str)
    cells = cells.set_axis(pd.Index("the edge from " + source + " to " + target))
    names = [str(name) for name in cells.columns]
    roles = find_edge_roles(cells, names, ["weight"], reading)
    directed = directed and all_directed(read_directions(cells, names, roles), reading)
    properties = read_edge_properties(Table(cells, names), roles, reading)
    keys = pd.Index([key for key, _ in nodes], dtype=str)
    if keys.has_duplicates:
        raise reading.error(
            f"it has two nodes {format_value(keys[keys.duplicated()][0])}. Give each its own id."
        )
    if len(keys) and (unlisted := mark_unlisted_ends(source, target, keys)).any():
        reading.note(
            f"{format_count(int(unlisted.sum()), 'edge')}, such as "
            f"{cells.index[int(unlisted.argmax())]}, ended at nodes that it does not list. They "
            "were added."
        )
    listed, labels = build_node_table([own for _, own in nodes], keys, reading)
    return Frames.build(source, target, properties, listed, directed, labels)


def build_node_table(
    rows: Sequence[Attributes], keys: pd.Index, reading: Reading
) -> tuple[pd.DataFrame, list[str]]:
    """Build the table of nodes, and list its boolean columns that stand for labels."""
    # As objects, whole numbers stay whole where some nodes lack them.
    nodes = pd.DataFrame(list(rows), keys, dtype=object).drop(columns=LABELS, errors="ignore")
    if nested := [str(name) for name in nodes if not all(map(_is_storable, nodes[name]))]:
        reading.note(f"the nodes' {quote_names(nested)} cannot be a property, and went unused.")
        nodes = nodes.drop(columns=nested)
    if name := next((n for n in (OPINION, *nodes) if str(n).lower() == OPINION and n in nodes), ""):
        nodes = nodes.rename(columns={name: OPINION})
        if pd.api.types.infer_dtype(nodes[OPINION]) == "string":
            nodes[OPINION] = infer_numbers(nodes[OPINION], reading)
    return add_labels(nodes, [row.get(LABELS, ()) for row in rows])


def add_labels(
    nodes: pd.DataFrame, labels: Sequence[Sequence[str]]
) -> tuple[pd.DataFrame, list[str]]:
    """Add a boolean column for each label that any node has, and name those columns."""
    names = [name for name in dict.fromkeys(chain.from_iterable(labels)) if name not in nodes]
    flags = pd.DataFrame({name: [name in own for own in labels] for name in names}, nodes.index)
    return pd.concat([nodes, flags], axis=1), names


def rekey_by_id(
    nodes: Sequence[Node], edges: Sequence[Edge]
) -> tuple[Sequence[Node], Sequence[Edge]]:
    """Key an export of Neo4j by its nodes' `id` property, if every node has a different one.

    The export's own keys are only Neo4j's internal numbers, which no other file knows.
    """
    own = {key: as_text(node["id"]) for key, node in nodes if node.get("id") not in (None, "")}
    complete = {end for edge in edges for end in edge[:2]} <= own.keys()
    if not (complete and len(set(own.values())) == len(nodes) > 0):
        return nodes, edges
    return (
        [(own[key], {n: value for n, value in node.items() if n != "id"}) for key, node in nodes],
        [(own[source], own[target], edge) for source, target, edge in edges],
    )


def _is_storable(value: object) -> bool:
    """Tell whether Neo4j can store a value as a property."""
    if isinstance(value, list):
        return len(set(map(type, value))) < 2 and all(map(pd.api.types.is_scalar, value))
    return pd.api.types.is_scalar(value) and not (type(value) is int and abs(value) >= 2**63)


def infer_node_numbers(nodes: Sequence[Node], names: Sequence[str], reading: Reading) -> None:
    """Convert the nodes' attributes of these names to numbers, in place, where all values are."""
    for name in (name for name in names if name.lower() not in ("name", "label", "id")):
        having = [own for _, own in nodes if isinstance(own.get(name), str)]
        texts = pd.Series([own[name] for own in having], dtype=object)
        integral = name.lower() != OPINION and texts.str.fullmatch(r"0|-?[1-9][0-9]{0,17}").all()
        values = map(int, texts) if integral else infer_numbers(texts, reading).tolist()
        for own, value in zip(having, values, strict=True):
            own[name] = value
