"""Converts a list or a table of votes to `Frames`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Indices, Integers
from signfj_neo4j.stores.frames import ids
from signfj_neo4j.stores.frames.conversions import check_id_types, index_nodes, to_frame
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.item_columns import SAMPLE_SIZE, mark_item_columns, names_voters
from signfj_neo4j.stores.frames.tables import Frames, split_distinct

VOTER, ITEM, VOTE = "voter", "item", "vote"
_MIN_STEADY_SHARE = 0.9
"""A column describes the voters or the items if this share of them have one value in it."""


def from_votes(
    table: Any, roles: Mapping[str, str], nodes: Any, items: Any, time: str | None
) -> Frames:
    """Convert a row for each vote. `roles` names the columns of voter, item and vote."""
    votes = to_frame(table, "votes")
    for role, name in {**roles, "time": time}.items():
        is_on_items = role == "time" and items is not None and name in to_frame(items, "items")
        if name is not None and name not in votes and not is_on_items:
            raise DataError(
                f"The votes have no column {quote_names([name])}, only "
                f"{quote_names(votes.columns)}. Name the right one with {role}=."
            )
    if len(set(roles.values())) < len(roles):
        raise DataError("voter=, item= and vote= must name three different columns.")
    voters, source = _number_side(votes[roles[VOTER]], nodes, "nodes", VOTER)
    all_items, target = _number_side(votes[roles[ITEM]], items, "items", ITEM)
    frames = Frames(voters, votes, source, target, items=all_items, time_column=time)
    return lift_columns(frames, [name for name in votes.columns if name not in roles.values()])


def _number_side(
    keys: "pd.Series[Any]", given: Any, argument: str, noun: str
) -> tuple[pd.DataFrame, Indices]:
    """Make the table of the voters or of the items, and find each vote's row in it."""
    if keys.empty:
        raise DataError(f"The table has no {noun}. Check that it is the right one.")
    if keys.isna().any():
        raise DataError(f"A vote's {noun} is missing. Fill it in, or drop the row.")
    is_whole = keys.dtype.kind == "f" and (ids.concatenate([keys]) % 1 == 0).all()
    keys, table = keys.astype(np.int64) if is_whole else keys, None
    if given is not None:
        table = to_frame(given, argument)
        if str(keys.name) in table and table.index.name is None:
            table = table.set_index(str(keys.name))
        table = index_nodes(table, keys, argument, is_indexed=isinstance(given, pd.DataFrame))
    built = Frames.build(keys, keys.iloc[:0], pd.DataFrame(), table)
    check_id_types(built)
    return built.nodes, built.source


def lift_columns(frames: Frames, names: Sequence[str]) -> Frames:
    """Give the voters or the items those columns of the votes that describe them, such as a party.

    The few that have several values in such a column get none. A column that their own table has
    stays as it is.
    """
    assert frames.items is not None
    sides = (frames.items.copy(), frames.target), (frames.nodes.copy(), frames.source)
    for name in names:
        codes, distinct = split_distinct(frames.edges[name])
        given, shares, columns = np.flatnonzero(codes >= 0), [], []
        for side, ends in sides:
            row, varies = np.full(len(side), -1), np.zeros(len(side), bool)
            row[ends[given]] = given
            varies[ends[given][codes[given] != codes[row[ends[given]]]]] = True
            shares.append(1 - varies.sum() / max(np.count_nonzero(row >= 0), 1))
            columns.append(np.where(varies | (row < 0), -1, codes[row]))
        best = int(np.argmax(shares))
        if shares[best] >= _MIN_STEADY_SHARE and name not in sides[best][0] and len(given):
            values = [None if code < 0 else distinct[code] for code in columns[best].tolist()]
            sides[best][0][name] = ids.make_exact_column(values)
    return replace(frames, items=sides[0][0], nodes=sides[1][0])


def from_vote_table(given: Any, nodes: Any, items: Any) -> Frames:
    """Convert a row for each voter and a column for each item."""
    table = to_frame(given, "table")
    labels = list(given.columns) if isinstance(given, pd.DataFrame) else list(table)
    if not table.index.name and table.index.equals(pd.RangeIndex(len(table))):
        # Without an index, the ids are in a column that says so or, as text, in the first.
        is_text = [
            pd.api.types.infer_dtype(cells) == "string" and cells.is_unique and len(cells) > 3
            for _, cells in table.iloc[:, :1].items()
        ]
        found = [
            at
            for at, name in enumerate(table.columns)
            if names_voters(name) and table[name].is_unique
        ]
        for at in (found or [0] * any(is_text))[:1]:
            table = table.set_index(table.columns[at])
            del labels[at]
    if len(table) and table.index[-1] in ("All", "Total"):
        raise DataError(
            f"The last row, {format_value(table.index[-1])}, looks like totals. Drop it, or "
            "rename that voter."
        )
    if table.index.has_duplicates:
        twice = format_value(table.index[table.index.duplicated()].tolist()[0])
        raise DataError(f"The voter {twice} has two rows. Keep one row for each voter.")
    listed = {as_text(key): key for key in items.index} if isinstance(items, pd.DataFrame) else {}
    sample = table.iloc[:SAMPLE_SIZE].astype(object).where(table.iloc[:SAMPLE_SIZE].notna(), "")
    is_item = mark_item_columns(list(table.columns), sample.map(as_text).to_numpy().tolist())
    is_item |= table.columns.isin(listed)
    keys = [listed.get(str(labels[at]), labels[at]) for at in np.flatnonzero(is_item)]
    rows, columns, values = stack_cells(table.iloc[:, np.flatnonzero(is_item)])
    item_keys = pd.Series(ids.make_exact_column(keys), name=ITEM)
    voters, source = _number_side(
        pd.Series(table.index.to_flat_index(), name=table.index.name or VOTER),
        nodes,
        "nodes",
        VOTER,
    )
    all_items, target = _number_side(item_keys, items, "items", ITEM)
    others = table.loc[:, ~is_item]
    for name in others.columns.difference(voters.columns, sort=False):
        voters[name] = ids.reindex(others[[name]].set_axis(source), pd.RangeIndex(len(voters)))[
            name
        ].array
    headline = (
        f"These columns describe the voters, and are no items: {quote_names(others.columns)}."
    )
    detail = "A column is an item if the index of `items` lists it."
    notes = [Notice("otherColumns", headline, detail)] if len(others.columns) else []
    votes = pd.DataFrame({VOTE: values})
    return Frames(voters, votes, source[rows], target[columns], items=all_items, notes=notes)


def stack_cells(table: pd.DataFrame) -> "tuple[Integers, Integers, pd.Series[Any]]":
    """List the row, the column and the value of each cell that is not empty, column by column."""
    columns = [cells for _, cells in table.items()]
    if not columns:
        raise DataError("The table has no column of votes. It needs a column for each item.")
    rows = [np.flatnonzero(cells.notna() & cells.ne("")) for cells in columns]
    parts = [cells.iloc[own] for cells, own in zip(columns, rows, strict=True) if len(own)]
    # pandas would turn booleans into numbers beside them.
    if len({part.dtype.kind == "b" for part in parts}) > 1:
        parts = [part.astype(object) for part in parts]
    values = pd.concat(parts or [pd.Series()], ignore_index=True)
    return np.concatenate(rows), np.repeat(np.arange(len(rows)), list(map(len, rows))), values
