"""These rules for size, zeros, missing entries and symmetry apply to every matrix in a file."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse

from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import Mask, Vector
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.matrices import is_symmetric, zero_is_a_rating

MAX_NODES = 20_000_000
"""The most nodes that a file may declare. A short header could otherwise claim any memory."""


def make_numbered_ids(count: int, reading: Reading) -> pd.Index:
    """Make the ids from 1 to `count`, for a file that only declares how many nodes it has."""
    if count > MAX_NODES:
        raise LimitError(f"{reading.name} declares {count:,} nodes. A file may have {MAX_NODES:,}.")
    return pd.RangeIndex(1, count + 1).astype(str)


def mark_edges(
    weights: Vector,
    diagonal: Mask,
    reading: Reading,
    blank: Mask | np.bool = np.False_,
    *,
    has_gaps: bool = False,
) -> Mask:
    """Mark the entries of a dense matrix that are edges. A 0 is one only if it is a rating.

    Args:
        weights: The entries, with NaN for those that are blank or such as NA.
        diagonal: Which of them are on the diagonal.
        reading: The file.
        blank: Which of them are blank.
        has_gaps: Whether the matrix leaves pairs out, and so has no need of 0 for "no tie".
    """
    hints, missing, zeros = reading.hints, np.isnan(weights), (weights == 0) & ~diagonal
    if count := np.count_nonzero(missing & ~diagonal & ~blank):
        reading.note(f"{count:,} of its entries are unknown (such as NA), and gave no edge.")
    keep = hints.keep_zeros
    if keep is None and zeros.any():
        keep = zero_is_a_rating(hints.weight_range, hints.weight_codes)
        if keep and not (has_gaps or (missing & ~blank).any()):
            raise reading.error(
                "its entries of 0 lie on the scale of the weights. If 0 is a rating, pass "
                "--keep-zeros. If it means no tie, pass --no-keep-zeros."
            )
        if keep:
            reading.state("0 is a rating, unless you pass --no-keep-zeros.")
        elif hints.loading and not (weights < 0).any():
            reading.state("0 is no tie, unless you pass --keep-zeros.")
    edges: Mask = (~missing & (weights != 0)) | (zeros & bool(keep))
    return edges


def drop_mirrored(
    row: NDArray[Any], column: NDArray[Any], weight: Vector, size: int, reading: Reading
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
    reading.state("Mirrored entries are one edge, as it is symmetric. Pass --directed for two.")
    return row <= column, False
