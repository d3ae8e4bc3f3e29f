"""Reads columns of ids, and repairs or refuses those that a spreadsheet or a frame has damaged."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.model.arrays import Indices, Integers
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.table import TEXT, Table, normalise_text, spell_column
from signfj_neo4j.stores.frames.ids import EXACT

INTEGER = r"0|-?[1-9][0-9]*"
_FLOAT = r"-?[0-9]+\.0|-?[0-9](\.[0-9]+)?[eE]\+[0-9]{2}"
_MISSING = r"na|n/a|nan|null|none|#(n/a|ref!|value!|name\?)"


def read_ids(
    table: Table, roles: Mapping[str, int], reading: Reading
) -> tuple[list[Indices], pd.Index]:
    """Return the position of each cell's id, for the column of each role, and the distinct ids."""
    columns = {role: table.column(position) for role, position in roles.items()}
    integers = [each for each in map(_read_integers, columns.values()) if each is not None]
    if len(integers) == len(columns):
        return _number_integers(integers)
    texts = pd.concat([spell_column(cells) for cells in columns.values()], ignore_index=True)
    coded = pa.chunked_array(pa.array(texts)).cast("string").dictionary_encode().chunks
    codes = np.split(np.concatenate([chunk.indices for chunk in coded]), len(columns))
    keys: pd.Series[str] = pd.Series(pd.array(coded[-1].dictionary, TEXT))

    def refuse(bad: "pd.Series[bool]", problem: str) -> None:
        for role, own in zip(columns, codes, strict=True) if bad.any() else ():
            reading.refuse(pd.Series(bad.to_numpy()[own], table.cells.index), problem.format(role))

    tidied = keys.str.strip()
    if table.is_typed and not (is_ascii := np.asarray(pc.string_is_ascii(pa.array(keys)))).all():
        tidied[~is_ascii] = tidied[~is_ascii].map(normalise_text)
    refuse(tidied == "", "the {} is missing. Fill it in, or delete the row.")
    if table.delimiter and (broken := keys.str.contains("\n", regex=False)).any():
        is_row = keys[broken].map(
            lambda key: key.count(table.delimiter) >= table.cells.shape[1] - 1
        )
        problem = 'the {} runs over several rows. Is a quotation mark (") left open?'
        refuse(is_row.reindex(keys.index, fill_value=False), problem)
    if (repaired := _repair(tidied, refuse, reading)).equals(keys):
        return codes, pd.Index(keys)
    places, distinct = pd.factorize(repaired)
    return [places.astype(np.int32)[own] for own in codes], distinct


def _read_integers(cells: "pd.Series[Any]") -> Integers | None:
    """Read a column if all its ids are integers that are written plainly, unlike 007."""
    if cells.dtype == TEXT:
        texts = pa.array(cells)
        padded = pc.and_(pc.starts_with(texts, "0"), pc.greater(pc.binary_length(texts), 1))
        if pc.all(pc.ascii_is_decimal(texts)).as_py() and not pc.any(padded).as_py():
            with suppress(pa.ArrowInvalid):
                return np.asarray(pc.cast(texts, "int64"))
        return None
    values = cells.to_numpy()
    if values.dtype.kind == "f":
        exact = 2.0 ** (np.finfo(values.dtype).nmant + 1)
        is_whole = (np.abs(values) < exact).all() and (values % 1 == 0).all()
        return values.astype(np.int64) if is_whole else None
    return values if values.dtype.kind in "iu" and np.can_cast(values.dtype, np.int64) else None


def _number_integers(columns: list[Integers]) -> tuple[list[Indices], pd.Index]:
    """Number integer ids. For small ones, a lookup table beats hashing."""
    least, most = min(map(np.min, columns)), int(max(map(np.max, columns)))
    if least < 0 or most > 4 * len(columns[0]):
        codes, keys = pd.factorize(np.concatenate(columns, dtype=np.int64))
        return np.split(codes.astype(np.int32), len(columns)), pd.Index(keys)
    present = np.zeros(most + 1, bool)
    for column in columns:
        present[column] = True
    ids, position = pd.Index(np.flatnonzero(present)), np.cumsum(present, dtype=np.int32) - 1
    return [np.asarray(c, np.int32) if present.all() else position[c] for c in columns], ids


def _repair(keys: "pd.Series[str]", refuse: Any, reading: Reading) -> "pd.Series[str]":
    """Turn ids such as 1.0 or 1e+05 back into whole numbers, if all the ids are numbers.

    Otherwise 1.0 and 1 would be two nodes. An id that has lost digits is refused, since it may
    merge nodes. So is #N/A, or NA among numbers, which would join every row with a missing id in
    one node.
    """
    is_float, is_missing = keys.str.fullmatch(_FLOAT), keys.str.fullmatch(_MISSING, case=False)
    if not (is_float | is_missing).any():
        return keys
    floats = {text: Decimal(text) for text in keys[is_float]}
    # A spreadsheet shows six digits of any number from 1E+11 up.
    refuse(
        keys.isin(
            [text for text, n in floats.items() if abs(n) >= (1e11 if "E" in text else EXACT)]
        ),
        "this id was saved as a float, which loses its last digits. Export the ids again from "
        "their source, as text.",
    )
    numbered = (is_float | is_missing | keys.str.fullmatch(INTEGER)).all() and not is_missing.all()
    refuse(
        is_missing & (keys.str.startswith("#") | bool(numbered)),
        "an id is missing, and a marker such as NA or #N/A stands in its place. Fill it in.",
    )
    for name in keys[is_missing][:1]:
        reading.state(f"{format_value(name)} was taken for the name of a node, not for a gap.")
    if not (numbered and all(n == int(n) for n in floats.values())):
        return keys
    return pd.Series([str(int(floats.get(text, text))) for text in keys], dtype=TEXT)
