"""Keeps ids exact in pandas, which turns integers into floats wherever it meets a gap or a mix."""

from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Indices

EXACT = 2**53
"""From here on, a double cannot tell an integer from its neighbour."""


def exact(values: Sequence[Any]) -> Any:
    """A column that holds each of `values` as it is.

    >>> exact([2**60 + 1, None]).tolist(), exact([2**60 + 1, 0.5]).tolist()
    ([1152921504606846977, <NA>], [1152921504606846977, 0.5])
    """
    if set(map(type, values)) == {int, type(None)}:
        fits = all(abs(value or 0) < 2**63 for value in values)
        return pd.Series(values, dtype="Int64" if fits else object).array
    column = pd.Series(values, dtype=None if len(values) else object)
    if column.dtype.kind == "f" and _is_long(column):
        column = pd.Series(values, dtype=object)
    return column.array


def as_text(key: object) -> str:
    """Spell an id as a file would. igraph and clients in JavaScript store 7 as 7.0."""
    whole = isinstance(key, float) and key.is_integer() and abs(key) < EXACT
    return f"{key:.0f}" if whole else str(key)


def number_and_text(keys: pd.Index) -> tuple[object, str] | None:
    """Find an id that occurs both as a number and as text, and so names two nodes.

    >>> number_and_text(pd.Index([1, 2, "2", "3"]))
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


def records(rows: Sequence[dict[Any, Any]], index: pd.Index) -> pd.DataFrame:
    """A frame with a column for each key that any of the rows has."""
    names = dict.fromkeys(name for row in rows for name in row)
    return pd.DataFrame({name: exact([row.get(name) for row in rows]) for name in names}, index)


def reindex(frame: pd.DataFrame, index: pd.Index) -> pd.DataFrame:
    """`frame.reindex`, but long integers stay integers where the new rows leave gaps."""
    if len(index) > len(frame):
        long = [c for c, kind in frame.dtypes.items() if kind.kind in "iu" and _is_long(frame[c])]
        frame = frame.astype(dict.fromkeys(long, object))
    return frame.reindex(index)


def chained(columns: "Sequence[pd.Series[Any]]") -> "pd.Series[Any]":
    """Columns of ids, one after the other. Ids that a float has already damaged are refused."""
    columns = [column for column in columns if len(column)] or columns
    columns = [c.astype(object) if isinstance(c.dtype, pd.CategoricalDtype) else c for c in columns]
    for column in columns:
        floats = column[[isinstance(v, float) for v in column]] if _is_mixed(column) else column
        if (_is_mixed(column) or column.dtype.kind == "f") and _is_long(floats):
            raise DataError(
                f"Some ids are floats as large as {floats.abs().max():.17g}, which have lost their "
                "last digits. Read the ids from their source again, as integers or as text."
            )
    if len({column.dtype for column in columns}) > 1 and any(
        column.dtype.kind in "iu" and _is_long(column) for column in columns
    ):
        columns = [column.astype(object) for column in columns]
    return pd.concat(columns, ignore_index=True)


def numbered(columns: "Sequence[pd.Series[Any]]") -> tuple[list[Indices], pd.Index]:
    """The ids in the order in which they first appear, and each column's places among them.

    A gap has the place -1. A categorical column is long, and only its distinct ids are compared.
    """
    inner = [_coded(column) for column in columns]
    codes, keys = pd.factorize(chained([distinct for _, distinct in inner]))
    cuts = np.cumsum([len(distinct) for _, distinct in inner])
    outer = np.split(codes.astype(np.int32), cuts[:-1])
    return [places[own] for places, (own, _) in zip(outer, inner, strict=True)], keys


def _coded(column: "pd.Series[Any]") -> "tuple[Any, pd.Series[Any]]":
    if not isinstance(column.dtype, pd.CategoricalDtype):
        return slice(None), column
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    return codes.astype(np.int32), pd.Series(distinct)


def _is_mixed(column: "pd.Series[Any]") -> bool:
    return column.dtype == object and pd.api.types.infer_dtype(column) not in ("string", "integer")


def _is_long(column: "pd.Series[Any]") -> bool:
    single = getattr(column.dtype, "itemsize", 8) == 4 and column.dtype.kind == "f"
    limit = 2**24 if single else EXACT
    sizes = np.abs(column.to_numpy(np.float64, na_value=0.0))
    return bool((sizes >= limit).any())
