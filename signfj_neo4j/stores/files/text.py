"""This module turns a file into text: unpacked, decoded, and with one kind of line end."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import unicodedata
import zipfile
import zlib
from pathlib import Path
from typing import IO

from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.stores.files.containers import check_size, choose_member
from signfj_neo4j.stores.files.parquet import read_parquet
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.workbooks import read_workbook

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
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
_ZIP = b"PK\x03\x04"
_OTHER_WORKBOOK = (
    "this is a workbook or a document of a kind that cannot be read, or it has a password. Save "
    "the sheet as CSV, or as .xlsx."
)
_WESTERN_PUNCTUATION = "’“”–—€°\xa0"


def read_text(path: Path, reading: Reading) -> tuple[str, Reading]:
    """Read a file as text. A workbook or Parquet also settles how that text is to be read."""
    if path.is_dir():
        text, reading = read_parquet(path, reading)
        return _normalise(text, reading), reading
    check_size(path.stat().st_size, reading)
    with path.open("rb") as file:
        data = _read_limited(file, reading)
    try:
        data, reading = _unpack(data, reading)
    except (OSError, EOFError, lzma.LZMAError, zipfile.BadZipFile, zlib.error, RuntimeError) as e:
        raise reading.error(f"it cannot be unpacked ({e}). Fetch or pack it again.") from None
    if data.startswith(b"PAR1") and b"\0" in data[:100]:
        text, reading = read_parquet(data, reading)
    elif data.startswith(_ZIP):
        text, reading = read_workbook(data, reading)
    else:
        text = _decode(data, reading).rstrip("\x1a")
    return _normalise(text, reading), reading


def _normalise(text: str, reading: Reading) -> str:
    """Normalise line ends and Unicode, so that ids that look the same are the same node."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text or text[257:262] == "ustar":
        raise reading.error("this is not a text file. Save it as CSV.")
    # macOS spells ë in two characters, and pasted text has non-breaking spaces.
    invisible = {0xFEFF: None, 0x200B: None, 0xA0: " ", 0x202F: " "}
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(invisible))


def _read_limited(stream: IO[bytes] | io.BufferedIOBase, reading: Reading) -> bytes:
    """Read a stream in parts, so that a small archive cannot unpack to any amount of memory."""
    data = io.BytesIO()
    while data.write(stream.read(1 << 24)):
        check_size(data.tell(), reading)
    return data.getvalue()


def _unpack(data: bytes, reading: Reading) -> tuple[bytes, Reading]:
    """Undo one layer of compression, and refuse known binary formats by name."""
    packed = io.BytesIO(data)
    if data.startswith(b"\x1f\x8b"):
        data = _read_limited(gzip.GzipFile(fileobj=packed), reading)
    elif data.startswith(b"\xfd7zXZ"):
        data = _read_limited(lzma.LZMAFile(packed), reading)  # noqa: SIM115
    elif re.match(rb"BZh\d1AY&SY", data):
        data = _read_limited(bz2.BZ2File(packed), reading)
    elif data.startswith(_ZIP) and not _is_workbook(archive := zipfile.ZipFile(packed), reading):
        names = [info.filename for info in archive.infolist() if not info.is_dir()]
        # In a zip that holds only a workbook, the flag chooses among its sheets.
        for_sheet = reading.hints.member not in names and all(n.endswith(".xlsx") for n in names)
        member = choose_member(names, reading.assuming(member=None) if for_sheet else reading)
        data = _read_limited(archive.open(member), reading)
        reading = reading if for_sheet else reading.assuming(member=None)
    if data.startswith(_ZIP) and not _is_workbook(zipfile.ZipFile(io.BytesIO(data)), reading):
        raise reading.error("it holds another zip. Unpack it, and name the file inside.")
    for name, mark in _ARCHIVES.items():
        if re.match(mark, data, re.S):
            raise reading.error(f"this is a {name} archive. Unpack it, and name the file inside.")
    for name, mark in _BINARY.items():
        if re.match(mark, data, re.S):
            raise reading.error(f"this is {name}. Save its edges as CSV.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise reading.error(_OTHER_WORKBOOK)
    return data, reading


def _is_workbook(archive: zipfile.ZipFile, reading: Reading) -> bool:
    names = set(archive.namelist())
    if "xl/workbook.xml" not in names and {"[Content_Types].xml", "mimetype"} & names:
        raise reading.error(_OTHER_WORKBOOK)
    return "[Content_Types].xml" in names


def _decode(data: bytes, reading: Reading) -> str:
    flag = reading.flag("encoding")
    encoding = reading.hints.encoding or _detect_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise reading.error(
            f"there is no encoding {format_value(encoding)}. Check {flag}."
        ) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    if encoding is None and (text := _decode_western(data)):
        word = next(word for word in re.findall(r"[^\s,;]+", text) if not word.isascii())
        reading.note(
            f"it is not UTF-8, so it was read as Windows-1252. If {format_value(word)} on line "
            f"{line} is wrong, pass {flag}."
        )
        return text
    raise reading.error(
        f"this is not {encoding or 'UTF-8'}. Name its encoding, such as {flag} cp1250, cp1251 "
        "or shift_jis, or save it as UTF-8.",
        line,
    )


def _detect_encoding(data: bytes) -> str | None:
    """Detect an encoding by a byte-order mark, UTF-16's zero bytes, or an XML declaration."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + min(len(data), 2000) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w.-]+)", data)
    # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def _decode_western(data: bytes) -> str | None:
    """Decode as Windows-1252, but only if that gives a few accented letters among plain ones.

    Nearly any bytes decode in that code page, so Cyrillic or Japanese would be garbled in silence.
    """
    text = data.decode("cp1252", "replace")
    odd = {c for c in set(text) if not (c.isascii() or c.isalpha() or c in _WESTERN_PUNCTUATION)}
    return None if odd or re.search(r"[^\x00-\x7f]{3}", text) else text
