"""This module converts Parquet to text, so that it is read by the same rules as a CSV file."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.stores.files import containers
from signfj_neo4j.stores.files.cells import MAX_COLUMNS, MAX_MATRIX_NODES, too_wide_error
from signfj_neo4j.stores.files.reading import NONE, Reading

_BATCH = 4_096


def read_parquet(source: bytes | Path, reading: Reading) -> tuple[str, Reading]:
    """Turn a file or a folder of files into lines with tabs, and say how to read those."""
    arrow = containers.import_optional("pyarrow", "Parquet", reading)
    try:
        text = _to_text(_open_dataset(source, reading), reading)
    except (arrow.ArrowException, OSError, UnicodeDecodeError) as error:
        raise reading.error(f"it cannot be read as Parquet ({error}). Save it again.") from None
    # If the index has no name, the header is detected as it would be in pandas' CSV.
    header = None if text.startswith('""') else True
    return text, reading.assuming(delimiter="tab", decimal=".", comments=NONE, header=header)


def _open_dataset(source: bytes | Path, reading: Reading) -> Any:
    """Open the data set, and refuse it before reading if its metadata shows it to be too large."""
    import pyarrow.dataset

    if isinstance(source, Path):
        dataset = pyarrow.dataset.dataset(source, format="parquet", partitioning="hive")
    else:
        form = pyarrow.dataset.ParquetFileFormat()
        file = form.make_fragment(pyarrow.py_buffer(source))
        dataset = pyarrow.dataset.FileSystemDataset([file], file.physical_schema, form)
    rows, width = dataset.count_rows(), len(dataset.schema)
    if width > MAX_COLUMNS and not max(rows, width) <= MAX_MATRIX_NODES + 1:
        raise too_wide_error(reading)
    # A cell takes at least one character and a tab.
    containers.check_size(2 * rows * width, reading)
    groups = (group for file in dataset.get_fragments() for group in file.row_groups)
    containers.check_size(sum(group.total_byte_size for group in groups), reading)
    return dataset


def _to_text(dataset: Any, reading: Reading) -> str:
    import pyarrow.csv

    unsupported = pyarrow.types.is_nested, pyarrow.types.is_binary, pyarrow.types.is_large_binary
    fields = list(dataset.schema)
    if unused := [field.name for field in fields if any(test(field.type) for test in unsupported)]:
        reading.note(f"{quote_names(unused[:20])} cannot be a column of a table, and went unused.")
    text = io.BytesIO()
    for number, batch in enumerate(
        _read_batches(dataset, [f.name for f in fields if f.name not in unused])
    ):
        options = pyarrow.csv.WriteOptions(include_header=number == 0, delimiter="\t")
        pyarrow.csv.write_csv(batch, text, options)
        containers.check_size(text.tell(), reading)
    return text.getvalue().decode()


def _read_batches(dataset: Any, names: list[str]) -> Iterator[Any]:
    """Yield the rows as pandas would save them in a CSV: with their index first."""
    import pyarrow

    index = (dataset.schema.pandas_metadata or {}).get("index_columns", [])
    stored = [name for name in index if name in names]
    names = stored + [name for name in names if name not in stored]
    headings = ["" if name.startswith("__index_level_") else name for name in names]
    # pandas stores an index that counts up only as its start and its step.
    counted = next((each for each in index if isinstance(each, dict) and each.get("name")), None)
    done = 0
    for batch in dataset.to_batches(columns=names, batch_size=_BATCH, use_threads=False):
        columns, above = batch.columns, headings
        if counted:
            keys = [counted["start"] + counted["step"] * (done + n) for n in range(len(batch))]
            columns, above = (
                [pyarrow.array(keys, "int64"), *columns],
                [str(counted["name"]), *above],
            )
        done += len(batch)
        yield pyarrow.RecordBatch.from_arrays(columns, names=above)
