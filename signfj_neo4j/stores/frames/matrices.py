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
    if not (gaps := abs(known - known.T)).count_nonzero():
        return True
    largest, stored = abs(known.data).max(), known.data
    decimals = next((d for d in range(7) if np.allclose(stored, stored.round(d), 1e-7, 0)), 7)
    # Whole numbers and tenths are ratings, not rounded results.
    if decimals < 2 or largest <= 20 * 10.0**-decimals:
        return bool(gaps.max() <= 1e-12 * largest)
    # Two copies may differ in their last decimal, have unlike numbers of decimals, or be float32.
    excess = gaps - 1e-3 * (abs(known) + abs(known.T))
    return bool(excess.max() <= max(1.01 * 10.0**-decimals, 2e-6 * largest))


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
