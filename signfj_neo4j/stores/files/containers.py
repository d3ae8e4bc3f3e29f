"""Archives, workbooks and Parquet share this limit on size and this choice among members."""

import importlib
import re
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import Any

from signfj_neo4j.common.formatting import format_bytes, quote_names
from signfj_neo4j.errors import LimitError, SetupError
from signfj_neo4j.stores.files.reading import Reading

FILE_BYTES = 512 << 20
"""The limit on a file once unpacked.

Parsing takes 7 times as much memory, or 20 times for a table that cannot be read in bulk.
"""


def check_size(count: int, reading: Reading) -> None:
    """Refuse a file once it is known to hold at least `count` bytes, if that is too many."""
    if count > FILE_BYTES:
        raise LimitError(
            f"{reading.name} holds more than {format_bytes(FILE_BYTES)}, the limit for a file. "
            "Split it, or use `neo4j-admin database import`."
        )


def choose_member(names: Sequence[str], reading: Reading) -> str:
    """Pick the one file of a zip, or the one sheet of a workbook, that is to be read."""
    if reading.hints.member:
        candidates = [name for name in names if name == reading.hints.member]
    else:
        extras = r"\.|readme|licen[cs]e"
        candidates = [n for n in names if not re.match(extras, PurePosixPath(n).name, re.I)]
    if len(candidates) != 1:
        raise reading.error(
            f"it holds {quote_names(names[:10])}. Choose one with {reading.flag('member')}."
        )
    return candidates[0]


def import_optional(name: str, form: str, reading: Reading) -> Any:
    """Import a library of the `tables` extra, or say how to install it."""
    try:
        return importlib.import_module(name)
    except ImportError:
        raise SetupError(
            f"{reading.name} is {form}, which needs {name}. Install signfj-neo4j with its `tables` "
            "extra, or save the table as CSV."
        ) from None
