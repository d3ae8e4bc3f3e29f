"""This module turns the columns or attributes of a file's edges and nodes into properties."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.faults import advise_on_unweighted_types
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.stores.files.markup import all_directed
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import (
    find_edge_roles,
    is_reserved,
    read_directions,
    suggests_role,
)
from signfj_neo4j.stores.files.values import (
    check_complete,
    looks_numeric,
    parse_numbers,
    parse_weights,
)
from signfj_neo4j.stores.frames import signs
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import TYPE, Frames

DECLARED_TYPE = ":TYPE"
LABELS = ":LABEL"
"""The attributes under which a reader hands on an edge's type, and a node's list of labels."""

Attributes = dict[str, Any]
Edge = tuple[str, str, Attributes]
Node = tuple[str, Attributes]


def read_edge_properties(
    cells: pd.DataFrame,
    names: Sequence[str] | None,
    roles: Mapping[str, int],
    reading: Reading,
    delimiter: str | None = None,
) -> pd.DataFrame:
    """Read the edges' `weight` and `type` from text cells, and note the columns that went unused.

    Args:
        cells: A row for each edge, indexed by what an error should call the row.
        names: The names of the columns, if they have any.
        roles: The column of each role.
        reading: The file.
        delimiter: A table's delimiter, which hints at its decimal mark.
    """
    properties = pd.DataFrame(index=range(len(cells)))
    spare = [c for c, name in enumerate(names or []) if name and c not in roles.values()]
    spare = [c for c in spare if names and not is_reserved(names[c])]
    if "weight" in roles or "sign" in roles:
        # The weights of the types that a call leaves out may be missing, or anything at all.
        wanted, selected = reading.hints.selected_types, np.ones(len(cells), bool)
        if wanted and "type" in roles:
            selected = cells.iloc[:, roles["type"]].isin(wanted).to_numpy()
        weights = np.full(len(cells), np.nan)
        rows = cells if selected.all() else cells[selected]
        weights[selected] = _read_weights(rows, names or [], roles, spare, reading, delimiter)
        properties[WEIGHT] = weights
    if "type" in roles:
        type_cells = cells.iloc[:, roles["type"]].astype(str)
        properties[TYPE] = type_cells.where(type_cells != "").array
        types = pd.Series(properties[TYPE].dropna().unique(), dtype=str)
        if (lookalikes := types[types.str.lower().duplicated(keep=False)]).size:
            reading.note(f"{quote_names(lookalikes)} are different types.")
    if unused := [(names or [])[column] for column in spare]:
        reading.note(
            f"{quote_names(unused[:20])} went unused. If it tells friends from opponents, or how "
            "strongly, pass --type-column, --sign-column or --weight-column."
        )
    return properties


def _read_weights(
    cells: pd.DataFrame,
    names: Sequence[str],
    roles: Mapping[str, int],
    spare: list[int],
    reading: Reading,
    delimiter: str | None,
) -> Vector:
    weights = np.ones(len(cells))
    if "weight" in roles:
        _check_other_weights(cells, names, roles["weight"], spare, reading)
        weights = parse_weights(cells.iloc[:, roles["weight"]], reading, delimiter)
        if np.isnan(weights).any():
            types = (
                [roles["type"]]
                if "type" in roles
                else [c for c in spare if suggests_role("type", names[c])]
            )
            advice = _advise_by_type(cells.iloc[:, types[0]], weights, reading) if types else ""
            check_complete(weights, cells.index, reading, advice)
    if "sign" not in roles:
        return weights
    called = {role: names[c] if names else f"column {c + 1}" for role, c in roles.items()}
    return _apply_signs(weights, cells.iloc[:, roles["sign"]].astype(str), called, reading)


def _advise_by_type(types: "pd.Series[Any]", weights: Vector, reading: Reading) -> str:
    weighted = pd.Series(~np.isnan(weights)).groupby(types.astype(str).to_numpy()).any()
    by_type = {str(type_): bool(has) for type_, has in weighted.items()}
    if "" in by_type:
        return ""
    return advise_on_unweighted_types(by_type, WEIGHT, reading.hints.negative_types)


def _check_other_weights(
    cells: pd.DataFrame, names: Sequence[str], weight: int, spare: list[int], reading: Reading
) -> None:
    """Refuse a missing weight if the edge has a number in a column that weighted edges leave empty.

    That number is probably its weight under another name. The usual advice, to pass a default
    weight, would discard it.
    """
    if (
        reading.hints.has_default_weight
        or not spare
        or (given := cells.iloc[:, weight] != "").all()
    ):
        return
    for column in (c for c in spare if not suggests_role("time", names[c])):
        own = cells.iloc[:, column].astype(str)
        if (own[given] == "").all():
            reading.refuse(
                own[~given].map(looks_numeric).astype(bool),
                f"the weight is missing, but {quote_names([names[column]])} has a number. If that "
                f"is this edge's weight, move it to {quote_names([names[weight]])}; if not, fill "
                "one in.",
            )


def _apply_signs(
    magnitudes: Vector, cells: "pd.Series[str]", column_names: Mapping[str, str], reading: Reading
) -> Vector:
    """Give each weight the sign in `cells`. Refuse a sign that is unreadable or contradicts it."""
    required, sign = bool(reading.hints.sign_column), quote_names([column_names["sign"]])
    if required:
        magnitudes = np.abs(magnitudes)
    elif (magnitudes < 0).any() and not reading.hints.weight_column:
        raise reading.error(
            f"{sign} and {quote_names([column_names['weight']])} both hold signs. Choose with "
            "--weight-column."
        )
    edge_signs = signs.parse_signs(cells, any_size=required)
    if (bad := signs.find_conflicts(magnitudes, edge_signs)).any():
        problem = "contradicts the weight" if (magnitudes < 0).any() else "is not 1, -1, + or -"
        reading.refuse(
            pd.Series(bad, cells.index),
            f"{format_value(cells[bad].iloc[0])} in {sign} {problem}. Correct it, or pass "
            "--sign-column none if the weights alone tell friends from opponents.",
        )
    if not required and not (magnitudes < 0).any():
        reading.note(
            f"{sign} gave each weight its sign. If it should not, pass --sign-column none."
        )
    hints, signed = reading.hints, signs.combine(magnitudes, edge_signs)
    signed, filled = signs.fill_gaps(signed, edge_signs, hints.weight_codes, hints.default_weight)
    if filled:
        reading.note(
            f"{format_count(filled, 'edge')} took the default weight, with the sign in {sign}."
        )
    # A later call would fill the gap without its sign.
    reading.refuse(
        pd.Series(np.isnan(signed) & (edge_signs <= 0), cells.index),
        "this edge has a sign and no weight. Fill the weight in, or pass --default-weight 1.",
    )
    return signed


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
    properties = read_edge_properties(cells, names, roles, reading)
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


def infer_numbers(
    cells: "pd.Series[Any]",
    reading: Reading,
    delimiter: str | None = None,
    missing: Sequence[float | str] = (),
) -> Any:
    """Convert untyped text to numbers if every cell is one, and otherwise leave it as text.

    A leading zero, 16 digits, or a plus before 7 digits shows an identifier that conversion would
    damage, such as a postcode or a phone number.
    """
    texts = cells.where(cells.notna(), "").astype(str)
    if not texts.str.match(r"[-+]?(0\d|\d{16})|\+\d{7}").any():
        with suppress(DataError):
            return parse_numbers(texts, "value", reading, delimiter, missing)
    return cells.where(texts != "").array


def infer_node_numbers(nodes: Sequence[Node], names: Sequence[str], reading: Reading) -> None:
    """Convert the nodes' attributes of these names to numbers, in place, where all values are."""
    for name in (name for name in names if name.lower() not in ("name", "label", "id")):
        having = [own for _, own in nodes if isinstance(own.get(name), str)]
        texts = pd.Series([own[name] for own in having], dtype=object)
        integral = name.lower() != OPINION and texts.str.fullmatch(r"0|-?[1-9][0-9]{0,17}").all()
        values = map(int, texts) if integral else infer_numbers(texts, reading).tolist()
        for own, value in zip(having, values, strict=True):
            own[name] = value
