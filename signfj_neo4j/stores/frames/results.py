"""Checks the columns that a write would replace in a table, and builds their successors."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.calls.overwrites import OverwriteCheck
from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.stores.frames.tables import Frames, read_booleans, read_numbers


def mark_failing(table: pd.DataFrame, check: OverwriteCheck) -> Mask:
    """Mark the rows that hold a value which the check protects."""
    numbers = read_numbers(table, check.property)
    if (gaps := np.isnan(numbers)).all():
        return ~gaps
    are_integers = pd.api.types.infer_dtype(table[check.property]) == "integer"
    # pandas reads a column of integers that has gaps as floats.
    whole = (numbers == np.round(numbers)) & (are_integers or gaps.any())
    ours = (whole & check.integers) | (check.floats and not are_integers)
    ours &= (check.low <= numbers) & (numbers <= check.high)
    if check.beside:
        ours &= np.any([~np.isnan(read_numbers(table, name)) for name in check.beside], axis=0)
    failing: Mask = ~gaps & ~ours
    return failing


def find_ranked_outside(frames: Frames, rank: str, selected: Integers) -> Integers:
    """Find the unselected rows that hold a rank, unless their labels all set them apart."""
    ranked = ~np.isnan(read_numbers(frames.nodes, rank))
    ranked[selected] = False
    if ranked.any():
        labels = np.array([read_booleans(frames.nodes[name]) for name in frames.labels()], bool)
        shared = labels[labels[:, selected].any(axis=1)]
        ranked &= shared.any(axis=0) | ~labels.any(axis=0)
    return np.flatnonzero(ranked)


def build_columns(
    table: pd.DataFrame, write: Write, rows: Integers, covered: Sequence[int] | Integers
) -> tuple[dict[str, "pd.Series[Any]"], WriteCounts]:
    """Build the columns that a write leaves, and count what it sets and removes.

    Args:
        table: The nodes or the edges, which are not changed.
        write: The values.
        rows: The row of each of the write's positions.
        covered: The rows that lose their old value unless they get a new one.
    """
    columns, counts = {}, WriteCounts()
    untouched = np.ones(len(table), bool)
    untouched[covered] = False
    for name, values in write.values.items():
        old, new = read_numbers(table, name), np.full(len(table), np.nan)
        new[rows] = values
        limit = write.tolerance * (name not in write.integers)
        close = (np.abs(old - new) <= limit) & (write.tolerance > 0)
        dtype = "Int64" if name in write.integers else "float64"
        column = pd.Series(np.where(close, old, new), table.index, dtype)
        if (kept := untouched & ~np.isnan(old)).any():
            if table[name].dtype != dtype:
                column = column.astype(object)
            column[kept] = table[name].astype(column.dtype).array[kept]
        columns[name] = column
        removed = ~untouched & np.isnan(new) & ~np.isnan(old)
        counts += WriteCounts(int(np.sum(~np.isnan(new) & ~close)), int(removed.sum()))
    return columns, counts
