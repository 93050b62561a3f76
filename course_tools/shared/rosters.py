"""A list of people as a spreadsheet saved it, in any encoding and with any separator."""

import codecs
import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from .errors import CourseError

MARKED_ENCODINGS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass
class Sheet:
    rows: list[list[str]]
    text: str
    separator: str
    encoding: str
    byte_order_mark: bytes

    def with_cells(self, changes: dict[tuple[int, int], str]) -> bytes:
        """The same file to the byte, but for these cells, given by row and column."""
        cell = re.compile(rf'(?:"(?:[^"]|"")*")?[^{self.separator}\r\n]*')
        position, rows = 0, []
        for number, row in enumerate(self.rows):
            written = []
            for _ in row:
                written.append(cell.match(self.text, position)[0])  # type: ignore[index]
                position += len(written[-1]) + 1
            position -= bool(row)
            end = re.compile(r"\r\n|\r|\n|").match(self.text, position)[0]  # type: ignore[index]
            position += len(end)
            for (line, column), value in changes.items():
                if line == number:
                    written += [""] * (column + 1 - len(written))
                    quote = '"' * (written[column].startswith('"') or self.separator in value)
                    written[column] = quote + value + quote
            rows.append(self.separator.join(written) + end)
        return self.byte_order_mark + "".join(rows).encode(self.encoding, "surrogateescape")


def read_sheet(path: Path) -> Sheet:
    content = path.read_bytes()
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise CourseError(f"{path.name} is a workbook or an archive. Save the list as CSV UTF-8.")
    mark = next((mark for mark in MARKED_ENCODINGS if content.startswith(mark)), b"")
    encoding = MARKED_ENCODINGS.get(mark, "utf-8")
    try:
        text = content[len(mark) :].decode(encoding)
    except UnicodeDecodeError:
        encoding, text = "cp1252", content.decode("cp1252", "surrogateescape")
    lines = text.lstrip().splitlines()
    if not lines or "\0" in text:
        raise CourseError(f"{path.name} is empty, or is not text. Save the list as CSV UTF-8.")
    lines = lines[lines[0].lower().startswith("sep=") :] or lines  # a hint that Excel understands
    separator = max(",;\t", key=lambda one: len(next(csv.reader(lines[:1], delimiter=one))))
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    except csv.Error as error:
        raise CourseError(f"{path.name} cannot be read as CSV: {error}.") from None
    return Sheet(rows, text, separator, encoding, mark)


def legible(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.encode(errors="replace").decode().strip())


def as_plain_csv(path: str) -> io.StringIO:
    """For nbgrader's import of students and assignments."""
    rows = [[legible(cell) for cell in row] for row in read_sheet(Path(path)).rows]
    header, *rest = [row for row in rows if any(row)] or [[]]
    plain = io.StringIO()
    csv.writer(plain).writerows([[name.lower() for name in header], *rest])
    plain.seek(0)
    return plain
