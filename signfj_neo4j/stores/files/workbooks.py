"""Excel workbooks, through openpyxl. A sheet becomes the text that the table reader takes."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from signfj_neo4j.errors import SignFJError
from signfj_neo4j.stores.files import containers
from signfj_neo4j.stores.files.cells import MATRIX_NODES, too_wide
from signfj_neo4j.stores.files.reading import Reading

_DIGITS = 10**15
"""Excel keeps only 15 digits of a number."""
_ROWS = 1 << 20
"""No sheet of Excel's has more."""


def read_workbook(data: bytes, reading: Reading) -> tuple[str, Reading]:
    """Turn one sheet into lines with tabs between their cells, and say how to read those."""
    openpyxl = containers.optional_library("openpyxl", "an Excel workbook", reading)
    containers.check_size(
        sum(i.file_size for i in zipfile.ZipFile(io.BytesIO(data)).infolist()), reading
    )
    try:
        with warnings.catch_warnings():
            # It warns of styles and other parts that it does not keep.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            filled = [name for name, sheet in sheets.items() if any(_rows(sheet, reading))]
            return _as_text(
                sheets[containers.choose_member(filled or [*sheets][:1], reading)], reading
            )
    except SignFJError:
        raise
    except Exception as error:
        # A damaged workbook can fail anywhere in openpyxl, with any exception.
        raise reading.error(
            f"this workbook cannot be read ({error}). Save the sheet as CSV."
        ) from None


def _rows(sheet: Any, reading: Reading) -> Iterator[list[Any]]:
    # Some programs declare a smaller size than the sheet has.
    sheet.reset_dimensions()
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        containers.check_size(cells := cells + len(row), reading)
        if number > _ROWS:
            raise reading.error(f"a sheet may have {_ROWS:,} rows. Save it as CSV.")
        values = list(row) if row.count(None) < len(row) else []
        while values and values[-1] is None:
            values.pop()
        if len(values) > MATRIX_NODES + 1:
            raise too_wide(reading)
        yield values


def _as_text(sheet: Any, reading: Reading) -> tuple[str, Reading]:
    text, mark, has_fractions = io.StringIO(), reading.hints.decimal or ".", False
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in _rows(sheet, reading):
        has_fractions = has_fractions or any(type(v) is float and v % 1 for v in row)
        writer.writerow([_spelled(value, mark) for value in row])
        containers.check_size(text.tell(), reading)
    # Without any fraction among its numbers, only the cells that are text can tell the mark.
    decimal = mark if has_fractions else reading.hints.decimal
    return text.getvalue(), reading.assuming(
        delimiter=reading.hints.delimiter or "tab", decimal=decimal
    )


def _spelled(value: object, mark: str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        text = f"{value:.14E}" if abs(value) >= _DIGITS else repr(value).removesuffix(".0")
        return text.replace(".", mark)
    return "" if value is None else str(value)
