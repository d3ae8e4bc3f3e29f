"""Keeps long integer ids exact in pandas.

pandas turns integers into floats wherever it meets a missing value or a mix of types, and a float
loses the last digits of a long id.
"""

from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Indices

EXACT = 2**53
"""From this size on, a double cannot tell an integer from its neighbour."""


def make_exact_column(values: Sequence[Any]) -> Any:
    """Make a pandas array that holds each of `values` without rounding it.

    >>> make_exact_column([2**60 + 1, None]).tolist(), make_exact_column([2**60 + 1, 0.5]).tolist()
    ([1152921504606846977, <NA>], [1152921504606846977, 0.5])
    """
    if set(map(type, values)) == {int, type(None)}:
        fits = all(abs(value or 0) < 2**63 for value in values)
        return pd.Series(values, dtype="Int64" if fits else object).array
    column = pd.Series(values, dtype=None if len(values) else object)
    if column.dtype.kind == "f" and _has_long_values(column):
        column = pd.Series(values, dtype=object)
    return column.array


def as_text(key: object) -> str:
    """Spell an id as a file would. igraph and clients in JavaScript store 7 as 7.0."""
    whole = isinstance(key, float) and key.is_integer() and abs(key) < EXACT
    return f"{key:.0f}" if whole else str(key)


def find_number_and_text(keys: pd.Index) -> tuple[object, str] | None:
    """Find an id that occurs both as a number and as text, and so names two nodes.

    >>> find_number_and_text(pd.Index([1, 2, "2", "3"]))
    (2, '2')
    """
    if not pd.api.types.infer_dtype(keys).startswith("mixed"):
        return None
    numbers = {as_text(key): key for key in keys if isinstance(key, Real)}
    texts = ((key.strip().removesuffix(".0"), key) for key in keys if isinstance(key, str))
    return next(((numbers[plain], key) for plain, key in texts if plain in numbers), None)


def find_lookalikes(keys: pd.Index) -> tuple[str, str] | None:
    """Find two texts that a file would give as one id, such as '2.0' and '2', or ' b' and 'b'."""
    texts = (key for key in (keys.tolist() if keys.dtype.kind == "O" else ()) if type(key) is str)
    tidied = ((key, key.strip().removesuffix(".0")) for key in texts)
    return next(((key, plain) for key, plain in tidied if key != plain and plain in keys), None)


def make_frame(rows: Sequence[dict[Any, Any]], index: pd.Index) -> pd.DataFrame:
    """Make a frame with an exact column for each key that any of the rows has."""
    names = dict.fromkeys(name for row in rows for name in row)
    return pd.DataFrame(
        {name: make_exact_column([row.get(name) for row in rows]) for name in names}, index
    )


def reindex(frame: pd.DataFrame, index: pd.Index) -> pd.DataFrame:
    """Reindex a frame, but keep long integers exact where the new rows have missing values."""
    if len(index) > len(frame):
        long = [
            c
            for c, dtype in frame.dtypes.items()
            if dtype.kind in "iu" and _has_long_values(frame[c])
        ]
        frame = frame.astype(dict.fromkeys(long, object))
    return frame.reindex(index)


def concatenate(columns: "Sequence[pd.Series[Any]]") -> "pd.Series[Any]":
    """Concatenate columns of ids exactly, and refuse ids that a float has already rounded."""
    columns = [column for column in columns if len(column)] or columns
    columns = [c.astype(object) if isinstance(c.dtype, pd.CategoricalDtype) else c for c in columns]
    for column in columns:
        floats = column[[isinstance(v, float) for v in column]] if _is_mixed(column) else column
        if (_is_mixed(column) or column.dtype.kind == "f") and _has_long_values(floats):
            raise DataError(
                f"Some ids are floats as large as {floats.abs().max():.17g}, which have lost their "
                "last digits. Read the ids from their source again, as integers or as text."
            )
    if len({column.dtype for column in columns}) > 1 and any(
        column.dtype.kind in "iu" and _has_long_values(column) for column in columns
    ):
        columns = [column.astype(object) for column in columns]
    return pd.concat(columns, ignore_index=True)


def factorize(columns: "Sequence[pd.Series[Any]]") -> tuple[list[Indices], pd.Index]:
    """Number the ids of several columns in the order in which they first appear.

    A categorical column is usually long, so only its distinct ids are compared.

    Returns:
        For each column, the number of each of its ids, or -1 for a missing one; and the distinct
        ids.
    """
    inner = [_split_categorical(column) for column in columns]
    codes, keys = pd.factorize(concatenate([distinct for _, distinct in inner]))
    cuts = np.cumsum([len(distinct) for _, distinct in inner])
    outer = np.split(codes.astype(np.int32), cuts[:-1])
    return [places[own] for places, (own, _) in zip(outer, inner, strict=True)], keys


def _split_categorical(column: "pd.Series[Any]") -> "tuple[Any, pd.Series[Any]]":
    if not isinstance(column.dtype, pd.CategoricalDtype):
        return slice(None), column
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    return codes.astype(np.int32), pd.Series(distinct)


def _is_mixed(column: "pd.Series[Any]") -> bool:
    return column.dtype == object and pd.api.types.infer_dtype(column) not in ("string", "integer")


def _has_long_values(column: "pd.Series[Any]") -> bool:
    """Tell whether a column has a value so large that a float may have rounded it, or would."""
    single = getattr(column.dtype, "itemsize", 8) == 4 and column.dtype.kind == "f"
    limit = 2**24 if single else EXACT
    sizes = np.abs(column.to_numpy(np.float64, na_value=0.0))
    return bool((sizes >= limit).any())
