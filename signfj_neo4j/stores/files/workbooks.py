"""This module converts a sheet of an Excel workbook to text, to be read as a CSV file would be."""

import csv
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from signfj_neo4j.errors import LimitError, SignFJError
from signfj_neo4j.stores.files import containers
from signfj_neo4j.stores.files.cells import MAX_MATRIX_NODES, too_wide_error
from signfj_neo4j.stores.files.reading import Reading

_EXACT_LIMIT = 10**15
"""Excel keeps only 15 digits of a number."""
_MAX_ROWS = 1 << 20
"""An Excel sheet has at most this many rows."""
_FORMULA = re.compile(
    rb"<c\b(?P<attributes>[^<>]*)>\s*<f\b[^<>]*>[^<]*(?:</f>\s*)?(?:<v>(?P<value>[^<]*))?"
)
_MERGED_DOWN = re.compile(rb'<mergeCell ref="([A-Z]{1,3})(\d+):\1(\d+)"')


def read_workbook(data: bytes, reading: Reading) -> tuple[str, Reading]:
    """Turn one sheet into lines with tabs between their cells, and say how to read those."""
    openpyxl = containers.import_optional("openpyxl", "an Excel workbook", reading)
    archive = zipfile.ZipFile(io.BytesIO(data))
    containers.check_size(sum(member.file_size for member in archive.infolist()), reading)
    try:
        with warnings.catch_warnings():
            # It warns of styles and other parts that it does not keep.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            filled = [name for name, sheet in sheets.items() if any(_read_rows(sheet, reading))]
            sheet = sheets[containers.choose_member(filled or [*sheets][:1], reading)]
            # When it reads row by row, openpyxl tells nothing of formulas and merged cells.
            source = archive.read(sheet._worksheet_path)
            _check_calculated(source, archive.read("xl/workbook.xml"), reading)
            return _to_text(_fill_merged(_read_rows(sheet, reading), source), reading)
    except SignFJError:
        raise
    except Exception as error:
        # A damaged workbook can fail anywhere in openpyxl, with any exception.
        raise reading.error(
            f"this workbook cannot be read ({error}). Save the sheet as CSV."
        ) from None


def _read_rows(sheet: Any, reading: Reading) -> Iterator[list[Any]]:
    # Some programs declare a smaller size than the sheet has.
    sheet.reset_dimensions()
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        containers.check_size(cells := cells + len(row), reading)
        if number > _MAX_ROWS:
            raise LimitError(
                f"{reading.name}: a sheet may have {_MAX_ROWS:,} rows. Save it as CSV."
            )
        values = list(row) if row.count(None) < len(row) else []
        while values and values[-1] is None:
            values.pop()
        if len(values) > MAX_MATRIX_NODES + 1:
            raise too_wide_error(reading)
        yield values


def _check_calculated(sheet: bytes, book: bytes, reading: Reading) -> None:
    """Refuse formulas that a program wrote without their results, or with 0 in their place."""
    stale = re.search(rb'fullCalcOnLoad="(1|true)"', book)
    for cell in _FORMULA.finditer(sheet):
        if stale or not (cell["value"] or b't="str"' in cell["attributes"]):
            place = re.search(rb'\br="(\w+)"', cell["attributes"])
            raise reading.error(
                "this formula has not been calculated. Open the workbook in a spreadsheet program "
                "and save it, or write values in place of formulas.",
                f"cell {place[1].decode()}" if place else None,
            )


def _fill_merged(rows: Iterator[list[Any]], sheet: bytes) -> Iterator[list[Any]]:
    """Repeat the value of each cell that is merged with those below it."""
    from openpyxl.utils import column_index_from_string

    starting = defaultdict(list)
    for letters, first, last in _MERGED_DOWN.findall(sheet):
        starting[int(first)].append((column_index_from_string(letters.decode()) - 1, int(last)))
    merged: dict[int, tuple[Any, int]] = {}
    for number, row in enumerate(rows, 1):
        merged = {column: own for column, own in merged.items() if number <= own[1]}
        merged |= {c: (row[c], last) for c, last in starting.get(number, ()) if c < len(row)}
        for column, (value, _) in merged.items() if row else ():
            row += [None] * (column + 1 - len(row))
            row[column] = value
        yield row


def _to_text(rows: Iterator[list[Any]], reading: Reading) -> tuple[str, Reading]:
    text, mark, has_fractions = io.StringIO(), reading.hints.decimal or ".", False
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in rows:
        has_fractions = has_fractions or any(type(v) is float and v % 1 for v in row)
        writer.writerow([_format_cell(value, mark) for value in row])
        containers.check_size(text.tell(), reading)
    # Without any fraction among its numbers, only the cells that are text can tell the mark.
    decimal = mark if has_fractions else reading.hints.decimal
    return text.getvalue(), reading.assuming(
        delimiter=reading.hints.delimiter or "tab", decimal=decimal
    )


def _format_cell(value: object, mark: str) -> str:
    """Write a cell as text. A number of over 15 digits gets an exponent, to be refused as an id."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        text = f"{value:.14E}" if abs(value) >= _EXACT_LIMIT else repr(value).removesuffix(".0")
        return text.replace(".", mark)
    return "" if value is None else str(value)
