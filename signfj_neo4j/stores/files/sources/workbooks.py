"""Reads a sheet of an Excel workbook as a table whose cells keep their types."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, zip_longest
from typing import Any
from xml.etree import ElementTree

import pandas as pd

from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.errors import SetupError, SignFJError
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.files.sources import limits
from signfj_neo4j.stores.files.tables.table import Table, normalise_text

OTHER_WORKBOOK = (
    "this is a workbook or a document of a kind that cannot be read, or it has a password. Save "
    "the sheet as CSV, or as .xlsx."
)
_EXACT_LIMIT = 10**15
"""Excel keeps only 15 digits of a number."""


def read_workbook(
    data: bytes, reading: Reading, choose: Callable[[list[str], Reading], str]
) -> Table:
    """Read the sheet that `choose` picks among those that are not empty."""
    reading.check_unused("a workbook", "delimiter", "encoding")
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "xl/workbook.xml" not in archive.namelist():
        raise reading.error(OTHER_WORKBOOK)
    limits.check_size(sum(member.file_size for member in archive.infolist()), reading)
    try:
        import openpyxl
    except ImportError:
        raise SetupError(
            f"{reading.name} is an Excel workbook, which needs openpyxl. Install signfj-neo4j with "
            "its `tables` extra, or save the sheet as CSV."
        ) from None
    try:
        # openpyxl tells neither of the strict format nor whether formulas await calculation.
        settings = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        if "purl.oclc.org" in settings.tag:
            raise reading.error("this is a Strict Open XML workbook. Save it as plain .xlsx.")
        awaited = any(
            c.get("fullCalcOnLoad") in ("1", "true") for c in settings.findall("{*}calcPr")
        )
        with warnings.catch_warnings():
            # It warns of styles and other parts that it does not keep.
            warnings.simplefilter("ignore")
            load = partial(openpyxl.load_workbook, io.BytesIO(data), keep_links=False)
            sheets = {sheet.title: sheet for sheet in load(read_only=True).worksheets}
            filled = [name for name, sheet in sheets.items() if any(_read_rows(sheet, reading))]
            name = choose(filled or [*sheets][:1], reading)
            rows = list(_read_rows(sheets[name], reading))
            if any(cell.data_type == "f" for row in rows for cell in row):
                results = list(_read_rows(load(read_only=True, data_only=True)[name], reading))
                _check_calculated(rows, results, reading, awaited=awaited)
                rows = results
            # Only a full load tells which cells are merged, and which rows are hidden.
            return _make_table(rows, load()[name], reading)
    except SignFJError:
        raise
    except Exception as error:
        # A damaged workbook can fail anywhere in openpyxl, with any exception.
        raise reading.error(f"this workbook cannot be read ({error}). Save it as CSV.") from None


def _read_rows(sheet: Any, reading: Reading) -> Iterator[list[Any]]:
    """Yield the cells of each row, without the empty ones at its end."""
    # Some programs declare a smaller size than the sheet has.
    sheet.reset_dimensions()
    width = 1
    for number, cells in enumerate(sheet.iter_rows(), 1):
        row = list(cells)
        while row and row[-1].value is None and row[-1].data_type != "str":
            row.pop()
        limits.check_shape(number, width := max(width, len(row)), reading)
        yield row


def _check_calculated(
    rows: list[list[Any]], results: list[list[Any]], reading: Reading, *, awaited: bool
) -> None:
    """Refuse formulas that a program wrote without their results, or with 0 in their place."""
    for cell, result in chain.from_iterable(map(zip_longest, rows, results)):
        is_empty = not result or (result.value is None and result.data_type != "str")
        if cell and cell.data_type == "f" and (awaited or is_empty):
            raise reading.error(
                "this formula has not been calculated. Open the workbook in a spreadsheet program "
                "and save it, or write values in place of formulas.",
                f"cell {cell.coordinate}",
            )


def _make_table(rows: list[list[Any]], sheet: Any, reading: Reading) -> Table:
    values = [[_convert(cell.value) for cell in row] for row in rows]
    mark = reading.hints.comments
    for row in values if mark != NONE else ():
        # Without the flag, only a cell that stands alone is surely a comment.
        if (row if mark else len(row) == 1) and str(row[0]).startswith(mark or ("#", "%")):
            row.clear()
    cells = pd.DataFrame(values, pd.RangeIndex(1, len(rows) + 1), dtype=object)
    for area in (each for each in sheet.merged_cells.ranges if each.min_col == each.max_col):
        if area.min_row in cells.index and (column := area.min_col - 1) in cells:
            cells.loc[area.min_row : area.max_row, column] = cells.loc[area.min_row, column]
    table = Table(cells.iloc[reading.hints.skip_rows :], is_typed=True).without_blanks()
    hidden = [number for number, row in sheet.row_dimensions.items() if row.hidden]
    if count := int(table.cells.index.isin(hidden).sum()):
        reading.state(f"That includes {format_count(count, 'hidden row')}.")
    return table


def _convert(value: object) -> object:
    if isinstance(value, str):
        return normalise_text(value).strip()
    return float(value) if isinstance(value, int) and abs(value) >= _EXACT_LIMIT else value
