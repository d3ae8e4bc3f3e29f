"""Opens Parquet data, so that all files of a folder are read as one table."""

from pathlib import Path
from typing import Any

import pyarrow as pa

from signfj_neo4j.errors import DataError

_TABLE_FORMATS = {
    "Delta": "_delta_log",
    "Hudi": ".hoodie",
    "Iceberg": "metadata/*.metadata.json",
}
"""Such a folder also holds the files of earlier versions. Each has a log that says which count."""


def open_dataset(source: bytes | Path, partitioning: str | None = "hive") -> Any:
    """Open a file's bytes, a file or a folder as an Arrow data set.

    Its schema has the columns of every file, in types that hold the values of every file. With
    `partitioning`, the names of its folders give columns too, as in `type=ENEMY`.
    """
    # This import is slow, and most runs read no Parquet.
    import pyarrow.dataset

    if isinstance(source, bytes):
        form = pyarrow.dataset.ParquetFileFormat()
        file = form.make_fragment(pa.py_buffer(source))
        return pyarrow.dataset.FileSystemDataset([file], file.physical_schema, form)
    folders = [source, source.resolve().parent] if source.is_dir() else []
    for name, log in _TABLE_FORMATS.items():
        if any(any(folder.glob(log)) for folder in folders):
            raise DataError(
                f"{source.name} belongs to a {name} table, whose files include rows that were "
                "deleted or replaced. Export its current rows, as with Spark's "
                f'spark.read.format("{name.lower()}").load(folder).write.parquet(new_folder).'
            )
    dataset = pyarrow.dataset.dataset(source, format="parquet", partitioning=partitioning)
    schemas = [dataset.schema, *(file.physical_schema for file in dataset.get_fragments())]
    fields = []
    for name in dict.fromkeys(name for each in schemas for name in each.names):
        versions = [pa.schema([each.field(name)]) for each in schemas if name in each.names]
        try:
            fields += pa.unify_schemas(versions, promote_options="permissive")
        except (pa.ArrowTypeError, pa.ArrowInvalid):
            # Ids may be numbers in one file and text in the next.
            fields.append(pa.field(name, pa.large_string()))
    schema = pa.schema(fields, dataset.schema.metadata)
    return pyarrow.dataset.dataset(source, schema, format="parquet", partitioning=partitioning)
