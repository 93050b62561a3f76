"""From a file's bytes to lines of text, or to the sheets of a workbook."""

import codecs
import datetime
import io
import unicodedata
import zipfile
from pathlib import Path
from typing import Any

from ..errors import Argument, DataError

LARGEST_MEGABYTES = 300
WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# The longer marks first: UTF-32's begins like UTF-16's.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def refuse_if_large(size: int) -> None:
    if size > LARGEST_MEGABYTES * 2**20:
        raise DataError(
            f"It holds {size / 2**20:,.0f} MB, and the limit is {LARGEST_MEGABYTES} MB. "
            "Export one gauge, or daily maxima."
        )


def read_bytes(path: Path) -> bytes:
    if not path.is_file():
        what = (
            "That is a folder"
            if path.is_dir()
            else f"There is no such file in {path.absolute().parent}"
        )
        raise DataError(
            f"{what}. For a course file use data_path, and for a USGS gauge usgs_peaks."
        )
    refuse_if_large(path.stat().st_size)
    try:
        return path.read_bytes()
    except OSError as error:
        raise DataError(f"It cannot be opened ({error.strerror}). Is it open in Excel?") from None


def guess_encoding(content: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    if start.count(0) > len(start) / 3:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8"


def as_text(content: bytes, encoding: str | None) -> str:
    try:
        text = content.decode(encoding or guess_encoding(content))
    except (UnicodeDecodeError, LookupError) as error:
        if encoding:
            raise DataError(
                "It cannot be read with ", Argument("encoding", encoding), f": {error}."
            ) from None
        # Digits are the same in every legacy code page, so a wrong one can only garble a label.
        text = content.decode("cp1252", "replace")
    text = text.rstrip("\0\x1a")
    if "\0" in text or text.startswith("%PDF"):
        raise DataError("It is neither text nor a spreadsheet. Export the table as CSV.")
    return tidy(text).replace("\r\n", "\n").replace("\r", "\n")


def tidy(text: str) -> str:
    """Plain forms of special spaces, dashes and digits: m³ becomes m3."""
    if text.isascii():
        return text
    plain = {0xFEFF: None, 0x200B: None, 0x2212: "-", 0x2013: "-", 0x2014: "-", 0x2019: "'"}
    return unicodedata.normalize("NFKC", text).translate(plain)


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        # In exponent form, which no rule about thousands separators can misread.
        return f"{value:.0f}" if value.is_integer() else f"{value:.15e}"
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    return " ".join(tidy(str(value)).replace('"', "'").split())


def sheets_of(content: bytes) -> dict[str, list[str]]:
    """Each sheet that is not empty, as lines of tab-separated text."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if zipfile.is_zipfile(io.BytesIO(content)):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                refuse_if_large(sum(member.file_size for member in archive.infolist()))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        rows = {
            n: book.get_sheet_by_name(n).to_python(skip_empty_area=False) for n in book.sheet_names
        }
    except (CalamineError, zipfile.BadZipFile) as error:
        raise DataError(
            f"It is not a workbook that can be read ({error}). If it is a zip archive, unpack it; "
            "if it has a password, save it without."
        ) from None
    return {
        name: ["\t".join(map(cell_text, row)) for row in sheet]
        for name, sheet in rows.items()
        if sheet
    }
