"""These rules for size, zeros, missing entries and symmetry apply to every matrix in a file."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.matrices import is_symmetric, zero_is_a_rating

MAX_NODES = 20_000_000
"""The most nodes that a file may declare. A short header could otherwise claim any memory."""


def make_numbered_ids(count: int, reading: Reading) -> pd.Index:
    """Make the ids from 1 to `count`, for a file that only declares how many nodes it has."""
    if count > MAX_NODES:
        raise LimitError(f"{reading.name} declares {count:,} nodes. A file may have {MAX_NODES:,}.")
    return pd.RangeIndex(1, count + 1).astype(str)


def mark_edge_entries(
    weights: Vector, diagonal: Mask, reading: Reading, *, blanks: bool = False
) -> Mask:
    """Mark the entries of a dense matrix that are edges, and note what was assumed.

    A missing entry is never an edge. A 0 is one only if it is a rating.

    Args:
        weights: The entries that are not blank, with NaN for those such as NA.
        diagonal: Which of them are on the diagonal.
        reading: The file.
        blanks: Whether the matrix leaves pairs blank, and so has no need of 0 for "no tie".
    """
    hints, unknown, zeros = reading.hints, np.isnan(weights), (weights == 0) & ~diagonal
    if count := np.count_nonzero(unknown & ~diagonal):
        reading.note(f"{count:,} of its entries are unknown (such as NA), and gave no edge.")
    keep = hints.keep_zeros
    if keep is None and zeros.any():
        on_scale = zero_is_a_rating(hints.weight_range, hints.weight_codes)
        keep = on_scale and (blanks or bool(unknown.any()))
        if keep:
            reading.note("0 was taken for a rating. If it means no tie, pass --no-keep-zeros.")
        elif on_scale or (hints.loading and not (weights < 0).any()):
            reading.note("its entries of 0 gave no edge. If 0 is a rating, pass --keep-zeros.")
    edges: Mask = (~unknown & (weights != 0)) | (zeros & bool(keep))
    return edges


def drop_mirrored(
    row: Integers, column: Integers, weight: Vector, size: int, reading: Reading
) -> tuple[Any, bool]:
    """Keep one of each mirrored pair of a symmetric matrix, so that no tie counts twice.

    Returns:
        A mask of the entries to keep, and whether their edges are directed.
    """
    hints, everything = reading.hints, np.ones(len(row), bool)
    if hints.directed or (row == column).all():
        return everything, True
    rated = bool(hints.keep_zeros) or zero_is_a_rating(hints.weight_range, hints.weight_codes)
    if not is_symmetric(sparse.coo_array((weight, (row, column)), (size, size)), zeros_count=rated):
        return everything, True
    reading.note(
        "the matrix is symmetric, so each mirrored pair of entries is one edge. Pass --directed "
        "to keep both as arcs."
    )
    return row <= column, False
