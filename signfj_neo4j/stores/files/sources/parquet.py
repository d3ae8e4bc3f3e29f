"""Reads a Parquet file, or a folder of them, as a table whose columns keep their types."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.sources import limits
from signfj_neo4j.stores.files.tables.roles import EDGE_ROLES, suggests_role
from signfj_neo4j.stores.files.tables.table import TEXT, Table
from signfj_neo4j.stores.frames.datasets import open_dataset


def read_parquet(source: bytes | Path, reading: Reading) -> Table:
    """Read the table. The index of a pandas frame comes first, as it would in a CSV file."""
    reading.check_unused("Parquet", "skip_rows", "header_rows", "delimiter", "encoding", "member")
    try:
        dataset = open_dataset(source)
        # The metadata shows whether it is too large.
        limits.check_shape(dataset.count_rows(), len(dataset.schema), reading)
        groups = (group for file in dataset.get_fragments() for group in file.row_groups)
        limits.check_size(sum(group.total_byte_size for group in groups), reading)
        table = dataset.to_table()
    except (pa.ArrowException, OSError, UnicodeDecodeError) as error:
        raise reading.error(
            f"it cannot be read as Parquet ({error}). Save it again. A folder may hold only "
            "Parquet files."
        ) from None
    index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    columns, names = [], []
    # pandas stores an index that counts up only as its start and its step.
    for counted in (i for i in index if isinstance(i, dict) and (i["name"] or i["start"])):
        columns.append(counted["start"] + counted["step"] * np.arange(len(table)))
        names.append(str(counted["name"] or ""))
    stored = zip(table.column_names, table.columns, strict=True)
    for name, column in sorted(stored, key=lambda pair: pair[0] not in index):
        if (converted := _convert(column)) is not None:
            columns.append(converted)
            names.append("" if name.startswith("__index_level_") else name.strip())
            continue
        problem = f"{quote_names([name])} holds {column.type}, which cannot be an id or a number"
        roles = ("id", "opinion") if reading.prefix else EDGE_ROLES
        if name[1:] and any(
            suggests_role(r, name) and not reading.hints.get_column(r) for r in roles
        ):
            raise reading.error(f"{problem}. Give each value its own row, or rename the column.")
        reading.note(f"{problem}, and went unused.")
    cells = pd.DataFrame(dict(enumerate(columns)), pd.RangeIndex(2, len(table) + 2), copy=False)
    return Table(cells, names, is_typed=True)


def _convert(column: Any) -> Any:
    """Convert a column to an array of pandas, or return None if its values are not plain ones."""
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    kind, types = column.type, pa.types
    if kind == pa.uuid():
        return pd.array([str(each or "") for each in column.to_pylist()], TEXT)
    if types.is_integer(kind) and column.null_count:
        return pd.array(column, pd.ArrowDtype(kind))
    if types.is_integer(kind) or types.is_floating(kind):
        return column.to_numpy()
    if types.is_decimal(kind):
        return pd.array(
            [n if n is None else float(n) if n % 1 else int(n) for n in column.to_pylist()], object
        )
    if types.is_boolean(kind) or (types.is_temporal(kind) and not types.is_interval(kind)):
        return pd.Series(column.to_pylist(), dtype=object).array
    try:
        is_extension = isinstance(kind, pa.BaseExtensionType)
        return (
            None if is_extension else pd.array(pc.cast(column, "large_string").fill_null(""), TEXT)
        )
    except pa.ArrowException:
        return None
