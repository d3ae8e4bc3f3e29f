"""Opens a file: it unpacks it, and gives a workbook's or Parquet's table, or else its text."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.sources import limits
from signfj_neo4j.stores.files.sources.parquet import read_parquet
from signfj_neo4j.stores.files.sources.workbooks import OTHER_WORKBOOK, read_workbook
from signfj_neo4j.stores.files.tables.table import Table, normalise_text

_ENCODINGS = "ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"
_XML_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"'](?!utf)([\w.-]+)", re.I)
_ZIP = b"PK\x03\x04"
_COMPRESSIONS = {rb"\x1f\x8b": gzip, rb"\xfd7zXZ": lzma, rb"BZh\d1AY&SY": bz2}
_ARCHIVES = {"tar": rb".{257}ustar", "7z": rb"7z\xbc\xaf", "RAR": rb"Rar!", "zstd": rb"\(\xb5/\xfd"}
_BINARY = {
    "an array of NumPy's": rb"\x93NUMPY",
    "a pickle of Python's": rb"\x80[\x02-\x05]",
    "a file of MATLAB's": rb"MATLAB \d",
    "a file of R's": rb"RD[XA]\d\n|X\n\0\0\0",
    "an HDF5 file": rb"\x89HDF",
    "an SQLite database": rb"SQLite format",
    "an Arrow (Feather) file": rb"ARROW1|FEA1",
}
_REFUSALS = {
    rb"\xd0\xcf\x11\xe0": OTHER_WORKBOOK,
    **{
        m: f"this is a {n} archive. Unpack it, and name the file in it."
        for n, m in _ARCHIVES.items()
    },
    **{mark: f"this is {name}. Save its edges as CSV." for name, mark in _BINARY.items()},
}


def open_file(path: Path, reading: Reading) -> Table | str:
    if path.is_dir():
        return read_parquet(path, reading)
    limits.check_size(path.stat().st_size, reading)
    try:
        data, reading = _unpack(path.read_bytes(), reading)
        names = zipfile.ZipFile(io.BytesIO(data)).namelist() if data.startswith(_ZIP) else None
    except (OSError, EOFError, lzma.LZMAError, zipfile.BadZipFile, zlib.error, RuntimeError) as e:
        raise reading.error(f"it cannot be unpacked ({e}). Fetch or pack it again.") from None
    limits.check_size(len(data), reading)
    for problem in (text for mark, text in _REFUSALS.items() if re.match(mark, data, re.S)):
        raise reading.error(problem)
    if names is not None and not _is_document(names):
        raise reading.error("it holds another zip. Unpack it, and name the file in it.")
    if names:
        return read_workbook(data, reading, choose_member)
    if data.startswith(b"PAR1") and b"\0" in data[:100]:
        return read_parquet(data, reading)
    return _decode(data.rstrip(b"\x1a"), reading)


def choose_member(names: list[str], reading: Reading) -> str:
    """Pick the one file of a zip, or the one sheet of a workbook, that is to be read."""
    candidates = [name for name in names if name == reading.hints.member]
    if not reading.hints.member:
        extras = r"\.|readme|licen[cs]e"
        candidates = [n for n in names if not re.match(extras, PurePosixPath(n).name, re.I)]
    if len(candidates) != 1:
        held = quote_names(names[:10]) or "nothing"
        raise reading.error(f"it holds {held}. Choose one with {reading.flag('member')}.")
    if len(names) > 1:
        reading.state(f"Only {quote_names(candidates)} was read.")
    return candidates[0]


def _is_document(names: list[str]) -> bool:
    return "[Content_Types].xml" in names or "mimetype" in names


def _unpack(data: bytes, reading: Reading) -> tuple[bytes, Reading]:
    """Undo one layer of compression, but only as far as is needed to exceed the limit."""
    packed, most = io.BytesIO(data), limits.FILE_BYTES + 1
    for module in (each for mark, each in _COMPRESSIONS.items() if re.match(mark, data)):
        return module.open(packed).read(most), reading
    if not data.startswith(_ZIP) or _is_document((archive := zipfile.ZipFile(packed)).namelist()):
        return data, reading
    names = [info.filename for info in archive.infolist() if not info.is_dir()]
    # In a zip that holds only a workbook, the flag chooses among its sheets.
    for_sheet = reading.hints.member not in names and all(n.endswith(".xlsx") for n in names)
    unnamed = reading.assuming(member=None)
    member = choose_member(names, unnamed if for_sheet else reading)
    return archive.open(member).read(most), reading if for_sheet else unnamed


def _detect(data: bytes) -> str | None:
    # chardet first loads its models of languages, which takes longer than a small analysis.
    if data.isascii() and b"\0" not in data:
        return "ascii"
    import chardet

    return chardet.detect(data, include_encodings=_ENCODINGS, max_bytes=len(data) + 1)["encoding"]


def _decode(data: bytes, reading: Reading) -> str:
    flag, declared = reading.flag("encoding"), _XML_ENCODING.match(data)
    encoding = reading.hints.encoding or (declared and declared[1].decode()) or _detect(data)
    try:
        text = data.decode(encoding) if encoding else ""
    except (LookupError, UnicodeError):
        raise reading.error(
            f"it cannot be read as {format_value(encoding)}. Name its encoding, as in "
            f"{flag} cp1251."
        ) from None
    if not encoding or "\0" in text:
        raise reading.error(f"this is not a text file. Save it as CSV, or pass {flag}.")
    if not encoding.lower().startswith(("utf-8", "ascii")):
        word = re.search(r"[^\s,;]{0,20}[^\0-\x7f][^\s,;]{0,20}", text[:100_000])
        example = f", as in {format_value(word[0])}" if word else ""
        reading.state(f"It was read as {encoding}{example}. Name another encoding with {flag}.")
    return normalise_text(text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text)
