"""These rules say what a matrix's zeros and missing entries mean, in files and arrays alike."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.notices import Doubt, Notice, Remedy
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import Relationships
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.model.arrays import Vector


def zero_is_a_rating(scale: Sequence[float] | None, codes: Sequence[float | str]) -> bool:
    """Tell whether a weight of 0 would be a tie on this scale, and is no code for a missing one."""
    return bool(scale and min(scale) <= 0 <= max(scale) and sum(scale) and 0 not in codes)


def is_symmetric(entries: "sparse.coo_array[Any]", *, zeros_count: bool = False) -> bool:
    """Tell whether a matrix is symmetric within rounding, as one of correlations often is.

    If `zeros_count`, a stored 0 is a rating, and so differs from an entry that is left out.
    """
    values = np.nan_to_num(entries.data)
    if zeros_count:
        values[entries.data == 0] = 2 * abs(values).max(initial=0) or 1
    known: Any = sparse.csr_array((values, entries.coords), entries.shape)
    asymmetry = abs(sparse.coo_array(known - known.T).data).max(initial=0)
    largest = abs(known.data).max(initial=0)
    return bool(asymmetry == 0 or asymmetry <= _bound_rounding(known.data, largest))


def _bound_rounding(values: Vector, largest: float) -> float:
    """Bound how far two copies of a value may differ, by the decimals to which all were rounded.

    Whole numbers and tenths are ratings, not rounded results. Others may be in single precision.
    """
    for decimals in range(7):
        if np.allclose(values, values.round(decimals), 1e-7, 0):
            unit = 10.0**-decimals
            return 1.01 * unit if decimals > 1 and largest > 20 * unit else 1e-12 * largest
    return 2e-6 * largest


def drop_missing_entries(
    entries: Relationships, dropped_zeros: int, edge_options: EdgeOptions
) -> tuple[Relationships, list[Notice]]:
    """Drop an array's missing entries, unless a default weight fills them.

    Returns:
        The remaining entries, a notice of the missing ones, and a doubt if 0 may be a rating.
    """
    notes: list[Notice] = []
    if dropped_zeros and zero_is_a_rating(edge_options.weight_range, edge_options.missing_weights):
        headline = (
            f"{format_count(dropped_zeros, 'entry', 'entries')} of 0 would give no edge, although "
            "0 is on the scale of the weights."
        )
        remedies = [
            Remedy("If 0 is a rating", action="pass keep_zeros=True to from_scipy"),
            Remedy("If it means no tie", action="pass keep_zeros=False"),
        ]
        notes.append(Doubt("droppedZeros", headline, remedies=remedies))
    if entries.weight is None or edge_options.default_weight is not None:
        return entries, notes
    unknown = np.isnan(missing_codes.replace_codes(entries.weight, edge_options.missing_weights))
    if count := int((unknown & (entries.source != entries.target)).sum()):
        headline = f"{format_count(count, 'missing entry', 'missing entries')} gave no edge."
        notes.append(Notice("missingEntries", headline, plain=headline))
    return entries.where(~unknown) if unknown.any() else entries, notes
