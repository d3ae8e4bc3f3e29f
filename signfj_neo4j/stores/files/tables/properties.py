"""Gives a column that is to be a property the type that its values have."""

from typing import Any

import pandas as pd

from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.table import Table, mark_blanks, spell_column
from signfj_neo4j.stores.files.tables.values import MISSING_WORDS, infer_numbers, looks_numeric

_MAX_CODES = 10
"""A column of answers has at most this many different words, such as "DK", among its numbers."""


def parse_property(cells: "pd.Series[Any]", table: Table, reading: Reading) -> Any:
    """Read a column to store. It keeps its type, or else gets the one that all its values have.

    Numbers stay numbers beside a few different words, and a word that is declared as a code is then
    a gap. Numeric codes stay, as 99 may be an age.
    """
    codes = [code for code in reading.hints.opinion_codes if isinstance(code, str)]
    texts, given = spell_column(cells), ~mark_blanks(cells)
    if table.is_typed and not texts.isin(codes).any():
        return cells.astype(object).where(given, None)
    if (words := texts[given].str.lower()).isin(["true", "false"]).all():
        return words.eq("true").astype("boolean").reindex(cells.index)
    if texts[given].str.fullmatch(r"0|-?[1-9][0-9]{0,14}").all():
        return texts[given].astype("Int64").reindex(cells.index)
    is_number = texts.isin([cell for cell in texts.unique() if looks_numeric(cell)])
    words = texts[~texts.str.lower().isin(MISSING_WORDS) & ~texts.isin(codes) & ~is_number]
    if is_number.sum() >= max(len(words), 1) and words.nunique() <= _MAX_CODES:
        numbers = infer_numbers(texts.where(is_number, ""), reading, table.delimiter)
        if numbers.dtype.kind == "f":
            column = pd.Series(numbers, cells.index)
            return column.astype(object).fillna(words) if len(words) else column
    return infer_numbers(cells, reading, table.delimiter)
